"""The facts of a written language, which all its libraries share. languages/en.yaml explains each."""

from dataclasses import dataclass, field
from functools import cache

import yaml

from synthrec.files.places import data_folder
from synthrec.library.types import Library


@dataclass(frozen=True, eq=False)
class Language:
    code: str = ""
    cardinals: list[str] = field(default_factory=lambda: ["spellout-numbering"])
    ordinals: list[str] = field(default_factory=list)
    openings: dict[str, str] = field(default_factory=dict)
    spellings: dict[str, str] = field(default_factory=dict)
    conjunctions: list[str] = field(default_factory=list)
    zeros: list[str] = field(default_factory=list)
    repeats: dict[str, str] = field(default_factory=dict)
    minus: list[str] = field(default_factory=list)
    point: list[str] = field(default_factory=list)
    decimal_sign: str = "."
    parts: dict[str, str] = field(default_factory=dict)
    ambiguous: list[str] = field(default_factory=list)
    ordinal_endings: dict[str, str] = field(default_factory=dict)
    forms: dict[str, str] = field(
        default_factory=lambda: {r"0|[1-9]\d{0,11}": "{0:cardinal}", r"0\d+|\d{3,}": "{0:digits}"}
    )
    tables: dict[str, dict[str, str]] = field(default_factory=dict)
    abbreviations: dict[str, str] = field(default_factory=dict)
    symbols: dict[str, str] = field(default_factory=dict)
    joints: dict[str, str] = field(default_factory=dict)
    letters: dict[str, str] = field(default_factory=dict)
    vowel_letters: str = ""
    respellings: dict[str, str] = field(default_factory=dict)
    unmarked: str = "unstressed"
    words: dict[str, str] = field(default_factory=dict)
    variants: list[dict[str, str]] = field(default_factory=list)
    loans: list[dict[str, str]] = field(default_factory=list)
    weak_forms: list[dict[str, str]] = field(default_factory=list)
    prefixes: dict[str, str] = field(default_factory=dict)
    suffixes: dict[str, dict[str, str]] = field(default_factory=dict)
    stems: dict[str, str] = field(default_factory=dict)

    @property
    def ordinal_pattern(self) -> str:
        return "|".join(self.ordinal_endings.values()) or "(?!)"


@cache
def load_language(code: str) -> Language:
    """One without a file has whole numbers and digits alone."""
    path = data_folder("languages") / f"{code}.yaml"
    if not (code.isalnum() and path.is_file()):
        return Language(code)
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # every scalar stays text
    return Language(code, **yaml.load(path.read_text(encoding="utf-8"), loader))


def dictionary_code(library: Library) -> str:
    """The language of its gruut dictionary; empty if it has none."""
    package = (library.data.dictionary and library.data.dictionary.package) or ""
    return package.partition("gruut-lang-")[2]


def language_of(library: Library) -> Language:
    return load_language(library.data.language or dictionary_code(library))
