"""Real clients against the real process, on loopback."""

import asyncio
import gc
import json
import os
import signal
import sys
import threading
import time
import weakref
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pytest
import soxr
from clients import ask, exchange, raw, replies, soon, stream, transcript, vosk
from helpers import RATE, SENTENCE, extension, noise, spoken
from websockets import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect
from wyoming.asr import Transcribe
from wyoming.audio import AudioChunk
from wyoming.client import AsyncClient
from wyoming.info import Describe, Info
from wyoming.ping import Ping
from wyoming.wake import Detect

from benchmarks.serving import pcm, serving
from synthrec import SynthrecError
from synthrec.recognition.recognizer import Recognizer
from synthrec.server import phrases
from synthrec.server.addresses import Address, parse_address
from synthrec.server.searcher import MOST_WAIT_S, Searcher

AUDIO = pcm(spoken(SENTENCE))


@pytest.fixture(scope="module")
def served():
    with serving("--wake", "porcupine, hey kitchen", "--allow-origin", "https://friend.test/") as own:
        yield own
        assert own.process.poll() is None and "Traceback" not in "".join(own.log)


def test_describe(served):
    info = Info.from_event(exchange(served.wyoming, [Describe()], ["info"])[0])
    assert info.asr[0].supports_transcript_streaming and info.asr[0].models[0].languages == ["en"]
    assert [model.name for model in info.wake[0].models] == ["porcupine", "hey kitchen"]


def test_speech_to_text_streams_its_partials(served, digits):
    first, *partials, whole, last = exchange(served.wyoming, [Transcribe(name="../x"), *stream(AUDIO)])
    assert (first.type, whole.type, last.type) == ("transcript-start", "transcript", "transcript-stop")
    assert "four one" in [event.data["text"] for event in partials if event.type == "transcript-chunk"]
    assert whole.data["text"] == digits.recognize(spoken(SENTENCE), RATE).text == SENTENCE
    assert transcript(served.wyoming, pcm(spoken("the garden gate"))) == transcript(served.wyoming, b"") == ""


@pytest.mark.parametrize(
    ("rate", "width", "channels", "zero"), [(8000, 1, 1, 128), (22050, 1, 2, 0), (44100, 3, 2, 0), (48000, 4, 6, 0)]
)
def test_any_sample_format(served, rate, width, channels, zero):
    samples = np.round(soxr.resample(spoken(SENTENCE), RATE, rate) * 2.0 ** (8 * width - 1) + zero).astype("<i4")
    audio = samples.repeat(channels).view(np.uint8).reshape(-1, 4)[:, :width].tobytes()
    assert transcript(served.wyoming, audio, (rate, width, channels)) == SENTENCE


@pytest.mark.parametrize(
    ("names", "heard"), [(None, "porcupine"), (["hey kitchen"], None), (["thank_you_very_much"], "thank_you_very_much")]
)
def test_wake_words(served, names, heard):
    audio = pcm(spoken("well porcupine thank you very much"))
    (event,) = exchange(served.wyoming, [Detect(names), *stream(audio)], ["detection", "not-detected"])
    assert event.data.get("name") == heard and (not heard or event.data["timestamp"] > 1000)


def test_a_wake_word_keeps_its_name_and_the_command_after_it_is_whole():
    word, command = spoken("computer two"), spoken("nine four one")
    first, last = (np.flatnonzero(np.abs(own) > 0.01) for own in (word, command))
    audio = pcm(np.concatenate([noise(0.5), word[: first[-1]], noise(0.05), command[last[0] :], noise(0.5)]))

    async def wake(uri):
        """As Home Assistant does it: the audio goes to `detect` until the detection, and the rest to `transcribe`."""
        async with AsyncClient.from_uri(uri) as client:
            await client.write_event(Detect(["Computer_two"]).event())
            for at in range(0, len(audio), 1600):
                for message in (AudioChunk(RATE, 2, 1, audio[at : at + 1600], 7000 + at // 32), Ping()):
                    await client.write_event(message.event())
                if (event := await client.read_event()).type == "detection":
                    return event.data, at + 1600
        return None

    with serving("--numerals") as own:
        for repeated in (0, 3200):  # a client may send some of the audio to both
            found, sent = asyncio.run(asyncio.wait_for(wake(own.wyoming), 60))
            assert transcript(own.wyoming, audio[sent - repeated :]) == "941"
            assert found["name"] == "Computer_two" and found["timestamp"] == pytest.approx(
                7500 + first[-1] / 16, abs=100
            )
        assert transcript(own.wyoming, audio[sent:]) != "941"


def test_vosk_answers_each_audio_message_once(served, digits):
    audio = pcm(soxr.resample(np.concatenate([spoken(SENTENCE), noise(1)]), RATE, 8000))
    found, expected = replies(served, audio, model="/etc"), digits.recognize(np.frombuffer(audio, "<i2"), 8000)
    (result,) = (reply for reply in found[:-1] if "partial" not in reply)
    assert result["result"] == [
        dict(zip(["word", "start", "end", "conf"], word, strict=False)) for word in expected.words
    ]
    assert result["text"] == SENTENCE and found[-1] == {"text": ""} and {"partial": "four one"} in found


def test_vosk_options(served):
    assert replies(served, AUDIO, sample_rate=16000.0, words=0)[-1] == {"text": SENTENCE}
    best, *others = replies(served, AUDIO, sample_rate="16000", max_alternatives=3)[-1]["alternatives"]
    assert best["text"] == SENTENCE and len(best["result"]) == 4 and len(others) == 2
    assert best["confidence"] > others[0]["confidence"] >= others[1]["confidence"] >= 0
    listed = replies(served, pcm(spoken("yes call home")), sample_rate=RATE, phrase_list=["call home", "yes", "[unk]"])
    assert listed[-1]["text"] == "yes call home"


def test_reset_ends_a_sentence_and_the_clock_goes_on(served):
    with vosk(served) as client:
        client.send('{ "config" : { "sample_rate" : 16000 } }')
        first, second = ([ask(client, AUDIO), ask(client, end)][1] for end in ('{"reset":1}', '{\n "eof"  :  1 }'))
    assert first["text"] == second["text"] == SENTENCE
    assert second["result"][0]["start"] == pytest.approx(first["result"][0]["start"] + len(AUDIO) / 2 / RATE, abs=1e-3)


def test_a_phrase_is_never_a_file_or_a_grammar(served, tmp_path):
    (tmp_path / "secret").write_text(SENTENCE)
    with vosk(served) as client, pytest.raises(ConnectionClosed, match="list of texts"):
        ask(client, json.dumps({"config": {"phrase_list": str(tmp_path / "secret")}}))
    assert replies(served, AUDIO, sample_rate=RATE, phrase_list=["digits"])[-1] == {"text": ""}


def test_a_rejected_sentence_gets_its_result_too(served):
    found = replies(served, pcm(np.concatenate([spoken("the garden gate"), noise(3)])), sample_rate=RATE)
    assert found[:-1].count({"text": ""}) == 1


def test_the_rate_of_a_client_that_sends_none():
    with serving("--vosk-rate", RATE) as own, vosk(own) as client:
        ask(client, AUDIO)
        assert ask(client, '{"eof": 1}')["text"] == SENTENCE


def test_an_origin_that_names_the_host_is_refused_only_to_a_browser(served):
    def call(origin, agent):
        with raw(served.vosk) as line:
            options = {"sock": line, "origin": origin, "user_agent_header": agent}
            with connect("ws://speech.test:2700", proxy=None, **options) as client:
                return ask(client, b"")

    assert call("http://speech.test:2700", None) == call("http://speech.test", "Asterisk") == {"partial": ""}
    for origin, agent in (("http://speech.test:2700", "Mozilla/5.0"), ("http://other.test:2700", None)):
        with pytest.raises(InvalidStatus, match="403"):
            call(origin, agent)


def test_a_foreign_origin_is_refused(served):
    for origin in ("https://other.test", "null", "http://127.0.0.1:9"):
        with pytest.raises(InvalidStatus, match="403"):
            vosk(served, origin=origin)
    for origin in ("https://friend.test", served.vosk.replace("ws:", "http:")):
        with vosk(served, origin=origin) as client:
            assert ask(client, b"") == {"partial": ""}


@pytest.mark.parametrize(
    ("message", "reason"),
    [
        ("hello", "JSON"),
        ("[" * 100_000, "JSON"),
        ('{"config": 3}', "an object"),
        ('{"config": {"sample_rate": 1}}', "sample rate"),
        ('{"config": {"max_alternatives": NaN}}', "a number"),
        ('{"config": {"phrase_list": ["\\ud800"]}}', "unknown word"),
        (json.dumps({"config": {"phrase_list": ["yes"] * 1001}}), "limit of 1000 phrases"),
        (
            json.dumps({"config": {"phrase_list": [f"zorb{a}x{b}" for a in "aeioulmn" for b in "aeioulmn"]}}),
            "50 unknown",
        ),
        (bytes((4 << 20) + 1), "too big|no close frame"),
    ],
    ids=range(9),
)
def test_a_bad_vosk_client_is_dropped_alone(served, message, reason):
    with vosk(served) as good, vosk(served) as bad:
        good.send('{"config": {"sample_rate": 16000}}')
        ask(good, AUDIO[:20001])
        with pytest.raises(ConnectionClosed, match=reason):
            ask(bad, message)
        ask(good, AUDIO[20001:])
        assert ask(good, '{"eof": 1}')["text"] == SENTENCE


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        (b"GET / HTTP/1.1", b"not a Wyoming event"),
        (b"[1]", b"not a Wyoming event"),
        (b'{"type": "audio-chunk", "data": 3}', b"not a Wyoming event"),
        (b'{"type": "audio-chunk", "payload_length": 999999999999}', b"limit of 4 MB"),
        (b'{"type": "audio-start", "data": {"rate": 16000, "width": 9, "channels": 1}}', b"1 to 4 bytes"),
        (b'{"type": "audio-chunk", "data": {"rate": "x"}}', b"sample rate"),
        (b'{"type": "audio-start", "data": {"rate": 1' + b"0" * 400 + b"}}", b"sample rate"),
        (b'{"type": "detect", "data": {"names": [1]}}', b"list of texts"),
    ],
    ids=range(8),
)
def test_a_bad_wyoming_client_is_told_and_dropped(served, line, reason):
    with raw(served.wyoming) as client:
        client.sendall(line + b"\n")
        assert reason in client.makefile("rb").read()
    assert transcript(served.wyoming, AUDIO) == SENTENCE


def test_limits_on_connections_and_idle_time():
    with serving("--max-connections", 2, "--idle-timeout", 2) as own, vosk(own) as silent, raw(own.wyoming) as slow:
        slow.sendall(b'{"type": "audio-chunk", "payload_length": 100}\nabc')
        assert "limit of 2" in exchange(own.wyoming, [])[0].data["text"]
        with pytest.raises(InvalidStatus, match="503"):
            vosk(own)
        with pytest.raises(ConnectionClosed, match="idle for 2 s"):
            silent.recv(20)
        assert slow.recv(1) == b"" and transcript(own.wyoming, AUDIO) == SENTENCE


def test_edits_are_reloaded_and_a_broken_one_is_not(tmp_path):
    (folder := tmp_path / "sentences").mkdir()
    (folder / "a.yaml").write_text("intents: {A: {data: [{sentences: [lights on]}]}}")
    mine, audio, address = extension(tmp_path / "mine"), pcm(spoken("call home")), f"unix://{tmp_path}/s"
    with serving("--grammar", folder, "--library", mine, "--wyoming", address) as own:
        assert transcript(address, audio) == ""
        (folder / "b.yaml").write_text("intents: {B: {data: [{sentences: [call home, call zork]}]}}")
        assert soon(lambda: transcript(address, audio) == "call home")
        (folder / "b.yaml").write_text("intents: {B: {data: [{sentences: ['call (home']}]}}")
        assert soon(lambda: "b.yaml:1: a bracket" in "".join(own.log)) and transcript(address, audio) == "call home"
        (folder / "b.yaml").write_text("intents: {B: {data: [{sentences: [call zork]}]}}")
        (mine / "words.yaml").write_text("words: {zork: hh ow1 m}")
        assert soon(lambda: transcript(address, audio) == "call zork")
        own.process.terminate()
        assert own.process.wait(20) == 0 and not (tmp_path / "s").exists()


@pytest.mark.parametrize("jobs", [1, 2][: 1 + (sys.platform == "linux")])
def test_sigterm_finishes_the_open_sentences(jobs):
    with serving("--jobs", jobs) as own, ExitStack() as stack:
        talking, stalled, idle = (stack.enter_context(vosk(own)) for _ in range(3))
        for client, audio in ((talking, AUDIO[:30000]), (stalled, AUDIO)):
            client.send('{"config": {"sample_rate": 16000}}')
            ask(client, audio)
        other = stack.enter_context(raw(own.wyoming))
        header = {
            "type": "audio-chunk",
            "data": {"rate": RATE, "width": 2, "channels": 1},
            "payload_length": len(AUDIO),
        }
        other.sendall(json.dumps(header).encode() + b"\n" + AUDIO)
        other.recv(1)
        own.process.send_signal(signal.SIGTERM)
        with pytest.raises(ConnectionClosed, match="stopping"):
            idle.recv(20)
        ask(talking, AUDIO[30000:])
        assert ask(talking, '{"eof": 1}')["text"] == json.loads(stalled.recv(20))["text"] == SENTENCE
        assert SENTENCE.encode() in other.makefile("rb").read().partition(b'"transcript"')[2]
        assert own.process.wait(20) == 0


@pytest.mark.skipif(sys.platform != "linux", reason="--jobs needs Linux")
def test_a_dead_worker_is_replaced():
    with serving("--jobs", 2) as own:
        children = Path(f"/proc/{own.process.pid}/task/{own.process.pid}/children")
        assert soon(lambda: len(children.read_text().split()) == 2)
        for pid in (dead := children.read_text().split()):
            os.kill(int(pid), signal.SIGKILL)
        assert soon(lambda: len(set(children.read_text().split()) - set(dead)) == 2)
        assert transcript(own.wyoming, AUDIO) == SENTENCE
        own.process.terminate()
        assert own.process.wait(20) == 0
    lines = [line for line in own.log[own.log.index("synthrec: ready\n") :] if line != "synthrec: ready\n"]
    assert sorted(lines) == [
        f"synthrec: worker {pid} was killed by signal 9; starting another\n" for pid in sorted(dead)
    ]


def test_the_exit_is_quiet_after_clients_that_vanish_or_fail():
    start = b'{"type": "audio-start", "data": {"rate": 44100, "width": 2, "channels": 1}}\n'
    with serving() as own:
        for ending in (
            b"",
            b"nonsense\n",
            b'{"type": "audio-chunk", "payload_length": 9}\n',
            start.replace(b"441", b"220"),
        ):
            with raw(own.wyoming) as client:
                client.sendall(start + ending)
                client.recv(1)
        with vosk(own) as open_line, raw(own.wyoming) as other:
            other.sendall(start)
            ask(open_line, AUDIO)
            own.process.terminate()
            assert own.process.wait(20) == 0
    assert [line for line in own.log if not line.startswith("synthrec: ")] == []


def test_a_slow_turn_is_freed_without_the_collector():
    async def take_turns(searcher):
        def slow():
            time.sleep(2 * MOST_WAIT_S)

        await searcher.run(slow)
        await searcher.run(int)
        return weakref.ref(slow)

    gc.disable()
    try:
        assert asyncio.run(asyncio.wait_for(take_turns(Searcher()), 20))() is None
    finally:
        gc.enable()


def test_a_small_phrase_list_does_not_wait_behind_a_large_one(digits, monkeypatch):
    small_is_done, compile_phrases = threading.Event(), phrases.compile_phrases

    def held_up(request, *rest):
        assert len(request.phrases) == 1 or small_is_done.wait(20)
        return compile_phrases(request, *rest)

    async def compiled(cache, listed):
        async with cache.compiled(phrases.Request(listed), digits, 0) as recognizer:
            small_is_done.set()
            return recognizer.engine.words.phrases

    async def both():
        cache = phrases.PhraseCache(True)
        return await asyncio.gather(compiled(cache, ("yes",) * 500), compiled(cache, ("no",)))

    monkeypatch.setattr(phrases, "compile_phrases", held_up)
    assert asyncio.run(both()) == [("yes",), ("no",)]


STAND_IN = """
import sys
class AsyncZeroconf:
    async def async_register_service(self, info):
        print("registered", info, file=sys.stderr)
def AsyncServiceInfo(kind, name, addresses, port, **_):
    return kind, name, [list(address) for address in addresses], port
"""


def test_zeroconf_with_a_stand_in(tmp_path):
    (tmp_path / "zeroconf").mkdir()
    (tmp_path / "zeroconf/__init__.py").touch()
    (tmp_path / "zeroconf/asyncio.py").write_text(STAND_IN)
    with serving(
        "--zeroconf", "hall", "--spot", "--words", "porcupine", env=os.environ | {"PYTHONPATH": str(tmp_path)}
    ) as own:
        assert f"'hall._wyoming._tcp.local.', [[127, 0, 0, 1]], {own.wyoming.rpartition(':')[2]}" in "".join(own.log)
        assert Info.from_event(exchange(own.wyoming, [Describe()], ["info"])[0]).wake[0].models[0].name == "porcupine"


def test_addresses_are_loopback_unless_told_otherwise():
    assert parse_address("2700") == parse_address(":2700") == Address("127.0.0.1", 2700)
    assert parse_address("tcp://[::1]:5") == Address("::1", 5) and parse_address("./s").path == "./s"
    with pytest.raises(SynthrecError, match="HOST:PORT"):
        parse_address("localhost:99999")


def test_the_cache_of_phrase_lists_is_bounded(monkeypatch):
    monkeypatch.setattr(phrases, "MOST_LISTS", 2)
    base, cache = Recognizer(), phrases.PhraseCache(True)

    def use(word):
        return cache.compiled(phrases.Request((word,)), base, 0)

    async def scenario():
        async with use("yes") as yes, use("yes") as again:
            async with use("no") as no:
                with pytest.raises(SynthrecError, match="as many phrase lists"):
                    await use("go").__aenter__()
            async with use("go"):
                pass
            async with use("no") as anew:
                assert again is yes and anew is not no
        monkeypatch.setattr(phrases, "MOST_SECONDS", 0)
        with pytest.raises(SynthrecError, match="within the limit"):
            await use("stop").__aenter__()

    asyncio.run(scenario())
