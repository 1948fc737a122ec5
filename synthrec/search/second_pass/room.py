"""An utterance's echo and channel, estimated along a first path through it."""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import voicing_channels
from synthrec.frontend.noise import add_echo
from synthrec.frontend.observation import Observation
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import kernel
from synthrec.model.gaussians import DENSITY, PackedGaussians
from synthrec.model.second_pass import PDF, SecondPassModel
from synthrec.search.second_pass.decoder import Decoder, pack_frames, score_path
from synthrec.search.second_pass.path_scoring import PathScores
from synthrec.search.second_pass.score_cache import Frames


class _RoomEstimation(NamedTuple):
    echoes: tuple[float, ...] = (0.01, 0.04, 0.12, 0.3)  # strengths, tried in turn while each fits better than the last
    echo_margin: float = 0.05  # by this much for each frame of speech
    channel_prior_frames: float = 100.0  # for which a flat response counts


ROOM = _RoomEstimation()


class Room(NamedTuple):
    echo: float
    channel_db: np.ndarray  # float32 [channels]: the response of microphone and room together, the level included


class RoomOptions(NamedTuple):
    finds_echo: bool
    finds_channel: bool
    offsets: np.ndarray  # float32 [components, dimensions]: of each from its prototype
    voicing_channels: tuple[int, int]

    @staticmethod
    def of(model: SecondPassModel) -> "RoomOptions":
        settings = model.settings
        voicing = voicing_channels(model.centres_hz)
        return RoomOptions(
            finds_echo=settings.echo_compensation and settings.noise_compensation != "off",
            finds_channel=settings.channel_correction,
            offsets=np.ascontiguousarray(model.offsets if model.model else [[]], np.float32),
            voicing_channels=(voicing.start, voicing.stop),
        )


@fusible
def no_room() -> Room:
    """It has no channels, and stands for one that was not estimated."""
    return Room(0.0, np.empty(0, np.float32))


@kernel
def _subtract_channel(levels_db: np.ndarray, channel_db: np.ndarray, out: np.ndarray) -> None:
    for frame in range(len(levels_db)):
        for channel in range(len(channel_db)):
            out[frame, channel] = levels_db[frame, channel] - channel_db[channel]


@kernel
def _subtract_mean(levels_db: np.ndarray, channel_db: np.ndarray, out: np.ndarray) -> None:
    summed = 0.0
    for value in channel_db:
        summed += value
    for frame in range(len(levels_db)):
        out[frame] = levels_db[frame] - np.float32(summed / len(channel_db))


@fusible
def without_room(observation: Observation, room: Room, options: RoomOptions) -> Observation:
    """The observation with the echo in its noise floor, and without the channel."""
    levels_db, floors_db, floor_of, band, voicing_db = observation
    if room.echo:
        floors_db, floor_of = add_echo(levels_db, floors_db, floor_of, room.echo)
    out = Observation(
        levels_db=np.empty(levels_db.shape, np.float32),
        floors_db=np.empty(floors_db.shape, np.float32),
        floor_of=floor_of,
        band=band,
        voicing_db=np.empty(len(voicing_db), np.float32),
    )
    _subtract_channel(levels_db, room.channel_db, out.levels_db)
    _subtract_channel(floors_db, room.channel_db, out.floors_db)
    low, high = options.voicing_channels
    _subtract_mean(voicing_db, room.channel_db[low:high], out.voicing_db)
    return out


@kernel
def _mark_speech(gaussians: PackedGaussians, parts: np.ndarray, path: np.ndarray, is_speech: np.ndarray) -> int:
    """Returns the number of such frames."""
    count = 0
    for frame, prototype in enumerate(path):
        is_speech[frame] = gaussians.is_speech[parts[prototype, PDF]]
        count += is_speech[frame]
    return count


@kernel
def _total(costs: np.ndarray) -> float:
    summed = 0.0
    for cost in costs:
        summed += cost
    return summed


@kernel
def _estimate_channel(
    gaussians: PackedGaussians,
    is_speech: np.ndarray,
    offsets: np.ndarray,
    levels_db: np.ndarray,
    scores: PathScores,
    sums: np.ndarray,
    channel_db: np.ndarray,
) -> None:
    """By least squares: how far the frames of speech lie over their means, as far as those show over the noise.

    `sums` has two rows of zeros.
    """
    products, squares = sums[0], sums[1]
    for frame in range(len(levels_db)):
        weight = (DENSITY.dof + gaussians.dimensions) / (DENSITY.dof + scores.distances[frame])  # by Student's t
        for channel in range(len(channel_db) * is_speech[frame]):
            share = scores.speech_shares[frame, channel] * (gaussians.channel_weights[channel] > 0)
            expected_db = scores.means[frame, channel] + offsets[scores.components[frame], channel]
            products[channel] += weight * share * (levels_db[frame, channel] - expected_db)
            squares[channel] += weight * share * share
    for channel in range(len(channel_db)):
        channel_db[channel] = products[channel] / (ROOM.channel_prior_frames + squares[channel])


@fusible
def estimate_room(
    decoder: Decoder,
    options: RoomOptions,
    gaussians: PackedGaussians,
    observation: Observation,
    frames: Frames,
    path: np.ndarray,
    voice: int,
) -> Room:
    """`path` has a prototype for each of the observation's `frames`. Its words need not be right."""
    is_speech = np.empty(len(path), np.bool_)
    margin = ROOM.echo_margin * _mark_speech(gaussians, decoder.prototypes.parts, path, is_speech)

    echo = 0.0
    scores = score_path(decoder, gaussians, frames, voice, path)
    for index in range(len(ROOM.echoes) * options.finds_echo):
        stronger = ROOM.echoes[index]
        floors_db, floor_of = add_echo(observation.levels_db, observation.floors_db, observation.floor_of, stronger)
        echoing = pack_frames(frames.features, floors_db, floor_of, gaussians.exponent)
        echoing_scores = score_path(decoder, gaussians, echoing, voice, path)
        if _total(echoing_scores.costs) >= _total(scores.costs) - margin:
            break
        echo = stronger
        scores = echoing_scores

    channel_db = np.zeros(len(gaussians.dct), np.float32)
    if options.finds_channel:
        sums = np.zeros((2, len(channel_db)))
        _estimate_channel(gaussians, is_speech, options.offsets, observation.levels_db, scores, sums, channel_db)
    return Room(echo, channel_db)
