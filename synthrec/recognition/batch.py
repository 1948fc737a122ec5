"""Many files through one recogniser, on workers that share its network. Outcomes keep the order given."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from typing import NamedTuple

from synthrec.audio.read import open_audio
from synthrec.audio.samples import Audio, Span
from synthrec.errors import AudioError, SynthrecError
from synthrec.recognition.recognizer import Recognizer, warm_up
from synthrec.recognition.result import Result

AHEAD = 8  # tasks waiting for each job
TASK_S = 0.1  # what a task should take
MOST_AT_ONCE = 64  # files in a task
_NO_TRACKS = Result().adaptation
Watch = Callable[[Audio], Audio]
Render = Callable[[int, Result], str]  # takes the item's index too


class Item(NamedTuple):
    path: str
    span: Span | None = None
    raw_rate: int | None = None
    no_input: float | None = None  # seconds


class Outcome(NamedTuple):
    file: str
    result: Result | None
    error: str = ""
    warnings: tuple[str, ...] = ()
    text: str = ""  # in place of the result, if that was rendered


def recognize_item(recognizer: Recognizer, item: Item, watch: Watch | None = None) -> Outcome:
    warnings: list[str] = []
    try:
        with open_audio(item.path, item.raw_rate, warnings.append, item.span) as audio:
            result = recognizer.recognize(watch(audio) if watch else audio, no_input=item.no_input)
    except AudioError as error:
        return Outcome(item.path, None, str(error))
    # No format has the tracks, and they are most of what a worker would have to send.
    return Outcome(item.path, replace(result, adaptation=_NO_TRACKS), warnings=tuple(warnings))


def rendered(outcome: Outcome, index: int, render: Render | None) -> Outcome:
    if render is None or outcome.result is None:
        return outcome
    return outcome._replace(result=None, text=render(index, outcome.result))


class _Batch(NamedTuple):
    recognizer: Recognizer
    items: Sequence[Item]
    render: Render | None

    def outcome(self, index: int, watch: Watch | None = None) -> Outcome:
        return rendered(recognize_item(self.recognizer, self.items[index], watch), index, self.render)


_inherited: _Batch | None = None  # in a worker


def _start_worker(batch: _Batch) -> None:
    """The parent stops a worker, quietly; and if the parent is killed, the worker does not outlive it."""
    global _inherited
    _inherited = batch
    parent = multiprocessing.parent_process()
    assert parent is not None
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)

    threading.Thread(target=follow_parent, daemon=True).start()


def _run_task(batch: _Batch | None, indices: range) -> tuple[list[Outcome], float]:
    """Also returns the seconds that a file took."""
    batch = batch or _inherited
    began = time.perf_counter()
    assert batch is not None
    outcomes = [batch.outcome(index) for index in indices]
    return outcomes, (time.perf_counter() - began) / len(indices)


def _task_size(files_left: int, jobs: int, file_s: float) -> int:
    """Each task has its price, so short files go many at once. The last tasks are small, so that the jobs end level."""
    return max(1, min(int(TASK_S / file_s), MOST_AT_ONCE, files_left // (2 * jobs)))


def recognize_all(
    recognizer: Recognizer,
    items: Sequence[Item],
    jobs: int = 1,
    watch: Watch | None = None,
    render: Render | None = None,
) -> Iterator[Outcome]:
    """Threads would wait on each other's Python, so where it is safe to fork, the jobs are processes.

    With one job, each recording passes through `watch`. The jobs `render` their own results, as text costs far less
    to send.
    """
    batch = _Batch(recognizer, items, render)
    if jobs == 1 or len(items) < 2:
        yield from (batch.outcome(index, watch) for index in range(len(items)))
        return
    warm_up(recognizer)  # or each worker would load the kernels, or compile them
    forks = sys.platform == "linux" and all(item.path != "-" for item in items)
    others = set(multiprocessing.active_children())
    pool: Executor = ThreadPoolExecutor(jobs)
    if forks:
        pool = ProcessPoolExecutor(min(jobs, len(items)), multiprocessing.get_context("fork"), _start_worker, (batch,))
    running: deque[Future[tuple[list[Outcome], float]]] = deque()
    first = 0
    file_s = TASK_S
    try:
        while first < len(items) or running:
            while first < len(items) and len(running) < AHEAD * jobs:
                end = first + _task_size(len(items) - first, jobs, file_s)
                running.append(pool.submit(_run_task, None if forks else batch, range(first, end)))
                first = end
            outcomes, last_s = running.popleft().result()
            file_s = (file_s + last_s) / 2
            yield from outcomes
    except BrokenExecutor:
        raise SynthrecError("a worker was killed, perhaps for lack of memory; try fewer --jobs") from None
    finally:
        if running:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
        pool.shutdown(wait=forks, cancel_futures=True)
