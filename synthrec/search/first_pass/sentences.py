"""The sentences on a first-pass path, without its fillers.

The rows of a filler are masked as a pause, and each sentence is then searched again on its own. So the second
pass and confidence get a lattice of one plain sentence, as if nothing else had been said.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.jit import hot_kernel
from synthrec.network.first_pass import BETWEEN, FILLER, IN_WORD, NEGATION, NEXT_SENTENCE, PASSAGE, PLAIN
from synthrec.network.pdfs import LOUDNESS, RAW_BACKGROUND
from synthrec.search.first_pass.buffer import PathEnd, ScoreBuffer
from synthrec.search.first_pass.options import TRAILING_STEPS, WHOLE_SENTENCE, DecoderOptions
from synthrec.search.first_pass.viterbi import SEARCHED, Scratch, TokenLattice, before


class _Sentences(NamedTuple):
    masked_cost: float = -1.0  # nats in a step, of the background in the place of speech that is masked
    path_llr_weight: float = 2.0  # confidence still sees speech there, as far as the words that stand for it fit ill
    clear_speech_llr: float = 5.0  # nats of the phone loop over the background; more counts as no clearer
    min_clarity: float = 0.5  # of the mean speech_llr of the clearest sentence on a path: under that lies noise
    max_filler_loss: float = 14.0  # nats: if a word of the grammar fits so much better, it was a word too many
    max_phrase_step_cost: float = 1.2  # likewise if a polite word costs so much over the phone loop
    quiet_steps: int = 15  # before a negation that begins an utterance
    talk_llr: float = 2.0  # nats of the phone loop over the background, from which a step counts as talk
    max_negation_step_cost: float = 0.1  # of a negation amid talk
    max_parting_cost: float = 3.0  # of the background, in each step of the pause between two sentences
    min_discount: float = 1.0  # nats by which a far talker's row was made cheaper, if it is to be silenced
    max_masked_cost: float = 1.0  # and the most that it may then cost


SENTENCES = _Sentences()
_NO_LLRS = np.zeros(0, np.float32)


class Position(NamedTuple):
    """A sentence's place among those that no endpoint parts."""

    is_last: bool = True
    may_be_noise: bool = False  # it is far less clear than another of them


ALONE = Position()  # of the only sentence before an endpoint


class Sentence(NamedTuple):
    path: PathEnd
    position: Position


@hot_kernel
def _mask(scores: np.ndarray, background: int, rows: np.ndarray, path_llrs: np.ndarray) -> None:
    for at, row in enumerate(rows):
        lanes = scores[row, background:]
        path_llr = path_llrs[at] if len(path_llrs) else 0
        lanes[RAW_BACKGROUND] = min(lanes[RAW_BACKGROUND], SENTENCES.path_llr_weight * path_llr)
        lanes[0] = min(lanes[0], SENTENCES.masked_cost)
        lanes[LOUDNESS] = -np.inf


def mask_speech(buffer: ScoreBuffer, rows: np.ndarray, path_llrs: np.ndarray = _NO_LLRS) -> None:
    """These rows hold speech, but none of a sentence that is still to be decided."""
    _mask(buffer.scores, buffer.model.background, rows, path_llrs)


@hot_kernel
def _silence(
    role: np.ndarray,
    lattice: TokenLattice,
    last: int,
    scores: np.ndarray,
    background: int,
    first_row: int,
    power: np.ndarray,
) -> None:
    token = lattice.tokens[last]
    for row in range(lattice.counts[SEARCHED] - 1, first_row - 1, -1):
        lanes = scores[row, background:]
        limit = min(lanes[RAW_BACKGROUND] - np.float32(SENTENCES.min_discount), SENTENCES.max_masked_cost)
        is_inside = token.length > 0
        if (lanes[0] < limit or lanes[LOUDNESS] == -np.inf) and not (is_inside and role[token.state] == IN_WORD):
            power[(row - first_row) * SUBSAMPLING : (row - first_row + 1) * SUBSAMPLING] = 0
        if is_inside:
            token = before(lattice, token, row)


def without_other_speech(buffer: ScoreBuffer, path: PathEnd, first_row: int, power: np.ndarray) -> np.ndarray:
    """A copy of the frames from `first_row` on. They have no signal where the path pauses for a filler or a far talker.

    The second pass takes such a frame for noise.
    """
    power = power.copy()
    _silence(buffer.graph.role, buffer.lattice, path.token, buffer.scores, buffer.model.background, first_row, power)
    return power


def _runs(is_wanted: np.ndarray) -> list[np.ndarray]:
    places = np.flatnonzero(is_wanted)
    return np.split(places, np.flatnonzero(np.diff(places) > 1) + 1) if len(places) else []


class _StateSequence:
    """A whole path, row by row. Places count from its start."""

    def __init__(self, buffer: ScoreBuffer, path: PathEnd) -> None:
        graph = buffer.graph
        states, self._costs = buffer.row_tokens(path)
        self.kinds = graph.kind[states]
        self.rows = np.arange(path.start, buffer.searched)
        self._buffer = buffer
        self._lanes = graph.column[states].astype(int) - buffer.model.background
        self.path_llrs = buffer.scores[self.rows, graph.column[states]]
        self._speech_llrs = buffer.scores[self.rows, buffer.model.background + RAW_BACKGROUND]
        self._speech_llrs = self._speech_llrs.clip(0, SENTENCES.clear_speech_llr)

        in_words = np.flatnonzero((self.kinds == PLAIN) & (graph.role[states] == IN_WORD))
        numbers = np.cumsum(self.kinds == NEXT_SENTENCE)[in_words]
        self.sentences = np.split(in_words, np.flatnonzero(np.diff(numbers)) + 1) if len(in_words) else []
        self._clearest = max((self._speech_llrs[places].mean() for places in self.sentences), default=0)

    def is_speech(self, places: np.ndarray) -> bool:
        """Noise passes for any words, but is far less clear than the speech beside it."""
        return bool(self._speech_llrs[places].mean() >= SENTENCES.min_clarity * self._clearest)

    def _fit(self, places: np.ndarray) -> tuple[float, float]:
        """How far the path falls behind the best in these, and what it costs in each over the phone loop."""
        loss = self._costs.item(places[-1]) - (self._costs.item(places[0] - 1) if places[0] else 0)
        return loss, (loss + float(self._buffer.lattice.best_costs[self.rows[places]].sum())) / len(places)

    def _is_negation(self, places: np.ndarray) -> bool:
        """Running talk has many sounds like a swallowed "don't". So amid that, it must fit well."""
        row = self.rows.item(places[0])
        before = self._buffer.scores[max(row - SENTENCES.quiet_steps, 0) : row, self._buffer.model.background]
        is_first = int(np.sum(before >= SENTENCES.talk_llr)) <= SENTENCES.quiet_steps // 3
        return self.is_speech(places) and (is_first or self._fit(places)[1] <= SENTENCES.max_negation_step_cost)

    def _is_other_word(self, places: np.ndarray) -> bool:
        """Of a filler: whether it fits ill, or far worse than some word of the grammar."""
        loss, step_cost = self._fit(places)
        is_phrase = self._lanes[places].max() <= 0  # a hesitation has no model of its own, and fits only roughly
        return bool(loss > SENTENCES.max_filler_loss or (is_phrase and step_cost > SENTENCES.max_phrase_step_cost))

    def _opening(self) -> int:
        """The end of the last long pause before the first sentence. What lies before that is no part of it."""
        pauses = _runs(self._lanes[: self.sentences[0][0]] == 0) if self.sentences else []
        return max((places.item(-1) for places in pauses if len(places) >= TRAILING_STEPS[BETWEEN]), default=0)

    def is_spoilt(self) -> bool:
        """By a negation, by a word too many that is taken for a filler, or by sentences with no pause between."""
        kinds = self.kinds.copy()
        kinds[: self._opening()] = PLAIN
        fillers = filter(self.is_speech, _runs(kinds == FILLER))
        return (
            any(map(self._is_negation, _runs(kinds == NEGATION)))
            or any(map(self._is_other_word, fillers))
            or bool(np.any(self.path_llrs[self.kinds == NEXT_SENTENCE] > SENTENCES.max_parting_cost))
        )


def plain_sentences(
    buffer: ScoreBuffer, path: PathEnd, first_row: int, scratch: Scratch, options: DecoderOptions
) -> Iterator[Sentence]:
    """Those of a whole path that is not plain, unless it is spoilt. Each holds until the next.

    A new search begins at `first_row`, and `options` must have no endpoints.
    """
    sequence = _StateSequence(buffer, path)
    if sequence.is_spoilt():
        return
    is_aside = np.isin(sequence.kinds, (FILLER, NEGATION, PASSAGE))
    mask_speech(buffer, sequence.rows[is_aside], sequence.path_llrs[is_aside])

    sentences = sequence.sentences
    end_rows = [*(sequence.rows.item(places[0]) for places in sentences[1:]), buffer.searched]
    for places, end_row in zip(sentences, end_rows, strict=False):
        buffer.restart(first_row)
        buffer.search(scratch, options, end_row)
        own = buffer.best_path(WHOLE_SENTENCE)
        if own.end <= own.start or not (own.is_plain or buffer.graph.kind[buffer.row_states(own)].max() <= FILLER):
            return
        position = Position(end_row == end_rows[-1], may_be_noise=not sequence.is_speech(places))
        yield Sentence(own, position)
        mask_speech(buffer, sequence.rows[places], sequence.path_llrs[places])
        first_row = own.end
