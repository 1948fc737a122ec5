"""The trade-off between rejecting other sounds and losing right answers."""

from functools import cache

import numpy as np

from benchmarks.corpora import GRAMMARS, RATE, Clip, load
from synthrec import Recognizer, Result
from synthrec.mode import LISTENING
from synthrec.output.table import table

THRESHOLDS = (0.05, 0.1, 0.3, 0.5, 0.7)


def results(grammar: str, clips: list[Clip], least: float | None) -> list[Result]:
    recognizer = Recognizer(grammar, min_confidence=least)
    return [recognizer.recognize(clip.samples, RATE) for clip in clips]


@cache
def heard_rightly(name: str) -> list[Clip]:
    clips = load(name)
    return [clip for clip, r in zip(clips, results(GRAMMARS[name], clips, 0), strict=True) if r.text == clip.text]


def trade_off(least: float | None) -> dict[str, float]:
    """The share rejected of each other set, and the share lost of right utterances: in each set, and in all."""
    other = ("dev-commands", "dev-nonspeech")
    shares = {name: float(np.mean([not r.text for r in results("digit", load(name), least)])) for name in other}
    lost = {}
    for name, grammar in GRAMMARS.items():
        right = heard_rightly(name)
        lost[name] = [r.text != clip.text for clip, r in zip(right, results(grammar, right, least), strict=True)]
    shares["lost"] = float(np.mean(np.concatenate(list(lost.values()))))
    return shares | {f"lost {name}": float(np.mean(losses)) for name, losses in lost.items()}


def main() -> None:
    curve = {least: trade_off(least) for least in sorted({*THRESHOLDS, LISTENING.min_confidence})}
    header = (
        "least confidence",
        "commands rejected",
        "non-speech rejected",
        "right lost",
        *(f"of {name[4:]}" for name in GRAMMARS),
    )
    print(
        table(
            header,
            [(least, *(f"{share:.1%}" for share in shares.values())) for least, shares in curve.items()],
            markdown=True,
        )
    )
    trials = [("commands", "dev-commands"), ("digit", "dev-commands"), ("digit", "dev-digits-8k")]
    heard = [
        (r.confidence, r.text == clip.text)
        for grammar, name in trials
        for clip, r in zip(load(name), results(grammar, load(name), 0), strict=True)
    ]
    bins = [[right for confidence, right in heard if min(int(5 * confidence), 4) == index] for index in range(5)]
    rows = [
        (f"{index / 5:.1f} to {(index + 1) / 5:.1f}", len(rights), f"{np.mean(rights):.0%}")
        for index, rights in enumerate(bins)
    ]
    print("\n" + table(("confidence", "utterances", "right"), rows, markdown=True))


if __name__ == "__main__":
    main()
