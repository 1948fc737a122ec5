"""One of Home Assistant's sentence templates, as hassil parses it, to a rule's body.

A template is made of characters, not words: `light[s]` is two words and no sequence. Wherever pieces may touch,
their combinations are written out.
"""

import itertools
from collections.abc import Callable, Sequence
from typing import NamedTuple

import hassil
from hassil import Alternative, Expression, Group, ListReference, Permutation, RuleReference, TextChunk
from hassil.parser import ParseError

from synthrec.errors import GrammarError
from synthrec.grammar import rules
from synthrec.grammar.formats.wordlist import split_words
from synthrec.grammar.rules import MAX_NESTING, AnyOrder, Item, Word

MOST_CHARACTERS = 20_000  # of a template; hassil's time grows with their square
MOST_JOINED = 5000  # combinations of pieces that touch
_Atoms = tuple[str | Expression, ...]  # texts, lists and permutations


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


class Templates:
    """`rule` gives an expansion rule, or None. `slot` gives a list, with the letters that end its last word."""

    def __init__(
        self, rule: Callable[[str, str], Expression | None], slot: Callable[[ListReference, str, str], Item]
    ) -> None:
        self._rule = rule
        self._slot = slot
        self._open: list[str] = []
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
        return self._rule(reference.rule_name, where) or Alternative([])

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
            return _Edges(False, False, isinstance(part, ListReference))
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

    def _joined(self, atoms: _Atoms, where: str) -> Item:
        runs: list[str | Expression] = []
        for atom in (*atoms, ""):
            runs.append(f"{runs.pop()}{atom}" if runs and isinstance(runs[-1], str) and isinstance(atom, str) else atom)
        items: list[Item] = []
        for at, run in enumerate(runs):
            after = runs[at + 1] if at + 1 < len(runs) else ""
            if isinstance(run, ListReference) and isinstance(after, str) and (after[:1].isalpha() or after[:1] == "'"):
                ending, _, runs[at + 1] = after.partition(" ")
                items.append(self._slot(run, ending, where))
            else:
                items.append(self.item(TextChunk(run) if isinstance(run, str) else run, where))
        return rules.series(item for item in items if item != rules.NULL)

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
                ways = [self._joined(way, where) for way in self._written_out(hassil.Sequence(parts[first:end]), where)]
                items.append(rules.choice({repr(way): way for way in ways}.values()))
            first = end
        return rules.series(item for item in items if item != rules.NULL)

    def item(self, part: Expression, where: str) -> Item:
        if isinstance(part, TextChunk):
            return rules.series(Word(word, where) for word in split_words(part.original_text))
        if isinstance(part, ListReference):
            return self._slot(part, "", where)
        if isinstance(part, RuleReference):
            if part.rule_name not in self._bodies:
                self._bodies[part.rule_name] = self.item(self._inside(part, where), where)
                self._open.pop()
            return self._bodies[part.rule_name]
        assert isinstance(part, Group)
        if isinstance(part, Alternative | Permutation):
            items = tuple(self.item(inner, where) for inner in part.items)
            return rules.choice(items) if isinstance(part, Alternative) else AnyOrder(items)
        return self._series(_apart(part.items), where)


def _apart(parts: list[Expression]) -> list[Expression]:
    """Texts are cut at their spaces, so that only the words that touch are written out."""
    found: list[Expression] = []
    for part in parts:
        texts = part.original_text.replace(" ", "\0 \0").split("\0") if isinstance(part, TextChunk) else []
        found += [TextChunk(text) for text in texts if text] if texts else [part]
    return found
