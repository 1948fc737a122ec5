"""Whether a dialogue can trust the answers: alternatives, confidence, check digits and large lists.

python -m benchmarks.dialogue [alternatives] [confidence] [luhn] [rejection] [plot]
"""

import difflib
import sys
import time
import warnings
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import scipy.stats
import soxr

from benchmarks import languages, rejection
from benchmarks.corpora import COFFEE, DIGITS, GRAMMARS, HOME, RATE, TEN_DIGITS, Clip, listening, load
from benchmarks.orders import in_kitchen, is_right, load_orders
from benchmarks.speed import medians
from synthrec import GrammarWarning, Recognizer, Result
from synthrec.evaluation.scoring import compare
from synthrec.output.table import table
from synthrec.text.dictionary import all_words

SURE = 0.9
LEAST_ERRORS = 10  # for an area under the curve to mean much
CARD = f"public <card> = {'<digit> ' * 16}; <digit> = {' | '.join(DIGITS)};"
PICTURE = Path(__file__).parents[1] / "docs" / "confidence.png"
Judged = list[tuple[float, bool]]  # a confidence, and whether it is of something right


class Answers(NamedTuple):
    sentences: Judged  # one for each recording that gave words
    slots: Judged


def _is_same(said: str, heard: str) -> bool:
    return not compare(said, heard).errors


def some_names(count: int) -> list[str]:
    """Seeded, from a dictionary that is mostly names."""
    words = sorted(word for word in all_words() if word.isascii() and word.isalpha() and len(word) >= 5)
    return np.random.default_rng(0).choice(words, count, replace=False).tolist()


def _quietly(*arguments: object, **options: object) -> Recognizer:
    with warnings.catch_warnings(action="ignore", category=GrammarWarning):
        return Recognizer(*arguments, **options)


def _cost_of_ten(grammar: str, recordings: Sequence[np.ndarray]) -> float:
    def job(nbest: int) -> object:
        recognizer = _quietly(grammar, nbest=nbest, min_confidence=0)
        recognizer.recognize(recordings[0], RATE)
        return lambda: [recognizer.recognize(samples, RATE) for samples in recordings]

    seconds = medians({"one": job(1), "ten": job(10)}, time.process_time, 5)
    return seconds["ten"] / seconds["one"]


def _unbroken_digits() -> np.ndarray:
    finder = Recognizer(min_confidence=0)
    parts = []
    for clip in load("dev-digit-strings"):
        words = finder.recognize(clip.samples, RATE).words
        speech = clip.samples[round(words[0].start * RATE) : round(words[-1].end * RATE)]
        parts.append(0.05 * speech / speech.std())
    return np.concatenate(parts)[: 29 * RATE]


def right_among_ten(name: str, grammar: str) -> tuple[int, int]:
    """Of the strings that are wrong under a forced choice; and their number."""
    recognizer = Recognizer(grammar, nbest=10, min_confidence=0)
    heard = [(clip.text, recognizer.recognize(clip.samples, RATE)) for clip in load(name)]
    wrong = [(said, result) for said, result in heard if result.text != said]
    return sum(said in dict(result.alternatives) for said, result in wrong), len(wrong)


def _alternatives() -> Iterator[tuple[str, str]]:
    strings = np.concatenate([clip.samples for clip in load("dev-digit-strings")])[: 30 * RATE]
    costs = (_cost_of_ten("digits", [samples]) for samples in (strings, _unbroken_digits()))
    yield "CPU time of ten against one answer: 30 s of digits, with pauses and without", "{:.1f}, {:.1f}".format(*costs)
    clips = languages.clips_in("dev-sentences", "en")
    said = (word for clip in clips for word in languages.split_words(clip.text.lower()))
    words = list(dict.fromkeys([*said, *some_names(1000)]))[:1000]
    loop = "public <a> = ({})+;".format(" | ".join(f'"{word}"' for word in words))
    yield (
        "the same for sentences under a loop of 1,000 words",
        f"{_cost_of_ten(loop, [c.samples for c in clips[::3]]):.1f}",
    )
    for name, grammar in (("dev-letters", "letters"), ("dev-children", TEN_DIGITS)):
        yield (
            f"wrong strings of `{name}` with the right one among ten",
            "{} of {}".format(*right_among_ten(name, grammar)),
        )


def _slots_of_words(said: str, result: Result) -> Judged:
    """Where each word is a slot."""
    slots = [slot for sentence in result.sentences for slot in sentence.slots]
    if len(slots) != len(result.words):
        return []
    matcher = difflib.SequenceMatcher(None, said.split(), result.text.split(), autojunk=False)
    right = {at + step for _, at, size in matcher.get_matching_blocks() for step in range(size)}
    return [(slot.confidence, at in right) for at, slot in enumerate(slots)]


def _of_clips(recognizer: Recognizer, clips: Sequence[Clip], has_slots: bool = False) -> Answers:
    heard = [(clip.text, result) for clip in clips if (result := recognizer.recognize(clip.samples, RATE)).words]
    slots = [slot for said, result in heard for slot in _slots_of_words(said, result)] if has_slots else []
    return Answers([(result.confidence, _is_same(said, result.text)) for said, result in heard], slots)


def _of_orders(snr_db: float) -> Answers:
    recognizer = Recognizer(COFFEE, min_confidence=0)
    answers = Answers([], [])
    for order in in_kitchen(load_orders(), snr_db):
        result = recognizer.recognize(order.samples, RATE)
        answers.sentences.append((result.confidence, is_right(order, result.text)))
        slots = (slot for sentence in result.sentences for slot in sentence.slots if slot.name in order.slots)
        answers.slots.extend((slot.confidence, slot.text == order.slots[slot.name]) for slot in slots)
    return answers


def by_telephone(clips: Sequence[Clip]) -> list[Clip]:
    return [clip._replace(samples=soxr.resample(soxr.resample(clip.samples, RATE, 8000), 8000, RATE)) for clip in clips]


@cache
def english_answers() -> dict[str, Answers]:
    """Under a forced choice."""
    sets = [(f"`{name}`", grammar, load(name)) for name, grammar in (GRAMMARS | {"dev-children": TEN_DIGITS}).items()]
    sets.append(("`dev-letters` at 8 kHz", "letters", by_telephone(load("dev-letters"))))
    found = {name: _of_clips(Recognizer(grammar, min_confidence=0), clips, True) for name, grammar, clips in sets}
    return found | {"`dev-coffee` at 6 dB": _of_orders(6)}


@cache
def other_answers(name: str) -> Answers:
    """Its languages are pooled."""
    judged = []
    for code in sorted({clip.language for clip in load(name)}):
        clips = languages.clips_in(name, code)
        recognizer = languages.recognizer_for(code, clips, name == languages.SENTENCES, min_confidence=0)
        judged += _of_clips(recognizer, clips).sentences
    return Answers(judged, [])


def area_under_curve(judged: Judged) -> float:
    """The chance that a right answer has more confidence than a wrong one."""
    right, wrong = ([confidence for confidence, is_right in judged if is_right == kind] for kind in (True, False))
    return float(scipy.stats.mannwhitneyu(right, wrong).statistic) / len(right) / len(wrong)


def right_when_sure(judged: Judged) -> tuple[int, int]:
    sure = [is_right for confidence, is_right in judged if confidence >= SURE]
    return sum(sure), len(sure)


def _all_answers() -> dict[str, Answers]:
    return english_answers() | {f"`{name}`": other_answers(name) for name in languages.SETS}


def confidence() -> None:
    rows = []
    for name, (sentences, slots) in _all_answers().items():
        errors = sum(not is_right for _, is_right in sentences)
        area = f"{area_under_curve(sentences):.2f}" if errors >= LEAST_ERRORS else ""
        sure = ("{} of {}".format(*right_when_sure(judged)) if judged else "" for judged in (sentences, slots))
        rows.append((name, f"{errors} of {len(sentences)}", area, *sure))
    header = ("set", "wrong", "area under the ROC curve", f"sentences at {SURE} or more, right", "slots likewise")
    print(table(header, rows, markdown=True))


def plot() -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4.8, 4.2), layout="constrained")
    axes = figure.subplots()
    axes.plot([0, 1], [0, 1], color="grey", linewidth=1)
    kinds = {
        "English sentences": [one for answers in english_answers().values() for one in answers.sentences],
        "English slots": [one for answers in english_answers().values() for one in answers.slots],
        "words of nine languages": [one for name in languages.WORD_SETS for one in other_answers(name).sentences],
    }
    for name, judged in kinds.items():
        confidences, right = np.transpose(judged)
        bins = np.digitize(confidences, [0.2, 0.4, 0.6, 0.8, 0.9, 0.97])
        points = [(confidences[bins == own].mean(), right[bins == own].mean()) for own in np.unique(bins)]
        axes.plot(*np.transpose(points), "o-", label=f"{name} ({len(judged)})")
    axes.set(xlabel="confidence", ylabel="share that is right", xlim=(0, 1), ylim=(0, 1.02))
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(PICTURE, dpi=110)


def card_numbers(clips: Sequence[Clip], count: int) -> Iterator[Clip]:
    """Sixteen digits by one speaker, of which the last is Luhn's check digit."""
    random = np.random.default_rng(0)
    speakers = sorted({clip.speaker for clip in clips})
    for number in range(count):
        own = [clip for clip in clips if clip.speaker == speakers[number % len(speakers)]]
        digits = random.integers(10, size=15)
        doubled = digits * np.resize([2, 1], 15)
        words = [DIGITS[digit] for digit in (*digits, -np.sum(doubled // 10 + doubled % 10) % 10)]
        takes = [[clip.samples for clip in own if clip.text == word] for word in words]
        chosen = [some[random.integers(len(some))] for some in takes]
        gaps = [np.zeros(round(random.uniform(0.05, 0.25) * RATE), np.float32) for _ in words]
        yield Clip(np.concatenate([part for pair in zip(chosen, gaps, strict=True) for part in pair]), " ".join(words))


def card_outcomes(accept: str | None, count: int = 150) -> tuple[float, float]:
    """The shares that are not right, and that are wrong but accepted."""
    recognizer = Recognizer(CARD, accept=accept)
    cards = card_numbers(load("dev-digits-8k"), count)
    heard = [(clip.text, recognizer.recognize(clip.samples, RATE).text) for clip in cards]
    return tuple(np.mean([(text != said, text not in ("", said)) for said, text in heard], axis=0).tolist())


def _luhn() -> Iterator[tuple[str, str]]:
    for name, accept in (("card numbers without a check", None), ("with `--check luhn`", "luhn")):
        yield f"{name}: failures, and wrong but accepted", "{:.1%}, {:.1%}".format(*card_outcomes(accept))


def taken_by_names(step: int = 1) -> float:
    """The share of commands and digits that a list of 2,000 names accepts."""
    recognizer = _quietly(words=some_names(2000))
    clips = (load("dev-commands") + load("dev-digits-8k"))[::step]
    return float(np.mean([bool(recognizer.recognize(clip.samples, RATE).words) for clip in clips]))


def found_among_names() -> float:
    """The share of `dev-wake` that is right when its three names join that list."""
    recognizer = _quietly(words=[*some_names(2000), *{clip.text for clip in load("dev-wake")}])
    return float(np.mean([recognizer.recognize(clip.samples, RATE).text == clip.text for clip in load("dev-wake")]))


def rejected_for(lost: float) -> float:
    """The share of commands that `digit` rejects, at the threshold that loses this share of right answers."""
    right = []
    for name, grammar in GRAMMARS.items():
        clips = rejection.heard_rightly(name)
        heard = zip(clips, rejection.results(grammar, clips, 1e-4), strict=True)
        right += [min(one.confidence for one in r.sentences) if r.text == clip.text else 0 for clip, r in heard]
    least = sorted(right)[int(lost * len(right))]
    return float(np.mean([not r.text for r in rejection.results("digit", load("dev-commands"), max(least, 1e-4))]))


def home_commands_in(name: str) -> tuple[int, int]:
    hear = listening(HOME)
    return sum(bool(hear(clip.samples)) for clip in load(name)), len(load(name))


def _rejection() -> Iterator[tuple[str, str]]:
    yield "commands and digits that a list of 2,000 names accepts", f"{taken_by_names():.1%}"
    yield "`dev-wake` right, with its names added to that list", f"{found_among_names():.1%}"
    yield "commands rejected under `digit`, for 4% of right answers", f"{rejected_for(0.04):.1%}"
    for name in ("dev-background", "dev-sentences", "dev-children", "fit-children"):
        yield f"files of `{name}` that give a home command", "{} of {}".format(*home_commands_in(name))


if __name__ == "__main__":
    tables = {"alternatives": _alternatives, "luhn": _luhn, "rejection": _rejection}
    for part in sys.argv[1:] or ("alternatives", "confidence", "luhn", "rejection"):
        if part in tables:
            print(table(("", "measured"), list(tables[part]()), markdown=True), end="\n\n")
        else:
            {"confidence": confidence, "plot": plot}[part]()
