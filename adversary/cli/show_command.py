import os
import warnings
from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.output import AsJson, Grid, say, say_json, warn

Algorithm = Annotated[str | None, typer.Option(help="Take this algorithm's decision tree on the board.")]
Yao = Annotated[bool, typer.Option("--yao", help="Solve the board, and take the adversary's best distribution.")]
ScenarioName = Annotated[str | None, typer.Option(help="Mark the values of this listed scenario on the board.")]
Nodes = Annotated[int, typer.Option(help="Fold a decision tree to at most this many nodes.")]
PictureWidth = Annotated[
    str | None, typer.Option("--width", metavar="WIDTH", help="The picture's width, such as 8cm, 240pt or 60%.")
]
GraphOnly = Annotated[bool, typer.Option("--graph-only", help="Draw the graph alone, with the sets on its edges.")]
Caption = Annotated[bool, typer.Option("--caption/--no-caption", help="Print the key under the picture.")]


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A board, or a saved decision tree.")],
    out: Annotated[Path | None, typer.Option(help="An .svg, .png or .pdf file. By default a new SVG here.")] = None,
    algorithm: Algorithm = None,
    yao: Yao = False,
    scenario: ScenarioName = None,
    nodes: Nodes = 60,
    grid: Grid = None,
    width: PictureWidth = None,
    graph_only: GraphOnly = False,
    caption: Caption = True,
    math: Annotated[bool, typer.Option("--math/--no-math", help="Write names such as e1 with subscripts.")] = False,
    as_json: AsJson = False,
) -> None:
    """Draw a board, a decision tree or Yao's distribution."""
    from adversary.cli.subjects import kind_of, subject_of
    from adversary.figures.look import Look, Width
    from adversary.figures.pictures import picture_kind, show

    out = out or _unused((file.stem or "picture") + ("-yao" if yao else "-tree" if algorithm else ""))
    kind = picture_kind(out)
    Look(scenario, nodes, graph_only=graph_only).check(kind_of(algorithm, yao))
    if width is not None:
        Width.read(width)
    subject = subject_of(file, algorithm=algorithm, yao=yao, grid=grid)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        show(
            subject, out, scenario=scenario, nodes=nodes, width=width, graph_only=graph_only, caption=caption, math=math
        )
    for warning in caught:
        warn(f"warning: {warning.message}")
    if as_json:
        say_json({"path": str(out), "format": kind})
    else:
        say(f"wrote {out}")


def _unused(stem: str) -> Path:
    """A file that the user did not name is never replaced."""
    path, number = Path(f"{stem}.svg"), 1
    while os.path.lexists(path):
        number += 1
        path = Path(f"{stem}-{number}.svg")
    return path
