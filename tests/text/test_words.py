"""Written forms, guesses and lexicon files."""

import itertools
import random
from dataclasses import replace

import numpy as np
import pytest
import soundfile
from helpers import RATE, library, spoken

from synthrec import GrammarError, GrammarWarning, LibraryError, Recognizer
from synthrec.grammar.load import load_grammar
from synthrec.grammar.spoken import spoken_net
from synthrec.library.language import load_language
from synthrec.library.load import load_library
from synthrec.library.transcription import as_text
from synthrec.network.segments import segment_net
from synthrec.settings import make_settings
from synthrec.text import choices, guessing
from synthrec.text.lexicon import Lexicon, pronounce
from synthrec.text.ngrams import Ngrams
from synthrec.text.numbers import JOINER


def may_be_said(word, said, name="en-us"):
    lexicon = Lexicon([word], library(name), guess=True)
    words = said.lower().replace("+", JOINER).split()
    return len(words) in choices.ends(lexicon.readings[word], words, {0})


def sounds(word, name="en-us", lexicon=None):
    found = Lexicon([word], load_library(name, lexicon) if lexicon else library(name), guess=True).whole(word)
    return [" ".join(phone.name for phone in way) for way in found]


@pytest.mark.parametrize(
    ("word", "ways"),
    [
        ("0", "zero, oh"),
        ("-5", "minus five, negative five"),
        ("+3", "plus three"),
        ("21.5", "twenty one point five, twenty one and a half"),
        ("-3.5°", "minus three point five degrees"),
        (".25", "point two five, zero point two five"),
        ("1,000", "one thousand, a thousand"),
        ("2,500", "two thousand five hundred, twenty five hundred"),
        ("105", "one hundred five, a hundred and five, one oh five"),
        ("21st", "twenty first"),
        ("1984", "nineteen eighty four, one thousand nine hundred eighty four, one nine eight four"),
        ("2005", "two thousand five, two thousand and five, twenty oh five"),
        ("007", "zero zero seven, double oh seven"),
        ("7:30", "seven thirty, half past seven"),
        ("19:45", "nineteen forty five, quarter to eight"),
        ("50%", "fifty percent"),
        ("$1.50", "one dollar fifty, one dollar and fifty cents"),
        ("3/4", "three quarters, three fourths"),
        ("72°F", "seventy two degrees fahrenheit, seventy two degrees"),
        ("5km", "five kilometers"),
        ("&", "and"),
        ("mp3", "mp three"),
        ("v2.0", "v two point zero"),
    ],
)
def test_written_forms_have_their_usual_readings(word, ways):
    assert [way for way in ways.split(", ") if not may_be_said(word, way)] == []


@pytest.mark.parametrize(("word", "said"), [("-5", "five"), ("21.5", "twenty one five"), ("1.2.3", "one two three")])
def test_no_sign_is_dropped(word, said):
    assert not may_be_said(word, said)


@pytest.mark.parametrize("word", ["5§", "a^b", "日本"])
def test_what_cannot_be_said_is_refused(word):
    with pytest.raises(GrammarError, match="unknown word"):
        Recognizer(words=["yes", word])


def test_an_entry_of_decorations_alone_is_left_out():
    with pytest.warns(GrammarWarning, match=":2: an entry that cannot be said is left out"):
        assert Recognizer(words=["yes", "🙂"]).engine.words.phrases == ("yes",)


@pytest.mark.parametrize(
    ("word", "sound"),
    [
        ("TV", "t iy v iy"),
        ("PC", "p iy s iy"),
        ("ID", "ay d iy"),
        ("USB", "y uw eh s b iy"),
        ("HDMI", "ey ch d iy eh m ay"),
        ("NASA", "n ae s ax"),
        ("LEDs", "eh l iy d iy z"),
        ("A/C", "ey s iy"),
        ("wi-fi", "w ay f ay"),
        ("on", "aa n"),
        ("your", "y ao r"),
        ("unmute", "ah n m y uw t"),
        ("doorbells", "d ao r b eh l z"),
    ],
)
def test_pronunciations(word, sound):
    assert sound in sounds(word) and "t eh l ax v ih zh ax n" not in sounds(word)


def test_any_text_is_said_or_unknown():
    chance = random.Random(0)
    words = {
        "".join(chance.choices("aAbsTé019.,:/-+%$°'&_ ½", k=chance.randint(1, 7))).strip() for _ in range(1500)
    } - {""}
    lexicon = Lexicon(sorted(words), library("en-us"), guess=True)
    assert all(lexicon.whole(word) and all(lexicon.whole(word)) for word in words - set(lexicon.unknown))
    assert len(lexicon.unknown) < len(words) / 3


def test_unknown_words_are_guessed_under_one_warning(cli, tmp_path):
    with pytest.warns(GrammarWarning, match=r"(?s)zorbot: z .*kitchn: k .*did you mean .*'kitchen'") as caught:
        recognizer = Recognizer(words="zorbot, kitchn, stop")
    assert len(caught) == 1 and recognizer.recognize(spoken("zorbot"), RATE).text == "zorbot"
    status, _, err = cli("recognize", "--no-guess", "--words", "zorbot", tmp_path / "none.wav")
    assert status == 2 and "unknown word 'zorbot'" in err


@pytest.mark.parametrize(
    ("word", "sound", "is_guessed"),
    [
        ("zalate", "z aa l aa t ey", True),
        ("zalate", "z ae l ae t ey", True),
        ("zabble", "z aa b ax l ey", False),
        ("ub", "ax b", True),
        ("zub", "z ax b", False),
        ("oy", "ax", False),
        ("zubzub", "z ax b z ax b", False),
    ],
)
def test_loans_and_weak_forms(word, sound, is_guessed):
    assert (sound in sounds(word)) == is_guessed


def test_a_guess_has_a_vowel_if_the_word_has():
    guesses = guessing.guess(["me", "be", "de", "psst"], load_language("en"), held_out=True)
    assert all(" " in sound for word in ("me", "be", "de") for sound in guesses[word])
    assert "ˈ" not in next(iter(guesses["psst"]))


def test_unlikely_guesses_cost_more_and_a_compound_adds_up_those_of_its_parts():
    lexicon = Lexicon(["zorbot", "zub", "zorbot-zub", "lamp"], library("en-us"), guess=True)
    first, second, both = (lexicon.variant_costs[word] for word in ("zorbot", "zub", "zorbot-zub"))
    assert next(iter(first.values())) == 0 < max(first.values()) and "lamp" not in lexicon.variant_costs
    assert all(both[a + b] == first[a] + second[b] for a in first for b in second)


def test_the_costs_of_guesses_reach_the_network():
    with pytest.warns(GrammarWarning):
        net = spoken_net(load_grammar("public <a> = zorbot;"), library("en-us"))

    def total(words):
        segments = segment_net(words, library("en-us"), make_settings("default"))
        return sum(link.cost for links in segments.epsilons for link in links) + sum(arc.cost for arc in segments.arcs)

    assert total(net) >= total(replace(net, variant_costs={})) + sum(net.variant_costs["zorbot"].values()) - 1e-6 > 0


def test_ngrams_give_a_distribution_that_favours_what_they_saw():
    model = Ngrams(np.array([0, *[1, 2, 3, 0] * 5, 2, 1, 0]), 3)
    seen, shuffled, unknown = model.costs(np.array([[1, 2, 3], [3, 2, 1], [1, -1, 3]]))
    assert seen < shuffled and seen < unknown < np.inf
    every = (np.array(list(itertools.product((1, 2, 3, -1), repeat=length))) for length in range(1, 8))
    assert 0.9 < sum(np.exp(-model.costs(rows)).sum() for rows in every) <= 1


def test_pronounce_prints_a_lexicon_that_means_the_same(cli, tmp_path):
    words = ["no", "Sonos", "7:30", "#1", "A/C", "don't", "&", "21.5"]
    status, out, err = cli("pronounce", *words)
    assert (status, err) == (0, "") and [line.endswith("guessed") for line in out.splitlines()][:3] == [0, 1, 0]
    (tmp_path / "mine.yaml").write_text(out)
    saved, guessed = (
        pronounce(words, load_library("en-us", tmp_path / "mine.yaml")),
        Lexicon(words, library("en-us"), True),
    )
    assert all(as_text(saved[word]) == as_text(guessed.whole(word)) for word in words)


@pytest.mark.parametrize("arguments", [["call /hh ow1 m/"], ["--phonemes", "k ao1 l, HH OW1 M"]])
def test_say_takes_phonemes(cli, tmp_path, arguments):
    assert cli("say", *arguments, "-o", tmp_path / "a.wav")[0] == 0
    assert Recognizer(words="call home, call work").recognize(*soundfile.read(tmp_path / "a.wav")).text == "call home"
    assert "'xx' is not a phoneme" in cli("say", "/k xx/", "-o", tmp_path / "b.wav")[2]


@pytest.mark.parametrize("name", ["robot.dic", "words.txt"])
def test_cmudict_and_sphinx_dictionaries(tmp_path, name):
    text = ";;; mine\n<s> SIL\nZORBOT  Z AO1 R B AH0 T\nstop\tS T AA P # usual\r\nSTOP(2)  S T AO P\n"
    (path := tmp_path / name).write_text(text)
    assert sounds("Zorbot", lexicon=path) == ["z ao r b ax t"] and sounds("stop", lexicon=path) == [
        "s t aa p",
        "s t ao p",
    ]
    path.write_text(text + "GO  G XX\nNONE\n")
    with pytest.raises(LibraryError, match=r"(?s):7: 'NONE' has no phonemes.*:6: .*'XX' is not a phoneme"):
        load_library("en-us", path)


def test_swedish_has_a_dictionary_numbers_and_guesses():
    assert "l a m p a" in sounds("lampa", "sv") and sounds("blorfen", "sv")
    assert may_be_said("21,5", "tjugo+ett komma fem", "sv") and may_be_said("7:30", "halv åtta", "sv")
    words = ["2000000", "21:a", "12:45", "50%", "-5°C", "1½", "3/4", "5km", "10s", "2h"]
    assert Lexicon(words, library("sv")).unknown == []
