"""The first pass's beam and endpoint rules, worked out once for a graph."""

import math
from typing import NamedTuple

import numpy as np

from synthrec.mode import Mode
from synthrec.network.first_pass import (
    BETWEEN,
    COMPLETE,
    EXTENDED,
    MAY_GO_ON,
    MAY_REPEAT,
    PLAIN,
    ROLES,
    UNFINISHED,
    FirstPassGraph,
    has_phrases,
)
from synthrec.network.segments import NO_WORD
from synthrec.search.scales import SearchScales
from synthrec.settings import Settings

# The endpoint rules: the steps of trailing silence that end an utterance, by the role of the best token's state.
TRAILING_STEPS = {BETWEEN: 28, COMPLETE: 11, MAY_REPEAT: 20, MAY_GO_ON: 50, EXTENDED: 110, UNFINISHED: 110}
# A path that stops in the middle of a sentence rejects the utterance, if it beats every whole one by so many nats.
# Noise after a whole sentence is easily taken for the start of more.
UNFINISHED_MARGINS = {EXTENDED: 40.0, UNFINISHED: 5.0}


class _Endpointing(NamedTuple):
    hold_beam: float = 8.0  # nats: a token this close to the best, whose rule needs more silence, is waited for
    new_speech_share: float = 0.75  # of that beam: further speech counts once it has won back some of its entry cost
    max_steps: int = 1250  # an utterance then ends after a word
    hard_max_steps: int = 1500  # and here in any case
    margin_steps: int = 6  # on each side of the words, for the second pass to search
    adjoined_margin_steps: int = 3  # the same where other speech may stand there
    noise_steps: int = 40  # before that margin, for the second pass to measure the noise in
    restart_steps: int = 6  # before an endpoint are searched again, as the next word may have begun in them
    min_forced_llr: float = 2.0  # nats of the phone loop over the background, for a choice to be forced at all
    word_beam: float = 0.5  # of the beam, where any word may end a sentence: a path falls behind for one word at most
    # Among many words, more begin alike and the right one falls further behind. Between these sizes of vocabulary,
    # that share rises to the whole beam.
    few_words: int = 30
    many_words: int = 150
    # Shares of the setting `first_beam`; see `DecoderOptions`. A path that begins in noise only falls behind, slowly,
    # and under the whole beam such paths would fill the graph.
    waiting_beam: float = 0.27  # beyond what it costs to begin a word
    wordless_beam: float = 0.56
    wordless_steps: int = 5  # make a pause long
    arc_slack: float = 2.0  # in nats, and more than any self-loop costs, so that the best path can always go on


ENDPOINTING = _Endpointing()
MAX_ACTIVE_SHARE = 0.6  # of the setting, since this pass has one token a state, and the second has one for each age
MAX_COUNTED_STEPS = 2**16 - 1  # a token counts its steps in 16 bits
MAX_UNPRUNED_TOKENS = 20_000_000  # of one utterance, without a beam


def _by_role(costs: dict[int, float]) -> np.ndarray:
    return np.array([costs.get(role, math.inf) for role in range(ROLES)], np.float32)


# Final costs
ANY_STATE = np.zeros(ROLES, np.float32)
WHOLE_SENTENCE = _by_role({COMPLETE: 0, MAY_REPEAT: 0, MAY_GO_ON: 0})
UNFINISHED_SENTENCE = _by_role(UNFINISHED_MARGINS)


class DecoderOptions(NamedTuple):
    beam: float
    max_active: int
    trailing_steps: np.ndarray  # int64 [ROLES]; the last is the longest
    hold_beam: float
    max_steps: int
    hard_max_steps: int
    masks_talkers: bool = False
    # These take the place of the beam
    waiting_beam: float = math.inf  # while the best path is in the background
    wordless_beam: float = math.inf  # while it is in other speech, or in a long pause
    arc_slack: float = math.inf  # an arc is followed if its cost takes a path no further out of the beam

    def for_one_sentence(self) -> "DecoderOptions":
        """Without endpoints or masks, and with one beam throughout."""
        never = 2 * MAX_COUNTED_STEPS
        return DecoderOptions(self.beam, self.max_active, np.full(ROLES, never), self.hold_beam, never, never)


def _word_beam_share(graph: FirstPassGraph, least: float) -> float:
    words = len(np.unique(graph.arc_word[graph.arc_word != NO_WORD]))
    sizes = np.log([ENDPOINTING.few_words, ENDPOINTING.many_words])
    return float(np.interp(math.log(max(words, 1)), sizes, (least, max(least, 1))))


def _least_word_cost(graph: FirstPassGraph) -> float:
    """Of the arcs from the background into a word. It grows with the number of words."""
    arcs = slice(*graph.first_arc[graph.start_state : graph.start_state + 2])
    targets = graph.arc_target[arcs]
    is_word = (graph.kind[targets] == PLAIN) & (graph.column[targets] < graph.column[graph.start_state])
    return float(min(graph.arc_cost[arcs][is_word], default=0))


def decoder_options(graph: FirstPassGraph, settings: Settings, mode: Mode, scales: SearchScales) -> DecoderOptions:
    beam = whole_beam = settings.first_beam * scales.beam
    if not has_phrases(graph):
        beam *= _word_beam_share(graph, settings.forced_beam if mode.must_answer else ENDPOINTING.word_beam)
    if mode.speech_may_adjoin:  # where the phone loop is never far behind
        beam = min(beam, whole_beam * ENDPOINTING.wordless_beam)
    # A choice is forced for faint speech too, whose paths may lag far behind the background's.
    waiting_share = ENDPOINTING.wordless_beam if mode.must_answer else ENDPOINTING.waiting_beam
    max_active = round(settings.max_active * MAX_ACTIVE_SHARE)
    if settings.beam == math.inf:
        beam = whole_beam = math.inf
        max_active = MAX_UNPRUNED_TOKENS // ENDPOINTING.max_steps
    trailing_steps = np.array([TRAILING_STEPS.get(role, 0) for role in range(ROLES)])
    if mode.waits_for_more:
        trailing_steps[MAY_REPEAT] = trailing_steps[MAY_GO_ON]
    return DecoderOptions(
        beam=beam,
        max_active=max_active,
        trailing_steps=trailing_steps,
        hold_beam=ENDPOINTING.hold_beam * scales.beam,
        max_steps=ENDPOINTING.max_steps,
        hard_max_steps=ENDPOINTING.hard_max_steps,
        masks_talkers=settings.nearest_talker,
        waiting_beam=whole_beam * waiting_share + _least_word_cost(graph),
        wordless_beam=whole_beam * ENDPOINTING.wordless_beam,
        arc_slack=ENDPOINTING.arc_slack * scales.beam,
    )
