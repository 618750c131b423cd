"""What ``show`` and ``export`` work on: the content of a file, or something computed from the board in it."""

from pathlib import Path

from adversary.cli.output import warn
from adversary.cli.players import stdout_to_stderr
from adversary.figures.pictures import Subject
from algorithms import DecisionTree, unfold
from algorithms.engine.trees import holds_a_tree
from explorable import InputError, load
from explorable.scope import scope_of


def subject_of(path: Path, *, algorithm: str | None, yao: bool, grid: int | None) -> Subject:
    if algorithm is not None and yao:
        raise InputError("give --algorithm or --yao, not both")
    if holds_a_tree(path):
        if algorithm is not None or yao or grid is not None:
            raise InputError(f"{path}: is a decision tree, but --algorithm, --yao and --grid need a board")
        return DecisionTree.load(path)
    board = load(path)
    if algorithm is not None:
        from adversary.games.clock import MoveClock, Timed
        from adversary.opponents.attack.fidelity import finer_than_classes
        from adversary.opponents.catalogue import find_algorithm

        clock = MoveClock(board)
        with stdout_to_stderr():
            found = find_algorithm(algorithm, board, grid)
            with clock.running():
                tree = unfold(timed := Timed(found, clock), board, grid=grid)
                if gap := finer_than_classes(timed, board, scope_of(board, grid)):
                    warn(f"note: {tree.name} may differ from this tree within a class: {gap}")
        return tree
    if yao:
        from lp import solve
        from lp.progress import Gap

        return solve(board, grid=grid, progress=Gap())
    if grid is not None:
        raise InputError("grid: has no effect on a board itself, only with --algorithm, --yao or .efg")
    return board


def kind_of(algorithm: str | None, yao: bool) -> str:
    """The class of what is made from a board, known before the work."""
    return "Solution" if yao else "Board" if algorithm is None else "DecisionTree"
