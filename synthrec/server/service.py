"""The compiled grammar and wake words that all connections share, reloaded when their files or the home change."""

import asyncio
import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractAsyncContextManager
from pathlib import Path
from typing import NamedTuple

from synthrec.errors import SynthrecError
from synthrec.files.text import noting_reads
from synthrec.grammar.formats.assistant.folders import sentence_files
from synthrec.grammar.home import Home
from synthrec.library.schema import MODEL_FILE
from synthrec.recognition.recognizer import Recognizer, warm_up
from synthrec.server.home_assistant import HomeAssistant
from synthrec.server.phrases import PhraseCache, Request

POLL_S = 0.4
_Stamps = dict[Path, object]


class Recognizers(NamedTuple):
    speech: Recognizer
    wake: Recognizer | None  # for the `wake_words`, or else the grammar if that is spotted
    wake_words: tuple[str, ...]
    wake_confidence: float


def _stamp(path: Path) -> object:
    """A folder's is the names of its YAML files."""
    try:
        if path.is_dir():
            return sentence_files(path)
        status = os.stat(path)
    except (OSError, SynthrecError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _stamps(paths: Iterable[Path]) -> _Stamps:
    return {path: _stamp(path) for path in paths}


class Service:
    def __init__(
        self,
        make: Callable[[Home | None], Recognizers],
        grammar: str | None,
        guess: bool,
        log: Callable[[str], None],
        assistant: HomeAssistant | None = None,
    ) -> None:
        """Raises what `make` raises the first time. `grammar` may name a folder, in which files come and go."""
        self._make = make
        self._log = log
        self._assistant = assistant
        self._loaded_home: Home | None = None
        self._compiler = ThreadPoolExecutor(1, "compile")
        self._seen = _stamps([Path(grammar)] if grammar else [])
        self._phrases = PhraseCache(guess)
        self._version = 0
        self.recognizers = self._load()

    @property
    def _home(self) -> Home | None:
        return self._assistant.home if self._assistant else None

    def _load(self) -> Recognizers:
        """Files are stamped before they are read, so that an edit made meanwhile is noticed."""
        self._seen = _stamps(self._seen)
        self._loaded_home = self._home
        with noting_reads(lambda path: self._seen.setdefault(path, _stamp(path))):
            recognizers = self._make(self._loaded_home)
        library = recognizers.speech.engine.library
        for folder in (*library.folders, *library.model_folders):
            self._seen = _stamps([folder, folder / MODEL_FILE]) | self._seen
        for recognizer in filter(None, (recognizers.speech, recognizers.wake)):
            warm_up(recognizer)
        return recognizers

    async def watch(self) -> None:
        """Until it is cancelled."""
        await asyncio.gather(self._reload_changes(), *([self._assistant.follow()] if self._assistant else []))

    async def _reload_changes(self) -> None:
        """A change is taken once it has stood for a poll, as an editor may be half way through saving."""
        loop = asyncio.get_running_loop()
        last = self._seen
        while True:
            await asyncio.sleep(POLL_S)
            before = last
            last = await asyncio.to_thread(_stamps, list(self._seen))
            if (last == self._seen and self._home == self._loaded_home) or last != before:
                continue
            try:
                self.recognizers = await loop.run_in_executor(self._compiler, self._load)
            except Exception as error:  # whatever the edit was, the server goes on
                self._log(f"not reloaded; the last good grammar and library stay:\n{error}")
            else:
                self._version += 1
                self._log("reloaded the grammar and the library")

    def phrases(self, phrases: tuple[str, ...], are_keywords: bool = False) -> AbstractAsyncContextManager[Recognizer]:
        request = Request(phrases, self.recognizers.wake_confidence if are_keywords else None)
        return self._phrases.compiled(request, self.recognizers.speech, self._version)
