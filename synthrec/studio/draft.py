"""A library on disk, and the edits to it that are not yet saved."""

import itertools
import os
import threading
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from synthrec.editing.edits import segment_key
from synthrec.editing.extension import write_extension
from synthrec.errors import LibraryError, SynthrecError
from synthrec.library.format_1 import holds_format_1
from synthrec.library.load import Written, read_library, resolve_library, yaml_files
from synthrec.library.schema import FORMAT_VERSION, MODEL_FILE
from synthrec.library.typed import plain
from synthrec.library.types import Library
from synthrec.library.write import Key, as_document, difference, flattened, nested
from synthrec.library.yamlfile import as_node
from synthrec.model.load import load_model
from synthrec.model.parameters import AcousticModel, Layer
from synthrec.studio.edits import Edits, as_briefly_as_written
from synthrec.studio.saving import free_name, save_in_place

MOST_UNDONE = 200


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
        self.clash = ""  # between them and the edits
        self._read()

    def reopen(self, folder: Path, extension: Path | None) -> None:
        """Another library, in place of one without edits."""
        if self.has_edits:
            raise SynthrecError("save or undo the changes first")
        self.folder = folder
        self.extension = extension
        self._forget_edits()

    def _read(self) -> None:
        """An unsaved edit that is invalid under these files is kept, but has no effect until the clash is mended."""
        written = read_library(self.folder)
        library = resolve_library(written)
        self.saved = Version(library, load_model(library))
        self._seen = _contents(written.folders)
        self._written = written
        self.edits = self.edits.over(self.saved.document)
        try:
            self._become(self.edits)
        except LibraryError as error:
            self.current = self.saved
            cause = "; ".join(line.partition(": ")[2] for line in str(error).splitlines())
            self.clash = f"an edit here does not go with what has changed in the files; undo or revert it ({cause})"

    def _version(self, written: Written, saved: Version, edits: Edits) -> Version:
        if not edits.values and edits.addition is None:
            return saved
        model = saved.model if edits.addition is None else saved.model.plus(edits.addition)
        return Version(resolve_library(written, as_node(nested(edits.values), "this edit")), model)

    def library_maker(self) -> Callable[[dict[Key, Any]], Library]:
        """Gives the library as it is now, with further values. It may be used without the lock."""
        written = self._written
        own = self.edits.values
        return lambda values: resolve_library(written, as_node(nested(own | values), "this edit"))

    def refresh(self) -> None:
        """Takes in what an editor has saved meanwhile. If that is broken, the last good files stand."""
        try:
            if _contents(self._written.folders) != self._seen:
                self._read()
            self.trouble = ""
        except (LibraryError, OSError) as error:
            self.trouble = str(error)

    def _become(self, edits: Edits) -> None:
        edits = edits.over(self.saved.document)
        self.current = self._version(self._written, self.saved, edits)
        self.edits = edits
        self.clash = ""

    def _step(self, edits: Edits, gesture: object = None) -> None:
        before = self.edits
        self._become(edits)
        if gesture is None or gesture != self._gesture:
            self._undone = [*self._undone[-MOST_UNDONE:], before]
        self._gesture = gesture
        self._redone = []

    def change(self, values: dict[Key, Any], gesture: object = None, addition: Layer | None = None) -> None:
        """Raises LibraryError, and then changes nothing. Changes of one `gesture` are undone together."""
        edits = self.edits.changed(values | self._conventions(values), self.saved.document)
        self._step(edits if addition is None else replace(edits, addition=addition), gesture)

    def _conventions(self, values: dict[Key, Any]) -> dict[Key, Any]:
        """In a file of an older format an F1 is a target, unless the file says otherwise."""
        library = self.current.library
        if self.extension or library.data.format == FORMAT_VERSION:
            return {}
        keys = {(*segment_key(name), "formants_hz"): segment for name, segment in library.segments.items()}
        return {
            (*key[:-1], "f1_locus_hz"): plain(keys[key].f1_locus_hz)
            for key in values
            if key in keys and keys[key].f1_locus_hz
        }

    def revert(self, key: Key) -> None:
        self._step(self.edits.without(key))

    def keep(self, key: Key) -> None:
        """My value wins over the one that the files have been given."""
        self._step(self.edits.insisting_on(key, self.saved.document))

    def check_adaptable(self) -> None:
        if any(map(holds_format_1, self.saved.library.folders)):
            raise SynthrecError("this library is fitted in format 1, and cannot be adapted here")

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
        return self.edits.conflicts(self.saved.document)

    @property
    def has_edits(self) -> bool:
        return bool(self.edits.values) or self.edits.addition is not None

    def save(self) -> None:
        """If the folder for an extension has appeared meanwhile, the next free name is taken."""
        self.refresh()
        if self.trouble:
            raise SynthrecError(f"not saved, as the files have a problem:\n{self.trouble}")
        if self.clash:
            raise SynthrecError(f"not saved: {self.clash}")
        if keys := self.conflicts():
            names = ", ".join(".".join(key) for key in keys)
            raise SynthrecError(f"not saved: {names} changed in the files too. Choose Keep mine or Take theirs")
        if not self.has_edits:
            return
        values = as_briefly_as_written(self.edits.values, self.saved.library)
        if self.extension:
            is_empty = os.path.isdir(self.extension) and not os.listdir(self.extension)
            target = self.extension if is_empty else free_name(self.extension)
            write_extension(self.folder, target, values, self.edits.addition)
            self.folder = target
            self.extension = None
        else:
            save_in_place(
                self.folder, self._seen, values, self.edits.addition, self.saved.document, self.current.document
            )
        self._forget_edits()

    def _forget_edits(self) -> None:
        self.edits = Edits()
        self._undone = []
        self._redone = []
        self._gesture = None
        self._read()
