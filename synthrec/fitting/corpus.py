"""The recordings and transcripts of a fit."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from synthrec.audio.read import read_mono
from synthrec.errors import AudioError, GrammarError, SynthrecError
from synthrec.evaluation.manifest import read_manifest
from synthrec.files.text import fold
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.frontend.stream import MAX_UTTERANCE_S
from synthrec.grammar.wordlist import split_words
from synthrec.library.model import Library
from synthrec.text.lexicon import describe_unknown, pronounce


class Recording(NamedTuple):
    words: tuple[str, ...]
    samples: np.ndarray


class Corpus(NamedTuple):
    recordings: list[Recording]
    speakers: int  # 0 if the manifests do not name them
    unreadable: int

    @property
    def minutes(self) -> float:
        return sum(len(recording.samples) for recording in self.recordings) / SAMPLE_RATE / 60


def load_corpus(manifests: Sequence[str], library: Library, report: Callable[[str], None]) -> Corpus:
    """A recording that cannot be used is reported and left out. Unknown words stop the fit before it starts."""
    listed = [(name, entry) for name in manifests for entry in read_manifest(name)]
    places = {word: name for name, entry in listed for word in split_words(fold(entry.text))}
    known = pronounce(places, library)
    if unknown := {word: where for word, where in places.items() if word not in known}:
        raise GrammarError("\n".join(describe_unknown(unknown, library)))
    recordings, unreadable = [], 0
    for _, entry in listed:
        if not (words := tuple(split_words(fold(entry.text)))):
            report(f"warning: {entry.path}: has no transcript, and is left out")
            continue
        try:
            samples = read_mono(entry.path, SAMPLE_RATE, entry.span, MAX_UTTERANCE_S)
            if not samples.any():
                raise AudioError(f"{entry.path}: there is no sound in it")
            recordings.append(Recording(words, samples))
        except AudioError as error:
            report(str(error))
            unreadable += 1
    if not recordings:
        raise SynthrecError("there are no usable recordings to fit on")
    return Corpus(recordings, len({entry.speaker for _, entry in listed} - {""}), unreadable)
