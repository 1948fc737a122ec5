"""Sentences from the synthesiser, for the trials of confidence.

People first try a grammar with `say`. Its sounds are as long and as still as a song's, and would else be rejected.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.fitting.corpus.languages import Sounds
from synthrec.fitting.stages.confidence.excerpts import Excerpt
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.framing import FRAME_SHIFT, to_samples
from synthrec.library.transcription import as_text
from synthrec.library.types import Library
from synthrec.synthesis.speech import RENDERING, speak


class _Synthetic(NamedTuple):
    voices: int = 2  # for each shard
    words: int = 16  # in each voice
    sentences: int = 20  # likewise
    max_words: int = 7
    noise_db: tuple[float, float] = (-80.0, -45.0)  # of full scale


SYNTHETIC = _Synthetic()


def synthetic_sentences(
    library: Library, sounds: Sounds, vocabulary: Sequence[str], random: np.random.Generator
) -> list[Excerpt]:
    frontend = BarkFrontend()
    margin = to_samples(RENDERING.margin_ms)
    gap = to_samples(library.prosody.word_gap_ms)
    made = []
    for _ in range(SYNTHETIC.voices):
        voice = library.voices[random.integers(len(library.voices))]
        words = random.choice(vocabulary, SYNTHETIC.words).tolist()
        said = {
            word: speak([f"/{as_text(sounds[word][:1])}/"], library, voice)[margin : gap - margin] for word in words
        }
        for count in random.integers(1, SYNTHETIC.max_words + 1, SYNTHETIC.sentences):
            text = tuple(random.choice(words, count).tolist())
            edges = margin + np.cumsum([0, *(len(said[word]) for word in text)])
            samples = np.pad(np.concatenate([said[word] for word in text]), margin)
            samples += random.normal(0, 10 ** (random.uniform(*SYNTHETIC.noise_db) / 20), len(samples))
            spans = np.stack([edges[:-1], edges[1:] - gap], axis=1) // FRAME_SHIFT
            made.append(Excerpt(frontend.analyse(samples), text, spans))
    return made
