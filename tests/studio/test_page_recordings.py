"""The list of recordings, Why and Suggest, in Chromium."""

import re

import pytest
from helpers import extension

from benchmarks.studio import BROWSER, label, say_to, settle, studio

pytestmark = pytest.mark.skipif(
    not BROWSER, reason="a browser is needed: install Chromium, as with apt install chromium"
)


def recognise(page, words):
    page.fill("#words", words)
    page.press("#words", "Enter")


def test_typing_goes_on_while_the_list_is_run_again_and_the_next_click_counts(page, tmp_path):
    with studio(tmp_path, "--words", "heed, stop") as address:
        page.goto(address)
        page.set_input_files("#file", [tmp_path / "heed.wav", say_to(tmp_path / "stop.wav", "stop")])
        page.expect(".heard").to_have_text(["stop", "heed"])
        page.get_by_label("What was said in heed.wav").fill("heed")
        page.get_by_label("What was said in stop.wav").press_sequentially("stop", delay=150)
        page.locator(".heard", has_text="heed").click(delay=400)
        page.expect("#why-name").to_have_text("heed.wav")
        page.reload()
        page.expect("#tally").to_have_text("0 errors in 2")
        page.expect("#recordings input >> nth=0").to_have_value("stop")

        page.press('[aria-label="Formants: F1"]', "ArrowRight")
        page.expect("#tally").to_have_text("Errors: 0 before, 0 now, of 2")
        page.expect(".verdict").to_have_count(0)


def test_a_word_that_the_saved_library_cannot_say_leaves_the_other_recordings_alone(page, tmp_path):
    with studio(tmp_path, "--words", "heed, 水") as address:
        page.goto(address)
        page.set_input_files("#file", tmp_path / "heed.wav")
        page.expect("#notes").to_contain_text("“Add a word”")
        assert not re.search("--[a-z]|synthrec ", page.inner_text("#notes"))
        label(page, "heed.wav", "heed")
        page.fill("#new-word", "水")
        page.fill("#new-sounds", "sh w ey1")
        page.keyboard.press("Enter")
        page.expect("#tally").to_have_text("Errors: 0 before, 0 now, of 1")
        page.expect(".verdict").to_have_count(0)


def test_failures_are_all_told_and_only_grammars_that_work_are_offered(page, tmp_path):
    for name in ("a.wav", "b.wav"):
        (tmp_path / name).write_text("not a sound")
    with studio(tmp_path, "--words", "heed, hod") as address:
        page.goto(address)
        page.set_input_files("#file", [tmp_path / name for name in ("a.wav", "heed.wav", "b.wav")])
        page.expect("#message").to_have_text(re.compile("a.wav: not audio.*\\s+b.wav: not audio"))
        page.expect(".heard").to_have_text("heed")
        recognise(page, "heed, 水")
        page.expect("#notes").not_to_be_empty()
        page.expect(".heard, #picture canvas").to_have_count(0)

        page.expect("#grammar [value=commands]").to_have_count(1)
        page.expect("#grammar [value=sv-digits]").to_have_count(0)
        page.select_option("#language", "sv")
        page.expect("#grammar [value=sv-digits]").to_have_count(1)
        page.expect("#grammar [value=commands]").to_have_count(0)
        page.expect("#phonemes [data-key=sj]").to_have_text("sjɧ")


def test_why_explains_a_rejection_and_shows_what_lost_without_scrolling(page, tmp_path):
    with studio(tmp_path, "--words", "feed the cat, sell the shoes") as address:
        page.goto(address)
        page.set_input_files("#file", say_to(tmp_path / "take.wav", "feed the monsoon"))
        page.expect("#reason").to_have_text(
            re.compile(r"Rejected.*“feed the cat”, at \d+%, under the threshold of \d+%.*“cat”")
        )
        page.expect("#why-name").to_have_text("take.wav")
        page.expect("#picture .weakest").to_have_text("cat")
        label(page, "take.wav", "sell the shoes")
        page.expect("#picture .lost >> nth=0").to_be_in_viewport(ratio=1)
        settle(page)
        assert page.locator("#picture button").evaluate_all(
            "(all) => all.every((one) => one.scrollWidth <= one.clientWidth)"
        )


def test_suggest_mends_a_wrong_word_and_the_chart_shows_what_was_measured(page, tmp_path):
    mine = extension(tmp_path / "mine", "words: {heed: m aa1 sh}\n")
    takes = [say_to(tmp_path / f"{voice}.wav", "heed", voice) for voice in ("man", "woman", "child")]
    with studio(tmp_path, mine, "--words", "heed, hod") as address:
        page.goto(address)
        page.set_input_files("#file", takes)
        for take in takes:
            label(page, take.name, "heed")
        page.expect("#tally").to_have_text("3 errors in 3")
        page.expect("#chart .token >> nth=0").to_be_attached()
        page.click("#suggest")
        page.expect("#suggestions li >> nth=0").to_contain_text(
            re.compile(r"heed: add the pronunciation .*iy1.*mends 1 error and breaks 0")
        )
        page.locator("#suggestions button").first.click()
        page.expect("#tally").to_have_text("Errors: 3 before, 0 now, of 3. 3 better")
