"""An utterance's echo and channel, estimated along a first path through it."""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import voicing_channels
from synthrec.frontend.noise import add_echo
from synthrec.frontend.observation import Observation
from synthrec.kernels.jit import kernel
from synthrec.model.gaussians import DENSITY
from synthrec.model.second_pass import SecondPassModel
from synthrec.search.second_pass.decoder import Decoder, pack_frames
from synthrec.search.second_pass.score_cache import Frames


class _RoomEstimation(NamedTuple):
    echoes: tuple[float, ...] = (0.01, 0.04, 0.12, 0.3)  # strengths, tried in turn while each fits better than the last
    echo_margin: float = 0.05  # by this much for each frame of speech
    channel_prior_frames: float = 100.0  # for which a flat response counts


ROOM = _RoomEstimation()


class Room(NamedTuple):
    echo: float
    channel_db: np.ndarray  # [channels]: the response of microphone and room together, the level included

    def compensate(self, observation: Observation, centres_hz: np.ndarray) -> Observation:
        """The observation with the echo in its noise floor, and without the channel."""
        levels_db, floors_db, floor_of, band, voicing_db = observation
        if self.echo:
            floors_db, floor_of = add_echo(levels_db, floors_db, floor_of, self.echo)
        in_voicing_band = self.channel_db[voicing_channels(centres_hz)].tolist()
        voicing_db = voicing_db - sum(in_voicing_band) / len(in_voicing_band)
        return Observation(levels_db - self.channel_db, floors_db - self.channel_db, floor_of, band, voicing_db)


@kernel
def _estimate_channel(
    channel_weights: np.ndarray,
    frame_weights: np.ndarray,
    offsets: np.ndarray,
    levels_db: np.ndarray,
    means: np.ndarray,
    speech_shares: np.ndarray,
    components: np.ndarray,
    channel_db: np.ndarray,
) -> None:
    """By least squares: how far the frames lie over their means, as far as those show over the noise."""
    for channel in range(levels_db.shape[1]):
        products = 0.0
        squares = ROOM.channel_prior_frames
        for frame in range(len(levels_db)):
            share = speech_shares[frame, channel] * (channel_weights[channel] > 0)
            expected_db = means[frame, channel] + offsets[components[frame], channel]
            products += frame_weights[frame] * share * (levels_db[frame, channel] - expected_db)
            squares += frame_weights[frame] * share * share
        channel_db[channel] = products / squares


def estimate_room(
    model: SecondPassModel, decoder: Decoder, observation: Observation, frames: Frames, path: np.ndarray, voice: int
) -> Room:
    """`path` has a prototype for each of the observation's `frames`. Its words need not be right."""
    settings = model.settings
    gaussians = model.gaussians(observation.band)
    is_speech = gaussians.is_speech[model.pdf_of[path]]

    echo = 0.0
    scores = decoder.score_path(gaussians, frames, voice, path)
    cost = scores.costs.sum()
    margin = ROOM.echo_margin * np.count_nonzero(is_speech)
    for stronger in ROOM.echoes if settings.echo_compensation and settings.noise_compensation != "off" else ():
        floors_db, floor_of = add_echo(observation.levels_db, observation.floors_db, observation.floor_of, stronger)
        echoing = pack_frames(frames.features, floors_db, floor_of, gaussians.exponent)
        echoing_scores = decoder.score_path(gaussians, echoing, voice, path)
        echoing_cost = echoing_scores.costs.sum()
        if echoing_cost >= cost - margin:
            break
        echo = stronger
        scores = echoing_scores
        cost = echoing_cost

    channel_db = np.zeros(len(model.centres_hz), np.float32)
    if settings.channel_correction:
        frame_weights = is_speech * (DENSITY.dof + gaussians.dimensions) / (DENSITY.dof + scores.distances)
        _estimate_channel(
            gaussians.channel_weights,
            frame_weights,
            model.offsets,
            observation.levels_db,
            scores.means,
            scores.speech_shares,
            scores.components,
            channel_db,
        )
    return Room(echo, channel_db)
