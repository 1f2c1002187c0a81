"""Bounds what rounding adds to a recorded polynomial, which consists of products and FMAs."""

from typing import Any, NamedTuple

from flint import arb, arb_poly

from proof.balls import floor_power, within
from proof.graph import Node, in_order, require

# This bounds the rounding error of a result that underflows, in units of u, for both precisions.
UNDERFLOW = 2.0**-120

Steps = list[tuple[Node, tuple[Node, ...]]]  # each node with its arguments; the result is last


class Rounded(NamedTuple):
    """Balls that hold for all inputs in given balls, and for all the roundings that can occur."""

    value: arb
    by_input: dict[str, arb]  # the derivative of the value with respect to each input
    rounding: arb  # bounds the sum of all rounding errors, in units of u


def apply(node: Node, arguments: list[Any]) -> Any:
    if node.operation == "fma":
        return arguments[0] * arguments[1] + arguments[2]
    return arguments[0] * arguments[1] if node.operation == "mul" else arguments[0]


def plain_steps(result: Node) -> Steps:
    nodes = in_order(result)
    allowed = ("input", "constant", "mul", "fma")
    require(all(node.operation in allowed for node in nodes), "the quotient is a polynomial")
    return [(node, node.arguments) for node in nodes]


def odd_polynomial(quotient: Node) -> arb_poly:
    """Returns r Q(r^2), as the recorded operations of Q(r^2) compute it without rounding."""
    values: dict[Node, arb_poly] = {}
    for node, arguments in plain_steps(quotient):
        if arguments:
            values[node] = apply(node, [values[each] for each in arguments])
        else:
            values[node] = arb_poly([0, 1] if node.operation == "input" else [node.label])
    require(all(term.is_zero() for term in values[quotient].coeffs()[1::2]), "Q is even")
    return arb_poly([0, 1]) * values[quotient]


def propagate(steps: Steps, inputs: dict[str, arb], u: arb) -> Rounded:
    """Bounds each rounding, and multiplies it by the derivative of the result with respect to it.

    Every ball includes the effect of the earlier roundings, so by the mean value theorem the sum is
    a strict bound and not a first-order estimate.
    """
    result = steps[-1][0]
    values: dict[Node, arb] = {}
    roundings: dict[Node, arb] = {}
    for node, arguments in steps:
        if node.operation == "constant":
            values[node] = arb(node.label)
        elif node.operation == "input":
            values[node] = inputs[node.label]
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
    derivatives[result] = arb(1)
    for node, arguments in reversed(steps):
        if len(arguments) > 1:
            derivatives[arguments[0]] += derivatives[node] * values[arguments[1]]
            derivatives[arguments[1]] += derivatives[node] * values[arguments[0]]
        if len(arguments) in (1, 3):
            derivatives[arguments[-1]] += derivatives[node]

    by_input = dict.fromkeys(inputs, arb(0))
    for node in values:
        if node.operation == "input":
            by_input[node.label] += derivatives[node]
    total = sum((derivatives[node].abs_upper() * size for node, size in roundings.items()), arb(0))
    return Rounded(values[result], by_input, total)
