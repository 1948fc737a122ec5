"""`serve --home-assistant`, against a stand-in that speaks Home Assistant's websocket API on loopback."""

import json
import os
import subprocess
import sys
import threading
from contextlib import contextmanager

import pytest
from clients import exchange, soon, transcript
from helpers import spoken
from websockets import ConnectionClosed
from websockets.sync.server import serve
from wyoming.info import Describe

from benchmarks.serving import pcm, serving
from synthrec import SynthrecError
from synthrec.server.home_assistant import websocket_url

TOKEN = "a-secret-token"


class StandIn:
    def __init__(self, language="en"):
        self.sockets, self.port = [], 0
        self.states = {"light.a": "💡 Desk Lamp", "lock.b": "Front Door", "light.c": "Hidden Lamp", "fan.d": "Old Name"}
        self.answers = {
            "get_config": {"language": language, "state": "RUNNING"},
            "homeassistant/expose_entity/list": {
                "exposed_entities": {
                    entity: {"cloud.alexa" if entity == "light.c" else "conversation": True} for entity in self.states
                }
            },
            "config/entity_registry/get_entries": {
                "light.a": {"aliases": [None, "reading light", "台所"]},
                "lock.b": None,
                "fan.d": {"aliases": ["blower"]},
            },
            "config/area_registry/list": [{"name": "Kitchen", "aliases": ["galley"]}],
            "config/floor_registry/list": [{"name": "Upstairs", "aliases": []}],
            "conversation/sentences/list": {"trigger_sentences": ["[it is] party time", "play {song}"]},
            "subscribe_events": None,
        }

    def handle(self, socket):
        socket.send(json.dumps({"type": "auth_required"}))
        if (given := json.loads(socket.recv(30))["access_token"]) != TOKEN:
            socket.send(json.dumps({"type": "auth_invalid", "message": f"Invalid access token {given}"}))
            return
        socket.send(json.dumps({"type": "auth_ok"}))
        self.sockets.append(socket)
        try:
            for order in map(json.loads, socket):
                states = [{"entity_id": key, "attributes": {"friendly_name": own}} for key, own in self.states.items()]
                result = (self.answers | {"get_states": states})[order["type"]]
                socket.send(json.dumps({"id": order["id"], "type": "result", "success": True, "result": result}))
        except ConnectionClosed:
            pass
        finally:
            self.sockets.remove(socket)

    def announce(self):
        for socket in self.sockets:
            socket.send(json.dumps({"id": 1, "type": "event", "event": {"event_type": "entity_registry_updated"}}))

    @contextmanager
    def running(self):
        with serve(self.handle, "127.0.0.1", self.port) as server:
            self.port = server.socket.getsockname()[1]
            threading.Thread(target=server.serve_forever, daemon=True).start()
            yield f"http://127.0.0.1:{self.port}"
            for socket in list(self.sockets):
                socket.close()


def hears(served, said):
    return transcript(served.wyoming, pcm(spoken(said)))


def test_the_address_is_the_whole_set_up(tmp_path):
    home, environment = StandIn(), os.environ | {"HASS_TOKEN": TOKEN, "SYNTHREC_CACHE": str(tmp_path)}
    with home.running() as url, serving("--home-assistant", url, env=environment) as served:
        for said, text in (
            ("turn on the desk lamp", "turn on the 💡 Desk Lamp"),
            ("turn off the reading light", None),
            ("unlock the front door", "unlock the Front Door"),
            ("switch on the blower", None),
            ("turn off the lights in the galley", None),
            ("turn on the upstairs lights", "turn on the Upstairs lights"),
            ("set a timer for thirty seconds", "set a timer for 30 seconds"),
            ("it is party time", None),
        ):
            assert hears(served, said) == (text or said)
        assert "Hidden" not in hears(served, "turn on the hidden lamp")
        assert "Old" not in hears(served, "turn on the old name") and "Desk" not in hears(served, "lock the desk lamp")

        home.states["lock.b"] = "Garden Gate"
        home.announce()
        assert soon(lambda: hears(served, "lock the garden gate") == "lock the Garden Gate")
    assert "台所" in "".join(served.log) and TOKEN not in "".join(served.log)

    with serving("--home-assistant", url, env=environment) as served:
        assert "the last names stay in use" in "".join(served.log)
        assert hears(served, "lock the garden gate") == "lock the Garden Gate"
        home.states["lock.b"] = "Cellar Hatch"
        with home.running():
            assert soon(lambda: hears(served, "lock the cellar hatch") == "lock the Cellar Hatch")
        assert soon(lambda: "".join(served.log).count("the last names stay in use") > 1)
        assert hears(served, "lock the cellar hatch") == "lock the Cellar Hatch"
    assert not any(TOKEN.encode() in path.read_bytes() for path in tmp_path.iterdir())


def test_its_language_and_custom_sentences(tmp_path):
    (tmp_path / "token").write_text(f"{TOKEN}\n")
    (tmp_path / "a.yaml").write_text("intents: {A: {data: [{sentences: [guten morgen]}]}}")
    options = ("--token-file", tmp_path / "token", "--grammar", tmp_path, "--built-in", "none")
    environment = os.environ | {"SYNTHREC_CACHE": "off"}
    with StandIn("de").running() as url, serving("--home-assistant", url, *options, env=environment) as served:
        assert exchange(served.wyoming, [Describe()], ["info"])[0].data["asr"][0]["models"][0]["languages"] == ["de"]
        assert transcript(served.wyoming, pcm(spoken("guten morgen", name="de"))) == "guten morgen"


@pytest.mark.parametrize(("token", "message"), [("another-secret", "refused the token"), ("", "needs a token")])
def test_a_bad_token_is_an_error_that_does_not_show_it(token, message):
    with StandIn().running() as url:
        command = [sys.executable, "-m", "synthrec", "serve", "--wyoming", "0", "--home-assistant", url]
        environment = os.environ | {"HASS_TOKEN": token, "SUPERVISOR_TOKEN": "", "SYNTHREC_CACHE": "off"}
        done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60)
    assert done.returncode == 2 and message in done.stderr and "secret" not in done.stderr


def test_addresses():
    assert (
        websocket_url("localhost:8123")
        == websocket_url("http://localhost:8123/api/")
        == "ws://localhost:8123/api/websocket"
    )
    assert websocket_url("https://localhost/core/websocket") == "wss://localhost/core/websocket"
    for text in ("ftp://localhost", "http://me:secret@localhost", "http://localhost?token=secret", "localhost:x"):
        with pytest.raises(SynthrecError, match="with no login$"):
            websocket_url(text)
