"""From the worst boards met to a find: shrunk, measured exactly, and confirmed by the checker and by brute force."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import lp
from adversary import Attack, attack
from adversary.executors import Executor, restart_clock
from adversary.search.boards.kinds import size_of
from adversary.search.boards.sketch import Sketch
from adversary.search.finds.brute_force import MAX_WORK, BruteForce
from adversary.search.finds.find import Find
from adversary.search.finds.growth import growth
from adversary.search.finds.predictions import of_an_algorithm, of_the_best
from adversary.search.finds.shrink import fewest_scenarios, shrink, size
from adversary.search.measures.objective import Objective
from adversary.search.measures.playing import play
from adversary.search.methods.progress import succeeded
from explorable import Board, LimitError, Scenario, SolverError
from explorable.numbers import Limit, ratio
from explorable.problems.base import Values
from explorable.scope import scope_of

MAX_STATES = 200_000
"""Against an algorithm, a find with more states gets no best ratios and no certificate."""
ATTACK_MOVES = 30_000
"""The work of the attack on a find whose bad scenario is known already."""
_WORK_BESIDE = 10_000
"""What brute force may spend on best ratios that are not what was searched for."""
_TOO_LARGE = "the board is too large for an attack on all of it"
_MISSED = "the scenario that the search met is worse than any that an attack tried"


class _Finalist(NamedTuple):
    ratio: Limit
    sketch: Sketch
    board: Board


def finish(objective: Objective, executor: Executor, finalists: Sequence[Sketch]) -> Find:
    """Shrink each board, and certify the one that comes out worst and smallest."""
    shrunk: list[_Finalist] = list(map(succeeded, executor.map(partial(_shrunk, objective), finalists)))
    winner = min(shrunk, key=lambda each: (-each.ratio, size(each.sketch)))
    find: Find = succeeded(*executor.map(partial(_certified, objective), [winner]))
    return find


def _shrunk(objective: Objective, sketch: Sketch) -> _Finalist:
    """Shrinking goes by floats, so the exact ratios before and after have the last word."""
    small, space = shrink(objective, sketch), objective.space
    options = [(small, fewest_scenarios(objective, space.board(small))), (sketch, space.board(sketch))]
    if sketch.has_scenario:
        return max((_Finalist(objective.value(each), each, board) for each, board in options), key=lambda f: f.ratio)
    return max((_Finalist(objective.exact(board), each, board) for each, board in options), key=lambda f: f.ratio)


def _certified(objective: Objective, finalist: _Finalist) -> Find:
    """Raises SolverError if the checker or the brute force disagrees: a doubtful number is never reported."""
    value, sketch, board = finalist
    worst = None if objective.best else _worst_case(objective, finalist)
    if worst:
        board, value = _with_true_values(board, worst.scenario), value if objective.relative else worst.ratio
    find = Find(board, value, scope_of(board), "", None, None, None, confirmed=True)
    if not worst or objective.relative:
        find = _solved(find, MAX_WORK)
    elif _solvable(board):
        find = replace(_solved(find, _WORK_BESIDE), confirmed=True)
    if worst:
        find = _blamed(objective, find, worst)
    if objective.space.predictions:
        find = of_an_algorithm(objective, find, worst, ATTACK_MOVES) if worst else of_the_best(objective, find)
    by_size = {size_of(objective.space, sketch, board): float(value)}
    return replace(find, by_size=by_size, growth=growth(objective, sketch, value))


def _worst_case(objective: Objective, finalist: _Finalist) -> Attack:
    """The attack on the board, unless the sketch's own scenario is worse."""
    strategy, board, adaptive = objective.strategy, finalist.board, objective.adaptive
    restart_clock()
    if not finalist.sketch.has_scenario:
        return attack(board, strategy, adaptive=adaptive)
    values, gap = objective.space.scenario(finalist.sketch), _TOO_LARGE
    if objective.space.predictions != "consistency":
        with suppress(LimitError):
            if (found := attack(board, strategy, adaptive=adaptive, limit=ATTACK_MOVES)).ratio >= finalist.ratio:
                return found
            gap = _MISSED
    alone = attack(replace(board, scenarios=(Scenario("worst", values),)), strategy, adaptive=adaptive)
    return replace(alone, scope=scope_of(board), exact=False, gaps=(gap,))


def _solvable(board: Board) -> bool:
    with suppress(LimitError):
        return lp.state_count(board) <= MAX_STATES
    return False


def _solved(find: Find, work: int) -> Find:
    restart_clock()
    solution = lp.solve(find.board)
    certificate = solution.certificate()
    if not (verdict := lp.check(certificate)).valid:
        raise SolverError(f"the checker rejects the certificate of the board found: {verdict.reason}")
    restart_clock()
    evidence = replace(solution.evidence, checked=True)
    meaning = f"{solution.scope}; {evidence}" if solution.scope.kind == "all-weights" else str(evidence)
    find = replace(find, deterministic=solution.deterministic, randomized=solution.randomized, certificate=certificate)
    return replace(find, meaning=meaning, evidence=evidence, confirmed=confirm(solution, work))


def _blamed(objective: Objective, find: Find, worst: Attack) -> Find:
    """The find with what its worst case says about the algorithm."""
    board, strategy, foul = find.board, objective.strategy, worst.forfeit
    evidence = worst.evidence.over(find.evidence) if objective.relative and find.evidence else worst.evidence
    promised = None if objective.adaptive and strategy.randomized else strategy.guarantee(board)
    broken = promised if promised is not None and worst.ratio > promised and not (foul and foul.crashed) else None
    find = replace(find, meaning=worst.meaning, evidence=evidence, broken_guarantee=broken)
    if foul:
        return replace(find, confirmed=False, forfeit=f"{foul.kind}: {foul.detail}", traceback=foul.traceback)
    if not (objective.adaptive and strategy.randomized):
        with suppress(LimitError):
            played = play(strategy, board, worst.scenario, most=ATTACK_MOVES)
            find = replace(find, chances=played.chances, needed=played.needed)
            paid = sum((chance * board.game.costs[e] for e, chance in played.chances.items()), Fraction(0))
            _agree("the algorithm's ratio", worst.ratio, ratio(paid, BruteForce(board).opt(worst.scenario)))
            return find
    return replace(find, confirmed=False)


def confirm(solution: lp.Solution, work: int = MAX_WORK) -> bool:
    """Recompute both lower bounds by brute force. False if the board is too large for that."""
    board = solution.board
    try:
        (brute := BruteForce(board, work)).admit(solution.scope.count)
        forced, drawn = brute.deterministic(list(solution.scope.scenarios())), solution.distribution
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
    if board.game.planar:
        return replace(board, vertices=tuple(replace(v, position=given.get(v.name)) for v in board.vertices))
    items = tuple(replace(item, weight=given.get(item.name)) for item in board.items)
    return replace(board, items=items, edges=tuple(replace(edge, weight=given.get(edge.name)) for edge in board.edges))
