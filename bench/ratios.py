"""Runs the C++ benchmarks once, and prints each rate as a ratio to its peer's.

Repetitions are shuffled, so that a slow minute of the machine falls on both sides alike.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple


class Comparison(NamedTuple):
    label: str
    ours: str
    peer: str  # a prefix: the fastest benchmark under it counts


def in_cache(isa: str) -> list[Comparison]:
    uniform, mixed = f"{isa}/uniform/", f"{isa}/log_uniform/"
    return [
        Comparison(f"{isa}, beside C2 with SLEEF", uniform + "coscos", uniform + "c2_sleef"),
        Comparison(f"{isa}, log-uniform widths", mixed + "coscos", mixed + "c2_sleef"),
        Comparison(f"{isa}, beside the series with SLEEF", uniform + "coscos", uniform + "series"),
    ]


def scattering(density: str, degrees: int) -> Comparison:
    group = f"scattering/{density}/{degrees}/"
    return Comparison(f"{density}, {degrees} degrees, beside QAG", group + "coscos", group + "qag")


COMPARISONS = [
    *in_cache("avx512"),
    *in_cache("avx2"),
    Comparison("2^25 doubles, beside u - l", "memory/double/coscos", "memory/double/subtract"),
    Comparison("2^25 floats, beside u - l", "memory/float/coscos", "memory/float/subtract"),
    Comparison("scalar call, beside C2 with libm", "call/coscos", "call/c2_libm"),
    Comparison("scalar call, beside QAG", "call/coscos", "call/qag"),
    Comparison("scalar call, beside a batch of 1", "call/coscos", "batch/1"),
    Comparison("scalar call, beside a batch of 8", "call/coscos", "batch/8"),
    Comparison("antenna, beside QAG", "antenna/coscos", "antenna/qag"),
    Comparison("antenna, beside SIMD Gauss-Legendre", "antenna/coscos", "antenna/gauss"),
    Comparison("sin(2 sin x), beside QAG", "sinsin/wide/coscos", "sinsin/wide/qag"),
    Comparison("sin(2 sin x), width 0.01", "sinsin/narrow/coscos", "sinsin/narrow/qag"),
    Comparison("depth 100, beside depth 1e5", "cell/0/100/0.5/coscos", "cell/0/100000/0.5/coscos"),
    Comparison("mixed and sorted, beside shuffled", "mixed/periodic/sorted", "mixed/periodic/shuf"),
    Comparison("the same with a carrier", "mixed/carrier/sorted", "mixed/carrier/shuffled"),
    *(scattering(density, size) for density in ("normal", "laplace") for size in (1, 10, 30)),
    Comparison("one expectation, beside a line of 4", "small/expectation", "small/coscos"),
    Comparison("one line of 2,000, 2 threads beside 1", "large/threads/2", "large/threads/1"),
    Comparison("reference, 2 threads beside 1", "reference/threads/2", "reference/threads/1"),
    Comparison("reference, 1 thread beside QAG", "reference/threads/1", "reference/qag"),
    Comparison("reference, beside its Simpson rule", "reference/threads/1", "reference/simpson"),
    Comparison("GPU floats, beside u - l", "gpu/float/coscos", "gpu/float/subtract"),
    Comparison("GPU doubles, beside u - l", "gpu/double/coscos", "gpu/double/subtract"),
    Comparison("GPU from host, beside the CPU", "gpu/host/cuda", "gpu/host/cpu"),
]

# Benchmarks named <group>/<number>, shown as time against that number.
SERIES = {
    "size": "batch size, as a power of 2",
    "depth": "depth, per element",
    "carrier": "with a carrier",
    "normal": "normal, 10 degrees, by depth",
    "laplace": "Laplace, 10 degrees, by depth",
    "width": "width, as a power of 10",
}


def measure(program: Path, pattern: str, repetitions: int, quiet: bool = False) -> dict[str, float]:
    """The median nanoseconds per integral of each benchmark."""
    with tempfile.NamedTemporaryFile("r") as results:
        options = {
            "filter": pattern,
            "repetitions": repetitions,
            "enable_random_interleaving": "true",
            "min_time": 0.1,
            "out": results.name,
        }
        flags = [f"--benchmark_{name}={value}" for name, value in options.items()]
        banner = subprocess.DEVNULL if quiet else None
        subprocess.run([program, *flags], check=True, stdout=subprocess.DEVNULL, stderr=banner)
        runs = json.loads(results.read() or "{}").get("benchmarks", [])
    times = defaultdict(list)
    for run in runs:
        if run.get("error_occurred"):
            raise SystemExit(f"{run['name']}: {run['error_message']}")
        if run["run_type"] == "iteration":
            times[run["run_name"].removesuffix("/real_time")].append(1e9 / run["items_per_second"])
    return {name: statistics.median(values) for name, values in times.items()}


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def print_header() -> None:
    print("| case | ours, ns | peer, ns | ratio |\n|---|---|---|---|")


def print_row(label: str, ours: float, peer: float) -> None:
    print(f"| {label} | {figure(ours)} | {figure(peer)} | {figure(peer / ours)} |")


def fastest(times: dict[str, float], prefix: str) -> float | None:
    return min((time for name, time in times.items() if name.startswith(prefix)), default=None)


def print_cells(times: dict[str, float], carrier: str) -> None:
    """Benchmarks named cell/<carrier>/<depth>/<width>: our time, and the ratio to QAG."""
    cells: dict[float, dict[float, str]] = defaultdict(dict)
    for name, ours in times.items():
        if name.startswith(f"cell/{carrier}/") and name.endswith("/coscos"):
            depth, width = map(float, name.split("/")[2:4])
            if peer := fastest(times, name.removesuffix("coscos") + "qag"):
                cells[depth][width] = f"{figure(ours)} ns, {figure(peer / ours)}x"
    widths = sorted({width for row in cells.values() for width in row})
    if widths:
        print(f"\n| carrier {carrier} |", *(f"width {width:g} |" for width in widths))
        print("|---" * (len(widths) + 1) + "|")
    for depth, row in sorted(cells.items()):
        print(f"| depth {depth:g} |", *(f"{row.get(width, '')} |" for width in widths))


def print_matrices(times: dict[str, float]) -> None:
    """Benchmarks named matrices/<case>/<density>, as multiples of the time of memset."""
    densities = ("normal", "laplace", "uniform")
    groups = sorted(name.removesuffix("memset") for name in times if name.endswith("/memset"))
    if groups:
        print("\n| times memset (of zeros) | memset, ns |", *(f"{name} |" for name in densities))
        print("|---" * (len(densities) + 2) + "|")
    for group in groups:
        memset, zeros = times[group + "memset"], times[group + "zeros"]
        ours = (times[group + density] for density in densities)
        cells = (f"{figure(time / memset)} ({figure(time / zeros)}) |" for time in ours)
        print(f"| {group.split('/')[1]} | {figure(memset)} ({figure(zeros)}) |", *cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--filter", default=".", help="a regular expression over benchmark names")
    parser.add_argument("--repetitions", type=int, default=9)
    arguments = parser.parse_args()
    times = measure(arguments.program, arguments.filter, arguments.repetitions)

    print_header()
    for label, ours, peer in COMPARISONS:
        if ours in times and (theirs := fastest(times, peer)):
            print_row(label, times[ours], theirs)
        elif arguments.filter == ".":
            print(f"| {label} | skipped: not available here | | |")
    for carrier in ("0", "0.3"):
        print_cells(times, carrier)
    print_matrices(times)
    for group, title in SERIES.items():
        points = sorted(
            (float(name.removeprefix(f"{group}/")), time)
            for name, time in times.items()
            if name.startswith(f"{group}/")
        )
        if points:
            print(f"\n| {title} |", *(f"{x:g} |" for x, _ in points))
            print("|---" * (len(points) + 1) + "|")
            print("| ns per integral |", *(f"{figure(time)} |" for _, time in points))


if __name__ == "__main__":
    main()
