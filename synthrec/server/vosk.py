"""Vosk's websocket protocol, as websocket/asr_server.py in alphacep/vosk-server speaks it."""

import asyncio
import contextlib
import json
import math
from collections.abc import Collection
from http import HTTPStatus
from socket import SO_KEEPALIVE, SOL_SOCKET
from socket import socket as Socket
from typing import Any, NamedTuple

from websockets import CloseCode, ConnectionClosed, Request, Response
from websockets.asyncio.server import Server, ServerConnection, serve

from synthrec.audio.samples import check_rate
from synthrec.errors import SynthrecError
from synthrec.output.formats import as_record
from synthrec.recognition.recognizer import Recognizer, recognizer_of
from synthrec.recognition.result import MATCH, Result, join
from synthrec.server.addresses import is_own_origin
from synthrec.server.client_stream import ClientStream, Format
from synthrec.server.connections import LAST_WORDS_S, MOST_MESSAGE_BYTES, Closing, Connections, Refusal
from synthrec.server.phrases import checked_phrases
from synthrec.server.service import Service

MOST_ALTERNATIVES = 20
MOST_TEXT_BYTES = 256 << 10
HANDSHAKE_S = 10


class VoskOptions(NamedTuple):
    origins: Collection[str]  # whose pages may connect
    rate: float  # of a client that sends none
    idle_s: float  # between a client's messages


def _number(config: dict[str, Any], key: str) -> float:
    try:
        number = float(config[key])
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not 0 <= number < math.inf:
        raise Refusal(f"{key} must be a number")
    return number


def _later(part: dict[str, Any], seconds: float) -> dict[str, Any]:
    moved = part | {key: round(part[key] + seconds, 4) for key in ("start", "end")}
    return moved | ({"slots": [_later(slot, seconds) for slot in part["slots"]]} if "slots" in part else {})


class _Client:
    def __init__(
        self, socket: ServerConnection, connections: Connections, service: Service, options: VoskOptions
    ) -> None:
        self.socket = socket
        self.connections = connections
        self.service = service
        self.rate = options.rate
        self.idle_s = options.idle_s
        self.shows_words = True
        self.alternatives = 0
        self.own_recognizer: Recognizer | None = None
        self.held = contextlib.AsyncExitStack()  # that recogniser, in the cache
        self.stream: ClientStream | None = None
        self.seconds = 0.0  # before that

    async def configure(self, config: object) -> None:
        """Other keys, such as `model`, are passed over."""
        if not isinstance(config, dict):
            raise Refusal("config must be an object")
        if "sample_rate" in config:
            rate = check_rate(_number(config, "sample_rate"))
            if self.stream and rate != self.rate:
                raise Refusal("send reset before another sample_rate")
            self.rate = rate
        if "words" in config:
            self.shows_words = bool(config["words"])
        if "max_alternatives" in config:
            self.alternatives = min(int(_number(config, "max_alternatives")), MOST_ALTERNATIVES)
        if "phrase_list" in config:
            await self.held.aclose()
            phrases = checked_phrases(config["phrase_list"] or [])
            self.own_recognizer = (
                await self.held.enter_async_context(self.service.phrases(phrases)) if phrases else None
            )

    def reply(self, result: Result, start_s: float) -> dict[str, Any]:
        record = as_record(result)
        best = dict[str, Any](text=result.text)
        if self.shows_words and result.words:
            best |= {key: [_later(part, start_s) for part in record[key]] for key in ("result", "sentences")}
        if not self.alternatives:
            return best
        others = [{"text": other.text, "confidence": other.confidence} for other in result.alternatives[1:]]
        return {"alternatives": [best | {"confidence": result.confidence}, *others]}

    async def hear(self, audio: bytes, is_last: bool = False) -> dict[str, Any]:
        recognizer = self.own_recognizer or self.service.recognizers.speech
        count = max(self.alternatives, 1)
        if recognizer.reporting.nbest != count:
            recognizer = recognizer_of(recognizer.engine, recognizer.reporting._replace(nbest=count))
        stream = self.stream = self.stream or ClientStream(
            self.connections, recognizer, Format(self.rate), self.seconds, no_match=True
        )
        stream.switch(recognizer)
        results = await stream.feed(audio, is_last)
        if is_last:
            self.stream = None
            self.seconds = stream.seconds
        if not (results or is_last):
            return {"partial": stream.partial}
        return self.reply(join([result for result in results if result.status == MATCH], count), stream.start_s)

    async def send(self, reply: dict[str, Any]) -> None:
        await self.connections.wait_for(lambda: self.socket.send(json.dumps(reply, ensure_ascii=False)))

    async def step(self) -> bool:
        """False after the last message."""
        message = await self.connections.wait_for(self.socket.recv, self.stream is not None, self.idle_s)
        if isinstance(message, bytes):
            await self.send(await self.hear(message))
            return True
        if len(message) > MOST_TEXT_BYTES:
            raise Refusal(f"a text message is past the limit of {MOST_TEXT_BYTES >> 10} kB")
        try:
            order = json.loads(message)
        except (ValueError, RecursionError):
            order = None
        if not (isinstance(order, dict) and order.keys() & {"config", "reset", "eof"}):
            raise Refusal("a text message is JSON with config, reset or eof; audio comes as binary")
        if "config" in order:
            await self.configure(order["config"])
        if order.get("eof") or order.get("reset"):
            await self.send(await self.hear(b"", is_last=True))
        return not order.get("eof")

    async def run(self) -> None:
        code = CloseCode.NORMAL_CLOSURE
        reason = ""
        try:
            async with contextlib.AsyncExitStack() as stack:
                stack.enter_context(self.connections.admitted())
                await stack.enter_async_context(self.held)
                try:
                    while await self.step():
                        pass
                except Closing as cause:
                    code = CloseCode.GOING_AWAY
                    reason = str(cause)
                    if self.stream and (last := await self.hear(b"", is_last=True)) != self.reply(Result(), 0):
                        await asyncio.wait_for(self.socket.send(json.dumps(last, ensure_ascii=False)), LAST_WORDS_S)
        except SynthrecError as error:
            code = CloseCode.POLICY_VIOLATION
            reason = str(error).partition("\n")[0]
            self.connections.log(f"vosk: dropped {self.socket.remote_address}: {reason}")
        except (ConnectionClosed, TimeoutError):
            pass
        finally:
            if self.stream:
                self.stream.close()
        await self.socket.close(code, reason.encode(errors="replace")[:120].decode(errors="ignore"))


async def start_vosk(listener: Socket, connections: Connections, service: Service, options: VoskOptions) -> Server:
    def screen(socket: ServerConnection, request: Request) -> Response | None:
        hosts = request.headers.get_all("Host")
        is_browser = any("Mozilla" in agent for agent in request.headers.get_all("User-Agent"))  # no page can change it
        for origin in request.headers.get_all("Origin"):
            if not (
                {origin, "*"} & set(options.origins) or any(is_own_origin(origin, host, is_browser) for host in hosts)
            ):
                connections.log(f"vosk: refused a page of {origin[:200]}; --allow-origin lets it in")
                return socket.respond(HTTPStatus.FORBIDDEN, "This origin is not allowed.\n")
        return socket.respond(HTTPStatus.SERVICE_UNAVAILABLE, f"{connections.full}\n") if connections.full else None

    async def handle(socket: ServerConnection) -> None:
        # A telephone line may be silent for hours and answer no ping, so the system looks for dead peers.
        socket.transport.get_extra_info("socket").setsockopt(SOL_SOCKET, SO_KEEPALIVE, 1)
        await _Client(socket, connections, service, options).run()

    limits: dict[str, Any] = {"max_size": MOST_MESSAGE_BYTES, "max_queue": 2, "close_timeout": LAST_WORDS_S}
    limits |= {"open_timeout": min(HANDSHAKE_S, connections.idle_s), "backlog": connections.most}
    plain: dict[str, Any] = {"compression": None, "ping_interval": None, "server_header": None}
    return await serve(handle, sock=listener, process_request=screen, **limits, **plain)
