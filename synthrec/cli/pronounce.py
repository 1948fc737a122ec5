"""Print how words are said, as lines for a lexicon."""

import argparse

from synthrec.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="+", metavar="WORD")
    options.add_library(parser)
    options.add_guessing(parser)
    parser.add_argument("--ipa", action="store_true", help="in IPA, in place of the library's phonemes")


def run(args: argparse.Namespace) -> int:
    import itertools
    import warnings

    from synthrec.errors import GrammarError, GrammarWarning
    from synthrec.files.text import fold, printable
    from synthrec.grammar.formats.wordlist import split_words
    from synthrec.library.ipa import Ipa
    from synthrec.library.language import language_of
    from synthrec.library.patch import flow
    from synthrec.library.transcription import as_text
    from synthrec.text import choices
    from synthrec.text.advice import checked_lexicon
    from synthrec.text.numbers import as_written

    library = options.library(args)
    words = {fold(word): word for text in args.words for word in split_words(text, language_of(library))}.values()
    if not words:
        raise GrammarError("there are no words to pronounce")
    with warnings.catch_warnings(action="ignore", category=GrammarWarning):  # each line says so itself
        lexicon = checked_lexicon(dict.fromkeys(words, "the words"), library, args.guess)
    ipa = Ipa(library.data)
    for word in words:
        said = list(itertools.islice(choices.phrases(lexicon.readings.get(word, ())), 8))
        remarks = [as_written(" | ".join(map(" ".join, said)))] * bool(said)
        if word in lexicon.unsure:
            remarks.append("guessed")
        remark = f"  # {printable('; '.join(remarks))}" if remarks else ""
        ways = lexicon.whole(word)
        text = f"/{' | '.join(dict.fromkeys(map(ipa.written, ways)))}/" if args.ipa else as_text(ways)
        options.emit(f"{flow(word)}: {flow(text)}{remark}\n")
    return 0
