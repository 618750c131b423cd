"""From a search's options to its class of boards, and to what its journal depends on."""

import os
from typing import Any, TypeAlias

from adversary.executors import Parcel
from adversary.search.boards.graphs import CLASSES
from adversary.search.boards.sketch import NO_KEYS
from adversary.search.boards.space import Frame, Space
from adversary.search.measures.objective import Objective
from explorable import Board, InputError, Problem
from explorable.errors import suggest
from explorable.examples import located
from explorable.formats.reading import as_board
from explorable.problems import DEFAULT, find_problem

SPREAD = 20

Structure: TypeAlias = str | os.PathLike[str] | Board


def space_of(
    problem: str | type[Problem],
    graphs: Structure,
    edges: int | None,
    vertices: int | None,
    items: int | None,
    usual_size: int,
    **more: Any,
) -> Space:
    """A problem that takes either gets items, unless an option speaks of a graph."""
    rules = find_problem(problem)
    if isinstance(graphs, str) and (graphs in CLASSES or not os.path.exists(located(graphs))):
        of_a_graph = edges is not None or vertices is not None or graphs != "any"
        if of_a_graph and items is not None:
            raise InputError("items: boards of items have no graph, so leave out edges, vertices and graphs")
        size = next(each for each in (items, edges, usual_size) if each is not None)
        more["source"] = _source(rules, problem)
        if items is not None or (not of_a_graph and rules.layout != "graph"):
            return Space(rules.name, None, size, **more)
        return Space(rules.name, graphs, size, size + 1 if vertices is None else vertices, **more)
    if (edges, vertices, items) != (None, None, None):
        raise InputError("graphs: a given board sets the size, so leave out edges, vertices and items")
    board = as_board(graphs)
    frame = Frame.of(board)
    if problem == DEFAULT and (board.items or frame.keys != NO_KEYS):  # the default problem could not keep these
        problem = rules = type(board.game)
    graph = None if board.items else tuple(board.ends)
    return Space(
        rules.name, graph, len(board.ranged), len(board.nodes), frame=frame, source=_source(rules, problem), **more
    )


def _source(rules: type[Problem], given: str | type[Problem]) -> Parcel | None:
    return (
        None
        if rules.built_in
        else Parcel.of(given if given != rules.name and isinstance(given, str) else rules.spec or rules)
    )


def spread_of(costs: str | None, spread: int | None) -> int:
    if costs not in (None, "unit", "free"):
        raise InputError(f"costs: {costs!r} is unknown; {suggest(costs or '', ('unit', 'free'))}")
    if costs == "unit" and spread not in (None, 1):
        raise InputError("spread: unit costs have none; use free costs")
    return (SPREAD if costs == "free" else 1) if spread is None else spread


def job_of(objective: Objective) -> dict[str, Any]:
    """A key that version 0.1 did not have is left out wherever that version could have run the search."""
    space = objective.space
    job: dict[str, Any] = {"problem": space.problem, "graphs": space.graphs, space.unit: space.size}
    job |= {"vertices": space.vertices, "spread": space.spread, "rule": space.rule, "states": space.states}
    job |= {"against": {"digest": objective.against.digest}}
    job |= {"adaptive": objective.adaptive, "relative": objective.relative}
    if space.predictions:
        job |= {"predictions": space.predictions, "robustness": objective.robustness and str(objective.robustness)}
    if space.source:
        job["code"] = {"digest": space.source.digest}
    if space.frame and (space.source or space.graphs is None):
        job["structure"] = vars(space.frame)
    return job
