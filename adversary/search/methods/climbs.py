"""Against an algorithm: changing a board and one scenario together, so that each step costs a game, not an attack."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Hashable
from dataclasses import replace
from random import Random
from typing import Any

from adversary.executors import restart_clock
from adversary.search.boards.costs import NEEDED, UNUSED, WASTED
from adversary.search.boards.kinds import Kind, middle_tree, size_of
from adversary.search.boards.moves import Mover
from adversary.search.boards.sketch import LAST_SPOT, TENTHS, Sketch
from adversary.search.boards.space import Space
from adversary.search.measures.objective import Objective, Reading
from adversary.search.methods.archive import Archive, Elite, Task
from explorable import Board
from explorable.spanning import kruskal

ONE_SIDED, FREE = "one-sided", "free"
GAMES = 5
"""The work of one trial, in games. A board costs a part of a game besides."""
_BOARD = 0.3
_STEPS, _FRESH, _TEMPERATURE = 2, 0.05, 0.03
_USUAL_SIZE = 7


def climb(objective: Objective, archive: Archive, rng: Random, trials: int) -> dict[str, Any]:
    """Many runs of a few steps, each from a board of the archive, and most often from a large one."""
    task, space, style = Task(archive), objective.space, _style(objective.space, archive, rng)
    if space.size > _USUAL_SIZE and not space.fixed:  # most flaws show on small boards, where they are found sooner
        sizes = rng.randint(4, _USUAL_SIZE), _USUAL_SIZE, rng.randint(_USUAL_SIZE, space.size), space.size
        space = replace(space, size=rng.choice(sizes))
    mover = Mover(space, rng, one_sided=style == ONE_SIDED, one_scenario=True)
    work, seen = 0.0, set[Hashable]()
    while work < trials * GAMES and not task.ended:
        restart_clock()
        start = _start(task.archive, space, style, rng)
        here, size = (task.start_from(start, _STEPS), start.size) if start else (None, 0)
        seen.add(here and _order(space, here.sketch))
        for _ in range(_STEPS):
            sketch = mover.neighbour(here.sketch, here.roles) if here else mover.fresh()
            if (order := _order(space, sketch)) in seen and rng.random() < 0.95:
                continue
            seen.add(order)
            to_move = here.score * (1 + _TEMPERATURE * math.log(1 - rng.random())) if here else 0
            task.count(sketch, reading := objective.read(sketch, to_move))
            work += _BOARD + reading.games
            if reading.score:
                kind, elite = _sorted(space, style, sketch, reading)
                task.offer(kind, elite)
                if reading.score >= to_move and kind.size >= size:
                    here, size = elite, kind.size
    return task.record(trials)


def _style(space: Space, archive: Archive, rng: Random) -> str:
    """One-sided boards suit spanning trees best, unless the others have done better."""
    share = 0.85 if space.rules.compares_limits else 0.3 if space.rules.compares else 0
    return ONE_SIDED if rng.random() < share / (1 + (archive.best(FREE) > 1.02 * archive.best(ONE_SIDED))) else FREE


def _start(archive: Archive, space: Space, style: str, rng: Random) -> Kind | None:
    """None for a fresh board."""
    usable = (kind for kind, elite in archive.elites.items() if elite.sketch.size <= space.size)
    kinds = [kind for kind in usable if kind.style in (style, ONE_SIDED)]
    if not kinds or rng.random() < (_FRESH if len(kinds) > 10 else 0.3):
        return None
    largest = max(kind.size for kind in kinds)
    return archive.promising([k for k in kinds if k.size >= largest - 1] if rng.random() < 0.7 else kinds, rng)


def _order(space: Space, sketch: Sketch) -> Hashable:
    """The same for two sketches that few algorithms would tell apart."""
    if not space.rules.compares:
        return sketch
    limits = sorted({TENTHS * limit for part in sketch.ranged for limit in part.spans[0]})
    numbers = (x for part in sketch.ranged for x in (*part.value, *(TENTHS * limit for limit in part.spans[0])))
    places = tuple(bisect_left(limits, x) + bisect_right(limits, x) for x in numbers)
    return sketch.graph, sketch.keys, places, tuple((part.cost, part.guess) for part in sketch.parts)


def _sorted(space: Space, style: str, sketch: Sketch, reading: Reading) -> tuple[Kind, Elite]:
    """A game's kind is how far its scenario moves the solution, and how many dear queries the algorithm wastes.

    The plain bad case of most algorithms has one wasted query and no surprise. Their flaws lie beyond it.
    """
    board, played = reading.board, reading.played
    assert board is not None and played is not None
    wasted = {e: float(p * board.game.costs[e]) for e, p in played.chances.items() if e not in played.needed}
    roles = "".join(NEEDED if e in played.needed else WASTED if e in wasted else UNUSED for e in space.names(sketch))
    traits = _surprises(space, sketch, board), sum(cost > played.opt / 5 for cost in wasted.values())
    return Kind(size_of(space, sketch, board), style, traits), Elite(reading.score, sketch, roles)


def _surprises(space: Space, sketch: Sketch, board: Board) -> int:
    """In how many members the scenario's solution differs from the one that the middles of the sets suggest."""
    if space.rules.compares_limits:
        weights = [part.value[0] if part.open else TENTHS * part.spans[0][0] for part in sketch.ranged]
        tree = kruskal(len(sketch.vertices), sketch.graph, sorted(range(sketch.size), key=weights.__getitem__))
        return min(3, len(set(tree).difference(middle_tree(sketch))))
    middles = [part.spotted([LAST_SPOT // 2] * len(part.spans)) if part.open else part for part in sketch.parts]
    actual, expected = (
        board.game.solution(space.scenario(each)) or () for each in (sketch, sketch._replace(parts=tuple(middles)))
    )
    return min(3, len(set(actual) - set(expected)) or sum(a != b for a, b in zip(actual, expected, strict=False)) // 2)
