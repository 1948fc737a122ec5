"""On real speech: edits act, unheard sounds hold their own, and other languages need no recordings."""

import numpy as np
import pytest

from benchmarks import edits

pytestmark = pytest.mark.usefixtures("corpora")


def test_words_follow_an_exchange_of_two_sounds_values():
    some, every = np.sum([edits.following(*pair) for pairs in edits.PAIRS.values() for pair in pairs], axis=0)
    assert some >= 0.88 * every


def test_a_vowels_share_falls_steadily_as_its_second_formant_moves():
    shares = np.array(edits.shares_along("eh", "ah"))
    assert (shares <= np.minimum.accumulate(shares) + 0.04).all()
    assert np.diff(shares).min() > -0.3 and shares[-1] < shares[0] - 0.3


def test_a_sound_without_its_reference_has_at_most_twice_the_errors():
    phonemes = (*edits.HIDDEN_VOWELS, *edits.HIDDEN_CONSONANTS)[::2]
    _, before, after = np.sum([edits.errors_with(phoneme, "small grammars") for phoneme in phonemes], axis=0)
    assert before < after <= 2 * before
