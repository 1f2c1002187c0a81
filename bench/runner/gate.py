"""Compares a run with a baseline. Only ratios to the peer count, because times drift."""

from baseline import Saved, SavedRow
from report import figure, print_cells, print_header

# A row that takes 30% longer loses 23% of its ratio. An unchanged one stays within about 5%.
THRESHOLD = 0.13
# A baseline of format 1, or one from another processor, can only show a gross change.
COARSE_THRESHOLD = 0.25


def changed(before: Saved, now: Saved) -> list[str]:
    return [key for key, value in before.context.items() if now.context.get(key, value) != value]


def same_processor(before: Saved, now: Saved) -> bool:
    return {"processor", "model"}.isdisjoint(changed(before, now))


def default_threshold(before: Saved, now: Saved) -> float:
    precise = min(before.format, now.format) > 1 and same_processor(before, now)
    return THRESHOLD if precise else COARSE_THRESHOLD


def changed_setup(before: Saved, now: Saved) -> list[str]:
    """The changes that fail the gate by themselves."""
    keys = changed(before, now) if same_processor(before, now) else []
    fewer = "threads" in keys and int(now.context["threads"]) < int(before.context["threads"])
    return [key for key in keys if key == "backend" or (key == "threads" and fewer)]


def counterpart(row: SavedRow, now: Saved) -> SavedRow | None:
    def is_same(other: SavedRow) -> bool:
        if other.peers:
            return row.is_row(other.ours, other.peers)
        return other.is_row(row.ours, row.peers) if row.peers else row[:2] == other[:2]

    return next(filter(is_same, now.rows), None)


def fallen(before: Saved, now: Saved, threshold: float) -> list[SavedRow]:
    """The rows of `now` whose ratios fell by more than the threshold."""
    pairs = ((row, counterpart(row, now)) for row in before.rows)
    return [new for old, new in pairs if new and new.ratio < (1 - threshold) * old.ratio]


def passes(before: Saved, now: Saved, threshold: float) -> bool:
    """Prints the comparison too."""
    print("\n### Against the baseline\n")
    setup, regressions = changed_setup(before, now), fallen(before, now, threshold)
    for key in changed(before, now):
        verdict = " That fails on the same processor." if key in setup else ""
        print(f"The baseline's {key} was {before.context[key]}; now it is", end=" ")
        print(f"{now.context[key]}.{verdict}\n")
    if default_threshold(before, now) == COARSE_THRESHOLD:
        cause = "has format 1" if same_processor(before, now) else "is from another processor"
        print(f"The baseline {cause}, so it shows only gross changes. Save a new one here.\n")

    print_header("case", "baseline", "now", "change", "")
    missing = 0
    for old in before.rows:
        if (new := counterpart(old, now)) is None:
            missing += 1
            print_cells(old.title, figure(old.ratio), "", "", "MISSING")
            continue
        change = f"{new.ratio / old.ratio - 1:+.0%}"
        verdict = "REGRESSION" if new in regressions else ""
        print_cells(new.title, figure(old.ratio), figure(new.ratio), change, verdict)
    compared = len(before.rows) - missing
    print(f"\n{len(regressions)} of {compared} ratios fell by more than {100 * threshold:g}%.")
    if missing:
        print(f"{missing} rows of the baseline did not run here, so they are not checked.", end=" ")
        print("Save a new baseline, or leave them out with --filter.")
    return not (setup or regressions or missing)
