"""The tags of SRGS (Semantic Interpretation 1.0, W3C, 2007). Literals are read, and no script is ever run."""

import re

from synthrec.grammar import rules
from synthrec.grammar.marks import Given, Tag, Value
from synthrec.grammar.rules import Item, Marked, Reference

_LITERAL = r"""(?:"[^"\\]*"|'[^'\\]*'|-?\d{1,15}(?:\.\d+)?|true|false)"""
_OWN = r"(?:out|\$)(?:\._value)?"  # $ and _value are of the drafts that Microsoft and Nuance followed
_FIELD = r"(?:(?:out|\$)\.)?(?P<field>\w+(?:\.(?!_value)\w+)*)(?:\._value)?"
_STATEMENT = re.compile(
    rf"""\s*(?:{_OWN}|SWI_meaning|{_FIELD})\s*=\s*
    (?:(?P<literal>{_LITERAL})|(?P<latest>rules\.latest\(\)|\$\$)|(?:rules\.|\$)(?P<rule>\w+)|\{{\s*\}}|new\ Object\(\)
       |\w+\.(?P=field))  # Nuance's way to pass a field up
    \s*(?:;|$|(?<=\n))""",
    re.VERBOSE,
)


def _literal(text: str) -> Value:
    if text[0] in "\"'":
        return text[1:-1]
    return text == "true" if text.isalpha() else float(text) if "." in text else int(text)


def tagged(item: Item, text: str, tag_format: str, references: list[Reference]) -> tuple[Item, bool]:
    """The item with a tag after it, and whether the whole tag was understood.

    `references` are those of the rule so far. `out.to = rules.city` names the slot of the last one to that rule.
    """
    if "literal" in tag_format or not re.search(r"[=;(]", text):
        literal = _literal(text) if re.fullmatch(r"\"[^\"]*\"|'[^']*'", text) else text
        return Marked(item, Tag(literal, literal)) if text else item, True
    at = 0
    while at < len(text) and (statement := _STATEMENT.match(text, at)):
        field = statement["field"]
        literal = statement["literal"]
        at = statement.end()
        if literal and field:
            item = rules.series([item, rules.fixed_slot(field, _literal(literal))])
        elif literal:
            value = _literal(literal)
            item = Marked(Marked(item, Given(value)), Tag(value if isinstance(value, str) else literal, value))
        elif field:
            meant = [
                one for one in references if statement["latest"] or one.rule and one.rule.name == statement["rule"]
            ]
            for reference in meant[-1:]:
                reference.slot = field
    return (item, True) if at == len(text) else (Marked(item, Tag(text[at:].strip(), None)), False)
