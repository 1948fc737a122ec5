"""The first pass over frames as they come, and the stretches in which it finds sentences."""

import math
import time
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from synthrec.frontend.masking import tame_tones
from synthrec.frontend.running import CHANNELS, LOOK_AHEAD, STEP_FRAMES, to_wide
from synthrec.network.states import BACKGROUND, COMPLETE, EXTENDED, IN_WORD, MAY_GO_ON, MAY_REPEAT, UNFINISHED
from synthrec.recognition.engine import Engine
from synthrec.search.first_pass import MOST_STEPS, Rules
from synthrec.search.guide import Guide, make_guide
from synthrec.search.tape import KEPT_STEPS, Tape

# The steps of pause that end a sentence, by what the grammar allows next.
WAITS = {BACKGROUND: 0, IN_WORD: 0, COMPLETE: 11, MAY_REPEAT: 20, MAY_GO_ON: 50, EXTENDED: 110, UNFINISHED: 110}
DOUBT = 8.0  # nats
LONGEST_STEPS = 1250
MOST_ACTIVE, MOST_RECORDS = 1500, 20_000_000
# Of ending in the middle of a sentence. Noise after a whole one is easily taken for the start of more.
UNFINISHED_COSTS = {EXTENDED: 25.0, UNFINISHED: 7.0}
UNFINISHED_MARGIN = 35.0  # if such an end wins by less, the second look decides
MARGIN_STEPS, SPOT_MARGIN_STEPS = 12, 3  # on each side of the words, for the second look to search
CONTEXT_STEPS = 40  # before them, for it to measure the noise in
MOST_EXCESS, MOST_EXCESS_A_STEP = 20.0, 0.55  # over any speech, for a sentence to get a second look
SPEECH_LEAD, SPEECH_LEAD_A_STEP = 60.0, 1.8  # over the background, it needs one of these too
MOST_EXTRA_LEAD = 38.0  # of one run of other speech among the words, over the background
LEAST_LEAD = 2.0  # of any speech over the background, for a choice to be forced at all
ROUGH_WIDENING = 2  # of the beams and margins, for a library that borrows its first pass


def _by_role(costs: dict[int, float]) -> np.ndarray:
    return np.array([costs.get(role, math.inf) for role in sorted(WAITS)], np.float32)


_ANYWHERE = _by_role(dict.fromkeys(WAITS, 0.0))
_WHOLE = _by_role(dict.fromkeys((COMPLETE, MAY_REPEAT, MAY_GO_ON), 0.0))
_AFTER_A_WORD = np.minimum(_WHOLE, _by_role(UNFINISHED_COSTS))
_FOR_SECOND_LOOK = np.minimum(_WHOLE, _by_role({UNFINISHED: UNFINISHED_COSTS[UNFINISHED]}))
_WAITS = np.array([WAITS[role] for role in sorted(WAITS)])


def _widening(engine: Engine) -> int:
    return ROUGH_WIDENING if engine.is_rough else 1


class Stretch(NamedTuple):
    """Audio in which the first pass found a sentence. It holds until the listener goes on."""

    power: np.ndarray  # [frames, channels]
    searched: slice  # of those frames
    speech: slice
    first_frame: int  # of `searched`, in the stream
    tape: Tape
    first_row: int  # of `searched`, on the tape
    final_costs: np.ndarray  # by role

    @property
    def scores(self) -> np.ndarray:
        """From the first frame that is searched, to where the sentence was seen to have ended."""
        return self.tape.scores[self.first_row : self.tape.searched]

    def guide(self, engine: Engine, share: float, slack: int) -> Guide:
        """`share` is of the lattice beam."""
        settings, tape = engine.settings, self.tape
        beam = settings.lattice_beam * share * _widening(engine)
        backward = engine.memory.backward
        return make_guide(
            tape.graph, backward, tape.lattice, tape.scores, self.final_costs, self.first_row, beam, slack
        )


def _rules(engine: Engine, ending: bool) -> Rules:
    settings = engine.settings
    beam = settings.first_beam * _widening(engine)
    beam, most = (math.inf, MOST_RECORDS // LONGEST_STEPS) if settings.beam == math.inf else (beam, MOST_ACTIVE)
    if ending:
        waits = np.maximum(_WAITS, WAITS[MAY_REPEAT] * engine.is_rough)  # it may take a weak sound for the pause
        return Rules(beam, most, waits, DOUBT * _widening(engine), LONGEST_STEPS)
    return Rules(beam, most, np.full_like(_WAITS, 2 * MOST_STEPS), DOUBT, 2 * MOST_STEPS)


class Listener:
    def __init__(self, engine: Engine) -> None:
        self._engine, self._rules = engine, _rules(engine, ending=True)
        self._own_channels = len(engine.frontend.centres_hz) * (engine.settings.bands != "wide")
        self.tape = Tape(engine.coarse_model, engine.coarse_graph, CHANNELS + self._own_channels)

    def _push(self, power: np.ndarray, ended: bool) -> None:
        self._engine.effort.frames += len(power)
        self.tape.push(
            np.hstack([tame_tones(to_wide(power)), power]) if self._own_channels else tame_tones(power), ended
        )

    def _power(self, first_row: int, end_row: int) -> np.ndarray:
        frames = self.tape.power[first_row * STEP_FRAMES : min(end_row * STEP_FRAMES, self.tape.frames)]
        return np.ascontiguousarray(frames[:, -self._own_channels :])

    def _stretch(self, final_costs: np.ndarray) -> Stretch | None:
        tape = self.tape
        _, start, end, words, _ = tape.best(final_costs)
        if not words:
            return None
        margin = SPOT_MARGIN_STEPS if self._engine.background == "spot" else MARGIN_STEPS * _widening(self._engine)
        first, last = max(start - margin, tape.start), min(end + margin, tape.searched)
        context = max(first - CONTEXT_STEPS, 0)
        searched, speech = (
            slice((a - context) * STEP_FRAMES, (b - context) * STEP_FRAMES) for a, b in ((first, last), (start, end))
        )
        power = self._power(context, tape.searched + LOOK_AHEAD)
        return Stretch(power, searched, speech, (tape.origin + first) * STEP_FRAMES, tape, first, final_costs)

    def _has_hope(self) -> bool:
        """False if no second look could make a whole and credible sentence of the best path."""
        tape, whole, best = self.tape, self.tape.best(_WHOLE), self.tape.best(_AFTER_A_WORD)
        if whole.cost >= best.cost + UNFINISHED_MARGIN:
            return False
        leads, steps = tape.scores[: tape.searched, tape.model.pause], whole.end - whole.start
        sums = np.cumsum(leads[best.start :] * (is_extra := tape.columns(best) > tape.model.pause))
        if (sums - np.maximum.accumulate(sums * ~is_extra)).max() > MOST_EXTRA_LEAD:
            return False
        least_lead = min(SPEECH_LEAD, SPEECH_LEAD_A_STEP * steps) / _widening(self._engine)
        if leads[whole.start : whole.end].sum() < least_lead:
            return False
        excess = tape.scores[np.arange(whole.start, tape.searched), tape.columns(whole)].sum()
        return bool(excess < (MOST_EXCESS + MOST_EXCESS_A_STEP * steps) * _widening(self._engine))

    def _sentence(self) -> Stretch | None:
        """What the best path is in, or has just left."""
        _, start, end, *_ = self.tape.best(_ANYWHERE)
        if start == self.tape.searched:
            return None
        if self._engine.background == "speech":
            return self._stretch(_FOR_SECOND_LOOK) if self._has_hope() else None
        if (stretch := self._stretch(_WHOLE)) or self._engine.background == "spot":
            return stretch
        return self._forced(max(start - MARGIN_STEPS, self.tape.start), min(end + MARGIN_STEPS, self.tape.searched))

    def _forced(self, first_row: int, end_row: int) -> Stretch | None:
        stretch = Listener(self._engine).whole(self._power(first_row, end_row))
        return stretch and stretch._replace(first_frame=(self.tape.origin + first_row) * STEP_FRAMES)

    def hear(self, power: np.ndarray, ended: bool) -> Iterator[Stretch]:
        """The sentences that end in these frames; and any that is still open, if the stream has `ended`."""
        engine, tape, clock = self._engine, self.tape, time.perf_counter()
        self._push(power, ended)
        while (sentence_ended := tape.search(engine.memory.scratch, self._rules)) or ended:
            end = tape.best(_ANYWHERE).end
            if stretch := self._sentence():
                engine.effort.lap("first pass", clock)
                yield stretch
                clock = time.perf_counter()
            # Another sentence may have begun while a spotted one was waiting for its end.
            tape.restart(end if engine.background == "spot" else tape.searched)
            if not sentence_ended and tape.searched == tape.rows:
                break
        engine.effort.lap("first pass", clock)

    def leftover(self) -> Stretch | None:
        """The end of a stream that gave no sentence, as one, if anything in it is more like speech than not."""
        tape = self.tape
        first = max(tape.rows - KEPT_STEPS, 0)
        leads = tape.scores[first : tape.rows, tape.model.pause]
        return self._forced(first, tape.rows) if leads.clip(0).sum() > LEAST_LEAD else None

    def words(self) -> list[str]:
        """Of the best path so far."""
        return [self._engine.net.segments.words[index] for index in self.tape.best(_ANYWHERE).words]

    def whole(self, power: np.ndarray) -> Stretch | None:
        """For a new listener: these frames as one sentence. None if they are too few for any."""
        engine, tape, rules = self._engine, self.tape, _rules(self._engine, ending=False)
        self._push(power, ended=True)
        tape.search(engine.memory.scratch, rules)
        if not tape.best(_WHOLE).words:
            tape.restart(0)
            tape.search(
                engine.memory.scratch, rules._replace(beam=math.inf, max_active=MOST_RECORDS // (tape.rows + 1))
            )
        _, start, end, words, _ = tape.best(_WHOLE)
        speech = slice(start * STEP_FRAMES, end * STEP_FRAMES)
        return Stretch(power, slice(0, len(power)), speech, 0, tape, 0, _WHOLE) if words else None
