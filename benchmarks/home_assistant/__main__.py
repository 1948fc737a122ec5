"""Spoken commands through a voice assistant of the real Home Assistant, with synthrec as its speech to text.

    python -m benchmarks.home_assistant PYTHON

PYTHON is that of an environment of its own, new enough for Home Assistant, into which this installs it from PyPI.
All runs on loopback. The speech is synthetic: this shows the plumbing, and no accuracy.
"""

import itertools
import json
import os
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from websockets.sync.client import ClientConnection, connect

from benchmarks.corpora import RATE
from benchmarks.serving import pcm, serving
from synthrec.library.load import load_library
from synthrec.synthesis.prototypes import find_voice
from synthrec.synthesis.speech import speak

WAKE_WORD = "hey porcupine"
LIGHT = "light.bed_light"
CHUNK_S = 0.03
TIMEOUT_S = 60
# Those whose requirements the parts of host.py import
INTEGRATIONS = "conversation assist_pipeline tts ffmpeg wyoming camera network recorder hassio backup"


def install(python: str) -> str:
    """Returns Home Assistant's version."""
    subprocess.run([python, "-m", "pip", "install", "--quiet", "homeassistant"], check=True)
    code = "import homeassistant.const as own; print(own.__version__, own.__file__)"
    version, file = subprocess.check_output([python, "-c", code], text=True).split(maxsplit=1)
    manifests = (Path(file).parent / "components" / name / "manifest.json" for name in INTEGRATIONS.split())
    wanted = [one for path in manifests for one in json.loads(path.read_text()).get("requirements", ())]
    subprocess.run([python, "-m", "pip", "install", "--quiet", *wanted], check=True)
    return version


@contextmanager
def home_assistant(python: str, folder: str) -> Iterator[tuple[str, str]]:
    """Its address, and a token."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [python, "-P", Path(__file__).with_name("host.py"), folder, str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            token = process.stdout.readline().strip()
            assert token, "Home Assistant did not start"
            yield f"127.0.0.1:{port}", token
        finally:
            process.kill()


def spoken(*texts: str) -> np.ndarray:
    """With 50 ms between them."""
    library = load_library("en-us")
    parts = [np.zeros(RATE // 2)]
    for text in texts:
        samples = speak(text.split(), library, find_voice(library, None))
        loud = np.flatnonzero(np.abs(samples) > 0.01)
        parts += [samples[loud[0] : loud[-1]], np.zeros(RATE // 20)]
    whole = np.concatenate([*parts, np.zeros(2 * RATE)])
    return whole + np.random.default_rng(0).normal(0, 1e-4, len(whole))


class User:
    """Does what its owner would do in the browser, and what a satellite would."""

    def __init__(self, line: ClientConnection, address: str, token: str) -> None:
        self._line = line
        self._address = address
        self._token = token
        self._numbers = itertools.count(1)
        line.recv(TIMEOUT_S)
        line.send(json.dumps({"type": "auth", "access_token": token}))
        assert json.loads(line.recv(TIMEOUT_S))["type"] == "auth_ok"

    def ask(self, kind: str, **fields: object) -> dict:
        number = next(self._numbers)
        self._line.send(json.dumps({"id": number, "type": kind, **fields}))
        while (answer := json.loads(self._line.recv(TIMEOUT_S)))["id"] != number:
            pass
        assert answer["success"], answer
        return answer["result"]

    def _post(self, path: str, body: dict) -> dict:
        headers = {"Authorization": f"Bearer {self._token}"}
        request = urllib.request.Request(f"http://{self._address}/api/{path}", json.dumps(body).encode(), headers)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=TIMEOUT_S) as answer:
            return json.load(answer)

    def add_assistant(self, port: int) -> str:
        flow = self._post("config/config_entries/flow", {"handler": "wyoming"})
        self._post(f"config/config_entries/flow/{flow['flow_id']}", {"host": "127.0.0.1", "port": port})
        return self.ask(
            "assist_pipeline/pipeline/create",
            name="synthrec",
            conversation_engine="conversation.home_assistant",
            stt_engine="stt.synthrec",
            wake_word_entity="wake_word.synthrec",
            wake_word_id=WAKE_WORD,
            **dict.fromkeys(("language", "conversation_language", "stt_language"), "en"),
            **dict.fromkeys(("tts_engine", "tts_language", "tts_voice")),
        )["id"]

    def state(self, entity: str) -> dict:
        return next(state for state in self.ask("get_states") if state["entity_id"] == entity)

    def say(self, pipeline: str, *texts: str) -> tuple[str, str]:
        """At the pace of real time. Returns the transcript and the reply."""
        stage = "wake_word" if texts[0] == WAKE_WORD else "stt"
        self.ask(
            "assist_pipeline/run", start_stage=stage, end_stage="intent", pipeline=pipeline, input={"sample_rate": RATE}
        )
        handler = bytes(
            [json.loads(self._line.recv(TIMEOUT_S))["event"]["data"]["runner_data"]["stt_binary_handler_id"]]
        )
        audio = pcm(spoken(*texts))
        size = 2 * round(CHUNK_S * RATE)
        chunks = (audio[at : at + size] for at in range(0, len(audio) + size, size))  # an empty one ends them
        events = {}
        deadline = time.monotonic() + TIMEOUT_S
        while "run-end" not in events and time.monotonic() < deadline:
            try:
                event = json.loads(self._line.recv(CHUNK_S))["event"]
                events[event["type"]] = event["data"]
            except TimeoutError:
                if "stt-vad-end" not in events and (chunk := next(chunks, None)) is not None:
                    self._line.send(handler + chunk)
        assert "error" not in events, events["error"]
        reply = events["intent-end"]["intent_output"]["response"]["speech"]["plain"]["speech"]
        return events["stt-end"]["stt_output"]["text"], reply


def check(user: User, pipeline: str, log: list[str]) -> None:
    def command(*texts: str) -> str:
        heard, reply = user.say(pipeline, *texts)
        print(f"said {', '.join(texts)!r}; heard {heard!r}; reply {reply!r}; the light is {user.state(LIGHT)['state']}")
        return reply

    assert user.state(LIGHT)["state"] == "off"
    command("turn on the bed light")
    assert user.state(LIGHT)["state"] == "on"
    command(WAKE_WORD, "set the bed light brightness to twenty percent")
    assert user.state(LIGHT)["attributes"]["brightness"] == 51
    assert command("party time") == "Cheers"

    reloads = "".join(log).count("reloaded")
    user.ask("config/entity_registry/update", entity_id=LIGHT, aliases=["💡 Lantern - Two"])
    deadline = time.monotonic() + TIMEOUT_S
    while "".join(log).count("reloaded") == reloads and time.monotonic() < deadline:
        time.sleep(0.1)
    command(WAKE_WORD, "turn off the lantern two")
    assert user.state(LIGHT)["state"] == "off"


def main(python: str) -> None:
    version = install(python)
    with tempfile.TemporaryDirectory() as folder, home_assistant(python, folder) as (address, token):
        environment = os.environ | {"HASS_TOKEN": token, "SYNTHREC_CACHE": folder}
        with (
            serving("--home-assistant", f"http://{address}", "--wake", WAKE_WORD, env=environment) as served,
            connect(f"ws://{address}/api/websocket", proxy=None) as line,
        ):
            user = User(line, address, token)
            try:
                check(user, user.add_assistant(int(served.wyoming.rpartition(":")[2])), served.log)
            finally:
                print("".join(served.log), end="")
    print(f"All worked, with Home Assistant {version}.")


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
