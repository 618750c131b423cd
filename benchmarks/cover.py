"""cover beside RANDOM on the TSPLIB experiment's boards, and at scale: python benchmarks/cover.py FOLDER [DRAWS]"""

import sys
import time
from fractions import Fraction
from pathlib import Path
from random import Random

from adversary import play
from adversary.experiment.draws import contenders
from adversary.experiment.table import GRAPHS
from adversary.games.sampling import mean_and_margin
from algorithms import expected_cost, find
from algorithms.cover.static import after_forced_queries
from explorable import Board, Item, generate
from explorable.formats.networks import read_network
from explorable.generators.uncertainty import MODELS, NETWORK_WIDTH, surround
from explorable.numbers import ratio

PLAYERS = ("random", "cover")


def experiment(folder: Path, draws: int) -> None:
    networks = [read_network(folder / f"{name}.tsp") for name in GRAPHS]
    networks = [network.keeping(contenders(network)) for network in networks]
    for model in MODELS:
        rng, rows = Random(model), []
        for network in networks:
            boards = [surround(network, rng, NETWORK_WIDTH, model) for _ in range(draws)]
            rows.append(list(map(figures, boards)))
        for key in rows[0][0]:
            mean, margin = mean_and_margin(*([each[key] for each in graph] for graph in rows))
            print(f"{model:<10} {key:<16} {mean:.4f} ± {margin:.4f}", flush=True)


def figures(board: Board) -> dict[str, float]:
    opt = board.game.opt(values := board.values()).cost
    found = {name: float(ratio(expected_cost(find(name), board, values), opt)) for name in PLAYERS}
    static = float(after_forced_queries(board, values))
    return found | {"cover − random": found["cover"] - found["random"], "share static": static}


def at_scale(folder: Path) -> None:
    rng = Random(0)
    starts = [(rng.randrange(20_000), rng.randint(20, 200)) for _ in range(1000)]
    items = [
        Item(f"i{i}", at, at + width, rng.randint(1, 9), at + Fraction(rng.randrange(1, 100), 100) * width)
        for i, (at, width) in enumerate(starts)
    ]
    for board in (Board(problem="sorting", items=items, name="1,000 items"), generate(source=folder / "pr1002.tsp")):
        start = time.process_time()
        game = play(board, "cover", board.values())
        print(f"{board.name}: cost {game.cost}, OPT {game.opt}, {time.process_time() - start:.1f} s of CPU", flush=True)


if __name__ == "__main__":
    experiment(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 100)
    at_scale(Path(sys.argv[1]))
