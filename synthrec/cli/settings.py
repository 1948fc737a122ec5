"""List what --set can change, with each preset's value."""

import argparse
from dataclasses import fields

from synthrec.output.table import table
from synthrec.settings import PRESETS, Settings


def configure(parser: argparse.ArgumentParser) -> None:
    pass


def _shown(value: object) -> str:
    return (
        ("on" if value else "off")
        if isinstance(value, bool)
        else f"{value:g}"
        if isinstance(value, float)
        else str(value)
    )


def run(args: argparse.Namespace) -> int:
    rows = []
    for item in fields(Settings):
        choices = f" ({', '.join(item.metadata['allowed'])})" if item.type is str and item.metadata["allowed"] else ""
        rows.append(
            (
                item.name,
                *(_shown(getattr(preset, item.name)) for preset in PRESETS.values()),
                item.metadata["about"] + choices,
            )
        )
    print(table(("key", *PRESETS, "meaning"), rows))
    return 0
