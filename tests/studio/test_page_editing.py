"""Sliders, the chart, undoing and saving, in Chromium."""

import pytest
from helpers import extension

from benchmarks.studio import BROWSER, drag, studio
from synthrec.library.load import load_library

pytestmark = pytest.mark.skipif(
    not BROWSER, reason="a browser is needed: install Chromium, as with apt install chromium"
)
LIST_OF_LINES = """phonemes:
  iy:
    formants_hz:
      - 300  # close
      # measured on ten men
      - 2250
      - 2900  # spread lips
"""


def slider(name):
    return f'[aria-label="{name}"]'


def field(name):
    return f'[aria-label^="{name} in "]'


def enter(page, name, value):
    page.fill(field(name), str(value))
    page.keyboard.press("Enter")


def slide(page, name, start, end):
    """From one share of its length to another, in steps that are each answered."""
    box = page.locator(slider(name)).bounding_box()
    for step in range(9):
        page.mouse.move(
            box["x"] + 8 + (start + (end - start) * step / 8) * (box["width"] - 16), box["y"] + box["height"] / 2
        )
        page.wait_for_timeout(100) if step else page.mouse.down()
    page.mouse.up()


def save(page):
    page.keyboard.press("Control+s")
    page.expect("#message").to_contain_text("Saved")


def come_back(page):
    page.evaluate("dispatchEvent(new Event('focus'))")


def test_saving_a_list_of_several_lines_changes_one_number_and_keeps_its_comments(page, tmp_path):
    path = extension(tmp_path / "mine", LIST_OF_LINES) / "library.yaml"
    before = path.read_text()
    with studio(tmp_path, path.parent) as address:
        page.goto(address)
        enter(page, "Formants: F2", 2200)
        save(page)
    assert path.read_text() == before.replace("2250", "2200")


def test_a_slider_that_is_dragged_too_far_shows_what_is_saved(page, tmp_path):
    with studio(tmp_path) as address:
        page.goto(address)
        page.expect(field("Formants: F2")).to_have_value("2296")
        slide(page, "Formants: F2", 0.67, 1)
        page.expect("#message").to_contain_text("out of order")
        save(page)
        _, saved, third, *_ = load_library(tmp_path / "my-en-us").segments["iy"].formants_hz
        assert 2296 < saved < third
        page.expect(field("Formants: F2")).to_have_value(f"{saved:.0f}")
        page.expect(slider("Formants: F2")).to_have_value(f"{saved:.0f}")


def test_edits_in_an_editor_merge_by_number_and_a_conflict_can_go_either_way(page, tmp_path):
    def write(formants):
        return extension(tmp_path / "mine", f"phonemes:\n  iy: {{formants_hz: {formants}}}\n") / "library.yaml"

    path = write([300, 2250, 2900])
    with studio(tmp_path, path.parent) as address:
        page.goto(address)
        enter(page, "Formants: F2", 2200)
        page.expect("#changes li").to_have_count(1)
        write([300, 2250, 3000])
        save(page)
        assert "[300, 2200, 3000]" in path.read_text()

        enter(page, "Formants: F2", 2100)
        page.expect("#changes ins").to_contain_text("2100")
        write([310, 2300, 3000])
        page.click("#save")
        page.expect("#message").to_contain_text("changed in the files too")
        page.get_by_text("Keep mine", exact=True).click()
        save(page)
        assert "[310, 2100, 3000]" in path.read_text()

        enter(page, "Formants: F2", 2800)
        page.expect("#changes ins").to_contain_text("2800")
        write([310, 2100, 2500])
        come_back(page)
        page.expect("#problems").to_contain_text("an edit here does not go with what has changed in the files")
        page.get_by_text("Revert", exact=True).click()
        page.expect("#problems li").to_have_count(0)
        page.expect(field("Formants: F3")).to_have_value("2500")


def test_a_held_key_is_one_step_to_undo_and_saving_straight_after_an_edit_works(page, tmp_path):
    with studio(tmp_path) as address:
        page.goto(address)
        for held, name, after in (
            (slider("Formants: F1"), "ArrowRight", "312"),
            ('[aria-label^="iy:"]', "ArrowDown", "402"),
        ):
            page.focus(held)
            for _ in range(10):
                page.keyboard.down(name)
                page.wait_for_timeout(40)
            page.keyboard.up(name)
            page.expect(field("Formants: F1")).to_have_value(after)
            page.keyboard.press("Control+z")
            page.expect("#undo").to_be_disabled()
            page.expect(field("Formants: F1")).to_have_value("302")
        (tmp_path / "my-en-us").mkdir()  # the folder that it meant to make
        (tmp_path / "my-en-us/notes.txt").write_text("mine")
        page.press(slider("Formants: F1"), "ArrowRight")
        save(page)
    assert load_library(tmp_path / "my-en-us-2").segments["iy"].formants_hz[0] == 303
    assert [path.name for path in (tmp_path / "my-en-us").iterdir()] == ["notes.txt"]


def test_the_controls_are_large_enough_on_a_laptop_and_follow_the_dark_mode(page, tmp_path):
    least = "(all, side) => Math.min(...all.map((one) => one.getBoundingClientRect()[side]))"
    with studio(tmp_path) as address:
        page.goto(address)
        page.expect("#phonemes [data-key=ae]").to_have_text("aeæ")
        page.expect('.point[aria-label^="ae:"] text').to_have_text("ae æ")
        for phoneme in ("m", "z", "s"):
            page.click(f"#phonemes [data-key={phoneme}]")
            page.expect(f"#phonemes [data-key={phoneme}]").to_have_attribute("aria-pressed", "true")
            assert page.locator("[type=range]").evaluate_all(least, "width") >= 85
        assert page.locator("svg text:not(:empty)").evaluate_all(least, "height") >= 11

        page.expect(field("Levels: voicing")).to_have_value("off")
        page.locator(slider("Levels: voicing")).scroll_into_view_if_needed()
        slide(page, "Levels: voicing", 0, 0.7)
        page.wait_for_function(
            "(field) => Number(document.querySelector(field).value) > -12", arg=field("Levels: voicing")
        )

        drag(page, "ih", "uh")
        page.expect("#chart .point >> nth=-1").to_have_attribute("aria-pressed", "true")
        one, other = (page.locator(f'.point[aria-label^="{name}:"] text').bounding_box() for name in ("ih", "uh"))
        assert abs(one["x"] - other["x"]) > 15 or abs(one["y"] - other["y"]) > 11

        page.emulate_media(color_scheme="dark")
        page.expect("#sounds").to_have_css("background-color", "rgb(29, 37, 39)")
