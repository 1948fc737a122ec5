"""Text as editors save it, as it is looked up, and as it is safe to print."""

import codecs
import re
import unicodedata
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from synthrec.errors import SynthrecError

MAX_TEXT_BYTES = 32 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = {  # by how each begins
    b"PK\x03\x04": "a ZIP archive, such as a Word or Excel document",
    b"\xd0\xcf\x11\xe0": "a Word or Excel document",
    b"%PDF-": "a PDF document",
    b"\x1f\x8b": "a gzip archive",
    b"\xd6\xfd\xb2\x7e": "a binary transducer of OpenFst",
}
APOSTROPHES = "'’ʼ´`′‘‛ʻʹ＇"
_FOLDED = str.maketrans(dict.fromkeys(APOSTROPHES, "'") | {"İ": "i"})  # `lower` would leave the dot as a mark

_readers = ContextVar[tuple[Callable[[Path], object], ...]]("readers", default=())


@contextmanager
def noting_reads(note: Callable[[Path], object]) -> Iterator[None]:
    """Calls `note` before this thread reads any text file."""
    token = _readers.set((*_readers.get(), note))
    try:
        yield
    finally:
        _readers.reset(token)


def note_read(path: Path) -> None:
    for note in _readers.get():
        note(path)


def _encoding(raw: bytes, declaration: re.Pattern[bytes] | None) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    head = raw[:200]
    if head and head[1::2].count(0) > len(head) / 4:
        return "utf-16-le"
    if head and head[0::2].count(0) > len(head) / 4:
        return "utf-16-be"
    declared = declaration.match(raw) if declaration else None
    if declared and not declared[1].lower().startswith((b"utf-16", b"utf16")):
        return declared[1].decode("ascii")
    return "utf-8"


def read_text(
    path: Path,
    error: type[SynthrecError] = SynthrecError,
    declaration: re.Pattern[bytes] | None = None,
    legacy: str = "",
) -> str:
    """A file's text with plain line ends. `declaration` captures a charset that the file may name.

    With `legacy`, a file that is not UTF-8 is read in that code page, with a warning.
    """
    note_read(path)
    try:
        with open(path, "rb") as file:
            raw = file.read(MAX_TEXT_BYTES + 1)
    except OSError as problem:
        raise error(f"{path}: {problem.strerror}") from None
    if len(raw) > MAX_TEXT_BYTES:
        raise error(f"{path}: larger than the limit of {MAX_TEXT_BYTES >> 20} MB")
    if kind := next((kind for start, kind in _BINARY.items() if raw.startswith(start)), None):
        raise error(f"{path}: this is {kind}, not text; save it as plain text")
    encoding = _encoding(raw, declaration)
    try:
        text = raw.decode(encoding)
    except LookupError:
        raise error(f"{path}:1: unknown character set {encoding!r}; save the file as UTF-8") from None
    except UnicodeError as problem:
        line = raw.count(b"\n", 0, getattr(problem, "start", 0)) + 1
        if not legacy or encoding != "utf-8":
            raise error(f"{path}:{line}: this is not {encoding} text; save the file as UTF-8") from None
        warnings.warn(f"{path}:{line}: not UTF-8, so read as {legacy}; if that is wrong, save as UTF-8", stacklevel=2)
        text = raw.decode(legacy, errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def encoded_like(text: str, raw: bytes) -> bytes:
    """In the encoding and with the line ends of a file that held `raw`."""
    encoding = _encoding(raw, None)
    return (text.replace("\n", "\r\n") if "\r\n" in raw.decode(encoding, "replace") else text).encode(encoding)


def fold(word: str) -> str:
    """The form under which a word is looked up: lower case, composed accents, a plain apostrophe."""
    if word.isascii():
        return word.lower().replace("`", "'")
    return unicodedata.normalize("NFC", word).translate(_FOLDED).lower()


def printable(text: str) -> str:
    """Text that cannot steer a terminal or break a line: control characters become escapes."""
    return "".join(
        ascii(letter)[1:-1] if unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp") else letter for letter in text
    )
