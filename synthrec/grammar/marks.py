"""What an arc of the word net may say of a path besides its words."""

from dataclasses import dataclass
from typing import Any

Value = Any  # text or a number; a grammar that states its own values may give anything that JSON holds


@dataclass(frozen=True)
class Open:
    """A named rule begins."""

    name: str


@dataclass(frozen=True)
class Close:
    name: str
    reading: str = ""  # for a ready rule, how its value is worked out; see ready.py
    factor: float = 1  # on a number


@dataclass(frozen=True)
class Tag:
    text: str
    value: Value  # None for a script, which is reported and nothing more
    until: str = ""  # it follows a recursion, and so counts when this rule closes


@dataclass(frozen=True)
class Given:
    """The value of the innermost open rule."""

    value: Value


@dataclass(frozen=True)
class Written:
    """The words from here to the next such mark, whose text is empty, are how this one is said."""

    text: str


Mark = Open | Close | Tag | Given | Written
