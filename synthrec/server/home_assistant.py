"""Reads a home from Home Assistant's websocket API, and follows its changes.

The token is sent in the login alone. No message here holds it, or any text from the other side that could.
"""

import asyncio
import contextlib
import hashlib
import inspect
import itertools
import json
import os
from collections.abc import AsyncIterator, Callable, Iterator
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from websockets import WebSocketException
from websockets.asyncio.client import ClientConnection, connect

from synthrec.errors import SynthrecError
from synthrec.files.cache import cache_folder
from synthrec.files.places import whole
from synthrec.files.text import read_text
from synthrec.grammar.home import Home, Name

TOKEN_VARIABLES = ("HASS_TOKEN", "SUPERVISOR_TOKEN")  # the second is what an add-on is given
ANSWER_S = 10.0
POLL_S = 15.0  # some changes have no event
SETTLE_S = 0.5  # after an event, since they come in bursts
RETRY_S = 2.0
MOST_MESSAGE_BYTES = 256 << 20
_EVENTS = (
    *(f"{kind}_registry_updated" for kind in ("entity", "device", "area", "floor")),
    "automation_reloaded",
    "core_config_updated",
    "homeassistant_started",
)
_SCHEMES = {"http": "ws", "https": "wss", "ws": "ws", "wss": "wss"}
_NO_PROXY: dict[str, Any] = {"proxy": None} if "proxy" in inspect.signature(connect).parameters else {}


class _Away(Exception):
    """Home Assistant cannot be read now."""


def websocket_url(text: str) -> str:
    """Of the address at which a browser finds Home Assistant, or of the API itself."""
    try:
        parts = urlsplit(text if "://" in text else f"http://{text}")
        is_plain = (
            parts.scheme in _SCHEMES and parts.hostname and parts.port != 0 and not (parts.username or parts.query)
        )
    except ValueError:
        is_plain = False
    if not is_plain:
        raise SynthrecError("--home-assistant takes an address such as http://homeassistant.local:8123, with no login")
    path = parts.path.rstrip("/")
    path = path if path.endswith("/websocket") else f"{path.removesuffix('/api')}/api/websocket"
    return f"{_SCHEMES[parts.scheme]}://{parts.netloc}{path}"


def read_token(file: str | None) -> str:
    token = read_text(Path(file)) if file else next(filter(None, map(os.environ.get, TOKEN_VARIABLES)), "")
    if len(token.split()) != 1:
        cause = f"{file} must hold the token alone" if file else "--home-assistant needs a token"
        raise SynthrecError(
            f"{cause}. Make a long-lived access token in an administrator's profile, under Security, and put it in "
            f"{TOKEN_VARIABLES[0]} or in a file for --token-file"
        )
    return token.strip()


class _Session:
    def __init__(self, socket: ClientConnection) -> None:
        self._socket = socket
        self._numbers = itertools.count(1)
        self._has_changed = False

    async def _receive(self) -> dict[str, Any]:
        message = json.loads(await self._socket.recv())
        self._has_changed |= message["type"] == "event"
        return message

    async def log_in(self, token: str) -> None:
        async with asyncio.timeout(ANSWER_S):
            if (await self._receive())["type"] != "auth_required":
                raise _Away("this is not Home Assistant's websocket")
            await self._socket.send(json.dumps({"type": "auth", "access_token": token}))
            if (await self._receive())["type"] != "auth_ok":
                raise SynthrecError("Home Assistant refused the token")

    async def _send(self, kind: str, **fields: object) -> int:
        number = next(self._numbers)
        await self._socket.send(json.dumps({"id": number, "type": kind, **fields}))
        return number

    async def subscribe(self) -> None:
        for event in _EVENTS:
            await self._send("subscribe_events", event_type=event)

    async def ask(self, kind: str, if_unknown: Any = None, **fields: object) -> Any:
        """`if_unknown` is the answer where this Home Assistant has no such command."""
        async with asyncio.timeout(ANSWER_S):
            number = await self._send(kind, **fields)
            while (message := await self._receive()).get("id") != number or message["type"] != "result":
                pass
        if message["success"]:
            return message["result"]
        if message.get("error", {}).get("code") == "unauthorized":
            raise SynthrecError("the token for Home Assistant must be an administrator's")
        if if_unknown is None:
            raise _Away(f"it refused the command {kind}")
        return if_unknown

    async def wait_for_change(self) -> None:
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(POLL_S):
                while not self._has_changed:
                    await self._receive()
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(SETTLE_S):
                while True:
                    await self._receive()
        self._has_changed = False


def _texts(names: list[object]) -> list[str]:
    return [name.strip() for name in names if isinstance(name, str) and name.strip()]


def _entities(exposed: list[str], entries: dict[str, Any], states: list[Any]) -> Iterator[Name]:
    """Newer versions list the entity's own name among its aliases, as null, and it may have been taken out."""
    attributes = {state["entity_id"]: state.get("attributes", {}) for state in states}
    lists_own_names = any(None in (entry.get("aliases") or ()) for entry in entries.values() if entry)
    for entity in exposed:
        entry = entries.get(entity) or {}
        if entry.get("disabled_by") or not (entry or entity in attributes):
            continue
        own = attributes.get(entity, {})
        domain, _, object_id = entity.partition(".")
        name = (
            own.get("friendly_name") or entry.get("name") or entry.get("original_name") or object_id.replace("_", " ")
        )
        aliases = entry.get("aliases") or []
        has_own_name = None in aliases or not (entry and lists_own_names)
        for said in _texts([name] * has_own_name + aliases):
            yield Name(said, said, domain, str(own.get("device_class") or ""))


def _places(registry: list[Any]) -> tuple[Name, ...]:
    names = {Name(said, one["name"]) for one in registry for said in _texts([one["name"], *(one.get("aliases") or ())])}
    return tuple(sorted(names))


async def _read_home(session: _Session) -> Home:
    config = await session.ask("get_config")
    if config.get("state", "RUNNING") != "RUNNING":
        raise _Away("it is starting or stopping")  # and has only some of its entities
    assistants = (await session.ask("homeassistant/expose_entity/list"))["exposed_entities"]
    exposed = [entity for entity, own in assistants.items() if own.get("conversation")]
    entries = await session.ask("config/entity_registry/get_entries", entity_ids=exposed)
    entities = set(_entities(exposed, entries, await session.ask("get_states")))
    triggers = await session.ask("conversation/sentences/list", if_unknown={"trigger_sentences": []})
    return Home(
        language=str(config["language"]),
        entities=tuple(sorted(entities)),
        areas=_places(await session.ask("config/area_registry/list")),
        floors=_places(await session.ask("config/floor_registry/list", if_unknown=[])),
        triggers=tuple(sorted(set(_texts(triggers["trigger_sentences"])))),
    )


class HomeAssistant:
    """`home` is the last that was read. The cache folder keeps it too, for a start while Home Assistant is away."""

    def __init__(self, address: str, token: str, log: Callable[[str], None]) -> None:
        self.url = websocket_url(address)
        self._token = token
        self._log = log
        self._trouble = ""  # as last logged
        folder = cache_folder()
        self._file = folder and folder / f"home-{hashlib.sha256(self.url.encode()).hexdigest()[:16]}.json"
        self.home = self._remembered()

    def _remembered(self) -> Home:
        with contextlib.suppress(OSError, ValueError, TypeError):
            if self._file:
                language, *lists, triggers = json.loads(self._file.read_bytes())
                entities, areas, floors = (tuple(Name(*map(str, name)) for name in names) for names in lists)
                return Home(str(language), entities, areas, floors, tuple(map(str, triggers)))
        return Home()

    def _take(self, home: Home) -> None:
        if home != self.home or self._trouble:
            counts = zip(map(len, home[1:]), ("names", "of areas", "of floors", "sentence triggers"), strict=True)
            self._log(f"Home Assistant speaks {home.language}, with " + ", ".join(f"{n} {what}" for n, what in counts))
        if home != self.home and self._file:
            with contextlib.suppress(OSError, SynthrecError):
                self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                with whole(self._file) as draft:
                    draft.write_text(json.dumps(home))
        self.home = home
        self._trouble = ""

    def _report(self, trouble: Exception) -> None:
        if str(trouble) != self._trouble:
            kept = "the last names stay in use" if self.home.language else "no names are known yet"
            self._log(f"cannot read Home Assistant at {self.url}: {trouble}; {kept}")
        self._trouble = str(trouble)

    @contextlib.asynccontextmanager
    async def _session(self) -> AsyncIterator[_Session]:
        """Raises _Away, or SynthrecError for a token that will never do."""
        try:
            limits: dict[str, Any] = {"max_size": MOST_MESSAGE_BYTES, "open_timeout": ANSWER_S, "close_timeout": 1}
            async with connect(self.url, **limits, **_NO_PROXY) as socket:
                session = _Session(socket)
                await session.log_in(self._token)
                yield session
        except TimeoutError:
            raise _Away(f"no answer in {ANSWER_S:g} s") from None
        except OSError as error:
            raise _Away(error.strerror or type(error).__name__) from None
        except WebSocketException as error:
            raise _Away(f"the websocket failed ({type(error).__name__})") from None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise _Away("an answer is not of the form that was expected") from None

    async def read(self) -> None:
        """Once. Raises SynthrecError if the token is refused."""
        self._trouble = "not read yet"
        try:
            async with self._session() as session:
                self._take(await _read_home(session))
        except _Away as trouble:
            self._report(trouble)

    async def follow(self) -> None:
        """Until it is cancelled. A refused token is tried seldom, as failed logins can get an address banned."""
        while True:
            try:
                async with self._session() as session:
                    await session.subscribe()
                    while True:
                        self._take(await _read_home(session))
                        await session.wait_for_change()
            except (_Away, SynthrecError) as trouble:
                self._report(trouble)
                await asyncio.sleep(RETRY_S if isinstance(trouble, _Away) else 40 * POLL_S)
