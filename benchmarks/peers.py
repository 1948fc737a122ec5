"""PocketSphinx at the best settings found for these sets."""

import re
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from synthrec.grammar.load import shipped_grammars

TIDIGITS = Path("/usr/share/pocketsphinx/test/data/tidigits")  # Debian's pocketsphinx-testdata


def _decode(decoder: Any, samples: np.ndarray, chunk: int = 0) -> None:
    """Whole, or in chunks of so many samples with a partial result after each."""
    data = (samples * 32768).round().clip(-32768, 32767).astype("<i2").tobytes()
    decoder.start_utt()
    if chunk:
        for at in range(0, len(data), 2 * chunk):
            decoder.process_raw(data[at : at + 2 * chunk])
            decoder.hyp()
    else:
        decoder.process_raw(data, full_utt=True)
    decoder.end_utt()


def pocketsphinx(grammar: str | Path, tidigits: bool = False, chunk: int = 0) -> Callable[[np.ndarray], str]:
    """`grammar` is a shipped grammar's name, a JSGF file, or JSGF text."""
    from pocketsphinx import Decoder

    source = shipped_grammars().get(str(grammar), grammar)
    text = source.read_text() if isinstance(source, Path) else source
    if grammar == "letters":
        text = text.replace("= a |", "= a. |")
    options = {"wip": 1e-4} if re.search(r"[>)]\+", text) else {}  # its default gives several times the errors on loops
    if tidigits:
        options |= {"hmm": str(TIDIGITS / "hmm"), "dict": str(TIDIGITS / "lm/tidigits.dic")}
    decoder = Decoder(lm=None, samprate=16000, bestpath=False, loglevel="FATAL", **options)
    decoder.add_jsgf_string("grammar", text)
    decoder.activate_search("grammar")

    def hear(samples: np.ndarray) -> str:
        _decode(decoder, samples, chunk)
        return decoder.hyp().hypstr.replace(".", "") if decoder.hyp() else ""

    return hear


def keyphrases(phrases: Sequence[str], threshold: float) -> Callable[[np.ndarray], list[str]]:
    """Its keyphrase search: each phrase as often as it is found. A lower threshold finds more."""
    from pocketsphinx import Decoder

    decoder = Decoder(lm=None, samprate=16000, loglevel="FATAL")
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "list")).write_text("".join(f"{phrase} /{threshold:g}/\n" for phrase in phrases))
        decoder.add_kws("list", str(path))
    decoder.activate_search("list")

    def spot(samples: np.ndarray) -> list[str]:
        _decode(decoder, samples)
        return [segment.word.strip() for segment in decoder.seg() or ()]

    return spot
