"""Every option of recognition, declared once with its default, the pass that it acts on, its help and its range."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from synthrec.errors import SynthrecError, suggest

FRONTENDS = ("bark", "excitation", "fbank", "mfcc", "plp", "mrcc", "ddr")
NORMALISATIONS = ("none", "cmn", "cvn", "running-cmn", "running-cvn")
MAX_NBEST = 100
_SWITCH = {"on": True, "true": True, "yes": True, "1": True, "off": False, "false": False, "no": False, "0": False}


def _option(acts_on: str, default: Any, about: str, *allowed: Any) -> Any:
    """`allowed` holds the choices of a text option, or the two limits of a number."""
    return field(default=default, metadata={"pass": acts_on, "about": about, "allowed": allowed})


def _both(default: Any, about: str, *allowed: Any) -> Any:
    return _option("both", default, about, *allowed)


def _first(default: Any, about: str, *allowed: Any) -> Any:
    return _option("first", default, about, *allowed)


def _second(default: Any, about: str, *allowed: Any) -> Any:
    return _option("second", default, about, *allowed)


@dataclass(frozen=True)
class Settings:
    # Analysis
    frontend: str = _both("bark", "the analysis; the same as --frontend", *FRONTENDS)
    excitation_window_ms: float = _both(10.0, "length of the `excitation` front end's window", 5, 25)
    fricative_window_ms: float = _both(0.0, "its length in fricatives; 0 keeps the same", 0, 25)
    excitation_synchronous: bool = _both(True, "off centres its windows on each frame instead, for comparison")
    ddr_centre: int = _both(62, "the `ddr` window's peak, in lags at 8 kHz; 135 for HASE", 0, 255)
    ddr_width: int = _both(200, "its width; 240 for HASE", 8, 512)
    bands: str = _both("wide", "the Bark bank: overlapping channels, or the paper's 16", "wide", "paper")
    dereverberation: bool = _both(True, "subtract the late echo of a live room; under bands=paper, in the first pass")

    # Grammar and pronunciations
    optional_pronunciations: bool = _both(True, "allow every variant of a word, not just the first")
    pauses: bool = _both(True, "allow silence between words")
    grammar_weight: float = _both(3.0, "weight of the probabilities in grammar and rules", 0, 1e6)
    word_penalty: float = _both(0.0, "cost of each word; more gives fewer insertions", 0, 1e6)
    branching_weight: float = _both(30.0, "further cost of a word, times the logarithm of the choice after it", 0, 1e6)
    mean_correction: str = _both(
        "on",
        "add the fitted corrections to the synthetic means; the second pass needs distance=statistical for that",
        *("on", "first-pass", "off"),
    )
    max_active: int = _both(
        2500, "most paths kept at a time: 60% of it in the first pass, more in a widened second pass", 10, 1e8
    )

    # The first pass
    endpointing: bool = _first(True, "cut a file into utterances at pauses; live audio and --spot always do")
    cost_per_nat: float = _first(6.0, "how much of the costs of grammar and words counts as one nat", 1e-3, 1e9)
    first_beam: float = _first(50.0, "the beam in nats; half of it for a short list of words, or its loop", 1, math.inf)
    forced_beam: float = _first(0.5, "the share that takes the place of that half under a forced choice", 0.01, 1)
    steady_steps: int = _first(4, "in steady background noise, score one step in so many; 1 scores all", 1, 16)
    fillers: bool = _first(True, "pass over the language's polite words and hesitations, unless a choice is forced")
    nearest_talker: bool = _first(True, "take speech far weaker than the loudest for background; needs endpointing")
    min_confidence: float = _first(0.2, "the default of --min-confidence, except with --spot", 0, 1)

    # The second pass: its features
    second_pass: bool = _second(True, "off keeps the first pass's words and times; align and explain still search")
    spectral_masking: bool = _second(False, "raise a channel to 10 dB under its weaker neighbour")
    level_step_db: float = _second(0.0, "round levels to this step; 0 does not round", 0, 10)
    forward_masking: bool = _second(False, "let a loud frame mask the frames after it")
    intensity_normalisation: bool = _second(True, "shift each utterance to the level of the prototypes")
    level_over: str = _second("words", "measure that level over the first pass's words, or over all", "words", "all")
    transient_ms: int = _second(150, "a sound as brief as this, such as a knock, does not set that level", 0, 1000)
    floor_db: float = _second(-55.0, "under this a channel counts as silent, however clean the recording", -120, 0)
    noise_estimate: str = _second(
        "quietest", "the noise is the mean of the quietest frames, or of those before speech", "quietest", "leading"
    )
    noise_tracking: bool = _second(True, "let the noise floor rise and fall within an utterance")
    noise_compensation: str = _second(
        "add", "add the noise to the prototypes, or take the maximum with it", "add", "max", "off"
    )
    missing_bands: bool = _second(True, "leave bands that the recording lacks out of the match")
    room_estimation: bool = _second(
        True, "before the search, find voice, echo and channel along the first pass's path; needs fitted mixtures"
    )
    echo_compensation: bool = _second(True, "count the echo that `room_estimation` finds as noise")

    # The second pass: its prototypes and states
    voices: str = _second("all", "`all`, `reference`, or the name of one voice")
    fa_hz: float = _second(0.0, "corner of the reference voice source; 0 takes the library's", 0, 16000)
    harmonics: bool = _second(True, "weight voiced prototypes by where the voice's harmonics fall")
    branches: str = _second(
        "sum", "add the synthesiser's branches, or take the strongest in each channel", "sum", "max"
    )
    reduction: bool = _second(True, "move unstressed short vowels toward neutral")
    coarticulation: bool = _second(True, "move steady states toward their neighbours")
    transitions: bool = _second(True, "insert interpolated states at boundaries; without them confidence is too low")
    skip_arcs: bool = _second(True, "let a path jump a transition state")
    skip_penalty: float = _second(3.5, "cost of that jump", 0, 1e6)
    noise_states: bool = _second(True, "allow clicks, breaths and murmur in pauses")
    duration_limits: bool = _second(True, "keep each state between its least and greatest length")
    duration_weight: float = _second(2.5, "weight of the duration densities; 0 makes them uniform", 0, 1e6)
    speaking_rate: bool = _second(True, "stretch the duration densities by each path's own speaking rate")

    # The second pass: its distance and adaptation
    distance: str = _second(
        "statistical", "mixtures of Student's t with full covariances, or squared dB", "statistical", "euclidean"
    )
    components: int = _second(
        3, "how many of a mixture's components are scored: the likeliest in that voice and noise", 1, 16
    )
    deltas: bool = _second(True, "match deltas and delta-deltas too; needs distance=statistical")
    first_pass_weight: float = _second(0.7, "weight with which the first pass's costs are added", 0, 100)
    source_adaptation: str = _second(
        "balance", "what each path tracks of the voice source", "off", "level", "balance", "fa"
    )
    frame_normalisation: str = _second(
        "off",
        "in place of tracking, shift every frame, every sound frame, or those within limits",
        *("off", "all", "sound", "limited"),
    )
    voiced_tau_ms: float = _second(200.0, "time constant of voiced level and balance", 10, 1e9)
    unvoiced_tau_ms: float = _second(50.0, "time constant of the unvoiced level", 10, 1e9)
    pivot_hz: float = _second(1000.0, "where spectral balance pivots", 300, 8000)
    channel_correction: bool = _second(True, "let each path estimate the response of microphone and room")

    # The second pass: its pruning
    lattice_beam: float = _second(
        10.0, "keep to first-pass paths this close to the best; inf searches every utterance, and freely", 0, math.inf
    )
    beam: float = _both(
        130.0, "the second pass's beam; inf turns off all pruning, in the first pass too", 1e-3, math.inf
    )
    quiet_beam: float = _second(1.0, "share of the beam in quiet frames, where all weak sounds match alike", 0.01, 1)
    steady_db: float = _second(
        0.0, "take two frames in one step where the spectrum changes less; not with forward_masking", 0, 100
    )
    look_ahead: bool = _second(
        False,
        "prune a free search of single words or their loops by an estimate of the cost to come; "
        "needs distance=euclidean, one voice, and no noise_states or frame_normalisation",
    )

    def for_alignment(self) -> "Settings":
        """A known text has few paths, so wide beams cost little."""
        return replace(
            self,
            beam=4 * self.beam,
            first_beam=4 * self.first_beam,
            lattice_beam=4 * self.lattice_beam,
            quiet_beam=1.0,
            steady_steps=1,
            steady_db=0.0,
            max_active=max(self.max_active, 8000),
        )

    def changed(self, changes: Mapping[str, object]) -> "Settings":
        """A copy with changes, each given as a value or as the text of `--set`."""
        known = {item.name: item for item in fields(self)}
        values: dict[str, Any] = {}
        for name, given in changes.items():
            written = name.replace("-", "_")
            key = RENAMED.get(written, written)
            if key in RETIRED:
                _parse(written, *RETIRED[key], given)
            elif key in known:
                values[key] = _parse(written, known[key].type, known[key].metadata["allowed"], given)
            else:
                raise SynthrecError(
                    f"there is no setting {name!r}{suggest(key, known)}; `synthrec settings` lists them"
                )
        return replace(self, **values)


# Keys of earlier releases, which programs may still give. A retired one is checked by its type and range, and ignored.
RENAMED = {"second_look": "second_pass", "slopes": "deltas"}
RETIRED: dict[str, tuple[type, tuple[Any, ...]]] = {
    "covariances": (str, ("full", "shared")),
    "retry_below": (float, (0, 1)),
}


def _parse(key: str, kind: Any, allowed: tuple[Any, ...], given: object) -> Any:
    text = "off" if given is False else str(given).strip()
    if kind is bool:
        if text.lower() not in _SWITCH:
            raise SynthrecError(f"{key} must be on or off, not {text!r}")
        return _SWITCH[text.lower()]
    if kind is str:
        if "on" in allowed and text.lower() in _SWITCH:
            return "on" if _SWITCH[text.lower()] else "off"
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
    # Blomberg's method is the second pass. The first pass only finds the utterances and their confidence.
    "paper": Settings(
        bands="paper",
        grammar_weight=1000.0,
        word_penalty=2000.0,
        branching_weight=0.0,
        mean_correction="first-pass",
        max_active=8000,
        cost_per_nat=2000.0,
        forced_beam=0.3,
        min_confidence=0.0,
        spectral_masking=True,
        level_step_db=1.0,
        transient_ms=0,
        floor_db=-42.0,
        noise_estimate="leading",
        noise_tracking=False,
        noise_compensation="max",
        room_estimation=False,
        voices="reference",
        harmonics=False,
        branches="max",
        skip_penalty=500.0,
        noise_states=False,
        duration_weight=0.0,
        speaking_rate=False,
        distance="euclidean",
        deltas=False,
        first_pass_weight=0.0,
        voiced_tau_ms=90.0,
        unvoiced_tau_ms=30.0,
        channel_correction=False,
        lattice_beam=math.inf,
        beam=6500.0,
        quiet_beam=0.8,
        steady_db=2.5,
        look_ahead=True,
    ),
}


def make_settings(preset: str = "default", changes: Mapping[str, object] | None = None) -> Settings:
    if preset not in PRESETS:
        raise SynthrecError(f"there is no preset {preset!r}; choose {' or '.join(PRESETS)}")
    return PRESETS[preset].changed(changes or {})
