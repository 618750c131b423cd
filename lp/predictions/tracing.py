"""From games with a stress to the best consistency. docs/methods/solver.md has the arguments."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from explorable import SolverError
from lp.predictions.stress import ONE, Floor, PredictedGame, Reached


class Front(NamedTuple):
    """Algorithms by rising robustness, and adversaries which show that none is better."""

    corners: Sequence[Reached]
    floors: Sequence[Floor]


def staircase(game: PredictedGame) -> Front:
    """Between each two algorithms so far, find a third that beats the notch of their step, or prove that none does."""
    plain, first = game.deterministic(ONE)
    corners, beyond = [first], game.worst_ratio + 1
    proven: dict[tuple[Fraction, Fraction], Floor] = {}
    while True:
        notches = [(right.robustness, left.consistency) for left, right in pairwise(corners)]
        notches += [(beyond, corners[-1].consistency)] * (corners[-1].consistency > 1)
        if (notch := next((each for each in notches if each not in proven), None)) is None:
            return Front(corners, [plain, *map(proven.__getitem__, notches)])
        floor, found = game.deterministic(notch[0] / notch[1])
        if floor.adversary.value >= notch[0]:
            proven[notch] = floor
        else:
            kept = [c for c in corners if c.robustness < found.robustness or c.consistency < found.consistency]
            corners = sorted([*kept, found], key=lambda corner: corner.robustness)


def step_at(game: PredictedGame, robustness: Fraction) -> Front:
    """The part of the staircase that settles one robustness. It has no corner if no algorithm is that robust."""
    corners, floors = staircase(game)
    within = [replace(corner, robustness=robustness) for corner in corners if corner.robustness <= robustness]
    return Front(within[-1:], floors[len(within) : len(within) + 1])


def point_at(game: PredictedGame, robustness: Fraction) -> Front:
    """The same for randomized algorithms."""
    plain, first = game.randomized(ONE)
    if robustness < first.robustness:
        return Front([], [plain])
    floors = [plain]
    found = _settle(game, floors, min(robustness, game.worst_ratio))
    highest = max(floors, key=lambda floor: floor.least(robustness))
    return Front([replace(found, robustness=robustness)], [highest] * (found.consistency > 1))


def curve(game: PredictedGame) -> Front:
    """Follow the floors so far to their next corner. An algorithm reaches it, or else one more floor cuts it off."""
    plain, first = game.randomized(ONE)
    floors, used = [plain], [plain]
    corners = [_settle(game, floors, first.robustness)]
    while (last := corners[-1]).consistency > 1:
        here = last.robustness
        along = min((floor for floor in floors if floor.weight and floor.least(here) == last.consistency), key=_fall)
        flatter = (floor for floor in floors if floor.weight > along.weight)
        steps = [(last.consistency - floor.least(here)) / (_fall(along) - _fall(floor)) for floor in flatter]
        if found := _reach(game, floors, here + Fraction(min([*steps, (last.consistency - 1) / _fall(along)]))):
            corners.append(found)
            used.append(along)
    return Front(corners, used)


def _fall(floor: Floor) -> Fraction:
    """By how much its bound on the consistency falls for each unit of robustness."""
    return 1 / floor.weight - 1


def _settle(game: PredictedGame, floors: list[Floor], robustness: Fraction) -> Reached:
    while not (found := _reach(game, floors, robustness)):
        pass
    return found


def _reach(game: PredictedGame, floors: list[Floor], robustness: Fraction) -> Reached | None:
    """An algorithm as consistent as the floors allow at this robustness; or None, and then one more floor is added."""
    least = Fraction(max(ONE, *(floor.least(robustness) for floor in floors)))
    floor, found = game.randomized(robustness / least)
    if found.robustness <= robustness:
        return replace(found, robustness=robustness)
    if floor.least(robustness) <= least:
        raise SolverError("an adversary proves less than its game's value; this is a bug, so please report the board")
    floors.append(floor)
    return None
