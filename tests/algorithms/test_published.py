"""The fast mst algorithms against their pseudo-code followed to the letter, and their known ratios."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import brute
import networkx as nx
import pytest

import adversary
from algorithms import SeededCoin, Strategy, built_in, find
from algorithms.engine.run import Run
from algorithms.mst.levels import by_levels, water_level
from algorithms.mst.steps import Graph
from explorable import Board, Edge, InputError, load
from explorable.generators import families


class Plain:
    """A game with no data structure: each cycle and cut is searched for afresh."""

    def __init__(self, board):
        self.board, self.edges, self.asked = board, range(len(board.edges)), []
        self.L, self.U = [e.lower for e in board.edges], [e.upper for e in board.edges]

    def query(self, edges):
        for e in edges:
            if self.L[e] < self.U[e]:
                self.L[e] = self.U[e] = self.board.edges[e].weight
                self.asked.append(self.board.edges[e].name)

    def graph(self, edges):
        graph = nx.empty_graph(len(self.board.nodes))
        graph.add_edges_from((*self.board.ends[e], {"index": e}) for e in edges)
        return graph

    def cycle(self, tree, f):
        graph, ends = self.graph(tree), self.board.ends[f]
        if not nx.has_path(graph, *ends):
            return None
        return [f, *(graph.edges[pair]["index"] for pair in nx.utils.pairwise(nx.shortest_path(graph, *ends)))]

    def kruskal(self, key):
        parts, tree = nx.utils.UnionFind(), set()
        for e in sorted(self.edges, key=key):
            u, v = self.board.ends[e]
            if parts[u] != parts[v]:
                parts.union(u, v)
                tree.add(e)
        return tree

    def lower_tree(self):
        return self.kruskal(lambda e: (self.L[e], self.L[e] < self.U[e], -self.U[e], e))

    def upper_tree(self):
        return self.kruskal(lambda e: (self.U[e], self.L[e] == self.U[e], -self.L[e], -e))

    def rising(self, edges):
        return sorted(edges, key=lambda e: (self.L[e], self.U[e], e))

    def falling(self, edges):
        return sorted(edges, key=lambda e: (self.U[e], self.L[e], e), reverse=True)

    def maximal(self, cycle):
        return next((f for f in self.falling(cycle) if all(self.U[e] <= self.L[f] for e in cycle if e != f)), None)

    def minimal(self, cut):
        return next((e for e in self.rising(cut) if all(self.U[e] <= self.L[f] for f in cut if e != f)), None)

    def preprocess(self):
        while forced := [e for e in self.lower_tree() - self.upper_tree() if self.L[e] < self.U[e]]:
            self.query(forced)


def plain_u_red(game):
    tree = set()
    for f in game.rising(game.edges):
        cycle = game.cycle(tree, f)
        if cycle and game.maximal(cycle) is None:
            game.query(game.falling(cycle)[:2])
            return plain_u_red(game)
        tree = (tree | {f}) - {game.maximal(cycle) if cycle else None}


def plain_cycle(game):
    tree = game.lower_tree()
    for f in game.rising(set(game.edges) - tree):
        cycle = game.cycle(tree, f)
        while game.maximal(cycle) is None:
            game.query(game.falling(cycle)[:2])
        tree = (tree | {f}) - {game.maximal(cycle)}


def plain_cut(game):
    tree = game.upper_tree()
    for e in game.falling(tree):
        side = nx.node_connected_component(game.graph(tree - {e}), 0)
        cut = [f for f, (u, v) in enumerate(game.board.ends) if (u in side) != (v in side)]
        while game.minimal(cut) is None:
            game.query(game.rising(cut)[:2])
        tree = (tree - {e}) | {game.minimal(cut)}


def plain_levels(game, alpha, b):
    game.preprocess()
    tree, cost = game.lower_tree(), [edge.cost for edge in game.board.edges]
    first_upper, level = game.U.copy(), {e: 0 for e in tree if game.L[e] < game.U[e]}
    for f in game.rising(set(game.edges) - tree):
        cycle = game.cycle(tree, f)
        neighbours = [e for e in cycle if e in level and first_upper[e] > game.L[f]]
        t = water_level(neighbours, level, cost, alpha * cost[f])
        level |= {e: max(level[e], t) for e in neighbours}
        if game.maximal(cycle) is None:
            game.query([f] if t < b else neighbours)
        while game.maximal(cycle) is None:
            game.query(game.falling(cycle)[:1])
        tree = (tree | {f}) - {game.maximal(cycle)}


def boards(count):
    for seed in range(count):
        rng = Random(seed)
        edges = rng.randint(3, 24)
        yield brute.random_mst_board(rng, edges, rng.randint(2, min(edges, 12)), top=rng.choice([3, 6, 30]))


def queries(algorithm, board):
    run, values = Run(algorithm, board, SeededCoin()), board.values()
    while run.next() is not None:
        run.reveal(values)
    return list(run.view.queries)


@pytest.mark.parametrize(("name", "plain"), [("u-red", plain_u_red), ("cycle", plain_cycle), ("cut", plain_cut)])
def test_the_same_queries_in_the_same_order_as_the_pseudo_code(name, plain):
    for board in boards(120):
        plain(game := Plain(board))
        assert queries(find(name), board) == game.asked, board.edges


@pytest.mark.parametrize(("alpha", "b"), [(1, 1), (Fraction(7, 10), Fraction(1, 3)), (Fraction(7, 10), Fraction(4, 5))])
def test_levels_make_the_same_queries_as_the_pseudo_code(alpha, b):
    for board in boards(80):
        plain_levels(game := Plain(board), alpha, b)
        assert set(queries(Strategy(lambda view, coin: by_levels(view, alpha, b)), board)) == set(game.asked)


def test_preprocessing_ends_where_repeating_it_does_and_queries_only_what_is_needed():
    for board in boards(300):
        (game := Plain(board)).preprocess()
        run, asked = Run(Strategy(hands_over), board, SeededCoin()), []
        for _ in game.asked:
            asked.append(run.next())
            run.reveal(board.values())
        assert set(asked) == set(game.asked) <= set(board.game.opt(board.values()).queries)
        assert list(Graph(run.view).preprocess()) == []


def hands_over(view, coin):
    yield from Graph(view).preprocess()
    yield from find("cut")(view, coin)


@pytest.mark.parametrize("name", ["u-red", "cycle", "cut", "balance", "random"])
def test_an_algorithm_takes_over_in_the_middle_of_a_game(name):
    def late(view, coin):
        yield from view.open[::2]
        yield from find(name)(view, coin)

    for board in boards(20):
        assert board.game.solved(board.game.seen(queries(Strategy(late), board), board.values()))


def test_the_water_level_spends_the_budget_exactly_unless_it_reaches_one():
    rng = Random(0)
    for _ in range(200):
        level = {e: Fraction(rng.randint(0, 4), 4) for e in range(rng.randint(0, 5))}
        cost, budget = [Fraction(rng.randint(1, 4)) for _ in level], Fraction(rng.randint(1, 12), 3)
        t = water_level(list(level), level, cost, budget)
        spent = sum(cost[e] * max(0, t - level[e]) for e in level)
        assert (t < 1 and spent == budget) or (t == 1 and spent <= budget)


@pytest.mark.parametrize(
    ("name", "case", "ratio"),
    [
        ("random-c", "triangle", "3/2"),
        ("random-c", "triangle-costs", "7/5"),
        ("random-c", "cycle-3", "7/5"),
        ("u-red", "triangle", "2"),
        ("cycle", "triangle-costs", "3"),
        ("balance", "triangle-costs", "3/2"),
        ("random", "triangle", "985/577"),
        ("star-duel", "stars-6", "4"),
        ("star-random-duel", "stars-6", "5/2"),
    ],
)
def test_known_worst_cases(name, case, ratio, cases):
    assert adversary.attack(load(cases / f"{case}.json"), name).ratio == Fraction(ratio)


def test_random_c_is_refused_exactly_off_cacti():
    verdicts = set()
    for seed in range(200):
        board = brute.random_mst_board(Random(seed), 3 + seed % 5, 3 + seed % 2)
        halved = nx.Graph((end, edge.name) for edge in board.edges for end in (edge.u, edge.v))
        blocks = map(halved.edge_subgraph, nx.biconnected_component_edges(halved))
        verdicts.add(cactus := all(len(block.edges) <= len(block) for block in blocks))
        assert (find("random-c").refusal(board) is None) == cactus
    assert verdicts == {True, False}
    with pytest.raises(InputError, match=r"random-c does not apply: .* not a cactus: edge .* lies on two cycles"):
        adversary.attack(families.wheel(3), "random-c")


def test_a_guarantee_for_equal_costs_is_withdrawn_when_they_differ(cases):
    assert find("cycle").guarantee(load(cases / "triangle.json")) == 2
    assert find("cycle").guarantee(load(cases / "triangle-costs.json")) is None
    assert find("balance").guarantee(load(cases / "stars-5.json")) is None


@pytest.mark.parametrize("problem", ["mst", "star"])
def test_unbounded_limits(problem):
    for seed in range(40):
        rng = Random(seed)
        edges = [
            replace(edge, lower=rng.choice([edge.lower, "-inf"]), upper=rng.choice([edge.upper, "inf"]))
            for edge in brute.random_mst_board(rng, 6, 3, known=0).edges
        ]
        board = Board(edges, problem)
        for algorithm in built_in().values():
            if algorithm.refusal(board) is None:
                assert brute.solved(board, board.game.seen(queries(algorithm, board), board.values()))


def test_a_long_cycle_needs_no_recursion():
    edges = [Edge(f"e{i}", f"v{i}", f"v{i + 1}", 0, 2, weight=1) for i in range(1500)]
    board = Board([*edges, Edge("f", "v0", "v1500", 1, 3, weight="3/2")])
    for name in ("u-red", "cycle", "cut", "balance", "random-c"):
        assert 1500 <= len(queries(find(name), board)) <= 1501
