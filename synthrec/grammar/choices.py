"""How many words a grammar offers in the place of each. Among thousands, one will be near whatever is said."""

from collections import defaultdict

from synthrec.grammar.wordnet import END, WordNet


def branching_factors(net: WordNet) -> dict[str, int]:
    """For each word, the most at any of its places. Nodes that are joined without a word count as one place."""
    joined: dict[int, int] = {}

    def place_of(node: int) -> int:
        while node in joined:
            joined[node] = joined.get(joined[node], joined[node])
            node = joined[node]
        return node

    for source, target, word, _, _ in net.arcs:
        if not word and target != END and (one := place_of(source)) != (other := place_of(target)):
            joined[other] = one
    places = defaultdict(set)
    for arc in net.arcs:
        if arc.word:
            places[place_of(arc.source)].add(arc.word)
    choices: dict[str, int] = {}
    for words in sorted(places.values(), key=len):
        choices |= dict.fromkeys(words, len(words))
    return choices
