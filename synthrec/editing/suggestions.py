"""A few edits that mend a library's errors on some recordings, by analysis by synthesis.

The recordings are split. The larger part chooses: it is measured, edits are proposed from it, and the one that
recognises it best is taken. The rest judges: it gives the errors that an edit mends and breaks. An edit that does
harm there is dropped.
"""

import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from synthrec.audio.samples import Audio
from synthrec.editing.edits import Edit
from synthrec.editing.pronunciations import PhoneLoop
from synthrec.editing.sounds import formant_edit, sound_proposals
from synthrec.editing.tokens import Aligner, Measured, Take
from synthrec.errors import LibraryError, SynthrecError
from synthrec.evaluation.numerals import Respeller
from synthrec.evaluation.scoring import compare
from synthrec.files.text import fold
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.library.types import Library
from synthrec.library.write import Key
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import recognizer_of
from synthrec.text.numbers import as_written, number_names
from synthrec.text.readings import is_plain


class _Searching(NamedTuple):
    most_edits: int = 5
    most_trials: int = 36  # of an edit on the recordings, which is what takes the time
    sounds_a_round: int = 4  # proposals that are tried before the best is taken
    words_a_round: int = 2
    least_loss: float = 0.3  # of a take, for its words to be listened to
    least_gain: float = 0.25  # of the choosing takes together
    most_harm: float = 0.15  # to the judging takes together
    margin_s: float = 0.3  # at most, of the pause around a word that is cut out


SEARCHING = _Searching()
Values = dict[Key, Any]
Compile = Callable[[Values], Engine]  # of the grammar, under the library with these values. Raises LibraryError


class Outcome(NamedTuple):
    """Of one take."""

    is_error: bool  # it is heard wrongly, or not at all
    loss: float  # from 0 for the right words in full confidence, through 1 for none, to 2 for wrong ones in that
    lost_words: tuple[str, ...]  # that were said and not heard, whatever the confidence


class Suggestion(NamedTuple):
    edit: Edit
    mends: int  # errors, of the takes that judge
    breaks: int
    mends_chosen: int  # the same of the takes that chose it
    breaks_chosen: int


class Suggestions(NamedTuple):
    """Each was judged on top of those before it."""

    items: list[Suggestion]
    takes: tuple[int, int]  # that chose, and that judged
    errors_before: tuple[int, int]  # in each of those
    errors_after: tuple[int, int]

    @property
    def values(self) -> Values:
        return {key: value for item in self.items for key, value in item.edit.values.items()}


class _State(NamedTuple):
    values: Values
    engine: Engine
    outcomes: dict[Take, Outcome]

    def loss(self, takes: Sequence[Take]) -> float:
        return sum(self.outcomes[take].loss for take in takes)

    def errors(self, takes: Sequence[Take]) -> int:
        return sum(self.outcomes[take].is_error for take in takes)

    def mends(self, before: "_State", takes: Sequence[Take]) -> int:
        return sum(before.outcomes[take].is_error > self.outcomes[take].is_error for take in takes)


def _outcomes(engine: Engine, takes: Sequence[Take]) -> dict[Take, Outcome]:
    """With the confidence of what is rejected too, so that a step toward the right words shows."""
    recognizer = recognizer_of(engine.without_threshold())
    respeller = Respeller(number_names(engine.library))
    outcomes = {}
    for take in takes:
        result = recognizer.recognize(Audio(SAMPLE_RATE, [take.samples]))
        errors = compare(take.said, result.text, respeller).errors
        is_error = bool(errors)
        if any(sentence.confidence < engine.mode.min_confidence for sentence in result.sentences):
            is_error = bool(
                compare(
                    take.said, recognizer_of(engine).recognize(Audio(SAMPLE_RATE, [take.samples])).text, respeller
                ).errors
            )
        loss = (
            1 + result.confidence
            if errors and result.text
            else 1.0
            if errors
            else 1 - result.confidence * bool(result.text)
        )
        outcomes[take] = Outcome(
            is_error, loss * bool(take.said or result.text), tuple(said for said, _ in errors if said)
        )
    return outcomes


def _split(takes: Sequence[Take], outcomes: dict[Take, Outcome]) -> tuple[list[Take], list[Take]]:
    """Two of each three choose. The takes of a text stand together, the worst first, so both parts get its errors."""
    worst = defaultdict[str, float](float)
    for take in takes:
        worst[fold(take.said)] = max(worst[fold(take.said)], outcomes[take].loss)
    ordered = sorted(takes, key=lambda take: (-worst[fold(take.said)], fold(take.said), -outcomes[take].loss))
    return [take for at, take in enumerate(ordered) if at % 3 != 1], ordered[1::3]


def _excerpt(take: Take, measured: Measured, at: int) -> np.ndarray:
    """Of one word, with what lies between it and its neighbours: a wrong transcription may have left some out."""
    words = measured.words
    start = max(words[at - 1][2], words[at][1] - SEARCHING.margin_s) if at else 0
    end = min(words[at + 1][1], words[at][2] + SEARCHING.margin_s) if at + 1 < len(words) else np.inf
    return take.samples[round(max(start, 0) * SAMPLE_RATE) : round(min(end * SAMPLE_RATE, len(take.samples)))]


class _Search:
    def __init__(self, takes: Sequence[Take], compile_with: Compile, step_done: Callable[[], None]) -> None:
        self._compile = compile_with
        self._step_done = step_done
        engine = compile_with({})
        self._library: Library = engine.library
        self.first = self.now = _State({}, engine, _outcomes(engine, takes))
        self.choosing, self.judging = _split(takes, self.first.outcomes)
        self.items = list[Suggestion]()
        self._before_last = self.first
        self._loop = PhoneLoop(engine.library, engine.model)
        self._measured = dict[Take, Measured]()
        self._trials = 0
        self._tried = set[str]()  # edits, and the words that were listened to
        self._waiting: list[Edit] = []  # that gained, but less than another

    def _measure(self, takes: Sequence[Take]) -> None:
        self._measured |= Aligner(self.now.engine.library, self.now.engine.model).measure(takes)

    def _word_edits(self) -> Iterator[Edit]:
        """Of the words that lose most. In a sentence that is only doubtful, its words share the loss."""
        losses = defaultdict[str, float](float)
        excerpts = defaultdict(list)
        for take, measured in sorted(self._measured.items(), key=lambda pair: -self.now.outcomes[pair[0]].loss):
            _, loss, lost = self.now.outcomes[take]
            for at, (said, *_) in enumerate(measured.words):
                word = fold(as_written(said))
                excerpts[word].append(_excerpt(take, measured, at))
                losses[word] += loss * (word in lost) / len(lost) if lost else loss / len(measured.words)
        wanted = [word for word in losses if losses[word] >= SEARCHING.least_loss and is_plain(word)]
        new = sorted((word for word in wanted if word not in self._tried), key=lambda word: -losses[word])
        for word in new[: SEARCHING.words_a_round]:
            self._tried.add(word)
            yield from self._loop.edits(word, excerpts[word])

    def _sound_edits(self) -> list[Edit]:
        losses = {take: outcome.loss for take, outcome in self.now.outcomes.items()}
        proposals = sound_proposals(self._measured, losses, self.now.engine.library)
        return [edit for edit, _ in proposals if repr(edit.values) not in self._tried][: SEARCHING.sounds_a_round]

    def _trial(self, edit: Edit) -> _State | None:
        """On the choosing takes. None if the library does not allow the edit."""
        self._trials += 1
        self._tried.add(repr(edit.values))
        self._step_done()
        values = self.now.values | edit.values
        try:
            engine = self._compile(values)
        except LibraryError:
            return None
        return _State(values, engine, _outcomes(engine, self.choosing))

    def _gain(self, state: _State) -> float:
        """An error counts beside its loss."""
        errors = self.now.errors(self.choosing) - state.errors(self.choosing)
        return self.now.loss(self.choosing) - state.loss(self.choosing) + errors / 2

    def _take(self, edit: Edit, state: _State) -> None:
        """A further move of the formants that were moved last makes one edit with that move."""
        before = self.now
        if edit.kind == "formants" and self.items and self.items[-1].edit[:2] == edit[:2]:
            self.items.pop()
            before = self._before_last
            edit = formant_edit(before.engine.library.segments[edit.subject], *edit.values.values())
        counts = (
            one.mends(other, takes)
            for takes in (self.judging, self.choosing)
            for one, other in ((state, before), (before, state))
        )
        self.items.append(Suggestion(edit, *counts))
        self._before_last = before
        self.now = state
        if edit.kind == "pronunciation":
            self._measure([take for take in self.choosing if edit.subject in fold(take.said)])
        else:
            self._measure(
                [take for take, own in self._measured.items() if edit.subject in [one.segment for one in own.tokens]]
            )

    def _round(self, edits: list[Edit]) -> None:
        trials = [(edit, state) for edit in edits if (state := self._trial(edit))]
        gaining = sorted(
            (one for one in trials if self._gain(one[1]) >= SEARCHING.least_gain), key=lambda one: -self._gain(one[1])
        )
        self._waiting = []
        for at, (edit, state) in enumerate(gaining):
            state.outcomes.update(_outcomes(state.engine, self.judging))
            harm = state.loss(self.judging) - self.now.loss(self.judging)
            if state.errors(self.judging) <= self.now.errors(self.judging) and harm <= SEARCHING.most_harm:
                others = {other[:2]: other for other, _ in reversed(gaining[at + 1 :]) if other[:2] != edit[:2]}
                self._waiting = list(others.values())
                self._take(edit, state)
                return

    def run(self) -> None:
        self._measure(self.choosing)
        while len(self.items) < SEARCHING.most_edits and self._trials < SEARCHING.most_trials:
            if max(self.now.outcomes[take].loss for take in self.choosing) < SEARCHING.least_loss:
                return
            edits = [*self._waiting, *self._sound_edits(), *self._word_edits()]
            if not edits:
                return
            self._round(edits[: SEARCHING.most_trials - self._trials])


def suggest_edits(
    takes: Sequence[Take], compile_with: Compile, step_done: Callable[[], None] = lambda: None
) -> Suggestions:
    """`step_done` is called up to `SEARCHING.most_trials` times."""
    if sum(bool(take.said) for take in takes) < 2:
        raise SynthrecError(
            "it takes at least two recordings with their texts: one to choose an edit, and one to judge it"
        )
    with warnings.catch_warnings(action="ignore"):
        search = _Search(takes, compile_with, step_done)
        search.run()
    choosing, judging = search.choosing, search.judging
    return Suggestions(
        items=search.items,
        takes=(len(choosing), len(judging)),
        errors_before=(search.first.errors(choosing), search.first.errors(judging)),
        errors_after=(search.now.errors(choosing), search.now.errors(judging)),
    )
