"""The front-end papers' comparisons on digit strings, with monophones and with synthrec's own prototypes."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import soxr

from benchmarks.accuracy import DIGITS
from benchmarks.corpora import FIT_SETS, RATE, Clip, evaluate, forced, in_noise, load
from benchmarks.papers.monophones import Monophones
from synthrec.frontend.analyses.ddr import Ddr
from synthrec.frontend.analyses.excitation import Excitation
from synthrec.frontend.analyses.mrcc import Mrcc
from synthrec.frontend.analyses.standard import Mfcc
from synthrec.frontend.export import analysed
from synthrec.frontend.postprocess import add_deltas, normalise

NOISES = ("babble", "street", "train")
SNRS_DB = (None, 20, 15, 10, 5, 0, -5)
# window in ms: published word error with fixed and with excitation-synchronous windows
WINDOWS = {25: (2.1, 2.0), 20: (2.1, 2.1), 15: (2.2, 2.1), 10: (2.7, 1.9), 7.5: (3.5, 2.0), 5: (4.6, 2.1)}
# name: (DDR centre and width, published word error on Aurora-2 at SNRS_DB)
LAG_WINDOWS = {
    "Hamming": (None, (0.9, 2.8, 7.1, 21.6, 53.0, 76.0, 86.4)),
    "HASE": ((135, 240), (0.8, 2.6, 5.7, 15.5, 40.6, 71.3, 84.9)),
    "DDR": ((62, 200), (1.0, 3.1, 5.7, 12.9, 30.1, 61.8, 82.9)),
}

Hear = Callable[[np.ndarray], str]
Report = dict[str, Any]


def monophones(analysis: Any, rate: int, kept: int | None = None, deltas: int = 0) -> Hear:
    """All get CMN, since the fit sets mix many microphones."""

    def extract(samples: np.ndarray) -> np.ndarray:
        rows = analysed(analysis, soxr.resample(samples, RATE, rate) if rate != RATE else samples, rate)
        return add_deltas(normalise(rows[:, :kept], False, False), deltas)

    models = Monophones(
        [(extract(clip.samples), clip.text) for name in FIT_SETS for clip in load(name)], [*DIGITS, "oh"]
    )
    return lambda samples: models.recognise(extract(samples))


def window_length(ms: float) -> list[Report]:
    """Fixed, then synchronous: with monophones (8 kHz, nine static cepstra, as published), then with prototypes."""
    systems = [monophones(Excitation(8000, ms, synchronous=on), 8000, 9) for on in (False, True)]
    options = {"frontend": "excitation", "excitation_window_ms": ms}
    systems += [forced("digits", excitation_synchronous=on, **options) for on in (False, True)]
    return [evaluate(hear, load("dev-digit-strings")) for hear in systems]


def resolutions() -> dict[str, list[Report]]:
    """The paper's feature counts. Its 24 MRCC features span 64 ms, as MFCC with deltas do."""
    systems = {
        "monophones, 12 features": (
            monophones(Mfcc(RATE), RATE, 12),
            monophones(Mrcc(RATE, 32, (range(9), range(1, 4))), RATE),
        ),
        "monophones, 24 features": (
            monophones(Mfcc(RATE), RATE, 12, 1),
            monophones(Mrcc(RATE, 64, (range(12), range(1, 9), range(1, 5))), RATE),
        ),
        "prototypes": (forced("digits", frontend="mfcc"), forced("digits", frontend="mrcc")),
    }
    return {name: [evaluate(hear, load("dev-digit-strings")) for hear in pair] for name, pair in systems.items()}


@cache
def _noisy(snr_db: int | None) -> list[Clip]:
    clean = load("dev-digit-strings")
    return clean if snr_db is None else [clip for noise in NOISES for clip in in_noise(clean, noise, snr_db)]


def in_noises(name: str) -> dict[str, list[Report]]:
    """At each of SNRS_DB, the three noises pooled. Monophones use 39 features at 8 kHz, as published."""
    lags = LAG_WINDOWS[name][0]
    settings = {"frontend": "ddr", "ddr_centre": lags[0], "ddr_width": lags[1]} if lags else {"frontend": "mfcc"}
    systems = {
        "monophones": monophones(Ddr(8000, *lags) if lags else Mfcc(8000), 8000, deltas=2),
        "prototypes": forced("digits", **settings),
    }
    return {system: [evaluate(hear, _noisy(snr_db)) for snr_db in SNRS_DB] for system, hear in systems.items()}
