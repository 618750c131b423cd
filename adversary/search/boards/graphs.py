"""Small multigraphs as tuples of vertex pairs: their classes, their symmetries, and a list of all of them."""

from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import combinations, permutations, product
from typing import TypeAlias

import networkx as nx

from explorable.spanning import RootedTree, kruskal
from explorable.union_find import UnionFind

Graph: TypeAlias = tuple[tuple[int, int], ...]
"""The ends of each edge. The vertices are 0, 1, 2 and so on, and each has an edge."""

CLASSES = ("any", "cactus", "cycle")


def order(graph: Graph) -> int:
    """The number of vertices."""
    return 1 + max(map(max, graph))


def is_spanning_tree(graph: Graph, edges: tuple[int, ...]) -> bool:
    return len(kruskal(order(graph), graph, edges)) == len(edges) == order(graph) - 1


def spanning_trees(graph: Graph) -> Iterator[tuple[int, ...]]:
    return (edges for edges in combinations(range(len(graph)), order(graph) - 1) if is_spanning_tree(graph, edges))


@lru_cache(maxsize=20_000)
def cycles(graph: Graph, tree: tuple[int, ...] | None = None) -> dict[int, list[int]]:
    """Each edge outside a spanning tree, with the tree edges on its cycle."""
    inside = kruskal(order(graph), graph, range(len(graph))) if tree is None else tree
    rooted = RootedTree(order(graph), graph, inside)
    return {f: rooted.path(*graph[f]) for f in range(len(graph)) if f not in inside}


@lru_cache(maxsize=20_000)
def belongs(graph: Graph, kind: str) -> bool:
    """Whether a graph is connected and in one of the CLASSES. Two parallel edges make a cycle."""
    if len(kruskal(order(graph), graph, range(len(graph)))) < order(graph) - 1:
        return False
    if kind == "any":
        return True
    passed = [e for path in cycles(graph).values() for e in path]
    if kind == "cycle":
        return len(graph) == order(graph) == len(passed) + 1
    return len(passed) == len(set(passed))


def on_cycles(graph: Graph) -> set[int]:
    """The edges of a connected graph that are no bridges."""
    paths = cycles(graph)
    return set(paths).union(*paths.values())


@lru_cache(maxsize=20_000)
def is_block(graph: Graph) -> bool:
    """Whether a connected graph has two or more edges, and each two lie on a common cycle."""
    blocks = UnionFind(len(graph))
    return 0 < sum(blocks.union(e, f) for f, path in cycles(graph).items() for e in path) == len(graph) - 1


@cache
def multigraphs(edges: int) -> tuple[Graph, ...]:
    """The connected multigraphs without loops that have this many edges, one of each isomorphism class.

    Each comes from a smaller one, since it has an edge on a cycle or an edge to a leaf.
    """
    if edges == 1:
        return (((0, 1),),)
    found: dict[object, list[tuple[Graph, nx.MultiGraph]]] = {}
    for smaller in multigraphs(edges - 1):
        for pair in combinations(range(order(smaller) + 1), 2):
            graph = (*smaller, pair)
            drawn = nx.MultiGraph(graph)
            degrees = sorted(tuple(sorted(map(drawn.degree, ends))) for ends in graph)
            alike = found.setdefault(tuple(degrees), [])
            if not any(nx.is_isomorphic(drawn, other) for _, other in alike):
                alike.append((graph, drawn))
    return tuple(graph for alike in found.values() for graph, _ in alike)


def symmetries(graph: Graph) -> set[tuple[int, ...]]:
    """The permutations of the edges that some isomorphism of the graph onto itself gives."""
    drawn, found = nx.MultiGraph(graph), set()
    bundles = {ends: [e for e, pair in enumerate(graph) if set(pair) == ends] for ends in map(frozenset, graph)}
    sources = [e for bundle in bundles.values() for e in bundle]
    for image in nx.isomorphism.MultiGraphMatcher(drawn, drawn).isomorphisms_iter():
        for targets in product(*(permutations(bundles[frozenset(map(image.get, ends))]) for ends in bundles)):
            moved = dict(zip(sources, (e for bundle in targets for e in bundle), strict=True))
            found.add(tuple(moved[e] for e in range(len(graph))))
    return found


def has_parallel_edges(graph: Graph) -> bool:
    return max(Counter(map(frozenset, graph)).values()) > 1
