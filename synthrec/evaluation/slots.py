"""How many recordings were understood: the slots that a manifest labels, against those that were heard."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from synthrec.evaluation.manifest import Entry
from synthrec.evaluation.numerals import Respeller
from synthrec.evaluation.scoring import compare, wilson
from synthrec.recognition.result import Result, Slot


def _agrees(label: Any, slot: Slot, respeller: Respeller) -> bool:
    """With its value or with its words."""
    return label == slot.value or any(
        not compare(str(label), str(own), respeller).errors for own in (slot.value, slot.text)
    )


def _is_right(label: Any, heard: list[Slot], respeller: Respeller) -> bool:
    """A list labels a slot that comes several times, unless it is the value itself."""
    labels = label if isinstance(label, list) and [label] != [slot.value for slot in heard] else [label]
    return len(heard) == len(labels) and all(_agrees(*pair, respeller) for pair in zip(labels, heard, strict=True))


def score_slots(entries: Sequence[Entry], results: Sequence[Result], respeller: Respeller) -> dict[str, Any]:
    """A recording is understood if it has every labelled slot, and the intent if that is labelled.

    Slots that it has besides are counted as extra if the manifest labels that name anywhere.
    """
    labelled = Counter[str]()
    right = Counter[str]()
    extra = Counter[str]()
    understood = 0
    for entry, result in zip(entries, results, strict=True):
        heard = [slot for sentence in result.sentences for slot in sentence.slots]
        labels = entry.slots or {}
        found = [name for name in labels if _is_right(labels[name], [s for s in heard if s.name == name], respeller)]
        labelled.update(labels.keys())
        right.update(found)
        extra.update({slot.name for slot in heard} - labels.keys())
        has_intent = not entry.intent or {sentence.intent for sentence in result.sentences} == {entry.intent}
        is_answered = bool(result.sentences) or (entry.has_text and not entry.text)
        understood += len(found) == len(labels) and has_intent and is_answered
    return {
        "understood": understood / len(entries),
        "understood_interval": wilson(understood / len(entries), len(entries)),
        "by_slot": {
            name: {"labelled": labelled[name], "right": right[name], "extra": extra[name]} for name in sorted(labelled)
        },
    }
