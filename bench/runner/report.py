"""Prints times and ratios as Markdown tables. A ratio is the peer's time over ours."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from comparisons import Row


class Result(NamedTuple):
    row: Row
    ours: float  # in nanoseconds
    peer: float | None

    @property
    def ratio(self) -> float | None:
        return None if self.peer is None else self.peer / self.ours


def figure(value: float) -> str:
    """Two significant digits, since a third is noise."""
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def print_cells(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_header(*cells: str) -> None:
    cells = cells or ("case", "ours, ns", "peer, ns", "ratio")
    print_cells(*cells)
    print("|---" * len(cells) + "|")


def print_row(label: str, ours: float, peer: float | None) -> None:
    if peer is None:
        print_cells(label, figure(ours), "no peer here", "")
    else:
        print_cells(label, figure(ours), figure(peer), figure(peer / ours))


def print_map(results: Sequence[Result]) -> None:
    lines: dict[str, dict[str | None, str]] = defaultdict(dict)
    for result in results:
        ratio = "" if result.ratio is None else f", {figure(result.ratio)}x"
        lines[result.row.label][result.row.column] = f"{figure(result.ours)} ns{ratio}"
    columns = list(dict.fromkeys(str(result.row.column) for result in results))
    print_header("", *columns)
    for label, cells in lines.items():
        print_cells(label, *(cells.get(column, "") for column in columns))


def print_tables(results: Sequence[Result]) -> None:
    tables = defaultdict(list)
    for result in results:
        tables[result.row.table].append(result)
    for name, table in tables.items():
        print(f"\n### {name}\n")
        if table[0].row.column is not None:
            print_map(table)
            continue
        print_header()
        for result in table:
            print_row(result.row.label, result.ours, result.peer)
