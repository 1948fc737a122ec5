"""What the trials of confidence hear: parts of a fit's utterances in new scenes, and sounds that hold no words."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from synthrec.fitting.augmentation.scenes import Scenes
from synthrec.fitting.augmentation.spectra import NO_SPEECH, Augmenter, LabelledSpectra
from synthrec.fitting.corpus.shards import Shard, noise_samples, read_utterances
from synthrec.fitting.stages.first_pass.examples import Labels
from synthrec.library.types import Library


class _Cutting(NamedTuple):
    pause_frames: int = 14  # excerpts are cut at pauses of this length
    margin_frames: int = 60  # and keep at most so much of each
    max_words: int = 10
    max_copies: int = 1  # of a recording are used
    alone: int = 2  # excerpts of a word or two, from each utterance
    running_words: int = 5  # the least in running speech
    tuned_in_share: float = 0.5  # of which so much is heard only from its middle on
    sounds: int = 60  # made-up tones, and as many of each other kind


CUTTING = _Cutting()
Words = tuple[str, ...]


class Excerpt(NamedTuple):
    power: np.ndarray
    words: Words = ()
    spans: np.ndarray = np.zeros((0, 2), int)  # [words, 2]: in frames


@dataclass
class Material:
    phrases: list[Excerpt] = field(default_factory=list)  # from one pause to another
    alone: list[Excerpt] = field(default_factory=list)  # a word or two, cut out and slowed
    talk: list[Excerpt] = field(default_factory=list)  # whole sentences
    among_talk: list[Excerpt] = field(default_factory=list)  # the same words as the first two
    songs: list[Excerpt] = field(default_factory=list)
    music: list[Excerpt] = field(default_factory=list)
    noises: list[Excerpt] = field(default_factory=list)


def _phrase(spans: np.ndarray, frames: int, random: np.random.Generator) -> tuple[slice, slice] | None:
    """Some words from one pause to another, and their frames."""
    cuts = [0, *(np.flatnonzero(spans[1:, 0] - spans[:-1, 1] >= CUTTING.pause_frames) + 1).tolist(), len(spans)]
    runs = [(a, b) for a in cuts for b in cuts if 0 < b - a <= CUTTING.max_words]
    if not runs:
        return None
    is_whole = len(spans) <= CUTTING.max_words and random.random() < 0.5
    first, end = (0, len(spans)) if is_whole else runs[random.integers(len(runs))]
    start = max(spans[first, 0] - CUTTING.margin_frames, spans[first - 1, 1] + 4 if first else 0)
    stop = min(spans[end - 1, 1] + CUTTING.margin_frames, spans[end, 0] - 4 if end < len(spans) else frames)
    return slice(first, end), slice(start, stop)


def material_of(
    shard: Shard, labels: Mapping[tuple[int, int], Labels], joint: Library, random: np.random.Generator
) -> Material:
    """The utterances are augmented once more, since the first pass has learnt them as they are."""
    augmenter = Augmenter(noise_samples(shard.noises), random, CUTTING.sounds, joint)
    scenes = Scenes(augmenter, random)
    made = Material()

    def add(excerpts: list[Excerpt], speech: LabelledSpectra, words: Words, spans: np.ndarray) -> None:
        for own, scene in ((excerpts, scenes.around), (made.among_talk, scenes.among_talk)):
            power, delay = scene(speech)
            own.append(Excerpt(power, words, spans + delay))

    for utterance in read_utterances(shard):
        own = labels.get((utterance.member.number, utterance.copy))
        if not own or utterance.copy > CUTTING.max_copies:
            continue
        whole = LabelledSpectra(utterance.power, own.pdfs)
        words = utterance.member.recording.words
        if phrase := _phrase(own.spans, len(whole.power), random):
            some, frames = phrase
            speech = LabelledSpectra(whole.power[frames], whole.labels[frames])
            add(made.phrases, speech, words[some], own.spans[some] - frames.start)
        for _ in range(CUTTING.alone):
            few = augmenter.few_words(own.spans)
            speech = augmenter.excerpt(whole, own.spans[few]) if len(words) > 1 else whole
            span = np.flatnonzero(speech.labels != NO_SPEECH)[[0, -1]]
            add(made.alone, speech, words[few], np.tile(span, (len(words[few]), 1)))
        if len(words) >= CUTTING.running_words:
            tuned_in = int(random.integers(own.spans[-1, 0])) * (random.random() < CUTTING.tuned_in_share)
            made.talk.append(Excerpt(scenes.varied(whole)[tuned_in:], words, own.spans - tuned_in))
            made.songs.append(Excerpt(scenes.song(whole)))
        scenes.add_talker(whole.power[own.spans[0, 0] : own.spans[-1, 1]])
        made.music.append(Excerpt(scenes.music()))
        made.noises.append(Excerpt(augmenter.empty().power))
    made.alone = [made.alone[at] for at in random.permutation(len(made.alone))]
    return made
