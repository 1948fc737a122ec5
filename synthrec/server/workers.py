"""Serving from several processes: forks of this one, which share its compiled network and are replaced if they die."""

import multiprocessing
import multiprocessing.connection
import signal
import socket
import sys
import time
from collections.abc import Callable
from multiprocessing.process import BaseProcess

from synthrec.errors import SynthrecError

STOP_SIGNALS = (signal.SIGTERM, signal.SIGINT)
LEAST_LIFE_S = 1.0  # a worker that dies sooner is not replaced until then
_REFUSED = 2  # the exit status of a worker that cannot serve as it was asked to


def exit_status(stop_signal: int) -> int:
    return 130 if stop_signal == signal.SIGINT else 0


def _cause(status: int) -> str:
    return f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"


class Workers:
    """This process only watches. It has no threads, so it can fork safely at any time."""

    def __init__(self, serve: Callable[[int], int], log: Callable[[str], None]) -> None:
        """`serve` takes the worker's number. It must unblock the STOP_SIGNALS once it handles them."""
        self._serve = serve
        self._log = log
        self._running: dict[int, tuple[BaseProcess, float]] = {}  # by number, with the time at which each began

    def _work(self, number: int) -> None:
        signal.set_wakeup_fd(-1)
        try:
            sys.exit(self._serve(number))
        except SynthrecError as error:
            self._log(str(error))
            sys.exit(_REFUSED)

    def _start(self, number: int) -> None:
        process = multiprocessing.get_context("fork").Process(target=self._work, args=(number,))
        signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
        try:
            process.start()
        finally:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
        self._running[number] = process, time.monotonic()

    def _watch(self, signals: socket.socket) -> int:
        while True:
            sentinels = [process.sentinel for process, _ in self._running.values()]
            ready = multiprocessing.connection.wait([signals, *sentinels])
            if signals in ready:
                return exit_status(signals.recv(1)[0])
            for number, (process, began) in list(self._running.items()):
                if process.sentinel in ready:
                    process.join()
                    if process.exitcode == _REFUSED:
                        return _REFUSED
                    self._log(f"worker {process.pid} {_cause(process.exitcode or 0)}; starting another")
                    time.sleep(max(began + LEAST_LIFE_S - time.monotonic(), 0))
                    self._start(number)

    def run(self, count: int) -> int:
        """Until SIGTERM or Ctrl-C. Returns the exit status."""
        signals, waker = socket.socketpair()
        with signals, waker:
            waker.setblocking(False)
            signal.set_wakeup_fd(waker.fileno())
            for number in STOP_SIGNALS:
                signal.signal(number, lambda *_: None)
            try:
                for worker in range(count):
                    self._start(worker)
                return self._watch(signals)
            finally:
                for process, _ in self._running.values():
                    process.terminate()
                for process, _ in self._running.values():
                    process.join()
                signal.set_wakeup_fd(-1)
