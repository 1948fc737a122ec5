"""The N best of a recording with several sentences. Each sentence need give only those that can be among them."""

import heapq
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from synthrec.recognition.alternatives import cost_within_lattices
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import Decision
from synthrec.recognition.report import Reporting, make_result
from synthrec.recognition.result import Result

_MOST_POSTPONED = 8  # each holds its scores and lattices


class _Postponed(NamedTuple):
    """A sentence that has only the alternatives in its lattices."""

    result: Result
    decision: Decision


def _costs(results: Iterable[Result]) -> list[float]:
    return [other.cost for result in results for other in result.alternatives[1:]]


class Shortlist:
    """A search with a wider beam waits for the end of the recording, since later sentences often make it needless."""

    def __init__(self, engine: Engine, reporting: Reporting) -> None:
        self._engine = engine
        self._reporting = reporting
        self._wanted = reporting.nbest - 1
        self._least_costs: list[float] = []  # of the alternatives so far
        self._postponed: list[_Postponed] = []

    def result(self, decision: Decision, duration: float) -> Result:
        """In the place of `make_result`."""
        most_cost = self._most_cost(self._least_costs)
        within = cost_within_lattices(self._engine, decision)
        if most_cost <= within or len(self._postponed) == _MOST_POSTPONED:
            return make_result(self._engine, decision, duration, self._reporting, most_cost)
        result = make_result(self._engine, decision, duration, self._reporting, within)
        if 0 < len(result.alternatives) < self._reporting.nbest:
            utterance = decision.utterance._replace(buffer=decision.utterance.buffer.with_own_scores())
            self._postponed.append(_Postponed(result, decision._replace(utterance=utterance)))
        return result

    def add(self, results: Iterable[Result]) -> None:
        """Those that the stream has accepted."""
        self._least_costs = heapq.nsmallest(self._wanted, self._least_costs + _costs(results))

    def completed(self, results: Sequence[Result]) -> list[Result]:
        """All that were accepted, after any wider searches that are still needed."""
        completed = list(results)
        decisions = {id(result): decision for result, decision in self._postponed}
        for place, result in enumerate(results):
            if decision := decisions.get(id(result)):
                most_cost = self._most_cost(heapq.nsmallest(self._wanted, _costs(completed)))
                if most_cost > cost_within_lattices(self._engine, decision):
                    completed[place] = make_result(self._engine, decision, result.duration, self._reporting, most_cost)
        return completed

    def _most_cost(self, least_costs: list[float]) -> float:
        """Of an alternative that is of any use. The costs of a result are rounded."""
        return least_costs[-1] + 0.01 if len(least_costs) == self._wanted else math.inf


def shortlist_for(engine: Engine, reporting: Reporting) -> Shortlist | None:
    """None without alternatives, or under a check, which tries as many sentences whatever they cost."""
    return Shortlist(engine, reporting) if reporting.nbest > 1 and not reporting.accept else None
