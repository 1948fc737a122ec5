"""What the page may ask for. Each action takes its JSON, and gives JSON or the bytes of a WAV file."""

import io
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import soundfile

from synthrec.audio.read import mono, open_audio
from synthrec.audio.signatures import headerless
from synthrec.editing.tokens import Take
from synthrec.errors import AudioError, SynthrecError
from synthrec.files.text import fold
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.grammar.formats.wordlist import split_spoken, split_words
from synthrec.grammar.load import declared_language, shipped_grammars
from synthrec.library.advice import vowels
from synthrec.library.language import language_of, without_region
from synthrec.library.load import shipped_libraries
from synthrec.library.transcription import as_text
from synthrec.library.types import Library
from synthrec.recognition.recognizer import chosen_net
from synthrec.studio.draft import Draft
from synthrec.studio.jobs import Adaptation, Suggesting
from synthrec.studio.recordings import MOST_SECONDS, Recordings
from synthrec.studio.saving import free_name
from synthrec.studio.sliders import moved
from synthrec.studio.views import draft_view
from synthrec.synthesis.prototypes import find_voice
from synthrec.synthesis.speech import speak
from synthrec.text.advice import checked_lexicon

T = TypeVar("T")
Request = dict[str, Any]
MOST_TEXT = 20_000  # characters


def _get(request: Request, name: str, kind: type[T]) -> T:
    """An absent one is empty."""
    value = request.get(name) or kind()
    if not isinstance(value, kind) or len(str(value)) > MOST_TEXT:
        raise SynthrecError(f"{name} must be a {kind.__name__} of at most {MOST_TEXT:,} characters")
    return value


def _wav(samples: np.ndarray) -> bytes:
    soundfile.write(data := io.BytesIO(), samples.clip(-1, 1), SAMPLE_RATE, format="WAV")
    return data.getvalue()


def _one_word(request: Request) -> str:
    if len(words := split_words(_get(request, "word", str))) != 1:
        raise SynthrecError("type one word")
    return words[0]


def _suits(grammar: str, library: Library) -> bool:
    """A shipped grammar, by its language and by whether the library can say it."""
    if without_region(declared_language(grammar)) not in ("", language_of(library).code or "en"):
        return False
    try:
        with warnings.catch_warnings(action="ignore"):
            return bool(chosen_net(grammar, None, library, guess=False))
    except SynthrecError:
        return False


class Studio:
    def __init__(self, draft: Draft, grammar: str | None = None, words: str | None = None) -> None:
        """The page can choose `grammar` or a shipped one, and so can name no other file."""
        self.draft = draft
        self.recordings = Recordings(grammar, words)
        self.adaptation = Adaptation(draft)
        self.suggesting = Suggesting(draft)
        self._own_grammar = grammar
        changing: dict[str, Callable[[Request], object]] = {
            "show": lambda _: draft.refresh(),
            "move": self._move,
            "add-word": lambda request: draft.change(
                {("words", fold(_one_word(request))): _get(request, "sounds", str).strip()}
            ),
            "revert": lambda request: draft.revert(tuple(map(str, _get(request, "key", list)))),
            "keep": lambda request: draft.keep(tuple(map(str, _get(request, "key", list)))),
            "apply": lambda request: self.suggesting.apply(_get(request, "number", int)),
            "open": self._open,
            "undo": lambda _: draft.undo(),
            "redo": lambda _: draft.undo(backward=False),
            "save": lambda _: draft.save(),
        }
        self.actions: dict[str, Callable[[Request], Any]] = {
            name: self._with_view(own) for name, own in changing.items()
        } | {
            "say": self._say,
            "pronounce": self._pronounce,
            "choices": lambda _: {
                "libraries": list(shipped_libraries()),
                "grammars": self._grammars(),
                "grammar": self.recordings.grammar,
                "words": self.recordings.words,
            },
            "choose": self._choose,
            "recordings": lambda _: self.recordings.view(draft.saved, draft.current),
            "label": lambda request: setattr(self._take(request), "said", _get(request, "said", str).strip()),
            "remove": lambda request: self.recordings.takes.pop(_get(request, "id", int), None) and None,
            "sound": lambda request: _wav(self._take(request).samples),
            "picture": lambda request: self.recordings.picture(_get(request, "id", int), draft.current),
            "adapt": self._adapt,
            "suggest": self._suggest,
            "progress": lambda _: {"adapt": self.adaptation.state(), "suggest": self.suggesting.state()},
            "measured": lambda _: self.recordings.measured(draft.current),
        }

    def _with_view(self, change: Callable[[Request], object]) -> Callable[[Request], Any]:
        def act(request: Request) -> Any:
            with self.draft.lock:
                change(request)
                return draft_view(self.draft, _get(request, "segment", str), _get(request, "voice", str))

        return act

    def _take(self, request: Request) -> Take:
        return self.recordings.take(_get(request, "id", int))

    def _move(self, request: Request) -> None:
        values = moved(self.draft.current.library, _get(request, "segment", str), _get(request, "positions", dict))
        self.draft.change(values, _get(request, "gesture", str) or None)

    def _say(self, request: Request) -> bytes:
        """A text; or a phoneme, between two open vowels if it is no vowel itself."""
        library = self.draft.current.library
        phoneme = _get(request, "phoneme", str)
        chart = {name: own[0].formants_hz[0] for name, own in vowels(library).items() if len(own) == 1}
        carrier = "" if phoneme in vowels(library) or not chart else max(chart, key=chart.__getitem__) + "1"
        words = [f"/{carrier} {phoneme}1 {carrier}/"] if phoneme else split_spoken(_get(request, "text", str))
        with warnings.catch_warnings(action="ignore"):
            return _wav(
                speak(words, library, find_voice(library, _get(request, "voice", str)), rate=0.6 if phoneme else 1)
            )

    def _pronounce(self, request: Request) -> Request:
        with warnings.catch_warnings(action="ignore"):
            lexicon = checked_lexicon(
                {(word := _one_word(request)): "the word"}, self.draft.current.library, guess=True
            )
        return {"sounds": as_text(lexicon.whole(word)[:5]), "isGuess": word in lexicon.unsure}

    def _choose(self, request: Request) -> None:
        grammar = _get(request, "grammar", str)
        words = _get(request, "words", str).strip()
        if grammar and grammar not in (self._own_grammar, *shipped_grammars()):
            raise SynthrecError("that grammar is not on offer")
        self.recordings.choose(grammar or None, words or None)
        self.suggesting.forget()

    def _grammars(self) -> list[str]:
        library = self.draft.saved.library
        shipped = [name for name in shipped_grammars() if _suits(name, library)]
        return list(dict.fromkeys([*filter(None, [self._own_grammar]), *shipped]))

    def _open(self, request: Request) -> None:
        """A shipped library, to be saved as an extension."""
        if (name := _get(request, "name", str)) not in shipped_libraries():
            raise SynthrecError("that library is not on offer")
        self.draft.reopen(shipped_libraries()[name], free_name(Path(f"my-{name}")))
        grammar = self.recordings.grammar
        self.recordings.choose(grammar if grammar in self._grammars() else None, self.recordings.words)
        self.suggesting.forget()

    def _suggest(self, request: Request) -> None:
        with self.draft.lock:
            self.suggesting.start(list(self.recordings.takes.values()), self.recordings.net_under)

    def _adapt(self, request: Request) -> None:
        with self.draft.lock:
            self.adaptation.start(list(self.recordings.takes.values()))

    def upload(self, data: bytes, name: str, said: str) -> Request:
        """The name is only ever a label."""
        notes: list[str] = []
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "upload" + Path(name).suffix * bool(headerless(name)))).write_bytes(data)
            try:
                with open_audio(path, warn=notes.append) as audio:
                    samples = mono(audio, SAMPLE_RATE, MOST_SECONDS)
            except AudioError as error:
                raise AudioError(str(error).replace(str(path), name)) from None
        number = self.recordings.add(Take(name[:200], samples, said[:200]))
        return {"id": number, "notes": [note.replace(str(path), name) for note in notes]}
