"""What the synthesiser is worth: two trial models on the same speech, one of which has no synthetic spectra.

In that one, every prototype that has a source is one constant spectrum, and the corrections may be as large as they
like. It still has the production values, by which references are blended, and the written lengths. It could not
align speech from nothing, so both take their first rounds with the synthesiser. It takes about half an hour.
"""

import copy
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np

from benchmarks.corpora import GRAMMARS, RATE, folder, load, scored
from benchmarks.languages import BARE_CHART, SENTENCES, UNHEARD, error_rate, extension, with_model
from synthrec import Recognizer
from synthrec.fitting import model as fitting
from synthrec.fitting.corpus.recordings import load_corpus
from synthrec.fitting.rounds import Rounds
from synthrec.fitting.schedule import Progress
from synthrec.fitting.stages.first_pass import descent
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.library.load import load_library
from synthrec.model import corrections
from synthrec.model.blend import NO_ROW
from synthrec.model.load import load_model
from synthrec.model.parameters import AcousticModel, Layer
from synthrec.model.terms import make_codes, sorted_terms
from synthrec.output.table import table
from synthrec.settings import Settings
from synthrec.synthesis import controls as c
from synthrec.synthesis.prototypes import Prototyper

SETS = ("an4", "read", "words", "crowd", "books", "accented", "children", "world")
RECORDINGS = 2000
SHARED_ROUNDS = 4
CONSTANT_DB = -22.0
SILENT_DB = -70.0


@contextmanager
def constant_spectrum() -> Iterator[None]:
    synthesise = Prototyper.levels_db

    def levels_db(prototyper: Prototyper, controls: np.ndarray) -> np.ndarray:
        levels = synthesise(prototyper, controls)
        levels[(controls[:, c.LEVELS] > c.SILENT_DB).any(axis=1)] = CONSTANT_DB
        return levels

    with (
        patch.object(Prototyper, "levels_db", levels_db),
        patch.object(corrections, "BOUNDS", corrections.BOUNDS._replace(context_db=(80, 20, 10), voice_db=(30, 10, 5))),
        patch.object(descent, "FIRST_PASS", descent.FIRST_PASS._replace(max_offset=40.0)),
    ):
        yield


def with_spectra_as_terms(progress: Progress) -> Layer:
    """A start for the constant model: each reference's spectrum becomes a term, which the later rounds fit again."""
    layer = progress.layer
    assert layer.mixtures
    controls = layer.references.values[:, : c.WIDTH].astype(float)
    levels = Prototyper(progress.library, progress.library.voices[0], BarkFrontend(), Settings()).levels_db(controls)
    levels = (np.maximum(levels, SILENT_DB) - CONSTANT_DB) * (controls[:, c.LEVELS] > c.SILENT_DB).any(axis=1)[:, None]
    references, phases = np.nonzero(layer.mixtures.pdf_rows != NO_ROW)
    rows = np.pad(levels[references], ((0, 0), (0, corrections.WIDTH - levels.shape[1])))
    spectra = sorted_terms(make_codes(corrections.BY_SOUND, phases, 0, references, 0), rows)
    return replace(layer, terms=layer.terms + spectra)


def finished(progress: Progress, rounds: Rounds, extra_rounds: int = 0) -> AcousticModel:
    """Confidence hardly bears on a forced choice, and keeps the shared model's weights."""
    *schedule, _ = fitting.schedule(rounds)[SHARED_ROUNDS:]
    for step in schedule[:1] * extra_rounds + schedule:
        step(progress, "a later round")
    assert progress.layer.first_pass
    weights = load_model(load_library("en-us")).first_pass[0].confidence
    return AcousticModel((replace(progress.layer, first_pass=replace(progress.layer.first_pass, confidence=weights)),))


def errors(model: AcousticModel) -> list[str]:
    rates = []
    for name, grammar in GRAMMARS.items():
        recognizer = with_model(Recognizer(grammar, min_confidence=0), model)
        rates.append(scored(load(name), [recognizer.recognize(clip.samples, RATE).text for clip in load(name)])["wer"])
    loops = [error_rate(SENTENCES, "en", model)]
    for code in UNHEARD:
        with extension(BARE_CHART.format(code)) as chart:
            loops.append(error_rate(SENTENCES, code, model, chart))
    return [f"{100 * rate:.1f}" for rate in (*rates, *loops, np.mean(loops[1:]))]


def main() -> None:
    def report(message: str) -> None:
        print(message, file=sys.stderr)

    start = load_library("en-us")
    manifests, noises = ([str(folder() / f"fit-{name}.tsv") for name in names] for names in (SETS, ("noise", "music")))
    corpus = load_corpus(manifests, noises, start, report, guess=True).sample(RECORDINGS)
    with tempfile.TemporaryDirectory() as scratch:
        rounds = Rounds(corpus, start, Path(scratch), True, report)
        begun = fitting.unfitted(corpus, rounds)
        for step in fitting.schedule(rounds)[:SHARED_ROUNDS]:
            step(begun, "a first round")
        rows = [("synthetic spectra", *errors(finished(copy.copy(begun), rounds)))]
        begun.layer = with_spectra_as_terms(begun)
        with constant_spectrum():
            rows.append(("one constant spectrum", *errors(finished(begun, rounds, extra_rounds=1))))
    print(table(("", *GRAMMARS, "loop: en", *UNHEARD, "mean of those seven"), rows, markdown=True))


if __name__ == "__main__":
    main()
