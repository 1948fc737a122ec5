"""Words to sound: one walk through the states that recognition would build for them."""

from typing import NamedTuple

import numpy as np

from synthrec.errors import GrammarError, SynthrecError
from synthrec.library.ipa import Ipa, is_transcription
from synthrec.library.subsets import with_marked
from synthrec.library.transcription import Pronunciation, costed
from synthrec.library.types import Library, Speaker
from synthrec.settings import Settings
from synthrec.synthesis import controls as c
from synthrec.synthesis.catalogue import unit_of
from synthrec.synthesis.contexts import Inventory
from synthrec.synthesis.prototypes import sound_controls
from synthrec.synthesis.waveform import ROW_MS, render
from synthrec.text.advice import checked_lexicon
from synthrec.text.allophones import Allophones

MAX_WORDS = 2000


class _Rendering(NamedTuple):
    margin_ms: float = 250.0  # of silence around the utterance
    smoothing_rows: int = 5  # of the formant tracks
    peak: float = 0.5  # of full scale
    noise_floor: float = 1e-4


RENDERING = _Rendering()


def _sounds(words: list[str], library: Library, guess: bool) -> list[Pronunciation]:
    """Of each word that is said. One between slashes is a transcription."""
    transcribed = set(filter(is_transcription, words))
    lexicon = checked_lexicon({word: "the text" for word in words if word not in transcribed}, library, guess)
    sounds = []
    for word in words:
        if word in transcribed:
            try:
                sounds.append(next(iter(costed(Ipa(library.data).transcriptions(word[1:-1]), library.symbols))))
            except ValueError as error:
                raise GrammarError(f"{word}: {error}; `synthrec library show` lists the phonemes") from None
        else:
            sounds += [lexicon.spoken[said][0] for said in lexicon.plainest(word)]
    return sounds


def _script(sounds: list[Pronunciation], inventory: Inventory) -> list[tuple[int, float]]:
    """(unit, steady length in ms) from silence to silence."""
    library = inventory.library
    allophones = Allophones(library, optional=False)
    script = [(inventory.silence, RENDERING.margin_ms)]
    for sound in sounds:
        forms = allophones.forms([sound])
        for phone in forms[0][0] if forms else ():
            segments = phone.variants[0][0]
            for name in segments:
                least = library.prosody.stressed_ms / len(segments) if phone.stressed else 0
                length = max(library.prosody.clear_stretch * library.segments[name].duration_ms[1], least)
                script.append((unit_of(inventory.index[name], phone.reduced), length))
        script.append((inventory.silence, library.prosody.word_gap_ms))
    return [*script[:-1], script[0]]


def control_track(words: list[str], library: Library, rate: float = 1.0, guess: bool = True) -> np.ndarray:
    """A control row for every ROW_MS."""
    said = _sounds(words, library, guess)
    library = with_marked(library, (phone.name for sound in said for phone in sound))
    inventory = Inventory(library, Settings())
    script = _script(said, inventory)
    units = [inventory.silence, *(unit for unit, _ in script), inventory.silence]
    states: list[tuple[int, float | None]] = []
    for left, (unit, length), right in zip(units, script, units[2:], strict=False):
        states.append((inventory.steady(unit, left, right), length))
        states += [(prototype, None) for prototype, _ in inventory.transition(unit, right)]
    prototypes = list(inventory.prototypes)
    ends = np.cumsum([length or prototypes[index].length_ms for index, length in states]) / rate
    sounds = inventory.catalogue().sounds[[prototypes[index].sound for index, _ in states]]
    track = sound_controls(sounds, library, True).repeat(
        np.diff(np.round(ends / ROW_MS).astype(int), prepend=0), axis=0
    )
    # States are steps. The tract moves smoothly between them, while the sources may switch at once.
    padded = np.pad(track[:, c.FORMANTS], ((RENDERING.smoothing_rows // 2,) * 2, (0, 0)), "edge")
    track[:, c.FORMANTS] = np.lib.stride_tricks.sliding_window_view(padded, RENDERING.smoothing_rows, axis=0).mean(
        axis=2
    )
    contacts = np.cumsum(track[:, c.TRILL] > 0) * ROW_MS / 1000 * library.articulation.trill_hz
    track[:, c.LEVELS] += (track[:, c.TRILL] / 2 * np.cos(2 * np.pi * contacts))[:, None]
    return track


def speak(
    words: list[str],
    library: Library,
    voice: Speaker,
    pitch_hz: float | None = None,
    rate: float = 1.0,
    guess: bool = True,
) -> np.ndarray:
    """Float32 samples at 16 kHz, over a faint noise floor as any recording has."""
    if not 0 < len(words) <= MAX_WORDS:
        raise SynthrecError(f"the text must have from 1 to {MAX_WORDS} words")
    track = control_track(words, library, rate, guess)
    first, last = library.prosody.pitch_fall
    samples = render(track, (pitch_hz or voice.pitch_hz) * np.linspace(first, last, len(track)), library, voice)
    floor = RENDERING.noise_floor * np.random.default_rng(1).normal(size=len(samples))
    return (samples * RENDERING.peak / max(np.abs(samples).max(), 1e-3) + floor).astype(np.float32)
