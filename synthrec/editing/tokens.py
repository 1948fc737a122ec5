"""Recordings with their texts, aligned and measured. A token is one occurrence of a segment in them."""

import warnings
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from synthrec.audio.read import read_mono
from synthrec.audio.samples import Audio
from synthrec.confidence.estimator import text_fits
from synthrec.editing.formants import FORMANTS, MAN_CEILING_HZ, WOMAN_CEILING_HZ, FormantTracker
from synthrec.errors import AudioError, SynthrecError
from synthrec.evaluation.manifest import Entry
from synthrec.frontend.framing import FRAME_SHIFT_MS, SAMPLE_RATE
from synthrec.frontend.stream import MAX_UTTERANCE_S, frame_seconds, whole_power
from synthrec.grammar.formats.wordlist import phrase_net, split_words
from synthrec.grammar.spoken import spoken_net
from synthrec.library.language import language_of
from synthrec.library.types import Library
from synthrec.model.parameters import AcousticModel
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import Decision
from synthrec.recognition.whole import search_frames
from synthrec.settings import Settings
from synthrec.synthesis import controls
from synthrec.synthesis.catalogue import STEADY
from synthrec.synthesis.prototypes import sound_controls
from synthrec.text.lexicon import Lexicon

SHARED_WORDS = 600  # of the texts that are compiled together
_WOMAN_SCALE = 1.11  # of a voice, from which the ceiling is a woman's
_WINDOWS = (-0.01, 0.0, 0.01)  # in seconds from the middle of a token


@dataclass(eq=False)
class Take:
    name: str
    samples: np.ndarray  # at SAMPLE_RATE
    said: str  # empty if it is not known
    speaker: str = ""
    sex: str = ""


class Token(NamedTuple):
    segment: str
    word: int  # its place among the take's
    middle_s: float  # of its steady state
    formants_hz: np.ndarray  # [FORMANTS] there; nan unless it is a voiced sound through the mouth
    expected_hz: np.ndarray  # the library's between these neighbours, in its first voice
    length_ms: float  # with its transitions
    expected_ms: float  # the library's typical one between these neighbours
    voice_scale: float  # of the voice that fitted the take best


class Measured(NamedTuple):
    """Of one take."""

    tokens: list[Token]
    words: list[tuple[str, float, float]]  # as they are said, with their times
    fits: bool


def read_takes(entries: Iterable[Entry], raw_rate: int | None, report: Callable[[str], None]) -> Iterator[Take]:
    """Those that cannot be read are reported, and left out."""
    for entry in entries:
        if not entry.has_text:
            raise SynthrecError("the manifest needs a column `text`")
        try:
            samples = read_mono(entry.path, SAMPLE_RATE, entry.span, MAX_UTTERANCE_S, raw_rate)
        except AudioError as error:
            report(str(error))
        else:
            yield Take(str(entry.path), samples, entry.text, entry.speaker, entry.sex)


def power_of(samples: np.ndarray, engine: Engine) -> np.ndarray:
    return whole_power(Audio(SAMPLE_RATE, [samples]), engine.frontend)[0]


def _said(engine: Engine, decision: Decision) -> list[str]:
    return engine.graphs.words_of(decision.hypothesis.alignment.spans.words)


def _tokens(engine: Engine, decision: Decision, take: Take) -> Iterator[Token]:
    alignment = decision.hypothesis.alignment
    catalogue = engine.graphs.catalogue
    library = engine.sounds
    segments = list(library.segments.values())
    voice = engine.second_model.voices[decision.hypothesis.voice]
    is_woman = {"f": True, "m": False}.get(take.sex[:1], voice.scale > _WOMAN_SCALE)
    tracker = FormantTracker(take.samples, WOMAN_CEILING_HZ if is_woman else MAN_CEILING_HZ)
    path = alignment.prototypes
    rows = catalogue.prototypes[path]
    expected = sound_controls(catalogue.sounds[rows["sound"]], library, True)[:, controls.FORMANTS][:, :FORMANTS]
    starts = {0, *alignment.spans.phonemes["start"].tolist(), *(1 + np.flatnonzero(np.diff(rows["unit"]))).tolist()}
    for frames in np.split(np.arange(len(path)), sorted(starts)[1:]):
        steady = frames[rows["phase"][frames] == STEADY]
        segment = segments[catalogue.segments[path[frames[0]]]] if len(steady) else None
        if segment is None or library.is_pause(segment.name):
            continue
        middle_s = frame_seconds(engine.frontend, int(steady[0])) + len(steady) * FRAME_SHIFT_MS / 2000
        is_oral = segment.excitation == "voiced" and segment.has_formants and not (segment.nasal or segment.frication)
        found = [tracker.at(middle_s + offset) for offset in _WINDOWS] if is_oral else [np.full(FORMANTS, np.nan)]
        yield Token(
            segment=segment.name,
            word=int(alignment.spans.words["start"].searchsorted(steady[0], "right")) - 1,
            middle_s=middle_s,
            formants_hz=np.median(found, axis=0),
            expected_hz=expected[steady[0]],
            length_ms=len(frames) * FRAME_SHIFT_MS,
            expected_ms=float(catalogue.prototypes["length_ms"][np.unique(path[frames])].sum()),
            voice_scale=voice.scale,
        )


class Aligner:
    """Compiling a text takes far longer than aligning it, so many texts are compiled as one list.

    A take that is then heard as another of them is aligned again, with its own text alone.
    """

    def __init__(
        self, library: Library, model: AcousticModel, guess: bool = True, wanted: Collection[str] = ()
    ) -> None:
        """A word keeps only its pronunciations with a `wanted` phoneme, if it has any."""
        self._wanted = wanted
        self._library = library
        self._model = model
        self._guess = guess
        self._engine_of_one = cache(lambda words: self._engine([words]))

    def words_of(self, take: Take) -> tuple[str, ...]:
        return tuple(split_words(take.said, language_of(self._library)))

    def unknown_words(self, takes: Sequence[Take]) -> list[str]:
        words = dict.fromkeys(word for take in takes for word in self.words_of(take))
        return Lexicon(words, self._library, self._guess).unknown

    def _engine(self, texts: Sequence[tuple[str, ...]]) -> Engine:
        with warnings.catch_warnings(action="ignore"):
            net = phrase_net([(list(words), "a text") for words in texts], "the texts")
            spoken = spoken_net(net, self._library, self._guess)
        for word, ways in spoken.sounds.items():
            spoken.sounds[word] = [way for way in ways if any(phone.name in self._wanted for phone in way)] or ways
        return Engine(spoken, self._library, Settings().for_alignment(), model=self._model)

    def _measured(self, take: Take, engine: Engine) -> Measured | None:
        words = self.words_of(take)
        power = power_of(take.samples, engine)
        decision = search_frames(engine, power) if power.any() else None
        if decision and tuple(engine.parser.text(_said(engine, decision), False).split()) != words:
            engine = self._engine_of_one(words)
            decision = search_frames(engine, power)
        if not decision:
            return None
        alignment = decision.hypothesis.alignment
        edges = [
            [frame_seconds(engine.frontend, frame) for frame in span]
            for span in alignment.spans.words[["start", "end"]].tolist()
        ]
        timed = [(word, start, end) for word, (start, end) in zip(_said(engine, decision), edges, strict=True)]
        return Measured(list(_tokens(engine, decision, take)), timed, text_fits(alignment, decision.confidence))

    def _groups(self, takes: Sequence[Take]) -> Iterator[list[Take]]:
        group: list[Take] = []
        texts = set[tuple[str, ...]]()
        for take in takes:
            if sum(map(len, texts)) > SHARED_WORDS:
                yield group
                group = []
                texts = set()
            group.append(take)
            texts.add(self.words_of(take))
        yield from [group] * bool(group)

    def measure(self, takes: Sequence[Take]) -> Iterator[tuple[Take, Measured]]:
        """Without those that have no text, have an unknown word, or cannot be aligned."""
        unknown = set(self.unknown_words(takes))
        usable = [take for take in takes if self.words_of(take) and unknown.isdisjoint(self.words_of(take))]
        for group in self._groups(usable):
            engine = self._engine(list(dict.fromkeys(map(self.words_of, group))))
            yield from ((take, found) for take in group if (found := self._measured(take, engine)))
