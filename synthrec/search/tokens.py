"""What the second look's search keeps from step to step, and what it prunes by."""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import LANES
from synthrec.network.states import Graph
from synthrec.search.guide import Guide

TOKEN = np.dtype(  # one cache line
    [
        ("terms", "f4", LANES // 2),  # the path's adaptation
        ("key", "u4"),  # voice * states + state
        ("slot", "u4"),
        ("class_id", "u4"),
        ("tick", "u4"),
        ("arc", "u4"),  # into the state
        ("backpointer", "i4"),  # the record before that arc
        ("rate", "f4"),  # how slowly the path speaks, in levels of stretch
        ("voice", "u2"),
        ("speech_frames", "u1"),
        ("forked", "u1"),
    ]
)
# A token that left its state, and its offer to enter another.
RECORD = np.dtype([("arc", "u4"), ("frame", "i4"), ("backpointer", "i4"), ("voice", "u4"), ("cost", "f4")])
CANDIDATE = np.dtype([("key", "u4"), ("exit", "u4"), ("arc", "u4"), ("cost", "f4")])
# The progress of a search. CLOCK is the time of its first step, and EPOCH the stamp of the slots in use.
STEP, TOKENS, CANDIDATES, RECORDS, UPDATES, CLOCK, EPOCH, SLOTS = range(8)


class Paths(NamedTuple):
    tokens: np.ndarray  # TOKEN [capacity]
    token_rows: np.ndarray  # the same memory as float32
    costs: np.ndarray  # float32 [capacity], relative to the best of the frame before
    scratch: np.ndarray  # float32 [capacity]
    exits: np.ndarray  # TOKEN [capacity]: the best token to leave each state
    exit_rows: np.ndarray
    candidates: np.ndarray  # CANDIDATE [voices * arcs + 1]
    winners: np.ndarray  # uint64 [voices * states]: see `entry`; NO_ENTRY between frames
    gates: np.ndarray  # uint64 [states]: the neighbours that each gate allows; 0 between frames
    voice_costs: np.ndarray  # float32 [voices]
    records: np.ndarray  # RECORD [room]
    best_costs: np.ndarray  # float64 [frames]: what was subtracted in each frame
    progress: np.ndarray  # int64 [8]


class Beams(NamedTuple):
    widths: np.ndarray  # float32 [frames]
    loud: np.ndarray  # bool [frames]: where paths fork
    steady_db: float  # two frames across which the spectrum changes less than this are taken in one step
    voice: float  # a voice whose best token is this far behind is dropped
    rival: float  # as is a token this far behind the best that could leave the same state
    max_active: int
    voices: np.ndarray  # int64: those that are searched; paths begin in the first
    guide: Guide
    coarse_scores: np.ndarray  # float32 [steps, columns] of the first pass
    columns: np.ndarray  # uint32 [classes]: into those
    neighbours: np.ndarray  # the first pass's terms
    terms: np.ndarray  # uint32 [prototypes]: into those
    coarse_weight: float  # with which they add to each frame's cost
    estimates: np.ndarray  # float32 [steps, columns], or empty; see look_ahead.py
    estimate_of: np.ndarray  # uint32 [states]: its column


@inline
def state_of(graph: Graph, token: np.ndarray) -> np.uint32:
    return np.uint32(token["key"] - token["voice"] * len(graph.prototype))
