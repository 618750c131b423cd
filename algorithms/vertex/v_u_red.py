"""The vertex version of U-RED (Erlebach et al., STACS 2008), reconstructed without the source."""

from typing import cast

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.vertex.cycles import as_published
from explorable.problems.vertex_mst import VertexMst
from explorable.spanning import RootedTree, kruskal, unbeaten


@strategy(problems="vertex-mst", guarantee=as_published(4))
def v_u_red(view: View, coin: Coin) -> Moves:
    """Add edges by (L, U); on a cycle with no always-maximal edge, query the ends of the two of largest U."""
    while not view.solved:
        for edge in _first_conflict(view):
            yield from (end for end in (view.board.edges[edge].u, view.board.edges[edge].v) if end in view.open)


def _first_conflict(view: View) -> list[int]:
    """The two edges of largest U on the first cycle that has no always-maximal edge.

    The edge that closes a cycle has its largest (L, U), so it is always maximal if any is. The forest thus grows as
    in Kruskal's algorithm, and the cycles are those of its tree.
    """
    size, ends = len(view.board.nodes), view.board.ends
    lower, upper = cast(VertexMst, view.board.game).ranks(view.revealed)
    tree = kruskal(size, ends, sorted(range(len(ends)), key=lambda e: (lower[e], upper[e])))
    f = min(unbeaten(size, ends, tree, upper, lower), key=lambda e: (lower[e], upper[e], e))
    cycle = [f, *RootedTree(size, ends, tree).path(*ends[f])]
    return sorted(cycle, key=lambda e: (upper[e], lower[e], e), reverse=True)[:2]
