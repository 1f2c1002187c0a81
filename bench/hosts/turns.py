"""Times two Python calls in turns, and prints the ratio of their medians."""

import statistics
import time
from collections.abc import Callable

import report

Timed = Callable[[], float]  # gives nanoseconds per result


def timed(
    count: int,
    call: Callable[[], object],
    repeats: int = 1,
    clock: Callable[[], float] = time.perf_counter,
) -> Timed:
    def run() -> float:
        start = clock()
        for _ in range(repeats):
            call()
        return (clock() - start) / repeats / count * 1e9

    return run


def compare(label: str, ours: Timed, peer: Timed, turns: int = 5) -> None:
    times = [(ours(), peer()) for _ in range(turns)]
    ours_median, peer_median = map(statistics.median, zip(*times, strict=True))
    report.print_row(label, ours_median, peer_median)
