"""Says which C++ benchmark is compared with which, and in which table the result appears."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple


class Row(NamedTuple):
    table: str
    label: str
    ours: str
    peers: tuple[str, ...]  # The fastest of these counts. With none, only our time is shown.
    column: str | None = None  # In a map, `label` names the line and this names the column.


class Rule(NamedTuple):
    """Makes a row of each benchmark that matches `ours`. {0}, {1}, ... are that match's groups."""

    table: str
    label: str
    ours: str
    peer: str | None  # a regular expression
    column: str | None = None


METHODS = "cos(cos x), 4,096 pairs on one thread"
BULK = "cos(cos x), 2^20 pairs with the default options"
MEMORY = "cos(cos x), 2^25 pairs on two threads"
STREAMED = "cos(cos x), 2^25 pairs on one thread"
STRIDES = "cos(cos x), 4 million pairs on one thread"
CALLS = "cos(cos x), single calls"
COMPOSITES, EXPECTATIONS, MATRICES = "Composites", "Expectations", "Correlation matrices"
ARRAYS = "Many periodic functions"
PERIODIC, REFERENCE, GPU = "Any periodic function", "The reference", "GPU"

WORD = "([^/]+)"
SET = r"(scalar|neon|avx\d+)"
SIMD = rf"integrate/(avx\d+)/{WORD}"
PLAIN = rf"integrate/(scalar|neon)/{WORD}"
SAME = "integrate/{0}/{1}/{2}/peer"

# fmt: off
RULES = [
    Rule(BULK, "{0}: {1} vs. its formula with SLEEF and OpenMP", f"bulk/{WORD}/{WORD}/coscos",
         "bulk/{0}/{1}/peer"),
    Rule(METHODS, "{0}, {1}: {2} vs. its formula with SLEEF", f"{SIMD}/(c1|c2)/coscos", SAME),
    Rule(METHODS, "{0}, {1}: {2} vs. the series with SLEEF", f"{SIMD}/(exact)/coscos", SAME),
    Rule(METHODS, "{0}, {1}: {2} vs. the shortened series with SLEEF", f"{SIMD}/(fast)/coscos",
         SAME),
    Rule(METHODS, "{0}, {1}: {2} vs. C2 with SLEEF", r"integrate/(avx\d+)/(double)/(fast)/coscos",
         "integrate/{0}/{1}/c2/peer"),
    Rule(METHODS, "{0}: {1} vs. a polynomial by hand",
         r"integrate/(avx\d+|neon)/double/(exact|fast)/coscos", "by_hand/cached/{1}"),
    Rule(METHODS, "{0}: c2 vs. a polynomial by hand", r"integrate/(avx\d+|neon)/double/c2/coscos",
         "by_hand/cached/fast"),
    Rule(STREAMED, "{0}: {1} from memory vs. a polynomial by hand", f"streamed/{WORD}/{WORD}",
         "by_hand/streamed/{1}"),
    Rule(METHODS, "{0}, {1}: {2} vs. a loop with libm", f"{PLAIN}/{WORD}/coscos", SAME),
    Rule(METHODS, "{0}, double: fast vs. our exact", f"integrate/{WORD}/double/fast/coscos",
         "integrate/{0}/double/exact/coscos"),
    Rule(METHODS, "{0}, double: exact on log-uniform widths vs. the series",
         f"log_uniform/{WORD}/double/exact/coscos", "log_uniform/{0}/double/exact/peer"),
    Rule(METHODS, "{0}, {1}: upper_limit vs. Newton's method on the series",
         f"upper_limit/{WORD}/{WORD}/coscos", "upper_limit/{0}/{1}/peer"),
    Rule(METHODS, "{0}, {1}: upper_limit vs. our integrate", f"upper_limit/{WORD}/{WORD}/coscos",
         "integrate/{0}/{1}/exact/coscos"),
    Rule(METHODS, "{1}, {2}: {0} vs. its formula",
         f"(antiderivative|derivative)/{WORD}/{WORD}/coscos", "{0}/{1}/{2}/peer"),
    Rule(MEMORY, "{0}, double: fast vs. a batch in the cache", f"memory/{WORD}/double/fast",
         "cached/{0}/double/fast"),
    Rule(MEMORY, "{0}, {1}: {2} vs. the speed of memory", f"memory/{WORD}/{WORD}/{WORD}",
         "subtract/{1}/.*"),
    Rule(STRIDES, "{0}, {1}: {2} from {3} vs. its formula with SLEEF",
         f"strided/{WORD}/{WORD}/{WORD}/(arrays|pairs|table)", "strided/{0}/{1}/{2}/peer"),
    Rule(STRIDES, "{0}, {1}: {2} from an array of pairs vs. two arrays",
         f"strided/{WORD}/{WORD}/{WORD}/pairs", "strided/{0}/{1}/{2}/arrays"),
    Rule(STRIDES, "{0}, {1}: {2} from a table of 5 columns vs. two arrays",
         f"strided/{WORD}/{WORD}/{WORD}/table", "strided/{0}/{1}/{2}/arrays"),
    Rule(CALLS, "a scalar call of {0} vs. its formula with libm", f"call/{WORD}/coscos",
         "integrate/scalar/double/{0}/peer"),
    Rule(CALLS, "a scalar call of exact vs. QAG", "call/exact/coscos", "call/exact/qag"),
    Rule(CALLS, "a batch of {0} with {1} vs. one scalar call of exact", f"batch/{WORD}/{WORD}",
         "call/exact/coscos"),
    Rule(CALLS, "a batch of 8 from each of two threads vs. from one", "callers/2", "callers/1"),
    Rule("cos(cos x) on all threads, by batch size", "time", f"size/{WORD}", None, "2^{0}"),

    Rule(PERIODIC, "{1}, {0}: {2} vs. our exact for cos(cos x)",
         f"periodic/{WORD}/{SET}/{WORD}", "integrate/{1}/double/exact/coscos"),
    Rule(PERIODIC, "{1}, {0}: integral vs. QAG", f"periodic/(smooth|kinked)/{WORD}/integral",
         "periodic/{0}/qag/.*"),
    Rule(PERIODIC, "{0}, smooth: integral vs. its Fourier series with SLEEF",
         r"periodic/smooth/(avx\d+)/integral", "periodic/smooth/fourier"),
    Rule(PERIODIC, "{0}, steps: integral vs. a cumulative table with upper_bound",
         f"periodic/steps/{WORD}/integral", "periodic/steps/search"),
    Rule(PERIODIC, "{0}, smooth: integral vs. a cubic table by hand",
         f"periodic/smooth/{SET}/integral", "periodic/smooth/by_hand"),
    Rule(PERIODIC, "{0}, even lines: integral vs. a table by hand",
         f"periodic/even lines/{SET}/integral", "periodic/even lines/by_hand"),
    Rule(PERIODIC, "{0}: a scalar integral vs. a table by hand",
         "periodic/(smooth|even lines)/call", "periodic/{0}/call_by_hand"),
    Rule(PERIODIC, "{0}: a scalar integral vs. a scalar call of exact", f"periodic/{WORD}/call",
         "call/exact/coscos"),
    Rule(PERIODIC, "making a table of 100 rows vs. by hand", "small_table/coscos",
         "small_table/by_hand"),
    Rule(ARRAYS, "{0}: 10,000 even tables vs. by hand", f"tables/{WORD}/coscos", "tables/by_hand"),
    Rule(ARRAYS, "making a row of those tables vs. by hand", "making_tables/coscos",
         "making_tables/by_hand"),
    Rule(ARRAYS, "a route search with {0} vs. by hand", "route/(Periodic.*)", "route/by_hand"),
    Rule(ARRAYS, "rebinning 270 channels vs. a loop on GSL", "channels/coscos", "channels/gsl"),
    Rule(PERIODIC, "a fit ({0}) vs. 20,000 calls of f", f"fit/{WORD}/coscos", "fit/{0}/calls"),
    Rule(PERIODIC, "building a row of 2^22 steps vs. one of 2^16", "table/22", "table/16"),

    Rule(COMPOSITES, "antennas vs. QAG", "antenna/coscos", "antenna/qag.*"),
    Rule(COMPOSITES, "antennas vs. Gauss-Legendre with SLEEF", "antenna/coscos", "antenna/gauss"),
    Rule(COMPOSITES, "sin(2 sin x), {0} intervals, vs. QAG", f"sinsin/{WORD}/coscos",
         "sinsin/{0}/qag.*"),
    Rule(COMPOSITES, "a shuffled mixture ({0}) vs. the same batch sorted",
         f"mixed/{WORD}/shuffled", "mixed/{0}/sorted"),
    Rule("Composites with carrier {0} vs. QAG", "depth {1}", f"cell/{WORD}/{WORD}/{WORD}/coscos",
         "cell/{0}/{1}/{2}/qag.*", "width {2}"),
    Rule("Composites of depth 10, by width", "time", f"width/{WORD}", None, "1e{0}"),
    Rule("Depth 1e5 vs. depth 1e3", "{0}", f"map/{WORD}/100000/(10|0.2)/coscos",
         "map/{0}/1000/{1}/coscos"),
    Rule("Time by depth, and by width or deviation: {0}", "depth {1}",
         f"map/{WORD}/{WORD}/{WORD}/coscos", "map/{0}/{1}/{2}/release", "{2}"),
    Rule(EXPECTATIONS, "{0}, a deviation of {1}°, vs. QAG", f"scattering/{WORD}/{WORD}/coscos",
         "scattering/{0}/{1}/qag.*"),

    Rule("Correlation matrices vs. memset", "{0}", f"matrices/{WORD}/(normal|laplace|uniform)",
         "matrices/{0}/(memset|zeros)", "{1}"),
    Rule(MATRICES, "a line of 4 vs. one expectation", "small/coscos", "small/expectation"),
    Rule(MATRICES, "a line of 2,000 on two threads vs. one", "large/threads/2", "large/threads/1"),

    Rule(REFERENCE, "gauss vs. QAG", "reference/gauss", "reference/qag.*"),
    Rule(REFERENCE, "gauss vs. our simpson", "reference/gauss", "reference/simpson"),
    Rule(REFERENCE, "gauss on two threads vs. one", "reference/threads/2", "reference/threads/1"),

    Rule(GPU, "{0}: exact vs. the speed of GPU memory", "gpu/(float|double)/coscos",
         "gpu/{0}/subtract"),
    Rule(GPU, "double: fast vs. the speed of GPU memory", "gpu/double/fast", "gpu/double/subtract"),
    Rule(GPU, "{0}: {1} vs. C2's plain formula on the GPU", "gpu/(float|double)/(c1|c2|periodic)",
         "gpu/{0}/formula"),
    Rule(GPU, "host arrays on the GPU vs. the CPU", "gpu/host/cuda", "gpu/host/cpu"),
    Rule(GPU, "{0}: host arrays on the GPU vs. the CPU", f"gpu/host_{WORD}/cuda",
         "gpu/host_{0}/cpu"),
]
# fmt: on

# The rows of --main-job, and the first words of the benchmarks that need no other family.
MAIN_JOB = "^bulk/"
CORE = (
    "(bulk|integrate|log_uniform|upper_limit|antiderivative|derivative|memory|cached|strided|call"
    "|batch|callers|size|reference|streamed)/"
)


def rows_of(names: Sequence[str]) -> Iterator[Row]:
    """Yields the rows that these benchmarks make, in the order of the rules."""
    for rule in RULES:
        for name in names:
            if not (match := re.fullmatch(rule.ours, name)):
                continue
            groups = match.groups()
            peer = rule.peer and rule.peer.format(*map(re.escape, groups))
            yield Row(
                rule.table.format(*groups),
                rule.label.format(*groups),
                name,
                tuple(other for other in names if peer and re.fullmatch(peer, other)),
                rule.column and rule.column.format(*groups),
            )


def title(row: Row) -> str:
    """The full name of a row, for people. A saved run finds a row by its benchmarks."""
    return f"{row.table}: {row.label}" + (f", {row.column}" if row.column else "")


def select(rows: Sequence[Row], pattern: re.Pattern[str]) -> list[Row]:
    """The rows in whose title, or in the name of one of whose benchmarks, the pattern occurs."""
    return [row for row in rows if any(map(pattern.search, (title(row), row.ours, *row.peers)))]
