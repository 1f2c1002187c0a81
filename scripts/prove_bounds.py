"""Proves the bounds that error_bound returns for C1 and C2, in ball arithmetic.

A method's error E = F - F_exact is odd and has period pi, so the worst interval has an error of
2 max |E|, the maximum being over [0, pi/2].

1. With c = cos x, the paper's periodic part is, free of its removable singularities,
       sin x cos x  sum over k >= 1 of  (-1)^k (1 + c^2 + ... + c^(2k-2)) / (2k+1)!
2. Cutting this series and the exact one after TERMS terms changes E by at most TAIL, and leaves a
   trigonometric polynomial T in t = 2x, of degree TERMS + 1.
3. Where |T| is largest T' = 0, and |T''| <= degree^2 max |T| by Bernstein's inequality. So on a
   grid of step h, some point has |T| >= (1 - degree^2 h^2 / 8) max |T|.
"""

import sys

from flint import arb, ctx

import coscos

ctx.prec = 128
TERMS = 8
STEPS = 100_000

ONE = arb(1)
J0 = ONE.bessel_j(0)
KA = 2 * (ONE.cos() - J0) / (ONE.cos() - ONE.sin())
KB = (1 - J0) / (1 - ONE.sin())
PAPER = [(-1) ** k / arb.fac_ui(2 * k + 1) for k in range(1, TERMS + 1)]
EXACT = [(-1) ** n * ONE.bessel_j(2 * n) / n for n in range(1, TERMS + 1)]

# The k-th terms are at most ka k / (2k+1)! and 4^-k / (2k)!; each is under half the one before.
CUT = TERMS + 1
TAIL = 2 * (KA * CUT / arb.fac_ui(2 * CUT + 1) + 1 / (4**CUT * arb.fac_ui(2 * CUT)))


def truncated_errors(x: arb) -> dict[str, arb]:
    """T for C1 and for C2."""
    sine, cosine = x.sin_cos()
    powers = series = arb(0)
    for coefficient in PAPER:
        powers = 1 + cosine * cosine * powers
        series += coefficient * powers
    periodic = sine * cosine * series
    exact = sum((c * (2 * n * x).sin() for n, c in enumerate(EXACT, 1)), arb(0))
    c1 = (KA + KB) / 2 * periodic - exact
    return {"c1": c1, "c2": c1 + (KA - KB) / 2 * (2 * x).cos() * periodic}


def main() -> None:
    step = arb.pi() / STEPS  # in t
    largest = {"c1": arb(0), "c2": arb(0)}
    for i in range(STEPS + 1):
        for name, error in truncated_errors(i * step / 2).items():
            largest[name] = largest[name].max(abs(error))

    for method in ("c1", "c2"):
        on_grid = largest[method]
        at_least = 2 * (on_grid - TAIL)
        at_most = 2 * (on_grid / (1 - ((TERMS + 1) * step) ** 2 / 8) + TAIL)
        claim = coscos.error_bound(method)
        print(f"{method}: the worst error is in [{float(at_least):.9e}, {float(at_most):.9e}]")
        # A comparison of balls is true only if it holds for every point of both.
        if not at_most < claim < at_least * 1.00001:
            sys.exit(f"{method}: {claim} is not proved to be a tight bound")
        print(f"{method}: {claim} is proved")


if __name__ == "__main__":
    main()
