"""A library's model file: NumPy arrays in a ZIP archive, most of them quantised. docs/library.md says what it holds."""

import json
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np

from synthrec.errors import LibraryError
from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DIMENSIONS, PART_SIZES, to_features
from synthrec.frontend.online import INPUTS
from synthrec.model.confidence import NO_WEIGHTS, WORD_FEATURES, ConfidenceWeights
from synthrec.model.inputs import check_inputs, input_definition
from synthrec.model.parameters import (
    BACKGROUND_MIXTURES,
    CONDITIONS,
    FIRST_PASS,
    FIRST_PASS_COMPONENTS,
    GAUSSIAN_DIMENSIONS,
    MAX_COMPONENTS,
    PROJECTED,
    AcousticModel,
    ContextVectors,
    DiagonalMixtures,
    FirstPassParameters,
    Mixture,
    single,
)
from synthrec.model.terms import KEY, SCHEMES, WIDTH, Terms
from synthrec.synthesis.catalogue import Pdf

_Arrays = Mapping[str, np.ndarray]

# Values are stored as int8 multiples of a quantum.
_MAX_INT = 127
_TERM_QUANTA = np.repeat([0.2, 0.1, 0.05, 0.02], (*PART_SIZES, 1)).astype(np.float32)
_OFFSET_QUANTA = np.repeat([0.12, 0.1, 0.05], PART_SIZES).astype(np.float32)
_CHOLESKY_QUANTUM = 1 / 64
_FORMAT_1_QUANTA = np.array([6.0, 3.0, 2.0])[:, None] / _MAX_INT
MAX_OFFSET = _MAX_INT * _OFFSET_QUANTA  # of a component of the second pass

_AT_ONCE = 32  # covariances are restored so many at a time, which then stay in the cache
_MAX_BYTES = 64 << 20
_LOWER = np.tril_indices(DIMENSIONS, -1)


class FormatOne(NamedTuple):
    """One covariance and one correction for each pdf. A child's correction replaces its parent's."""

    model: AcousticModel
    corrections: dict[Pdf, np.ndarray]  # [DIMENSIONS]


def _to_int8(multiples: np.ndarray) -> np.ndarray:
    return np.clip(np.round(multiples), -_MAX_INT, _MAX_INT).astype(np.int8)


def _term_arrays(terms: Terms) -> dict[str, np.ndarray]:
    values = _to_int8(terms.values / _TERM_QUANTA)
    kept = values.any(axis=1)
    return {
        "names": np.array(terms.names),
        "keys": np.stack([terms.keys[kept][name] for name in KEY.names or ()]).astype(np.uint16),
        "terms": values[kept],
    }


def _mixture_arrays(model: AcousticModel) -> dict[str, np.ndarray]:
    """Covariances go as Cholesky factors under the semi-tied transform, where eight bits do off the diagonal."""
    assert model.semi_tied is not None
    transform = model.semi_tied.astype(np.float32)
    mixtures = model.mixtures.values()
    covariances = np.concatenate([mixture.covariances for mixture in mixtures]).astype(float)
    factors = np.linalg.cholesky(transform @ covariances @ transform.T)
    diagonals = np.diagonal(factors, axis1=1, axis2=2)
    return {
        "segments": np.array([name for name, _ in model.mixtures]),
        "phases": np.array([phase for _, phase in model.mixtures], np.int8),
        "manners": np.array([model.manners[name] for name, _ in model.mixtures]),
        "components": np.array([len(mixture.covariances) for mixture in mixtures], np.int8),
        "shared": transform,
        "diagonals": diagonals.astype(np.float16),
        "lower": _to_int8((factors / diagonals[:, :, None])[:, *_LOWER] / _CHOLESKY_QUANTUM),
        "offsets": _to_int8(np.concatenate([mixture.offsets for mixture in mixtures]) / _OFFSET_QUANTA),
        "weights": np.concatenate([mixture.weights.T for mixture in mixtures]).astype(np.float16),
        "exponent": np.array(model.exponent),
    }


def _first_pass_arrays(first_pass: FirstPassParameters) -> dict[str, np.ndarray]:
    pdfs = [*first_pass.by_segment, *first_pass.by_manner]
    mixtures = [*first_pass.by_segment.values(), *first_pass.by_manner.values()]
    offsets, log_precisions, constants = map(np.array, zip(*mixtures, strict=True))
    return {
        "coarse_transform": first_pass.projection.astype(np.float16),
        "coarse_names": np.array([name for name, _ in pdfs]),
        "coarse_phases": np.array([phase for _, phase in pdfs], np.int8),
        "coarse_segments": np.array(len(first_pass.by_segment)),
        "coarse_offsets": _to_int8(offsets * (_MAX_INT / FIRST_PASS.max_offset)),
        "coarse_precisions": _to_int8(log_precisions * (_MAX_INT / FIRST_PASS.max_log_precision)),
        "coarse_constants": constants.astype(np.float16),
        "neighbour_names": np.array(first_pass.contexts.names, str),
        "neighbour_terms": _to_int8(first_pass.contexts.vectors * (_MAX_INT / FIRST_PASS.max_context_weight)),
        "background": np.dstack(first_pass.background).astype(np.float16),
        "confidence": np.array([np.concatenate(weights) for weights in first_pass.confidence], np.float32),
    }


def write_model(model: AcousticModel, path: Path) -> None:
    definition = json.dumps(input_definition(has_first_pass=model.first_pass is not None))
    arrays = {"format": np.array(2), "inputs": np.array(definition.encode())} | _term_arrays(model.terms)
    if model.mixtures:
        arrays |= _mixture_arrays(model)
    if model.first_pass:
        arrays |= _first_pass_arrays(model.first_pass)
    with zipfile.ZipFile(path, "w") as archive:  # np.savez would record the time
        for name, array in arrays.items():
            entry = zipfile.ZipInfo(f"{name}.npy")
            entry.compress_type = zipfile.ZIP_DEFLATED
            with archive.open(entry, "w") as file:
                np.lib.format.write_array(file, array, allow_pickle=False)


# The readers raise ValueError where the arrays do not fit together.


def _read_covariances(arrays: _Arrays, inverse_transform: np.ndarray) -> np.ndarray:
    diagonals = arrays["diagonals"].astype(np.float32)
    inverse_transform = inverse_transform.astype(np.float32)
    lower = arrays["lower"].reshape(len(diagonals), len(_LOWER[0]))
    lower = np.pad(lower, ((0, 0), (1, 0)))  # the first column is the zero that stands above the diagonal
    columns = np.zeros((DIMENSIONS, DIMENSIONS), int)
    columns[_LOWER] = 1 + np.arange(len(_LOWER[0]))
    covariances = np.empty((len(lower), DIMENSIONS, DIMENSIONS), np.float32)
    for first in range(0, len(lower), _AT_ONCE):
        some = slice(first, first + _AT_ONCE)
        factors = lower[some].take(columns, axis=1) * (np.float32(_CHOLESKY_QUANTUM) * diagonals[some, :, None])
        factors.reshape(len(factors), -1)[:, :: DIMENSIONS + 1] = diagonals[some]
        factors = inverse_transform @ factors
        np.matmul(factors, factors.transpose(0, 2, 1).copy(), out=covariances[some])
    if not (np.isfinite(np.diagonal(covariances, axis1=1, axis2=2)).all() and (diagonals > 0).all()):
        raise ValueError("a variance is not positive")
    return covariances


def _read_pdfs(arrays: _Arrays) -> tuple[list[Pdf], dict[str, str]]:
    """Also returns the manner of each segment."""
    names = arrays["segments"].tolist()
    pdfs = list(zip(names, arrays["phases"].tolist(), strict=True))
    return pdfs, dict(zip(names, arrays["manners"].tolist(), strict=True))


def _read_terms(arrays: _Arrays) -> Terms:
    names = tuple(arrays["names"].tolist())
    values = arrays["terms"]
    keys = np.empty(len(values), KEY)
    for name, column in zip(KEY.names or (), arrays["keys"], strict=True):
        keys[name] = column
    is_named = np.maximum(keys["subject"], keys["context"]) < len(names)
    if not (is_named.all() and (keys["scheme"] < len(SCHEMES)).all() and (np.diff(keys.view("<i8")) > 0).all()):
        raise ValueError("a correction has an impossible key")
    return Terms(names, keys.view("<i8"), values.astype(np.int8).reshape(len(keys), WIDTH) * _TERM_QUANTA)


def _from_int8(arrays: _Arrays, name: str, shape: tuple[int, ...], limit: float) -> np.ndarray:
    return arrays[name].astype(np.int8).reshape(shape) * np.float32(limit / _MAX_INT)


def _read_first_pass(arrays: _Arrays) -> FirstPassParameters | None:
    if "background" not in arrays:
        return None
    pdfs = list(zip(arrays["coarse_names"].tolist(), arrays["coarse_phases"].tolist(), strict=True))
    segment_pdfs = int(arrays["coarse_segments"])
    if not 0 <= segment_pdfs < len(pdfs):
        raise ValueError("the first pass has no mixtures by manner")
    shape = (len(pdfs), FIRST_PASS_COMPONENTS, GAUSSIAN_DIMENSIONS)
    mixtures = DiagonalMixtures(
        offsets=_from_int8(arrays, "coarse_offsets", shape, FIRST_PASS.max_offset),
        log_precisions=_from_int8(arrays, "coarse_precisions", shape, FIRST_PASS.max_log_precision),
        constants=arrays["coarse_constants"].astype(np.float32).reshape(shape[:2]),
    )
    projection = arrays["coarse_transform"].astype(np.float32).reshape(INPUTS + 1, PROJECTED)
    names = tuple(arrays["neighbour_names"].tolist())
    shape_of_contexts = (2, len(names), len(names), PROJECTED)
    vectors = _from_int8(arrays, "neighbour_terms", shape_of_contexts, FIRST_PASS.max_context_weight)
    background = arrays["background"].astype(np.float32)
    background = background.reshape(BACKGROUND_MIXTURES, FIRST_PASS_COMPONENTS, 2 * GAUSSIAN_DIMENSIONS + 1)
    weights = arrays["confidence"].astype(float).reshape(len(NO_WEIGHTS), sum(map(len, NO_WEIGHTS[0])))
    if not all(np.isfinite(part).all() for part in (projection, background, mixtures.constants, weights)):
        raise ValueError("a value of the first pass is not finite")
    rows = [(pdf, mixtures.at(index)) for index, pdf in enumerate(pdfs)]
    return FirstPassParameters(
        projection=projection,
        by_segment=dict(rows[:segment_pdfs]),
        by_manner=dict(rows[segment_pdfs:]),
        background=DiagonalMixtures(
            background[..., :GAUSSIAN_DIMENSIONS], background[..., GAUSSIAN_DIMENSIONS:-1], background[..., -1]
        ),
        contexts=ContextVectors(names, vectors),
        confidence=tuple(ConfidenceWeights(*np.split(row, [len(WORD_FEATURES)])) for row in weights),
    )


def _read_format_2(arrays: _Arrays) -> AcousticModel:
    if "shared" not in arrays:
        return AcousticModel(terms=_read_terms(arrays))
    pdfs, manners = _read_pdfs(arrays)
    counts = arrays["components"]
    exponent = float(arrays["exponent"])
    covariances = _read_covariances(arrays, np.linalg.inv(arrays["shared"].astype(float)))
    offsets = arrays["offsets"].astype(np.int8).reshape(len(covariances), DIMENSIONS) * _OFFSET_QUANTA
    weights = arrays["weights"].astype(float).reshape(len(covariances), CONDITIONS)
    if not (((counts > 0) & (counts <= MAX_COMPONENTS)).all() and counts.sum() == len(covariances)):
        raise ValueError("its components do not add up")
    if not (((weights > 0) & (weights <= 1)).all() and 0.25 <= exponent <= 1):
        raise ValueError("a weight is out of range")
    spans = [slice(end - count, end) for count, end in zip(counts.tolist(), np.cumsum(counts).tolist(), strict=True)]
    mixtures = [Mixture(covariances[span], offsets[span], weights[span].T) for span in spans]
    return AcousticModel(
        mixtures=dict(zip(pdfs, mixtures, strict=True)),
        manners=manners,
        terms=_read_terms(arrays),
        semi_tied=arrays["shared"],
        exponent=exponent,
        first_pass=_read_first_pass(arrays),
    )


def _read_format_1(arrays: _Arrays) -> FormatOne:
    pdfs, manners = _read_pdfs(arrays)
    multiples = np.clip(arrays["corrections"].reshape(len(pdfs), 3, CHANNELS), -_MAX_INT, _MAX_INT)
    corrections = dict(zip(pdfs, to_features(multiples * _FORMAT_1_QUANTA), strict=True))
    if "pooled" not in arrays:
        return FormatOne(AcousticModel(manners=manners), corrections)
    mixtures = dict(zip(pdfs, map(single, _read_covariances(arrays, arrays["pooled"])), strict=True))
    return FormatOne(AcousticModel(mixtures, manners, semi_tied=np.linalg.inv(arrays["pooled"])), corrections)


@contextmanager
def _opened(path: Path, checked: bool) -> Iterator[_Arrays]:
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MAX_BYTES:
                raise ValueError("it is far too large")
        with np.load(path, allow_pickle=False) as arrays:
            if "format" in arrays and arrays["format"] != 2:
                raise LibraryError(f"{path}: format {arrays['format']} is newer than this synthrec; upgrade synthrec")
            if checked:
                recorded = arrays["inputs"].tobytes().decode() if "inputs" in arrays else None
                check_inputs(recorded, "background" in arrays, path)
            yield arrays
    except (OSError, ValueError, TypeError, IndexError, KeyError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise LibraryError(f"{path}: damaged, or not written by `synthrec library fit` ({error})") from None


def read_model(path: Path, checked: bool = True) -> AcousticModel | FormatOne:
    """If `checked`, a model that was fitted on other input features is refused."""
    with _opened(path, checked) as arrays:
        return _read_format_2(arrays) if "format" in arrays else _read_format_1(arrays)


def read_first_pass(path: Path, checked: bool = True) -> FirstPassParameters | None:
    with _opened(path, checked) as arrays:
        return _read_first_pass(arrays)
