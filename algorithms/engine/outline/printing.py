"""The outline of a decision tree as text."""

from algorithms.engine.outline.entries import Entry, outline
from algorithms.engine.trees import DecisionTree
from explorable.phrases import named, unmarked


def folded_lines(tree: DecisionTree, *, depth: int | None = None, most: int | None = None) -> list[str]:
    """A tree as text, with forced queries and repeated subtrees folded, and OPT and the ratio at its leaves.

    The lines end with a key, which also says if levels are left out.

    Args:
        tree: The decision tree.
        depth: The number of levels to show.
        most: Without a depth, as many levels are shown as fit in this many lines, or all.
    """
    found = outline(tree)
    entries = found.entries
    if depth is None and most is not None and len(entries) > most:
        depth = max(1, entries[most].depth - 1)
    lines, waiting = [], [("", "", entries[0])]
    while waiting:
        lead, indent, entry = waiting.pop()
        cut = entry.depth == depth and bool(entry.below)
        lines.append(unmarked(lead + _heading(entry) + " …" * cut))
        for place, child in enumerate(() if cut else reversed(entry.below)):
            fork, rail = ("├─ ", "│  ") if place else ("└─ ", "   ")
            waiting.append((f"{indent}{fork}{child.label}: ", indent + rail, child))
    if len(lines) < len(entries):
        lines.append(f"Cut off below level {depth}: {len(lines):,} of the {len(entries):,} lines are shown.")
    if any(entry.part.cost is not None and (depth is None or entry.depth <= depth) for entry in entries):
        lines.append(found.key + ".")
    return lines


def _heading(entry: Entry) -> str:
    if entry.reference:
        return entry.reference
    part = entry.part
    steps = [f"query {', '.join(map(named, part.queries))}"] * bool(part.queries) + ["draw"] * bool(part.chances)
    steps += [f"solved, {entry.ending}"] * bool(entry.ending)
    return f"[{entry.number}] " * bool(entry.number) + "; ".join(steps)
