"""What a first path through an utterance tells of its room, microphone and voice, for a second search to use."""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.metric import TAIL
from synthrec.acoustics.model import Acoustics
from synthrec.frontend.observation import VOICING_BAND_HZ, Observation
from synthrec.frontend.tracking import add_echo
from synthrec.search.decoder import Decoder, Replay, make_frames
from synthrec.search.trellis import Path

ECHOES = (0.01, 0.04, 0.12)  # the strengths that are tried in turn, while each fits better than the last
ECHO_MARGIN = 0.05  # by this much a frame of speech
CHANNEL_PRIOR_FRAMES = 100.0  # that a flat response counts for
MOST_VOICES = 3
VOICE_MARGIN, VOICE_MARGIN_A_FRAME = 25.0, 0.2  # the first path suits its own voice, so the others get the doubt


class Room(NamedTuple):
    echo: float
    response_db: np.ndarray  # [channels]: of microphone and room together, the level included

    def undone(self, observation: Observation, centres_hz: np.ndarray) -> Observation:
        """The observation with the echo in its noise floor, and without the response."""
        observation, (low, high) = _echoing(observation, self.echo), centres_hz.searchsorted(VOICING_BAND_HZ)
        return observation._replace(
            levels_db=observation.levels_db - self.response_db,
            floors_db=observation.floors_db - self.response_db,
            voicing_db=observation.voicing_db - self.response_db[low:high].mean(),
        )


def _echoing(observation: Observation, echo: float) -> Observation:
    if not echo:
        return observation
    floors_db, floor_of = add_echo(observation.levels_db, observation.floors_db, observation.floor_of, echo)
    return observation._replace(floors_db=floors_db, floor_of=floor_of)


class Review:
    """One path, scored again under other assumptions."""

    def __init__(self, acoustics: Acoustics, decoder: Decoder, observation: Observation, path: Path) -> None:
        self._acoustics, self._decoder, self._observation, self._path = acoustics, decoder, observation, path
        self._metric = acoustics.metric(observation.band)
        self._sounding = self._metric.sounding[acoustics.class_of[path.prototypes]]
        self._frames = make_frames(observation, self._metric)
        self._replay, self._echo = self._scored(path.voice), 0.0
        settings = acoustics.settings
        for echo in ECHOES if settings.echo_compensation and settings.noise_compensation != "off" else ():
            frames = make_frames(_echoing(observation, echo), self._metric)
            replay = decoder.replay(self._metric, frames, path.voice, path.prototypes)
            if replay.costs.sum() >= self._replay.costs.sum() - ECHO_MARGIN * self._sounding.sum():
                break
            self._frames, self._replay, self._echo = frames, replay, echo

    def _scored(self, voice: int) -> Replay:
        return self._decoder.replay(self._metric, self._frames, voice, self._path.prototypes)

    def voices(self) -> np.ndarray:
        """Those worth a second search, the likeliest first. `room` then goes by that one."""
        own = self._path.voice
        replays = [
            self._replay if voice == own else self._scored(voice) for voice in range(len(self._acoustics.voices))
        ]
        costs = np.array([replay.costs.sum() for replay in replays])
        voices = np.argsort(costs, kind="stable")[:MOST_VOICES]
        self._replay = replays[voices[0]]
        return voices[costs[voices] <= costs.min() + VOICE_MARGIN + VOICE_MARGIN_A_FRAME * self._sounding.sum()]

    def room(self) -> Room:
        """The response is how far the speech lies over its prototypes, wherever they show over the noise."""
        metric, replay, channels = self._metric, self._replay, len(self._acoustics.centres_hz)
        if not self._acoustics.settings.channel_correction:
            return Room(self._echo, np.zeros(channels, np.float32))
        weights = self._sounding * (TAIL + metric.dimensions) / (TAIL + replay.distances)
        shares = replay.shares * (metric.presence[:channels] > 0)
        expected_db = replay.means[:, :channels] + self._acoustics.offsets[replay.components, :channels]
        excess_db = weights @ (shares * (self._observation.levels_db - expected_db))
        return Room(self._echo, (excess_db / (weights @ (shares * shares) + CHANNEL_PRIOR_FRAMES)).astype(np.float32))
