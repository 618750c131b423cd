from itertools import combinations, combinations_with_replacement, permutations, product

import networkx as nx
import pytest

from adversary.search.boards.enumeration import board_count, every_board, one_sided_boards, orders
from adversary.search.boards.graphs import belongs, is_block, multigraphs


def labelled_graphs(edges):
    for size in range(2, edges + 2):
        for graph in combinations_with_replacement(combinations(range(size), 2), edges):
            if len({end for ends in graph for end in ends}) == size and nx.is_connected(nx.Graph(graph)):
                yield graph


def labelled_orders(edges):
    for limits in product(combinations_with_replacement(range(2 * edges), 2), repeat=edges):
        used = {limit for pair in limits for limit in pair}
        if max(used) == len(used) - 1:
            yield limits


def least_form(graph, limits):
    """The same for two boards exactly when they are isomorphic."""
    return min(
        tuple(sorted((*sorted((names[u], names[v])), pair) for (u, v), pair in zip(graph, limits, strict=True)))
        for names in permutations(range(1 + max(map(max, graph))))
    )


@pytest.mark.parametrize("edges", [1, 2, 3, 4])
def test_graphs_are_those_of_brute_force(edges):
    ours = [least_form(graph, [0] * edges) for graph in multigraphs(edges)]
    assert sorted(ours) == sorted({least_form(graph, [0] * edges) for graph in labelled_graphs(edges)})


@pytest.mark.parametrize("edges", [1, 2, 3])
def test_boards_are_those_of_brute_force(edges):
    limits = list(labelled_orders(edges))
    assert sorted(limits) == list(orders(edges))
    ours = [least_form(graph, each) for graph in multigraphs(edges) for each in every_board(graph)]
    assert sorted(ours) == sorted({least_form(graph, each) for graph in labelled_graphs(edges) for each in limits})


@pytest.mark.parametrize("edges", [1, 2, 3, 4])
def test_burnside_counts_what_is_listed(edges):
    for graph in multigraphs(edges):
        assert board_count(graph) == sum(1 for _ in every_board(graph))


def test_classes_by_their_definitions():
    for graph in multigraphs(5):
        halved = nx.Graph([(end, f"e{e}") for e, ends in enumerate(graph) for end in ends])
        cycles = [{node for node in cycle if isinstance(node, str)} for cycle in nx.simple_cycles(halved)]
        assert belongs(graph, "cactus") == all(a.isdisjoint(b) for a, b in combinations(cycles, 2))
        assert belongs(graph, "cycle") == ([len(cycle) for cycle in cycles] == [5])
        assert is_block(graph) == nx.is_biconnected(halved)
    assert not belongs(((0, 1), (2, 3)), "any")


def game_of(graph, limits):
    """The spanning trees, with each edge named by its limits."""
    size = 1 + max(map(max, graph))
    subsets = combinations(zip(graph, limits, strict=True), size - 1)
    trees = (s for s in subsets if len(g := nx.MultiGraph([ends for ends, _ in s])) == size and nx.is_tree(g))
    return frozenset(frozenset(pair for _, pair in tree) for tree in trees)


def test_one_sided_boards_leave_out_no_game_and_repeat_none():
    blocks = list(filter(is_block, multigraphs(5)))
    expected = set()
    for graph in blocks:
        for tree in game_of(graph, range(5)):
            for inner in permutations(range(1, 6)):
                expected.add(game_of(graph, [(0, x) if e in tree else (x, 6) for e, x in enumerate(inner)]))
    ours = [game_of(*board) for board in one_sided_boards(blocks, keep_decided=True)]
    assert len(ours) == len(expected) and set(ours) == expected
