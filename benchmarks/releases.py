"""Libraries as release 58ffde7 writes them: their errors under that release, and now. It needs a full git clone."""

import io
import json
import os
import re
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from benchmarks.corpora import GRAMMARS, Clip, evaluate, folder, forced, load
from synthrec.output.table import table

FORMAT_1 = "0ca53ea"
FORMAT_2 = "58ffde7"
EXTENSION = """extends: en-us
phonemes:
  aa: {formants_hz: [700, 1000, 2500]}
  yy: {class: vowel, ipa: y, formants_hz: [300, 1800, 2200]}
voices: {child: off}
words: {two: t (uw1 | yy1)}
"""
SPANISH_DIGITS = ("cero", "uno", "dos", "tres", "cuatro", "cinco", "seis", "siete", "ocho", "nueve")
SPANISH = f"public <digit> = {' | '.join(SPANISH_DIGITS)};"
PATIENCE_S = 1800


class Release:
    """An earlier synthrec, taken from the history. Its methods return the folders of libraries that it has written."""

    def __init__(self, commit: str, scratch: Path) -> None:
        """Raises OSError or CalledProcessError without git or that commit."""
        self.source = scratch / commit
        self._scratch = scratch
        self._format = 1 if commit == FORMAT_1 else 2
        archive = subprocess.run(
            ["git", "archive", commit], cwd=Path(__file__).parents[1], capture_output=True, check=True
        )
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(self.source, **({"filter": "data"} if hasattr(tarfile, "data_filter") else {}))

    def run(self, *arguments: object) -> str:
        done = subprocess.run(
            [sys.executable, "-m", "synthrec", *map(str, arguments)],
            cwd=self.source,
            env=os.environ | {"PYTHONPATH": str(self.source)},
            capture_output=True,
            text=True,
            timeout=PATIENCE_S,
        )
        if done.returncode:
            raise RuntimeError(done.stderr)
        return done.stdout

    def _manifest(self, clips: Sequence[Clip]) -> Path:
        path = self._scratch / "manifest.tsv"
        path.write_text("path\ttext\n" + "".join(f"{clip.path}\t{clip.text}\n" for clip in clips), encoding="utf-8")
        return path

    def word_error(self, library: Path, grammar: str, clips: Sequence[Clip]) -> float:
        if grammar == SPANISH:
            (self._scratch / "spanish.jsgf").write_text(f"#JSGF V1.0;\ngrammar es;\n{grammar}\n")
            grammar = str(self._scratch / "spanish.jsgf")
        options = ("--grammar", grammar, "--library", library, "--min-confidence", 0, "--format", "jsonl")
        return json.loads(self.run("eval", self._manifest(clips), *options))["wer"]

    def copy(self) -> Path:
        self.run("library", "copy", "en-us", self._scratch / "copy", "--force")
        return self._scratch / "copy"

    def extension(self) -> Path:
        (library := self._scratch / "extension").mkdir(exist_ok=True)
        (library / "library.yaml").write_text(f"format: {self._format}\n{EXTENSION}")
        return library

    def speaker(self, name: str = "george") -> Path:
        self.run(
            "library", "fit", self._manifest(takes(name, early=True)), "--from", "en-us", "-o", self._scratch / name
        )
        return self._scratch / name

    def language(self) -> Path:
        manifests = [folder() / f"fit-{name}.tsv" for name in ("an4", "read", "words")]
        self.run(
            "library", "fit", *manifests, "--from", "en-us-rules", "--sample", 200, "-o", self._scratch / "language"
        )
        return self._scratch / "language"

    def spanish(self) -> Path:
        """By its manual."""
        self.run("library", "new", self._scratch / "es", "--language", "es")
        page = (self.source / "docs/new-language.md").read_text(encoding="utf-8")
        (text,) = re.findall(r"<<'END'\n(.*?)^END", page, re.MULTILINE | re.DOTALL)
        (self._scratch / "es/spanish.yaml").write_text(text, encoding="utf-8")
        return self._scratch / "es"


def takes(speaker: str, early: bool) -> list[Clip]:
    """Of dev-digits-8k: the two takes to fit on, or the others."""
    own = [clip for clip in load("dev-digits-8k") if clip.speaker == speaker]
    return [clip for clip in own if clip.path.stem.endswith(("_0", "_1")) == early]


def spanish_digits() -> list[Clip]:
    clips = load("dev-prompts") + load("dev-numbers")
    return [clip for clip in clips if clip.language == "es" and clip.text in SPANISH_DIGITS]


def main() -> None:
    english = [(name, grammar, load(name)) for name, grammar in GRAMMARS.items()]
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        release = Release(FORMAT_2, Path(scratch))
        trials: list[tuple[str, Callable[[], Path], list[tuple[str, str, list[Clip]]]]] = [
            ("a copy of en-us", release.copy, english),
            ("an extension", release.extension, english),
            *(
                ("a speaker's", partial(release.speaker, name), [(name, "digit", takes(name, early=False))])
                for name in sorted({clip.speaker for clip in load("dev-digits-8k")})
            ),
            ("the manual's Spanish", release.spanish, [("Spanish digits", SPANISH, spanish_digits())]),
            ("a language fit", release.language, english),
        ]
        for kind, write, sets in trials:
            library = write()
            for name, grammar, clips in sets:
                now = evaluate(forced(grammar, library), clips)["wer"]
                rows.append(
                    (kind, name, f"{100 * release.word_error(library, grammar, clips):.1f}", f"{100 * now:.1f}")
                )
    print(table(("library", "speech", "word error then", "now"), rows, markdown=True))


if __name__ == "__main__":
    main()
