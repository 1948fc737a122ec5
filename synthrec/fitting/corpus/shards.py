"""Recordings and their augmented copies as channel levels on disk, in shards that are read one at a time."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from synthrec.errors import AudioError
from synthrec.fitting.augmentation.waveforms import augment, slowing
from synthrec.fitting.corpus.recordings import Corpus, Recording
from synthrec.fitting.workspace import load, store
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.framing import FRAME_SHIFT, SAMPLE_RATE
from synthrec.frontend.stream import PADDING

SHARD_RECORDINGS = 100
MINORITY_RECORDINGS = 35  # in a shard of any language but the largest, so that a few shards hold many languages
MOST_COPIES = 6
ONE_COPY_WORDS = 40_000  # a manifest with a quarter of these gets two copies, and so on
NOISE_SAMPLES = 90 * 60 * SAMPLE_RATE  # the most recorded noise that is held


class Member(NamedTuple):
    number: int  # in the corpus
    recording: Recording
    copies: int


class Shard(NamedTuple):
    number: int
    members: list[Member]
    noises: tuple[Recording, ...]
    folder: Path

    @property
    def language(self) -> str:
        return self.members[0].recording.language

    @property
    def path(self) -> Path:
        return self.folder / f"spectra-{self.number}"


class TrainingUtterance(NamedTuple):
    member: Member
    copy: int  # 0 is the recording itself
    levels_db: np.ndarray  # float16 [frames, channels]
    delay: float  # frame t of the recording is frame delay + t * stretch here
    stretch: float

    @property
    def power(self) -> np.ndarray:
        return np.exp(self.levels_db.astype(np.float32) * np.float32(np.log(10) / 10))


class Reading(NamedTuple):
    """What became of a shard's recordings."""

    seconds: dict[int, float]  # by number
    errors: list[str]


def make_shards(corpus: Corpus, folder: Path, augmented: bool) -> list[Shard]:
    """Each is a sample of one language.

    A small manifest gets more copies, so that its kind of speech counts, and so does every language but the largest.
    """
    words: Counter[int] = Counter()
    for recording in corpus.recordings:
        words[recording.source] += len(recording.words)
    copies = {
        source: max(1, min(round((ONE_COPY_WORDS / count) ** 0.5), MOST_COPIES)) for source, count in words.items()
    }
    languages = Counter(recording.language for recording in corpus.recordings)
    random = np.random.default_rng(0)
    groups = []
    for rank, (code, count) in enumerate(languages.most_common()):
        members = [
            Member(at, one, min(copies[one.source] + (rank > 0), MOST_COPIES) * augmented)
            for at, one in enumerate(corpus.recordings)
            if one.language == code
        ]
        order = random.permutation(count)
        shards = -(-count // (MINORITY_RECORDINGS if rank else SHARD_RECORDINGS))
        groups += [[members[index] for index in order[at::shards]] for at in range(shards)]
    return [Shard(at, groups[index], corpus.noises, folder) for at, index in enumerate(random.permutation(len(groups)))]


@lru_cache(maxsize=1)
def noise_samples(recordings: tuple[Recording, ...]) -> list[np.ndarray]:
    """Without the digital silence with which short clips are often padded."""
    sounds = (np.trim_zeros(np.round(recording.read(), 4)) for recording in recordings)
    return [sound[: NOISE_SAMPLES // len(recordings)].copy() for sound in sounds if len(sound)]


def prepare(shard: Shard) -> Reading:
    """Writes the shard's utterances, unless an earlier run did."""
    if shard.path.exists():
        return load(shard.path)[0]
    frontend = BarkFrontend()
    audio = {}
    errors = []
    for member in shard.members:
        try:
            audio[member.number] = member.recording.read()
        except AudioError as error:
            errors.append(str(error))
    talkers = sorted(audio.values(), key=len)[len(audio) // 2 :]
    utterances = []
    for member in shard.members:
        for copy in range(member.copies + 1 if member.number in audio else 0):
            samples = audio[member.number]
            step = FRAME_SHIFT
            random = np.random.default_rng([member.number, copy])
            delay = 0
            stretch = 1.0
            if copy:
                step = round(FRAME_SHIFT / slowing(member.recording.words, samples, random))
                samples, delay, stretch = augment(samples, talkers, noise_samples(shard.noises), random)
            power = frontend.analyse(np.pad(samples, (PADDING, PADDING + frontend.length)), step)
            with np.errstate(divide="ignore"):  # a frame without a signal stays one
                levels_db = (10 * np.log10(power)).astype(np.float16)
            utterances.append(TrainingUtterance(member, copy, levels_db, delay / step, stretch * FRAME_SHIFT / step))
    reading = Reading({number: len(samples) / SAMPLE_RATE for number, samples in audio.items()}, errors)
    store(shard.path, (reading, utterances))
    return reading


def read_utterances(shard: Shard) -> Iterator[TrainingUtterance]:
    yield from load(shard.path)[1]
