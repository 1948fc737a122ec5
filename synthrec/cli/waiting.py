"""A progress bar for work that is usually over before one would help."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

DELAY_S, REFRESH_S = 1.0, 0.2


@contextmanager
def late_bar(label: str, total: int) -> Iterator[Callable[[], None]]:
    """Gives a function to call after each of `total` steps. The bar shows on a terminal, once DELAY_S have passed."""
    steps, over = list[None](), threading.Event()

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
