"""The worst error of Costa's C2 over a billion random intervals, on two Dask workers.

Usage: python cluster.py [COUNT]
"""

import sys

import dask.array as da
from dask.distributed import Client

import coscos


def main() -> None:
    count = int(float(sys.argv[1])) if len(sys.argv) > 1 else 10**9
    random = da.random.default_rng(1)
    lower = random.uniform(-100, 100, count, chunks=2**20)
    upper = random.uniform(-100, 100, count, chunks=2**20)
    # Nothing is computed yet, and only a few chunks will ever exist at once.
    error = abs(coscos.integrate(lower, upper, method="c2") - coscos.integrate(lower, upper))

    with Client(
        n_workers=2, threads_per_worker=1, memory_limit="1GiB", dashboard_address=None
    ) as client:
        client.run(coscos.set_threads, 1)  # Dask has shared out the cores already
        worst = client.compute(error.max()).result()

    print(f"worst error over {count:,} intervals: {worst:.6e}")
    print(f"bound: {coscos.error_bound('c2'):.6e}")
    sys.exit(0 if 0.99 < worst / coscos.error_bound("c2") <= 1 else 1)


if __name__ == "__main__":
    main()
