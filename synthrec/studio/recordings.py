"""The recordings that are kept, and how each is heard before and after the edits."""

import itertools
import threading
import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from synthrec.acoustics.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.audio.samples import Audio
from synthrec.errors import SynthrecError
from synthrec.evaluation.numerals import Respeller
from synthrec.evaluation.scoring import compare
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.frontend.stream import frame_seconds, whole_power
from synthrec.output.explanation import Account, aligned, losses
from synthrec.output.formats import as_record
from synthrec.recognition.decision import decide_whole
from synthrec.recognition.engine import Engine
from synthrec.recognition.result import Result
from synthrec.recognition.transcriber import Transcriber, chosen_net, rejection
from synthrec.settings import Settings
from synthrec.studio.draft import Version
from synthrec.studio.views import numbers
from synthrec.text.numbers import number_names

MOST_RECORDINGS, MOST_SECONDS, MOST_PROMPTS = 200, 30, 100
LEAST_CHANGE = 0.02  # of confidence, to count as better or worse


@dataclass(eq=False)
class Take:
    name: str
    samples: np.ndarray
    said: str  # empty if it is not known


@dataclass
class _Heard:
    """Under one version of the library."""

    transcriber: Transcriber
    notes: list[str]
    results: dict[Take, Result] = field(default_factory=dict)

    def result(self, take: Take) -> Result:
        if take not in self.results:
            self.results[take] = self.transcriber.transcribe(Audio(SAMPLE_RATE, [take.samples]))
        return self.results[take]


def _verdict(said: str, before: Result, after: Result, respeller: Respeller) -> str:
    """Without a known text, it is taken that the first words to be heard are right."""
    errors = [len(compare(said or before.text or after.text, one.text, respeller).errors) for one in (before, after)]
    gain = errors[0] - errors[1] or (after.confidence - before.confidence) * (-1 if errors[1] else 1)
    return "better" if gain >= LEAST_CHANGE else "worse" if gain <= -LEAST_CHANGE else "same"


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
        "costs": numbers(account.replay.costs),
        "words": words,
    }


class Recordings:
    def __init__(self, grammar: str | None, words: str | None) -> None:
        self.grammar, self.words = grammar, words
        self.takes, self._numbers, self._lock = dict[int, Take](), itertools.count(1), threading.RLock()
        self._heard: dict[Version, _Heard] = {}

    def choose(self, grammar: str | None, words: str | None) -> None:
        with self._lock:
            self.grammar, self.words, self._heard = grammar, words, {}

    def add(self, take: Take) -> int:
        if len(self.takes) >= MOST_RECORDINGS:
            raise SynthrecError(f"the limit of {MOST_RECORDINGS} recordings is reached; remove some")
        self.takes[number := next(self._numbers)] = take
        return number

    def take(self, number: int) -> Take:
        if number not in self.takes:
            raise SynthrecError("that recording has been removed")
        return self.takes[number]

    def _under(self, version: Version) -> _Heard:
        """As `synthrec recognize` would hear them."""
        if version not in self._heard:
            with warnings.catch_warnings(record=True, action="always") as notes:
                net = chosen_net(self.grammar or None, self.words or None, version.library)
            background, least = rejection(net)
            engine = Engine(net, version.library, Settings(), version.spreads, background)
            self._heard[version] = _Heard(Transcriber(engine, least, 1), [str(note.message) for note in notes or ()])
        return self._heard[version]

    def view(self, saved: Version, current: Version) -> dict[str, Any]:
        with self._lock:
            self._heard = {version: own for version, own in self._heard.items() if version in (saved, current)}
            now, rows, respeller = self._under(current), [], Respeller(number_names(current.library))
            try:
                first: _Heard | None = self._under(saved)
            except SynthrecError:  # it lacks a word that has been added since
                first = None
            for number, take in list(self.takes.items()):
                before, after = first.result(take) if first else Result(), now.result(take)
                row = {"id": number, "name": take.name, "said": take.said, "result": as_record(after)}
                row["verdict"] = "" if saved is current else _verdict(take.said, before, after, respeller)
                rows.append(row | {"before": {"text": before.text, "confidence": before.confidence}})
            net = now.transcriber.engine.words
            return {"recordings": rows, "notes": now.notes, "prompts": list(net.phrases or net.places)[:MOST_PROMPTS]}

    def picture(self, number: int, version: Version) -> dict[str, Any]:
        """What `explain` draws."""
        with self._lock:
            take, heard = self.take(number), self._under(version)
            engine, text = heard.transcriber.engine, heard.result(take).text
            power, _ = whole_power(Audio(SAMPLE_RATE, [take.samples]), engine.frontend)
            nearest = None if text or not power.any() else decide_whole(engine, power)
            texts = {
                "recognised" if text else "nearest": text or " ".join(nearest.match.outline.words if nearest else ())
            }
            if take.said and compare(take.said, next(iter(texts.values()))).errors:
                texts["said"] = take.said
            with warnings.catch_warnings(action="ignore"):
                accounts = [
                    found for title, own in texts.items() if own and (found := aligned(title, own, engine, power))
                ]
        if not accounts:
            raise SynthrecError("there is no speech to draw")
        edges = numbers([frame_seconds(engine.frontend, frame) for frame in range(len(power) + 1)], 4)
        terms = accounts[0].replay.terms
        return {
            "edges": edges,
            "hz": numbers(engine.frontend.centres_hz),
            "input": numbers(accounts[0].match.look.observation.levels_db, 0),
            "accounts": [_drawn(account, edges) for account in accounts],
            "lost": [edges[loss.start] for loss in losses(*accounts[::-1])] if len(accounts) > 1 else [],
            "tracks": {
                name: numbers(terms[:, term])
                for name, term in (("voiced level", LEVEL), ("balance", BALANCE), ("unvoiced level", UNVOICED))
            },
        }
