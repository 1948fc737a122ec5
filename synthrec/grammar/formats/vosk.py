"""Vosk's phrase lists: a JSON array of texts. Their words may come in any order, and their own orders are likelier."""

import json
import math
from collections.abc import Sequence
from dataclasses import replace

from synthrec.errors import GrammarError
from synthrec.grammar.formats.wordlist import Phrase, add_phrases, split_words
from synthrec.grammar.wordnet import END, START, Arc, WordNet

UNKNOWN = "[unk]"  # any other speech. Here the background takes that, with or without this entry
BACK_OFF_COST = math.log(4)  # for a word to begin a phrase that it does not begin in the list, and again to end one


def _add_bigrams(net: WordNet, phrases: Sequence[Phrase]) -> None:
    """A bigram with back-off, as Vosk makes: a step is free if a phrase has it, or if it is from one to the next."""
    first = net.node()  # before a phrase
    last = net.node()  # after one
    steps = {(START, first): 0.0, (last, first): 0.0, (last, END): 0.0}
    for words, where in phrases:
        net.places |= {word: where for word in words if word not in net.places}
    before, after = ({word: net.node() for word in net.places} for _ in range(2))
    for words, _ in phrases:
        sources = [first, *(after[word] for word in words)]
        targets = [*(before[word] for word in words), last]
        steps |= dict.fromkeys(zip(sources, targets, strict=True), 0.0)
    for word in net.places:
        steps.setdefault((first, before[word]), BACK_OFF_COST)
        steps.setdefault((after[word], last), BACK_OFF_COST)
    net.arcs += [Arc(source, target, "", cost) for (source, target), cost in steps.items()]
    net.arcs += [Arc(before[word], after[word], word) for word in net.places]


def whole_phrases(net: WordNet) -> WordNet:
    """Of a vocabulary, for spotting, where a part of a phrase is not wanted."""
    phrases = [(words, net.places[words[0]]) for words in map(str.split, net.phrases)]
    return add_phrases(WordNet(net.name, notes=net.notes, skips_unsayable=True), phrases, is_loop=True)


def phrase_loop(phrases: object, name: str) -> WordNet:
    """Of a list that came from JSON."""
    if not isinstance(phrases, list):
        raise GrammarError(f'{name}: a phrase list is a JSON array of texts, such as ["yes", "call home", "[unk]"]')
    net = WordNet(name, skips_unsayable=True)
    entries = []
    for number, phrase in enumerate(phrases, 1):
        where = f"{name}, entry {number}"
        if isinstance(phrase, bool) or not isinstance(phrase, str | int | float):
            raise GrammarError(f"{where}: must be text, not {json.dumps(phrase)[:40]}")
        parts = [words for part in str(phrase).split(UNKNOWN) if (words := split_words(part))]
        if len(parts) > 1:
            net.note(where, f"{UNKNOWN} inside a phrase parts it into entries")
        if not parts and str(phrase).replace(UNKNOWN, "").strip():
            net.note(where, "an entry that cannot be said is left out")
        entries += [(words, where) for words in parts]
    if all(len(words) == 1 for words, _ in entries):
        return add_phrases(net, entries, is_loop=True)
    _add_bigrams(net, entries)
    return replace(net, phrases=tuple(dict.fromkeys(" ".join(words) for words, _ in entries)), is_vocabulary=True)


def vosk_net(text: str, source: str) -> WordNet:
    """The array itself, or a client's configuration with a `phrase_list`."""
    try:
        found = json.loads(text)
    except json.JSONDecodeError as error:
        raise GrammarError(f"{source}:{error.lineno}: not valid JSON: {error.msg}") from None
    except (RecursionError, ValueError):
        raise GrammarError(f"{source}: nested too deeply, or with too long a number, to be a phrase list") from None
    for key in ("config", "phrase_list"):
        found = found.get(key, found) if isinstance(found, dict) else found
    return phrase_loop(found, source)
