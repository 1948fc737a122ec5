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
from typing import Any, NamedTuple, TypeVar

from synthrec.audio.read import open_audio
from synthrec.audio.samples import Audio, Span
from synthrec.errors import AudioError, SynthrecError
from synthrec.recognition.recognizer import Recognizer, recognizer_of, warm_up
from synthrec.recognition.result import Result

AHEAD = 8  # tasks waiting for each job
TASK_S = 0.1  # what a task should take
MOST_AT_ONCE = 64  # files in a task
_NO_TRACKS = Result().adaptation
T = TypeVar("T")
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


_inherited: Callable[[int], Any] | None = None  # in a worker


def _start_worker(work: Callable[[int], Any]) -> None:
    """The parent stops a worker, quietly; and if the parent is killed, the worker does not outlive it."""
    global _inherited
    _inherited = work
    parent = multiprocessing.parent_process()
    assert parent is not None
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)

    threading.Thread(target=follow_parent, daemon=True).start()


def _run_task(work: Callable[[int], T] | None, indices: range) -> tuple[list[T], float]:
    """Also returns the seconds that a file took."""
    work = work or _inherited
    began = time.perf_counter()
    assert work is not None
    outcomes = [work(index) for index in indices]
    return outcomes, (time.perf_counter() - began) / len(indices)


def _task_size(files_left: int, jobs: int, file_s: float) -> int:
    """Each task has its price, so short files go many at once. The last tasks are small, so that the jobs end level."""
    return max(1, min(int(TASK_S / file_s), MOST_AT_ONCE, files_left // (2 * jobs)))


def in_order(work: Callable[[int], T], count: int, jobs: int, may_fork: bool = True) -> Iterator[T]:
    """`work` of each index. Threads would wait on each other's Python, so where it is safe, the jobs are forks."""
    if jobs == 1 or count < 2:
        yield from map(work, range(count))
        return
    forks = sys.platform == "linux" and may_fork
    others = set(multiprocessing.active_children())
    pool: Executor = ThreadPoolExecutor(jobs)
    if forks:
        pool = ProcessPoolExecutor(min(jobs, count), multiprocessing.get_context("fork"), _start_worker, (work,))
    running: deque[Future[tuple[list[T], float]]] = deque()
    first = 0
    file_s = TASK_S
    try:
        while first < count or running:
            while first < count and len(running) < AHEAD * jobs:
                end = first + _task_size(count - first, jobs, file_s)
                running.append(pool.submit(_run_task, None if forks else work, range(first, end)))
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


def recognize_all(
    recognizer: Recognizer,
    items: Sequence[Item],
    jobs: int = 1,
    watch: Watch | None = None,
    render: Render | None = None,
) -> Iterator[Outcome]:
    """With one job, each recording passes through `watch`. Jobs `render` their results, as text is cheap to send."""
    if len(items) == 1:  # a first run then compiles only the stages that this recording needs
        recognizer = recognizer_of(recognizer.engine, recognizer.reporting._replace(may_fuse=False))
    is_shared = jobs > 1 and len(items) > 1

    def outcome(index: int) -> Outcome:
        return rendered(recognize_item(recognizer, items[index], None if is_shared else watch), index, render)

    if is_shared:
        warm_up(recognizer)  # or each worker would load the kernels, or compile them
    yield from in_order(outcome, len(items), jobs, may_fork=all(item.path != "-" for item in items))
