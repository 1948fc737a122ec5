"""Pictures. Figures are made without pyplot, so no display is needed."""

import itertools
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from synthrec.files.places import whole
from synthrec.files.text import printable
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.library.types import Library
from synthrec.model.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.output.explanation import Account, Loss
from synthrec.output.libraries import prototype_levels
from synthrec.output.reports import swept_values

_STYLE: Any = {"text.parse_math": False, "font.size": 9, "svg.fonttype": "none"}  # a word may hold a $
_COLOURS = ("tab:blue", "tab:red")
_LEVELS_DB = (-55, 0)


@contextmanager
def figure(path: Path, width: float, height: float) -> Iterator[Figure]:
    with matplotlib.rc_context(_STYLE):
        made = Figure((width, height), layout="constrained")
        yield made
        with whole(path) as draft:
            made.savefig(draft, format=path.suffix[1:].lower(), dpi=100)


def _spectrogram(axes: Any, levels_db: np.ndarray, edges_s: np.ndarray, centres_hz: np.ndarray, title: str) -> Any:
    extent = (edges_s[0], edges_s[-1], -0.5, len(centres_hz) - 0.5)
    image = axes.imshow(
        levels_db.T,
        origin="lower",
        aspect="auto",
        extent=extent,
        cmap="Greys",
        interpolation="nearest",
        clim=_LEVELS_DB,
    )
    ticks = (250, 500, 1000, 2000, 4000)
    axes.set_yticks(np.interp(ticks, centres_hz, range(len(centres_hz))), [str(tick) for tick in ticks])
    axes.set_ylabel("Hz")
    axes.set_title(printable(title), loc="left", fontsize=10)
    return image


def _labels(axes: Any, above: Any, account: Account, edges_s: np.ndarray, colour: str, lost: Sequence[Loss]) -> None:
    for word, phonemes in account.words:
        for row, spans in ((0, [(word, phonemes[0][1], phonemes[-1][2])]), (1, phonemes)):
            for name, start, end in spans:
                marked = row and any((loss.start, loss.end) == (start, end) for loss in lost)
                box = (edges_s[start], edges_s[end] - edges_s[start])
                axes.broken_barh(
                    [box], (row, 1), facecolor="gold" if marked else "white", edgecolor=colour, linewidth=0.8
                )
                axes.text(
                    box[0] + box[1] / 2, row + 0.45, printable(name), ha="center", va="center", fontsize=(11, 8)[row]
                )
                above.axvline(box[0], color=colour, linewidth=0.5, alpha=0.5)
    axes.set(ylim=(-0.05, 2.05), yticks=[0.5, 1.5], yticklabels=["words", "phonemes"], frame_on=False)
    axes.tick_params(length=0)


def plot_explanation(
    path: Path,
    title: str,
    accounts: Sequence[Account],
    lost: Sequence[Loss],
    edges_s: np.ndarray,
    centres_hz: np.ndarray,
) -> None:
    """After Blomberg's figure 6. `edges_s` bounds the frames; the winner is the first account."""
    heights = [2, *[2, 0.7] * len(accounts), 1.3, 1.3]
    with figure(path, float(np.clip(4.5 * (edges_s[-1] - edges_s[0]), 9, 40)), sum(heights) + 0.5) as made:
        top, *middle, distance, tracks = made.subplots(len(heights), sharex=True, height_ratios=heights)
        image = _spectrogram(top, accounts[0].levels_db, edges_s, centres_hz, f"Input: {title}")
        made.colorbar(image, ax=top, label="dB", pad=0.01, aspect=10)
        times = (edges_s[:-1] + edges_s[1:]) / 2
        for index, (account, colour) in enumerate(zip(accounts, _COLOURS, strict=False)):
            picture, labels = middle[2 * index : 2 * index + 2]
            _spectrogram(
                picture, account.prototypes_db, edges_s, centres_hz, f"Prototypes, {account.title}: {account.text}"
            )
            _labels(labels, picture, account, edges_s, colour, lost if index else ())
            distance.plot(times, account.scores.costs, color=colour, linewidth=1, label=account.title)
        for loss in lost:
            distance.axvspan(edges_s[loss.start], edges_s[loss.end], color="gold", alpha=0.4, linewidth=0)
        for coefficient, name, colour in (
            (LEVEL, "voiced level", "black"),
            (BALANCE, "balance", "tab:green"),
            (UNVOICED, "unvoiced level", "tab:purple"),
        ):
            tracks.plot(times, accounts[0].scores.adaptation[:, coefficient], color=colour, linewidth=1, label=name)
        distance.set_ylabel("local distance")
        tracks.set(ylabel="adaptation (dB)", xlabel="seconds", xlim=edges_s[[0, -1]])
        for axes in (distance, tracks):
            axes.legend(loc="lower left", bbox_to_anchor=(0, 0.97), ncols=3, frameon=False, borderpad=0)
            axes.grid(alpha=0.3)


def draw_vowels(axes: Any, library: Library) -> None:
    for name, parts in library.phonemes.items():
        segments = [library.segments[part] for part in parts]
        if all(segment.manner == "vowel" for segment in segments):
            first, last = ((segment.formants_hz[1], segment.formants_hz[0]) for segment in (segments[0], segments[-1]))
            axes.plot(*zip(first, last, strict=True), "o", color=_COLOURS[len(parts) > 1], markevery=[0])
            if len(parts) > 1:
                axes.annotate("", last, first, arrowprops={"arrowstyle": "->", "color": _COLOURS[1], "alpha": 0.6})
            ipa = (library.data.phonemes or {})[name].ipa
            axes.annotate(f"{name} [{ipa}]" if ipa else name, first, (5, 5), textcoords="offset points", fontsize=10)
    axes.margins(0.08)
    axes.set(
        xlabel="F2 (Hz)",
        ylabel="F1 (Hz)",
        title=f"Vowels of {printable(library.name)}",
        xlim=axes.get_xlim()[::-1],
        ylim=axes.get_ylim()[::-1],
    )
    axes.grid(alpha=0.3)


def plot_vowels(path: Path, library: Library) -> None:
    with figure(path, 8, 6.5) as made:
        draw_vowels(made.subplots(), library)


def plot_prototypes(path: Path, library: Library, names: Sequence[str]) -> None:
    levels = prototype_levels(library)
    centres = BarkFrontend().centres_hz
    with figure(path, 8, 4.5) as made:
        axes = made.subplots()
        for name in names:
            (line,) = axes.plot(levels[name], "o-", label=name)
            if library.segments[name].has_formants:
                for hz in library.segments[name].formants_hz[:3]:
                    axes.axvline(np.interp(hz, centres, range(len(centres))), color=line.get_color(), linestyle=":")
        axes.set_xticks(range(0, len(centres), 2), [f"{hz:.0f}" for hz in centres[::2]])
        axes.set(
            xlabel="channel centre (Hz); dotted lines are F1 to F3",
            ylabel="dB",
            title=f"Prototype spectrum in {printable(library.name)}",
        )
        axes.legend()


def plot_sweep(path: Path, sweep: Sequence[dict[str, Any]], title: str) -> None:
    """A line joins the points that differ only in the last key, and has its own colour."""
    with figure(path, 8, 4.5) as made:
        axes = made.subplots()
        markers = itertools.cycle("osD^vP*X")
        top = 0.0
        for number, (_, group) in enumerate(itertools.groupby(sweep, lambda row: [*swept_values(row).values()][:-1])):
            rows = list(group)
            colour = f"C{number % 10}"
            points = [(row["times_real_time"], 100 * (row["wer"] or 0)) for row in rows]
            axes.plot(*zip(*points, strict=True), color=colour, alpha=0.4, zorder=1)
            for row, (speed, error) in zip(rows, points, strict=True):
                low, high = 100 * np.array(row["wer_interval"] or (error / 100,) * 2)
                axes.vlines(speed, low, high, color=colour, linewidth=1)
                label = ", ".join(f"{key} {value}" for key, value in swept_values(row).items())
                axes.scatter(speed, error, color=colour, marker=next(markers), label=printable(label))
                top = max(top, high, error)
        made.legend(loc="outside right upper", fontsize="small")  # points may lie too close for labels beside them
        axes.margins(0.12)
        axes.set(xlabel="times real time", ylabel="word error (%), with its 95% interval", title=printable(title))
        axes.set(xlim=(0, None), ylim=(0, 1.1 * top + 1))
        axes.grid(alpha=0.3)
