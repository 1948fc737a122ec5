"""Files of other tools are read as those tools read them, or refused by name."""

import math

import pytest
from helpers import RATE, check_damage, meaning, sentences, slots, spoken, text_of

from synthrec import GrammarError, GrammarWarning, Recognizer
from synthrec.grammar.formats.wordlist import word_list_net
from synthrec.grammar.load import declared_language, load_grammar
from synthrec.library.language import load_language

RHASSPY = """\
# lights
[Light]
state = (on | off){state}
turn <state> [the] (lamp | reading light:desk){name}
\\[please] dim to (0..100){level!int} [percent]
make it (warm:2700 | cold:6000){kelvin!int} :quietly
(all){name:every} out

[Fan]
fan <Light.state> (low | high){speed!upper}
"""
RHINO = """\
context:
  expressions:
    fanSpeed:
      - "(@polite) [put, set] (the, my) fan to $speed:rate"
    lift:
      - "$pv.TwoDigitOrdinal:floor floor at $pv.Percent:load"
      - "gate $pv.Alphabetic:row $pv.SingleDigitInteger:seat"
  slots:
    speed: [low, very high]
  macros:
    polite: [please, can you]
"""
ABNF = """\
#ABNF 1.0 UTF-8;
language en-US; mode voice; root $order;
tag-format <semantics/1.0>;
meta "author" is "nobody";
/* sizes */ $size = /2/ small {out = "S"} | "extra large"!en {!{ out = "XL"; }!};
public $order = [please] $size {out.cup = rules.size} tea <1-2 /0.5/> $NULL [$<builtin:digits?length=1>]; // done
"""


def srgs(*bodies, tags="semantics/1.0"):
    rules = "".join(f'<rule id="{name}">{body}</rule>' for name, body in zip("abcd", bodies, strict=False))
    return f'<grammar root="a" tag-format="{tags}">{rules}</grammar>'.replace("{", "<tag>").replace("}", "</tag>")


def ref(name):
    return f'<ruleref uri="#{name}"/>'


PAGE = f"""<vxml version="2.1"><link next="#x"><grammar root="a"><rule id="a">help</rule></grammar></link><form>
<field name="pet"><grammar mode="dtmf" root="k"><rule id="k">1</rule></grammar>{srgs("rabbit")}</field>
<field name="hue">{srgs(ref("b"), 'green{out="g"}')}<option value="p">purple</option></field>
<field name="sure" type="boolean"/>
<field name="size"><grammar type="application/srgs"><![CDATA[#ABNF 1.0; root $a; $a = big;]]></grammar></field>
</form></vxml>"""
HEAT = '{out.heat = "warm";}<item repeat="0-1">hot{out.heat = "hot";}</item> tea'
PLACES = 'quickly{out = "fast"}', 'paris{out = "CDG"}'


@pytest.mark.parametrize(
    ("grammar", "said", "intent", "expected"),
    [
        (RHASSPY, "turn off the lamp", "Light", [("state", "off"), ("name", "lamp")]),
        (RHASSPY, "turn on reading light", "Light", [("state", "on"), ("name", "reading desk")]),
        (RHASSPY, "please dim to forty two", "Light", [("level", 42)]),
        (RHASSPY, "make it warm", "Light", [("kelvin", 2700)]),
        (RHASSPY, "all out", "Light", [("name", "every")]),
        (RHASSPY, "fan on low", "Fan", [("state", "on"), ("speed", "LOW")]),
        (RHINO, "can you put my fan to very high", "fanSpeed", [("rate", "very high")]),
        (RHINO, "set fan to low", "fanSpeed", [("rate", "low")]),
        (RHINO, "fan to low", "", []),
        (RHINO, "twenty second floor at ten percent", "lift", [("floor", 22), ("load", 10)]),
        (RHINO, "gate b four", "lift", [("row", "b"), ("seat", 4)]),
        (ABNF, "please small tea tea", "order", [("cup", "S")]),
        (ABNF, "extra large tea five", "order", [("cup", "XL"), ("digits", "5")]),
        (ABNF, "small tea tea tea", "", []),
        (srgs(ref("b"), "one{billing}", tags="semantics/1.0-literals"), "one", "a", [("b", "billing")]),
        (srgs(ref("b"), "go{x} on{y}", tags="semantics/1.0-literals"), "go on", "a", [("b", "y")]),
        (srgs(ref("b"), "one{1}", tags=""), "one", "a", [("b", 1)]),
        (srgs(HEAT), "hot tea", "a", [("heat", "hot")]),
        (srgs(HEAT), "tea", "a", [("heat", "warm")]),
        (
            srgs(ref("b") + "{out.to = rules.b}", ref("d") + ref("c") + "{out = rules.d}", *PLACES),
            "paris quickly",
            "a",
            [("to", "CDG"), ("d", "CDG"), ("c", "fast")],
        ),
        (
            srgs(ref("b"), ref("c") + ref("d"), *PLACES),
            "quickly paris",
            "a",
            [("b", "CDG"), ("c", "fast"), ("d", "CDG")],
        ),
        (
            srgs(ref("b") + "{out.y = rules.b.x}", "go{out.x = 1}"),
            "go",
            "a",
            [("b", {"x": 1}), ("x", 1), ("y", 1)],
        ),
        (
            srgs(f'{ref("b")}{{out.x = rules.b}}<item repeat="0-1">no {ref("c")}{{out.x = rules.c}}</item>', *PLACES),
            "quickly no paris",
            "a",
            [("x", "CDG")],
        ),
        (PAGE, "rabbit", "pet", []),
        (PAGE, "green", "hue", [("b", "g")]),
        (PAGE, "purple", "hue", [("hue", "p")]),
        (PAGE, "yes", "sure", [("sure", True)]),
        (PAGE, "big", "size", []),
        (PAGE, "help", "a", []),
    ],
    ids=lambda value: str(value)[:24],
)
def test_intents_and_slots(grammar, said, intent, expected):
    assert meaning(grammar, said).intent == intent and repr(slots(grammar, said)) == repr(expected)


@pytest.mark.parametrize(
    ("grammar", "rule", "expected"), [(PAGE, "hue", 2), (RHASSPY, "Fan", 4), (ABNF, "size", 2)], ids=range(3)
)
def test_a_rule_picks_a_part(grammar, rule, expected):
    assert len(sentences(load_grammar(grammar, rule))) == expected


def test_files_beside_a_grammar(tmp_path):
    (tmp_path / "slots").mkdir()
    (tmp_path / "slots/rooms").write_text("hall\n(sitting room | lounge):main\n")
    (tmp_path / "sentences.ini").write_text("[Go]\ngo to ($rooms){room}\n")
    assert slots(tmp_path / "sentences.ini", "go to sitting room") == [("room", "main")]
    (tmp_path / "tea.gram").write_text(ABNF)
    (tmp_path / "page").write_text('<vxml><field name="f"><grammar src="tea.gram#order"/></field></vxml>')
    assert meaning(tmp_path / "page", "small tea").intent == "f" and declared_language(ABNF) == "en-US"


def test_a_numeral_takes_no_second_from_beyond_its_slot():
    grammar = "#JSGF V1.0; public <a> = a <n> second timer | the thirty second; <n> = thirty;"
    assert text_of(grammar, "a thirty second timer", numerals=True) == "a 30 second timer"
    assert text_of(grammar, "the thirty second", numerals=True) == "the 32nd"


def test_a_vosk_list_is_a_vocabulary_that_favours_its_phrases():
    example = '["oh one two three four five six seven eight nine zero", "[unk]"]'
    assert Recognizer(example).recognize(spoken("nine zero two one"), RATE).text == "nine zero two one"
    assert {arc.cost for arc in load_grammar(example).arcs} == {0, math.log(4)}
    assert Recognizer('["to go", "two cats"]').recognize(spoken("two cats to go"), RATE).text == "two cats to go"
    assert Recognizer('["good morning porcupine"]', spot=True).recognize(spoken("porcupine"), RATE).text == ""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1. call home\n2) stop\n(3) go", "call home, stop, go"),
        ("- call home\n• stop\n- [x] go", "call home, stop, go"),
        ("* yes\n* no", "yes, no"),
        ("* key\n2 cups\n-5", "* key, 2 cups, -5"),
        ("call home # the house\nstop // halt\n// none\ntrack #5\npress #", "call home, stop, track #5, press #"),
        (
            "stop\nopen [the|a] door[s]",
            "stop, open the doors, open the door, open a doors, open a door, open doors, open door",
        ),
        ("💡 lamp\nGlow™\ngo → on\nwarm 👍🏽", "lamp, Glow, go on, warm"),
        ("[unk]\nyes", "unk, yes"),
        ("two plus two = four\nyes\nno", "two plus two = four, yes, no"),
    ],
    ids=range(9),
)
def test_what_a_word_list_does_not_say(tmp_path, text, expected):
    (tmp_path / "list").write_text(text)
    assert ", ".join(load_grammar(tmp_path / "list").phrases) == expected


def test_german_ordinals_are_no_numbering():
    assert word_list_net("1. Stock\n2. Stock", language=load_language("de")).phrases == ("1. Stock", "2. Stock")
    assert word_list_net("1. ja\n2. nein", language=load_language("de")).phrases == ("ja", "nein")


@pytest.mark.parametrize("grammar", ["#JSGF V1.0; public <a> = 💡 glow™ Ann‘s;", '["💡 glow™ Ann‘s", "台所"]'])
@pytest.mark.filterwarnings("ignore::synthrec.GrammarWarning")
def test_signs_that_are_not_said_stop_no_grammar(grammar):
    assert Recognizer(grammar).recognize(spoken("glow ann's"), RATE).text.startswith("glow")


@pytest.mark.parametrize("locale", ["en", "en-US", "de_DE"])
def test_a_locale_in_the_place_of_the_character_set(tmp_path, locale):
    (tmp_path / "g").write_text(f"#JSGF V1.0 {locale};\npublic <a> = left;")
    assert declared_language(tmp_path / "g") == locale
    assert f"the locale {locale} where" in load_grammar(tmp_path / "g").worded_notes()[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("S : NS_B VERB THING NS_E\n", "grammar of Julius"),
        ("% VERB\nstart  s t aa r t\n", "vocabulary of Julius"),
        ("0 1 1 0 0\n1 -1 -1 1 0\n", "automaton of Julius"),
        ("{\\rtf1\\ansi yes\\par no}", "RTF"),
        ("<!DOCTYPE html><html>yes</html>", "HTML"),
        ("PK\x03\x04yes", "Word or Excel"),
        ("\\data\\\nngram 1=2\n", "ARPA"),
        ("VERSION=1.0\nN=2 L=1\n", "SLF"),
        ("$digit = one | two;\n($digit)", "HTK"),
        ('root ::= "yes" | "no"', "BNF"),
        ("0 1 yes yes\n0 1 no no 0.5\n1\n", "OpenFst"),
        ("YES  Y EH1 S\nNO  N OW1\n", "--lexicon"),
        ("1\n00:00:01,000 --> 00:00:02,000\nyes\n", "subtitles"),
        ("path\ttext\na.wav\tyes\n", "manifest"),
        ("nlu:\n- intent: greet\n", "Rasa"),
        ("words:\n  - yes\n  - no\n", ":1: 'words:' is no entry"),
        ("rate = 16000\nbeam = 3\n", "no other format"),
        ("[Go]\ngo (left\n", ":2: a bracket"),
        ("[Go]\na = <a>\n<a>\n", "refers to itself"),
        ("[Go]\n$../secret\n$rooms\n", "slots/rooms"),
        (RHINO.replace("$speed:", "$sped:"), "undefined slot .sped .did you mean"),
        (RHINO.replace("please,", '"@polite",'), "refers to itself"),
        (ABNF.replace("}!};", "}!}"), ":6: .*';' missing"),
        ('<vxml><field><grammar mode="dtmf"><rule id="a">1</rule></grammar></field></vxml>', "no <grammar> for speech"),
    ],
    ids=lambda value: value[:20],
)
def test_other_kinds_and_faults_are_named(tmp_path, content, message):
    (tmp_path / "file").write_text(content)
    with pytest.raises(GrammarError, match=message):
        Recognizer(tmp_path / "file")


def test_a_grammar_that_a_page_cannot_give_is_reported():
    with pytest.warns(GrammarWarning, match="no SRGS"):
        Recognizer(PAGE.replace("<form>", '<form><grammar srcexpr="name"/>'))


@pytest.mark.parametrize("sample", [RHASSPY, RHINO, ABNF, PAGE], ids=range(4))
def test_any_damage_gives_a_net_or_our_error(tmp_path, sample):
    check_damage(tmp_path, sample)
