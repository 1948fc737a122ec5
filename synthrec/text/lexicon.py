"""Words to pronunciations: the library's own first, then the dictionary, then initials, compounds and guesses."""

import itertools
import re
import unicodedata
from collections.abc import Collection, Iterator

from synthrec.files.text import fold
from synthrec.library.language import Language, dictionary_code, load_language
from synthrec.library.transcription import MAX_VARIANTS, Phone, Pronunciation, expand
from synthrec.library.types import Library
from synthrec.text import choices, dictionary, espeak, guessing
from synthrec.text.numbers import number_names
from synthrec.text.readings import HYPHENS, MAX_WORD_LETTERS, Reader

MOST_INITIALS = 6  # in capitals
MOST_SMALL_INITIALS = 4  # in small letters
_BREAKS = re.compile(rf"[{HYPHENS}.\s]+")
_HUMPS = re.compile(r"(?<=[^\WA-ZÅÄÖ])(?=[A-ZÅÄÖ])|(?<=[A-ZÅÄÖ])(?=[A-ZÅÄÖ][a-zåäö]{2})")  # iPhone, USBStick


def _respelt(key: str, language: Language) -> str:
    """In the letters of the language, as far as it can be."""
    if key.isascii() or not language.letters:
        return key
    known = (language.respellings.get(letter, letter) for letter in key)
    apart = (letter if letter in language.letters else unicodedata.normalize("NFKD", letter) for letter in known)
    return "".join(letter for letter in "".join(apart) if not unicodedata.combining(letter))


def _product(parts: list[list[Pronunciation]]) -> Iterator[Pronunciation]:
    return (sum(paths, ()) for paths in itertools.product(*parts))


def _distinct(pronunciations: Iterator[Pronunciation]) -> list[Pronunciation]:
    return list(dict.fromkeys(itertools.islice(pronunciations, MAX_VARIANTS)))


class Lexicon:
    """Of some written words. One that is no plain word has a reading: the spoken words that may stand for it."""

    def __init__(self, words: Collection[str], library: Library, guess: bool = False) -> None:
        self._library = library
        self._language = load_language(dictionary_code(library))
        self._symbols = library.data.dictionary.symbols or {} if library.data.dictionary else {}
        self._phones = dict(self._single_phones())
        reader = Reader(number_names(library))
        self.readings = dict[str, choices.Choice]()
        for word in words:
            if reader.needs_reading(word) and fold(word) not in library.words:
                self.readings[word] = reader.reading(word)
        said = [word for word in words if word not in self.readings]
        said = list(dict.fromkeys(said + [word for own in self.readings.values() for word in choices.words_in(own)]))
        keys = {key for word in said for key in self._keys(word)} - library.words.keys()
        self._sounds = dictionary.look_up(keys, self._language)
        self._transcribed = espeak.transcribe(keys, library) if espeak.is_used_by(library) else {}
        self._is_shouted = all(word == word.upper() for word in words) and any(
            len(word) >= MOST_SMALL_INITIALS and self._entry(word) for word in words
        )
        self.guessed: dict[str, list[Pronunciation]] = {}  # by the word, or the part of one, that was unknown
        self.variant_costs: dict[
            str, dict[Pronunciation, float]
        ] = {}  # in nats, by the words and parts that rest on a guess
        self._wanted = set[str]()
        self._guesses = dict[str, dict[str, float]]()
        self.spoken = {word: found for word in said if (found := self._say(word))}
        self.unsure = (
            {word for word in words if not choices.within(self.readings.get(word, ((word,),)), self.spoken)}
            if self._wanted
            else set()
        )
        if guess and self._wanted and dictionary.folder(self._language.code):
            self._guess([word for word in words if word in self.unsure])
        self.readings = {word: choices.within(own, self.spoken) for word, own in self.readings.items()}
        self.unknown = [word for word in words if not self.readings.get(word, word in self.spoken)]

    def _guess(self, words: Collection[str]) -> None:
        """An abbreviation that can be said in full needs no guess."""
        self._guesses = guessing.guess(self._wanted, self._language)
        for word in words:
            for one in choices.words_in(self.readings.get(word, ((word,),))):
                if one not in self.spoken and (found := self._say(one)):
                    self.spoken[one] = found

    def _keys(self, word: str) -> Iterator[str]:
        """All under which it or its parts may be looked up."""
        yield (key := fold(word))
        if not (word.isascii() and word.isalpha() and word[1:] in (key[1:], key[1:].upper())):
            parts = [piece for part in _BREAKS.split(word) for piece in (part, *_HUMPS.split(part))]
            for one in (word, _BREAKS.sub("", word), *parts):
                yield from self._spellings(one)

    def _spellings(self, word: str) -> tuple[str, ...]:
        key = fold(word)
        return (key,) if key.isascii() and key.isalpha() else (key, _respelt(key, self._language), key.strip("'"))

    def _converted(self, sounds: list[str]) -> list[Pronunciation]:
        found = []
        for sound in sounds:
            phones = list(map(self._phones.get, sound.split()))
            if all(phones) and "ˈ" in sound:  # the usual case, at a fraction of the time
                found.append(tuple(filter(None, phones)))
            else:
                found += expand(dictionary.transcribe(sound, self._symbols, self._language), self._library.symbols)
        return found

    def costed(self, sounds: dict[str, float]) -> dict[Pronunciation, float]:
        """Guesses, in the library's phonemes."""
        found: dict[Pronunciation, float] = {}
        for sound, cost in sounds.items():
            for way in self._converted([sound]):
                found.setdefault(way, cost)
        return found

    def _single_phones(self) -> Iterator[tuple[str, Phone]]:
        for symbol, text in self._symbols.items():
            for mark, digit in (("", "0"), *dictionary.STRESS.items()):
                (first, *rest), *others = expand(text.replace("0", digit), self._library.symbols)
                if not (rest or others):
                    yield mark + symbol, first

    def _entry(self, word: str) -> list[Pronunciation]:
        for key in self._spellings(word):
            if key in self._library.words:
                return [path for text in self._library.words[key] for path in expand(text, self._library.symbols)]
            if key in self._transcribed:
                return self._transcribed[key]
            if key in self._sounds:
                return self._converted(self._sounds[key])
        return []

    def _initials(self, word: str) -> list[Pronunciation]:
        """Letter by letter. A small s after capitals is a plural."""
        language = self._language
        is_plural = bool(re.fullmatch(r"[A-Z]{2,}['’]?s", word))
        key = fold(word.rstrip("s'’") if is_plural else word)
        if not all(letter in language.letters for letter in key):
            return []
        sound = " ".join(language.letters[letter] for letter in key)
        return self._converted([guessing.with_suffix(sound, "s", language) if is_plural else sound])

    def _has_vowel(self, word: str) -> bool:
        return any(letter in self._language.vowel_letters for letter in _respelt(fold(word), self._language))

    def _say(self, word: str) -> list[Pronunciation]:
        own = self._entry(word)
        is_capitals = len(word) > 1 and word.removesuffix("s").isupper()
        if not own:
            return _distinct(iter(self._unlisted(word, is_capitals)))
        if fold(word) in self._library.words:
            may_be_initials = is_capitals and len(word) == 2 and not self._is_shouted
        else:
            may_be_initials = (
                is_capitals and not self._is_shouted or len(word) <= MOST_INITIALS and not self._has_vowel(word)
            )
        if may_be_initials and word.isalpha() and 1 < len(word) <= MOST_INITIALS:
            own = own + self._initials(word) if self._has_vowel(word) or not is_capitals else self._initials(word) + own
        return list(dict.fromkeys(own))

    def _compound(self, word: str, parts: list[str], ways: list[list[Pronunciation]]) -> list[Pronunciation]:
        """Of parts that have these ways. Their costs add up."""
        variant_costs = [self.variant_costs.get(part, {}) for part in parts]
        own = dict[Pronunciation, float]()
        for paths in itertools.islice(itertools.product(*ways), MAX_VARIANTS):
            cost = sum(costs.get(path, 0.0) for costs, path in zip(variant_costs, paths, strict=True))
            own.setdefault(sum(paths, ()), cost)
        if any(variant_costs):
            self.variant_costs[word] = own
        return list(own)

    def _unlisted(self, word: str, is_capitals: bool) -> list[Pronunciation]:
        parts = [part for part in _BREAKS.split(word) if part]
        if len(word) > MAX_WORD_LETTERS or not parts:
            return []
        if len(parts) > 1:
            if all(len(part) == 1 for part in parts):
                return self._initials("".join(parts)) or list(_product([self._entry(part) for part in parts]))
            joined = self._entry("".join(parts))
            if joined:
                return joined + _distinct(_product([self._entry(part) for part in parts]))
            return self._compound(word, parts, [self._say(part) for part in parts])
        humps = _HUMPS.split(word)
        if len(humps) > 1 and all(self._entry(hump) or hump.isupper() for hump in humps):
            ways = [self._initials(hump) if len(hump) == 1 else self._say(hump) for hump in humps]
            return self._compound(word, humps, ways)
        key = _respelt(fold(word), self._language).replace("'", "")
        vowels = self._language.vowel_letters
        is_sayable = bool(vowels and re.match(f"[^{vowels}]{{0,2}}[{vowels}]..|[^{vowels}]{{1,2}}[{vowels}].", key))
        is_sayable = len(key) > MOST_INITIALS or is_sayable and (len(key) > 3 or key[0] not in vowels)
        initials = self._initials(word) if len(key) <= (MOST_INITIALS if is_capitals else MOST_SMALL_INITIALS) else []
        if is_capitals and word.endswith("s") and self._entry(word[:-1]) and len(word) <= MOST_SMALL_INITIALS:
            is_sayable = False  # LEDs
        is_brief = len(key) == 1 or (len(key) < MOST_SMALL_INITIALS and not self._has_vowel(word))
        if initials and (is_capitals and not is_sayable or is_brief):
            return initials
        if not (key and all(letter in self._language.letters for letter in key)):
            return []
        self._wanted.add(spelt := _respelt(fold(word), self._language).strip("'"))
        if spelt not in self._guesses:
            return []
        self.variant_costs[word] = self.costed(self._guesses[spelt])
        found = list(self.variant_costs[word])
        if is_sayable and not is_capitals and len(key) == MOST_SMALL_INITIALS and key[-1] not in vowels:
            initials = []
        self.guessed[word] = list(dict.fromkeys(found + initials if is_sayable else initials + found))
        return self.guessed[word]

    def plainest(self, word: str) -> tuple[str, ...]:
        """The usual words for one that is not unknown."""
        return next(choices.phrases(self.readings[word])) if word in self.readings else (word,)

    def whole(self, word: str) -> list[Pronunciation]:
        """Of a word that is not unknown, as if its reading were one word. The plainest comes first."""
        if word not in self.readings:
            return self.spoken[word]
        phrases = list(itertools.islice(choices.phrases(self.readings[word]), MAX_VARIANTS))
        return _distinct(choices.in_turn([_product([self.spoken[one] for one in phrase]) for phrase in phrases]))


def pronounce(words: Collection[str], library: Library, guess: bool = False) -> dict[str, list[Pronunciation]]:
    """Unknown words are left out."""
    lexicon = Lexicon(words, library, guess)
    unknown = set(lexicon.unknown)
    return {word: lexicon.whole(word) for word in words if word not in unknown}
