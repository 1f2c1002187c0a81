"""Runs the C++ benchmark program, which is built on Google Benchmark."""

import json
import platform
import re
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

WALL_CLOCK = (
    "/real_time"  # Google Benchmark appends this to a name that is timed by the wall clock.
)


class BenchmarkError(Exception):
    """The benchmarks cannot run as asked. The message says why."""


class Run(NamedTuple):
    nanoseconds: dict[str, float]  # the time per result of each benchmark
    context: dict[str, str]


def output_of(program: Path, *flags: str) -> str:
    done = subprocess.run([program, *flags], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise BenchmarkError(f"{program} failed with code {done.returncode}:\n{done.stderr}")
    return done.stdout


def list_benchmarks(program: Path) -> list[str]:
    listed = output_of(program, "--benchmark_list_tests=true").splitlines()
    return [name.removesuffix(WALL_CLOCK) for name in listed]


def processor() -> str:
    about = Path("/proc/cpuinfo")
    name = re.search(r"^model name\s*: (.+)", about.read_text() if about.exists() else "", re.M)
    return name[1] if name else platform.processor() or platform.machine()


def measure(program: Path, names: Iterable[str], repetitions: int) -> Run:
    """Times each benchmark by its fastest repetition, since other load only ever adds time.

    The repetitions are shuffled, so that a slow minute of the machine affects both sides alike.
    """
    # From version 1.8, Google Benchmark warns about a time without a unit. Before, it refuses one.
    unit = "s" if "<float>s" in output_of(program, "--help") else ""
    alternatives = "|".join(re.sub(r"[.+^()]", r"\\\g<0>", name) for name in sorted(set(names)))
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder, "results.json")
        options = {
            "filter": f"^({alternatives})({WALL_CLOCK})?$",
            "repetitions": repetitions,
            "enable_random_interleaving": "true",
            "min_time": f"0.02{unit}",
            "out": results,
        }
        output_of(program, *(f"--benchmark_{name}={value}" for name, value in options.items()))
        report = json.loads(results.read_text())

    times = defaultdict(list)
    for run in report["benchmarks"]:
        if run.get("error_occurred"):
            raise BenchmarkError(f"{run['name']}: {run['error_message']}")
        if run["run_type"] == "iteration":
            times[run["run_name"].removesuffix(WALL_CLOCK)].append(1e9 / run["items_per_second"])
    context = {
        key: report["context"][f"coscos_{key}"] for key in ("version", "compiler", "backend")
    }
    context |= {"processor": processor(), "date": report["context"]["date"]}
    return Run({name: min(values) for name, values in times.items()}, context)
