"""A problem of one's own: adversary solve examples/shortest-path.json --problem examples/shortest_path.py:shortest_path

Sums are compared, so it does not declare compares=True, and its boards are solved over scenarios or a grid.
"""

import networkx as nx

from explorable import problem


@problem(layout="graph")
def shortest_path(state):
    """Name a shortest path from the board's source to its target; by default, from its first vertex to its last."""
    board = state.board
    first, *_, last = board.nodes
    source, target = str(board.extra.get("source", first)), str(board.extra.get("target", last))
    paths = [[name for _, _, name in path] for path in nx.all_simple_edge_paths(board.graph, source, [target])]
    for ours in paths:
        if all(
            sum(state.upper(e) for e in ours if e not in theirs) <= sum(state.lower(e) for e in theirs if e not in ours)
            for theirs in paths
        ):
            return ours
