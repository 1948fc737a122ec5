"""The workloads on which speed is compared: each has its audio, our way to hear it and the peer's, and a score."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from benchmarks.corpora import COFFEE, RATE, load, scored
from benchmarks.orders import in_kitchen, is_right, load_orders
from benchmarks.peers import keyphrases, pocketsphinx
from benchmarks.spotting import KEYWORDS
from synthrec import Recognizer

CHUNK = RATE // 10
PEER_KEYWORD_THRESHOLD = 1.0
SPOT_SHARE = 8  # one file in so many, as the peer is slow

Hear = Callable[[np.ndarray], str]


class Workload(NamedTuple):
    clips: Callable[[], Sequence[Any]]
    ours: Callable[[], Hear]
    peer: Callable[[], Hear]
    score: Callable[[Sequence[Any], Sequence[str]], str]


def whole(*arguments: Any, **options: Any) -> Hear:
    """With the preset's own rejection."""
    recognizer = Recognizer(*arguments, **options)
    return lambda samples: recognizer.recognize(samples, RATE).text


def live(grammar: str) -> Hear:
    recognizer = Recognizer(grammar)

    def hear(samples: np.ndarray) -> str:
        stream, results = recognizer.stream(RATE), []
        for at in range(0, len(samples), CHUNK):
            results += stream.feed(samples[at : at + CHUNK])
            stream.partial()
        return " ".join(result.text for result in results + stream.finish())

    return hear


def _peer_spotting() -> Hear:
    spot = keyphrases(KEYWORDS, PEER_KEYWORD_THRESHOLD)
    return lambda samples: " ".join(spot(samples))


def word_error(clips: Sequence[Any], texts: Sequence[str]) -> str:
    return f"{scored(clips, texts)['wer']:.1%} word error"


def orders_right(clips: Sequence[Any], texts: Sequence[str]) -> str:
    return f"{np.mean(list(map(is_right, clips, texts))):.1%} right"


def false_alarms(clips: Sequence[Any], texts: Sequence[str]) -> str:
    return f"{sum(map(bool, texts))} false alarms"


def _plain(name: str, grammar: str) -> Workload:
    return Workload(partial(load, name), partial(whole, grammar), partial(pocketsphinx, grammar), word_error)


_STRINGS = _plain("dev-digit-strings", "digits")
_COFFEE = Workload(load_orders, partial(whole, COFFEE), partial(pocketsphinx, COFFEE), orders_right)
WORKLOADS = {
    "digit strings": _STRINGS,
    "single commands": _plain("dev-commands", "commands"),
    "8 kHz digits": _plain("dev-digits-8k", "digit"),
    "spelt letters": _plain("dev-letters", "letters"),
    "coffee orders, whole files": _COFFEE,
    "the same in kitchen noise at 12 dB": _COFFEE._replace(clips=lambda: in_kitchen(load_orders(), 12)),
    "live digit strings": _STRINGS._replace(
        ours=partial(live, "digits"), peer=partial(pocketsphinx, "digits", chunk=CHUNK)
    ),
    "spotting three keywords": Workload(
        lambda: load("dev-background")[::SPOT_SHARE],
        partial(whole, words=KEYWORDS, spot=True),
        _peer_spotting,
        false_alarms,
    ),
    "paper preset on digit strings": _STRINGS._replace(ours=partial(whole, "digits", preset="paper")),
}
