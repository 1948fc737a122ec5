"""Prints the tables of docs/papers.md and draws its two pictures: python -m benchmarks.papers [FOLDER]"""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.corpora import cell
from benchmarks.papers import blomberg, frontends, vowels
from synthrec.output.plots import figure
from synthrec.output.table import table


def show(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    print(
        table(header, [["" if item is None else item for item in row] for row in rows], markdown=True),
        end="\n\n",
        flush=True,
    )


def draw(axes: Any, ticks: Sequence[object], reports: Sequence[dict[str, Any]], label: str | None = None) -> Any:
    (line,) = axes.plot([str(tick) for tick in ticks], [100 * report["wer"] for report in reports], "o-", label=label)
    axes.fill_between(
        range(len(ticks)),
        *(100 * np.array([report["wer_interval"] for report in reports]).T),
        color=line.get_color(),
        alpha=0.13,
    )
    return line


def first_paper(folder: Path) -> None:
    rows = [
        (name, words, cell(blomberg.isolated(**changes)), digits, cell(blomberg.connected(**changes)))
        for name, (changes, words, digits) in blomberg.ABLATIONS.items()
    ]
    rows += [
        (name, published, cell(report), None, "") for name, (published, report) in blomberg.dtw_baselines().items()
    ]
    show(("system", "isolated: paper", "ours", "connected: paper", "ours"), rows)
    show(
        ("level normalisation", "ours"),
        [(name, cell(blomberg.connected(**changes))) for name, changes in blomberg.NORMALISATIONS.items()],
    )
    with figure(folder / "blomberg.png", 12, 3.3) as made:
        panels = made.subplots(1, 4, sharey=True)
        for axes, (key, values) in zip(panels, blomberg.SWEEPS.items(), strict=True):
            rows_ = []
            for kind in ("balance", "level") if key == "fa_hz" else ("balance",):
                reports = [blomberg.connected(**{key: value, "source_adaptation": kind}) for value in values]
                draw(axes, values, reports, "level only" if kind == "level" else "level and balance")
                rows_.append((f"{kind} adaptation", *map(cell, reports)))
            show((key, *map(str, values)), rows_)
            axes.set(xlabel=key)
            axes.grid(alpha=0.3)
        panels[0].set(ylabel="word error (%)", ylim=(0, None))
        panels[-1].legend()
    show(("variation", "cepstrum: distance", "errors", "adapted filter bank: distance", "errors"), vowels.confusions())


def front_end_papers(folder: Path) -> None:
    windows = {ms: frontends.window_length(ms) for ms in frontends.WINDOWS}
    header = [
        f"{system}: {kind}" for system in ("paper", "monophones", "prototypes") for kind in ("fixed", "synchronous")
    ]
    show(("ms", *header), [(ms, *frontends.WINDOWS[ms], *map(cell, reports)) for ms, reports in windows.items()])
    show(("back end", "MFCC", "MRCC"), [(name, *map(cell, pair)) for name, pair in frontends.resolutions().items()])
    noisy = {name: frontends.in_noises(name) for name in frontends.LAG_WINDOWS}
    snrs = ["clean" if snr is None else f"{snr} dB" for snr in frontends.SNRS_DB]
    published = [(f"{name}: paper", *figures) for name, (_, figures) in frontends.LAG_WINDOWS.items()]
    show(
        ("", *snrs),
        published
        + [(f"{name}: {system}", *map(cell, noisy[name][system])) for system in noisy["DDR"] for name in noisy],
    )
    with figure(folder / "frontends.png", 12, 3.6) as made:
        first, *others = made.subplots(1, 3)
        for index, name in enumerate(("fixed", "synchronous")):
            line = draw(first, list(windows), [reports[index] for reports in windows.values()], name)
            first.plot([pair[index] for pair in frontends.WINDOWS.values()], ":", color=line.get_color())
        first.set(xlabel="window (ms)", ylabel="word error (%); dotted: published", title="monophones")
        for axes, system in zip(others, noisy["DDR"], strict=True):
            for name, (_, figures) in frontends.LAG_WINDOWS.items():
                axes.plot(figures, ":", color=draw(axes, snrs, noisy[name][system], name).get_color())
            axes.set(xlabel="signal-to-noise ratio", title=system, ylim=(0, 100))
        for axes in (first, *others):
            axes.legend()
            axes.grid(alpha=0.3)


if __name__ == "__main__":
    pictures = Path(sys.argv[1] if len(sys.argv) > 1 else "docs")
    first_paper(pictures)
    front_end_papers(pictures)
