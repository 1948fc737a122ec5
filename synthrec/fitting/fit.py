"""The schedule of a fit: rounds of alignment, each followed by new estimates."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from tqdm import tqdm

from synthrec.errors import SynthrecError
from synthrec.fitting.alignment import Evidence, Take, align
from synthrec.fitting.contrast import contrast
from synthrec.fitting.corpus import Recording
from synthrec.fitting.degrade import degrade, slowing
from synthrec.fitting.production import fit_curves, fit_segments, recentred
from synthrec.fitting.statistics import fit_corrections, fit_durations, fit_spreads
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.framing import STEP
from synthrec.frontend.observation import observe
from synthrec.frontend.stream import PADDING
from synthrec.library.model import Library
from synthrec.library.spreads import Spreads, load_spreads
from synthrec.settings import Settings, make_settings

COPIES = 3  # degraded copies of each recording
COMMON_WORD = 100  # tokens; beyond that, the whole weight of a word grows only as the square root
LANGUAGE_STEPS = ("production",) * 4 + ("statistics",) * 2 + ("contrast",) * 2
SPEAKER_STEPS = ("curves", "curves", "voice", "curves", "segments", "segments", "corrections")
SETTINGS = make_settings("default", {"beam": 250, "quiet_beam": 1, "steady_db": 0, "word_penalty": 0})
LOOP_SETTINGS = make_settings("default", {"beam": 55, "word_penalty": 8, "max_active": 2500, "steady_db": 0})

Report = Callable[[str], None]


def _takes(recordings: Sequence[Recording], copies: int) -> list[Take]:
    frontend, random = BarkFrontend(), np.random.default_rng(0)
    talkers = sorted((samples for _, samples in recordings), key=len)[-len(recordings) // 3 :]
    counts, takes = Counter(word for words, _ in recordings for word in words), []
    for copy in range(copies + 1):
        for words, samples in recordings:
            step = round(STEP / slowing(words, samples, random)) if copy else STEP
            power = frontend.analyse(np.pad(degrade(samples, talkers, random) if copy else samples, PADDING), step)
            weights = tuple(min(1.0, COMMON_WORD / counts[word]) ** 0.5 for word in words)
            takes.append(Take(words, weights, observe(power, frontend.centres_hz, SETTINGS)))
    return takes


def _round(
    label: str, takes: list[Take], library: Library, spreads: Spreads, settings: Settings, report: Report
) -> Evidence:
    with tqdm(total=len(takes), desc=label, unit="take", leave=False, disable=None) as bar:
        evidence = align(takes, library, spreads, settings, bar.update, free=settings is LOOP_SETTINGS)
    if evidence is None:
        raise SynthrecError("no recording could be aligned with its transcript")
    report(
        f"{label}: {len(np.unique(evidence.take))} of {len(takes)} takes aligned, "
        f"cost {evidence.cost.mean():.2f} a frame"
    )
    return evidence


def fit_language(recordings: Sequence[Recording], start: Library, report: Report) -> tuple[Library, Spreads]:
    """The synthesiser is fitted first and alone, so that corrections take up only what it cannot do."""
    takes, count = _takes(recordings, COPIES), len(recordings)
    library, spreads = start, load_spreads(start)
    for number, step in enumerate(LANGUAGE_STEPS, 1):
        label = f"round {number} of {len(LANGUAGE_STEPS)}"
        if step == "contrast":  # the loop is slow, so each recording comes in just one of its forms
            some = [takes[(index + number) % (COPIES + 1) * count + index] for index in range(count)]
            right = _round(label, some, library, spreads, SETTINGS, report)
            spreads = contrast(right, _round(f"{label}, free", some, library, spreads, LOOP_SETTINGS, report), spreads)
            continue
        if step == "production":
            evidence = _round(label, takes[:count], library, spreads, replace(SETTINGS, mean_correction=False), report)
            library = recentred(fit_segments(evidence, fit_curves(evidence, library, with_channel=False), start))
        else:
            evidence = _round(label, takes, library, spreads, SETTINGS, report)
            spreads = fit_corrections(evidence, spreads, None)
        spreads = fit_spreads(evidence, spreads)
        library = fit_durations(evidence, library, start)
    return library, spreads


def fit_speaker(recordings: Sequence[Recording], start: Library, report: Report) -> tuple[Library, Spreads]:
    """What all sounds share is fitted first, so that single segments take up only what remains."""
    takes, prior = _takes(recordings, 0), load_spreads(start)
    library, spreads = start, prior
    for number, step in enumerate(SPEAKER_STEPS, 1):
        evidence = _round(f"round {number} of {len(SPEAKER_STEPS)}", takes, library, spreads, SETTINGS, report)
        if step == "curves":
            library = fit_curves(evidence, library, with_channel=True, each_voice=False)
        elif step == "voice":
            library = replace(library, voices=(library.voices[np.bincount(evidence.voice).argmax()],))
        elif step == "segments":
            library = fit_segments(evidence, library, start)
        else:
            spreads = fit_corrections(evidence, spreads, prior)
    return library, spreads
