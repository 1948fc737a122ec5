"""The first pass's classes, and their Gaussians in the form that its kernel takes."""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.prototypes import Prototyper
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.running import CHANNELS, steady_inputs
from synthrec.kernels.lanes import LANES, aligned, padded
from synthrec.library.arrays import OFFSET, ONSET, STEADY
from synthrec.library.coarse import (
    BACKGROUND_MIXTURES,
    COMPONENTS,
    DIMENSIONS,
    LEFT,
    NO_NEIGHBOURS,
    POINT,
    RIGHT,
    SCALES,
    Class,
    Coarse,
    Gaussians,
    Neighbours,
)
from synthrec.library.model import Library
from synthrec.network.coarse import SKIP_COST, STAY_COSTS, coarse_classes, term_rows
from synthrec.settings import Settings
from synthrec.synthesis.controls import control_table

BACKGROUND_DB = -30.0  # in each channel: the noise from which the background's offsets are measured
LOOP_COST = 3.0  # of each segment in the loop that stands for any speech
BACKGROUND_LEAD = 0.5  # nats a step: it is likelier than any one class of speech
NEVER = 1e6
# The Gaussians take a point in 16 bits, which halves their cache, and with AVX-512 VNNI their time too.
MOST_VALUE, VALUE_STEPS, SQUARE_STEPS = 22.0, 256.0, 64.0  # in a unit
UNIT, CONSTANT, ROWS = range(DIMENSIONS, DIMENSIONS + 3)
ENTER, FOLLOW, STAY, LEAVE = range(4)


def coarse_prototypes(library: Library, backgrounds: int = BACKGROUND_MIXTURES) -> np.ndarray:
    """[classes + backgrounds, COMPONENTS, INPUTS]. Each component takes the voice nearest to its size."""
    controls, frontend = control_table(library.segments.values()), BarkFrontend()
    voices = [min(library.voices, key=lambda voice: abs(voice.scale - scale)) for scale in SCALES]
    made = {
        voice: steady_inputs(Prototyper(library, voice, frontend, Settings()).levels_db(controls))
        for voice in set(voices)
    }
    position = {name: at for at, name in enumerate(library.segments)}
    spoken = np.stack([made[voice] for voice in voices], axis=1)[
        [position[name] for name, _ in coarse_classes(library)]
    ]
    noise = steady_inputs(np.full((1, CHANNELS), BACKGROUND_DB))
    return np.concatenate([spoken, np.tile(noise, (backgrounds, COMPONENTS, 1))])


class CoarseModel(NamedTuple):
    """A lane for each class. The background's mixtures follow in whole vectors of their own."""

    transform: np.ndarray  # float32 [INPUTS + 1, POINT]
    factors: np.ndarray  # [vectors, COMPONENTS, ROWS, LANES]; see `_packed`
    loop: np.ndarray  # float32 [4, columns]: the costs of ENTER, FOLLOW, STAY and LEAVE in a free loop of the segments
    pause: int  # the column of the background; any speech has the next one
    neighbours: np.ndarray  # float32 [terms, POINT]; see `term_rows`


def _chosen(library: Library, coarse: Coarse, key: Class) -> Gaussians:
    segment, phase = library.segments[key[0]], key[1]
    keys = ((segment.manner, phase), (segment.manner, STEADY), (segment.excitation, phase), ("voiced", STEADY))
    borrowed = (coarse.by_manner[key] for key in keys if key in coarse.by_manner)
    return coarse.by_segment.get(key) or next(borrowed, None) or next(iter(coarse.by_manner.values()))


def _loop(classes: list[Class], library: Library, columns: int) -> np.ndarray:
    costs = aligned((4, columns))
    costs[:] = NEVER
    for column, (name, phase) in enumerate(classes):
        skip = SKIP_COST * bool(library.segments[name].transition_states)
        costs[:, column] = {
            ONSET: (LOOP_COST, NEVER, STAY_COSTS[ONSET], NEVER),
            STEADY: (LOOP_COST + skip, 0 if skip else NEVER, STAY_COSTS[STEADY], skip),
            OFFSET: (NEVER, 0, STAY_COSTS[OFFSET], 0),
        }[phase]
    costs[:, padded(len(classes))] = LOOP_COST, NEVER, 0, 0
    return costs


def _neighbours(library: Library, fitted: Neighbours) -> np.ndarray:
    count = len(library.segments)
    table = aligned((1 + 2 * count * count, POINT))
    called = ["" if library.is_pause(name) else name for name in library.segments]
    known = np.array([at for at, name in enumerate(called) if name in fitted.names], int)
    places = np.array([fitted.names.index(called[at]) for at in known], int)
    spoken = np.array([called[at] != "" for at in known], bool)
    for side in (LEFT, RIGHT):
        table[term_rows(side, known[spoken, None], known, count)] = fitted.terms[side][np.ix_(places[spoken], places)]
    return table


def _packed(squares: np.ndarray, linears: np.ndarray, constants: np.ndarray) -> np.ndarray:
    """[..., ROWS]: for each dimension the factors of y² and y as two int16; then what a UNIT of their sum costs."""
    pairs = np.stack([squares / SQUARE_STEPS, linears / VALUE_STEPS], axis=-1)
    most_sum = np.sum(squares * MOST_VALUE**2 + np.abs(linears) * MOST_VALUE, axis=-1)
    units = np.maximum(np.abs(pairs).max(axis=(-2, -1)) / 32000, most_sum / 2e9)
    rows = np.empty((*constants.shape, ROWS), np.float32)
    rows.view(np.int16)[..., : 2 * DIMENSIONS] = np.rint(pairs / units[..., None, None]).reshape(*units.shape, -1)
    rows[..., UNIT], rows[..., CONSTANT] = units, constants
    return rows


def make_coarse_model(library: Library, coarse: Coarse, offsets: bool) -> CoarseModel:
    classes, backgrounds = coarse_classes(library), len(coarse.background.constants)
    spoken = Gaussians(*map(np.array, zip(*(_chosen(library, coarse, key) for key in classes), strict=True)))
    spoken = spoken if offsets else spoken._replace(offsets=0 * spoken.offsets)
    every = Gaussians(*map(np.concatenate, zip(spoken, coarse.background, strict=True)))
    own = coarse.transform[:, :DIMENSIONS]
    means = coarse_prototypes(library, backgrounds) @ own[:-1] + own[-1] + every.offsets
    halves, pause = np.exp(every.log_precisions) / 2, padded(len(classes))
    columns = np.append(np.arange(len(classes)), pause + np.arange(backgrounds))
    rows = np.zeros((pause + padded(backgrounds), COMPONENTS, ROWS), np.float32)
    rows[:, :, CONSTANT] = NEVER
    constants = every.constants + np.sum(halves * means**2 - every.log_precisions / 2, axis=2)
    rows[columns] = _packed(halves, -2 * halves * means, constants)
    rows[pause:, :, CONSTANT] += np.log(backgrounds) - BACKGROUND_LEAD  # together they are one class
    factors, transform = aligned((len(rows) // LANES, *rows.shape[1:], LANES)), aligned(coarse.transform.shape)
    factors[:], transform[:] = np.moveaxis(rows.reshape(-1, LANES, *rows.shape[1:]), 1, -1), coarse.transform
    neighbours = _neighbours(library, coarse.neighbours if offsets else NO_NEIGHBOURS)
    return CoarseModel(transform, factors, _loop(classes, library, pause + LANES), pause, neighbours)
