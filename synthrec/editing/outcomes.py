"""How well an engine hears each recording. The confidence of what is rejected counts too, so that small gains show."""

from collections.abc import Sequence
from typing import NamedTuple

from synthrec.audio.samples import Audio
from synthrec.editing.tokens import Take
from synthrec.evaluation.numerals import Respeller
from synthrec.evaluation.scoring import compare
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import recognizer_of
from synthrec.recognition.result import Result
from synthrec.text.numbers import number_names


class Outcome(NamedTuple):
    """Of one take."""

    is_error: bool  # it is heard wrongly, or not at all
    loss: float  # from 0 for the right words in full confidence, through 1 for none, to 2 for wrong ones in that
    lost_words: tuple[str, ...]  # that were said and not heard, whatever the confidence


def _loss(take: Take, result: Result, is_right: bool) -> float:
    if not result.text:
        return float(bool(take.said))
    return 1 - result.confidence if is_right else 1 + result.confidence


def outcomes_of(engine: Engine, takes: Sequence[Take]) -> dict[Take, Outcome]:
    strict = recognizer_of(engine)
    lenient = recognizer_of(engine.without_threshold())
    respeller = Respeller(number_names(engine.library))
    outcomes = {}
    for take in takes:
        result = lenient.recognize(Audio(SAMPLE_RATE, [take.samples]))
        errors = compare(take.said, result.text, respeller).errors
        is_error = bool(errors)
        if any(sentence.confidence < engine.mode.min_confidence for sentence in result.sentences):
            text = strict.recognize(Audio(SAMPLE_RATE, [take.samples])).text
            is_error = bool(compare(take.said, text, respeller).errors)
        lost_words = tuple(said for said, _ in errors if said)
        outcomes[take] = Outcome(is_error, _loss(take, result, not errors), lost_words)
    return outcomes
