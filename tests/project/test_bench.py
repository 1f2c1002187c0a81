"""scripts/bench, driven by a stand-in for the C++ program whose times the tests choose."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
TIMES = {
    "integrate/avx2/double/exact/coscos": 2,
    "integrate/avx2/double/exact/peer": 8,
    "integrate/avx2/double/c2/coscos": 2,
    "integrate/avx2/double/c2/peer": 10,
    "matrices/line of 4/normal": 100,
    "matrices/line of 4/laplace": 200,
    "matrices/line of 4/memset": 20,
    "matrices/line of 4/zeros": 10,
    "size/4/real_time": 3,
}
C2 = "integrate/avx2/double/c2/coscos"
FORMAT_1 = ROOT / "tests/data/baseline_format_1.json"
PROGRAM = """
import json, re, sys
times = {times}
flags = dict(flag.removeprefix("--benchmark_").partition("=")[::2] for flag in sys.argv[1:])
if "--help" in flags:
    print("--benchmark_min_time=`<integer>x` OR `<float>s`")
elif "list_tests" in flags:
    print(*times, sep="\\n")
else:
    assert flags["min_time"].endswith("s")
    with open("passes", "a") as passes:
        is_noisy = passes.tell() < {noisy_passes}
        passes.write(".")
    runs = [dict(run_name=name, run_type="iteration",
                 items_per_second=1e9 / time / (2 if is_noisy and "coscos" in name else 1))
            for name, time in times.items() if re.search(flags["filter"], name)]
    context = dict(coscos_version="9.9", coscos_compiler="GNU 1", coscos_backend="{backend}",
                   coscos_threads="{threads}", date="")
    json.dump(dict(benchmarks=runs, context=context), open(flags["out"], "w"))
"""


@pytest.fixture
def bench(tmp_path):
    def run(*arguments, times=TIMES, backend="avx2", threads=2, noisy_passes=0):
        (tmp_path / "passes").write_text("")
        text = PROGRAM.format(
            times=times, backend=backend, threads=threads, noisy_passes=noisy_passes
        )
        program = tmp_path / "program"
        # A shebang line cannot hold a path with a space.
        words = shlex.join([sys.executable, "-Sc", text])
        program.write_text(f'#!/bin/sh\nexec {words} "$@"\n')
        program.chmod(0o755)
        command = [
            sys.executable,
            ROOT / "bench/runner/ratios.py",
            program,
            "--repetitions=1",
            *arguments,
        ]
        return subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False)

    return run


def test_a_filter_gives_its_rows_with_their_peers(bench):
    table = bench("--filter", "c2").stdout
    assert "| avx2, double: c2 vs. its formula with SLEEF | 2.0 | 10 | 5.0 |" in table
    assert "exact" not in table


@pytest.mark.parametrize("pattern", ["laplace", "4/memset", "line of 4, laplace"])
def test_a_filter_may_take_part_of_a_table(bench, pattern):
    assert "200 ns, 0.050x |" in bench("--filter", pattern).stdout


def test_a_saved_run_records_where_it_ran(bench, tmp_path):
    assert bench("--json", "run.json").returncode == 0
    saved = json.loads((tmp_path / "run.json").read_text())
    assert (saved["version"], saved["compiler"], saved["backend"]) == ("9.9", "GNU 1", "avx2")
    assert saved["processor"]
    ratios = [row["ratio"] for row in saved["rows"] if "by hand" not in row["name"]]
    assert ratios == pytest.approx([5, 4, None, 0.1, 0.05])


@pytest.mark.parametrize(
    ("ours", "peer", "flags", "code"),
    [
        (20, 100, [], 0),  # a machine that is ten times slower
        (2.6, 10, [], 0),
        (2.8, 10, [], 1),
        (2.8, 10, ["--threshold", "30"], 0),
        (2.6, 10, ["--threshold", "20%"], 1),
        (2.6, 10, ["--threshold", "0.2"], 1),
    ],
)
def test_only_a_fallen_ratio_fails_against_a_baseline_of_format_1(bench, ours, peer, flags, code):
    times = TIMES | {C2: ours, "integrate/avx2/double/c2/peer": peer}
    done = bench("--baseline", FORMAT_1, "--filter", "avx2", *flags, times=times)
    assert done.returncode == code
    assert ("REGRESSION" in done.stdout) == (code == 1)


def test_format_1_tells_apart_the_rows_of_one_benchmark(bench, tmp_path):
    times = TIMES | {"integrate/avx2/double/fast/coscos": 1, "integrate/avx2/double/fast/peer": 7}
    saved = json.loads(FORMAT_1.read_text())
    saved["rows"] = [
        {
            "name": f"fast vs. {peer}",
            "benchmark": "integrate/avx2/double/fast/coscos",
            "ratio": ratio,
        }
        for peer, ratio in {"our exact": 2, "C2 with SLEEF": 10, "the shortened series": 7}.items()
    ]
    (tmp_path / "old.json").write_text(json.dumps(saved))
    assert bench("--baseline", "old.json", times=times).stdout.count("+0%") == 3


@pytest.fixture
def saved(bench, tmp_path):
    bench("--filter", "^integrate", "--json", "saved.json")
    return tmp_path / "saved.json"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"times": TIMES | {C2: 2.6}}, "-23% | REGRESSION"),
        ({"backend": "scalar"}, "backend was avx2; now it is scalar. That fails"),
        ({"threads": 1}, "threads was 2; now it is 1. That fails"),
        ({"times": {name: t for name, t in TIMES.items() if name != C2}}, "MISSING"),
    ],
)
def test_the_gate_fails_and_says_why_and_keeps_its_baseline(bench, saved, change, message):
    before = saved.read_text()
    done = bench("--baseline", saved, "--json", "saved.json", **change)
    assert done.returncode == 1
    assert message in done.stdout
    assert saved.read_text() == before


def test_a_suspect_row_is_measured_again(bench, saved):
    assert bench("--baseline", saved, noisy_passes=7).returncode == 0


def test_a_reworded_row_is_still_checked(bench, saved):
    saved.write_text(saved.read_text().replace(" vs. ", " beside "))
    assert bench("--baseline", saved).returncode == 0
    assert "REGRESSION" in bench("--baseline", saved, times=TIMES | {C2: 3}).stdout


def test_another_processor_may_have_another_back_end(bench, saved):
    saved.write_text(json.dumps(json.loads(saved.read_text()) | {"model": "0/0"}))
    done = bench("--baseline", saved, backend="avx512")
    assert done.returncode == 0
    assert "is from another processor" in done.stdout


def test_strided_rows_see_the_whole_library_slow_down(bench):
    times = {f"strided/avx2/double/c2/{last}": 2 for last in ("arrays", "pairs", "peer")}
    bench("--json", "saved.json", times=times)
    slower = {name: 2 if "peer" in name else 3 for name in times}
    assert bench("--baseline", "saved.json", times=slower).returncode == 1


def test_two_saved_runs_are_compared_without_running(bench, saved):
    bench("--filter", "^integrate", "--json", "slower.json", times=TIMES | {C2: 2.6})
    assert bench("--compare", "slower.json", saved, times={}).returncode == 0
    assert bench("--compare", saved, "slower.json", times={}).returncode == 1
    assert bench("--compare", FORMAT_1, saved, "--filter", "avx2", times={}).returncode == 0


@pytest.mark.parametrize(
    ("arguments", "preset"),
    [
        (["--main-job"], "bench-core"),
        (["--baseline", FORMAT_1], "bench-core"),
        (["--filter", "^integrate/avx2"], "bench-core"),
        (["--filter", "^integrate/avx2|antenna"], "bench"),
        ([], "bench"),
    ],
)
def test_only_the_families_that_may_run_are_built(arguments, preset):
    command = [sys.executable, ROOT / "bench/runner/options.py", *arguments]
    assert subprocess.check_output(command, text=True).strip() == preset


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--filter", "nonsense"], 'nothing matches "nonsense"'),
        (["--filter", "("], "not a regular expression"),
        (["--json", "missing/run.json"], "cannot be written"),
        (["--baseline", "missing.json"], "missing.json"),
        (["--baseline", "program"], "not a run that --json saved"),
        (["--baseline", FORMAT_1, "--filter", "size"], "no row"),
        (["--threshold", "10"], "needs --baseline"),
        (["--repetitions", "0"], "1 or more"),
    ],
)
def test_bad_usage_is_named_and_exits_with_2(bench, arguments, message):
    done = bench(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
