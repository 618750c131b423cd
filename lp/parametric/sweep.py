"""Solving a board for all values of a parameter in its costs. docs/methods/solver.md has the method."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from explorable import InputError, Template
from explorable.display import Block, Printed
from explorable.formats.reading import as_template
from explorable.formats.text import FilePath
from explorable.formulas import Formula
from explorable.labels import Evidence, Judgement
from explorable.progress import watched
from explorable.scope import Scope, scope_of
from lp.parametric.algebraic import Place, at, inside, stretch, written
from lp.parametric.certificate import Proof, write_pieces
from lp.parametric.costs import Dependence, cleared
from lp.parametric.curves import Curve, Span, cover, span_of
from lp.parametric.lifting import Instance, Lifter
from lp.parametric.quotients import Quotient
from lp.parametric.scenarios import Ints, ScenarioTable
from lp.parametric.wording import curves_blocks
from lp.progress import SweptValues
from lp.proofs.plan import QueryPlan
from lp.proofs.solution import Solution
from lp.solving.solver import solve
from lp.states.alphabet import alphabet_of

_NEIGHBOURS = 3


@dataclass(frozen=True, repr=False, eq=False)
class Curves(Printed):
    """The best possible ratios of a template, each as a ``Curve`` over the range of its open parameter.

    Args:
        deterministic, randomized: The two ratios.
        given: What the probabilities in the file prove, if it has any.
        scope: The values that the adversary may give.
        evidence: What each piece is worth.
        values: Of the template's other parameters.
    """

    deterministic: Curve
    randomized: Curve
    given: Curve | None
    scope: Scope
    evidence: Evidence
    values: Mapping[str, Fraction]
    _write: Callable[[], dict[str, Any]] = field(repr=False)

    @property
    def by_name(self) -> dict[str, Curve]:
        curves = {"deterministic": self.deterministic, "randomized": self.randomized, "given": self.given}
        return {name: curve for name, curve in curves.items() if curve}

    def judge(self, claim: Formula | str, about: str = "randomized") -> tuple[Judgement, Place | None]:
        """Whether a lower bound holds for one of the curves in ``by_name``, and the value that settles it.

        A claim that names the parameter must hold on the whole range, and the value is one at which it is above the
        curve. Any other is compared with the peak, since one value is enough to prove a bound.
        """
        claim, curve = claim if isinstance(claim, Formula) else Formula(claim, "claim"), self.by_name[about]
        evidence = Evidence("all-weights") if about == "given" else self.evidence  # the claim is about them alone
        if curve.parameter not in claim.names:
            return evidence.judge(claim.value(self.values), curve.peak.value, curve.peak.value), curve.peak.at
        short = curve.shortfall(claim, dict(self.values))
        point = inside(curve.pieces[0].start, curve.pieces[0].end, Fraction(3, 7)) if short is None else short
        claimed = claim.value({**self.values, curve.parameter: point})
        return evidence.judge(claimed, curve(point), curve(point)), short

    def certificate(self) -> dict[str, Any]:
        """The proof of each piece of both ratios, as JSON data for ``check``."""
        return self._write()

    def blocks(self) -> Iterator[Block]:
        return curves_blocks(self)

    def records(self) -> list[dict[str, Any]]:
        """A dict for each piece of each curve, as ``pandas.DataFrame`` takes them. The ends are exact, as text."""
        return [
            {"ratio": name, "from": written(piece.start), "to": written(piece.end), "formula": piece.formula}
            | {"from_decimal": float(piece.start), "to_decimal": float(piece.end)}
            for name, curve in self.by_name.items()
            for piece in curve.pieces
        ]


@watched(SweptValues)
def solve_range(
    template: Template | FilePath, *, grid: int | None = None, progress: Callable[[int], None] | None = None
) -> Curves:
    """Both ratios as piecewise rational functions of the template's one open parameter, over its whole range.

    Args:
        template: The template, or the path of its file. The parameter may occur in costs and probabilities.
        grid: The size of the grid, for a problem that needs one.
        progress: Is called with the number of values at which the board has been solved so far.

    Example:
        >>> print(lp.solve_range("examples/pair-costs.json").randomized(1))
        3/2
    """
    template = as_template(template)
    dependence = Dependence(template)
    sweep, ends = _Sweep(dependence, grid, progress), (dependence.start, dependence.end)
    proofs = {"randomized": cover(*ends, sweep.randomized), "deterministic": cover(*ends, sweep.deterministic)}
    curves = {
        name: Curve.of(dependence.name, [(a, b, proof.algorithm.ratio) for a, b, proof in spans], dependence.excluded)
        for name, spans in proofs.items()
    }
    given = None
    if dependence.probabilities:
        given = Curve.of(dependence.name, cover(*ends, sweep.given), dependence.excluded)
    game, solved = dependence.board.game, sweep.any_solution()
    return Curves(
        curves["deterministic"],
        curves["randomized"],
        given,
        solved.scope,
        Evidence(solved.scope.kind, rests_on=game.rests_on + ("its not reading the costs",) * bool(game.rests_on)),
        template.values,
        lambda: write_pieces(dependence, sweep.table, solved.certificate(), proofs),
    )


class _Sweep:
    """Each method takes a point and the gap around it, and gives the span on which the point's proof holds."""

    def __init__(self, dependence: Dependence, grid: int | None, progress: Callable[[int], None] | None) -> None:
        self._dependence, self._grid, self._progress = dependence, grid, progress
        board = dependence.board
        self.table = ScenarioTable(alphabet_of(board, scope_of(board, grid), symmetry=False))
        self._prices = dependence.prices(self.table.elements)
        self._solved: dict[Fraction, Solution] = {}
        self._seeds: dict[Fraction, tuple[list[tuple[QueryPlan, Ints]], list[int]]] = {}
        self._distributions: dict[Quotient, list[Span[list[Instance]]]] = {}
        self._unused: list[Fraction] = []

    def any_solution(self) -> Solution:
        return self._solution(next(iter(self._solved), self._dependence.point))

    def _solution(self, point: Fraction) -> Solution:
        if point not in self._solved:
            board = self._dependence.at(point)
            board = replace(board, scenarios=tuple(replace(each, probability=None) for each in board.scenarios))
            elements = zip(self.table.elements, self.table.bits, strict=True)
            if len({board.game.costs[e] / at(self._prices[bit], point) for e, bit in elements}) > 1:
                raise InputError(f"problem {board.problem}: its costs are not those on the board; use --set")
            self._solved[point] = solve(board, grid=self._grid, symmetry=False)
            if self._progress:
                self._progress(len(self._solved))
        return self._solved[point]

    def randomized(self, point: Fraction, start: Place, end: Place) -> Span[Proof] | None:
        if self.table.solves[0, 0]:
            return start, end, Proof.of_nothing()
        lifter = Lifter(self.table, self._prices, point)
        nearest = sorted(self._seeds, key=lambda known: abs(known - point))[:_NEIGHBOURS]
        if nearest and (span := self._mixed(lifter, nearest, start, end)):
            return span
        lower, upper = self._solution(point)._proofs["randomized"]
        assert lower is not None and upper is not None
        trees = [(tree, self.table.asked(tree)) for _, tree in upper.plan.mixture()]
        self._seeds[point] = trees, list(map(self.table.number, lower.scenarios))
        self._unused.append(point)
        return self._mixed(lifter, [point, *nearest[:1]], start, end)

    def _mixed(self, lifter: Lifter, solved: list[Fraction], start: Place, end: Place) -> Span[Proof] | None:
        """With the trees and scenarios that were optimal at these points, if they suffice."""
        trees = {masks.tobytes(): (tree, masks) for known in solved for tree, masks in self._seeds[known][0]}
        algorithm, point = lifter.algorithm(*zip(*trees.values(), strict=True)), lifter.point
        proving = self._distributions.setdefault(algorithm.ratio, [])
        lower = next((span for span in proving if span[0] < point < span[1]), None)
        if lower is None:
            scenarios = sorted({scenario for known in solved for scenario in self._seeds[known][1]})
            instances = lifter.oblivious(scenarios, [masks for _, masks in trees.values()], algorithm.ratio)
            if not instances or not (ends := stretch((each.weight for each in instances), point, start, end)):
                return None
            if not (ends := lifter.unbeaten(instances, algorithm.ratio, *ends)):
                return None
            proving.append(lower := (*ends, instances))
        low, high, instances = lower
        return span_of(algorithm.conditions, point, max(start, low), min(end, high), Proof(instances, algorithm))

    def deterministic(self, point: Fraction, start: Place, end: Place) -> Span[Proof] | None:
        if self.table.solves[0, 0]:
            return start, end, Proof.of_nothing()
        with suppress(StopIteration):  # a point that is solved already saves the work
            self._unused.remove(point := next(each for each in self._unused if start < each < end))
        lower, upper = self._solution(point)._proofs["deterministic"]
        assert lower is not None and upper is not None
        lifter = Lifter(self.table, self._prices, point)
        algorithm = lifter.algorithm([upper.plan], [self.table.asked(upper.plan)])
        instances, conditions = lifter.adaptive(list(map(self.table.number, lower.scenarios)), algorithm.ratio)
        return span_of([*algorithm.conditions, *conditions], point, start, end, Proof(instances, algorithm))

    def given(self, point: Fraction, start: Place, end: Place) -> Span[Quotient] | None:
        table, prices, lifter = self.table, self._prices, Lifter(self.table, self._prices, point)
        if table.solves[0, 0]:
            return start, end, Quotient(1)
        chances: dict[int, Quotient] = {}
        for values, chance in zip(table.alphabet.scope.listed, self._dependence.probabilities, strict=True):
            chances[table.number(values)] = chance + chances.get(table.number(values), 0)
        opts = {w: lifter.cheapest(w) for w in chances}
        weights = dict(zip(opts, cleared([chances[w] / Quotient(prices[opts[w]]) for w in opts], point), strict=True))
        masks = lifter.response({w: at(weight, point) for w, weight in weights.items()})[1]
        ratio = Quotient(*(sum(weights[w] * prices[each[w]] for w in opts) for each in (masks, opts)))
        ends = stretch((prices[mask] - prices[opts[w]] for w in opts for mask in table.solving(w)), point, start, end)
        instances = [Instance(w, opts[w], weights[w]) for w in opts]
        ends = ends and lifter.unbeaten(instances, ratio, *ends)
        return ends and (*ends, ratio)
