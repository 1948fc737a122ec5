"""The online decoder: takes frames as they come, and gives an utterance at each endpoint."""

import math
from collections import deque
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import starmap
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import CHANNELS, to_wide
from synthrec.frontend.echo import clean_frames
from synthrec.frontend.online import ONLINE, SUBSAMPLING
from synthrec.kernels.fusion import fusible
from synthrec.kernels.threads import PerThread
from synthrec.mode import Mode
from synthrec.model.first_pass import FirstPassModel
from synthrec.network.first_pass import NEXT_SENTENCE, FirstPassGraph, has_phrases
from synthrec.network.pdfs import RAW_BACKGROUND
from synthrec.search.first_pass.buffer import HISTORY_STEPS, PathEnd, ScoreBuffer
from synthrec.search.first_pass.options import (
    ANY_STATE,
    ENDPOINTING,
    MAX_UNPRUNED_TOKENS,
    UNFINISHED_SENTENCE,
    WHOLE_SENTENCE,
    decoder_options,
)
from synthrec.search.first_pass.sentences import ALONE, Position, mask_speech, plain_sentences, without_other_speech
from synthrec.search.first_pass.viterbi import SEARCHED, make_scratch
from synthrec.search.scales import SearchScales
from synthrec.settings import Settings

_INITIAL_FRAMES = 400  # for which a buffer has room from the start
_RETRY_ACTIVE = 20_000  # tokens a step, before as many as the memory allows
_SPARE_BUFFERS = 2
_MAX_SPARE_BYTES = 8 << 20


class Utterance(NamedTuple):
    """Audio in which the first pass found a sentence. It holds until the decoder goes on."""

    power: np.ndarray  # [frames, channels] of the front end, with some noise before the utterance. A copy
    extent: slice  # of those frames: the utterance itself, which is the words and a margin
    speech: slice  # of those frames: the words
    first_frame: int  # of the extent, in the stream
    buffer: ScoreBuffer
    first_row: int  # of the extent, in the buffer
    path: PathEnd  # the best whole sentence
    position: Position = ALONE


@fusible
def frames_of(utterance: Utterance) -> int:
    return min(utterance.extent.stop, len(utterance.power)) - utterance.extent.start


@fusible
def scores_of(utterance: Utterance) -> np.ndarray:
    """The first pass's, from the first row to the endpoint."""
    buffer = utterance.buffer
    return buffer.scores[utterance.first_row : buffer.lattice.counts[SEARCHED]]


class Endpoint(NamedTuple):
    """The end of something that was not the background. It holds until the decoder goes on."""

    rows: slice  # of the buffer, in which the best path heard it
    utterances: Iterable[Utterance]  # the sentences in it, which may be none
    is_plain: bool  # if not, some of those rows are masked as the utterances are read


class FirstPass:
    """What all the decoders of one graph share. Safe to share between threads."""

    def __init__(
        self,
        graph: FirstPassGraph,
        model: FirstPassModel,
        channels: int,
        settings: Settings,
        mode: Mode,
        scales: SearchScales,
    ) -> None:
        """`channels` are those of the front end."""
        self.graph = graph
        self.model = model
        self.mode = mode
        self.other_channels = 0 if settings.bands == "wide" else channels
        self.subtracts_echo = settings.dereverberation
        self.options = decoder_options(graph, settings, mode, scales)
        self.whole_options = self.options.for_one_sentence()
        self.margin_steps = round(ENDPOINTING.margin_steps * scales.beam)
        if mode.speech_may_adjoin:
            self.margin_steps = ENDPOINTING.adjoined_margin_steps
        self.has_phrases = has_phrases(graph)
        self.rejects_unfinished = mode.rejects_other_speech and self.has_phrases
        self.unfinished_costs = UNFINISHED_SENTENCE * scales.beam
        self.scratch = PerThread(partial(make_scratch, graph))
        self._spare_buffers = deque[ScoreBuffer](maxlen=_SPARE_BUFFERS)

    def empty_buffer(self) -> ScoreBuffer:
        """A used one if there is any, since making one takes as long as searching a short word."""
        try:
            buffer = self._spare_buffers.pop()
        except IndexError:
            return ScoreBuffer(self.model, self.graph, CHANNELS + self.other_channels, _INITIAL_FRAMES)
        buffer.reset()
        return buffer

    def take_back(self, buffer: ScoreBuffer) -> None:
        if buffer.scores.nbytes + buffer.lattice.tokens.nbytes <= _MAX_SPARE_BYTES:
            self._spare_buffers.append(buffer)

    def decode_whole(self, power: np.ndarray) -> Utterance | None:
        """These frames as one utterance, without endpoints. None if they do not hold just one sentence."""
        decoder = OnlineDecoder(self)
        decoder.score(power, ended=True)
        buffer = decoder.buffer
        options = self.whole_options
        buffer.search(self.scratch.value, options)
        path = buffer.best_path(WHOLE_SENTENCE)
        most_active = MAX_UNPRUNED_TOKENS // (buffer.rows + 1)
        for max_active in sorted({min(_RETRY_ACTIVE, most_active), most_active}):
            if path.token >= 0:  # else the beam has lost every whole sentence
                break
            buffer.restart(0)
            options = options._replace(beam=math.inf, max_active=max_active)
            buffer.search(self.scratch.value, options)
            path = buffer.best_path(WHOLE_SENTENCE)
        if path.end <= path.start:
            return None
        if not path.is_plain:
            sentence = next(plain_sentences(buffer, path, 0, self.scratch.value, options), None)
            if sentence is None or not sentence.position.is_last:
                return None
            path = sentence.path
        power = without_other_speech(buffer, path, 0, power)
        speech = slice(path.start * SUBSAMPLING, path.end * SUBSAMPLING)
        return Utterance(power, slice(0, len(power)), speech, first_frame=0, buffer=buffer, first_row=0, path=path)

    def search_again(self, utterance: Utterance, beam: float) -> ScoreBuffer | None:
        """A copy of its buffer, with its rows searched under a wider beam. None if that finds no sentence."""
        buffer = utterance.buffer.with_own_tokens()
        buffer.restart(utterance.first_row)
        options = self.whole_options._replace(beam=max(beam, self.options.beam))
        buffer.search(self.scratch.value, options, utterance.buffer.searched)
        return buffer if buffer.best_path(WHOLE_SENTENCE).token >= 0 else None


class OnlineDecoder:
    """For one stream."""

    def __init__(self, first_pass: FirstPass, first_step: int = 0) -> None:
        """`first_step` is where its frames begin in the stream."""
        self._pass = first_pass
        self._first_step = first_step
        self._has_more = True  # False at the last endpoint of a stream that has ended
        self.buffer = first_pass.empty_buffer()

    def close(self) -> None:
        """Its buffer may then serve another stream, or is freed, whoever still holds this."""
        self._pass.take_back(self.buffer)
        del self.buffer

    def advance(self, power: np.ndarray, ended: bool) -> Iterator[Utterance]:
        """The utterances of the `endpoints`."""
        for endpoint in self.endpoints(power, ended):
            yield from endpoint.utterances

    def endpoints(self, power: np.ndarray, ended: bool) -> Iterator[Endpoint]:
        """Those in these frames; and one for whatever is still open, if the stream has `ended`."""
        buffer = self.buffer
        self.score(power, ended)
        while True:
            is_endpoint = buffer.search(self._pass.scratch.value, self._pass.options)
            if not (is_endpoint or ended):
                return
            best = buffer.best_path(ANY_STATE)
            next_row = best.end
            if not self._pass.mode.speech_may_adjoin:
                # The next sentence may have begun while this one waited for its endpoint.
                next_row = max(next_row, buffer.searched - ENDPOINTING.restart_steps * is_endpoint)
            self._has_more = not ended or self._may_hold_sentence(next_row)
            if best.start < buffer.searched:
                whole = buffer.best_path(WHOLE_SENTENCE)
                yield Endpoint(slice(best.start, best.end), self._utterances_at(best, whole), whole.is_plain)
            if not self._has_more:
                buffer.restart(buffer.rows)
                return
            buffer.restart(next_row)

    def _may_hold_sentence(self, first_row: int) -> bool:
        """Whether the rows from this one on are worth searching. Listening would reject any sentence in silence."""
        buffer = self.buffer
        return first_row < buffer.rows and not (self._pass.mode.rejects_other_speech and buffer.is_silent(first_row))

    def score(self, power: np.ndarray, ended: bool) -> None:
        """Where the front end has the paper's channels, the buffer keeps those too, for the second pass."""
        if self._pass.other_channels:
            power = np.concatenate([to_wide(power), power], axis=1)
        clean_frames(self.buffer.echo, self.buffer.keep(power), self._pass.subtracts_echo)
        self.buffer.score(ended)

    def _utterances_at(self, best: PathEnd, whole: PathEnd) -> Iterable[Utterance]:
        """What an endpoint gives. `best` is the best path of all, and `whole` the best that is a whole sentence."""
        buffer = self.buffer
        if whole.token < 0 and self._pass.mode.must_answer:
            margin = ENDPOINTING.margin_steps
            forced = self._forced(max(best.start - margin, buffer.start), min(best.end + margin, buffer.searched))
            return [forced] if forced else []
        if whole.end <= whole.start or (self._pass.rejects_unfinished and self._is_unfinished(whole)):
            return []
        if whole.is_plain:
            return [self._utterance_of(whole)]
        first_row = max(whole.start - self._pass.margin_steps, buffer.start)
        sentences = plain_sentences(buffer, whole, first_row, self._pass.scratch.value, self._pass.whole_options)
        return starmap(self._utterance_of, sentences)

    def _is_unfinished(self, whole: PathEnd) -> bool:
        """Whether a path that stops in the middle of its first sentence is better by the margin."""
        buffer = self.buffer
        unfinished = buffer.best_path(self._pass.unfinished_costs)
        return whole.cost > unfinished.cost and NEXT_SENTENCE not in buffer.graph.kind[buffer.row_states(unfinished)]

    def open_rows(self) -> slice:
        """Those in which the best path has heard something that has no endpoint yet."""
        best = self.buffer.best_path(ANY_STATE)
        return slice(best.start, max(best.end, best.start))

    def forced_tail(self) -> Utterance | None:
        """The end of the stream as one utterance, if anything in it is more like speech than like the background."""
        buffer = self.buffer
        first = max(buffer.rows - HISTORY_STEPS, buffer.reported - buffer.origin, 0)
        speech_llrs = buffer.scores[first : buffer.rows, buffer.model.background + RAW_BACKGROUND]
        return self._forced(first, buffer.rows) if speech_llrs.clip(0).sum() > ENDPOINTING.min_forced_llr else None

    def mark_credible(self, utterance: Utterance) -> None:
        """So that confidence does not take it for other talk around the next."""
        if self._has_more:
            mask_speech(utterance.buffer, np.arange(utterance.path.start, utterance.path.end))

    def mark_reported(self, utterance: Utterance) -> None:
        """So that the decoder of another grammar does not search it again."""
        buffer = self.buffer
        may_be_followed = utterance.buffer is buffer and self._pass.mode.speech_may_adjoin
        buffer.reported = buffer.origin + (utterance.path.end if may_be_followed else buffer.searched)

    def switched(self, first_pass: FirstPass) -> "OnlineDecoder":
        """A decoder for another grammar, which will search again what has not been reported."""
        old = self.buffer
        row = old.first_unreported()
        first = max(row - HISTORY_STEPS, 0)  # from here it learns the level and the noise
        decoder = OnlineDecoder(first_pass, self._first_step + old.origin + first)
        new = decoder.buffer
        for own, earlier in zip(new.echo, old.echo, strict=True):
            own[...] = earlier
        new.keep(old.power[first * SUBSAMPLING : old.frames])
        new.score(ended=False)
        new.restart(min(row - first, new.rows))
        new.reported = new.start
        mask_speech(new, np.arange(min(max(old.reported - old.origin - first, 0), new.start)))
        return decoder

    def _stream_frame(self, row: int) -> int:
        return (self._first_step + self.buffer.origin + row) * SUBSAMPLING

    def _power(self, first_row: int, end_row: int) -> np.ndarray:
        """In the channels of the front end."""
        power = self.buffer.power[first_row * SUBSAMPLING : min(end_row * SUBSAMPLING, self.buffer.frames)]
        return np.ascontiguousarray(power[:, CHANNELS:]) if self._pass.other_channels else power

    def _utterance_of(self, path: PathEnd, position: Position = ALONE) -> Utterance:
        buffer = self.buffer
        first_row = max(path.start - self._pass.margin_steps, min(buffer.start, path.start))
        end_row = min(path.end + self._pass.margin_steps, buffer.searched)
        noise_row = max(first_row - ENDPOINTING.noise_steps, 0)
        power = self._power(noise_row, buffer.searched + ONLINE.look_ahead_steps * position.is_last)
        return Utterance(
            power=without_other_speech(buffer, path, noise_row, power),
            extent=slice((first_row - noise_row) * SUBSAMPLING, (end_row - noise_row) * SUBSAMPLING),
            speech=slice((path.start - noise_row) * SUBSAMPLING, (path.end - noise_row) * SUBSAMPLING),
            first_frame=self._stream_frame(first_row),
            buffer=buffer,
            first_row=first_row,
            path=path,
            position=position,
        )

    def _forced(self, first_row: int, end_row: int) -> Utterance | None:
        utterance = self._pass.decode_whole(self._power(first_row, end_row))
        return utterance and utterance._replace(first_frame=self._stream_frame(first_row))
