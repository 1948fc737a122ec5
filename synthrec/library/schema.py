"""The library format, as types. The loader, the writer and the JSON Schema all follow these."""

from dataclasses import dataclass
from typing import Any, Literal

from synthrec.library.spec import spec
from synthrec.library.writing import Writing

FORMAT_VERSION = 3
MAIN_FILE = "library.yaml"
MODEL_FILE = "spreads.npz"
ESPEAK = "espeak-ng"
GRUUT = "gruut-lang-"  # and a language's code
OFF_DB = -200.0  # the level of a source that is written `off`
CURVE_HZ = (150, 300, 500, 800, 1200, 1800, 2600, 3600, 5000, 7000)  # where a response curve is given


def _frequencies(about: str, least: int, most: int) -> Any:
    return spec(about, span=(100, 12000), count=(least, most), rising=True)


def _bandwidths(about: str, least: int, most: int) -> Any:
    return spec(about, span=(10, 8000), count=(least, most))


def _level(about: str) -> Any:
    return spec(f"{about}, in dB relative to a neutral vowel, or off", span=(-90, 30), off=True)


def _curve(about: str) -> Any:
    places = ", ".join(map(str, CURVE_HZ))
    return spec(f"{about}, in dB at {places} Hz", span=(-60, 60), count=(len(CURVE_HZ),) * 2)


@dataclass
class Nasal:
    level_db: float | None = _level("Voicing through the nose")
    poles_hz: list[float] | None = _frequencies("Six resonances", 6, 6)
    pole_bandwidths_hz: list[float] | None = _bandwidths("Their bandwidths", 6, 6)
    zeros_hz: list[float] | None = _frequencies("Two antiresonances", 2, 2)
    zero_bandwidths_hz: list[float] | None = _bandwidths("Their bandwidths", 2, 2)


@dataclass
class Frication:
    level_db: float | None = _level("Noise at the constriction")
    poles_hz: list[float] | None = _frequencies("Two resonances", 2, 2)
    pole_bandwidths_hz: list[float] | None = _bandwidths("Their bandwidths", 2, 2)
    zeros_hz: list[float] | None = _frequencies("One antiresonance", 1, 1)
    zero_bandwidths_hz: list[float] | None = _bandwidths("Its bandwidth", 1, 1)


@dataclass
class Sound:
    """What a part leaves out comes from its phoneme, and then from its class."""

    note: str | None = spec("A description for the reader")
    class_: str | None = spec("An entry of `classes`", key="class")
    place: str | None = spec("An entry of `places`")
    excitation: Literal["voiced", "unvoiced", "silent", "foreign"] | None = spec("Which adaptation applies")
    formants_hz: list[float] | None = _frequencies("F1 upward: a vowel's targets, a consonant's loci", 3, 6)
    bandwidths_hz: list[float] | None = _bandwidths("B1 upward", 3, 6)
    voice_db: float | None = _level("Voicing through the mouth")
    aspiration_db: float | None = _level("Noise at the glottis")
    tilt_db: float | None = spec("Extra fall of the voice source at 3 kHz", span=(0, 50))
    nasal: Nasal | None = spec("The nasal branch")
    frication: Frication | None = spec("The fricative branch")
    nasality: float | None = spec("How far the nose is open while the mouth is, as in a nasal vowel", span=(0, 1))
    laterality: float | None = spec("How far the air passes beside the tongue", span=(0, 1))
    palatalisation: float | None = spec("How far the formants move toward those of j", span=(0, 1))
    velarisation: float | None = spec("How far they move toward those of a dark l", span=(0, 1))
    trill_db: float | None = spec("How far the level falls at each contact of a trill", span=(0, 40))
    coarticulation: list[float] | None = spec(
        "How far the formants move toward the left and the right neighbour", span=(0, 1), count=(2, 2)
    )
    f1_locus_hz: float | None = spec(
        "Unless 0, F1 is written as it is measured between neighbours with this F1, and not as its target",
        span=(0, 1000),
    )
    transition_states: int | None = spec("Most transition states at each edge", span=(0, 2))
    duration_ms: list[float] | None = spec(
        "Least, typical and greatest length of the steady part", span=(5, 2000), count=(3, 3)
    )
    duration_spread: float | None = spec("Standard deviation of the logarithm of that length", span=(0.1, 3))
    spread_db: float | None = spec(
        "Standard deviation about the prototype, from which the fit of a whole model starts", span=(1, 30)
    )


@dataclass
class Phoneme(Sound):
    like: str | None = spec("A phoneme of the library that this one extends, of which it begins as a copy")
    ipa: str | None = spec("The IPA symbol")
    tags: list[str] | None = spec("Names by which rules may refer to it")
    parts: dict[str, Sound] | None = spec("Its segments in order, if it has several")


@dataclass
class Diacritic:
    """Each change is listed under the class of the parts that it applies to, or under `any`."""

    note: str | None = spec("A description for the reader")
    tags: list[str] | None = spec("Names by which rules may refer to a phoneme with this mark")
    set: dict[str, Sound] | None = spec("Values that replace those of a part")
    stretch: dict[str, float] | None = spec("Factor on a part's typical length", span=(0.1, 10))
    shift: dict[str, list[float]] | None = spec("Factors on a part's F1 to F3", span=(0.5, 2), count=(3, 3))
    append: dict[str, Sound] | None = spec("A part to add after the last, at the same place and formants")


@dataclass
class Filter:
    poles_hz: list[float] = _frequencies("Resonances", 1, 1)
    pole_bandwidths_hz: list[float] = _bandwidths("Their bandwidths", 1, 1)
    zeros_hz: list[float] = _frequencies("Antiresonances", 1, 1)
    zero_bandwidths_hz: list[float] = _bandwidths("Their bandwidths", 1, 1)


@dataclass
class Articulation:
    nasality: Filter = spec("What a `nasality` of 1 adds to the tract")
    nasal_damping_hz: float = spec("What it adds to B1", span=(0, 1000))
    laterality: Filter = spec("What a `laterality` of 1 adds to the tract")
    palatalisation_hz: list[float] = _frequencies("F1 to F3 under a `palatalisation` of 1", 3, 3)
    velarisation_hz: list[float] = _frequencies("F1 to F3 under a `velarisation` of 1", 3, 3)
    trill_hz: float = spec("Contacts of a trill in a second", span=(5, 60))


@dataclass
class Source:
    period_ms: float | None = spec("T0 of the LF pulse", span=(2, 20))
    tp_ms: float | None = spec("Time of greatest flow", span=(0.5, 20))
    te_ms: float | None = spec("Time of the main excitation", span=(0.5, 20))
    ta_ms: float | None = spec("Time constant of the return phase", span=(0.01, 2))


@dataclass
class Voice:
    scale: float | None = spec("Factor on every resonance frequency", span=(0.6, 1.8))
    pitch_hz: float | None = spec("Typical fundamental frequency", span=(50, 500))
    source_db: list[float] | None = _curve("How its voice source differs from the LF pulse")


@dataclass
class Reduction:
    weight: float | None = spec("How far an unstressed vowel moves toward neutral", span=(0, 1))
    applies_to: list[str] | None = spec("Phonemes, classes or tags that are reduced")


@dataclass
class Transitions:
    wide_bark: float = spec("F1 to F3 that move further, summed, get two transition states a side", span=(0, 50))
    slow_ms: float = spec("But only if the transition lasts as long as this", span=(0, 400))
    obstruent_share: float = spec("Share of a transition's length on the side of an obstruent", span=(0.05, 1))
    sonorant_share: float = spec("The same for a sonorant beside an obstruent", span=(0.05, 1))
    duration_spread: float = spec("Standard deviation of the logarithm of a transition state's length", span=(0.1, 3))
    longest: float = spec("Its greatest length, over the typical one", span=(1, 10))
    elasticity: float = spec("How much of the speaking rate it follows", span=(0, 0.9))
    pause_duration_spread: float = spec("`duration_spread` on the side of a pause", span=(0.1, 3))
    pause_longest: float = spec("`longest` on the side of a pause", span=(1, 10))


@dataclass
class Prosody:
    pitch_spread: float = spec("Standard deviation of pitch, as a share of a voice's typical one", span=(0.01, 0.5))
    pause_ms: float = spec("A silent segment that typically lasts this long sounds as a pause does", span=(5, 2000))
    pitch_fall: list[float] = spec(
        "For `say`: factors on the pitch at the start and at the end", span=(0.5, 2), count=(2, 2)
    )
    clear_stretch: float = spec("For `say`: factor on the typical lengths of steady states", span=(0.5, 5))
    stressed_ms: float = spec("For `say`: least steady length of a stressed vowel", span=(0, 1000))
    word_gap_ms: float = spec("For `say`: silence between words", span=(5, 2000))


@dataclass
class Rule:
    note: str | None = spec("A description for the reader")
    change: list[str] | None = spec("Phonemes, classes or tags that the rule rewrites")
    to: dict[str, float] | None = spec("Each replacement with its weight", span=(1e-6, 1e6))
    stress: Literal["stressed", "unstressed"] | None = spec("Only with this stress")
    after: list[str] | None = spec("Only after one of these; `edge` is the start of the word")
    before: list[str] | None = spec("Only before one of these; `edge` is the end of the word")


@dataclass
class Pauses:
    silence: str | None = spec("The phoneme that stands for silence")
    noises: dict[str, float] | None = spec("Sounds within a pause, with their probabilities", span=(1e-30, 1))


@dataclass
class Dictionary:
    package: list[str] | None = spec(
        "A dictionary such as gruut-lang-de, or espeak-ng, or both. One that is not installed is passed over"
    )
    take: Literal["first", "all"] | None = spec("Of two that have a word, the first decides unless this is `all`")
    english_loans: float | None = spec(
        "Weight of the English way to say a word that the gruut dictionary lacks and the English one has", span=(0, 1)
    )
    symbols: dict[str, str] | None = spec("The phonemes for IPA symbols that are not a phoneme's own")


@dataclass
class Numerals:
    words: dict[str, str] | None = spec("How each number under 100 that has its own name is said")
    powers: dict[str, str] | None = spec("The words for 100, 1000 and so on")


@dataclass
class LibraryData:
    format: int | None = spec("The version of this format", span=(1, 1000))
    description: str | None = spec("One line for `library list`")
    credit: str | None = spec("Where the figures come from")
    extends: str | None = spec("A library, by name or relative path, of which this holds only the changes")
    spreads_from: str | None = spec("A library whose fitted numbers this one takes too, without its YAML")
    language: str | None = spec(
        "A code such as de or pt-BR, by which words, numerals and signs are read; default: the dictionary's"
    )
    writing: Writing | None = spec("How the language is written, where that differs from what synthrec knows of it")
    source: Source | None = spec("The reference glottal pulse")
    channel_db: list[float] | None = _curve("Response of microphone and room")
    neutral_hz: list[float] | None = _frequencies("F1 to F6 of the neutral tract", 6, 6)
    neutral_bandwidths_hz: list[float] | None = _bandwidths("B1 to B6 where a sound gives none", 6, 6)
    voices: dict[str, Voice] | None = spec("Vocal tract sizes; the first is the reference")
    places: dict[str, float] | None = spec("Length in ms of a transition at each place", span=(5, 400))
    transitions: Transitions | None = spec("How one segment passes into the next")
    prosody: Prosody | None = spec("Pitch and timing above the segment")
    articulation: Articulation | None = spec("What nasality, laterality, secondary articulations and trills do")
    reduction: Reduction | None = spec("Neutralisation of unstressed vowels")
    pauses: Pauses | None = spec("What may stand between words")
    sound_defaults: Sound | None = spec("What a sound and its class both leave out")
    classes: dict[str, Sound] | None = spec("Defaults for each manner of articulation")
    phonemes: dict[str, Phoneme] | None = spec("The sounds, allophones included")
    diacritics: dict[str, Diacritic] | None = spec("What each mark after a phoneme's name does to its values")
    inventory: list[str] | None = spec("The phonemes that the language has; the default is all")
    first_rules: dict[str, Rule] | None = spec("Rules that come before those of the library that this one extends")
    rules: dict[str, Rule] | None = spec("Allophone and accent rules; the first that matches applies")
    variant_weight: float | None = spec("Factor on the costs of the less likely ways to say a word", span=(0, 100))
    dictionary: Dictionary | None = spec("Where words outside `words` are looked up")
    aliases: dict[str, str] | None = spec("Other names of phonemes, as in a CMUdict or .dic file")
    numerals: Numerals | None = spec("How numerals in a grammar are read")
    words: dict[str, list[str]] | None = spec("Pronunciations, which override the dictionary")
