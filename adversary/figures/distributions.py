"""The picture of an adversary's distribution: a scenario a row, with its probability, its values and its OPT."""

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, cast

from adversary.figures.drawing import BLUE, GREY, INK, ORANGE, ROW, SIZE, SMALL, Drawing, corners
from adversary.figures.lettering import counted, decimal, fraction, short_names, text_width, weight_set
from explorable.board import Board, Scenario
from explorable.elements import Vertex
from explorable.errors import LimitError
from explorable.numbers import Value
from explorable.problems.base import Values
from explorable.ranges import ONE, Ranged

if TYPE_CHECKING:
    from lp import Solution

MAX_SCENARIOS = 20
MAX_COLUMNS = 14
_PITCH = 22.0
_BAR = 56.0
_TRACK = 30.0

Column = tuple[tuple[Value, bool], ...]
"""An unknown's value in each scenario, and whether OPT reveals it there."""


def yao_scenarios(solution: "Solution") -> tuple[Sequence[Scenario], str]:
    """Yao's distribution in full if it is short. Else one scenario for each orbit, and the words that say so."""
    if not (solution.orbits or solution.distribution):  # one that is too large to list says so itself
        raise LimitError("time ran out before the solver had a distribution; solve with a longer limit")
    count = sum(
        math.prod(_orders([orbit.values[name] for name in group]) for group in solution.groups)
        for orbit in solution.orbits
    )
    if count <= MAX_SCENARIOS or count == len(solution.orbits):
        return solution.distribution, ""
    groups = "; ".join(map(_listed, solution.groups))
    return solution.orbits, f"Draw a row, then shuffle its values within each group: {groups}."


def _orders(values: Sequence[Value]) -> int:
    return math.factorial(len(values)) // math.prod(map(math.factorial, Counter(values).values()))


def _listed(names: Sequence[str]) -> str:
    short = list(short_names(names).values())
    return ", ".join(short if len(short) <= 8 else [*short[:2], "…", short[-1]]) + (
        f" ({len(names):,} in all)" if len(names) > 8 else ""
    )


def draw_yao(solution: "Solution", room: float) -> Drawing:
    scenarios, shuffle = yao_scenarios(solution)
    bound = fraction(solution.bounds["randomized"].lower or ONE, 30)
    proof = f"Yao's distribution: no algorithm has an expected ratio below {bound}."
    worth = f"As the randomized ratio, that is {solution.bounds['randomized'].evidence}. Scope: {solution.scope}."
    return draw_distribution(solution.board, scenarios, f"{proof} {worth} {shuffle}".strip(), room)


def draw_distribution(board: Board, scenarios: Sequence[Scenario], caption: str, room: float) -> Drawing:
    ranked = sorted(((each.probability, each) for each in scenarios if each.probability), key=lambda pair: -pair[0])
    shown, rest = ranked[:MAX_SCENARIOS], ranked[MAX_SCENARIOS:]
    game, values = board.game, [board.values(scenario) for _, scenario in shown]
    optima = [game.opt(each) for each in values]
    asked = [game.seen(optimum.queries, each) for optimum, each in zip(optima, values, strict=True)]

    names = list(short_names(scenario.name for _, scenario in shown).values())
    bands = [Drawing()]
    left = bands[0].column(0, "scenario", names, pitch=_PITCH)
    start = bands[0].column(left, "probability", [fraction(p) for p, _ in shown], pitch=_PITCH) - 8
    bar = min(_BAR, room / 12)
    for row, (p, _) in enumerate(shown):
        at = complex(start, row * _PITCH)
        bands[0].line(corners((at - 4j, at + max(0.5, bar * float(p / shown[0][0])) + 4j)), None, fill=BLUE)
    left = bands[0].column(start + bar + 10, "OPT", [decimal(optimum.cost) for optimum in optima], pitch=_PITCH)
    columns = _columns(board, values, asked)
    heads, shrunk = short_names((alike[0] for alike in columns), 14), 1.15 + 0.05 * len(shown)
    for alike, column in columns.items():
        piece = Drawing()
        head = heads[alike[0]] + f" ×{len(alike)}" * (len(alike) > 1)
        width = _draw_unknown(piece, game.unknowns[alike[0]], head, column)
        if left + width > room * shrunk and alike != next(iter(columns)):  # many rows are better shrunk than repeated
            bands.append(Drawing())
            left = bands[-1].column(0, "scenario", names, pitch=_PITCH)
        bands[-1].place(piece, left)
        left += width + 10
    drawing = bands[0]
    for band in bands[1:]:
        drawing.below(band)

    notes = [caption, "Orange values are those that OPT reveals."]
    if rest:
        notes.append(f"Not drawn: {counted(len(rest), 'scenario')} of probability {fraction(sum(p for p, _ in rest))}.")
    if any(len(alike) > 1 for alike in columns):
        notes.append("A column marked ×n stands for n with the same set and values.")
    if (count := sum(map(len, columns))) < len(game.unknowns):
        notes.append(f"Drawn: {count:,} of the {len(game.unknowns):,} values of a scenario.")
    drawing.caption += notes
    drawing.description = caption
    return drawing


def _columns(board: Board, values: Sequence[Values], asked: Sequence[Values]) -> dict[tuple[str, ...], Column]:
    """A column for each unknown. If those are too many, equal ones are merged, and then constant ones dropped first."""
    unknowns = board.game.unknowns
    alike: dict[tuple[object, Column], list[str]] = {}
    for name, unknown in unknowns.items():
        column = tuple((each[name], name in seen) for each, seen in zip(values, asked, strict=True))
        kind = unknown.likeness if isinstance(unknown, Ranged) and len(unknowns) > MAX_COLUMNS else name
        alike.setdefault((kind, column), []).append(name)
    kept = set(sorted(alike, key=lambda key: len(set(key[1])) == 1)[:MAX_COLUMNS])
    return {tuple(names): key[1] for key, names in alike.items() if key in kept}


def _draw_unknown(drawing: Drawing, unknown: Ranged | Vertex, name: str, column: Column) -> float:
    """Under each weight, a track shows where it lies in its set. Returns the width."""
    cells = [decimal(value) for value, _ in column]
    heads = [name, weight_set(unknown)] if isinstance(unknown, Ranged) else [name]
    width = max(_TRACK, text_width(heads[0], SIZE), *(text_width(text, SMALL) for text in heads + cells))
    middle = width / 2
    for row, head in enumerate(reversed(heads)):
        named = row == len(heads) - 1
        drawing.text(complex(middle, -ROW - 11 * row), head, SIZE if named else SMALL, colour=INK if named else GREY)
    for row, (value, asked) in enumerate(column):
        at, colour = complex(middle, row * _PITCH), ORANGE if asked else GREY
        if isinstance(unknown, Ranged):
            drawing.text(at - 3j, cells[row], SMALL, colour=colour, bold=asked)
            track = at - _TRACK / 2 + 5j
            drawing.line([track, track + _TRACK], GREY, 0.5)
            drawing.diamond(track + _TRACK * _share(unknown, value), 2.8, colour)
        else:
            drawing.text(at, cells[row], SMALL, colour=colour, bold=asked)
    return width


def _share(unknown: Ranged, value: Value) -> float:
    """How far a weight lies between its limits. Towards an infinite limit the scale shrinks."""
    weight, low, high = cast("Fraction", value), unknown.lower, unknown.upper
    if isinstance(low, Fraction) and isinstance(high, Fraction):
        return float((weight - low) / (high - low))
    if isinstance(low, Fraction):
        return math.atan(weight - low) * 2 / math.pi
    return (
        1 - math.atan(high - weight) * 2 / math.pi if isinstance(high, Fraction) else 0.5 + math.atan(weight) / math.pi
    )
