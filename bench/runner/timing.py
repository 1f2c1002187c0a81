"""Measures rows. Each pass over a row is one process, in which we and the peer take turns."""

import math
import time
from collections.abc import Sequence
from pathlib import Path

from comparisons import Row
from program import measure
from report import Result

# A pass grows to about this long. A slow row gets as many rounds as fit, but at least two.
PASS_SECONDS = 0.3
MOST_ROUNDS = 100


class Timing:
    """The best times of one row so far. More passes can only bring them closer to the truth."""

    def __init__(self, row: Row) -> None:
        self.row = row
        self.best = dict.fromkeys((row.ours, *row.peers), math.inf)
        self.rounds = 2

    def add_pass(self, program: Path) -> dict[str, str]:
        """Returns the context of the run."""
        start = time.perf_counter()
        times, context = measure(program, self.contenders(), self.rounds)
        fitting = int(self.rounds * PASS_SECONDS / (time.perf_counter() - start))
        self.rounds = min(max(fitting, self.rounds), MOST_ROUNDS)
        for name in self.best.keys() & times.keys():
            self.best[name] = min(self.best[name], times[name])
        return context

    def contenders(self) -> list[str]:
        """Leaves out the peers that are far slower than the fastest."""
        limit = 1.5 * (self.result().peer or math.inf)
        return [self.row.ours, *(name for name in self.row.peers if self.best[name] <= limit)]

    def result(self) -> Result:
        peer = min((self.best[name] for name in self.row.peers), default=None)
        return Result(self.row, self.best[self.row.ours], peer)


def add_passes(program: Path, timings: Sequence[Timing], passes: int) -> dict[str, str]:
    """The rows take turns too, so that a slow second spoils only one pass of each."""
    context = {}
    for _ in range(passes):
        for timing in timings:
            context = timing.add_pass(program)
    return context
