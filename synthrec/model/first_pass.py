"""A library's Gaussians for the first pass, in the form that the scoring kernel takes.

A mean is the projection of its segment's synthetic spectrum, out of context, plus a blend of fitted offsets.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.base import Frontend, make_frontend
from synthrec.frontend.online import steady_inputs
from synthrec.kernels.lanes import LANES, aligned, padded
from synthrec.library.types import Library
from synthrec.model.blend import References, pdf_blend
from synthrec.model.corrections import BOUNDS, blends_by_kind, bounded_spectra, context_sums
from synthrec.model.parameters import (
    BACKGROUND_MIXTURES,
    FIRST_PASS,
    FIRST_PASS_COMPONENTS,
    GAUSSIAN_DIMENSIONS,
    PROJECTED,
    AcousticModel,
    DiagonalMixtures,
    Layer,
)
from synthrec.model.terms import Design, Terms, make_design, term_sums
from synthrec.model.values import production_values
from synthrec.network.first_pass import TOPOLOGY
from synthrec.network.pdfs import NO_CONTEXT, context_rows, first_pass_pdfs, pdf_segments
from synthrec.settings import Settings
from synthrec.synthesis.catalogue import NONE, OFFSET, ONSET, PROTOTYPE, STEADY, Pdf, unit_of
from synthrec.synthesis.controls import control_table
from synthrec.synthesis.prototypes import Prototyper


class _Scoring(NamedTuple):
    """Confidence is fitted on scores that these define, so a model file records them. Costs are in nats."""

    max_cost: float = 25.0  # of a pdf over the best: a click costs all much, and says little about which is right
    max_context_cost: float = 10.0  # either way
    background_bonus: float = 0.5  # in a step: the background is likelier than any one pdf of speech
    phone_entry_cost: float = 3.0  # of each segment in the phone loop


SCORING = _Scoring()
NEVER = 1e6  # a cost
# What the terms of a context vector are keyed by, for the segment and its neighbour. Files hold indices into this.
CONTEXT_SCHEMES = (("sound", "sound"), ("group", "sound"), ("sound", "group"), ("group", "group"))
BY_PAIR = 0

# The Gaussians take each feature and its square as 16-bit integers. That halves their cache, and with VNNI their time.
MAX_FEATURE = 22.0
FEATURE_SCALE = 256.0
SQUARE_SCALE = 64.0
# The rows of a packed Gaussian: a pair of int16 factors for each dimension, and then these.
UNIT_COST, CONSTANT, GAUSSIAN_ROWS = range(GAUSSIAN_DIMENSIONS, GAUSSIAN_DIMENSIONS + 3)
# The rows of the phone loop's transition costs. FOLLOW is from the state of the column before.
ENTER, FOLLOW, STAY, LEAVE = range(4)


class FirstPassModel(NamedTuple):
    """A lane for each pdf. The background's mixtures follow in a whole vector of their own."""

    projection: np.ndarray  # float32 [INPUTS + 1, PROJECTED]
    gaussians: np.ndarray  # [vectors, FIRST_PASS_COMPONENTS, GAUSSIAN_ROWS, LANES]
    phone_loop: np.ndarray  # float32 [4, columns]: transition costs
    background: int  # its column in the scores
    hesitation_columns: np.ndarray  # int64 [2, any number]: see `hesitation_columns`
    context_vectors: np.ndarray  # float32 [rows, PROJECTED]; see `context_rows`
    steady_steps: int  # the setting
    is_corrected: bool  # it has the fitted offsets and context vectors


def synthetic_inputs(library: Library, frontend: Frontend, additions: Sequence[Layer] = ()) -> np.ndarray:
    """The prior means [pdfs + BACKGROUND_MIXTURES, FIRST_PASS_COMPONENTS, INPUTS], before the projection.

    Each component takes the voice nearest to its size of tract. An addition to the model has no first pass of its
    own, so a language's corrections out of context move these spectra.
    """
    segments, phases = pdf_segments(library, first_pass_pdfs(library))
    prototypes = np.zeros(len(segments), PROTOTYPE)
    prototypes["unit"] = unit_of(segments)
    prototypes["phase"] = phases
    prototypes["left"] = prototypes["right"] = NONE
    added_db = bounded_spectra(context_sums(prototypes, library, additions), BOUNDS.context_db)[:, 0]

    controls = control_table(library.segments.values())
    voices = [min(library.voices, key=lambda voice: abs(voice.scale - scale)) for scale in FIRST_PASS.component_scales]
    by_voice = {
        voice: steady_inputs(Prototyper(library, voice, frontend, Settings()).levels_db(controls)[segments] + added_db)
        for voice in set(voices)
    }
    speech = np.stack([by_voice[voice] for voice in voices], axis=1)
    noise = steady_inputs(np.full((1, CHANNELS), FIRST_PASS.background_db))
    return np.concatenate([speech, np.tile(noise, (BACKGROUND_MIXTURES, FIRST_PASS_COMPONENTS, 1))])


def context_designs(
    sides: np.ndarray, segments: np.ndarray, neighbours: np.ndarray, affinities: np.ndarray, references: References
) -> list[Design]:
    """The terms of the context vectors of some onsets and offsets. Segments go by their rows in `affinities`."""
    blends = blends_by_kind(affinities, references)
    return [
        make_design(number, sides, 0 * sides, segments, neighbours, (blends[subject], blends[context]))
        for number, (subject, context) in enumerate(CONTEXT_SCHEMES)
    ]


def _phone_loop(pdfs: list[Pdf], library: Library) -> np.ndarray:
    """The transition costs of a free loop of all the segments and the background."""
    background = padded(len(pdfs))
    costs = aligned((4, background + LANES))
    costs[:] = NEVER
    entry = SCORING.phone_entry_cost
    for column, (name, phase) in enumerate(pdfs):
        has_edges = bool(library.segments[name].transition_states)
        costs[STAY, column] = TOPOLOGY.steady_loop_cost if phase == STEADY else TOPOLOGY.edge_loop_cost
        if phase == ONSET:
            costs[ENTER, column] = entry
        elif phase == OFFSET:
            costs[FOLLOW, column] = costs[LEAVE, column] = 0
        else:
            costs[ENTER, column] = entry + TOPOLOGY.skip_cost * has_edges
            costs[FOLLOW, column] = 0 if has_edges else NEVER
            costs[LEAVE, column] = TOPOLOGY.skip_cost * has_edges
    costs[ENTER, background] = entry
    costs[STAY, background] = costs[LEAVE, background] = 0
    return costs


def _context_vectors(
    library: Library, affinities: np.ndarray, references: References, terms: Terms, wanted: np.ndarray
) -> np.ndarray:
    """Only the `wanted` rows are filled. As a neighbour, every pause is the silence; a pause itself has no vector."""
    count = len(library.segments)
    table = aligned((1 + 2 * count * count, PROJECTED))
    rows = np.setdiff1d(wanted, [NO_CONTEXT]).astype(int)
    sides, segments, neighbours = np.unravel_index(rows - context_rows(0, 0, 0, count), (2, count, count))
    is_pause = np.array([library.sounds_as_pause(segment) for segment in library.segments.values()])
    neighbours = np.where(is_pause[neighbours], list(library.segments).index(library.silence), neighbours)
    designs = context_designs(sides, np.where(is_pause[segments], -1, segments), neighbours, affinities, references)
    table[rows] = term_sums(designs, terms, PROJECTED)
    return table


def _quantised(squares: np.ndarray, linears: np.ndarray, constants: np.ndarray) -> np.ndarray:
    """The rows [..., GAUSSIAN_ROWS] of Gaussians whose cost is squares y² + linears y + constants."""
    pairs = np.stack([squares / SQUARE_SCALE, linears / FEATURE_SCALE], axis=-1)
    max_sum = np.sum(squares * MAX_FEATURE**2 + np.abs(linears) * MAX_FEATURE, axis=-1)
    units = np.maximum(np.abs(pairs).max(axis=(-2, -1)) / 32000, max_sum / 2e9)  # within int16, and sums within int32
    rows = np.empty((*constants.shape, GAUSSIAN_ROWS), np.float32)
    factors = np.rint(pairs / units[..., None, None]).reshape(*units.shape, -1)
    rows.view(np.int16)[..., : 2 * GAUSSIAN_DIMENSIONS] = factors
    rows[..., UNIT_COST] = units
    rows[..., CONSTANT] = constants
    return rows


def _packed_gaussians(mixtures: DiagonalMixtures, means: np.ndarray) -> np.ndarray:
    speech = len(means) - BACKGROUND_MIXTURES
    background = padded(speech)
    half_precisions = np.exp(mixtures.log_precisions) / 2
    constants = mixtures.constants + np.sum(half_precisions * means**2 - mixtures.log_precisions / 2, axis=2)
    rows = np.zeros((background + padded(BACKGROUND_MIXTURES), FIRST_PASS_COMPONENTS, GAUSSIAN_ROWS), np.float32)
    rows[:, :, CONSTANT] = NEVER
    columns = np.append(np.arange(speech), background + np.arange(BACKGROUND_MIXTURES))
    rows[columns] = _quantised(half_precisions, -2 * half_precisions * means, constants)
    rows[background:, :, CONSTANT] += np.log(BACKGROUND_MIXTURES) - SCORING.background_bonus  # they add up to one pdf
    packed = aligned((len(rows) // LANES, *rows.shape[1:], LANES))
    packed[:] = np.moveaxis(rows.reshape(-1, LANES, *rows.shape[1:]), 1, -1)
    return packed


def first_pass_model(
    library: Library, model: AcousticModel, settings: Settings, contexts: np.ndarray, hesitation_columns: np.ndarray
) -> FirstPassModel:
    """`contexts` are the rows of the context vectors that will be read."""
    is_corrected = settings.mean_correction != "off"
    parameters, references = model.first_pass
    affinities = references.affinities(production_values(library))
    pdfs = first_pass_pdfs(library)
    segments, phases = pdf_segments(library, pdfs)
    speech = DiagonalMixtures(*map(pdf_blend(affinities[segments], phases, parameters.pdf_rows).of, parameters.speech))
    if not is_corrected:
        speech = speech._replace(offsets=0 * speech.offsets)
    mixtures = DiagonalMixtures(*map(np.concatenate, zip(speech, parameters.background, strict=True)))

    frontend = make_frontend(replace(settings, bands="wide"))  # the paper's channels are mapped onto the wide ones
    to_gaussians = parameters.projection[:, :GAUSSIAN_DIMENSIONS]
    # A speaker's corrections rest on too few words to improve on means that were trained against errors.
    additions = [layer for layer in model.second_pass[1:] if is_corrected and not layer.is_adapted]
    inputs = synthetic_inputs(library, frontend, additions)
    means = inputs @ to_gaussians[:-1] + to_gaussians[-1] + mixtures.offsets
    projection = aligned(parameters.projection.shape)
    projection[:] = parameters.projection
    return FirstPassModel(
        projection=projection,
        gaussians=_packed_gaussians(mixtures, means),
        phone_loop=_phone_loop(pdfs, library),
        background=padded(len(pdfs)),
        hesitation_columns=hesitation_columns,
        context_vectors=_context_vectors(library, affinities, references, parameters.contexts, contexts * is_corrected),
        steady_steps=settings.steady_steps,
        is_corrected=is_corrected,
    )
