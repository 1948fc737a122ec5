"""Each front end's own features, for use outside the recogniser."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from synthrec.audio.read import mono, read_mono
from synthrec.audio.samples import Audio, check_rate
from synthrec.audio.signatures import rate_for
from synthrec.errors import SynthrecError
from synthrec.frontend import postprocess
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.analyses.mapped import make_analysis
from synthrec.frontend.framing import FRAME_SHIFT_MS, SAMPLE_RATE, cut_frames, in_batches, to_db, to_samples
from synthrec.frontend.transforms import apply_transform
from synthrec.settings import NORMALISATIONS, make_settings

CENTRE_MS = 12.5  # frame t of every front end is centred here, t steps on


def features(
    audio: Any,
    sample_rate: float | None = None,
    frontend: str = "bark",
    *,
    deltas: int = 0,
    normalise: str = "none",
    transform: Any = None,
    analysis_rate: int | None = None,
    settings: Mapping[str, object] | None = None,
) -> np.ndarray:
    """Float32 [frames, dimensions] of a file, or of an array of samples at `sample_rate`.

    Args:
        deltas: 1 appends deltas, and 2 double deltas too.
        normalise: `none`, `cmn`, `cvn`, `running-cmn` or `running-cvn`; applied before the deltas.
        transform: a matrix from `fit_transform`; applied last.
        analysis_rate: 8000 or 16000. Default: 8000 for `ddr`, else 16000.
        settings: the front end's options, as `synthrec settings` lists them.
    """
    chosen = make_settings("default", {"frontend": frontend, **(settings or {})})
    rate = analysis_rate or (8000 if chosen.frontend == "ddr" else SAMPLE_RATE)
    if rate != SAMPLE_RATE and (rate != 8000 or chosen.frontend == "bark"):
        raise SynthrecError(
            f"{chosen.frontend} cannot analyse at {rate} Hz; bark needs 16000, the others 8000 or 16000"
        )
    if deltas not in (0, 1, 2) or normalise not in NORMALISATIONS:
        raise SynthrecError(f"deltas must be 0, 1 or 2, and normalise one of {', '.join(NORMALISATIONS)}")
    samples = (
        read_mono(audio, rate, raw_rate=rate_for(audio, sample_rate))
        if isinstance(audio, str | os.PathLike)
        else mono(Audio(check_rate(sample_rate), [audio]), rate)
    )
    rows = (
        to_db(BarkFrontend(chosen.bands).analyse(samples))
        if chosen.frontend == "bark"
        else analysed(make_analysis(chosen, rate), samples, rate)
    )
    if normalise != "none":
        rows = postprocess.normalise(rows, normalise.endswith("cvn"), normalise.startswith("running"))
    rows = postprocess.add_deltas(rows, deltas)
    return (rows if transform is None else apply_transform(transform, rows)).astype(np.float32)


def analysed(analysis: Any, samples: np.ndarray, rate: int) -> np.ndarray:
    """An analysis with longer frames gets zeros at both ends, so that all give the same frames."""
    extra = analysis.length - to_samples(2 * CENTRE_MS, rate)
    frames = cut_frames(
        np.pad(samples, (extra // 2, extra - extra // 2)), analysis.length, to_samples(FRAME_SHIFT_MS, rate)
    )
    return in_batches(analysis.features, frames)
