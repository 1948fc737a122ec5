"""Many files through one recogniser, on threads that share its network. Outcomes keep the order given."""

from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple

from synthrec.audio.read import excerpt, open_audio
from synthrec.errors import AudioError
from synthrec.recognition.result import Result
from synthrec.recognition.transcriber import Transcriber


class Item(NamedTuple):
    path: str
    span: tuple[float, float] | None = None  # seconds, if only a part is meant


class Outcome(NamedTuple):
    file: str
    result: Result | None
    error: str = ""
    warnings: tuple[str, ...] = ()


def recognize_item(transcriber: Transcriber, item: Item) -> Outcome:
    warnings: list[str] = []
    try:
        with open_audio(item.path, warn=warnings.append) as audio:
            result = transcriber.transcribe(excerpt(audio, *item.span) if item.span else audio)
    except AudioError as error:
        return Outcome(item.path, None, str(error))
    return Outcome(item.path, result, warnings=tuple(warnings))


def recognize_all(transcriber: Transcriber, items: Sequence[Item], jobs: int = 1) -> Iterator[Outcome]:
    if jobs == 1:
        yield from (recognize_item(transcriber, item) for item in items)
        return
    pool = ThreadPoolExecutor(jobs)
    running: deque[Future[Outcome]] = deque()
    try:
        for item in items:
            running.append(pool.submit(recognize_item, transcriber, item))
            if len(running) > 16 * jobs:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
