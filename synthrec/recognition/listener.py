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
from synthrec.search.first_pass import MOST_STEPS, TOKENS, Rules
from synthrec.search.guide import Guide, make_guide
from synthrec.search.tape import KEPT_STEPS, Ending, Tape

# The steps of pause that end a sentence, by what the grammar allows next.
WAITS = {BACKGROUND: 0, IN_WORD: 0, COMPLETE: 11, MAY_REPEAT: 20, MAY_GO_ON: 50, EXTENDED: 110, UNFINISHED: 110}
DOUBT = 8.0  # nats
WORD_BEAM = 0.5  # of the first beam, where any word may end a sentence: a path falls behind for one word at most
ENDS_BEAM = 0.3  # likewise, if nothing is rejected and the second look takes only the ends of sentences
LONGEST_STEPS = 1250
MOST_ACTIVE, MOST_RECORDS = 1500, 20_000_000
# A path that stops in the middle of a sentence rejects it, if it beats every whole one by this much. Noise after a
# whole sentence is easily taken for the start of more.
UNFINISHED_COSTS = {EXTENDED: 40.0, UNFINISHED: 5.0}
MARGIN_STEPS, SPOT_MARGIN_STEPS = 6, 3  # on each side of the words, for the second look to search
CONTEXT_STEPS = 40  # before them, for it to measure the noise in
LEAST_LEAD = 2.0  # of any speech over the background, for a choice to be forced at all
FIRST_FRAMES = 400  # for which a tape has room from the start


def _by_role(costs: dict[int, float]) -> np.ndarray:
    return np.array([costs.get(role, math.inf) for role in sorted(WAITS)], np.float32)


_ANYWHERE = _by_role(dict.fromkeys(WAITS, 0.0))
_WHOLE = _by_role(dict.fromkeys((COMPLETE, MAY_REPEAT, MAY_GO_ON), 0.0))
_UNFINISHED = _by_role(UNFINISHED_COSTS)
_WAITS = np.array([WAITS[role] for role in sorted(WAITS)])
_PATIENT_WAITS, _ENDLESS_WAITS = np.maximum(_WAITS, WAITS[MAY_REPEAT]), np.full_like(_WAITS, 2 * MOST_STEPS)


class Stretch(NamedTuple):
    """Audio in which the first pass found a sentence. It holds until the listener goes on."""

    power: np.ndarray  # [frames, channels]
    searched: slice  # of those frames
    speech: slice
    first_frame: int  # of `searched`, in the stream
    tape: Tape
    first_row: int  # of `searched`, on the tape
    ending: Ending

    @property
    def frames(self) -> int:
        return min(self.searched.stop, len(self.power)) - self.searched.start

    @property
    def scores(self) -> np.ndarray:
        """From the first frame that is searched, to where the sentence was seen to have ended."""
        return self.tape.scores[self.first_row : self.tape.searched]

    def guide(self, engine: Engine, beam: float, slack: int) -> tuple[Guide, bool]:
        """Also returns whether the guide leaves a choice of words."""
        tape, beam = self.tape, beam * engine.reliance.lattice_widening
        backward, neighbours = engine.memory.backward, tape.model.neighbours
        return make_guide(
            tape.graph, neighbours, backward, tape.lattice, tape.scores, _WHOLE, self.first_row, beam, slack
        )


def _rules(engine: Engine, ending: bool) -> Rules:
    settings, widening = engine.settings, engine.reliance.widening
    only_ends = engine.background == "pause" and settings.lattice_beam == math.inf and not settings.first_pass_weight
    beam = settings.first_beam * widening * (1 if engine.has_phrases else ENDS_BEAM if only_ends else WORD_BEAM)
    beam, most = (math.inf, MOST_RECORDS // LONGEST_STEPS) if settings.beam == math.inf else (beam, MOST_ACTIVE)
    if not ending:
        return Rules(beam, most, _ENDLESS_WAITS, DOUBT, 2 * MOST_STEPS)
    # A rough first pass may take a weak sound for the pause.
    return Rules(beam, most, _PATIENT_WAITS if engine.reliance.is_rough else _WAITS, DOUBT * widening, LONGEST_STEPS)


class Listener:
    def __init__(self, engine: Engine, first_step: int = 0) -> None:
        """`first_step` is where its frames begin in the stream."""
        self._first_step = first_step
        self._engine, self._rules = engine, _rules(engine, ending=True)
        self._own_channels = len(engine.frontend.centres_hz) * (engine.settings.bands != "wide")
        self.tape = Tape(engine.coarse_model, engine.coarse_graph, CHANNELS + self._own_channels, FIRST_FRAMES)

    def _push(self, power: np.ndarray, ended: bool) -> None:
        self._engine.effort.frames += len(power)
        tamed = tame_tones(to_wide(power) if self._own_channels else power)
        self.tape.push(np.concatenate([tamed, power], axis=1) if self._own_channels else tamed, ended)

    def _frame(self, row: int) -> int:
        return (self._first_step + self.tape.origin + row) * STEP_FRAMES

    def _power(self, first_row: int, end_row: int) -> np.ndarray:
        frames = self.tape.power[first_row * STEP_FRAMES : min(end_row * STEP_FRAMES, self.tape.frames)]
        return np.ascontiguousarray(frames[:, -self._own_channels :]) if self._own_channels else frames

    def _stretch(self, ending: Ending) -> Stretch:
        engine, tape, (_, _, start, end) = self._engine, self.tape, ending
        margin = SPOT_MARGIN_STEPS if engine.background == "spot" else round(MARGIN_STEPS * engine.reliance.widening)
        first, last = max(start - margin, min(tape.start, start)), min(end + margin, tape.searched)
        context = max(first - CONTEXT_STEPS, 0)
        searched = slice((first - context) * STEP_FRAMES, (last - context) * STEP_FRAMES)
        speech = slice((start - context) * STEP_FRAMES, (end - context) * STEP_FRAMES)
        power = self._power(context, tape.searched + LOOK_AHEAD)
        return Stretch(power, searched, speech, self._frame(first), tape, first, ending)

    def _sentence(self, best: Ending) -> Stretch | None:
        """What the best path is in, or has just left."""
        engine, tape = self._engine, self.tape
        if best.start == tape.searched:
            return None
        whole = tape.ending(_WHOLE)
        if whole.record < 0 and engine.background == "pause":
            return self._forced(max(best.start - MARGIN_STEPS, tape.start), min(best.end + MARGIN_STEPS, tape.searched))
        if whole.record < 0 or whole.end <= whole.start:
            return None
        may_be_unfinished = engine.background == "speech" and engine.has_phrases
        if may_be_unfinished and whole.cost > tape.ending(_UNFINISHED * engine.reliance.widening).cost:
            return None
        return self._stretch(whole)

    def _forced(self, first_row: int, end_row: int) -> Stretch | None:
        stretch = Listener(self._engine).whole(self._power(first_row, end_row))
        return stretch and stretch._replace(first_frame=self._frame(first_row))

    def hear(self, power: np.ndarray, ended: bool) -> Iterator[Stretch]:
        """The sentences that end in these frames; and any that is still open, if the stream has `ended`."""
        engine, tape, clock = self._engine, self.tape, time.perf_counter()
        effort, scratch = engine.effort, engine.memory.scratch
        self._push(power, ended)
        clock = effort.lap("scoring", clock)
        while (sentence_ended := tape.search(scratch, self._rules)) or ended:
            best = tape.ending(_ANYWHERE)
            if stretch := self._sentence(best):
                effort.lap("first pass", clock)
                yield stretch
                clock = time.perf_counter()
            # Another sentence may have begun while a spotted one was waiting for its end.
            tape.restart(best.end if engine.background == "spot" else tape.searched)
            if not sentence_ended and tape.searched == tape.rows:
                break
        effort.updates, tape.lattice.counts[TOKENS] = effort.updates + tape.lattice.counts.item(TOKENS), 0
        effort.lap("first pass", clock)

    def settle(self, stretch: Stretch) -> None:
        """This sentence has been reported, so no successor hears it."""
        tape = self.tape
        is_whole = stretch.tape is not tape or self._engine.background != "spot"
        tape.settled = tape.origin + (tape.searched if is_whole else stretch.ending.end)

    def successor(self, engine: Engine) -> "Listener":
        """One for another grammar, which will search again what is not settled."""
        old = self.tape
        row = old.unsettled()
        first = max(row - KEPT_STEPS, 0)  # from which it learns the level and the noise
        other = Listener(engine, self._first_step + old.origin + first)
        other.tape.push(old.power[first * STEP_FRAMES : old.frames], ended=False)
        other.tape.restart(min(row - first, other.tape.rows))
        other.tape.settled = other.tape.start
        return other

    def leftover(self) -> Stretch | None:
        """The end of a stream that gave no sentence, as one, if anything in it is more like speech than not."""
        tape = self.tape
        first = max(tape.rows - KEPT_STEPS, tape.settled - tape.origin, 0)
        leads = tape.scores[first : tape.rows, tape.model.pause]
        return self._forced(first, tape.rows) if leads.clip(0).sum() > LEAST_LEAD else None

    def words(self) -> list[str]:
        """Of the best path so far."""
        return [self._engine.net.segments.words[index] for index in self.tape.words(self.tape.ending(_ANYWHERE))]

    def whole(self, power: np.ndarray) -> Stretch | None:
        """For a new listener: these frames as one sentence. None if they are too few for any."""
        engine, tape, rules = self._engine, self.tape, _rules(self._engine, ending=False)
        self._push(power, ended=True)
        tape.search(engine.memory.scratch, rules)
        if tape.ending(_WHOLE).record < 0:
            tape.restart(0)
            tape.search(
                engine.memory.scratch, rules._replace(beam=math.inf, max_active=MOST_RECORDS // (tape.rows + 1))
            )
        ending = tape.ending(_WHOLE)
        speech = slice(ending.start * STEP_FRAMES, ending.end * STEP_FRAMES)
        return Stretch(power, slice(0, len(power)), speech, 0, tape, 0, ending) if ending.end > ending.start else None
