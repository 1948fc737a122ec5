"""How a key of the library format is declared."""

from dataclasses import field
from typing import Any


def spec(about: str, **limits: Any) -> Any:
    """An optional field. Limits: `span` (low, high), `count` (least, most), `rising`, `off`, `key`."""
    return field(default=None, metadata={"about": about, **limits})
