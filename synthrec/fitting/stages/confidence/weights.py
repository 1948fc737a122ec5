"""How much each outcome of a trial counts in the fit of a match. Those of a choice all count alike."""

from typing import NamedTuple

from synthrec.fitting.stages.confidence.outcomes import Outcome


class _Weighting(NamedTuple):
    keyword_phonemes: int = 5  # few wake words have less
    short_keyword_share: float = 0.1  # of its weight, for one that has
    # A near miss counts as far as it can be heard. In noise it sounds like the right words, and would sink those.
    clear_speech_llr: float = 5.5  # the least, for a cut keyword
    audible_speech_llr: float = 3.5  # under this, the kinds of BY_CLARITY have `unclear_share` of their weight
    unclear_share: float = 0.3
    # Of talk and song that give a single word. They give one often, and would make all single words doubtful.
    single_word_share: float = 0.2
    long_words: int = 6  # a right text of so many counts more, since one of them nearly always fits ill
    long_share: float = 2.0
    left_out_weight: float = 300.0  # where the feature `gap` shows the word
    silent_vowel: float = 0.6  # of `vowel_weakness` times `vowel_squeeze`: a vowel was added
    silent_vowel_weight: float = 20.0


WEIGHTING = _Weighting()

# The weights of each kind: where what was said is in the lattice, and where not.
# A recogniser that is left listening hears far more that is not meant for it than these sets hold.
# And the first pass was trained on their noises and music.
WEIGHTS = {
    "own text": (15.0, 0.7),  # half the texts are altered by a word, but few sentences that are said are so near
    "word more or less": (0.0, 0.7),  # every text lacks a long word, or has one too many
    "synthetic text": (4.0, 0.4),  # as "own text", from the synthesiser
    "list": (5.0, 5.0),  # of single words, most of which are in it
    "loop": (12.0, 1.5),  # slow speech, under a loop of its words
    "close list": (10.0, 0.0),  # every word is in it, with others that differ by a sound
    "close loop": (2.0, 1.0),
    "near word": (0.0, 10.0),  # the list has only words that differ by two sounds
    "large list": (5.0, 15.0),
    "large loop": (1.0, 0.0),
    "talk": (1.0, 25.0),  # this and the next three are heard under other words
    "song": (1.0, 30.0),
    "music": (1.0, 30.0),
    "noise": (1.0, 8.0),
    "keyword alone": (45.0, 1.0),  # spotted, as the rest are
    "keyword in talk": (4.0, 15.0),
    "keyword among talk": (2.0, 1.0),  # said as if alone, but with talk right beside it
    "spotted sentence": (4.0, 1.0),
    "synthetic keyword": (15.0, 15.0),
    "spotted in anything": (0.0, 12.0),  # sentences of other words, in music, songs and talk
    "cut keyword": (1.0, 30.0),  # it has a sound or a word more than was said
    "keyword in music": (1.0, 2.0),
}


BY_CLARITY = ("near word", "close list", "list", "large list", "talk")


def weight_of(outcome: Outcome) -> float:
    kind = outcome.kind
    features = outcome.features.sentence
    if kind == "word more or less" and features["gap"] > 0 and not outcome.in_lattice:
        return WEIGHTING.left_out_weight
    if kind == "cut keyword" and features["vowel_weakness"] * features["vowel_squeeze"] > WEIGHTING.silent_vowel:
        return WEIGHTING.silent_vowel_weight
    if kind == "cut keyword" and features["speech_llr"] < WEIGHTING.clear_speech_llr:
        return 0.0
    weight = WEIGHTS[kind][not outcome.in_lattice]
    if (
        outcome.is_spotted
        and kind != "keyword in music"
        and outcome.features.phonemes.sum() < WEIGHTING.keyword_phonemes
    ):
        weight *= WEIGHTING.short_keyword_share
    if kind in BY_CLARITY and features["speech_llr"] < WEIGHTING.audible_speech_llr:
        weight *= WEIGHTING.unclear_share
    if kind in ("talk", "song") and len(outcome.right) == 1:
        weight *= WEIGHTING.single_word_share
    if kind == "own text" and outcome.in_lattice and len(outcome.right) >= WEIGHTING.long_words:
        weight *= WEIGHTING.long_share
    return weight
