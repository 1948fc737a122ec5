"""How the search changes where the first pass's model suits the library or the speaker less well."""

from typing import NamedTuple

from synthrec.model.parameters import AcousticModel
from synthrec.settings import Settings


class SearchScales(NamedTuple):
    """The numbers are factors on the settings, but for `extra_components`."""

    is_backed_off: bool = False  # the first pass then never decides alone
    beam: float = 1.0  # on the beams of both passes, and the margins around an utterance
    lattice_beam: float = 1.0
    first_pass_weight: float = 1.0
    early_rejection: float = 0.1  # on the least confidence: a first-pass result under that gets no second pass
    extra_components: int = 0  # are scored in the second pass


MATCHED = SearchScales()
# The first pass has mixtures by manner only, or lacks its corrections.
BACKED_OFF = SearchScales(is_backed_off=True, beam=2.5, lattice_beam=7.2, first_pass_weight=2.0, early_rejection=0.01)
# The second pass is adapted to a speaker, and the first pass is not.
UNADAPTED = SearchScales(beam=1.5, lattice_beam=3.6, extra_components=1)


def choose_scales(model: AcousticModel, settings: Settings) -> SearchScales:
    if not (model.first_pass and model.first_pass.by_segment) or settings.mean_correction == "off":
        return BACKED_OFF
    return UNADAPTED if model.is_adapted else MATCHED
