"""One of Home Assistant's sentence templates, as hassil parses it, to a rule's body.

A template is made of characters, not words: `light[s]` is two words and no sequence. Wherever pieces may touch,
their combinations are written out.
"""

import itertools
import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

import hassil
from hassil import Alternative, Expression, Group, ListReference, Permutation, RuleReference, TextChunk
from hassil.parser import ParseError

from synthrec.errors import GrammarError
from synthrec.grammar import rules
from synthrec.grammar.marks import Joint
from synthrec.grammar.rules import MAX_NESTING, AnyOrder, Item, Marked, Word
from synthrec.text.readings import bare

MOST_CHARACTERS = 20_000  # of a template; hassil's time grows with their square
MOST_JOINED = 5000  # combinations of pieces that touch
MOST_DIVISIONS = 20  # of such pieces, in one block
_Atoms = tuple[str | Expression, ...]  # texts, lists and permutations
_Way = tuple[Item, ...]  # words, joints and the items of those
_IGNORED = re.compile(r"[.,?¿!¡;:…]* [ .,?¿!¡;:…]*")  # hassil passes over such punctuation beside a space
_INITIALS = re.compile(r"(?:\w\.)+\w")  # but not over the last full stop of these


def parse_template(text: str, where: str) -> Expression:
    depths = itertools.accumulate((letter in "([") - (letter in ")]") for letter in text)
    if len(text) > MOST_CHARACTERS or max(depths, default=0) > MAX_NESTING:
        raise GrammarError(f"{where}: past the limit of {MOST_CHARACTERS:,} characters or {MAX_NESTING} levels")
    if not any(sign in text for sign in "()[]{}<>|;\\"):
        return TextChunk(text.strip())
    try:
        return hassil.parse_sentence(text).expression
    except (ParseError, AssertionError):
        raise GrammarError(f"{where}: a bracket is unmatched or empty in {text[:80]!r}") from None


class _Edges(NamedTuple):
    may_be_empty: bool
    opens_in_word: bool  # it may go on with a word that was begun before it
    ends_in_word: bool


def _in_turn(edges: Sequence[_Edges]) -> _Edges:
    opens = ends = False
    for at, own in enumerate(edges):
        opens |= own.opens_in_word and all(before.may_be_empty for before in edges[:at])
        ends = own.ends_in_word or (ends and own.may_be_empty)
    return _Edges(all(own.may_be_empty for own in edges), opens, ends)


def _joint(text: str, before: str) -> Iterator[Item]:
    """None is needed for a plain space."""
    if not _IGNORED.fullmatch(text) or (text[0] == "." and _INITIALS.fullmatch(before)):
        yield Marked(rules.NULL, Joint(text))


def _words(text: str, where: str, follows: bool = False, precedes: bool = False) -> Iterator[Item]:
    """With joints for all that is not said. The text `follows` or `precedes` a list, if it touches one."""
    text = " " * (not follows) + re.sub(r"\s+", " ", unicodedata.normalize("NFC", text)) + " " * (not precedes)
    done = 0
    before = ""
    for word in filter(None, map(bare, text.split())):
        start = text.index(word, done)
        yield from _joint(text[done:start], before)
        yield Word(word, where)
        done = start + len(word)
        before = word
    yield from _joint(text[done:], before)


def _is_joint(item: Item) -> bool:
    return isinstance(item, Marked)


def _key(way: _Way) -> tuple[object, ...]:
    return tuple(item if isinstance(item, Word | Marked) else id(item) for item in way)


def _choice(ways: Sequence[_Way]) -> Item:
    """Of ways that sound the same, that with the fewest joints stays. Ways share their lists, which are large."""
    distinct = dict[object, _Way]()
    for way in ways:
        sound = _key(tuple(item for item in way if not _is_joint(item)))
        if sound not in distinct or len(way) < len(distinct[sound]):
            distinct[sound] = way

    plain = []
    heads = dict[object, tuple[_Way, list[_Way]]]()  # by what follows them
    for way in distinct.values():
        at = next((at for at, item in enumerate(way) if not (isinstance(item, Word) or _is_joint(item))), None)
        if at is None:
            plain.append(rules.series(way))
        else:
            heads.setdefault(_key(way[at:]), (way[at:], []))[1].append(way[:at])
    tails = dict[object, tuple[list[_Way], Item, list[_Way]]]()  # by the heads and the list before them
    for (first, *tail), own in heads.values():
        tails.setdefault((tuple(map(_key, own)), id(first)), (own, first, []))[2].append(tuple(tail))
    shared = [rules.series([_choice(own), first, _choice(rest)]) for own, first, rest in tails.values()]
    return rules.choice(plain + shared)


class Definitions(Protocol):
    def rule(self, name: str, where: str) -> Expression | None: ...

    def is_range(self, reference: ListReference) -> bool: ...

    def slot(self, reference: ListReference, ending: str, where: str) -> Item:
        """A list, with the letters that end its last word."""


class Templates:
    def __init__(self, definitions: Definitions) -> None:
        self._definitions = definitions
        self._permutations = dict[int, Item]()  # by the identity of each
        self._open: list[str] = []
        self._divisions = 0
        self._bodies = dict[str, Item]()
        self._rule_edges = dict[str, _Edges]()

    def _inside(self, reference: RuleReference, where: str) -> Expression:
        """The caller pops `_open` when it is done."""
        if reference.rule_name in self._open or len(self._open) > MAX_NESTING:
            raise GrammarError(
                f"{where}: the rule <{reference.rule_name}> refers to itself, "
                f"or is past the limit of {MAX_NESTING} levels"
            )
        self._open.append(reference.rule_name)
        return self._definitions.rule(reference.rule_name, where) or Alternative([])

    def _edges(self, part: Expression, where: str) -> _Edges:
        if isinstance(part, TextChunk):
            text = part.original_text
            return _Edges(not text, bool(text[:1].strip()), bool(text[-1:].strip()))
        if isinstance(part, RuleReference):
            if part.rule_name not in self._rule_edges:
                self._rule_edges[part.rule_name] = self._edges(self._inside(part, where), where)
                self._open.pop()
            return self._rule_edges[part.rule_name]
        if not isinstance(part, Group) or isinstance(part, Permutation):
            return _Edges(False, isinstance(part, ListReference), isinstance(part, ListReference))
        edges = [self._edges(inner, where) for inner in part.items]
        if isinstance(part, Alternative):
            return _Edges(*(any(own[at] for own in edges) for at in range(len(_Edges._fields))))
        return _in_turn(edges)

    def _written_out(self, part: Expression, where: str) -> list[_Atoms]:
        if isinstance(part, TextChunk):
            return [(part.original_text,)]
        if isinstance(part, RuleReference):
            ways = self._written_out(self._inside(part, where), where)
            self._open.pop()
            return ways
        if not isinstance(part, Group) or isinstance(part, Permutation):
            return [(part,)]
        ways = [] if isinstance(part, Alternative) else [()]
        for inner in part.items:
            own = self._written_out(inner, where)
            if isinstance(part, Alternative):
                ways += own
            elif len(ways) * len(own) <= MOST_JOINED:
                ways = [head + tail for head in ways for tail in own]
            else:
                ways = own * MOST_JOINED
            if len(ways) > MOST_JOINED or any(len(way) > MOST_CHARACTERS for way in ways[:1]):
                raise GrammarError(
                    f"{where}: parts with no space between them make more than the limit of {MOST_JOINED:,} phrases"
                )
        return ways

    def _joined(self, atoms: _Atoms, where: str) -> _Way:
        texts = [""]  # one before each of the others, and one after the last
        others = list[Expression]()
        for atom in atoms:
            if isinstance(atom, str):
                texts[-1] += atom
            else:
                others.append(atom)
                texts.append("")
        items = list[Item]()
        follows = False
        for at, other in enumerate(others):
            items += _words(texts[at], where, follows, precedes=isinstance(other, ListReference))
            follows = isinstance(other, ListReference)
            has_ending = re.match(r"[^\W\d_]|'", texts[at + 1])
            if isinstance(other, ListReference) and has_ending and not self._definitions.is_range(other):
                ending, space, rest = texts[at + 1].partition(" ")
                texts[at + 1] = space + rest
                items.append(self._definitions.slot(other, ending, where))
            else:
                items.append(self.item(other, where))
        return (*items, *_words(texts[-1], where, follows))

    def _touching(self, parts: list[Expression], where: str) -> Item:
        """If they make too many phrases, an alternative with a space at each end is taken by itself."""
        depth = len(self._open)
        try:
            return _choice([self._joined(way, where) for way in self._written_out(hassil.Sequence(parts), where)])
        except GrammarError:
            del self._open[depth:]
            for at, part in enumerate(parts):
                ways = part.items if isinstance(part, Alternative) else []
                apart = [way for way in ways if not any(self._edges(way, where))]
                if 0 < len(apart) < len(ways) and self._divisions < MOST_DIVISIONS:
                    self._divisions += 1
                    others = [way for way in ways if any(self._edges(way, where))]
                    halves = ([*parts[:at], Alternative(own), *parts[at + 1 :]] for own in (apart, others))
                    return rules.choice([self._series(half, where) for half in halves])
            raise

    def _series(self, parts: list[Expression], where: str) -> Item:
        edges = [self._edges(part, where) for part in parts]
        items = list[Item]()
        first = 0
        touches_next = [False]  # from each part on, in reverse
        for own in reversed(edges):
            touches_next.append(own.opens_in_word or (own.may_be_empty and touches_next[-1]))
        is_in_word = False
        for end, own in enumerate(edges, 1):
            is_in_word = own.ends_in_word or (is_in_word and own.may_be_empty)
            if is_in_word and touches_next[len(edges) - end]:
                continue
            if end - first == 1:
                items.append(self.item(parts[first], where))
            else:
                items.append(self._touching(parts[first:end], where))
            first = end
        return rules.series(item for item in items if item != rules.NULL)

    def item(self, part: Expression, where: str) -> Item:
        if isinstance(part, TextChunk):
            return rules.series(_words(part.original_text, where))
        if isinstance(part, ListReference):
            return self._definitions.slot(part, "", where)
        if isinstance(part, RuleReference):
            if part.rule_name not in self._bodies:
                self._bodies[part.rule_name] = self.item(self._inside(part, where), where)
                self._open.pop()
            return self._bodies[part.rule_name]
        assert isinstance(part, Group)
        if isinstance(part, Alternative):
            return rules.choice([self.item(inner, where) for inner in part.items])
        if isinstance(part, Permutation):
            if id(part) not in self._permutations:
                self._permutations[id(part)] = AnyOrder(tuple(self.item(inner, where) for inner in part.items))
            return self._permutations[id(part)]
        return self._series(_apart(part.items), where)


def _apart(parts: list[Expression]) -> list[Expression]:
    """Texts are cut at their spaces, so that only the words that touch are written out."""
    found: list[Expression] = []
    for part in parts:
        texts = part.original_text.replace(" ", "\0 \0").split("\0") if isinstance(part, TextChunk) else []
        found += [TextChunk(text) for text in texts if text] if texts else [part]
    return found
