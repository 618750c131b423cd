"""A find in words."""

import math
import textwrap
from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from explorable.display import Block, ShownTable
from explorable.terminal import rounded

if TYPE_CHECKING:
    from adversary.search.finds.find import Find


def find_blocks(find: "Find") -> Iterator[Block]:
    board = find.board
    yield f"Searched {find.space}, against {find.against}."
    if find.exhausted:
        yield from _class_blocks(find)
    elif find.coverage and find.ratio < math.inf:
        rows = [(size, f"{score:.6g}") for size, score in find.by_size.items() if size > 1]
        yield ShownTable(("elements that matter", "highest ratio, about"), rows)
        if find.broken_guarantee is None:
            yield _wrapped(find.coverage.words)
    yield ""
    size = f"{len(board.ranged)} {board.ranged[0].kind}{'s' * (len(board.ranged) > 1)}"
    size = size if board.items else f"{len(board.nodes)} vertices and {size}"
    if find.forfeit:
        yield f"The algorithm {'crashes' if find.traceback else 'forfeits'} on {size} ({find.forfeit})."
    else:
        yield f"Ratio {rounded(find.ratio)} on {size}."
        yield f"Scope: {find.meaning}."
    if find.consistency is not None and find.robustness is not None:
        worth = f", {find.robustness_evidence}" if find.robustness_evidence else " at most"
        both = f"consistency {rounded(find.consistency)}; robustness {rounded(find.robustness)}"
        yield f"With its predictions: {both}{worth}."
    if find.broken_guarantee is not None:
        yield f"This is a counterexample to its guarantee of {find.broken_guarantee}."
    yield from _structure_blocks(find)
    if find.certificate:
        yield f"Best possible there: {find.deterministic} deterministic, {find.randomized} randomized."
        also = " and of the consistency" * (find.certificate["kind"] == "trade-off")
        yield f"The checker accepts the certificate of these two{also}."
    else:
        yield "The board is too large for its best possible ratios to be solved here."
    if find.confirmed:
        yield "Brute force gives the same ratio."
    if find.folder is not None:
        files = f"board.json, {'certificate.json, ' * bool(find.certificate)}board.svg and result.json"
        yield f"Saved in {find.folder}: {files}."


def _class_blocks(find: "Find") -> Iterator[Block]:
    rows = [(each.edges, f"{each.boards:,}", f"{each.solved:,}", each.ratio) for each in find.exhausted]
    yield ShownTable(("edges, at most", "boards", "solved", "highest ratio"), rows)
    last = find.exhausted[-1]
    yield f"No board of these {last.boards:,}, with at most {last.edges} edges, exceeds {last.ratio}."
    yield _wrapped(f"Over open intervals and known weights, this is {find.class_evidence}. It has no certificate.")


def _structure_blocks(find: "Find") -> Iterator[Block]:
    costs = find.board.game.costs

    def shown(element: str, chance: Fraction = Fraction(1)) -> str:
        notes = [f"cost {costs[element]}"] * (set(costs.values()) != {1}) + [f"chance {chance}"] * (chance != 1)
        return element + f" ({', '.join(notes)})" * bool(notes)

    if wasted := [shown(e, find.chances[e]) for e in costs if e in find.chances and e not in find.needed]:
        needed = ", ".join(map(shown, find.needed)) or "nothing"
        yield _wrapped(f"In the worst scenario, OPT queries {needed}. The algorithm wastes {', '.join(wasted)}.")
    if find.growth:
        verdict = {
            "grows": "keeps growing with the spread of costs, so it may have no bound",
            "rises": "still rises with the spread of costs, but slowly",
            "levels off": "levels off as the spread of costs grows",
        }[find.trend or ""]
        steps = ", ".join(f"{float(row.ratio):.5g} at {row.spread:,}" for row in find.growth)
        yield _wrapped(f"With the same sets, the ratio found {verdict}: about {steps}.")


def _wrapped(words: str) -> str:
    return textwrap.fill(words, 116, break_on_hyphens=False, break_long_words=False)
