from helpers import RATE, SENTENCE, spoken

from synthrec import Recognizer
from synthrec.evaluation.profile import STAGES, profiled


def test_every_stage_is_found_and_nothing_stays_wrapped(digits):
    def functions():
        return [getattr(owner, name) for stage in STAGES.values() for owner, name in stage]

    searching = Recognizer(settings={"lattice_beam": 1e3, "first_beam": 1e3})
    before, samples = functions(), spoken(SENTENCE)
    with profiled() as profile:
        results = [recognizer.recognize(samples, RATE) for recognizer in (Recognizer(words=SENTENCE), searching)]
    assert all(profile.seconds.values()) and functions() == before
    assert abs(profile.frames - 2 * len(samples) / 160) < 30 and profile.tokens > profile.frames
    assert results[1] == searching.recognize(samples, RATE)
