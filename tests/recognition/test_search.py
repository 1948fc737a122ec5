"""The public interface to the search, and its lattices as other readers take them."""

import math
import re
import shlex
import shutil
import subprocess

import numpy as np
import pytest
from helpers import RATE, SENTENCE, noise, spoken

from synthrec import AudioError, AudioWarning, GrammarError, Recognizer, Search, SynthrecError

WORDS = "nine, five, fine, 'em"


@pytest.fixture(scope="module")
def search():
    grammar = f"public <a> = ({WORDS.replace(',', ' |')})+;"
    return Search(Recognizer(grammar, settings={"lattice_beam": 60, "first_beam": 200}))


@pytest.fixture(scope="module")
def lattice(search):
    samples = spoken("nine 'em five")
    return search.lattice(samples + noise(len(samples) / RATE, 0.02), RATE)


def written(search, *runs):
    """A matrix in which each label costs nothing for so many steps, and all others 8 nats."""
    columns = [search.labels.index(label) for label, steps in runs for _ in range(steps)]
    return 8 - 8 * np.eye(len(search.labels))[columns]


def test_the_recognisers_own_scores_decode_to_its_words_and_times(digits):
    search, samples = Search(digits), spoken(SENTENCE)
    scores = search.scores(samples, RATE)
    assert scores.shape == (round(len(samples) / RATE / search.step), len(search.labels))
    assert search.labels[scores[0].argmin()] == "background" and len(set(search.labels)) == len(search.labels)
    decoded, heard = search.decode(scores), digits.recognize(samples, RATE)
    assert decoded.text == heard.text == SENTENCE
    assert [word.start for word in decoded.words] == pytest.approx([word.start for word in heard.words], abs=0.06)
    assert search.decode(scores + np.arange(len(scores))[:, None]).text == SENTENCE


def test_a_matrix_of_ones_own_alone_decides_the_words():
    search = Search(Recognizer(words="see, she, saw"))
    for word, first, second in (("see", "s", "iy"), ("she", "sh", "iy"), ("saw", "s", "ao")):
        runs = ("background", 10), (f"{first} steady", 7), (f"{second} steady", 10), ("background", 10)
        lattice = search.decode(written(search, *runs))
        (found,) = lattice.words
        assert found.word == word == lattice.best(1)[0][0] and found.conf > 0.9
        assert [phoneme.name for phoneme in found.phonemes] == [first, second]
        assert (found.start, found.end) == pytest.approx((0.2, 0.54), abs=0.045)


def test_the_duration_limits_hold_for_a_matrix():
    search = Search(Recognizer(words="see", settings={"beam": math.inf}))
    lattice = search.decode(written(search, ("background", 5), ("s steady", 150), ("iy steady", 8), ("background", 5)))
    fricative = lattice.words[0].phonemes[0]
    assert fricative.end - fricative.start < 1
    assert search.decode(written(search, ("s steady", 1))) is None


def test_an_impossible_class_is_avoided():
    search = Search(Recognizer(words="see, she"))
    scores = written(search, ("background", 5), ("s steady", 7), ("iy steady", 10), ("background", 5))
    scores[:, search.labels.index("s steady")] = math.inf
    assert search.decode(scores).text == "she"


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda width: np.zeros((5, width + 1)), "a column for each"),
        (lambda width: np.zeros((0, width)), "a row for each"),
        (lambda width: np.full((5, width), math.nan), "row 0"),
        (lambda width: "scores", "matrix of numbers"),
    ],
)
def test_a_bad_matrix_is_refused(search, make, cause):
    with pytest.raises(SynthrecError, match=cause):
        search.decode(make(len(search.labels)))


def read_slf(text):
    """By chapter 20 of the HTK Book: the nodes and the links, each as its fields."""
    records = [
        dict(field.split("=", 1) for field in shlex.split(re.sub(r"(?<=\w)'", r"\\'", line)))
        for line in text.splitlines()
    ]
    header = {key: value for record in records if not record.keys() & {"I", "J"} for key, value in record.items()}
    nodes, links = ({int(record[key]): record for record in records if key in record} for key in "IJ")
    assert (list(nodes), list(links)) == (list(range(int(header["N"]))), list(range(int(header["L"]))))
    return nodes, list(links.values())


def test_an_slf_reader_finds_the_same_sentences_costs_and_times(lattice):
    nodes, links = read_slf(lattice.slf())
    (start,) = nodes.keys() - {int(link["E"]) for link in links}
    (end,) = nodes.keys() - {int(link["S"]) for link in links}
    assert all(float(nodes[int(link["S"])]["t"]) <= float(nodes[int(link["E"])]["t"]) for link in links)

    def paths(node):
        if node == end:
            return [(0.0, ())]
        onward = [(float(link["a"]), int(link["E"])) for link in links if int(link["S"]) == node]
        return [(cost - score, (target, *rest)) for score, target in onward for cost, rest in paths(target)]

    found = sorted(paths(start))
    sentences = {" ".join(nodes[node]["W"] for node in path[:-1]): cost for cost, path in found}
    assert len(sentences) == len(found) > 2 and sentences == pytest.approx(dict(lattice.best(10**4)), abs=0.01)
    assert lattice.text == min(sentences, key=sentences.get) and "nine 'em five" in sentences
    ends = [float(nodes[node]["t"]) for node in found[0][1][:-1]]
    assert ends == pytest.approx([word.end for word in lattice.words], abs=0.011)


@pytest.mark.skipif(not shutil.which("fstcompile"), reason="OpenFst's tools are not installed (libfst-tools)")
def test_openfst_finds_the_same_best_sentences(lattice, tmp_path):
    (tmp_path / "words").write_text(lattice.symbols())
    tables = "--isymbols=words --osymbols=words"
    command = f"fstcompile {tables} | fstshortestpath --nshortest=3 | fstrmepsilon | fsttopsort | fstprint {tables}"
    options = {"input": lattice.openfst(), "capture_output": True, "text": True, "check": True, "timeout": 60}
    rows = [line.split() for line in subprocess.run(command, shell=True, cwd=tmp_path, **options).stdout.splitlines()]

    def paths(state):
        for row in (row for row in rows if row[0] == state):
            cost = float(row[-1]) if len(row) in (2, 5) else 0.0
            if len(row) <= 2:
                yield "", cost
            else:
                yield from ((f"{row[2]} {rest}".strip(), cost + more) for rest, more in paths(row[1]))

    assert dict(paths(rows[0][0])) == pytest.approx(dict(lattice.best(3)), abs=0.01)


def test_a_recogniser_aligns_any_text(digits, clip):
    samples = spoken("call home now")
    result = digits.align(samples, "Call home, now!", RATE)
    assert result.text.lower() == "call home now" and [one.name for one in result.words[2].phonemes] == ["n", "aw"]
    assert [word.end for word in digits.align(clip, SENTENCE).words] == pytest.approx(
        [word.end for word in digits.recognize(clip).words], abs=0.06
    )
    with pytest.warns(AudioWarning, match="does not fit"):
        digits.align(samples, "six fishes", RATE)
    with pytest.raises(AudioError, match="no sound"):
        digits.align(np.zeros(RATE), "stop", RATE)
    with pytest.raises(GrammarError, match="blorvix"):
        Recognizer(guess=False).align(clip, "blorvix")
