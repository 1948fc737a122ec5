"""The time and the tokens of each stage of recognition, measured from outside by wrapping the stages' functions.

Meanwhile Python runs `decide` stage by stage, in place of its one kernel. That is slower, so only the shares hold.
"""

import inspect
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from typing import Any
from unittest import mock

from synthrec.frontend.stream import FrameStream
from synthrec.recognition import one_best, pipeline, report
from synthrec.search.first_pass.buffer import ScoreBuffer
from synthrec.search.first_pass.online import OnlineDecoder
from synthrec.search.first_pass.viterbi import TOKENS

# The functions of each stage, by their owners. The stages' names are fields of the output of `bench`.
STAGES: dict[str, list[tuple[object, str]]] = {
    "analysis": [(FrameStream, "push")],
    "scoring": [(OnlineDecoder, "score")],
    "first pass": [(ScoreBuffer, "search"), (OnlineDecoder, "_utterance_of")],
    "confidence": [(pipeline, "first_best"), (pipeline, "final_features"), (pipeline, "final_confidence")],
    "lattice": [(pipeline, "first_lattice"), (pipeline, "active_sets"), (pipeline, "second_lattice")],
    "features": [(pipeline, "features_of")],
    "room": [(pipeline, "find_room"), (pipeline, "compensated")],
    "search": [(pipeline, "search_features")],
    "voice": [(pipeline, "choose_voice")],
    "result": [(report, "_result"), (report, "make_result")],
}
_FUSED = "_find_one_best"


@dataclass
class Profile:
    seconds: dict[str, float] = field(default_factory=lambda: dict.fromkeys(STAGES, 0.0))
    frames: int = 0
    tokens: int = 0  # of both passes, over all steps


def _timed(function: Callable[..., Any], stage: str, profile: Profile, inner_s: list[float]) -> Callable[..., Any]:
    """`inner_s` is a stack of the time in stages that run within another, which does not count for that one."""

    def timed(*arguments: Any, **keywords: Any) -> Any:
        inner_s.append(0.0)
        began = time.perf_counter()
        try:
            return function(*arguments, **keywords)
        finally:
            elapsed = time.perf_counter() - began
            profile.seconds[stage] += elapsed - inner_s.pop()
            inner_s[-1] += elapsed

    return timed


def _counters(profile: Profile) -> list[Any]:
    push = FrameStream.push
    first_search = ScoreBuffer.search
    second_search = pipeline.search_features

    def count_frames(*arguments: Any, **keywords: Any) -> Any:
        power = push(*arguments, **keywords)
        profile.frames += len(power)
        return power

    def count_first_pass(buffer: ScoreBuffer, *arguments: Any) -> bool:
        before = buffer.lattice.counts.item(TOKENS)
        is_endpoint = first_search(buffer, *arguments)
        profile.tokens += buffer.lattice.counts.item(TOKENS) - before
        return is_endpoint

    def count_second_pass(*arguments: Any) -> Any:
        trellis = second_search(*arguments)
        profile.tokens += trellis.tokens_scored
        return trellis

    return [
        mock.patch.object(FrameStream, "push", count_frames),
        mock.patch.object(ScoreBuffer, "search", count_first_pass),
        mock.patch.object(pipeline, "search_features", count_second_pass),
    ]


@contextmanager
def profiled() -> Iterator[Profile]:
    """Measures all the recognition in this process, which must keep to one thread meanwhile."""
    profile = Profile()
    inner_s = [0.0]
    with ExitStack() as patches:
        patches.enter_context(mock.patch.object(one_best, _FUSED, inspect.unwrap(getattr(one_best, _FUSED))))
        for counter in _counters(profile):
            patches.enter_context(counter)
        for stage, functions in STAGES.items():
            for owner, name in functions:
                timed = _timed(getattr(owner, name), stage, profile, inner_s)
                patches.enter_context(mock.patch.object(owner, name, timed))
        yield profile
