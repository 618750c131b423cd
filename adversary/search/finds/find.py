"""What a search reports: its board solved exactly, and confirmed by the checker and by brute force."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

import lp
from adversary import attack
from adversary.executors import restart_clock
from adversary.search.finds.brute_force import BruteForce
from adversary.search.measures.objective import Objective
from adversary.search.methods.exhaustive import Exhausted
from algorithms import expected_cost
from explorable import Board, LimitError, SolverError, save
from explorable.atomic import OutputFolder
from explorable.numbers import Limit, ratio
from explorable.problems.base import Values
from explorable.scope import Scope

FORMAT = 1
FILES = ("board.json", "certificate.json", "board.svg", "result.json")


@dataclass(frozen=True)
class Find:
    """The worst board that a search met, shrunk. ``meaning`` says in words what ``ratio`` ranges over.

    Against an algorithm, the board's true values are its worst scenario, ``broken_guarantee`` is what it promises
    here if it does worse, and ``forfeit`` says how it broke the rules if it did. ``deterministic`` and ``randomized``
    are the best possible ratios on the board, which ``certificate`` proves; it has passed the checker. ``confirmed``
    says that brute force gave the same ratios. ``by_size`` has the highest ratio met at each size, in floats.
    """

    board: Board
    ratio: Limit
    scope: Scope = field(repr=False)
    meaning: str
    deterministic: Limit
    randomized: Limit
    certificate: Mapping[str, Any] = field(repr=False)
    confirmed: bool
    broken_guarantee: Fraction | None = None
    forfeit: str | None = None
    space: str = ""
    trials: int = 0
    by_size: Mapping[int, float] = field(default_factory=dict)
    exhausted: tuple[Exhausted, ...] = ()

    def summary(self, folder: Path) -> dict[str, Any]:
        """The JSON that the command prints, with the paths of the files in this folder."""
        return {
            "format": FORMAT,
            "ratio": str(self.ratio),
            "board": str(folder / "board.json"),
            "certificate": str(folder / "certificate.json"),
            "picture": str(folder / "board.svg"),
            "scope": self.scope.kind,
            "meaning": self.meaning,
            "deterministic": str(self.deterministic),
            "randomized": str(self.randomized),
            "confirmed": self.confirmed,
            "broken_guarantee": None if self.broken_guarantee is None else str(self.broken_guarantee),
            "forfeit": self.forfeit,
            "space": self.space,
            "trials": self.trials,
            "by_size": {str(size): f"{score:.6g}" for size, score in self.by_size.items()},
            "exhausted": [vars(each) | {"ratio": str(each.ratio)} for each in self.exhausted],
        }


def write(find: Find, folder: OutputFolder) -> None:
    from adversary.figures import show

    with folder.replacing("board.json") as path:
        save(find.board, path)
    folder.write("certificate.json", json.dumps(find.certificate, separators=(",", ":")) + "\n")
    with folder.replacing("board.svg") as path:
        show(find.board, path)
    folder.write("result.json", json.dumps(find.summary(Path()), indent=2) + "\n")


def certify(objective: Objective, board: Board, value: Limit) -> Find:
    """Raises SolverError if the checker or the brute force disagrees: a doubtful number is never reported."""
    worst = None if objective.best else attack(board, objective.strategy, adaptive=objective.adaptive)
    if worst:
        board = _with_true_values(board, worst.scenario)
    restart_clock()
    solution = lp.solve(board)
    certificate, scope = solution.certificate(), solution.scope
    if not (verdict := lp.check(certificate)).valid:
        raise SolverError(f"the checker rejects the certificate of the board found: {verdict.reason}")
    restart_clock()
    best = solution.deterministic, solution.randomized
    find = Find(board, value, scope, str(scope), *best, certificate, confirm(solution))
    if worst is None:
        return find
    confirmed = find.confirmed and not worst.forfeit and not objective.adaptive
    if confirmed:
        paid = expected_cost(objective.strategy, board, worst.scenario)
        _agree("the algorithm's ratio", worst.ratio, ratio(paid, BruteForce(board).opt(worst.scenario)))
    promised = None if objective.adaptive and objective.strategy.randomized else objective.strategy.guarantee(board)
    return replace(
        find,
        meaning=worst.meaning,
        confirmed=confirmed,
        broken_guarantee=promised if promised is not None and worst.ratio > promised else None,
        forfeit=f"{worst.forfeit.kind}: {worst.forfeit.detail}" if worst.forfeit else None,
    )


def confirm(solution: lp.Solution) -> bool:
    """Recompute both lower bounds by brute force. False if the board is too large for that."""
    board, drawn = solution.board, solution.distribution
    try:
        brute = BruteForce(board)
        forced = brute.deterministic(list(solution.scope.scenarios()))
        expected = brute.randomized([board.values(s) for s in drawn], [s.probability or Fraction(0) for s in drawn])
    except LimitError:
        return False
    _agree("the deterministic ratio", solution.deterministic, forced)
    _agree("the randomized ratio", solution.randomized, expected)
    return True


def _agree(what: str, ours: Limit, theirs: Limit) -> None:
    if ours != theirs:
        raise SolverError(f"{what} on the board found is {ours}, but brute force gives {theirs}")


def _with_true_values(board: Board, values: Values) -> Board:
    given: Mapping[str, Any] = values
    if board.problem == "vertex-mst":
        return replace(board, vertices=tuple(replace(v, position=given.get(v.name)) for v in board.vertices))
    return replace(board, edges=tuple(replace(edge, weight=given.get(edge.name)) for edge in board.edges))
