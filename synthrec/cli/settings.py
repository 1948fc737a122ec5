"""List what --set can change, with each preset's value and the pass that it acts on."""

import argparse
from dataclasses import fields

from synthrec.output.table import table
from synthrec.settings import PRESETS, RENAMED, RETIRED, Settings


def configure(parser: argparse.ArgumentParser) -> None:
    pass


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return f"{value:g}" if isinstance(value, float) else str(value)


def run(args: argparse.Namespace) -> int:
    rows = []
    for item in fields(Settings):
        values = [_shown(getattr(preset, item.name)) for preset in PRESETS.values()]
        choices = f" ({', '.join(item.metadata['allowed'])})" if item.type is str and item.metadata["allowed"] else ""
        rows.append((item.name, *values, item.metadata["pass"], item.metadata["about"] + choices))
    print(table(("key", *PRESETS, "pass", "meaning"), rows))
    renamed = ", ".join(f"{old} for {new}" for old, new in RENAMED.items())
    print(f"\nAlso accepted: {renamed}; and {' and '.join(RETIRED)}, which have no effect.")
    return 0
