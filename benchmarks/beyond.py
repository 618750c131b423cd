"""The bounds of ``solve --time-limit`` on large boards, and how near traps come to the ratios of small ones.

python benchmarks/beyond.py [large] [small]
"""

import sys
import time
from itertools import count
from statistics import fmean

import lp
from adversary.cli.output import say, say_table
from explorable import generate
from explorable.generators import families
from lp.states.clock import SolverClock
from lp.traps.result import trapped
from lp.traps.search import TrapSearch
from lp.traps.sides import sides_of

SECONDS, BOARDS = 10, 6
KINDS = ("deterministic", "randomized")
LARGE = {
    "random, 80 edges": {"kind": "random", "vertices": 40, "edges": 80},
    "the same, width 0.1": {"kind": "random", "vertices": 40, "edges": 80, "width": "0.1"},
    "the same, costs to 10": {"kind": "random", "vertices": 40, "edges": 80, "max_cost": 10},
    "geometric, 80 edges": {"kind": "geometric", "vertices": 40, "edges": 80},
    "cactus, 80 edges": {"kind": "cactus", "edges": 80},
    "random, 1,000 edges": {"kind": "random", "vertices": 500, "edges": 1000},
    "sorting, 60 items": {"problem": "sorting", "items": 60},
    "the same, width 0.02": {"problem": "sorting", "items": 60, "width": "0.02"},
    "selection, 60 items": {"problem": "selection", "items": 60},
    "orientation, 60 items": {"problem": "orientation", "items": 60},
}
SMALL = {
    "random": {"kind": "random", "vertices": 12, "edges": 22, "width": "0.15"},
    "random, costs to 10": {"kind": "random", "vertices": 8, "edges": 14, "width": "0.25", "max_cost": 10},
    "geometric": {"kind": "geometric", "vertices": 8, "edges": 14, "width": "0.3"},
    "cactus": {"kind": "cactus", "edges": 16},
    "sorting": {"problem": "sorting", "items": 10, "width": "0.06"},
    "selection": {"problem": "selection", "items": 14, "width": "0.4"},
    "orientation": {"problem": "orientation", "items": 12},
    "matroid": {"problem": "matroid", "items": 9, "width": "0.7"},
}


def large() -> None:
    rows = []
    for name, board in [
        *((name, generate(**options)) for name, options in LARGE.items()),
        ("wheel, 20 edges", families.wheel(10)),
    ]:
        start, wall = time.process_time(), time.monotonic()
        solution = lp.solve(board, time_limit=SECONDS)
        solved, wall = time.process_time(), time.monotonic() - wall
        assert lp.check(solution.certificate()).bounds["randomized"].lower == solution.bounds["randomized"].lower
        bounds = [f"{float(b.lower):.4f} to {float(b.upper or 'inf'):.4f}" for b in solution.bounds.values()]
        seconds = (f"{each:.1f}" for each in (wall, solved - start, time.process_time() - solved))
        rows.append((name, len(board.game.undecided()), *bounds, *seconds))
    say_table(("board", "undecided", *KINDS, "seconds", "of CPU", "check"), rows)


def small() -> None:
    """The share of the exact ratio's part above 1 that traps prove, on boards with six or more undecided elements."""
    rows = []
    for name, options in SMALL.items():
        shares, boards = [], (generate(**options, seed=seed) for seed in count())
        while len(shares) < BOARDS:
            board = next(boards)
            if (
                len(board.game.undecided()) >= 6
                and lp.state_count(board) < 400_000
                and (exact := lp.solve(board)).randomized > 1
            ):
                search = TrapSearch(sides_of(board), SolverClock())
                while not search.stalled:
                    search.step()
                found = trapped(board, search.best).bounds
                shares.append([float((found[kind].lower - 1) / (exact.bounds[kind].value - 1)) for kind in KINDS])
        rows.append((name, *(f"{pick(column):.0%}" for column in zip(*shares, strict=True) for pick in (fmean, min))))
    say_table(("boards", *(f"{kind}: {word}" for kind in KINDS for word in ("mean", "least"))), rows)


if __name__ == "__main__":
    for part in (large, small):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
            say()
