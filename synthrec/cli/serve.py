"""Serve Home Assistant (Wyoming) and Vosk clients. With neither address, both are served on their usual ports."""

import argparse
import warnings
from functools import partial
from typing import TYPE_CHECKING

from synthrec.cli import options
from synthrec.errors import GrammarWarning, SynthrecError
from synthrec.grammar.home import BUILT_IN_SETS, Home, HomeGrammar
from synthrec.mode import SPOTTING

if TYPE_CHECKING:
    from synthrec.server.home_assistant import HomeAssistant
    from synthrec.server.service import Recognizers

WYOMING_PORT = "10300"
VOSK_PORT = "2700"
VOSK_RATE = 8000
IDLE_S = 60
VOSK_IDLE_S = 4 * 3600  # a telephone line is open for a whole call, and sends only while it listens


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
    parser.add_argument(
        "--vosk-rate",
        type=options.number(float, 4000, 768_000),
        default=VOSK_RATE,
        metavar="HZ",
        help=f"the sample rate of a Vosk client that sends none (default: {VOSK_RATE})",
    )
    parser.add_argument(
        "--home-assistant",
        metavar="URL",
        help="take the language, the names and the sentences from this Home Assistant; --grammar adds custom sentences",
    )
    parser.add_argument("--token-file", metavar="FILE", help="its access token (default: that in HASS_TOKEN)")
    parser.add_argument(
        "--built-in",
        choices=BUILT_IN_SETS,
        help=f"which of Home Assistant's own sentences (default: {BUILT_IN_SETS[0]})",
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
        metavar="SECONDS",
        help=f"for each message (default: {IDLE_S}; {VOSK_IDLE_S} between those of a Vosk client)",
    )


def _recognizers(args: argparse.Namespace, home: Home | None) -> "Recognizers":
    from synthrec.server.service import Recognizers

    if home is not None:
        grammar = HomeGrammar(home, args.built_in or BUILT_IN_SETS[0], args.grammar)
        args = argparse.Namespace(**vars(args) | {"grammar": grammar})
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


def _home_assistant(args: argparse.Namespace) -> "HomeAssistant":
    """It has been read once, unless it is away."""
    import asyncio

    from synthrec.grammar.formats.assistant import built_in
    from synthrec.server.home_assistant import HomeAssistant, read_token

    if args.words is not None:
        raise SynthrecError("--home-assistant takes no --words; add sentences with --grammar")
    if not built_in.is_installed():
        raise SynthrecError(f"--home-assistant needs {built_in.PACKAGE}: {built_in.INSTALL}")
    assistant = HomeAssistant(args.home_assistant, read_token(args.token_file), options.say_aside)
    asyncio.run(assistant.read())
    return assistant


def run(args: argparse.Namespace) -> int:
    options.need_extra("server", "serve", "wyoming", "websockets")
    from synthrec.kernels.memory import map_large_blocks
    from synthrec.recognition.precompile import compiling_apart
    from synthrec.server.addresses import parse_address
    from synthrec.server.connections import Connections
    from synthrec.server.running import Endpoints, serve
    from synthrec.server.service import Service
    from synthrec.server.vosk import VoskOptions

    given = (args.wyoming, args.vosk) if args.wyoming or args.vosk else (WYOMING_PORT, VOSK_PORT)
    addresses = {name: parse_address(text) for name, text in zip(("wyoming", "vosk"), given, strict=True) if text}
    if args.zeroconf is not None and ("wyoming" not in addresses or addresses["wyoming"].path):
        raise SynthrecError("--zeroconf announces a Wyoming server on TCP; give --wyoming HOST:PORT")
    if (args.token_file or args.built_in) and not args.home_assistant:
        raise SynthrecError("--token-file and --built-in go with --home-assistant")
    warnings.simplefilter("always", GrammarWarning)  # or Python would remember each, for as long as we run
    map_large_blocks()
    assistant = _home_assistant(args) if args.home_assistant else None
    with compiling_apart():
        service = Service(partial(_recognizers, args), args.grammar, args.guess, options.say_aside, assistant)
    connections = Connections(args.max_connections, args.idle_timeout or IDLE_S, options.say_aside)
    origins = [origin.rstrip("/") for origin in args.allow_origin]
    vosk = VoskOptions(origins, float(args.vosk_rate), args.idle_timeout or VOSK_IDLE_S)
    return serve(Endpoints(addresses, vosk, args.zeroconf), connections, service, args.jobs)
