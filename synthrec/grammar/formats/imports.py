"""JSGF grammars joined by their imports, with every reference resolved."""

import os
from collections.abc import Iterator
from pathlib import Path

from synthrec.errors import GrammarError, suggest
from synthrec.files.places import data_folder
from synthrec.files.text import read_text
from synthrec.grammar.expand import expand, intents
from synthrec.grammar.formats.jsgf import Grammar, parse_jsgf
from synthrec.grammar.formats.kinds import CHARSET
from synthrec.grammar.ready import READINGS
from synthrec.grammar.ready_numbers import ReadyNumbers
from synthrec.grammar.rules import VOID, Reference, Rule
from synthrec.grammar.wordnet import WordNet
from synthrec.text.numbers import NumberNames

SUFFIXES = (".jsgf", ".gram", ".jsg")
READY = data_folder("grammars") / "ready.jsgf"


def own_ready_rules(names: NumberNames | None) -> ReadyNumbers | None:
    """None where the English ones apply."""
    return ReadyNumbers(names) if names and not names.are_english else None


def _package_root(name: str, folder: Path) -> Path:
    """For com.acme.main in src/com/acme, that is src."""
    package = tuple(name.split(".")[:-1])
    parts = Path(os.path.abspath(folder)).parts
    return Path(*parts[: -len(package)]) if package and parts[1:][-len(package) :] == package else folder


def _files(name: str, folders: list[Path]) -> Iterator[Path]:
    for stem in (name.replace(".", "/"), name, name.rpartition(".")[2]):
        paths = (folder / f"{stem.lstrip('/')}{suffix}" for folder in folders for suffix in SUFFIXES)
        yield from filter(os.path.isfile, paths)


class _Linker:
    def __init__(self, text: str, net: WordNet, folder: Path, names: NumberNames | None = None) -> None:
        self.net = net
        self.ready = own_ready_rules(names)
        self.translated = set[Rule]()
        self.main = parse_jsgf(text, net.name, net)
        self.folders = list(dict.fromkeys([folder, _package_root(self.main.name, folder)]))
        self.by_name: dict[str, Grammar | None] = {self.main.name: self.main}
        self.by_path: dict[str, Grammar] = {}
        self.owners: dict[Rule, Grammar] = {}
        self.own(self.main)

    def own(self, grammar: Grammar) -> None:
        for name, rule in grammar.rules.items():
            self.owners[rule] = grammar
            if grammar.source == str(READY) and name in READINGS:
                rule.reading = name

    def translate(self, rule: Rule, where: str) -> None:
        """A ready rule is said in the library's language."""
        if not (self.ready and rule.reading) or rule in self.translated:
            return
        self.translated.add(rule)
        self.owners[rule].references[rule.name] = []
        if lack := self.ready.lack(rule.name):
            self.net.fault(where, lack)
        rule.body = VOID if lack else self.ready.body(rule.name)

    def read(self, path: Path) -> Grammar:
        if (key := os.path.realpath(path)) not in self.by_path:
            self.by_path[key] = parse_jsgf(read_text(path, GrammarError, CHARSET), str(path), self.net)
            self.own(self.by_path[key])
        return self.by_path[key]

    def imported(self, name: str, where: str) -> Grammar | None:
        """The file that declares this name; failing that, the nearest that is called so."""
        if name not in self.by_name:
            paths = list(_files(name, self.folders)) or list(_files(name, [READY.parent]))
            found = next((one for one in map(self.read, paths) if one.name == name), None)
            if paths and not found and "." in (found := self.read(paths[0])).name and "." in name:
                self.net.note(where, f"no file declares {name}, so {paths[0]} is taken, which declares {found.name}")
            self.by_name[name] = found
        return self.by_name[name]

    def find(self, grammar: Grammar, reference: Reference) -> Rule | None:
        written = reference.name
        where = reference.where
        owner, _, name = written[1:-1].rpartition(".")
        if written[1:-1] in grammar.rules:
            return grammar.rules[written[1:-1]]
        if name in grammar.rules and owner in (grammar.name, grammar.name.rpartition(".")[2]):
            return grammar.rules[name]
        imports = [item.name[1:-1].rpartition(".") for item in grammar.imports]
        homes = [home for home, _, rule in imports if rule in (name, "*") and owner in ("", home.rpartition(".")[2])]
        if owner and not homes:  # a grammar of the same package needs no import
            beside = f"{grammar.name.rpartition('.')[0]}.{owner}"
            homes = [beside if "." in grammar.name and "." not in owner else owner]
        others = [other for home in dict.fromkeys(homes) if (other := self.imported(home, where))]
        public = [other for other in others if name in other.public]
        public = [other for other in public if other.source != str(READY)] or public  # it may gain rules
        if len(public) == 1:
            return public[0].rules[name]
        if public:
            self.net.fault(where, f"{written} is in several imported grammars; write <grammar.{name}>")
        elif any(name in other.rules for other in others):
            self.net.fault(where, f"the imported rule {written} is not public")
        else:
            self.net.fault(where, f"undefined rule {written}{suggest(name, grammar.rules)}")
        return None

    def link(self) -> None:
        """Faults in the main grammar are reported even where nothing uses the rule."""
        for item in self.main.imports:
            home = item.name[1:-1].rpartition(".")[0]
            if not home or not self.imported(home, item.where):
                self.net.fault(
                    item.where, f"cannot import {item.name}: no {home or 'GRAMMAR'}.jsgf or .gram beside this file"
                )
        pending = [(self.main, one) for references in self.main.references.values() for one in references]
        linked = set(self.main.rules.values())
        for grammar, reference in pending:  # grows as it is read
            rule = reference.rule = self.find(grammar, reference)
            if rule and rule not in linked:
                linked.add(rule)
                self.translate(rule, reference.where)
                pending += [(self.owners[rule], one) for one in self.owners[rule].references[rule.name]]


def ready_rules() -> dict[str, Rule]:
    linker = _Linker(read_text(READY), WordNet(str(READY)), READY.parent)
    linker.link()
    return linker.main.rules


def jsgf_net(
    text: str, source: str, folder: Path = Path(), rule: str | None = None, names: NumberNames | None = None
) -> WordNet:
    """The union of the public rules, or the one rule named. Imports are looked for from `folder`."""
    net = WordNet(source)
    linker = _Linker(text, net, folder, names)
    grammar = linker.main
    chosen = grammar.public if rule is None else [rule.strip("<>")]
    if not chosen:
        raise GrammarError(f"{source}: no rule is public; write `public` before the one to recognise")
    if chosen[0] not in grammar.rules:
        raise GrammarError(f"{source}: there is no rule <{chosen[0]}>; its rules are {', '.join(grammar.rules)}")
    if linker.ready and source == str(READY):
        chosen = [name for name in chosen if rule or not linker.ready.lack(name)]
        grammar.words.clear()
        for name in chosen:
            linker.translate(grammar.rules[name], source)
    linker.link()
    expand(intents(grammar.rules[name] for name in dict.fromkeys(chosen)), net)
    if net.problems:  # a faulty reference may hide rules, whose unknown words should be listed too
        for word, where in grammar.words:
            net.places.setdefault(word, where)
    return net
