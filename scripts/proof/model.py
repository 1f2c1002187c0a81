"""The shape of `integrate` that the proof assumes, and the check that the real kernel has it.

The model leaves every threshold and constant unknown. Matching it against the recorded operations
fills them in. The function `slope` is not modelled at all: the proof analyses its record directly.
"""

from dataclasses import dataclass
from functools import partial
from typing import Any

from flint import arb

from proof.graph import Node, Trace, parse, require, substitute

BITS = {"double": 53, "float": 24}


@dataclass(frozen=True)
class Kernel:
    """`integrate` for one method and precision."""

    method: str
    precision: str
    slope: Node
    paths: list[Trace]  # the near path, and then the far path with 0, 1, ... passes of its loop
    j0: float
    pi_high: float
    pi_low: float
    inverse_pi: float
    shift: float  # Adding this rounds a number to an integer.
    narrow_limit: float
    near_path_limit: float
    near_limit: float
    periodic_limit: float  # From this size on, the periodic part is left out.

    @property
    def u(self) -> arb:
        """The unit roundoff. A number in [1, 2) is rounded by at most this much."""
        return arb(2.0 ** -BITS[self.precision])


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


def near_result(slope: Node, lower: Node, upper: Node) -> Node:
    """The last reduction, and the formula J0 width + step slope(a, b)."""

    def nearest_multiple(x: Node) -> Node:
        return sub(fma(x, unknown("inverse_pi"), unknown("shift")), unknown("shift"))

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
    return Trace(select(operation("equal", result, result), result, NAN), branches)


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


def kernel_of(record: dict[str, Any]) -> Kernel:
    slope = parse(record["slope"]).result
    paths = [parse(path) for path in record["paths"]]
    constants: dict[str, float] = {}
    match(Trace(near_result(slope, LOWER, UPPER), [(IS_NEAR, True)]), paths[0], constants)
    for passes, path in enumerate(paths[1:]):
        match(far_path(slope, passes), path, constants)
    return Kernel(record["method"], record["precision"], slope, paths, **constants)
