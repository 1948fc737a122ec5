"""Analysis by synthesis: moves production parameters until the synthesiser matches the aligned speech."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from synthrec.fitting.accumulators import ProductionAccumulators
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.framing import to_db
from synthrec.library.schema import CURVE_HZ
from synthrec.library.types import Branch, Library, Segment
from synthrec.synthesis import controls as c
from synthrec.synthesis.catalogue import segment_of
from synthrec.synthesis.prototypes import Prototyper, sound_controls


class _GaussNewton(NamedTuple):
    frames_per_observation: float = 8.0  # neighbouring frames, and copies of them, say much the same
    max_observations: float = (
        300.0  # past this, what is left is the model's own error, which must not outvote the prior
    )
    max_contexts: int = 700  # of one segment
    reach: float = 2.5  # a parameter stays within this many standard deviations of its prior
    min_spacing: float = 1.08  # the ratio of neighbouring resonances


GAUSS_NEWTON = _GaussNewton()
_PRIOR = np.zeros(c.WIDTH)  # standard deviations; of the logarithm, for what is in Hz
_PRIOR[c.FORMANTS] = (0.08, 0.06, 0.05, 0.04, 0, 0)
_PRIOR[c.BANDWIDTHS] = (0.3, 0.3, 0.3, 0.3, 0, 0)
_PRIOR[c.LEVELS] = 5.0
_PRIOR[c.TILT] = 4.0
_PRIOR[[c.PULL_LEFT, c.PULL_RIGHT]] = 0.1
_PRIOR[c.NASAL_FILTER] = 0.3
_PRIOR[c.FRICATIVE_FILTER] = 0.3
_PRIOR[c.NASAL_POLES] = 0.07
_PRIOR[c.NASAL_ZEROS] = 0.15
_PRIOR[c.FRICATIVE_POLES] = 0.1
_LINEAR = np.zeros(c.WIDTH, bool)
_LINEAR[c.LEVELS] = _LINEAR[[c.TILT, c.PULL_LEFT, c.PULL_RIGHT]] = True


def _free(row: np.ndarray, segment: Segment) -> np.ndarray:
    """The parameters that this segment has and that speech can show."""
    free = (_PRIOR > 0) & (_LINEAR | (row > 0))
    free[c.LEVELS] = row[c.LEVELS] > c.SILENT_DB
    free[c.TILT] = free[c.VOICE]
    free[c.BANDWIDTHS] &= free[c.VOICE] | free[c.ASPIRATION]
    free[c.FORMANTS] &= segment.has_formants and not any(segment.secondary_shift_hz)
    free[[c.PULL_LEFT, c.PULL_RIGHT]] = segment.has_formants
    return np.flatnonzero(free)


def _moved(start: np.ndarray, deviations: np.ndarray) -> np.ndarray:
    """The control row that lies so many standard deviations from `start`, kept within the format's limits."""
    change = deviations * _PRIOR
    row = np.where(_LINEAR, start + change, start * np.exp(np.where(_LINEAR, 0, change)))
    row[c.LEVELS] = np.where(start[c.LEVELS] > c.SILENT_DB, np.clip(row[c.LEVELS], -90, 30), start[c.LEVELS])
    row[c.TILT] = np.clip(row[c.TILT], 0, 50)
    gradients = np.clip(row[[c.PULL_LEFT, c.PULL_RIGHT]], 0, 1)
    row[[c.PULL_LEFT, c.PULL_RIGHT]] = gradients / max(1, gradients.sum() / 0.95)
    for widths in (
        c.BANDWIDTHS,
        c.NASAL_POLE_WIDTHS,
        c.NASAL_ZERO_WIDTHS,
        c.FRICATIVE_POLE_WIDTHS,
        c.FRICATIVE_ZERO_WIDTHS,
    ):
        row[widths] = np.clip(row[widths], 30, 8000) * (start[widths] > 0)
    for poles in (c.FORMANTS, c.NASAL_POLES, c.NASAL_ZEROS, c.FRICATIVE_POLES, c.FRICATIVE_ZEROS):
        steps = GAUSS_NEWTON.min_spacing ** np.arange(poles.stop - poles.start)
        spaced = np.maximum.accumulate(np.maximum(row[poles], 100) / steps)
        row[poles] = np.minimum(spaced, 12000 / steps[-1]) * steps * (start[poles] > 0)
    return row


def _deviations(row: np.ndarray, start: np.ndarray) -> np.ndarray:
    change = np.where(_LINEAR, row - start, np.log(np.maximum(row, 1) / np.maximum(start, 1)))
    return np.divide(change, _PRIOR, out=np.zeros(c.WIDTH), where=_PRIOR > 0)


def _with_controls(segment: Segment, row: np.ndarray) -> Segment:
    """Rounded as a person would write it."""

    def hz(part: slice) -> tuple[float, ...]:
        return tuple(np.round(row[part]).tolist())

    def db(index: int) -> float:
        return round(float(row[index]), 1)

    nasal = Branch(db(c.NASAL), *map(hz, (c.NASAL_POLES, c.NASAL_POLE_WIDTHS, c.NASAL_ZEROS, c.NASAL_ZERO_WIDTHS)))
    frication = Branch(
        db(c.FRICATION),
        *map(hz, (c.FRICATIVE_POLES, c.FRICATIVE_POLE_WIDTHS, c.FRICATIVE_ZEROS, c.FRICATIVE_ZERO_WIDTHS)),
    )
    moved = replace(
        segment,
        bandwidths_hz=hz(c.BANDWIDTHS),
        voice_db=db(c.VOICE),
        aspiration_db=db(c.ASPIRATION),
        tilt_db=db(c.TILT),
        nasal=segment.nasal and nasal,
        frication=segment.frication and frication,
        coarticulation=tuple(np.round(row[[c.PULL_LEFT, c.PULL_RIGHT]], 2).tolist()),
    )
    return moved if any(segment.secondary_shift_hz) else moved.with_targets(hz(c.FORMANTS))


def _curve_step(squares: np.ndarray, products: np.ndarray, centres_hz: np.ndarray) -> np.ndarray:
    """The smooth change of a response curve that best explains a mean residual."""
    knots = np.eye(len(CURVE_HZ))
    design = np.array([np.interp(np.log(centres_hz), np.log(CURVE_HZ), knot) for knot in knots]).T
    roughness = np.diff(knots, axis=0)
    normal = (
        design.T @ (squares[:, None] * design) + 50 * knots + (50 + 0.01 * squares.mean()) * roughness.T @ roughness
    )
    return np.linalg.solve(normal, design.T @ products)


def _shifted(curve_db: tuple[float, ...], step: np.ndarray) -> tuple[float, ...]:
    return tuple(np.round(np.clip(curve_db + step, -60, 60), 1).tolist())


def fit_curves(stats: ProductionAccumulators, library: Library, one_speaker: bool) -> Library:
    """Each voice's source from voiced frames.

    For one speaker, the channel is fitted too, from unvoiced frames, and all the voices move together.
    """
    compiled = stats.compiled
    centres = stats.compiled.centres_hz
    squares = stats.curve_squares
    products = stats.curve_products.copy()
    count = len(compiled.voices)
    channel = _curve_step(squares[count], products[count], centres) * one_speaker
    common = _curve_step(squares[:count].sum(axis=0), products[:count].sum(axis=0), centres)
    products -= squares * np.interp(np.log(centres), np.log(CURVE_HZ), common)
    own = {
        voice.name: _curve_step(squares[at], products[at], centres)
        for at, voice in enumerate(compiled.voices)
        if not one_speaker
    }
    voices = (
        replace(voice, source_db=_shifted(voice.source_db, common - channel + own.get(voice.name, 0)))
        for voice in library.voices
    )
    return replace(library, channel_db=_shifted(library.channel_db, channel), voices=tuple(voices))


def fit_segments(stats: ProductionAccumulators, library: Library, prior: Library) -> Library:
    """One Gauss-Newton step for each segment in turn, over every context that it sounds in or borders on.

    A change of d dB in a prototype changes the noisy prototype by about share * d, so all the frames of
    one sound in one voice reduce to a target spectrum and a weight for each channel.
    """
    compiled = stats.compiled
    settings = stats.compiled.settings
    sounds = compiled.catalogue.sounds
    pairs = np.flatnonzero(stats.sound_squares.any(axis=1))
    voice, sound = np.divmod(pairs, len(sounds))
    squares = stats.sound_squares[pairs] / GAUSS_NEWTON.frames_per_observation
    channels = len(compiled.centres_hz)
    # Adaptation explains what differs between utterances. Its mean belongs to the library.
    frames = max(stats.speech_frames, 1)
    products = stats.sound_products[pairs] + stats.sound_shares[pairs] * stats.adaptation / frames
    targets = to_db(compiled.prototypes.power[voice, sound, :channels]) / compiled.exponent
    targets = targets + np.clip(products / (stats.sound_squares[pairs] + 1e-9), -30, 30)
    covariance = stats.level_products / frames + 4 * np.eye(channels)
    whitening = np.linalg.inv(np.linalg.cholesky(covariance))

    by_name = {speaker.name: speaker for speaker in library.voices}
    frontend = BarkFrontend()
    prototypers = [Prototyper(library, by_name[speaker.name], frontend, settings) for speaker in compiled.voices]
    table = c.control_table(library.segments.values())
    starts = c.control_table(prior.segments.values())
    owners = np.column_stack([segment_of(sounds[name][sound]) for name in ("unit", "left", "right")])
    mass = squares.mean(axis=1)

    def errors(rows: np.ndarray, index: int, trials: list[np.ndarray]) -> np.ndarray:
        controls = []
        for trial in trials:
            table[index] = trial
            controls.append(sound_controls(sounds[sound[rows]], library, True, table))
        stacked = np.array(controls)
        made = np.empty((len(trials), len(rows), channels))
        for at in np.unique(voice[rows]):
            own = voice[rows] == at
            made[:, own] = (
                prototypers[at].levels_db(stacked[:, own].reshape(-1, c.WIDTH)).reshape(len(trials), -1, channels)
            )
        return ((made - targets[rows]) * np.sqrt(squares[rows]) @ whitening.T).reshape(len(trials), -1)

    segments = dict(library.segments)
    for index, (name, segment) in enumerate(library.segments.items()):
        start = starts[index]
        free = _free(table[index], segment)
        is_own = owners[:, 0] == index
        # Most of the noises are in the augmented copies, which these statistics do not hold.
        if not len(free) or name in library.noises or mass[is_own].sum() < 0.2:
            continue
        relevance = mass * np.where(is_own, 1, 0.3 * (owners == index).any(axis=1))
        rows = np.argsort(-relevance, kind="stable")[: min(GAUSS_NEWTON.max_contexts, np.count_nonzero(relevance))]
        data_weight = min(1.0, GAUSS_NEWTON.max_observations / mass[rows[is_own[rows]]].sum().clip(1e-9))
        now = _deviations(table[index], start)
        nudge = 0.05
        error, *nudged = errors(
            rows, index, [_moved(start, now + step) for step in (0, *(nudge * np.eye(c.WIDTH)[free]))]
        )
        jacobian = (np.array(nudged) - error) / nudge
        step = np.zeros(c.WIDTH)
        step[free] = -np.linalg.solve(
            data_weight * jacobian @ jacobian.T + 2 * np.eye(len(free)), data_weight * jacobian @ error + now[free]
        )
        tried = [
            np.clip(now + size * np.clip(step, -1.5, 1.5), -GAUSS_NEWTON.reach, GAUSS_NEWTON.reach)
            for size in (0, 0.4, 1)
        ]
        losses = data_weight * (errors(rows, index, [_moved(start, trial) for trial in tried]) ** 2).sum(
            axis=1
        ) + np.square(tried).sum(axis=1)
        table[index] = _moved(start, tried[int(losses.argmin())])
        segments[name] = _with_controls(segment, table[index])
    return replace(library, segments=segments)
