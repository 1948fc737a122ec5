"""The schedule of a speaker fit. What all sounds share is fitted first, so that segments take up only the rest."""

from dataclasses import replace
from pathlib import Path

from synthrec.fitting.corpus import Corpus, Report
from synthrec.fitting.corrections import fit_terms
from synthrec.fitting.production import fit_curves, fit_segments
from synthrec.fitting.rounds import SETTINGS, Fitted, Rounds
from synthrec.fitting.sums import ProductionSums
from synthrec.library.arrays import Spreads
from synthrec.library.model import Library
from synthrec.library.spreads import load_spreads
from synthrec.library.terms import SCHEMES, Terms

STEPS = ("voice", "screen", "curves", *["segments"] * 3, *["corrections"] * 4)
# In frames; see corrections.py. What one context shows stays mostly in that context, and spares the other words.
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
    """The result's spreads hold only the terms to add to those of `start`."""
    rounds, inherited = Rounds(corpus, folder, False, report), load_spreads(start)
    library, terms = start, Terms()
    for number, step in enumerate(STEPS, 1):
        label = f"round {number} of {len(STEPS)}"
        settings = replace(SETTINGS, second_look=step not in ("curves", "voice", "segments"))
        spreads = replace(inherited, terms=inherited.terms + terms)
        acoustics = rounds.compile(rounds.shards, library, spreads, f"round{number}", settings)
        if step == "screen":
            rounds.screen(label, acoustics)
            continue
        rounds.gather(label, rounds.shards, sums := ProductionSums(acoustics))
        if step == "curves":
            library = fit_curves(sums, library, one_speaker=True)
        elif step == "voice":
            library = replace(library, voices=(library.voices[sums.voice_frames.argmax()],))
        elif step == "segments":
            library = fit_segments(sums, library, start)
        else:
            terms, _ = fit_terms(sums, terms, PRIORS)
    return rounds.fitted(library, Spreads(terms=terms))
