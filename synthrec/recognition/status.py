"""Whether a stream has heard speech, and the results without words that say so."""

from synthrec.recognition.engine import Engine
from synthrec.recognition.timer import NoInputTimer
from synthrec.search.first_pass.online import OnlineDecoder, Utterance

_WINDOW_STEPS = 50  # in which spotting looks for other speech
_OPENING_STEPS = 12  # a shorter sound may yet turn out to be speech
_LEAST_SPEECH_ODDS = 3.0  # under a forced choice, where a noise that passes adds a word


def is_speech(engine: Engine, utterance: Utterance, match: float) -> bool:
    """Whether an utterance is speech at all, when a forced choice has given it words with this match."""
    rows = slice(utterance.path.start, utterance.path.end)
    return match >= engine.mode.credible or engine.confidence.is_speech(utterance.buffer, rows, _LEAST_SPEECH_ODDS)


class StreamStatus:
    def __init__(self, engine: Engine, decoder: OnlineDecoder, timer: NoInputTimer | None, no_match: bool) -> None:
        self.timer = timer
        self.reports_no_match = no_match
        self.has_heard_speech = False
        self.follow(engine, decoder)

    def follow(self, engine: Engine, decoder: OnlineDecoder) -> None:
        self._engine = engine
        self._decoder = decoder
        self._next_window = 0  # a step

    def has_new_speech(self, rows: slice) -> bool:
        """Whether these hold speech. False without a look, if speech would change nothing."""
        is_asked = self.reports_no_match or self.timer is not None or not self.has_heard_speech
        return is_asked and self._is_speech(rows)

    def note_speech(self) -> None:
        self.has_heard_speech = True
        if self.timer:
            self.timer.restart()

    def has_run_out(self, samples: int, ended: bool) -> bool:
        """Whether there is no input, after so many more samples were searched."""
        if self._engine.mode.speech_may_adjoin:
            self._look_for_speech(ended)
        return self.timer is not None and self.timer.has_run_out(samples, self._is_hearing)

    def _is_speech(self, rows: slice) -> bool:
        return self._engine.confidence.is_speech(self._decoder.buffer, rows)

    def _is_hearing(self) -> bool:
        """Whether anything may be going on that is worth waiting for."""
        rows = self._decoder.open_rows()
        return 0 < rows.stop - rows.start < _OPENING_STEPS or self._is_speech(rows)

    def _look_for_speech(self, ended: bool) -> None:
        """In spotting, other speech is the background and has no endpoints."""
        buffer = self._decoder.buffer
        row = max(self._next_window - buffer.origin, 0)
        while not self.has_heard_speech and row + (1 if ended else _WINDOW_STEPS) <= buffer.searched:
            self.has_heard_speech = self._is_speech(slice(row, min(row + _WINDOW_STEPS, buffer.searched)))
            row += _WINDOW_STEPS
        self._next_window = buffer.origin + row
