"""The tags of SRGS (Semantic Interpretation 1.0, W3C, 2007). Assignments are read, and no script is ever run."""

import re

from synthrec.grammar.marks import LATEST, Given, Tag, Taken, Value
from synthrec.grammar.rules import Item, Marked

_LITERAL = r"""(?:"[^"\\]*"|'[^'\\]*'|-?\d{1,15}(?:\.\d+)?|true|false)"""
_OWN = r"(?:out|\$)(?:\._value)?"  # $ and _value are of the drafts that Microsoft and Nuance followed
_FIELD = r"(?:(?:out|\$)\.)?(?P<field>\w+(?:\.(?!_value)\w+)*)(?:\._value)?"
_SOURCE = r"(?:rules\.latest\(\)|\$\$|(?:rules\.|\$)(?P<rule>\w+))(?:\._value|\.(?P<part>\w+))?"
_STATEMENT = re.compile(
    rf"""\s*(?:{_OWN}|SWI_meaning|{_FIELD})\s*=\s*
    (?:(?P<literal>{_LITERAL})|(?P<source>{_SOURCE})|\{{\s*\}}|new\ Object\(\)
       |\w+\.(?P=field))  # Nuance's way to pass a field up
    \s*(?:;|$|(?<=\n))""",
    re.VERBOSE,
)


def _literal(text: str) -> Value:
    if text[0] in "\"'":
        return text[1:-1]
    return text == "true" if text.isalpha() else float(text) if "." in text else int(text)


def _with_literal(item: Item, text: str, is_declared: bool) -> Item:
    """In a grammar that does not declare literal tags, one of digits leaves a number its type."""
    literal = _literal(text) if re.fullmatch(r"\"[^\"]*\"|'[^']*'", text) else text
    is_number = not is_declared and re.fullmatch(r"-?[\d.]+", text)
    return Marked(item if is_number else Marked(item, Given(literal)), Tag(literal, literal))


def tagged(item: Item, text: str, tag_format: str) -> tuple[Item, bool]:
    """The item with a tag after it, and whether the whole tag was understood."""
    if not text:
        return item, True
    if "literal" in tag_format or not re.search(r"[=;(]", text):
        return _with_literal(item, text, "literal" in tag_format), True
    at = 0
    while at < len(text) and (statement := _STATEMENT.match(text, at)):
        field = statement["field"] or ""
        at = statement.end()
        if literal := statement["literal"]:
            value = _literal(literal)
            item = Marked(item, Given(value, field))
            item = item if field else Marked(item, Tag(value if isinstance(value, str) else literal, value))
        elif statement["source"]:
            item = Marked(item, Taken(statement["rule"] or LATEST, statement["part"] or "", field))
    return (item, True) if at == len(text) else (Marked(item, Tag(text[at:].strip(), None)), False)
