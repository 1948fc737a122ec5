"""One segment's prototype, for looking at."""

import numpy as np

from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.library.types import Library, Speaker
from synthrec.model import corrections
from synthrec.model.parameters import AcousticModel
from synthrec.settings import Settings
from synthrec.synthesis.catalogue import STEADY, unit_of
from synthrec.synthesis.contexts import Inventory
from synthrec.synthesis.prototypes import Prototyper, sound_controls


def segment_spectra(library: Library, model: AcousticModel, name: str, voice: Speaker) -> tuple[np.ndarray, np.ndarray]:
    """The levels of its steady state out of context: as synthesised, and with its corrections."""
    inventory = Inventory(library, Settings())
    inventory.steady(unit_of(inventory.index[name]))
    catalogue = inventory.catalogue()
    (plain,) = Prototyper(library, voice, BarkFrontend(), Settings()).levels_db(
        sound_controls(catalogue.sounds, library, True)
    )
    by_context = corrections.context_sums(catalogue.prototypes, library, model.second_pass)
    by_voice = corrections.voice_sums([(name, STEADY)], [voice], library, model.second_pass)
    bounded = corrections.bounded_spectra(by_context, corrections.BOUNDS.context_db)
    bounded += corrections.bounded_spectra(by_voice, corrections.BOUNDS.voice_db)
    return plain, plain + bounded[0, 0]
