import math
from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from random import Random
from types import SimpleNamespace

import brute
import pytest

import lp
from adversary.executors import Journal, Shipped
from adversary.search.boards.graphs import spanning_trees
from adversary.search.boards.moves import Mover
from adversary.search.boards.sketch import Part, Sketch
from adversary.search.boards.space import Space
from adversary.search.finds.find import confirm
from adversary.search.finds.shrink import fewest_scenarios, shrink
from adversary.search.measures.objective import Objective
from adversary.search.methods.exhaustive import exhaust
from adversary.search.methods.guided import explore
from adversary.search.methods.progress import Runner
from explorable import Board, Edge, InputError, SolverError
from explorable.generators import families


@pytest.fixture
def runner(tmp_path):
    """Runs the tasks in this process."""
    executor = SimpleNamespace(completed=lambda function, items: enumerate(map(function, items)))
    with Journal(tmp_path / "journal.jsonl", "search", {}) as journal:
        yield Runner(executor, journal, math.inf, lambda _: None)


def against(spec, **options):
    return Objective(Shipped.of(spec), **options)


@pytest.mark.parametrize(
    ("space", "spec", "target"),
    [
        (Space("mst", "any", 4, 5), "best-deterministic", 2),
        (Space("mst", "cactus", 4, 5), "best-randomized", Fraction(3, 2)),
        (Space("mst", "any", 4, 5), "random", Fraction(17, 10)),
        (Space("mst", "cycle", 3, 4, spread=30), "cycle", 31),
        (Space("vertex-mst", "any", 4, 5), "best-deterministic", 4),
        (Space("vertex-mst", "cycle", 4, 5), "best-randomized", Fraction(5, 2)),
        (Space("star", "any", 7, 5, states=300), "best-deterministic", 3),
    ],
)
def test_known_bounds_are_found_from_scratch(runner, space, spec, target):
    objective = against(spec)
    archive, _ = explore(space, objective, runner, seed=0, trials=3000, target=target)
    board = space.board(shrink(space, objective, max(archive.values()).sketch))
    fewer = fewest_scenarios(objective, board)
    assert objective.exact(fewer) >= target and len(fewer.scenarios) <= 6


def test_a_deadline_leaves_a_result_that_trials_repeat(runner):
    space, objective = Space("mst", "any", 4, 5, spread=5), against("best-randomized")
    archive, tried = explore(space, objective, replace(runner, deadline=0), seed=1, trials=None, target=math.inf)
    runner.journal.records.clear()
    assert explore(space, objective, runner, seed=1, trials=tried, target=math.inf) == (archive, tried)


def test_a_class_that_the_algorithm_refuses_is_an_error(runner):
    with pytest.raises(InputError, match="cactus"):
        explore(Space("mst", ((0, 1),) * 3, 3, 2), against("random-c"), runner, seed=0, trials=30, target=math.inf)


def test_the_gradient_leads_to_equal_costs():
    space, objective = Space("mst", "cycle", 2, 2, spread=100), against("best-randomized")
    sketch = Sketch(((0, 1), (0, 1)), (Part(((0, 2),), 90), Part(((1, 3),), 4), Part(), Part()))
    mover = Mover(space, Random(0))
    for _ in range(60):
        sketch = mover.uphill(sketch, objective.estimate(space.board(sketch)).gradient)
    assert objective.exact(space.board(sketch)) == Fraction(3, 2)


def test_a_failure_in_floats_does_not_stop_a_search(monkeypatch):
    def fail(*_, **__):
        raise SolverError("HiGHS failed")

    monkeypatch.setattr(lp, "estimate", fail)
    assert against("best-randomized").estimate(families.cycle(2)).score == 11 / 8


def test_shrinking_uncovers_the_hidden_pair():
    graph = ((0, 1), (1, 2), (0, 2), (2, 3), (0, 3))
    spans = [(10, 40), (3, 3), (25, 90), (1, 2), (95, 99)]
    sketch = Sketch(graph, (*(Part((span,), 35) for span in spans), *(Part(),) * 4))
    small = shrink(Space("mst", "any", 5, 4, spread=50), against("best-randomized"), sketch)
    assert small.edges == (Part(((0, 2),)), Part(((1, 3),)))


@pytest.mark.parametrize("spec", ["best-deterministic", "best-randomized"])
def test_the_reduction_agrees_with_solving_every_board(runner, spec):
    space, statements = Space("mst", "cycle", 3, 4), []
    for reduced in (True, False):
        runner.journal.records.clear()
        statements.append(
            [(s.edges, s.boards, s.ratio) for s in exhaust(space, against(spec), runner, reduced=reduced)[1]]
        )
    assert statements[0] == statements[1]


def one_sided_rivals(board):
    """Each one-sided board with this board's graph and costs."""
    size = len(board.edges)
    for tree in spanning_trees(tuple(board.ends)):
        for inner in permutations(range(1, size + 1)):
            spans = [(0, x) if e in tree else (x, size + 1) for e, x in enumerate(inner)]
            yield Board([Edge(e.name, e.u, e.v, *span, e.cost) for e, span in zip(board.edges, spans, strict=True)])


def test_some_one_sided_board_is_as_bad_as_any_board():
    rng, hard = Random(5), 0
    for _ in range(60):
        board = brute.random_mst_board(rng, edges=4, vertices=3, top=5, costs=(2, 3, 7, 11, 13))
        ours = lp.estimate(board)
        assert any(lp.estimate(r).randomized >= ours.randomized - 1e-9 for r in one_sided_rivals(board))
        assert any(lp.estimate(r).deterministic >= ours.deterministic for r in one_sided_rivals(board))
        hard += ours.randomized > 1.2
    assert hard > 5


@pytest.mark.parametrize(
    ("problem", "rule"),
    [("mst", "intervals"), ("camera", "intervals"), ("star", "intervals")]
    + [("vertex-mst", rule) for rule in ("intervals", "geometric")],
)
def test_brute_force_confirms_the_solver_and_rejects_a_wrong_value(problem, rule):
    space = Space(problem, "any", 5, 4, spread=4, rule=rule, states=100)
    mover = Mover(space, Random(2))
    solutions = [lp.solve(space.board(mover.fresh())) for _ in range(20)]
    assert all(map(confirm, solutions))
    hard = next(solution for solution in solutions if solution.randomized > 1)
    fields = {key: getattr(hard, key) for key in ("board", "scope", "distribution", "deterministic", "randomized")}
    for key in ("deterministic", "randomized"):
        with pytest.raises(SolverError, match=key):
            confirm(SimpleNamespace(**fields | {key: fields[key] + Fraction(1, 10**9)}))
