"""Vosk's phrase lists: a JSON array of texts, of which any number may be said in a row."""

import json

from synthrec.errors import GrammarError
from synthrec.grammar.formats.wordlist import add_phrases, split_words
from synthrec.grammar.wordnet import WordNet

UNKNOWN = "[unk]"  # any other speech. Here the background takes that, with or without this entry


def phrase_loop(phrases: object, name: str) -> WordNet:
    """Of a list that came from JSON."""
    if not isinstance(phrases, list):
        raise GrammarError(f'{name}: a phrase list is a JSON array of texts, such as ["yes", "call home", "[unk]"]')
    net = WordNet(name)
    entries = []
    for number, phrase in enumerate(phrases, 1):
        where = f"{name}, entry {number}"
        if isinstance(phrase, bool) or not isinstance(phrase, str | int | float):
            raise GrammarError(f"{where}: must be text, not {json.dumps(phrase)[:40]}")
        parts = [words for part in str(phrase).split(UNKNOWN) if (words := split_words(part))]
        if len(parts) > 1:
            net.note(where, f"{UNKNOWN} inside a phrase parts it into entries")
        entries += [(words, where) for words in parts]
    return add_phrases(net, entries, is_loop=True)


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
