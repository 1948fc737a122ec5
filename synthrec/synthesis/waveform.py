"""Control rows to sound: LF pulses and noise through the very responses that give the prototypes."""

import numpy as np

from synthrec.frontend.framing import BIN_HZ, SAMPLE_RATE, to_samples
from synthrec.library.types import Library, Speaker
from synthrec.synthesis.source import pulse_spectrum
from synthrec.synthesis.spectrum import Synthesiser

ROW_MS = 5
_SIZE = 1024  # of each impulse response: 64 ms
_HZ = np.fft.rfftfreq(_SIZE, 1 / SAMPLE_RATE)


def minimum_phase(power: np.ndarray) -> np.ndarray:
    """The causal responses with these power spectra, as resonators have: by folding the cepstrum."""
    cepstrum = np.fft.irfft(0.5 * np.log(np.maximum(power, 1e-12 * power.max(axis=-1, keepdims=True) + 1e-30)))
    half = cepstrum.shape[-1] // 2
    cepstrum[..., 1:half] *= 2
    cepstrum[..., half + 1 :] = 0
    return np.exp(np.fft.rfft(cepstrum))


def steady(voiced: np.ndarray, noise: np.ndarray, pitch_hz: float, length: int) -> np.ndarray:
    """Waveforms [sounds, length] of unchanging sounds, given their two power densities [sounds, bins]."""
    import scipy.fft

    size = 2 * _SIZE
    hz = np.fft.rfftfreq(size, 1 / SAMPLE_RATE)
    spacing = round(pitch_hz * size / SAMPLE_RATE)
    nearest = np.round(hz / BIN_HZ[1]).astype(int)
    white = np.fft.rfft(np.random.default_rng(spacing).normal(size=size)).astype(np.complex64)
    spectra = np.sqrt(noise, dtype=np.float32)[:, nearest] * white
    spectra[:, spacing::spacing] += minimum_phase(voiced)[:, nearest[spacing::spacing]] * np.sqrt(size * spacing)
    return scipy.fft.irfft(spectra)[:, :length]


def render(controls: np.ndarray, pitch_hz: np.ndarray, library: Library, voice: Speaker, seed: int = 0) -> np.ndarray:
    """Samples at 16 kHz for one control row and one pitch every ROW_MS. A neutral vowel has unit power."""
    synthesiser = Synthesiser(library, voice, _HZ)
    hop = to_samples(ROW_MS)
    pulse = pulse_spectrum(synthesiser.pulse, _HZ)
    pulse[0] = pulse[1]  # the net flow is zero, which must not divide
    delay = -2j * np.pi * _HZ / SAMPLE_RATE
    excitation = to_samples(synthesiser.pulse.te_ms)
    window = np.sin(np.pi * (np.arange(2 * hop) + 0.5) / (2 * hop))  # overlapping halves add to unit power
    random = np.random.default_rng(seed)
    out = np.zeros(excitation + len(controls) * hop + _SIZE)
    time = 0.0
    for row, pitch in enumerate(pitch_hz):
        made = synthesiser.branches(controls[row : row + 1])
        noise = minimum_phase((made.aspiration + made.fricative)[0]) * np.fft.rfft(
            window * random.normal(size=2 * hop), _SIZE
        )
        at = excitation + row * hop - hop // 2
        out[max(at, 0) : max(at, 0) + _SIZE] += np.fft.irfft(noise)
        while time < (row + 1) * hop:
            period = SAMPLE_RATE / pitch
            response = minimum_phase((made.vocalic + made.nasal)[0] / np.abs(pulse) ** 2) * pulse
            out[int(time) : int(time) + _SIZE] += np.sqrt(period) * np.fft.irfft(response * np.exp(delay * (time % 1)))
            time += period
    return out[excitation : excitation + len(controls) * hop].astype(np.float32)
