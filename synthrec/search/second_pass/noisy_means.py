"""A prototype's mean in noise. Once transformed, it stays in a line of the cache until the noise floor changes."""

import numpy as np

from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import (
    LANES,
    load,
    load_one,
    log,
    maximum,
    multiply_add,
    splat,
    store,
    total,
)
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
from synthrec.search.second_pass.score_cache import SPEECH_SHARE, ScoreCache
from synthrec.search.second_pass.transforms import store_input, transform_mean

_MASKING_EDGES = tuple((degree / MASKINGS) ** (1 / CONDITIONING.masking_power) for degree in range(1, MASKINGS))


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
        store_input(cache.pairs, at, load(cache.mean, at))
    for rank in range(scored):
        component = gaussians.shortlist[pdf, condition, rank]
        cache.components[line, rank] = component
        cache.factors[line, rank] = gaussians.factors[condition, component]
        transform_mean(gaussians, cache.pairs, component, cache.mean_rows, (line * scored + rank) * width)
    return condition
