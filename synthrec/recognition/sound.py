"""The second pass's features, voice and scores along a result's path. Most results are never asked for these."""

import numpy as np

from synthrec.recognition.engine import Engine
from synthrec.recognition.one_best import OneBest
from synthrec.recognition.pipeline import NO_VOICE
from synthrec.search.second_pass.decoder import track_adaptation
from synthrec.search.second_pass.path_scoring import PathScores
from synthrec.search.second_pass.rescoring import (
    TO_NAME,
    Features,
    choose_voice,
    compensated,
    features_of,
    gaussians_for,
    path_scores,
)
from synthrec.search.second_pass.room import Room

Spectra = tuple[np.ndarray, slice, slice]  # the first three fields of an `Utterance`


class Sound:
    """It outlives the utterance, and any thread may ask it."""

    def __init__(self, engine: Engine, spectra: Spectra, one_best: OneBest) -> None:
        self._engine = engine
        self._spectra = spectra
        self._one_best = one_best
        self._features: Features | None = None

    @property
    def features(self) -> Features:
        if self._features is None:
            second_pass = self._engine.stages.second_pass
            features = features_of(second_pass, *self._spectra)
            self._features = compensated(second_pass, features, Room(self._one_best.echo, self._one_best.channel_db))
        return self._features

    @property
    def voice(self) -> int:
        one_best = self._one_best
        if one_best.voice == NO_VOICE:
            voice = choose_voice(self._engine.stages.second_pass, self.features, one_best.prototypes, TO_NAME)
            self._one_best = one_best._replace(voice=voice)
        return self._one_best.voice

    def scores(self) -> PathScores:
        return path_scores(self._engine.stages.second_pass, self.features, self.voice, self._one_best.prototypes)

    def adaptation(self) -> np.ndarray:
        """Nearly that of `scores`, for less work."""
        second_pass = self._engine.stages.second_pass
        observation, frames = self.features
        gaussians = gaussians_for(second_pass, observation)
        return track_adaptation(second_pass.decoder, gaussians, frames, self.voice, self._one_best.prototypes)
