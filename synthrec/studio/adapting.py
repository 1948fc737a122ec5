"""A speaker fit on the kept recordings, in the background."""

import re
import tempfile
import threading
from pathlib import Path
from typing import Any

import soundfile

from synthrec.errors import SynthrecError
from synthrec.fitting.addition import fit_speaker
from synthrec.fitting.corpus.recordings import Corpus, Recording
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.grammar.formats.wordlist import split_words
from synthrec.studio.draft import Draft, Version
from synthrec.studio.recordings import Clip
from synthrec.text.advice import checked_lexicon


class Adaptation:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self.state: dict[str, Any] = {"running": False, "share": 0.0, "message": ""}

    def start(self, clips: list[Clip]) -> None:
        """Of those whose words are known."""
        clips = [clip for clip in clips if split_words(clip.said)]
        version = self._draft.current
        if self.state["running"]:
            raise SynthrecError("it is adapting already")
        if not clips:
            raise SynthrecError("record some words first, or write what was said beside a recording")
        self._draft.check_adaptable()
        checked_lexicon(
            {word: clip.name for clip in clips for word in split_words(clip.said)}, version.library, guess=False
        )
        self.state = {"running": True, "share": 0.0, "message": "Reading the recordings"}
        threading.Thread(target=self._run, args=(clips, version), daemon=True).start()

    def _report(self, message: str) -> None:
        if found := re.match(r"round (\d+) of (\d+)", message):
            self.state = {"running": True, "share": int(found[1]) / int(found[2]), "message": found[0].capitalize()}

    def _run(self, clips: list[Clip], start: Version) -> None:
        try:
            with tempfile.TemporaryDirectory() as folder:
                recordings = [
                    Recording(Path(folder, f"{at}.wav"), tuple(split_words(clip.said))) for at, clip in enumerate(clips)
                ]
                for recording, clip in zip(recordings, clips, strict=True):
                    soundfile.write(recording.path, clip.samples, SAMPLE_RATE, "FLOAT")
                fitted = fit_speaker(Corpus(recordings, 1), start.library, Path(folder), self._report)
            with self._draft.lock:
                if self._draft.current is not start:
                    raise SynthrecError("the library was edited meanwhile; adapt again")
                self._draft.adopt(start, fitted.library, fitted.layer)
            self.state = {
                "running": False,
                "share": 1.0,
                "message": f"Adapted on {fitted.recordings} of {len(clips)} recordings",
            }
        except Exception as error:  # or the page would wait for ever
            self.state = {"running": False, "share": 0.0, "message": f"Not adapted: {error}"}
