"""Wake words in kitchen noise against false alarms in other talk, beside PocketSphinx's keyphrase search.

`wake [PICTURE]` compares the two; `threshold` estimates the confidence that gives one false alarm in ten hours.
"""

import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks.corpora import RATE, Clip, load
from benchmarks.orders import Order, in_kitchen
from benchmarks.peers import keyphrases
from synthrec import Recognizer
from synthrec.mode import SPOTTING
from synthrec.output.table import table

KEYWORDS = ("alexa", "smart mirror", "view glass")
SNR_DB = 10
PEER_THRESHOLDS = (1e5, 1e0, 1e-5, 1e-10, 1e-15, 1e-20, 1e-25, 1e-30)
# Two to four syllables, as wake words have, and unlikely to be said in the background.
OTHER_KEYWORDS = (
    "jarvis, snow boy, hey robot, okay kitchen, bumblebee, porcupine, grasshopper, terminator, blueberry, "
    "hey barista, wake up house, magic lamp, hello piano, listen toaster, hey pepper, dear butler, marvin, "
    "avocado, hey galaxy, silver fox, captain nemo, hi sonia, tornado, jukebox, hey thermostat, lima bean, "
    "dolphin, umbrella, good morning sam, flamingo"
)

Curve = list[tuple[int, float]]  # false alarms, and the share missed


def noisy_wake_words() -> list[Clip]:
    clips = load("dev-wake")
    mixed = in_kitchen([Order(np.pad(clip.samples, RATE // 2), {}, slice(None)) for clip in clips], SNR_DB)
    return [clip._replace(samples=own.samples) for clip, own in zip(clips, mixed, strict=True)]


def _hours(clips: Sequence[Clip]) -> float:
    return sum(len(clip.samples) for clip in clips) / RATE / 3600


def _spotted(words: str | Sequence[str], clips: Sequence[Clip]) -> list[list[tuple[str, float]]]:
    recognizer = Recognizer(words=words, spot=True, min_confidence=0)
    results = (recognizer.recognize(clip.samples, RATE) for clip in clips)
    return [[(sentence.text, sentence.confidence) for sentence in result.sentences] for result in results]


def our_curves(background: Sequence[Clip]) -> tuple[dict[str, Curve], float]:
    """Also returns the share missed at the default threshold."""
    clips, curves = noisy_wake_words(), {}
    heard = zip(clips, _spotted(KEYWORDS, clips), strict=True)
    best = np.array([max((own for text, own in found if text == clip.text), default=-1) for clip, found in heard])
    alarms = [alarm for found in _spotted(KEYWORDS, background) for alarm in found]
    for keyword in KEYWORDS:
        false = sorted((own for text, own in alarms if text == keyword), reverse=True)
        own = best[[clip.text == keyword for clip in clips]]
        curves[keyword] = [(count, float(np.mean(own <= limit))) for count, limit in enumerate([*false, -1])]
    return curves, float(np.mean(best < SPOTTING.min_confidence))


def peer_curves(background: Sequence[Clip]) -> dict[str, Curve]:
    clips, curves = noisy_wake_words(), {keyword: Curve() for keyword in KEYWORDS}
    for threshold in PEER_THRESHOLDS:
        spot = keyphrases(KEYWORDS, threshold)
        alarms = Counter(text for clip in background for text in spot(clip.samples))
        missed = [clip.text not in spot(clip.samples) for clip in clips]
        for keyword, curve in curves.items():
            curve.append((alarms[keyword], float(np.mean(np.compress([c.text == keyword for c in clips], missed)))))
    return curves


def missed_at(curve: Curve, alarms: int) -> float:
    return min((missed for count, missed in curve if count <= alarms), default=1.0)


def mean_missed(curves: dict[str, Curve], alarms: int = 1) -> float:
    return float(np.mean([missed_at(curve, alarms) for curve in curves.values()]))


def _plot(systems: dict[str, dict[str, Curve]], hours: float, path: Path) -> None:
    from matplotlib.figure import Figure

    figure, counts = Figure(figsize=(6, 3.6), layout="constrained"), np.arange(1, 101)
    axes = figure.subplots()
    for name, curves in systems.items():
        axes.step(counts / hours, [100 * mean_missed(curves, count) for count in counts], where="post", label=name)
    axes.set(xscale="log", xlabel="false alarms an hour, for each keyword", ylabel="missed, %", ylim=(0, None))
    axes.set_title(f"Three wake words in kitchen noise at {SNR_DB} dB")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=110)


def wake(picture: str | None = None) -> None:
    background = load("dev-background")
    ours, by_default = our_curves(background)
    systems = {"synthrec": ours, "PocketSphinx": peer_curves(background)}
    rows = [
        (name, *(f"{missed_at(curve, 1):.1%}" for curve in curves.values()), f"{mean_missed(curves):.1%}")
        for name, curves in systems.items()
    ]
    print(table(("missed at one false alarm", *KEYWORDS, "mean"), rows, markdown=True))
    print(f"\nAt the default threshold synthrec misses {by_default:.1%}")
    if picture:
        _plot(systems, _hours(background), Path(picture))


def threshold() -> None:
    """Many keywords listen to the same two hours, and their hours are added up."""
    background = load("dev-background")
    hours = _hours(background) * len(OTHER_KEYWORDS.split(","))
    false = sorted((own for found in _spotted(OTHER_KEYWORDS, background) for _, own in found), reverse=True)
    print(f"{hours:.0f} keyword hours; one false alarm in ten of them at {false[round(hours / 10)]:.2f}")
    print(
        f"{sum(own >= SPOTTING.min_confidence for own in false)} false alarms at the default, {SPOTTING.min_confidence}"
    )


if __name__ == "__main__":
    {"wake": wake, "threshold": threshold}[(sys.argv[1:] or ["wake"])[0]](*sys.argv[2:])
