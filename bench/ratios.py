"""Runs the C++ benchmarks, and prints each speed as a ratio to its peer's.

The exit code is 1 if a ratio fell against the baseline, and 2 for bad usage or a failed run.
"""

import argparse
import os
import re
import sys
from pathlib import Path

import baseline
from comparisons import Row, rows_of, select, title
from program import BenchmarkError, list_benchmarks, measure
from report import Result, print_tables


def expression(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text, re.IGNORECASE)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"{text} is not a regular expression: {error}") from None


def fraction(text: str) -> float:
    """Reads 25%, 25 and 0.25 alike."""
    value = float(text.removesuffix("%"))
    value /= 100 if text.endswith("%") or value >= 1 else 1
    if not 0 <= value < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a percentage from 0 to below 100")
    return value


def count(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not 1 or more")
    return int(text)


def destination(text: str) -> Path:
    """Refuses a file that cannot be written before the run, which may take many minutes."""
    path = Path(text)
    if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
        raise argparse.ArgumentTypeError(f"{text} cannot be written")
    return path


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    add = parser.add_argument
    add("program", type=Path, help=argparse.SUPPRESS)
    add("--filter", type=expression, metavar="REGEX", help="run the rows whose names hold a match")
    add("--list", action="store_true", help="print the rows and their benchmarks, and run nothing")
    add("--repetitions", type=count, default=9, metavar="N", help="of each benchmark (default 9)")
    add("--json", type=destination, metavar="FILE", help="save the run")
    add("--baseline", type=Path, metavar="FILE", help="run the rows of a saved run, and compare")
    add("--threshold", type=fraction, metavar="PERCENT", help="the fall to allow (default 25%%)")
    arguments = parser.parse_args()
    if arguments.threshold is not None and arguments.baseline is None:
        parser.error("--threshold needs --baseline")
    return arguments


def chosen_rows(arguments: argparse.Namespace, saved: baseline.Baseline | None) -> list[Row]:
    rows = list(rows_of(list_benchmarks(arguments.program)))
    if arguments.filter:
        rows = select(rows, arguments.filter)
        if not rows:
            pattern = arguments.filter.pattern
            raise BenchmarkError(f'nothing matches "{pattern}" here; --list prints the names')
    if saved:
        shared = [row for row in rows if row.peers and title(row) in saved.ratios]
        if not shared:
            raise BenchmarkError(f"no row of {arguments.baseline} is among those that can run")
        return rows if arguments.filter else shared
    return rows


def main(arguments: argparse.Namespace) -> int:
    saved = baseline.load(arguments.baseline) if arguments.baseline else None
    rows = chosen_rows(arguments, saved)
    if arguments.list:
        print(*(f"{row.ours}\t{title(row)}" for row in rows), sep="\n")
        return 0

    names = {name for row in rows for name in (row.ours, *row.peers)}
    print(f"Running {len(names)} benchmarks, {arguments.repetitions} times each.", file=sys.stderr)
    times, context = measure(arguments.program, names, arguments.repetitions)
    results = [
        Result(row, times[row.ours], min((times[peer] for peer in row.peers), default=None))
        for row in rows
    ]
    print("coscos {version}, built with {compiler}, on {processor} ({backend})".format(**context))
    print_tables(results)
    if arguments.json:
        baseline.save(arguments.json, context, results)
    threshold = 0.25 if arguments.threshold is None else arguments.threshold
    return 0 if not saved or baseline.compare(saved, context, results, threshold) else 1


if __name__ == "__main__":
    try:
        sys.exit(main(parse_arguments()))
    except (BenchmarkError, OSError) as error:
        print(f"scripts/bench: {error}", file=sys.stderr)
        sys.exit(2)
