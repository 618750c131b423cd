"""LaTeX tables of boards, solutions and tournament rankings."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING

from adversary.export.spelling import exact_set, exactly, region
from adversary.export.tex_text import UNICODE, tex, tex_file
from adversary.figures.distributions import yao_scenarios
from adversary.figures.lettering import shorten
from explorable.board import Board, Scenario
from explorable.errors import InputError, LimitError
from explorable.problems.base import Values

if TYPE_CHECKING:
    from adversary.tournament import Results, Standing
    from lp import Solution

MAX_ROWS = 5000
_ONE_PAGE = 40
_WIDE = 100
"""A table of more characters than this would leave the page, so its wide columns wrap."""


@dataclass(frozen=True)
class Table:
    """Plain text under a title. The first ``left`` columns are set flush left, and the others flush right."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    left: int = 1


def board_tables(board: Board) -> list[Table]:
    _check_size(len(board.edges))
    tables = []
    if board.vertices:
        rows = [
            (v.name, region(v), "" if v.known else exactly(v.cost), "" if v.position is None else exactly(v.position))
            for v in board.vertices
        ]
        tables.append(Table("Vertices", ("Vertex", "Region", "Cost", "Position"), rows, left=2))
    if board.problem == "vertex-mst":
        tables.append(Table("Edges", ("Edge", "Ends"), [(e.name, f"{e.u} – {e.v}") for e in board.edges], left=2))
    else:
        lines = [
            (
                *(edge.name, f"{edge.u} – {edge.v}", exact_set(edge)),
                "" if edge.known or board.vertices else exactly(edge.cost),
                "" if edge.weight is None else exactly(edge.weight),
            )
            for edge in board.edges
        ]
        tables.append(Table("Edges", ("Edge", "Ends", "Set", "Cost", "Weight"), lines, left=3))
    return tables + ([_scenarios("Scenarios", board, board.scenarios)] if board.scenarios else [])


def solution_tables(solution: "Solution") -> list[Table]:
    rows = [
        (name, "exact", str(bounds.value))
        if bounds.value is not None
        else (name, "bounds", f"{bounds.lower or 1} to {bounds.upper or '∞'}")
        for name, bounds in solution.bounds.items()
    ]
    tables = [Table(f"Best ratios over {solution.scope}", ("Algorithms", "Method", "Ratio"), rows, left=2)]
    if solution.orbits:
        scenarios, shuffle = yao_scenarios(solution)
        tables.append(_scenarios(f"Yao's distribution. {shuffle}".strip(". "), solution.board, scenarios))
    return tables


def ranking_tables(results: "Results") -> list[Table]:
    from adversary.results.row import against

    if not results.ranking:
        raise InputError(f"{results.folder}: no pairing was played, so there is no ranking")
    header = ("Rank", "Algorithm", "Method", "Won–tied–lost", "Boards", "Failures", "Mean", "95% interval", "Worst")
    return [
        Table(
            f"{problem}, against {against(adaptive)} adversaries" + " (unfinished run)" * (not results.complete),
            header,
            list(map(_standing, standings)),
            left=3,
        )
        for (adaptive, problem), standings in groupby(results.ranking, lambda each: (each.adaptive, each.problem))
    ]


def _standing(each: "Standing") -> list[str]:
    from adversary.results.row import decimal

    mean, low, high, worst = (decimal(v, 3).replace("inf", "∞") for v in (each.mean, each.low, each.high, each.worst))
    method = "" if each.mean is None else "exact" if each.exact else "sampled"
    duels, interval = f"{each.wins}–{each.ties}–{each.losses}", "" if each.exact else f"[{low}, {high}]"
    return [str(each.rank), each.algorithm, method, duels, str(each.boards), str(each.failures), mean, interval, worst]


def _scenarios(title: str, board: Board, scenarios: Sequence[Scenario]) -> Table:
    """A column for each unknown if they fit; else one column that lists the values."""
    _check_size(len(scenarios))
    values = [board.values(scenario) for scenario in scenarios]
    names = list(board.game.unknowns)
    cells = [[exactly(each[name]) for name in names] for each in values]
    if sum(_widths([names, *cells])) > _WIDE - 30:
        names, cells = ["Values"], [[_listed(each)] for each in values]
    rows = [
        (s.name, *row, "" if s.probability is None else str(s.probability), exactly(board.game.opt(each).cost))
        for s, row, each in zip(scenarios, cells, values, strict=True)
    ]
    return Table(title, ("Scenario", *names, "Probability", "OPT"), rows)


def _listed(values: Values) -> str:
    (usual, count), *_ = Counter(values.values()).most_common(1)
    words = [f"{name} = {exactly(value)}" for name, value in values.items() if value != usual or count < 3]
    return ", ".join(words + [f"all {'others ' * bool(words)}{exactly(usual)}"] * (count >= 3))


def _check_size(rows: int) -> None:
    if rows > MAX_ROWS:
        raise LimitError(f"the table would have {rows:,} rows, and at most {MAX_ROWS:,} are written; try DOT or CSV")


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    """In characters, where one that may be printed as its code counts eight times."""
    return [max(len(cell) + 7 * tex(cell).count(UNICODE) for cell in column) + 3 for column in zip(*rows, strict=True)]


def latex(tables: Sequence[Table], *, standalone: bool) -> str:
    lines: list[str] = []
    for table in tables:
        lines += ["", r"\bigskip"] * bool(lines) + _tabular(table)
    packages = ["array", "booktabs", *["longtable"] * any(len(table.rows) > _ONE_PAGE for table in tables)]
    return tex_file(lines, packages, "a4paper, margin=15mm" if standalone else None)


def _tabular(table: Table) -> list[str]:
    """Columns with nothing in them are left out."""
    used = [i for i in range(len(table.header)) if any(row[i] for row in table.rows)]
    rows = [[shorten(row[i], 5000) for i in used] for row in (table.header, *table.rows)]
    columns, widths = ["l" if i < table.left else "r" for i in used], _widths(rows)
    wide = [i for i, width in enumerate(widths) if width > _WIDE / 4] if sum(widths) > _WIDE else []
    spare = 0.95 - (sum(widths) - sum(widths[i] for i in wide)) / _WIDE
    for i in wide:
        columns[i] = rf">{{\raggedright\arraybackslash}}p{{{max(0.15, spare / len(wide)):.2f}\linewidth}}"
    header, *body = (" & ".join(map(tex, row)) + r" \\" for row in rows)
    kind = "longtable" if len(body) > _ONE_PAGE else "tabular"
    head = [r"\toprule", header, r"\midrule", *[r"\endhead"] * (kind == "longtable")]
    return [
        rf"\noindent {tex(table.title)}\par\nobreak\smallskip\noindent",
        rf"\begin{{{kind}}}{'[l]' * (kind == 'longtable')}{{{''.join(columns)}}}",
        *head,
        *body,
        r"\bottomrule",
        rf"\end{{{kind}}}",
    ]
