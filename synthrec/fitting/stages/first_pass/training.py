"""Trains the first pass's projection, mixtures and context vectors on aligned utterances, a few shards at a time.

Each batch is of one language, whose sounds compete only with one another. They share the references' parameters.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from synthrec.fitting.corpus.recordings import Report
from synthrec.fitting.corpus.shards import Shard
from synthrec.fitting.stages.first_pass.descent import DESCENT, Problem, descend, first_guess
from synthrec.fitting.stages.first_pass.examples import EXAMPLES, Batch, Examples, Labels
from synthrec.fitting.stages.first_pass.losses import PDF_LOSS, RUN_STEPS, SEQUENCE_LOSS, STATE_LOSS
from synthrec.fitting.stages.first_pass.tying import TYING, Tying
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.online import SUBSAMPLING
from synthrec.library.types import Library
from synthrec.model.blend import References
from synthrec.model.first_pass import synthetic_inputs
from synthrec.model.parameters import BACKGROUND_MIXTURES, FIRST_PASS, DiagonalMixtures, FirstPassParameters
from synthrec.model.terms import Terms


class _Training(NamedTuple):
    epochs: float = 7.0
    loss_weights: tuple[float, float, float] = (0.25, 0.25, 1.0)  # of the pdf, the state and the sequence loss
    least_updates: int = 200
    least_hidings: int = 12  # of one language


TRAINING = _Training()


def _problems(
    examples: Examples, tying: Tying, prototypes: np.ndarray, sample: Sequence[Batch]
) -> Iterator[tuple[str, Problem]]:
    pauses = sum(np.sum(batch.states == examples.pairs[batch.language].pause_state) for batch in sample)
    pause_share = (pauses + 1) / (sum(batch.states.size for batch in sample) + 2)
    frames = sum(pairs.frames.sum() for pairs in examples.pairs.values())
    for code, pairs in examples.pairs.items():
        rows = np.append(pairs.joint_pdfs, np.arange(-BACKGROUND_MIXTURES, 0))
        count = TRAINING.least_hidings + round(TYING.hidings * pairs.frames.sum() / frames)
        hidings = [tying.tied(code, examples.random) for _ in range(count)]
        yield code, Problem(pairs.task(pause_share, TRAINING.loss_weights), prototypes[rows], tying.tied(code), hidings)


def fit_first_pass(
    shards: Sequence[Shard],
    labels: Mapping[tuple[int, int], Labels],
    library: Library,
    references: References,
    label: str,
    report: Report,
) -> FirstPassParameters:
    examples = Examples(shards, labels, library)
    tying = Tying(library, references, examples.pairs)
    sample = examples.pool()
    mean = np.concatenate([batch.inputs.mean(axis=1) for batch in sample]).mean(axis=0, dtype="f8").astype("f4")
    problems = dict(_problems(examples, tying, synthetic_inputs(library, BarkFrontend()) - mean, sample))
    start = first_guess(problems, [batch._replace(inputs=batch.inputs - mean) for batch in sample], examples.random)
    del sample

    steps = sum(len(own.pdfs) * own.weight for own in labels.values()) / SUBSAMPLING
    updates = TRAINING.least_updates + round(
        TRAINING.epochs * steps / RUN_STEPS / EXAMPLES.batch_runs / DESCENT.batches
    )
    batches = examples.batches()
    centred = (batch._replace(inputs=batch.inputs - mean) for batch in batches)
    found, losses = descend(problems, tying.neighbours(), start, centred, updates, TRAINING.epochs)
    batches.close()
    report(
        f"{label}: the first pass loses {losses[PDF_LOSS]:.2f} nats a step on pdfs, {losses[STATE_LOSS]:.2f} on states "
        f"and {losses[SEQUENCE_LOSS]:.3f} on sequences"
    )

    projection = np.vstack([found.projection, -mean @ found.projection])
    projection[-1, -1] = FIRST_PASS.constant_feature
    mixtures = DiagonalMixtures(found.offsets, found.log_precisions, found.constants)
    return FirstPassParameters(
        projection=projection,
        pdf_rows=tying.pdf_rows,
        speech=mixtures.at(slice(tying.rows)),
        background=mixtures.at(slice(tying.rows, None)),
        contexts=Terms(tying.context_codes, -found.contexts),
    )
