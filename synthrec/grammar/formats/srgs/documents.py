"""The elements of SRGS 1.0 (W3C Recommendation, 16 March 2004) to rules, with VoiceXML's built-in grammars."""

import math
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from synthrec.errors import GrammarError, suggest
from synthrec.files.markup import Element, parse_xml
from synthrec.files.text import read_text
from synthrec.grammar import rules
from synthrec.grammar.formats.imports import own_ready_rules, ready_rules
from synthrec.grammar.formats.kinds import CHARSET
from synthrec.grammar.formats.srgs.abnf import is_abnf, parse_abnf
from synthrec.grammar.formats.srgs.semantics import tagged
from synthrec.grammar.formats.wordlist import split_words
from synthrec.grammar.marks import LATEST, Taken
from synthrec.grammar.ready import BUILT_INS
from synthrec.grammar.rules import Item, Marked, Reference, Repeat, Rule, Word
from synthrec.grammar.wordnet import WordNet
from synthrec.text.numbers import NumberNames

MOST_FILES = 100
_UNSAID = ("example", "meta", "metadata")


@dataclass
class Document:
    folder: Path
    root: Element
    rules: dict[str, Rule] = field(default_factory=dict)
    public: list[str] = field(default_factory=list)


def parse_document(text: str, source: str) -> Element:
    return parse_abnf(text, source) if is_abnf(text) else parse_xml(text, source, GrammarError)


def is_for_keys(grammar: Element) -> bool:
    return grammar.attributes.get("mode", "voice").lower() == "dtmf"


def _descendants(element: Element) -> Iterator[Element]:
    yield element
    for child in element.children:
        yield from _descendants(child) if isinstance(child, Element) else ()


class Reader:
    def __init__(self, net: WordNet, names: NumberNames | None) -> None:
        self.net = net
        self.language = names.language if names else None
        self.own_ready = own_ready_rules(names)
        self.documents = dict[str, Document]()
        self.pending: list[tuple[Document, Rule, Element]] = []

    @cached_property
    def ready(self) -> dict[str, Rule]:
        return ready_rules()

    def add_file(self, root: Element, source: str, folder: Path) -> Document:
        if is_for_keys(root):
            raise GrammarError(f"{root.where}: this grammar is for key presses (mode dtmf), not for speech")
        document = self.documents[os.path.realpath(source)] = self.add_grammar(root, folder)
        return document

    def add_grammar(self, root: Element, folder: Path) -> Document:
        """Its rules stay empty until `read_rules`."""
        document = Document(folder, root)
        for child in (child for child in root.children if isinstance(child, Element)):
            name = child.attributes.get("id", "")
            if child.name == "rule" and name and name not in document.rules:
                document.rules[name] = Rule(name)
                document.public += [name] * (child.attributes.get("scope") == "public")
                self.pending.append((document, document.rules[name], child))
            elif child.name == "rule":
                self.net.fault(child.where, f"the rule {name!r} is already defined" if name else "a <rule> needs an id")
            elif child.name == "lexicon":
                self.net.note(child.where, "a <lexicon> is not read; give pronunciations with --lexicon")
            elif child.name not in (*_UNSAID, "tag"):
                self.net.fault(child.where, f"<{child.name}> must stand inside a <rule>")
        return document

    def built_in(self, uri: str, where: str) -> Rule | None:
        kind, _, query = re.sub("^builtin:(grammar/|voice/)?", "", uri).partition("?")
        if kind not in BUILT_INS:
            self.net.fault(where, f"there is no {uri}; the built-in grammars are {', '.join(BUILT_INS)}")
            return None
        name, _, in_english = BUILT_INS[kind]
        if self.own_ready and (lack := self.own_ready.lack(name)):
            self.net.fault(where, lack)
            return None
        lengths = {key: int(count) for key, count in re.findall(r"\b(length|minlength|maxlength)=(\d{1,9})", query)}
        if name == "digits" and lengths:
            least = lengths.get("length", lengths.get("minlength", 1))
            most = lengths.get("length", lengths.get("maxlength", math.inf))
            digit = self.own_ready.digit if self.own_ready else self.ready["digit"]
            body: Item = Repeat(rules.refer(digit), least, max(least, most))
        elif self.own_ready:
            body = self.own_ready.body(name)
        else:
            body = rules.choice(self.ready[own].body for own in in_english or (name,))
        return Rule(kind, body, f"builtin:{kind}")

    def other_document(self, name: str, document: Document, where: str) -> Document | None:
        if re.match(r"[a-zA-Z][\w+.-]*:|[/\\]", name):
            self.net.fault(where, f"{name} is not fetched; save it beside this grammar and give its relative path")
            return None
        if "\0" in name or not os.path.isfile(path := document.folder / name):
            self.net.fault(where, f"there is no file {name!r} beside this grammar")
            return None
        if len(self.documents) > MOST_FILES:
            raise GrammarError(f"{where}: more than the limit of {MOST_FILES} files")
        if known := self.documents.get(os.path.realpath(path)):
            return known
        root = parse_document(read_text(path, GrammarError, CHARSET), str(path))
        if not (grammar := next((one for one in _descendants(root) if one.name == "grammar"), None)):
            raise GrammarError(f"{path}: this XML has no <grammar> in it, so it is not SRGS")
        return self.add_file(grammar, str(path), path.parent)

    def reference(self, element: Element, document: Document) -> Item:
        uri = element.attributes.get("uri", "").strip()
        special = element.attributes.get("special")
        where = element.where
        if special == "GARBAGE":
            self.net.note(where, "GARBAGE turns --spot on: any speech may stand around a sentence, but not inside it")
            self.net.is_spotted = True
        if special in ("NULL", "VOID", "GARBAGE"):
            return rules.VOID if special == "VOID" else rules.NULL
        if not uri:
            self.net.fault(where, "a <ruleref> needs a uri, or a special of NULL, VOID or GARBAGE")
            return rules.VOID
        if uri.startswith("builtin:"):
            return Reference(uri, where, self.built_in(uri, where))
        file, _, name = map(unquote, uri.partition("#"))
        if not (home := self.other_document(file, document, where) if file else document):
            return rules.VOID
        root = home.root.attributes.get("root", "")
        if (name := name or root) not in home.rules:
            self.net.fault(where, f"undefined rule {uri!r}{suggest(name, home.rules)}")
        elif home is not document and name not in (root, *home.public):
            self.net.fault(where, f"the rule {uri!r} is not public")
        return Reference(uri, where, home.rules.get(name))

    def repeated(self, element: Element, item: Item) -> Item:
        text = element.attributes.get("repeat", "1")
        bounds = re.fullmatch(r"\s*(\d{1,9})\s*(-\s*(\d{0,9}))?\s*", text)
        if bounds:
            least = int(bounds[1])
            most = int(bounds[3]) if bounds[3] else math.inf if bounds[2] else int(bounds[1])
            if least <= most:
                return item if least == most == 1 else Repeat(item, least, most)
        self.net.fault(element.where, f"repeat is a count such as 3, 0-1 or 1-, not {text[:40]!r}")
        return item

    def one_of(self, element: Element, document: Document) -> Item:
        items = []
        weights = []
        if element.text:
            self.net.fault(element.where, f"{element.text[:40]!r} stands in <one-of> outside any <item>")
        for child in (child for child in element.children if isinstance(child, Element) and child.name not in _UNSAID):
            if child.name == "tag":
                self.net.note(child.where, "a <tag> in <one-of> outside any <item> is passed over")
                continue
            if (weight := rules.weight_of(child.attributes.get("weight", "1"))) is None:
                self.net.fault(child.where, f"the weight {child.attributes['weight']!r} is not a number of 0 or more")
            items.append(self.item(child, document))
            weights.append(1.0 if weight is None else weight)
        return rules.choice(items, weights)

    def tagged(self, item: Item, text: str, where: str, document: Document) -> Item:
        item, is_understood = tagged(item, text, document.root.attributes.get("tag-format", ""))
        if not is_understood:
            self.net.note(where, "a tag's script is not run; it is reported as it stands, under `tags`")
        return item

    def item(self, element: Element, document: Document) -> Item:
        """Drafts of the standard, which some telephone systems follow, had the tag as an attribute."""
        item = self.untagged(element, document)
        return self.tagged(item, element.attributes.get("tag", "").strip(), element.where, document)

    def untagged(self, element: Element, document: Document) -> Item:
        if element.name == "item":
            return self.repeated(element, self.content(element, document))
        if element.name == "one-of":
            return self.one_of(element, document)
        if element.name == "ruleref":
            return self.reference(element, document)
        if element.name == "token":
            return self.content(element, document)
        if element.name not in _UNSAID:
            self.net.fault(element.where, f"<{element.name}> is not an element of SRGS 1.0")
        return rules.NULL

    def content(self, element: Element, document: Document) -> Item:
        items: list[Item] = []
        for child in element.children:
            if isinstance(child, str):
                items += [Word(word, element.where) for word in split_words(child, self.language)]
            elif child.name == "tag":
                last = items.pop() if items and not isinstance(items[-1], rules.Series) else rules.NULL
                items.append(self.tagged(last, child.text, child.where, document))
            else:
                items.append(self.item(child, document))
        return rules.series(items)

    def read_rules(self) -> None:
        """A rule without a tag has the value of the last rule that it refers to."""
        for document, rule, element in self.pending:  # grows as it is read
            rule.body = self.content(element, document)
            inside = list(_descendants(element))
            has_tag = any(one.name == "tag" or "tag" in one.attributes for one in inside)
            if not has_tag and any(one.name == "ruleref" for one in inside):
                rule.body = Marked(rule.body, Taken(LATEST, is_default=True))
