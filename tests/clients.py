"""Clients of the servers."""

import asyncio
import json
import socket
import time

import pytest
from helpers import RATE
from websockets import ConnectionClosed
from websockets.sync.client import connect
from wyoming.asr import Transcribe
from wyoming.audio import AudioChunk, AudioStart, AudioStop
from wyoming.client import AsyncClient


def chunks(audio, size=3200):
    return [audio[at : at + size] for at in range(0, len(audio), size)]


def stream(audio, form=(RATE, 2, 1)):
    return [AudioStart(*form), *(AudioChunk(*form, chunk) for chunk in chunks(audio, 1001)), AudioStop()]


def exchange(uri, messages, last=("transcript-stop", "error")):
    async def talk():
        async with AsyncClient.from_uri(uri) as client:
            for message in messages:
                await client.write_event(message.event())
            events = []
            while not events or events[-1].type not in last:
                events.append(await client.read_event())
            return events

    return asyncio.run(asyncio.wait_for(talk(), 60))


def transcript(uri, audio, form=(RATE, 2, 1)):
    return exchange(uri, [Transcribe(), *stream(audio, form)])[-2].data["text"]


def vosk(served, **options):
    return connect(served.vosk, proxy=None, **options)


def ask(client, message):
    client.send(message)
    return json.loads(client.recv(30))


def replies(served, audio, **config):
    with vosk(served) as client:
        client.send(json.dumps({"config": config}))
        found = [ask(client, message) for message in (*chunks(audio), '{"eof" : 1}')]
        with pytest.raises(ConnectionClosed):
            client.recv(5)
    return found


def raw(uri):
    host, port = uri.partition("://")[2].split(":")
    return socket.create_connection((host, int(port)), timeout=10)


def soon(condition):
    end = time.monotonic() + 30
    while not condition() and time.monotonic() < end:
        time.sleep(0.05)
    return condition()
