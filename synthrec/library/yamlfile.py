"""YAML as a tree of text that remembers where each value stood.

Scalars stay text until the schema says otherwise, so `no`, `on` and `007` are words and `1e3` is a number.
Only parser events are read, so no tag can construct an object.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import yaml

from synthrec.errors import LibraryError
from synthrec.files.text import read_text

MAX_DEPTH = 32
MAX_VALUES = 1_000_000  # after aliases are expanded
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(slots=True)
class Node:
    value: str | list[Node] | dict[str, Node]
    where: str  # file:line
    size: int = 1
    is_quoted: bool = False


def entries_of(node: Node | None) -> dict[str, Node]:
    """A node's mapping itself, which may be changed in place; an empty one if it is no mapping."""
    return node.value if node and isinstance(node.value, dict) else {}


def as_node(value: object, where: str) -> Node:
    """Plain data, as if it had been read."""
    if isinstance(value, dict):
        return Node({key: as_node(item, where) for key, item in value.items()}, where)
    return Node([as_node(item, where) for item in value] if isinstance(value, list) else str(value), where)


def merge(base: Node, change: Node) -> Node:
    """Mappings merge key by key; `off` removes a mapping; anything else replaces what `base` has."""
    if not (isinstance(base.value, dict) and isinstance(change.value, dict)):
        return base if change.value == "" and isinstance(base.value, dict) else change
    merged = dict(base.value)
    for key, node in change.value.items():
        if node.value in ("off", "false") and key in merged and isinstance(merged[key].value, dict):
            del merged[key]
        else:
            merged[key] = merge(merged[key], node) if key in merged else node
    return Node(merged, change.where, base.size + change.size)


class _Reader:
    def __init__(self, path: str, events: Iterator[yaml.Event], problems: list[str]) -> None:
        self.path = path
        self.events = events
        self.problems = problems
        self.anchors: dict[str, Node] = {}

    def node(self, event: yaml.Event, depth: int) -> Node:
        assert isinstance(event, yaml.NodeEvent) and event.start_mark
        where = f"{self.path}:{event.start_mark.line + 1}"
        if depth > MAX_DEPTH:
            raise LibraryError(f"{where}: nested deeper than the limit of {MAX_DEPTH}")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise LibraryError(f"{where}: the alias *{event.anchor} has no finished anchor before it")
            return self.anchors[event.anchor]
        tag = getattr(event, "tag", None)
        if tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise LibraryError(f"{where}: the YAML tag {tag!r} is not allowed")
        if isinstance(event, yaml.ScalarEvent):
            node = Node(unicodedata.normalize("NFC", event.value), where, is_quoted=bool(event.style))
        else:
            items = []
            while not isinstance(inner := next(self.events), yaml.CollectionEndEvent):
                items.append(self.node(inner, depth + 1))
            value = items if isinstance(event, yaml.SequenceStartEvent) else self.mapping(items)
            node = Node(value, where, 1 + sum(item.size for item in items))
            if node.size > MAX_VALUES:
                raise LibraryError(f"{where}: expands to more than the limit of {MAX_VALUES:,} values")
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def mapping(self, items: list[Node]) -> dict[str, Node]:
        own: dict[str, Node] = {}
        inherited: dict[str, Node] = {}
        for key, item in zip(items[::2], items[1::2], strict=True):
            if not isinstance(key.value, str):
                self.problems.append(f"{key.where}: a key must be plain text")
            elif key.value == "<<":
                for source in item.value if isinstance(item.value, list) else [item]:
                    if isinstance(source.value, dict):
                        inherited = source.value | inherited
                    else:
                        self.problems.append(f"{key.where}: '<<' takes an alias of a mapping")
            elif key.value in own:
                self.problems.append(f"{key.where}: duplicate key {key.value!r}, first at {own[key.value].where}")
            else:
                own[key.value] = Node(item.value, key.where, item.size, item.is_quoted)
        return inherited | own


def read_yaml(path: Path, problems: list[str]) -> Node:
    return parse_yaml(read_text(path, LibraryError), str(path), problems)


def parse_yaml(text: str, path: str, problems: list[str]) -> Node:
    """The file's one document. Raises on broken syntax; adds lesser faults to `problems`."""
    documents = []
    try:
        events = yaml.parse(text, Loader=_LOADER)
        reader = _Reader(path, events, problems)
        for event in events:
            if isinstance(event, yaml.NodeEvent):
                documents.append(reader.node(event, 0))
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        cause = f"{error.problem}"
        if "\t" in "".join(text.split("\n")[line : line + 1]):
            cause = "a tab is not allowed here; indent with spaces"
        elif "\xa0" in text:
            odd_line = text.count("\n", 0, text.index("\xa0")) + 1
            cause += f" (line {odd_line} has a no-break space; type a plain one)"
        elif error.context_mark and error.context_mark.line != line:
            cause += f" ({error.context} that began on line {error.context_mark.line + 1})"
        raise LibraryError(f"{path}:{line + 1}: {cause}") from None
    except (yaml.YAMLError, UnicodeError) as error:
        raise LibraryError(f"{path}: not YAML text: {str(error).splitlines()[0]}") from None
    documents = [document for document in documents if document.value != ""]
    if len(documents) > 1:
        raise LibraryError(f"{documents[1].where}: a second YAML document; a file holds one")
    return documents[0] if documents else Node({}, f"{path}:1")
