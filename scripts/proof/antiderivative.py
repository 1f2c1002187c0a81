"""Proves a bound in ULP for `antiderivative`, which is x J0 + r Q(r^2) with r = x - k pi.

Errors are in units of u. Every bound is even in r, so the cells need to cover only r >= 0.
"""

from flint import arb

from proof import reduction
from proof.balls import floor_power, lowest_power, upper_float, within
from proof.errors import MARGIN, last_rounding
from proof.graph import require
from proof.methods import J0, Difference
from proof.model import Kernel
from proof.rounding import odd_polynomial, plain_steps, propagate

CELLS = 1000


def prove(kernel: Kernel) -> float:
    """Returns the bound that is proved for all finite x."""
    u, steps = kernel.u, plain_steps(kernel.quotient)
    fit = Difference(odd_polynomial(kernel.quotient), kernel.method)
    last = reduction.reduction_below(kernel, arb(kernel.point_limit), 0)
    j0_error = abs(kernel.j0 - J0) / u
    first_wrap = 1 / (2 * arb(kernel.inverse_pi))  # Below this size, k is 0 and r is x.

    unreduced = steepest_fit = periodic_error = periodic = arb(0)
    step = upper_float(last.reach + MARGIN) / CELLS
    for i in range(CELLS):
        middle, radius = (i + 0.5) * step, step / 2 + MARGIN
        r = middle + within(radius)
        q = propagate(steps, {"r": r}, u)
        fit_error, fit_slope = (abs(each) / u for each in fit.on(middle, radius))
        require(fit_error.is_finite(), "the reduced point stays in the fitted range")

        if not r > first_wrap:
            # Each error is a multiple of x, and one ULP is more than u times the result. The
            # product r Q may underflow, which adds half an ULP.
            steepest_fit = steepest_fit.max(fit_slope)
            error = j0_error + steepest_fit + q.rounding + abs(q.value)
            unreduced = unreduced.max(error / (J0 + q.value + within(MARGIN)) + 0.5)

        r_error = floor_power(r) + last.drift
        require(r_error * u < MARGIN, "a cell holds the true r and the computed one")
        periodic_error = periodic_error.max(
            fit_error
            + abs(q.value + r * q.by_input["r"]) * r_error
            + abs(r) * q.rounding
            + floor_power(r * q.value)
        )
        periodic = periodic.max(abs(r * q.value) + fit_error * u)

    def from_size(least: arb, error: arb) -> arb:
        """Covers |x| >= least. The bound falls as the result's binade grows."""
        top = 2 * lowest_power(J0 * least - periodic.upper())
        return (error + j0_error * (top + periodic) / J0) / top

    # From point_limit on, the kernel drops the periodic part, which all counts as error.
    spreads = (
        unreduced,
        from_size(first_wrap, periodic_error),
        from_size(arb(kernel.point_limit), periodic / u),
    )
    return max(upper_float(last_rounding(arb(0), spread, True)) for spread in spreads)
