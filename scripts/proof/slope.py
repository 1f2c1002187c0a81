"""Analyses the recorded operations of `slope`: what they compute exactly, and what rounding adds.

The kernel sorts the squares of its arguments with max and min. The analysis assumes |a| >= |b|, and
`polynomial_of` checks that swapping or negating both arguments changes no operation.
"""

from functools import cache
from typing import Any, NamedTuple

from flint import arb, arb_poly, fmpq, fmpq_mpoly_ctx

from proof.graph import Node, in_order, require
from proof.model import Kernel
from proof.rounding import Steps, apply, propagate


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
def steps_of(slope: Node) -> Steps:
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
    value, by_input, rounding = propagate(steps_of(kernel.slope), {"a": a, "b": b}, kernel.u)
    return Slope(value, by_input["a"], by_input["b"], rounding)
