"""Testing a user's rule on sampled states, before anything relies on it."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import chain, pairwise
from random import Random
from typing import TYPE_CHECKING, Any

from explorable.numbers import Limit, Value
from explorable.outcomes import Outcomes
from explorable.problems.covering import by_rule
from explorable.problems.needs import Values, values_text
from explorable.ranges import Ranged, at_share, random_share

if TYPE_CHECKING:
    from explorable.problems.base import Problem

EFFORT = 8_000
"""The number of states that are sampled, times the size of the board."""
_STEPS = 12
_SMALL = 12
_NEAR = (Fraction(1, 1000), Fraction(1, 10**12))


def audit(game: "Problem") -> None:
    """Reveal sampled scenarios in random orders. The sample is the same each time."""
    rng, elements = Random(0), list(game.costs)
    steps = sorted({len(elements) * step // _STEPS for step in range(_STEPS + 1)})
    classes = game.outcomes() if game.compares and len(elements) <= EFFORT // 10 else None
    scenarios = scenarios_of(game, rng)
    for turn in range(max(2, EFFORT // (len(steps) * max(len(game.carriers), 4)))):
        values = next(scenarios)
        rng.shuffle(elements)
        states = [game.seen(elements[:step], values) for step in steps]
        solutions = list(map(game.solution, states))
        _check_order(game, states, solutions)
        if classes is not None:
            for state, solution in zip(states, solutions, strict=True):
                _check_classes(game, classes, state, solution is not None)
        if turn < _STEPS and len(elements) <= _SMALL:
            _check_shortcuts(game, values, rng.choice(states))


def scenarios_of(game: "Problem", rng: Random) -> Iterator[Values]:
    """Weights on the board's limits, near them and between them; and now and then a listed scenario."""
    board = game.board
    limits = sorted({limit for each in board.ranged for limit in (each.lower, each.upper)})

    def draw(unknown: Any) -> Value:
        if isinstance(unknown, Ranged) and unknown.intervals and len(limits) <= EFFORT // 10:
            low, high = rng.choice(unknown.intervals)
            cuts: list[Limit] = [low, *(cut for cut in limits if low < cut < high), high]
            share = rng.choice([near := rng.choice(_NEAR), 1 - near, random_share(rng)])
            inner = at_share(*rng.choice(list(pairwise(cuts))), share)
            exact = [*cuts[1:-1], *unknown.points]
            return Fraction(rng.choice(exact)) if exact and rng.random() < 0.3 else inner
        return unknown.sample(rng)

    while True:
        if board.scenarios and rng.random() < 0.3:
            yield board.values(rng.choice(board.scenarios))
        else:
            yield {name: draw(unknown) for name, unknown in game.unknowns.items()}


def _check_order(game: "Problem", states: list[dict[str, Value]], solutions: list[tuple[str, ...] | None]) -> None:
    for (state, before), (later, after) in pairwise(zip(states, solutions, strict=True)):
        if before is not None and after is None:
            raise game.fault(
                f"its rule is not monotone: it gives a solution with {values_text(state)} revealed, "
                f"but none with {values_text(later)}"
            )
        if before in (("False",), ()) and after != before:
            raise game.fault(
                f"its rule returns {'False' if before else 'an empty solution'} with {values_text(state)} revealed, "
                "and something else later; only None says that there is no solution yet"
            )
    if solutions[-1] is None:
        raise game.fault(f"its rule gives no solution although everything is revealed: {values_text(states[-1])}")
    if game.solved(states[len(states) // 2]) != (solutions[len(states) // 2] is not None):
        raise game.fault(f"its rule gives two answers for the same state: {values_text(states[len(states) // 2])}")


def _check_classes(game: "Problem", classes: Mapping[str, Outcomes], state: Mapping[str, Any], solved: bool) -> None:
    standing = {e: classes[e].weights[classes[e].index(weight)] for e, weight in state.items() if e in classes}
    if game.solved(standing) != solved:
        first, second = (state, standing) if solved else (standing, state)
        raise game.fault(
            f"it declares that it only compares, but {values_text(first)} is solved and {values_text(second)} is not, "
            "though they lie alike among the limits; without compares=True, it is solved over scenarios or a grid"
        )


def _check_shortcuts(game: "Problem", values: Values, state: Values) -> None:
    """A subclass's own OPT and symmetry must agree with its rule."""
    own, general = game.opt(values), by_rule(game, values)
    paid = game.priced(own.queries, own.method).cost
    if not (own.cost == paid == general.cost and game.solved(game.seen(own.queries, values))):
        raise game.fault(
            f"its OPT is {own.cost}, by querying {', '.join(own.queries) or 'nothing'}, where its rule gives "
            f"{general.cost}, by querying {', '.join(general.queries) or 'nothing'}: {values_text(values)}"
        )
    for a, b in chain.from_iterable(map(pairwise, game.interchangeable(list(game.costs)))):
        exchanged = {{a: b, b: a}.get(name, name): value for name, value in state.items()}
        alike = getattr(game.unknowns.get(a), "likeness", a) == getattr(game.unknowns.get(b), "likeness", b)
        if not alike or game.solved(exchanged) != game.solved(state):
            cause = f"that changes whether {values_text(state)} is solved" if alike else "their sets or costs differ"
            raise game.fault(f"it calls {a} and {b} interchangeable, but {cause}")
