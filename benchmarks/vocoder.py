"""Speech with its vowels held and pitched: singing, and hesitations. No set of ours has either."""

import numpy as np
import scipy.ndimage
import scipy.signal

from benchmarks.corpora import RATE

HOP = RATE // 100
_STFT = scipy.signal.ShortTimeFFT(scipy.signal.get_window("hann", 512), HOP, RATE)
_CEPSTRA = 30  # of an envelope: too few to show the harmonics
_VOWEL_RANGE_DB = 10  # under the loudest frame nearby
_MAJOR_SCALE = np.array([0, 2, 4, 5, 7, 9, 11, 12, 14, 16])


def _envelopes(samples: np.ndarray) -> np.ndarray:
    """[frames, bins] of amplitude, with the power of each frame."""
    power = np.abs(_STFT.stft(samples)).T ** 2 + 1e-14
    cepstra = np.fft.irfft(np.log(scipy.ndimage.maximum_filter1d(power, 5, axis=1)))
    cepstra[:, _CEPSTRA : 1 - _CEPSTRA] = 0
    smooth = np.exp(np.fft.rfft(cepstra).real)
    return np.sqrt(smooth * (power.sum(axis=1) / smooth.sum(axis=1))[:, None])


def _band_db(envelopes: np.ndarray, low_hz: float, high_hz: float) -> np.ndarray:
    return 10 * np.log10(np.square(envelopes[:, (low_hz < _STFT.f) & (high_hz > _STFT.f)]).sum(axis=1))


def _resynthesised(
    envelopes: np.ndarray, places: np.ndarray, pitch_hz: np.ndarray, random: np.random.Generator
) -> np.ndarray:
    """Each new frame has a place among the old ones, and a pitch."""
    before = np.minimum(places.astype(int), len(envelopes) - 2)
    share = (places - before)[:, None]
    held = envelopes[before] * (1 - share) + envelopes[before + 1] * share
    cycles = np.cumsum(pitch_hz.repeat(HOP)) / RATE
    pulses = np.diff(np.floor(cycles), prepend=0) * np.sqrt(RATE / pitch_hz.repeat(HOP))
    is_voiced = (_band_db(held, 80, 1200) > _band_db(held, 2500, 8000)).repeat(HOP)
    noise = random.normal(size=len(pulses))
    spectra = _STFT.stft(np.where(is_voiced, pulses + 0.1 * noise, noise))
    spectra *= held.take(np.arange(spectra.shape[1]), axis=0, mode="clip").T
    return _STFT.istft(spectra, k1=len(pulses)).astype(np.float32)


def drawn_out(samples: np.ndarray, seconds: float, pitch_hz: float, random: np.random.Generator) -> np.ndarray:
    """At an even pace, and on a pitch that falls a little."""
    envelopes = _envelopes(samples)
    frames = round(seconds * RATE / HOP)
    places = np.linspace(2, len(envelopes) - 3, frames)
    made = _resynthesised(envelopes, places, pitch_hz * np.linspace(1.03, 0.95, frames), random)
    return made * scipy.signal.windows.tukey(len(made), 0.2).astype(np.float32)


def sung(samples: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Each vowel takes a note of a major scale, and lasts one to four beats."""
    envelopes = _envelopes(samples)
    level_db = _band_db(envelopes, 250, 3000)
    least_db = np.maximum(scipy.ndimage.maximum_filter1d(level_db, 25), level_db.max() - 12) - _VOWEL_RANGE_DB
    runs = np.split(np.arange(len(envelopes)), np.flatnonzero(np.diff(level_db > least_db)) + 1)
    beat_frames = random.uniform(15, 35)
    key_hz = random.uniform(100, 300)
    degree = int(random.integers(len(_MAJOR_SCALE)))
    places, semitones = [], []
    for run in runs:
        frames = len(run)
        if level_db[run[0]] > least_db[run[0]] and frames > 3:
            frames = max(frames, round(beat_frames * random.choice([1, 1, 1, 2, 2, 3, 4])))
            degree = int(np.clip(degree + random.integers(-2, 3), 0, len(_MAJOR_SCALE) - 1))
        places.append(np.linspace(run[0], run[-1], frames))
        semitones.append(np.full(frames, float(_MAJOR_SCALE[degree])))
    tune = scipy.ndimage.uniform_filter1d(np.concatenate(semitones), 5)
    vibrato = random.uniform(0, 0.6) * np.sin(2 * np.pi * 5.5 * np.arange(len(tune)) * HOP / RATE)
    return _resynthesised(envelopes, np.concatenate(places), key_hz * 2 ** ((tune + vibrato) / 12), random)
