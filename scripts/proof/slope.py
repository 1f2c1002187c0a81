"""Analyses the recorded operations of `slope`: what they compute exactly, and what rounding adds.

The kernel sorts the squares of its arguments with max and min. The analysis assumes |a| >= |b|, and
`polynomial_of` checks that swapping or negating both arguments changes no operation.
"""

from functools import cache
from typing import Any, NamedTuple

from flint import arb, arb_poly, fmpq, fmpq_mpoly_ctx

from proof.balls import floor_power, within
from proof.graph import Node, in_order, require
from proof.model import Kernel

# This bounds the rounding error of a result that underflows, in units of u, for both precisions.
UNDERFLOW = 2.0**-120


class Slope(NamedTuple):
    """Balls that hold for all arguments in a box, and for all the roundings that can occur."""

    value: arb
    by_a: arb  # the derivative of the value with respect to a
    by_b: arb
    rounding: arb  # bounds the sum of all rounding errors, in units of u


def square_of(node: Node) -> str | None:
    """Returns the name of the input that a node squares, if it does."""
    names = {each.label if each.operation == "input" else None for each in node.arguments}
    return names.pop() if node.operation == "mul" and len(names) == 1 else None


@cache
def steps_of(slope: Node) -> list[tuple[Node, tuple[Node, ...]]]:
    """Lists each node with its arguments. A max or min keeps only the square that it selects."""
    steps = []
    for node in in_order(slope):
        arguments = node.arguments
        if node.operation in ("max", "min"):
            squares = {square_of(each): each for each in arguments}
            require(set(squares) == {"a", "b"}, "slope sorts only the squares of a and b")
            arguments = (squares["a" if node.operation == "max" else "b"],)
        else:
            require(node.operation in ("input", "constant", "mul", "fma"), "slope is a polynomial")
            inputs = [each.label for each in arguments if each.operation == "input"]
            is_product = sorted(inputs) == ["a", "b"] == sorted(str(x.label) for x in arguments[:2])
            require(not inputs or is_product or square_of(node) is not None, "slope is symmetric")
            require(not any(map(square_of, arguments)), "slope sorts every square")
        steps.append((node, arguments))
    return steps


def apply(node: Node, arguments: list[Any]) -> Any:
    if node.operation == "fma":
        return arguments[0] * arguments[1] + arguments[2]
    return arguments[0] * arguments[1] if node.operation == "mul" else arguments[0]


def polynomial_of(kernel: Kernel) -> arb_poly:
    """Returns the polynomial P whose divided difference `slope` is, as exact algebra shows."""
    ring = fmpq_mpoly_ctx.get(("a", "b"))
    a, b = ring.gens()
    values: dict[Node, Any] = {}
    for node, arguments in steps_of(kernel.slope):
        if node.operation == "constant":
            values[node] = ring.constant(fmpq(*node.label.as_integer_ratio()))
        elif node.operation == "input":
            values[node] = a if node.label == "a" else b
        else:
            values[node] = apply(node, [values[each] for each in arguments])
    slope = values[kernel.slope]
    at_a = a * slope.subs({"b": 0})
    require(at_a - at_a.compose(b, a) == (a - b) * slope, "slope is a divided difference")
    terms = at_a.to_dict()
    return arb_poly([terms.get((n, 0), 0) for n in range(int(at_a.total_degree()) + 1)])


def analyse(kernel: Kernel, a: arb, b: arb) -> Slope:
    """Bounds each rounding, and multiplies it by the derivative of the result with respect to it.

    Every ball includes the effect of the earlier roundings, so by the mean value theorem the sum is
    a strict bound and not a first-order estimate.
    """
    steps, u = steps_of(kernel.slope), kernel.u
    values: dict[Node, arb] = {}
    roundings: dict[Node, arb] = {}
    for node, arguments in steps:
        if node.operation == "constant":
            values[node] = arb(node.label)
        elif node.operation == "input":
            values[node] = a if node.label == "a" else b
        else:
            given = [values[each] for each in arguments]
            values[node] = apply(node, given)
            if len(given) > 1:
                roundings[node] = arb(floor_power(values[node])) + UNDERFLOW
                if node.operation == "fma":
                    # The addend is a floating-point number, and the nearest one is no further away.
                    roundings[node] = roundings[node].min((given[0] * given[1]).abs_upper() / u)
                values[node] += within(roundings[node] * u)

    derivatives = dict.fromkeys(values, arb(0))
    derivatives[kernel.slope] = arb(1)
    for node, arguments in reversed(steps):
        if len(arguments) > 1:
            derivatives[arguments[0]] += derivatives[node] * values[arguments[1]]
            derivatives[arguments[1]] += derivatives[node] * values[arguments[0]]
        if len(arguments) in (1, 3):
            derivatives[arguments[-1]] += derivatives[node]

    by_input = {node.label: derivatives[node] for node in values if node.operation == "input"}
    total = sum((derivatives[node].abs_upper() * size for node, size in roundings.items()), arb(0))
    return Slope(values[kernel.slope], by_input["a"], by_input["b"], total)
