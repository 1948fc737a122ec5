"""Values written into YAML text leave the rest of it alone."""

import random

import pytest
from helpers import ROOT

from synthrec.library.patch import patched
from synthrec.library.write import flattened, nested
from synthrec.library.yamlfile import parse_yaml


@pytest.mark.parametrize(
    ("text", "changes", "expected"),
    [
        ("a: [1, 2]  # å\nb: 007\n", {"a": [1, 3]}, "a: [1, 3]  # å\nb: 007\n"),
        ("a:\n  - 1  # F1\n  - 2  # F2\n", {"a": [5, 2]}, "a:\n  - 5  # F1\n  - 2  # F2\n"),
        ("a: [1,  # F1\n    2]  # F2\n", {"a": [1, 5, 3]}, "a: [1,  # F1\n    5, 3]  # F2\n"),
        ("a:\n  - 1  # F1\nb: 2", {"a": [1, 2]}, "a:\n  - 1  # F1\n  - 2\nb: 2"),
        ("a:\n  - 1\nb: 2", {"a": [1, 2], "c": "no"}, "a:\n  - 1\n  - 2\nb: 2\nc: no"),
        ("a: {x: 1,\n    y: 2}\n", {"a": {"y": -0.5, "z": "[t] s"}}, 'a: {x: 1,\n    y: -0.5, z: "[t] s"}\n'),
        (
            "a:\n    x: 1 # one\n\n# b\nb: 2\n",
            {"a": {"y": {"z": 3}}},
            "a:\n    x: 1 # one\n    y: {z: 3}\n\n# b\nb: 2\n",
        ),
        ("words:  # mine\n", {"words": {"a:": "a:1"}}, 'words:  # mine\n  "a:": a:1\n'),
        ("a: &n [1, 2]\nb: *n\n", {"a": [1, 3]}, "a: &n [1, 3]\nb: [1, 2]\n"),
        ("a: &n {x: 1, y: 2}\nb: *n\n", {"b": {"x": 5}}, "a: &n {x: 1, y: 2}\nb: {x: 5, y: 2}\n"),
        (
            "a: &n {f: {x: 1, y: 2}}\nb: {<<: *n}\n",
            {"b": {"f": {"x": 5}}},
            "a: &n {f: {x: 1, y: 2}}\nb: {<<: *n, f: {x: 5, y: 2}}\n",
        ),
        ("a:\n  note: >\n    text\nb: 1\n", {"a": {"x": 1}}, "a:\n  note: >\n    text\n  x: 1\nb: 1\n"),
        ("# nothing yet\n", {"a": {"x": 1}}, "# nothing yet\na:\n  x: 1\n"),
        ("a: >-\n  text\nb: 1\n", {"a": "new"}, "a: new\nb: 1\n"),
    ],
    ids=range(14),
)
def test_only_the_value_changes(text, changes, expected):
    assert patched(text, changes) == expected


def values(node):
    if isinstance(node.value, dict):
        return {key: values(item) for key, item in node.value.items()}
    return [values(item) for item in node.value] if isinstance(node.value, list) else node.value


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("phoneme_library/[es]*/[lp]*.yaml")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_random_changes_to_the_shipped_files(path):
    text, chance = path.read_text(encoding="utf-8"), random.Random(0)
    old = flattened(values(parse_yaml(text, "", [])))
    for _ in range(3):
        keys = [
            key if chance.random() < 0.6 else (*key[:-1], "new")
            for key in chance.sample(sorted(old), min(12, len(old)))
        ]
        changes = {key: chance.choice(["7", "a (b | c)", ["1", "2", "3"]]) for key in keys}
        new, problems = patched(text, nested(changes)), []
        assert flattened(values(parse_yaml(new, "", problems))) == old | changes and not problems
        assert all(line.partition("# ")[2] in new for line in text.splitlines())
