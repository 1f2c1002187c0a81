"""Bounds the error of `integrate` in ULP, for one box of limits and one kind of interval.

The reduced limits are a and b, and the width is w = b - a + n pi. Every bound here is symmetric, so
the boxes need to cover only a >= |b|, with both signs of w. Errors are in units of u. If the
integral has a size in [top / 2, top), one ULP is u top.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from flint import arb

from proof import reduction
from proof.balls import floor_power, lowest_power, upper_float, within
from proof.graph import require
from proof.methods import J0, Difference
from proof.model import Kernel
from proof.slope import Slope, analyse, polynomial_of

# A box is widened by this much, so that it holds the computed limits as well as the true ones.
MARGIN = 2.0**-16
UNBOUNDED = arb("inf")


class Box(NamedTuple):
    """The square of side 2 radius around the point (a, b)."""

    a: float
    b: float
    radius: float

    def quarters(self) -> Iterator["Box"]:
        r = self.radius / 2
        boxes = (Box(self.a + i * r, self.b + j * r, r) for i in (-1, 1) for j in (-1, 1))
        return (box for box in boxes if box.a + 2 * r >= abs(box.b))


class Case(NamedTuple):
    """A kind of interval."""

    n: int | None  # It is None for a narrow interval, whose limits share one multiple of pi.
    reduced: tuple[
        bool, bool
    ]  # whether a multiple of pi other than 0 was subtracted from each limit
    far: reduction.Binade | None = None  # set if the limits went through the loop of the far path


class View(NamedTuple):
    """What is known for all the points of one box."""

    a: arb
    b: arb
    slope: Slope
    fit_gap: arb  # the polynomial's error at b, minus its error at a
    fit_mean: arb  # the mean error of the polynomial's derivative between a and b


def last_rounding(bias: arb, spread: arb, reaches_top: bool) -> arb:
    """Adds the last rounding to an error of bias +- spread ULP, where positive is away from zero.

    It is half an ULP, unless the error carries the result into the next binade, whose ULP is
    double.
    """
    return (bias + spread + (1 if reaches_top else 0.5)).max(spread - bias + 0.5)


def subtraction_rounding(difference: arb, smaller_size: float) -> float:
    """The difference is exact if it is below twice the binade of the smaller operand."""
    return 0.0 if abs(difference) < 2 * smaller_size else floor_power(difference)


class Errors:
    def __init__(self, kernel: Kernel) -> None:
        self.kernel = kernel
        self.last = reduction.last_reduction(kernel)
        self.j0_error = (kernel.j0 - J0) / kernel.u
        self.fit = cache(Difference(polynomial_of(kernel), kernel.method).on)
        self.view = cache(self.find_view)

    def find_view(self, box: Box) -> View:
        radius, u = box.radius + MARGIN, self.kernel.u
        a, b = box.a + within(radius), box.b + within(radius)
        gap = (self.fit(box.b, radius)[0] - self.fit(box.a, radius)[0]) / u
        # The mean is a value of the derivative, and also the gap over the distance.
        mean = self.fit((box.a + box.b) / 2, abs(box.a - box.b) / 2 + radius)[1] / u
        if (quotient := gap / (b - a)).is_finite() and not mean.rad() < quotient.rad():
            mean = quotient
        return View(a, b, analyse(self.kernel, a, b), gap, mean)

    def limit_error(self, x: arb, far: reduction.Binade | None, narrow_width: arb) -> arb:
        """Bounds the error of a limit that was reduced to x."""
        error = floor_power(x) + self.last.drift
        if far:
            # If the loop's result is x itself, the last reduction is exact and that rounding is the
            # one above. Otherwise the loop's result is x + j pi, and it was rounded too.
            size = far.first_pass.size + narrow_width
            require(size < self.kernel.near_limit, "limits so close need only one pass")
            most = int(upper_float(size / arb.pi())) + 1
            results = (abs(x + j * arb.pi()) for j in range(-most, most + 1) if j != 0)
            roundings = (floor_power(r.min(size)) for r in results if not r > size)
            error += far.first_pass.error + max(roundings, default=0)
        require(error * self.kernel.u < MARGIN, "a box holds the true limit and the computed one")
        return error

    def limit_errors(self, view: View, case: Case) -> list[arb]:
        ends = zip((view.a, view.b), case.reduced, strict=True)
        width = abs(view.b - view.a) if case.n is None else arb(0)
        return [self.limit_error(x, case.far, width) if reduced else arb(0) for x, reduced in ends]

    def width_rounding(self, view: View, case: Case, width: arb) -> float:
        """A limit that was reduced has a size of at least 1."""
        if case.far:
            return subtraction_rounding(width, case.far.start)
        ends = zip((view.a, view.b), case.reduced, strict=True)
        return subtraction_rounding(width, min(1 if r else lowest_power(x) for x, r in ends))

    def spacing(self, far: reduction.Binade) -> arb:
        """The distance between two limits of that binade is a multiple of this."""
        return 2 * far.start * self.kernel.u

    def bound(self, box: Box, case: Case) -> arb:
        """Returns 0 if no interval of this kind has its reduced limits in the box."""
        a, b = (x + within(box.radius + MARGIN) for x in (box.a, box.b))
        width = abs(b - a + (case.n or 0) * arb.pi())
        limit = self.kernel.narrow_limit + within(MARGIN)
        if case.far:
            steps = width / self.spacing(case.far)
            if steps < 1 or not steps.contains_integer():
                return arb(0)
        if case.n is None:
            is_empty = width > limit or abs(a + b) / 2 > self.last.reach
            return arb(0) if is_empty else self.narrow(self.view(box), case)
        is_empty = width < limit or a > self.last.reach
        return arb(0) if is_empty else self.wide(self.view(box), case, case.n)

    def narrow(self, view: View, case: Case) -> arb:
        """The result is width (j0 + slope), so each error is a multiple of the width.

        The width may have any mantissa. The worst is an integral just below `top`, and we assume
        it.
        """
        slope = view.slope
        mean = J0 + slope.value + within(MARGIN)
        if not (mean > 0.5 and view.fit_mean.is_finite()):
            return UNBOUNDED
        error_a, error_b = self.limit_errors(view, case)
        spread = (slope.rounding + abs(slope.by_a) * error_a + abs(slope.by_b) * error_b) / mean

        # Since the mean is above 1/2, the width is below 2 top, and is rounded by at most one ULP.
        if self.width_rounding(view, case, view.b - view.a):
            spread += mean
        product = floor_power(slope.value / mean * (1 + MARGIN))
        # Only two tiny limits have so small a width that width * slope underflows.
        underflows = not any(case.reduced) and view.a.contains(0) and view.b.contains(0)
        spread += max(product, 0.5) if underflows else product + MARGIN
        bias = (self.j0_error + view.fit_mean) / mean
        return last_rounding(bias + within(MARGIN) * bias, spread * (1 + MARGIN), True)

    def periodic_rounding(self, view: View, case: Case) -> arb:
        """Bounds the error of step * slope for a wide interval, apart from that of the fit."""
        slope, step = view.slope, view.b - view.a
        error_a, error_b = self.limit_errors(view, case)
        step_rounding = subtraction_rounding(step, min(lowest_power(view.a), lowest_power(view.b)))
        return (
            abs(step * slope.by_a - slope.value) * error_a
            + abs(step * slope.by_b + slope.value) * error_b
            + abs(slope.value) * step_rounding
            + abs(step) * slope.rounding
            + floor_power(step * slope.value * (1 + MARGIN))
            + MARGIN
        )

    def wide(self, view: View, case: Case, n: int) -> arb:
        step = view.b - view.a
        width = step + n * arb.pi()
        integral = step * (J0 + view.slope.value) + n * arb.pi() * J0 + within(MARGIN)
        if integral.contains(0) or not view.fit_gap.is_finite():
            return UNBOUNDED
        top = 2 * lowest_power(integral)
        bias = (self.j0_error * width + view.fit_gap) * (1 if integral > 0 else -1)
        spread = self.periodic_rounding(view, case)
        spread += arb(self.kernel.j0) * self.width_rounding(view, case, width)
        return last_rounding(bias / top, spread / top, not abs(integral) < top)
