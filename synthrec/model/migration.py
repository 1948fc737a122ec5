"""Model files of formats 1 and 2, converted as they load.

Their numbers are filed under the names of segments, classes and voices. Each segment of the library that holds
them becomes a reference, with the values that its YAML gives, and takes the numbers of its name.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DIMENSIONS, to_features
from synthrec.library.types import Library
from synthrec.model.blend import NO_ROW, References
from synthrec.model.confidence import NO_WEIGHTS
from synthrec.model.corrections import BY_SOUND, SCHEMES
from synthrec.model.covariances import PackedCovariances
from synthrec.model.file import CONTEXT_QUANTA, TERM_QUANTA, Arrays, opened, read_first_pass, read_mixtures, read_terms
from synthrec.model.first_pass import BY_PAIR
from synthrec.model.inputs import check_inputs
from synthrec.model.parameters import CONDITIONS, PROJECTED, FirstPassParameters, FullMixtures, Layer
from synthrec.model.terms import Terms, make_codes, sorted_terms
from synthrec.model.values import production_values
from synthrec.synthesis.catalogue import PHASES

_SOFTNESS = 1e-3  # so little that a segment takes its own numbers and no others
_FORMAT_1_QUANTA = np.array([6.0, 3.0, 2.0])[:, None] / 127
# The file that en-us had in format 2, and that `library copy` put in each copy. The shared model takes its place.
_SHIPPED_BYTES = 2_239_446
_SHIPPED_SHA256 = "0a62c7843841a8878c3853f6076b74157c320542ea8fcf7ae5c5f186fcf198cd"


def is_replaced(path: Path) -> bool:
    return path.stat().st_size == _SHIPPED_BYTES and hashlib.sha256(path.read_bytes()).hexdigest() == _SHIPPED_SHA256


def _numbered(names: Sequence[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(dict.fromkeys(names))}


class _Conversion:
    def __init__(self, library: Library) -> None:
        segments = library.segments.values()
        groups = [f"{segment.manner} {segment.place}" for segment in segments]
        manners = [segment.manner for segment in segments]
        self.silence = library.silence
        # For each thing that a key may stand for, the number of each name.
        self.numbers = {
            "sound": _numbered(list(library.segments)),
            "group": _numbered(groups),
            "manner": _numbered(manners),
            "voice": _numbered([voice.name for voice in library.voices]),
            "reduced": {"": 0, "reduced": 1},
            "": {"": 0},
        }
        self.references = References(
            values=production_values(library),
            softness=np.full(len(segments), _SOFTNESS),
            groups=np.array([self.numbers["group"][name] for name in groups]),
            manners=np.array([self.numbers["manner"][name] for name in manners]),
            voice_scales=np.array([voice.scale for voice in library.voices]),
        )

    def _numbers_of(self, names: np.ndarray, kind: str) -> np.ndarray:
        return np.array([self.numbers[kind].get(name, -1) for name in names.tolist()], int)

    def pdf_rows(self, names: np.ndarray, phases: np.ndarray) -> np.ndarray:
        sounds = self._numbers_of(names, "sound")
        known = np.flatnonzero(sounds >= 0)
        rows = np.full((len(self.references.values), PHASES), NO_ROW)
        rows[sounds[known], phases[known]] = known
        return rows

    def terms(self, arrays: Arrays) -> Terms:
        named = read_terms(arrays["keys"], arrays["terms"], TERM_QUANTA)
        terms = Terms()
        for number, scheme in enumerate(SCHEMES):
            rows = np.flatnonzero(named.keys["scheme"] == number)
            keys = named.keys[rows]
            subjects = self._numbers_of(arrays["names"], scheme.subject)[keys["subject"]]
            contexts = self._numbers_of(arrays["names"], scheme.context.rpartition(" ")[2])[keys["context"]]
            known = (subjects >= 0) & (contexts >= 0)
            codes = make_codes(number, keys["phase"], keys["step"], subjects, contexts)
            terms += sorted_terms(codes[known], named.values[rows[known]])
        return terms

    def mixtures(self, arrays: Arrays) -> FullMixtures:
        pdfs = len(arrays["segments"])
        stacked = {name: arrays[name] for name in ("diagonals", "lower", "offsets", "weights")}
        present = {name: array.reshape(pdfs, -1, array.shape[-1]) for name, array in stacked.items()}
        present["pdf_rows"] = self.pdf_rows(arrays["segments"], arrays["phases"])
        present |= {name: arrays[name] for name in ("shared", "exponent")}
        return read_mixtures(present, len(self.references.values))

    def first_pass(self, arrays: Arrays) -> FirstPassParameters:
        """Without its mixtures by manner. Its weights of confidence were for other features, and become zeros."""
        own = slice(int(arrays["coarse_segments"]))
        present = {f"first_{name}": arrays[f"coarse_{name}"][own] for name in ("offsets", "precisions", "constants")}
        present["first_pdf_rows"] = self.pdf_rows(arrays["coarse_names"][own], arrays["coarse_phases"][own])
        present["projection"] = arrays["coarse_transform"]
        present["background"] = arrays["background"]
        present |= {f"{name}_confidence": zeros for name, zeros in NO_WEIGHTS._asdict().items()}

        names = np.array([name or self.silence for name in arrays["neighbour_names"].tolist()])
        sounds = self._numbers_of(names, "sound")
        vectors = arrays["neighbour_terms"].reshape(2, len(names), len(names), PROJECTED)
        known = sounds >= 0
        side, subject, neighbour = np.nonzero(vectors.any(axis=3) & known[:, None] & known)
        codes = make_codes(BY_PAIR, side, 0, sounds[subject], sounds[neighbour])
        contexts = sorted_terms(codes, vectors[side, subject, neighbour] * CONTEXT_QUANTA)
        return read_first_pass(present, len(self.references.values), contexts)

    def add_format_2(self, layer: Layer, arrays: Arrays) -> Layer:
        first_pass = self.first_pass(arrays) if "background" in arrays else None
        return replace(
            layer,
            terms=layer.terms + self.terms(arrays),
            mixtures=self.mixtures(arrays) if "shared" in arrays else layer.mixtures,
            first_pass=first_pass or layer.first_pass,
            is_adapted=first_pass is None,
        )

    def add_format_1(self, layer: Layer, arrays: Arrays) -> Layer:
        """It has one covariance and one correction for each pdf. A child's correction replaces its parent's."""
        sounds = self._numbers_of(arrays["segments"], "sound")
        phases = arrays["phases"]
        corrections = to_features(np.clip(arrays["corrections"].reshape(-1, 3, CHANNELS), -127, 127) * _FORMAT_1_QUANTA)
        # The silence's correction applies over the noise, so it becomes the offset of its one component.
        is_silence = arrays["segments"] == self.silence
        known = (sounds >= 0) & ~is_silence
        codes = make_codes(BY_SOUND, phases[known], 0, sounds[known], 0)
        rows = np.pad(corrections[known], ((0, 0), (0, 1)))
        terms = layer.terms + sorted_terms(codes, rows - layer.terms.look_up(codes, rows.shape[1]))
        mixtures = layer.mixtures
        if "pooled" in arrays:
            diagonals, lower = (arrays[name].reshape(len(sounds), 1, -1) for name in ("diagonals", "lower"))
            mixtures = FullMixtures(
                pdf_rows=self.pdf_rows(arrays["segments"], phases),
                covariances=PackedCovariances(np.linalg.inv(arrays["pooled"].astype(float)), diagonals, lower),
                offsets=np.zeros((len(sounds), 1, DIMENSIONS), np.float32),
                weights=np.ones((len(sounds), 1, CONDITIONS), np.float32),
                exponent=1.0,
            )
        if mixtures:
            offsets = mixtures.offsets.copy()
            silent = mixtures.pdf_rows[sounds[is_silence], phases[is_silence]]
            offsets[silent[silent != NO_ROW], 0] = corrections[is_silence][silent != NO_ROW]
            mixtures = replace(mixtures, offsets=offsets)
        return replace(layer, terms=terms, mixtures=mixtures, is_adapted=True)


def converted(paths: Sequence[Path], library: Library) -> Layer:
    """The files of some libraries that extend one another, as one layer. `library` is that of the last."""
    conversion = _Conversion(library)
    layer = Layer(conversion.references)
    for path in paths:
        with opened(path) as arrays:
            recorded = arrays["inputs"].tobytes().decode() if "inputs" in arrays else None
            check_inputs(recorded, "background" in arrays, path, is_blended=False)
            add = conversion.add_format_2 if "format" in arrays else conversion.add_format_1
            layer = add(layer, arrays)
    return layer
