"""The compiled grammar and wake words that all connections share, reloaded when their files change."""

import asyncio
import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractAsyncContextManager
from pathlib import Path
from typing import NamedTuple

from synthrec.errors import SynthrecError
from synthrec.files.text import noting_reads
from synthrec.grammar.load import sentence_files
from synthrec.library.arrays import ARRAY_FILE
from synthrec.recognition.stream import Plan
from synthrec.recognition.transcriber import Transcriber
from synthrec.server.phrases import PhraseCache, Request

POLL_S = 0.4
_Stamps = dict[Path, object]


class Plans(NamedTuple):
    speech: Transcriber
    wake: Transcriber | None  # for the `wake_words`, or else the grammar if that is spotted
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
    def __init__(self, make: Callable[[], Plans], grammar: str | None, guess: bool, log: Callable[[str], None]) -> None:
        """Raises what `make` raises the first time. `grammar` may name a folder, in which files come and go."""
        self._make, self._log, self._compiler = make, log, ThreadPoolExecutor(1, "compile")
        self._seen = _stamps([Path(grammar)] if grammar else [])
        self._phrases, self._version = PhraseCache(self._compiler, guess), 0
        self.plans = self._load()

    def _load(self) -> Plans:
        """Files are stamped before they are read, so that an edit made meanwhile is noticed."""
        self._seen = _stamps(self._seen)
        with noting_reads(lambda path: self._seen.setdefault(path, _stamp(path))):
            plans = self._make()
        library = plans.speech.engine.library
        for folder in (*library.folders, *library.lenders):
            self._seen = _stamps([folder, folder / ARRAY_FILE]) | self._seen
        for transcriber in filter(None, plans[:2]):
            assert isinstance(transcriber, Transcriber)
            transcriber.warm_up()
        return plans

    async def watch(self) -> None:
        """A change is taken once it has stood for a poll, as an editor may be half way through saving."""
        loop, last = asyncio.get_running_loop(), self._seen
        while True:
            await asyncio.sleep(POLL_S)
            before, last = last, await asyncio.to_thread(_stamps, list(self._seen))
            if last == self._seen or last != before:
                continue
            try:
                self.plans = await loop.run_in_executor(self._compiler, self._load)
            except Exception as error:  # whatever the edit was, the server goes on
                self._log(f"not reloaded; the last good grammar and library stay:\n{error}")
            else:
                self._version += 1
                self._log("reloaded the grammar and the library")

    def phrases(self, phrases: tuple[str, ...], are_keywords: bool = False) -> AbstractAsyncContextManager[Plan]:
        request = Request(phrases, self.plans.wake_confidence if are_keywords else None)
        return self._phrases.compiled(request, self.plans.speech, self._version)
