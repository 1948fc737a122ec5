"""Many files through one recogniser, on workers that share its network. Outcomes keep the order given."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from typing import NamedTuple

from synthrec.audio.read import open_audio
from synthrec.audio.samples import Audio, Span
from synthrec.errors import AudioError, SynthrecError
from synthrec.recognition.result import Result
from synthrec.recognition.transcriber import Transcriber

AHEAD, MOST_AT_ONCE = 8, 16  # tasks waiting for each job, and files in a task
_NO_TRACKS = Result().adaptation
Watch = Callable[[Audio], Audio]


class Item(NamedTuple):
    path: str
    span: Span | None = None
    raw_rate: int | None = None


class Outcome(NamedTuple):
    file: str
    result: Result | None
    error: str = ""
    warnings: tuple[str, ...] = ()


def recognize_item(transcriber: Transcriber, item: Item, watch: Watch | None = None) -> Outcome:
    warnings: list[str] = []
    try:
        with open_audio(item.path, item.raw_rate, warnings.append, item.span) as audio:
            result = transcriber.transcribe(watch(audio) if watch else audio)
    except AudioError as error:
        return Outcome(item.path, None, str(error))
    # No format has the tracks, and they are most of what a worker would have to send.
    return Outcome(item.path, replace(result, adaptation=_NO_TRACKS), warnings=tuple(warnings))


_inherited: Transcriber | None = None  # in a worker


def _start_worker(transcriber: Transcriber) -> None:
    """The parent stops a worker, quietly; and if the parent is killed, the worker does not outlive it."""
    global _inherited
    _inherited, parent = transcriber, multiprocessing.parent_process()
    assert parent is not None
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)

    threading.Thread(target=follow_parent, daemon=True).start()


def _recognize_some(transcriber: Transcriber | None, items: Sequence[Item]) -> list[Outcome]:
    transcriber = transcriber or _inherited
    assert transcriber is not None
    return [recognize_item(transcriber, item) for item in items]


def recognize_all(
    transcriber: Transcriber, items: Sequence[Item], jobs: int = 1, watch: Watch | None = None
) -> Iterator[Outcome]:
    """Threads would wait on each other's Python, so where it is safe to fork, the jobs are processes.

    With one job, each recording passes through `watch`.
    """
    if jobs == 1 or len(items) < 2:
        yield from (recognize_item(transcriber, item, watch) for item in items)
        return
    transcriber.warm_up()  # or each worker would load the kernels, or compile them
    forks, others = (
        sys.platform == "linux" and all(item.path != "-" for item in items),
        set(multiprocessing.active_children()),
    )
    pool: Executor = ThreadPoolExecutor(jobs)
    if forks:
        pool = ProcessPoolExecutor(
            min(jobs, len(items)), multiprocessing.get_context("fork"), _start_worker, (transcriber,)
        )
    running: deque[Future[list[Outcome]]] = deque()
    first = 0
    try:
        while first < len(items) or running:
            while first < len(items) and len(running) < AHEAD * jobs:
                count = max(1, min((len(items) - first) // (AHEAD * jobs), MOST_AT_ONCE))
                running.append(
                    pool.submit(_recognize_some, None if forks else transcriber, items[first : first + count])
                )
                first += count
            yield from running.popleft().result()
    except BrokenExecutor:
        raise SynthrecError("a worker was killed, perhaps for lack of memory; try fewer --jobs") from None
    finally:
        if running:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
        pool.shutdown(wait=forks, cancel_futures=True)
