"""Runs the C++ benchmark program, which is built on Google Benchmark."""

import json
import platform
import re
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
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


def processor() -> dict[str, str]:
    """A virtual machine may give different processors one name, so `model` has their numbers."""
    about = Path("/proc/cpuinfo")
    fields = dict(re.findall(r"^(.+?)\s*: (.*)", about.read_text() if about.exists() else "", re.M))
    numbers = (fields.get(key) for key in ("cpu family", "model", "CPU implementer", "CPU part"))
    return {
        "processor": fields.get("model name") or platform.processor() or platform.machine(),
        "model": "/".join(filter(None, numbers)),
    }


@cache
def time_unit(program: Path) -> str:
    """Google Benchmark wants a unit from version 1.8 on, and refuses one before that."""
    return "s" if "<float>s" in output_of(program, "--help") else ""


def measure(program: Path, names: Iterable[str], rounds: int, seconds: float = 0.001) -> Run:
    """Times each benchmark by its fastest round, since other load only ever adds time.

    The rounds are short and shuffled, so that a quiet moment of the machine serves all alike.
    """
    alternatives = "|".join(re.sub(r"[.+^()]", r"\\\g<0>", name) for name in sorted(set(names)))
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder, "results.json")
        options = {
            "filter": f"^({alternatives})({WALL_CLOCK})?$",
            "repetitions": rounds,
            "enable_random_interleaving": "true",
            "min_time": f"{seconds}{time_unit(program)}",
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
        key.removeprefix("coscos_"): value
        for key, value in report["context"].items()
        if key.startswith("coscos_") or key == "date"
    }
    return Run({name: min(values) for name, values in times.items()}, context | processor())
