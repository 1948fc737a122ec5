"""What each part of the recogniser gives, and how much of it is trained."""

from collections.abc import Sequence

import numpy as np

from benchmarks.accuracy import word_sets
from benchmarks.corpora import COFFEE, RATE, TEN_DIGITS, Clip, evaluate, forced, load
from benchmarks.orders import in_kitchen, load_orders, understood
from synthrec import Recognizer
from synthrec.audio.samples import Audio
from synthrec.frontend.stream import whole_power
from synthrec.output.table import table
from synthrec.recognition.pipeline import decide
from synthrec.recognition.status import is_speech
from synthrec.search.first_pass.online import OnlineDecoder

# The words are chosen by the synthesiser and the written library alone. Its poorer fit needs a wider beam.
UNTRAINED = {"library": "en-us-rules", "preset": "paper", "endpointing": "off", "level_over": "all", "beam": 9750}
SYSTEMS: dict[str, dict[str, object]] = {
    "as shipped": {},
    "first pass only": {"second_pass": "off"},
    "no source or channel adaptation": {"source_adaptation": "off", "channel_correction": "off"},
    "no duration limits or densities": {"duration_limits": "off"},
    "no fitted corrections": {"mean_correction": "off"},
    "`en-us-rules`": {"library": "en-us-rules"},
    "paper preset": {"preset": "paper"},
    "paper preset with `en-us-rules`": {"preset": "paper", "library": "en-us-rules"},
    "nothing trained": UNTRAINED,
}
COLUMNS = ("digit strings", "letters", "8 kHz digits", "commands", "strings in babble", "children", "orders at 6 dB")


def decided_by_first_pass(grammar: object, clips: Sequence[Clip]) -> float:
    """The share of sentences that the second pass does not search, under a forced choice."""
    engine = Recognizer(grammar, min_confidence=0).engine
    unsearched = []
    for clip in clips:
        power, _ = whole_power(Audio(RATE, [clip.samples]), engine.frontend)
        for utterance in OnlineDecoder(engine.first_pass).advance(power, ended=True):
            decision = decide(engine.stages, utterance)
            if decision and is_speech(engine, utterance, decision.confidence.match.sentence):
                unsearched.append(not decision.hypothesis.is_rescored)
    return float(np.mean(unsearched))


def ablations() -> None:
    sets = [(grammar, clips) for _, grammar, clips in word_sets()] + [(TEN_DIGITS, load("dev-children"))]
    orders = in_kitchen(load_orders(), 6)
    shares = [decided_by_first_pass(grammar, clips) for grammar, clips in (*sets, (COFFEE, orders))]
    rows = [("sentences that the first pass decides alone", *(f"{share:.0%}" for share in shares))]
    for name, options in SYSTEMS.items():
        errors = [evaluate(forced(grammar, **options), clips)["wer"] for grammar, clips in sets]
        errors.append(1 - understood(forced(COFFEE, **options), orders))
        rows.append((name, *(f"{100 * error:.1f}" for error in errors)))
    print(table(("", *COLUMNS), rows, markdown=True), end="\n\n")


if __name__ == "__main__":
    ablations()
