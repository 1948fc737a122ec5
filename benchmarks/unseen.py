"""Languages that no one has written a library for, and that the model has not heard.

Two trial models are fitted on the same recordings, but that one lacks three languages of fit-world. Each of those is
then made with `library new` alone, and recognised in sentences that neither fit had. It takes about half an hour.
"""

import sys
import tempfile
from pathlib import Path

from benchmarks.constant import SETS, SHARED_ROUNDS, finished
from benchmarks.corpora import Clip, folder
from benchmarks.languages import clips_in, counts
from synthrec.fitting import model as fitting
from synthrec.fitting.corpus.recordings import Corpus, load_corpus
from synthrec.fitting.rounds import Rounds
from synthrec.library.folder import start_library
from synthrec.library.load import load_library
from synthrec.model.parameters import AcousticModel
from synthrec.output.table import table

LEFT_OUT = ("cs", "el", "tr")  # of three families, and two scripts
RECORDINGS = 2000
TRIED = 50  # sentences of each language


def report(message: str) -> None:
    print(message, file=sys.stderr)


def trial_model(corpus: Corpus) -> AcousticModel:
    with tempfile.TemporaryDirectory() as scratch:
        rounds = Rounds(corpus, load_library("en-us"), Path(scratch), True, report)
        progress = fitting.unfitted(corpus, rounds)
        for step in fitting.schedule(rounds)[:SHARED_ROUNDS]:
            step(progress, "a first round")
        return finished(progress, rounds)


def tried_and_heard(code: str) -> tuple[list[Clip], set[Path]]:
    """Its sentences in two parts, with no speaker in both."""
    clips = sorted(clips_in("fit-world", code), key=lambda clip: clip.speaker)
    speakers = {clip.speaker for clip in clips[:TRIED]}
    return clips[:TRIED], {clip.path for clip in clips if clip.speaker not in speakers}


def main() -> None:
    manifests, noises = ([str(folder() / f"fit-{name}.tsv") for name in names] for names in (SETS, ("noise", "music")))
    whole = load_corpus(manifests, noises, load_library("en-us"), report, guess=True)
    parts = {code: tried_and_heard(code) for code in LEFT_OUT}
    others = [one for one in whole.recordings if one.language not in parts]
    without = whole._replace(recordings=others).sample(RECORDINGS)
    heard = [one for one in whole.recordings if one.language in parts and one.path in parts[one.language][1]]
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for code in parts:
            start_library(Path(scratch, code), code, force=False)
        with_them = without._replace(recordings=without.recordings + heard)
        for name, corpus in (("without the three", without), (f"with {len(heard)} sentences of them", with_them)):
            model = trial_model(corpus)
            found = [counts(clips, Path(scratch, code), True, model) for code, (clips, _) in parts.items()]
            rows.append((name, *(f"{100 * errors / words:.1f}" for errors, words in found)))
    speakers = [f"{code} ({len({clip.speaker for clip in clips})})" for code, (clips, _) in parts.items()]
    print(table(("trial model", *speakers), rows, markdown=True))


if __name__ == "__main__":
    main()
