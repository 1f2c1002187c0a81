"""The shape of the functions that the proof assumes, and the check that the real kernel has it.

The model leaves every threshold and constant unknown. Matching it against the recorded operations
fills them in. The polynomials are not modelled at all: the proof analyses their records directly.
"""

from dataclasses import dataclass
from functools import partial
from typing import Any

from flint import arb

from proof.graph import Node, Trace, parse, require, substitute

BITS = {"double": 53, "float": 24}


@dataclass(frozen=True)
class Kernel:
    """`integrate` and `antiderivative` for one method and precision."""

    method: str
    precision: str
    slope: Node
    paths: list[Trace]  # the near path, and then the far path with 0, 1, ... passes of its loop
    quotient: Node  # Q(r^2), where r Q(r^2) is the periodic part of the antiderivative
    antiderivative: Trace
    j0: float
    pi_high: float
    pi_low: float
    inverse_pi: float
    shift: float  # Adding this rounds a number to an integer.
    narrow_limit: float
    near_path_limit: float
    near_limit: float
    periodic_limit: float  # From this size on, the periodic part is left out.
    point_limit: float  # This is the same limit for `antiderivative`.

    @property
    def u(self) -> arb:
        """The unit roundoff. A number in [1, 2) is rounded by at most this much."""
        return arb(2.0 ** -BITS[self.precision])


@dataclass(frozen=True)
class FastKernel:
    """`integrate` and `antiderivative` for the method `fast`."""

    exact: Kernel  # It takes the limits from `limit` on, and has the constants that both use.
    quotient: Node
    paths: list[Trace]
    antiderivative_paths: list[Trace]
    limit: float
    smallest: float  # `antiderivative` gives the points up to this size to the exact method.


def operation(name: str, *arguments: Node) -> Node:
    return Node(name, arguments)


add, sub, mul, fma, fnma, select, less, size_of = (
    partial(operation, name)
    for name in ("add", "sub", "mul", "fma", "fnma", "select", "less", "abs")
)
LOWER, UPPER = (Node("input", label=name) for name in ("lower", "upper"))
ZERO, HALF, INFINITY, NAN = (Node("constant", label=float(x)) for x in ("0", "0.5", "inf", "nan"))


def unknown(name: str) -> Node:
    return Node("unknown", label=name)


WIDTH = sub(UPPER, LOWER)
IS_NARROW = less(size_of(WIDTH), unknown("narrow_limit"))
IS_NEAR = less(add(size_of(LOWER), size_of(WIDTH)), unknown("near_path_limit"))


def minus_pi_times(k: Node, x: Node) -> Node:
    return fnma(k, unknown("pi_low"), fnma(k, unknown("pi_high"), x))


def nearest_multiple(x: Node) -> Node:
    return sub(fma(x, unknown("inverse_pi"), unknown("shift")), unknown("shift"))


def with_one_nan(x: Node) -> Node:
    return select(operation("equal", x, x), x, NAN)


def near_result(slope: Node, lower: Node, upper: Node) -> Node:
    """The last reduction, and the formula J0 width + step slope(a, b)."""
    k_lower = nearest_multiple(select(IS_NARROW, fma(WIDTH, HALF, lower), lower))
    k_upper = select(IS_NARROW, k_lower, nearest_multiple(upper))
    a, b = minus_pi_times(k_lower, lower), minus_pi_times(k_upper, upper)
    step = select(IS_NARROW, WIDTH, sub(b, a))
    return fma(WIDTH, unknown("j0"), mul(step, substitute(slope, {"a": a, "b": b})))


def far_path(slope: Node, passes: int) -> Trace:
    def larger(x: Node, y: Node) -> Node:
        return operation("max", size_of(x), size_of(y))

    is_finite = less(size_of(WIDTH), INFINITY)
    periodic = operation("and", less(larger(LOWER, UPPER), unknown("periodic_limit")), is_finite)
    ends = [select(periodic, x, ZERO) for x in (LOWER, UPPER)]
    branches = [(IS_NEAR, False)]
    for done in range(passes + 1):
        far = operation("not", less(larger(*ends), unknown("near_limit")))
        branches.append((far, done < passes))
        if done < passes:
            products = (mul(x, unknown("inverse_pi")) for x in ends)
            own = [select(far, operation("round", product), ZERO) for product in products]
            multiples = [select(IS_NARROW, operation("min", *own), k) for k in own]
            ends = list(map(minus_pi_times, multiples, ends))
    half = mul(sub(mul(UPPER, HALF), mul(LOWER, HALF)), unknown("j0"))
    result = select(is_finite, near_result(slope, *ends), add(half, half))
    return Trace(with_one_nan(result), branches)


def paths_of(slope: Node, passes: int) -> list[Trace]:
    """These paths cover every input for which the loop ends within `passes` passes."""
    near = Trace(near_result(slope, LOWER, UPPER), [(IS_NEAR, True)])
    return [near, *(far_path(slope, count) for count in range(passes + 1))]


def periodic_part(quotient: Node, r: Node) -> Node:
    return mul(r, substitute(quotient, {"r": r}))


def antiderivative_of(quotient: Node) -> Node:
    x = select(less(size_of(UPPER), unknown("point_limit")), UPPER, ZERO)
    periodic = periodic_part(quotient, minus_pi_times(nearest_multiple(x), x))
    value = fma(UPPER, unknown("j0"), periodic)
    return with_one_nan(select(operation("equal", UPPER, ZERO), UPPER, value))


def match(model: Trace, recorded: Trace, constants: dict[str, float]) -> None:
    """Checks that both graphs are the same, and adds the values of the unknowns to `constants`."""
    claim = "the kernel has the operations of scripts/proof/model.py"
    require([held for _, held in model.branches] == [held for _, held in recorded.branches], claim)
    pending = [(model.result, recorded.result)]
    pending += [(a, b) for (a, _), (b, _) in zip(model.branches, recorded.branches, strict=True)]
    seen = set()
    while pending:
        ours, theirs = pair = pending.pop()
        if pair in seen:
            continue
        seen.add(pair)
        if ours.operation == "unknown":
            require(theirs.operation == "constant", claim)
            require(constants.setdefault(ours.label, theirs.label) == theirs.label, claim)
        else:
            require(
                ours.operation == theirs.operation and repr(ours.label) == repr(theirs.label), claim
            )
            pending += zip(ours.arguments, theirs.arguments, strict=True)


def matched(models: list[Trace], records: list[Any], constants: dict[str, float]) -> list[Trace]:
    """Checks that a function has the paths of `models`, and no others. Returns its own paths."""
    paths = sorted(map(parse, records), key=lambda path: (len(path.branches), not_taken(path)))
    require(len(paths) == len(models), "the kernel has the paths of scripts/proof/model.py")
    for model, path in zip(models, paths, strict=True):
        match(model, path, constants)
    return paths


def not_taken(path: Trace) -> list[bool]:
    return [not held for _, held in path.branches]


def straight(records: list[Any]) -> Node:
    require(len(records) == 1, "a polynomial has no branch")
    return parse(records[0]).result


def kernel_of(record: dict[str, Any]) -> Kernel:
    """reduction.py shows that the recorded passes of the loop are enough for all inputs."""
    slope, quotient = straight(record["slope"]), straight(record["quotient"])
    constants: dict[str, float] = {}
    passes = max(0, len(record["integrate"]) - 2)
    paths = matched(paths_of(slope, passes), record["integrate"], constants)
    (point,) = matched(
        [Trace(antiderivative_of(quotient), [])], record["antiderivative"], constants
    )
    return Kernel(record["method"], record["precision"], slope, paths, quotient, point, **constants)


def fast_kernel_of(record: dict[str, Any], exact: Kernel) -> FastKernel:
    """Where `fast` hands over, its operations must be those recorded for the exact method."""
    quotient, limit = straight(record["quotient"]), unknown("limit")
    constants = {"j0": exact.j0, "inverse_pi": exact.inverse_pi, "shift": exact.shift}

    def periodic(x: Node) -> Node:
        t = fma(x, unknown("inverse_pi"), operation("neg", nearest_multiple(x)))
        return periodic_part(quotient, t)

    value = fma(WIDTH, unknown("j0"), sub(periodic(UPPER), periodic(LOWER)))
    usual = less(add(size_of(LOWER), size_of(UPPER)), limit)
    near = operation("and", less(size_of(LOWER), limit), less(size_of(UPPER), limit))
    # The first branch uses up one of those that are recorded, so the last path of `exact` is lost.
    models = [Trace(value, [(usual, True)])] + [
        Trace(select(near, value, path.result), [(usual, False), *path.branches])
        for path in exact.paths[:-1]
    ]
    paths = matched(models, record["integrate"], constants)

    value = fma(UPPER, unknown("j0"), periodic(UPPER))
    near = operation("and", less(size_of(UPPER), limit), less(unknown("smallest"), size_of(UPPER)))
    models = [
        Trace(value, [(near, True)]),
        Trace(select(near, value, exact.antiderivative.result), [(near, False)]),
    ]
    points = matched(models, record["antiderivative"], constants)
    return FastKernel(exact, quotient, paths, points, constants["limit"], constants["smallest"])
