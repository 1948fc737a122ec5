"""The studio in Chromium, whose microphone plays a file."""

import json
import re

import pytest
from helpers import extension

from benchmarks.studio import BROWSER, browser, drag, say_to, settle, studio

pytestmark = pytest.mark.skipif(
    not BROWSER, reason="a browser is needed: install Chromium, as with apt install chromium"
)
MARKUP = "<img src=x onerror=alert(1)>"
# Counts what is played.
LISTENER = """window.played = []; const start = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function (...given) { played.push(given[2]); start.apply(this, given); };"""


@pytest.fixture
def page(tmp_path):
    from playwright.sync_api import expect

    expect.set_options(timeout=90_000)
    faults = []
    with browser(say_to(tmp_path / "heed.wav", "heed")) as chromium:
        own = chromium.new_page(viewport={"width": 1366, "height": 900})
        own.add_init_script(LISTENER)
        own.on("pageerror", faults.append)
        own.on("dialog", faults.append)
        own.on("request", lambda request: request.url.startswith("http://127.0.0.1:") or faults.append(request.url))
        own.expect = lambda selector: expect(own.locator(selector))
        yield own
    assert faults == []


def speak_into(page, button):
    page.locator(button).first.click()
    page.locator(".recording").wait_for()
    page.wait_for_timeout(1800)
    page.locator(".recording").click()


def test_drag_a_vowel_see_the_result_change_save_and_get_the_same_from_the_command(page, cli, tmp_path):
    words = "heed, hod"
    with studio(tmp_path) as address:
        page.goto(address)
        page.fill("#words", words)
        page.press("#words", "Enter")
        speak_into(page, "#record")
        page.expect(".heard").to_have_text("heed")
        page.set_input_files("#file", tmp_path / "heed.wav")
        page.expect(".heard").to_have_text(["heed", "heed"])
        spectrum = page.locator("#spectrum .curve").first.get_attribute("d")
        drag(page, "iy", "ao", 0.9)
        page.expect(".verdict").to_have_text(["worse", "worse"])
        assert page.locator("#spectrum .curve").first.get_attribute("d") != spectrum
        drag(page, "aa", "ey.end")
        settle(page)
        page.expect(".heard").to_have_text(["hod", "hod"])
        confidence = page.locator("[title=confidence]").first.inner_text()
        page.click("#save")
        page.expect("#message").to_contain_text("Saved")
    assert re.fullmatch(
        r"format: 3\nextends: en-us\nphonemes:\n(  (iy|aa): \{formants_hz: \[\d+(, \d+){3}\]\}\n){2}",
        (tmp_path / "my-en-us/library.yaml").read_text(),
    )
    record = json.loads(
        cli(
            "recognize",
            tmp_path / "heed.wav",
            "--library",
            tmp_path / "my-en-us",
            "--words",
            words,
            "--format",
            "jsonl",
        )[1]
    )
    assert (record["text"], f"{record['confidence']:.0%}") == ("hod", confidence)


def test_it_works_from_the_keyboard_and_text_stays_text(page, tmp_path):
    mine = extension(tmp_path / "mine", f"phonemes: {{iy: {{note: '{MARKUP}'}}}}\n")
    named = (tmp_path / "heed.wav").read_bytes()
    with studio(tmp_path, mine, "--words", "heed, zorbot") as address:
        page.goto(address)
        page.expect("#segment-name").to_contain_text(MARKUP)
        for _ in range(20):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.getAttribute('aria-label')?.startsWith('iy:')"):
                break
        page.keyboard.press("Shift+ArrowDown")
        page.expect("#changes").to_contain_text("[357, 2296")
        page.keyboard.press("Control+z")
        page.expect("#changes li").to_have_count(0)
        page.keyboard.press("Enter")
        page.wait_for_function("() => played.length === 1")
        page.get_by_label("Source: ta").press("ArrowRight")
        page.expect("#changes").to_contain_text("source.ta_ms0.150.16")

        page.set_input_files("#file", {"name": f"{MARKUP}.wav", "mimeType": "audio/wav", "buffer": named})
        page.expect("#recordings .name").to_have_text(f"{MARKUP}.wav")
        settle(page)
        page.locator("#picture button", has_text=re.compile("^d$")).press("Enter")
        page.expect("#parts button").to_have_text(["closure", "burst"])
        page.wait_for_function("() => played.length === 2 && played[1] < 0.4")

        page.expect("#notes").to_contain_text("zorbot: z")
        page.fill("#new-word", "zorbot")
        page.press("#new-word", "Enter")
        page.expect("#new-sounds").to_have_value(re.compile("^z "))
        page.keyboard.press("Enter")
        page.expect("#notes").to_be_hidden()
        page.keyboard.press("Control+s")
        page.expect("#message").to_contain_text("Saved")
        assert page.locator("main img").count() == 0 and "\n  zorbot: z " in (mine / "library.yaml").read_text()


def test_record_a_word_and_adapt(page, tmp_path):
    with studio(tmp_path, "--words", "heed, hod") as address:
        page.goto(address)
        speak_into(page, "#prompts button")
        page.expect("#prompts .done").to_have_text("heed ✓")
        page.click("#adapt")
        page.expect("#progress-text").to_have_text("Adapted on 1 of 1 recordings")
        page.expect("#changes").to_contain_text("corrections for your voice")
        page.click("#undo")
        page.expect("#changes li").to_have_count(0)
