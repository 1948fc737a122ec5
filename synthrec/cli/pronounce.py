"""Print how words are said, as lines for a lexicon."""

import argparse

from synthrec.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="+", metavar="WORD")
    options.add_library(parser)
    options.add_guessing(parser)


def run(args: argparse.Namespace) -> int:
    import itertools
    import warnings

    from synthrec.errors import GrammarError, GrammarWarning
    from synthrec.files.text import fold, printable
    from synthrec.grammar.formats.wordlist import split_words
    from synthrec.library.load import load_library
    from synthrec.library.patch import flow
    from synthrec.library.transcription import as_text
    from synthrec.text import choices
    from synthrec.text.advice import checked_lexicon

    library = load_library(args.library, args.lexicon)
    words = {fold(word): word for text in args.words for word in split_words(text)}.values()
    if not words:
        raise GrammarError("there are no words to pronounce")
    with warnings.catch_warnings(action="ignore", category=GrammarWarning):  # each line says so itself
        lexicon = checked_lexicon(dict.fromkeys(words, "the words"), library, args.guess)
    for word in words:
        said = list(itertools.islice(choices.phrases(lexicon.readings.get(word, ())), 8))
        remarks = [" | ".join(map(" ".join, said))] * bool(said)
        if word in lexicon.unsure:
            remarks.append("guessed")
        remark = f"  # {printable('; '.join(remarks))}" if remarks else ""
        options.emit(f"{flow(word)}: {flow(as_text(lexicon.whole(word)))}{remark}\n")
    return 0
