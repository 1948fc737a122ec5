"""XML as a tree that remembers its lines. No entity is expanded, and nothing outside the text is read."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from synthrec.errors import SynthrecError

CHARSET = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
MAX_NESTING = 100
MAX_ELEMENTS = 200_000


@dataclass
class Element:
    name: str  # without its prefix
    attributes: dict[str, str]
    where: str
    children: list["Element | str"] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(child for child in self.children if isinstance(child, str)).strip()


def parse_xml(text: str, source: str, error: type[SynthrecError]) -> Element:
    parser = expat.ParserCreate("utf-8")
    stack = [Element("", {}, source)]
    count = 0
    body = text.lstrip()  # a declaration after blank lines is a common slip
    lines_before = text.count("\n", 0, len(text) - len(body))

    def where() -> str:
        return f"{source}:{parser.CurrentLineNumber + lines_before}"

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal count
        if (count := count + 1) > MAX_ELEMENTS:
            raise error(f"{where()}: more than the limit of {MAX_ELEMENTS:,} elements")
        if len(stack) > MAX_NESTING:
            raise error(f"{where()}: nested deeper than the limit of {MAX_NESTING}")
        stack[-1].children.append(element := Element(name.rpartition(":")[2], attributes, where()))
        stack.append(element)

    def characters(data: str) -> None:
        children = stack[-1].children
        children.append(f"{children.pop()}{data}" if children and isinstance(children[-1], str) else data)

    def refuse(name: str, *_: object) -> None:
        raise error(f"{where()}: the entity {name!r} is not allowed; write its text out")

    parser.buffer_text = True
    parser.buffer_size = 1 << 20
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        parser.Parse(body.encode(errors="replace"), True)
    except expat.ExpatError as fault:
        cause = re.sub(
            r"^not well-formed \(invalid token\)",
            "a stray character; write & as &amp; and < as &lt;",
            expat.ErrorString(fault.code),
        )
        raise error(f"{source}:{fault.lineno + lines_before}: not valid XML: {cause}") from None
    return next(child for child in stack[0].children if isinstance(child, Element))
