"""IPA in lexicons of every format, in `say` and from `pronounce`."""

import math

import pytest
from helpers import extension, library, needs_espeak

from synthrec import LibraryError
from synthrec.library.ipa import Ipa
from synthrec.library.load import load_library
from synthrec.library.transcription import as_text, costed
from synthrec.text.lexicon import Lexicon, pronounce

PLS = """<?xml version="1.0" encoding="{}"?>
<lexicon version="1.0" alphabet="ipa" xml:lang="en-US" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon">
{}
</lexicon>"""


def with_lexicon(tmp_path, text, name="en-us", encoding="utf-8"):
    (tmp_path / "lexicon").write_text(text, encoding=encoding)
    return load_library(name, tmp_path / "lexicon")


def said(word, source):
    return as_text(pronounce([word], source)[word])


@pytest.mark.parametrize(
    "text",
    [
        "zorbot: /ˈzɔɹbɑt/",
        "zorbot: ˈzɔːr.bɒt",
        "words:\n  zorbot: /'zɔɹbɑt/\n",
        "zorbot\tˈz ɔ ɹ b ɑ t",
        "zorbot\t/ˈzɔɹbɑt/",
        "<unk>\tspn\n[laughter] spn\nzorbot\t0.99\t0.1\t1.0\t1.0\tZ AO1 R B AA0 T",
        "zorbot\t1\tz ˈɔ ɹ b ɑ tʰ\n",
        PLS.format("UTF-8", "<lexeme><grapheme>Zorbot</grapheme><phoneme>ˈzɔɹbɑt</phoneme></lexeme>"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_every_format_gives_the_same_word(text, encoding, tmp_path):
    assert said("zorbot", with_lexicon(tmp_path, text, encoding=encoding)) == "z ao1 r b aa0 t"


def test_the_aligners_symbols_and_probabilities(tmp_path):
    own = with_lexicon(tmp_path, "yes\t0.2\t0.1\t1.0\t1.0\tj æ\nyes\t0.8\t0.1\t1.0\t1.0\tj ɛ s\nmy m aj\nkeys cʰ iː z")
    assert [said(word, own) for word in ("yes", "my", "keys")] == ["y eh s | y ae", "m ay", "k iy z"]
    assert list(Lexicon(["yes"], own).variant_costs["yes"].values()) == pytest.approx([0, math.log(4)])


def test_a_line_may_have_several_words_and_several_transcriptions(tmp_path):
    own = with_lexicon(tmp_path, "new york\t/nu ˈjɔɹk/, /nju ˈjɔk/")
    assert said("New York", own) == "n uw0 y ao1 r k | n y uw0 y ao1 k"


def test_pls_has_several_spellings_preferences_and_aliases(tmp_path):
    lexemes = """<lexeme><grapheme>color</grapheme><grapheme>colour</grapheme>
      <phoneme>ˈkʌlə(r)</phoneme><phoneme prefer="true">ˈkʌlɚ</phoneme></lexeme>
    <lexeme><grapheme>W3C</grapheme><alias>web color 2</alias></lexeme>
    <lexeme><grapheme>GNU</grapheme><alias>GNU too</alias></lexeme>"""
    own = with_lexicon(tmp_path, PLS.format("UTF-8", lexemes))
    assert said("colour", own) == said("color", own) == "k ah1 l er0 | k ah1 l ax0 r | k ah1 l ax0"
    assert said("W3C", own).startswith("w eh1 b k ah1 l er0 t uw1 |")
    assert said("gnu", own) == "n uw1 t uw1"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("zorbot: z ao r b xx t", "lexicon:1.*'xx' is not a phoneme"),
        ("a: ey1\nzorbot: /zɔ☃/", "lexicon:2.*'☃' is not a symbol of the IPA"),
        ("zorbot,0.9,z ao1 r", "lexicon:1.*tabs or spaces between the columns"),
        ("zorbot 0.5 0.1", "lexicon:1.*has no phonemes"),
        (PLS.format("UTF-8", "<lexeme><grapheme>a</grapheme></lexeme>"), "lexicon:3.*needs a <grapheme>"),
        (PLS.format("UTF-8", "<lexeme>"), "lexicon:4: not valid XML"),
        (
            PLS.format("UTF-8", '<lexeme><grapheme>a</grapheme><phoneme alphabet="x-sampa">@</phoneme></lexeme>'),
            "lexicon:3.*'x-sampa' is not read",
        ),
        ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><lexicon/>', "entity 'b' is not allowed"),
        ('<?xml version="1.0"?><grammar/>', "not PLS"),
    ],
)
def test_faults_are_named(text, cause, tmp_path):
    with pytest.raises(LibraryError, match=cause):
        with_lexicon(tmp_path, text)


@pytest.mark.parametrize(
    ("name", "ipa", "expected"),
    [
        ("ipa", "tʃʰaɪ̯çãːːts", "tʃʰ aɪ̯ ç ãː ts"),
        ("ipa", "ˈsilva", "s i1 l v a0"),  # not the pause `sil`
        ("ipa", "t͡ʃa˥˩ g", "tʃ a ɡ"),
        ("sv", "ˈɧʉːˌbuːk", "sj u:1 b o:2 k"),
        ("sv", "ˈhɵnd", "h u1 n d"),
        ("en-gb", "ˈwɜːd ˈlɒt", "w er1 d l oh1 t"),
        ("en-us", "ˈkʲiːp", "k iy1 p"),
    ],
)
def test_ipa_is_read_into_any_library(name, ipa, expected):
    assert Ipa(library(name).data).read(ipa) == [expected]


@pytest.mark.parametrize("name", ["en-us", "sv", "de", "fr", "ru", "pt"])
def test_what_is_written_in_ipa_reads_back(name):
    own = library(name)
    ipa = Ipa(own.data)
    for texts in own.words.values():
        for way in costed(texts, own.symbols):
            (back,) = costed(ipa.read(ipa.written(way)), own.symbols)
            assert [ipa.symbol(phone.name) for phone in back] == [ipa.symbol(phone.name) for phone in way]


@needs_espeak
def test_say_takes_ipa_and_pronounce_gives_lines_for_a_lexicon(cli, tmp_path):
    status, line, _ = cli("pronounce", "--library", "de", "--ipa", "Küche")
    assert (status, line) == (0, 'Küche: "/kˈʏçə/"\n')
    assert said("Kuhche", with_lexicon(tmp_path, line.replace("Küche", "Kuhche"), "de")) == "k ʏ1 ç ə0"
    for index, text in enumerate(("call /ˈzɔɹbɑt/", "call /z ao1 r b aa0 t/")):
        assert cli("say", text, "-o", tmp_path / f"{index}.wav")[0] == 0
    assert (tmp_path / "0.wav").read_bytes() == (tmp_path / "1.wav").read_bytes()


def test_a_library_may_hold_ipa_and_weights(tmp_path):
    own = load_library(extension(tmp_path, "words: {zorbot: [/ˈzɔɹbɑt/, 0.1 z ao1 r]}"))
    assert list(Lexicon(["zorbot"], own).variant_costs["zorbot"].values()) == pytest.approx([0, math.log(10)])
