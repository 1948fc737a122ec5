"""Words to pronunciations: the library's own first, then its sources, then initials, compounds and guesses."""

import itertools
import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator

from synthrec.files.text import fold
from synthrec.library.language import Language, gruut_code
from synthrec.library.transcription import MAX_VARIANTS, Pronunciation, Variants, cheapest, costed, is_alias
from synthrec.library.types import Library
from synthrec.text import choices, dictionary, guessing
from synthrec.text.numbers import JOINER, number_names
from synthrec.text.readings import HYPHENS, MAX_WORD_LETTERS, Reader
from synthrec.text.sources import IpaVariants, Sources

MOST_INITIALS = 6  # in capitals
MOST_SMALL_INITIALS = 4  # in small letters
_BREAKS = re.compile(rf"[{HYPHENS}.\s]+")
_HUMP = re.compile(r"(?<=a)(?=A)|(?<=A)(?=Aaa)")  # in the cases of a word's letters: iPhone, USBStick


def _respelt(key: str, language: Language) -> str:
    """In the letters of the language, as far as it can be."""
    if not language.letters or (key.isascii() and not language.respellings.keys() & set(key)):
        return key
    known = (language.respellings.get(letter, letter) for letter in key)
    apart = (letter if _is_letter(letter, language) else unicodedata.normalize("NFKD", letter) for letter in known)
    return "".join(letter for letter in "".join(apart) if unicodedata.category(letter) not in ("Mn", "Lm"))


def _is_letter(letter: str, language: Language) -> bool:
    return letter in language.letters or letter in language.vowel_letters if language.letters else letter.isalpha()


def _parts(word: str) -> list[str]:
    return [part for part in _BREAKS.split(word) if part]


def _humps(word: str) -> list[str]:
    cases = "".join("A" if letter.isupper() else "a" if letter.isalnum() else " " for letter in word)
    cuts = [0, *(hump.start() for hump in _HUMP.finditer(cases)), len(word)]
    return [word[start:end] for start, end in itertools.pairwise(cuts)]


def _in_a_row(parts: Iterable[Variants]) -> Variants:
    """Their costs add up."""
    paths = itertools.islice(itertools.product(*(part.items() for part in parts)), MAX_VARIANTS)
    return cheapest((sum((way for way, _ in path), ()), sum(cost for _, cost in path)) for path in paths)


def _either(*ways: Variants) -> Variants:
    return cheapest(pair for own in ways for pair in own.items())


class Lexicon:
    """Of some written words. One that is no plain word has a reading: the spoken words that may stand for it."""

    def __init__(self, words: Collection[str], library: Library, guess: bool = False) -> None:
        self._library = library
        self._sources = Sources(library)
        self._language = self._sources.language
        self._reader = Reader(number_names(library))
        self.readings = dict[str, choices.Choice]()
        for word in words:
            if self._reader.needs_reading(word) and fold(word) not in library.words:
                reading = self._reader.reading(word)
                if reading or not word.isdecimal():  # espeak-ng may know a numeral that has no name here
                    self.readings[word] = reading
        said = [word for word in words if word not in self.readings]
        said = list(dict.fromkeys(said + [word for own in self.readings.values() for word in choices.words_in(own)]))
        keys = {key for word in said for key in self._keys(word)}
        aliased = {word for key in keys for phrase in self._aliases(key) for word in phrase}
        self._sounds = self._sources.look_up((keys - library.words.keys()).union(*map(self._keys, aliased)))
        self._is_shouted = all(word == word.upper() for word in words) and any(
            len(word) >= MOST_SMALL_INITIALS and self._entry(word) for word in words
        )
        self.guessed: dict[str, Variants] = {}  # by the word, or the part of one, that was unknown
        self._wanted = set[str]()
        self._guesses = dict[str, IpaVariants]()
        ways = {word: found for word in said if (found := self._say(word))}
        self.unsure = {word for word in words if self._wanted and not choices.within(self._reading(word), ways)}
        if guess and self._wanted and dictionary.folder(gruut_code(library.data)):
            self._guesses = guessing.guess(self._wanted, self._language)
            for word in (word for word in words if word in self.unsure):  # one that can be said in full needs no guess
                wanted = (one for one in choices.words_in(self._reading(word)) if one not in ways)
                ways |= {one: found for one in wanted if (found := self._say(one))}
        self.spoken = {word: list(own)[:MAX_VARIANTS] for word, own in ways.items()}
        self.variant_costs = {word: own for word, own in ways.items() if any(own.values())}
        self.readings = {word: choices.within(own, self.spoken) for word, own in self.readings.items()}
        self.unknown = [word for word in words if not self.readings.get(word, word in self.spoken)]

    def _reading(self, word: str) -> choices.Choice:
        return self.readings.get(word, ((word,),))

    def _keys(self, word: str) -> Iterator[str]:
        """All under which it or its parts may be looked up."""
        yield (key := fold(word))
        if not (word.isascii() and word.isalpha() and word[1:] in (key[1:], key[1:].upper())):
            parts = [piece for part in _parts(word) for piece in (part, *_humps(part))]
            for one in (word, _BREAKS.sub("", word), *parts):
                yield from self._spellings(one)
                yield from self._spellings(self._elided(one)[1])
        if word.isupper() and not self._language.letters:
            yield from key

    def _spellings(self, word: str) -> tuple[str, ...]:
        key = fold(word)
        if key.isascii() and key.isalpha():
            return (key,)
        key = key.replace(JOINER, "")
        return key, _respelt(key, self._language), key.strip("'")

    def _elided(self, word: str) -> tuple[str, str]:
        """A short word of the library's that has lost its vowel, as in "l'homme", and the rest. Or else two blanks."""
        head, mark, rest = fold(word).partition("'")
        return (head + mark, rest) if rest and head + mark in self._library.words else ("", "")

    def _aliases(self, key: str) -> list[list[str]]:
        """The words that the library says in place of this one."""
        texts = [text[1:] for text in self._library.words.get(key, ()) if is_alias(text, self._library.symbols)]
        readings = [[self._reader.reading(word) for word in text.split()] for text in texts]
        return [[said for one in own for said in next(choices.phrases(one))] for own in readings if all(own)]

    def _listed(self, word: str, is_in_alias: bool = False) -> Variants:
        """In the library's own words."""
        for key in (key for key in self._spellings(word) if key in self._library.words):
            texts = [text for text in self._library.words[key] if not is_alias(text, self._library.symbols)]
            phrases = () if is_in_alias else self._aliases(key)
            aliased = [_in_a_row(self._entry(one, True) or self._initials(one) for one in own) for own in phrases]
            return _either(costed(texts, self._library.symbols) if texts else {}, *aliased)
        return {}

    def _entry(self, word: str, is_in_alias: bool = False) -> Variants:
        keys = self._spellings(word)
        if keys[0] in self._library.words and (own := self._listed(word, is_in_alias)):
            return own
        head, rest = self._elided(word)
        if head and (own := _in_a_row([self._listed(head), self._entry(rest)])):
            return own
        if JOINER in word and (own := _in_a_row(map(self._listed, _parts(word)))):
            return own
        for key in keys:
            if own := self._listed(key, is_in_alias) or self._sources.ways(self._sounds.get(key, {})):
                return own
        return {}

    def _initials(self, word: str) -> Variants:
        """Letter by letter. A small s after capitals is a plural."""
        language = self._language
        is_plural = bool(re.fullmatch(r"[A-Z]{2,}['’]?s", word))
        key = fold(word.rstrip("s'’") if is_plural else word)
        if not language.letters:
            return _in_a_row(self._sources.ways(self._sounds.get(letter, {})) for letter in key)
        if not all(letter in language.letters for letter in key):
            return {}
        sound = " ".join(language.letters[letter] for letter in key)
        return self._sources.ways({guessing.with_suffix(sound, "s", language) if is_plural else sound: 0.0})

    def _has_vowel(self, word: str) -> bool:
        vowels = self._language.vowel_letters
        return not vowels or any(letter in vowels for letter in _respelt(fold(word), self._language))

    def _say(self, word: str) -> Variants:
        own = self._entry(word)
        is_capitals = len(word) > 1 and word.removesuffix("s").isupper()
        if not own:
            return self._unlisted(word, is_capitals)
        if fold(word) in self._library.words:
            may_be_initials = is_capitals and len(word) == 2 and not self._is_shouted
        else:
            may_be_initials = (
                is_capitals and not self._is_shouted or len(word) <= MOST_INITIALS and not self._has_vowel(word)
            )
        if not (may_be_initials and word.isalpha() and 1 < len(word) <= MOST_INITIALS):
            return own
        is_word = self._has_vowel(word) or not is_capitals
        return _either(own, self._initials(word)) if is_word else _either(self._initials(word), own)

    def _unlisted(self, word: str, is_capitals: bool) -> Variants:
        parts = _parts(word)
        if len(word) > MAX_WORD_LETTERS or not parts:
            return {}
        if len(parts) > 1:
            if all(len(part) == 1 for part in parts):
                return self._initials("".join(parts)) or _in_a_row(map(self._entry, parts))
            if joined := self._entry("".join(parts)):
                return _either(joined, _in_a_row(map(self._entry, parts)))
            return _in_a_row([self._say(part) for part in parts])
        head, rest = self._elided(word)
        if head:
            return _in_a_row([self._listed(head), self._say(rest)])
        humps = _humps(word)
        if len(humps) > 1 and all(self._entry(hump) or hump.isupper() for hump in humps):
            return _in_a_row([self._initials(hump) if len(hump) == 1 else self._say(hump) for hump in humps])
        return self._guessed(word, is_capitals)

    def _guessed(self, word: str, is_capitals: bool) -> Variants:
        """As initials or as a new word, or both. Until there are guesses, it notes what is wanted."""
        spelt = _respelt(fold(word).replace(JOINER, ""), self._language).strip("'")
        key = spelt.replace("'", "")
        vowels = self._language.vowel_letters
        is_sayable = bool(vowels and re.match(f"[^{vowels}]{{0,2}}[{vowels}]..|[^{vowels}]{{1,2}}[{vowels}].", key))
        is_sayable = len(key) > MOST_INITIALS or is_sayable and (len(key) > 3 or key[0] not in vowels)
        initials = self._initials(word) if len(key) <= (MOST_INITIALS if is_capitals else MOST_SMALL_INITIALS) else {}
        if is_capitals and word.endswith("s") and self._entry(word[:-1]) and len(word) <= MOST_SMALL_INITIALS:
            is_sayable = False  # LEDs
        is_brief = len(key) == 1 or (len(key) < MOST_SMALL_INITIALS and not self._has_vowel(word))
        if initials and (is_capitals and not is_sayable or is_brief):
            return initials
        if not (key and self._language.code and all(_is_letter(letter, self._language) for letter in key)):
            return {}
        self._wanted.add(spelt)
        if spelt not in self._guesses:
            return {}
        found = self._sources.ways(self._guesses[spelt])
        if is_sayable and not is_capitals and len(key) == MOST_SMALL_INITIALS and key[-1] not in vowels:
            initials = {}
        self.guessed[word] = _either(found, initials) if is_sayable else _either(initials, found)
        return self.guessed[word]

    def plainest(self, word: str) -> tuple[str, ...]:
        """The usual words for one that is not unknown."""
        return next(choices.phrases(self._reading(word)))

    def whole(self, word: str) -> list[Pronunciation]:
        """Of a word that is not unknown, as if its reading were one word. The plainest comes first."""
        if word not in self.readings:
            return self.spoken[word]
        phrases = list(itertools.islice(choices.phrases(self.readings[word]), MAX_VARIANTS))
        rows = [(sum(paths, ()) for paths in itertools.product(*map(self.spoken.__getitem__, own))) for own in phrases]
        return list(dict.fromkeys(itertools.islice(choices.in_turn(list(rows)), MAX_VARIANTS)))


def pronounce(words: Collection[str], library: Library, guess: bool = False) -> dict[str, list[Pronunciation]]:
    """Unknown words are left out."""
    lexicon = Lexicon(words, library, guess)
    unknown = set(lexicon.unknown)
    return {word: lexicon.whole(word) for word in words if word not in unknown}
