"""A library on disk, and the edits to it that are not yet saved."""

import itertools
import threading
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from synthrec.errors import LibraryError, SynthrecError
from synthrec.library.format_1 import holds_format_1
from synthrec.library.load import Written, read_library, resolve_library, yaml_files
from synthrec.library.schema import MODEL_FILE
from synthrec.library.types import Library
from synthrec.library.write import Key, as_document, difference, flattened, nested, value_at
from synthrec.library.yamlfile import as_node
from synthrec.model.load import load_model
from synthrec.model.parameters import AcousticModel, Layer
from synthrec.studio.saving import save_extension, save_in_place

MOST_UNDONE = 200


@dataclass(frozen=True)
class Edits:
    values: dict[Key, Any] = field(default_factory=dict)
    were: dict[Key, Any] = field(default_factory=dict)  # on disk, when each was first edited
    addition: Layer | None = None  # a speaker's corrections


@dataclass(frozen=True, eq=False)
class Version:
    """A library as it can be heard. Each change makes a new one."""

    library: Library
    model: AcousticModel
    number: int = field(default_factory=itertools.count().__next__)

    @cached_property
    def document(self) -> dict[str, Any]:
        return as_document(self.library)


def _contents(folders: tuple[Path, ...]) -> dict[Path, bytes]:
    paths = (path for folder in folders for path in (*yaml_files(folder), *folder.glob(MODEL_FILE)))
    return {path: path.read_bytes() for path in paths}


class Draft:
    """Hold `lock` to change it."""

    def __init__(self, folder: Path, extension: Path | None) -> None:
        """With `extension`, saving makes that folder, as a library that extends the one in `folder`."""
        self.folder = folder
        self.extension = extension
        self.lock = threading.RLock()
        self.edits = Edits()
        self._undone = list[Edits]()
        self._redone = list[Edits]()
        self._gesture: object = None
        self.trouble = ""  # with the files as they are now
        self._read()

    def _read(self) -> None:
        written = read_library(self.folder)
        library = resolve_library(written)
        saved = Version(library, load_model(library))
        self.current = self._version(written, saved, self.edits)
        self._seen = _contents(written.folders)
        self._written = written
        self.saved = saved

    def _version(self, written: Written, saved: Version, edits: Edits) -> Version:
        if not edits.values and edits.addition is None:
            return saved
        model = saved.model if edits.addition is None else saved.model.plus(edits.addition)
        return Version(resolve_library(written, as_node(nested(edits.values), "this edit")), model)

    def refresh(self) -> None:
        """Takes in what an editor has saved meanwhile. If that is broken, the last good files stand."""
        try:
            if _contents(self._written.folders) != self._seen:
                self._read()
            self.trouble = ""
        except (LibraryError, OSError) as error:
            self.trouble = str(error)

    def _become(self, edits: Edits) -> None:
        self.current = self._version(self._written, self.saved, edits)
        self.edits = edits

    def _step(self, edits: Edits, gesture: object = None) -> None:
        before = self.edits
        self._become(edits)
        if gesture is None or gesture != self._gesture:
            self._undone = [*self._undone[-MOST_UNDONE:], before]
        self._gesture = gesture
        self._redone = []

    def change(self, values: dict[Key, Any], gesture: object = None, addition: Layer | None = None) -> None:
        """Raises LibraryError, and then changes nothing. Changes of one `gesture` are undone together."""
        saved = self.saved.document
        every = self.edits.values | values
        every = {
            key: value for key, value in every.items() if (None if value == "off" else value) != value_at(saved, key)
        }
        were = {key: self.edits.were.get(key, value_at(saved, key)) for key in every}
        self._step(Edits(every, were, self.edits.addition if addition is None else addition), gesture)

    def revert(self, key: Key) -> None:
        """The empty key is the speaker's corrections."""
        values = {own: value for own, value in self.edits.values.items() if own != key}
        self._step(Edits(values, {own: self.edits.were[own] for own in values}, self.edits.addition if key else None))

    def check_adaptable(self) -> None:
        if any(map(holds_format_1, self.saved.library.folders)):
            raise SynthrecError("this library is fitted in format 1; adapt it with `synthrec library fit`")

    def adopt(self, start: Version, fitted: Library, addition: Layer) -> None:
        self.change(flattened(difference(as_document(fitted), start.document)), addition=addition)

    @property
    def may_undo(self) -> bool:
        return bool(self._undone)

    @property
    def may_redo(self) -> bool:
        return bool(self._redone)

    def undo(self, backward: bool = True) -> None:
        source, target = (self._undone, self._redone) if backward else (self._redone, self._undone)
        if source:
            before = self.edits
            self._gesture = None
            self._become(source[-1])
            source.pop()
            target.append(before)

    def conflicts(self) -> list[Key]:
        """What has been changed both here and in the files."""
        now = self.saved.document
        return [
            key for key, value in self.edits.values.items() if value_at(now, key) not in (self.edits.were[key], value)
        ]

    def save(self) -> None:
        self.refresh()
        if self.trouble:
            raise SynthrecError(f"not saved, as the files have a problem:\n{self.trouble}")
        if keys := self.conflicts():
            names = ", ".join(".".join(key) for key in keys)
            raise SynthrecError(f"not saved: {names} changed in the files too. Revert it here to take theirs")
        if self.extension:
            save_extension(self.folder, self.extension, self.edits.values, self.edits.addition)
            self.folder = self.extension
            self.extension = None
        else:
            save_in_place(self.folder, self._seen, self.edits.values, self.edits.addition, self.current.document)
        self.edits = Edits()
        self._undone = []
        self._redone = []
        self._gesture = None
        self._read()
