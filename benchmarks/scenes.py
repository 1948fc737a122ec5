"""Living rooms, made from the sets: sentences among other sounds, and sounds in which nothing should be heard.

A ratio is of mean powers, with the sentence's own words as the signal. Everything is seeded.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import scipy.signal

from benchmarks.corpora import COFFEE, RATE, folder, load, room_tone
from benchmarks.orders import is_right, load_orders, slots_in
from benchmarks.vocoder import drawn_out, sung
from synthrec import Recognizer
from synthrec.audio.read import read_mono
from synthrec.evaluation.manifest import read_manifest
from synthrec.library.load import load_library
from synthrec.library.types import Library
from synthrec.recognition.result import Word
from synthrec.synthesis.speech import speak

MARGIN_S = 0.6  # of a recording that is kept on each side of its words
WORDY_SETS = ("fit-accented", "fit-books", "fit-children", "fit-crowd", "fit-read", "fit-words")


class Rooms(NamedTuple):
    echo_s: tuple[float, float]  # the least and the most, by Sabine's formula
    distance_m: tuple[float, float]  # of the talker
    number: int = 12


FURNISHED = Rooms(echo_s=(0.2, 0.45), distance_m=(0.5, 3))
BARE = Rooms(echo_s=(0.3, 0.8), distance_m=(1, 4))


class Case(NamedTuple):
    grammar: str | Path
    samples: np.ndarray
    text: str  # that should be heard
    start: int  # the first sample of its words
    end: int
    joints: tuple[int, ...] = ()  # the samples between its words

    @property
    def words(self) -> np.ndarray:
        return self.samples[self.start : self.end]

    def is_heard_in(self, text: str) -> bool:
        """An order needs only its slots, and no others."""
        return slots_in(text) == slots_in(self.text) if self.grammar == COFFEE else text == self.text

    def pause(self, seconds: float) -> np.ndarray:
        return room_tone(self.samples, seconds)

    def at_level(self, sound: np.ndarray, over_db: float = 0) -> np.ndarray:
        return sound * np.float32(self.words.std() / sound.std() * 10 ** (over_db / 20))

    def with_margins(self, before_s: float, after_s: float) -> "Case":
        """Its own noise fills what the recording lacks."""
        before, after = round(before_s * RATE), round(after_s * RATE)
        head = np.concatenate([self.pause(before_s), self.samples[: self.start]])[-before:]
        tail = np.concatenate([self.samples[self.end :], self.pause(after_s)])[:after]
        samples = np.concatenate([head, self.words, tail])
        joints = tuple(joint - self.start + before for joint in self.joints)
        return self._replace(samples=samples, start=before, end=len(samples) - after, joints=joints)

    def with_inserted(self, at: int, sound: np.ndarray, gaps_s: Sequence[float]) -> "Case":
        parts = self.pause(gaps_s[0]), sound + self.pause(len(sound) / RATE), self.pause(gaps_s[1])
        return self._replace(samples=np.concatenate([self.samples[:at], *parts, self.samples[at:]]))


def _sample(seconds: float) -> int:
    return round(seconds * RATE)


def _case(grammar: str | Path, samples: np.ndarray, words: Sequence[Word]) -> Case:
    joints = tuple(_sample((left.end + right.start) / 2) for left, right in zip(words, words[1:], strict=False))
    text = " ".join(word.word for word in words)
    case = Case(grammar, samples, text, _sample(words[0].start), _sample(words[-1].end), joints)
    return case.with_margins(MARGIN_S, MARGIN_S)


def right_when_clean(name: str, grammar: str | Path, step: int = 1) -> list[Case]:
    recognizer = Recognizer(grammar)
    heard = ((clip, recognizer.recognize(clip.samples, RATE)) for clip in load(name)[::step])
    return [_case(grammar, clip.samples, result.words) for clip, result in heard if result.text == clip.text]


@cache
def orders() -> list[Case]:
    recognizer = Recognizer(COFFEE)
    heard = ((order, recognizer.recognize(order.samples, RATE)) for order in load_orders()[::4])
    return [_case(COFFEE, order.samples, result.words) for order, result in heard if is_right(order, result.text)]


@cache
def digit_strings() -> list[Case]:
    return right_when_clean("dev-digit-strings", "digits")


@cache
def commands() -> list[Case]:
    return right_when_clean("dev-commands", "commands", step=7)


def pooled() -> list[Case]:
    """About fifty of each."""
    return [*orders(), *digit_strings(), *commands()]


def _trimmed(samples: np.ndarray) -> np.ndarray:
    """From its first loud tenth of a second to its last, at unit power."""
    blocks = samples[: len(samples) // 1600 * 1600].reshape(-1, 1600)
    loud = np.flatnonzero(blocks.std(axis=1) > blocks.std(axis=1).max() / 10)
    kept = blocks[loud[0] : loud[-1] + 1].ravel()
    return kept / (kept.std() + 1e-9)


def with_talker(case: Case, under_db: float, random: np.random.Generator) -> Case:
    """Other sentences, one after another, from 2 s before the words to 3 s after."""
    case = case.with_margins(2, 3)
    clips = load("dev-background")
    talker = np.zeros(0, np.float32)
    while len(talker) < len(case.samples):
        talker = np.append(talker, _trimmed(clips[random.integers(len(clips))].samples))
    return case._replace(samples=case.samples + case.at_level(talker[: len(case.samples)], -under_db))


@cache
def tokens(word: str, most: int = 12) -> list[tuple[np.ndarray, Word]]:
    """Recordings of the fit sets that have a word, each with its times there by forced alignment."""
    entries = (entry for name in WORDY_SETS for entry in read_manifest(folder() / f"{name}.tsv"))
    found = []
    for entry in entries:
        words = "".join(sign for sign in entry.text.lower() if sign.isalpha() or sign in " '").split()
        if word in words and len(found) < most:
            samples = read_mono(entry.path, RATE)
            aligner = Recognizer(words=[" ".join(words)], min_confidence=0, settings={"endpointing": False})
            found += [(samples, own) for own in aligner.recognize(samples, RATE).words if own.word == word][:1]
    return found


@cache
def _english() -> Library:
    return load_library("en-us")


def spoken(text: str, random: np.random.Generator) -> np.ndarray:
    """By `say` in one of the adult voices, without the silence around it."""
    library = _english()
    voices = [voice for voice in library.voices if voice.pitch_hz < 240]
    samples = speak(text.split(), library, voices[random.integers(len(voices))], rate=random.uniform(1, 1.4))
    loud = np.flatnonzero(np.abs(samples) > 0.003)
    return samples[loud[0] : loud[-1]]


def _faded(samples: np.ndarray) -> np.ndarray:
    return samples * scipy.signal.windows.tukey(len(samples), 160 / len(samples)).astype(np.float32)


def _polite_word(random: np.random.Generator) -> np.ndarray:
    """The fit sets have but one "okay", so `say` gives some."""
    word = ("please", "please", "thanks", "okay")[random.integers(4)]
    if word == "okay" and random.random() < 0.7:
        return spoken(word, random)
    samples, times = tokens(word)[random.integers(len(tokens(word)))]
    return _faded(samples[_sample(times.start) : _sample(times.end)])


def with_polite_word(case: Case, random: np.random.Generator) -> Case:
    """In another voice, and at most a tenth of a second before or after the words."""
    word = case.at_level(_polite_word(random), random.uniform(-4, 2))
    gap_s = random.uniform(0, 0.1)
    if random.random() < 0.5:
        return case.with_inserted(case.start, word, (0, gap_s))
    return case.with_inserted(case.end, word, (gap_s, 0))


def _hesitation(random: np.random.Generator) -> np.ndarray:
    """The vowel of "up", or the end of "some", drawn out; or either from `say`."""
    word, text = (("up", "/ʌ/"), ("some", "/ʌm/"))[random.integers(2)]
    if random.random() < 0.25:
        return spoken(text, random)
    samples, times = tokens(word)[random.integers(len(tokens(word)))]
    first, last = (times.phonemes[0],) * 2 if word == "up" else times.phonemes[1:][:: len(times.phonemes) - 2]
    sound = samples[_sample(first.start) : max(_sample(last.end), _sample(first.start + 0.06))]
    return drawn_out(sound, random.uniform(0.25, 0.6), random.uniform(90, 200), random)


def with_hesitation(case: Case, random: np.random.Generator) -> Case:
    sound = case.at_level(_hesitation(random), random.uniform(-6, 1))
    return case.with_inserted(case.joints[random.integers(len(case.joints))], sound, random.uniform(0.02, 0.25, 2))


def in_a_row(first: Case, second: Case, gap_s: float) -> Case:
    parts = first.samples[: first.end], first.pause(gap_s), first.at_level(second.words), first.pause(MARGIN_S)
    return first._replace(samples=np.concatenate(parts), text=f"{first.text} {second.text}")


def after_bang(case: Case, random: np.random.Generator) -> Case:
    """A burst of noise 35 dB over the words, which dies away or stops, and ends half a second before them."""
    case = case.with_margins(2, MARGIN_S)
    time = np.arange(_sample(random.uniform(0.1, 0.4))) / RATE
    noise = scipy.signal.lfilter([1], [1, -random.uniform(0, 0.95)], random.normal(size=len(time)))
    bang = case.at_level((noise * np.exp(-time / random.choice([0.04, 0.1, 10]))).astype(np.float32), 35)
    samples = case.samples.copy()
    samples[: case.start - RATE // 2][-len(bang) :] += bang
    return case._replace(samples=samples)


def after_gain_drop(case: Case, earlier: Case) -> Case:
    """Another string and its noise come 30 dB louder, and stop half a second before the words."""
    case = case.with_margins(0.5, MARGIN_S)
    loud = earlier.samples * np.float32(case.words.std() / earlier.words.std() * 10 ** (30 / 20))
    return case._replace(samples=np.append(loud, case.samples), start=len(loud) + case.start, end=len(loud) + case.end)


@cache
def room_responses(rooms: Rooms) -> list[np.ndarray]:
    """Of boxes of the sizes that a home has, by pyroomacoustics."""
    import pyroomacoustics

    random = np.random.default_rng(0)
    responses = []
    for echo_s in np.linspace(*rooms.echo_s, rooms.number):
        size = random.uniform((3.5, 3.5, 2.4), (7, 6, 3))
        absorption, order = pyroomacoustics.inverse_sabine(echo_s, size)
        material = pyroomacoustics.Material(absorption)
        room = pyroomacoustics.ShoeBox(size, RATE, materials=material, max_order=min(order, 60), air_absorption=True)
        talker = microphone = size / 2
        while not rooms.distance_m[0] < np.linalg.norm(talker - microphone) < rooms.distance_m[1]:
            talker, microphone = random.uniform(0.5, size - 0.5, (2, 3))
        room.add_source(talker).add_microphone(microphone).compute_rir()
        responses.append(room.rir[0][0].astype(np.float32))
    return responses


def in_room(case: Case, rooms: Rooms, random: np.random.Generator) -> Case:
    case = case.with_margins(MARGIN_S, 1.2)
    response = room_responses(rooms)[random.integers(rooms.number)]
    return case._replace(samples=scipy.signal.fftconvolve(case.samples, response)[: len(case.samples)])


def songs() -> Iterator[np.ndarray]:
    """Each excerpt of `dev-music`, with lines of `fit-crowd` and of `say` sung 0 to 10 dB over it."""
    lines = read_manifest(folder() / "fit-crowd.tsv")
    for number, clip in enumerate(load("dev-music")):
        random = np.random.default_rng(number)
        voice = np.zeros(0, np.float32)
        while len(voice) < len(clip.samples):
            line = lines[random.integers(len(lines))]
            words = " ".join(filter(str.isalpha, line.text.lower().split()[:6])) or "la"
            said = spoken(words, random) if random.random() < 0.2 else _trimmed(read_mono(line.path, RATE))
            said = said[: _sample(random.uniform(0.5, 3))]
            voice = np.concatenate([voice, _trimmed(sung(said, random)), np.zeros(_sample(random.uniform(0.2, 2)))])
        gain = clip.samples.std() * 10 ** (random.uniform(0, 10) / 20)
        yield (clip.samples + gain * voice[: len(clip.samples)]).astype(np.float32)


@cache
def cut_wake_words(step: int = 3) -> dict[str, list[np.ndarray]]:
    """By what is left of each: "alex", "mirror" and "glass". The clip's own noise stands for the rest."""
    finders = {text: Recognizer(words=[text], min_confidence=0) for text in {clip.text for clip in load("dev-wake")}}
    cut: dict[str, list[np.ndarray]] = {}
    for clip in load("dev-wake")[::step]:
        words = finders[clip.text].recognize(clip.samples, RATE).words
        if len(words) == len(clip.text.split()):
            end_s = words[-1].end if len(words) > 1 else words[0].phonemes[-1].start
            kept = _faded(clip.samples[_sample(words[-1].start) : _sample(end_s)])
            pause = room_tone(clip.samples, MARGIN_S)
            name = words[-1].word if len(words) > 1 else words[0].word[:-1]
            cut.setdefault(name, []).append(np.concatenate([pause, kept, pause]))
    return cut
