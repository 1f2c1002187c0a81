"""Saves a run as JSON, and reads it again.

Format 2 names the peers of each row. Format 1 did not, and its ratios are noisier.
"""

import json
import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from comparisons import title
from program import BenchmarkError
from report import Result

FORMAT = 2

# In format 1, only the title tells apart the rows that share a benchmark. This gives a pattern for
# the peer of each such row. These titles are part of that format, so they must never change.
PEERS_IN_FORMAT_1 = {
    "vs. C2 with SLEEF": "/c2/peer$",
    "vs. our exact": "/exact/coscos$",
    "fast vs. the shortened series": "/fast/peer$",
    "fast vs. a loop with libm": "/fast/peer$",
    "vs. the speed of memory": "^subtract/",
    "vs. two arrays": "/arrays$",
    "vs. its formula with libm": "/peer$",
    "vs. QAG": "/qag",
    "vs. Gauss-Legendre": "/gauss$",
    "vs. our simpson": "/simpson$",
    "Depth 1e5 vs. depth 1e3": "/coscos$",
    "Time by depth": "/release$",
}


class SavedRow(NamedTuple):
    title: str
    ours: str
    peers: tuple[str, ...]  # It is empty in format 1.
    ratio: float

    def is_row(self, ours: str, peers: Sequence[str]) -> bool:
        if ours != self.ours or not peers:
            return False
        if self.peers:
            return not set(peers).isdisjoint(self.peers)
        return re.search(self.peer_pattern(), peers[0]) is not None

    def peer_pattern(self) -> str:
        return next((peer for words, peer in PEERS_IN_FORMAT_1.items() if words in self.title), "")


class Saved(NamedTuple):
    format: int
    context: dict[str, str]
    rows: list[SavedRow]  # those that have a peer


def as_json(context: dict[str, str], results: Sequence[Result]) -> dict[str, Any]:
    rows = [
        {
            "name": title(result.row),
            "benchmark": result.row.ours,
            "peers": result.row.peers,
            "nanoseconds": result.ours,
            "peer_nanoseconds": result.peer,
            "ratio": result.ratio,
        }
        for result in results
    ]
    return {"format": FORMAT, **context, "rows": rows}


def from_json(saved: dict[str, Any]) -> Saved:
    rows = [
        SavedRow(row["name"], row["benchmark"], tuple(row.get("peers", ())), row["ratio"])
        for row in saved["rows"]
        if row["ratio"] is not None
    ]
    for row in rows:
        if not 0 < row.ratio < math.inf:
            raise ValueError(f'the ratio of "{row.title}" is {row.ratio}')
    context = {key: saved[key] for key in ("version", "compiler", "processor", "backend")}
    context |= {key: saved[key] for key in ("model", "threads") if key in saved}
    return Saved(saved["format"], context, rows)


def save(path: Path, run: dict[str, Any]) -> None:
    text = json.dumps(run, indent=1) + "\n"
    if path.exists() and not path.is_file():  # such as /dev/stdout
        path.write_text(text)
        return
    # An earlier file of that name stays whole if the write fails.
    draft = path.resolve().with_name(path.name + ".part")
    try:
        draft.write_text(text)
        draft.replace(path.resolve())
    finally:
        draft.unlink(missing_ok=True)


def load(path: Path) -> Saved:
    try:
        saved = json.loads(path.read_bytes())  # This detects UTF-16 and a byte order mark.
        if saved["format"] not in range(1, FORMAT + 1):
            raise BenchmarkError(
                f"{path} has format {saved['format']}; this version reads 1 to {FORMAT}"
            )
        return from_json(saved)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        cause = f"it has no field {error}" if isinstance(error, KeyError) else str(error)
        raise BenchmarkError(f"{path} is not a run that --json saved: {cause}") from None
