import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from adversary.cli.output import AsJson, Grid, say, say_json, warn
from adversary.cli.show_command import Algorithm, Caption, GraphOnly, Nodes, PictureWidth, ScenarioName, Yao
from explorable.atomic import write_atomically
from explorable.errors import InputError


def command(
    source: Annotated[Path, typer.Argument(metavar="SOURCE", help="A board, a saved tree or a tournament's folder.")],
    out: Annotated[Path | None, typer.Option(help="The file to write. By default, standard output.")] = None,
    format: Annotated[
        str | None, typer.Option(help="efg, dot, tikz (a picture) or latex (tables). By default, as --out ends.")
    ] = None,
    algorithm: Algorithm = None,
    yao: Yao = False,
    scenario: ScenarioName = None,
    nodes: Nodes = 60,
    grid: Grid = None,
    standalone: Annotated[bool, typer.Option("--standalone", help="Write a whole LaTeX document.")] = False,
    width: PictureWidth = None,
    graph_only: GraphOnly = False,
    caption: Caption = True,
    math: Annotated[
        bool | None,
        typer.Option("--math/--no-math", help="Set names such as e1 as mathematics.  [default: in TikZ only]"),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Write a Gambit .efg game, DOT, TikZ or LaTeX tables."""
    from adversary.cli.subjects import kind_of, subject_of
    from adversary.export.formats import check_options, export, format_of
    from adversary.export.tex_text import UNICODE
    from adversary.figures.look import Look, Width

    folder = source.is_dir()
    if folder and (algorithm is not None or yao):
        raise InputError(f"{source}: is a folder, but --algorithm and --yao need a board")
    format = format or ("latex" if folder and (out is None or out.suffix.lower() == ".tex") else format_of(out))
    game_grid, grid = (grid, None) if format == "efg" or folder else (None, grid)
    shared: dict[str, Any] = {"grid": game_grid, "standalone": standalone, "width": width, "math": math}
    look = Look(scenario, nodes, graph_only=graph_only, caption=caption)
    check_options(format, "Results" if folder else kind_of(algorithm, yao), look, **shared)
    if width is not None:
        Width.read(width)
    if folder:
        from adversary.tournament import read_results

        subject: Any = read_results(source)
    else:
        subject = subject_of(source, algorithm=algorithm, yao=yao, grid=grid)
    text = export(subject, format, scenario=scenario, nodes=nodes, graph_only=graph_only, caption=caption, **shared)
    if format in ("tikz", "latex") and UNICODE in text:
        warn("warning: pdfLaTeX prints some names' characters as codes; use LuaLaTeX with a font that has them")
    if out is not None:
        write_atomically(out, text)
    if as_json:
        say_json({"format": format} | ({"text": text} if out is None else {"path": str(out)}))
    elif out is None:
        sys.stdout.buffer.write(text.encode())  # DOT is UTF-8, whatever the terminal's encoding
    else:
        say(f"wrote {out}")
