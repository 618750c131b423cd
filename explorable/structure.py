"""Checking that a board has the parts that its problem asks for: items or a graph, sets, and keys of its own."""

import re
from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any

from explorable.errors import InputError, suggest
from explorable.numbers import number
from explorable.spanning import kruskal
from explorable.union_find import UnionFind

if TYPE_CHECKING:
    from explorable.board import Board

COMMON_KEYS = ("format", "name", "problem", "rule", "vertices", "edges", "items", "scenarios", "parameters")
"""The keys of a board that are no problem's own."""
_FRACTION = re.compile(r"-?\d+/\d+", re.ASCII)


def read_sets(board: "Board") -> tuple[tuple[str, ...], ...]:
    """The sets as tuples of names."""
    if board.sets == ():
        return ()
    names, sets = dict.fromkeys(each.name for each in board.ranged), []
    kind = "item" if board.items else "edge"
    for index, raw in enumerate(_listed(board.sets, "sets", "a list of sets")):
        place = f"sets[{index}]"
        members = [
            str(name) if isinstance(name, Integral) and not isinstance(name, bool) else name
            for name in _listed(raw, place, f"a list of {kind} names")
        ]
        if not members:
            raise InputError(f"{place}: is empty; a set needs at least one {kind}")
        for name in members:
            if not isinstance(name, str) or name not in names:
                raise InputError(f"{place}: {name!r:.40} names no {kind}; {suggest(str(name), names)}")
        if len(set(members)) < len(members):
            twice = next(a for a, b in zip(sorted(members), sorted(members)[1:], strict=False) if a == b)
            raise InputError(f"{place}: names {twice!r} twice")
        sets.append(tuple(sorted(members) if isinstance(raw, set | frozenset) else members))
    return tuple(sets)


def _listed(raw: object, place: str, shape: str) -> Iterable[Any]:
    if isinstance(raw, str | Mapping) or not isinstance(raw, Iterable):
        raise InputError(f"{place}: expected {shape}, found {raw!r:.40}")
    return raw


def read_extra(board: "Board") -> dict[str, Any]:
    """The problem's own keys, with exact numbers and with tuples for lists."""
    if not board.extra:
        return {}
    for key in board.extra:
        if not isinstance(key, str) or key in (*COMMON_KEYS, "sets"):
            raise InputError(f"extra: {key!r} cannot be a key of the problem's own")
    names = {each.name for each in board.ranged}.union(board.nodes)
    return {key: _exact(value, key, names) for key, value in board.extra.items()}


def _exact(raw: object, place: str, names: Collection[str]) -> Any:
    """Text such as ``3/2`` is a number, as everywhere in a file, unless it names an element or a vertex."""
    if raw is None or isinstance(raw, bool):
        return raw
    if isinstance(raw, Real | Decimal) or (isinstance(raw, str) and _FRACTION.fullmatch(raw) and raw not in names):
        value: Fraction = number(raw, place)
        return value.numerator if value.denominator == 1 else value
    if isinstance(raw, Mapping):
        return {str(key): _exact(value, f"{place}, {key}", names) for key, value in raw.items()}
    if isinstance(raw, list | tuple):
        return tuple(_exact(value, place, names) for value in raw)
    if not isinstance(raw, str):
        raise InputError(f"{place}: expected a number, text, a list or an object, found {raw!r:.40}")
    return raw


def check_layout(board: "Board") -> None:
    game, what = board.game, f"a{'n' * (board.problem[0] in 'aeiou')} {board.problem} board"
    if board.items and board.edges:
        raise InputError("the board has both items and edges; give one of the two")
    if game.layout == "graph" and board.items:
        raise InputError(f"items: {what} has edges; for items, name another problem")
    if game.layout == "items" and board.edges:
        raise InputError(f"edges: {what} has items, which have no u and v")
    if not board.ranged:
        kind = "edge" if game.layout == "graph" else "item"
        raise InputError(f"{kind}s: a board needs at least one {kind}")
    if board.vertices and not game.vertex_queries:
        raise InputError(f"vertices: {what} has none{'; its edges name their ends' * bool(board.edges)}")
    if board.rule != "intervals" and not game.planar:
        raise InputError("rule: only a board with uncertain positions has one")
    if game.keys is not None:
        given = [*board.extra, *["sets"] * bool(board.sets)]
        if unknown := [key for key in given if key not in game.keys]:
            raise InputError(f"{unknown[0]}: {what} has no such key")
        if missing := [key for key in game.keys if key not in given]:
            raise InputError(f"{missing[0]}: is missing or empty, and {what} needs it")
    game.validate()
    _check_predictions(board)
    if game.layout == "graph":
        _check_connected(board)


def _check_predictions(board: "Board") -> None:
    if any(each.prediction is not None for each in board.ranged):
        for each in board.ranged:
            if each.prediction is None and not each.known:
                raise InputError(f"{each.kind} {each.name!r}: has no prediction, but others do; give all or none")


def _check_connected(board: "Board") -> None:
    if len(kruskal(len(board.nodes), board.ends, range(len(board.ends)))) == len(board.nodes) - 1:
        return
    parts = UnionFind(len(board.nodes))
    for u, v in board.ends:
        parts.union(u, v)
    first = next(iter(board.nodes))
    for name, index in board.nodes.items():
        if not parts.joined(0, index):
            raise InputError(f"the graph is disconnected: no path joins vertex {first!r} and vertex {name!r}")
