"""Draws docs/figures. Right values come from mpmath, and all others from the built library."""

import json
import subprocess
import sys
import timeit
from collections.abc import Callable
from functools import partial
from itertools import accumulate
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from cycler import cycler
from matplotlib.colors import LogNorm
from mpmath import mp
from numpy.typing import NDArray
from scipy import stats

import coscos
import page
from definitions import J0, Real, exact, p_tilde

Array = NDArray[np.float64]
DOCS = Path(__file__).parents[2] / "docs"
BLUE, ORANGE, GREEN, GREY, PURPLE = "#0072b2", "#d55e00", "#009e73", "#888888", "#cc79a7"
METHODS: dict[Any, str] = {"c1": ORANGE, "c2": GREEN, "exact": BLUE}


def panels(rows: int, columns: int, height: float = 3) -> Any:
    _, axes = plt.subplots(rows, columns, figsize=(9.6, height * rows), layout="constrained")
    return np.ravel(axes)


def save(name: str) -> None:
    plt.savefig(DOCS / "figures" / f"{name}.png", dpi=100, metadata={"Software": None})
    plt.close()


def tabulate(function: Callable[[Real], Real], x: Array) -> Array:
    return np.array([float(function(mp.mpf(value))) for value in x])


def errors(got: NDArray[np.floating[Any]], right: list[Real]) -> Array:
    return np.array([float(float(a) - b) for a, b in zip(got, right, strict=True)])


def paper() -> None:
    x = np.linspace(-2 * np.pi, 2 * np.pi, 400)
    integral, periodic, j0 = tabulate(exact, x), tabulate(p_tilde, x), float(J0)
    slope = tabulate(lambda t: mp.diff(p_tilde, t) + J0, x)
    figures = {
        "Figure 1: the substitution": {"sin(cos x)": np.sin(np.cos(x)), "cos x": np.cos(x)},
        "Figure 2: the first two steps": {
            "C, the integral": integral,
            r"$\tilde{C}$": periodic + np.sin(1) * x,
            r"$\hat{C}$": periodic + j0 * x,
        },
        "Figure 3: the linear part": {"C, the integral": integral, "$J_0(1)\\,x$": j0 * x},
        "Figure 4: the derivatives": {"cos(cos x)": np.cos(np.cos(x)), r"$\hat{C}\,'$": slope},
    }
    for axes, (title, curves) in zip(panels(2, 2), figures.items(), strict=True):
        for (label, y), style in zip(curves.items(), ["-", "-", "--"], strict=False):
            axes.plot(x, y, style, label=label)
        axes.set(title=title, xlabel="x")
        axes.margins(y=0.25)
        axes.legend(loc="upper left", ncols=3)
    save("paper")


def over_a_period() -> None:
    x = np.linspace(0, np.pi, 400)
    right = [exact(mp.mpf(value)) for value in x]
    for axes, (method, colour) in zip(panels(1, 3), METHODS.items(), strict=True):
        error = errors(coscos.antiderivative(x, method=method), right)
        axes.plot(x, error, "." if method == "exact" else "-", color=colour, markersize=2)
        axes.set(title=method, xlabel="x", ylabel="error of F(x)")
        axes.ticklabel_format(axis="y", scilimits=(0, 0))
    save("period")


def against_width(build: Path) -> None:
    widths = np.logspace(-3, 4, 22)
    lower = np.random.default_rng(1).uniform(0, np.pi, 4096)
    few = lower[:60]
    error_axes, time_axes, reference_axes = panels(1, 3, 3.6)
    right = [[exact(mp.mpf(a + w)) - exact(mp.mpf(a)) for a in few] for w in widths]
    # Three methods take the same time, so open markers of different sizes keep each one visible.
    markers = {"c1": ("s", 10), "c2": ("o", 6), "exact": (".", 4), "fast": ("v", 5)}
    colours: dict[Any, str] = METHODS | {"fast": PURPLE}
    given = " ".join(map(str, widths))
    answer = subprocess.check_output([build / "drawing/times_by_width"], input=given, text=True)
    each_method = np.array(answer.split(), float).reshape(widths.size, -1).T
    for (method, colour), times in zip(colours.items(), each_method, strict=True):
        marker, size = markers[method]
        look = {"color": colour, "label": method, "marker": marker, "markersize": size}
        look |= {"fillstyle": "none", "linewidth": 0.8}
        calls = [partial(coscos.integrate, lower, lower + w, method=method) for w in widths]
        worst = [abs(errors(c()[: few.size], r)).max() for c, r in zip(calls, right, strict=True)]
        error_axes.loglog(widths, worst, **look)
        time_axes.semilogx(widths, times, **look)

    def reference_nanoseconds(rule: str, width: float) -> float:
        flags = ["check", "--input", "-", "--json", "--tolerance", "1e-6", "--threads", "1"]
        flags += ["--rule", rule]
        rows = "".join(f"{a},{a + width}\n" for a in few)
        report = subprocess.check_output([build / "bin/coscos", *flags], input=rows, text=True)
        return 1e9 / float(json.loads(report)["reference_rate"])

    for rule, style in (("simpson", ".-"), ("gauss", ".--")):
        slow = [reference_nanoseconds(rule, w) for w in widths]
        reference_axes.loglog(widths, slow, style, color=GREY, label=f"{rule.title()} at 1e-6")
    error_axes.set(title="error", xlabel="width", ylabel=f"largest error of {few.size} intervals")
    time_axes.set(
        title="coscos, in the cache",
        xlabel="width",
        ylabel="ns per integral, one thread",
        ylim=(0, None),
    )
    reference_axes.set(title="quadrature", xlabel="width", ylabel="ns per integral, one thread")
    time_axes.set_ylim(top=1.15 * time_axes.get_ylim()[1])
    time_axes.legend(ncols=2, loc="lower center")
    reference_axes.legend()
    save("width")


def in_ulps() -> None:
    random = np.random.default_rng(1)
    dtypes: list[Any] = [np.float64, np.float32]
    for axes, dtype in zip(panels(1, 2), dtypes, strict=True):
        lower = random.uniform(-4, 4, 3000).astype(dtype)
        least = np.log10(np.finfo(dtype).eps) + 1
        upper = lower + (10 ** random.uniform(least, 6, lower.size)).astype(dtype)
        right = [
            exact(mp.mpf(float(b))) - exact(mp.mpf(float(a)))
            for a, b in zip(lower, upper, strict=True)
        ]
        ulps = errors(coscos.integrate(lower, upper), right) / np.spacing(np.array(right, dtype))
        axes.semilogx(upper - lower, ulps, ".", markersize=2)
        axes.hlines([-4, 4], 10**least, 1e6, color=ORANGE)
        for limit in (-4, 4):
            axes.text(1e6, limit + 0.15, f"promised limit, {limit:+} ULP", color=ORANGE, ha="right")
        axes.set_ylim(-4.5, 4.9)
        axes.set(title=np.dtype(dtype).name, xlabel="width", ylabel="error in ULP")
    save("ulp")


def examples(build: Path) -> None:
    def output(name: str) -> Array:
        return np.loadtxt(
            subprocess.check_output(build / "examples" / name, text=True).split("\n")
        ).T

    k, real, imaginary = output("antenna")
    (axes,) = panels(1, 1, 2.6)
    axes.plot(k, np.hypot(real, imaginary), ".-")
    axes.set(xlabel="distance in half-wavelengths", ylabel="size of the correlation")
    save("antenna")

    (axes,) = panels(1, 1, 4)
    axes.plot(*output("serpenoid"))
    axes.set(aspect="equal", xlabel="x", ylabel="y")
    save("serpenoid")

    # The voice's true partials are at 3520 + 660 n hertz; all other lines are aliases.
    hertz = np.fft.rfftfreq(4800, 1 / 48_000)
    true = ((hertz - 3520) % 660 == 0) | ((hertz + 3520) % 660 == 0)
    titles = ["mean over each sample", "point samples"]
    for axes, title, samples in zip(panels(1, 2), titles, output("oscillator"), strict=True):
        size = abs(np.fft.rfft(samples)) / 2400
        axes.vlines(hertz[true] / 1000, 0, size[true], color=BLUE, label="partials")
        axes.vlines(hertz[~true] / 1000, 0, size[~true], color=ORANGE, label="aliases")
        axes.set(title=title, xlabel="kHz", ylabel="amplitude", ylim=(0, 0.22))
        axes.legend(ncols=2)
    save("oscillator")


def paths(build: Path) -> None:
    """The kernel's choice of path, over the measured time."""
    z, width = np.meshgrid(np.geomspace(1, 1e5, 500), np.geomspace(1e-6, 100, 500))
    depths, widths = np.geomspace(1, 1e5, 26), np.geomspace(1e-6, 100, 25)
    lower = np.random.default_rng(1).uniform(0, 6, 512)

    def nanoseconds(depth: float, width: float, carrier: float) -> float:
        a, z = lower, np.full(lower.size, depth)
        call = partial(coscos.integrate, a, a + width, outer="expi", depth=z, carrier=carrier)
        return min(timeit.repeat(call, number=1, repeat=2)) / lower.size * 1e9

    both, scale = panels(1, 2, 3.8), None
    for axes, carrier in zip(both, (0, 0.3), strict=True):
        # The best of many passes over the whole map, so that a busy moment leaves no band in it.
        passes = [[[nanoseconds(d, w, carrier) for d in depths] for w in widths] for _ in range(12)]
        times = np.min(passes, axis=0)
        scale = scale or LogNorm(np.min(times), 50 * np.min(times))
        mesh = axes.pcolormesh(depths, widths, times, norm=scale, cmap="YlOrBr")
        cells = "".join(f"{d} {w} {carrier}\n" for d, w in zip(z.flat, width.flat, strict=True))
        answer = subprocess.check_output([build / "drawing/path_map"], input=cells, text=True)
        names = np.reshape(answer.splitlines(), z.shape)
        for name in np.unique(names):
            region = names == name
            axes.contour(z, width, region, [0.5], colors="black", linewidths=0.8)
            place = np.median(z[region]), np.median(width[region])
            label = name.removeprefix("carrierless ").removeprefix("carrier ")
            backing = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1}
            axes.text(*place, label, ha="center", va="center", bbox=backing)
        axes.set(xscale="log", yscale="log", xlim=(1, 1e5), ylim=(1e-6, 100))
        axes.set(title=f"carrier {carrier}", xlabel="depth", ylabel="width")
    plt.colorbar(mesh, ax=both, label="ns per integral, from Python")
    save("paths")


def descent() -> None:
    """The size of the integrand over one period, with straight rays into its valleys."""
    z, nu, fall, lower, upper = 170, 85, 36, -2.4, 2.0
    cut = np.arccos(nu / z)

    def decay(t: Any) -> Any:
        return (nu * t - z * np.sin(t)).imag

    def ray(x: float, degrees: float) -> Any:
        points = x + np.linspace(0, 2, 2000) * np.exp(1j * np.radians(degrees))
        return points[np.argmax(decay(points) > fall)]

    (axes,) = panels(1, 1, 4.4)
    t = np.linspace(-np.pi, np.pi, 600) + 1j * np.linspace(-1.05, 1.05, 300)[:, None]
    axes.contourf(t.real, t.imag, decay(t), [0, fall, 1e9], colors=["#e8f1f8", "#b5d3e8"])
    axes.plot([lower, upper], [0, 0], color=GREY, linewidth=3, label="the interval")
    rays = [(lower, 90), (upper, 90), (-cut, 135), (-cut, -45), (cut, -135), (cut, 45)]
    for k, (x, degrees) in enumerate(rays):
        end, colour = ray(x, degrees), BLUE if k < 2 else ORANGE
        label = {0: "rays from its ends", 2: "rays that give the jumps"}.get(k)
        axes.plot([x, end.real], [0, end.imag], color=colour, linewidth=2, label=label)
    axes.plot([-cut, cut], [0, 0], "o", color="black", label="cuts")
    for text, x, y in (("valley -1", -2.4, 0.7), ("valley 0", 0, -0.8), ("valley 1", 2.4, 0.7)):
        axes.text(x, y, text, ha="center")
    axes.text(0, 0.6, "the integrand is huge here", ha="center", color=GREY)
    axes.set(xlabel="Re t", ylabel="Im t", aspect="equal", title=f"depth {z}, carrier {nu}")
    axes.figure.legend(loc="outside lower center", ncols=4)
    save("descent")


def scattering() -> None:
    depth, angle = np.pi * np.linspace(0, 12, 300), np.radians(30)
    for axes, degrees in zip(panels(1, 2), (10, 30), strict=True):
        sigma = np.radians(degrees)
        right = coscos.expectation(angle, sigma, outer="expi", inner="sin", depth=depth)
        small = np.exp(1j * depth * np.sin(angle) - (depth * sigma * np.cos(angle)) ** 2 / 2)
        axes.plot(depth / np.pi, right.real, label="exact")
        axes.plot(depth / np.pi, small.real, "--", label="small-angle approximation")
        axes.set(title=f"normal, 30° ± {degrees}°", xlabel="distance in half-wavelengths")
        axes.set(ylabel="real part of the correlation")
        axes.legend()
    save("scattering")


def von_mises() -> None:
    x, kappas = np.linspace(-3.1, 0, 32), np.geomspace(0.1, 1e4, 26)

    def lower_tails(kappa: float) -> Array:
        def piece(a: float, b: float) -> Real:
            # Relative to the density at b, since mpmath's tolerance is absolute.
            top = kappa * mp.cos(b)
            cuts = [b - (b - a) / 4**i for i in range(4)]
            return mp.exp(top) * mp.quad(
                lambda t: mp.exp(kappa * mp.cos(t) - top), [*cuts, b], method="gauss-legendre"
            )

        pieces = map(piece, [-mp.pi, *map(mp.mpf, x[:-1])], map(mp.mpf, x))
        return np.array([float(p / (2 * mp.pi * mp.besseli(0, kappa))) for p in accumulate(pieces)])

    right = np.ma.masked_less([lower_tails(kappa) for kappa in kappas], 1e-300)
    both = panels(1, 2, 3.4)
    functions = {"SciPy": stats.vonmises.cdf, "coscos": coscos.vonmises.cdf}
    for axes, (title, cdf) in zip(both, functions.items(), strict=True):
        error = abs(cdf(x, kappas[:, None]) - right) / right
        mesh = axes.pcolormesh(
            x, kappas, error.clip(1e-16, 1), norm="log", vmin=1e-16, vmax=1, cmap="YlOrBr"
        )
        axes.set(title=title, xlabel="x", ylabel="κ", yscale="log", facecolor="#dddddd")
        axes.text(-3, 3e3, "cdf below 1e-300")
    plt.colorbar(mesh, ax=both, label="relative error of cdf")
    save("vonmises")


def periodic() -> None:
    """A function with a kink and a jump. The stored form of its fit gives the pieces."""
    f = coscos.Periodic(
        lambda x: np.maximum(np.sin(x), 0.2) + 0.5 * (abs(x - 4.7) < 0.6), 2 * np.pi
    )
    stored: Any = f._handle.__reduce__()[1][0]
    starts = np.frombuffer(stored, "<f8")[8:-1:9]
    x = np.linspace(0, 4 * np.pi, 4000)
    left, right = panels(1, 2)
    left.plot(x, f(x))
    left.vlines(starts, 0, 0.1, color=GREY, linewidth=0.6)
    left.set(title=f"f, and the starts of its {f.pieces} pieces", xlabel="x", ylim=(0, 1.1))
    right.plot(x, f.antiderivative(x), label="the integral from 0")
    right.plot(x, f.average * x, "--", color=GREY, label="its linear part")
    right.set(title="A linear part plus a periodic part", xlabel="x")
    right.legend()
    save("periodic")


def speed() -> None:
    """From the saved runs of docs/performance.md. Each bar has its fastest measured peer."""
    own = "your own polynomial"
    main_job = {
        "exact": {
            "{}, double: exact vs. the series with SLEEF": "the series with SLEEF",
            "{}: exact vs. a polynomial by hand": own,
        },
        "fast": {
            "{}, double: fast vs. the shortened series with SLEEF": "a shorter series",
            "{}: fast vs. a polynomial by hand": own,
        },
        "C2": {
            "{}, double: c2 vs. its formula with SLEEF": "C2 with SLEEF",
            "{}: c2 vs. a polynomial by hand": own,
        },
        "exact,\nfrom memory": {"{}: exact from memory vs. a polynomial by hand": own},
    }
    families = {
        "periodic fit": {
            "{}, smooth: integral vs. its Fourier series with SLEEF": "its series",
            "{}, smooth: integral vs. a cubic table by hand": "your own table, to 3e-9",
        },
        "10,000 tables": {"{}: 10,000 even tables vs. by hand": "your own tables"},
        "composite": {"antennas vs. Gauss-Legendre with SLEEF": "Gauss with SLEEF"},
        "expectation": {
            "normal, a deviation of 10°, vs. QAG": "GSL's QAG",
            "100 expectations vs. a NumPy trapezoid rule": "a NumPy rule",
        },
        "100 by 100\ncorrelation": {"line of 100 vs. a NumPy trapezoid rule": "a NumPy rule"},
        "von Mises cdf": {"von Mises cdf vs. SciPy": "SciPy"},
    }
    left, right = panels(1, 2, 3.8)
    for axes, cases in ((left, main_job), (right, families)):
        for row, peers in enumerate(cases.values()):
            case = min(peers, key=lambda each: float(page.cells_of(each)[2].replace(",", "")))
            for column, name, colour in ((0, "coscos", BLUE), (1, peers[case], GREY)):
                text = page.cells_of(case)[column]
                place, time = row + (column - 0.5) * 0.4, float(text.replace(",", ""))
                bar = axes.barh(place, time, 0.38, color=colour, log=axes is right)
                axes.bar_label(bar, [f"{text} ns, {name}"], padding=4, fontsize=9)
        axes.set_yticks(range(len(cases)), list(cases))
        axes.invert_yaxis()
        axes.set_xlabel("ns per result, in double, on one core")
    left.set(title="Integrals of cos(cos x)", xlim=(0, 2.1 * left.get_xlim()[1]))
    right.set(title="Other families (logarithmic scale)", xlim=(1, 1e8))
    save("speed")


def main() -> None:
    build = Path(sys.argv[1])
    mp.dps = 40
    coscos.set_threads(1)
    plt.rc("axes", prop_cycle=cycler(color=[BLUE, ORANGE, GREEN]))
    plt.rc("axes.spines", top=False, right=False)
    plt.rc("legend", frameon=False)
    measured = {"width": against_width, "examples": examples, "paths": paths}
    figures: dict[str, Callable[[], None]] = {
        name: partial(draw, build) for name, draw in measured.items()
    }
    figures |= {"paper": paper, "period": over_a_period, "ulp": in_ulps, "periodic": periodic}
    figures |= {"descent": descent, "scattering": scattering, "vonmises": von_mises, "speed": speed}
    for name in sys.argv[2:] or figures:
        figures[name]()


if __name__ == "__main__":
    main()
