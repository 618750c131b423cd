"""The scenarios that a proof may be made of: those of the certificate, and others of the scope that look as good."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import Any

from algorithms.engine.replay import Replay
from explorable.errors import LimitError
from explorable.numbers import Value, number, point, ratio
from explorable.problems.base import Values
from explorable.scope import Scope
from lp import Solution

MAX_LOOKED_AT = 400
MAX_POOL = 120
MAX_ORBITS = 300
_MOVES = 30_000


def certified(solution: Solution, certificate: Mapping[str, Any], kind: str) -> list[tuple[Values, Fraction]]:
    """The adversary's scenarios, each rearrangement by itself, likeliest first. Without odds if they are too many."""
    groups, scope, game = certificate["groups"], solution.scope, solution.board.game
    answers = {name: group["answers"] for group in groups for name in group["elements"]}
    swaps = [{a: b, b: a} for g in groups for a, b in zip(g["elements"], g["elements"][1:], strict=False)]
    place = {name: i for i, name in enumerate(answers)}
    moves = [[place[move.get(name, name)] for name in place] for move in swaps + certificate.get("symmetries", [])]
    fixed = scope.listed[0] if scope.listed else {name: values[0] for name, values in scope.choices.items()}

    def values_of(word: Sequence[int]) -> Values:
        values = dict(fixed)
        for (element, listed), index in zip(answers.items(), word, strict=True):
            names = [name for name in game.reveals(element) if scope.kind != "all-weights" or name in scope.classes]
            values |= {
                n: point(v) if isinstance(v, list) else number(v) for n, v in zip(names, listed[index], strict=True)
            }
        return values

    entries = (certificate[kind]["adversary"] or {}).get("scenarios", [])
    chances: dict[tuple[int, ...], Fraction] = {}
    for entry in sorted(entries, key=lambda entry: -Fraction(entry.get("probability", 0))):
        orbit = list(islice(_orbit(tuple(entry["answers"]), moves), MAX_ORBITS + 1))
        for word in orbit:
            chances[word] = chances.get(word, 0) + Fraction(entry.get("probability", 0)) / len(orbit)
        if len(chances) > MAX_ORBITS:
            return [(values_of(word), Fraction(0)) for word in islice(chances, MAX_POOL)]
    return [(values_of(word), chance) for word, chance in chances.items()]


def _orbit(word: tuple[int, ...], moves: Sequence[Sequence[int]]) -> Iterator[tuple[int, ...]]:
    order, found = [word], {word}
    for each in order:
        yield each
        fresh = dict.fromkeys(image for move in moves if (image := tuple(each[i] for i in move)) not in found)
        order += fresh
        found.update(fresh)


def promising(solution: Solution, seeds: Sequence[Values], *, tight: bool) -> list[Values]:
    """Scenarios in which the best randomized algorithm does worst. Only those in which it has its ratio if ``tight``,
    since no optimal distribution has others."""
    board, upper = solution.board, solution.bounds["randomized"].upper
    most = MAX_LOOKED_AT * 8 // max(8, len(board.game.costs))
    if upper is None:
        return list(islice(_near(solution.scope, seeds, most), MAX_POOL))
    scored, replay = [], Replay(solution.randomized_strategy, board, limit=_MOVES)
    for values in islice(_near(solution.scope, seeds, most), most):
        opt = board.game.opt(values).cost
        try:
            worst = ratio(replay.expected_cost(values), opt)
        except LimitError:
            return list(islice(_near(solution.scope, seeds, most), MAX_POOL))
        if worst == upper or not tight:
            scored.append((-worst, opt, values))
    return [values for *_, values in sorted(scored, key=lambda score: score[:2])[:MAX_POOL]]


def _near(scope: Scope, seeds: Sequence[Values], most: int) -> Iterator[Values]:
    """The whole scope if it is small or listed. Else the seeds, and then whatever is fewest changes away."""
    if scope.count <= most or scope.listed:
        yield from scope.scenarios()
        return
    order, found = list(seeds), set(map(key_of, seeds))
    for values in order:
        yield values
        for changed in ({**values, name: value} for name, choices in scope.choices.items() for value in choices):
            if len(order) < most and key_of(changed) not in found:
                found.add(key_of(changed))
                order.append(changed)


def key_of(values: Values) -> frozenset[tuple[str, Value]]:
    return frozenset(values.items())
