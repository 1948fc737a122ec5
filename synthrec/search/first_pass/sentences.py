"""The sentences on a first-pass path, without its fillers.

The rows of a filler are priced as a pause, and each sentence is then searched again on its own. So the second
pass and confidence get a lattice of one plain sentence, as if nothing else had been said.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from synthrec.network.first_pass import FILLER, IN_WORD, NEGATION, NEXT_SENTENCE, PLAIN
from synthrec.network.pdfs import LOUDNESS, RAW_BACKGROUND
from synthrec.search.first_pass.buffer import PathEnd, ScoreBuffer
from synthrec.search.first_pass.options import WHOLE_SENTENCE, DecoderOptions
from synthrec.search.first_pass.viterbi import Scratch


class _Accounting(NamedTuple):
    price: float = -1.0  # nats in a step, of the background in the place of speech that is accounted for
    misfit_weight: float = 2.0  # confidence still sees speech there, as far as the words that stand for it fit ill
    min_discount: float = 1.0  # nats by which a far talker's row was priced down, if it is to be silenced
    max_price: float = 1.0  # and the most that it may then cost


ACCOUNTING = _Accounting()


class Sentence(NamedTuple):
    path: PathEnd
    follows: bool = False  # another on the same path
    is_followed: bool = False


def account_for(buffer: ScoreBuffer, rows: slice | np.ndarray, misfits: np.ndarray | float = 0.0) -> None:
    """These rows hold speech, but none of a sentence that is still to be decided."""
    scores = buffer.scores
    column = buffer.model.background
    raw = scores[rows, column + RAW_BACKGROUND]
    scores[rows, column + RAW_BACKGROUND] = np.minimum(raw, ACCOUNTING.misfit_weight * misfits)
    scores[rows, column] = np.minimum(scores[rows, column], ACCOUNTING.price)
    scores[rows, column + LOUDNESS] = -np.inf


def other_speech(buffer: ScoreBuffer, path: PathEnd, first_row: int) -> np.ndarray:
    """The rows from `first_row` on, counted from there, in which the path pauses for a filler or a far talker."""
    column = buffer.model.background
    lanes = buffer.scores[first_row : buffer.searched, column : column + LOUDNESS + 1]
    limits = np.minimum(lanes[:, RAW_BACKGROUND] - ACCOUNTING.min_discount, ACCOUNTING.max_price)
    is_other = (lanes[:, 0] < limits) | (lanes[:, LOUDNESS] == -np.inf)
    if is_other.any():
        is_other[path.start - first_row :] &= buffer.graph.role[buffer.row_states(path)] != IN_WORD
    return np.flatnonzero(is_other)


def plain_sentences(
    buffer: ScoreBuffer, path: PathEnd, first_row: int, scratch: Scratch, options: DecoderOptions
) -> Iterator[Sentence]:
    """Those of a whole path; none if it has a negation. Each holds until the next.

    A new search begins at `first_row`, and `options` must have no endpoints.
    """
    graph = buffer.graph
    states = buffer.row_states(path)
    kinds = graph.kind[states]
    if not kinds.any():
        yield Sentence(path)
        return
    if NEGATION in kinds:
        return
    rows = np.arange(path.start, buffer.searched)
    misfits = buffer.scores[rows, graph.column[states]]
    account_for(buffer, rows[kinds == FILLER], misfits[kinds == FILLER])

    in_words = np.flatnonzero((kinds == PLAIN) & (graph.role[states] == IN_WORD))
    numbers = np.cumsum(kinds == NEXT_SENTENCE)[in_words]
    parts = np.split(in_words, np.flatnonzero(np.diff(numbers)) + 1) if len(in_words) else []
    end_rows = [*(rows.item(part[0]) for part in parts[1:]), buffer.searched]
    for part, end_row in zip(parts, end_rows, strict=False):
        buffer.restart(first_row)
        buffer.search(scratch, options, end_row)
        own = buffer.best_path(WHOLE_SENTENCE)
        if own.end <= own.start or graph.kind[buffer.row_states(own)].max() > FILLER:
            return
        yield Sentence(own, follows=end_row != end_rows[0], is_followed=end_row != end_rows[-1])
        account_for(buffer, rows[part], misfits[part])
        first_row = own.end
