"""Pronunciations in IPA from espeak-ng. It is GPL, so it is only ever run, as a program that the user has installed."""

import re
import shutil
import subprocess
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any

import yaml

from synthrec.errors import LibraryError
from synthrec.files.places import data_folder
from synthrec.library.diacritics import Symbols
from synthrec.library.transcription import Pronunciation, expand
from synthrec.library.types import Library

PROGRAM = "espeak-ng"
INSTALL = f"{PROGRAM} is not installed; install it with your system's packages, as by: apt install {PROGRAM}"
_SECONDS = 30.0  # of patience, and a hundredth of that for each word
_MAX_LETTERS = 100  # it parts a longer word
_LANGUAGE_SWITCH = re.compile(r"\([a-z-]+\)")
_STRESS = {"ˈ": "1", "ˌ": "2"}


def is_used_by(library: Library) -> bool:
    return bool(library.data.dictionary and library.data.dictionary.package == PROGRAM)


def is_installed() -> bool:
    return shutil.which(PROGRAM) is not None


@cache
def _tables() -> dict[str, Any]:
    return yaml.load((data_folder("languages") / "espeak.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)


def _run(words: Sequence[str], voice: str) -> list[str]:
    """A line for each word, with _ between its phonemes."""
    command = [PROGRAM, "-q", "--ipa", "--sep=_", "-b", "1", "-v", voice]
    text = "".join(f"{word}\n" for word in words).encode(errors="replace")
    try:
        done = subprocess.run(command, input=text, capture_output=True, timeout=_SECONDS * (1 + len(words) / 100))
    except (OSError, subprocess.TimeoutExpired) as error:
        raise LibraryError(f"{PROGRAM} did not answer: {error}") from None
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip()
        raise LibraryError(f"{PROGRAM} cannot transcribe the language {voice!r} ({cause}); see `{PROGRAM} --voices`")
    lines = done.stdout.decode(errors="replace").splitlines()
    if len(lines) == len(words):
        return lines
    if len(words) == 1:
        return [" ".join(lines)]
    return _run(words[: len(words) // 2], voice) + _run(words[len(words) // 2 :], voice)  # a word ended a clause


def _transcription(line: str, replacements: Mapping[str, str], library: Library, symbols: Symbols) -> str:
    """In the library's phonemes. Raises ValueError for a sign that it lacks."""
    tokens = []
    for printed in re.split(r"[_\s]+", _LANGUAGE_SWITCH.sub("", line)):
        stress = _STRESS.get(printed[:1], "0")
        printed = re.sub("[ˈˌ]", "", printed)
        if printed not in replacements:
            printed = re.sub(r"[\d.]", "", printed).translate(str.maketrans(_tables()["signs"]))  # digits are tones
        for piece in re.findall(r"[][()|]|[^][()|\s]+", replacements.get(printed, printed)):
            if piece in "[]()|":
                tokens.append(piece)
                continue
            for name in symbols.split(piece):
                is_vowel = "vowel" in library.labels[symbols.base(name)]
                tokens.append(name + stress * is_vowel)
    return " ".join(tokens)


def _pronunciations(text: str, symbols: Symbols) -> list[Pronunciation]:
    """Of a word with too many choices, only the first of each is taken."""
    try:
        return expand(text, symbols)
    except ValueError:
        return expand(re.sub(r"\|[^)]*", "", text), symbols)


def transcribe(words: Collection[str], library: Library) -> dict[str, list[Pronunciation]]:
    """A word is left out if it needs a sound that the library cannot make; all are, if espeak-ng is not there."""
    voice = (library.data.language or "").lower().replace("_", "-")
    wanted = sorted(word for word in words if word.isprintable() and 0 < len(word) <= _MAX_LETTERS)
    if not (wanted and re.fullmatch(r"[a-z][a-z0-9-]*", voice) and is_installed()):
        return {}
    replacements = _tables()["any"] | _tables()["voices"].get(voice.partition("-")[0], {})
    symbols = library.symbols
    found = {}
    for word, line in zip(wanted, _run(wanted, voice), strict=True):
        try:
            found[word] = _pronunciations(_transcription(line, replacements, library, symbols), symbols)
        except ValueError:
            continue
    return found
