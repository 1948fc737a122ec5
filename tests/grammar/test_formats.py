"""Grammars of other systems."""

import math
import random

import hassil
import pytest
import yaml
from helpers import RATE, check_damage, meaning, sentences, slots, spoken

from synthrec import GrammarError, GrammarWarning, Recognizer
from synthrec.grammar.load import load_grammar

HOME = """\
language: en
intents:
  Switch:
    data:
      - sentences: ["<turn> {state} [the ]{name}[s]", "({state};{name})"]
        requires_context: {domain: light}
        slots: {domain: light}
  Timer:
    data:
      - sentences: ["timer for {minutes}( |-)minute[s]", "wait {1..3:count}"]
  Heat:
    data:
      - sentences: ["heat {degrees}[°| degrees]", "cool {degrees_less:degrees}"]
lists:
  state:
    values: [on, off, {in: "(out|dark)", out: 0}]
  name:
    values:
      - {in: lamp, out: "007", context: {domain: light}}
      - {in: door, context: {domain: lock}}
  minutes: {range: {from: 5, to: 30, step: 5}}
  degrees: {range: {from: -1, to: 2, fractions: halves}}
  degrees_less: {range: {from: 1, to: 2, multiplier: -0.5}}
expansion_rules:
  turn: (turn|switch)
"""
SRGS = """\
<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE grammar PUBLIC "-//W3C//DTD GRAMMAR 1.0//EN" "grammar.dtd">
<grammar xmlns="http://www.w3.org/2001/06/grammar" version="1.0" root="main" tag-format="semantics/1.0">
  <meta name="author" content="nobody"/>
  <rule id="main"><example>press one</example>
    <item repeat="0-1">please</item>
    <one-of>
      <item weight="2">press <ruleref uri="#key"/><tag>out = rules.key;</tag></item>
      <item>pin <ruleref uri="builtin:grammar/digits?length=2"/><tag>out.kind = "pin"; out.urgent = true</tag></item>
      <item><token>r &amp; b</token><ruleref special="NULL"/></item>
      <item>never <ruleref special="VOID"/></item>
    </one-of>
  </rule>
  <rule id="key"><one-of><item>one<tag>out = "sales";</tag></item>
    <item>star<tag><![CDATA[STAR]]></tag></item></one-of></rule>
</grammar>
"""
FSG = """\
# lights
FSG_BEGIN <lights>
N 4
S 0
F 3
T 0 1 1.0 lamp
TRANSITION 1 2 0.2 two(2)
T 1 2 0.8 one
T 2 2 0.1 <sil>
T 2 3 1
FSG_END
"""
VOSK = '["call home", "yes", "[unk]"]'
KEYWORDS = "wake up /1e-20/\nporcupine/1E-5/\nstop\n"


def srgs(rules):
    return f'<grammar root="r"><rule id="r">{rules}</rule></grammar>'


def home(sentence, rest=""):
    return f"intents:\n  A:\n    data:\n      - sentences: [{sentence!r}]\n{rest}"


@pytest.mark.parametrize(
    ("grammar", "said", "intent", "expected"),
    [
        (HOME, "switch on the lamps", "Switch", [("state", "on"), ("name", "007"), ("domain", "light")]),
        (HOME, "lamp dark", "Switch", [("name", "007"), ("state", 0), ("domain", "light")]),
        (HOME, "turn on the door", "", []),
        (HOME, "timer for twenty five minutes", "Timer", [("minutes", 25)]),
        (HOME, "timer for twenty six minutes", "", []),
        (HOME, "wait three", "Timer", [("count", 3)]),
        (HOME, "heat two point five degrees", "Heat", [("degrees", 2.5)]),
        (HOME, "heat minus one", "Heat", [("degrees", -1)]),
        (HOME, "cool one", "Heat", [("degrees", -0.5)]),
        (HOME + "skip_words: [please, can you]", "can you wait one please", "Timer", [("count", 1)]),
        (SRGS, "please press one", "main", [("key", "sales")]),
        (SRGS, "press star", "main", [("key", "STAR")]),
        (SRGS, "pin oh five", "main", [("digits", "05"), ("kind", "pin"), ("urgent", True)]),
        (SRGS, "pin five", "", []),
        (SRGS, "r and b", "main", []),
        (SRGS, "never", "", []),
        (srgs("""<item tag="kind='bill';done=Other.done">pay</item>"""), "pay", "r", [("kind", "bill")]),
        (SRGS.replace("out = rules.key", "out.to = rules.latest()"), "press one", "main", [("to", "sales")]),
        (FSG, "lamp two", "lights", [("number", 2)]),
        ('["wait", "twenty five"]', "wait twenty five wait", "", [("number", 25)]),
    ],
    ids=lambda value: str(value)[:30],
)
def test_intents_and_slots(grammar, said, intent, expected):
    assert meaning(grammar, said).intent == intent and repr(slots(grammar, said)) == repr(expected)


@pytest.mark.parametrize(
    ("text", "said"),
    [(HOME, "timer for ten minutes"), (SRGS, "press star"), (FSG, "lamp two"), (VOSK, "yes call home yes")],
    ids=range(4),
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_the_content_tells_the_format(tmp_path, text, said, encoding):
    (tmp_path / "grammar.txt").write_text(text, encoding, newline="\r\n")
    assert Recognizer(tmp_path / "grammar.txt").recognize(spoken(said), RATE).text == said


def test_a_keyword_list_is_spotted():
    with pytest.warns(GrammarWarning, match=":1 and 1 more: thresholds"):
        recognizer = Recognizer(KEYWORDS)
    assert recognizer.recognize(spoken("well then porcupine thank you"), RATE).text == "porcupine"


def test_probabilities_become_costs():
    costs = {arc.word: arc.cost for arc in load_grammar(FSG).arcs if arc.word}
    assert costs == {"lamp": 0, "one": 0, "two": pytest.approx(math.log(4))}


def random_template(chance, depth):
    if not depth:
        return chance.choice(["a", "b ", " c", "d e", " ", "<r>"])
    a, b, c = (random_template(chance, depth - 1) for _ in range(3))
    return chance.choice([f"{a}{b}", f"{a} {b}", f"({a}|{b}){c}", f"{a}[{b}]{c}", f"[{a}] {b}", f" ({a};{b}) "])


@pytest.mark.parametrize("seed", range(100))
def test_templates_give_the_sentences_that_hassil_samples(seed):
    text = home(random_template(random.Random(seed), 2) + " z", 'language: en\nexpansion_rules: {r: "(x|y )[w]"}')
    sampled = hassil.sample_intents(hassil.Intents.from_dict(yaml.safe_load(text)))
    assert sentences(load_grammar(text), 30) == {" ".join(sentence.split()) for _, sentence in sampled}


def test_a_folder_of_sentence_files(tmp_path):
    (tmp_path / "Greet").mkdir()
    (tmp_path / "Greet/plain.yaml").write_text("data:\n  - sentences: ['hello {who}']")
    (tmp_path / "more.yaml").write_text("conversation:\n  intents:\n    Part: ['bye {who}']\n  lists: {who: [mum]}")
    (tmp_path / "lists.yml").write_text("lists:\n  who:\n    values: [dad]")
    assert sentences(load_grammar(tmp_path)) == {"hello mum", "hello dad", "bye mum", "bye dad"}
    assert meaning(tmp_path, "hello dad").intent == "Greet" and len(sentences(load_grammar(tmp_path, "Part"))) == 2


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (home("play [{song}]", "lists: {song: {wildcard: true}}"), ":4: {song} is a wildcard"),
        (home("play [{area}]"), "fills in {area}"),
        (srgs('<ruleref special="GARBAGE"/> play'), "GARBAGE"),
        (srgs("play <tag>out = rules.a + 1</tag>"), "script is not run"),
        ("play /1/\ngo /high/", "threshold"),
    ],
    ids=range(5),
)
def test_what_is_left_out_is_said(text, warning):
    with pytest.warns(GrammarWarning, match=warning):
        assert Recognizer(text).recognize(spoken("play"), RATE).text == "play"


def test_srgs_refers_to_files_beside_it(tmp_path):
    (tmp_path / "my pets.grxml").write_text(
        '<grammar root="r"><rule id="r">cat</rule><rule id="own">dog</rule></grammar>'
    )
    (tmp_path / "a.xml").write_text(srgs('<item repeat="1-2"><ruleref uri="my%20pets.grxml"/></item>'))
    assert sentences(load_grammar(tmp_path / "a.xml")) == {"cat", "cat cat"}
    (tmp_path / "a.xml").write_text(srgs('<ruleref uri="my pets.grxml#own"/>'))
    assert "not public" in load_grammar(tmp_path / "a.xml").problems[0]


DOUBLING = "".join(f'  r{n + 1}: "<r{n}> <r{n}>"\n' for n in range(40))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (home("play (a"), ":4: a bracket is unmatched"),
        (home("play {sogn}", "lists: {song: [a]}"), "undefined list {sogn} .did you mean 'song'"),
        (home("<a>", "expansion_rules: {a: 'go <a>'}"), "refers to itself"),
        (home("{song}", "lists: {song: {wildcard: true}}"), "(?s)accepts no words.*wildcard"),
        (home("{1..999999:n}"), "limit of 20,000 numbers"),
        (home("(" + ";".join("abcdefghijklmnopqrstuvwxyz") + ")"), "limit of 200,000 arcs"),
        (home("<r40>", "expansion_rules:\n  r0: go\n" + DOUBLING), "limit of 200,000 arcs"),
        (home("<r40>", "expansion_rules:\n  r0: go\n" + DOUBLING.replace("> <", "><")), "limit of"),
        (home("(a|b)" * 30), "limit of 5,000 phrases"),
        (home("(" * 200 + "a" + ")" * 200), "100 levels"),
        ("intents:\n  A:\n    data:\n      - sentences:\n        - [please] go", ":5: "),
        ('<!DOCTYPE g [<!ENTITY a "yes">]>' + srgs("&a;"), "entity 'a' is not allowed"),
        ('<!DOCTYPE g [<!ENTITY a SYSTEM "other.txt">]>' + srgs("&a;"), "entity 'a' is not allowed"),
        (srgs('<ruleref uri="http://127.0.0.1:9/g.grxml"/>'), "is not fetched"),
        (srgs('<ruleref uri="#q"/>'), "undefined rule '#q'"),
        (srgs('<ruleref uri="#r"/> go'), "refers to itself"),
        (srgs('<item repeat="999999999">go</item>'), "limit of 200,000 arcs"),
        (srgs('<item repeat="3-2">go</item>'), "repeat is a count"),
        (srgs("<item>" * 500 + "go" + "</item>" * 500), "limit of 100"),
        (srgs("r & b"), ":1: not valid XML"),
        ('<grammar mode="dtmf"><rule id="r">1</rule></grammar>', "key presses"),
        ("#ABNF 1.0;\n$a = yes", "ends inside a rule"),
        ('["yes", "no"', ":1: not valid JSON"),
        ('["yes", {"a": 1}]', "entry 2: must be text"),
        ('["[unk]"]', "no words"),
        ('// mine\n["yes"]', ":1: not valid JSON"),
        ("[" * 100_000, "nested too deeply"),
        (FSG.replace("T 2 3", "T 2 4"), ":10: TRANSITION needs a number from 0 to 3"),
        (FSG.replace("0.8", "8"), ":8: .*probability"),
        (FSG.replace("FSG_END", ""), "cut short"),
        (FSG.replace("N 4", "N 999999999"), "from 0 to 200,000"),
    ],
    ids=range(31),
)
def test_faults_and_limits(text, message):
    with pytest.raises(GrammarError, match=message):
        Recognizer(text)


@pytest.mark.parametrize("sample", [HOME, SRGS, FSG, VOSK, KEYWORDS], ids=range(5))
def test_any_damage_gives_a_net_or_our_error(tmp_path, sample):
    check_damage(tmp_path, sample)
