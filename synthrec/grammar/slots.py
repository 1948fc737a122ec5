"""The rules along a path as a tree, and the value of each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from synthrec.grammar.marks import LATEST, Close, Given, Open, Tag, Taken, Value
from synthrec.grammar.numerals import Span
from synthrec.grammar.paths import Passed
from synthrec.grammar.ready import READINGS
from synthrec.text.values import Number

_NO_VALUE = object()
NumberOf = Callable[[int, tuple[str, ...]], Number | None]  # takes the node at which a rule began, and its words


@dataclass(eq=False)
class _Match:
    """Of one rule."""

    rule: str
    first: int  # among the words
    entry: int = 0  # its node
    tags_before: int = 0
    end: int = 0
    value: Value = _NO_VALUE
    is_stated: bool = False  # by the grammar, and not read from the words
    default: Value = _NO_VALUE
    inner: list["_Match"] = field(default_factory=list)
    slot: str = ""  # the field of the outer rule that it was assigned to
    deferred: list[Tag] = field(default_factory=list)

    def spans(self) -> Iterator[Span]:
        """Those inside it, in the order in which they begin. A rule with no word and no value has none."""
        for one in self.inner:
            if one.end > one.first or one.is_stated:
                yield Span(one.slot or one.rule, one.first, one.end, one.value)
            yield from one.spans()

    def assign(self, value: Value, name: str, at: int) -> None:
        if not name:
            self.value = value
            self.is_stated = True
            return
        self.inner = [one for one in self.inner if one.slot != name]
        self.inner.append(_Match("", at, end=at, value=value, is_stated=True, slot=name))

    def take(self, mark: Taken, at: int) -> None:
        sources = [one for one in self.inner if one.rule and mark.rule in (one.rule, LATEST)]
        if not sources:
            return
        source = sources[-1]
        if mark.is_default:
            self.default = source.value if source.is_stated else _NO_VALUE
        elif mark.part:
            if isinstance(source.value, dict) and mark.part in source.value:
                self.assign(source.value[mark.part], mark.field, at)
        elif mark.field and not source.slot:  # the slot then has the words of its source
            self.inner = [one for one in self.inner if one.slot != mark.field]
            source.slot = mark.field
        elif source.slot != mark.field or not mark.field:
            self.assign(source.value, mark.field, at)


def _tidy(number: float) -> int | float:
    number = round(number, 9)
    return int(number) if number.is_integer() else number


class _Tree:
    def __init__(self, words: Sequence[str], number_of: NumberOf) -> None:
        self._words = words
        self._number_of = number_of
        self.tags = list[Tag]()
        self.top = _Match("", 0)
        self._open = [self.top]

    def _settle(self, match: _Match, mark: Close) -> None:
        """Gives it a value, unless it was assigned one."""
        words = tuple(self._words[match.first : match.end])
        if fields := {one.slot: one.value for one in match.inner if one.slot}:
            match.value = fields
            match.is_stated = bool(words)
        elif mark.numbers:
            match.value = _tidy(float(mark.numbers.by_phrase[" ".join(words)]) * mark.factor)
        elif number := self._number_of(match.entry, words):
            match.value = number.value
        elif match.default is not _NO_VALUE:
            match.assign(match.default, "", match.end)
        else:
            values = [tag.value for tag in self.tags[match.tags_before :] if tag.value is not None]
            match.value = values[0] if len(values) == 1 else " ".join(words)

    def _close(self, mark: Close, at: int) -> None:
        """A rule that recurs leaves those inside it open."""
        while len(self._open) > 1:
            match = self._open.pop()
            match.end = at
            self.tags += reversed(match.deferred)
            if not match.is_stated and len(self._open) > 1:  # the intent has no value
                self._settle(match, mark)
            if mark.reading:  # the workings of a ready rule are its own
                match.value = READINGS[mark.reading]([(one.name, one.value) for one in match.spans()], match.value)
                match.inner = []
                del self.tags[match.tags_before :]
            if match.rule == mark.name:
                break

    def add(self, passed: Passed) -> None:
        mark = passed.arc.mark
        innermost = self._open[-1]
        if isinstance(mark, Open):
            self._open.append(_Match(mark.name, passed.said, passed.arc.target, len(self.tags)))
            innermost.inner.append(self._open[-1])
        elif isinstance(mark, Close):
            self._close(mark, passed.said)
        elif isinstance(mark, Given):
            innermost.assign(mark.value, mark.field, passed.said)
        elif isinstance(mark, Taken):
            innermost.take(mark, passed.said)
        elif isinstance(mark, Tag) and mark.until:
            next(match for match in reversed(self._open) if match.rule == mark.until).deferred.append(mark)
        elif isinstance(mark, Tag):
            self.tags.append(mark)


def read_slots(
    words: Sequence[str], passed: Sequence[Passed], number_of: NumberOf
) -> tuple[str, list[Span], list[Tag]]:
    """The intent, the slots and the tags of a whole path."""
    tree = _Tree(words, number_of)
    for one in passed:
        tree.add(one)
    intent = tree.top.inner[0] if tree.top.inner else tree.top
    return intent.rule, list(intent.spans()), tree.tags
