"""How the search changes where the first pass is known to suit the speech less well. No library of YAML changes it."""

from typing import NamedTuple

from synthrec.model.parameters import AcousticModel
from synthrec.settings import Settings


class SearchScales(NamedTuple):
    """The numbers are factors on the settings, but for `extra_components`."""

    beam: float = 1.0  # on the beams of both passes, and the margins around an utterance
    lattice_beam: float = 1.0
    extra_components: int = 0  # are scored in the second pass


MATCHED = SearchScales()
# The second pass is adapted to a speaker, or `mean_correction=off` has taken away the first pass's offsets.
MISMATCHED = SearchScales(beam=1.5, lattice_beam=3.6, extra_components=1)


def choose_scales(model: AcousticModel, settings: Settings) -> SearchScales:
    return MISMATCHED if model.is_adapted or settings.mean_correction == "off" else MATCHED
