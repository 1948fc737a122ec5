"""What users are told of unknown words and of guesses."""

from collections.abc import Collection, Mapping, Sequence

from synthrec.errors import GrammarError, warn_of_grammar
from synthrec.files.text import fold
from synthrec.library.language import gruut_code
from synthrec.library.subsets import of_language
from synthrec.library.transcription import as_text
from synthrec.library.types import Library
from synthrec.text import dictionary
from synthrec.text.lexicon import Lexicon
from synthrec.text.sources import has_source, what_to_install

MOST_MATCHED = 200  # words for which near matches are sought
NAMED_WORDS = 3  # where no word can be looked up


def _near_matches(words: Collection[str], library: Library, two_slips_from: int) -> dict[str, str]:
    """A phrase for each word; empty if nothing is near. A word of `two_slips_from` letters may have two wrong."""
    from rapidfuzz.distance import OSA
    from rapidfuzz.process import extract

    by_initial: dict[str, list[str]] = {}
    for known in dict.fromkeys((*library.words, *dictionary.all_words(gruut_code(library.data)))):
        by_initial.setdefault(known[:1], []).append(known)
    phrases = dict.fromkeys(words, "")
    for word in list(words)[:MOST_MATCHED]:
        key = fold(word)
        near = extract(
            key,
            by_initial.get(key[:1], []),
            scorer=OSA.distance,
            limit=3,
            score_cutoff=1 + (len(key) >= two_slips_from),
        )
        nearest = [repr(known) for known, distance, _ in near if distance == near[0][1]]
        phrases[word] = f" (did you mean {' or '.join(nearest)}?)" if near else ""
    return phrases


def describe_unknown(places: Mapping[str, str], library: Library) -> list[str]:
    """Message lines for unknown words, given where each stands."""
    if not has_source(library) and (advice := what_to_install(library)):
        named = ", ".join(map(repr, list(places)[:NAMED_WORDS]))
        more = f" and {len(places) - NAMED_WORDS} more" * (len(places) > NAMED_WORDS)
        return [f"{next(iter(places.values()))}: unknown word {named}{more}: {advice}"]
    near = _near_matches(places, library, 4)
    lines = [f"{where}: unknown word {word!r}{near[word]}" for word, where in places.items()]
    example = next((f"{word}: {texts[0]}" for word, texts in library.words.items() if len(word) > 3), "WORD: PHONEMES")
    lines.append(
        f"To add a pronunciation, write a line such as `{example}` in a YAML file and pass it with "
        f"--lexicon FILE (lexicon= in Python). The phonemes of {library.name} are: "
        + " ".join(name for name in of_language(library).phonemes if not library.is_pause(name))
    )
    return lines


def _describe_guesses(lexicon: Lexicon, library: Library) -> str:
    near = _near_matches(lexicon.guessed, library, 8)  # most are new words, not slips
    lines = [f"  {word}: {as_text(ways)}{near[word]}" for word, ways in lexicon.guessed.items()]
    heading = "guessed these pronunciations; `synthrec pronounce` prints them as lines to mend and give to --lexicon"
    return "\n".join([heading, *lines])


def checked_lexicon(
    places: Mapping[str, str], library: Library, guess: bool, problems: Sequence[str] = (), may_skip: bool = False
) -> Lexicon:
    """Raises one GrammarError for the `problems` and every unknown word, or gives one warning for all the guesses.

    If the caller `may_skip` unknown words, they are no error.
    """
    lexicon = Lexicon(places, library, guess)
    refused = {} if may_skip else {word: places[word] for word in lexicon.unknown}
    unknown = describe_unknown(refused, library) if refused else []
    if problems or unknown:
        raise GrammarError("\n".join([*problems, *unknown]))
    if lexicon.guessed:
        warn_of_grammar(_describe_guesses(lexicon, library))
    return lexicon
