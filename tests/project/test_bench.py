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
    runs = [dict(run_name=name, run_type="iteration", items_per_second=1e9 / time)
            for name, time in times.items() if re.search(flags["filter"], name)]
    context = dict(coscos_version="9.9", coscos_compiler="GNU 1", coscos_backend="avx2", date="")
    json.dump(dict(benchmarks=runs, context=context), open(flags["out"], "w"))
"""


@pytest.fixture
def bench(tmp_path):
    def run(*arguments, times=TIMES):
        program = tmp_path / "program"
        # A shebang line cannot hold a path with a space.
        words = shlex.join([sys.executable, "-c", PROGRAM.format(times=times)])
        program.write_text(f'#!/bin/sh\nexec {words} "$@"\n')
        program.chmod(0o755)
        command = [sys.executable, ROOT / "bench/ratios.py", program, *arguments]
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
    assert [row["ratio"] for row in saved["rows"]] == pytest.approx([5, 4, None, 0.1, 0.05])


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
    times = TIMES | {"integrate/avx2/double/c2/coscos": ours, "integrate/avx2/double/c2/peer": peer}
    done = bench("--baseline", ROOT / "tests/data/baseline_format_1.json", *flags, times=times)
    assert done.returncode == code
    assert ("REGRESSION" in done.stdout) == (code == 1)
    assert "1 rows of the baseline did not run here" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--filter", "nonsense"], 'nothing matches "nonsense"'),
        (["--filter", "("], "not a regular expression"),
        (["--json", "missing/run.json"], "cannot be written"),
        (["--baseline", "missing.json"], "missing.json"),
        (["--baseline", "program"], "not a run that --json saved"),
        (["--baseline", ROOT / "tests/data/baseline_format_1.json", "--filter", "size"], "no row"),
        (["--threshold", "10"], "needs --baseline"),
        (["--repetitions", "0"], "1 or more"),
    ],
)
def test_bad_usage_is_named_and_exits_with_2(bench, arguments, message):
    done = bench(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
