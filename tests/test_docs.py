"""Runs the `sh` and `python` blocks of the documentation. `# prints: X` names a part of a block's output."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import soundfile
from helpers import RATE, ROOT, spoken

from synthrec import Recognizer
from synthrec.library.load import load_library

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, kinds):
    return re.findall(rf"^```({kinds})\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh|python")], ids=lambda page: page.name)
def test_examples_run(page, tmp_path):
    soundfile.write(tmp_path / "digits.wav", spoken("four one nine"), RATE)
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for kind, code in blocks(page, "sh|python"):
        command = ["bash", "-ec", code] if kind == "sh" else [sys.executable, "-c", code]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        assert all(text in done.stdout for text in re.findall("# prints: (.*)", code)), done.stdout


def test_grammar_and_library_examples_load(tmp_path):
    ((_, grammar),), ((_, lexicon),) = blocks(ROOT / "docs/grammars.md", "jsgf"), blocks(ROOT / "docs/words.md", "yaml")
    (tmp_path / "lexicon").write_text(lexicon)
    result = Recognizer(grammar, lexicon=tmp_path / "lexicon").recognize(spoken("turn off lamp two"), RATE)
    assert (result.text, result.tags) == ("turn off lamp two", ("off",))
    (tmp_path / "library.yaml").write_text("".join(code for _, code in blocks(ROOT / "docs/library.md", "yaml")))
    assert "yy" in load_library(tmp_path).phonemes


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)$", target.read_text(encoding="utf-8").lower(), re.MULTILINE)
            assert anchor in [heading.replace(" ", "-") for heading in headings]
