"""What an arc of the word net may say of a path besides its words."""

from dataclasses import dataclass
from typing import Any

Value = Any  # text or a number; a grammar that states its own values may give anything that JSON holds
LATEST = "*"  # in place of a rule's name: whichever closed last


@dataclass(eq=False)
class RangeValues:
    """Of a range of numbers."""

    by_phrase: dict[str, int | float]
    # How the program that matches our text takes a number
    as_digits: bool = True
    as_words: bool = True


@dataclass(frozen=True)
class Open:
    """A named rule begins."""

    name: str


@dataclass(frozen=True)
class Close:
    name: str
    reading: str = ""  # for a ready rule, how its value is worked out; see ready.py
    factor: float = 1  # on a number
    numbers: RangeValues | None = None


@dataclass(frozen=True)
class Tag:
    text: str
    value: Value  # None for a script, which is reported and nothing more
    until: str = ""  # it follows a recursion, and so counts when this rule closes


@dataclass(frozen=True)
class Given:
    """The value of the innermost open rule, or of a `field` of it, which is a slot. It replaces any earlier one."""

    value: Value
    field: str = ""


@dataclass(frozen=True)
class Taken:
    """As `Given`, with the value of a rule that has closed inside this one, or of a `part` of that."""

    rule: str
    part: str = ""
    field: str = ""
    is_default: bool = False  # it counts only if that value was stated, and the words are no number


@dataclass(frozen=True)
class Written:
    """The words from here to the next such mark, whose text is empty, are how this one is said."""

    text: str


@dataclass(frozen=True)
class Joint:
    """What is written here between two words, in place of a space, and is not said."""

    text: str


Mark = Open | Close | Tag | Given | Taken | Written | Joint
