"""The three methods in ball arithmetic, as power series of their periodic parts P = F - J0 x."""

from functools import cache
from typing import Any

from flint import acb, arb, arb_poly, arb_series, ctx

from proof.balls import between, within

ctx.prec = 256
ctx.cap = 160

TERMS = 140
REACH = 2  # The series are used for |x| <= REACH.
CIRCLE = 4  # Cauchy's estimate on this circle bounds the terms that are left out.

ONE = arb(1)
J0 = ONE.bessel_j(0)
KA = 2 * (ONE.cos() - J0) / (ONE.cos() - ONE.sin())
KB = (1 - J0) / (1 - ONE.sin())


def paper_numerator(method: str, x: Any) -> Any:
    """sin x times the periodic part of C1 or C2, for a complex ball or a power series."""
    ripple = (KA - KB) / 2 if method == "c2" else arb(0)
    return ((2 * x).cos() * ripple + (KA + KB) / 2) * (x.cos() * ONE.sin() - x.cos().sin())


def size_on_circle(method: str) -> arb:
    """Bounds |P| on the circle. P is entire, since its numerator vanishes where sin x does."""
    largest = arb(0)
    for i in range(1024):
        z = CIRCLE * acb(between(i / 512, (i + 1) / 512)).exp_pi_i()
        if method == "exact":
            largest = largest.max(CIRCLE * (z.cos().cos() - J0).abs_upper())
        else:
            largest = largest.max((paper_numerator(method, z) / z.sin()).abs_upper())
    return largest


@cache
def periodic_part(method: str) -> tuple[arb_poly, arb]:
    """Returns the Taylor polynomial of P, and a ball for the remainder of both P and P'."""
    x = arb_series([0, 1])
    if method == "exact":
        series = (x.cos().cos() - J0).integral()
    else:
        # Both vanish at 0, so we divide each by x first.
        top, bottom = (
            arb_series(each.coeffs()[1:], TERMS + 2)
            for each in (paper_numerator(method, x), x.sin())
        )
        series = top / bottom
    # Term n of P' is at most n M ratio^n. With ratio = 1/2, these add up to at most 4 times the
    # first.
    remainder = 4 * TERMS * size_on_circle(method) * (arb(REACH) / CIRCLE) ** TERMS
    return arb_poly(series.coeffs()[:TERMS]), within(remainder)


class Difference:
    """Encloses a polynomial minus a method's periodic part, on an interval within +-REACH."""

    def __init__(self, polynomial: arb_poly, method: str) -> None:
        series, self.remainder = periodic_part(method)
        self.polynomial = polynomial - series

    def on(self, middle: float, radius: float) -> tuple[arb, arb]:
        """Returns the difference and its derivative.

        The terms cancel to 16 digits, so we first expand the polynomial around the middle.
        """
        if abs(middle) + radius > REACH:
            return arb("nan"), arb("nan")
        local = self.polynomial(arb_poly([middle, 1]))
        offset = within(radius)
        return local(offset) + self.remainder, local.derivative()(offset) + self.remainder
