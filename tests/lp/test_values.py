import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

import brute
import brute_plane
import pytest

import lp
from algorithms import expected_cost
from explorable import Board, Edge, InputError, LimitError, Scenario, SolverError, Vertex, load
from explorable.generators import families
from explorable.scope import scope_of

ROOT = Path(__file__).parents[2]
EXPECTED = json.loads((ROOT / "tests/cases/expected.json").read_text())


def solved_and_checked(board, **options):
    solution = lp.solve(board, **options)
    verdict = lp.check(json.loads(json.dumps(solution.certificate())))
    assert verdict.valid, verdict.reason
    assert (verdict.deterministic, verdict.randomized) == (solution.deterministic, solution.randomized)
    return solution


def assert_matches_brute_force(board, scenarios, solved=brute.solved, **options):
    solution = solved_and_checked(board, **options)
    deterministic, randomized = brute.ratios(board, scenarios, solved)
    assert solution.deterministic == deterministic
    assert float(solution.randomized) == pytest.approx(randomized, abs=1e-7)
    return solution


def with_scenarios(board, rng, count):
    unknowns = board.game.unknowns
    values = [{name: rng.choice(each.grid(2)) for name, each in unknowns.items()} for _ in range(count)]
    return replace(board, scenarios=[Scenario(f"s{i}", each) for i, each in enumerate(values)]), values


def contested_board(rng, edges, **options):
    """Mostly two-level sets, which keep queries from being forced, and so give ratios above 1."""
    board = brute.random_mst_board(rng, edges=edges, **options)
    sets = [(0, 2), (1, 3)] * 3 + [(0, 3), (1, 4), (2, 4), (1, 1)]
    made = [replace(e, lower=a, upper=b, weight=None) for e in board.edges for a, b in [rng.choice(sets)]]
    return Board(made)


@pytest.mark.parametrize("method", ["fast", "cvxpy"])
@pytest.mark.parametrize("name", [name for name in EXPECTED if "randomized" in EXPECTED[name]])
def test_known_answers(cases, name, method):
    solution = solved_and_checked(load(cases / name), method=method)
    assert {"deterministic": str(solution.deterministic), "randomized": str(solution.randomized)} == EXPECTED[name]


def test_all_weights_against_the_unreduced_game():
    rng, above_one = Random(1), 0
    for i in range(90):
        costs = (1,) if i % 2 else (1, 2, 3)
        board = contested_board(rng, rng.randint(2, 4), costs=costs) if i % 3 else brute.random_mst_board(rng, 4, top=3)
        above_one += assert_matches_brute_force(board, brute.all_weights(board)).randomized > 1
    assert above_one > 15


def test_sets_with_gaps_and_infinite_limits():
    gap = Edge("g", "a", "b", 0, 5, within=[(0, 1), (2, 3), (3, 5)])
    for edges in (
        [gap, Edge("f", "a", "b", 1, "inf", 2), Edge("h", "a", "b", 3, 6)],
        [gap, Edge("f", "b", "c", "-inf", 3), Edge("h", "a", "c", 2, "inf", 3)],
        [Edge("g", "a", "b", "-inf", 1), Edge("f", "a", "b", 0, "inf")],
        [Edge("g", "a", "b"), Edge("f", "a", "b")],
    ):
        assert_matches_brute_force(board := Board(edges), brute.all_weights(board))


@pytest.mark.parametrize("problem", ["mst", "star", "camera"])
def test_listed_scenarios_against_the_unreduced_game(problem):
    rng, tried, above_one = Random(2), 0, 0
    while tried < 40 or (above_one < 5 and tried < 400):
        size = rng.randint(3, 5) if problem == "camera" else None
        edges = contested_board(
            rng, rng.randint(size or 3, 6), vertices=size, costs=rng.choice([(1,), (1, 2, 3)])
        ).edges
        try:
            board = as_problem(edges, problem, rng)
        except InputError:
            continue
        tried += 1
        above_one += assert_matches_brute_force(*with_scenarios(board, rng, rng.randint(1, 8))).randomized > 1
    assert above_one >= 5


def as_problem(edges, problem, rng):
    if problem != "camera":
        return Board(edges, problem)
    names = sorted({end for edge in edges for end in (edge.u, edge.v)})
    cameras = [Vertex(name, cost=rng.randint(1, 3)) for name in names if rng.random() < 0.9]
    return Board([replace(edge, cost=1) for edge in edges], "camera", cameras)


def test_cameras_over_all_weights():
    rng, ratios = Random(3), []
    while len(ratios) < 25:
        try:
            board = as_problem(contested_board(rng, 4, vertices=rng.randint(3, 4)).edges, "camera", rng)
        except InputError:
            continue
        ratios.append(assert_matches_brute_force(board, brute.all_weights(board)).randomized)
    assert max(ratios) > 1


@pytest.mark.parametrize("rule", ["intervals", "geometric"])
def test_vertices_against_the_unreduced_game(rule):
    rng = Random(4)
    for _ in range(25):
        board = brute_plane.random_board(rng, rule, 4, rng.randint(4, 5))
        assert_matches_brute_force(*with_scenarios(board, rng, 5), solved=brute_plane.solved)


def test_grids(cases):
    for board, grid, solved in (
        (families.stars(4), 2, brute.solved),
        (load(cases / "star-01.json"), 2, brute.solved),
        (load(cases / "bisector-intervals.json"), 3, brute_plane.solved),
    ):
        solution = assert_matches_brute_force(board, list(scope_of(board, grid).scenarios()), solved, grid=grid)
        assert solution.scope.kind == "grid"
        assert "lower bound" in str(solution)


def test_the_two_routes_agree_where_the_lp_has_to_grow():
    rng, grown = Random(5), 0
    while grown < 4:
        board = contested_board(rng, 8, vertices=rng.randint(4, 6), costs=rng.choice([(1,), (1, 2, 3)]))
        if 2000 < lp.state_count(board) < 12_000 and lp.Minimax(board).value > 1:
            grown += 1
            fast, plain = solved_and_checked(board), lp.solve(board, solver="clarabel")
            assert (fast.deterministic, fast.randomized) == (plain.deterministic, plain.randomized)


def test_rounding_a_central_solution_gives_the_value_of_a_vertex(monkeypatch):
    board = load(ROOT / "benchmarks/boards/wheel-08.json")
    expected = lp.solve(board).randomized
    monkeypatch.setattr("lp.solving.recovery._VERTEX_UP_TO", 0)
    monkeypatch.setattr("lp.solving.recovery._from_a_vertex", None)
    assert solved_and_checked(board).randomized == expected


@pytest.mark.parametrize("columns", [0, 10**6], ids=["by rows", "by columns"])
def test_the_interior_point_method_gives_the_value_that_highs_does(monkeypatch, columns):
    monkeypatch.setattr("lp.solving.interior._FEW_COLUMNS", columns)
    board = load(ROOT / "benchmarks/boards/wheel-08.json")
    expected = lp.solve(board).randomized
    monkeypatch.setattr("lp.solving.yao._LARGE_GAME", 0)
    monkeypatch.setattr("lp.solving.yao._TWO_CORES", 0)
    monkeypatch.setattr("lp.solving.yao._LARGE_PROGRAM", 0)
    monkeypatch.setattr("lp.solving.recovery._VERTEX_UP_TO", 0)
    monkeypatch.setattr("lp.solving.yao.optimise", None)
    assert solved_and_checked(board).randomized == expected


def test_the_deterministic_tree_is_the_smallest_optimal_one():
    def fewest(board, scenarios, value, queried):
        """Of queries in a tree that keeps the value in these scenarios, which agree on what was queried."""
        if brute.solved(board, {name: scenarios[0][name] for name in queried}):
            paid = sum(map(board.game.costs.get, queried))
            return 0 if all(paid <= value * brute.opt(board, w) for w in scenarios) else float("inf")
        return 1 + min(
            sum(
                fewest(board, [w for w in scenarios if w[e] == a], value, [*queried, e])
                for a in {w[e] for w in scenarios}
            )
            for e in board.game.costs
            if e not in queried
        )

    def queries(nodes, node):
        return 1 + sum(queries(nodes, later) for later in nodes[node][0]["next"].values())

    for costs in ((1, 2, 3, 4), (5, 1, 2, 3), (2, 3, 7, 4), (9, 8, 7, 1)):
        board = Board([replace(edge, cost=cost) for edge, cost in zip(families.cycle(3).edges, costs, strict=True)])
        solution = lp.solve(board)
        tree = solution.certificate()["deterministic"]["algorithm"]["tree"]
        assert queries(tree, 0) == fewest(board, list(scope_of(board).scenarios()), solution.deterministic, [])


def test_wheel_10():
    assert round(float(solved_and_checked(load(ROOT / "benchmarks/boards/wheel-10.json")).randomized), 7) == 1.2776769


@pytest.mark.parametrize("cost", ["1e-9", "1e-40", "1e30", "1.000000000000000001", "355/113"])
def test_costs_that_floats_cannot_tell_apart(cost):
    """Two rivals with costs a and b have the ratio 1 + ab / (a² + b²)."""
    a = Fraction(cost)
    solution = solved_and_checked(Board([Edge("g", "u", "v", 0, 2, a), Edge("f", "u", "v", 1, 3)]))
    assert solution.randomized == 1 + a / (a**2 + 1)
    assert solution.deterministic == 1 + min(a, 1 / a)


def test_wild_costs_still_give_valid_certificates():
    rng = Random(6)
    costs = [Fraction(1), 1 + Fraction(1, 10**13), Fraction(1, 10**8), Fraction(10**12), Fraction(3, 7)]
    assert max(solved_and_checked(contested_board(rng, 6, costs=costs)).randomized for _ in range(30)) > 1


@pytest.mark.parametrize("rounding", [True, False])
def test_a_large_game_with_costs_far_apart_is_first_tried_at_its_true_prices(monkeypatch, rounding):
    edges = load(ROOT / "benchmarks/boards/wheel-08.json").edges
    board = Board([replace(edge, cost=edge.cost * 10 ** (i * 4 % 7)) for i, edge in enumerate(edges)])
    expected = lp.solve(board).randomized
    monkeypatch.setattr("lp.solving.yao._LARGE_GAME", 0)
    monkeypatch.setattr("lp.solving.yao._LARGE_PROGRAM", 0)
    if rounding:
        monkeypatch.setattr("lp.solving.recovery._from_a_vertex", None)
    else:
        monkeypatch.setattr("lp.solving.recovery._onto_the_face", lambda *_: 1 / 0)
    assert solved_and_checked(board).randomized == expected


def test_costs_too_far_apart_for_floats_on_a_larger_board():
    edges = load(ROOT / "benchmarks/boards/wheel-08.json").edges
    board = Board([replace(edge, cost=10**15 + 1 if i % 3 else 2) for i, edge in enumerate(edges)])
    assert solved_and_checked(board).randomized > 1


@pytest.mark.parametrize("cost", [1, "0.5e-100"])
def test_a_board_that_starts_solved(cost):
    board = Board([Edge("e", "u", "v", 0, 2, cost)], scenarios=[Scenario("s", {"e": 1}, 1)])
    for each in (board, replace(board, scenarios=())):
        solution = solved_and_checked(each)
        assert (solution.deterministic, solution.randomized, len(solution.mixture())) == (1, 1, 1)
    assert lp.solve(board).given.bound == 1


def test_exact_pivoting_takes_over_when_highs_fails(cases, monkeypatch):
    def fail(*_):
        raise SolverError("made to fail")

    monkeypatch.setattr("lp.solving.yao.optimise", fail)
    for name in ("mst-03.json", "two-blocks.json", "cycle-4.json"):
        assert str(solved_and_checked(load(cases / name)).randomized) == EXPECTED[name]["randomized"]


def test_a_cvxpy_failure_is_an_error(cases, monkeypatch):
    import cvxpy

    board = load(cases / "triangle.json")
    with pytest.raises(InputError, match="did you mean 'HIGHS'"):
        lp.solve(board, solver="higs")
    monkeypatch.setattr(cvxpy.Problem, "solve", lambda *_, **__: None)
    with pytest.raises(SolverError, match="status"):
        lp.solve(board, method="cvxpy")


def test_symmetry_is_found_from_the_board_and_changes_no_value():
    edges = [Edge(f"x{i * 7 % 5}", f"n{i}", f"n{i + 1}", 0, 2) for i in range(5)] + [Edge("y", "n0", "n5", 1, 3, 2)]
    edges += [Edge("z", "n0", "n5", 1, 3, 2)]
    fast, plain = solved_and_checked(Board(edges)), lp.solve(Board(edges), method="cvxpy")
    assert sorted(map(len, fast.groups)) == [2, 5]
    assert not plain.groups
    assert (fast.deterministic, fast.randomized) == (plain.deterministic, plain.randomized)


def test_a_list_that_breaks_the_symmetry_splits_the_group():
    board = families.stars(6)
    board = replace(board, scenarios=[replace(s, probability=None) for s in board.scenarios[:3]])
    solution = assert_matches_brute_force(board, [board.values(s) for s in board.scenarios])
    assert sorted(map(len, solution.groups)) == [3, 4]


def test_large_symmetric_boards():
    stars = solved_and_checked(families.stars(20))
    assert (stars.deterministic, stars.randomized) == (18, Fraction(19, 2))
    assert solved_and_checked(families.cycle(40)).deterministic == Fraction(41, 40)


def test_decided_edges_cost_nothing_however_many():
    path = [Edge(f"p{i}", f"v{i}", f"v{i + 1}", i, i + 50) for i in range(300)]
    board = Board([*path, Edge("g", "v0", "w", 0, 2), Edge("f", "v0", "w", 1, 3), Edge("far", "v1", "v9", 99, 100)])
    assert lp.state_count(board) == 9
    assert solved_and_checked(board).randomized == Fraction(3, 2)


def test_the_strategies_keep_their_values_on_weights_they_were_not_built_from():
    rng = Random(7)
    for board in [families.cycle(3), *(contested_board(rng, 4) for _ in range(12))]:
        solution, worst = lp.solve(board), [1, 1]
        mixture = solution.mixture()
        assert sum(weight for weight, _ in mixture) == 1
        for values in brute.all_weights(board):
            if opt := brute.opt(board, values):
                mixed = expected_cost(solution.randomized_strategy, board, values)
                assert mixed == sum(weight * expected_cost(tree, board, values) for weight, tree in mixture)
                plain = expected_cost(solution.deterministic_strategy, board, values)
                worst = [max(worst[0], plain / opt), max(worst[1], mixed / opt)]
        assert worst == [solution.deterministic, solution.randomized]


def test_the_distribution_proves_the_value_when_it_is_given_back():
    for board in (families.cycle(3), load(ROOT / "tests/cases/mst-03.json")):
        solution = lp.solve(board)
        given = solved_and_checked(replace(board, scenarios=solution.distribution)).given
        assert (given.bound, given.optimal) == (solution.randomized, True)


def test_minimax_forces_its_value_against_any_order():
    rng = Random(8)
    for board in [families.cycle(3), families.stars(5), *(contested_board(rng, 5) for _ in range(25))]:
        adversary = lp.Minimax(board)
        for _ in range(6):
            order, queries, revealed = rng.sample(list(board.game.costs), len(board.game.costs)), [], {}
            while not brute.solved(board, revealed):
                revealed |= adversary.answer(queries, revealed, order[-1])
                queries.append(order.pop())
            values = adversary.finish(queries, {})
            assert revealed.items() <= values.items()
            assert sum(map(board.game.costs.get, queries)) >= adversary.value * brute.opt(board, values)


def test_estimates_match_and_stop_early():
    rng = Random(9)
    for _ in range(40):
        board = contested_board(rng, 6)
        solution, estimate = lp.solve(board), lp.estimate(board)
        assert estimate.deterministic == float(solution.deterministic)
        assert estimate.randomized == pytest.approx(float(solution.randomized), abs=1e-7)
        for bound in (solution.randomized, solution.randomized - Fraction(1, 10**12), Fraction(7, 5)):
            assert lp.at_most(board, bound) == (solution.randomized <= bound)
        assert lp.estimate(board, beat=1.21).beaten == (solution.randomized > 1.21)


def test_the_cost_gradient_is_the_derivative(cases):
    board, step = load(cases / "mst-03.json"), Fraction(1, 10**6)
    board = Board([replace(edge, cost=edge.cost + Fraction(i, 17)) for i, edge in enumerate(board.edges)])
    gradient, value = lp.estimate(board).cost_gradient, lp.solve(board).randomized
    assert any(abs(slope) > 0.01 for slope in gradient.values())
    for edge in board.edges:
        moved = Board([replace(e, cost=e.cost + step) if e is edge else e for e in board.edges])
        assert gradient[edge.name] == pytest.approx(float((lp.solve(moved).randomized - value) / step), abs=1e-4)


def test_a_board_past_the_limit_is_refused_with_its_size():
    edges = [replace(edge, cost=i + 1) for i, edge in enumerate(families.wheel(10).edges)]
    with pytest.raises(LimitError, match=r"3,486,784,401 states.*--time-limit"):
        lp.solve(Board(edges))


@pytest.mark.parametrize("cost", ["1e-40", "1e40"])
def test_cvxpy_names_costs_that_are_too_far_apart_for_it(cost):
    board = Board([Edge("g", "u", "v", 0, 2), Edge("f", "u", "v", 1, 3, cost)])
    with pytest.raises(SolverError, match=r"the costs of '[fg]' and '[fg]' are too far apart.*default method"):
        lp.solve(board, method="cvxpy")
