"""Rules before the parent's, rules in pairs, rules that never apply, and phonemes that are like others."""

import math

import pytest
from helpers import extension, library

from synthrec import LibraryError
from synthrec.library.load import load_library
from synthrec.library.transcription import expand
from synthrec.text.allophones import Allophones

NON_RHOTIC = "{non-rhotic: {change: [r], after: [vowel], before: [consonant, edge], to: {none: 1}}}"


def variants(source, text):
    ((form, _), *_) = Allophones(source).forms(expand(text, source.symbols))
    return [dict(phone.variants) for phone in form]


def test_a_rule_behind_its_parents_is_reported_and_one_before_them_acts(tmp_path, cli):
    status, _, err = cli("library", "check", extension(tmp_path, f"rules: {NON_RHOTIC}"))
    assert status == 0 and "library.yaml:3: warning: the rule non-rhotic can never apply: coda-r always" in err
    assert len(variants(load_library(tmp_path), "k aa1 r")) == 3
    assert cli("library", "check", extension(tmp_path, f"first_rules: {NON_RHOTIC}"))[2] == ""
    assert len(variants(load_library(tmp_path), "k aa1 r")) == 2


@pytest.mark.parametrize(
    ("rules", "is_idle"),
    [
        ("{a: {change: [nasal], to: {m: 1}}, b: {change: [n], before: [edge], to: {ng: 1}}}", True),
        ("{a: {change: [nasal], to: {m: 1, same: 1}}, b: {change: [n], to: {ng: 1}}}", False),
        ("{a: {change: [nasal], before: [edge], to: {m: 1}}, b: {change: [n], to: {ng: 1}}}", False),
        ("{b: {change: [unstressed], stress: stressed, to: {ax: 1}}}", True),
    ],
)
def test_only_a_rule_that_no_context_reaches_is_reported(rules, is_idle, tmp_path, cli):
    assert ("rule b can never apply" in cli("library", "check", extension(tmp_path, f"rules: {rules}"))[2]) == is_idle


def test_first_rules_of_a_grandchild_come_first_and_replace_their_namesakes(tmp_path):
    own = load_library(extension(tmp_path, "first_rules: {jota: {change: [x], to: {h: 1}}}", parent="es"))
    assert list(own.data.rules)[:2] == ["jota", "seseo"] and own.data.rules["jota"].to == {"h": 1}


def test_off_takes_out_a_weight_of_the_parent(tmp_path):
    own = load_library(extension(tmp_path, "rules: {jota: {to: {h: off}}}\npauses: {noises: {din: off}}", "es"))
    assert own.data.rules["jota"].to == {"x": 1, "χ": 0.5} and "din" not in own.noises and "thud" in own.noises


def test_bars_pair_each_phoneme_with_its_own_replacement(tmp_path):
    own = load_library(extension(tmp_path, "first_rules: {a: {change: [m, n], to: {ŋ|l: 1, same: 0.5}}}", "ipa"))
    cost = own.data.variant_weight * math.log(2)
    assert variants(own, "m n") == [{("ŋ",): 0, ("m",): cost}, {("l",): 0, ("n",): cost}]
    with pytest.raises(LibraryError, match=r"library.yaml:3.*names 2, but `change` has 3"):
        load_library(extension(tmp_path, "rules: {a: {change: [m, n, l], to: {s|z: 1}}}", "ipa"))


def test_like_copies_a_phoneme_of_the_parent(tmp_path):
    text = "phonemes: {a: {like: oː, formants_hz: [400, 700, 2500]}, o: {like: a}, th: {like: tʰ}}"
    own = load_library(extension(tmp_path, text, "ipa"))
    chart = library("ipa").segments
    assert own.segments["o"].formants_hz == chart["a"].formants_hz
    assert own.segments["a"].formants_hz[:4] == (400, 700, 2500, chart["o"].formants_hz[3])
    assert own.segments["a"].duration_ms[1] == 2 * chart["o"].duration_ms[1]
    assert own.phonemes["th"] == ("th.closure", "th.burst", "th.aspiration") and own.data.phonemes["a"].ipa == "oː"
    with pytest.raises(LibraryError, match=r"library.yaml:3.*has no phoneme 'oops'"):
        load_library(extension(tmp_path, "phonemes: {a: {like: oops}}", "ipa"))


def test_swedish_has_every_name_that_it_was_released_with():
    names = """a: i: y: u: o: å: ä: ö: æ: œ: e:.start e:.end a e i y u o å ö æ œ j l rl r rr m n rn ng f v s rs tj sj h
    p.aspiration b.burst t.aspiration d.burst rt.aspiration rd.burst k.aspiration g.burst
    kj hold q sil click breath murmur"""
    assert set(names.split()) <= library("sv").segments.keys()


@pytest.mark.parametrize("version", [1, 2, 3])
def test_an_f1_is_the_target_before_format_3_and_then_what_is_measured(tmp_path, version):
    text = f"format: {version}\nextends: en-us\nphonemes: {{ae: {{formants_hz: [700, 1650, 2400]}}}}"
    (tmp_path / "library.yaml").write_text(text)
    segments = load_library(tmp_path).segments
    assert segments["ae"].formants_hz[0] == 700 and segments["ah"].targets_hz[0] == pytest.approx(735, abs=2)
    assert segments["ae"].targets_hz[0] > 780 if version == 3 else segments["ae"].targets_hz[0] == 700
