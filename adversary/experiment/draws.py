"""What a worker does: draw intervals around one graph's distances, and play the three algorithms."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import wraps
from random import Random

from adversary.games.sampling import derived_seed
from algorithms import Coin, Strategy, View, built_in, expected_cost
from algorithms.engine.protocol import Moves
from algorithms.engine.state import State
from algorithms.mst.steps import Graph
from explorable.board import Board
from explorable.formats.networks.network import Network
from explorable.generators.uncertainty import NETWORK_WIDTH, surround
from explorable.spanning import kruskal, ranks, unbeaten

ALGORITHMS = ("cycle", "cut", "random")
_HALF = Fraction(1, 2)
_STEPS = 10**6


@dataclass(frozen=True)
class Setup:
    """How the boards are made and played."""

    distances: str = "tsplib"
    """``tsplib``, ``unrounded`` where the graph is Euclidean, or ``untied`` by moving each at random, by under 1/2."""
    preprocess: bool = True


@dataclass(frozen=True)
class Batch:
    network: Network
    model: str
    setup: Setup
    seed: int
    draws: range


@dataclass(frozen=True)
class Draw:
    """One board: OPT, how many queries preprocessing makes, and each algorithm's exact expected cost."""

    opt: Fraction
    forced: int
    costs: Mapping[str, Fraction]


def play_batch(batch: Batch) -> list[Draw]:
    draws = []
    for number in batch.draws:
        seeds = [derived_seed(batch.seed, batch.network.name, batch.model, number, use) for use in ("ties", "limits")]
        network = _untied(batch.network, Random(seeds[0])) if batch.setup.distances == "untied" else batch.network
        draws.append(play_board(surround(network, Random(seeds[1]), NETWORK_WIDTH, batch.model), batch.setup))
    return draws


def play_board(board: Board, setup: Setup) -> Draw:
    values, state = board.values(), State(board)
    for edge in Graph(View(state)).preprocess():
        state.reveal(edge, values)
    players = {name: _preprocessed(built_in()[name]) if setup.preprocess else built_in()[name] for name in ALGORITHMS}
    costs = {name: expected_cost(player, board) for name, player in players.items()}
    return Draw(board.game.opt(values).cost, len(state.queries), costs)


def contenders(network: Network) -> list[int]:
    """The edges but those that are always maximal on a cycle in every draw, which neither OPT nor an algorithm needs.

    Each distance is given room to move by 1/2, so that all set-ups have the same edges and so the same draws.
    """
    index = {name: place for place, name in enumerate(network.nodes)}
    ends, count = [(index[u], index[v]) for u, v in network.ends], len(network.ends)
    reach = [(weight, _HALF + NETWORK_WIDTH * (abs(weight) + _HALF)) for weight in network.weights]
    order = ranks([weight - room for weight, room in reach] + [weight + room for weight, room in reach])
    lower, upper = order[:count], order[count:]
    tree = kruskal(len(index), ends, sorted(range(count), key=upper.__getitem__))
    return sorted(tree + unbeaten(len(index), ends, tree, upper, lower))


def _untied(network: Network, rng: Random) -> Network:
    return replace(network, weights=[w - _HALF + Fraction(rng.randrange(1, _STEPS), _STEPS) for w in network.weights])


def _preprocessed(algorithm: Strategy) -> Strategy:
    @wraps(algorithm.function)  # the engine replays a function many times to audit it, unless it is built in
    def play(view: View, coin: Coin) -> Moves:
        yield from Graph(view).preprocess()
        yield from algorithm(view, coin)

    return Strategy(play, name=algorithm.name)
