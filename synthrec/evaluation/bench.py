"""Speed, search effort and errors of one recogniser on audio in memory."""

import contextlib
import math
import platform
import re
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import binding

from synthrec import __version__
from synthrec.evaluation.profile import profiled
from synthrec.evaluation.scoring import compare, summarise
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.grammar.wordnet import END, START, WordNet
from synthrec.library.types import Library
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import Recognizer, recognizer_of
from synthrec.synthesis.speech import speak

SWEEP = (0.4, 0.55, 0.75, 1.0, 1.5, 2.5)  # times the beam in use
OTHER_BEAMS = ("first_beam", "lattice_beam")  # they widen in step with it
SYNTHETIC_SNR_DB = 15


class Clip(NamedTuple):
    samples: np.ndarray
    text: str | None


def random_sentences(net: WordNet, count: int, random: np.random.Generator) -> list[list[str]]:
    """Random walks, which head for the end once they have gone far enough."""
    leaving = defaultdict(list)
    entering = defaultdict(list)
    for arc in net.arcs:
        leaving[arc.source].append(arc)
        entering[arc.target].append(arc)
    homeward = {}
    reached = [END]
    for node in reached:  # grows as it is read
        for arc in entering[node]:
            if arc.source not in homeward:
                homeward[arc.source] = arc
                reached.append(arc.source)
    sentences: list[list[str]] = []
    for _ in range(1000 * count):
        node = START
        walk = list[str]()
        while node != END:
            arc = leaving[node][random.integers(len(leaving[node]))] if len(walk) < 100 else homeward[node]
            node = arc.target
            walk.append(arc.word)
        if any(walk):
            sentences.append([word for word in walk if word])
            if len(sentences) == count:
                break
    return sentences


def synthetic_clips(net: WordNet, library: Library, count: int) -> list[Clip]:
    """Sentences of the grammar in voices between the library's own, in white noise."""
    random = np.random.default_rng(0)
    clips = []
    for words in random_sentences(net, count, random):
        voice = library.voices[random.integers(len(library.voices))]
        samples = speak(
            words,
            library,
            replace(voice, scale=voice.scale * random.uniform(0.96, 1.04)),
            rate=random.uniform(0.85, 1.2),
        )
        noise = random.normal(0, samples.std() * 10 ** (-SYNTHETIC_SNR_DB / 20), len(samples))
        clips.append(Clip((samples + noise).astype(np.float32), " ".join(words)))
    return clips


def measure_one(recognizer: Recognizer, clips: Sequence[Clip], repeats: int) -> tuple[dict[str, Any], list[str]]:
    """The fastest of several warm runs. Only the text of a result is read.

    One more run shares that time among the stages.
    """
    engine = recognizer.engine
    audio_s = sum(len(clip.samples) for clip in clips) / SAMPLE_RATE

    def run() -> float:
        began = time.perf_counter()
        for clip in clips:
            recognizer.recognize(clip.samples, SAMPLE_RATE)
        return time.perf_counter() - began

    texts = [recognizer.recognize(clip.samples, SAMPLE_RATE).text for clip in clips]
    seconds = min(run() for _ in range(repeats))
    with profiled():
        run()  # loads the kernels of each stage
    with profiled() as profile:
        scale = seconds / run()
    stages = {stage: scale * own for stage, own in profile.seconds.items()}
    row = {
        "beam": engine.settings.beam,
        "real_time_factor": seconds / audio_s,
        "times_real_time": audio_s / seconds,
        "stage_seconds": stages | {"other": seconds - sum(stages.values())},
        "active_states": profile.tokens / max(profile.frames, 1),
        "state_updates_per_second": profile.tokens / (stages["first pass"] + stages["search"] or 1),
    }
    return row, texts


def with_errors(row: dict[str, Any], texts: Sequence[str], references: Sequence[str]) -> dict[str, Any]:
    scores = summarise([compare(reference, text) for reference, text in zip(references, texts, strict=True)])
    return row | {key: scores[key] for key in ("wer", "wer_interval")}


def is_transcribed(clips: Sequence[Clip]) -> bool:
    return all(clip.text is not None for clip in clips)


def sweep_beams(
    recognizer: Recognizer, clips: Sequence[Clip], beams: Sequence[float] | None, repeats: int
) -> list[dict[str, Any]]:
    """The beam in use is among them. Without transcripts, errors are counted against the result of the widest."""
    engine = recognizer.engine
    own = engine.settings
    measured = []
    for beam in sorted({own.beam, *(beams or (float(f"{own.beam * factor:.3g}") for factor in SWEEP))}):
        factor = 1 if beam == own.beam or own.beam == math.inf else beam / own.beam
        others = {name: max(factor * max(getattr(own, name), 1e-3), 1) for name in OTHER_BEAMS if factor != 1}
        swept = engine.with_beams(own.changed({"beam": beam, **others}))
        measured.append(measure_one(recognizer_of(swept, recognizer.reporting), clips, repeats))
    references = [clip.text or "" for clip in clips] if is_transcribed(clips) else measured[-1][1]
    return [with_errors(row, texts, references) for row, texts in measured]


def _processor() -> str:
    """Its model, where Linux tells it."""
    with contextlib.suppress(OSError):
        if found := re.search(r"^(?:model name|Model)\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE):
            return found[1]
    return platform.processor() or platform.machine()


def conditions(engine: Engine, clips: Sequence[Clip]) -> dict[str, Any]:
    """What another run must share with this one, for their figures to be compared."""
    return {
        "version": __version__,
        "processor": _processor(),
        "compiled_for": numba.config.CPU_NAME or binding.get_host_cpu_name(),
        "python": platform.python_version(),
        "numba": numba.__version__,
        "library": engine.library.name,
        "grammar": engine.words.name,
        "settings": asdict(engine.settings),
        "min_confidence": engine.mode.min_confidence,
        "spot": engine.mode.speech_may_adjoin,
        "utterances": len(clips),
        "audio_seconds": sum(len(clip.samples) for clip in clips) / SAMPLE_RATE,
        "states": len(engine.graphs.second.origin),
        "arcs": len(engine.graphs.second.arc_word),
        "prototypes": len(engine.second_model.prototypes.parts),
        "voices": len(engine.second_model.voices),
    }
