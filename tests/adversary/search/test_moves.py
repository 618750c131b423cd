from random import Random

import pytest

from adversary.search.boards.graphs import belongs
from adversary.search.boards.kinds import shape_of
from adversary.search.boards.moves import Mover
from adversary.search.boards.sketch import Part, Sketch
from adversary.search.boards.space import Space
from explorable import InputError

K4 = ((0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3))
GRAPHS = [(p, g) for p in ("mst", "camera", "star", "vertex-mst") for g in ("any", "cactus", "cycle", K4)]
ITEMS = [(p, None) for p in ("sorting", "selection", "orientation", "matroid", "cheapest-set")]


def wander(mover, steps=50):
    sketch = mover.fresh()
    for step in range(1, steps + 1):
        yield (sketch := mover.neighbour(sketch) if step % 10 else mover.fresh())


@pytest.mark.parametrize(("problem", "graphs"), GRAPHS + ITEMS)
@pytest.mark.parametrize("one_scenario", [False, True])
def test_moves_give_boards_of_the_class(problem, graphs, one_scenario):
    space, seen = Space(problem, graphs, 6, 5, spread=7, states=200), set()
    for sketch in wander(Mover(space, Random(1), one_scenario=one_scenario)):
        try:
            board = space.board(sketch)
        except InputError as error:
            assert str(error).startswith(("sets:", "k:"))
            continue
        assert len(board.ranged) <= 6 and len(board.nodes) <= 5
        assert graphs is None or (sketch.graph == K4 if graphs == K4 else belongs(sketch.graph, graphs))
        assert all(1 <= cost <= 7 for cost in board.game.costs.values())
        assert bool(board.scenarios) != board.game.compares
        assert not one_scenario or board.values(space.scenario(sketch))
        seen.add(sketch)
    assert len(seen) > 25


@pytest.mark.parametrize("problem", ["mst", "camera"])
@pytest.mark.parametrize("graphs", ["any", "cycle", K4])
def test_on_a_one_sided_board_each_open_edge_is_undecided(problem, graphs):
    space = Space(problem, graphs, 6, 5, spread=7)
    for sketch in wander(Mover(space, Random(1), one_sided=True, one_scenario=True)):
        game = space.board(sketch).game
        assert [edge.name for edge in game.undecided()] == list(game.unknowns)
        assert all((edge.lower == 0) != (edge.upper == 24) for edge in game.board.edges)


def test_sets_follow_their_items():
    sketch = Sketch((), tuple(Part(((e, e + 2),)) for e in range(3))).keyed({"sets": [["e0", "e1"], ["e2"]]})
    board = Space("orientation", None, 4).board(sketch.picked([2, 1, 1]))
    assert [item.lower for item in board.items] == [2, 1, 1] and board.sets == (("e0",), ("e1", "e2"))


def test_latent_conflict_needs_an_exchange_that_joins_two_cycles():
    graph = ((0, 1), (1, 2), (0, 1), (0, 2))  # a path, an edge beside its first edge, and one across both

    def count(*spans):
        return shape_of(Space("mst", "any", 4, 4), Sketch.plain(graph, spans))[-1]

    assert count((0, 4), (0, 3), (2, 5), (1, 5)) == 1
    assert count((0, 3), (0, 4), (2, 5), (1, 5)) == 0
    assert count((0, 4), (0, 3), (1, 5), (2, 5)) == 0
