import numpy as np
import pytest

from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.flux import flux_db
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.jit import kernel


@kernel
def flux_at(power, step):
    return flux_db(power, step)


def steps(*levels_db):
    return (10 ** (np.array(levels_db) / 10)).repeat(SUBSAMPLING, axis=0).astype(np.float32)


FLAT = np.zeros(CHANNELS)
RIPPLED = np.resize([2.0, -2.0], CHANNELS)


def test_a_change_of_shape_is_flux_and_one_of_level_is_not():
    power = steps(FLAT, RIPPLED, RIPPLED + 20)
    assert [flux_at(power, step) for step in range(3)] == pytest.approx([0, 2, 0], abs=0.01)


def test_the_last_step_may_lack_a_frame():
    assert flux_at(steps(FLAT, RIPPLED)[:-1], 1) == pytest.approx(2, abs=0.01)
