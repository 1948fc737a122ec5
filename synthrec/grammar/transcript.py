"""The text of a sentence from a grammar of templates, written so that those templates match it again.

Only a range's number may become a numeral, and what a template writes between two words is kept.
"""

import re
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence

from synthrec.grammar.marks import Close, Joint, Open, RangeValues
from synthrec.grammar.numerals import Piece
from synthrec.grammar.paths import Passed
from synthrec.text.numbers import NumberNames, standard_names


def _ranges(passed: Sequence[Passed]) -> Iterator[tuple[int, int, RangeValues]]:
    first = 0
    for arc, at in passed:
        if isinstance(arc.mark, Open):
            first = at
        elif isinstance(arc.mark, Close) and arc.mark.numbers:
            yield first, at, arc.mark.numbers


def _joints(passed: Sequence[Passed]) -> dict[int, str]:
    """By the word that follows each."""
    joints = defaultdict[int, str](str)
    for arc, at in passed:
        if isinstance(arc.mark, Joint):
            joints[at] = re.sub(" +", " ", joints[at] + arc.mark.text)
    return dict(joints)


def _number(said: str, numbers: RangeValues, names: NumberNames, wants_numeral: bool) -> str | None:
    """None if it stays as it was said. A matcher knows only the standard names, and not "one ninety two"."""
    value = numbers.by_phrase[said]
    if not (wants_numeral and numbers.as_digits):
        standard = standard_names(value, names.language)
        if numbers.as_words and (said in standard or not standard):
            return None
        if not numbers.as_digits and standard:
            return standard[0]
    return str(value).replace(".", names.language.decimal_sign)


def _with_joints(pieces: list[Piece], joints: dict[int, str]) -> list[Piece]:
    """Words with no space between them become one. A sign that stands alone goes with the next word."""
    joined = list[Piece]()
    for text, first, end in pieces:
        joint = joints.get(first, " ")
        ending, space, beginning = joint.partition(" ")
        if not joined:
            joined.append(Piece(joint.lstrip() + text, first, end))
        elif space:
            joined[-1] = joined[-1]._replace(text=joined[-1].text + ending)
            joined.append(Piece(beginning + text, first, end))
        else:
            joined[-1] = Piece(joined[-1].text + joint + text, joined[-1].first, end)
    if joined:
        joined[-1] = joined[-1]._replace(text=joined[-1].text + joints.get(joined[-1].end, "").rstrip())
    return joined


def without_skip_words(pieces: list[Piece], passed: Sequence[Passed], skip_words: Container[str]) -> list[Piece]:
    """They are left out if the sentence itself has such a word, since a matcher skips either all of them or none."""
    if not (passed and isinstance(passed[-1].arc.mark, Close)):
        return pieces
    own = [piece for piece in pieces if passed[0].said <= piece.first < passed[-1].said]
    return own if any(word in skip_words for piece in own for word in re.split("[ ']", piece.text.lower())) else pieces


def transcript(words: Sequence[str], passed: Sequence[Passed], names: NumberNames, numerals: bool) -> list[Piece]:
    """Every word lies in one piece."""
    joints = _joints(passed)
    pieces = list[Piece]()
    done = 0
    for first, end, numbers in _ranges(passed):
        is_touching = not (joints.get(first, " ").endswith(" ") and joints.get(end, " ").startswith(" "))
        if text := _number(" ".join(words[first:end]), numbers, names, numerals or is_touching):
            pieces += [Piece(words[at], at, at + 1) for at in range(done, first)]
            pieces.append(Piece(text, first, end))
            done = end
    pieces += [Piece(words[at], at, at + 1) for at in range(done, len(words))]
    return _with_joints(pieces, joints)
