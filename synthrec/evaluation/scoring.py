"""Word and sentence error with 95% intervals, by group, and the commonest confusions."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import jiwer
import numpy as np

from synthrec.evaluation.manifest import Entry
from synthrec.evaluation.numerals import Respeller
from synthrec.files.text import fold
from synthrec.grammar.formats.wordlist import split_words
from synthrec.library.language import load_language
from synthrec.text.numbers import NumberNames

Z_95 = 1.96


class Outcome(NamedTuple):
    words: int
    errors: list[tuple[str, str]]  # said and heard; one is empty in an insertion or deletion


def _words(text: str, respeller: Respeller) -> list[str]:
    return split_words(re.sub(r"(?<!\d),|,(?!\d)", " ", fold(text)), respeller.language)


@cache
def _english() -> Respeller:
    return Respeller(NumberNames(load_language("en")))


def compare(reference: str, hypothesis: str, respeller: Respeller | None = None) -> Outcome:
    respeller = respeller or _english()
    said, heard = respeller.alike(_words(reference, respeller), _words(hypothesis, respeller))
    errors: list[tuple[str, str]] = []
    for chunk in jiwer.process_words(" ".join(said), " ".join(heard)).alignments[0]:
        if chunk.type != "equal":
            lost = said[chunk.ref_start_idx : chunk.ref_end_idx]
            gained = heard[chunk.hyp_start_idx : chunk.hyp_end_idx]
            errors += zip(lost or [""] * len(gained), gained or [""] * len(lost), strict=True)
    return Outcome(len(said), errors)


def wilson(rate: float, count: float) -> list[float]:
    """Wilson's score interval, which stays honest near zero errors."""
    share = min(rate, 1.0)
    pull = Z_95**2 / count
    half = Z_95 * math.sqrt(share * (1 - share) / count + pull / (4 * count))
    return [max(0.0, (share + pull / 2 + sign * half) / (1 + pull)) * max(rate, 1.0) for sign in (-1, 1)]


def summarise(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    """Rates are fractions. The word error is None where no words were said."""
    words, errors = np.array([(outcome.words, len(outcome.errors)) for outcome in outcomes]).T
    pairs = [pair for outcome in outcomes for pair in outcome.errors]
    wer = interval = None
    if total := int(words.sum()):
        wer = len(pairs) / total
        # Errors cluster in utterances, which makes the sample smaller than its count of words.
        independent = len(pairs) * (1 - wer)
        clustering = float(np.sum((errors - wer * words) ** 2)) / independent if independent > 0 else 1.0
        interval = wilson(wer, total / max(1.0, clustering))
    ser = float(np.mean(errors > 0))
    return {
        "utterances": len(outcomes),
        "words": total,
        "substitutions": sum(bool(said and heard) for said, heard in pairs),
        "deletions": sum(not heard for _, heard in pairs),
        "insertions": sum(not said for said, _ in pairs),
        "wer": wer,
        "wer_interval": interval,
        "ser": ser,
        "ser_interval": wilson(ser, len(outcomes)),
    }


def score(entries: Sequence[Entry], hypotheses: Sequence[str], respeller: Respeller) -> dict[str, Any]:
    outcomes = [compare(entry.text, text, respeller) for entry, text in zip(entries, hypotheses, strict=True)]
    report = summarise(outcomes)
    for column in ("sex", "speaker"):
        groups = defaultdict(list)
        for entry, outcome in zip(entries, outcomes, strict=True):
            groups[getattr(entry, column)].append(outcome)
        report[f"by_{column}"] = {name: summarise(group) for name, group in sorted(groups.items()) if name}
    confusions = Counter(pair for outcome in outcomes for pair in outcome.errors)
    report["confusions"] = [
        {"said": said, "heard": heard, "count": count} for (said, heard), count in confusions.most_common()
    ]
    return report
