"""Fitted numbers follow a sound's values, and never its names."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from helpers import RATE, SENTENCE, extension, library, noise, spoken

from synthrec import Recognizer
from synthrec.library.load import load_library, shipped_libraries
from synthrec.library.subsets import only
from synthrec.library.write import as_document, write_document
from synthrec.model.blend import NO_ROW, nearest, pdf_blend
from synthrec.model.load import SHARED_MODEL, load_model
from synthrec.model.values import production_values
from synthrec.network.pdfs import first_pass_pdfs
from synthrec.search.scales import MATCHED
from synthrec.synthesis.catalogue import ONSET, STEADY


@cache
def references():
    return load_model(library("en-us")).layers[0].references


def dense(affinities):
    return nearest(affinities).of(np.eye(affinities.shape[1]))


def weights_of(source, name, own=None):
    return dense((own or references()).affinities(production_values(source)))[list(source.segments).index(name)]


def with_formants(name, formants):
    source = only(library("en-us"), [name])
    return replace(source, segments=source.segments | {name: replace(source.segments[name], formants_hz=formants)})


def renamed(source):
    """Every phoneme, part, class, place and voice under another name."""
    document = as_document(source)
    phonemes = document["phonemes"]
    parts = {part for phoneme in phonemes.values() for part in phoneme.get("parts", ())}
    old = {*phonemes, *parts, *document["classes"], *document["places"], *document["voices"]}
    new = {name: f"x{name[::-1]}x" for name in old}

    def text(value):
        return re.sub(r"[a-z-]+", lambda found: new.get(found[0], found[0]), value)

    def values(value):
        if isinstance(value, dict):
            return {key: item if key in ("excitation", "stress") else values(item) for key, item in value.items()}
        return [*map(values, value)] if isinstance(value, list) else text(value) if isinstance(value, str) else value

    def keys(mapping):
        return {text(key): value for key, value in mapping.items()}

    del document["aliases"]
    kept = {key: document[key] for key in ("numerals",)}
    package = document["dictionary"]["package"]
    document = values(document) | kept
    document["dictionary"]["package"] = package
    for section in ("phonemes", "classes", "places", "voices"):
        document[section] = keys(document[section])
    document["pauses"]["noises"] = keys(document["pauses"]["noises"])
    for owner, key in [*((rule, "to") for rule in document["rules"].values())] + [
        (phoneme, "parts") for phoneme in document["phonemes"].values() if "parts" in phoneme
    ]:
        owner[key] = keys(owner[key])
    return document


@pytest.mark.parametrize("settings", [{}, {"lattice_beam": 60}])
def test_with_every_name_changed_the_results_are_identical(tmp_path, settings):
    write_document(renamed(library("en-us")), tmp_path)
    other = load_library(tmp_path)
    for kind in ("name", "manner", "place"):
        assert {getattr(one, kind) for one in other.segments.values()}.isdisjoint(
            getattr(one, kind) for one in library("en-us").segments.values()
        )
    samples = spoken(SENTENCE, "woman")
    samples = samples + noise(len(samples) / RATE, 0.02)
    results = [
        Recognizer(library=name, settings=settings, nbest=3).recognize(samples, RATE) for name in ("en-us", tmp_path)
    ]
    first, second = (
        (
            result.confidence,
            result.alternatives,
            [(word.conf, *phoneme[1:]) for word in result.words for phoneme in word.phonemes],
        )
        for result in results
    )
    assert first == second and results[0].text == results[1].text == SENTENCE


def test_a_segment_takes_what_the_sound_with_its_values_has():
    segments = library("en-us").segments
    as_iy = weights_of(with_formants("aa", segments["iy"].formants_hz), "aa")
    assert as_iy.argmax() == weights_of(library("en-us"), "iy").argmax()
    assert as_iy @ weights_of(library("en-us"), "aa") == 0


def test_a_small_edit_makes_a_small_change():
    start, end = (np.array(library("en-us").segments[name].formants_hz) for name in ("iy", "ao"))
    path = np.array([weights_of(with_formants("iy", tuple(hz)), "iy") for hz in np.linspace(start, end, 700)])
    assert path.sum(axis=1) == pytest.approx(1) and path.min() >= 0
    assert np.abs(np.diff(path, axis=0)).max() < 0.1 and (path > 0.3).any(axis=0).sum() >= 4


def test_a_reference_that_was_seldom_heard_takes_much_from_its_neighbours():
    own = references()
    on_itself = np.diagonal(dense(own.affinities(own.values)))
    soft, firm = (1 - np.median(on_itself[chosen]) for chosen in (own.softness > 0.7, own.softness < 0.2))
    assert soft > 0.1 and soft > 3 * firm


def test_a_hidden_reference_joins_no_blend():
    before = weights_of(library("en-us"), "eh")
    after = weights_of(library("en-us"), "eh", references().hiding(before == before.max()))
    assert after[before.argmax()] == 0 and after.sum() == pytest.approx(1)


def test_a_phase_comes_from_the_references_that_have_it():
    rows = np.full((2, 5), NO_ROW)
    rows[:, STEADY] = 0, 1
    rows[1, ONSET] = 2
    blend = pdf_blend(np.array([[100.0, 1.0]] * 3), np.array([STEADY, ONSET, 4]), rows)
    assert blend.of(np.eye(3)).tolist() == [[1, 0, 0], [0, 0, 1], [1, 0, 0]]


def test_a_voice_lies_between_those_of_the_references():
    own = replace(references(), voice_scales=np.array([1.0, 0.9, 1.2]))
    blend = own.voice_blend(np.array([0.7, 1.05, 1.2, 1.8]))
    assert blend.of(np.eye(3)) == pytest.approx(np.array([[0, 1, 0], [0.75, 0, 0.25], [0, 0, 1], [0, 0, 1]]))


def test_the_model_is_small_and_stored_once():
    assert SHARED_MODEL.stat().st_size < 6_000_000
    assert not [path for folder in shipped_libraries().values() for path in folder.glob("*.npz")]


def test_every_library_takes_the_same_path(cli, tmp_path):
    assert cli("library", "new", tmp_path / "new")[0] == 0
    (tmp_path / "new/words.yaml").write_text("words: {me: m ə1}")
    extension(tmp_path / "ipa", "words: {me: m ə1}", parent="ipa")
    english = Recognizer(words="me").engine
    for name, word in (("sv", "fem"), ("en-us-rules", "me"), (tmp_path / "new", "me"), (tmp_path / "ipa", "me")):
        engine = Recognizer(words=word, library=name).engine
        assert engine.scales == english.scales == MATCHED and engine.stages.options.trusts_first_pass
        assert np.array_equal(engine.first_pass.model.projection, english.first_pass.model.projection)
        assert len(first_pass_pdfs(engine.sounds)) < 1.2 * len(first_pass_pdfs(english.sounds))
