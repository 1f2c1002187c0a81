"""Prints include/coscos/kernel/tables.hpp. CI fails if the two differ."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from mpmath import mp

from definitions import J0, METHODS, Real

# Half a period, half the widest narrow interval, and the slack of a rounded multiple of pi.
REACH = mp.pi / 2 + mp.mpf("0.275")
NODES = 48


@dataclass(frozen=True)
class Format:
    name: str
    bits: int
    terms: int
    suffix: str

    def round(self, value: Real) -> Real:
        with mp.workprec(self.bits):
            return +value

    def literal(self, value: Real) -> str:
        mantissa, exponent = float(self.round(value)).hex().split("p")
        return f"{mantissa.rstrip('0').rstrip('.')}p{exponent}{self.suffix}"

    def rows(self, values: Sequence[Real], indent: int) -> str:
        return wrap([self.literal(value) for value in values], indent)


FLOAT = Format("float", 24, 10, "F")
DOUBLE = Format("double", 53, 18, "")


def wrap(cells: Sequence[str], indent: int) -> str:
    rows = (cells[i : i + 3] for i in range(0, len(cells), 3))
    return "\n".join(" " * indent + ", ".join(row) + "," for row in rows)


def fit(
    target: Callable[[Real], Real],
    basis: Callable[[int, Real], Real],
    reach: Real,
    terms: int,
    form: Format,
) -> list[Real]:
    """Least squares on Chebyshev nodes, which is close to minimax.

    Coefficients are rounded one at a time, so that the later ones make up for the earlier.
    """
    nodes = [reach * mp.cos(mp.pi * (2 * j + 1) / (4 * NODES)) for j in range(NODES)]
    residual = mp.matrix([target(x) for x in nodes])
    columns = mp.matrix([[basis(i, x) for i in range(terms)] for x in nodes])
    coefficients = []
    for i in range(terms):
        rest = columns[:, i:]
        coefficients.append(form.round(mp.lu_solve(rest.T * rest, rest.T * residual)[0]))
        residual -= columns[:, i] * coefficients[-1]
    return coefficients


def fit_method(antiderivative: Callable[[Real], Real], form: Format) -> list[Real]:
    """Q with F(r) = J0 r + r Q(r^2). Fits F', whose error narrow intervals see."""

    def slope_of_term(i: int, r: Real) -> Real:
        return (2 * i + 1) * r ** (2 * i)

    return fit(lambda r: mp.diff(antiderivative, r) - J0, slope_of_term, REACH, form.terms, form)


def method_tables(form: Format) -> str:
    constants = {
        "j0": J0,
        "pi_high": +mp.pi,
        "pi_low": mp.pi - form.round(+mp.pi),
        "inverse_pi": 1 / mp.pi,
    }
    lines = ["template <>", f"struct Tables<{form.name}> {{"]
    lines += [
        f"  static constexpr {form.name} {name} = {form.literal(value)};"
        for name, value in constants.items()
    ]
    for name, antiderivative in METHODS.items():
        lines += [
            "",
            f"  COSCOS_INLINE static constexpr Polynomial<{form.name}, {form.terms}> {name}() {{",
            "    return {{",
            form.rows(fit_method(antiderivative, form), 8),
            "    }};",
            "  }",
        ]
    return "\n".join([*lines, "};"])


def inverse_turn_words() -> str:
    count = 20
    with mp.workprec(64 * count + 64):
        bits = int(mp.floor(mp.ldexp(1 / (2 * mp.pi), 64 * (count - 1))))
    return wrap([f"0x{(bits >> 64 * i) % 2**64:016x}" for i in reversed(range(count))], 8)


def turn_tables() -> str:
    turn = 2 * mp.pi
    eighth = mp.one / 8
    sine = fit(lambda t: mp.sin(turn * t) / t, lambda i, t: t ** (2 * i), eighth, 7, DOUBLE)
    cosine = fit(lambda t: mp.cos(turn * t) - 1, lambda i, t: t ** (2 * i + 2), eighth, 7, DOUBLE)
    return f"""\
struct TurnTables {{
  static constexpr double inverse_high = {DOUBLE.literal(1 / turn)};
  static constexpr double inverse_low = {DOUBLE.literal(1 / turn - DOUBLE.round(1 / turn))};

  // sin(2 pi t) / t and cos(2 pi t) in powers of t^2, for |t| <= 1/8.
  COSCOS_INLINE static constexpr Polynomial<double, 7> sine() {{
    return {{{{
{DOUBLE.rows(sine, 8)}
    }}}};
  }}
  COSCOS_INLINE static constexpr Polynomial<double, 8> cosine() {{
    return {{{{
{DOUBLE.rows([mp.one, *cosine], 8)}
    }}}};
  }}

  // The bits of 1 / (2 pi); word 0 is its integer part. Tag keeps one copy per instruction set.
  template <class Tag>
  COSCOS_INLINE static std::uint64_t inverse_word(int index) {{
    static constexpr std::uint64_t words[] = {{
{inverse_turn_words()}
    }};
    return words[index];
  }}
}};"""


def main() -> None:
    print(f"""\
// Written by scripts/generate_tables.py; change that, not this.
// clang-format off
#pragma once

#include <cstdint>

#include "coscos/kernel/polynomial.hpp"

namespace coscos::kernel {{

// For each method, Q in F(r) = J0 r + r Q(r^2), on |r| <= pi/2 + 0.275.
template <class T>
struct Tables;

{method_tables(FLOAT)}

{method_tables(DOUBLE)}

{turn_tables()}

}}  // namespace coscos::kernel""")


if __name__ == "__main__":
    main()
