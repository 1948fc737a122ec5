"""Uses each dependency once, through the installed commands. It writes to the present folder."""

import asyncio
import json
import re
import subprocess
import wave
from pathlib import Path

from websockets.sync.client import connect
from wyoming.audio import AudioChunk, AudioStop
from wyoming.client import AsyncClient

SAID = "set a timer for thirty seconds"
HEARD = "set a timer for 30 seconds"


def run(*arguments: str) -> str:
    return subprocess.run(["synthrec", *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


async def transcript(address: str, audio: bytes) -> str:
    async with AsyncClient.from_uri(address) as client:
        await client.write_event(AudioChunk(16000, 2, 1, audio).event())
        await client.write_event(AudioStop().event())
        while (event := await client.read_event()).type != "transcript":
            pass
        return event.data["text"]


def check_servers(audio: bytes) -> None:
    """Home Assistant is away: nothing listens on that port."""
    Path("token").write_text("none")
    command = "synthrec serve --wyoming 0 --vosk 0 --vosk-rate 16000 --home-assistant 127.0.0.1:9 --token-file token"
    with subprocess.Popen(command.split(), stderr=subprocess.PIPE, text=True) as server:
        try:
            log = ""
            while "synthrec: ready" not in log:
                line = server.stderr.readline()
                assert line, log
                log += line
            wyoming, vosk = re.findall(r"(?:wyoming|vosk) on (\S+)", log)
            assert asyncio.run(transcript(wyoming, audio)) == HEARD
            with connect(vosk) as client:
                client.send(audio)
                client.send('{"eof": 1}')
                assert HEARD in [json.loads(message).get("text") for message in client]
        finally:
            server.terminate()


run("say", SAID, "-o", "timer.wav")
with wave.open("timer.wav") as file:
    check_servers(file.readframes(file.getnframes()))
assert run("recognize", "--words", f"{SAID}, zorbot", "timer.wav") == SAID
assert "ooTextFile" in run("align", "timer.wav", SAID, "--format", "textgrid")
Path("timer.tsv").write_text(f"path\ttext\ntimer.wav\t{SAID}\n")
assert json.loads(run("eval", "timer.tsv", "--words", f"{SAID}, stop", "--format", "json"))["wer"] == 0
