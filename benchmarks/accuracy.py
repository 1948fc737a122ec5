"""synthrec and PocketSphinx on the same files. Name some of the parts at the end of this file to run only those."""

import sys
from collections.abc import Callable

from benchmarks.corpora import (
    COFFEE,
    DIGITS,
    GRAMMARS,
    HOME,
    TEN_DIGITS,
    Clip,
    cell,
    evaluate,
    forced,
    in_noise,
    listening,
    load,
    scored,
)
from benchmarks.orders import in_kitchen, load_orders, understood
from benchmarks.peers import pocketsphinx
from synthrec.library.load import load_library
from synthrec.output.table import table
from synthrec.settings import FRONTENDS
from synthrec.synthesis.speech import speak

UNRECORDED = ("yes", "no", "on", "off", "stop")  # absent from fit-words
RHINO = {None: "", 12: "98%", 6: "96%"}  # as Picovoice publishes them for all 619 orders, by signal-to-noise ratio
# Open beams would take hours on phrases.
NEARLY_OPEN = {"first_beam": "inf", "lattice_beam": 100, "beam": 600, "max_active": 20000}
SYSTEMS: dict[str, Callable] = {
    "synthrec": forced,
    "PocketSphinx": pocketsphinx,
}
PARTS = {
    "dev-digit-strings": {"men": lambda clip: clip.sex == "m", "women": lambda clip: clip.sex == "f"},
    "dev-commands": {
        ", ".join(UNRECORDED): lambda clip: clip.text in UNRECORDED,
        "the other five": lambda clip: clip.text not in UNRECORDED,
    },
}


def phrases() -> None:
    ours, theirs, rows = (forced(COFFEE), listening(COFFEE)), pocketsphinx(COFFEE), []
    for snr_db, published in RHINO.items():
        orders = load_orders() if snr_db is None else in_kitchen(load_orders(), snr_db)
        name = "dev-coffee, orders right" if snr_db is None else f"— in kitchen noise at {snr_db} dB"
        shares = (*(understood(hear, orders) for hear in (*ours, theirs)), understood(theirs, orders, cut=True))
        rows.append((name, *(f"{share:.1%}" for share in shares), published))
    clips, systems = load("dev-home"), (forced(HOME), listening(HOME), pocketsphinx(HOME))
    right = (sum(hear(clip.samples) == clip.text for clip in clips) for hear in systems)
    rows.append((f"dev-home, right of {len(clips)}", *map(str, right), "", ""))
    header = ("set", "synthrec", "with rejection", "PocketSphinx", "PocketSphinx, cut to the order", "Rhino, published")
    print(table(header, rows, markdown=True), end="\n\n")


def word_sets() -> list[tuple[str, str, list[Clip]]]:
    """Name, grammar and clips."""
    babble = in_noise(load("dev-digit-strings"), "babble", 10)
    return [
        *((name, grammar, load(name)) for name, grammar in GRAMMARS.items()),
        ("digit strings in babble at 10 dB", "digits", babble),
    ]


def words() -> None:
    rows = []
    for name, grammar, clips in (*word_sets(), ("dev-children", TEN_DIGITS, load("dev-children"))):
        heard = [
            [(clip, hear(clip.samples)) for clip in clips] for hear in (make(grammar) for make in SYSTEMS.values())
        ]
        parts = {name: lambda clip: True} | {f"— {part}": keep for part, keep in PARTS.get(name, {}).items()}
        for part, keep in parts.items():
            rows.append(
                [
                    part,
                    *(cell(scored(*zip(*(pair for pair in pairs if keep(pair[0])), strict=True))) for pairs in heard),
                ]
            )
    print(table(["set", *SYSTEMS], rows, markdown=True), end="\n\n")


def _beside_open(label: str = "", preset: str = "default") -> list[tuple[str, ...]]:
    rows = []
    for name, grammar, clips in word_sets():
        reports = (evaluate(forced(grammar, preset=preset, **own), clips) for own in ({}, {"beam": "inf"}))
        rows.append((label + name, *(f"{100 * report['wer']:.1f}" for report in reports)))
    return rows


def beams() -> None:
    """The default beams beside open ones; then the paper preset's."""
    rows, paper = _beside_open(), _beside_open("paper preset: ", "paper")
    reports = (evaluate(forced(TEN_DIGITS, **own), load("dev-children")) for own in ({}, NEARLY_OPEN))
    rows.append(("dev-children", *(f"{100 * report['wer']:.1f}" for report in reports)))
    systems = forced(COFFEE), forced(COFFEE, **NEARLY_OPEN)
    for snr_db in RHINO:
        orders = load_orders() if snr_db is None else in_kitchen(load_orders(), snr_db)
        name = "dev-coffee, orders wrong" if snr_db is None else f"— in kitchen noise at {snr_db} dB"
        rows.append((name, *(f"{100 - 100 * understood(hear, orders):.1f}" for hear in systems)))
    print(table(("set", "default", "open"), rows + paper, markdown=True), end="\n\n")


def front_ends() -> None:
    sets = word_sets()
    rows = [
        [frontend, *(cell(evaluate(forced(grammar, frontend=frontend), clips)) for _, grammar, clips in sets)]
        for frontend in FRONTENDS[1:]
    ]
    print(table(["front end", *(name for name, _, _ in sets)], rows, markdown=True), end="\n\n")


def others() -> None:
    swedish, hear = load("dev-swedish"), forced("sv-zero-to-twenty", "sv")
    print(f"Swedish: {sum(hear(clip.samples) == clip.text for clip in swedish)} of {len(swedish)} right")
    library, listener = load_library("en-us"), pocketsphinx("digit")
    for voice in library.voices:
        right = sum(listener(speak([word], library, voice)) == word for word in DIGITS)
        print(f"PocketSphinx understands {right} of 10 digits from `say --voice {voice.name}`")


if __name__ == "__main__":
    parts = {"phrases": phrases, "words": words, "beams": beams, "front-ends": front_ends, "others": others}
    for part in sys.argv[1:] or parts:
        parts[part]()
