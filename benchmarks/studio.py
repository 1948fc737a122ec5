"""The studio in Chromium: how soon its pictures follow a slider. With a folder's name, also screenshots."""

import itertools
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import soundfile

from benchmarks.corpora import RATE
from synthrec.library.load import load_library
from synthrec.synthesis.prototypes import find_voice
from synthrec.synthesis.speech import speak

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
WIDTHS = {"laptop": (1280, 720), "tablet": (820, 1180)}
MOVES = 40
# The time from a slider's input to the frame after the picture is redrawn.
_FOLLOW = """async ([name, value, picture]) => {
    const slider = document.querySelector(`[aria-label="${name}"]`), began = performance.now();
    const watch = (done) => new MutationObserver(done).observe(document.getElementById(picture), {childList: true});
    const drawn = new Promise(watch);
    slider.value = value;
    slider.dispatchEvent(new Event("input"));
    await drawn;
    await new Promise(requestAnimationFrame);
    return performance.now() - began;
}"""


@contextmanager
def studio(folder: Path, *arguments: object) -> Iterator[str]:
    """The real command, run in `folder`. Gives its address."""
    command = [sys.executable, "-m", "synthrec", "studio", "--no-browser", *map(str, arguments)]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.kill()


@contextmanager
def browser(microphone: Path) -> Iterator[Any]:
    """Its microphone plays a WAV file. It can reach nothing but loopback."""
    from playwright.sync_api import sync_playwright

    options = ["--use-fake-ui-for-media-stream", "--use-fake-device-for-media-stream", "--no-proxy-server"]
    options += [
        f"--use-file-for-fake-audio-capture={microphone}%noloop",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER, args=options)


def say_to(path: Path, text: str, voice: str | None = None) -> Path:
    library = load_library("en-us")
    soundfile.write(path, speak(text.split(), library, find_voice(library, voice)), RATE)
    return path


def settle(page: Any) -> None:
    """Until the recordings have been run again."""
    page.wait_for_timeout(500)
    page.locator("#picture[aria-busy=false]").wait_for(state="attached", timeout=120_000)


def drag(page: Any, vowel: str, onto: str, share: float = 1) -> None:
    boxes = [page.locator(f'.point[aria-label^="{name}:"] circle').bounding_box() for name in (vowel, onto)]
    start, end = (np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2]) for box in boxes)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*(start + share * (end - start)), steps=8)
    page.mouse.up()


def label(page: Any, name: str, said: str) -> None:
    page.get_by_label(f"What was said in {name}", exact=True).fill(said)
    page.keyboard.press("Enter")


def photograph(page: Any, folder: Path) -> None:
    for scheme, (size, (width, height)) in itertools.product(("dark", "light"), WIDTHS.items()):
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": height})
        settle(page)
        page.screenshot(path=folder / f"{size}-{scheme}.png")
        page.screenshot(path=folder / f"{size}-{scheme}-whole.png", full_page=True)


def main(pictures: Path | None) -> None:
    with tempfile.TemporaryDirectory() as name:
        texts = {"woman": "read a book", "child": "set a timer for ten", "man": "feed the cat"}
        files = [say_to(Path(name, f"{voice}.wav"), text, voice) for voice, text in texts.items()]
        words = "feed the cat, read a book, set a timer for ten, feed the cot"
        with studio(Path(name), "--words", words) as address, browser(files[0]) as chromium:
            page = chromium.new_page(viewport=dict(zip(("width", "height"), WIDTHS["laptop"], strict=True)))
            page.goto(address)
            page.set_input_files("#file", files)
            for voice, text in texts.items():
                label(page, f"{voice}.wav", text)
            settle(page)
            drag(page, "ae", "uh", 0.6)
            settle(page)
            if pictures:
                photograph(page, pictures)
            random = np.random.default_rng(0)
            for slider, picture, span in (
                ("Formants: F1", "spectrum", (400, 800)),
                ("Source: ta", "pulse", (0.05, 0.5)),
            ):
                times = []
                for _ in range(MOVES):  # with pauses of all lengths, so some fall while the recordings are run again
                    times.append(page.evaluate(_FOLLOW, [slider, random.uniform(*span), picture]))
                    page.wait_for_timeout(random.uniform(0, 700))
                print(f"{picture} follows in {np.median(times):.0f} ms; at most {max(times):.0f} ms")


if __name__ == "__main__":
    main(Path(os.path.abspath(sys.argv[1])) if sys.argv[1:] else None)
