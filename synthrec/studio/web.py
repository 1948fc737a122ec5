"""The studio over HTTP, for one browser on this machine."""

import json
import secrets
import socket
from pathlib import Path

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from synthrec.errors import SynthrecError
from synthrec.server.addresses import LOOPBACK
from synthrec.server.pauses import keep_pauses_short
from synthrec.studio.actions import Studio
from synthrec.studio.wording import for_the_page

PAGE = Path(__file__).with_name("page")
MOST_UPLOAD_BYTES = 20 << 20
MOST_JSON_BYTES = 256 << 10
SWITCH_S = 0.001  # so that a slider is answered while the recordings are being run again
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_HEADERS = [
    (b"content-security-policy", b"default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"),
    (b"referrer-policy", b"same-origin"),
    (b"x-content-type-options", b"nosniff"),
    (b"cache-control", b"no-store"),
]


class _TooLarge(SynthrecError):
    pass


def _json(value: object, status: int = 200) -> Response:
    return Response(json.dumps(value), status, media_type="application/json")


async def _body(request: Request, most: int) -> bytes:
    error = _TooLarge(f"larger than the limit of {most / (1 << 20):g} MB")
    data = bytearray()
    if int(request.headers.get("content-length", 0)) > most:
        raise error
    async for part in request.stream():
        data += part
        if len(data) > most:
            raise error
    return bytes(data)


def _guarded(app: ASGIApp, port: int, token: str) -> ASGIApp:
    """A foreign Host is a name that was pointed at this machine. Only the page's own scripts need no token."""
    hosts = {f"{name}:{port}" for name in (LOOPBACK, "localhost")}

    async def guard(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            await send({**message, "headers": [*message["headers"], *_HEADERS]} if "headers" in message else message)

        request = Request(scope)
        host = request.headers.get("host")
        given = request.headers.get("x-token") or request.query_params.get("token", "")
        is_own = host in hosts and request.headers.get("origin", f"http://{host}") == f"http://{host}"
        has_token = secrets.compare_digest(given.encode(errors="replace"), token.encode())
        refusal = PlainTextResponse("Open the address that `synthrec studio` printed.\n", 403)
        await (app if is_own and (has_token or scope["path"].startswith("/page/")) else refusal)(
            scope, receive, send_with_headers
        )

    return guard


def make_app(studio: Studio, port: int, token: str) -> ASGIApp:
    files = {path.name: path for path in PAGE.iterdir() if path.suffix in _TYPES}

    async def index(request: Request) -> Response:
        return FileResponse(PAGE / "index.html", media_type="text/html")

    async def asset(request: Request) -> Response:
        path = files.get(request.path_params["name"])
        return FileResponse(path, media_type=_TYPES[path.suffix]) if path else Response(status_code=404)

    async def answer(request: Request, name: str) -> object:
        if name == "upload":
            labels = (request.query_params.get(key, "") for key in ("name", "said"))
            return await run_in_threadpool(studio.upload, await _body(request, MOST_UPLOAD_BYTES), *labels)
        try:
            given = json.loads(await _body(request, MOST_JSON_BYTES) or b"{}")
        except (ValueError, RecursionError):
            given = None
        if name not in studio.actions or not isinstance(given, dict):
            raise SynthrecError("not a request of the page")
        return await run_in_threadpool(studio.actions[name], given)

    async def act(request: Request) -> Response:
        try:
            found = await answer(request, request.path_params["name"])
        except (SynthrecError, OSError, UnicodeError, ClientDisconnect) as error:
            return _json({"error": for_the_page(error)}, 413 if isinstance(error, _TooLarge) else 400)
        return Response(found, media_type="audio/wav") if isinstance(found, bytes) else _json(found)

    routes = [Route("/", index), Route("/page/{name}", asset), Route("/api/{name}", act, methods=["POST"])]
    return _guarded(Starlette(routes=routes), port, token)


def listen(port: int) -> tuple[socket.socket, str]:
    """On loopback. Also a new token."""
    try:
        return socket.create_server((LOOPBACK, port)), secrets.token_urlsafe(24)
    except OSError as error:
        raise SynthrecError(f"cannot listen on port {port}: {error.strerror or error}") from None


def serve(studio: Studio, listener: socket.socket, token: str) -> None:
    keep_pauses_short(SWITCH_S)
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    app = make_app(studio, listener.getsockname()[1], token)
    config = uvicorn.Config(
        app, log_level="warning", lifespan="off", ws="none", proxy_headers=False, timeout_graceful_shutdown=2
    )
    uvicorn.Server(config).run([listener])
