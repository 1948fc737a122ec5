"""Work on the kept recordings that takes a while, and so runs in the background: adapting, and suggesting edits."""

import re
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import soundfile

from synthrec.editing.suggestions import SEARCHING, Suggestions, Task, suggest_edits
from synthrec.editing.tokens import Take
from synthrec.errors import SynthrecError
from synthrec.fitting.addition import fit_speaker
from synthrec.fitting.corpus.recordings import Corpus, Recording
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.grammar.formats.wordlist import split_words
from synthrec.grammar.wordnet import WordNet
from synthrec.library.types import Library
from synthrec.library.write import value_at
from synthrec.model.parameters import Layer
from synthrec.output.editing import suggestions_summary
from synthrec.studio.draft import Draft, Version
from synthrec.studio.wording import for_the_page
from synthrec.text.advice import checked_lexicon


class _Job:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self.is_running = False
        self._share = 0.0
        self._message = ""

    def _labelled(self, takes: list[Take]) -> list[Take]:
        """Copies, since a text may be changed meanwhile."""
        if self.is_running:
            raise SynthrecError("it is at work already")
        if not (own := [Take(take.name, take.samples, take.said) for take in takes if split_words(take.said)]):
            raise SynthrecError("record some words first, or write what was said beside a recording")
        return own

    def _start(self, work: Callable[[], str], failure: str) -> None:
        """`work` returns its last message."""

        def run() -> None:
            try:
                self._message = work()
                self._share = 1.0
            except Exception as error:  # or the page would wait for ever
                self._message = f"{failure}: {for_the_page(error)}"
                self._share = 0.0
            self.is_running = False

        self.is_running = True
        self._share = 0.0
        self._message = "Reading the recordings"
        threading.Thread(target=run, daemon=True).start()

    def state(self) -> dict[str, Any]:
        return {"running": self.is_running, "share": self._share, "message": self._message}


class Adaptation(_Job):
    """A speaker fit."""

    _addition: Layer | None = None  # its last result

    def start(self, takes: list[Take]) -> None:
        takes = self._labelled(takes)
        version = self._draft.current
        self._draft.check_adaptable()
        checked_lexicon(
            {word: take.name for take in takes for word in split_words(take.said)}, version.library, guess=False
        )
        self._start(lambda: self._fit(takes, version), "Not adapted")

    def _report(self, message: str) -> None:
        if found := re.match(r"round (\d+) of (\d+)", message):
            self._share = int(found[1]) / int(found[2])
            self._message = found[0].capitalize()

    def _fit(self, takes: list[Take], start: Version) -> str:
        with tempfile.TemporaryDirectory() as folder:
            recordings = [
                Recording(Path(folder, f"{at}.wav"), tuple(split_words(take.said))) for at, take in enumerate(takes)
            ]
            for recording, take in zip(recordings, takes, strict=True):
                soundfile.write(recording.path, take.samples, SAMPLE_RATE, "FLOAT")
            fitted = fit_speaker(Corpus(recordings, 1), start.library, Path(folder), self._report)
        with self._draft.lock:
            if self._draft.current is not start:
                raise SynthrecError("the library was edited meanwhile; adapt again")
            self._draft.adopt(start, fitted.library, fitted.layer)
            self._addition = fitted.layer
        return f"Adapted on {fitted.recordings} of {len(takes)} recordings"

    def state(self) -> dict[str, Any]:
        """A result that has been undone or saved is not reported."""
        is_gone = not self.is_running and self._share == 1 and self._draft.edits.addition is not self._addition
        return super().state() | ({"share": 0.0, "message": ""} if is_gone else {})


class Suggesting(_Job):
    _found: Suggestions | None = None

    def start(self, takes: list[Take], net_under: Callable[[Library], WordNet]) -> None:
        takes = self._labelled(takes)
        task = Task(self._draft.library_maker(), net_under, self._draft.current.model)
        self._found = None

        def step_done() -> None:
            self._share += 1 / (SEARCHING.most_trials + 1)
            self._message = "Trying edits"

        def work() -> str:
            self._found = suggest_edits(takes, task, step_done)
            return suggestions_summary(self._found)

        self._start(work, "No suggestions")

    def forget(self) -> None:
        """They were for another library or grammar."""
        if not self.is_running:
            self._found = None
            self._share = 0.0
            self._message = ""

    def apply(self, number: int) -> None:
        if not (self._found and 0 <= number < len(self._found.items)):
            raise SynthrecError("that suggestion is gone; press Suggest again")
        self._draft.change(self._found.items[number].edit.values)

    def state(self) -> dict[str, Any]:
        version = self._draft.current
        items = [
            {
                "subject": edit.subject,
                "text": edit.text,
                "mends": mends,
                "breaks": breaks,
                "isApplied": all(value_at(version.document, key) == value for key, value in edit.values.items()),
            }
            for edit, mends, breaks, *_ in (self._found.items if self._found else ())
        ]
        return super().state() | {"items": items}
