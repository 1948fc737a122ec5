"""A net of written words to one of the words that are said, with their pronunciations."""

from dataclasses import replace

from synthrec.errors import GrammarError, warn_of_grammar
from synthrec.grammar.homophones import homophones
from synthrec.grammar.marks import Written
from synthrec.grammar.wordnet import Arc, WordNet
from synthrec.library.types import Library
from synthrec.text.advice import checked_lexicon
from synthrec.text.choices import Choice
from synthrec.text.sources import has_source

MAX_SPOKEN_ARCS = 1_000_000
_NAMED_HOMOPHONES = 5
_SAID = Written("")


def _add_reading(net: WordNet, reading: Choice, source: int, target: int) -> None:
    for way in reading:
        node = source
        for index, item in enumerate(way or ("",), 1):
            after = target if index >= len(way) else net.node()
            if isinstance(item, str):
                net.arcs.append(Arc(node, after, item))
            else:
                _add_reading(net, item, node, after)
            node = after


def _warn_of_homophones(net: WordNet) -> None:
    if pairs := [f"{one!r} and {other!r}" for one, other in homophones(net)]:
        others = len(pairs) - _NAMED_HOMOPHONES
        more = f", as do {others} more pair{'s' * (others > 1)}" if others > 0 else ""
        cause = f"{'; '.join(pairs[:_NAMED_HOMOPHONES])} sound the same{more}, and cannot be told apart"
        warn_of_grammar(f"{net.name}: {cause}")


def _without(words: WordNet, unsayable: set[str]) -> WordNet:
    """It warns of the entries that are lost, and raises if no other is left."""
    lines = [f"{words.places[word]}: unknown word {word!r}" for word in words.places if word in unsayable]
    net = replace(words, arcs=[arc for arc in words.arcs if arc.word not in unsayable])
    net.phrases = tuple(phrase for phrase in words.phrases if unsayable.isdisjoint(phrase.split()))
    net.trim()
    if not any(arc.word for arc in net.arcs):
        raise GrammarError("\n".join([*lines, f"{net.name}: nothing in it can be said"]))
    warn_of_grammar("\n".join(["these cannot be said, so what needs them is left out; --lexicon adds them", *lines]))
    return net


def spoken_net(words: WordNet, library: Library, guess: bool = True) -> WordNet:
    """Raises one GrammarError for the net's problems and its unknown words. Lesser faults become warnings."""
    if words.sounds:
        return words
    for note in words.worded_notes():
        warn_of_grammar(note)
    may_skip = words.skips_unsayable and guess and has_source(library)
    lexicon = checked_lexicon(words.places, library, guess, words.problems, may_skip)
    if lexicon.unknown:
        words = _without(words, set(lexicon.unknown))
    net = replace(
        words, sounds=lexicon.spoken, variant_costs=lexicon.variant_costs, arcs=[] if lexicon.readings else words.arcs
    )
    for arc in words.arcs if lexicon.readings else ():
        if arc.word not in lexicon.readings:
            net.arcs.append(arc)
            continue
        first = net.node()
        last = net.node()
        net.arcs += [Arc(arc.source, first, "", arc.cost, Written(arc.word)), Arc(last, arc.target, mark=_SAID)]
        _add_reading(net, lexicon.readings[arc.word], first, last)
        if len(net.arcs) > MAX_SPOKEN_ARCS:
            raise GrammarError(f"{net.name}: said in all its ways, it is past the limit of {MAX_SPOKEN_ARCS:,} arcs")
    _warn_of_homophones(net)
    return net
