"""Skip words, such as "can you", around the sentences of a net.

Home Assistant takes a name alone for "turn it on". With a skip word in the place of the verb, "dim the lamp" would
become "i want the lamp". So a sentence takes skip words only if it has a word that is no name and no determiner.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence

from synthrec.files.text import fold
from synthrec.grammar.formats.assistant.blocks import SUPPLIED
from synthrec.grammar.marks import Close, Open
from synthrec.grammar.wordnet import END, START, Arc, WordNet

MOST_BEFORE = 2
Phrases = Sequence[Sequence[str]]


def _add_optional(net: WordNet, phrases: Phrases, source: int, target: int) -> None:
    net.arcs.append(Arc(source, target))
    for phrase in phrases:
        nodes = [source, *(net.node() for _ in phrase[1:]), target]
        net.arcs += map(Arc, nodes, nodes[1:], phrase)


def _verbless_arcs(arcs: list[Arc], determiners: Collection[str]) -> tuple[list[Arc], list[Arc]]:
    """Those that a path may follow before its first other word, and those of that word."""
    leaving = defaultdict(list)
    for arc in arcs:
        leaving[arc.source].append(arc)
    verbless = []
    verbs = []
    is_in_name = {START: False}
    pending = [START]
    for node in pending:  # grows as it is read
        for arc in leaving[node]:
            if arc.word and not is_in_name[node] and fold(arc.word) not in determiners:
                verbs.append(arc)
                continue
            verbless.append(arc)
            if arc.target not in is_in_name:
                is_edge = isinstance(arc.mark, Open | Close) and arc.mark.name in SUPPLIED
                is_in_name[arc.target] = isinstance(arc.mark, Open) if is_edge else is_in_name[node]
                pending.append(arc.target)
    return verbless, verbs


def add_skip_words(net: WordNet, phrases: Phrases, determiners: Collection[str]) -> None:
    """Up to MOST_BEFORE of them before a sentence, and one after it."""
    net.skip_words = frozenset(word.lower() for phrase in phrases for word in phrase)
    verbless, verbs = _verbless_arcs(net.arcs, determiners)
    last = net.node()
    rest = [arc._replace(target=last) if arc.target == END else arc for arc in net.arcs if arc.source != START]

    # Sentences without a verb keep a copy of their own, from the start to the end.
    bare = defaultdict(net.node, {START: START, END: END})
    net.arcs = [arc._replace(source=bare[arc.source], target=bare[arc.target]) for arc in verbless]

    # The others begin in a second copy, which they leave by their first verb.
    before = [START, *(net.node() for _ in range(MOST_BEFORE))]
    for source, target in zip(before, before[1:], strict=False):
        _add_optional(net, phrases, source, target)
    opening = defaultdict(net.node, {START: before[-1]})
    net.arcs += [arc._replace(source=opening[arc.source], target=opening[arc.target]) for arc in verbless]
    net.arcs += [arc._replace(source=opening[arc.source]) for arc in verbs]
    net.arcs += rest
    finish = net.node()
    _add_optional(net, phrases, last, finish)
    net.arcs.append(Arc(finish, END))
    net.trim()
