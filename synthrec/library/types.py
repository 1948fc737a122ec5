"""A loaded library: every default filled in and every reference checked."""

from dataclasses import dataclass
from pathlib import Path

from synthrec.library.schema import LibraryData, Prosody, Rule, Transitions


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
    coarticulation: tuple[float, ...]
    duration_ms: tuple[float, ...]
    duration_spread: float
    spread_db: float
    where: str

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
    reduction: float
    reducible: frozenset[str]
    silence: str
    noises: dict[str, float]
    rules: tuple[Rule, ...]
    words: dict[str, list[str]]
    backoff_folders: tuple[Path, ...]  # of the library named by `spreads_from`, and of those that it extends

    def is_pause(self, segment: str) -> bool:
        return segment == self.silence or segment in self.noises
