"""Trying on a user's rule what the proofs assume of every rule: revealing more never unsolves a state."""

from collections.abc import Iterator
from itertools import product
from math import comb, prod
from random import Random
from typing import Any

from .game import Answers, FiniteGame, multisets
from .reading import Invalid, text
from .rules import OwnRule
from .states import States

MOST_TRIED = 50_000
"""A game with more states is sampled."""
SAMPLED = 2_000


def trust_own(game: FiniteGame, rule: OwnRule) -> None:
    """Try what can be tried of a user's rule, and note the rest as taken on trust."""
    if game.scope == "all-weights":
        rule.trust_its_classes()
    if not audit(game):
        rule.trust("its being monotone, which was tried only on a sample of the states")


def audit(game: FiniteGame) -> bool:
    """Raise Invalid if the rule is not monotone on the certificate's answers. Say whether all states were tried."""
    sizes = [(len(group.members), len(group.answers)) for group in game.groups]
    whole = prod(comb(k + a, k) for k, a in sizes) <= MOST_TRIED
    states = States(game)
    tried = product(*(multisets(range(a), k) for k, a in sizes)) if whole else _sampled(game)
    for shown in filter(game.consistent, tried):
        if not states.solved(state := states.of(shown)):
            for letters, answers in zip(states.letters, shown, strict=True):
                for earlier in (state - letters[a] for a in set(answers)):
                    if states.solved(earlier):
                        before, after = (_named(game, each) for each in (states.shown(earlier), shown))
                        raise Invalid(f"the rule is not monotone: it solves {before}, but not {after}")
    return whole


def _sampled(game: FiniteGame) -> Iterator[Answers]:
    """Parts of random scenarios, with any share of the elements hidden."""
    rng, scenarios = Random(0), list(game.listed or ())
    for _ in range(SAMPLED):
        drawn = (sorted(rng.choices(range(len(group.answers)), k=len(group.members))) for group in game.groups)
        share = rng.random()
        yield tuple(tuple(a for a in part if rng.random() < share) for part in (rng.choice(scenarios or [drawn])))


def _named(game: FiniteGame, shown: Answers) -> str:
    def spelt(value: Any) -> str:
        return f"({', '.join(map(text, value))})" if isinstance(value, tuple) else text(value)

    return "{" + ", ".join(f"{name} = {spelt(value)}" for name, value in game.revealed(shown).items()) + "}"
