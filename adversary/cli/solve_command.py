"""``adversary solve``"""

import json
import sys
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from adversary.cli.output import AsJson, BoardFile, Grid, say, say_json, say_table, warn
from explorable.errors import InputError, LimitError
from explorable.numbers import jsonable, number, text

if TYPE_CHECKING:
    from algorithms import DecisionTree, Strategy
    from lp import Solution

_ROWS, _LINES, _LINES_OF_A_REFUTATION = 12, 40, 400
_MOVES, _MOVES_OF_A_REFUTATION = 20_000, 500_000


def command(
    board: BoardFile,
    certificate: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the proof here.")] = None,
    claim: Annotated[
        str | None,
        typer.Option(
            metavar="RATIO",
            help="A lower bound for randomized algorithms to verify: by the file's probabilities if it has any. "
            "Exits with 1 unless it is proved.",
        ),
    ] = None,
    grid: Grid = None,
    method: Annotated[str | None, typer.Option(help="fast (the default), or cvxpy for the plain LP.")] = None,
    solver: Annotated[str | None, typer.Option(help="One of cvxpy's solvers; implies --method cvxpy.")] = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Then stop, as at Ctrl-C, and prove the best bounds so far.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """The best possible deterministic and randomized ratios of a board, with both sides' strategies."""
    import lp
    from explorable import load
    from explorable.atomic import write_atomically

    loaded, claimed = load(board), None if claim is None else number(claim, "--claim")
    if certificate is not None:
        _require_writable(certificate, board)
    solution = lp.solve(
        loaded, grid=grid, method=method, solver=solver, time_limit=time_limit, interruptible=True, progress=Gap()
    )
    if certificate is not None:
        write_atomically(certificate, json.dumps(solution.certificate(), separators=(",", ":")) + "\n")
    status, rival = (None, None) if claimed is None else solution.judge(claimed)
    refutation = None if rival is None else _tree(solution, rival, _MOVES_OF_A_REFUTATION)

    if as_json:
        verdict = claimed is not None and {"claimed": text(claimed), "status": status, "tree": _tree_json(refutation)}
        say_json(_as_json(solution) | {"claim": verdict or None, "certificate": certificate and str(certificate)})
    else:
        _describe(solution, trees=rival is None)
        if claimed is not None:
            _say_claim(solution, claimed, status, refutation)
        if certificate is not None:
            say(f"\ncertificate written to {certificate}")
    if status not in (None, "proved"):
        raise typer.Exit(1)


def _require_writable(certificate: Path, board: Path) -> None:
    """Found out now, and not after a long solve."""
    if certificate.resolve() == board.resolve():
        raise InputError(f"{certificate}: is the board itself; give --certificate another file")
    if certificate.is_dir() or not certificate.parent.is_dir():
        cause = "it is a folder" if certificate.is_dir() else "its folder does not exist"
        raise InputError(f"{certificate}: cannot be written: {cause}")


class Gap:
    """Shows a long solve's gap closing, about once a second on a terminal and less often in a log."""

    def __init__(self) -> None:
        self._next = 3.0

    def __call__(self, seconds: float, lower: float, upper: float) -> None:
        if seconds >= self._next and upper - lower > 1e-12:
            self._next = seconds + (1 if sys.stderr.isatty() else 3 + seconds / 10)
            above = f", at most {upper:.7f}, gap {upper - lower:.1e}" if upper < float("inf") else ""
            warn(f"{seconds:5.0f} s  randomized ratio, in floats: at least {lower:.7f}{above}")


def _tree(solution: "Solution", strategy: "Strategy", moves: int) -> "DecisionTree | None":
    from algorithms import unfold

    try:
        return unfold(strategy, solution.board, grid=solution.scope.grid, limit=moves)
    except LimitError:
        return None


def _tree_json(tree: "DecisionTree | None") -> object:
    from algorithms.engine.tree_file import tree_to_dict

    return tree and tree_to_dict(tree)


def _trees(solution: "Solution") -> "dict[str, DecisionTree | None]":
    names = [name for name, bounds in solution.bounds.items() if bounds.upper is not None]
    return {name: _tree(solution, getattr(solution, f"{name}_strategy"), _MOVES) for name in names}


def _as_json(solution: "Solution") -> dict[str, object]:
    given = solution.given
    return {
        **{name: None if bounds.value is None else text(bounds.value) for name, bounds in solution.bounds.items()},
        "scope": solution.scope.kind,
        "exact": solution.exact,
        "bounds": {name: bounds.to_json() for name, bounds in solution.bounds.items()},
        "method": solution.method,
        "groups": solution.groups,
        "distribution": [
            {
                "name": s.name,
                "probability": text(s.probability or 0),
                "values": {n: jsonable(v) for n, v in s.values.items()},
            }
            for s in solution.orbits
        ],
        "trees": {name: _tree_json(tree) for name, tree in _trees(solution).items()},
        "given": given and {"bound": text(given.bound), "optimal": given.optimal},
    }


def _describe(solution: "Solution", trees: bool) -> None:
    say(solution)
    say("\nThe adversary's distribution" + (", each row shuffled within these groups:" if solution.groups else ":"))
    for group in solution.groups:
        say("  " + ", ".join(group if len(group) < 9 else [*group[:3], "...", group[-1]]) + " are interchangeable")
    names = list(solution.scope.classes or solution.board.game.unknowns)
    rows = [
        (s.name, _short(s.probability or Fraction(0)), _cut(", ".join(f"{n} = {text(s.values[n])}" for n in names)))
        for s in solution.orbits[:_ROWS]
    ]
    say_table(("scenario", "probability", "values"), rows)
    if decided := len(solution.board.game.unknowns) - len(names):
        say(f"not shown: {decided:,} decided from the start, whose weights don't matter")
    if len(solution.orbits) > _ROWS:
        say(f"and {len(solution.orbits) - _ROWS} more; --json lists them all")
    for name, tree in _trees(solution).items() if trees else ():
        title = f"\n{'An optimal' if solution.bounds[name].value else 'The best found'} {name} algorithm"
        if tree is None or tree.size > _LINES:
            say(f"{title} is too large to print; --certificate holds it.")
        else:
            say("\n".join([f"{title}:", *tree.lines()]))


def _say_claim(solution: "Solution", claimed: Fraction, status: str | None, refutation: "DecisionTree | None") -> None:
    source = "the given probabilities" if solution.given else "the distribution above"
    if status == "proved":
        say(f"\nclaim {claimed}: proved by {source}")
    elif status == "open":
        say(f"\nclaim {claimed}: NOT proved, and not refuted; it lies between the bounds")
    else:
        if solution.given:
            how = f"has the expected ratio {text(solution.given.bound)} against {source}"
        else:
            how = f"keeps the expected ratio {text(solution.bounds['randomized'].upper or 0)} throughout the scope"
        say(f"\nclaim {claimed}: NOT proved. This algorithm {how}:")
        lines = list(islice(refutation.lines(), _LINES_OF_A_REFUTATION + 1)) if refutation else []
        say("\n".join(lines[:_LINES_OF_A_REFUTATION]) or "(too large to print)")
        if len(lines) > _LINES_OF_A_REFUTATION:
            say("... --json gives the whole tree")


def _short(probability: Fraction) -> str:
    return text(probability) if probability.denominator < 10**9 else f"about {float(probability):.6g}"


def _cut(line: str) -> str:
    return line if len(line) <= 200 else line[:200].rpartition(", ")[0] + ", ..."
