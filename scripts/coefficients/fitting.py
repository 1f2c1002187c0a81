"""Fitting polynomials, and writing them as C++."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from mpmath import mp

from definitions import Real


@dataclass(frozen=True)
class Format:
    name: str
    bits: int
    suffix: str

    def round(self, value: Real) -> Real:
        with mp.workprec(self.bits):
            return +value

    def literal(self, value: Real) -> str:
        mantissa, exponent = float(self.round(value)).hex().split("p")
        return f"{mantissa.rstrip('0').rstrip('.')}p{exponent}{self.suffix}"

    def constant(self, name: str, value: Real) -> str:
        return f"  static constexpr {self.name} {name} = {self.literal(value)};"

    def polynomial(self, name: str, coefficients: Sequence[Real]) -> str:
        kind = f"Polynomial<{self.name}, {len(coefficients)}>"
        return f"""\
  COSCOS_INLINE static constexpr {kind} {name}() {{
    return {{{{
{wrap([self.literal(value) for value in coefficients], 8)}
    }}}};
  }}"""

    def array(self, name: str, values: Sequence[Real]) -> str:
        """For an index known only at run time. Tag keeps one copy per instruction set."""
        return f"""\
  template <class Tag>
  COSCOS_INLINE static {self.name} {name}(int index) {{
    static constexpr {self.name} values[] = {{
{wrap([self.literal(value) for value in values], 8)}
    }};
    return values[index];
  }}"""


FLOAT = Format("float", 24, "F")
DOUBLE = Format("double", 53, "")


def wrap(cells: Sequence[str], indent: int) -> str:
    rows = (cells[i : i + 3] for i in range(0, len(cells), 3))
    return "\n".join(" " * indent + ", ".join(row) + "," for row in rows)


def header(includes: Sequence[str], body: str, namespace: str = "kernel") -> str:
    lines = "".join(f"#include {name}\n" for name in includes)
    return f"""\
// scripts/generate_coefficients.py writes this file. Do not edit it by hand.
// clang-format off
#pragma once

{lines}
namespace coscos::{namespace} {{

{body}

}}  // namespace coscos::{namespace}
"""


def fit_symmetric(
    target: Callable[[Real], Real],
    basis: Callable[[int, Real], Real],
    reach: Real,
    terms: int,
    form: Format = DOUBLE,
) -> list[Real]:
    """Least squares on the positive Chebyshev nodes of +-reach, which is close to minimax.

    Coefficients are rounded one at a time, so that the later ones make up for the earlier.
    """
    count = 48
    nodes = [reach * mp.cos(mp.pi * (2 * j + 1) / (4 * count)) for j in range(count)]
    residual = mp.matrix([target(x) for x in nodes])
    columns = mp.matrix([[basis(i, x) for i in range(terms)] for x in nodes])
    coefficients = []
    for i in range(terms):
        rest = columns[:, i:]
        coefficients.append(form.round(mp.lu_solve(rest.T * rest, rest.T * residual)[0]))
        residual -= columns[:, i] * coefficients[-1]
    return coefficients


def minimax(
    target: Callable[[Real], Real],
    basis: Callable[[int, Real], Real],
    grid: Sequence[Real],
    terms: int,
) -> list[Real]:
    """The fit with the smallest largest error on a grid, by Remez's single-point exchange."""
    rows = [[basis(i, x) for i in range(terms)] for x in grid]
    values = [target(x) for x in grid]
    reference = [(j + 1) * len(grid) // (terms + 2) for j in range(terms + 1)]
    while True:
        system = mp.matrix([[*rows[k], (-1) ** j] for j, k in enumerate(reference)])
        *coefficients, level = mp.lu_solve(system, mp.matrix([values[k] for k in reference]))
        errors = [v - mp.fdot(row, coefficients) for v, row in zip(values, rows, strict=True)]
        worst = max(range(len(grid)), key=lambda k: abs(errors[k]))
        if abs(errors[worst]) < abs(level) * (1 + mp.mpf("1e-9")):
            return list(coefficients)
        # The worst point joins the reference, and one point leaves so that the signs alternate.
        reference = sorted([*reference, worst])
        place = reference.index(worst)
        neighbours = [j for j in (place - 1, place + 1) if 0 <= j < len(reference)]
        same_sign = [j for j in neighbours if errors[reference[j]] * errors[worst] > 0]
        del reference[same_sign[0] if same_sign else -1 if place == 0 else 0]


def interpolate(
    target: Callable[[Real], Real], low: Real, high: Real, terms: int, tolerance: float
) -> list[Real]:
    """The polynomial through the Chebyshev nodes, checked between them once it is rounded."""

    def at(angle: Real) -> Real:
        return (high + low) / 2 + (high - low) / 2 * mp.cos(angle)

    nodes = [at(mp.pi * (2 * j + 1) / (2 * terms)) for j in range(terms)]
    powers = mp.matrix([[x**i for i in range(terms)] for x in nodes])
    coefficients = [
        DOUBLE.round(c) for c in mp.lu_solve(powers, mp.matrix(list(map(target, nodes))))
    ]
    between = [at(mp.pi * j / terms) for j in range(1, terms)]
    error = max(abs(mp.polyval(coefficients[::-1], x) - target(x)) for x in between)
    if error > tolerance:
        raise ArithmeticError(f"{terms} terms are off by {float(error):.2g}, not {tolerance}")
    return coefficients


def gauss_legendre(size: int) -> tuple[list[Real], list[Real]]:
    """The nodes in (-1, 1), from the largest down, and weights that add up to 1."""
    nodes = [mp.cos(mp.pi * (i + 0.75) / (size + 0.5)) for i in range(size)]
    weights = []
    for i, x in enumerate(nodes):
        for _ in range(8):
            value, before = x, mp.one
            for n in range(1, size):
                value, before = ((2 * n + 1) * x * value - n * before) / (n + 1), value
            slope = size * (x * value - before) / (x * x - 1)
            x -= value / slope
        nodes[i] = x
        weights.append(1 / ((1 - x * x) * slope**2))
    return nodes, weights
