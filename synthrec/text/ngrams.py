"""How likely a row of symbols is: an n-gram model with Kneser and Ney's interpolated smoothing."""

import math
from typing import NamedTuple

import numpy as np

DISCOUNT = 0.85


class _Order(NamedTuple):
    keys: np.ndarray  # sorted; the symbols are their digits, the latest last
    sums: np.ndarray  # of the counts of the keys before each, and then of all


class Ngrams:
    """Rows are of whole numbers. A 0 stands before and after each word, and no context reaches past it."""

    def __init__(self, row: np.ndarray, order: int) -> None:
        self._base = base = int(row.max()) + 2  # the last is for any symbol that the row lacks
        self._order = min(order, int(62 / math.log2(base)))
        keys, counts = np.unique(self._keys(row), return_counts=True)
        self._orders = [_Order(keys, np.append(0, counts.cumsum()))]
        for length in range(self._order - 1, 0, -1):
            shorter = keys % base**length
            begins_word = (shorter < base ** (length - 1)) & (length > 1)
            keys, counts = np.unique(np.repeat(shorter, np.where(begins_word, counts, 1)), return_counts=True)
            self._orders.insert(0, _Order(keys, np.append(0, counts.cumsum())))

    def _keys(self, row: np.ndarray) -> np.ndarray:
        """For each symbol but the first."""
        keys = row[1:].astype(np.int64)
        context = row[:-1].astype(np.int64)
        inside = context > 0
        for distance in range(1, self._order):
            keys += context * self._base**distance
            context = np.append(0, context[:-1]) * inside
        return keys

    def costs(self, rows: np.ndarray) -> np.ndarray:
        """In nats, of [words, symbols] without their edges. A symbol of -1 is unknown."""
        base = self._base
        row = np.append(0, np.pad(rows, ((0, 0), (0, 1))))
        wanted = self._keys(np.where(row < 0, base - 1, row))
        chances = np.full(len(row) - 1, 1 / base)
        for length, (keys, sums) in enumerate(self._orders, 1):
            own = wanted % base**length
            context = own - own % base
            first, end, at, after = np.searchsorted(keys, (context, context + base, own, own + 1))
            total = sums[end] - sums[first]
            count = sums[after] - sums[at]
            mixed = np.maximum(count - DISCOUNT, 0) + DISCOUNT * (end - first) * chances
            chances = np.where(total > 0, mixed / np.maximum(total, 1), chances)
        return -np.log(chances).reshape(len(rows), -1).sum(axis=1)
