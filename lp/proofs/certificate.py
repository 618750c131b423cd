"""Writing certificates."""

from collections.abc import Mapping
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from explorable import to_dict
from explorable.numbers import jsonable, text
from lp.states.alphabet import Alphabet

if TYPE_CHECKING:
    from lp.proofs.bounds import LowerBound, UpperBound


def write_certificate(
    alphabet: Alphabet, parts: Mapping[str, tuple["LowerBound | None", "UpperBound | None"]]
) -> dict[str, Any]:
    game, scope = alphabet.board.game, alphabet.scope
    first = list(accumulate(map(len, alphabet.answers), initial=0))
    index = [letter - first[group] for letter, (group, _) in enumerate(alphabet.pairs)]

    solving: dict[tuple[int, ...], tuple[str, ...]] = {}

    def answers(group: int) -> list[list[object]]:
        """Over all weights, the checker takes the edges that are decided from the start as known."""
        shown = [scope.kind != "all-weights" or n in scope.classes for n in game.reveals(alphabet.groups[group][0])]
        return [[jsonable(v) for v, keep in zip(a, shown, strict=True) if keep] for a in alphabet.answers[group]]

    def adversary(lower: "LowerBound") -> dict[str, Any]:
        entries: list[dict[str, Any]] = []
        for values in lower.scenarios:
            row = tuple(index[alphabet.letter_in_scope(element, values)] for element in alphabet.group_of)
            solving[row] = solving.get(row) or game.opt(values).queries
            entries.append({"answers": list(row), "opt": list(solving[row])})
        for entry, probability in zip(entries, lower.probabilities or (), strict=False):
            entry["probability"] = text(probability)
        return {"bound": text(lower.value), "scenarios": entries}

    def algorithm(upper: "UpperBound") -> dict[str, Any]:
        tree = [
            [
                {
                    "query": alphabet.groups[group][0],
                    "chance": text(chance),
                    "next": {str(index[letter]): node for letter, node in after.items()},
                }
                for group, chance, after in options
            ]
            for options in upper.plan.nodes
        ]
        return {"bound": text(upper.value), "tree": tree}

    groups = [{"elements": list(members), "answers": answers(g)} for g, members in enumerate(alphabet.groups)]
    board = to_dict(alphabet.board)
    head = {"kind": "certificate", "format": board["format"], "board": board, "scope": scope.kind, "groups": groups}
    if alphabet.generators:
        head |= {"format": 2, "symmetries": alphabet.renamings}
    return head | {
        name: {
            "value": text(lower.value) if lower and upper and lower.value == upper.value else None,
            "adversary": lower and adversary(lower),
            "algorithm": upper and algorithm(upper),
        }
        for name, (lower, upper) in parts.items()
    }
