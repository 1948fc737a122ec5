"""The cost of a frame against a prototype, under a path's adaptation.

Frames and means each pass through the transforms of a pdf's components (see model/gaussians.py), and only when first
needed. A transformed mean stays in a line of the cache until the noise floor changes.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import (
    LANES,
    add_pair_products,
    choose,
    from_integers,
    load,
    load_half,
    load_one,
    log,
    maximum,
    minimum,
    multiply_add,
    splat,
    store,
    store_half,
    store_shorts,
    swap_halves,
    total,
)
from synthrec.model.adaptation import CHANNEL, COEFFICIENTS
from synthrec.model.gaussians import PackedGaussians
from synthrec.model.parameters import CONDITIONING, MASKINGS
from synthrec.model.second_pass import (
    DELTA,
    DELTA_DELTA,
    DELTA_DELTA_RATE,
    DELTA_RATE,
    FOLLOWING,
    GAIN,
    PDF,
    PREVIOUS,
    SOUND,
    Prototypes,
)
from synthrec.model.whitening import INPUT_SCALE, MAX_INPUT
from synthrec.search.pruning import NO_WINNER, cost_of, ranked

BLOCK = 4  # frames transformed together, so that a component's matrix is fetched a quarter as often
SPEECH_SHARE = 0  # the row of `ScoreCache.spectra` beside DELTA and DELTA_DELTA
_MAX_DIMENSIONS = 3 * LANES
_MASKING_EDGES = tuple((degree / MASKINGS) ** (1 / CONDITIONING.masking_power) for degree in range(1, MASKINGS))


class Frames(NamedTuple):
    features: np.ndarray  # float32 [frames + BLOCK, dimensions]
    floors: np.ndarray  # float32 [floors, padded channels], as power to the exponent of the Gaussians
    floor_of: np.ndarray  # int64 [frames]


class ScoreCache(NamedTuple):
    """What scoring has worked out so far. A stamp is the time, on the decoder's clock, for which an entry holds."""

    # By component
    frame_rows: np.ndarray  # float32 [components, BLOCK, width]: the transformed frames
    frame_stamps: np.ndarray  # int64: of the first of those
    stale: np.ndarray  # uint32 [components + 1]: a list of those whose frames must be transformed anew
    # By line
    mean_rows: np.ndarray  # float32 [lines, scored components, width]: the transformed mean
    components: np.ndarray  # uint32 [lines, scored components]
    factors: np.ndarray  # float32, likewise
    # By voice and prototype
    line_of: np.ndarray  # uint32
    line_stamps: np.ndarray  # int64
    # Of the mean that was last made
    spectra: np.ndarray  # float32 [3, padded channels]: SPEECH_SHARE, DELTA and DELTA_DELTA
    mean: np.ndarray  # float32 [dimensions + 2 * LANES]
    # Scratch space
    pairs: np.ndarray  # [BLOCK * dimensions / 2 + LANES]: what is being transformed, in 16 bits
    unexplained: np.ndarray  # float32 [scored components, LANES]


@inline
def _store_input(pairs: np.ndarray, at: int, values: np.ndarray) -> None:
    limited = minimum(maximum(values, splat(-MAX_INPUT)), splat(MAX_INPUT))
    store_shorts(pairs, at // 2, limited * splat(INPUT_SCALE))


@inline
def take_frames(gaussians: PackedGaussians, frames: Frames, cache: ScoreCache, frame: int) -> None:
    """The BLOCK from this one on, for `transform_frames`."""
    for at in range(0, BLOCK * gaussians.dimensions, LANES):
        _store_input(cache.pairs, at, load(frames.features, frame * gaussians.dimensions + at))


@inline
def transform_frames(gaussians: PackedGaussians, cache: ScoreCache, component: int) -> None:
    """Passes the frames that were just taken through a component's transform."""
    pairs = gaussians.dimensions // 2
    width = gaussians.scales.shape[1]
    target = component * BLOCK * width
    at = component * gaussians.transform.shape[1] * LANES
    for column in range(0, width, LANES):
        a = b = c = d = splat(0)
        for pair in range(min(pairs, (column + LANES) // 2)):  # the whitening is triangular
            weights = load(gaussians.transform, at)
            at += LANES
            a = add_pair_products(load_one(cache.pairs, pair), weights, a)
            b = add_pair_products(load_one(cache.pairs, pairs + pair), weights, b)
            c = add_pair_products(load_one(cache.pairs, 2 * pairs + pair), weights, c)
            d = add_pair_products(load_one(cache.pairs, 3 * pairs + pair), weights, d)
        scale = load(gaussians.scales, component * width + column)
        store(cache.frame_rows, target + column, from_integers(a) * scale)
        store(cache.frame_rows, target + width + column, from_integers(b) * scale)
        store(cache.frame_rows, target + 2 * width + column, from_integers(c) * scale)
        store(cache.frame_rows, target + 3 * width + column, from_integers(d) * scale)


@inline
def refresh_frame(
    gaussians: PackedGaussians, frames: Frames, cache: ScoreCache, line: int, frame: int, now: int
) -> None:
    """Makes sure that the frame, whose time is `now`, is transformed for the components of a line."""
    for rank in range(cache.components.shape[1]):
        component = cache.components[line, rank]
        if not 0 <= now - cache.frame_stamps[component] < BLOCK:
            cache.frame_stamps[component] = now
            take_frames(gaussians, frames, cache, frame)
            transform_frames(gaussians, cache, component)


@inline
def _products(gaussians: PackedGaussians, pairs: np.ndarray, count: int, first: int) -> np.ndarray:
    """Of so many pairs with the columns whose weights begin at `first`, before their scales."""
    sums = splat(0)
    for pair in range(count):
        sums = add_pair_products(load_one(pairs, pair), load(gaussians.transform, first + pair * LANES), sums)
    return from_integers(sums)


@inline
def _transform_mean(gaussians: PackedGaussians, pairs: np.ndarray, component: int, out: np.ndarray, first: int) -> None:
    """Also adds the component's offset."""
    width = gaussians.scales.shape[1]
    at = component * gaussians.transform.shape[1] * LANES
    for column in range(0, width, LANES):
        count = min(gaussians.dimensions, column + LANES) // 2
        scale = load(gaussians.scales, component * width + column)
        offset = load(gaussians.offsets, component * width + column)
        store(out, first + column, multiply_add(_products(gaussians, pairs, count, at), scale, offset))
        at += count * LANES


@inline
def _noisy_db(gaussians: PackedGaussians, power: np.ndarray, floor: np.ndarray) -> np.ndarray:
    noisy = power + floor if gaussians.adds_noise else maximum(power, floor)
    return splat(4.342944819 / gaussians.exponent) * log(noisy)


@inline
def _append_delta_cepstra(gaussians: PackedGaussians, cache: ScoreCache) -> None:
    """From `cache.spectra` to the end of `cache.mean`."""
    channels = len(gaussians.dct)
    span = cache.spectra.shape[1]
    delta = delta_delta = splat(0)
    for channel in range(channels):
        weights = load(gaussians.dct, channel * LANES)
        delta = multiply_add(load_one(cache.spectra, DELTA * span + channel), weights, delta)
        delta_delta = multiply_add(load_one(cache.spectra, DELTA_DELTA * span + channel), weights, delta_delta)
    store(cache.mean, channels, delta)
    store(cache.mean, channels + gaussians.delta_cepstra, delta_delta)


@inline
def _noisy_mean(
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    floors: np.ndarray,
    cache: ScoreCache,
    voice: int,
    prototype: int,
    floor_id: int,
) -> float:
    """Model combination: adds the noise to the three corrected sounds of a prototype, and takes the deltas of those.

    Fills `cache.mean`, and returns the mean share of speech in the channels.
    """
    _, sounds, span = prototypes.power.shape
    parts = prototypes.parts
    by_context = prototypes.corrections
    by_voice = prototypes.voice_corrections
    context_row = 3 * span * prototype
    voice_row = 3 * span * (voice * len(gaussians.is_speech) + parts[prototype, PDF])
    mean_share = splat(0)
    for at in range(0, span, LANES):
        floor = load(floors, floor_id * span + at)
        gain = load(by_context, context_row + GAIN * span + at) * load(by_voice, voice_row + GAIN * span + at)
        speech = gain * load(prototypes.power, (voice * sounds + parts[prototype, SOUND]) * span + at)
        share = speech / (speech + floor)
        level = _noisy_db(gaussians, speech, floor)
        mean_share = multiply_add(share, load(gaussians.channel_weights, at), mean_share)
        store(cache.spectra, SPEECH_SHARE * span + at, share)
        store(cache.mean, at, level)
        if gaussians.delta_cepstra:
            speech = gain * load(prototypes.power, (voice * sounds + parts[prototype, PREVIOUS]) * span + at)
            before = _noisy_db(gaussians, speech, floor)
            speech = gain * load(prototypes.power, (voice * sounds + parts[prototype, FOLLOWING]) * span + at)
            after = _noisy_db(gaussians, speech, floor)
            delta = (after - before) * splat(prototypes.rates[prototype, DELTA_RATE])
            delta_delta = (after + before - level - level) * splat(prototypes.rates[prototype, DELTA_DELTA_RATE])
            for row, change in ((DELTA, delta), (DELTA_DELTA, delta_delta)):
                correction = load(by_context, context_row + row * span + at) + load(
                    by_voice, voice_row + row * span + at
                )
                store(cache.spectra, row * span + at, multiply_add(share, correction, change))
    if gaussians.delta_cepstra:
        _append_delta_cepstra(gaussians, cache)
    return total(mean_share)


@inline
def make_mean(
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    floors: np.ndarray,
    cache: ScoreCache,
    voice: int,
    prototype: int,
    floor_id: int,
) -> int:
    """Puts the noisy prototype in `cache.mean`. Returns the condition, which picks the mixture weights."""
    noise_share = max(1 - _noisy_mean(gaussians, prototypes, floors, cache, voice, prototype, floor_id), 0.0)
    masking = 0
    for edge in _MASKING_EDGES:
        masking += noise_share >= edge
    return prototypes.first_conditions[voice * len(gaussians.is_speech) + prototypes.parts[prototype, PDF]] + masking


@inline
def fill_line(
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    floors: np.ndarray,
    cache: ScoreCache,
    voice: int,
    prototype: int,
    floor_id: int,
    line: int,
) -> int:
    """With the noisy prototype, through the transform of each shortlisted component. Returns the condition."""
    pdf = prototypes.parts[prototype, PDF]
    condition = make_mean(gaussians, prototypes, floors, cache, voice, prototype, floor_id)
    scored = cache.components.shape[1]
    width = gaussians.scales.shape[1]
    for at in range(0, gaussians.dimensions, LANES):
        _store_input(cache.pairs, at, load(cache.mean, at))
    for rank in range(scored):
        component = gaussians.shortlist[pdf, condition, rank]
        cache.components[line, rank] = component
        cache.factors[line, rank] = gaussians.factors[condition, component]
        _transform_mean(gaussians, cache.pairs, component, cache.mean_rows, (line * scored + rank) * width)
    return condition


# In what follows, a path's coefficients of adaptation are the half vector at `adaptation[at]`. The last vector of a
# transformed residual is its projection: B'P r in one half, and G r in the other.


@inline
def _explained(gaussians: PackedGaussians, component: int, adaptation: np.ndarray, at: int) -> np.ndarray:
    """The part of a residual's projection that the coefficients account for."""
    first = component * COEFFICIENTS * LANES
    even = odd = splat(0)
    for index in range(0, COEFFICIENTS, 2):
        if index <= CHANNEL or gaussians.coefficients > CHANNEL + 1:
            row = first + index * LANES
            even = multiply_add(load_one(adaptation, at + index), load(gaussians.coupling, row), even)
            odd = multiply_add(load_one(adaptation, at + index + 1), load(gaussians.coupling, row + LANES), odd)
    return even + odd


@inline
def _adapt(gaussians: PackedGaussians, unexplained: np.ndarray, adaptation: np.ndarray, at: int, row: int) -> None:
    """Moves the coefficients on by a frame, under a row of the schedule."""
    rate = load(gaussians.schedule, 3 * row * LANES)
    low = load(gaussians.schedule, (3 * row + 1) * LANES)
    high = load(gaussians.schedule, (3 * row + 2) * LANES)
    moved = multiply_add(swap_halves(unexplained), rate, load_half(adaptation, at))
    store_half(adaptation, at, minimum(maximum(moved, low), high))


@inline
def _frame_row(gaussians: PackedGaussians, cache: ScoreCache, component: int, now: int) -> int:
    return (component * BLOCK + now - cache.frame_stamps[component]) * gaussians.scales.shape[1]


@inline
def score(
    gaussians: PackedGaussians, cache: ScoreCache, line: int, now: int, adaptation: np.ndarray, at: int, row: int
) -> tuple[np.float32, np.int64]:
    """Scores the frame of the time `now` against a line, and then adapts under a `row` of the schedule.

    Returns what `to_costs` turns into a cost, and the best component.
    """
    width = gaussians.scales.shape[1]
    scored = cache.components.shape[1]
    last = width - LANES
    mean = line * scored * width
    if gaussians.adapts_first:
        winner = np.int64(cache.components[line, 0])
        frame = _frame_row(gaussians, cache, winner, now)
        projection = load(cache.frame_rows, frame + last) - load(cache.mean_rows, mean + last)
        _adapt(gaussians, projection - _explained(gaussians, winner, adaptation, at), adaptation, at, row)

    coefficients = load_half(adaptation, at)
    best = NO_WINNER
    for rank in range(scored):
        component = np.int64(cache.components[line, rank])
        frame = _frame_row(gaussians, cache, component, now)
        squares = unexplained = splat(0)
        for column in range(0, _MAX_DIMENSIONS, LANES):  # a fixed count, so that the loop unrolls
            if column < last:
                residual = load(cache.frame_rows, frame + column) - load(cache.mean_rows, mean + column)
                squares = multiply_add(residual, residual, squares)
        if gaussians.coefficients:
            projection = load(cache.frame_rows, frame + last) - load(cache.mean_rows, mean + last)
            unexplained = projection - _explained(gaussians, component, adaptation, at)
            squares = squares - coefficients * (projection + unexplained)
        value = max(total(squares), np.float32(0))
        if gaussians.dof:
            value = (np.float32(gaussians.dof) + value) * cache.factors[line, rank]
        best = min(best, ranked(value, rank))
        store(cache.unexplained, rank * LANES, unexplained)
        mean += width
    if gaussians.coefficients:
        _adapt(gaussians, load(cache.unexplained, np.uint32(best) * LANES), adaptation, at, row)
    return cost_of(best), np.int64(cache.components[line, np.uint32(best)])


@inline
def squared_distance(
    gaussians: PackedGaussians,
    cache: ScoreCache,
    pdf: int,
    line: int,
    age: int,
    adaptation: np.ndarray,
    at: int,
    row: int,
    pace: np.ndarray,
) -> np.float32:
    """`score` under the Euclidean distance, for less work. `age` is the frame's place in the pdf's BLOCK.

    The coefficients move `pace` times as far as in one frame.
    """
    width = gaussians.scales.shape[1]
    last = width - LANES
    frame = (pdf * BLOCK + age) * width
    mean = line * width
    projection = load(cache.frame_rows, frame + last) - load(cache.mean_rows, mean + last)
    unexplained = projection - _explained(gaussians, pdf, adaptation, at)
    squares = splat(0)
    for column in range(0, _MAX_DIMENSIONS, LANES):
        if column >= last:
            break
        residual = load(cache.frame_rows, frame + column) - load(cache.mean_rows, mean + column)
        squares = multiply_add(residual, residual, squares)
    squares = squares - load_half(adaptation, at) * (projection + unexplained)
    _adapt(gaussians, unexplained * pace, adaptation, at, row)
    return total(squares)


@inline
def adapt_only(
    gaussians: PackedGaussians,
    frames: Frames,
    cache: ScoreCache,
    component: int,
    frame: int,
    adaptation: np.ndarray,
    at: int,
    row: int,
) -> None:
    """Adapts as `score` does, but against `cache.mean` under one component, and without working out a cost."""
    size = gaussians.dimensions
    for index in range(0, size, LANES):
        _store_input(cache.pairs, index, load(frames.features, frame * size + index) - load(cache.mean, index))
    first = ((component + 1) * gaussians.transform.shape[1] - size // 2) * LANES  # of the projection's weights
    last = (component + 1) * gaussians.scales.shape[1] - LANES
    products = _products(gaussians, cache.pairs, size // 2, first)
    projection = products * load(gaussians.scales, last) - load(gaussians.offsets, last)
    for _ in range(1 + gaussians.adapts_first):
        _adapt(gaussians, projection - _explained(gaussians, component, adaptation, at), adaptation, at, row)


@inline
def schedule_row(gaussians: PackedGaussians, pdf: int, speech_frames: int) -> int:
    return choose(gaussians.is_loud_noise[pdf], len(gaussians.schedule) - 1, np.int64(speech_frames))


@inline
def count_speech(gaussians: PackedGaussians, pdf: int, speech_frames: int) -> int:
    """A path's frames of speech after one more frame in this pdf, as far as the schedule goes."""
    return min(np.int64(speech_frames) + gaussians.is_speech[pdf], len(gaussians.schedule) - 2)


@inline
def to_costs(gaussians: PackedGaussians, values: np.ndarray, count: int) -> None:
    """Takes the logarithm that Student's t needs of the results of `score`, in place."""
    if gaussians.dof:
        inverse_dof = splat(1 / gaussians.dof)
        log_scale = splat(gaussians.log_scale)
        for at in range(0, count, LANES):
            store(values, at, log_scale * log(maximum(load(values, at) * inverse_dof, splat(1e-30))))
