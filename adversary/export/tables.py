"""LaTeX tables of boards, solutions and tournament rankings."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from typing import TYPE_CHECKING

from adversary.export.spelling import exact_set, exactly, region
from adversary.export.tabular import TextTable
from adversary.figures.boards import goal
from adversary.figures.distributions import yao_scenarios
from explorable.board import Board, Scenario
from explorable.elements import Edge
from explorable.errors import InputError, LimitError
from explorable.phrases import formula, named, set_of
from explorable.problems.base import Values
from explorable.ranges import Ranged

if TYPE_CHECKING:
    from adversary.tournament import Results, Standing
    from lp import Solution

MAX_ROWS = 5000
_WIDEST_VALUES = 60
"""In characters. Values that take more share one column."""


def board_tables(board: Board) -> list[TextTable]:
    _check_size(max(len(board.ranged), len(board.sets), len(board.scenarios)))
    tables = []
    if board.vertices:
        costs = board.game.costs
        rows = [
            (named(v.name), region(v), _number(costs.get(v.name)), exactly(v.position) if v.position else "")
            for v in board.vertices
        ]
        tables.append(TextTable("Vertices", ("Vertex", "Region", "Cost", "Position"), rows, left=2))
    kind = board.ranged[0].kind.title()
    header = (kind, "Ends", "Set", "Cost", "Prediction", "Weight")
    tables.append(TextTable(f"{kind}s. {goal(board)}", header, [_row(board, each) for each in board.ranged], left=3))
    if board.sets:
        members = [(str(number), set_of(each)) for number, each in enumerate(board.sets, 1)]
        tables.append(TextTable("Sets", ("Set", "Members"), members, left=2))
    return tables + ([_scenarios("Scenarios", board, board.scenarios)] if board.scenarios else [])


def _row(board: Board, each: Ranged) -> tuple[str, ...]:
    ends = f"{named(each.u)} – {named(each.v)}" if isinstance(each, Edge) else ""
    cost = None if each.known or board.game.vertex_queries else each.cost
    values = "" if board.game.planar else exact_set(each)
    return named(each.name), ends, values, _number(cost), _number(each.prediction), _number(each.weight)


def _number(value: Fraction | None) -> str:
    return "" if value is None else exactly(value)


def solution_tables(solution: "Solution") -> list[TextTable]:
    rows = []
    for kind, bounds in solution.bounds.items():
        evidence = bounds.evidence
        open_above = bounds.value is None and bounds.upper is not None and evidence.scope == "all-weights"
        rows.append((kind, evidence.label, str(bounds.lower or 1), str(bounds.upper) * open_above))
    trust = "".join(f"; they rest on {what}" for what in solution.rests_on)
    header = ("Algorithms", "Method", "Ratio", "At most")
    tables = [TextTable(f"Best ratios over {solution.scope}{trust}", header, rows, left=2)]
    if solution.orbits:
        scenarios, shuffle = yao_scenarios(solution)
        tables.append(_scenarios(f"Yao's distribution. {shuffle}".strip(". "), solution.board, scenarios))
    return tables


def ranking_tables(results: "Results") -> list[TextTable]:
    from adversary.results.row import against
    from adversary.results.wording import on_trust

    if not results.ranking:
        raise InputError(f"{results.folder}: no pairing was played, so there is no ranking")
    header = ("Rank", "Algorithm", "Method", "As worst case", "Won–tied–lost", "Boards", "Failures")
    tables = []
    for (adaptive, problem), standings in groupby(results.ranking, lambda each: (each.adaptive, each.problem)):
        title = f"{problem}, against {against(adaptive)} adversaries" + " (unfinished run)" * (not results.complete)
        trust = on_trust([row for row in results.rows if (row.adaptive, row.problem) == (adaptive, problem)])
        rows = list(map(_standing, standings))
        tables.append(TextTable(". ".join([title, *trust]), (*header, "Mean", "95% interval", "Worst"), rows, left=4))
    return tables


def _standing(each: "Standing") -> list[str]:
    from adversary.results.row import decimal

    mean, low, high, worst = (decimal(v, 3).replace("inf", "∞") for v in (each.mean, each.low, each.high, each.worst))
    labels = "" if each.mean is None else each.method, each.worst_case or ""
    duels, interval = f"{each.wins}–{each.ties}–{each.losses}", "" if each.exact else f"[{low}, {high}]"
    return [str(each.rank), each.algorithm, *labels, duels, str(each.boards), str(each.failures), mean, interval, worst]


def _scenarios(title: str, board: Board, scenarios: Sequence[Scenario]) -> TextTable:
    """A column for each unknown if they fit; else one column that lists the values."""
    _check_size(len(scenarios))
    values = [board.values(scenario) for scenario in scenarios]
    names = list(board.game.unknowns)
    cells = [[exactly(each[name]) for name in names] for each in values]
    header = list(map(named, names))
    if sum(max(map(len, column)) + 2 for column in zip(names, *cells, strict=True)) > _WIDEST_VALUES:
        header, cells = ["Values"], [[_listed(each)] for each in values]
    rows = [
        (named(s.name), *row, "" if s.probability is None else str(s.probability), exactly(board.game.opt(each).cost))
        for s, row, each in zip(scenarios, cells, values, strict=True)
    ]
    return TextTable(title, ("Scenario", *header, "Probability", "OPT"), rows)


def _listed(values: Values) -> str:
    (usual, count), *_ = Counter(values.values()).most_common(1)
    words = [formula(f"{named(n)} = {exactly(value)}") for n, value in values.items() if value != usual or count < 3]
    return ", ".join(words + [f"all {'others ' * bool(words)}{exactly(usual)}"] * (count >= 3))


def _check_size(rows: int) -> None:
    if rows > MAX_ROWS:
        raise LimitError(f"the table would have {rows:,} rows, and at most {MAX_ROWS:,} are written; try DOT or CSV")
