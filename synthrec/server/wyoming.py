"""The Wyoming protocol of Home Assistant, as the `wyoming` package has it: speech to text, and wake words."""

import asyncio
import contextlib
from collections.abc import Sequence
from socket import socket
from typing import Any, cast

from wyoming.asr import Transcribe, Transcript, TranscriptChunk, TranscriptStart, TranscriptStop
from wyoming.audio import AudioChunk, AudioStart, AudioStop
from wyoming.error import Error
from wyoming.event import Event, Eventable, async_read_event, async_write_event
from wyoming.info import AsrModel, AsrProgram, Attribution, Describe, Info, WakeModel, WakeProgram
from wyoming.ping import Ping, Pong
from wyoming.wake import Detect, Detection, NotDetected

from synthrec import __version__
from synthrec.errors import SynthrecError
from synthrec.grammar.formats.wordlist import split_words
from synthrec.library.language import language_of
from synthrec.recognition.recognizer import Recognizer, recognizer_of
from synthrec.recognition.result import Result
from synthrec.server.client_stream import ClientStream, Format
from synthrec.server.connections import LAST_WORDS_S, MOST_MESSAGE_BYTES, Closing, Connections, Refusal
from synthrec.server.handover import Handovers, WakeAudio
from synthrec.server.phrases import checked_phrases
from synthrec.server.service import Recognizers, Service

MOST_SENTENCES = 1000  # in one transcript


def describe(recognizers: Recognizers) -> Info:
    library = recognizers.speech.engine.library
    common: dict[str, Any] = {"attribution": Attribution("synthrec", ""), "installed": True, "version": __version__}
    languages = [library.data.language or language_of(library).code or "en"]
    model = AsrModel(library.name, description=library.data.description, languages=languages, **common)
    speech = AsrProgram(
        "synthrec", description="Commands of a grammar", models=[model], supports_transcript_streaming=True, **common
    )
    words = [
        WakeModel(word, description=word, languages=languages, phrase=word, **common) for word in recognizers.wake_words
    ]
    wake = WakeProgram("synthrec", description="Typed wake words", models=words, **common)
    return Info(asr=[speech], wake=[wake] if words else [])


def _spoken(name: str) -> str:
    return " ".join(split_words(name.replace("_", " ")))


class _Limited:
    """A reader for `async_read_event`, which would wait for a message of any size."""

    def __init__(self, reader: asyncio.StreamReader) -> None:
        self._reader = reader

    async def readline(self) -> bytes:
        return await self._reader.readline()

    async def readexactly(self, count: int) -> bytes:
        if count > MOST_MESSAGE_BYTES:
            raise Refusal(f"a message is past the limit of {MOST_MESSAGE_BYTES >> 20} MB")
        return await self._reader.readexactly(count)


class _Client:
    def __init__(
        self,
        reader: asyncio.StreamReader,
        writer: asyncio.StreamWriter,
        connections: Connections,
        service: Service,
        handovers: Handovers,
    ) -> None:
        self.reader = reader
        self.writer = writer
        self.connections = connections
        self.service = service
        self.held = contextlib.AsyncExitStack()  # the recogniser of the keywords, in the cache
        self.keywords: Recognizer | None = None  # None for speech to text
        self.names: dict[str, str] = {}  # the client's, for the text of each keyword
        self.stream: ClientStream | None = None
        self.texts = list[str]()
        self.shown = ""
        self.first_ms = 0  # the client's timestamp of the stream's start
        self.handovers = handovers
        self.wake_audio: WakeAudio | None = None
        peer = writer.get_extra_info("peername")
        self.host = peer[0] if isinstance(peer, tuple) else peer

    async def send(self, *messages: Eventable) -> None:
        for message in messages:
            await asyncio.wait_for(async_write_event(message.event(), self.writer), self.connections.idle_s)

    async def receive(self) -> Event | None:
        """None when the client has gone."""
        try:
            event = await async_read_event(cast(asyncio.StreamReader, _Limited(self.reader)))
        except (KeyError, TypeError, AttributeError, RecursionError):
            event = None
        if event is None and self.reader.at_eof():
            return None
        if event is None or not isinstance(event.data or {}, dict):
            raise Refusal("not a Wyoming event")
        return Event(event.type, event.data or {}, event.payload)

    async def choose_keywords(self, names: object) -> None:
        """A name is the keyword itself, so a client may type its own."""
        await self.held.aclose()
        recognizers = self.service.recognizers
        given = checked_phrases(names or []) or recognizers.wake_words
        self.names = {_spoken(name): name for name in given}
        if not (given or recognizers.wake):
            raise Refusal("there are no wake words: name some in `detect`, or start the server with --wake")
        if recognizers.wake and set(given) == set(recognizers.wake_words):
            keywords = recognizers.wake
        else:
            keywords = await self.held.enter_async_context(self.service.phrases(tuple(self.names), True))
        self.keywords = recognizer_of(keywords.engine)  # without numerals, which would change a name

    async def report_keywords(self, results: Sequence[Result], stream: ClientStream) -> None:
        """The timestamp is that of the word's end."""
        for result in results:
            end_s = result.words[-1].end
            if self.wake_audio and self.stream is stream:
                self.wake_audio.mark_word_end(end_s)
                self.handovers.offer(self.wake_audio)
            at = self.first_ms + round(1000 * (stream.start_s + end_s))
            await self.send(Detection(self.names.get(_spoken(result.text), result.text), at))
            self.texts = [result.text]

    async def report(self, results: Sequence[Result], stream: ClientStream) -> None:
        if self.keywords:
            await self.report_keywords(results, stream)
            return
        self.texts += [result.text for result in results]
        if len(self.texts) > MOST_SENTENCES:
            raise Refusal(f"a transcript is past the limit of {MOST_SENTENCES} sentences")
        text = " ".join(filter(None, (*self.texts, stream.partial)))
        if text != self.shown and not self.writer.transport.get_write_buffer_size():  # some read only at the end
            await self.send(TranscriptChunk(text))
            self.shown = text

    async def begin(self, data: dict[str, Any]) -> ClientStream:
        """Audio of another format goes on in a new stream."""
        form = Format(data.get("rate", 0), data.get("width", 0), data.get("channels", 0))
        old = self.stream
        if old and old.form == form:
            return old
        self.stream = ClientStream(
            self.connections, self.keywords or self.service.recognizers.speech, form, old.seconds if old else 0
        )
        self.wake_audio = WakeAudio(self.host, form) if self.keywords else None
        if old:
            await self.report(await old.feed(b"", is_last=True), old)
        elif not self.keywords:
            await self.send(TranscriptStart())
        return self.stream

    async def hear(self, data: dict[str, Any], audio: bytes) -> None:
        stream = await self.begin(data)
        if isinstance(timestamp := data.get("timestamp"), int):
            self.first_ms = timestamp - round(1000 * stream.received_s)
        if self.wake_audio:
            self.wake_audio.add(audio)
        elif audio and not stream.received_s:
            audio = self.handovers.take(self.host, stream.form, audio) + audio
        await self.report(await stream.feed(audio), stream)

    async def end(self) -> None:
        if stream := self.stream:
            await self.report(await stream.feed(b"", is_last=True), stream)
        if self.wake_audio:
            self.wake_audio.forget()  # its audio has ended, so no command goes on from it
        if not self.keywords:
            await self.send(*[TranscriptStart()] * (not stream), Transcript(" ".join(self.texts)), TranscriptStop())
        elif not self.texts:
            await self.send(NotDetected())
        self.forget()

    def forget(self) -> None:
        if self.stream:
            self.stream.close()
        self.stream = self.wake_audio = None
        self.texts = []
        self.shown = ""
        self.first_ms = 0

    async def handle(self, event: Event) -> None:
        """The protocol asks that other events be passed over."""
        if AudioChunk.is_type(event.type):
            await self.hear(event.data, event.payload or b"")
        elif AudioStart.is_type(event.type):
            self.forget()
            await self.begin(event.data)
        elif AudioStop.is_type(event.type):
            await self.end()
        elif Transcribe.is_type(event.type):
            self.forget()
            self.keywords = None
            await self.held.aclose()
        elif Detect.is_type(event.type):
            self.forget()
            await self.choose_keywords(event.data.get("names"))
        elif Describe.is_type(event.type):
            await self.send(describe(self.service.recognizers))
        elif Ping.is_type(event.type):
            await self.send(Pong(event.data.get("text")))

    async def converse(self) -> None:
        with self.connections.admitted():
            try:
                while event := await self.connections.wait_for(self.receive, is_open=self.stream is not None):
                    await self.handle(event)
            except Closing:
                if self.stream:
                    await self.end()

    async def run(self) -> None:
        try:
            async with self.held:
                await self.converse()
        except SynthrecError as error:
            cause = str(error).partition("\n")[0].encode(errors="replace").decode()
            self.connections.log(f"wyoming: dropped {self.writer.get_extra_info('peername')}: {cause}")
            with contextlib.suppress(OSError):
                await asyncio.wait_for(async_write_event(Error(cause, "refused").event(), self.writer), LAST_WORDS_S)
        except (OSError, EOFError, UnicodeError):  # it has gone, will not read, or sent text that cannot be sent back
            pass
        finally:
            self.forget()
            self.writer.close()
            try:
                await asyncio.wait_for(self.writer.wait_closed(), LAST_WORDS_S)
            except OSError:
                self.writer.transport.abort()


async def start_wyoming(listener: socket, connections: Connections, service: Service) -> asyncio.Server:
    handovers = Handovers()

    async def handle(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        await _Client(reader, writer, connections, service, handovers).run()

    return await asyncio.start_server(handle, sock=listener, backlog=connections.most)
