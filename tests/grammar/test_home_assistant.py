"""Home Assistant's sentences, against hassil, with which Home Assistant matches our text."""

import json
import random
import re
import warnings
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import hassil
import home_assistant_intents
import pytest
import yaml
from helpers import RATE, meaning, sentences, slots, spoken, text_of

from synthrec import GrammarError, GrammarWarning, Recognizer
from synthrec.grammar.formats.assistant import built_in
from synthrec.grammar.home import Home, HomeGrammar, Name
from synthrec.grammar.load import load_grammar
from synthrec.grammar.meaning import Parser
from synthrec.grammar.wordnet import END, START
from synthrec.library.language import load_language
from synthrec.text.numbers import NumberNames
from synthrec.text.values import NumberReader

LANGUAGES = ["en", "de", "es", "fr", "it", "nl", "pl", "pt", "pt-BR", "ru", "sv"]
NAMES = [
    "Heater Two",
    "First Floor Lamp",
    "Porch - Left",
    "Pump 2",
    "St. John",
    "A.C.",
    "💡 Glow™",
    "Ann´s (old)",
    "TV",
]
DOMAINS = (
    "light switch fan media_player cover valve lock climate sensor binary_sensor scene script person vacuum weather"
)
ENTITIES = [(NAMES[at % len(NAMES)] + " x" * (at >= len(NAMES)), domain) for at, domain in enumerate(DOMAINS.split())]
HOME = Home(
    entities=tuple(Name(name, name, domain) for name, domain in ENTITIES),
    areas=(Name("Kids' Room", "Kids' Room"), Name("Atrium", "Atrium")),
    floors=(Name("Level 2", "Level 2"),),
)
LISTS = {
    "name": hassil.TextSlotList.from_tuples([(name, name, {"domain": own}) for name, own in ENTITIES], False),
    "area": hassil.TextSlotList.from_strings([name.said for name in HOME.areas], False),
    "floor": hassil.TextSlotList.from_strings([name.said for name in HOME.floors], False),
}


def file(sentence, rest="", block=""):
    return f"language: en\nintents:\n  A:\n    data:\n      - sentences: [{sentence!r}]\n        {block}\n{rest}"


def matches(text, intents, lists=None):
    """The satellite gives an area, which is no slot of ours."""
    found = hassil.recognize_all(text, intents, lists, intent_context={"area": "here"})
    return [(one.intent.name, {k: e.value for k, e in one.entities.items() if e.value != "here"}) for one in found]


def random_sentence(net, chance):
    leaving = defaultdict(list)
    for arc in net.arcs:
        leaving[arc.source].append(arc)
    node, words = START, []
    while node != END:
        arc = chance.choice(leaving[node])
        node, words = arc.target, words + [arc.word] * bool(arc.word)
    return words


def parser_of(net, names):
    return Parser(replace(net, sounds=dict.fromkeys(net.places, ())), NumberReader(names))


@pytest.mark.parametrize("language", LANGUAGES)
def test_hassil_matches_a_sentence_of_every_template(language, monkeypatch):
    """Ours are the small set, and Home Assistant matches with the full one."""
    names, chance = NumberNames(load_language(language)), random.Random(0)
    full = hassil.Intents.from_dict(home_assistant_intents.get_intents(language))
    grammar = HomeGrammar(HOME._replace(language=language))
    whole = load_grammar(grammar, None, names)
    parser, small = parser_of(whole, names), built_in.built_in(language, "small")
    monkeypatch.setattr(built_in, "built_in", lambda *_: small)
    intents, count = dict(small.value["intents"].value), 0
    for name, intent in intents.items():
        for block in intent.value["data"].value:
            for template in block.value["sentences"].value:
                alone = replace(block, value=block.value | {"sentences": template})
                small.value["intents"].value = {name: alone}
                net = load_grammar(grammar, None, names)
                if not net.problems:  # else it needs a wildcard, or a kind of device that this home lacks
                    said = random_sentence(net, chance)
                    found, text = parser.parse(said), parser.text(said, numerals=False)
                    own = replace(full, intents={found.intent: full.intents[found.intent]})
                    assert (found.intent, {one.name: one.value for one in found.slots}) in matches(text, own, LISTS), (
                        text
                    )
                    count += 1
    assert count >= 55


@pytest.mark.parametrize(
    ("grammar", "said", "words", "numerals"),
    [
        (file("a {1..90:s} second egg"), "a thirty second egg", "a thirty second egg", "a 30 second egg"),
        (file("{1..90:m} and a half minutes"), "two and a half minutes", None, "2 and a half minutes"),
        (file("{1..9:a} {1..9:b} twenty"), "one two twenty", None, "1 2 twenty"),
        (file("go to {1..255:n}"), "go to one ninety two", "go to 192", "go to 192"),
        (file("go to {1..255:n}"), "go to a hundred and five", "go to 105", "go to 105"),
        (file("go to {1..255:n}"), "go to two hundred five", None, "go to 205"),
        (file("{1000..9000,100:k} kelvin"), "twenty seven hundred kelvin", "2700 kelvin", "2700 kelvin"),
        (file("dim {1..100:n}%"), "dim fifty percent", "dim 50%", "dim 50%"),
        (file("dim {1..100:n}[%| percent]"), "dim fifty percent", None, "dim 50 percent"),
        (file("a {1..9:n}-minute egg"), "a five minute egg", "a 5-minute egg", "a 5-minute egg"),
        (file("a {1..9:n}( |-)minute egg"), "a five minute egg", None, "a 5 minute egg"),
        (file("{n}", "lists: {n: {range: {from: 1, to: 200, digits: false}}}"), "one ten", *["one hundred ten"] * 2),
        (file("{n}", "lists: {n: {range: {from: 1, to: 9, words: false}}}"), "four", "4", "4"),
        (file("{n}", "lists: {n: {range: {from: 1, to: 9, fractions: halves}}}"), "two and a half", "2.5", "2.5"),
        *(
            (file("start {n}", f"lists: {{n: {{values: [{name!r}]}}}}"), f"start {said}", *[f"start {name}"] * 2)
            for name, said in [
                ("Heater Two", "Heater Two"),
                ("First Floor Lamp", "First Floor Lamp"),
                ("Porch - Left", "Porch Left"),
                ("Pump 2", "Pump two"),
                ("Fan & Light", "Fan and Light"),
                ("💡 desk lamp", "desk lamp"),
                ("Glow™ strip", "Glow strip"),
                ("A.C.", "A.C"),
                *((f"Ann{mark}s lamp",) * 2 for mark in "’ʼ´`‘"),
            ]
        ),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_hassil_matches_our_text_with_our_slots(grammar, said, words, numerals):
    intents = hassil.Intents.from_dict(yaml.safe_load(grammar))
    assert (text_of(grammar, said), text_of(grammar, said, numerals=True)) == (words or said, numerals)
    for text in (words or said, numerals):
        assert ("A", dict(slots(grammar, said))) in matches(text, intents)


def test_a_result_and_its_partials_have_that_text():
    grammar = file("a {1..90:s} second {n} at {1..100:p}%", "lists: {n: [Porch - Left]}")
    stream, audio = Recognizer(grammar, numerals=True).stream(), spoken("a thirty second porch left at fifty percent")
    partials = [stream.partial() for at in range(0, len(audio), 800) if not stream.feed(audio[at : at + 800])]
    (result,) = stream.finish()
    assert result.text == result.sentences[0].text == "a 30 second Porch - Left at 50%"
    assert any(re.match(r"a 3\d second Porch - Left", text) for text in partials) and "32nd" not in "".join(partials)
    assert [slot[:3] for slot in result.sentences[0].slots] == [
        ("s", "thirty", 30),
        ("n", "Porch Left", "Porch - Left"),
        ("p", "fifty", 50),
    ]


THINGS = """lists:
  name:
    values:
      - {in: blind, context: {domain: cover, smart: true}}
      - {in: radio, context: {domain: {value: media}}}
      - {in: rock}
"""


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("requires_context: {domain: cover}", "blind"),
        ("requires_context: {domain: [cover, media]}", "blind radio"),
        ("requires_context: {domain: {value: media}}", "radio"),
        ("requires_context: {domain: {value: [cover, lock], slot: true}}", "blind"),
        ("requires_context: {smart: true}", "blind"),
        ("requires_context: {area: {slot: true}}", "blind radio rock"),
        ("requires_context: {area: null}", "blind radio rock"),
        ("excludes_context: {domain: {value: cover}}", "radio rock"),
        ("name_domains: [media]", "radio"),
        ("name_domains: cover", "blind"),
    ],
)
def test_conditions_restrict(condition, expected):
    assert sentences(load_grammar(file("{name}", THINGS, condition))) == set(expected.split())


def test_a_skip_word_never_replaces_the_verb():
    net = load_grammar(file("[start] [the] {name} [now]", "lists: {name: [lamp]}\nskip_words: [i want]"))
    found = sentences(net, 9)
    assert {"lamp", "the lamp", "i want start lamp", "i want the lamp now", "start the lamp i want"} <= found
    assert not {"i want lamp", "i want the lamp", "the lamp i want"} & found


def test_skip_words_are_left_out_where_hassil_would_skip_too_much():
    grammar = file("(tell me|give) the time", "skip_words: [tell me, please]")
    assert text_of(grammar, "please give the time") == "please give the time"
    assert text_of(grammar, "please tell me the time") == "tell me the time"


def test_what_cannot_be_said_is_left_out():
    grammar = file("start {n}", 'lists: {n: [lamp, "台所", "💡"]}')
    with pytest.warns(GrammarWarning) as caught:
        assert Recognizer(grammar).recognize(spoken("start lamp"), RATE).text == "start lamp"
    assert all(any(name in str(one.message) for one in caught) for name in ("台所", "💡"))
    with pytest.raises(GrammarError, match="unknown word '台所'"), warnings.catch_warnings(action="ignore"):
        Recognizer(grammar, guess=False)


def test_custom_sentences_are_merged_over_the_built_in_rules_and_lists(monkeypatch):
    grammar = file(
        "<turn> <the> shed {color} at {brightness}", "lists: {color: {values: [teal]}, brightness: {range: {to: 50}}}"
    )
    assert slots(grammar, "switch my shed red at fifty") == [("color", "red"), ("brightness", 50)]
    assert (
        meaning(grammar, "turn the shed teal at zero").intent
        and not meaning(grammar, "turn my shed red at sixty").intent
    )
    assert sentences(load_grammar(file("{color}", "lists: {color: [teal]}"))) == {"teal"}  # it needs none of them
    monkeypatch.setattr(built_in, "is_installed", lambda: False)
    assert "`home-assistant` extra" in load_grammar(grammar).problems[0]


def test_a_home_adds_its_names_its_triggers_and_its_custom_sentences(tmp_path):
    (tmp_path / "a.yaml").write_text(file("paint {area} {color}", "lists: {color: {values: [teal]}, area: [attic]}"))
    home = HOME._replace(language="en", triggers=("[it is] party time", "play {song}", "oops (", "<nothing>"))
    net = load_grammar(HomeGrammar(home, "none", str(tmp_path)))
    assert {"party time", "paint Atrium teal", "paint Atrium red"} <= sentences(net, 3)
    assert not net.problems and len(net.notes) == 3 and "attic" not in net.places
    with pytest.raises(GrammarError, match="only Home Assistant's sentence files"):
        load_grammar(HomeGrammar(home, "none", "digits"))


def test_the_layout_of_the_intents_repository(tmp_path):
    files = {
        "intents.yaml": "Go: {slot_combinations: {name_only: {name_domain_groups: {default: [cover]}}}}",
        "sentences/en/_common.yaml": "language: en\nresponses: {errors: {}}",
        "sentences/en/Go/name_only.yaml": "data: [{sentences: ['<go> {name} {step}'], name_domains: default}]",
        "sentences/de/Go/name_only.yaml": "data: [{sentences: [los]}]",
        "rules/en/verbs.yaml": "expansion_rules: {go: move}",
        "lists/en/things.yaml": THINGS,
        "lists/de/things.yaml": "lists: {name: [rollo]}",
        "lists/steps.yaml": "lists: {step: {range: {from: 1, to: 1}}}",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    for folder in (tmp_path, tmp_path / "sentences/en"):
        assert (
            sentences(load_grammar(folder)) == {"move blind one"} and meaning(folder, "move blind one").intent == "Go"
        )


def test_its_json(tmp_path):
    small = Path(home_assistant_intents.__file__).with_name("speech_to_phrase") / "en.json"
    with warnings.catch_warnings(action="ignore"):
        assert meaning(small, "never mind").intent == "HassNevermind"
    (tmp_path / "en.json").write_text(json.dumps(yaml.safe_load(file("start 💡 lamp")), indent="\t"))
    assert text_of(tmp_path / "en.json", "start lamp") == "start 💡 lamp"
