"""Calls from several threads at once, which on a free-threaded Python really overlap."""

import os
import subprocess
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import coscos

THREADS = 8
X = np.linspace(-3, 3, 70_000)


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="this Python has a GIL")
def test_importing_leaves_the_gil_off():
    environment = {name: value for name, value in os.environ.items() if name != "PYTHON_GIL"}
    program = "import sys, coscos; sys.exit(sys._is_gil_enabled())"
    subprocess.run([sys.executable, "-W", "error", "-c", program], env=environment, check=True)


def every_kind_of_call(k):
    with pytest.raises(ValueError, match=f"depth.* is {200_001 + k}"):
        coscos.mean(0, X[:9], depth=200_001 + k)
    density = ("normal", "laplace", "uniform")[k % 3]
    return [
        coscos.integrate(0.0, float(k)),
        coscos.antiderivative(X[::2] + k),
        coscos.mean(0, X[:99], depth=k, outer=("cos", "sin", "expi")[k % 3]),
        coscos.expectation(X[:99], 0.1, depth=k, density=density),
        coscos.vonmises.cdf(X, k),
        coscos.vonmises.ppf(0.3, float(k)),
        coscos.correlation(4 + k, X[:50], 0.1, 0.2, 0.1, density=density),
    ]


def test_threads_get_the_results_of_calls_in_turn():
    start = threading.Barrier(THREADS, timeout=60)

    def work(k):
        start.wait()
        rounds = []
        for turn in range(10):
            coscos.set_threads((k + turn) % 3)
            coscos.set_backend(("automatic", coscos.available_backends()[-1])[turn % 2])
            rounds.append(every_kind_of_call(k))
        return rounds

    try:
        with ThreadPoolExecutor(THREADS) as pool:
            together = list(pool.map(work, range(THREADS)))
    finally:
        coscos.set_threads(0)
        coscos.set_backend("automatic")
    for k, rounds in enumerate(together):
        for place, alone in enumerate(every_kind_of_call(k)):
            assert all(np.array_equal(results[place], alone) for results in rounds)
