"""Adversaries, the referee, and what is built on them. A name's module is imported when the name is first used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from explorable.shadowing import check_in_sight

if TYPE_CHECKING:
    from adversary.cases.analysis import CaseAnalysis, analyse
    from adversary.claims import verify
    from adversary.contract import check_problem
    from adversary.experiment import reproduce
    from adversary.games.game import Foul, Game, Move
    from adversary.opponents.attack.attacks import attack
    from adversary.opponents.attack.result import Attack
    from adversary.opponents.catalogue import built_in_adversaries, built_in_algorithms, find_adversary, find_algorithm
    from adversary.opponents.protocol import Adversary, Opponent, adversary
    from adversary.referee.match import Expectation, Match, expectation, play
    from adversary.solved.families import solve_family
    from adversary.solved.family import Family
    from adversary.tournament import read_results, run_tournament

__all__ = [
    "Adversary",
    "Attack",
    "CaseAnalysis",
    "Expectation",
    "Family",
    "Foul",
    "Game",
    "Match",
    "Move",
    "Opponent",
    "adversary",
    "analyse",
    "attack",
    "built_in_adversaries",
    "built_in_algorithms",
    "check_problem",
    "expectation",
    "find_adversary",
    "find_algorithm",
    "play",
    "read_results",
    "reproduce",
    "run_tournament",
    "solve_family",
    "verify",
]

_HOMES = {
    "opponents.attack.attacks": ("attack",),
    "opponents.attack.result": ("Attack",),
    "opponents.catalogue": ("built_in_adversaries", "built_in_algorithms", "find_adversary", "find_algorithm"),
    "cases.analysis": ("CaseAnalysis", "analyse"),
    "claims": ("verify",),
    "contract": ("check_problem",),
    "experiment": ("reproduce",),
    "games.game": ("Foul", "Game", "Move"),
    "opponents.protocol": ("Adversary", "Opponent", "adversary"),
    "referee.match": ("Expectation", "Match", "expectation", "play"),
    "solved.families": ("solve_family",),
    "solved.family": ("Family",),
    "tournament": ("read_results", "run_tournament"),
}

check_in_sight("algorithms")
check_in_sight("lp", needed=False)


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
