import math
from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from pathlib import Path
from random import Random
from types import SimpleNamespace

import brute
import pytest

import lp
from adversary.executors import Parcel
from adversary.search.boards.costs import Costs
from adversary.search.boards.graphs import spanning_trees
from adversary.search.boards.moves import Mover
from adversary.search.boards.sketch import Part, Sketch
from adversary.search.boards.space import Space
from adversary.search.finds.finishing import confirm
from adversary.search.finds.shrink import fewest_scenarios, shrink
from adversary.search.measures.objective import Objective
from adversary.search.methods.exhaustive import exhaust
from adversary.search.methods.guided import explore
from explorable import Board, Edge, InputError, SolverError
from explorable.generators import families
from explorable.problems import PROBLEMS

FLAWED = Path(__file__).parents[3] / "benchmarks/flawed"


def against(space, spec):
    return Objective(space, Parcel.of(spec))


@pytest.mark.parametrize(
    ("space", "spec", "target"),
    [
        (Space("mst", "any", 4, 5), "best-deterministic", 2),
        (Space("mst", "cactus", 4, 5), "best-randomized", Fraction(3, 2)),
        (Space("mst", "any", 4, 5), "random", Fraction(17, 10)),
        (Space("mst", "cycle", 3, 4, spread=30), "cycle", 31),
        (Space("vertex-mst", "any", 4, 5), "best-deterministic", 4),
        (Space("vertex-mst", "any", 4, 5), "v-u-red", 4),
        (Space("star", "any", 7, 5, states=300), "best-deterministic", 3),
        (Space("sorting", None, 4), "best-randomized", Fraction(3, 2)),
        (Space("selection", None, 4), "best-deterministic", 2),
        (Space("orientation", None, 4), "best-deterministic", 2),
        (Space("matroid", None, 4), "best-randomized", Fraction(3, 2)),
        (Space("cheapest-set", None, 4), "best-deterministic", 3),
        (Space("mst", "any", 5, 6, spread=30), f"{FLAWED}/trees.py:one_side", Fraction("19.07")),
    ],
)
def test_known_bounds_are_found_from_scratch(runner, space, spec, target):
    objective = against(space, spec)
    done = explore(objective, runner, seed=0, trials=3000, target=target)
    small = shrink(objective, max(done.archive.elites.values(), key=lambda elite: elite.score).sketch)
    fewer = fewest_scenarios(objective, space.board(small))
    assert objective.exact(fewer) >= target and len(fewer.scenarios) <= 6


@pytest.mark.parametrize("spec", ["best-randomized", "random"])
def test_a_deadline_leaves_a_result_that_trials_repeat(runner, spec):
    objective = against(Space("mst", "any", 4, 5, spread=5), spec)
    done = explore(objective, replace(runner, deadline=0), seed=1, trials=None, target=math.inf)
    runner.journal.records.clear()
    assert explore(objective, runner, seed=1, trials=done.trials, target=math.inf) == done


def test_a_class_that_the_algorithm_refuses_is_an_error(runner):
    with pytest.raises(InputError, match="cactus"):
        explore(against(Space("mst", ((0, 1),) * 3, 3, 2), "random-c"), runner, seed=0, trials=30, target=math.inf)


def test_the_gradient_leads_to_equal_costs():
    objective = against(space := Space("mst", "cycle", 2, 2, spread=100), "best-randomized")
    sketch = Sketch(((0, 1), (0, 1)), (Part(((0, 2),), 90), Part(((1, 3),), 4), Part(), Part()))
    costs = Costs(space, Random(0))
    for _ in range(60):
        sketch = costs.uphill(sketch, objective.read(sketch).gradient)
    assert objective.value(sketch) == Fraction(3, 2)


def test_a_failure_in_floats_does_not_stop_a_search(monkeypatch):
    def fail(*_, **__):
        raise SolverError("HiGHS failed")

    monkeypatch.setattr(lp, "estimate", fail)
    assert against(Space("mst", "any", 3, 3), "best-randomized").estimate(families.cycle(2)).score == 11 / 8


def test_shrinking_uncovers_the_hidden_pair():
    graph = ((0, 1), (1, 2), (0, 2), (2, 3), (0, 3))
    spans = [(10, 40), (3, 3), (25, 90), (1, 2), (95, 99)]
    sketch = Sketch(graph, (*(Part((span,), 35) for span in spans), *(Part(),) * 4))
    small = shrink(against(Space("mst", "any", 5, 4, spread=50), "best-randomized"), sketch)
    assert small.ranged == (Part(((0, 2),)), Part(((1, 3),)))


def test_shrinking_leaves_out_items_and_sets():
    parts = tuple(Part((span,)) for span in [(9, 9), (0, 4), (7, 8), (2, 6)])
    sketch = Sketch((), parts).keyed({"sets": [["e0", "e2"], ["e1", "e2", "e3"]]})
    space = Space("orientation", None, 4)
    board = space.board(shrink(against(space, "best-deterministic"), sketch))
    assert [(item.lower, item.upper) for item in board.items] == [(0, 2), (1, 3)] and board.sets == (("e0", "e1"),)


@pytest.mark.parametrize("spec", ["best-deterministic", "best-randomized"])
def test_the_reduction_agrees_with_solving_every_board(runner, spec):
    objective, statements = against(Space("mst", "cycle", 3, 4), spec), []
    for reduced in (True, False):
        runner.journal.records.clear()
        statements.append([(s.edges, s.boards, s.ratio) for s in exhaust(objective, runner, reduced=reduced)[1]])
    assert statements[0] == statements[1]


def test_the_reduction_is_claimed_for_no_other_problem():
    class Blind(PROBLEMS["mst"]):
        def reveals(self, element):
            return tuple(self.unknowns)

    try:
        reducing = [
            name for name, rules in PROBLEMS.items() if rules.layout == "graph" and Space(name, "any", 4, 4).reduces
        ]
    finally:
        del PROBLEMS[Blind.name]
    assert reducing == ["mst"]


def hard(board):
    return lp.Minimax(board).value > 1


def one_sided_rivals(board):
    """Each one-sided board with this board's graph and costs."""
    size = len(board.edges)
    for tree in spanning_trees(tuple(board.ends)):
        for inner in permutations(range(1, size + 1)):
            spans = [(0, x) if e in tree else (x, size + 1) for e, x in enumerate(inner)]
            yield Board([Edge(e.name, e.u, e.v, *span, e.cost) for e, span in zip(board.edges, spans, strict=True)])


def test_some_one_sided_board_is_as_bad_as_any_board():
    rng, count = Random(5), 0
    for _ in range(60):
        board = brute.random_mst_board(rng, edges=4, vertices=3, top=5, costs=(2, 3, 7, 11, 13))
        ours = lp.estimate(board)
        assert any(lp.estimate(r).randomized >= ours.randomized - 1e-9 for r in one_sided_rivals(board))
        assert any(lp.estimate(r).deterministic >= ours.deterministic for r in one_sided_rivals(board))
        count += ours.randomized > 1.2
    assert count > 5


@pytest.mark.parametrize(
    ("problem", "rule"),
    [("mst", "intervals"), ("camera", "intervals"), ("star", "intervals")]
    + [("vertex-mst", rule) for rule in ("intervals", "geometric")]
    + [(problem, "intervals") for problem in ("sorting", "selection", "orientation", "matroid", "cheapest-set")],
)
def test_brute_force_confirms_the_solver_and_rejects_a_wrong_value(problem, rule):
    shape = (None, 4) if PROBLEMS[problem].layout == "items" else ("any", 5, 4)
    space = Space(problem, *shape, spread=4, rule=rule, states=100)
    movers = [Mover(space, Random(2), one_sided=side and space.rules.compares) for side in (False, True)]
    solutions = [lp.solve(space.board(mover.fresh())) for mover in movers for _ in range(10)]
    solutions.append(lp.solve(next(b for b in (space.board(movers[1].fresh()) for _ in range(500)) if hard(b))))
    assert all(map(confirm, solutions))
    fields = {
        key: getattr(solutions[-1], key) for key in ("board", "scope", "distribution", "deterministic", "randomized")
    }
    for key in ("deterministic", "randomized"):
        with pytest.raises(SolverError, match=key):
            confirm(SimpleNamespace(**fields | {key: fields[key] + Fraction(1, 10**9)}))
