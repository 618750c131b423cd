"""A board of one of the families, with true values and costs, for any problem that it fits."""

from collections import Counter
from dataclasses import replace
from itertools import chain
from random import Random
from typing import Any

from explorable.board import Board, Scenario
from explorable.elements import Vertex
from explorable.errors import InputError
from explorable.formats.schema import check_size
from explorable.generators import families
from explorable.generators.keys import with_keys
from explorable.generators.limits import check_values, refuse
from explorable.generators.shapes import sizes
from explorable.generators.uncertainty import Sets, draw_cost
from explorable.problems import PROBLEMS, Problem

FAMILIES = ("triangle", "four-boxes", "stars", "two-level-cycle", "two-level-wheel")


def family(kind: str, vertices: int | None, edges: int | None, scenarios: int) -> Board:
    """The family's board of this size, if it has room for this many more scenarios."""
    if kind == "stars":
        refuse("the size of stars is its number of vertices", edges=edges)
        count = 5 if vertices is None else vertices
        check_size(2 * count)
        check_values(max(count - 2, scenarios), 2 * count - 4)
        return families.stars(count)
    if kind.startswith("two-level-"):
        count, size = sizes(kind.removeprefix("two-level-"), vertices, edges)
        check_values(scenarios, size)
        return families.cycle(count - 1) if kind.endswith("cycle") else families.wheel(count - 1)
    refuse(f"{kind} has one size", vertices=vertices, edges=edges)
    return families.triangle() if kind == "triangle" else families.four_boxes()


def settled(kind: str, board: Board, rules: type[Problem], sets: Sets, rng: Random) -> Board:
    """The board with one of its scenarios as the true values, or else with random ones."""
    if not _fits(rules, board):
        fitting = " or ".join(name for name, each in PROBLEMS.items() if each.built_in and _fits(each, board))
        raise InputError(f"problem: {kind} is a board for {fitting}, not for {rules.name}")
    truth = board.values(rng.choice(board.scenarios)) if board.scenarios else drawn_scenario(board, rng, "").values

    def valued(element: Any, key: str, most: int) -> Any:
        known = element.name not in truth
        return element if known else replace(element, cost=draw_cost(rng, most), **{key: truth[element.name]})

    if rules.planar:
        vertices, edges = [valued(each, "position", sets.max_cost) for each in board.vertices], list(board.edges)
    else:
        vertices = [Vertex(name, cost=draw_cost(rng, sets.max_cost)) for name in board.nodes if rules.vertex_queries]
        edges = [valued(edge, "weight", 1 if vertices else sets.max_cost) for edge in board.edges]
    kept = {"scenarios": board.scenarios, "name": board.name}
    return with_keys(rules, rng, sets.keys, edges=edges, vertices=vertices, rule=sets.rule, **kept)


def drawn_scenario(board: Board, rng: Random, name: str) -> Scenario:
    return Scenario(name, {key: unknown.sample(rng) for key, unknown in board.game.unknowns.items()})


def _fits(rules: type[Problem], board: Board) -> bool:
    degrees = Counter(chain(*board.ends)).values() if rules.centres else ()
    centres = sum(degree == len(board.nodes) - 1 for degree in degrees)
    return rules.layout != "items" and rules.planar == board.game.planar and centres >= rules.centres
