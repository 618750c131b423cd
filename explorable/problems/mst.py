"""Minimum spanning trees with uncertain edge weights (MST-U)."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from explorable.numbers import integers
from explorable.outcomes import Outcomes
from explorable.problems.base import Optimum, Problem, Tracking, Values
from explorable.problems.completion import Completed, Extremes, by_extremes
from explorable.problems.tree_reasons import TREE_RULE, TreeReasons
from explorable.ranges import Ranged
from explorable.spanning import RootedTree, certain_tree, kruskal, ranks, rising, unbeaten
from explorable.trees import classes
from explorable.trees.deciding import EdgeDecider
from explorable.trees.edges import contending
from explorable.trees.tracker import Tracker
from explorable.union_find import UnionFind
from explorable.vertex_cover import cheapest_cover

LARGE = 1000


class Mst(Problem):
    """Name a minimum spanning tree. A query reveals one edge's weight."""

    layout = "graph"
    keys = ()
    compares = compares_limits = True
    goal = "a minimum spanning tree"
    definition = TREE_RULE

    @cached_property
    def _core(self) -> "Mst | None":
        """On a large board, the game without the edges that are always maximal on a cycle, since they never matter."""
        if len(self.board.edges) <= LARGE:
            return None
        board, kept = self.board, contending(self.board)[0]
        part = board._unchecked(edges=tuple(map(board.edges.__getitem__, kept)), scenarios=())
        vars(part).update(nodes=board.nodes, ends=list(map(board.ends.__getitem__, kept)))
        core = Mst(part)
        core._core = None
        return core

    def solution(self, revealed: Values) -> tuple[str, ...] | None:
        if self._core:
            return self._core.solution(revealed)
        board, (lower, upper) = self.board, self.limits(revealed)
        order = ranks(lower + upper)
        tree = certain_tree(len(board.nodes), board.ends, order[: len(lower)], order[len(lower) :])
        return None if tree is None else tuple(board.edges[edge].name for edge in tree)

    def explain(self, revealed: Values) -> str:
        return TreeReasons(self, revealed).of(self.solution(revealed))

    def correct(self, solution: Sequence[str], values: Values) -> bool:
        board, weights = self.board, self.limits(values)[0]
        best = kruskal(len(board.nodes), board.ends, rising(ranks(weights)))
        chosen = set(solution)
        ours = kruskal(len(board.nodes), board.ends, (e for e, edge in enumerate(board.edges) if edge.name in chosen))
        excess = sum(weights[e] for e in set(ours) - set(best)) - sum(weights[e] for e in set(best) - set(ours))
        return len(solution) == len(ours) == len(best) and excess == 0

    def tracker(self, revealed: Values) -> Tracking:
        return Tracker(self.board, revealed)

    def undecided(self) -> list[Ranged]:
        return [self.board.edges[e] for e in classes.undecided(self.board)]

    def outcomes(self) -> dict[str, Outcomes]:
        return classes.outcome_classes(self.board)

    def decider(self, names: Sequence[str]) -> EdgeDecider:
        index = {name: e for e, name in enumerate(self.carriers)}
        return EdgeDecider(self.board, [index[name] for name in names])

    @cached_property
    def _extremes(self) -> Extremes:
        return Extremes(self.board.edges)

    def complete(self, revealed: Values) -> Completed:
        if not self.open_sets:
            return super().complete(revealed)
        return by_extremes(self, revealed, self._extremes.low, self._extremes.high)

    def conflicts(self, values: Values) -> tuple[set[int], dict[int, list[int]]]:
        """What a set of edges must hold to solve the board in this scenario, by edge index.

        It must hold all edges of the first part. The second maps edges f outside a minimum spanning tree to tree
        edges e, and it must hold e or f of each such pair. That is also enough (Erlebach and Hoffmann, WG 2014).
        The argument needs each weight to lie strictly inside its limits.
        """
        size, ends, count = len(self.board.nodes), self.board.ends, len(self.board.edges)
        limits = self.limits({})
        order = ranks(limits[0] + limits[1] + [values.get(edge.name, edge.lower) for edge in self.board.edges])
        lower, upper, weight = order[:count], order[count : 2 * count], order[2 * count :]
        tree = kruskal(size, ends, rising(weight))
        contested = unbeaten(size, ends, tree, upper, lower)
        forced = set(unbeaten(size, ends, tree, weight, lower))

        rooted = RootedTree(size, ends, tree)
        for f in sorted(contested, key=weight.__getitem__):
            for e in rooted.path(*ends[f]):  # f is the lightest edge that could replace e
                rooted.contract(e)
                if weight[f] < upper[e]:
                    forced.add(e)

        rooted = RootedTree(size, ends, tree)
        for e in forced.intersection(tree):
            rooted.contract(e)
        waiting = sorted(tree, key=upper.__getitem__, reverse=True)
        pairs = {}
        for f in contested:
            while waiting and upper[waiting[-1]] <= lower[f]:
                rooted.contract(waiting.pop())
            if f not in forced and (rivals := rooted.path(*ends[f])):
                pairs[f] = rivals
        return forced, pairs

    def opt(self, values: Values) -> Optimum:
        if not self.strictly_inside(values):
            return super().opt(values)
        if self._core:
            return self._core.opt(values)
        edges = self.board.edges
        forced, pairs = self.conflicts(values)
        involved = list(set(pairs).union(*pairs.values()))
        cost = dict(zip(involved, integers(edges[edge].cost for edge in involved)[0], strict=True))
        chosen = [edges[edge] for edge in sorted(forced | cheapest_cover(pairs, cost))]
        costs, unit = integers(edge.cost for edge in chosen)
        return Optimum(Fraction(sum(costs), unit), tuple(edge.name for edge in chosen), "minimum cut")

    def interchangeable(self, elements: Sequence[str]) -> list[list[str]]:
        """Equal edges that are parallel, or in series: each cycle has both or neither."""
        size, ends = len(self.board.nodes), self.board.ends
        tree = kruskal(size, ends, range(len(ends)))
        rooted, cycles = RootedTree(size, ends, tree), [0] * len(ends)
        for f in set(range(len(ends))).difference(tree):
            for e in [f, *rooted.path(*ends[f])]:
                cycles[e] |= 1 << f
        index = {edge.name: i for i, edge in enumerate(self.board.edges)}
        places: dict[object, list[int]] = {}
        for i, name in enumerate(elements):
            for place in (frozenset(ends[index[name]]), cycles[index[name]]):
                places.setdefault(place, []).append(i)
        parts = UnionFind(len(elements))
        for together in places.values():
            first: dict[object, int] = {}
            for i in together if len(together) > 1 else ():
                parts.union(i, first.setdefault(self.board.edges[index[elements[i]]].likeness, i))
        groups: dict[int, list[str]] = {}
        for i, name in enumerate(elements):
            groups.setdefault(parts.find(i), []).append(name)
        return list(groups.values())
