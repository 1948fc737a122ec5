"""The recordings and transcripts of a fit. Their audio is read later, a shard at a time."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from synthrec.audio.read import read_mono
from synthrec.audio.samples import Span
from synthrec.errors import AudioError, GrammarError, SynthrecError
from synthrec.evaluation.manifest import read_manifest
from synthrec.files.text import fold
from synthrec.fitting.corpus.languages import OWN, in_language, library_for, own_or_other, takes_any_language
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.frontend.stream import MAX_UTTERANCE_S
from synthrec.grammar.formats.wordlist import split_words
from synthrec.library.types import Library
from synthrec.text.advice import describe_unknown
from synthrec.text.lexicon import pronounce

NAMED_WORDS = 10  # unknown ones, in the report

Report = Callable[[str], None]


class Recording(NamedTuple):
    path: Path
    words: tuple[str, ...]
    span: Span | None = None
    source: int = 0  # which manifest lists it
    raw_rate: int | None = None
    language: str = OWN

    def read(self) -> np.ndarray:
        samples = read_mono(self.path, SAMPLE_RATE, self.span, MAX_UTTERANCE_S, self.raw_rate)
        if not samples.any():
            raise AudioError(f"{self.path}: there is no sound in it")
        return samples


class Corpus(NamedTuple):
    recordings: list[Recording]
    speakers: int = 0  # 0 if the manifests do not name them
    noises: tuple[Recording, ...] = ()  # to mix into augmented copies
    language: str = ""  # the code that the manifests give, if they give just one
    guess: bool = False  # whether the pronunciations of unknown words are guessed

    def words(self) -> dict[str, set[str]]:
        """Of each language."""
        words: dict[str, set[str]] = defaultdict(set)
        for recording in self.recordings:
            words[recording.language].update(recording.words)
        return dict(words)

    def sample(self, count: int) -> "Corpus":
        """The same recordings on every run."""
        chosen = np.random.default_rng(0).permutation(len(self.recordings))[:count]
        return self._replace(recordings=[self.recordings[at] for at in sorted(chosen)])

    def lasts(self, minutes: float) -> bool:
        """Reads no more than it takes to tell."""
        missing = 60 * minutes * SAMPLE_RATE
        for recording in self.recordings:
            with suppress(AudioError):
                missing -= len(recording.read())
            if missing <= 0:
                return True
        return False


def _words(text: str) -> tuple[str, ...]:
    """Quotation marks are no part of a word; an apostrophe inside it is."""
    words = (word.strip("'‘") for word in split_words(fold(text)))
    return tuple(split_words(" ".join(words)))


def _noises(manifests: Sequence[str], raw_rate: int | None, report: Report) -> Iterator[Recording]:
    for entry in (entry for name in manifests for entry in read_manifest(name, bool(raw_rate))):
        try:
            sound = Recording(entry.path, (), entry.span, raw_rate=raw_rate)
            sound.read()
            yield sound
        except AudioError as error:
            report(f"warning: {error}; this noise is left out")


def speaking(library: Library, corpus: Corpus) -> Library:
    """A library of IPA symbols that states no language takes that of the manifests."""
    return in_language(library, corpus.language) if takes_any_language(library) and corpus.language else library


def load_corpus(
    manifests: Sequence[str],
    noises: Sequence[str],
    library: Library,
    report: Report,
    raw_rate: int | None = None,
    guess: bool = False,
) -> Corpus:
    """Sentences with unknown words are counted and left out. If that is all of a language, it is an error."""
    listed = []
    speakers = set()
    for source, name in enumerate(manifests):
        for entry in read_manifest(name, bool(raw_rate)):
            if words := _words(entry.text):
                listed.append(Recording(entry.path, words, entry.span, source, raw_rate, entry.language))
                speakers.add(entry.speaker)
            else:
                report(f"warning: {entry.path}: has no transcript, and is left out")
    codes = {one.language for one in listed}
    renamed = own_or_other(codes, library)
    corpus = Corpus([one._replace(language=renamed[one.language]) for one in listed], len(speakers - {""}), guess=guess)
    if set(renamed.values()) == {OWN}:
        corpus = corpus._replace(language=max(codes, default=""))
    libraries = {code: library_for(code, speaking(library, corpus)) for code in corpus.words()}
    known = {code: pronounce(sorted(words), libraries[code], guess) for code, words in corpus.words().items()}
    usable = [one for one in corpus.recordings if all(word in known[one.language] for word in one.words)]
    unknown = Counter(word for one in corpus.recordings for word in one.words if word not in known[one.language])
    for code in sorted(known.keys() - {one.language for one in usable}):
        own = (one for one in corpus.recordings if one.language == code)
        places = {word: manifests[one.source] for one in own for word in one.words if word not in known[code]}
        if not (usable and known[code]):
            raise GrammarError("\n".join(describe_unknown(places, libraries[code])))
    if not usable:
        raise SynthrecError("there are no usable recordings to fit on")
    if unknown:
        named = ", ".join(word for word, _ in unknown.most_common(NAMED_WORDS))
        more = f" and {len(unknown) - NAMED_WORDS} more" if len(unknown) > NAMED_WORDS else ""
        report(
            f"left out {len(listed) - len(usable)} of {len(listed)} sentences for unknown words: {named}{more}; "
            "--lexicon can add them"
        )
    return corpus._replace(recordings=usable, noises=tuple(_noises(noises, raw_rate, report)))
