"""Making boards with true values: the families with known ratios, random ones, and ones around real networks."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from random import Random
from typing import Any

from explorable.board import Board
from explorable.errors import InputError, suggest
from explorable.formats import save, saved_kind
from explorable.formats.networks import NO_COST, read_network
from explorable.formats.networks.network import Network
from explorable.formats.schema import check_size
from explorable.formats.text import FilePath, naming, note
from explorable.generators.fixed import FAMILIES, drawn_scenario, family, settled
from explorable.generators.limits import check_room, check_values, refuse
from explorable.generators.shapes import SHAPES, random_network, random_weights, sizes
from explorable.generators.uncertainty import NETWORK_WIDTH, Sets
from explorable.numbers import number
from explorable.problems import DEFAULT, PLANAR, Problem, find_problem

KINDS = (*FAMILIES, *SHAPES)
_RANDOM_WIDTH = Fraction(1, 2)
_USUAL_ITEMS = 6


def generate(
    kind: str | None = None,
    *,
    source: FilePath | None = None,
    seed: int = 0,
    problem: str | type[Problem] | None = None,
    vertices: int | None = None,
    edges: int | None = None,
    items: int | None = None,
    keys: Mapping[str, Any] | None = None,
    width: Fraction | float | str | None = None,
    model: str | None = None,
    region: str | None = None,
    rule: str = "intervals",
    max_cost: int = 1,
    scenarios: int = 0,
    weight: str | None = None,
    cost: str | None = None,
    graph: int | None = None,
    prune: bool = False,
    encoding: str | None = None,
    out: FilePath | None = None,
) -> Board:
    """A board with true values: of a built-in kind, of random items, or around a network.

    Args:
        kind: A family, such as ``"triangle"``, or a shape of random graph, such as ``"cactus"``.
        source: A network's file, or a name such as ``"topohub:sndlib/polska"``, in place of a kind.
        seed: The same arguments and seed give the same board.
        problem: A problem, its name, or ``FILE.py:NAME``. With no kind and no source, its board is random.
        vertices, edges, items: The size of the board.
        keys: Keys of the problem's own, such as ``{"k": 2}``. The problem draws the others.
        width: A set's width as a share of its weight: 0.065 around a network, and else 0.5.
        model: Where the true value lies in its set: ``"uniform"`` or ``"two-point"``.
        region: Around a position: ``"box"``, ``"disk"`` or ``"polygon"``.
        rule: How lengths between regions are compared: ``"intervals"`` or ``"geometric"``.
        max_cost: Each query costs a random whole number from 1 to this.
        scenarios: How many random scenarios to list.
        weight: The network's attribute for weights, or ``"euclidean"``, ``"great-circle"`` or ``"random"``.
        cost: The network's attribute for query costs, or ``"none"``.
        graph: Which of the file's graphs to read, from 1.
        prune: Keep only the network's largest part, without loops or vertices that lack a needed position.
        encoding: The code page of the network's file.
        out: A file to save the board in. One that is far too large for it is refused before it is made.

    Example:
        >>> len(explorable.generate("cactus", edges=7, seed=1).edges)
        7
    """
    if kind is not None and kind not in KINDS:
        raise InputError(f"kind: {kind!r} is unknown; {suggest(kind, KINDS)}")
    if items is not None and problem is None:
        raise InputError("items: a board of items needs a problem; give --problem")
    if (kind and source is not None) or not (kind or problem or source is not None):
        raise InputError(f"give either a kind ({', '.join(KINDS)}), a network to start from (--from), or a --problem")
    if scenarios < 0:
        raise InputError("scenarios: must not be negative")
    if out is not None:
        with naming(out):
            saved_kind(out)
    reading: dict[str, Any] = {"weight": weight, "cost": cost, "graph": graph, "encoding": encoding}
    if source is None:
        refuse("only a network (--from) takes it", **reading, prune=prune or None)
    if kind in FAMILIES:
        refuse(f"{kind} has fixed sets", width=width, model=model, region=region)
    rules = find_problem(problem or (PLANAR if region else DEFAULT))
    if not rules.planar:
        refuse(f"only a {PLANAR} board has regions", region=region)
    width = width if width is not None else _RANDOM_WIDTH if source is None else NETWORK_WIDTH
    sets = Sets(number(width, "width"), model or "uniform", region or "box", rule, max_cost, keys)
    rng = Random(str(seed))  # as integers, the seeds 1 and -1 would give the same board

    if _has_items(rules, kind, source, items, (vertices, edges) != (None, None)):
        refuse("a board of items has no graph; give its size with --items", vertices=vertices, edges=edges)
        board = _of_items(_USUAL_ITEMS if items is None else items, rules, sets, scenarios, rng)
    elif kind in FAMILIES:
        board = family(kind, vertices, edges, scenarios)
        board = settled(kind, board, rules if problem else type(board.game), sets, rng)
    else:
        if source is None:
            kind, network = kind or "random", None
            n, m = sizes(kind, vertices, edges, rules.centres)
        else:
            refuse("the network has its own size", vertices=vertices, edges=edges)
            network = _read(source, rules, max_cost, rng, prune=prune, **reading)
            n, m = len(network.nodes), len(network.ends)
        check_values(scenarios, n if rules.planar else m)
        check_room(out, rules, sets, n, m)
        network = network or random_network(str(kind), rng, n, m, rules.centres)
        with naming(source or kind):
            board = sets.around(network, rules, rng, _joints(network) if kind == "cactus" else ())

    if scenarios:
        check_values(scenarios, len(board.game.unknowns))
        drawn = (drawn_scenario(board, rng, f"s{index}") for index in range(scenarios))
        board = replace(board, scenarios=(*board.scenarios, *drawn))
    if out is not None:
        save(board, out)
    return board


def _has_items(rules: type[Problem], kind: str | None, source: FilePath | None, items: int | None, sized: bool) -> bool:
    """Whether the board is one of items. A problem that takes either gets items, unless a graph is asked for."""
    shaped = source is not None or kind not in (None, "random")
    if rules.layout == "graph":
        refuse(f"a board for {rules.name} is a graph; give its size with --edges or --vertices", items=items)
    elif shaped and rules.layout == "items":
        raise InputError(f"problem: a board for {rules.name} has items, and no graph; give only --problem and --items")
    elif shaped:
        refuse(f"{kind or 'the network'} is a graph", items=items)
    return rules.layout == "items" or items is not None or (rules.layout == "any" and not (shaped or kind or sized))


def _of_items(count: int, rules: type[Problem], sets: Sets, scenarios: int, rng: Random) -> Board:
    if count < 1:
        raise InputError(f"items: a board needs at least 1, found {count}")
    check_size(count, "items")
    check_values(scenarios, count)
    return sets.around_items(random_weights(rng, count), rules, rng)


def _read(source: FilePath, rules: type[Problem], max_cost: int, rng: Random, **options: Any) -> Network:
    """The network with what this problem needs of it. Weights that it lacks are drawn."""
    if rules.planar:
        refuse(f"a {rules.name} board measures its edges between the positions", weight=options["weight"])
    if max_cost > 1:
        refuse("--max-cost draws the costs", cost=options["cost"])
        options["cost"] = NO_COST
    queried = "vertices" if rules.vertex_queries else "edges"
    network = read_network(source, planar=rules.planar, queried=queried, **options)
    if rules.planar or network.weights:
        return network
    note(f"{'' if options['weight'] else 'the network has no weights, so '}the weights are random, between 10 and 20")
    return replace(network, weights=random_weights(rng, len(network.ends)))


def _joints(cactus: Network) -> set[str]:
    """The vertices that its cycles share, which are to be known."""
    degrees = Counter(chain(*cactus.ends))
    return {end for end, degree in degrees.items() if degree > 2 and len(cactus.ends) >= len(cactus.nodes)}
