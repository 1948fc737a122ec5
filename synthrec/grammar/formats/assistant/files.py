"""Files of sentences, merged as Home Assistant merges them."""

import json
import re
from pathlib import Path

from synthrec.errors import GrammarError, LibraryError
from synthrec.files.text import read_text
from synthrec.grammar.formats.assistant import built_in
from synthrec.grammar.formats.assistant.folders import declarations_file
from synthrec.grammar.home import Home, Name
from synthrec.grammar.marks import Value
from synthrec.library.yamlfile import Node, entries_of, parse_yaml

TRIGGER = "trigger"  # the intent of every sentence trigger
HOME = "Home Assistant"
Table = dict[str, Node]


def table(node: Node | None, what: str) -> Table:
    if node is None or node.value == "":
        return {}
    if not isinstance(node.value, dict):
        raise GrammarError(f"{node.where}: {what} must be a mapping of `key: value` lines")
    return node.value


def several(node: Node | None) -> list[Node]:
    return [] if node is None or node.value == "" else node.value if isinstance(node.value, list) else [node]


def text_of(node: Node) -> str:
    if not isinstance(node.value, str):
        raise GrammarError(f"{node.where}: this must be text; put quotes around a template that starts with [ or {{")
    return node.value


def value_of(node: Node) -> Value:
    """Unquoted numbers, true and false have their types. Words such as on and no stay text, as does 007."""
    if isinstance(node.value, list):
        return [value_of(item) for item in node.value]
    if isinstance(node.value, dict):
        return {key: value_of(item) for key, item in node.value.items()}
    if not node.is_quoted and re.fullmatch(r"-?(0|[1-9][0-9]{0,15})(\.[0-9]+)?", node.value):
        return float(node.value) if "." in node.value else int(node.value)
    return node.value if node.is_quoted else {"true": True, "false": False}.get(node.value.lower(), node.value)


def parse_document(text: str, source: str, problems: list[str]) -> Node:
    """YAML or JSON. The first would refuse the pairs of escapes with which the second writes an emoji."""
    try:
        if re.search(r"\\ud[89ab]", text, re.IGNORECASE) and text.lstrip().startswith("{"):
            return built_in.json_node(json.loads(text), source)
    except (ValueError, RecursionError):
        pass  # the YAML parser gives the line
    try:
        return parse_yaml(text, source, problems)
    except LibraryError as error:
        raise GrammarError(str(error)) from None


def _entry(name: Name) -> dict[str, object]:
    context = {key: value for key in ("domain", "device_class") if (value := getattr(name, key))}
    return {"in": name.said, "out": name.value, "context": context}


class Sentences:
    """All the files together."""

    def __init__(self) -> None:
        self.lists = Table()
        self.rules = Table()
        self.blocks: dict[str, list[Table]] = {}  # by intent
        self.skip_words: list[Node] = []
        self.problems: list[str] = []

    def _add_list(self, name: str, node: Node) -> None:
        """Values add to those that the list has, and a range may change just one of its bounds."""
        own = {"values": node} if isinstance(node.value, list) else table(node, f"the list {name!r}")
        old = table(self.lists.get(name), name)
        if "values" in own and "values" in old:
            own = {"values": Node(several(old["values"]) + several(own["values"]), node.where)}
        elif "range" in own and "range" in old:
            own = {"range": Node(table(old["range"], "a range") | table(own["range"], "a range"), node.where)}
        self.lists[name] = Node(own, node.where)

    def _add_intent(self, name: str, node: Node) -> list[Table]:
        """Its `data`; or, as in configuration.yaml, its sentences alone."""
        listed = several(node.value.get("data", node) if isinstance(node.value, dict) else node)
        blocks = [dict(one.value) if isinstance(one.value, dict) else {"sentences": one} for one in listed]
        for block, one in zip(blocks, listed, strict=True):
            if "sentences" not in block and "in" not in block:
                raise GrammarError(f"{one.where}: the intent {name} needs `data:`, a list of blocks with `sentences:`")
        if blocks:
            self.blocks.setdefault(name, []).extend(blocks)
        return blocks

    def add_document(self, document: Node, path: Path = Path(), intent: str = "") -> None:
        """`intent` is for sentences that the file puts under none."""
        top = table(document, "a file of sentences")
        top = table(top["conversation"], "`conversation`") if "conversation" in top else top
        intents = [*table(top.get("intents"), "`intents`").items()]
        for name, node in intents + [(intent, top[key]) for key in ("data", "sentences") if key in top]:
            for block in self._add_intent(name, node):
                if isinstance((group := block.get("name_domains")) and group.value, str):
                    block["name_domains"] = _domain_group(block["name_domains"], name, path)
        for name, node in table(top.get("lists"), "`lists`").items():
            self._add_list(name, node)
        self.rules |= table(top.get("expansion_rules"), "`expansion_rules`")
        self.skip_words += several(top.get("skip_words"))

    def add_file(self, name: str, text: str, source: str) -> None:
        """`source` is the grammar, which may be a folder."""
        path = Path(name)
        is_in_intent = Path(source) in path.parents[1:]
        self.add_document(
            parse_document(text, name, self.problems), path, path.parent.name if is_in_intent else path.stem
        )

    def add_home(self, home: Home) -> None:
        """Its names take the place of any lists that are called the same."""
        for key, names in (("name", home.entities), ("area", home.areas), ("floor", home.floors)):
            self.lists[key] = built_in.json_node({"values": [_entry(name) for name in names]}, HOME)
        for template in home.triggers:
            self._add_intent(TRIGGER, built_in.json_node({"data": [{"sentences": [template]}]}, HOME))


def _domain_group(group: Node, intent: str, path: Path) -> Node:
    """In the intents repository, `name_domains` may name a group that intents.yaml defines for the file's own name."""
    file = declarations_file(path)
    declared = parse_document(read_text(file, GrammarError), str(file), []) if file else built_in.declared_intents()
    combinations = entries_of(entries_of(entries_of(declared).get(intent)).get("slot_combinations"))
    for name in (path.stem, *combinations):
        groups = entries_of(entries_of(combinations.get(name)).get("name_domain_groups"))
        if text_of(group) in groups:
            return groups[text_of(group)]
    return group
