"""Numbers in other languages than English, in and out."""

import random
from functools import cache

import pytest
from helpers import RATE, library, needs_espeak, sentences, spoken

from synthrec import GrammarError, Recognizer
from synthrec.evaluation.numerals import Respeller
from synthrec.evaluation.scoring import compare
from synthrec.grammar.formats.wordlist import word_list_net
from synthrec.grammar.load import load_grammar
from synthrec.grammar.meaning import Parser
from synthrec.grammar.numerals import with_numerals
from synthrec.library.language import load_language
from synthrec.text import choices
from synthrec.text.numbers import NumberNames, as_written, parts_of
from synthrec.text.readings import Reader
from synthrec.text.values import NumberReader

SHIPPED = ["de", "es", "fr", "it", "nl", "pl", "pt", "ru", "sv"]


@cache
def names(code):
    return NumberNames(load_language(code))


@cache
def reader(code):
    return NumberReader(names(code))


def sample(limit, count=30):
    own = random.Random(0)
    return [*range(122), 180, 1000, 1001, 21_000, *(own.randrange(10 ** own.randint(3, limit)) for _ in range(count))]


@pytest.mark.parametrize("code", [*SHIPPED, "de-CH", "fr-BE", "uk", "cs", "fi", "hu", "tr"])
def test_every_name_reads_back_whole_and_in_its_parts(code):
    for number in sample(9):
        assert names(code).cardinal(number)
        for name in names(code).cardinal(number) + (names(code).ordinal(number) if number < 122 else []):
            for words in (as_written(name).split(), parts_of(name)):
                assert reader(code).read(tuple(words)).value == number, words


@pytest.mark.parametrize(
    ("code", "said", "written"),
    [
        ("de", "einundzwanzig", "21"),
        ("de", "stelle einen Timer auf Zweihundertdrei Sekunden", "stelle einen Timer auf 203 Sekunden"),
        ("de", "minus zwei komma fünf grad", "-2,5 grad"),
        ("de", "am dritten mai neunzehnhundertvierundachtzig", "am 3. mai 1984"),
        ("de", "null eins sieben zwo", "0172"),
        ("de", "drei zehn", "3 10"),
        ("de", "dreissig", "30"),
        ("es", "una luz en el cuarto treinta y una veces", "una luz en el cuarto 31 veces"),
        ("es", "la tercera dieciseis", "la 3.ª 16"),
        ("fr", "quatre-vingt-dix-sept", "97"),
        ("fr", "un", "1"),
        ("fr", "un minuteur de soixante et onze minutes", "un minuteur de 71 minutes"),
        ("fr", "le premier et le vingt et unième", "le 1er et le 21e"),
        ("it", "centottantotto virgola cinque", "188,5"),
        ("nl", "tweeëntwintig en een half", "22,5"),
        ("pl", "dwudziesta pierwsza i dwie", "21. i 2"),
        ("pt", "duzentas e dezasseis e dezesseis", "216 e 16"),
        ("ru", "Две тысячи двадцать одна", "2021"),
        ("ru", "четвертая", "4-я"),
        ("sv", "tjugoett och tjugo två komma fem", "21 och 22,5"),
        ("en", "six teen for ty", "6 teen for ty"),
    ],
)
def test_numerals(code, said, written):
    assert " ".join(piece.text for piece in with_numerals(said.split(), (), reader(code))) == written


@pytest.mark.parametrize(
    ("code", "written", "said"),
    [
        ("de", "1.234,5", "eintausendzweihundertvierunddreißig komma fünf"),
        ("de", "3.", "dritten"),
        ("de", "7:30", "halb acht"),
        ("es", "1ª", "primera"),
        ("es", "200", "doscientas"),
        ("fr", "7h30", "sept heures et demie"),
        ("it", "-21°C", "meno ventuno gradi"),
        ("nl", "50%", "vijftig procent"),
        ("pl", "22.", "dwudziestego drugiego"),
        ("pt", "R$5", "cinco reais"),
        ("ru", "2-я", "вторая"),
    ],
)
def test_readings(code, written, said):
    assert said in [as_written(" ".join(one)) for one in choices.phrases(Reader(names(code)).reading(written))]


def test_a_list_keeps_a_decimal_comma_and_the_dot_of_an_ordinal():
    net = word_list_net("auf 21,5 Grad, am 3. Mai, Kanal 3., 1,2,3", language=load_language("de"))
    assert net.phrases == ("auf 21,5 Grad", "am 3. Mai", "Kanal 3", "1", "2", "3")


@cache
def ready(code, rule):
    net = load_grammar(f"import <ready.*>; public <a> = <{rule}>;", names=names(code))
    assert not net.problems
    net.sounds = dict.fromkeys(net.places)
    return Parser(net, reader(code))


@pytest.mark.parametrize("code", [*SHIPPED, "uk"])
def test_the_ready_integer_has_every_name_and_its_value(code):
    for number in sample(9, 12)[100:]:
        name = names(code).cardinal(number)[0]
        (slot,) = ready(code, "integer").parse(name.split()).slots
        assert slot.value == number, name


@pytest.mark.parametrize("code", SHIPPED)
def test_the_other_ready_rules(code):
    language = names(code).language
    zero, two, seven = (names(code).cardinal(number)[0] for number in (0, 2, 7))
    cases = {
        "digits": (f"{zero} {seven} {two}", "072"),
        "decimal": (f"{language.minus[0]} {two} {language.point[0]} {zero} {seven}", -2.07),
        "ordinal": (names(code).ordinal(23)[-1], 23),
        "yes_no": (language.refusal[0].split()[0], "no"),
    }
    for rule, (said, value) in cases.items():
        assert [(slot.name, slot.value) for slot in ready(code, rule).parse(said.split()).slots] == [(rule, value)]


def test_a_ready_rule_that_a_language_lacks_is_named():
    with pytest.raises(GrammarError, match="<time> exists only in English"):
        Recognizer("import <ready.time>; public <a> = <time>;", library="sv")
    net = load_grammar("ready", "yes_no", names("uk"))
    assert "agreement" in net.problems[0]


def test_built_in_and_shipped_digits_follow_the_language():
    srgs = '<grammar root="a"><rule id="a"><ruleref uri="builtin:digits?length=1"/></rule></grammar>'
    assert {"dos", "nueve"} < sentences(load_grammar(srgs, names=names("es")))
    assert "dos uno dos" in sentences(load_grammar("three-digits", names=names("es")))


@needs_espeak
def test_a_compound_in_a_range_is_one_word_with_its_value():
    grammar = "language: de\nintents:\n  T: {data: [{sentences: ['timer {1..300:n} minuten']}]}"
    audio = spoken("timer zweihunderteinundzwanzig minuten", name="de")
    result = Recognizer(grammar, nbest=2).recognize(audio, RATE)
    assert [word.word for word in result.words] == ["timer", "zweihunderteinundzwanzig", "minuten"]
    assert result.sentences[0].slots[0][:3] == ("n", "zweihunderteinundzwanzig", 221)
    assert all(one.text.isascii() or one.text.replace(" ", "").isalpha() for one in result.alternatives)
    assert Recognizer(grammar, numerals=True).recognize(audio, RATE).text == "timer 221 minuten"


@needs_espeak
def test_explain_shows_a_compound_as_it_is_written(cli, tmp_path):
    cli("say", "22", "--library", "de", "-o", tmp_path / "a.wav")
    options = ("--library", "de", "--words", "22, 23", "--expect", "23", "-o", tmp_path / "a.svg")
    status, out, _ = cli("explain", tmp_path / "a.wav", *options)
    assert status == 0 and "expected:   dreiundzwanzig" in out and "\u2060" not in out


def test_a_library_without_a_dictionary_keeps_the_names_that_it_can_say():
    own = NumberNames(load_language("es"), sayable={"uno", "dos"})
    assert (own.cardinal(1), own.cardinal(3)) == (["uno"], ["tres"])
    assert library("sv").words.keys() >= set(parts_of(names("sv").cardinal(21_300)[0]))


@pytest.mark.parametrize(
    ("code", "reference", "heard", "errors"),
    [
        ("de", "21 Straßen", "einundzwanzig STRASSEN", 0),
        ("de", "einundzwanzig", "ein und zwanzig", 0),
        ("de", "am 3. Mai 2,5", "am dritten mai zwei komma fünf", 0),
        ("de", "21", "zweiundzwanzig", 1),
        ("fr", "L’œuf, quatre-vingt-un", "l' oeuf 81", 0),
        ("fr", "il a", "il à", 1),
        ("ru", "Ещё ЧЕТЫ́РЕ", "еще 4", 0),
        ("uk", "девʼять", "дев'ять", 0),
        ("tr", "İki", "iki", 0),
    ],
)
def test_eval_counts_no_error_for_another_way_to_write(code, reference, heard, errors):
    assert len(compare(reference, heard, Respeller(names(code))).errors) == errors
