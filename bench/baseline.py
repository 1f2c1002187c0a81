"""Saves a run as JSON, and compares a later run with it.

Only ratios to the peer are compared, because times differ between machines.
"""

import json
import math
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from comparisons import title
from program import BenchmarkError
from report import Result, figure, print_cells, print_header

FORMAT = 1


class Baseline(NamedTuple):
    context: dict[str, str]
    ratios: dict[str, float]  # by the title of the row


def save(path: Path, context: dict[str, str], results: Sequence[Result]) -> None:
    rows = [
        {
            "name": title(result.row),
            "benchmark": result.row.ours,
            "nanoseconds": result.ours,
            "peer_nanoseconds": result.peer,
            "ratio": result.ratio,
        }
        for result in results
    ]
    text = json.dumps({"format": FORMAT, **context, "rows": rows}, indent=1) + "\n"
    if path.exists() and not path.is_file():  # such as /dev/stdout
        path.write_text(text)
        return
    # An earlier file of that name stays whole if the write fails.
    draft = path.resolve().with_name(path.name + ".part")
    try:
        draft.write_text(text)
        draft.replace(path.resolve())
    finally:
        draft.unlink(missing_ok=True)


def load(path: Path) -> Baseline:
    try:
        saved = json.loads(path.read_bytes())  # This detects UTF-16 and a byte order mark.
        if saved["format"] != FORMAT:
            raise BenchmarkError(
                f"{path} has format {saved['format']}; this version reads {FORMAT}"
            )
        ratios = {row["name"]: row["ratio"] for row in saved["rows"] if row["ratio"] is not None}
        for name, ratio in ratios.items():
            if not 0 < ratio < math.inf:
                raise ValueError(f'the ratio of "{name}" is {ratio}')
        keys = ("version", "compiler", "processor", "backend")
        return Baseline({key: saved[key] for key in keys}, ratios)
    except (ValueError, KeyError, TypeError) as error:
        cause = f"it has no field {error}" if isinstance(error, KeyError) else str(error)
        raise BenchmarkError(f"{path} is not a run that --json saved: {cause}") from None


def compare(
    baseline: Baseline, context: dict[str, str], results: Sequence[Result], threshold: float
) -> bool:
    """Prints the comparison, and returns whether no ratio fell by more than the threshold."""
    print("\n### Against the baseline\n")
    for key, before in baseline.context.items():
        if before != context[key]:
            print(f"The baseline's {key} was {before}; now it is {context[key]}.\n")
    print_header("case", "baseline", "now", "change", "")
    compared = fallen = 0
    for result in results:
        saved = baseline.ratios.get(title(result.row))
        if saved is None or result.ratio is None:
            continue
        change = result.ratio / saved - 1
        compared += 1
        fallen += change < -threshold
        verdict = "REGRESSION" if change < -threshold else ""
        print_cells(
            title(result.row), figure(saved), figure(result.ratio), f"{change:+.0%}", verdict
        )
    print(f"\n{fallen} of {compared} ratios fell by more than {100 * threshold:g}%.")
    if compared < len(baseline.ratios):
        print(f"{len(baseline.ratios) - compared} rows of the baseline did not run here.")
    return fallen == 0
