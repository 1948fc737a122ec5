"""New values written into the text of a YAML file. Every other character stays, comments and layout included."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from synthrec.library.yamlfile import Node, parse_yaml

Changes = dict[str, Any]  # nested as the file is
_Edit = tuple[int, int, str]  # the text from one place to another, replaced


@dataclass
class _Piece:
    """A value, and where it stands."""

    event: Any
    start: int
    end: int
    items: list["_Piece"] = field(default_factory=list)  # of a mapping, keys and values in turn

    @property
    def is_flow(self) -> bool:
        return bool(getattr(self.event, "flow_style", True))

    def entries(self) -> dict[str, tuple["_Piece", "_Piece"]]:
        pairs = (
            zip(self.items[::2], self.items[1::2], strict=True)
            if isinstance(self.event, yaml.MappingStartEvent)
            else ()
        )
        return {getattr(key.event, "value", ""): (key, value) for key, value in pairs}

    def walk(self) -> Iterator["_Piece"]:
        yield self
        for item in self.items:
            yield from item.walk()


def _piece(event: Any, events: Iterator[Any]) -> _Piece:
    piece = _Piece(event, event.start_mark.index, event.end_mark.index)
    if isinstance(event, yaml.CollectionStartEvent):
        while not isinstance(inner := next(events), yaml.CollectionEndEvent):
            piece.items.append(_piece(inner, events))
        piece.end = inner.end_mark.index if piece.is_flow else piece.items[-1].end  # type: ignore[union-attr]
    return piece


def _root(text: str) -> _Piece | None:
    events = yaml.parse(text, yaml.SafeLoader)  # its marks count characters
    return next((_piece(event, events) for event in events if isinstance(event, yaml.NodeEvent)), None)


def _plain(node: Node) -> Any:
    if isinstance(node.value, dict):
        return {key: _plain(item) for key, item in node.value.items()}
    return [_plain(item) for item in node.value] if isinstance(node.value, list) else node.value


def flow(value: Any) -> str:
    """As YAML on one line."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{flow(key)}: {flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(flow, value))}]"
    if not isinstance(value, str):
        return f"{value:g}"
    is_plain = (
        re.fullmatch(r"[\w(.-](?:[\w'.|() -]|:(?=\w))*", value)
        and value == value.strip()
        and not value.startswith("- ")
    )
    return value if is_plain and value != "-" else json.dumps(value, ensure_ascii=not value.isprintable())


def _block(changes: Changes, indent: int) -> str:
    """Sections get a line for each entry, and an entry stands on its line."""
    return "".join(
        f"\n{' ' * indent}{flow(key)}:"
        + (_block(value, 2) if isinstance(value, dict) and not indent else f" {flow(value)}")
        for key, value in changes.items()
    )


def _over(old: Any, new: Any) -> Any:
    if isinstance(old, dict) and isinstance(new, dict):
        return old | {key: _over(old.get(key), value) for key, value in new.items()}
    return new


def _shared(piece: _Piece, changes: Any) -> Iterator[str]:
    """The anchors of what is about to change."""
    if getattr(piece.event, "anchor", None) and not isinstance(piece.event, yaml.AliasEvent):
        yield piece.event.anchor
    if isinstance(changes, dict):
        for key, (_, value) in piece.entries().items():
            yield from _shared(value, changes[key]) if key in changes else ()
    else:
        yield from (anchor for item in piece.items for anchor in _shared(item, None))


def _applied(text: str, edits: list[_Edit]) -> str:
    for _, (start, end, new) in sorted(enumerate(edits), key=lambda one: (one[1][0], one[0]), reverse=True):
        text = text[:start] + new + text[end:]
    return text


def _unshared(text: str, root: _Piece, changes: Changes) -> str:
    """An alias of a value that changes gets the old value written out, so that it does not change too."""
    anchors = set(_shared(root, changes))
    aliases = [one for one in root.walk() if isinstance(one.event, yaml.AliasEvent) and one.event.anchor in anchors]
    if not aliases:
        return text
    probe = text + "".join(f"\n'*{anchor}': *{anchor}" for anchor in anchors)
    values = _plain(parse_yaml(probe, "", []))
    return _applied(text, [(one.start, one.end, flow(values[f"*{one.event.anchor}"])) for one in aliases])


def _additions(text: str, piece: _Piece, changes: Changes) -> _Edit:
    if piece.is_flow:
        at = piece.items[-1].end if piece.items else piece.end - 1
        return at, at, ", " * bool(piece.items) + flow(changes)[1:-1]
    at = piece.end - 1 if text[piece.end - 1] == "\n" else (text + "\n").index("\n", piece.end)
    return at, at, _block(changes, piece.items[0].event.start_mark.column)


def _is_same(written: Any, value: Any) -> bool:
    """300.0 is 300."""
    is_number = isinstance(value, int | float) and re.fullmatch(r"[-+]?\d+\.?\d*(?:e[-+]?\d+)?", str(written))
    return float(written) == value if is_number else written == value


def _list_edits(text: str, piece: _Piece, old: list[Any], new: list[Any]) -> Iterator[_Edit]:
    """Item by item, so that comments between them stay. The new list is no shorter."""
    pairs = zip(piece.items, old, new, strict=False)
    yield from ((item.start, item.end, flow(value)) for item, was, value in pairs if not _is_same(was, value))
    last = piece.items[-1]
    added = [flow(value) for value in new[len(old) :]]
    if added and piece.is_flow:
        yield last.end, last.end, "".join(f", {own}" for own in added)
    elif added:
        at = (text + "\n").index("\n", last.end - 1)
        indent = text.rindex("-", 0, last.start) - text.rindex("\n", 0, last.start) - 1
        yield at, at, "".join(f"\n{' ' * indent}- {own}" for own in added)


def _edits(text: str, piece: _Piece, old: Any, changes: Changes) -> Iterator[_Edit]:
    """`piece` is a mapping, and `old` its values with aliases and `<<` resolved."""
    entries = piece.entries()
    new = {}
    for name, change in changes.items():
        if name not in entries:
            new[name] = _over(old.get(name), change)
            continue
        key, value = entries[name]
        if isinstance(change, dict) and isinstance(value.event, yaml.MappingStartEvent):
            yield from _edits(text, value, old[name], change)
        elif (
            isinstance(change, list)
            and isinstance(value.event, yaml.SequenceStartEvent)
            and 0 < len(value.items) <= len(change)
        ):
            yield from _list_edits(text, value, old[name], change)
        elif isinstance(change, dict) and old[name] == "" and not piece.is_flow:
            at = (text + "\n").index("\n", key.end)
            yield at, at, _block(change, key.event.start_mark.column + 2)
        else:
            is_inline = value.is_flow and value.end > value.start
            start = value.start if is_inline else text.index(":", key.end) + 1
            end = len(text[: value.end].rstrip("\n"))  # a block of text ends with its last line's end
            yield start, max(end, start), " " * (not is_inline) + flow(_over(old[name], change))
    if new:
        yield _additions(text, piece, new)


def patched(text: str, changes: Changes) -> str:
    """The text must be valid, with plain line ends."""
    root = _root(text)
    if root is None or not isinstance(root.event, yaml.MappingStartEvent):
        return text.rstrip("\n") + _block(changes, 0) + "\n"
    text = _unshared(text, root, changes)
    root = _root(text)
    assert root
    return _applied(text, list(_edits(text, root, _plain(parse_yaml(text, "", [])), changes)))
