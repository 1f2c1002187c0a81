"""Proves the figures that `error_bound` returns: how far a method is from the true integral.

A method's error E = F - F_exact is odd and has period pi. So the worst interval has an error of
2 max |E|, where the maximum is over [0, pi/2].
"""

from flint import arb

from proof.graph import require
from proof.methods import Difference, periodic_part

CELLS = 10_000


def largest_errors(difference: Difference, reach: float, remainder: arb) -> tuple[arb, arb, arb]:
    """Returns a value that max |E| reaches on [0, reach], a bound on it, and a bound on |E'|."""
    radius = reach / (2 * CELLS) * (1 + 2.0**-30)
    at_least = at_most = steepest = arb(0)
    for i in range(CELLS):
        middle = (i + 0.5) * reach / CELLS
        value, derivative = difference.on(middle, radius)
        at_least = at_least.max(
            abs(difference.polynomial(middle) + difference.remainder + remainder).lower()
        )
        at_most = at_most.max(abs(value + remainder).upper())
        steepest = steepest.max(abs(derivative + remainder).upper())
    return at_least, at_most, steepest


def prove_closed_form(method: str, claim: float) -> str:
    series, remainder = periodic_part(method)
    at_least, at_most, _ = largest_errors(Difference(series, "exact"), 1.571, remainder)
    require(2 * at_most < claim, f"{method} is within {claim}")
    require(claim < 2 * at_least * 1.00001, f"{claim} is a tight bound for {method}")
    return f"{method}: error_bound = {claim} is proved; the worst error is {float(2 * at_most):.6e}"
