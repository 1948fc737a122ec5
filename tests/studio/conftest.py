"""A page in Chromium at a laptop's size, whose microphone says "heed"."""

import pytest

from benchmarks.studio import browser, say_to

# Counts what is played.
LISTENER = """window.played = []; const start = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function (...given) { played.push(given[2]); start.apply(this, given); };"""


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    with browser(say_to(tmp_path_factory.mktemp("microphone") / "heed.wav", "heed")) as own:
        yield own


@pytest.fixture
def page(chromium, tmp_path):
    from playwright.sync_api import expect

    expect.set_options(timeout=90_000)
    faults = []
    say_to(tmp_path / "heed.wav", "heed")
    with chromium.new_page(viewport={"width": 1280, "height": 720}) as own:
        own.add_init_script(LISTENER)
        own.on("pageerror", faults.append)
        own.on("dialog", faults.append)
        own.on("request", lambda request: request.url.startswith("http://127.0.0.1:") or faults.append(request.url))
        own.expect = lambda selector: expect(own.locator(selector))
        yield own
    assert [fault for fault in faults if "does not answer" not in str(fault)] == []  # the server is stopped first
