"""Pronunciations in IPA from espeak-ng. It is GPL, so it is only ever run, as a program that the user has installed."""

import re
import shutil
import subprocess
from collections.abc import Collection, Sequence
from functools import cache

from synthrec.errors import LibraryError
from synthrec.library.language import Language, language_file
from synthrec.library.schema import ESPEAK
from synthrec.text.symbols import symbol_map

_SECONDS = 30.0  # of patience, and a hundredth of that for each word
_MAX_LETTERS = 100  # it parts a longer word
_LANGUAGE_SWITCH = re.compile(r"\(([a-z-]+)\)(.*?)(?:\([a-z-]+\)|$)")


def is_installed() -> bool:
    return shutil.which(ESPEAK) is not None


def _output(arguments: Sequence[str], lines: Sequence[str] = ()) -> list[str]:
    text = "".join(f"{line}\n" for line in lines).encode(errors="replace")
    patience = _SECONDS * (1 + len(lines) / 100)
    try:
        done = subprocess.run([ESPEAK, *arguments], input=text, capture_output=True, timeout=patience)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise LibraryError(f"{ESPEAK} did not answer: {error}") from None
    if done.returncode:
        raise LibraryError(f"`{ESPEAK} {' '.join(arguments)}` failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout.decode(errors="replace").splitlines()


@cache
def _known_voices() -> frozenset[str]:
    """By their own codes, and by the others that they serve."""
    rows = _output(["--voices"])[1:]
    return frozenset(code.lower() for row in rows for code in (*row.split()[1:2], *re.findall(r"\((\S+) \d+\)", row)))


def voices_for(language: Language) -> list[str]:
    """Those that it names; else its region's; else its own. Empty if espeak-ng has none, or is not installed."""
    if not (language.tag and is_installed()):
        return []
    codes = (language.tag, language_file("symbols/espeak")["voices"].get(language.code, language.code))
    return [voice for voice in language.voices if voice.lower() in _known_voices()] or [
        code for code in codes if code in _known_voices()
    ][:1]


def _run(words: Sequence[str], voice: str) -> list[str]:
    """A line for each word, with _ between its phonemes."""
    lines = _output(["-q", "--ipa", "--sep=_", "-b", "1", "-v", voice], words)
    if len(lines) == len(words):
        return lines
    if len(words) == 1:
        return [" ".join(lines)]
    return _run(words[: len(words) // 2], voice) + _run(words[len(words) // 2 :], voice)  # a word ended a clause


def _sound(line: str, voice: str) -> str:
    """It says some loans in another voice, whose name stands before them in brackets."""
    pieces = _LANGUAGE_SWITCH.split(line)
    runs = [(voice, pieces[0])]
    for other, loan, rest in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        runs += [(other, loan), (voice, rest)]
    return " ".join(symbol_map("espeak", own).sound(re.split(r"[_\s]+", run)) for own, run in runs).strip()


def transcribe(words: Collection[str], language: Language) -> dict[str, list[str]]:
    """The sound of each word in each of the language's voices."""
    wanted = sorted(word for word in words if word.isprintable() and 0 < len(word) <= _MAX_LETTERS)
    found: dict[str, list[str]] = {}
    for voice in voices_for(language) if wanted else ():
        for word, line in zip(wanted, _run(wanted, voice), strict=True):
            if sound := _sound(line, voice.lower()):
                found.setdefault(word, []).append(sound)
    return found
