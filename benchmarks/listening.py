"""What a recogniser that is left listening must bear: other talk, wrong lengths, pauses, tones and living rooms."""

import statistics
import sys
import time
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
import soxr

from benchmarks import living_room
from benchmarks.corpora import HOME, RATE, Clip, fixed_length, forced, listening, load, room_tone
from benchmarks.speed import medians
from synthrec import Recognizer
from synthrec.output.table import table

PARTS = ("background", "strings", "tones", "swedish", "live", "music", "talker", "fillers", "levels", "rooms", "cut")
CHUNK = RATE // 10
PAUSES_S, LONG_PAUSE_S = (0.5, 0.9, 1.3, 1.8), 3.0
PITCHES_HZ = (250, 330, 440, 600, 800, 1000, 1400, 2000, 3000, 4200)
# Frequencies, and seconds on and off (ITU-T E.180 and Q.23).
CALL_TONES = (
    ((350, 440), 3, 0),
    ((440, 480), 2, 4),
    ((480, 620), 0.5, 0.5),
    ((480, 620), 0.25, 0.25),
    ((425,), 1, 4),
    ((425,), 0.5, 0.5),
    ((425,), 0.2, 0.2),
    ((400, 450), 0.4, 0.2),
    ((400,), 0.375, 0.375),
    ((1100,), 0.5, 3),
    ((2100,), 3, 0),
    *(((row, column), on, 0.1) for row in (697, 770, 852, 941) for column in (1209, 1336, 1477) for on in (0.08, 0.3)),
)


def background_taken(step: int = 1) -> float:
    """The share of other people's sentences that give a home command."""
    hear = listening(HOME)
    return float(np.mean([bool(hear(clip.samples)) for clip in load("dev-background")[::step]]))


@cache
def _fixed(length: int) -> Recognizer:
    return Recognizer(fixed_length(length))


def _as_fixed(samples: np.ndarray, length: int) -> str:
    return _fixed(length).recognize(samples, RATE).text


def wrong_lengths_rejected() -> float:
    lengths = ((clip, len(clip.text.split()) + more) for clip in load("dev-digit-strings") for more in (-2, -1, 1, 2))
    return float(np.mean([not _as_fixed(clip.samples, length) for clip, length in lengths if length > 0]))


@cache
def _halves() -> list[tuple[Clip, int]]:
    """The strings that are heard rightly as they are, and the sample between their middle words."""
    found = []
    for clip in load("dev-digit-strings"):
        result = _fixed(len(clip.text.split())).recognize(clip.samples, RATE)
        if result.text == clip.text and len(result.words) > 1:
            before, after = result.words[len(result.words) // 2 - 1 :][:2]
            found.append((clip, round((before.end + after.start) / 2 * RATE)))
    return found


def with_pauses(seconds: Sequence[float]) -> Iterator[tuple[str, str]]:
    """What was said, and what was heard under its fixed length."""
    for clip, at in _halves():
        for pause in seconds:
            samples = np.concatenate([clip.samples[:at], room_tone(clip.samples, pause), clip.samples[at:]])
            yield clip.text, _as_fixed(samples, len(clip.text.split()))


def _sines(hz: Sequence[float], seconds: float) -> np.ndarray:
    return np.sin(2 * np.pi * np.outer(hz, np.arange(round(seconds * RATE)) / RATE)).mean(axis=0)


def beep(hz: float) -> np.ndarray:
    return _sines([hz], 0.2)


def chime(hz: float) -> np.ndarray:
    fading = np.exp(-np.arange(RATE // 4) / (0.1 * RATE))
    return np.concatenate([_sines([note, min(2.76 * note, 7500)], 0.25) * fading for note in (hz, 1.26 * hz)])


def right_after_tones(step: int = 1) -> dict[str, float]:
    """Each tone peaks as high as the command, and ends 50 ms before it. The pitches take turns."""
    hear, finder = listening("commands"), Recognizer("commands", min_confidence=0)
    right: dict[str, list[bool]] = {"none": [], "beep": [], "chime": []}
    for index, clip in enumerate(load("dev-commands")[::step]):
        start = next((word.start for word in finder.recognize(clip.samples, RATE).words), 0)
        samples = np.concatenate([room_tone(clip.samples, 1), clip.samples])
        end, hz = RATE + round((start - 0.05) * RATE), PITCHES_HZ[index % len(PITCHES_HZ)]
        for name, sound in (("none", np.zeros(1)), ("beep", beep(hz)), ("chime", chime(hz))):
            mixed = samples.copy()
            mixed[end - len(sound) : end] += sound * np.abs(clip.samples).max()
            right[name].append(hear(mixed) == clip.text)
    return {name: float(np.mean(outcomes)) for name, outcomes in right.items()}


def call_tones() -> Iterator[np.ndarray]:
    """Each over a quiet line, and at 8 kHz over a noisy one."""
    random = np.random.default_rng(0)
    for hz, on_s, off_s in CALL_TONES:
        sound = np.pad(np.tile(np.pad(0.3 * _sines(hz, on_s), (0, round(off_s * RATE))), 3), RATE // 2)
        yield sound + random.normal(0, 1e-4, len(sound))
        yield soxr.resample(soxr.resample(sound + random.normal(0, 3e-3, len(sound)), RATE, 8000), 8000, RATE)


def tones_with_words() -> tuple[int, int]:
    texts = [hear(sound) for hear in map(listening, ("digits", "commands", HOME)) for sound in call_tones()]
    return sum(map(bool, texts)), len(texts)


def swedish_lost() -> int:
    choose, hear = forced("sv-zero-to-twenty", "sv"), listening("sv-zero-to-twenty", "sv")
    return sum(choose(clip.samples) == clip.text != hear(clip.samples) for clip in load("dev-swedish"))


def delays(step: int = 1) -> list[float]:
    """From the end of a command to its result, in seconds of audio, when that comes 10 ms at a time."""
    recognizer, found = Recognizer("commands"), []
    for clip in load("dev-commands")[::step]:
        stream, samples = recognizer.stream(RATE), np.concatenate([clip.samples, room_tone(clip.samples, 1)])
        for at in range(0, len(samples), RATE // 100):
            results = stream.feed(samples[at : at + RATE // 100])
            found += [stream.seconds - result.words[-1].end for result in results if result.text == clip.text]
    return found


def tenfold_cost() -> float:
    """Of live digit strings said ten times over without a pause, with a partial every 100 ms."""
    recognizer, finder, once, tenfold = Recognizer(), Recognizer(min_confidence=0), [], []
    for clip in load("dev-digit-strings"):
        words = finder.recognize(clip.samples, RATE).words
        speech = clip.samples[round(words[0].start * RATE) : round(words[-1].end * RATE)]
        if len(speech) < 2.4 * RATE:
            once.append(speech)
            tenfold.append(np.tile(speech, 10))

    def live(recordings: list[np.ndarray]) -> None:
        for samples in recordings:
            stream = recognizer.stream(RATE)
            for at in range(0, len(samples), CHUNK):
                stream.feed(samples[at : at + CHUNK])
                stream.partial()
            stream.finish()

    seconds = medians({"once": lambda: live(once), "tenfold": lambda: live(tenfold)}, time.process_time, 3)
    return seconds["tenfold"] / seconds["once"]


def _rows(part: str) -> Iterator[tuple[str, str]]:
    if part == "background":
        yield "`dev-background` files that give a sentence of `home.jsgf`", f"{background_taken():.1%}"
    elif part == "strings":
        yield "digit strings one or two digits off a fixed length, rejected", f"{wrong_lengths_rejected():.1%}"
        right = np.mean([said == heard for said, heard in with_pauses(PAUSES_S)])
        yield "fixed-length strings with a pause of 0.5 to 1.8 s put inside, still right", f"{right:.1%}"
        wrong = np.mean([heard not in ("", said) for said, heard in with_pauses([LONG_PAUSE_S])])
        yield "the same with 3 s: wrong words", f"{wrong:.1%}"
    elif part == "tones":
        shares = ", ".join(f"{share:.1%}" for share in right_after_tones().values())
        yield "commands right: alone, straight after a beep, and after a chime", shares
        yield "call tones and DTMF that give words", "{} of {}".format(*tones_with_words())
    elif part == "swedish":
        yield "Swedish 0 to 20, right answers lost to rejection", str(swedish_lost())
    elif part == "live":
        yield "cost of a live utterance ten times as long", f"{tenfold_cost():.1f} times"
        median, most = statistics.median(found := delays()), np.percentile(found, 95)
        yield "from the end of a command to its result: median, and 95th percentile", f"{median:.2f} s, {most:.2f} s"
    else:
        yield from living_room.rows(part)


if __name__ == "__main__":
    parts = sys.argv[1:] or PARTS
    print(table(("", "measured"), [row for part in parts for row in _rows(part)], markdown=True))
