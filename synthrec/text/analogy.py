"""How each letter of a word sounds in the dictionary's words that have the most letters around it in common."""

from collections.abc import Collection, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from synthrec.text import dictionary
from synthrec.text.ngrams import Ngrams


class _Analogy(NamedTuple):
    reach: int = 6  # letters on each side
    gain: float = 2.0  # in weight, for each further letter in common
    balance: float = 1.5  # the same for each on the shorter side
    prior_words: float = 1.0  # a context that so few words have counts half


ANALOGY = _Analogy()
_EDGE = 0  # the code of a word's edge, as a letter and as a sound


class Analogies:
    """The dictionary's alignments of letters with sounds, as one long row."""

    def __init__(self, alignments: list[str]) -> None:
        pieces = ("# " * ANALOGY.reach + " # ".join(alignments) + " #" * (ANALOGY.reach + 1)).split()
        numbers = {piece: at for at, piece in enumerate(dict.fromkeys(pieces))}
        self._letter_codes = {"#": _EDGE}
        sound_codes = {"#": _EDGE}
        table = np.full((len(numbers), max(piece.partition("}")[0].count("|") for piece in numbers) + 1, 2), -1)
        for piece, at in numbers.items():  # `c|k}k`: the first letter takes the sound
            letters, _, sound = piece.partition("}")
            for index, letter in enumerate(letters.split("|") if letters != "_" else ()):
                own = "#" if piece == "#" else "" if index else dictionary.plain_sound(sound)
                table[at, index, 0] = self._letter_codes.setdefault(letter, len(self._letter_codes))
                table[at, index, 1] = sound_codes.setdefault(own, len(sound_codes))
        rows = table.astype(np.int16)[np.fromiter(map(numbers.__getitem__, pieces), np.int32)].reshape(-1, 2)
        self._letters, self._labels = np.ascontiguousarray(rows[rows[:, 0] >= 0].T)
        self.sounds = ["", *list(sound_codes)[1:]]
        pairs = self._letters[:-1].astype(np.uint16) * len(self._letter_codes) + self._letters[1:].astype(np.uint16)
        self._order = np.argsort(pairs, kind="stable")
        self._firsts = np.append(0, np.bincount(pairs, minlength=len(self._letter_codes) ** 2).cumsum())
        sounded = self._letters.astype(np.intp) * len(self.sounds) + self._labels
        seen = np.bincount(sounded, minlength=(len(self._letter_codes) + 1) * len(self.sounds)) > 0
        self._symbols = np.where(seen, seen.cumsum() - 1, -1).reshape(-1, len(self.sounds))  # [letters + 1, sounds]
        row = self._symbols.ravel()[sounded]
        self._forward = Ngrams(row, ANALOGY.reach)
        self._backward = Ngrams(row[::-1], ANALOGY.reach)

    def _in_common(self, places: np.ndarray, letters: list[int], step: int) -> np.ndarray:
        """How many of the letters each place is followed by, going forward or back."""
        lengths = np.zeros(len(places), np.intp)
        alive = np.arange(len(places))
        for distance, letter in enumerate(letters[: ANALOGY.reach], 1):
            alive = alive[self._letters[places[alive] + step * distance] == letter]
            lengths[alive] = distance
        return lengths

    def pairs(self, word: str) -> list[dict[tuple[int, int], float]]:
        """For each two letters in a row, the edges included, the chance of each two sounds. Empty if none is known."""
        letters = [_EDGE, *(self._letter_codes.get(letter, -1) for letter in word), _EDGE]
        found = []
        left, right = np.indices((ANALOGY.reach + 1, ANALOGY.reach + 1))
        worth = ANALOGY.gain ** (left + right) * ANALOGY.balance ** np.minimum(left, right)
        for at in range(len(letters) - 1):
            pair = letters[at] * len(self._letter_codes) + letters[at + 1]
            places = self._order[slice(*self._firsts[pair : pair + 2]) if min(letters[at : at + 2]) >= 0 else slice(0)]
            before = self._in_common(places, letters[:at][::-1], -1)
            after = self._in_common(places + 1, letters[at + 2 :], 1)
            exact = np.bincount(before * (ANALOGY.reach + 1) + after, minlength=worth.size).reshape(worth.shape)
            counts = exact[::-1, ::-1].cumsum(0).cumsum(1)[::-1, ::-1]  # a long context holds the shorter ones
            weights = (worth / (counts + ANALOGY.prior_words)).cumsum(0).cumsum(1)[before, after]
            keys, groups = np.unique(
                self._labels[places].astype(np.int32) << 16 | self._labels[places + 1], return_inverse=True
            )
            chances = np.bincount(groups, weights) / weights.sum() if len(keys) else keys
            found.append(
                {divmod(key, 1 << 16): chance for key, chance in zip(keys.tolist(), chances.tolist(), strict=True)}
            )
        return found

    def costs(self, word: str, labels: Sequence[Sequence[int]]) -> np.ndarray:
        """In nats, of rows of a sound for each letter: the mean of n-grams that read them forward and backward."""
        rows = self._symbols[[self._letter_codes.get(letter, -1) for letter in word], labels]
        return (self._forward.costs(rows) + self._backward.costs(rows[:, ::-1])) / 2


@cache
def _of_all(code: str) -> Analogies:
    return Analogies(dictionary.alignments(code))


def analogies(code: str, without: Collection[str] = ()) -> Analogies:
    return Analogies(dictionary.alignments(code, without)) if without else _of_all(code)


def forget_analogies() -> None:
    """They take tens of megabytes, and half a second to make again."""
    _of_all.cache_clear()
