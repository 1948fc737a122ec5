"""The trade-off between rejecting other sounds and losing right answers. With --fit, the confidence weights."""

import sys
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
import scipy.optimize
import scipy.signal
import scipy.special

from benchmarks.corpora import GRAMMARS, RATE, Clip, load
from synthrec import Recognizer, Result
from synthrec.audio.samples import Audio
from synthrec.evaluation.scoring import compare
from synthrec.fitting.degrade import degrade
from synthrec.frontend.stream import whole_power
from synthrec.output.table import table
from synthrec.recognition.transcriber import make_transcriber
from synthrec.settings import MIN_CONFIDENCE
from synthrec.text import dictionary

THRESHOLDS = (0.05, 0.1, 0.3, 0.5, 0.7)
LIST_WORDS = 10


def results(grammar: str, clips: list[Clip], least: float | None) -> list[Result]:
    recognizer = Recognizer(grammar, min_confidence=least)
    return [recognizer.recognize(clip.samples, RATE) for clip in clips]


@cache
def heard_rightly(name: str) -> list[Clip]:
    clips = load(name)
    return [clip for clip, r in zip(clips, results(GRAMMARS[name], clips, 0), strict=True) if r.text == clip.text]


def trade_off(least: float | None) -> dict[str, float]:
    """The share rejected of each foreign set, and the share lost of right utterances: in each set, and in all."""
    foreign = ("dev-commands", "dev-nonspeech")
    shares = {name: float(np.mean([not r.text for r in results("digit", load(name), least)])) for name in foreign}
    lost = {}
    for name, grammar in GRAMMARS.items():
        right = heard_rightly(name)
        lost[name] = [r.text != clip.text for clip, r in zip(right, results(grammar, right, least), strict=True)]
    shares["lost"] = float(np.mean(np.concatenate(list(lost.values()))))
    return shares | {f"lost {name}": float(np.mean(losses)) for name, losses in lost.items()}


def other_sounds(count: int, random: np.random.Generator) -> Iterator[np.ndarray]:
    """Made-up bursts of noise, buzzes and tones."""
    for _ in range(count):
        time = np.arange(round(random.uniform(0.1, 2) * RATE)) / RATE
        pitch = random.uniform(60, 900) * np.exp(random.normal(0, 0.3) * np.sin(random.uniform(1, 20) * time))
        sound = (
            random.normal(size=len(time))
            if random.random() < 0.6
            else scipy.signal.sawtooth(2 * np.pi * np.cumsum(pitch) / RATE)
        )
        for _ in range(random.integers(1, 4)):
            radius, angle = random.uniform(0.7, 0.98), random.uniform(0.05, 1.6)
            sound = scipy.signal.lfilter([1, -random.random()], [1, -2 * radius * np.cos(angle), radius**2], sound)
        sound = np.pad(
            sound
            * np.exp(-random.uniform(0, 25) * (time % random.uniform(0.1, 2)))
            * np.hanning(len(time)) ** random.random(),
            RATE // 4,
        )
        yield (sound / sound.std() + random.normal(0, 10 ** -random.uniform(0.5, 3), len(sound))).astype(np.float32)


def trials(preset: str) -> Iterator[tuple[np.ndarray, bool]]:
    """Measures of words heard in the fit sets, under word lists that have the spoken word and that lack it."""
    random = np.random.default_rng(0)
    singles = load("fit-words") + [clip for clip in load("fit-an4") if " " not in clip.text]
    spoken = sorted(
        {
            word
            for name in ("fit-read", "fit-an4")
            for clip in load(name)
            for word in clip.text.split()
            if 1 < len(word) < 7
        }
    )
    known = sorted(set(spoken) & set(dictionary.all_words()))

    talkers = [clip.samples for clip in load("fit-read")]

    def heard(engine: Any, samples: np.ndarray, said: str) -> Iterator[tuple[np.ndarray, bool]]:
        if match := engine.match(whole_power(Audio(RATE, [samples]), engine.frontend)[0]):
            wrong = [word for _, word in compare(said, " ".join(word.word for word in match.words)).errors]
            yield from (
                (np.array(row[:-1]), word.word not in wrong)
                for row, word in zip(match.measures, match.words, strict=True)
            )

    for text in sorted({clip.text for clip in singles}):
        for present in (True, False):
            for half in range(2):
                words = [*(set(random.choice(known, LIST_WORDS).tolist()) - {text}), *[text][:present]]
                engine = make_transcriber(words=sorted(words), preset=preset).engine
                for clip in [clip for clip in singles if clip.text == text][half::2]:
                    yield from heard(
                        engine,
                        degrade(clip.samples, talkers, [], random).samples if random.random() < 0.5 else clip.samples,
                        text,
                    )
                for samples in other_sounds(3, random):
                    yield from heard(engine, samples, "")
    engine = make_transcriber("letters", preset=preset).engine
    for clip in [clip for clip in load("fit-an4") if max(map(len, clip.text.split())) == 1][::2]:
        yield from heard(engine, clip.samples, clip.text)


def fit_weights(preset: str) -> tuple[float, ...]:
    rows, right = map(np.array, zip(*trials(preset), strict=True))

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds = rows @ weights
        return np.sum(np.logaddexp(0, odds) - right * odds) + 0.05 * weights @ weights, rows.T @ (
            scipy.special.expit(odds) - right
        ) + 0.1 * weights

    return tuple(scipy.optimize.minimize(loss, np.zeros(rows.shape[1]), jac=True).x.round(3).tolist())


def main() -> None:
    if "--fit" in sys.argv:
        print("WEIGHTS =", {"mixtures": fit_weights("default"), "euclidean": fit_weights("paper")})
        return
    curve = {least: trade_off(least) for least in sorted({*THRESHOLDS, MIN_CONFIDENCE["default"]})}
    header = (
        "least confidence",
        "commands rejected",
        "non-speech rejected",
        "right lost",
        *(f"of {name[4:]}" for name in GRAMMARS),
    )
    print(
        table(
            header,
            [(least, *(f"{share:.1%}" for share in shares.values())) for least, shares in curve.items()],
            markdown=True,
        )
    )
    trials = [("commands", "dev-commands"), ("digit", "dev-commands"), ("digit", "dev-digits-8k")]
    heard = [
        (r.confidence, r.text == clip.text)
        for grammar, name in trials
        for clip, r in zip(load(name), results(grammar, load(name), 0), strict=True)
    ]
    bins = [[right for belief, right in heard if min(int(5 * belief), 4) == index] for index in range(5)]
    rows = [
        (f"{index / 5:.1f} to {(index + 1) / 5:.1f}", len(rights), f"{np.mean(rights):.0%}")
        for index, rights in enumerate(bins)
    ]
    print("\n" + table(("confidence", "utterances", "right"), rows, markdown=True))


if __name__ == "__main__":
    main()
