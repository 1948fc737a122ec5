"""The source layout of docs/method.md."""

import ast
import re

import pytest
from helpers import ROOT

ROWS = [
    "errors settings mode progress",
    "files",
    "kernels",
    "audio",
    "frontend",
    "library",
    "text",
    "grammar",
    "synthesis",
    "network",
    "model",
    "search",
    "confidence",
    "recognition",
    "fitting evaluation",
    "editing",
    "output",
    "server",
    "studio",
    "cli __init__ __main__",
]
ROW_OF = {name: row for row, names in enumerate(ROWS) for name in names.split()}
MODULES = sorted((ROOT / "synthrec").rglob("*.py"))


def part(path):
    return path.relative_to(ROOT / "synthrec").parts[0].removesuffix(".py")


def nodes(path, kind):
    return [node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, kind)]


@pytest.mark.parametrize("name", sorted({part(path) for path in MODULES}))
def test_nothing_imports_from_a_row_below_or_reaches_into_private_names(name):
    for path in (path for path in MODULES if part(path) == name):
        for node in nodes(path, ast.ImportFrom):
            if node.module.startswith("synthrec."):
                assert ROW_OF[node.module.split(".")[1]] <= ROW_OF[name], (path, node.module)
                assert not any(alias.name.startswith("_") for alias in node.names), path
        own = {"self", "super()", *(node.name for node in nodes(path, ast.ClassDef))}
        for node in nodes(path, ast.Attribute):
            private = (
                node.attr[0] == "_" and node.attr[1] != "_" and node.attr not in ("_replace", "_asdict", "_fields")
            )
            assert not private or ast.unparse(node.value) in own, (path, node.attr)


def test_the_search_never_sees_a_library_or_a_grammar():
    for path in (path for path in MODULES if part(path) == "search"):
        imported = {node.module.split(".")[1] for node in nodes(path, ast.ImportFrom) if "synthrec." in node.module}
        assert imported.isdisjoint({"library", "text", "grammar"}), path


def test_the_method_traces_an_utterance_through_functions_that_exist():
    steps = re.findall(r"\| `([\w/]+\.py)` \| (.*?) \|", (ROOT / "docs/method.md").read_text(encoding="utf-8"))
    assert len(steps) > 10
    for file, names in steps:
        defined = {node.name for node in nodes(ROOT / "synthrec" / file, ast.FunctionDef | ast.ClassDef)}
        assert set(re.findall(r"\w+", names)) <= defined, file
