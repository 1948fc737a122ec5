"""What a library's YAML does to that of its parent, beyond merging key by key."""

from synthrec.errors import suggest
from synthrec.files.text import fold
from synthrec.library.diacritics import Symbols
from synthrec.library.schema import LibraryData
from synthrec.library.typed import build, plain
from synthrec.library.yamlfile import Node, as_node, entries_of, merge


def fold_words(tree: Node, problems: list[str]) -> Node:
    """Words override each other whatever their letter case."""
    words = entries_of(tree).get("words")
    if words and isinstance(words.value, dict):
        folded: dict[str, Node] = {}
        for word, node in words.value.items():
            first = folded.setdefault(fold(word), node)
            if first is not node:
                problems.append(f"{node.where}: duplicate key {word!r}, first at {first.where}")
        words.value = folded
    return tree


def _is_under(node: Node, other: Node) -> bool:
    try:
        return float(str(node.value)) < float(str(other.value))
    except ValueError:
        return False


def _complete_lists(change: Node, base: Node, key: str = "") -> None:
    """Formants and bandwidths that `change` leaves out stay those of `base`, as long as they stay in order."""
    if isinstance(change.value, dict) and isinstance(base.value, dict):
        for inner in change.value.keys() & base.value.keys():
            _complete_lists(change.value[inner], base.value[inner], inner)
    elif isinstance(change.value, list) and isinstance(base.value, list) and len(change.value) >= 3:
        rest = base.value[len(change.value) :]
        if key == "bandwidths_hz" or (key == "formants_hz" and rest and _is_under(change.value[-1], rest[0])):
            change.value = change.value + rest


def _with_section(tree: Node, key: str, entries: dict[str, Node], where: str) -> Node:
    return Node(entries_of(tree) | {key: Node(entries, where)}, tree.where, tree.size)


def _with_likenesses(parent: Node, change: Node, problems: list[str]) -> Node:
    """The parent, in which each phoneme that is `like` one of the parent's begins as a copy of that one."""
    own = entries_of(entries_of(change).get("phonemes"))
    models = {name: entries_of(node)["like"] for name, node in own.items() if "like" in entries_of(node)}
    if not models:
        return parent
    written = entries_of(entries_of(parent).get("phonemes"))
    symbols = Symbols(build(parent, LibraryData, "", []))
    phonemes = dict(written)
    for name, node in models.items():
        own[name] = Node({key: item for key, item in entries_of(own[name]).items() if key != "like"}, own[name].where)
        model = str(node.value)
        if model not in symbols:
            cause = f"the library that this one extends has no phoneme {model!r}{suggest(model, written)}"
            problems.append(f"{node.where}: phonemes.{name}.like: {cause}")
            continue
        copy = written.get(model) or as_node(plain(symbols.derive(model)), node.where)
        phonemes[name] = Node({"ipa": Node(model, node.where)} | entries_of(copy), node.where)
    return _with_section(parent, "phonemes", phonemes, change.where)


def _with_first_rules(tree: Node) -> Node:
    """They go before all others, and replace those of the same names."""
    section = entries_of(tree).get("first_rules")
    if not (section and (isinstance(section.value, dict) or section.value == "")):
        return tree
    del entries_of(tree)["first_rules"]
    first = entries_of(section)
    later = {name: rule for name, rule in entries_of(entries_of(tree).get("rules")).items() if name not in first}
    return _with_section(tree, "rules", first | later, section.where) if first else tree


def extended(parent: Node, change: Node, problems: list[str]) -> Node:
    change = fold_words(change, problems)
    parent = _with_likenesses(parent, change, problems)
    # In format 1, the formants that an extension leaves out are the neutral tract's, and not the parent's.
    version = entries_of(change).get("format")
    if version and _is_under(Node("1", ""), version):
        _complete_lists(change, parent)
    return _with_first_rules(merge(parent, change))


def keep_f1_as_target(sections: dict[str, Node], parent: Node) -> None:
    """Before format 3, the F1 that a library wrote was always the target, whatever its parent's is now."""
    if not any("f1_locus_hz" in entries_of(own) for own in entries_of(entries_of(parent).get("classes")).values()):
        return
    for phoneme in entries_of(sections.get("phonemes")).values():
        for sound in (phoneme, *entries_of(entries_of(phoneme).get("parts")).values()):
            if "formants_hz" in entries_of(sound):
                entries_of(sound).setdefault("f1_locus_hz", Node("0", sound.where))
