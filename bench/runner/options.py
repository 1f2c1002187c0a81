"""The options of scripts/bench. As a program, it prints the CMake preset that they need."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path

import baseline
from comparisons import CORE, MAIN_JOB
from program import BenchmarkError

ABOUT = """Runs the C++ benchmarks, and prints each speed as a ratio to its peer's. The exit code
is 1 if a comparison with a baseline fails, and 2 for bad usage or a failed run."""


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


def parse(words: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=ABOUT)
    add = parser.add_argument
    add("--main-job", action="store_true", help="build only cos(cos x), and run its large batches")
    add("--filter", type=expression, metavar="REGEX", help="run the rows whose names hold a match")
    add("--list", action="store_true", help="print the rows and their benchmarks, and run nothing")
    add("--repetitions", type=count, metavar="N", help="passes over each row (default 4 to 16)")
    add("--json", type=destination, metavar="FILE", help="save the run")
    add("--baseline", type=Path, metavar="FILE", help="run the rows of a saved run, and compare")
    add("--compare", type=Path, nargs=2, metavar=("OLD", "NEW"), help="compare two saved runs")
    add("--threshold", type=fraction, metavar="PERCENT", help="the fall to allow (default 13%%)")
    arguments = parser.parse_args(words)
    if arguments.compare and (arguments.baseline or arguments.json or arguments.list):
        parser.error("--compare runs nothing, so it takes no --baseline, --json or --list")
    if arguments.threshold is not None and not (arguments.baseline or arguments.compare):
        parser.error("--threshold needs --baseline or --compare")
    if arguments.main_job and not (arguments.filter or arguments.baseline):
        arguments.filter = re.compile(MAIN_JOB)
    return arguments


def preset(arguments: argparse.Namespace) -> str:
    """The other families take most of the time to build, so they are left out if possible."""
    if arguments.compare:
        return "none"
    if arguments.filter:
        pattern = arguments.filter.pattern
        only_core = re.match(rf"\^{CORE}[^|]*$", pattern) is not None
    else:
        rows = baseline.load(arguments.baseline).rows if arguments.baseline else None
        only_core = rows is not None and all(re.match(CORE, row.ours) for row in rows)
    return "bench-core" if arguments.main_job or only_core else "bench"


if __name__ == "__main__":
    try:
        print(preset(parse(sys.argv[1:])))
    except (BenchmarkError, OSError) as error:
        print(f"scripts/bench: {error}", file=sys.stderr)
        sys.exit(2)
