"""What `explain` draws, as data for the page."""

import warnings
from typing import Any

from synthrec.editing.tokens import Take, power_of
from synthrec.errors import SynthrecError
from synthrec.evaluation.scoring import compare
from synthrec.frontend.stream import frame_seconds
from synthrec.model.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.output.explanation import Account, Loss, Rejection, aligned, losses
from synthrec.recognition.engine import Engine
from synthrec.recognition.result import Result
from synthrec.studio.views import numbers

_TRACKS = {"voiced level": LEVEL, "balance": BALANCE, "unvoiced level": UNVOICED}


def _drawn(account: Account, edges: list[float]) -> dict[str, Any]:
    words = [
        {
            "word": word,
            "phonemes": [{"name": name, "start": edges[first], "end": edges[end]} for name, first, end in phonemes],
        }
        for word, phonemes in account.words
    ]
    return {
        "title": account.title,
        "levels": numbers(account.prototypes_db, 0),
        "costs": numbers(account.scores.costs),
        "words": words,
    }


def _reason(result: Result, rejected: Rejection | None, said: str, lost: list[Loss]) -> str:
    reason = f"Rejected. {rejected}" if rejected else f"Heard as “{result.text}”, at {result.confidence:.0%}."
    places = ", ".join(f"{loss.phoneme} of “{loss.word}”" if loss.phoneme else "a pause" for loss in lost)
    return reason + f" “{said}” lost most in {places}." * bool(lost)


def picture(take: Take, engine: Engine, result: Result, rejected: Rejection | None) -> dict[str, Any]:
    """`rejected` explains a result without words."""
    power = power_of(take.samples, engine)
    text = rejected.nearest if rejected else result.text
    texts = {"nearest" if rejected else "recognised": text}
    if take.said and compare(take.said, text).errors:
        texts["said"] = take.said
    with warnings.catch_warnings(action="ignore"):
        accounts = [found for title, own in texts.items() if own and (found := aligned(title, own, engine, power))]
    if not accounts:
        raise SynthrecError(f"{take.name} has no speech to draw")
    edges = numbers([frame_seconds(engine.frontend, frame) for frame in range(len(power) + 1)], 4)
    lost = losses(*accounts[::-1]) if len(accounts) > 1 else []
    return {
        "name": take.name,
        "reason": _reason(result, rejected, take.said, lost),
        "weakest": rejected.weakest if rejected else "",
        "edges": edges,
        "hz": numbers(engine.frontend.centres_hz),
        "input": numbers(accounts[0].levels_db, 0),
        "accounts": [_drawn(account, edges) for account in accounts],
        "lost": [edges[loss.start] for loss in lost],
        "tracks": {name: numbers(accounts[0].scores.adaptation[:, index]) for name, index in _TRACKS.items()},
    }
