"""Computes the right values in tests/data with mpmath, from the inputs in each row.

To add a case, append a row that has only its inputs. Without --write, this only checks the files.
"""

import argparse
import csv
import sys
from collections.abc import Callable
from pathlib import Path

from mpmath import mp

from definitions import METHODS, Real

DATA = Path(__file__).parents[1] / "tests" / "data"
Row = dict[str, str]
Values = dict[str, Real]


def numbers(row: Row, names: str) -> list[Real]:
    """An input means the double that is nearest to its text."""
    return [mp.mpf(float(row[name])) for name in names.split()]


def bessel_terms(z: Real) -> dict[int, Real]:
    """J_n(z) for all the orders that matter, by the recurrence down from two of mpmath's values."""
    if z == 0:
        return {0: mp.one}
    top = int(abs(z) + 30 * mp.cbrt(abs(z)) + 40)
    terms = {n: mp.besselj(n, z, maxprec=10**5) for n in (top, top - 1)}
    for n in range(top - 1, 0, -1):
        terms[n - 1] = 2 * n / z * terms[n] - terms[n + 1]
    return terms | {-n: (-1) ** n * value for n, value in terms.items()}


def wave_mean(density: str, centre: Real, deviation: Real, rate: Real) -> Real:
    """The expectation of exp(i rate X)."""
    x = rate * deviation
    damping: dict[str, Callable[[], Real]] = {
        "normal": lambda: mp.exp(-x * x / 2),
        "laplace": lambda: 1 / (1 + x * x / 2),
        "uniform": lambda: mp.sinc(mp.sqrt(3) * x),
    }
    return damping[density]() * mp.expj(rate * centre)


def jacobi_anger(row: Row, of_wave: Callable[[Real], Real]) -> Real:
    """Applies a linear functional to a composite, given its value for each exp(i rate x)."""
    a, z, m, q, nu, phi = numbers(row, "amplitude depth frequency phase carrier offset")
    q += mp.pi / 2 if row["inner"] == "cos" else 0
    terms = (j * mp.expj(n * q) * of_wave(n * m + nu) for n, j in bessel_terms(z).items())
    return a * mp.expj(phi) * mp.fsum(terms)


def integrals(row: Row) -> Values:
    lower, upper = numbers(row, "lower upper")
    with mp.workdps(800):  # The paper's forms cancel near multiples of pi.
        return {name: method(upper) - method(lower) for name, method in METHODS.items()}


def composites(row: Row) -> Values:
    lower, upper = numbers(row, "lower upper")
    centre, half = (lower + upper) / 2, (upper - lower) / 2
    value = jacobi_anger(row, lambda rate: 2 * half * mp.expj(rate * centre) * mp.sinc(rate * half))
    if row["outer"] == "expi":
        return {"real": value.real, "imag": value.imag}
    return {"real": value.real if row["outer"] == "cos" else value.imag, "imag": mp.zero}


def expectations(row: Row) -> Values:
    centre, deviation = numbers(row, "centre deviation")
    value = jacobi_anger(row, lambda rate: wave_mean(row["density"], centre, deviation, rate))
    return {"real": value.real, "imag": value.imag}


def correlations(row: Row) -> Values:
    """The phase a sin X cos Y + b sin Y is a sum of three sines: of X + Y, X - Y and Y."""
    h, columns, v, rows = numbers(row, "column_spacing columns_apart row_spacing rows_apart")
    across, upward = bessel_terms(mp.pi * h * columns), bessel_terms(2 * mp.pi * v * rows)
    reach = 2 * max(across) + max(upward)

    def harmonics(angle: str) -> dict[int, Real]:
        spread = numbers(row, f"{angle} {angle}_deviation")
        return {
            n: wave_mean(row["density"], spread[0], spread[1], n) for n in range(-reach, reach + 1)
        }

    x, y = harmonics("azimuth"), harmonics("elevation")
    differences = range(-2 * max(across), 2 * max(across) + 1)
    in_y = {d: mp.fdot((j, y[d + r]) for r, j in upward.items()) for d in differences}
    value = mp.fsum(
        j * mp.fdot((k, x[p + q] * in_y[p - q]) for q, k in across.items())
        for p, j in across.items()
    )
    return {"real": mp.re(value), "imag": mp.im(value)}


def smaller_tail(x: Real, kappa: Real, weight: Callable[[Real], Real]) -> Real:
    """The integral of weight times the von Mises density, from |x| to pi."""
    x, scale = abs(x), 1 / (1 + kappa * abs(mp.sin(x)) + mp.sqrt(kappa))
    cuts = [x, *(x + scale * 2**k for k in range(9) if x + scale * 2**k < mp.pi), mp.pi]
    relative = mp.quad(lambda t: weight(t) * mp.exp(kappa * (mp.cos(t) - mp.cos(x))), cuts)
    return relative * von_mises_density(x, kappa)


def von_mises_density(x: Real, kappa: Real) -> Real:
    return mp.exp(kappa * mp.cos(x)) / (2 * mp.pi * mp.besseli(0, kappa))


def vonmises(row: Row) -> Values:
    x, kappa = numbers(row, "x kappa")
    tail = smaller_tail(x, kappa, lambda _: 1)
    cdf, sf, log = (tail, 1 - tail, mp.log(tail)) if x < 0 else (1 - tail, tail, mp.log1p(-tail))
    return {"cdf": cdf, "sf": sf, "logcdf": log, "pdf": von_mises_density(x, kappa)}


def vonmises_gradients(row: Row) -> Values:
    x, kappa = numbers(row, "x kappa")
    resultant = mp.besseli(1, kappa) / mp.besseli(0, kappa)
    slope = smaller_tail(x, kappa, lambda t: mp.cos(t) - resultant)
    return {"smaller_tail": smaller_tail(x, kappa, lambda _: 1), "dcdf_dkappa": -mp.sign(x) * slope}


TABLES = [integrals, composites, expectations, correlations, vonmises, vonmises_gradients]


def update(path: Path, compute: Callable[[Row], Values], write: bool) -> int:
    """Returns the number of cells that were missing or wrong."""
    rows, wrong = list(csv.DictReader(path.read_text().splitlines())), 0
    for line, row in enumerate(rows, 2):
        for name, right in compute(row).items():
            # A composite that is 0 by symmetry leaves the rounding of its terms.
            floor = "1e-40" if name in ("real", "imag") else "1e-330"
            if row[name] and abs(mp.mpf(row[name]) - right) <= 1e-18 * abs(right) + mp.mpf(floor):
                continue
            print(f"{path.name}, line {line}: {name} is {mp.nstr(right, 22)}, not {row[name]}")
            row[name], wrong = mp.nstr(right, 22), wrong + 1
    if write and wrong:
        lines = [list(rows[0]), *(list(row.values()) for row in rows)]
        path.write_text("".join(",".join(cells) + "\n" for cells in lines))
    return wrong


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/reference-values", description=__doc__)
    parser.add_argument("--write", action="store_true", help="fill in or correct the values")
    parser.add_argument("--folder", type=Path, default=DATA, help="where the tables are")
    arguments = parser.parse_args()
    mp.dps = 60
    paths = {arguments.folder / f"{table.__name__}.csv": table for table in TABLES}
    found = {path: table for path, table in paths.items() if path.exists()}
    if not found:
        parser.error(f"{arguments.folder} holds none of the tables")
    wrong = sum(update(path, table, arguments.write) for path, table in found.items())
    print(f"{wrong} values in {len(found)} tables were missing or wrong.")
    return 1 if wrong and not arguments.write else 0


if __name__ == "__main__":
    sys.exit(main())
