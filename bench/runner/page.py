"""Writes the tables of docs/performance.md from the runs in bench/saved.

With --filter it prints the C++ rows that the page needs, and with --check it changes nothing.
"""

import json
import re
import sys
from pathlib import Path

from report import figure

SAVED = Path(__file__).parents[1] / "saved"
PAGE = Path(__file__).parents[2] / "docs" / "performance.md"

# Each row is a text for the page, and the end of a saved row's title. {} is the widest back end.
TABLES = {
    "main": {
        "`exact` vs. your own polynomial": "{}: exact vs. a polynomial by hand",
        "the same from memory": "{}: exact from memory vs. a polynomial by hand",
        "`fast` vs. your own short polynomial": "{}: fast vs. a polynomial by hand",
        "`fast` from memory vs. the same": "{}: fast from memory vs. a polynomial by hand",
        "`c2` vs. the same": "{}: c2 vs. a polynomial by hand",
        "`exact` vs. the series": "{}, double: exact vs. the series with SLEEF",
        "the same in float": "{}, float: exact vs. the series with SLEEF",
        "`fast` vs. the series, cut to the same accuracy": (
            "{}, double: fast vs. the shortened series with SLEEF"
        ),
        "`c2` vs. its own formula": "{}, double: c2 vs. its formula with SLEEF",
        "`upper_limit` vs. Newton's method on the series": (
            "{}, double: upper_limit vs. Newton's method on the series"
        ),
        "`exact`, 2²⁰ pairs on all threads, vs. the series": (
            "double: exact vs. its formula with SLEEF and OpenMP"
        ),
        "`fast`, 2²⁵ pairs on two threads, vs. only subtracting them": (
            "{}, double: fast vs. the speed of memory"
        ),
        "`c2` on an array of pairs vs. two arrays": (
            "{}, double: c2 from an array of pairs vs. two arrays"
        ),
        "a scalar call vs. the series with libm": "call of exact vs. its formula with libm",
    },
    "periodic": {
        "a smooth fit vs. `exact`": "{}, smooth: integral vs. our exact for cos(cos x)",
        "its antiderivative vs. `exact`": "{}, smooth: antiderivative vs. our exact for cos(cos x)",
        "its inverse from 0 vs. `exact`": "{}, smooth: inverse from 0 vs. our exact for cos(cos x)",
        "a kinked fit vs. `exact`": "{}, kinked: integral vs. our exact for cos(cos x)",
        "a smooth fit vs. your own cubic table": "{}, smooth: integral vs. a cubic table by hand",
        "the same as a scalar call": "smooth: a scalar integral vs. a table by hand",
        "a smooth fit vs. its Fourier series": (
            "{}, smooth: integral vs. its Fourier series with SLEEF"
        ),
        "96 even lines vs. your own table": "{}, even lines: integral vs. a table by hand",
        "100 uneven steps vs. a table with `std::upper_bound`": (
            "{}, steps: integral vs. a cumulative table with upper_bound"
        ),
        "a random one of 10,000 tables vs. your own": "{}: 10,000 even tables vs. by hand",
        "a route search with a `PeriodicArray` vs. your own": (
            "a route search with PeriodicArray vs. by hand"
        ),
        "making a fit vs. 20,000 calls of f": "a fit (smooth) vs. 20,000 calls of f",
        "making a table of 100 rows vs. your own": "making a table of 100 rows vs. by hand",
        "making a row of 10,000 tables vs. your own": "making a row of those tables vs. by hand",
        "Python: a fit vs. SciPy's `CubicSpline`": "Periodic: integrals vs. a CubicSpline",
        "Python: its inverse vs. `NumericalInversePolynomial`": (
            "Periodic: inverse vs. NumericalInversePolynomial"
        ),
        "Python: rebinning 270 channels vs. `CubicSpline`": (
            "Periodic: 270 channels vs. a CubicSpline"
        ),
        "the same vs. a C loop on GSL": "Periodic: 270 channels vs. a C loop on GSL",
    },
    "families": {
        "composites for 100 antennas vs. Gauss-Legendre": "antennas vs. Gauss-Legendre with SLEEF",
        "their expectations, normal with 10°, vs. QAG": "normal, a deviation of 10°, vs. QAG",
        "Python: the same vs. a NumPy rule": "100 expectations vs. a NumPy trapezoid rule",
        "Python: a correlation matrix of 100 vs. a NumPy rule": (
            "line of 100 vs. a NumPy trapezoid rule"
        ),
        "Python: von Mises `cdf` vs. SciPy": "von Mises cdf vs. SciPy",
        "`rsample` vs. PyTorch's `sample`": "1,000,000: rsample vs. PyTorch's sample",
        "the reference vs. QAG": "The reference: gauss vs. QAG",
    },
    "slowest": {
        "a batch of 1 vs. a scalar call": "a batch of 1 with exact vs. one scalar call of exact",
        "`fast` on a table of 5 columns vs. two arrays": (
            "{}, double: fast from a table of 5 columns vs. two arrays"
        ),
        "`exact` without FMA vs. the series with libm": (
            "scalar, double: exact vs. a loop with libm"
        ),
        "a `Periodic` of 2²² steps vs. `exact`": (
            "{}, 2^22 steps: integral vs. our exact for cos(cos x)"
        ),
        "a table at x = 1e300 vs. `exact`": (
            "{}, steps, at 1e300: integral vs. our exact for cos(cos x)"
        ),
        "a narrow normal expectation at the largest depth": (
            "normal with a large carrier: depth 100000, 0.003"
        ),
        "a Laplace correlation matrix of 1,000, with both spreads, vs. `memset`": (
            "line of 1,000, both spreads, laplace"
        ),
        "a small mixture's `log_prob` and gradient in float32 vs. PyTorch's": (
            "512 rows: a mixture's log_prob and backward, float32, vs. PyTorch's"
        ),
    },
}


def saved_rows() -> dict[str, list[str]]:
    """Maps each title to our time, the peer's and the ratio, as they are printed."""
    run = json.loads((SAVED / "cpp.json").read_text())
    keys = ("nanoseconds", "peer_nanoseconds", "ratio")
    rows = {
        row["name"].replace(run["backend"], "{}"): [
            figure(row[key]) if row[key] else "" for key in keys
        ]
        for row in run["rows"]
    }
    for name in ("python.md", "torch.md"):
        for line in (SAVED / name).read_text().splitlines()[2:]:
            title, *cells = (cell.strip() for cell in line.strip("|").split("|"))
            rows[title] = cells
    return rows


def cells_of(ending: str) -> list[str]:
    (cells,) = (cells for title, cells in saved_rows().items() if title.endswith(ending))
    return cells


def block(name: str) -> str:
    if name == "machine":
        about = "The figures are from coscos {version}, built by {compiler}, on an {processor}"
        about += " with {threads} threads. Its widest back end is `{backend}`."
        return about.format(**json.loads((SAVED / "cpp.json").read_text()))
    lines = [" | ".join([text, *cells_of(ending)]) for text, ending in TABLES[name].items()]
    return "\n".join(
        ["| case | ours, ns | peer, ns | ratio |", "|---|---|---|---|"]
        + [f"| {line} |" for line in lines]
    )


def rendered(page: str) -> str:
    return re.sub(
        r"(<!--(\w+)-->\n\n).*?(\n\n<!--end-->)",
        lambda found: found[1] + block(found[2]) + found[3],
        page,
        flags=re.DOTALL,
    )


if __name__ == "__main__":
    if sys.argv[1:] == ["--filter"]:
        endings = (re.escape(ending) for table in TABLES.values() for ending in table.values())
        print("|".join(ending.replace(r"\{\}", r"(avx\d+|neon)") + "$" for ending in endings))
    elif sys.argv[1:] != ["--check"]:
        PAGE.write_text(rendered(PAGE.read_text()))
    elif rendered(PAGE.read_text()) != PAGE.read_text():
        sys.exit(f"{PAGE.name} does not show the saved runs; run bench/runner/page.py")
