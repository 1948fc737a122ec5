"""The shipped languages, new ones, and where their pronunciations come from."""

import warnings

import pytest
from helpers import RATE, extension, library, needs_espeak, spoken

from synthrec import GrammarError, GrammarWarning, LibraryError, Recognizer
from synthrec.library.language import language_of
from synthrec.library.load import load_library
from synthrec.library.transcription import as_text
from synthrec.text import dictionary
from synthrec.text.lexicon import Lexicon, pronounce

pytestmark = needs_espeak
DIGITS = {
    "de": "vier eins neun",
    "es": "cuatro uno nueve",
    "fr": "quatre un neuf",
    "it": "quattro uno nove",
    "nl": "vier een negen",
    "pl": "cztery jeden dziewięć",
    "pt": "quatro um nove",
    "ru": "четыре один девять",
    "sv": "fyra ett nio",
    "en-gb": "four one nine",
}
# The manual of release 58ffde7, whose commands must keep working.
OLD_SPANISH = """phonemes:
  i: {class: vowel, formants_hz: [300, 2250, 2900, 3600]}
  e: {class: vowel, formants_hz: [450, 1950, 2600, 3600]}
  a: {class: vowel, formants_hz: [700, 1400, 2500, 3550]}
  o: {class: vowel, formants_hz: [480, 950, 2450, 3400]}
  u: {class: vowel, formants_hz: [330, 800, 2350, 3350]}
  th:
    class: fricative
    place: dental
    formants_hz: [320, 1400, 2550]
    frication: {level_db: -31, poles_hz: [1800, 7200], pole_bandwidths_hz: [1800, 4000],
                zeros_hz: [1500], zero_bandwidths_hz: [2200]}
words: {cero: (th | s) e1 r o0, uno: u1 n o0, dos: d o1 s, tres: t r e1 s, cuatro: k w a1 t r o0,
  cinco: (th | s) i1 ng k o0, seis: s e1 j s, siete: s j e1 t e0, ocho: o1 ch o0, nueve: n w e1 (b | v) e0}
"""


def ways(word, name):
    return as_text(pronounce([word], library(name) if isinstance(name, str) else name, guess=True)[word]).split(" | ")


@pytest.mark.parametrize("name", DIGITS)
def test_each_is_valid_and_hears_its_own_digits(name, cli):
    status, out, err = cli("library", "check", name)
    assert (status, err) == (0, "") and "is valid" in out
    assert Recognizer(library=name, numerals=True).recognize(spoken(DIGITS[name], name=name), RATE).text == "419"


@pytest.mark.parametrize("name", DIGITS)
def test_each_can_say_all_that_its_language_file_names(name):
    language = language_of(library(name))
    written = [*language.symbols, *(letter.upper() * 2 for letter in language.letters), "21,5", "-3", "7:30", "20°C"]
    assert not Lexicon([*written, *language.abbreviations], library(name), guess=True).unknown


@pytest.mark.parametrize(
    ("name", "word", "expected"),
    [
        ("de", "haben", "h aː1 b m"),
        ("de", "KÜCHE", "k ʏ1 ç ə0"),
        ("de", "ARD", "aː1 ɛ1 ʁ d eː1"),
        ("de", "Bluetooth", "b l u1 t u1 θ"),
        ("fr", "petit", "p ə t i t"),
        ("fr", "L’Homme", "l ɔ m"),
        ("fr", "qu´il", "k i l"),
        ("it", "dell'anno", "d e0 lː a1 nː o0"),
        ("nl", "lopen", "l oː1 p ə0"),
        ("pl", "więc", "v j ɛ1 n ts"),
        ("pt", "leite", "l eɪ1 tʃ ɪ0"),
        ("pt", "leite", "l eɪ1 t ɨ0"),
        ("ru", "СЕГОДНЯ", "sʲ e0 v o1 d nʲ a0"),
        ("ru", "много", "m n o1 ɡ o0"),
        ("ru", "МГУ", "e1 m ɡ e1 u1"),
        ("sv", "sjuksköterska", "sj u:1 k sj ö:0 t e0 rs k a0"),
        ("en-gb", "bath", "b aa1 th"),
        ("en-gb", "lot", "l oh1 t"),
    ],
)
def test_pronunciations(name, word, expected):
    assert expected in ways(word, name)


@pytest.mark.parametrize("name", ["de", "fr", "it", "sv", "en-gb"])
def test_either_source_is_enough(name, tmp_path, monkeypatch):
    words = [*DIGITS[name].split(), "zorbotten"]
    with monkeypatch.context() as patch:
        patch.setattr(dictionary, "folder", lambda code: None)
        assert len(pronounce(words, library(name))) == 4
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "zorbotten" not in pronounce(words, library(name))
    assert len(pronounce(words, library(name), guess=True)) == 4


def test_with_neither_one_line_says_what_to_install(tmp_path, monkeypatch, cli):
    monkeypatch.setattr(dictionary, "folder", lambda code: None)
    monkeypatch.setenv("PATH", str(tmp_path))
    status, _, err = cli("pronounce", "--library", "de", "Licht", "an", "Küche", "Flur")
    assert status and err.count("\n") == 1
    assert "apt install espeak-ng" in err and "pip install gruut-lang-de" in err
    assert Recognizer(library="sv").recognize(spoken("fyra ett", name="sv"), RATE).text == "fyra ett"


def test_a_region_chooses_its_voice_and_its_numbers():
    assert ways("leite", load_library("pt_BR")) == ["l eɪ1 tʃ ɪ0"]
    assert ways("leite", load_library("pt-PT")) == ["l eɪ1 t ɨ0"]
    assert Lexicon(["70"], load_library("fr-BE")).plainest("70") == ("septante",)
    assert [load_library(code).name for code in ("en_GB", "en", "de-CH")] == ["en-gb", "en-us", "de"]


@pytest.mark.parametrize(
    ("code", "text"), [("uk", "чотири один дев'ять"), ("de-CH", "vier eins neun"), ("eu", "4 1 9")]
)
def test_a_new_library_works_at_once(code, text, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("library", "new", "mine", "--language", code)[0] == 0
    assert cli("say", text, "--library", "mine", "-o", "it.wav")[0] == 0
    assert cli("recognize", "it.wav", "--library", "mine")[:2] == (0, f"{text}\n")


def test_a_new_library_without_a_source_says_so(cli, tmp_path):
    status, _, err = cli("library", "new", tmp_path / "zz", "--language", "zz")
    assert status == 0 and "no voice for the language 'zz'" in err
    assert "such as uk or pt_BR" in cli("library", "new", tmp_path / "x", "--language", "../x")[2]


@pytest.mark.parametrize("has_sources", [True, False])
def test_the_released_manual_still_works(has_sources, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if not has_sources:
        monkeypatch.setattr(dictionary, "folder", lambda code: None)
        monkeypatch.setenv("PATH", str(tmp_path))
    assert cli("library", "new", "es", "--language", "es")[0] == 0
    assert "t.burst" in cli("library", "show", "es")[1]
    (tmp_path / "es/spanish.yaml").write_text(OLD_SPANISH, encoding="utf-8")
    assert "es is valid" in cli("library", "check", "es")[1]
    assert "th" in load_library("es").phonemes and ways("ocho", load_library("es")) == ["o1 tʃ o0"]
    assert cli("say", "cuatro uno nueve", "--library", "es", "--voice", "woman", "-o", "numero.wav")[0] == 0
    assert cli("recognize", "numero.wav", "--library", "es")[1] == "cuatro uno nueve\n"
    assert cli("recognize", "numero.wav", "--library", "es", "--numerals")[1] == "419\n"


def test_a_folder_wins_over_a_new_name_only_if_it_is_a_library(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "fr").mkdir()
    for name in ("de", "sv"):
        extension(tmp_path / name)
    assert [load_library(name).folders[0].is_absolute() for name in ("de", "fr", "sv")] == [False, True, True]


def test_a_library_states_how_its_language_is_written(tmp_path):
    text = """language: uk
writing: {decimal_sign: ",", point: кома, minus: мінус, symbols: {"%": відсотків}, agreement: так, refusal: ні}"""
    own = load_library(extension(tmp_path, text, parent="ipa"))
    assert Lexicon(["-2,5%"], own).plainest("-2,5%") == ("мінус", "два", "кома", "п'ять", "відсотків")
    result = Recognizer("ready", library=tmp_path).recognize(spoken("ні", name=tmp_path), RATE)
    assert result.sentences[0].slots[0].value == "no"


@pytest.mark.parametrize(
    ("writing", "cause"),
    [
        ("{forms: {'(': x}}", "not a regular expression"),
        ("{forms: {'a': '{1}'}}", "no group 1"),
        ("{forms: {'a': '{0:oops}'}}", "neither a table"),
        ("{symbols: {'%': 'a ) b'}}", "do not match"),
        ("{variants: [{from: a}]}", "`from` and `to`"),
        ("{variants: [{from: a, to: '\\3'}]}", "not a regular expression"),
        ("{parts: {x: half}}", "not a number"),
        ("{decimal_sign: ;}", "a full stop or a comma"),
        ("{ponit: x}", "did you mean 'point'"),
    ],
)
def test_faults_in_writing_are_named(writing, cause, tmp_path):
    with pytest.raises(LibraryError, match=rf"library.yaml:3.*{cause}"):
        load_library(extension(tmp_path, f"writing: {writing}", parent="de"))


@pytest.mark.parametrize(
    ("grammar", "name"),
    [
        ("#JSGF V1.0 UTF-8 de_DE;\npublic <a> = licht;", "de"),
        ("#JSGF V1.0 UTF-8 en-GB;\npublic <a> = light;", "en-gb"),
        ("#JSGF V1.0 UTF-8 en;\npublic <a> = light;", "en-us"),
        ("#JSGF V1.0 UTF-8;\npublic <a> = light;", "en-us"),
        ('<grammar root="a" xml:lang="fr-CA"><rule id="a">oui</rule></grammar>', "fr"),
        ('language: "pt-br"  # Brasil\nintents:\n  A: {data: [{sentences: [sim]}]}', "pt"),
        ('{"intents": {"A": {"data": [{"sentences": ["tak"]}]}}, "language": "pl"}', "pl"),
        ("#JSGF V1.0 UTF-8 uk;\npublic <a> = так;", "ipa"),
        ("sv-digits", "sv"),
    ],
)
def test_a_grammar_gets_the_library_of_its_language(grammar, name):
    with warnings.catch_warnings(action="error"):
        assert Recognizer(grammar).engine.library.name == name


def test_a_folder_of_sentences_declares_its_language(tmp_path):
    (tmp_path / "a.yaml").write_text("language: nl\nintents: {A: {data: [{sentences: [licht aan]}]}}")
    assert Recognizer(tmp_path).engine.library.name == "nl"


def test_another_library_or_an_unknown_language_gives_a_warning(tmp_path):
    with pytest.warns(GrammarWarning, match="declares the language de, but the library nl is for nl"):
        assert Recognizer("#JSGF V1.0 UTF-8 de;\npublic <a> = licht;", library="nl").engine.library.name == "nl"
    with pytest.warns(GrammarWarning, match="language zz.*so en-us is used"):
        Recognizer("#JSGF V1.0 UTF-8 zz;\npublic <a> = light;")
    (tmp_path / "old.yaml").write_text("licht: l ih1 sh t")
    with pytest.warns(GrammarWarning, match="lexicon is not for de, so en-us is used"):
        Recognizer("#JSGF V1.0 UTF-8 de;\npublic <a> = licht;", lexicon=tmp_path / "old.yaml")


def test_a_word_that_no_source_can_say_is_unknown():
    with pytest.raises(GrammarError, match="unknown word '\\^'"):
        Recognizer(words="Licht, ^", library="de")
