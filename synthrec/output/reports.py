"""The reports of `eval` and `bench` as text."""

from collections.abc import Sequence
from typing import Any

from synthrec.files.text import printable
from synthrec.output.table import table

MOST_CONFUSIONS = 15
MOST_SPEAKERS = 30


def percent(rate: float | None, interval: Sequence[float] | None) -> str:
    return (
        "-"
        if rate is None or interval is None
        else f"{100 * rate:.1f}% ({100 * interval[0]:.1f} to {100 * interval[1]:.1f})"
    )


def _slots_text(report: dict[str, Any]) -> str:
    rows = [(printable(name), *row.values()) for name, row in report["by_slot"].items()]
    share = percent(report["understood"], report["understood_interval"])
    return f"understood: {share} of {report['utterances']} utterances\n\n" + table(
        ("slot", "labelled", "right", "extra"), rows
    )


def score_text(report: dict[str, Any]) -> str:
    return "\n\n".join(
        part(report) for key, part in (("wer", _words_text), ("understood", _slots_text)) if key in report
    )


def _words_text(report: dict[str, Any]) -> str:
    speakers = sorted(report["by_speaker"].items(), key=lambda item: -(item[1]["wer"] or 0))
    groups = [("all", report), *((f"sex {sex}", row) for sex, row in report["by_sex"].items())]
    groups += [(f"speaker {name}", row) for name, row in speakers[:MOST_SPEAKERS]]
    rows = [
        (
            printable(name),
            row["utterances"],
            row["words"],
            percent(row["wer"], row["wer_interval"]),
            percent(row["ser"], row["ser_interval"]),
        )
        for name, row in groups
    ]
    parts = [table(("", "utterances", "words", "word error (95% interval)", "sentence error"), rows)]
    if len(speakers) > MOST_SPEAKERS:
        parts.append(f"The worst {MOST_SPEAKERS} of {len(speakers)} speakers are shown; --format jsonl gives all.")
    parts.append("{substitutions} substitutions, {deletions} deletions, {insertions} insertions".format(**report))
    if confusions := report["confusions"][:MOST_CONFUSIONS]:
        pairs = [(printable(row["said"]) or "-", printable(row["heard"]) or "-", row["count"]) for row in confusions]
        parts.append(table(("said", "heard", "count"), pairs))
    return "\n\n".join(parts)


def swept_values(row: dict[str, Any]) -> dict[str, str]:
    """What sets a row of a sweep apart. A vocabulary may have had to be larger than was asked."""
    if "changes" not in row:
        return {"beam": f"{row['beam']:g}"}
    return {key: str(row["vocabulary"] if key == "words" else value) for key, value in row["changes"].items()}


def bench_text(report: dict[str, Any]) -> str:
    total = sum(report["stage_seconds"].values())
    stages = [
        (name, f"{1000 * seconds:.1f}", f"{seconds / total:.0%}") for name, seconds in report["stage_seconds"].items()
    ]
    sweep = [
        (
            *swept_values(row).values(),
            f"{row['times_real_time']:.0f}",
            f"{row['active_states']:.0f}",
            percent(row["wer"], row["wer_interval"]),
        )
        for row in report["sweep"]
    ]
    summary = (
        "{audio} audio: {utterances} utterances, {audio_seconds:.1f} s\n"
        "network: {states} states, {arcs} arcs, {prototypes} prototypes, {voices} voices; "
        "compiled in {compile_seconds:.2f} s\n"
        "real-time factor: {real_time_factor:.5f} ({times_real_time:.0f} times real time, one thread)\n"
        "active states: {active_states:.0f} a frame; {state_updates_per_second:,.0f} state updates a second"
    )
    errors = f"word error against {report['errors_against']}"
    header = (*swept_values(report["sweep"][0]), "times real time", "active states", errors)
    return "\n\n".join((summary.format(**report), table(("stage", "ms", "share"), stages), table(header, sweep)))
