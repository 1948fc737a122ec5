"""What espeak-ng prints and what a gruut dictionary holds, as plain IPA. The tables are in languages/symbols/.

A *sound* is a text of IPA symbols with spaces between them. It may have choices, and a stress mark holds for the next
vowel.
"""

import re
from collections.abc import Iterable
from functools import cache

from synthrec.library.language import language_file, without_region


class SymbolMap:
    def __init__(self, source: str, voice: str) -> None:
        tables = language_file(f"symbols/{source}")
        names = dict.fromkeys(("any", without_region(voice), voice))
        self._signs = str.maketrans(tables["signs"])
        self._symbols = {old: new for name in names for old, new in tables["symbols"].get(name, {}).items()}
        rules = [rule for name in reversed(names) for rule in tables["rewrites"].get(name, ())]
        self._rewrites = [(re.compile(rule["from"]), rule["to"]) for rule in rules]
        self._symbol = cache(self._mapped_symbol)

    def _mapped_symbol(self, printed: str) -> str:
        stress = printed[:1] if printed[:1] in "ˈˌ" else ""
        bare = re.sub("[ˈˌ]", "", printed)
        if bare not in self._symbols:
            bare = bare.translate(self._signs)
        return stress + self._symbols.get(bare, bare)

    def sound(self, symbols: Iterable[str]) -> str:
        """The rewrites see a space on each side of every symbol."""
        text = f" {' '.join(filter(None, map(self._symbol, symbols)))} "
        for pattern, replacement in self._rewrites:
            text = pattern.sub(replacement, text)
        return " ".join(text.split())


symbol_map = cache(SymbolMap)
