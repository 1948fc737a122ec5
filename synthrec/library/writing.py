"""How a language is written: the keys of a library's `writing`, and what can be wrong with them.

The files in languages/ have the same keys, and en.yaml shows them at work.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from synthrec.library.spec import spec

FIELD = re.compile(r"\{(\d)(?::(\w+))?\}")  # in the reading of a form
FUNCTIONS = ("cardinal", "ordinal", "year", "digits", "hour", "next_hour", "rest", "point", "minus")


@dataclass(eq=False)
class Writing:
    voices: list[str] = spec("The voices of espeak-ng that transcribe it; default: that of its code")
    locales: list[str] = spec("The locales of Unicode's CLDR that name its numbers; default: that of its code")
    cardinals: list[str] = spec("Their rule sets for cardinals, the usual one first")
    ordinals: list[str] = spec("The same for ordinals")
    ordinal_names: dict[str, str] = spec("Where CLDR has no ordinals: those under 21, the tens and the hundredth")
    ordinal_forms: list[dict[str, str]] = spec(
        "For each other gender or case, patterns in those names and their change"
    )
    other_names: dict[str, str] = spec("Further names of numbers, each with its number")
    openings: dict[str, str] = spec("How the name of a number may also begin")
    spellings: dict[str, str] = spec("Corrections to CLDR's names")
    conjunctions: list[str] = spec("Words that may follow a hundred, a thousand and so on")
    zeros: list[str] = spec("Names of 0 as a digit of a code")
    repeats: dict[str, str] = spec("The words for a digit that stands 2 or 3 times")
    minus: list[str] = spec("The words for a minus sign")
    point: list[str] = spec("The words for the decimal sign")
    decimal_sign: str = spec("A full stop or a comma")
    parts: dict[str, str] = spec("Phrases that add a fraction to a whole number, each with its value")
    ambiguous: list[str] = spec("Names of numbers that, alone, are seldom numbers")
    articles: list[str] = spec("Names of numbers that, alone among other words, are seldom numbers")
    determiners: list[str] = spec("Words such as the and my, which make no command of a name")
    ordinal_endings: dict[str, str] = spec("The ending of an ordinal's numeral, by how its name ends")
    agreement: list[str] = spec("Ways to say yes")
    refusal: list[str] = spec("Ways to say no")
    polite: list[str] = spec("What may stand before or after any sentence, and is left out: words, or /IPA/")
    hesitations: list[str] = spec("Sounds that may stand in any pause, and are left out: words, or /IPA/")
    negations: list[str] = spec("What undoes a sentence that follows it: words, or /IPA/")
    final_negations: list[str] = spec("What undoes a sentence that it follows")
    forms: dict[str, str] = spec("Patterns of written forms, each with how it is said")
    tables: dict[str, dict[str, str]] = spec("Tables for the readings of forms")
    abbreviations: dict[str, str] = spec("How each is said in full")
    symbols: dict[str, str] = spec("How each sign is said")
    joints: dict[str, str] = spec("How a sign between the pieces of a word is said")
    equivalents: dict[str, str] = spec("Letters for which others may be written, with no error in `eval`")
    letters: dict[str, str] = spec("The name of each letter, in IPA")
    vowel_letters: str = spec("The letters of which a word needs one, unless it is initials")
    respellings: dict[str, str] = spec("What stands for a foreign letter; other accents are left off")
    variants: list[dict[str, str]] = spec("Where a word that is `spelt` so has `from` in its IPA, `to` is said as well")


def _pattern_faults(pattern: str, replacement: str = "") -> Iterator[str]:
    try:
        re.sub(pattern, replacement, "")
    except (re.error, IndexError) as error:
        yield f"{pattern!r} is not a regular expression that can be used here: {error}"


def _bracket_faults(text: str) -> Iterator[str]:
    brackets = re.sub(r"[^][()]", "", text)
    while (fewer := re.sub(r"\(\)|\[]", "", brackets)) != brackets:
        brackets = fewer
    if brackets:
        yield f"the brackets of {text!r} do not match"


def _form_faults(pattern: str, reading: str, tables: set[str]) -> Iterator[str]:
    if faults := list(_pattern_faults(pattern)):
        yield from faults
        return
    for group, function in FIELD.findall(reading):
        if int(group) > re.compile(pattern).groups:
            yield f"{pattern!r} has no group {group}"
        if function and function not in (*FUNCTIONS, *tables):
            yield f"{function!r} is neither a table nor one of {', '.join(FUNCTIONS)}"


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,12}(\.[0-9]+)?", text))


def faults_in(writing: Writing, known_tables: set[str]) -> Iterator[tuple[str, str]]:
    """Each key that is wrong, with the cause. `known_tables` are those of the language's own file."""
    tables = known_tables | (writing.tables or {}).keys()
    for pattern, reading in (writing.forms or {}).items():
        yield from (("forms", cause) for cause in _form_faults(pattern, reading, tables))
    readings = {key: getattr(writing, key) or {} for key in ("forms", "abbreviations", "symbols", "joints", "letters")}
    for key, table in (*readings.items(), *(("tables", table) for table in (writing.tables or {}).values())):
        yield from ((key, cause) for text in table.values() for cause in _bracket_faults(text))
    for key in ("agreement", "refusal"):
        yield from ((key, cause) for text in getattr(writing, key) or () for cause in _bracket_faults(text))
    for changes in writing.ordinal_forms or ():
        yield from (("ordinal_forms", cause) for pair in changes.items() for cause in _pattern_faults(*pair))
    for rule in writing.variants or ():
        if not {"from", "to"} <= rule.keys() <= {"from", "to", "spelt", "cost", "note"}:
            yield "variants", "each has `from` and `to`, and may have `spelt`, `cost` and `note`"
            continue
        causes = (*_pattern_faults(rule["from"], rule["to"]), *_pattern_faults(rule.get("spelt", "")))
        yield from (("variants", cause) for cause in causes)
        if not _is_number(rule.get("cost", "0")):
            yield "variants", f"the cost {rule['cost']!r} is not a number of 0 or more"
    if writing.decimal_sign not in (None, ".", ","):
        yield "decimal_sign", "is a full stop or a comma"
    whole = {"other_names": (writing.other_names or {}).values(), "repeats": writing.repeats or ()}
    for key, texts in (whole | {"ordinal_names": writing.ordinal_names or ()}).items():
        yield from ((key, f"{text!r} is not a whole number") for text in texts if not text.isdecimal())
    yield from (
        ("parts", f"{text!r} is not a number") for text in (writing.parts or {}).values() if not _is_number(text)
    )
