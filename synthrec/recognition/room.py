"""What a first path through an utterance tells of its room and microphone, for a search to use."""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.metric import TAIL
from synthrec.acoustics.model import Acoustics
from synthrec.frontend.observation import VOICING_BAND_HZ, Observation
from synthrec.frontend.tracking import add_echo
from synthrec.kernels.jit import kernel
from synthrec.search.decoder import Decoder, pack_frames
from synthrec.search.scoring import Frames

ECHOES = (0.01, 0.04, 0.12)  # the strengths that are tried in turn, while each fits better than the last
ECHO_MARGIN = 0.05  # by this much a frame of speech
CHANNEL_PRIOR_FRAMES = 100.0  # that a flat response counts for


class Room(NamedTuple):
    echo: float
    response_db: np.ndarray  # [channels]: of microphone and room together, the level included

    def undone(self, observation: Observation, centres_hz: np.ndarray) -> Observation:
        """The observation with the echo in its noise floor, and without the response."""
        levels_db, floors_db, floor_of, band, voicing_db = observation
        if self.echo:
            floors_db, floor_of = add_echo(levels_db, floors_db, floor_of, self.echo)
        low, high = centres_hz.searchsorted(VOICING_BAND_HZ).tolist()
        voicing_db = voicing_db - sum(self.response_db[low:high].tolist()) / (high - low)
        return Observation(levels_db - self.response_db, floors_db - self.response_db, floor_of, band, voicing_db)


@kernel
def _response(
    presence: np.ndarray,
    weights: np.ndarray,
    offsets: np.ndarray,
    levels_db: np.ndarray,
    means: np.ndarray,
    shares: np.ndarray,
    components: np.ndarray,
    response_db: np.ndarray,
) -> None:
    """How far the speech lies over its prototypes, as far as those show over the noise."""
    for channel in range(levels_db.shape[1]):
        excess, evidence = 0.0, CHANNEL_PRIOR_FRAMES
        for frame in range(len(levels_db)):
            share = shares[frame, channel] * (presence[channel] > 0)
            expected_db = means[frame, channel] + offsets[components[frame], channel]
            excess += weights[frame] * share * (levels_db[frame, channel] - expected_db)
            evidence += weights[frame] * share * share
        response_db[channel] = excess / evidence


def find_room(
    acoustics: Acoustics, decoder: Decoder, observation: Observation, frames: Frames, path: np.ndarray, voice: int
) -> Room:
    """By a path through the observation's `frames`, scored again under each echo."""
    metric, settings = acoustics.metric(observation.band), acoustics.settings
    sounding, replay = metric.sounding[acoustics.class_of[path]], decoder.replay(metric, frames, voice, path)
    echo, cost, margin = 0.0, replay.costs.sum(), ECHO_MARGIN * np.count_nonzero(sounding)
    for stronger in ECHOES if settings.echo_compensation and settings.noise_compensation != "off" else ():
        floors = add_echo(observation.levels_db, observation.floors_db, observation.floor_of, stronger)
        other = decoder.replay(metric, pack_frames(frames.features, *floors, metric.exponent), voice, path)
        if (other_cost := other.costs.sum()) >= cost - margin:
            break
        replay, echo, cost = other, stronger, other_cost
    response_db = np.zeros(len(acoustics.centres_hz), np.float32)
    if settings.channel_correction:
        weights = sounding * (TAIL + metric.dimensions) / (TAIL + replay.distances)
        expected = replay.means, replay.shares, replay.components
        _response(metric.presence, weights, acoustics.offsets, observation.levels_db, *expected, response_db)
    return Room(echo, response_db)
