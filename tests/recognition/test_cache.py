"""Compiled networks are cached by their content."""

import warnings

import pytest
from helpers import RATE, extension, spoken

from synthrec import GrammarWarning, Recognizer
from synthrec.files import cache
from synthrec.files.text import noting_reads
from synthrec.recognition import compiled, engine

MAIN = "#JSGF V1.0;\ngrammar main;\nimport <things.thing>;\npublic <order> = open <thing> [seven];"
THINGS = "#JSGF V1.0;\ngrammar things;\npublic <thing> = {};"


@pytest.fixture
def compilations(tmp_path, monkeypatch):
    """Every grammar is cached. The list grows with each that is compiled."""
    made, compile_graphs = [], engine.compile_graphs
    monkeypatch.setenv("SYNTHREC_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(compiled, "MIN_STATES", 0)
    monkeypatch.setattr(engine, "compile_graphs", lambda *given: made.append(1) or compile_graphs(*given))
    return made


@pytest.fixture
def grammar(tmp_path):
    (tmp_path / "things.jsgf").write_text(THINGS.format("door | window"))
    (tmp_path / "main.jsgf").write_text(MAIN)
    return tmp_path / "main.jsgf"


def test_a_second_start_compiles_nothing_and_hears_the_same(compilations, grammar, monkeypatch):
    Recognizer(grammar)
    grammar.write_text(MAIN)
    read = []
    with noting_reads(read.append):
        cached = Recognizer(grammar, nbest=3, numerals=True)
    assert len(compilations) == 1 and grammar.with_name("things.jsgf") in read
    monkeypatch.setenv("SYNTHREC_CACHE", "off")
    samples = spoken("open door seven")
    result = cached.recognize(samples, RATE)
    assert result.text == "open door 7" and result == Recognizer(grammar, nbest=3, numerals=True).recognize(
        samples, RATE
    )


def test_whatever_it_is_compiled_from_counts(compilations, grammar, tmp_path):
    library, lexicon = extension(tmp_path / "own"), tmp_path / "words.yaml"
    lexicon.write_text("door: d ao1 r\n")
    options = {"library": library, "lexicon": lexicon}
    changes = [
        lambda: None,
        lambda: grammar.write_text(MAIN.replace("seven", "eight")),
        lambda: grammar.with_name("things.jsgf").write_text(THINGS.format("gate | window")),
        lambda: lexicon.write_text("door: d ow1 r\n"),
        lambda: (library / "more.yaml").write_text("words: {gate: g eh1 t}\n"),
        lambda: options.update(settings={"word_penalty": 3}),
        lambda: options.update(spot=True),
    ]
    for count, change in enumerate(changes, 1):
        change()
        Recognizer(grammar, **options)
        assert len(compilations) == count
    assert len(list((tmp_path / "cache").iterdir())) == cache.MOST_FILES


def test_its_warnings_are_given_again(compilations):
    for _ in range(2):
        with pytest.warns(GrammarWarning, match="blorvix"):
            Recognizer(words=iter(["blorvix", "stop"]))
    assert len(compilations) == 1


def test_a_damaged_file_is_compiled_again(compilations, tmp_path):
    Recognizer(words="yes, no")
    (path,) = (tmp_path / "cache").iterdir()
    whole = path.read_bytes()
    for damaged in (whole[:1000] + bytes([whole[1000] ^ 1]) + whole[1001:], whole[: len(whole) // 2], b""):
        path.unlink()
        path.write_bytes(damaged)
        assert Recognizer(words="yes, no").recognize(spoken("yes"), RATE).text == "yes"
    assert len(compilations) == 4


def test_other_languages_and_the_paper_preset_are_cached_too(compilations):
    with warnings.catch_warnings(action="ignore"):
        for options in 2 * [{"library": "de"}, {"preset": "paper"}]:
            Recognizer(**options)
    assert len(compilations) == 2


def test_without_a_folder_to_write_in_it_only_takes_longer(compilations, tmp_path):
    (tmp_path / "cache").write_text("a file")
    assert Recognizer(words="yes, no").recognize(spoken("no"), RATE).text == "no"
