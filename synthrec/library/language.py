"""The facts of a written language, which all its libraries share.

They come from languages/any.yaml, then the language's own file and its region there, then a library's `writing`.
"""

import json
import re
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import yaml

from synthrec.files.places import data_folder
from synthrec.library.schema import GRUUT, LibraryData
from synthrec.library.typed import plain
from synthrec.library.types import Library
from synthrec.library.writing import Writing

CODE = re.compile(r"[a-zA-Z]{2,3}(?:[-_][a-zA-Z0-9]{1,8})*")


@dataclass(eq=False)
class Language(Writing):
    code: str = ""  # pt
    tag: str = ""  # pt-br: with its region, if one was given

    # Only a shipped file has these. They mend a gruut dictionary, and guess from it.
    unmarked: str = ""  # whether the first vowel of a word without a stress mark is "stressed" or "unstressed"
    words: dict[str, str] = field(default_factory=dict)
    loans: list[dict[str, str]] = field(default_factory=list)
    weak_forms: list[dict[str, str]] = field(default_factory=list)
    prefixes: dict[str, str] = field(default_factory=dict)
    suffixes: dict[str, dict[str, str]] = field(default_factory=dict)
    stems: dict[str, str] = field(default_factory=dict)

    @property
    def group_sign(self) -> str:
        """Between the thousands of a numeral."""
        return "." if self.decimal_sign == "," else ","

    def is_dotted_ordinal(self, word: str) -> bool:
        """As "21." is in German."""
        return word.endswith(".") and word[:-1].isdecimal() and "." in self.ordinal_endings.values()

    @property
    def ordinal_pattern(self) -> str:
        return "|".join(map(re.escape, self.ordinal_endings.values())) or "(?!)"


def as_tag(code: str) -> str:
    """pt_BR and pt-BR are both pt-br."""
    return code.strip().lower().replace("_", "-")


def without_region(code: str) -> str:
    return as_tag(code).partition("-")[0]


@cache
def language_file(name: str) -> dict[str, Any]:
    """Of languages/. Every scalar stays text. Empty if there is no such file."""
    path = data_folder("languages") / f"{name}.yaml"
    if not (re.fullmatch("[a-z/]+", name) and path.is_file()):
        return {}
    return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CBaseLoader", yaml.BaseLoader))


def _changed(facts: dict[str, Any], change: dict[str, Any]) -> dict[str, Any]:
    """Mappings merge key by key."""
    return facts | {
        key: _changed(facts.get(key, {}), value) if isinstance(value, dict) else value for key, value in change.items()
    }


@cache
def _language(tag: str, writing: str) -> Language:
    """`writing` is JSON, so that it can be a key of the cache."""
    code = without_region(tag)
    facts = language_file("any") | (language_file(code) if len(code) == 2 else {})
    regions = facts.pop("regions", {})
    for region in tag.split("-")[1:]:
        facts = _changed(facts, regions.get(region, {}))
    return Language(code=code, tag=tag, **_changed(facts, json.loads(writing)))


def load_language(code: str, writing: Writing | None = None) -> Language:
    """One without a file has whole numbers and digits alone."""
    return _language(as_tag(code), json.dumps(plain(writing) if writing else {}))


def packages(data: LibraryData) -> list[str]:
    """The sources of its pronunciations, in order."""
    return (data.dictionary and data.dictionary.package) or []


def gruut_code(data: LibraryData) -> str:
    """The language of its gruut dictionary; empty if it has none."""
    return next((name.removeprefix(GRUUT) for name in packages(data) if name.startswith(GRUUT)), "")


def language_of(library: Library) -> Language:
    return load_language(library.data.language or gruut_code(library.data), library.data.writing)


def sounds_language(library: Library) -> Language:
    """That of its pronunciations: a library that keeps its parent's dictionary keeps its names of letters too."""
    own = language_of(library)
    code = gruut_code(library.data)
    return own if code == own.code or (packages(library.data) and not code) else load_language(code)
