"""A model file: NumPy arrays in a ZIP archive, most of them quantised. docs/library.md says what it holds.

The arrays of each layer have its number before their names. migration.py reads the older formats.
"""

import json
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from synthrec.errors import LibraryError
from synthrec.frontend.deltas import DIMENSIONS, PART_SIZES
from synthrec.frontend.online import INPUTS
from synthrec.library.schema import FORMAT_VERSION
from synthrec.model import values
from synthrec.model.blend import NO_ROW, References
from synthrec.model.confidence import NO_WEIGHTS, ConfidenceWeights
from synthrec.model.covariances import PackedCovariances, pack_covariances
from synthrec.model.inputs import check_inputs, input_definition
from synthrec.model.parameters import (
    BACKGROUND_MIXTURES,
    CONDITIONS,
    FIRST_PASS,
    FIRST_PASS_COMPONENTS,
    GAUSSIAN_DIMENSIONS,
    MAX_COMPONENTS,
    PROJECTED,
    DiagonalMixtures,
    FirstPassParameters,
    FullMixtures,
    Layer,
)
from synthrec.model.terms import KEY, Terms
from synthrec.synthesis.catalogue import PHASES, STEADY

Arrays = Mapping[str, np.ndarray]

# Values are stored as int8 multiples of a quantum.
_MAX_INT = 127
TERM_QUANTA = np.repeat([0.2, 0.1, 0.05, 0.02], (*PART_SIZES, 1)).astype(np.float32)
CONTEXT_QUANTA = np.full(PROJECTED, FIRST_PASS.max_context_weight / _MAX_INT, np.float32)
_OFFSET_QUANTA = np.repeat([0.12, 0.1, 0.05], PART_SIZES).astype(np.float32)
MAX_OFFSET = _MAX_INT * _OFFSET_QUANTA  # of a component of the second pass
_MAX_BYTES = 64 << 20


def _to_int8(multiples: np.ndarray) -> np.ndarray:
    return np.clip(np.round(multiples), -_MAX_INT, _MAX_INT).astype(np.int8)


def _term_arrays(name: str, terms: Terms, quanta: np.ndarray) -> dict[str, np.ndarray]:
    multiples = _to_int8(terms.values.reshape(-1, len(quanta)) / quanta)
    kept = multiples.any(axis=1)
    keys = np.stack([terms.keys[kept][field] for field in KEY.names or ()]).astype(np.uint16)
    return {f"{name}_keys": keys, f"{name}s": multiples[kept]}


def _mixture_arrays(mixtures: FullMixtures) -> dict[str, np.ndarray]:
    packed = mixtures.covariances
    if not isinstance(packed, PackedCovariances):
        packed = pack_covariances(packed)
    return {
        "pdf_rows": mixtures.pdf_rows.astype(np.int16),
        "shared": packed.transform,
        "diagonals": packed.diagonals,
        "lower": packed.lower,
        "offsets": _to_int8(mixtures.offsets / _OFFSET_QUANTA),
        "weights": mixtures.weights.astype(np.float16),
        "exponent": np.array(mixtures.exponent),
    }


def _first_pass_arrays(first_pass: FirstPassParameters) -> dict[str, np.ndarray]:
    offsets, log_precisions, constants = first_pass.speech
    return {
        "projection": first_pass.projection.astype(np.float16),
        "first_pdf_rows": first_pass.pdf_rows.astype(np.int16),
        "first_offsets": _to_int8(offsets * (_MAX_INT / FIRST_PASS.max_offset)),
        "first_precisions": _to_int8(log_precisions * (_MAX_INT / FIRST_PASS.max_log_precision)),
        "first_constants": constants.astype(np.float16),
        "background": np.dstack(first_pass.background).astype(np.float16),
        **{f"{name}_confidence": own.astype(np.float32) for name, own in first_pass.confidence._asdict().items()},
    } | _term_arrays("context", first_pass.contexts, CONTEXT_QUANTA)


def _layer_arrays(layer: Layer) -> dict[str, np.ndarray]:
    references = layer.references
    arrays: dict[str, np.ndarray] = {
        "references": references.values.astype(np.float32),
        "softness": references.softness.astype(np.float32),
        "groups": references.groups.astype(np.uint16),
        "manners": references.manners.astype(np.uint16),
        "voice_scales": references.voice_scales.astype(float),
        "is_adapted": np.array(layer.is_adapted),
    }
    arrays |= _term_arrays("term", layer.terms, TERM_QUANTA)
    if layer.mixtures:
        arrays |= _mixture_arrays(layer.mixtures)
    if layer.first_pass:
        arrays |= _first_pass_arrays(layer.first_pass)
    return arrays


def write_layers(layers: Sequence[Layer], path: Path) -> None:
    definition = json.dumps(input_definition(has_first_pass=any(layer.first_pass for layer in layers)))
    arrays = {"format": np.array(FORMAT_VERSION), "inputs": np.array(definition.encode())}
    for number, layer in enumerate(layers):
        arrays |= {f"{number}/{name}": array for name, array in _layer_arrays(layer).items()}
    with zipfile.ZipFile(path, "w") as archive:  # np.savez would record the time
        for name, array in arrays.items():
            entry = zipfile.ZipInfo(f"{name}.npy")
            entry.compress_type = zipfile.ZIP_DEFLATED
            with archive.open(entry, "w") as file:
                np.lib.format.write_array(file, array, allow_pickle=False)


# The readers raise ValueError where the arrays do not fit together.


def read_terms(columns: np.ndarray, multiples: np.ndarray, quanta: np.ndarray) -> Terms:
    keys = np.empty(len(multiples), KEY)
    for field, column in zip(KEY.names or (), columns, strict=True):
        keys[field] = column
    if not (np.diff(keys.view("<i8")) > 0).all():
        raise ValueError("a term has an impossible key")
    return Terms(keys.view("<i8"), multiples.astype(np.int8).reshape(len(keys), len(quanta)) * quanta)


def _checked_rows(pdf_rows: np.ndarray, references: int, pdfs: int) -> np.ndarray:
    pdf_rows = pdf_rows.astype(int).reshape(references, PHASES)
    if not (((pdf_rows >= NO_ROW) & (pdf_rows < pdfs)).all() and (pdf_rows[:, STEADY] != NO_ROW).any()):
        raise ValueError("its pdfs do not match its sounds")
    return pdf_rows


def read_mixtures(arrays: Arrays, references: int) -> FullMixtures:
    covariances = PackedCovariances(arrays["shared"], arrays["diagonals"], arrays["lower"].astype(np.int8))
    shape = covariances.diagonals.shape[:2]
    weights = arrays["weights"].astype(np.float32).reshape(*shape, CONDITIONS)
    exponent = float(arrays["exponent"])
    if not (((weights > 0) & (weights <= 1)).all() and 0.25 <= exponent <= 1 and 0 < shape[1] <= MAX_COMPONENTS):
        raise ValueError("a weight is out of range")
    offsets = arrays["offsets"].astype(np.int8).reshape(*shape, DIMENSIONS) * _OFFSET_QUANTA
    return FullMixtures(
        _checked_rows(arrays["pdf_rows"], references, shape[0]), covariances, offsets, weights, exponent
    )


def read_first_pass(arrays: Arrays, references: int, contexts: Terms) -> FirstPassParameters:
    def from_int8(name: str, limit: float) -> np.ndarray:
        multiples = arrays[name].astype(np.int8).reshape(-1, FIRST_PASS_COMPONENTS, GAUSSIAN_DIMENSIONS)
        return multiples * np.float32(limit / _MAX_INT)

    offsets = from_int8("first_offsets", FIRST_PASS.max_offset)
    log_precisions = from_int8("first_precisions", FIRST_PASS.max_log_precision).reshape(offsets.shape)
    constants = arrays["first_constants"].astype(np.float32).reshape(offsets.shape[:2])
    projection = arrays["projection"].astype(np.float32).reshape(INPUTS + 1, PROJECTED)
    background = arrays["background"].astype(np.float32)
    background = background.reshape(BACKGROUND_MIXTURES, FIRST_PASS_COMPONENTS, 2 * GAUSSIAN_DIMENSIONS + 1)
    weights = [
        np.ascontiguousarray(arrays[f"{name}_confidence"], float).reshape(unfitted.shape)
        for name, unfitted in NO_WEIGHTS._asdict().items()
    ]
    if not all(np.isfinite(part).all() for part in (projection, background, constants, *weights)):
        raise ValueError("a value of the first pass is not finite")
    return FirstPassParameters(
        projection=projection,
        pdf_rows=_checked_rows(arrays["first_pdf_rows"], references, len(offsets)),
        speech=DiagonalMixtures(offsets, log_precisions, constants),
        background=DiagonalMixtures(
            background[..., :GAUSSIAN_DIMENSIONS], background[..., GAUSSIAN_DIMENSIONS:-1], background[..., -1]
        ),
        contexts=contexts,
        confidence=ConfidenceWeights(*weights),
    )


def _read_references(arrays: Arrays) -> References:
    rows = arrays["references"].astype(np.float32).reshape(-1, values.WIDTH)
    softness, groups, manners = (arrays[name].reshape(len(rows)) for name in ("softness", "groups", "manners"))
    scales = arrays["voice_scales"].astype(float).ravel()
    with np.errstate(all="ignore"):
        is_finite = np.isfinite(values.coordinates(rows)).all() and np.isfinite(scales).all()
    if not (is_finite and len(rows) and len(scales) and (softness > 0).all()):
        raise ValueError("a reference sound has impossible values")
    return References(rows, softness.astype(float), groups.astype(np.uint16), manners.astype(np.uint16), scales)


def _read_layer(arrays: Arrays) -> Layer:
    references = _read_references(arrays)
    count = len(references.values)
    first_pass = None
    if "projection" in arrays:
        contexts = read_terms(arrays["context_keys"], arrays["contexts"], CONTEXT_QUANTA)
        first_pass = read_first_pass(arrays, count, contexts)
    return Layer(
        references=references,
        terms=read_terms(arrays["term_keys"], arrays["terms"], TERM_QUANTA),
        mixtures=read_mixtures(arrays, count) if "shared" in arrays else None,
        first_pass=first_pass,
        is_adapted=bool(arrays["is_adapted"]),
    )


@contextmanager
def opened(path: Path) -> Iterator[Arrays]:
    """Whatever goes wrong with the arrays, also within the block, becomes a LibraryError."""
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MAX_BYTES:
                raise ValueError("it is far too large")
        with np.load(path, allow_pickle=False) as arrays:
            yield arrays
    except (OSError, ValueError, TypeError, IndexError, KeyError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise LibraryError(f"{path}: damaged, or not written by `synthrec library fit` ({error})") from None


def format_of(path: Path) -> int:
    with opened(path) as arrays:
        version = int(arrays["format"]) if "format" in arrays else 1
    if version > FORMAT_VERSION:
        raise LibraryError(f"{path}: format {version} is newer than this synthrec; upgrade synthrec")
    return version


def read_layers(path: Path) -> list[Layer]:
    """Of a file in the present format. One that was fitted on other input features is refused."""
    with opened(path) as arrays:
        by_layer: dict[int, dict[str, np.ndarray]] = {}
        for key in arrays:
            number, slash, name = key.partition("/")
            if slash:
                by_layer.setdefault(int(number), {})[name] = arrays[key]
        has_first_pass = any("projection" in own for own in by_layer.values())
        check_inputs(arrays["inputs"].tobytes().decode(), has_first_pass, path)
        return [_read_layer(by_layer[number]) for number in sorted(by_layer)]
