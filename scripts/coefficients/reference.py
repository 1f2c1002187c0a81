"""The Gauss-Legendre rules of the reference quadrature."""

from coefficients.fitting import DOUBLE, gauss_legendre, header


def rule(size: int) -> str:
    nodes, weights = gauss_legendre(size)
    rows = (
        ", ".join(map(DOUBLE.literal, (x, x - DOUBLE.round(x), weight)))
        for x, weight in zip(nodes[: size // 2], weights, strict=False)
    )
    lines = "".join(f"    {{{row}}},\n" for row in rows)
    return f"inline constexpr Node gauss_{size}[] = {{\n{lines}}};"


def text() -> str:
    node = """\
// A positive node on [-1, 1], as the sum of two doubles. The weights of all nodes add up to 1.
struct Node {
  double high, low, weight;
};"""
    return header([], "\n\n".join([node, *map(rule, (8, 16, 32, 64))]), "reference")
