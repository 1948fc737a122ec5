"""The acoustic half of a compiled network: every prototype in every voice, and their distances."""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.adaptation import shapes
from synthrec.acoustics.metric import Metric, make_metric
from synthrec.acoustics.prototypes import Prototyper, chosen_voices
from synthrec.errors import SynthrecError
from synthrec.frontend.base import Frontend
from synthrec.frontend.framing import STEP_MS
from synthrec.kernels.lanes import aligned, padded
from synthrec.library.spreads import CHANNELS, PHASES, STEADY, Key, Spreads
from synthrec.network.contexts import Inventory, sound_controls

PREVIOUS, SOUND, FOLLOWING, CLASS = range(4)


class Prototypes(NamedTuple):
    power: np.ndarray  # float32 [voices, sounds, padded channels]
    parts: np.ndarray  # int32 [prototypes, 4]: PREVIOUS, SOUND, FOLLOWING, CLASS
    rates: np.ndarray  # float32 [prototypes, 2]: see `_rates`


def _rates(frames: np.ndarray) -> np.ndarray:
    """Expected slope is rate 0 times (following - previous); curvature, rate 1 times their bend about the sound.

    A state changes by half that difference while it lasts, and the regression window smears short states.
    """
    length = np.hypot(frames, 1.5)
    return np.stack([0.5 / length, 1 / (length * (length + 1.5) + 2)], axis=1).astype(np.float32)


class Acoustics:
    """Read-only once made, but for the metrics, which are made on first use and never change."""

    def __init__(self, inventory: Inventory, frontend: Frontend, spreads: Spreads | None) -> None:
        self.library, self.settings = library, settings = inventory.library, inventory.settings
        self.centres_hz, self.spreads = frontend.centres_hz, spreads
        channels = len(self.centres_hz)
        if spreads is not None and channels != CHANNELS:
            raise SynthrecError("distance=statistical needs bands=wide, for which the spreads are made")
        self.voices = chosen_voices(library, settings)
        scales = np.array([voice.scale for voice in self.voices])
        self.middle_voice = int(np.argsort(scales, kind="stable")[(len(scales) - 1) // 2])
        self.sounds = np.array(list(inventory.sounds))
        controls = sound_controls(self.sounds, library, settings.coarticulation)
        power = aligned((len(self.voices), len(controls), padded(channels)))
        for row, voice in zip(power, self.voices, strict=True):
            row[:, :channels] = 10 ** (Prototyper(library, voice, frontend, settings).levels_db(controls) / 10)
        table = np.array(list(inventory.prototypes))
        segment, phase = table[:, 3:5].astype(int).T
        if spreads is None:  # the distance then depends on the excitation alone, so one class serves for each
            excitations = [one.excitation for one in inventory.segments]
            segment, phase = np.array([excitations.index(kind) for kind in excitations])[segment], STEADY
        codes, class_of = np.unique(len(PHASES) * segment + phase, return_inverse=True)
        self.classes: list[Key] = [
            (inventory.segments[code // len(PHASES)].name, code % len(PHASES)) for code in codes.tolist()
        ]
        parts = np.column_stack([table[:, :3], class_of]).astype(np.int32)
        self.prototypes = Prototypes(power, parts, _rates(table[:, 5] / STEP_MS))
        self._metrics: dict[tuple[int, int], Metric] = {}
        self.whole_band = self.metric((0, channels))

    def adaptation_shapes(self) -> np.ndarray:
        """[classes, channels, terms]: what each term of the adaptation adds to a mean, in dB."""
        kinds = [self.library.segments[name].excitation for name, _ in self.classes]
        return np.array([shapes(kind, self.centres_hz, self.library.pulse, self.settings) for kind in kinds])

    def metric(self, band: tuple[int, int]) -> Metric:
        if band not in self._metrics:
            self._metrics[band] = make_metric(
                self.classes, self.library, self.spreads, self.centres_hz, band, self.settings
            )
        return self._metrics[band]
