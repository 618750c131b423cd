"""Making a find as small as it can be without lowering its ratio."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from adversary.search.boards.sketch import LAST_SPOT, Sketch
from adversary.search.boards.space import Space
from adversary.search.measures.objective import Objective
from explorable import Board, LimitError

_ROUNDING = 2e-9
_LARGEST_COSTS = (*range(1, 31), 50, 100, 300, 1000)


def size(sketch: Sketch) -> tuple[int, ...]:
    """Smaller means fewer edges, then vertices, open sets and spots, and then smaller costs and limits."""
    parts = sketch.parts
    limits = [limit for part in parts for span in part.spans for limit in span]
    return (
        len(sketch.graph),
        len(sketch.vertices),
        sum(part.open for part in parts),
        sum(len(part.spots) for part in parts),
        sum(part.cost for part in parts),
        sum(limit < 0 for limit in limits),
        sum(map(abs, limits)),
    )


def shrink(space: Space, objective: Objective, sketch: Sketch) -> Sketch:
    """A board of the space with no lower a ratio, in floats, which none of the changes tried here makes smaller."""
    keeps = _judge(objective, space.board(sketch))
    failed: set[Sketch] = set()
    shrinking = True
    while shrinking:
        shrinking = False
        for changes in (_minors, _simpler_sets, _smaller_costs, _smaller_limits):
            while True:
                for smaller in changes(space, sketch):
                    if smaller not in failed and space.holds(smaller) and size(smaller) < size(sketch):
                        if keeps(space.board(smaller)):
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
    keeps, run = _judge(objective, board), len(board.scenarios) // 2
    while run:
        start = 0
        while start < len(board.scenarios):
            kept = board.scenarios[:start] + board.scenarios[start + run :]
            if kept and keeps(smaller := replace(board, scenarios=kept)):
                board = smaller
            else:
                start += run
        run //= 2
    return replace(board, scenarios=tuple(replace(s, name=f"s{i}") for i, s in enumerate(board.scenarios)))


def _judge(objective: Objective, first: Board) -> Callable[[Board], bool]:
    """A test of whether a board is as bad as the worst that has passed it."""
    score = objective.estimate(first, thorough=True).score
    thorough = score > objective.estimate(first).score

    def keeps(board: Board) -> bool:
        nonlocal score
        try:
            new = 0 if objective.refusal(board) else objective.estimate(board, score, thorough=thorough).score
        except LimitError:
            return False
        score = max(score, new)
        return new >= score - _ROUNDING

    return keeps


def _minors(_: Space, sketch: Sketch) -> Iterator[Sketch]:
    for vertex in range(len(sketch.vertices)):
        yield sketch.without(e for e, ends in enumerate(sketch.graph) if vertex in ends)
    for e, (u, v) in enumerate(sketch.graph):
        yield sketch.without([e])
        for merged in (sketch.merged(u, v), sketch.merged(v, u)):
            yield merged
            pairs = list(map(set, merged.graph))
            yield merged.without(f for f, ends in enumerate(pairs) if ends in pairs[:f])


def _simpler_sets(_: Space, sketch: Sketch) -> Iterator[Sketch]:
    for i, part in enumerate(sketch.parts):
        if part.open:
            yield sketch.changed(i, part.closed())
            for spot in part.spots or ((0,), (LAST_SPOT,)):
                at = [
                    low + (high - low) * step // LAST_SPOT for (low, high), step in zip(part.spans, spot, strict=True)
                ]
                yield sketch.changed(i, part._replace(spans=tuple((x, x) for x in at)).closed())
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
    carriers, axes = space.carriers(sketch), (0, 1) if space.in_plane else (0,)
    levels = [sorted({limit for i in carriers for limit in sketch.parts[i].spans[axis]}) for axis in axes]
    for share in (2, 3, 4, 6):
        yield _moved(sketch, carriers, axes, {x: x - x // share for used in levels for x in used})
    for axis, used in enumerate(levels):
        changes = [{x: x - used[0] for x in used}, {x: rank for rank, x in enumerate(used)}]
        changes += [{x: x - 1 for x in used[first:]} for first in range(1, len(used))]
        yield from (_moved(sketch, carriers, [axis], change) for change in changes)
        for i in carriers:
            low, high = sketch.parts[i].spans[axis]
            for lowered in ((low, high), (low,), (high,)):
                yield _moved(sketch, [i], [axis], {x: x - 1 for x in lowered})


def _moved(sketch: Sketch, parts: Sequence[int], axes: Sequence[int], new: Mapping[int, int]) -> Sketch:
    for i in parts:
        part = sketch.parts[i]
        spans = [(new.get(a, a), new.get(b, b)) if axis in axes else (a, b) for axis, (a, b) in enumerate(part.spans)]
        part = part._replace(spans=tuple(spans))
        sketch = sketch.changed(i, part.closed() if any(a == b for a, b in spans) else part)
    return sketch
