"""The Liljencrants-Fant model of the derivative of glottal flow, with Ee = 1 and times in ms.

E0 exp(a t) sin(pi t / tp)                                 up to te
-[exp(-e (t - te)) - exp(-e (tc - te))] / (e ta)           from te to tc, here the whole period
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from synthrec.library.types import Pulse


def with_fa(pulse: Pulse, fa_hz: float) -> Pulse:
    """The pulse whose return phase has its corner at fa = 1 / (2 pi ta). 0 keeps the pulse."""
    if not fa_hz:
        return pulse
    return replace(pulse, ta_ms=min(1000 / (2 * math.pi * fa_hz), (pulse.period_ms - pulse.te_ms) / 1.1))


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    """Bisection of a falling function; importing scipy.optimize would double the start-up time."""
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) > 0 else (low, middle)
    return low


@lru_cache(maxsize=64)
def solve(pulse: Pulse) -> tuple[float, float, float]:
    """(E0, a, e), such that the pulse is continuous at te and the net flow is zero."""
    te = pulse.te_ms
    ta = pulse.ta_ms
    rest = pulse.period_ms - pulse.te_ms
    omega = math.pi / pulse.tp_ms
    e = _root(lambda e: 1 - math.exp(-e * rest) - e * ta, 1e-6, 2 / ta)
    returned = -((1 - math.exp(-e * rest)) / e - rest * math.exp(-e * rest)) / (e * ta)
    sine = math.sin(omega * te)
    cosine = math.cos(omega * te)

    def net_flow(a: float) -> float:
        return returned - (a * sine - omega * cosine + omega * math.exp(-a * te)) / (sine * (a * a + omega * omega))

    a = _root(net_flow, -20 / te, 200 / te)
    return -math.exp(-a * te) / sine, a, e


def pulse_shape(pulse: Pulse, time_ms: np.ndarray) -> np.ndarray:
    e0, a, e = solve(pulse)
    opening = e0 * np.exp(a * time_ms) * np.sin(np.pi * time_ms / pulse.tp_ms)
    since = np.maximum(time_ms - pulse.te_ms, 0)
    closing = -(np.exp(-e * since) - math.exp(-e * (pulse.period_ms - pulse.te_ms))) / (e * pulse.ta_ms)
    return np.where(time_ms <= pulse.te_ms, opening, closing)


def pulse_spectrum(pulse: Pulse, hz: np.ndarray) -> np.ndarray:
    """The Fourier transform of one pulse, in closed form: the envelope of the harmonics."""
    e0, a, e = solve(pulse)
    te = pulse.te_ms
    rest = pulse.period_ms - pulse.te_ms
    omega = math.pi / pulse.tp_ms
    s = 2j * np.pi * np.maximum(hz, 1e-3) / 1000
    p = a - s
    opening = (
        e0 * (np.exp(p * te) * (p * math.sin(omega * te) - omega * math.cos(omega * te)) + omega) / (p * p + omega**2)
    )
    closing = (1 - np.exp(-(e + s) * rest)) / (e + s) - math.exp(-e * rest) * (1 - np.exp(-s * rest)) / s
    return opening - np.exp(-s * te) * closing / (e * pulse.ta_ms)
