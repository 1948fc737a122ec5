"""A word lattice as users take it: its best sentences, and its text in HTK's and OpenFst's formats."""

import math
import re
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

import numpy as np

from synthrec.frontend.framing import FRAME_SHIFT, SAMPLE_RATE
from synthrec.network.alignment import Alignment
from synthrec.recognition.alignments import has_words, of_second_lattice
from synthrec.recognition.engine import Engine
from synthrec.recognition.result import Phoneme, Word, rounded
from synthrec.search.lattice import scored
from synthrec.search.lattice.posteriors import best_sequences
from synthrec.search.lattice.states import trace

_EPSILON = "<eps>"


class Lattice:
    """Made by `Search`. Each sequence of words has one path. Costs are in nats over the best path's.

    Words are those that are said: "twenty", "five" where the grammar writes 25.
    """

    def __init__(self, engine: Engine, lattice: scored.Lattice, origin_s: float, duration: float) -> None:
        self._engine = engine
        self._lattice = lattice
        self._nodes, self._arcs, _ = lattice.words.lattice
        self._origin_s = origin_s
        self._duration = duration

    @property
    def text(self) -> str:
        """Of the best path."""
        return " ".join(word.word for word in self.words)

    @cached_property
    def words(self) -> tuple[Word, ...]:
        """Of the best path. Each `conf` is the word's posterior in the lattice."""
        labels, _ = next(best_sequences(self._lattice.words.lattice))
        alignment = self._alignment(list(labels))
        if not has_words(alignment):
            return ()
        names = self._engine.graphs.phonemes
        spans = alignment.spans
        phonemes = [Phoneme(names[name], *map(self._seconds, frames)) for name, *frames in spans.phonemes.tolist()]
        posteriors = scored.scores_in(self._lattice, spans).words.tolist()
        said = zip(self._engine.graphs.words_of(spans.words), posteriors, spans.words.tolist(), strict=True)
        return tuple(
            Word(word, self._seconds(start), self._seconds(end), rounded(posterior), tuple(phonemes[first:after]))
            for word, posterior, (_, start, end, first, after) in said
        )

    def best(self, count: int) -> list[tuple[str, float]]:
        """The cheapest sentences, each with its cost."""
        words = self._engine.graphs.words
        return [
            (" ".join(words[label] for label in labels), cost / self._lattice.cost_per_nat)
            for labels, cost in islice(best_sequences(self._lattice.words.lattice), count)
        ]

    def slf(self) -> str:
        """HTK's Standard Lattice Format. A node has its word and where that ends; a link's `a` is minus its cost."""
        lines = ["VERSION=1.0", f"N={len(self._nodes)} L={len(self._arcs)}"]
        for node, seconds in enumerate(self._end_times()):
            word = re.sub(r"""^['"]|[\\\s]""", r"\\\g<0>", self._word(node)) or "!NULL"
            lines.append(f"I={node} t={seconds:.2f} W={word}")
        for number, (source, target, cost) in enumerate(self._links()):
            lines.append(f"J={number} S={source} E={target} a={0 - cost:.4f}")
        return "\n".join(lines) + "\n"

    def openfst(self) -> str:
        """For `fstcompile`, in the tropical semiring, with `symbols` on both sides."""
        lines = [
            f"{source}\t{target}\t{self._symbol(target)}\t{self._symbol(target)}\t{cost:.4f}"
            for source, target, cost in sorted(self._links())
        ]
        return "\n".join([*lines, str(len(self._nodes) - 1)]) + "\n"

    def symbols(self) -> str:
        """OpenFst's symbol table. It is the same for all the lattices of one grammar."""
        names = dict.fromkeys([_EPSILON, *map(_as_symbol, sorted(self._engine.graphs.words))])
        return "".join(f"{name}\t{number}\n" for number, name in enumerate(names))

    def _seconds(self, frame: int) -> float:
        return round(min(max(self._origin_s + frame * FRAME_SHIFT / SAMPLE_RATE, 0), self._duration), 4)

    def _word(self, node: int) -> str:
        """Empty for the start and the end."""
        label = self._nodes["word"].item(node)
        return self._engine.graphs.words[label] if label >= 0 else ""

    def _symbol(self, node: int) -> str:
        return _as_symbol(self._word(node)) or _EPSILON

    def _links(self) -> Iterator[tuple[int, int, float]]:
        """In the order of their targets."""
        for target, (_, _, first, end) in enumerate(self._nodes.tolist()):
            for source, cost in self._arcs[first:end].tolist():
                yield source, target, cost / self._lattice.cost_per_nat

    def _alignment(self, labels: list[int]) -> Alignment:
        lattice = self._lattice
        visits = trace(lattice.states, np.array(labels, np.int32), lattice.cost_of(labels) * lattice.cost_per_nat)
        return of_second_lattice(self._engine.graphs, visits)

    def _paths_through_all(self) -> Iterator[list[int]]:
        """The nodes of the best path through each word that no earlier path had. The cheapest come first."""
        last = len(self._nodes) - 1
        earlier: dict[int, tuple[float, int]] = {}
        later = {last: (0.0, last)}
        for source, target, cost in reversed(list(self._links())):
            earlier[target] = min(earlier.get(target, (math.inf, 0)), (cost, source))
            if target in later:
                later[source] = min(later.get(source, (math.inf, 0)), (later[target][0] + cost, target))
        seen = {0, last}
        for node in sorted(later, key=later.__getitem__):
            if node not in seen:
                path = [node]
                while earlier[path[0]][1]:
                    path.insert(0, earlier[path[0]][1])
                while later[path[-1]][1] != last:
                    path.append(later[path[-1]][1])
                seen.update(path)
                yield path

    def _end_times(self) -> list[float]:
        """A node has only the frame at which its last phoneme begins, so its word's end is traced."""
        ends = {0: 0.0, len(self._nodes) - 1: self._duration}
        for path in self._paths_through_all():
            if has_words(alignment := self._alignment(self._nodes["word"][path].tolist())):
                ends = dict(zip(path, map(self._seconds, alignment.spans.words["end"].tolist()), strict=True)) | ends
        times = [ends.get(node, self._seconds(frame)) for node, frame in enumerate(self._nodes["frame"].tolist())]
        for source, target, _ in self._links():
            times[target] = max(times[target], times[source])
        return times


def _as_symbol(word: str) -> str:
    return re.sub(r"\s", "_", word)
