"""A grammar of SRGS to a word net; or every voice grammar of a VoiceXML page, with its field as the intent."""

from collections.abc import Iterator
from pathlib import Path

from synthrec.errors import GrammarError
from synthrec.files.markup import Element
from synthrec.grammar import rules
from synthrec.grammar.expand import expand, intents
from synthrec.grammar.formats.srgs.abnf import is_abnf, parse_abnf
from synthrec.grammar.formats.srgs.documents import Document, Reader, is_for_keys, parse_document
from synthrec.grammar.formats.wordlist import split_words
from synthrec.grammar.marks import Given
from synthrec.grammar.rules import Marked, Reference, Rule, Word
from synthrec.grammar.wordnet import WordNet
from synthrec.text.numbers import NumberNames


def _elements(element: Element, field: str = "") -> Iterator[tuple[Element, str]]:
    """Those outside any grammar, each with the name of its field."""
    field = element.attributes.get("name", field) if element.name == "field" else field
    yield element, field
    if element.name != "grammar":
        for child in element.children:
            yield from _elements(child, field) if isinstance(child, Element) else ()


def _roots(document: Document) -> list[Rule]:
    """The root, else the public rules, else the first."""
    root = document.root.attributes.get("root", "").lstrip("#")
    if root and root not in document.rules:
        raise GrammarError(
            f"{document.root.where}: there is no rule {root!r}; its rules are {', '.join(document.rules)}"
        )
    return [document.rules[name] for name in ([root] if root else document.public or list(document.rules)[:1])]


def _grammar_rules(reader: Reader, grammar: Element, page: Document) -> list[Rule]:
    """Of a <grammar> in a page."""
    source = grammar.attributes.get("src", "").strip()
    if is_for_keys(grammar) or source.startswith("builtin:dtmf/"):
        return []
    if source:
        found = reader.reference(Element("ruleref", {"uri": source}, grammar.where), page)
        return [found.rule] if isinstance(found, Reference) and found.rule else []
    inline = parse_abnf(grammar.text, grammar.where) if is_abnf(grammar.text) else grammar
    if not any(isinstance(child, Element) for child in inline.children):
        reader.net.note(grammar.where, "a <grammar> that is no SRGS, or that a script names, is left out")
    return [] if is_for_keys(inline) else _roots(reader.add_grammar(inline, page.folder))


def _spoken_choice(element: Element) -> list[Rule]:
    """An <option> of a field, or a <choice> of a menu, is said as its text."""
    words = [Word(word, element.where) for word in split_words(element.text)]
    if not words or any(isinstance(child, Element) and child.name == "grammar" for child in element.children):
        return []
    value = element.attributes.get("value", element.attributes.get("next", element.text))
    return [Rule(element.name, Marked(rules.series(words), Given(value)))]


def _page_intents(reader: Reader, root: Element, folder: Path) -> list[Reference]:
    """A value that no rule of the page holds, such as that of a built-in grammar, is a slot with the field's name."""
    page = Document(folder, root)
    found = []
    for element, field in _elements(root):
        if element.name == "grammar":
            own = _grammar_rules(reader, element, page)
        elif element.name == "field" and (kind := element.attributes.get("type")):
            own = list(filter(None, [reader.built_in(f"builtin:{kind}", element.where)]))
        else:
            own = _spoken_choice(element) if element.name in ("option", "choice") else []
        for rule in own:
            intent = Reference(f"<{rule.name}>", element.where, rule, slot=field or rule.name)
            is_value = rule.reading or element.name != "grammar"
            found.append(
                Reference(intent.name, element.where, Rule(rule.name, intent), intent.slot) if is_value else intent
            )
    return found


def srgs_net(text: str, source: str, folder: Path, rule: str | None, names: NumberNames) -> WordNet:
    """`rule` picks one rule, or one field of a page."""
    reader = Reader(WordNet(source), names)
    root = parse_document(text, source)
    fields = []
    if root.name == "grammar":
        main = reader.add_file(root, source, folder)
        whole = intents([] if rule else _roots(main))
    else:
        fields = _page_intents(reader, root, folder)
        whole = rules.Choice(tuple(fields))
    if rule:
        by_name = {own.name: own for _, own, _ in reversed(reader.pending)}
        known = {**{str(field.slot): None for field in fields}, **dict.fromkeys(reversed(by_name))}
        if (name := rule.lstrip("#$")) not in known:
            raise GrammarError(f"{source}: there is no rule {name!r}; its rules are {', '.join(known)}")
        own = [field for field in fields if field.slot == name]
        whole = rules.choice(own) if own else intents([by_name[name]])
    if whole == rules.VOID:
        lack = "the grammar has no rules" if root.name == "grammar" else "this XML has no <grammar> for speech in it"
        raise GrammarError("\n".join(reader.net.problems) or f"{source}: {lack}")
    reader.read_rules()
    return expand(whole, reader.net)
