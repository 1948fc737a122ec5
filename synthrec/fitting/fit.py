"""The schedule of a fit: rounds of alignment, each followed by new estimates."""

import os
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from tqdm import tqdm

from synthrec.errors import SynthrecError
from synthrec.fitting.alignment import Take, align
from synthrec.fitting.degrade import degrade
from synthrec.fitting.production import fit_curves, fit_segments
from synthrec.fitting.statistics import fit_corrections, fit_durations, fit_spreads
from synthrec.frontend.bark import BarkFrontend
from synthrec.frontend.framing import SAMPLE_RATE, STEP
from synthrec.frontend.observation import observe
from synthrec.library.model import Library
from synthrec.library.spreads import Spreads, load_spreads
from synthrec.settings import Settings, make_settings

COPIES = int(os.environ.get("COPIES", 2))
PRODUCTION_ROUNDS, STATISTICS_ROUNDS = int(os.environ.get("R1", 3)), int(os.environ.get("R2", 2))
SETTINGS = make_settings("default", dict(p.split("=") for p in os.environ.get("SET", "").split(",") if p) | {"beam": 150, "word_penalty": 0})

Recording = tuple[tuple[str, ...], np.ndarray]  # words and samples


def _takes(recordings: Sequence[Recording], copies: int) -> list[Take]:
    frontend, random = BarkFrontend(), np.random.default_rng(0)
    talkers = sorted((samples for _, samples in recordings), key=len)[-len(recordings) // 3 :]
    takes = []
    for copy in range(copies + 1):
        for words, samples in recordings:
            # Fluent speech is slowed toward the pace of single words, or its phonemes would only ever be quick.
            pace_ms = 1000 * len(samples) / SAMPLE_RATE / len("".join(words))
            stretch = np.clip(random.uniform(80, float(os.environ.get("PACE", 180))) / pace_ms, random.uniform(0.8, 1.1), 2.2) if copy else 1
            power = frontend.analyse(np.pad(degrade(samples, talkers, random) if copy else samples, 5 * STEP), round(STEP / stretch))
            if len(power):
                takes.append(Take(words, observe(power, frontend.centres_hz, SETTINGS), copy > 0))
    return takes


def fit_language(recordings: Sequence[Recording], start: Library) -> tuple[Library, Spreads]:
    takes = _takes(recordings, COPIES)
    clean = [take for take in takes if not take.copy]
    library, spreads = start, load_spreads(start)
    prior = spreads
    with tqdm(total=PRODUCTION_ROUNDS * len(clean) + STATISTICS_ROUNDS * len(takes), unit="take", disable=None) as bar:
        for round_ in range(PRODUCTION_ROUNDS + STATISTICS_ROUNDS):
            production = round_ < PRODUCTION_ROUNDS
            evidence = align(clean if production else takes, library, spreads, replace(SETTINGS, mean_correction=not production), bar.update)
            if evidence is None:
                raise SynthrecError("no recording fits its transcript")
            import time; print(round_, len(set(evidence.take)), evidence.cost.mean(), np.bincount(evidence.voice) // 1000, time.process_time(), flush=True) if os.environ.get("V") else 0
            if production:
                library = fit_segments(evidence, fit_curves(evidence, library, False), start)
            else:
                spreads = fit_corrections(evidence, spreads, prior)
            spreads = fit_spreads(evidence, spreads)
            library = fit_durations(evidence, library, start)
    return library, spreads
