"""A batch on Dask distributed.

The word net and the library travel with the job, so workers need only synthrec and the audio files. A task
is a pure function of its files: Dask reruns those of a lost worker, and each outcome is yielded once.
"""

import contextlib
import hashlib
import os
import pickle
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from synthrec.errors import SynthrecError
from synthrec.recognition.batch import Item, Outcome, recognize_item
from synthrec.recognition.recognizer import Recognizer

FILES_PER_TASK = 8
TASKS_AHEAD = 512
CONNECT_TIMEOUT_S = 10
PATIENCE_S = 1

_lock = threading.Lock()
_compiled: dict[str, Recognizer] = {}  # on a worker: the latest job's recogniser, by the digest of its content


def _work(job: bytes, items: list[Item]) -> list[Outcome]:
    digest = hashlib.sha256(job).hexdigest()
    with _lock:
        if digest not in _compiled:
            _compiled.clear()
            _compiled[digest] = pickle.loads(job)  # made by our own client; Dask itself carries tasks this way
        recognizer = _compiled[digest]
    return [recognize_item(recognizer, item) for item in items]


def recognize_on_cluster(
    recognizer: Recognizer, items: Sequence[Item], address: str, report: Callable[[str], None] = lambda _: None
) -> Iterator[Outcome]:
    try:
        import dask
        from distributed import Client, KilledWorker
    except ImportError:
        raise SynthrecError(
            "--scheduler needs Dask: install synthrec with its `cluster` extra, or `dask[distributed]`"
        ) from None
    if any(item.path == "-" for item in items):
        raise SynthrecError("--scheduler cannot read standard input; workers open the files themselves")
    try:
        client = Client(address, timeout=CONNECT_TIMEOUT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise SynthrecError(f"cannot reach the Dask scheduler at {address}: {error}") from None

    def outcomes(group: Sequence[Item], future: Any) -> Iterator[Outcome]:
        is_told = False
        while not future.done():
            with contextlib.suppress(TimeoutError):
                future.exception(PATIENCE_S)
            is_idle = not future.done() and not client.nthreads()
            if is_idle and not is_told:
                report(f"the cluster at {address} has no workers; waiting for one to join (Ctrl-C gives up)")
            is_told = is_idle
        try:
            done = future.result()
        except KilledWorker:
            done = [Outcome(item.path, None, f"{item.path}: every worker that took it was lost") for item in group]
        except Exception as error:
            raise SynthrecError(f"the cluster at {address} failed: {type(error).__name__}: {error}") from None
        for item, (sent, result, message, warned, _) in zip(group, done, strict=True):
            message, *notes = (text.replace(sent, item.path, 1) for text in (message, *warned))
            yield Outcome(item.path, result, message, tuple(notes))

    with client:
        # A computed value, unlike a scattered one, survives the loss of the workers that hold it.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")  # the library goes once, for the whole batch
            job = client.compute(dask.delayed(pickle.dumps(recognizer), traverse=False))
        running: deque[tuple[Sequence[Item], Any]] = deque()
        for at in range(0, len(items), FILES_PER_TASK):
            group = items[at : at + FILES_PER_TASK]
            absolute = [item._replace(path=os.path.abspath(item.path)) for item in group]
            running.append((group, client.submit(_work, job, absolute, pure=False)))
            if len(running) > TASKS_AHEAD:
                yield from outcomes(*running.popleft())
        while running:
            yield from outcomes(*running.popleft())
