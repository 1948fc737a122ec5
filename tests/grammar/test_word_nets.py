import heapq
import math
import random
import unicodedata
from collections import defaultdict

import pytest
from helpers import LONGEST, library, meaning, sentences, walk

from synthrec import GrammarError, GrammarWarning, Recognizer
from synthrec.grammar.formats.wordlist import word_list_net
from synthrec.grammar.load import load_grammar, shipped_grammars
from synthrec.grammar.minimal import smallest
from synthrec.grammar.spoken import spoken_net
from synthrec.grammar.wordnet import END, START
from synthrec.network.second_pass import state_net
from synthrec.network.segments import segment_net
from synthrec.network.tables import SegmentTable
from synthrec.settings import make_settings
from synthrec.synthesis.contexts import Inventory
from synthrec.text.numbers import number_names


def compiled_sentences(net, **changes):
    """What the state net, which the search sees, accepts."""
    settings, rules = make_settings("default", changes), library("en-us-rules")
    segments = segment_net(net, rules, settings)
    made = state_net(SegmentTable(segments, rules, "test"), Inventory(rules, settings))
    names, first, count = [*segments.words, ""], made.graph.first_arc, len(made.origin)
    leaving = [
        [(int(made.graph.arc_target[arc]), names[made.arc_word[arc]]) for arc in range(first[state], first[state + 1])]
        for state in range(count + 1)
    ]
    return walk(leaving, count, lambda state: state < count and made.final_cost[state] < math.inf, LONGEST)


def joined(heads, tails):
    return {head + tail for head in heads for tail in tails if len(head + tail) <= LONGEST}


def repeated(items):
    found = set(items)
    while (more := found | joined(found, items)) != found:
        found = more
    return found


def random_expansion(chance, rules, depth):
    """JSGF text and, worked out on sets alone, its sentences. It may add to `rules`."""
    kind = chance.choice("wwwwnv" if depth == 0 else "wsscco*+tre")
    if kind in "wnv":
        word = chance.choice(["oh", "no", "me"])
        return {"w": (word, {(word,)}), "n": ("<NULL>", {()}), "v": ("<VOID>", set())}[kind]
    (a, first), (b, second) = (random_expansion(chance, rules, depth - 1) for _ in range(2))
    if kind in "re":
        name = f"<r{len(rules)}>"
        rules.append(f"{name} = {a};" if kind == "r" else f"{name} = {a} {name} | {b};")
        return name, first if kind == "r" else joined(repeated(first) | {()}, second)
    return {
        "s": (f"({a} {b})", joined(first, second)),
        "c": (f"(/2/ {a} | /1/ {b})", first | second),
        "o": (f"[{a}]", first | {()}),
        "*": (f"({a})*", repeated(first) | {()}),
        "+": (f"({a})+", repeated(first)),
        "t": (f"({a}) {{tag}}", first),
    }[kind]


@pytest.mark.parametrize("seed", range(150))
def test_network_accepts_exactly_what_an_independent_expansion_does(seed):
    rules = []
    body, language = random_expansion(random.Random(seed), rules, 3)
    net = load_grammar(f"public <top> = {body} | me;\n" + "\n".join(rules))
    expected = {" ".join(words) for words in language if words} | {"me"}
    assert sentences(net) == expected
    assert compiled_sentences(net, pauses=seed % 2) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("public <a> = call (home | work) [now];", {"call home", "call work", "call home now", "call work now"}),
        ('public <a> = "new york" | "a\\"b";', {"new york", 'a"b'}),
        ("/* a */ public <a> = yes // no\n | /** x */ go;", {"yes", "go"}),
        ("public <a> = yes | no <VOID> | go <NULL>;", {"yes", "go"}),
        ("public <a> = /0/ yes | /2.5f/ no | /1e2/ go;", {"no", "go"}),
        ("public <a> = yes; public <b> = no; <c> = go;", {"yes", "no"}),
        ("grammar x.g; public <a> = <g.b> <x.g.b> public import; <b> = go;", {"go go public import"}),
        ("public <a> = go <b>; <b> = on | no <a>;", {"go on", "go no go on"}),
    ],
)
def test_jsgf_constructs(text, expected):
    assert sentences(load_grammar(text)) == expected


def test_weights_become_costs_and_rule_picks_one():
    net = load_grammar("public <a> = /1/ yes | /4/ no; <b> = go;")
    assert {arc.word: arc.cost for arc in net.contracted() if arc.word} == {"yes": pytest.approx(math.log(4)), "no": 0}
    assert sentences(load_grammar("public <a> = yes; <b> = go;", "<b>")) == {"go"}
    with pytest.raises(GrammarError, match="no rule <c>; its rules are a"):
        load_grammar("public <a> = yes;", "c")


def tagger(grammar):
    return lambda words: meaning(grammar, " ".join(words)).tags


def test_tags_follow_the_words():
    assert tagger("public <a> = (on {1} | off {0} {x\\}y})+ {end};")(["off", "on"]) == ("0", "x}y", "1", "end")


def test_number_tags_add_up_to_the_value():
    tags_of = tagger("numbers")
    for value in [*range(130), *range(130, 10000, 37), 1000, 9999]:
        tags = tags_of(number_names(library("en-us")).cardinal(value)[0].split())
        assert tags and sum(map(int, tags)) == value
    assert tags_of(["a", "hundred", "and", "five"]) == ("100", "5")


def test_imports(tmp_path):
    (tmp_path / "pets").mkdir()
    (tmp_path / "pets/small.gram").write_text("grammar pets.small; public <pet> = <own> | dog; <own> = cat;")
    main = tmp_path / "main.jsgf"
    for head in ("import <pets.small.pet>;", "import <pets.small.*>;"):
        main.write_text(head + "public <a> = <pet> | my <small.pet> | <own>; <own> = go;")
        assert sentences(load_grammar(main)) == {"cat", "dog", "my cat", "my dog", "go"}
    main.write_text("import <pets.small.*>;\nimport <none.*>;\npublic <a> = <own>;")
    assert [line.split(": ")[0][-2:] for line in load_grammar(main).problems] == [":2", ":3"]
    assert "nine" in sentences(load_grammar("import <digit.digit>; public <a> = <digit>;"))


@pytest.mark.parametrize(
    ("header", "encoding", "form"),
    [
        ("#JSGF V1.0;", "utf-8-sig", "NFC"),
        ("#JSGF v1.0;", "utf-16", "NFD"),
        ("#JSGF V1.0 UTF-8", "utf-16-be", "NFC"),
        ("#JSGF V1.0 ISO8859-1 fr;", "latin-1", "NFC"),
        ("", "utf-8", "NFD"),
    ],
)
def test_encodings(tmp_path, header, encoding, form):
    text = unicodedata.normalize(form, f"{header}\r\ngrammar g;\r\npublic <a> = Café | YES;\r\n")
    (tmp_path / "g.jsgf").write_bytes(text.encode(encoding))
    assert compiled_sentences(load_grammar(tmp_path / "g.jsgf")) == {"Café", "YES"}


def test_undeclared_legacy_charset_is_refused(tmp_path):
    (tmp_path / "g.jsgf").write_bytes("\npublic <a> = café;".encode("latin-1"))
    with pytest.raises(GrammarError, match="g.jsgf:2: .*UTF-8"):
        load_grammar(tmp_path / "g.jsgf")


def test_word_lists(tmp_path):
    expected = {"yes", "call home", "don’t", "t-shirt", "7", "21"}
    assert sentences(word_list_net("yes, call  home,,don’t\n\nt-shirt\r\n7;21,")) == expected
    (tmp_path / "words.txt").write_text("# mine\n" + "\n\n".join(expected), encoding="utf-16")
    assert sentences(load_grammar(tmp_path / "words.txt")) == expected


def test_one_error_lists_every_problem(tmp_path):
    (tmp_path / "g.jsgf").write_text("public <a> = <nmae> | <b>;\n<name> = helo_wrld | yezz;\n<b> = go <b> go | go;\n")
    with pytest.raises(GrammarError) as caught:
        Recognizer(tmp_path / "g.jsgf", guess=False)
    for part in (
        ":1: undefined rule <nmae> (did you mean 'name'",
        ":3: <b> refers to itself",
        ":2: unknown word 'yezz' (did you mean",
        "helo_wrld",
        "--lexicon",
    ):
        assert part in str(caught.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("public <a> = yes\n<b> = no;", ":2: .*';' missing"),
        ("public <a> = (yes;", "bracket"),
        ("<a> = yes;", "no rule is public"),
        ("public <a> = <VOID>;", "accepts no words"),
        ("public <a> = /-1/ yes | /1/ no;", "weight"),
        ("public <a> = yes; <a> = no;", "already defined"),
        ("public <a> = " + "(" * 3000 + "yes" + ")" * 3000 + ";", "limit of 100"),
        (
            "public <r0> = yes;" + "".join(f"public <r{n + 1}> = <r{n}> <r{n}>;" for n in range(40)),
            "limit of 200,000 arcs",
        ),
    ],
    ids=range(8),
)
def test_bad_grammars(text, message):
    with pytest.raises(GrammarError, match=message):
        Recognizer(text)


def test_any_text_gives_a_net_or_our_error(tmp_path):
    chance, loaded = random.Random(0), 0
    pieces = [*'<>()[]{}|*+;=/"\\\n\0é. ', "<a>", "<NULL>", "/2/", "public", "import", "/*", "#JSGF V1.0 rot13;"]
    for _ in range(600):
        text = list(chance.choice(list(shipped_grammars().values())).read_text())
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text))
            text[at : at + chance.randint(0, 3)] = chance.choice(pieces)
        (tmp_path / "g.jsgf").write_text("".join(text))
        try:
            loaded += bool(load_grammar(tmp_path / "g.jsgf").contracted())
        except GrammarError as error:
            assert "g.jsgf" in str(error)
    assert 50 < loaded < 550


@pytest.mark.parametrize("seed", range(150))
def test_the_smallest_net_has_the_same_sentences_at_the_same_costs(seed):
    rules, chance = [], random.Random(seed)
    parts = [random_expansion(chance, rules, 2)[0] for _ in range(3)]
    ways = " | ".join(f"/{chance.randint(1, 3)}/ {chance.choice(parts)} {chance.choice(parts)}" for _ in range(6))
    net = load_grammar(f"public <top> = {ways} | me;\n" + "\n".join(rules))
    assert costs(smallest(net)) == pytest.approx(costs(net), abs=1e-3)


def costs(net):
    leaving, found, queue = defaultdict(list), {}, [(0.0, START, ())]
    for arc in net.arcs:
        leaving[arc.source].append(arc)
    while queue:
        cost, node, said = heapq.heappop(queue)
        if len(said) <= LONGEST and (node, said) not in found:
            found[node, said] = cost
            for arc in leaving[node]:
                heapq.heappush(queue, (cost + arc.cost, arc.target, (*said, arc.word) if arc.word else said))
    return {said: cost for (node, said), cost in found.items() if node == END}


def test_sentences_share_their_common_parts():
    phrases = [f"turn {how} {the} {what}" for how in ("on", "off") for the in ("the", "") for what in ("fan", "lamp")]
    assert sorted(arc.word for arc in smallest(word_list_net(phrases)).arcs if arc.word) == sorted(
        ["turn", "on", "off", "the", "fan", "lamp"]
    )


def test_imports_honour_the_declared_package(tmp_path):
    for package, word in (("acme", "kindly"), ("other", "please")):
        (tmp_path / "com" / package).mkdir(parents=True)
        (tmp_path / "com" / package / "polite.gram").write_text(f"grammar com.{package}.polite; public <o> = {word};")
    main = tmp_path / "com/acme/main.gram"
    main.write_text("grammar com.acme.main; import <com.other.polite.o>; public <a> = <o> stop;")
    assert sentences(load_grammar(main)) == {"please stop"}
    main.write_text("grammar com.acme.main; import <org.polite.o>; public <a> = <o> stop;")
    assert sentences(net := load_grammar(main)) == {"kindly stop"} and "declares com.acme" in net.worded_notes()[0]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("public <a> = yes | no;;", ":1: a stray ';'"),
        ("\n# colours\npublic <a> = yes\n # | go\n | no;", ":2 and 1 more"),
    ],
)
def test_slips_in_jsgf_are_warnings(text, warning):
    with pytest.warns(GrammarWarning, match=warning):
        assert sentences(spoken_net(load_grammar(text), library("en-us"))) == {"yes", "no"}


@pytest.mark.parametrize(
    ("grammar", "tags"),
    [
        ("public <a> = ((one {1} | two {2}) [<a>]) {x};", "1 2 x x"),
        ("public <a> = (one <b>) {a} | two {2}; <b> = <a> {b} {c};", "2 b c a"),
    ],
)
def test_tags_around_recursion_come_as_a_recursive_parse_gives_them(grammar, tags):
    assert tagger(grammar)(["one", "two"]) == tuple(tags.split())


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["yes, please", "#1"], {"yes please", "#1"}),
        ("pay 1,000 dollars\npay 125,500 dollars", {"pay 1,000 dollars", "pay 125,500 dollars"}),
        ("5, -5, .5, 21.5.", {"5", "-5", ".5", "21.5"}),
        ("1,2,100", {"1", "2", "100"}),
        ("100,200,300", {"100", "200", "300"}),
        ("#1, #2", {"#1", "#2"}),
    ],
)
def test_numbers_in_word_lists_stay_whole(words, expected):
    assert sentences(word_list_net(words)) == expected
