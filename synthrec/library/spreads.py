"""A library's one array file: for each phase of each segment, its spread and its mean correction.

Spreads are stored relative to the pooled one, where eight bits are enough.
"""

import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from synthrec.errors import LibraryError
from synthrec.frontend.analyses.bark import WIDE_POINTS_HZ
from synthrec.frontend.dynamics import CURVATURE_TERMS, SLOPE_TERMS
from synthrec.library.folder import ARRAY_FILE
from synthrec.library.model import Library

PHASES = ("onset", "steady", "offset", "initial", "final")  # the last two are onset and offset beside a pause
ONSET, STEADY, OFFSET, INITIAL, FINAL = range(5)
CHANNELS = len(WIDE_POINTS_HZ) - 2
DIMENSIONS = CHANNELS + SLOPE_TERMS + CURVATURE_TERMS
MAX_CORRECTION_DB = np.array([6.0, 3.0, 2.0])[:, None]  # level, slope a frame, curvature a frame squared
_STEPS = 127
_MAX_BYTES = 64 << 20
_LOWER = np.tril_indices(DIMENSIONS, -1)

Key = tuple[str, int]  # segment and phase


@dataclass
class Spreads:
    """Corrections are [3, CHANNELS]. Spreads are the Cholesky factors of [DIMENSIONS]² scatter matrices."""

    factors: dict[Key, np.ndarray]
    corrections: dict[Key, np.ndarray]
    manners: dict[str, str]  # the class of each segment when it was fitted


def write_spreads(spreads: Spreads, path: Path) -> None:
    keys = list(spreads.corrections)
    arrays = {
        "segments": np.array([name for name, _ in keys]),
        "phases": np.array([phase for _, phase in keys], np.int8),
        "manners": np.array([spreads.manners[name] for name, _ in keys]),
        "corrections": np.round([spreads.corrections[key] / MAX_CORRECTION_DB * _STEPS for key in keys]).astype(
            np.int8
        ),
    }
    if spreads.factors:
        factors = np.array([spreads.factors[key] for key in keys], np.float64)
        pooled = np.linalg.cholesky(np.mean(factors @ factors.transpose(0, 2, 1), axis=0)).astype(np.float32)
        relative = np.linalg.solve(pooled, factors)
        diagonal = np.diagonal(relative, axis1=1, axis2=2)
        lower = (relative / diagonal[:, :, None])[:, *_LOWER]
        arrays |= {
            "pooled": pooled,
            "diagonals": diagonal.astype(np.float16),
            "lower": np.clip(np.round(lower * 64), -_STEPS, _STEPS).astype(np.int8),
        }
    with zipfile.ZipFile(path, "w") as archive:  # np.savez would record the time
        for name, array in arrays.items():
            entry = zipfile.ZipInfo(f"{name}.npy")
            entry.compress_type = zipfile.ZIP_DEFLATED
            with archive.open(entry, "w") as file:
                np.lib.format.write_array(file, array, allow_pickle=False)


def _read(path: Path) -> Spreads:
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MAX_BYTES:
                raise ValueError("it is far too large")
        with np.load(path, allow_pickle=False) as arrays:
            names = arrays["segments"].tolist()
            keys = list(zip(names, arrays["phases"].tolist(), strict=True))
            steps = np.clip(arrays["corrections"].reshape(len(keys), 3, CHANNELS), -_STEPS, _STEPS)
            corrections = dict(zip(keys, steps * MAX_CORRECTION_DB / _STEPS, strict=True))
            factors = {}
            if "pooled" in arrays:
                relative = np.tile(np.eye(DIMENSIONS, dtype=np.float32), (len(keys), 1, 1))
                relative[:, *_LOWER] = arrays["lower"] / np.float32(64)
                made = arrays["pooled"] @ (relative * arrays["diagonals"][:, :, None])
                if not (np.isfinite(made).all() and (np.diagonal(made, axis1=1, axis2=2) > 0).all()):
                    raise ValueError("a spread is not positive")
                factors = dict(zip(keys, made, strict=True))
            return Spreads(factors, corrections, dict(zip(names, arrays["manners"].tolist(), strict=True)))
    except (OSError, ValueError, TypeError, IndexError, KeyError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise LibraryError(f"{path}: damaged, or not written by `synthrec library fit` ({error})") from None


def _read_all(folders: Sequence[Path]) -> Spreads:
    merged = Spreads({}, {}, {})
    for folder in reversed(folders):
        if (folder / ARRAY_FILE).exists():
            own = _read(folder / ARRAY_FILE)
            merged = Spreads(
                merged.factors | own.factors, merged.corrections | own.corrections, merged.manners | own.manners
            )
    return merged


def _unfitted_factor(spread_db: float) -> np.ndarray:
    """A guess from one figure: neighbouring channels vary together, and change is smoother than level."""
    distance = np.abs(np.subtract.outer(np.arange(CHANNELS), np.arange(CHANNELS)))
    scatter = np.zeros((DIMENSIONS, DIMENSIONS))
    scatter[:CHANNELS, :CHANNELS] = 0.3 + 0.6 * 0.7**distance + 0.1 * (distance == 0)
    change = 0.012 + 0.5 / (1 + np.arange(SLOPE_TERMS)) ** 1.5
    np.fill_diagonal(scatter[CHANNELS:, CHANNELS:], [*change, *(0.3 * change[:CURVATURE_TERMS])])
    return spread_db * np.linalg.cholesky(scatter)


def load_spreads(library: Library) -> Spreads:
    """An entry for every phase of every segment: its own, else its class's, else a guess."""
    own = _read_all(library.folders)
    lenders = [own, _read_all(library.lenders)]
    by_class: dict[Key, tuple[np.ndarray, np.ndarray]] = {}

    def borrow(manner: str, phase: int, spread_db: float) -> tuple[np.ndarray, np.ndarray]:
        for lender in lenders:
            kin = [key for key in lender.factors if lender.manners[key[0]] == manner and key[1] == phase]
            if kin and (manner, phase) not in by_class:
                scatter = np.mean(
                    [lender.factors[key] @ lender.factors[key].T for key in kin], axis=0, dtype=np.float64
                )
                by_class[manner, phase] = (
                    np.linalg.cholesky(scatter),
                    np.mean([lender.corrections[key] for key in kin], axis=0),
                )
        return by_class.get((manner, phase)) or (_unfitted_factor(spread_db), np.zeros((3, CHANNELS)))

    full = Spreads({}, {}, {name: segment.manner for name, segment in library.segments.items()})
    for name, segment in library.segments.items():
        for phase in range(len(PHASES)) if segment.transition_states else [STEADY]:
            key = (name, phase)
            if key in own.factors:
                full.factors[key], full.corrections[key] = own.factors[key], own.corrections[key]
            else:
                full.factors[key], correction = borrow(segment.manner, phase, segment.spread_db)
                full.corrections[key] = own.corrections.get(key, correction)
    return full
