"""Proves a bound in ULP for `integrate`, by covering all finite limits with cases and boxes."""

import heapq
from collections.abc import Iterator
from itertools import count

from flint import arb

from proof import reduction
from proof.balls import lowest_power, upper_float
from proof.errors import MARGIN, Box, Case, Errors, last_rounding
from proof.graph import require
from proof.methods import J0
from proof.model import Kernel

PERIODS = 2  # Boxes cover |n| up to this. Wider intervals need only one coarse bound.
ROOTS = (Box(1, 1, 1), Box(1, -1, 1))
SMALLEST_RADIUS = 2.0**-11
SPLITS = 20_000  # The search tightens its bound for this long, and further only to reach the claim.


def least_coarse_width(errors: Errors) -> arb:
    return (PERIODS + 1) * arb.pi() - 2 * (errors.last.reach + MARGIN)


def cases_of(errors: Errors) -> Iterator[Case]:
    kernel, both = errors.kernel, (True, True)
    yield from (Case(None, reduced) for reduced in ((False, False), both))
    for binade in reduction.far_binades(kernel, narrow=True):
        if not errors.spacing(binade) > kernel.narrow_limit:
            yield Case(None, both, binade)
    for n in range(-PERIODS, PERIODS + 1):
        unreduced = [(False, False)] if n == 0 else [(False, True), (True, False)]
        yield from (Case(n, reduced) for reduced in (both, *unreduced))
        for binade in reduction.far_binades(kernel, narrow=False):
            if not errors.spacing(binade) > least_coarse_width(errors):
                yield Case(n, both, binade)


def bound_on_boxes(errors: Errors, claim: float) -> tuple[float, str]:
    """Splits the worst box again and again. Returns the largest bound left, and its place."""
    heap: list[tuple[float, int, Box, Case]] = []
    serial = count()

    def push(box: Box, case: Case) -> None:
        heapq.heappush(heap, (-upper_float(errors.bound(box, case)), next(serial), box, case))

    for case in cases_of(errors):
        for box in ROOTS:
            push(box, case)
    splits = 0
    while True:
        negated, _, box, case = heapq.heappop(heap)
        if box.radius <= SMALLEST_RADIUS or splits >= SPLITS * (1 if -negated <= claim else 10):
            kind = "narrow" if case.n is None else f"wide with n = {case.n}"
            far = f", limits near {case.far.start:g}" if case.far else ""
            return -negated, f"{kind}{far}, at a = {box.a:.3f} and b = {box.b:.3f}"
        for quarter in box.quarters():
            push(quarter, case)
        splits += 1


def coarse_bound(errors: Errors) -> float:
    """Covers the intervals that span more periods, where the linear part J0 w dominates."""
    kernel, boxes = errors.kernel, list(ROOTS)
    for _ in range(5):
        boxes = [quarter for box in boxes for quarter in box.quarters()]
    rounding = periodic = steepest = arb(0)  # of P(b) - P(a), its size, and the size of P'
    for box in boxes:
        if arb(box.a - box.radius) > errors.last.reach + MARGIN:
            continue
        view = errors.view(box)
        rounding = rounding.max(
            errors.periodic_rounding(view, Case(0, (True, True))) + abs(view.fit_gap)
        )
        periodic = periodic.max(abs((view.b - view.a) * view.slope.value) + MARGIN)
        steepest = steepest.max(abs(view.slope.value) + MARGIN)

    def from_width(least_width: arb, error: arb, width_is_exact: bool) -> arb:
        """The bound falls as `top` grows, so the smallest one counts."""
        top = 2 * lowest_power(J0 * least_width - periodic)
        widest = (top + periodic) / J0
        require(widest < 2 * top, "the width is rounded by at most one ULP")
        spread = (error + abs(errors.j0_error) * widest) / top + (
            0 if width_is_exact else kernel.j0
        )
        return last_rounding(arb(0), spread, True)

    least = least_coarse_width(errors)
    bounds = [from_width(least, rounding, False)]
    for binade in reduction.far_binades(kernel, narrow=False):
        apart = arb(binade.start) * (reduction.OVERLAP - 1)
        require(apart > (PERIODS + 2) * arb.pi(), "close limits share a binade")
        error = rounding + 2 * steepest * binade.total_error
        # If both limits are in the binade, the width is exact. Otherwise it is large.
        bounds.append(from_width(least.max(errors.spacing(binade)), error, True))
        bounds.append(from_width(apart, error, False))
    # Past periodic_limit, or if the width overflows, the result leaves the periodic part out.
    bounds.append(from_width(kernel.periodic_limit * kernel.u, periodic / kernel.u, False))
    return max(map(upper_float, bounds))


def prove(kernel: Kernel, claim: float) -> tuple[float, str]:
    """Returns the bound that is proved, which may be above the claim, and where it is reached."""
    reduction.require_all_passes(kernel, len(kernel.paths) - 2)
    errors = Errors(kernel)
    return max(bound_on_boxes(errors, claim), (coarse_bound(errors), "very wide intervals"))
