"""The schedule of a speaker fit. What all sounds share is fitted first, so that segments take up only the rest."""

from dataclasses import replace
from pathlib import Path

from synthrec.fitting.accumulators import ProductionAccumulators
from synthrec.fitting.corpus.recordings import Corpus, Report
from synthrec.fitting.rounds import SETTINGS, Fitted, Rounds
from synthrec.fitting.stages.corrections import fit_terms
from synthrec.fitting.stages.production import fit_curves, fit_segments
from synthrec.library.types import Library
from synthrec.model.backoff import load_model
from synthrec.model.parameters import AcousticModel
from synthrec.model.terms import SCHEMES, Terms

STEPS = ("voice", "screen", "curves", *["segments"] * 3, *["corrections"] * 4)
# In frames; see stages/corrections.py. What one context shows stays mostly in that context, and spares the other words.
# The broad terms carry what the speaker does everywhere over to them.
_PRIORS = {
    ("manner", ""): 10.0,
    ("segment", ""): 10.0,
    **{("manner", f"{side} group"): 20.0 for side in ("left", "right")},
    **{("segment", f"{side} group"): 10.0 for side in ("left", "right")},
    **{("segment", f"{side} segment"): 2.0 for side in ("left", "right")},
}
PRIORS = {number: _PRIORS[scheme[:2]] for number, scheme in enumerate(SCHEMES) if scheme[:2] in _PRIORS}


def fit_speaker(corpus: Corpus, start: Library, folder: Path, report: Report) -> Fitted:
    """The result's model holds only the terms to add to those of `start`."""
    rounds = Rounds(corpus, folder, False, report)
    inherited = load_model(start)
    library = start
    terms = Terms()
    for number, step in enumerate(STEPS, 1):
        label = f"round {number} of {len(STEPS)}"
        settings = replace(SETTINGS, room_estimation=step not in ("curves", "voice", "segments"))
        model = replace(inherited, terms=inherited.terms + terms)
        compiled = rounds.compile(rounds.shards, library, model, f"round{number}", settings)
        if step == "screen":
            rounds.screen(label, compiled)
            continue
        stats = ProductionAccumulators(compiled)
        rounds.gather(label, rounds.shards, stats)
        if step == "curves":
            library = fit_curves(stats, library, one_speaker=True)
        elif step == "voice":
            library = replace(library, voices=(library.voices[stats.voice_frames.argmax()],))
        elif step == "segments":
            library = fit_segments(stats, library, start)
        else:
            terms, _ = fit_terms(stats, terms, PRIORS)
    return rounds.fitted(library, AcousticModel(terms=terms))
