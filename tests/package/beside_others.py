"""The repaired wheel, in a process with the OpenMP and BLAS of NumPy, SciPy and scikit-learn."""

import multiprocessing

import numpy as np
import scipy.linalg
import threadpoolctl
from sklearn.cluster import KMeans

PERIOD = np.pi * 0.76519768655796655145
POINTS = np.random.default_rng(1).normal(size=(20_000, 8))


def use_the_others():
    KMeans(4, n_init=1, max_iter=5).fit(POINTS)
    scipy.linalg.svd(POINTS.T @ POINTS)


def use_coscos():
    import coscos

    np.testing.assert_allclose(coscos.integrate(0, np.full(1 << 20, np.pi)), PERIOD, rtol=1e-15)
    return coscos.get_threads()


def in_a_child():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply_async(use_coscos).get(timeout=60)


use_the_others()
assert in_a_child() == 4  # which imports coscos first
assert use_coscos() == 4
use_the_others()
assert in_a_child() == 4
with threadpoolctl.threadpool_limits(1):
    assert use_coscos() == 1
runtimes = [each["filepath"] for each in threadpoolctl.threadpool_info()]
assert any("coscos.libs/libgomp" in path for path in runtimes), runtimes
