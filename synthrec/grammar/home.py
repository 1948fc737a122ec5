"""What a running Home Assistant says of a home, and the grammar that is made from it."""

from typing import NamedTuple

BUILT_IN_SETS = ("small", "full", "none")


class Name(NamedTuple):
    said: str  # as it is written; it is no template
    value: str
    domain: str = ""  # of an entity, as is its device class
    device_class: str = ""


class Home(NamedTuple):
    language: str = ""  # empty until Home Assistant has been read
    entities: tuple[Name, ...] = ()
    areas: tuple[Name, ...] = ()
    floors: tuple[Name, ...] = ()
    triggers: tuple[str, ...] = ()  # the templates of its sentence triggers


class HomeGrammar(NamedTuple):
    home: Home
    built_in: str = BUILT_IN_SETS[0]  # which of Home Assistant's own sentences
    custom: str | None = None  # a file or a folder of further ones
