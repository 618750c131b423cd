from random import Random

import pytest

from adversary.search.boards.graphs import belongs
from adversary.search.boards.kinds import kind_of
from adversary.search.boards.moves import Mover
from adversary.search.boards.sketch import Part, Sketch
from adversary.search.boards.space import Space

K4 = ((0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3))


@pytest.mark.parametrize("problem", ["mst", "camera", "star", "vertex-mst"])
@pytest.mark.parametrize("graphs", ["any", "cactus", "cycle", K4])
def test_moves_give_valid_boards_of_the_class(problem, graphs):
    space = Space(problem, graphs, 6, 5, spread=7, states=200)
    mover, seen = Mover(space, Random(1)), set()
    sketch = mover.fresh()
    for step in range(1, 81):
        sketch = mover.neighbour(sketch) if step % 10 else mover.fresh()
        board = space.board(sketch)
        assert len(board.edges) <= 6 and len(board.nodes) <= 5
        assert sketch.graph == K4 if graphs == K4 else belongs(sketch.graph, graphs)
        assert all(1 <= cost <= 7 for cost in board.game.costs.values())
        assert bool(board.scenarios) == (problem in ("star", "vertex-mst"))
        seen.add(sketch)
    assert len(seen) > 70


def test_latent_conflict_needs_an_exchange_that_joins_two_cycles():
    graph = ((0, 1), (1, 2), (0, 1), (0, 2))  # a path, an edge beside its first edge, and one across both

    def count(*spans):
        return kind_of("mst", Sketch(graph, (*(Part((span,)) for span in spans), *(Part(),) * 3)))[-1]

    assert count((0, 4), (0, 3), (2, 5), (1, 5)) == 1
    assert count((0, 3), (0, 4), (2, 5), (1, 5)) == 0
    assert count((0, 4), (0, 3), (1, 5), (2, 5)) == 0
