"""A loaded library: every default filled in and every reference checked."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from synthrec.library.diacritics import Symbols
from synthrec.library.schema import Articulation, LibraryData, Prosody, Rule, Transitions

_MOST_UNDERSHOOT = 0.4
_VOWEL_TRANSITION_MS = 100.0  # the least; an approximant moves faster


@dataclass(frozen=True)
class Branch:
    level_db: float
    poles_hz: tuple[float, ...]
    pole_bandwidths_hz: tuple[float, ...]
    zeros_hz: tuple[float, ...]
    zero_bandwidths_hz: tuple[float, ...]


@dataclass(frozen=True)
class Segment:
    """One articulatory target: a simple phoneme (`iy`) or a part of one (`t.burst`)."""

    name: str
    manner: str  # its class
    place: str
    excitation: str
    transition_ms: float
    transition_states: int
    has_formants: bool  # without them it does not pull on its neighbours
    formants_hz: tuple[float, ...]
    bandwidths_hz: tuple[float, ...]
    voice_db: float
    aspiration_db: float
    tilt_db: float
    nasal: Branch | None
    frication: Branch | None
    nasality: float
    laterality: float
    secondary_shift_hz: tuple[float, ...]  # of F1 to F3, by palatalisation and velarisation
    trill_db: float
    coarticulation: tuple[float, ...]
    f1_locus_hz: float  # 0 if the F1 that is written is the target
    duration_ms: tuple[float, ...]
    duration_spread: float
    spread_db: float
    where: str

    @property
    def _undershoot(self) -> float:
        """The share of the way from the target to the locus that the written F1 has gone."""
        return min(sum(self.coarticulation), _MOST_UNDERSHOOT) if self.f1_locus_hz else 0.0

    @property
    def targets_hz(self) -> tuple[float, ...]:
        """The formants before coarticulation, with the secondary articulations."""
        first, *others = self.formants_hz
        if share := self._undershoot:
            first = max(round((first - share * self.f1_locus_hz) / (1 - share)), first / 2)
        moved = (hz + shift for hz, shift in zip((first, *others), self.secondary_shift_hz, strict=False))
        return (*moved, *self.formants_hz[3:])

    def with_targets(self, targets_hz: tuple[float, ...]) -> "Segment":
        """Of a segment without secondary articulations."""
        first, *others = targets_hz
        measured = first + self._undershoot * (self.f1_locus_hz - first)
        whole, finer = (replace(self, formants_hz=(round(float(measured), digits), *others)) for digits in (0, 1))
        return whole if whole.targets_hz[0] == first else finer

    @property
    def is_vowel(self) -> bool:
        """By its values, not by the name of its class: an open, voiced tract that moves slowly."""
        return (
            self.excitation == "voiced"
            and not (self.nasal or self.frication)
            and self.transition_ms >= _VOWEL_TRANSITION_MS
        )

    @property
    def is_loud_noise(self) -> bool:
        """It does not come from the speaker, and adapts on its own."""
        return self.excitation == "foreign"


@dataclass(frozen=True)
class Speaker:
    """An entry of `voices`."""

    name: str
    scale: float
    pitch_hz: float
    source_db: tuple[float, ...]


@dataclass(frozen=True)
class Pulse:
    period_ms: float
    tp_ms: float
    te_ms: float
    ta_ms: float


@dataclass(frozen=True)
class Library:
    name: str
    folders: tuple[Path, ...]  # its own, then those that it extends
    data: LibraryData  # as written, with `extends` merged in
    segments: dict[str, Segment]
    phonemes: dict[str, tuple[str, ...]]  # the segments of each
    labels: dict[str, frozenset[str]]  # the names by which rules may refer to each phoneme
    voices: tuple[Speaker, ...]
    pulse: Pulse
    channel_db: tuple[float, ...]
    neutral_hz: tuple[float, ...]
    neutral_bandwidths_hz: tuple[float, ...]
    transitions: Transitions
    prosody: Prosody
    articulation: Articulation
    reduction: float
    reducible: frozenset[str]
    silence: str
    noises: dict[str, float]
    rules: tuple[Rule, ...]
    words: dict[str, list[str]]  # transcriptions in its phonemes, which may have weights
    model_folders: tuple[Path, ...]  # of the library that is named by `spreads_from`, and of those that it extends

    @cached_property
    def symbols(self) -> Symbols:
        return Symbols(self.data)

    def is_pause(self, segment: str) -> bool:
        return segment == self.silence or segment in self.noises

    def sounds_as_pause(self, segment: Segment) -> bool:
        is_long_silence = segment.excitation == "silent" and segment.duration_ms[1] >= self.prosody.pause_ms
        return self.is_pause(segment.name) or is_long_silence
