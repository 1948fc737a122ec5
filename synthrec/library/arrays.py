"""A library's one array file, in both formats. docs/library.md says what it holds."""

import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from synthrec.errors import LibraryError
from synthrec.frontend.dynamics import CURVATURE_TERMS, SLOPE_TERMS, shorten
from synthrec.library.coarse import Class, Coarse, coarse_arrays, read_coarse
from synthrec.library.terms import CHANNELS, DIMENSIONS, KEY, SCHEMES, WIDTH, Terms

ARRAY_FILE = "spreads.npz"
PHASES = ("onset", "steady", "offset", "initial", "final")  # the last two are onset and offset beside a pause
ONSET, STEADY, OFFSET, INITIAL, FINAL = range(5)
# A mixture has weights for each condition: each register of the voice, and each degree to which noise covers the sound.
REGISTER_EDGES_HZ = (165, 240)
REGISTERS, MASKINGS = len(REGISTER_EDGES_HZ) + 1, 4
CONDITIONS = REGISTERS * MASKINGS
MAX_COMPONENTS = 16

_PARTS = (CHANNELS, SLOPE_TERMS, CURVATURE_TERMS)
_TERM_STEPS = np.repeat([0.2, 0.1, 0.05, 0.02], (*_PARTS, 1)).astype(np.float32)
_OFFSET_STEPS = np.repeat([0.12, 0.1, 0.05], _PARTS).astype(np.float32)
_LOWER_STEP = 1 / 64
_MOST_STEPS = 127
MAX_OFFSET = _MOST_STEPS * _OFFSET_STEPS
_FORMAT_1_STEPS = np.array([6.0, 3.0, 2.0])[:, None] / _MOST_STEPS
_AT_ONCE = 32  # components, which then stay in the cache
_MAX_BYTES = 64 << 20
_LOWER = np.tril_indices(DIMENSIONS, -1)


class Mixture(NamedTuple):
    """How the frames of one class scatter about their prototypes: a few Student's t components."""

    scatters: np.ndarray  # [components, DIMENSIONS, DIMENSIONS]
    offsets: np.ndarray  # [components, DIMENSIONS]
    weights: np.ndarray  # [CONDITIONS, components]


def single(scatter: np.ndarray) -> Mixture:
    return Mixture(scatter[None].astype(np.float32), np.zeros((1, DIMENSIONS), np.float32), np.ones((CONDITIONS, 1)))


@dataclass(frozen=True)
class Spreads:
    """All that is fitted and is no production parameter."""

    mixtures: dict[Class, Mixture] = field(default_factory=dict)
    manners: dict[str, str] = field(default_factory=dict)  # the manner of each segment when it was fitted
    terms: Terms = field(default_factory=Terms)
    shared: np.ndarray | None = None  # [DIMENSIONS, DIMENSIONS]: a transform that makes every scatter nearly diagonal
    exponent: float = 1.0  # speech and noise add as their powers to this
    coarse: Coarse | None = None
    is_adapted: bool = False  # to a speaker, of whom the first pass knows nothing

    def stacked(self, classes: Sequence[Class]) -> Mixture:
        """The components of these classes, one after another."""
        scatters, offsets, weights = zip(*(self.mixtures[key] for key in classes), strict=True)
        return Mixture(
            np.concatenate(scatters, dtype=np.float32), np.concatenate(offsets), np.concatenate(weights, axis=1)
        )


class FormatOne(NamedTuple):
    """One scatter and one correction a class. A child's correction replaces its parent's."""

    spreads: Spreads
    corrections: dict[Class, np.ndarray]  # [DIMENSIONS]


def _steps(values: np.ndarray, step: np.ndarray | float) -> np.ndarray:
    return np.clip(np.round(values / step), -_MOST_STEPS, _MOST_STEPS).astype(np.int8)


def _mixture_arrays(spreads: Spreads) -> dict[str, np.ndarray]:
    """Scatters are stored through the shared transform, where eight bits are enough for what is off the diagonal."""
    assert spreads.shared is not None
    shared, mixtures = spreads.shared.astype(np.float32), spreads.mixtures.values()
    scatters = np.concatenate([mixture.scatters for mixture in mixtures]).astype(float)
    factors = np.linalg.cholesky(shared @ scatters @ shared.T)
    diagonals = np.diagonal(factors, axis1=1, axis2=2)
    return {
        "segments": np.array([name for name, _ in spreads.mixtures]),
        "phases": np.array([phase for _, phase in spreads.mixtures], np.int8),
        "manners": np.array([spreads.manners[name] for name, _ in spreads.mixtures]),
        "components": np.array([len(mixture.scatters) for mixture in mixtures], np.int8),
        "shared": shared,
        "diagonals": diagonals.astype(np.float16),
        "lower": _steps((factors / diagonals[:, :, None])[:, *_LOWER], _LOWER_STEP),
        "offsets": _steps(np.concatenate([mixture.offsets for mixture in mixtures]), _OFFSET_STEPS),
        "weights": np.concatenate([mixture.weights.T for mixture in mixtures]).astype(np.float16),
        "exponent": np.array(spreads.exponent),
    }


def write_arrays(spreads: Spreads, path: Path) -> None:
    steps = _steps(spreads.terms.values, _TERM_STEPS)
    kept = steps.any(axis=1)
    arrays = {
        "format": np.array(2),
        "names": np.array(spreads.terms.names),
        "keys": np.stack([spreads.terms.keys[kept][name] for name in KEY.names or ()]).astype(np.uint16),
        "terms": steps[kept],
    }
    arrays |= _mixture_arrays(spreads) if spreads.mixtures else {}
    arrays |= coarse_arrays(spreads.coarse) if spreads.coarse else {}
    with zipfile.ZipFile(path, "w") as archive:  # np.savez would record the time
        for name, array in arrays.items():
            entry = zipfile.ZipInfo(f"{name}.npy")
            entry.compress_type = zipfile.ZIP_DEFLATED
            with archive.open(entry, "w") as file:
                np.lib.format.write_array(file, array, allow_pickle=False)


def _scatters(arrays: Mapping[str, np.ndarray], inverse: np.ndarray) -> np.ndarray:
    diagonals = arrays["diagonals"].astype(np.float32)
    places = np.zeros((DIMENSIONS, DIMENSIONS), int)
    places[_LOWER] = 1 + np.arange(len(_LOWER[0]))
    lower = arrays["lower"].reshape(len(diagonals), len(_LOWER[0]))
    lower, inverse = np.pad(lower, ((0, 0), (1, 0))), inverse.astype(np.float32)
    scatters = np.empty((len(lower), DIMENSIONS, DIMENSIONS), np.float32)
    for first in range(0, len(lower), _AT_ONCE):
        some = slice(first, first + _AT_ONCE)
        own = lower[some].take(places, axis=1) * (np.float32(_LOWER_STEP) * diagonals[some, :, None])
        own.reshape(len(own), -1)[:, :: DIMENSIONS + 1] = diagonals[some]
        factors = inverse @ own
        np.matmul(factors, factors.transpose(0, 2, 1).copy(), out=scatters[some])
    if not (np.isfinite(np.diagonal(scatters, axis1=1, axis2=2)).all() and (diagonals > 0).all()):
        raise ValueError("a spread is not positive")
    return scatters


def _classes(arrays: Mapping[str, np.ndarray]) -> tuple[list[Class], dict[str, str]]:
    names = arrays["segments"].tolist()
    classes = list(zip(names, arrays["phases"].tolist(), strict=True))
    return classes, dict(zip(names, arrays["manners"].tolist(), strict=True))


def _format_1(arrays: Mapping[str, np.ndarray]) -> FormatOne:
    classes, manners = _classes(arrays)
    steps = np.clip(arrays["corrections"].reshape(len(classes), 3, CHANNELS), -_MOST_STEPS, _MOST_STEPS)
    corrections = dict(zip(classes, shorten(steps * _FORMAT_1_STEPS), strict=True))
    if "pooled" not in arrays:
        return FormatOne(Spreads(manners=manners), corrections)
    mixtures = dict(zip(classes, map(single, _scatters(arrays, arrays["pooled"])), strict=True))
    return FormatOne(Spreads(mixtures, manners, shared=np.linalg.inv(arrays["pooled"])), corrections)


def _terms(arrays: Mapping[str, np.ndarray]) -> Terms:
    names, steps = tuple(arrays["names"].tolist()), arrays["terms"]
    keys = np.empty(len(steps), KEY)
    for name, column in zip(KEY.names or (), arrays["keys"], strict=True):
        keys[name] = column
    known = np.maximum(keys["subject"], keys["context"]) < len(names)
    if not (known.all() and (keys["scheme"] < len(SCHEMES)).all() and (np.diff(keys.view("<i8")) > 0).all()):
        raise ValueError("a correction has an impossible key")
    return Terms(names, keys.view("<i8"), steps.astype(np.int8).reshape(len(keys), WIDTH) * _TERM_STEPS)


def _format_2(arrays: Mapping[str, np.ndarray]) -> Spreads:
    if "shared" not in arrays:
        return Spreads(terms=_terms(arrays))
    classes, manners = _classes(arrays)
    counts, exponent = arrays["components"], float(arrays["exponent"])
    scatters = _scatters(arrays, np.linalg.inv(arrays["shared"].astype(float)))
    offsets = arrays["offsets"].astype(np.int8).reshape(len(scatters), DIMENSIONS) * _OFFSET_STEPS
    weights = arrays["weights"].astype(float).reshape(len(scatters), CONDITIONS)
    if not (((counts > 0) & (counts <= MAX_COMPONENTS)).all() and counts.sum() == len(scatters)):
        raise ValueError("its components do not add up")
    if not (((weights > 0) & (weights <= 1)).all() and 0.25 <= exponent <= 1):
        raise ValueError("a weight is out of range")
    spans = [slice(end - count, end) for count, end in zip(counts.tolist(), np.cumsum(counts).tolist(), strict=True)]
    mixtures = [Mixture(scatters[span], offsets[span], weights[span].T) for span in spans]
    by_class, coarse = dict(zip(classes, mixtures, strict=True)), read_coarse(arrays)
    return Spreads(by_class, manners, _terms(arrays), arrays["shared"], exponent, coarse)


def holds_format_1(folder: Path) -> bool:
    """False also if the folder has no array file, or a damaged one, which `read_arrays` reports."""
    try:
        with zipfile.ZipFile(folder / ARRAY_FILE) as archive:
            return "format.npy" not in archive.namelist()
    except (OSError, zipfile.BadZipFile):
        return False


@contextmanager
def _opened(path: Path) -> Iterator[Mapping[str, np.ndarray]]:
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MAX_BYTES:
                raise ValueError("it is far too large")
        with np.load(path, allow_pickle=False) as arrays:
            if "format" in arrays and arrays["format"] != 2:
                raise LibraryError(f"{path}: format {arrays['format']} is newer than this synthrec; upgrade synthrec")
            yield arrays
    except (OSError, ValueError, TypeError, IndexError, KeyError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise LibraryError(f"{path}: damaged, or not written by `synthrec library fit` ({error})") from None


def read_arrays(path: Path) -> Spreads | FormatOne:
    with _opened(path) as arrays:
        return _format_2(arrays) if "format" in arrays else _format_1(arrays)


def read_coarse_of(path: Path) -> Coarse | None:
    with _opened(path) as arrays:
        return read_coarse(arrays)
