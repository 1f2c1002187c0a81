"""The Python package and the command, each vs. what a Python user would write instead.

The two sides of each ratio take turns, and the medians are compared.
"""

import argparse
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import integrate, special, stats

import coscos.stats
import python_matrices
import python_periodic
import report
from program import measure
from turns import Timed, compare, timed

Array = NDArray[np.float64]

J0 = special.j0(1)
KA = 2 * (np.cos(1) - J0) / (np.cos(1) - np.sin(1))
KB = (1 - J0) / (1 - np.sin(1))


def c2(lower: Array, upper: Array) -> Array:
    def antiderivative(x: Array) -> Array:
        cosine = np.cos(x)
        k = (KA - KB) / 2 * np.cos(2 * x) + (KA + KB) / 2
        return np.asarray(k * (np.sin(1) * cosine - np.sin(cosine)) / np.sin(x) + J0 * x)

    return antiderivative(upper) - antiderivative(lower)


def pairs(count: int) -> Array:
    return np.random.default_rng(1).uniform(-100, 100, (2, count))


def core(program: Path) -> None:
    lower, upper = pairs(2**22)
    out = np.empty_like(lower)
    np.testing.assert_allclose(c2(lower, upper), coscos.integrate(lower, upper), atol=1e-5)
    ours = timed(out.size, lambda: coscos.integrate(lower, upper, out=out), 20)

    def native() -> float:
        return measure(program, ["size/22"], 1, 0.02).nanoseconds["size/22"]

    compare("Python, 2^22 pairs vs. C++", ours, native, 15)
    compare("Python vs. C2 in NumPy", ours, timed(out.size, lambda: c2(lower, upper)))

    def f(x: Array) -> Array:
        return np.asarray(np.cos(np.cos(x)))

    a, b = lower[:200], upper[:200]
    quad = partial(integrate.quad, f, epsabs=1e-12, epsrel=1e-12, limit=1000)
    compare("Python vs. quad", ours, timed(a.size, lambda: list(map(quad, a, b))))
    tanhsinh = timed(a.size, lambda: integrate.tanhsinh(f, a, b, rtol=1e-12))
    compare("Python vs. tanhsinh", ours, tanhsinh)


def antenna() -> None:
    depth, angle = np.meshgrid(np.pi * np.arange(100), np.radians(np.linspace(-60, 60, 100)))
    z, a, b = depth.ravel(), angle.ravel() - np.radians(15), angle.ravel() + np.radians(15)
    ours = timed(z.size, lambda: coscos.mean(a, b, outer="expi", inner="sin", depth=z), 20)

    def f(x: Array, z: Array) -> NDArray[np.complex128]:
        return np.asarray(np.exp(1j * z * np.sin(x)))

    sample = range(0, z.size, 37)
    quad = partial(integrate.quad, f, epsabs=1e-12, epsrel=1e-12, limit=1000, complex_func=True)
    quads = timed(len(sample), lambda: [quad(a[i], b[i], args=(z[i],)) for i in sample])
    compare("antenna in Python vs. quad", ours, quads)
    tanhsinh = timed(z.size, lambda: integrate.tanhsinh(f, a, b, args=(z,), atol=1e-12))
    compare("antenna in Python vs. tanhsinh", ours, tanhsinh)


def in_a_loop() -> None:
    peer = timed(1, lambda: special.jv(0.0, 1.5), 20_000)
    calls = {
        "integrate": lambda: coscos.integrate(0.0, 1.5, depth=2.0),
        "expectation": lambda: coscos.expectation(0.5, 0.2, depth=2.0),
        "vonmises.cdf": lambda: coscos.vonmises.cdf(0.5, 2.0),
    }
    for name, call in calls.items():
        compare(f"one {name} vs. one jv", timed(1, call, 20_000), peer, 9)


def von_mises() -> None:
    random = np.random.default_rng(1)
    count = 2**16
    kappa = np.exp(random.uniform(np.log(0.1), np.log(40), count))
    x, p = random.uniform(-np.pi, np.pi, count), random.uniform(0, 1, count)
    previous = coscos.set_threads(1)
    # SciPy's ppf takes minutes for them all.
    cases = {"pdf": x, "cdf": x, "cdf of its own draws": random.vonmises(0, kappa), "ppf": p}
    for label, at in cases.items():
        name, few = label.split()[0], 100 if label == "ppf" else count
        ours = partial(getattr(coscos.vonmises, name), at, kappa)
        peer = partial(getattr(stats.vonmises, name), at[:few], kappa[:few])
        np.testing.assert_allclose(ours()[:few], peer(), atol=1e-9)
        compare(f"von Mises {label} vs. SciPy", timed(count, ours, 5), timed(few, peer))
        if label in ("cdf", "ppf"):
            whole = partial(getattr(coscos.stats.vonmises, name), at, kappa)
            compare(
                "the same through coscos.stats vs. SciPy", timed(count, whole, 5), timed(few, peer)
            )
    coscos.set_threads(previous)


def files(command: Path, folder: Path) -> None:
    rows = 10**7
    table = pairs(rows).T.copy()
    np.save(folder / "in.npy", table)
    pd.DataFrame(table, columns=["lower", "upper"]).to_csv(folder / "in.csv", index=False)

    def running(*words: str | Path) -> Timed:
        return timed(rows, lambda: subprocess.run(words, cwd=folder, check=True))

    def with_pandas() -> None:
        frame = pd.read_csv(folder / "in.csv")
        results = c2(frame["lower"].to_numpy(), frame["upper"].to_numpy())
        pd.Series(results).to_csv(folder / "pandas.txt", index=False, header=False)

    text = running(command, "integrate", "--input", "in.csv", "--output", "out.txt")
    compare("1e7 rows of CSV vs. pandas", text, timed(rows, with_pandas), 3)
    npy = running(command, "integrate", "--input", "in.npy", "--output", "out.npy")
    dd = running("dd", "if=in.npy", "of=copy.npy", "bs=1M", "conv=fsync", "status=none")
    compare("1e7 rows of .npy vs. dd", npy, dd, 9)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a build directory with the benchmarks")
    build = parser.parse_args().build.resolve()
    report.print_header()
    core(build / "bench/coscos_bench")
    python_periodic.main(build / "bench/coscos_bench")
    antenna()
    python_matrices.main()
    in_a_loop()
    von_mises()
    # Not in the system's temporary folder, which may be in memory.
    with tempfile.TemporaryDirectory(dir=build) as folder:
        files(build / "bin/coscos", Path(folder))


if __name__ == "__main__":
    main()
