"""The rows of benchmarks/listening.py that need the scenes of a living room. Rejection is on throughout."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks import scenes
from benchmarks.corpora import HOME, RATE, fixed_length, load
from benchmarks.scenes import Case
from benchmarks.spotting import KEYWORDS
from synthrec import GrammarWarning, Recognizer

LISTENERS = {"`home.jsgf`": (HOME, False), "`commands`": ("commands", False), "`home.jsgf` with `--spot`": (HOME, True)}


class Shares(NamedTuple):
    """What is neither was rejected."""

    right: float
    wrong: float

    def __str__(self) -> str:
        return f"{self.right:.1%}, {self.wrong:.1%}"


@cache
def _recognizer(grammar: str | Path, spot: bool = False) -> Recognizer:
    return Recognizer(grammar, spot=spot)


def _shares(cases: Iterable[Case], only_after_s: float | None = None) -> Shares:
    """With `only_after_s`, words count only from so long before a case's own."""
    outcomes = []
    for case in cases:
        words = _recognizer(case.grammar).recognize(case.samples, RATE).words
        first_s = 0 if only_after_s is None else case.start / RATE - only_after_s
        text = " ".join(word.word for word in words if word.start >= first_s)
        outcomes.append((case.is_heard_in(text), bool(text) and not case.is_heard_in(text)))
    return Shares(*np.mean(outcomes, axis=0).tolist())


def _each(scene: Callable[..., Case], cases: Sequence[Case]) -> list[Case]:
    random = np.random.default_rng(0)
    return [scene(case, random=random) for case in cases]


def _pairs(cases: list[Case]) -> Iterator[tuple[Case, Case]]:
    return zip(cases, cases[7:] + cases[:7], strict=True)


def false_commands(sounds: Sequence[np.ndarray]) -> list[int]:
    """Under each of the LISTENERS."""
    recognizers = [_recognizer(*listener) for listener in LISTENERS.values()]
    return [sum(len(own.recognize(sound, RATE).sentences) for sound in sounds) for own in recognizers]


def under_talker(under_db: float) -> Shares:
    return _shares(_each(partial(scenes.with_talker, under_db=under_db), scenes.pooled()))


def with_polite_words() -> Shares:
    return _shares(_each(scenes.with_polite_word, scenes.pooled()))


def with_hesitations(has_fixed_length: bool = True) -> Shares:
    strings = [case for case in scenes.digit_strings() if case.joints]
    if has_fixed_length:
        strings = [case._replace(grammar=fixed_length(len(case.text.split()))) for case in strings]
    return _shares(_each(scenes.with_hesitation, 2 * strings))


def two_in_a_row() -> Shares:
    random = np.random.default_rng(0)
    kinds = scenes.orders(), scenes.commands(), scenes.right_when_clean("dev-home", HOME)
    return _shares(scenes.in_a_row(*pair, random.uniform(0.1, 0.6)) for cases in kinds for pair in _pairs(cases))


def after_bangs() -> Shares:
    return _shares(_each(scenes.after_bang, 2 * scenes.digit_strings()))


def after_gain_drops() -> Shares:
    return _shares((scenes.after_gain_drop(*pair) for pair in _pairs(scenes.digit_strings())), only_after_s=0.5)


def in_rooms(rooms: scenes.Rooms) -> Shares:
    return _shares(_each(partial(scenes.in_room, rooms=rooms), 2 * scenes.pooled()))


def cut_wake_words_taken() -> dict[str, float]:
    spotter = Recognizer(words=KEYWORDS, spot=True)
    cut = scenes.cut_wake_words()
    return {
        name: float(np.mean([bool(spotter.recognize(one, RATE).text) for one in cut[name]])) for name in sorted(cut)
    }


def _false_row(name: str, sounds: Sequence[np.ndarray]) -> tuple[str, str]:
    minutes = sum(map(len, sounds)) / RATE / 60
    under = ", ".join(LISTENERS)
    return f"false commands in {minutes:.0f} minutes of {name}, under {under}", ", ".join(
        map(str, false_commands(sounds))
    )


def rows(part: str) -> Iterator[tuple[str, str]]:
    warnings.simplefilter("ignore", GrammarWarning)  # for the names in the sentences that are sung and aligned
    if part == "music":
        yield _false_row("`dev-music`", [clip.samples for clip in load("dev-music")])
        yield _false_row("made-up singing", list(scenes.songs()))
    elif part == "talker":
        yield "another talker 25 dB under a sentence: right, and wrong", str(under_talker(25))
        yield "the same at 15 dB", str(under_talker(15))
    elif part == "fillers":
        yield '"please", "thanks" or "okay" straight before or after: right, and wrong', str(with_polite_words())
        yield '"uh" or "um" inside a number of fixed length: right, and wrong', str(with_hesitations())
        yield "the same in a number of any length", str(with_hesitations(has_fixed_length=False))
        yield "two commands 0.1 to 0.6 s apart: both right, and wrong", str(two_in_a_row())
    elif part == "levels":
        yield "digits 0.5 s after a bang 35 dB over them: right, and wrong", str(after_bangs())
        yield "the same after the gain drops by 30 dB", str(after_gain_drops())
    elif part == "rooms":
        yield "in furnished rooms: right, and wrong", str(in_rooms(scenes.FURNISHED))
        yield "the same across bare rooms", str(in_rooms(scenes.BARE))
    elif part == "cut":
        shares = cut_wake_words_taken()
        yield f"wake words cut to {', '.join(shares)} that fire", ", ".join(f"{share:.0%}" for share in shares.values())
