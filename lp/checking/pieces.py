"""The certificate of ratios over a parameter: for each span of its range, both sides' strategies, in polynomials."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

from .audit import trust_own
from .game import FiniteGame
from .limits import MAX_SWEPT_ELEMENTS
from .polynomials import Boundary, Polynomial, Stretch, limited, minus, plus, read_formula, times
from .reading import Invalid, listed, record, require, within
from .report import EXACT, Finding
from .rules import OwnRule, Rule
from .spans import Masks, SpanCheck

PARTS = ("deterministic", "randomized")
KEYS = ("kind", "format", "board", "scope", "groups", "trees", *PARTS)
_STAND_IN = 2
"""For a cost that is a formula, when the board is read. It is not 1, so that it is refused where no cost may be."""


def check_pieces(certificate: Mapping[str, Any], rule_for: Callable[[Any], Rule]) -> Finding:
    record(certificate, "the certificate", KEYS, KEYS)
    board = dict(certificate["board"])
    require(len(board["parameters"]) == 1, "the board must have one parameter")
    ((name, ends),) = board.pop("parameters").items()
    require(name.isidentifier(), "the parameter has a bad name")
    require(not any(isinstance(end, dict) for end in listed(ends, "the range", 2)), "the range must have plain ends")
    start, end = map(Boundary, ends)
    formulas = _take_formulas(board, name)
    game = FiniteGame(certificate, rule := rule_for(board))
    require(len(game.groups) == len(game.elements), "these proofs take no groups")
    within(len(game.elements), MAX_SWEPT_ELEMENTS, "elements")
    game.require_within_limits()
    game.require_every_answer()
    if isinstance(rule, OwnRule):
        trust_own(game, rule)
        rule.trust("its not reading the costs")

    whole = Stretch(start, end)
    costs = {e: _positive(formula, name, whole) for e, formula in formulas.items()}
    fixed = {e: ((cost.numerator,), (cost.denominator,)) for e, cost in rule.costs.items()}
    masks = Masks(game, _prices([(fixed | costs)[e] for e in game.elements]), listed(certificate["trees"], "trees"))
    lines, found = [], dict[str, list[dict[str, str]]]()
    for part in PARTS:
        found[part], reached = [], start
        lines.append(f"{part} ratio, {EXACT[game.scope]}:")
        for raw in listed(certificate[part], part):
            piece, first = record(raw, "a piece", ("formula", "spans"), ("formula", "spans")), reached
            require(listed(piece["spans"], "spans"), "a piece has no span")
            for span in piece["spans"]:
                record(span, "a span", ("to", "adversary", "algorithm"))
                stretch = Stretch(reached, reached := Boundary(span["to"]))
                try:
                    ratio = _positive(piece["formula"], name, stretch)
                    SpanCheck(masks, stretch, ratio, part == "randomized").run(span["adversary"], span["algorithm"])
                except Invalid as error:
                    raise type(error)(f"{part}, up to {name} = {_rounded(reached)}: {error}") from None
            found[part].append({"from": _rounded(first), "to": _rounded(reached), "formula": piece["formula"]})
            lines.append(f"  {piece['formula']}  for {name} from {_rounded(first)} to {_rounded(reached)}")
        require(reached.exact == end.exact, f"{part}: the pieces do not end where the range does")
    lines.append(f"This holds for each {name} in the range at which all costs are above zero and finite.")
    lines.append("Only these pieces are checked, and no peak.")
    return Finding(game.scope, {}, lines, rule.rests_on, {"parameter": name, "pieces": found})


def _take_formulas(board: dict[str, Any], name: str) -> dict[str, str]:
    """Each cost that mentions the parameter, by its element. The board keeps a number in its place."""
    formulas = {}
    for part in ("edges", "items", "vertices"):
        if isinstance(board.get(part), list):
            board[part] = [dict(entry) for entry in board[part]]
            for entry in board[part]:
                if isinstance(entry.get("cost"), str) and name in entry["cost"]:
                    require(isinstance(entry["name"], str) and entry["name"] not in formulas, "a bad or repeated name")
                    formulas[entry["name"]], entry["cost"] = entry["cost"], _STAND_IN
    return formulas


def _positive(formula: str, name: str, stretch: Stretch) -> tuple[Polynomial, Polynomial]:
    """A numerator and a denominator that are both positive on the stretch, but for finitely many places."""
    top, bottom = read_formula(formula, name)
    if not stretch.holds(bottom):
        top, bottom = minus((), top), minus((), bottom)
    require(top and stretch.holds(top) and stretch.holds(bottom), f"{formula!r:.60} does not stay above zero")
    return top, bottom


def _prices(costs: list[tuple[Polynomial, Polynomial]]) -> list[Polynomial]:
    """The cost of each set of elements, by its bits, times all the denominators."""
    prices: list[Polynomial] = [()]
    for top, bottom in costs:
        cost = reduce(lambda p, q: limited(times(p, q)), {other for _, other in costs} - {bottom}, top)
        prices += [plus(price, cost) for price in prices]
    return prices


def _rounded(boundary: Boundary) -> str:
    while boundary.high - boundary.low > 1e-9 and not boundary.exact:
        boundary.narrow()
    return boundary.exact or f"{float(boundary.low):.7f}..."
