"""The adversaries of the lower bound proofs. Each knows its board by shape, whatever the names and costs."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import cast

from adversary.opponents.protocol import Opponent, Setting, Start, always, built_in
from algorithms import View
from explorable.board import Board
from explorable.elements import Edge
from explorable.numbers import Value, between
from explorable.problems.base import Values


def _rivals(board: Board) -> list[Edge]:
    """The two open edges of a triangle, the lower first, if their intervals overlap above the third edge."""
    if board.problem != "mst" or len(board.edges) != 3 or len(set(map(frozenset, board.ends))) != 3:
        return []
    third, g, h = sorted(board.edges, key=lambda edge: (edge.upper, edge.lower))
    overlap = third.upper <= h.lower and g.lower < h.lower < g.upper < h.upper
    return [g, h] if len(board.nodes) == 3 and overlap and not (g.within or h.within or g.among or h.among) else []


@dataclass(frozen=True)
class _Overlap(Opponent):
    g: Edge
    h: Edge

    def answer(self, view: View, element: str) -> Values:
        g, h = self.g, self.h
        if element not in (g.name, h.name):
            return {element: view.board.game.unknowns[element].grid(1)[0]}
        if g.name not in view.revealed and h.name not in view.revealed:
            return {element: between(h.lower, g.upper)}
        return {element: between(g.lower, h.lower) if element == g.name else between(g.upper, h.upper)}


@built_in(
    "triangle",
    adaptive=True,
    refusal=lambda board: None if _rivals(board) else "it needs an mst triangle in which just two intervals overlap",
)
def triangle(setting: Setting) -> Start:
    """Puts the first weight asked for in the overlap, and the second outside it, so that the second was enough."""
    return always(_Overlap(*_rivals(setting.board)))


@dataclass(frozen=True)
class _Needle(Opponent):
    """Each candidate has a telling value, which alone solves the board. The last one queried turns out to have it."""

    usual: Values
    telling: Values

    def answer(self, view: View, element: str) -> Values:
        last = element in self.telling and all(name == element or name in view.revealed for name in self.telling)
        return {element: (self.telling if last else self.usual)[element]}

    def finish(self, view: View) -> Values:
        needle = [name for name in self.telling if name not in view.revealed][:1]
        return {**self.usual, **{name: self.telling[name] for name in needle}, **view.revealed}


def _boxes(board: Board) -> _Needle | None:
    unknowns = board.game.unknowns
    if board.problem != "vertex-mst" or len(unknowns) != 4 or len(board.scenarios) != 4:
        return None
    listed = [board.values(scenario) for scenario in board.scenarios]
    usual = {name: Counter(values[name] for values in listed).most_common(1)[0][0] for name in unknowns}
    changes = [{name: values[name] for name in unknowns if values[name] != usual[name]} for values in listed]
    telling = {name: value for change in changes for name, value in change.items()}
    fits = len(telling) == 4 and all(len(change) == 1 and board.game.solved(change) for change in changes)
    return _Needle(usual, telling) if fits else None


@built_in(
    "theorem-6",
    adaptive=True,
    refusal=lambda board: (
        None if _boxes(board) else "it needs four open vertices and four scenarios, each solved by the one it moves"
    ),
)
def theorem_6(setting: Setting) -> Start:
    """Moves only the last of the four vertices to be queried to where it alone would have solved the board."""
    return always(cast(_Needle, _boxes(setting.board)))


def _stars(board: Board) -> _Needle | None:
    n = len(board.nodes)
    light, heavy = ([edge for edge in board.edges if edge.intervals == ((0, top),)] for top in (1, n))
    if board.problem != "star" or len(board.edges) != 2 * n - 3 or not len(light) == len(heavy) == n - 2 > 0:
        return None
    shared = next(edge for edge in board.edges if edge.intervals not in (((0, 1),), ((0, n),)))
    if not shared.known or not any(
        _at(u, light) and _at(v, heavy) for u, v in [(shared.u, shared.v), (shared.v, shared.u)]
    ):
        return None
    usual: Mapping[str, Value] = {edge.name: Fraction(1, 2) for edge in light + heavy}
    return _Needle(usual, {edge.name: Fraction(n - 1) for edge in heavy})


def _at(centre: str, edges: list[Edge]) -> bool:
    return all(centre in (edge.u, edge.v) for edge in edges)


@built_in(
    "theorem-11",
    adaptive=True,
    refusal=lambda board: (
        None if _stars(board) else "it needs a star board on n vertices with (0, 1) at one centre, (0, n) at the other"
    ),
)
def theorem_11(setting: Setting) -> Start:
    """Makes the last of the n - 2 wide edges to be queried the heavy one, which alone would have solved the board."""
    return always(cast(_Needle, _stars(setting.board)))
