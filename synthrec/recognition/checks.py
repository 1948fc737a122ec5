"""A check that a sentence must pass, such as that of a card number, and the confidence of those that do."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from synthrec.errors import SynthrecError
from synthrec.recognition.alternatives import Entry
from synthrec.recognition.result import Candidate

Check = Callable[[Candidate], object]


class _Checking(NamedTuple):
    candidates: int = 50  # the most that are tried
    least_probability: float = 1e-4  # of one that is tried
    least_pass_rate: float = 0.1  # of wrong sentences: what one check digit lets through
    least_correction: float = 0.6  # the confidence that another sentence needs, to take the place of the best


CHECKING = _Checking()


def _is_luhn(digits: str) -> bool:
    """ISO/IEC 7812-1, annex B: with every second digit from the right doubled, the sum of digits ends in 0."""
    doubled = "".join([str(int(digit) * (1 + place % 2)) for place, digit in enumerate(reversed(digits))])
    return len(digits) > 1 and sum(map(int, doubled)) % 10 == 0


def luhn(candidate: Candidate) -> bool:
    """Of its longest run of digits. A sentence without a number has nothing to fail."""
    runs = [re.sub(r"\D", "", run) for run in re.findall(r"[0-9][0-9 -]*", candidate.numerals)]
    return not runs or _is_luhn(max(runs, key=len))


CHECKS: dict[str, Check] = {"luhn": luhn}


def check_of(accept: object) -> Check | None:
    if isinstance(accept, str) and accept in CHECKS:
        return CHECKS[accept]
    if accept is None or callable(accept):
        return accept
    raise SynthrecError(
        f"accept must be a function of a sentence's text, or {' or '.join(map(repr, CHECKS))}, not {accept!r}"
    )


def _with_confidence(entry: Entry, sentence: float, best_cost: float) -> Entry:
    words = entry.confidence.words.clip(sentence)
    return entry._replace(
        cost=entry.cost - best_cost, confidence=entry.confidence._replace(sentence=sentence, words=words)
    )


def passing(entries: Iterable[Entry], passes: Callable[[Entry], object]) -> list[Entry]:
    """Those that pass, with their confidence by Bayes' rule, given that what was said passes.

    What was said may be none of the entries. The rest of the probability passes as often as the wrong entries do.
    """
    tried = list[Entry]()
    passed = list[Entry]()
    for entry in entries:
        if tried and entry.probability < CHECKING.least_probability:
            break
        tried.append(entry)
        if passes(entry):
            passed.append(entry)
    if not passed:
        return []
    pass_rate = max((len(passed) - 1) / max(len(tried) - 1, 1), CHECKING.least_pass_rate)
    rest = max(1 - sum(entry.probability for entry in tried), 0)
    total = sum(entry.probability for entry in passed) + pass_rate * rest
    confidences = [entry.probability / total for entry in passed]
    if passed[0] is tried[0]:
        confidences[0] = max(confidences[0], tried[0].confidence.sentence)
    elif confidences[0] < CHECKING.least_correction:
        return []
    return [_with_confidence(*pair, passed[0].cost) for pair in zip(passed, confidences, strict=True)]
