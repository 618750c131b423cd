"""Whether the ratio of a find keeps growing with the spread of costs."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from adversary.search.boards.costs import Costs
from adversary.search.boards.sketch import Sketch
from adversary.search.boards.space import MAX_SPREAD, Space
from adversary.search.measures.objective import Objective
from explorable.numbers import Limit

_FACTORS = (10, 100)
_STEPS_IN_ONE_SCENARIO, _STEPS_ON_A_BOARD = 120, 12


@dataclass(frozen=True)
class Growth:
    """The board of a find at a wider spread of costs.

    Args:
        spread: No cost is above this.
        ratio: The board has at least this ratio.
        costs: The cost of each element.
    """

    spread: int
    ratio: Limit
    costs: Mapping[str, Fraction]


def growth(objective: Objective, sketch: Sketch, ratio: Limit) -> tuple[Growth, ...]:
    """The find itself, and the same sets with the costs tuned again for wider spreads."""
    space = objective.space
    rows = [Growth(space.spread, ratio, space.board(sketch).game.costs)]
    for factor in _FACTORS if space.spread > 1 and ratio < math.inf else ():
        if factor * space.spread <= MAX_SPREAD:
            wider = replace(objective, space=replace(space, spread=factor * space.spread))
            sketch = _tuned(wider, sketch)
            row = Growth(wider.space.spread, wider.value(sketch), space.board(sketch).game.costs)
            rows.append(row if row.ratio >= rows[-1].ratio else replace(rows[-1], spread=row.spread))
    return tuple(rows) if len(rows) > 1 else ()


def trend(rows: Sequence[Growth]) -> str | None:
    """``grows``, ``rises`` or ``levels off``, by what the last tenfold of the spread added."""
    if not rows:
        return None
    gain = rows[-1].ratio / rows[-2].ratio if rows[-1].ratio < math.inf else math.inf
    return "grows" if gain >= 1.5 else "rises" if gain >= 1.05 else "levels off"


def _tuned(objective: Objective, sketch: Sketch) -> Sketch:
    rng = Random(0)
    costs, starts = Costs(objective.space, rng), dict.fromkeys(_stretched(objective.space, sketch))
    sketch, reading = max(((each, objective.read(each)) for each in starts), key=lambda pair: pair[1].score)
    for _ in range(_STEPS_IN_ONE_SCENARIO if sketch.has_scenario else _STEPS_ON_A_BOARD):
        if (other := costs.uphill(sketch, reading.gradient)) == sketch:
            other = rng.choice((costs.nudge, costs.nudge, costs.redraw))(sketch)
        if (new := objective.read(other, reading.score)).score > reading.score:
            sketch, reading = other, new
    return sketch


def _stretched(space: Space, sketch: Sketch) -> Iterator[Sketch]:
    """The costs as they are; all raised to one power; and those from some cost on multiplied, or moved up as one."""
    costs = {i: sketch.parts[i].cost for i in space.elements(sketch)}
    top = max(costs.values())
    yield sketch
    if top > 1:
        yield sketch.priced({i: round(space.spread ** math.log(cost, top)) for i, cost in costs.items()})
    for least in sorted(set(costs.values())):
        yield sketch.priced({i: cost * space.spread // top for i, cost in costs.items() if cost >= least})
        yield sketch.priced({i: cost + space.spread - top for i, cost in costs.items() if cost >= least})
