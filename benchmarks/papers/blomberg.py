"""Blomberg's experiments with the paper preset, on men's speech as his were.

Published figures are word error, that is 100 less his percentage correct. None means that the paper gives
the figure only in a plot which its surviving text does not describe.
"""

from functools import cache
from typing import Any

from benchmarks.corpora import DIGITS, Clip, evaluate, forced, load, men, scored
from benchmarks.papers import dtw
from synthrec.library.load import load_library
from synthrec.synthesis.speech import speak

WIDE = {"beam": 30000, "steady_db": 0}  # so that no row differs by its search errors

# name: (changes, published on isolated words, published on connected digits)
ABLATIONS: dict[str, tuple[dict[str, object], float | None, float | None]] = {
    "baseline": ({}, 6, 3.9),
    "no source adaptation": ({"source_adaptation": "off"}, 12, None),
    "no transitions or coarticulation": ({"transitions": "off", "coarticulation": "off"}, 13, None),
    "no optional pronunciations": ({"optional_pronunciations": "off"}, 6, None),
    "no reduction or coarticulation": ({"reduction": "off", "coarticulation": "off"}, None, 4.5),
    "no duration limits": ({"duration_limits": "off"}, None, 8.3),
    "forward masking": ({"forward_masking": "on"}, 4, 3.9),
    "no unvoiced adaptation": ({"unvoiced_tau_ms": 1e9}, None, 4.2),
    "level adaptation only": ({"source_adaptation": "level"}, None, 4.5),
    "explicit fa adaptation": ({"source_adaptation": "fa"}, None, 5.2),
}
NORMALISATIONS: dict[str, dict[str, object]] = {
    # With an orthonormal transform, cepstra 1 to 15 of 16 channels are the channels less their mean.
    "cepstrum 1 to 15, and all frames shifted": {"frame_normalisation": "all"},
    "sound frames shifted": {"frame_normalisation": "sound"},
    "sound frames shifted within limits": {"frame_normalisation": "limited"},
    "dynamic level adaptation": {"source_adaptation": "level"},
}
SWEEPS = {
    "voiced_tau_ms": (10, 30, 90, 300, 1000),
    "unvoiced_tau_ms": (10, 30, 90, 300, 1000),
    "pivot_hz": (709, 1069, 1547, 6000),
    "fa_hz": (250, 500, 1000, 2000),
}


@cache
def connected(**changes: object) -> dict[str, Any]:
    return evaluate(forced("digits", preset="paper", **WIDE, **changes), men())


def isolated(**changes: object) -> dict[str, Any]:
    return evaluate(forced("digit", preset="paper", **WIDE, **changes), load("dev-digits-8k"))


def dtw_baselines() -> dict[str, tuple[float, dict[str, Any]]]:
    """With natural references, each speaker's first take serves for the other speakers."""
    clips, library = load("dev-digits-8k"), load_library("en-us")
    synthetic = [Clip(speak([word], library, library.voices[0]), word) for word in DIGITS]
    tests, texts = [], []
    for speaker in sorted({clip.speaker for clip in clips}):
        others = [clip for clip in clips if clip.speaker != speaker]
        tests += others
        texts += dtw.recognise(
            [clip for clip in clips if clip.speaker == speaker and clip.path.stem.endswith("_0")], others
        )
    return {
        "DTW, synthetic references": (11, scored(clips, dtw.recognise(synthetic, clips))),
        "DTW, natural references": (7, scored(tests, texts)),
    }
