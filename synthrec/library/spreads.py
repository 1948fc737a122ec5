"""The spreads and corrections that take effect in a library: its own, inherited, borrowed or guessed."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from synthrec.frontend.dynamics import CURVATURE_TERMS, SLOPE_TERMS
from synthrec.library.arrays import (
    ARRAY_FILE,
    PHASES,
    STEADY,
    FormatOne,
    Mixture,
    Spreads,
    read_arrays,
    read_coarse_of,
    single,
)
from synthrec.library.coarse import Class, Coarse
from synthrec.library.load import DEFAULT_LIBRARY, find_library
from synthrec.library.model import Library
from synthrec.library.terms import BY_MANNER, BY_SEGMENT, CHANNELS, DIMENSIONS, SCHEMES, Terms, class_terms


def _over(base: Spreads, change: Spreads) -> Spreads:
    """Mixtures replace those of the parent, and terms add to its terms."""
    whole = change if change.mixtures else base
    return replace(
        whole,
        mixtures=base.mixtures | change.mixtures,
        manners=base.manners | change.manners,
        terms=base.terms + change.terms,
        coarse=change.coarse or base.coarse,
        is_adapted=bool(base.coarse and not change.coarse),
    )


def _migrated(spreads: Spreads, corrections: dict[Class, np.ndarray], silence: str) -> Spreads:
    """Format 1's corrections as terms: each manner's mean, which other segments borrow, and the rest.

    The silence's correction applies over the noise, so it becomes the offset of its one component.
    """
    mixtures = dict(spreads.mixtures)
    groups: dict[Class, list[np.ndarray]] = defaultdict(list)
    for (name, phase), correction in corrections.items():
        if name != silence:
            groups[spreads.manners[name], phase] += [correction] * ((name, phase) in mixtures)
        elif (name, phase) in mixtures:
            mixtures[name, phase] = mixtures[name, phase]._replace(offsets=correction[None])
    means = {key: np.mean(group or np.zeros((1, DIMENSIONS)), axis=0) for key, group in groups.items()}
    rest = {
        (name, phase): correction - means[spreads.manners[name], phase]
        for (name, phase), correction in corrections.items()
        if name != silence
    }
    terms = spreads.terms + class_terms(BY_MANNER, means) + class_terms(BY_SEGMENT, rest)
    return replace(spreads, mixtures=mixtures, terms=terms)


def _read_all(folders: Sequence[Path], silence: str) -> Spreads:
    merged, corrections = Spreads(), dict[Class, np.ndarray]()
    for folder in reversed(folders):
        if (folder / ARRAY_FILE).exists():
            own = read_arrays(folder / ARRAY_FILE)
            if isinstance(own, FormatOne):
                corrections |= own.corrections
            merged = _over(merged, own.spreads if isinstance(own, FormatOne) else own)
    return _migrated(merged, corrections, silence)


def _guess(spread_db: float) -> Mixture:
    """From one figure: neighbouring channels vary together, and change is smoother than level."""
    distance = np.abs(np.subtract.outer(np.arange(CHANNELS), np.arange(CHANNELS)))
    scatter = np.zeros((DIMENSIONS, DIMENSIONS))
    scatter[:CHANNELS, :CHANNELS] = 0.3 + 0.6 * 0.7**distance + 0.1 * (distance == 0)
    change = 0.012 + 0.5 / (1 + np.arange(SLOPE_TERMS)) ** 1.5
    np.fill_diagonal(scatter[CHANNELS:, CHANNELS:], [*change, *(0.3 * change[:CURVATURE_TERMS])])
    return single(spread_db**2 * scatter)


def _typical(lender: Spreads, manner: str, phase: int) -> Mixture | None:
    """The mean mixture of a manner. A fit keeps the components of its segments in step."""
    kin = [one for (name, own), one in lender.mixtures.items() if own == phase and lender.manners[name] == manner]
    kin = [one for one in kin if len(one.scatters) == len(kin[0].scatters)]
    return Mixture(*(np.mean(part, axis=0) for part in zip(*kin, strict=True))) if kin else None


def _lent_terms(lender: Terms, own: Terms) -> Terms:
    """The terms that name no segment, for manners of which the borrower has none."""
    general = [at for at, scheme in enumerate(SCHEMES) if "segment" not in scheme.subject + scheme.context]
    fitted = {own.names[at] for at in own.keys["subject"][own.keys["scheme"] == BY_MANNER]}
    wanted = np.array([name not in fitted for name in lender.names])
    return lender.where(np.isin(lender.keys["scheme"], general) & wanted[lender.keys["subject"]])


def _borrowed_coarse(lender: Spreads) -> Coarse | None:
    """The background and the manners' mixtures: the lender's, or else those of the default library."""
    coarse = lender.coarse or read_coarse_of(find_library(DEFAULT_LIBRARY) / ARRAY_FILE)
    return coarse and coarse.lent()


def load_spreads(library: Library) -> Spreads:
    """A mixture for every phase of every segment: its own, else its manner's, else a guess."""
    own, lender = (_read_all(folders, library.silence) for folders in (library.folders, library.lenders))
    borrowed: dict[Class, Mixture | None] = {}
    mixtures = {}
    for name, segment in library.segments.items():
        for phase in range(len(PHASES)) if segment.transition_states else [STEADY]:
            kind = (segment.manner, phase)
            if (name, phase) not in own.mixtures and kind not in borrowed:
                borrowed[kind] = _typical(own, *kind) or _typical(lender, *kind)
            mixtures[name, phase] = own.mixtures.get((name, phase)) or borrowed[kind] or _guess(segment.spread_db)
    # A library with no mixtures of its own holds at most a speaker's changes, which come on top of the lender's.
    terms = own.terms + _lent_terms(lender.terms, own.terms if own.mixtures else Terms())
    manners = {name: segment.manner for name, segment in library.segments.items()}
    coarse = own.coarse or _borrowed_coarse(lender)
    return replace(own if own.mixtures else lender, mixtures=mixtures, manners=manners, terms=terms, coarse=coarse)
