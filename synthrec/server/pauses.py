"""Settings of the interpreter for a process that must answer promptly for hours."""

import gc
import sys

YOUNG_OBJECTS = 20_000  # between collections


def keep_pauses_short(switch_s: float) -> None:
    """Threads take turns every `switch_s`. The collector goes often, and passes over all that is loaded by now."""
    sys.setswitchinterval(switch_s)
    gc.collect()
    gc.freeze()
    gc.set_threshold(YOUNG_OBJECTS, 2, 2)
