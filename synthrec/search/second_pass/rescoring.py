"""The second pass over one utterance: its features, its voice and room, and the search."""

from functools import partial
from typing import NamedTuple

import numpy as np

from synthrec.frontend.observation import Observation, observe
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.threads import PerThread
from synthrec.model.gaussians import PackedGaussians
from synthrec.model.second_pass import SecondPassModel
from synthrec.network.look_ahead import LookAheadGraph
from synthrec.network.second_pass import StateNet
from synthrec.search.first_pass.online import Utterance
from synthrec.search.lattice.active import ALL_ACTIVE, ActiveSets
from synthrec.search.second_pass.decoder import Decoder, make_frames
from synthrec.search.second_pass.options import search_options
from synthrec.search.second_pass.path_scoring import PathScores
from synthrec.search.second_pass.room import estimate_room
from synthrec.search.second_pass.score_cache import BLOCK, Frames
from synthrec.search.second_pass.tokens import FirstPassScores
from synthrec.search.second_pass.trellis import Trellis
from synthrec.settings import Settings


class VoiceSample(NamedTuple):
    """The vowels and sonorants by which an utterance's voice is chosen."""

    share: float
    max_frames: int


TO_NAME = VoiceSample(share=0.15, max_frames=8)
TO_SEARCH = VoiceSample(share=0.3, max_frames=30)


class Features(NamedTuple):
    """An utterance as the second pass takes it."""

    observation: Observation
    gaussians: PackedGaussians  # for its band
    frames: Frames
    voices: np.ndarray  # those that it may be in


class SecondPass:
    """Read-only, and safe to share between threads. A path is a prototype for each frame."""

    def __init__(
        self,
        net: StateNet,
        model: SecondPassModel,
        first_pass: FirstPassScores,
        look_ahead: LookAheadGraph | None,
        settings: Settings,
        beam_scale: float,
    ) -> None:
        """`first_pass` says how to read the scores of an utterance, and has none yet."""
        self.net = net
        self.model = model
        self.look_ahead = look_ahead
        self._first_pass = first_pass
        self._settings = settings
        self._beam_scale = beam_scale
        self._decoder = PerThread(partial(Decoder, model.prototypes, model.durations, model.whole_band))

    def features(self, power: np.ndarray, extent: slice, speech: slice) -> Features:
        """These are the fields of an `Utterance`."""
        level_over = speech if self._settings.level_over == "words" else extent
        observation = observe(power, self.model.centres_hz, self._settings, level_over).during(extent)
        gaussians = self.model.gaussians(observation.band)
        frames = make_frames(observation, gaussians)
        return Features(observation, gaussians, frames, self.model.every_voice)

    def choose_voice(self, features: Features, path: np.ndarray, sample: VoiceSample) -> int:
        decoder = self._decoder.value
        costs = decoder.score_voices(features.gaussians, features.frames, path, self.model.shows_voice, *sample)
        return min(self.model.every_voice.tolist(), key=costs.__getitem__)

    def compensate(self, features: Features, path: np.ndarray) -> Features:
        """The features in the one voice that fits a first path best, and without its echo and channel.

        A model without mixtures would take its own errors for the room, so under it they stay as they are.
        """
        if not (self._settings.room_estimation and self.model.has_mixtures):
            return features
        voice = self.choose_voice(features, path, TO_SEARCH)
        room = estimate_room(self.model, self._decoder.value, features.observation, features.frames, path, voice)
        observation = room.compensate(features.observation, self.model.centres_hz)
        frames = make_frames(observation, features.gaussians)
        return Features(observation, features.gaussians, frames, np.array([voice]))

    def search(
        self, features: Features, first_pass_scores: np.ndarray, active: ActiveSets, beam_scale: float = 1
    ) -> Trellis:
        """It looks ahead only in a free search under the usual beam."""
        options = search_options(
            features.observation.voicing_db,
            self._settings,
            features.voices,
            beam_scale * self._beam_scale,
            active,
            self._first_pass._replace(scores=first_pass_scores),
        )
        look_ahead = self.look_ahead if active is ALL_ACTIVE and beam_scale == 1 else None
        return self._decoder.value.search(self.net.graph, features.gaussians, features.frames, options, look_ahead)

    def search_scores(self, scores: np.ndarray) -> Trellis:
        """A free search in which nothing scores a frame but these rows of the first pass, at their full weight."""
        settings = self._settings
        frames = SUBSAMPLING * len(scores)
        first_pass = self._first_pass._replace(scores=scores, weight=settings.cost_per_nat / SUBSAMPLING)
        options = search_options(np.zeros(frames), settings, self.model.every_voice[:1], first_pass=first_pass)
        blank = Frames(
            np.zeros((frames + BLOCK, 0), np.float32), np.zeros((1, 0), np.float32), np.zeros(frames, np.int64)
        )
        options = options._replace(steady_db=0.0, has_spectra=False)
        return self._decoder.value.search(self.net.graph, self.model.whole_band, blank, options)

    def score_path(self, features: Features, voice: int, path: np.ndarray) -> PathScores:
        return self._decoder.value.score_path(features.gaussians, features.frames, voice, path)

    def track_adaptation(self, features: Features, voice: int, path: np.ndarray) -> np.ndarray:
        return self._decoder.value.track_adaptation(features.gaussians, features.frames, voice, path)


class FeaturesOnDemand:
    """An utterance's features, and its voice along a first path. Most decisions need neither.

    It outlives the utterance.
    """

    def __init__(self, second_pass: SecondPass, utterance: Utterance, path: np.ndarray) -> None:
        self._second_pass = second_pass
        self._frames = utterance.power, utterance.extent, utterance.speech
        self._path = path
        self._features: Features | None = None
        self._voice: int | None = None

    @property
    def features(self) -> Features:
        if self._features is None:
            self._features = self._second_pass.features(*self._frames)
        return self._features

    @property
    def voice(self) -> int:
        if self._voice is None:
            self._voice = self._second_pass.choose_voice(self.features, self._path, TO_NAME)
        return self._voice


class SearchedFeatures(NamedTuple):
    """The same two, as a search had them."""

    features: Features
    voice: int
