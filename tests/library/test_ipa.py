"""The IPA chart, its diacritics, and pronunciations from espeak-ng."""

from dataclasses import replace

import pytest
from helpers import RATE, extension, library, needs_espeak

from synthrec import GrammarError, LibraryError, Recognizer
from synthrec.library.language import load_language
from synthrec.library.load import load_library
from synthrec.library.subsets import with_marked
from synthrec.library.transcription import as_text
from synthrec.synthesis.speech import speak
from synthrec.text import espeak
from synthrec.text.lexicon import pronounce

PULMONIC = "pbtdʈɖcɟkɡqɢʔmɱnɳɲŋɴʙrʀⱱɾɽɸβfvθðszʃʒʂʐçʝxɣχʁħʕhɦɬɮʋɹɻjɰlɭʎʟʍwɥɕʑɺɧ"
VOWELS = "iyɨʉɯuɪʏʊeøɘɵɤoəɛœɜɞʌɔæɐaɶɑɒ"


def segments(name, source=None):
    own = with_marked(source or library("ipa"), [name])
    return [own.segments[part] for part in own.phonemes[name]]


def in_language(folder, code):
    return load_library(extension(folder, f"language: {code}", parent="ipa"))


def test_it_has_the_chart_and_the_voices_that_the_model_was_fitted_under():
    assert set(PULMONIC + VOWELS) <= library("ipa").phonemes.keys()
    assert library("ipa").voices == library("en-us").voices


def test_every_mark_goes_with_every_sound():
    chart = library("ipa")
    names = [name + mark for name in chart.phonemes for mark in chart.data.diacritics if not chart.is_pause(name)]
    names.remove("ç\u0334")  # Unicode puts this mark before the cedilla
    assert with_marked(chart, names).phonemes.keys() >= set(names)


def test_marks_change_the_values_and_add_up():
    (plain,), (marked,) = segments("a"), segments("ãː")
    assert marked.nasality == 1 and marked.duration_ms[1] > 2.5 * plain.duration_ms[1]
    assert marked.formants_hz == plain.formants_hz
    assert [part.manner for part in segments("tʰ")] == ["closure", "burst", "aspiration"]
    assert all(
        soft.targets_hz[1] > hard.targets_hz[1] + 300 for soft, hard in zip(*map(segments, ("pʲ", "p")), strict=True)
    )


def test_a_marked_phoneme_follows_an_edit_of_its_base_or_of_the_mark_unless_it_is_written_out(tmp_path):
    text = "phonemes: {a: {formants_hz: [800, 1200, 2500]}, iː: {class: vowel, formants_hz: [260, 2300, 3000]}}\n"
    edited = load_library(extension(tmp_path, text + "diacritics: {ː: {stretch: {vowel: 3}}}", parent="ipa"))
    assert segments("aː", edited)[0].formants_hz[:2] == (800, 1200)
    assert segments("aː", edited)[0].duration_ms[1] == 3 * edited.segments["a"].duration_ms[1]
    assert segments("ĩː", edited)[0].nasality == 1 and segments("iː̃", edited)[0].formants_hz[0] == 260


def test_a_marked_phoneme_may_hold_only_what_differs(tmp_path):
    text = "phonemes: {eː: {formants_hz: [330, 2200, 2700]}, tʰ: {parts: {aspiration: {aspiration_db: -20}}}}"
    edited = load_library(extension(tmp_path, text, parent="de"))
    assert edited.segments["eː"].formants_hz[:4] == (330, 2200, 2700, 3600)
    assert edited.segments["eː"].duration_ms == library("de").segments["eː"].duration_ms
    assert [part.aspiration_db for part in segments("tʰ", edited)] == [-62, -28, -20]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("diacritics: {ab: {tags: [x]}}", "a mark is one character"),
        ("diacritics: {ː: {stretch: {vowl: 2}}}", "no class 'vowl'"),
        ("inventory: [a, oops]", "no phoneme 'oops'"),
        ("words: {x: a b!}", "'!' is not a symbol"),
        ("phonemes: {a: {nasality: 3}}", "outside 0 to 1"),
    ],
)
def test_faults_are_named(tmp_path, text, cause):
    with pytest.raises(LibraryError, match=rf"library.yaml:3.*{cause}"):
        load_library(extension(tmp_path, text, parent="ipa"))


def test_only_the_inventory_and_what_the_words_need_is_searched(tmp_path):
    text = "inventory: [a, m, sː]\nwords: {one: ɬ ã1 tʲ, two: ʀ yː1 χ}\nrules: {soft: {change: [χ], to: {xʷ: 1}}}"
    recognizer = Recognizer(words="one, two", library=extension(tmp_path, text, parent="ipa"))
    searched = recognizer.engine.sounds.phonemes
    assert {"a", "m", "sː", "ɬ", "ã", "tʲ", "xʷ", "sil"} <= searched.keys() and "i" not in searched
    source = load_library(tmp_path)
    for word in ("one", "two"):
        assert recognizer.recognize(speak([word], source, source.voices[0]), RATE).text == word


@needs_espeak
@pytest.mark.parametrize(
    ("code", "word", "expected"),
    [
        ("es", "Ocho", "o1 tʃ o0"),
        ("ru", "пять", "pʲ a1 tʲ"),
        ("fr", "vingt", "v ɛ̃1 | v ɛ̃1 t"),
        ("de", "vier", "f iː1 ʁ"),
        ("ky", "жерге", "dʒ e0 r ɡ e1"),  # that voice prints dZ
        ("hi", "बाद", "b aː1 d"),
        ("pt_BR", "dois", "d o1 j s"),
    ],
)
def test_espeak_transcribes(tmp_path, code, word, expected):
    assert as_text(pronounce([word], in_language(tmp_path, code))[word]) == expected


@needs_espeak
def test_a_word_that_ends_a_clause_does_not_shift_the_others(tmp_path):
    spanish = load_language("es")
    found = espeak.transcribe(["a, e", "dos", "tres"], spanish)
    assert {word: found[word] for word in ("dos", "tres")} == espeak.transcribe(["dos", "tres"], spanish)


@needs_espeak
def test_a_language_that_espeak_lacks_is_named(tmp_path):
    with pytest.raises(GrammarError, match="no voice for the language 'zz'"):
        Recognizer(words="word", library=in_language(tmp_path, "zz").folders[0])
    assert not pronounce(["word"], replace(library("ipa"), data=replace(library("ipa").data, language="--help")))


def test_without_espeak_or_a_language_one_line_says_what_is_missing(tmp_path, monkeypatch):
    with pytest.raises(GrammarError, match="ipa states no language"):
        Recognizer(words="dos", library="ipa")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(GrammarError, match="apt install espeak-ng"):
        Recognizer(words="dos", library=in_language(tmp_path, "es").folders[0])
