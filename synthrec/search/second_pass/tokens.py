"""What the second pass's search keeps from step to step, and what it prunes by."""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import inline
from synthrec.model.adaptation import COEFFICIENTS
from synthrec.search.lattice.active import ActiveSets

TOKEN = np.dtype(  # it fills one vector, and is copied as one
    [
        ("adaptation", "f4", COEFFICIENTS),
        ("key", "u4"),  # voice * KEYS_A_VOICE + state
        ("line", "u4"),  # of the cache, with its mean
        ("pdf", "u4"),
        ("duration_state", "u4"),
        ("arc", "u4"),  # into its state
        ("backpointer", "i4"),  # the record before that arc
        ("rate", "f4"),  # how slowly the path speaks, in levels of stretch
        ("voice", "u2"),
        ("speech_frames", "u1"),
        ("has_forked", "u1"),
    ]
)
# A finished visit to a state, for the traceback.
RECORD = np.dtype([("arc", "u4"), ("frame", "i4"), ("backpointer", "i4"), ("voice", "u4"), ("cost", "f4")])
# A token that has left its state, on an arc toward another.
CANDIDATE = np.dtype([("key", "u4"), ("exit", "u4"), ("arc", "u4"), ("cost", "f4")])

# The entries of `SearchState.counts`.
STEP = 0  # the one at hand
TOKENS = 1
CANDIDATES = 2
RECORDS = 3
SCORED = 4  # tokens, over all steps
CLOCK = 5  # the time of the first step
EPOCH = 6  # the stamp of the cache's lines that are in use
LINES = 7  # that are in use
KEYS_A_VOICE = 8  # the number of states; 0 if only one voice is searched


class SearchState(NamedTuple):
    tokens: np.ndarray  # TOKEN [capacity]
    token_rows: np.ndarray  # the same memory as float32
    costs: np.ndarray  # float32 [capacity], over the best of the step before
    scratch: np.ndarray  # float32 [capacity]
    ranks: np.ndarray  # uint32 [capacity]: of each token's best component in the frame at hand
    exits: np.ndarray  # TOKEN [capacity]: the best token to leave each state
    exit_rows: np.ndarray  # the same memory as float32
    candidates: np.ndarray  # CANDIDATE [voices * arcs + 1]
    winners: np.ndarray  # uint64 [voices * states]: the cheapest, `ranked`; NO_WINNER between steps
    active_set: np.ndarray  # uint64 [groups]: the successors that the lattice allows each; 0 between calls
    voice_costs: np.ndarray  # float32 [voices]
    counts: np.ndarray  # int64


class FirstPassScores(NamedTuple):
    """They are added to the second pass's own."""

    scores: np.ndarray  # float32 [steps of the first pass, columns]
    column: np.ndarray  # uint32 [prototypes]
    context_vectors: np.ndarray  # float32 [rows, PROJECTED]
    context: np.ndarray  # uint32 [prototypes]
    weight: float


class SearchOptions(NamedTuple):
    beams: np.ndarray  # float32 [frames]
    is_loud: np.ndarray  # bool [frames]: where paths fork into the other voices
    steady_db: float  # two frames across which the spectrum changes less than this are taken in one step
    voice_beam: float  # a voice whose best token is this far behind is dropped
    state_beam: float  # as is a token this far behind the best that could leave the same state
    max_active: int  # 0 for no limit
    voices: np.ndarray  # int64: those that are searched; paths begin in the first
    active: ActiveSets
    first_pass: FirstPassScores


class Estimates(NamedTuple):
    """Of the cost to come; see look_ahead.py."""

    costs: np.ndarray  # float32 [steps, columns], or empty
    column: np.ndarray  # uint32 [states]


@inline
def state_of(search: SearchState, token: np.ndarray) -> np.uint32:
    return np.uint32(token["key"] - token["voice"] * search.counts[KEYS_A_VOICE])
