"""The servers under load: many live streams at the pace of real time, and memory over many connections. Linux only."""

import asyncio
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
import yaml
from websockets.asyncio.client import connect
from wyoming.asr import Transcribe, Transcript
from wyoming.audio import AudioChunk, AudioStart, AudioStop
from wyoming.client import AsyncClient

from benchmarks.corpora import COFFEE, RATE, load
from benchmarks.orders import load_orders
from synthrec import Recognizer
from synthrec.output.table import table

STREAMS, SECONDS, CHUNK_S = 200, 40, 0.1
CONNECTIONS, AT_ONCE = 10_000, 20
VANISHED = (1_000, 6_000, 18_000)
HEARD = 100  # of the sentences in the background
HOUSE = COFFEE.with_name("house.yaml")
CHUNK_BYTES = 2 * round(CHUNK_S * RATE)


class Served(NamedTuple):
    process: subprocess.Popen
    wyoming: str
    vosk: str
    log: list[str]  # grows


@contextmanager
def serving(*arguments: object, **options: object) -> Iterator[Served]:
    """The real command, on free ports of loopback unless the arguments say otherwise."""
    command = [sys.executable, "-m", "synthrec", "serve", "--wyoming", "0", "--vosk", "0", *map(str, arguments)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **options) as process:
        try:
            log = []
            while "synthrec: ready\n" not in log:
                log.append(process.stderr.readline())
                assert log[-1], "".join(log)
            reading = threading.Thread(target=lambda: [log.append(line) for line in process.stderr])
            reading.start()
            yield Served(process, *re.findall(r"(?:wyoming|vosk) on (\S+)", "".join(log)), log)
        finally:
            process.kill()
            process.wait()
        reading.join()


def pcm(samples: np.ndarray) -> bytes:
    return (np.clip(samples, -1, 1) * 32767).astype("<i2").tobytes()


async def _paced(audio: bytes, began: float) -> AsyncIterator[tuple[bytes, float]]:
    """Each chunk when it would have been recorded, and that time; so a late send counts against the server."""
    for number, at in enumerate(range(0, len(audio), CHUNK_BYTES), 1):
        await asyncio.sleep((due := began + number * CHUNK_S) - time.monotonic())
        yield audio[at : at + CHUNK_BYTES], due


async def _vosk(served: Served, audio: bytes, began: float, delays: list[float]) -> str:
    """The deciding audio is the chunk that the result answers."""
    texts = []
    async with connect(served.vosk, compression=None, proxy=None) as socket:
        await socket.send(json.dumps({"config": {"sample_rate": RATE}}))
        async for chunk, due in _paced(audio, began):
            await socket.send(chunk)
            if text := json.loads(await socket.recv()).get("text"):
                delays.append(time.monotonic() - due)
                texts.append(text)
        await socket.send('{"eof" : 1}')
        if text := json.loads(await socket.recv())["text"]:
            delays.append(time.monotonic() - due)
    return " ".join([*texts, text]).strip()


async def _wyoming(served: Served, audio: bytes, began: float, delays: list[float]) -> str:
    """The deciding audio is the last."""
    async with AsyncClient.from_uri(served.wyoming) as client:
        for message in (Transcribe(), AudioStart(RATE, 2, 1)):
            await client.write_event(message.event())
        async for chunk, due in _paced(audio, began):  # noqa: B007
            await client.write_event(AudioChunk(RATE, 2, 1, chunk).event())
        await client.write_event(AudioStop().event())
        while not Transcript.is_type((event := await client.read_event()).type):
            pass
        delays.append(time.monotonic() - due)
    return event.data["text"]


def _usage(served: Served) -> tuple[float, float]:
    """Seconds of CPU and resident MB, of all its processes. Memory that they share counts once."""
    own, seconds, megabytes = served.process.pid, 0.0, 0.0
    for pid in (own, *Path(f"/proc/{own}/task/{own}/children").read_text().split()):
        seconds += sum(map(int, Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13])) / 100
        megabytes += int(re.search(r"Pss: +(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text())[1]) / 1000
    return seconds, megabytes


async def _load(served: Served, speak: object, clips: Sequence[tuple[bytes, str]]) -> tuple[list[float], list[bool]]:
    delays, agreed, end, random = [], [], time.monotonic() + SECONDS, np.random.default_rng(0)

    async def talk() -> None:
        await asyncio.sleep(random.uniform(0, 2))
        while (began := time.monotonic()) < end:
            audio, expected = clips[random.integers(len(clips))]
            agreed.append(await speak(served, audio, began, delays) == expected)

    await asyncio.gather(*(talk() for _ in range(STREAMS)))
    return delays, agreed


def live() -> None:
    rows = []
    for name, grammar, recordings, jobs in (
        ("digit strings", "digits", load("dev-digit-strings"), 1),
        ("coffee orders, `--jobs 2`", COFFEE, load_orders()[:50], 2),
    ):
        recognizer, audios = Recognizer(grammar), [pcm(one.samples) for one in recordings]
        clips = [(audio, recognizer.recognize(np.frombuffer(audio, "<i2"), RATE).text) for audio in audios]
        for protocol, speak in (("Vosk", _vosk), ("Wyoming", _wyoming)):
            with serving("--grammar", grammar, "--jobs", jobs) as served:
                (before, _), began = _usage(served), time.monotonic()
                delays, agreed = asyncio.run(_load(served, speak, clips))
                (after, megabytes), seconds = _usage(served), time.monotonic() - began
            times = (f"{1000 * value:.0f}" for value in np.percentile(delays, (50, 95)))
            rows.append(
                (
                    f"{protocol}, {name}",
                    len(delays),
                    *times,
                    f"{np.mean(agreed):.0%}",
                    f"{(after - before) / seconds:.0%}",
                    round(megabytes),
                )
            )
    header = ("", "sentences", "median ms", "95th percentile ms", "as `recognize`", "of a core", "MB")
    print(table(header, rows, markdown=True), end="\n\n", flush=True)


def memory() -> None:
    """Half by each protocol, and as fast as they go."""
    audio, rows = pcm(min(load("dev-digit-strings"), key=lambda clip: len(clip.samples)).samples), []

    async def some(served: Served, count: int) -> None:
        async def talk(speak: object) -> None:
            for _ in range(count // AT_ONCE):
                assert await speak(served, audio, -1e6, [])

        await asyncio.gather(*(talk((_vosk, _wyoming)[at % 2]) for at in range(AT_ONCE)))

    with serving() as served:
        done = 0
        for total in (CONNECTIONS // 10, CONNECTIONS // 2, CONNECTIONS):
            asyncio.run(some(served, total - done))
            rows.append((f"{(done := total):,}", round(_usage(served)[1])))
    print(table(("connections", "MB"), rows, markdown=True))


def vanishing() -> None:
    """Wyoming clients that break their connection in the middle of a sentence."""
    audio = pcm(max(load("dev-digit-strings"), key=lambda clip: len(clip.samples)).samples[:RATE])
    header = {"type": "audio-chunk", "data": {"rate": RATE, "width": 2, "channels": 1}, "payload_length": len(audio)}
    message = json.dumps(header).encode() + b"\n" + audio

    async def vanish(served: Served, count: int) -> None:
        for number in range(count):
            reader, writer = await asyncio.open_connection(*served.wyoming.removeprefix("tcp://").split(":"))
            writer.write(message + message[: number % 2 * 1000])  # half of them within a message
            await reader.read(1)
            writer.transport.abort()

    async def some(served: Served, count: int) -> None:
        await asyncio.gather(*(vanish(served, count // AT_ONCE) for _ in range(AT_ONCE)))

    rows = []
    with serving() as served:
        done = 0
        for total in VANISHED:
            asyncio.run(some(served, total - done))
            done = total
            rows.append((f"{total:,}", round(_usage(served)[1])))
    print(table(("clients that vanished", "MB"), rows, markdown=True), end="\n\n")


def house() -> None:
    """Home Assistant's English sentences with the names of a house, started three times with more and more cached."""
    import home_assistant_intents

    intents = home_assistant_intents.get_intents("en")
    audios = [pcm(clip.samples) for clip in load("dev-home") + load("dev-children") + load("dev-background")[:HEARD]]

    async def talk(served: Served) -> None:
        for at in range(0, len(audios), AT_ONCE // 5):
            await asyncio.gather(*(_wyoming(served, audio, -1e6, []) for audio in audios[at : at + AT_ONCE // 5]))

    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        (folder := Path(scratch, "sentences")).mkdir()
        (folder / "en.yaml").write_text(
            yaml.safe_dump({key: own for key, own in intents.items() if key != "responses"})
        )
        shutil.copy(HOUSE, folder)
        starts = {"nothing": "first", "the kernels": "second", "the kernels and the network": "second"}
        for name, networks in starts.items():
            caches = {"NUMBA_CACHE_DIR": f"{scratch}/kernels", "SYNTHREC_CACHE": f"{scratch}/{networks}"}
            began = time.monotonic()
            with serving("--grammar", folder, env=os.environ | caches) as served:
                row = [name, f"{time.monotonic() - began:.1f}", round(_usage(served)[1])]
                for _ in range(2):
                    asyncio.run(talk(served))
                    row.append(round(_usage(served)[1]))
                peak_kb = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{served.process.pid}/status").read_text())[1]
                rows.append((*row, int(peak_kb) // 1000))
    header = ("cached", "seconds until ready", "MB then", f"after {len(audios)} sentences", "after twice that", "peak")
    print(table(header, rows, markdown=True), end="\n\n")
    print(f"the peak of compiling the kernels: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1000} MB")


if __name__ == "__main__":
    for part in sys.argv[1:] or ("live", "memory", "vanishing", "house"):
        {"live": live, "memory": memory, "vanishing": vanishing, "house": house}[part]()
