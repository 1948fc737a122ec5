"""The source layout of docs/method.md."""

import ast

import pytest
from helpers import ROOT

ROWS = [
    "errors settings",
    "files",
    "kernels",
    "audio",
    "frontend",
    "library",
    "text",
    "grammar",
    "synthesis",
    "network",
    "acoustics",
    "search",
    "recognition",
    "fitting evaluation",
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
