"""The recordings that are kept, and how each is heard before and after the edits."""

import itertools
import threading
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from synthrec.audio.samples import Audio
from synthrec.editing.measures import tract_scale
from synthrec.editing.tokens import Aligner, Take, Token
from synthrec.errors import SynthrecError, noting_warnings
from synthrec.evaluation.numerals import Respeller
from synthrec.evaluation.scoring import compare
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.grammar.wordnet import WordNet
from synthrec.library.types import Library
from synthrec.mode import choose_mode
from synthrec.output.explanation import Rejection, rejection
from synthrec.output.formats import as_record
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import chosen_net, recognizer_of
from synthrec.recognition.result import Result
from synthrec.settings import Settings
from synthrec.studio.draft import Version
from synthrec.studio.picture import picture
from synthrec.studio.views import numbers
from synthrec.studio.wording import for_the_page
from synthrec.text.numbers import number_names

MOST_RECORDINGS = 200
MOST_SECONDS = 30
MOST_PROMPTS = 100


@dataclass
class _Heard:
    """Under one version of the library."""

    engine: Engine
    notes: list[str]
    results: dict[Take, tuple[Result, Rejection | None]] = field(default_factory=dict)

    def of(self, take: Take) -> tuple[Result, Rejection | None]:
        if take not in self.results:
            result = recognizer_of(self.engine).recognize(Audio(SAMPLE_RATE, [take.samples]))
            self.results[take] = result, None if result.text else rejection(self.engine, take.samples)
        return self.results[take]


def _row(take: Take, before: _Heard | None, now: _Heard, respeller: Respeller) -> dict[str, Any]:
    """Only other words are better or worse, and only where it is known what was said."""
    result, rejected = now.of(take)
    earlier = before.of(take)[0] if before else result
    errors = [len(compare(take.said, one.text, respeller).errors) for one in (earlier, result)] if take.said else None
    verdict = "" if earlier.text == result.text else "changed"
    if errors and errors[0] != errors[1]:
        verdict = "better" if errors[1] < errors[0] else "worse"
    return {
        "result": as_record(result),
        "nearest": rejected and rejected.nearest and {"text": rejected.nearest, "confidence": rejected.confidence},
        "before": {"text": earlier.text, "confidence": earlier.confidence},
        "errors": errors,
        "verdict": verdict,
    }


class Recordings:
    def __init__(self, grammar: str | None, words: str | None) -> None:
        self.grammar = grammar
        self.words = words
        self.takes = dict[int, Take]()
        self._numbers = itertools.count(1)
        self._lock = threading.RLock()
        self._heard: dict[Version, _Heard] = {}
        self._baselines = dict[Version, Version]()  # a saved version, as the one that edits are compared with
        self._tokens = dict[tuple[Take, str], list[Token]]()  # by the text that each was aligned with

    def choose(self, grammar: str | None, words: str | None) -> None:
        with self._lock:
            self.grammar = grammar
            self.words = words
            self._heard = {}
            self._tokens = {}

    def add(self, take: Take) -> int:
        if len(self.takes) >= MOST_RECORDINGS:
            raise SynthrecError(f"{take.name}: the limit of {MOST_RECORDINGS} recordings is reached; remove some")
        self.takes[number := next(self._numbers)] = take
        return number

    def take(self, number: int) -> Take:
        if number not in self.takes:
            raise SynthrecError("that recording has been removed")
        return self.takes[number]

    def net_under(self, library: Library, skips_unsayable: bool = False) -> WordNet:
        return chosen_net(self.grammar or None, self.words or None, library, skips_unsayable=skips_unsayable)

    def _under(self, version: Version, skips_unsayable: bool = False) -> _Heard:
        """As `synthrec recognize` would hear them."""
        if version not in self._heard:
            with noting_warnings(notes := list[str]()):
                net = self.net_under(version.library, skips_unsayable)
            settings = Settings()
            engine = Engine(net, version.library, settings, choose_mode(settings, net.is_spotted), version.model)
            self._heard[version] = _Heard(engine, list(map(for_the_page, notes)))
        return self._heard[version]

    def _before(self, saved: Version) -> _Heard | None:
        """Without any words that have been added since, and that it cannot say. None if that leaves nothing."""
        try:
            return self._under(self._baselines.setdefault(saved, Version(saved.library, saved.model)), True)
        except SynthrecError:
            return None

    def view(self, saved: Version, current: Version) -> dict[str, Any]:
        """Under a grammar that cannot be used, the recordings have no results."""
        with self._lock:
            self._baselines = {version: own for version, own in self._baselines.items() if version is saved}
            kept = (current, *self._baselines.values())
            self._heard = {version: own for version, own in self._heard.items() if version in kept}
            rows = [{"id": number, "name": take.name, "said": take.said} for number, take in list(self.takes.items())]
            try:
                now = self._under(current)
            except SynthrecError as error:
                return {"recordings": rows, "notes": [for_the_page(error)], "prompts": [], "isCompared": False}
            before = self._before(saved) if saved is not current else None
            respeller = Respeller(number_names(current.library))
            takes = dict(self.takes)
            net = now.engine.words
            return {
                "recordings": [
                    row | _row(takes[row["id"]], before, now, respeller) for row in rows if row["id"] in takes
                ],
                "notes": now.notes,
                "prompts": list(net.phrases or net.places)[:MOST_PROMPTS],
                "isCompared": before is not None,
            }

    def picture(self, number: int, version: Version) -> dict[str, Any]:
        with self._lock:
            take = self.take(number)
            heard = self._under(version)
            return picture(take, heard.engine, *heard.of(take))

    def measured(self, version: Version) -> list[dict[str, Any]]:
        """The vowels of the recordings whose texts are known, as of one speaker, scaled to the library's tract."""
        with self._lock:
            library = version.library
            keys = [(take, take.said) for take in list(self.takes.values()) if take.said]
            if new := [take for take, said in keys if (take, said) not in self._tokens]:
                found = dict(Aligner(library, version.model).measure(new))
                self._tokens |= {(take, take.said): found[take].tokens if take in found else [] for take in new}
            self._tokens = {key: self._tokens.get(key, []) for key in keys}
            tokens = [token for own in self._tokens.values() for token in own if token.segment in library.segments]
            scale = tract_scale(tokens, library)
            return [
                {"segment": token.segment, "hz": numbers(token.formants_hz[:2] / scale, 0)}
                for token in tokens
                if library.segments[token.segment].is_vowel and not np.isnan(token.formants_hz[:2]).any()
            ]
