"""Lower bounds for a game that is too large, from a short list of its scenarios.

An adversary that keeps to some scenarios is still an adversary, so the ratios over any list are lower bounds. The
states of a list stay few as long as most queries are forced in all its scenarios. The search starts where nearly all
are, and then keeps the scenarios that the optimal distribution uses, with small changes to them.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from random import Random

from explorable import LimitError, SolverError
from explorable.problems.base import Values
from lp.proofs.bounds import LowerBound
from lp.proofs.solution import Proofs
from lp.solving.minimax import MinimaxTable
from lp.solving.recovery import rounded_lower
from lp.solving.yao import Progress, Yao
from lp.states.alphabet import MAX_ELEMENTS, Alphabet
from lp.states.build_listed import build_listed
from lp.states.clock import OutOfTime, SolverClock
from lp.states.space import StateSpace

_STATES = 20_000
_NEW_SCENARIOS, _SPARES, _TRIES = 12, 12, 10
_PROGRESS = Fraction(1, 10**6)
_FRESH_START_AFTER = 30


def lower_bounds(alphabet: Alphabet, clock: SolverClock, progress: Progress | None) -> Mapping[str, Proofs]:
    """The best lower bounds that are found before the clock runs out. The alphabet must be without symmetry."""
    if len(alphabet.groups) > MAX_ELEMENTS:
        raise LimitError(f"the board has {len(alphabet.groups):,} open elements; the limit is {MAX_ELEMENTS:,}")
    rng, best = Random(0), dict[str, LowerBound]()
    kept: Sequence[Values] = []
    current, stale = Fraction(0), 0
    with suppress(OutOfTime):
        while True:
            if not kept or stale > _FRESH_START_AFTER:
                kept, current, stale = [_nearly_forced(alphabet, rng, clock)], Fraction(0), 0
            count, stale = rng.randint(1, _NEW_SCENARIOS), stale + 1
            tried = [*kept, *(_no_dearer(alphabet, rng.choice(kept), rng, clock) for _ in range(count))]
            with suppress(LimitError, SolverError):
                found = _bounds(alphabet, tried, clock)
                best = {name: max(best.get(name, new), new, key=lambda b: b.value) for name, new in found.items()}
                if (randomized := found["randomized"]).value > current + _PROGRESS:
                    current, stale = randomized.value, 0
                kept = [*randomized.scenarios, *[w for w in tried if w not in randomized.scenarios][-_SPARES:]]
            if progress and best:
                progress(clock.elapsed, float(best["randomized"].value), float("inf"))
    if not best:
        raise LimitError("time ran out before any bound above the trivial 1 was proved; allow more time")
    return {name: (lower, None) for name, lower in best.items()}


def _bounds(alphabet: Alphabet, scenarios: Sequence[Values], clock: SolverClock) -> dict[str, LowerBound]:
    listed = alphabet.restricted_to(scenarios)
    space = StateSpace(listed, build_listed(listed, clock, _STATES))
    table = MinimaxTable(space)
    if not space.dag.unsolved:
        return {"deterministic": table.lower(), "randomized": LowerBound(table.value, scenarios[:1], [Fraction(1)])}
    yao = Yao(space, clock)
    yao.converge(central=False)
    return {"deterministic": table.lower(), "randomized": rounded_lower(yao)}


def _changed(alphabet: Alphabet, values: Values, rng: Random) -> Values:
    scope = alphabet.scope
    if scope.listed:
        return rng.choice(scope.listed)
    names = [name for name, choices in scope.choices.items() if len(choices) > 1]
    return {
        **values,
        **{n: rng.choice(scope.choices[n]) for n in rng.sample(names, min(len(names), rng.randint(1, 3)))},
    }


def _no_dearer(alphabet: Alphabet, values: Values, rng: Random, clock: SolverClock) -> Values:
    """A nearby scenario, if possible one whose OPT is no larger, since only a small OPT makes a large ratio."""
    opt = alphabet.board.game.opt
    bar = opt(values).cost
    for _ in range(_TRIES):
        clock.tick()
        if (other := _changed(alphabet, values, rng)) != values and opt(other).cost <= bar:
            break
    return other


def _nearly_forced(alphabet: Alphabet, rng: Random, clock: SolverClock) -> Values:
    """A scenario in which few elements can be left unqueried, by hill climbing."""
    game, scope = alphabet.board.game, alphabet.scope
    values = rng.choice(scope.listed) if scope.listed else {n: rng.choice(c) for n, c in scope.choices.items()}

    def spare(values: Values) -> int:
        clock.tick()
        return len(alphabet.groups) - len(game.opt(values).queries)

    least, target = spare(values), rng.randint(1, 6)
    for _ in range(20 * len(alphabet.groups)):
        if least <= target:
            break
        if (count := spare(other := _changed(alphabet, values, rng))) <= least:
            values, least = other, count
    return values
