"""Every option of recognition, declared once with its default, range and help."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from synthrec.errors import SynthrecError, suggest

FRONTENDS = ("bark", "excitation", "fbank", "mfcc", "plp", "mrcc", "ddr")
NORMALISATIONS = ("none", "cmn", "cvn", "running-cmn", "running-cvn")
MIN_CONFIDENCE = {"default": 0.2, "paper": 0.0}  # the paper has no rejection
SPOT_CONFIDENCE = 0.55
MAX_NBEST = 100
_SWITCH = {"on": True, "true": True, "yes": True, "1": True, "off": False, "false": False, "no": False, "0": False}


def _option(default: Any, about: str, *allowed: Any) -> Any:
    """`allowed` holds the choices of a text option, or the two limits of a number."""
    return field(default=default, metadata={"about": about, "allowed": allowed})


@dataclass(frozen=True)
class Settings:
    # Analysis
    frontend: str = _option("bark", "the analysis; the same as --frontend", *FRONTENDS)
    excitation_window_ms: float = _option(10.0, "length of the `excitation` front end's window", 5, 25)
    fricative_window_ms: float = _option(0.0, "its length in fricatives; 0 keeps the same", 0, 25)
    excitation_synchronous: bool = _option(True, "off centres its windows on each step instead, for comparison")
    ddr_centre: int = _option(62, "the `ddr` window's peak, in lags at 8 kHz; 135 for HASE", 0, 255)
    ddr_width: int = _option(200, "its width; 240 for HASE", 8, 512)
    endpointing: bool = _option(True, "cut a file into utterances at pauses; live audio is always cut")
    bands: str = _option("wide", "the Bark bank: overlapping channels, or the paper's 16", "wide", "paper")
    spectral_masking: bool = _option(False, "raise a channel to 10 dB under its weaker neighbour")
    level_step_db: float = _option(0.0, "round levels to this step; 0 does not round", 0, 10)
    forward_masking: bool = _option(False, "let a loud frame mask the frames after it")
    intensity_normalisation: bool = _option(True, "shift each utterance to the level of the prototypes")
    noise_compensation: str = _option(
        "add", "add the noise to the prototypes, or take the maximum with it", "add", "max", "off"
    )
    floor_db: float = _option(-55.0, "under this a channel counts as silent, however clean the recording", -120, 0)
    noise_tracking: bool = _option(True, "let the noise floor rise and fall within an utterance")
    echo_compensation: bool = _option(True, "in the second look, count the room's echo as noise")
    missing_bands: bool = _option(True, "leave bands that the recording lacks out of the match")
    # Network
    voices: str = _option("all", "`all`, `reference`, or the name of one voice")
    fa_hz: float = _option(0.0, "corner of the reference voice source; 0 takes the library's", 0, 16000)
    harmonics: bool = _option(True, "weight voiced prototypes by where the voice's harmonics fall")
    optional_pronunciations: bool = _option(True, "allow every variant of a word, not just the first")
    reduction: bool = _option(True, "move unstressed short vowels toward neutral")
    coarticulation: bool = _option(True, "move steady states toward their neighbours")
    transitions: bool = _option(True, "insert interpolated states at boundaries")
    skip_arcs: bool = _option(True, "let a path jump a transition state")
    skip_penalty: float = _option(3.5, "cost of that jump", 0, 1e6)
    pauses: bool = _option(True, "allow silence between words")
    noise_states: bool = _option(True, "allow clicks, breaths and murmur in pauses")
    duration_limits: bool = _option(True, "keep each state between its least and greatest length")
    duration_weight: float = _option(2.5, "weight of the duration densities; 0 makes them uniform", 0, 1e6)
    speaking_rate: bool = _option(True, "stretch the duration densities by each path's own speaking rate")
    grammar_weight: float = _option(3.0, "weight of the probabilities in grammar and rules", 0, 1e6)
    word_penalty: float = _option(0.0, "cost of each word; more gives fewer insertions", 0, 1e6)
    branching_weight: float = _option(
        30.0, "further cost of a word, times the logarithm of the choice after it", 0, 1e6
    )
    # Match
    distance: str = _option(
        "statistical", "Student's t under each segment's spread, or squared dB", "statistical", "euclidean"
    )
    covariances: str = _option("full", "each class's own, or diagonal under one shared transform", "full", "shared")
    components: int = _option(
        2, "how many of a class's components are scored: the likeliest in that voice and noise", 1, 16
    )
    slopes: bool = _option(True, "match spectral slope and curvature over time too (statistical distance)")
    mean_correction: bool = _option(True, "add the fitted corrections to each prototype (statistical distance)")
    source_adaptation: str = _option(
        "balance", "what each path tracks of the voice source", "off", "level", "balance", "fa"
    )
    frame_normalisation: str = _option(
        "off",
        "in place of tracking, shift every frame, every sound frame, or those within limits",
        *("off", "all", "sound", "limited"),
    )
    voiced_tau_ms: float = _option(200.0, "time constant of voiced level and balance", 10, 1e9)
    unvoiced_tau_ms: float = _option(50.0, "time constant of the unvoiced level", 10, 1e9)
    pivot_hz: float = _option(1000.0, "where spectral balance pivots", 300, 8000)
    channel_correction: bool = _option(True, "let each path estimate the response of microphone and room")
    # Search
    first_beam: float = _option(
        50.0, "the first pass's beam in nats; half or less for single words and their loops", 1, math.inf
    )
    lattice_beam: float = _option(10.0, "the second look keeps to first-pass paths this close to the best", 0, math.inf)
    first_pass_weight: float = _option(0.5, "weight of the first pass's costs in the second look", 0, 100)
    second_look: bool = _option(True, "let the second look find the room and the voices, if the library has mixtures")
    beam: float = _option(130.0, "drop paths that cost this much more than the best; inf drops none", 1e-3, math.inf)
    quiet_beam: float = _option(1.0, "share of the beam in quiet frames, where all weak sounds match alike", 0.01, 1)
    steady_db: float = _option(0.0, "take two frames in one step where the spectrum changes less than this", 0, 100)
    retry_below: float = _option(0.0, "has no effect: no search is repeated for a low confidence", 0, 1)
    max_active: int = _option(2500, "most paths kept a frame, unless the beam is inf", 10, 1e8)

    def for_alignment(self) -> "Settings":
        """A known text has few paths, so a wide beam costs little."""
        wider = {name: 4 * getattr(self, name) for name in ("beam", "first_beam", "lattice_beam")}
        return replace(self, **wider, quiet_beam=1.0, steady_db=0.0, max_active=max(self.max_active, 8000))

    def changed(self, changes: Mapping[str, object]) -> "Settings":
        """A copy with changes, each given as a value or as the text of `--set`."""
        known = {item.name: item for item in fields(self)}
        values: dict[str, Any] = {}
        for name, given in changes.items():
            key = name.replace("-", "_")
            if key not in known:
                raise SynthrecError(
                    f"there is no setting {name!r}{suggest(key, known)}; `synthrec settings` lists them"
                )
            values[key] = _parse(key, known[key].type, known[key].metadata["allowed"], given)
        return replace(self, **values)


def _parse(key: str, kind: Any, allowed: tuple[Any, ...], given: object) -> Any:
    text = "off" if given is False else str(given).strip()
    if kind is bool:
        if text.lower() not in _SWITCH:
            raise SynthrecError(f"{key} must be on or off, not {text!r}")
        return _SWITCH[text.lower()]
    if kind is str:
        if allowed and text not in allowed:
            raise SynthrecError(f"{key} must be one of {', '.join(allowed)}, not {text!r}")
        return text
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not allowed[0] <= number <= allowed[1]:
        raise SynthrecError(f"{key} must be a number from {allowed[0]:g} to {allowed[1]:g}, not {text!r}")
    return kind(number)


PRESETS = {
    "default": Settings(),
    "paper": Settings(
        bands="paper",
        spectral_masking=True,
        level_step_db=1.0,
        noise_compensation="max",
        floor_db=-42.0,
        voices="reference",
        harmonics=False,
        skip_penalty=500.0,
        noise_states=False,
        duration_weight=0.0,
        grammar_weight=1000.0,
        word_penalty=2000.0,
        branching_weight=0.0,
        speaking_rate=False,
        second_look=False,
        lattice_beam=math.inf,
        first_pass_weight=0.0,
        noise_tracking=False,
        distance="euclidean",
        slopes=False,
        mean_correction=False,
        voiced_tau_ms=90.0,
        unvoiced_tau_ms=30.0,
        channel_correction=False,
        beam=6500.0,
        steady_db=2.5,
        quiet_beam=0.8,
        max_active=8000,
    ),
}


def make_settings(preset: str = "default", changes: Mapping[str, object] | None = None) -> Settings:
    if preset not in PRESETS:
        raise SynthrecError(f"there is no preset {preset!r}; choose {' or '.join(PRESETS)}")
    return PRESETS[preset].changed(changes or {})
