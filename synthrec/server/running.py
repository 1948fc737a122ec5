"""Opening the servers' sockets, serving them in one process or several, and stopping on a signal."""

import asyncio
import contextlib
import gc
import logging
import multiprocessing
import os
import signal
import socket
import stat
import sys
from typing import Any, NamedTuple

from synthrec.errors import SynthrecError
from synthrec.kernels.memory import return_freed_memory
from synthrec.server.addresses import Address, is_loopback
from synthrec.server.connections import Connections
from synthrec.server.pauses import keep_pauses_short
from synthrec.server.service import Service
from synthrec.server.vosk import VoskOptions, start_vosk
from synthrec.server.workers import STOP_SIGNALS, Workers, exit_status
from synthrec.server.wyoming import start_wyoming

SWITCH_S = 0.0005  # compiling is Python, and must not keep the live streams waiting for Python's usual 5 ms
_SCHEMES = {"wyoming": "tcp", "vosk": "ws"}


class Endpoints(NamedTuple):
    addresses: dict[str, Address]  # by protocol
    vosk: VoskOptions
    zeroconf: str | None  # the name to announce; empty for the machine's own


def _unix_socket(path: str, stack: contextlib.ExitStack) -> socket.socket:
    """It takes the place of one that a dead server left, but of nothing else."""
    if not hasattr(socket, "AF_UNIX"):
        raise OSError("this system has no Unix sockets")
    with socket.socket(socket.AF_UNIX) as probe:
        if os.path.exists(path) and stat.S_ISSOCK(os.stat(path).st_mode) and probe.connect_ex(path):
            os.unlink(path)
    listener = socket.create_server(path, family=socket.AF_UNIX)
    stack.enter_context(contextlib.suppress(FileNotFoundError))
    stack.callback(os.unlink, path)
    return listener


def _listen(address: Address, stack: contextlib.ExitStack) -> tuple[socket.socket, Address]:
    """Also its address, with the port that it got."""
    try:
        if address.path:
            return _unix_socket(address.path, stack), address
        listener = socket.create_server(address[:2], family=socket.AF_INET6 if ":" in address.host else socket.AF_INET)
    except OSError as error:
        raise SynthrecError(
            f"cannot listen on {address}: {(error.strerror or str(error)).partition(' (')[0]}"
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener, Address(*listener.getsockname()[:2])


async def _announce(address: Address, name: str) -> object:
    """It lasts as long as what is returned."""
    try:
        from wyoming.zeroconf import HomeAssistantZeroconf
    except ImportError:
        raise SynthrecError("--zeroconf needs the package zeroconf: pip install zeroconf") from None
    try:
        host = None if address.host in ("0.0.0.0", "::") else address.host
        await (announcer := HomeAssistantZeroconf(address.port, name or None, host)).register_server()
    except Exception as error:  # its errors have no common base
        raise SynthrecError(f"cannot announce the server: {error or type(error).__name__}") from None
    return announcer


def _signals() -> "asyncio.Queue[int]":
    """A process that was forked also stops if its parent is killed."""
    loop = asyncio.get_running_loop()
    signals = asyncio.Queue[int]()
    for number in STOP_SIGNALS:
        try:
            loop.add_signal_handler(number, signals.put_nowait, number)
        except NotImplementedError:  # Windows
            signal.signal(number, lambda own, _: loop.call_soon_threadsafe(signals.put_nowait, own))
    if parent := multiprocessing.parent_process():
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)

        def orphaned() -> None:
            loop.remove_reader(parent.sentinel)
            signals.put_nowait(signal.SIGTERM)

        loop.add_reader(parent.sentinel, orphaned)
    return signals


async def _serve(
    listeners: dict[str, socket.socket],
    endpoints: Endpoints,
    connections: Connections,
    service: Service,
    is_first: bool,
) -> int:
    signals = _signals()
    servers = list[Any]()
    kept = list[object]()
    if "wyoming" in listeners:
        servers.append(await start_wyoming(listeners["wyoming"], connections, service))
    if "vosk" in listeners:
        servers.append((await start_vosk(listeners["vosk"], connections, service, endpoints.vosk)).server)
    if is_first:
        if endpoints.zeroconf is not None:
            kept.append(await _announce(own := endpoints.addresses["wyoming"], endpoints.zeroconf))
            connections.log("announced by zeroconf" + "; but only this machine can connect" * is_loopback(own.host))
        connections.log("ready")
    watching = asyncio.create_task(service.watch())
    received = await signals.get()
    watching.cancel()
    for server in servers:
        server.close()
    await connections.stop()
    await asyncio.sleep(0.05)  # for the last closing frames
    return exit_status(received)


def serve(endpoints: Endpoints, connections: Connections, service: Service, jobs: int) -> int:
    """Until SIGTERM or Ctrl-C. Returns the exit status."""
    if jobs > 1 and sys.platform != "linux":
        raise SynthrecError("serve can use --jobs only on Linux; run several servers behind a balancer")
    logging.getLogger("websockets").setLevel(logging.CRITICAL)  # it would log a traceback for every stray connection
    keep_pauses_short(SWITCH_S)
    return_freed_memory()  # the collection just made has freed the arrays of the warm-up
    with contextlib.ExitStack() as stack:
        listeners = {}
        bound = {}
        for name, address in endpoints.addresses.items():
            listeners[name], bound[name] = _listen(address, stack)
            if not (address.path or is_loopback(bound[name].host)):
                connections.log(f"warning: {name} has no login; anyone who can reach {bound[name]} can use it")
            connections.log(f"{name} on {'unix' if address.path else _SCHEMES[name]}://{bound[name]}")

        def run(worker: int) -> int:
            serving = _serve(listeners, endpoints._replace(addresses=bound), connections, service, worker == 0)
            status = asyncio.run(serving)
            gc.collect()  # a traceback may still hold a client's resampler, which soxr would report as a leak
            return status

        return run(0) if jobs == 1 else Workers(run, connections.log).run(jobs)
