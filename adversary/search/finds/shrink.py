"""Making a find as small as it can be without lowering its ratio."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from random import Random

from adversary.search.boards.sets import SetChanges
from adversary.search.boards.sketch import LAST_SPOT, NO_KEYS, TENTHS, Part, Sketch
from adversary.search.boards.space import Space
from adversary.search.boards.structures import follows, without_item
from adversary.search.measures.objective import Objective
from explorable import Board

_ROUNDING = 2e-9
_OTHER_SCENARIOS = 4
_LARGEST_COSTS = (*range(1, 31), 50, 100, 300, 1000)


def size(sketch: Sketch) -> tuple[int, ...]:
    """Smaller means fewer elements, then vertices, open sets, spots and keys, and then smaller costs and limits."""
    parts = sketch.parts
    limits = [limit for part in parts for span in part.spans for limit in span]
    return (
        sketch.size,
        len(sketch.vertices),
        sum(part.open for part in parts),
        sum(len(part.spots) for part in parts),
        len(sketch.keys),
        sum(part.cost for part in parts),
        sum(limit < 0 for limit in limits),
        sum(map(abs, limits)),
    )


def shrink(objective: Objective, sketch: Sketch) -> Sketch:
    """A board of the space with no lower a ratio, in floats, which none of the changes tried here makes smaller."""
    space, score = objective.space, objective.read(sketch, thorough=True).score
    thorough = score > objective.read(sketch).score
    failed: set[Sketch] = set()
    shrinking = True
    while shrinking:
        shrinking = False
        for changes in (_minors, _fewer_sets, _simpler_sets, _smaller_costs, _smaller_limits, _minors_played_otherwise):
            while True:
                for smaller in changes(space, sketch):
                    if smaller not in failed and space.holds(smaller) and size(smaller) < size(sketch):
                        if (
                            new := objective.read(smaller, score - _ROUNDING, thorough=thorough).score
                        ) >= score - _ROUNDING:
                            score = max(score, new)
                            break
                        failed.add(smaller)
                else:
                    break
                sketch, shrinking = smaller, True
    return sketch


def fewest_scenarios(objective: Objective, board: Board) -> Board:
    """The board without the listed scenarios that its ratio does not need, dropped in ever shorter runs."""
    if not board.scenarios:
        return board
    score, run = objective.estimate(board).score - _ROUNDING, len(board.scenarios) // 2
    while run:
        start = 0
        while start < len(board.scenarios):
            kept = board.scenarios[:start] + board.scenarios[start + run :]
            (smaller := replace(board, scenarios=kept)).game.skip_audit()
            if kept and objective.estimate(smaller, score).score >= score:
                board = smaller
            else:
                start += run
        run //= 2
    return replace(board, scenarios=tuple(replace(s, name=f"s{i}") for i, s in enumerate(board.scenarios)))


def _minors(space: Space, sketch: Sketch) -> Iterator[Sketch]:
    if space.fixed or not follows(sketch):
        return
    if space.graphs is None:
        yield from (smaller for e in range(sketch.size) for smaller in without_item(sketch, e))
    for vertex in range(len(sketch.vertices)):
        yield sketch.without(e for e, ends in enumerate(sketch.graph) if vertex in ends)
    for e, (u, v) in enumerate(sketch.graph):
        yield sketch.without([e])
        for merged in (sketch.merged(u, v), sketch.merged(v, u)) if sketch.keys == NO_KEYS else ():
            yield merged
            pairs = list(map(set, merged.graph))
            yield merged.without(f for f, ends in enumerate(pairs) if ends in pairs[:f])


def _minors_played_otherwise(space: Space, sketch: Sketch) -> Iterator[Sketch]:
    """A smaller board may be as bad in a slightly different scenario."""
    sets = SetChanges(space, Random(0), one_scenario=True)
    for minor in dict.fromkeys(filter(space.holds, _minors(space, sketch))) if sketch.has_scenario else ():
        for _ in range(_OTHER_SCENARIOS):
            yield (once := sets.change_value(minor))
            yield sets.change_value(once)


def _fewer_sets(_: Space, sketch: Sketch) -> Iterator[Sketch]:
    keys = json.loads(sketch.keys)
    for i, members in enumerate(sets := keys.get("sets", [])):
        for kept in ([], *([name for name in members if name != gone] for gone in members)):
            yield sketch.keyed(keys | {"sets": [each for each in (*sets[:i], kept, *sets[i + 1 :]) if each]})


def _simpler_sets(_: Space, sketch: Sketch) -> Iterator[Sketch]:
    for i, part in enumerate(sketch.parts):
        if part.open:
            yield sketch.changed(i, part.closed())
            spots = part.spots or [(step,) * len(part.spans) for step in (0, LAST_SPOT)]
            for tenths in filter(None, (part.value, *(part.spotted(spot).value for spot in spots))):
                yield sketch.changed(i, Part(tuple((round(x / TENTHS), round(x / TENTHS)) for x in tenths)))
        for spot in part.spots if len(part.spots) > 1 else ():
            yield sketch.changed(i, part._replace(spots=tuple(other for other in part.spots if other != spot)))


def _smaller_costs(_: Space, sketch: Sketch) -> Iterator[Sketch]:
    costs = sorted({part.cost for part in sketch.parts})
    scaled = [{cost: round(cost * largest / costs[-1]) for cost in costs} for largest in _LARGEST_COSTS]
    for new in [*scaled, *({cost: cost - 1} for cost in costs)]:
        yield sketch._replace(parts=tuple(p._replace(cost=max(1, new.get(p.cost, p.cost))) for p in sketch.parts))
    for i, part in enumerate(sketch.parts):
        for cost in sorted({*costs, (part.cost + 1) // 2, max(1, part.cost - 1)}):
            yield sketch.changed(i, part._replace(cost=cost))


def _smaller_limits(space: Space, sketch: Sketch) -> Iterator[Sketch]:
    carriers, axes = space.carriers(sketch), (0, 1) if space.rules.planar else (0,)
    levels = [sorted({limit for i in carriers for limit in sketch.parts[i].spans[axis]}) for axis in axes]
    for share in (2, 3, 4, 6):
        yield _moved(sketch, carriers, axes, {x: x - x // share for used in levels for x in used})
    for axis, used in enumerate(levels):
        changes = [{x: x - used[0] for x in used}, {x: rank for rank, x in enumerate(used)}]
        changes += [{x: x - (x >= first) for x in used} for first in used[1:]]
        for change in changes:
            yield (moved := _moved(sketch, carriers, [axis], change))
            if sketch.has_scenario and not space.rules.planar:
                yield _in_the_same_order(sketch, moved, change)
        for i in carriers:
            low, high = sketch.parts[i].spans[axis]
            for lowered in ((low, high), (low,), (high,)):
                yield _moved(sketch, [i], [axis], {x: x - 1 for x in lowered})


def _moved(sketch: Sketch, parts: Sequence[int], axes: Sequence[int], new: Mapping[int, int]) -> Sketch:
    """With new limits. A value keeps its distance from the nearer limit of its own."""
    for i in parts:
        part = sketch.parts[i]
        spans = [(new.get(a, a), new.get(b, b)) if axis in axes else (a, b) for axis, (a, b) in enumerate(part.spans)]
        moved = part._replace(spans=tuple(spans))
        if any(a == b for a, b in spans):
            moved = moved.closed()
        elif part.value:
            upper = [2 * x > TENTHS * sum(span) for x, span in zip(part.value, part.spans, strict=True)]
            moved = moved.at(
                x + TENTHS * (b[side] - a[side])
                for x, side, a, b in zip(part.value, upper, part.spans, spans, strict=True)
            )
        sketch = sketch.changed(i, moved)
    return sketch


def _in_the_same_order(old: Sketch, moved: Sketch, new: Mapping[int, int]) -> Sketch:
    """The moved board with the old values spread evenly between the same limits as before."""
    limits, values = sorted(new), sorted({part.value[0] for part in old.parts if part.value})
    place = {TENTHS * limit: TENTHS * new[limit] for limit in limits}
    for low, high in pairwise(limits):
        between = [x for x in values if TENTHS * low < x < TENTHS * high]
        room = TENTHS * (new[high] - new[low])
        place |= {x: TENTHS * new[low] + room * turn // (len(between) + 1) for turn, x in enumerate(between, 1)}
    for i, part in enumerate(moved.parts):
        if part.value:
            moved = moved.changed(i, part.at([place[old.parts[i].value[0]]]))
    return moved
