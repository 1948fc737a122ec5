"""The recordings that are kept, and how each is heard before and after the edits."""

import itertools
import threading
import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from synthrec.audio.samples import Audio
from synthrec.errors import SynthrecError
from synthrec.evaluation.numerals import Respeller
from synthrec.evaluation.scoring import compare
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.frontend.stream import frame_seconds, whole_power
from synthrec.mode import choose_mode
from synthrec.model.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.output.explanation import Account, aligned, losses
from synthrec.output.formats import as_record
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import Recognizer, chosen_net, recognizer_of
from synthrec.recognition.result import Result
from synthrec.recognition.whole import search_frames
from synthrec.settings import Settings
from synthrec.studio.draft import Version
from synthrec.studio.views import numbers
from synthrec.text.numbers import as_written, number_names

MOST_RECORDINGS = 200
MOST_SECONDS = 30
MOST_PROMPTS = 100
LEAST_CHANGE = 0.02  # of confidence, to count as better or worse


@dataclass(eq=False)
class Clip:
    name: str
    samples: np.ndarray
    said: str  # empty if it is not known


@dataclass
class _Heard:
    """Under one version of the library."""

    recognizer: Recognizer
    notes: list[str]
    results: dict[Clip, Result] = field(default_factory=dict)

    def result(self, clip: Clip) -> Result:
        if clip not in self.results:
            self.results[clip] = self.recognizer.recognize(Audio(SAMPLE_RATE, [clip.samples]))
        return self.results[clip]


def _verdict(said: str, before: Result, after: Result, respeller: Respeller) -> str:
    """Without a known text, it is taken that the first words to be heard are right."""
    errors = [len(compare(said or before.text or after.text, one.text, respeller).errors) for one in (before, after)]
    gain = errors[0] - errors[1] or (after.confidence - before.confidence) * (-1 if errors[1] else 1)
    return "better" if gain >= LEAST_CHANGE else "worse" if gain <= -LEAST_CHANGE else "same"


def _drawn(account: Account, edges: list[float]) -> dict[str, Any]:
    words = [
        {
            "word": word,
            "phonemes": [{"name": name, "start": edges[first], "end": edges[end]} for name, first, end in phonemes],
        }
        for word, phonemes in account.words
    ]
    return {
        "title": account.title,
        "levels": numbers(account.prototypes_db, 0),
        "costs": numbers(account.scores.costs),
        "words": words,
    }


class Recordings:
    def __init__(self, grammar: str | None, words: str | None) -> None:
        self.grammar = grammar
        self.words = words
        self.clips = dict[int, Clip]()
        self._numbers = itertools.count(1)
        self._lock = threading.RLock()
        self._heard: dict[Version, _Heard] = {}

    def choose(self, grammar: str | None, words: str | None) -> None:
        with self._lock:
            self.grammar = grammar
            self.words = words
            self._heard = {}

    def add(self, clip: Clip) -> int:
        if len(self.clips) >= MOST_RECORDINGS:
            raise SynthrecError(f"the limit of {MOST_RECORDINGS} recordings is reached; remove some")
        self.clips[number := next(self._numbers)] = clip
        return number

    def clip(self, number: int) -> Clip:
        if number not in self.clips:
            raise SynthrecError("that recording has been removed")
        return self.clips[number]

    def _under(self, version: Version) -> _Heard:
        """As `synthrec recognize` would hear them."""
        if version not in self._heard:
            with warnings.catch_warnings(record=True, action="always") as notes:
                net = chosen_net(self.grammar or None, self.words or None, version.library)
            settings = Settings()
            engine = Engine(net, version.library, settings, choose_mode(settings, net.is_spotted), version.model)
            self._heard[version] = _Heard(recognizer_of(engine), [str(note.message) for note in notes or ()])
        return self._heard[version]

    def view(self, saved: Version, current: Version) -> dict[str, Any]:
        with self._lock:
            self._heard = {version: own for version, own in self._heard.items() if version in (saved, current)}
            now = self._under(current)
            rows = []
            respeller = Respeller(number_names(current.library))
            try:
                first: _Heard | None = self._under(saved)
            except SynthrecError:  # it lacks a word that has been added since
                first = None
            for number, clip in list(self.clips.items()):
                before = first.result(clip) if first else Result()
                after = now.result(clip)
                row = {"id": number, "name": clip.name, "said": clip.said, "result": as_record(after)}
                row["verdict"] = "" if saved is current else _verdict(clip.said, before, after, respeller)
                rows.append(row | {"before": {"text": before.text, "confidence": before.confidence}})
            net = now.recognizer.engine.words
            return {"recordings": rows, "notes": now.notes, "prompts": list(net.phrases or net.places)[:MOST_PROMPTS]}

    def picture(self, number: int, version: Version) -> dict[str, Any]:
        """What `explain` draws."""
        with self._lock:
            clip = self.clip(number)
            heard = self._under(version)
            engine = heard.recognizer.engine
            text = heard.result(clip).text
            power, _ = whole_power(Audio(SAMPLE_RATE, [clip.samples]), engine.frontend)
            nearest = None if text or not power.any() else search_frames(engine, power)
            texts = {
                "recognised" if text else "nearest": text
                or as_written(" ".join(nearest.hypothesis.alignment.words if nearest else ()))
            }
            if clip.said and compare(clip.said, next(iter(texts.values()))).errors:
                texts["said"] = clip.said
            with warnings.catch_warnings(action="ignore"):
                accounts = [
                    found for title, own in texts.items() if own and (found := aligned(title, own, engine, power))
                ]
        if not accounts:
            raise SynthrecError("there is no speech to draw")
        edges = numbers([frame_seconds(engine.frontend, frame) for frame in range(len(power) + 1)], 4)
        adaptation = accounts[0].scores.adaptation
        return {
            "edges": edges,
            "hz": numbers(engine.frontend.centres_hz),
            "input": numbers(accounts[0].hypothesis.sound.features.observation.levels_db, 0),
            "accounts": [_drawn(account, edges) for account in accounts],
            "lost": [edges[loss.start] for loss in losses(*accounts[::-1])] if len(accounts) > 1 else [],
            "tracks": {
                name: numbers(adaptation[:, index])
                for name, index in (("voiced level", LEVEL), ("balance", BALANCE), ("unvoiced level", UNVOICED))
            },
        }
