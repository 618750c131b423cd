"""``adversary generate``"""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from adversary.cli.output import AsJson, say, say_json
from explorable.errors import InputError
from explorable.formats.json_file import parse_json
from explorable.formats.text import naming
from explorable.generators import KINDS
from explorable.problems import PROBLEMS


def command(
    out: Annotated[Path, Option(help="The board file to write, .json or .csv.")],
    kind: Annotated[str | None, Argument(metavar="KIND", help=f"One of: {', '.join(KINDS)}.")] = None,
    source: Annotated[
        str | None,
        Option(
            "--from",
            metavar="FILE",
            help="A network: a list of edges, GraphML, GML, GEXF, node-link JSON, TSPLIB, Matrix Market, DIMACS, "
            "SteinLib, PACE, SNDlib, graph6 or sparse6; or topohub:sndlib/polska.",
        ),
    ] = None,
    seed: Annotated[int, Option(help="The same seed gives the same board.")] = 0,
    problem: Annotated[str | None, Option(metavar="NAME", help=f"{', '.join(PROBLEMS)}, or FILE.py:NAME.")] = None,
    vertices: Annotated[int | None, Option("--vertices", "-n", help="The number of vertices.")] = None,
    edges: Annotated[int | None, Option("--edges", "-m", help="The number of edges.")] = None,
    items: Annotated[int | None, Option(help="The number of items, for a problem without a graph.")] = None,
    key: Annotated[
        list[str] | None,
        Option(metavar="NAME=JSON", help="A key of the problem's own, such as k=2; else it is random."),
    ] = None,
    width: Annotated[
        str | None,
        Option(metavar="NUMBER", help="A set's width as a share of its weight: 0.065 with --from, and else 0.5."),
    ] = None,
    model: Annotated[
        str | None, Option(help="Where the true value lies in its set: uniform (the default) or two-point.")
    ] = None,
    region: Annotated[str | None, Option(help="Around a position: box (the default), disk or polygon.")] = None,
    rule: Annotated[str, Option(help="For lengths between regions: intervals or geometric.")] = "intervals",
    max_cost: Annotated[int, Option(help="Query costs are random whole numbers from 1 to this.")] = 1,
    scenarios: Annotated[int, Option(help="Also list this many random scenarios.")] = 0,
    weight: Annotated[
        str | None, Option(help="The network's edge attribute to read, or euclidean, great-circle or random.")
    ] = None,
    cost: Annotated[str | None, Option(help="The network's attribute with the query costs (cost), or none.")] = None,
    prune: Annotated[
        bool, Option("--prune", help="Keep only the network's largest part, without loops or unplaced vertices.")
    ] = False,
    encoding: Annotated[str | None, Option(help="The network file's code page, such as cp1251.")] = None,
    graph: Annotated[int | None, Option(help="Which of the file's graphs to read, from 1.")] = None,
    as_json: AsJson = False,
) -> None:
    """Make a board with true values: of a built-in kind, of random items, or around a real network."""
    from explorable import generate

    board = generate(
        kind,
        source=source,
        seed=seed,
        problem=problem,
        vertices=vertices,
        edges=edges,
        items=items,
        keys=dict(map(_key, key or ())),
        width=width,
        model=model,
        region=region,
        rule=rule,
        max_cost=max_cost,
        scenarios=scenarios,
        weight=weight,
        prune=prune,
        encoding=encoding,
        graph=graph,
        cost=cost,
        out=out,
    )
    sizes = {
        "vertices": len(board.nodes),
        "edges": len(board.edges),
        "items": len(board.items),
        "sets": len(board.sets),
    }
    sizes["elements"] = len(board.game.costs)
    if as_json:
        say_json({"board": str(out), "problem": board.problem, **sizes, "seed": seed})
    else:
        counts = [f"{count:,} {what}" for what, count in sizes.items() if count or what == "elements"]
        say(f"wrote {out}: {board.problem}, {', '.join(counts)}")


def _key(given: str) -> tuple[str, Any]:
    name, sign, value = given.partition("=")
    if not (name and sign):
        raise InputError(f"key: expected NAME=JSON, such as k=2, found {given[:40]!r}")
    with naming(f"key {name}"):
        return name.strip(), parse_json(value)
