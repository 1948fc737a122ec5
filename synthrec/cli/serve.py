"""Serve Home Assistant (Wyoming) and Vosk clients. With neither address, both are served on their usual ports."""

import argparse
import warnings
from typing import TYPE_CHECKING

from synthrec.cli import options
from synthrec.errors import GrammarWarning, SynthrecError
from synthrec.mode import SPOTTING

if TYPE_CHECKING:
    from synthrec.server.service import Recognizers

WYOMING_PORT = "10300"
VOSK_PORT = "2700"


def configure(parser: argparse.ArgumentParser) -> None:
    where = "HOST:PORT, a port on loopback, or unix://PATH"
    parser.add_argument(
        "--wyoming", nargs="?", const=WYOMING_PORT, metavar="ADDRESS", help=f"{where} (default: {WYOMING_PORT})"
    )
    parser.add_argument(
        "--vosk",
        nargs="?",
        const=VOSK_PORT,
        metavar="ADDRESS",
        help=f"the same for the websocket (default: {VOSK_PORT})",
    )
    options.add_recognition(parser)
    parser.add_argument("--wake", metavar="LIST", help='wake words for Wyoming: "hey porcupine, okay kitchen"')
    parser.add_argument(
        "--wake-confidence",
        type=options.number(float, 0, 1),
        metavar="X",
        help=f"the least for a wake word (default: {SPOTTING.min_confidence:g})",
    )
    parser.add_argument(
        "--zeroconf", nargs="?", const="", metavar="NAME", help="announce the Wyoming server to Home Assistant"
    )
    parser.add_argument(
        "--allow-origin",
        action="append",
        default=[],
        metavar="ORIGIN",
        help="let this site's pages use the websocket, such as https://example.org; * for any",
    )
    parser.add_argument(
        "--max-connections",
        type=options.number(int, 1, 100_000),
        default=500,
        metavar="N",
        help="for each job (default: 500)",
    )
    parser.add_argument(
        "--idle-timeout",
        type=options.number(float, 0.1, 1e7),
        default=60,
        metavar="SECONDS",
        help="for each message (default: 60)",
    )


def _recognizers(args: argparse.Namespace) -> "Recognizers":
    from synthrec.server.service import Recognizers

    speech = options.recognizer(args)
    is_spotted = speech.engine.mode.speech_may_adjoin
    least = (speech.engine.mode if is_spotted else SPOTTING).min_confidence
    least = least if args.wake_confidence is None else args.wake_confidence
    if not args.wake:
        return Recognizers(
            speech, speech if is_spotted else None, speech.engine.words.phrases if is_spotted else (), least
        )
    own = argparse.Namespace(**vars(args) | {"grammar": None, "rule": None, "words": args.wake})
    wake = options.recognizer(own, spot=True, min_confidence=least, numerals=False, nbest=1)
    return Recognizers(speech, wake, wake.engine.words.phrases, least)


def run(args: argparse.Namespace) -> int:
    options.need_extra("server", "serve", "wyoming", "websockets")
    from synthrec.kernels.memory import map_large_blocks
    from synthrec.server.addresses import parse_address
    from synthrec.server.connections import Connections
    from synthrec.server.running import Endpoints, serve
    from synthrec.server.service import Service

    given = (args.wyoming, args.vosk) if args.wyoming or args.vosk else (WYOMING_PORT, VOSK_PORT)
    addresses = {name: parse_address(text) for name, text in zip(("wyoming", "vosk"), given, strict=True) if text}
    if args.zeroconf is not None and ("wyoming" not in addresses or addresses["wyoming"].path):
        raise SynthrecError("--zeroconf announces a Wyoming server on TCP; give --wyoming HOST:PORT")
    warnings.simplefilter("always", GrammarWarning)  # or Python would remember each, for as long as we run
    map_large_blocks()
    service = Service(lambda: _recognizers(args), args.grammar, args.guess, options.say_aside)
    connections = Connections(args.max_connections, args.idle_timeout, options.say_aside)
    origins = [origin.rstrip("/") for origin in args.allow_origin]
    return serve(Endpoints(addresses, origins, args.zeroconf), connections, service, args.jobs)
