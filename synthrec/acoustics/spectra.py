"""One segment's prototype, for looking at."""

import numpy as np

from synthrec.acoustics import corrections
from synthrec.acoustics.prototypes import Prototyper, sound_controls
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.library.arrays import STEADY, Spreads
from synthrec.library.model import Library, Speaker
from synthrec.network.contexts import Inventory
from synthrec.settings import Settings


def segment_spectra(library: Library, spreads: Spreads, name: str, voice: Speaker) -> tuple[np.ndarray, np.ndarray]:
    """The levels of its steady state out of context: as synthesised, and with its corrections."""
    inventory = Inventory(library, Settings())
    inventory.steady(2 * inventory.index[name])
    catalogue = inventory.catalogue()
    (plain,) = Prototyper(library, voice, BarkFrontend(), Settings()).levels_db(
        sound_controls(catalogue.sounds, library, True)
    )
    by_context = corrections.context_keys(catalogue, library).sums(spreads.terms)
    by_voice = corrections.voice_keys([(name, STEADY)], [voice.name], library).sums(spreads.terms)
    bounded = corrections.bounded_spectra(by_context, corrections.MAX_CORRECTION_DB)
    bounded += corrections.bounded_spectra(by_voice, corrections.MAX_VOICE_CORRECTION_DB)
    return plain, plain + bounded[0, 0]
