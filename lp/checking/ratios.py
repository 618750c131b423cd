"""The certificate of a board's ratios: for each, an adversary and an algorithm."""

from collections.abc import Callable, Mapping
from typing import Any

from .audit import trust_own
from .game import FiniteGame
from .lower import lower_bound, read_scenarios
from .reading import number, record, require, text
from .report import Finding, Sides, stated
from .rules import OwnRule, Rule
from .states import SharedStates
from .symmetry import symmetries_of
from .upper import read_tree, upper_bound

PARTS = ("deterministic", "randomized", "given")
KEYS = ("kind", "format", "board", "scope", "groups", "symmetries", *PARTS)


def check_ratios(certificate: Mapping[str, Any], rule_for: Callable[[Any], Rule]) -> Finding:
    if certificate["format"] == 1:
        require("symmetries" not in certificate, "symmetries need format 2")
    else:
        record(certificate, "the certificate", KEYS)
    game = FiniteGame(certificate, rule := rule_for(certificate["board"]))
    parts = {name: certificate[name] for name in PARTS if name != "given" or name in certificate}
    if any(part["algorithm"] is not None for part in parts.values()):
        game.require_within_limits()
        game.require_every_answer()
    if isinstance(rule, OwnRule):
        trust_own(game, rule)
    symmetries = symmetries_of(game, certificate.get("symmetries", []))
    shared = SharedStates(game)

    bounds: dict[str, Sides] = {}
    for name, part in parts.items():
        randomized, lower, upper = name != "deterministic", None, None
        adversary, algorithm = part["adversary"], part["algorithm"]
        require(adversary is not None or algorithm is not None, f"{name}: nothing is proved")
        if adversary is not None:
            claimed, drawn = (
                number(adversary["bound"]),
                read_scenarios(game, adversary["scenarios"], randomized, symmetries),
            )
            if name == "given":
                own = {w: chance for w, chance in (game.listed or {}).items() if chance}
                require({w: each.chance for w, each in drawn.items()} == own, "given: not the board's distribution")
            lower = lower_bound(shared, drawn, randomized, symmetries)
            require(lower == claimed, f"{name}: the adversary proves {text(lower):.200}, not {text(claimed):.200}")
        if algorithm is not None:
            require(name != "given" or adversary is not None, "given: not the board's distribution")
            claimed, nodes = number(algorithm["bound"]), read_tree(game, algorithm["tree"], randomized)
            upper = upper_bound(shared.of_all(), nodes, randomized, symmetries)
            require(upper == claimed, f"{name}: the algorithm proves {text(upper):.200}, not {text(claimed):.200}")
        value = None if part["value"] is None else number(part["value"])
        require(value == (lower if lower == upper else None), f"{name}: the value is wrong")
        bounds[name] = lower, upper

    lines = [f"{name} ratio: {stated(bounds[name], game.scope)}" for name in PARTS[:2]]
    lines += [f"given probabilities: prove at least {text(bounds['given'][0])}"] if "given" in bounds else []
    return Finding(game.scope, bounds, lines, rule.rests_on)
