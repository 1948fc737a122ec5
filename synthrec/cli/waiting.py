"""Progress bars for work that is usually over before one would help."""

import math
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from synthrec.audio.samples import Audio

DELAY_S = 1.0
REFRESH_S = 0.2
LEAST_WATCHED_S = 60


@contextmanager
def late_bar(label: str, total: int) -> Iterator[Callable[[], None]]:
    """Gives a function to call after each of `total` steps. The bar shows on a terminal, once DELAY_S have passed."""
    steps = list[None]()
    over = threading.Event()

    def show() -> None:
        if not over.wait(DELAY_S):
            from tqdm import tqdm

            with tqdm(
                total=total, desc=label, leave=False, bar_format="{l_bar}{bar}| {elapsed}", file=sys.stderr
            ) as bar:
                while not over.wait(REFRESH_S):
                    bar.n = len(steps)
                    bar.refresh()

    shower = threading.Thread(target=show, daemon=True)
    if sys.stderr.isatty():
        shower.start()
    try:
        yield lambda: steps.append(None)
    finally:
        over.set()
        if shower.is_alive():
            shower.join()


def watched(audio: "Audio") -> "Audio":
    """The same audio, with a bar of its seconds if reading it takes longer than DELAY_S."""

    def blocks() -> Iterator[Any]:
        from tqdm import tqdm

        shape = "{l_bar}{bar}| {n:.0f} of {total:.0f} s of audio" if audio.seconds else "{n:.0f} s of audio"
        with tqdm(total=audio.seconds, delay=DELAY_S, leave=False, bar_format=shape + " [{elapsed}]") as bar:
            for block in audio.blocks:
                yield block
                bar.update(min(len(block) / audio.rate, (audio.seconds or math.inf) - bar.n))

    return audio if audio.seconds is not None and audio.seconds < LEAST_WATCHED_S else audio._replace(blocks=blocks())
