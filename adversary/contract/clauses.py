"""What the rest of the library expects of a problem. Each clause tests one small board, or raises Breach."""

import pickle
import tempfile
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from random import Random

import cloudpickle

import lp
from adversary.figures import svg
from adversary.opponents.attack.attacks import attack
from adversary.referee.match import play
from explorable import Board, LimitError, load, save
from explorable.problems.audit import audit, scenarios_of
from explorable.problems.base import Values
from explorable.problems.needs import values_text

SCENARIOS = 12
MAX_ELEMENTS = 10
MAX_STATES = 20_000


class Breach(Exception):
    """The problem does not keep a clause."""


class NotOffered(Exception):
    """The clause is about something that a problem need not have, and this one does not."""


def _require(holds: object, fault: str, values: Values | None = None) -> None:
    if not holds:
        raise Breach(fault if values is None else f"{fault}, with {values_text(values)}")


def _games(board: Board) -> Iterator[tuple[Values, list[Values]]]:
    """Sampled scenarios, each with the states that a random order of queries passes through."""
    game, rng = board.game, Random(0)
    for _, values in zip(range(SCENARIOS), scenarios_of(game, rng), strict=False):
        order = rng.sample(list(game.costs), len(game.costs))
        yield values, [game.seen(order[:count], values) for count in range(len(order) + 1)]


def rule(board: Board) -> None:
    """Revealing more never unsolves a state, revealing all solves it, and what is declared holds"""
    audit(board.game)


def files(board: Board) -> None:
    """A board comes back unchanged from JSON, from CSV and from a worker"""
    with tempfile.TemporaryDirectory() as folder:
        for path in (Path(folder, "board.json"), Path(folder, "board.csv")):
            save(board, path)
            _require(load(path) == board, f"it changes when saved as {path.suffix}")
    _require(pickle.loads(cloudpickle.dumps(board)) == board, "it changes when pickled")


def opt(board: Board) -> None:
    """OPT is the least cost among all sets of queries that solve the board"""
    game = board.game
    if len(game.costs) > MAX_ELEMENTS:
        raise LimitError(f"more than {MAX_ELEMENTS} elements")
    subsets = [each for size in range(len(game.costs) + 1) for each in combinations(game.costs, size)]
    priced = sorted((sum(map(game.costs.__getitem__, each), Fraction(0)), each) for each in subsets)
    for values, _ in _games(board):
        found = game.opt(values)
        least = next((cost for cost, queries in priced if game.solved(game.seen(queries, values))), None)
        _require(found.cost == least, f"OPT is given as {found.cost}, but is {least}", values)
        _require(game.solved(game.seen(found.queries, values)), "the queries of OPT do not solve it", values)


def solutions(board: Board) -> None:
    """A solution is correct in each scenario that agrees with the state"""
    game = board.game
    for values, states in _games(board):
        for solution in (each for each in map(game.solution, states) if each is not None):
            if (verdict := game.correct(solution, values)) is None:
                raise NotOffered
            _require(verdict, f"the solution {', '.join(solution)} is wrong", values)


def tracking(board: Board) -> None:
    """Following a game one weight at a time agrees with the rule"""
    game = board.game
    for _, states in _games(board):
        if (tracker := game.tracker({})) is None:
            raise NotOffered
        before: Values = {}
        for state in states:
            for name in (name for name in state if name not in before):
                tracker.reveal(name, state[name])
            _require(tracker.solved == game.solved(before := state), "the two disagree", state)


def completion(board: Board) -> None:
    """The values that were never queried are filled in from their sets; where OPT is called least, it is"""
    game = board.game
    for values, states in _games(board):
        state = next(filter(game.solved, states), values)
        completed = game.complete(state)
        _require(state.items() <= board.values(completed.values).items(), "a revealed value is changed", state)
        smaller = completed.least and game.opt(values).cost < game.opt(completed.values).cost
        _require(not smaller, f"OPT is smaller than after completing {values_text(state)}", values)


def solving(board: Board) -> None:
    """The checker accepts the ratios, symmetry changes neither, and the best algorithm keeps its ratio under attack"""
    grid = None if board.game.compares or board.scenarios else 1 if board.game.planar else 2
    if lp.state_count(board, grid) > MAX_STATES:
        raise LimitError(f"more than {MAX_STATES:,} states")
    solution, plain = lp.solve(board, grid=grid), lp.solve(board, grid=grid, symmetry=False)
    ratios, verdict = (solution.deterministic, solution.randomized), lp.check(solution.certificate())
    _require(verdict.valid, f"the checker refuses the certificate: {verdict.reason}")
    _require(ratios == (plain.deterministic, plain.randomized), "the ratios differ without symmetry")
    worst = attack(board, solution.deterministic_strategy, grid=grid, refine=False).ratio
    _require(worst == ratios[0], f"the deterministic ratio is {ratios[0]}, but an attack gives {worst}")


def playing(board: Board) -> None:
    """The referee plays and scores a game"""
    for seed, (values, _) in enumerate(_games(board)):
        game = play(board, "random-order", values, seed=seed)
        _require(game.forfeit is None, f"the game ends with {game.forfeit}", values)


def picture(board: Board) -> None:
    """The board can be drawn"""
    _require("<svg" in svg(board), "the picture is no SVG")


CLAUSES: tuple[Callable[[Board], None], ...] = (
    *(rule, files, opt, solutions, tracking),
    *(completion, solving, playing, picture),
)
