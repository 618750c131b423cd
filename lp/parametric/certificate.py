"""Writing the certificate of ratios over a parameter."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby
from typing import Any

from flint import fmpz_poly

from explorable.numbers import text
from lp.parametric.algebraic import Algebraic, Place, around, inside
from lp.parametric.costs import Dependence
from lp.parametric.curves import Span
from lp.parametric.lifting import Instance, WeightedTrees
from lp.parametric.quotients import Quotient
from lp.parametric.scenarios import ScenarioTable
from lp.proofs.plan import QueryPlan


@dataclass(frozen=True)
class Proof:
    """Both sides' strategies on one span."""

    adversary: Sequence[Instance]
    algorithm: WeightedTrees

    @staticmethod
    def of_nothing() -> "Proof":
        """For a board that starts solved."""
        return Proof((), WeightedTrees((), Quotient(1), ()))


def write_pieces(
    dependence: Dependence, table: ScenarioTable, plain: Mapping[str, Any], proofs: Mapping[str, Sequence[Span[Proof]]]
) -> dict[str, Any]:
    """``plain`` is a certificate for one value of the parameter, without symmetry, whose answers are used here."""
    alphabet, name = table.alphabet, dependence.name
    first = list(accumulate(map(len, alphabet.answers), initial=0))
    index = [letter - first[group] for letter, (group, _) in enumerate(alphabet.pairs)]
    trees: dict[tuple[Any, ...], int] = {}

    def tree(plan: QueryPlan) -> int:
        nodes = (
            (table.elements[group], tuple((str(index[letter]), node) for letter, node in after.items()))
            for ((group, _, after),) in plan.nodes
        )
        return trees.setdefault(tuple(nodes), len(trees))

    def instance(each: Instance) -> dict[str, Any]:
        answers = [index[letter] for letter in table.words[each.scenario]]
        entry = {"answers": answers, "opt": [table.elements[element] for element in table.members(each.opt)]}
        return entry if each.weight is None else entry | {"weight": _coefficients(each.weight)}

    def span(end: Place, proof: Proof) -> dict[str, Any]:
        mixture = [{"tree": tree(plan), "weight": _coefficients(weight)} for plan, weight in proof.algorithm.trees]
        return {"to": _place(end), "adversary": list(map(instance, proof.adversary)), "algorithm": mixture}

    def piece(ratio: Quotient, spans: list[Span[Proof]]) -> dict[str, Any]:
        formula = ratio.formula(name, inside(spans[0][0], spans[-1][1]))
        return {"formula": formula, "spans": [span(end, proof) for _, end, proof in spans]}

    parts = {}
    for part in ("deterministic", "randomized"):
        alike = groupby(proofs[part], lambda each: each[2].algorithm.ratio)
        parts[part] = [piece(ratio, list(spans)) for ratio, spans in alike]
    board = {**plain["board"], "format": 2, "parameters": {name: [text(dependence.start), text(dependence.end)]}}
    for (part, position), cost in dependence.costs.items():
        board[part] = [*board[part]]
        board[part][position] = board[part][position] | {"cost": cost.formula(name, dependence.point)}
    head = {"kind": "pieces", "format": 1, "board": board, "scope": plain["scope"], "groups": plain["groups"]}
    listed = [[{"query": query, "next": dict(after)} for query, after in nodes] for nodes in trees]
    return head | parts | {"trees": listed}


def _coefficients(polynomial: fmpz_poly) -> list[str]:
    return list(map(str, polynomial.coeffs()))


def _place(place: Place) -> object:
    if not isinstance(place, Algebraic):
        return text(place)
    return {"root_of": list(map(str, place.coefficients)), "between": list(map(text, around(place)))}
