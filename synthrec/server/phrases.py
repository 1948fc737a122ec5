"""The phrase lists and keywords that clients send, compiled under limits and kept in a bounded cache."""

import asyncio
import time
from collections import OrderedDict
from collections.abc import AsyncIterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from dataclasses import dataclass
from typing import NamedTuple

from synthrec.grammar.formats.vosk import phrase_loop
from synthrec.grammar.formats.wordlist import word_list_net
from synthrec.grammar.spoken import spoken_net
from synthrec.mode import choose_mode
from synthrec.progress import observing_steps
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import Recognizer, recognizer_of
from synthrec.server.connections import Refusal
from synthrec.text.lexicon import Lexicon

MOST_PHRASES = 1000
MOST_WORDS = 3000
MOST_CHARACTERS = 32_000
SMALL_CHARACTERS = 600
MOST_GUESSED = 50
MOST_SPOKEN_ARCS = 20_000
MOST_SECONDS = 10.0  # for a list to be compiled, the wait for its turn included
MOST_LISTS = 32  # that are kept or in use
MOST_STATES = 1_500_000  # of all those together


class Request(NamedTuple):
    phrases: tuple[str, ...]
    spot_confidence: float | None = None  # they are keywords, to be found inside other speech


def checked_phrases(given: object) -> tuple[str, ...]:
    if not (isinstance(given, list) and all(isinstance(phrase, str) for phrase in given)):
        raise Refusal("phrases come as a list of texts")
    if len(given) > MOST_PHRASES or sum(map(len, given)) > MOST_CHARACTERS or len(" ".join(given).split()) > MOST_WORDS:
        raise Refusal(f"past the limit of {MOST_PHRASES} phrases, {MOST_WORDS} words or {MOST_CHARACTERS} characters")
    return tuple(given)


def _too_slow() -> Refusal:
    return Refusal(f"the phrases could not be compiled within the limit of {MOST_SECONDS:g} s")


def compile_phrases(request: Request, base: Recognizer, guess: bool, deadline: float) -> Recognizer:
    """With the library and the settings of `base`. They are only ever words, and so can name no file."""

    def check_time() -> None:
        if time.monotonic() > deadline:
            raise _too_slow()

    check_time()
    engine = base.engine
    is_spotted = request.spot_confidence is not None
    net = (
        word_list_net(request.phrases, "keywords") if is_spotted else phrase_loop(list(request.phrases), "phrase_list")
    )
    if len(Lexicon(net.places, engine.library).unknown) > MOST_GUESSED:
        raise Refusal(f"more than the limit of {MOST_GUESSED} unknown words")
    check_time()
    net = spoken_net(net, engine.library, guess)
    if len(net.arcs) > MOST_SPOKEN_ARCS:
        raise Refusal(f"said in all their ways, the phrases are past the limit of {MOST_SPOKEN_ARCS} arcs")
    check_time()
    mode = choose_mode(engine.settings, True, request.spot_confidence) if is_spotted else engine.mode
    with observing_steps(check_time):
        compiled = Engine(net, engine.library, engine.settings, mode, engine.model)
    return recognizer_of(compiled, base.reporting)


@dataclass
class _Entry:
    compiling: "asyncio.Future[Recognizer]"
    users: int = 0

    @property
    def recognizer(self) -> Recognizer | None:
        return self.compiling.result() if self.compiling.done() and not self.compiling.exception() else None


class PhraseCache:
    """Small lists are compiled on a thread of their own, so that they never wait behind large ones."""

    def __init__(self, guess: bool) -> None:
        self._for_small = ThreadPoolExecutor(1, "compile-small")
        self._for_large = ThreadPoolExecutor(1, "compile-large")
        self._guess = guess
        self._entries = OrderedDict[tuple[Request, int], _Entry]()  # the latest used is last

    def _is_over(self) -> bool:
        recognizers = [entry.recognizer for entry in self._entries.values()]
        return (
            len(recognizers) > MOST_LISTS
            or sum(len(recognizer.engine.graphs.second.origin) for recognizer in recognizers if recognizer)
            > MOST_STATES
        )

    def _make_room(self) -> None:
        for key, entry in list(self._entries.items()):
            if not entry.users and self._is_over():
                del self._entries[key]
        if self._is_over():
            raise Refusal("the server holds as many phrase lists as it can; try again later")

    @asynccontextmanager
    async def compiled(self, request: Request, base: Recognizer, version: int) -> AsyncIterator[Recognizer]:
        """`version` changes with `base`. Clients with the same list share one network."""
        key = (request, version)
        loop = asyncio.get_running_loop()
        if key not in self._entries:
            arguments = request, base, self._guess, time.monotonic() + MOST_SECONDS
            compiler = self._for_small if sum(map(len, request.phrases)) <= SMALL_CHARACTERS else self._for_large
            self._entries[key] = _Entry(loop.run_in_executor(compiler, compile_phrases, *arguments))
            self._entries[key].compiling.add_done_callback(lambda done: done.cancelled() or done.exception())
        entry = self._entries[key]
        is_kept = False
        entry.users += 1
        self._entries.move_to_end(key)
        try:
            self._make_room()
            if not (await asyncio.wait([entry.compiling], timeout=MOST_SECONDS))[0]:
                raise _too_slow()
            recognizer = entry.compiling.result()
            self._make_room()
            is_kept = True
            yield recognizer
        finally:
            entry.users -= 1
            if not (is_kept or entry.users):
                self._entries.pop(key).compiling.cancel()
