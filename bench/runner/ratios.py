"""The work of scripts/bench. Usage: ratios.py PROGRAM [OPTION...]; options.py lists those."""

import argparse
import sys
from pathlib import Path

import baseline
import gate
import options
from baseline import Saved
from comparisons import Row, rows_of, select, title
from program import BenchmarkError, list_benchmarks
from report import print_tables
from timing import Timing, add_passes

# Every later run is compared with a saved one, so that gets more passes.
PASSES, PASSES_TO_COMPARE, PASSES_TO_SAVE = 4, 8, 16
# A row that has fallen gets up to this many further passes. Noise fades with them, and a real
# regression stays.
PASSES_FOR_A_SUSPECT = 20


def load_baseline(path: Path, arguments: argparse.Namespace) -> Saved:
    saved = baseline.load(path)
    if arguments.filter:
        search = arguments.filter.search
        rows = [row for row in saved.rows if any(map(search, (row.title, row.ours, *row.peers)))]
        saved = saved._replace(rows=rows)
    if not saved.rows:
        raise BenchmarkError(f"no row of {path} is chosen and has a peer, so nothing is checked")
    return saved


def chosen_rows(program: Path, arguments: argparse.Namespace, saved: Saved | None) -> list[Row]:
    available = list(rows_of(list_benchmarks(program)))
    chosen = [] if saved else available
    if arguments.filter:
        chosen = select(available, arguments.filter)
        if not chosen and not saved:
            pattern = arguments.filter.pattern
            raise BenchmarkError(f'nothing matches "{pattern}" here; --list prints the names')
    for old in saved.rows if saved else ():
        chosen += [row for row in available if old.is_row(row.ours, row.peers)][:1]
    if not chosen:
        raise BenchmarkError(f"no row of {arguments.baseline} is among those that can run")
    return [row for row in available if row in chosen]


def threshold_of(arguments: argparse.Namespace, before: Saved, now: Saved) -> float:
    given: float | None = arguments.threshold
    return gate.default_threshold(before, now) if given is None else given


def run(program: Path, arguments: argparse.Namespace) -> bool:
    saved = load_baseline(arguments.baseline, arguments) if arguments.baseline else None
    rows = chosen_rows(program, arguments, saved)
    if arguments.list:
        print(*(f"{row.ours}\t{title(row)}" for row in rows), sep="\n")
        return True

    usual = PASSES_TO_SAVE if arguments.json else PASSES_TO_COMPARE if saved else PASSES
    passes = arguments.repetitions or usual
    print(f"Running {len(rows)} rows, {passes} times each.", file=sys.stderr)
    timings = [Timing(row) for row in rows]
    context = add_passes(program, timings, passes)

    def now() -> Saved:
        return baseline.from_json(baseline.as_json(context, [each.result() for each in timings]))

    for _ in range(PASSES_FOR_A_SUSPECT):
        if saved is None or gate.changed_setup(saved, now()):
            break
        # The best times of a row that is only near the threshold may still part further.
        near = gate.fallen(saved, now(), threshold_of(arguments, saved, now()) / 2)
        suspects = {(row.ours, row.peers) for row in near}
        add_passes(program, [t for t in timings if (t.row.ours, t.row.peers) in suspects], 1)

    results = [each.result() for each in timings]
    print("coscos {version}, built with {compiler}, on {processor} ({backend})".format(**context))
    print_tables(results)
    passed = saved is None or gate.passes(saved, now(), threshold_of(arguments, saved, now()))
    if arguments.json:
        if not passed and arguments.json.exists() and arguments.json.samefile(arguments.baseline):
            print(f"{arguments.json} is unchanged, so that the next run fails too.")
        else:
            baseline.save(arguments.json, baseline.as_json(context, results))
    return passed


def main(program: Path, arguments: argparse.Namespace) -> bool:
    if not arguments.compare:
        return run(program, arguments)
    before, now = (
        load_baseline(arguments.compare[0], arguments),
        baseline.load(arguments.compare[1]),
    )
    return gate.passes(before, now, threshold_of(arguments, before, now))


if __name__ == "__main__":
    try:
        sys.exit(0 if main(Path(sys.argv[1]), options.parse(sys.argv[2:])) else 1)
    except (BenchmarkError, OSError) as error:
        print(f"scripts/bench: {error}", file=sys.stderr)
        sys.exit(2)
