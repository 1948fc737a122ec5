"""The acoustic model that takes effect in a library: its own and its parents', with a back-off for what they lack."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DELTAS, DIMENSIONS
from synthrec.library.load import DEFAULT_LIBRARY, find_library
from synthrec.library.schema import MODEL_FILE
from synthrec.library.types import Library
from synthrec.model.file import FormatOne, read_first_pass, read_model
from synthrec.model.parameters import AcousticModel, Mixture, single
from synthrec.model.terms import BY_MANNER, BY_SEGMENT, SCHEMES, Terms, pdf_terms
from synthrec.synthesis.catalogue import PHASES, STEADY, Pdf


class _UnfittedCovariance(NamedTuple):
    """The covariance of a segment that has no fitted one, in shares of the square of its `spread_db`."""

    common: float = 0.3  # to all channels
    local: float = 0.6  # to channels near each other
    local_decay: float = 0.7  # with each channel between two
    independent: float = 0.1
    delta: float = 0.5  # of the first cepstrum
    delta_fall: float = 1.5  # the power of its number by which a cepstrum has less
    delta_floor: float = 0.012
    delta_delta: float = 0.3  # as a share of the delta's


UNFITTED = _UnfittedCovariance()


def _extended(parent: AcousticModel, child: AcousticModel) -> AcousticModel:
    """A child's mixtures replace those of its parent, and its terms add to the parent's."""
    return replace(
        child if child.mixtures else parent,
        mixtures=parent.mixtures | child.mixtures,
        manners=parent.manners | child.manners,
        terms=parent.terms + child.terms,
        first_pass=child.first_pass or parent.first_pass,
        is_adapted=bool(parent.first_pass and not child.first_pass),
    )


def _with_format_1(model: AcousticModel, corrections: dict[Pdf, np.ndarray], silence: str) -> AcousticModel:
    """Adds format 1's corrections as terms: the mean of each manner, to which other segments back off, and the rest.

    The silence's correction applies over the noise, so it becomes the offset of its one component.
    """
    mixtures = dict(model.mixtures)
    by_manner: dict[Pdf, list[np.ndarray]] = defaultdict(list)
    for (name, phase), correction in corrections.items():
        if name != silence:
            by_manner[model.manners[name], phase] += [correction] * ((name, phase) in mixtures)
        elif (name, phase) in mixtures:
            mixtures[name, phase] = mixtures[name, phase]._replace(offsets=correction[None])
    means = {pdf: np.mean(group or np.zeros((1, DIMENSIONS)), axis=0) for pdf, group in by_manner.items()}
    rest = {
        (name, phase): correction - means[model.manners[name], phase]
        for (name, phase), correction in corrections.items()
        if name != silence
    }
    terms = model.terms + pdf_terms(BY_MANNER, means) + pdf_terms(BY_SEGMENT, rest)
    return replace(model, mixtures=mixtures, terms=terms)


def _read_lineage(folders: Sequence[Path], silence: str, checked: bool) -> AcousticModel:
    """The model files of a library and of those that it extends, as one."""
    model = AcousticModel()
    corrections: dict[Pdf, np.ndarray] = {}
    for folder in reversed(folders):
        if (folder / MODEL_FILE).exists():
            child = read_model(folder / MODEL_FILE, checked)
            if isinstance(child, FormatOne):
                corrections |= child.corrections
                child = child.model
            model = _extended(model, child)
    return _with_format_1(model, corrections, silence)


def _unfitted_mixture(spread_db: float) -> Mixture:
    apart = np.abs(np.subtract.outer(np.arange(CHANNELS), np.arange(CHANNELS)))
    covariance = np.zeros((DIMENSIONS, DIMENSIONS))
    covariance[:CHANNELS, :CHANNELS] = (
        UNFITTED.common + UNFITTED.local * UNFITTED.local_decay**apart + UNFITTED.independent * (apart == 0)
    )
    deltas = UNFITTED.delta_floor + UNFITTED.delta / (1 + np.arange(DELTAS.delta_cepstra)) ** UNFITTED.delta_fall
    delta_deltas = UNFITTED.delta_delta * deltas[: DELTAS.delta_delta_cepstra]
    np.fill_diagonal(covariance[CHANNELS:, CHANNELS:], [*deltas, *delta_deltas])
    return single(spread_db**2 * covariance)


def _manner_mixture(model: AcousticModel, manner: str, phase: int) -> Mixture | None:
    """The mean over the segments of a manner. A fit keeps their components in the same order."""
    mixtures = [
        mixture for pdf, mixture in model.mixtures.items() if (model.manners[pdf[0]], pdf[1]) == (manner, phase)
    ]
    mixtures = [mixture for mixture in mixtures if len(mixture.covariances) == len(mixtures[0].covariances)]
    return Mixture(*(np.mean(part, axis=0) for part in zip(*mixtures, strict=True))) if mixtures else None


def _backoff_terms(backoff: Terms, own: Terms) -> Terms:
    """The terms of `backoff` that name no segment, for manners of which `own` has none."""
    general = [at for at, scheme in enumerate(SCHEMES) if "segment" not in scheme.subject + scheme.context]
    fitted = {own.names[at] for at in own.keys["subject"][own.keys["scheme"] == BY_MANNER]}
    is_wanted = np.array([name not in fitted for name in backoff.names])
    return backoff.where(np.isin(backoff.keys["scheme"], general) & is_wanted[backoff.keys["subject"]])


def load_model(library: Library, checked: bool = True) -> AcousticModel:
    """With a mixture for every phase of every segment: its own, else its manner's, else one from its `spread_db`.

    The start of a language fit is not `checked` for its input features, since the fit replaces it.
    """
    own = _read_lineage(library.folders, library.silence, checked)
    backoff = _read_lineage(library.backoff_folders, library.silence, checked)
    by_manner: dict[Pdf, Mixture | None] = {}
    mixtures = {}
    for name, segment in library.segments.items():
        for phase in range(PHASES) if segment.transition_states else [STEADY]:
            kind = (segment.manner, phase)
            if (name, phase) not in own.mixtures and kind not in by_manner:
                by_manner[kind] = _manner_mixture(own, *kind) or _manner_mixture(backoff, *kind)
            mixture = own.mixtures.get((name, phase)) or by_manner[kind]
            mixtures[name, phase] = mixture or _unfitted_mixture(segment.spread_db)

    first_pass = own.first_pass
    if first_pass is None:
        first_pass = backoff.first_pass or read_first_pass(find_library(DEFAULT_LIBRARY) / MODEL_FILE, checked)
        first_pass = first_pass and first_pass.as_backoff()
    # A library with no mixtures of its own holds at most a speaker's terms, which come on top of the back-off's.
    terms = own.terms + _backoff_terms(backoff.terms, own.terms if own.mixtures else Terms())
    return replace(
        own if own.mixtures else backoff,
        mixtures=mixtures,
        manners={name: segment.manner for name, segment in library.segments.items()},
        terms=terms,
        first_pass=first_pass,
    )
