"""Sounds to control rows, and those to the channel levels that the front end would measure of them."""

import numpy as np

from synthrec.errors import SynthrecError
from synthrec.frontend.bands import voicing_level_db
from synthrec.frontend.base import Frontend
from synthrec.frontend.framing import BIN_HZ, FRAME_SHIFT, in_batches, to_db
from synthrec.frontend.masking import shape_levels
from synthrec.library.schema import OFF_DB
from synthrec.library.types import Library, Speaker
from synthrec.settings import Settings
from synthrec.synthesis import controls as c
from synthrec.synthesis.catalogue import NONE
from synthrec.synthesis.spectrum import Synthesiser, curve
from synthrec.synthesis.waveform import steady


def chosen_voices(library: Library, settings: Settings) -> tuple[Speaker, ...]:
    named = {voice.name: (voice,) for voice in library.voices} | {
        "all": library.voices,
        "reference": library.voices[:1],
    }
    if settings.voices not in named:
        raise SynthrecError(f"{library.name} has no voice {settings.voices!r}; choose from {', '.join(named)}")
    return named[settings.voices]


def find_voice(library: Library, name: str | None) -> Speaker:
    return chosen_voices(library, Settings(voices=name or "reference"))[0]


def sound_controls(
    sounds: np.ndarray, library: Library, coarticulation: bool, table: np.ndarray | None = None
) -> np.ndarray:
    """Control rows for sounds given as an array of SOUND. `table` replaces the library's targets."""
    segments = library.segments.values()
    table = (c.control_table(segments) if table is None else table).repeat(2, axis=0)  # a row for each unit
    reduced = table[1::2, c.FORMANTS]
    reduced += library.reduction * (np.array(library.neutral_hz) - reduced)
    if not coarticulation:
        table[:, [c.PULL_LEFT, c.PULL_RIGHT]] = 0
    has_formants = np.array([segment.has_formants for segment in segments]).repeat(2)
    unit, left, right, share, progress = (sounds[name] for name in ("unit", "left", "right", "share", "progress"))
    own = table[unit]
    rows = c.blend(own, table[np.maximum(left, right)], share)
    for other, mine, theirs in ((left, c.PULL_LEFT, c.PULL_RIGHT), (right, c.PULL_RIGHT, c.PULL_LEFT)):
        pull = own[:, mine] + progress * (1 - table[other, theirs] - own[:, mine])
        pull = np.where(has_formants[unit], pull, 1.0) * ((other != NONE) & has_formants[other])
        rows[:, c.FORMANTS] += pull[:, None] * (table[other, c.FORMANTS] - own[:, c.FORMANTS])
    return rows


def harmonic_density(pitch_hz: float, pitch_spread: float) -> np.ndarray:
    """The share of voiced power in each bin, averaged over the pitches of a voice; 1 far above them."""
    centres = pitch_hz * np.arange(1, 2 * BIN_HZ[-1] / pitch_hz)[:, None]
    widths = np.maximum(pitch_spread * centres, BIN_HZ[1] / 2)
    density = (np.exp(-0.5 * ((BIN_HZ - centres) / widths) ** 2) / widths).sum(axis=0)
    return (density / density[len(density) // 2]).astype(np.float32)


class Prototyper:
    """Levels are relative to the voicing level of this voice's neutral vowel, as an utterance's are."""

    def __init__(self, library: Library, voice: Speaker, frontend: Frontend, settings: Settings) -> None:
        self._frontend = frontend
        self._settings = settings
        self._synthesiser = Synthesiser(library, voice, BIN_HZ, settings.fa_hz)
        self._pitch_spread = library.prosody.pitch_spread
        self._harmonics = harmonic_density(voice.pitch_hz, self._pitch_spread) if settings.harmonics else np.float32(1)
        neutral = np.zeros((1, c.WIDTH))
        neutral[0, c.FORMANTS] = library.neutral_hz
        neutral[0, c.BANDWIDTHS] = library.neutral_bandwidths_hz
        neutral[0, c.LEVELS] = 0, OFF_DB, OFF_DB, OFF_DB
        # The reference level leaves out the channel and the source curve, so that those can shift the level too.
        plain = self._synthesiser.branches(neutral).vocalic / curve(np.add(library.channel_db, voice.source_db), BIN_HZ)
        self._gain_db = -np.float32(voicing_level_db(self._analyse(plain, 0 * plain), frontend.centres_hz)[0])

    def _analyse(self, voiced: np.ndarray, noise: np.ndarray) -> np.ndarray:
        frontend = self._frontend
        if not frontend.needs_waveform:
            return frontend.expect(voiced * self._harmonics + noise)
        pitches = self._synthesiser.voice.pitch_hz * (1 + self._pitch_spread * np.array([-1, 0, 1]))
        powers = [frontend.expect(steady(voiced, noise, pitch, frontend.length + 2 * FRAME_SHIFT)) for pitch in pitches]
        return 10 ** (np.mean(to_db(np.array(powers)), axis=0) / 10)

    def _power(self, controls: np.ndarray) -> np.ndarray:
        made = self._synthesiser.branches(controls)
        if self._settings.branches == "max":
            none = np.zeros_like(made.vocalic)
            parts = ((made.vocalic, none), (made.nasal, none), (none, made.aspiration), (none, made.fricative))
            return np.maximum.reduce([self._analyse(*part) for part in parts])
        return self._analyse(made.vocalic + made.nasal, made.aspiration + made.fricative)

    def levels_db(self, controls: np.ndarray) -> np.ndarray:
        """[sounds, channels]"""
        levels = to_db(in_batches(self._power, controls)) + self._gain_db
        return shape_levels(levels, self._settings.spectral_masking, self._settings.level_step_db)
