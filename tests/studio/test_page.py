"""The studio in Chromium, whose microphone plays a file."""

import json
import re

import pytest
from helpers import extension

from benchmarks.studio import BROWSER, drag, label, settle, studio

pytestmark = pytest.mark.skipif(
    not BROWSER, reason="a browser is needed: install Chromium, as with apt install chromium"
)
MARKUP = "<img src=x onerror=alert(1)>"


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
        label(page, "heed.wav", "heed")
        page.expect("#tally").to_have_text("0 errors in 1")
        spectrum = page.locator("#spectrum .curve").first.get_attribute("d")
        drag(page, "iy", "ao", 0.9)
        page.expect(".verdict").to_have_text(["worse", "changed"])
        page.expect("#tally").to_have_text("Errors: 0 before, 1 now, of 1. 1 worse, 1 changed")
        assert page.locator("#spectrum .curve").first.get_attribute("d") != spectrum
        drag(page, "aa", "ey.end")
        settle(page)
        page.expect(".heard").to_have_text(["hod", "hod"])
        confidence = page.locator("[title=confidence]").first.inner_text()
        page.click("#save")
        page.expect("#message").to_contain_text("Saved")
    assert re.fullmatch(
        r"format: 3\nextends: en-us\nphonemes:\n(  (iy|aa): \{formants_hz: \[\d+(, \d+){2,3}\]\}\n){2}",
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
        for _ in range(40):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.getAttribute('aria-label')?.startsWith('iy:')"):
                break
        page.keyboard.press("Shift+ArrowDown")
        page.expect("#changes").to_contain_text("[352, 2296")
        page.keyboard.press("Control+z")
        page.expect("#changes li").to_have_count(0)
        page.keyboard.press("Enter")
        page.wait_for_function("() => played.length === 1")
        page.get_by_label("Source: ta", exact=True).press("ArrowRight")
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


def test_record_a_word_and_adapt_through_a_reload_and_undo_it(page, tmp_path):
    with studio(tmp_path, "--words", "heed, hod") as address:
        page.goto(address)
        speak_into(page, "#prompts button")
        page.expect("#prompts .done").to_have_text("heed ✓")
        page.click("#adapt")
        page.expect("#adapt-progress").to_be_visible()
        page.reload()
        page.expect("#adapt-text").to_have_text("Adapted on 1 of 1 recordings")
        page.expect("#changes").to_contain_text("corrections for your voice")
        page.click("#undo")
        page.expect("#changes li").to_have_count(0)
        page.expect("#adapt-text").to_be_empty()
