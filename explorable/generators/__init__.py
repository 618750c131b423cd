"""Making boards with true values: the families with known ratios, random ones, and ones around real networks."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from random import Random
from typing import Any

from explorable.board import Board, Scenario
from explorable.elements import Vertex
from explorable.errors import InputError, LimitError, suggest
from explorable.formats.networks import NO_COST, read_network
from explorable.formats.schema import MAX_EDGES, check_size
from explorable.formats.text import FilePath, naming, note
from explorable.generators import families
from explorable.generators.shapes import SHAPES, random_network, random_weights, sizes
from explorable.generators.uncertainty import NETWORK_WIDTH, draw_cost, surround
from explorable.problems import PROBLEMS

# Each family with its problems, the usual one first.
_FAMILIES = {
    "triangle": ("mst", "star", "camera"),
    "four-boxes": ("vertex-mst",),
    "stars": ("star", "mst", "camera"),
    "two-level-cycle": ("mst", "camera"),
    "two-level-wheel": ("mst", "camera"),
}
KINDS = (*_FAMILIES, *SHAPES)
_RANDOM_WIDTH = Fraction(1, 2)


def generate(
    kind: str | None = None,
    *,
    source: FilePath | None = None,
    seed: int = 0,
    problem: str | None = None,
    vertices: int | None = None,
    edges: int | None = None,
    width: Fraction | float | str | None = None,
    model: str | None = None,
    region: str | None = None,
    rule: str = "intervals",
    max_cost: int = 1,
    scenarios: int = 0,
    weight: str | None = None,
    prune: bool = False,
    encoding: str | None = None,
    graph: int | None = None,
    cost: str | None = None,
) -> Board:
    """A board of a built-in kind, or around the network in ``source``. docs/generate.md describes each argument."""
    if (kind is None) == (source is None):
        raise InputError(f"give either a kind ({', '.join(KINDS)}) or a network to start from (--from)")
    for place, word, choices in (("kind", kind, KINDS), ("problem", problem, tuple(PROBLEMS))):
        if word is not None and word not in choices:
            raise InputError(f"{place}: {word!r} is unknown; {suggest(word, choices)}")
    if max_cost < 1 or scenarios < 0:
        raise InputError("max-cost: must be at least 1" if max_cost < 1 else "scenarios: must not be negative")
    rng = Random(str(seed))  # as integers, the seeds 1 and -1 would give the same board
    if source is None:
        _refuse(
            "only a network (--from) takes it",
            weight=weight,
            prune=prune or None,
            encoding=encoding,
            graph=graph,
            cost=cost,
        )
    if kind in _FAMILIES:
        _refuse(f"{kind} has fixed sets", width=width, model=model, region=region)
        return _with_scenarios(_family(kind, rng, problem, vertices, edges, rule, max_cost), rng, scenarios)

    problem = problem or ("vertex-mst" if region else "mst")
    planar = problem == "vertex-mst"
    if planar:
        _refuse("a vertex-mst board measures its edges between the positions", weight=weight)
    else:
        _refuse("only a vertex-mst board has regions", region=region)
    joints: set[str] = set()
    if source is not None:
        _refuse("the network has its own size", vertices=vertices, edges=edges)
        if max_cost > 1:
            _refuse("--max-cost draws the costs", cost=cost)
        network = read_network(
            source,
            weight,
            planar=planar,
            prune=prune,
            encoding=encoding,
            graph=graph,
            cost=NO_COST if max_cost > 1 else cost,
            queried="vertices" if planar or problem == "camera" else "edges",
        )
        if not planar and not network.weights:
            note(f"{'' if weight else 'the network has no weights, so '}the weights are random, between 10 and 20")
            network = replace(network, weights=random_weights(rng, len(network.ends)))
    else:
        network = random_network(str(kind), rng, vertices, edges, problem == "star")
        if kind == "cactus" and len(network.ends) >= len(network.nodes):  # cycles share only known vertices
            joints = {end for end, degree in Counter(chain(*network.ends)).items() if degree > 2}
    width = width if width is not None else _RANDOM_WIDTH if source is None else NETWORK_WIDTH
    model, region = model or "uniform", region or "box"
    with naming(source or kind):
        board = surround(
            network, rng, width, model, problem=problem, region=region, rule=rule, max_cost=max_cost, known=joints
        )
    return _with_scenarios(board, rng, scenarios)


def _refuse(cause: str, **options: object) -> None:
    for name, value in options.items():
        if value is not None:
            raise InputError(f"{name}: does not apply, since {cause}")


def _family(
    kind: str, rng: Random, problem: str | None, vertices: int | None, edges: int | None, rule: str, max_cost: int
) -> Board:
    """A family's board, with one of its scenarios as the true values, or else with random ones."""
    problem = problem or _FAMILIES[kind][0]
    if problem not in _FAMILIES[kind]:
        raise InputError(f"problem: {kind} is a board for {' or '.join(_FAMILIES[kind])}, not for {problem}")
    if kind == "stars":
        _refuse("the size of stars is its number of vertices", edges=edges)
        count = 5 if vertices is None else vertices
        check_size(2 * count)
        _check_values(count - 2, 2 * count - 4)
        board = families.stars(count)
    elif kind.startswith("two-level-"):
        count = sizes(kind.removeprefix("two-level-"), vertices, edges)[0]
        board = families.cycle(count - 1) if kind.endswith("cycle") else families.wheel(count - 1)
    else:
        _refuse(f"{kind} has one size", vertices=vertices, edges=edges)
        board = families.triangle() if kind == "triangle" else families.four_boxes()
    truth = board.values(rng.choice(board.scenarios)) if board.scenarios else _drawn(board, rng, "").values

    def settled(element: Any, key: str, most: int) -> Any:
        known = element.name not in truth
        return element if known else replace(element, cost=draw_cost(rng, most), **{key: truth[element.name]})

    if problem == "vertex-mst":
        return replace(board, rule=rule, vertices=tuple(settled(each, "position", max_cost) for each in board.vertices))
    cameras = tuple(Vertex(name, cost=draw_cost(rng, max_cost)) for name in board.nodes if problem == "camera")
    weighted = tuple(settled(edge, "weight", 1 if cameras else max_cost) for edge in board.edges)
    return replace(board, problem=problem, rule=rule, edges=weighted, vertices=cameras)


def _drawn(board: Board, rng: Random, name: str) -> Scenario:
    return Scenario(name, {key: unknown.sample(rng) for key, unknown in board.game.unknowns.items()})


def _with_scenarios(board: Board, rng: Random, count: int) -> Board:
    if not count:
        return board
    _check_values(count, len(board.game.unknowns))
    return replace(board, scenarios=(*board.scenarios, *(_drawn(board, rng, f"s{i}") for i in range(count))))


def _check_values(scenarios: int, unknowns: int) -> None:
    if (count := scenarios * max(unknowns, 1)) > MAX_EDGES:
        raise LimitError(f"the scenarios would hold {count:,} values, and the limit is {MAX_EDGES:,}")
