"""Guards on the figures for other languages. Each allows one or two errors more, for other processors' rounding."""

import pytest
from helpers import needs_espeak

from benchmarks import languages

pytestmark = [pytest.mark.usefixtures("corpora"), needs_espeak]


def errors(name, code):
    return languages.counts(languages.clips_in(name, code), code, is_loop=False)[0]


def test_german_digits():
    assert errors("dev-heidelberg", "de") <= 6


@pytest.mark.parametrize(("code", "most"), [("es", 13), ("fr", 23), ("it", 9), ("ru", 20)])
def test_words_of_languages_that_the_model_has_not_heard(code, most):
    assert errors("dev-prompts", code) <= most


def test_numbers():
    assert sum(errors("dev-numbers", code) for code in languages.SHIPPED[:-1]) <= 15


@pytest.mark.parametrize(("code", "most"), [("de", 0.365), ("fr", 0.565), ("pt", 0.43), ("sv", 0.6)])
def test_sentences(code, most):
    assert languages.error_rate("dev-sentences", code) <= most


@pytest.mark.parametrize(("name", "code"), [("dev-heidelberg", "de"), ("dev-prompts", "fr"), ("dev-prompts", "ru")])
def test_rejection_loses_few_right_answers(name, code):
    lost, right = languages.lost_to_rejection(name, code)
    assert lost <= 0.03 * right
