"""A few edits that mend a library's errors on some recordings, by analysis by synthesis.

The recordings are split. The larger part chooses: it is measured, edits are proposed from it, and the one that
recognises it best is taken. The rest judges: it gives the errors that an edit mends and breaks. An edit that does
harm there is dropped.
"""

import warnings
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from synthrec.editing.edits import Edit
from synthrec.editing.outcomes import Outcome, outcomes_of
from synthrec.editing.pronunciations import PhoneLoop
from synthrec.editing.sounds import formant_edit, neutralised, nudges, sound_proposals
from synthrec.editing.tokens import Aligner, Measured, Take
from synthrec.errors import LibraryError, SynthrecError
from synthrec.files.text import fold
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.grammar.wordnet import WordNet
from synthrec.library.advice import vowels
from synthrec.library.types import Library
from synthrec.library.write import Key
from synthrec.mode import choose_mode
from synthrec.model.parameters import AcousticModel
from synthrec.recognition.engine import Engine
from synthrec.settings import Settings
from synthrec.text.numbers import as_written
from synthrec.text.readings import is_plain


class _Searching(NamedTuple):
    most_edits: int = 5
    most_trials: int = 24  # of an edit on the recordings, which is what takes the time
    sounds_a_round: int = 4  # proposals that are tried before the best is taken
    words_a_round: int = 2
    least_loss: float = 0.2  # of a take, for its words to be listened to
    suspect_loss: float = 0.3  # the mean of a vowel's takes, from which it may be too far off to be aligned
    suspects_a_round: int = 2
    word_share: float = 0.6  # of a pronunciation's gain counts against a sound's, which also mends other words
    least_gain: float = 0.12  # of the choosing takes together
    least_refined: int = 3  # errors that a move must mend, for it to be refined
    most_harm: float = 0.2  # to the judging takes, by an edit that mends an error where it was chosen
    patience: int = 2  # rounds in a row without an edit
    margin_s: float = 0.3  # at most, of the pause around a word that is cut out


SEARCHING = _Searching()
Values = dict[Key, Any]


class Task(NamedTuple):
    """What is to be recognised, and under which library."""

    library_with: Callable[[Values], Library]  # raises LibraryError
    net_under: Callable[[Library], WordNet]  # the grammar's spoken net
    model: AcousticModel
    min_confidence: float | None = None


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
    def __init__(self, takes: Sequence[Take], task: Task, step_done: Callable[[], None]) -> None:
        self._task = task
        self._nets = dict[str, WordNet]()  # by the edits of words
        self._step_done = step_done
        engine = self._compile({})
        self.first = self.now = _State({}, engine, outcomes_of(engine, takes))
        self.choosing, self.judging = _split(takes, self.first.outcomes)
        self.items = list[Suggestion]()
        self._before_last = self.first
        self._loop = PhoneLoop(engine.library, engine.model)
        self._measured = dict[Take, Measured]()
        self._trials = 0
        self._tried = set[str]()  # edits, and the words that were listened to
        self._suspected = set[str]()
        self._waiting: list[Edit] = []  # that gained, but less than another

    def _compile(self, values: Values) -> Engine:
        library = self._task.library_with(values)
        words = repr([value for key, value in values.items() if key[0] == "words"])
        if words not in self._nets:
            self._nets[words] = self._task.net_under(library)
        net = self._nets[words]
        return Engine(
            net,
            library,
            Settings(),
            choose_mode(Settings(), net.is_spotted, self._task.min_confidence),
            self._task.model,
        )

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

    def _phonemes_of(self, take: Take) -> set[str]:
        """In any pronunciation of its words. An alignment avoids those that are far off, if it can."""
        sounds = self.now.engine.words.sounds
        return {phone.name for word, *_ in self._measured[take].words for way in sounds.get(word, ()) for phone in way}

    def _suspects(self) -> list[str]:
        """Vowels whose takes often fail, and that have not been suspected before."""
        losses = defaultdict(list)
        known = vowels(self.now.engine.library)
        for take in self._measured:
            for name in self._phonemes_of(take) & known.keys():
                losses[name].append(self.now.outcomes[take].loss)
        failing = [
            name
            for name, own in losses.items()
            if np.mean(own) >= SEARCHING.suspect_loss and name not in self._suspected
        ]
        return sorted(failing, key=lambda name: (-sum(losses[name]) / len(losses[name]) ** 0.5, name))[
            : SEARCHING.suspects_a_round
        ]

    def _sound_edits(self) -> list[Edit]:
        library = self.now.engine.library
        losses = {take: outcome.loss for take, outcome in self.now.outcomes.items()}
        proposals = sound_proposals(self._measured, losses, library, library)
        if suspects := self._suspects():
            self._suspected.update(suspects)
            segments = [segment for name in suspects for segment in library.phonemes[name]]
            neutral = neutralised(library, segments)
            takes = [take for take in self._measured if not self._phonemes_of(take).isdisjoint(suspects)]
            again = dict(Aligner(neutral, self._task.model, wanted=suspects).measure(takes))
            own = sound_proposals(self._measured | again, losses, library, neutral)
            proposals += [one for one in own if one.edit.subject in segments and one.edit.kind == "formants"]
        ranked = {repr(edit.values): edit for edit, _ in sorted(proposals, key=lambda one: -one.promise)}
        return [edit for key, edit in ranked.items() if key not in self._tried][: SEARCHING.sounds_a_round]

    def _refinements(self) -> list[Edit]:
        """Of the last edit, if it has moved formants and mended several errors."""
        if (
            not self.items
            or self.items[-1].edit.kind != "formants"
            or self.items[-1].mends_chosen < SEARCHING.least_refined
        ):
            return []
        library = self.now.engine.library
        edits = nudges(library.segments[self.items[-1].edit.subject], library)
        return [edit for edit in edits if repr(edit.values) not in self._tried]

    def _takes_with(self, segments: Collection[str]) -> list[Take]:
        return [take for take, own in self._measured.items() if any(one.segment in segments for one in own.tokens)]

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
        return _State(values, engine, outcomes_of(engine, self.choosing))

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
            self._measure(self._takes_with([edit.subject]))

    def _round(self, edits: list[Edit]) -> None:
        trials = [(edit, state) for edit in edits if (state := self._trial(edit))]
        gaining = sorted(
            (one for one in trials if self._gain(one[1]) >= SEARCHING.least_gain),
            key=lambda one: -self._gain(one[1]) * (SEARCHING.word_share if one[0].kind == "pronunciation" else 1),
        )
        self._waiting = []
        for at, (edit, state) in enumerate(gaining):
            state.outcomes.update(outcomes_of(state.engine, self.judging))
            gain = self.now.loss(self.judging) - state.loss(self.judging)
            has_mended = state.errors(self.choosing) < self.now.errors(self.choosing)
            least = -SEARCHING.most_harm if has_mended else 0
            if state.errors(self.judging) <= self.now.errors(self.judging) and gain >= least:
                others = {other[:2]: other for other, _ in reversed(gaining[at + 1 :]) if other[:2] != edit[:2]}
                self._waiting = list(others.values())
                self._take(edit, state)
                return

    def run(self) -> None:
        self._measure(self.choosing)
        idle_rounds = 0
        while len(self.items) < SEARCHING.most_edits and self._trials < SEARCHING.most_trials:
            is_mended = max(self.now.outcomes[take].loss for take in self.choosing) < SEARCHING.least_loss
            if is_mended or idle_rounds == SEARCHING.patience:
                return
            before = self.now
            edits = self._refinements() or [*self._waiting, *self._word_edits(), *self._sound_edits()]
            self._round(edits[: SEARCHING.most_trials - self._trials])
            idle_rounds = (idle_rounds + 1) * (self.now is before)


def suggest_edits(takes: Sequence[Take], task: Task, step_done: Callable[[], None] = lambda: None) -> Suggestions:
    """`step_done` is called up to `SEARCHING.most_trials` times."""
    if sum(bool(take.said) for take in takes) < 2:
        raise SynthrecError(
            "it takes at least two recordings with their texts: one to choose an edit, and one to judge it"
        )
    with warnings.catch_warnings(action="ignore"):
        search = _Search(takes, task, step_done)
        search.run()
    choosing, judging = search.choosing, search.judging
    return Suggestions(
        items=search.items,
        takes=(len(choosing), len(judging)),
        errors_before=(search.first.errors(choosing), search.first.errors(judging)),
        errors_after=(search.now.errors(choosing), search.now.errors(judging)),
    )
