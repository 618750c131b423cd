"""Decision trees as JSON. The nodes are a flat list, so that a deep tree is no deeper as a file."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import count
from typing import Any, Protocol

from algorithms.engine.nodes import Branch, Chance, Leaf, Node, Query, Span
from explorable import Board, from_dict, to_dict
from explorable.errors import InputError, suggest
from explorable.formats.text import naming
from explorable.numbers import INF, Value, jsonable, limit, number

FORMAT = 1
KIND = "decision-tree"
SCOPES = ("all-weights", "scenarios", "grid")
_LONG_FRACTION = re.compile(r"[0-9]{1,4000}/[1-9][0-9]{0,3999}")


class Saveable(Protocol):
    """What a file holds of a tree. ``nodes`` has them level by level."""

    @property
    def board(self) -> Board: ...
    @property
    def nodes(self) -> Sequence[Node]: ...
    @property
    def name(self) -> str: ...
    @property
    def scope(self) -> str: ...
    @property
    def gap(self) -> str | None: ...


def tree_to_dict(tree: Saveable) -> dict[str, Any]:
    places = count(1)
    return {
        "format": FORMAT,
        "kind": KIND,
        "name": tree.name,
        "scope": tree.scope,
        **({"gap": tree.gap} if tree.gap else {}),
        "board": to_dict(tree.board.public),
        "nodes": [_record(node, places) for node in tree.nodes],
    }


def _record(node: Node, places: Iterator[int]) -> dict[str, Any]:
    if isinstance(node, Leaf):
        return {"cost": str(node.cost)}
    if isinstance(node, Chance):
        return {"chance": [{"probability": str(p), "then": next(places)} for p, _ in node.branches]}
    branches = [
        {"when": {name: _spell(test) for name, test in branch.when.items()}, "then": next(places)}
        for branch in node.branches
    ]
    return {"query": node.element, "branches": branches}


def _spell(test: Span | Value) -> object:
    if not isinstance(test, Span):
        return jsonable(test)
    ends = {"at_least" if test.with_low else "above": test.low, "at_most" if test.with_high else "below": test.high}
    return {key: str(end) for key, end in ends.items() if abs(end) != INF}


def is_tree(data: object) -> bool:
    """Whether the content of a JSON file claims to be a decision tree."""
    return isinstance(data, dict) and data.get("kind") == KIND


def read_tree(data: Any) -> tuple[Board, Node, str, str, str | None]:
    """The board, the root, the name, the scope and the gap."""
    if not is_tree(data):
        raise InputError("is not a decision tree; `adversary unfold --out FILE` writes one")
    if data.get("format") != FORMAT:
        raise InputError(f"format: found {data.get('format')!r:.20}, but this version reads trees of format {FORMAT}")
    data = dict(data)
    if not isinstance(gap := data.pop("gap", None), str | None):
        raise InputError("gap: expected text")
    _keys(data, ("format", "kind", "name", "scope", "board", "nodes"))
    if not isinstance(data["name"], str) or not data["name"]:
        raise InputError("name: expected text that is not empty")
    if data["scope"] not in SCOPES:
        raise InputError(f"scope: {suggest(str(data['scope']), SCOPES)}")
    with naming("board"):
        board = from_dict(data["board"])

    records, unused = _list(data["nodes"], "nodes"), dict[int, Node]()
    for index in reversed(range(len(records))):
        with naming(f"nodes[{index}]"):
            unused[index] = _node(records[index], board, unused)
    if len(unused) > 1:
        raise InputError(f"nodes[{max(unused)}]: no branch leads to it")
    _check_costs(unused[0], board)
    return board, unused[0], data["name"], data["scope"], gap


def _node(record: Any, board: Board, unused: dict[int, Node]) -> Node:
    def take(branch: Mapping[str, Any]) -> Node:
        if type(place := branch["then"]) is not int or place not in unused:
            raise InputError(f"then: {place!s:.20} is not the number of a later node that no other branch leads to")
        return unused.pop(place)

    if isinstance(record, dict) and "cost" in record:
        return Leaf(number(_keys(record, ("cost",))["cost"], "cost"))
    if isinstance(record, dict) and "chance" in record:
        listed = [
            _keys(each, ("probability", "then")) for each in _list(_keys(record, ("chance",))["chance"], "chance")
        ]
        chances = [_probability(branch["probability"]) for branch in listed]
        if min(chances) <= 0 or sum(chances) != 1:
            raise InputError("chance: the probabilities must be above zero and sum to 1")
        return Chance(tuple(zip(chances, map(take, listed), strict=True)))
    element, game = _keys(record, ("query", "branches"))["query"], board.game
    if not isinstance(element, str) or element not in game.costs:
        raise InputError(f"query: {element!r:.40} is not an element; {suggest(str(element), game.costs)}")
    listed = [_keys(branch, ("when", "then")) for branch in _list(record["branches"], "branches")]
    return Query(element, tuple(Branch(_tests(branch["when"], element, board), take(branch)) for branch in listed))


def _probability(raw: object) -> Fraction:
    """An optimal mixture can need more digits than a number on a board may have."""
    if isinstance(raw, str) and _LONG_FRACTION.fullmatch(raw):
        return Fraction(raw)
    return number(raw, "probability")


def _tests(raw: object, element: str, board: Board) -> dict[str, Span | Value]:
    game = board.game
    return {
        name: _span(test) if isinstance(test, dict) else game.unknowns[name].admit(test)
        for name, test in _keys(raw, game.reveals(element), required=False).items()
    }


def _span(raw: dict[str, Any]) -> Span:
    _keys(raw, ("above", "at_least", "below", "at_most"), required=False)
    if {"above", "at_least"} <= raw.keys() or {"below", "at_most"} <= raw.keys():
        raise InputError("when: a span has at most one lower end and one upper end")
    ends = {key: limit(end, key) for key, end in raw.items()}
    low, high = ends.get("above", ends.get("at_least", -INF)), ends.get("below", ends.get("at_most", INF))
    return Span(low, high, "at_least" in ends, "at_most" in ends)


def _check_costs(root: Node, board: Board) -> None:
    waiting = [(root, Fraction(0))]
    for node, cost in waiting:
        if isinstance(node, Query):
            waiting += [(branch.node, cost + board.game.costs[node.element]) for branch in node.branches]
        elif isinstance(node, Chance):
            waiting += [(child, cost) for _, child in node.branches]
        elif node.cost != cost:
            raise InputError(f"nodes: a leaf states the cost {node.cost}, but the queries on its way cost {cost}")


def _keys(raw: object, keys: Collection[str], required: bool = True) -> dict[str, Any]:
    if not isinstance(raw, dict):
        raise InputError(f"expected an object with {', '.join(keys)}, found {raw!s:.40}")
    for key in raw:
        if key not in keys:
            raise InputError(f"unknown key {key!r}; {suggest(key, keys)}")
    for key in keys if required else ():
        if key not in raw:
            raise InputError(f"{key!r} is missing")
    return raw


def _list(raw: object, place: str) -> list[Any]:
    if not isinstance(raw, list) or not raw:
        raise InputError(f"{place}: expected a list that is not empty, found {raw!s:.40}")
    return raw
