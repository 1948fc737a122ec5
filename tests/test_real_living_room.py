"""Guards on the living-room rows of docs/accuracy.md. Each allows a few cases more, for other processors' rounding."""

import pytest

from benchmarks import living_room, scenes
from benchmarks.corpora import load

pytestmark = pytest.mark.usefixtures("corpora")


def test_music_gives_next_to_no_commands():
    assert max(living_room.false_commands([clip.samples for clip in load("dev-music")[::2]])) <= 1


def test_singing_gives_few_commands():
    home, commands, spotted = living_room.false_commands(list(scenes.songs()))
    assert home <= 2 and commands <= 9 and spotted <= 9


@pytest.mark.parametrize(
    ("row", "arguments", "least_right", "most_wrong"),
    [
        (living_room.under_talker, [25], 0.93, 0.04),
        (living_room.under_talker, [15], 0.8, 0.08),
        (living_room.with_polite_words, [], 0.9, 0.05),
        (living_room.with_hesitations, [], 0.92, 0.05),
        (living_room.with_hesitations, [False], 0.74, 0.23),
        (living_room.two_in_a_row, [], 0.87, 0.09),
        (living_room.after_bangs, [], 0.95, 0.03),
        (living_room.after_gain_drops, [], 0.92, 0.04),
        (living_room.in_rooms, [scenes.FURNISHED], 0.9, 0.075),
    ],
)
def test_sentences_in_a_living_room(row, arguments, least_right, most_wrong):
    shares = row(*arguments)
    assert shares.right >= least_right and shares.wrong <= most_wrong, shares


def test_cut_wake_words_seldom_fire():
    assert max(living_room.cut_wake_words_taken().values()) <= 0.2
