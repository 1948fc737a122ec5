"""Word error of synthrec and PocketSphinx on the same files; Swedish; and how intelligible `say` is."""

from collections.abc import Callable
from functools import partial

from benchmarks.corpora import GRAMMARS, cell, evaluate, forced, in_noise, load, men, scored
from benchmarks.peers import pocketsphinx
from synthrec.acoustics.speech import speak
from synthrec.library.load import load_library
from synthrec.output.table import table
from synthrec.settings import FRONTENDS

UNRECORDED = ("yes", "no", "on", "off", "stop")  # absent from fit-words
DIGITS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
SYSTEMS: dict[str, Callable] = {
    "synthrec": forced,
    "PocketSphinx": pocketsphinx,
    "mean correction off": partial(forced, mean_correction="off"),
    "en-us-rules": partial(forced, library="en-us-rules"),
    "paper preset": partial(forced, preset="paper"),
}
PARTS = {
    "dev-digit-strings": {"men": lambda clip: clip.sex == "m", "women": lambda clip: clip.sex == "f"},
    "dev-commands": {
        ", ".join(UNRECORDED): lambda clip: clip.text in UNRECORDED,
        "the other five": lambda clip: clip.text not in UNRECORDED,
    },
}


def main() -> None:
    sets = [(name, grammar, load(name)) for name, grammar in GRAMMARS.items()]
    sets.append(("digit strings in babble at 10 dB", "digits", in_noise(load("dev-digit-strings"), "babble", 10)))
    rows = []
    for name, grammar, clips in sets:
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
    print(table(["set", *SYSTEMS], rows, markdown=True))
    print("\nPaper preset with en-us-rules, men:", cell(evaluate(forced("digits", "en-us-rules", "paper"), men())))
    rows = [
        [frontend, *(cell(evaluate(forced(grammar, frontend=frontend), clips)) for _, grammar, clips in sets)]
        for frontend in FRONTENDS[1:]
    ]
    print("\n" + table(["front end", *(name for name, _, _ in sets)], rows, markdown=True) + "\n")
    swedish, hear = load("dev-swedish"), forced("sv-zero-to-twenty", "sv")
    print(f"Swedish: {sum(hear(clip.samples) == clip.text for clip in swedish)} of {len(swedish)} right")
    library, listener = load_library("en-us"), pocketsphinx("digit")
    for voice in library.voices:
        right = sum(listener(speak([word], library, voice)) == word for word in DIGITS)
        print(f"PocketSphinx understands {right} of 10 digits from `say --voice {voice.name}`")


if __name__ == "__main__":
    main()
