"""Home Assistant's sentences to a word net."""

from synthrec.errors import GrammarError
from synthrec.grammar import rules
from synthrec.grammar.expand import expand, intents
from synthrec.grammar.formats.assistant import built_in
from synthrec.grammar.formats.assistant.blocks import Block, Definitions
from synthrec.grammar.formats.assistant.files import Sentences, text_of
from synthrec.grammar.formats.assistant.skip_words import add_skip_words
from synthrec.grammar.formats.wordlist import split_words
from synthrec.grammar.home import HomeGrammar
from synthrec.grammar.rules import Rule
from synthrec.grammar.wordnet import WordNet
from synthrec.library.language import without_region
from synthrec.text.numbers import NumberNames

Files = list[tuple[str, str]]  # the name and the text of each


def _intents(shared: Definitions, rule: str | None) -> list[Rule]:
    source = shared.net.name
    blocks = shared.sentences.blocks
    if not blocks:
        raise GrammarError(f"{source}: there are no sentences in it; they stand under `intents:`")
    try:
        return [
            Rule(name, rules.choice([Block(shared, block).item() for block in blocks[name]]))
            for name in rules.chosen_intents(blocks, rule, source)
        ]
    except RecursionError:
        raise GrammarError(f"{source}: nested deeper than the limit of {rules.MAX_NESTING}") from None


def _definitions(sentences: Sentences, source: str, names: NumberNames, numerals: bool = False) -> Definitions:
    net = WordNet(source, problems=sentences.problems, has_templates=True, skips_unsayable=True)
    return Definitions(sentences, net, names, numerals)


def _expanded(shared: Definitions, chosen: list[Rule], names: NumberNames) -> WordNet:
    net = expand(intents(chosen), shared.net)
    phrases = {}
    for node in shared.sentences.skip_words:
        words = tuple(split_words(text_of(node)))
        if words and " ".join(words) == text_of(node).strip():  # hassil would not find any other in our text
            phrases[words] = node.where
    if phrases and not net.problems:
        net.places |= {word: where for words, where in phrases.items() for word in words if word not in net.places}
        add_skip_words(net, list(phrases), names.language.determiners)
    return net


def _with_files(sentences: Sentences, files: Files, source: str) -> Sentences:
    for name, text in files:
        sentences.add_file(name, text, source)
    return sentences


def assistant_net(files: Files, source: str, names: NumberNames, rule: str | None = None) -> WordNet:
    """`rule` picks one intent. Files that use a rule or a list of Home Assistant's are merged over all of those."""
    shared = _definitions(_with_files(Sentences(), files, source), source, names)
    chosen = _intents(shared, rule)
    language = names.language.tag or "en"
    if shared.lacks_definition and built_in.is_installed() and built_in.own_code(language):
        sentences = Sentences()
        sentences.add_document(built_in.built_in(language, "none"))
        sentences.skip_words.clear()
        shared = _definitions(_with_files(sentences, files, source), source, names)
        chosen = _intents(shared, rule)
    return _expanded(shared, chosen, names)


def home_net(grammar: HomeGrammar, files: Files, names: NumberNames, rule: str | None = None) -> WordNet:
    """`files` are the custom sentences. Ranges give numerals, since some of its own templates match no other form."""
    sentences = Sentences()
    is_own = without_region(grammar.home.language) == names.language.code
    language = (grammar.home.language if is_own else names.language.tag) or "en"
    sentences.add_document(built_in.built_in(language, grammar.built_in))
    _with_files(sentences, files, grammar.custom or "")
    sentences.add_home(grammar.home)
    shared = _definitions(sentences, "Home Assistant", names, numerals=True)
    return _expanded(shared, _intents(shared, rule), names)
