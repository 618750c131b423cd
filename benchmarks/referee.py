"""How much of minimax's ratio the heuristic adversary gets, and how the time of a refereed game grows.

python benchmarks/referee.py [heuristic] [scale]
"""

import sys
import time
from random import Random
from statistics import fmean

from adversary import Match, play
from adversary.claims.mst_boards import cactus, multigraph
from adversary.cli.output import say, say_table
from explorable import generate
from explorable.generators import families

BOARDS = 200


def heuristic() -> None:
    """Against the best deterministic algorithm, minimax gets the board's ratio and nobody gets more."""
    rows = []
    for kind, make in (("cacti", cactus), ("multigraphs", multigraph)):
        rng, pairs = Random(0), []
        while len(pairs) < BOARDS:
            board = make(rng, rng.randint(5, 8))
            best, got = (play(board, "best-deterministic", name).ratio for name in ("minimax", "heuristic"))
            if best > 1:
                pairs.append((got, best))
        share, excess = (fmean((got - base) / (best - base) for got, best in pairs) for base in (0, 1))
        equal, least = sum(got == best for got, best in pairs), min(got / best for got, best in pairs)
        rows.append((kind, BOARDS, equal, f"{share:.1%}", f"{float(least):.1%}", f"{excess:.1%}"))
    say_table(("kind", "boards", "equal", "mean share", "least share", "mean share of ratio - 1"), rows)


def scale() -> None:
    """query-all does no work of its own, so its rows time the referee and the adversary."""
    rows = []

    def timed(board, algorithm, adversary):
        start = time.process_time()
        game = Match(board, algorithm, adversary).play()
        seconds = time.process_time() - start
        rows.append((board.name, len(board.edges), algorithm, adversary, f"{float(game.ratio):.3f}", f"{seconds:.1f}"))

    for edges in (5_000, 50_000):
        board = generate("random", vertices=edges // 5, edges=edges, width="0.065")
        timed(board, "query-all", "fixed")
        timed(board, "cycle", "fixed")
        timed(board, "cycle", "heuristic")
    timed(families.stars(200), "widest-first", "theorem-11")
    say_table(("board", "edges", "algorithm", "adversary", "ratio", "CPU seconds"), rows)


if __name__ == "__main__":
    for part in (heuristic, scale):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
            say()
