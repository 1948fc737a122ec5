"""The search alone, for those who study it: score matrices in, and lattices out."""

from typing import Any

import numpy as np

from synthrec.errors import SynthrecError
from synthrec.frontend.framing import FRAME_SHIFT, SAMPLE_RATE
from synthrec.frontend.online import SUBSAMPLING
from synthrec.frontend.stream import MAX_UTTERANCE_S, frame_seconds, whole_power
from synthrec.model.parameters import PROJECTED
from synthrec.network.pdfs import first_pass_pdfs
from synthrec.recognition.lattice import Lattice
from synthrec.recognition.pipeline import second_lattice
from synthrec.recognition.recognizer import Recognizer
from synthrec.recognition.whole import opened, search_audio
from synthrec.search.first_pass.online import OnlineDecoder
from synthrec.search.second_pass.rescoring import search_scores
from synthrec.search.second_pass.trellis import best_path
from synthrec.synthesis.catalogue import OFFSET, ONSET, STEADY

_PHASE_NAMES = {ONSET: "onset", STEADY: "steady", OFFSET: "offset"}
_MAX_COST = 1e4  # nats over the best of its step; more is as good as impossible


class Search:
    """Under a recogniser's grammar, library and settings. Each recording or matrix is one utterance.

    Attributes:
        labels: the class of each column, such as "ah steady". The last is "background".
        step: the seconds from one row to the next.
    """

    step = SUBSAMPLING * FRAME_SHIFT / SAMPLE_RATE

    def __init__(self, recognizer: Recognizer) -> None:
        if not isinstance(recognizer, Recognizer):
            raise SynthrecError(f"a Search is made from a Recognizer, not from {type(recognizer).__name__}")
        self._engine = engine = recognizer.engine
        pdfs = first_pass_pdfs(engine.sounds)
        self.labels = (*(f"{name} {_PHASE_NAMES[phase]}" for name, phase in pdfs), "background")
        self._columns = np.append(np.arange(len(pdfs)), engine.first_pass.model.background)

    def scores(self, audio: Any, sample_rate: float | None = None) -> np.ndarray:
        """The first pass's costs [steps, labels] in nats: minus log-likelihoods, less a constant for each step."""
        engine = self._engine
        with opened(audio, sample_rate) as sound:
            power, seconds = whole_power(sound, engine.frontend)
        decoder = OnlineDecoder(engine.first_pass)
        decoder.score(power, ended=True)
        padding = round(-frame_seconds(engine.frontend, 0) / self.step)
        rows = slice(padding, min(padding + round(seconds / self.step), decoder.buffer.rows))
        return decoder.buffer.scores[rows][:, self._columns]

    def decode(self, scores: Any) -> Lattice | None:
        """Searches costs like those of `scores` under the graph, the duration limits and the `beam`.

        Nothing is rejected. None if no whole sentence is left at the end.
        """
        engine = self._engine
        costs = self._checked(scores)
        rows = np.zeros((len(costs), self._columns[-1] + 1 + PROJECTED), np.float32)  # no features, so no context costs
        rows[:, self._columns] = np.minimum(costs - costs.min(axis=1, keepdims=True), _MAX_COST)
        second_pass = engine.stages.second_pass
        trellis = search_scores(second_pass, rows, engine.settings.cost_per_nat)
        if not len(best_path(trellis, second_pass.graph, second_pass.final_cost).arcs):
            return None
        return Lattice(engine, second_lattice(engine.stages, trellis), 0.0, len(costs) * self.step)

    def lattice(self, audio: Any, sample_rate: float | None = None) -> Lattice:
        """That of both passes, on the recogniser's own scores. Nothing is rejected. Raises AudioError."""
        engine = self._engine
        with opened(audio, sample_rate) as sound:
            decision, _, seconds = search_audio(engine, sound)
        origin_s = frame_seconds(engine.frontend, decision.utterance.first_frame)
        return Lattice(engine, decision.hypothesis.lattice, origin_s, seconds)

    def _checked(self, scores: Any) -> np.ndarray:
        try:
            costs = np.asarray(scores, float)
        except (TypeError, ValueError):
            raise SynthrecError("the scores must be a matrix of numbers") from None
        if costs.ndim != 2 or costs.shape[1] != len(self.labels) or not len(costs):
            raise SynthrecError(
                f"the scores must have a row for each step, and a column for each of the {len(self.labels)} labels; "
                f"their shape is {costs.shape}"
            )
        if len(costs) * self.step > MAX_UTTERANCE_S:
            raise SynthrecError(f"{len(costs):,} steps are past the limit of {MAX_UTTERANCE_S} s for one utterance")
        if len(faulty := np.flatnonzero(~np.isfinite(costs.min(axis=1)))):
            raise SynthrecError(f"row {faulty[0]} of the scores has NaN or minus infinity, or no finite cost")
        return costs
