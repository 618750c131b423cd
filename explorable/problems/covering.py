"""OPT as a covering program, for the problems where it is NP-hard: the cheapest elements that meet a list of needs."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from typing import TYPE_CHECKING

from explorable.errors import LimitError, SolverError
from explorable.numbers import integers
from explorable.problems.needs import Need, Optimum, Values, one_of, values_text
from explorable.union_find import UnionFind

if TYPE_CHECKING:
    from explorable.problems.base import Problem

ENUMERATION_STEPS = 300_000
"""How many terms the enumeration may look at in one part of a program before the integer program takes over."""
MAX_BY_RULE = 300
"""The most elements that may matter where needs must be learnt from the rule alone."""
MAX_ROUNDS = 2000


def cheapest_queries(game: "Problem", values: Values, needs: Callable[[Values], Iterable[Need]]) -> Optimum:
    """OPT in a scenario, given a function that names, in an unsolved state, needs that every solving set meets.

    The needs don't have to be complete. The cheapest set that meets those found so far costs at most OPT, so the
    first such set that solves the board, by the problem's own exact test, is optimal.
    """
    cost = dict(zip(game.costs, integers(game.costs.values())[0], strict=True))
    found: list[Need] = []
    chosen: set[str] = set()
    method = "enumeration"
    rounds = 0
    while not game.solved(state := game.seen(list(chosen), values)):
        if (rounds := rounds + 1) > MAX_ROUNDS:
            raise LimitError(f"OPT: not settled after {MAX_ROUNDS:,} rounds of new needs; try fewer open elements")
        found += [need for need in needs(state) if not need.met(chosen)] or _missed(game, values, chosen)
        chosen, rest = _take_forced(found)
        method = "enumeration"
        for part in _parts(rest):
            best = _enumerate(part, cost)
            if best is None:
                from explorable.problems.integer_program import cheapest_by_solver

                best, method = cheapest_by_solver(part, cost), "integer program"
            chosen |= best
    return game.priced(chosen, method)


def by_rule(game: "Problem", values: Values) -> Optimum:
    """OPT from the problem's test alone. It needs nothing but that revealing more never unsolves a state."""
    if len(game.costs) > MAX_BY_RULE and (count := len(game.undecided())) > MAX_BY_RULE:
        raise LimitError(
            f"OPT: {count:,} elements are undecided, and the limit is {MAX_BY_RULE} where no faster method applies: "
            "the problem has no OPT of its own, or that needs each weight to lie strictly inside its limits"
        )
    return cheapest_queries(game, values, lambda _: ())


def _missed(game: "Problem", values: Values, chosen: Set[str]) -> list[Need]:
    """Needs that the chosen elements miss, no two with an element in common.

    Grow the chosen set for as long as it leaves the board unsolved: each solving set has one of the elements left over.
    """

    def left_over(grown: list[str], offered: list[str]) -> list[str]:
        if not game.solved(game.seen(grown + offered, values)):
            grown += offered
            return []
        half = len(offered) // 2
        return left_over(grown, offered[:half]) + left_over(grown, offered[half:]) if half else offered

    needs, taken = list[Need](), set(chosen)
    while not needs or not game.solved(game.seen(list(taken), values)):
        offered = sorted((element for element in game.costs if element not in taken), key=game.costs.__getitem__)
        if not (left := left_over(list(taken), offered)):
            raise game.fault(f"the board is unsolved although everything is revealed: {values_text(values)}")
        needs.append(one_of(left))
        taken.update(left)
    return needs


def _take_forced(needs: Sequence[Need]) -> tuple[set[str], list[Need]]:
    """The elements without which some need cannot be met, and what is still needed once they are taken."""
    forced = set()
    for gains, amount in needs:
        spare = sum(gain for _, gain in gains) - amount
        if spare < 0:
            raise SolverError("OPT: no set of queries solves the board; is each value inside its set?")
        forced |= {element for element, gain in gains if gain > spare}
    return forced, list(dict.fromkeys(_after(needs, forced)))


def _after(needs: Iterable[Need], taken: Set[str], barred: str | None = None) -> list[Need]:
    """The needs that remain once some elements are taken and one is ruled out."""
    rest = []
    for gains, amount in needs:
        amount -= sum(gain for element, gain in gains if element in taken)
        if amount > 0:
            rest.append(Need(tuple((e, min(g, amount)) for e, g in gains if e not in taken and e != barred), amount))
    return rest


def _parts(needs: Sequence[Need]) -> list[list[Need]]:
    """Groups of needs that share no element with each other."""
    groups, first = UnionFind(len(needs)), dict[str, int]()
    for index, need in enumerate(needs):
        for element, _ in need.gains:
            groups.union(index, first.setdefault(element, index))
    parts: dict[int, list[Need]] = {}
    for index, need in enumerate(needs):
        parts.setdefault(groups.find(index), []).append(need)
    return list(parts.values())


def _enumerate(needs: Sequence[Need], cost: Mapping[str, int]) -> frozenset[str] | None:
    """Branch and bound in integers. None if it runs out of steps."""
    best = frozenset(element for need in needs for element, _ in need.gains)
    least = sum(cost[element] for element in best)
    stack, steps = [(frozenset[str](), 0, list(needs))], 0
    while stack:
        taken, paid, rest = stack.pop()
        rest.sort(key=lambda need: len(need.gains))
        steps += sum(len(need.gains) for need in rest)
        if steps > ENUMERATION_STEPS:
            return None
        bound = _lower_bound(rest, cost)
        if bound is None or paid + bound >= least:
            continue
        if not rest:
            best, least = taken, paid
            continue
        element = _by_price(rest[0], cost)[0][0]
        stack.append((taken, paid, _after(rest, frozenset(), element)))
        stack.append((taken | {element}, paid + cost[element], _after(rest, {element})))
    return best


def _by_price(need: Need, cost: Mapping[str, int]) -> list[tuple[str, int]]:
    """The terms of a need by rising cost per gain. Two such fractions differ by 1 / amount² or more, if at all."""
    scale = need.amount**2
    return sorted(need.gains, key=lambda term: cost[term[0]] * scale // term[1])


def _lower_bound(needs: Sequence[Need], cost: Mapping[str, int]) -> int | None:
    """What needs without a common element cost if the last element of each may be bought in part. None if too few."""
    used: set[str] = set()
    bound = 0
    for need in needs:
        if any(element in used for element, _ in need.gains):
            continue
        used.update(element for element, _ in need.gains)
        missing = need.amount
        for element, gain in _by_price(need, cost):
            bound -= -cost[element] * min(gain, missing) // gain
            missing -= gain
            if missing <= 0:
                break
        else:
            return None
    return bound
