"""A board as plain dictionaries and lists, in the oldest format that can hold it."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeAlias

from explorable.board import Board, Scenario
from explorable.elements import Edge, Vertex
from explorable.numbers import Limit
from explorable.ranges import Ranged
from explorable.regions import Box, Disk, Polygon

Spell: TypeAlias = Callable[[Limit], object]


def describe(board: Board, spell: Spell) -> dict[str, Any]:
    """The board in the file format, with each number as ``spell`` writes it."""
    game, named = board.game, {"name": board.name} if board.name else {}
    data: dict[str, Any] = {"format": _format(board), **named, "problem": board.problem}
    if game.planar:
        data["rule"] = board.rule
    if board.vertices:
        data["vertices"] = [_vertex_record(vertex, spell) for vertex in board.vertices]
    if game.planar:
        data["edges"] = [{"name": edge.name, "u": edge.u, "v": edge.v} for edge in board.edges]
    else:
        data["items" if board.items else "edges"] = [_ranged_record(each, spell) for each in board.ranged]
    if board.sets:
        data["sets"] = list(map(list, board.sets))
    data |= {key: _own_value(value) for key, value in board.extra.items()}
    if board.scenarios:
        data["scenarios"] = [_scenario_record(scenario, spell) for scenario in board.scenarios]
    return data


def _format(board: Board) -> int:
    plain = board.edges and board.game.built_in and board.game.open_sets
    return 1 if plain and all(edge.prediction is None for edge in board.edges) else 2


def _own_value(value: Any) -> Any:
    """Here only ``3/2`` reads back as a number, since other text may be meant as text."""
    if isinstance(value, dict):
        return {key: _own_value(part) for key, part in value.items()}
    if isinstance(value, tuple):
        return list(map(_own_value, value))
    return str(value) if isinstance(value, Fraction) else value


def _nested(value: Any, spell: Spell) -> Any:
    return [_nested(part, spell) for part in value] if isinstance(value, tuple) else spell(value)


def _optional(spell: Spell, **values: Fraction | tuple[Any, ...] | None) -> dict[str, Any]:
    return {key: _nested(value, spell) for key, value in values.items() if value is not None}


def _ranged_record(each: Ranged, spell: Spell) -> dict[str, Any]:
    record: dict[str, Any] = {"name": each.name, **({"u": each.u, "v": each.v} if isinstance(each, Edge) else {})}
    if each.among:
        record |= _optional(spell, among=each.among)
    else:
        record |= {"lower": spell(each.lower), "upper": spell(each.upper)}
    if each.closed:
        record["closed"] = each.closed
    cost, within = None if each.cost == 1 else each.cost, each.within or None
    return record | _optional(spell, cost=cost, weight=each.weight, within=within, prediction=each.prediction)


def _vertex_record(vertex: Vertex, spell: Spell) -> dict[str, Any]:
    match vertex.region:
        case Box(x0, x1, y0, y1):
            region = _optional(spell, box=((x0, x1), (y0, y1)))
        case Polygon(corners):
            region = _optional(spell, polygon=corners)
        case Disk(x, y, r):
            region = _optional(spell, disk=(x, y, r))
        case known:
            region = _optional(spell, point=known)
    cost = None if vertex.cost == 1 and region else vertex.cost
    return {"name": vertex.name} | region | _optional(spell, cost=cost, position=vertex.position)


def _scenario_record(scenario: Scenario, spell: Spell) -> dict[str, Any]:
    values = {name: _nested(value, spell) for name, value in scenario.values.items()}
    return {"name": scenario.name, "values": values} | _optional(spell, probability=scenario.probability)
