"""What a worker does: one algorithm against one adversary on one board."""

import random
import sys
import time
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from adversary.executors import restart_clock
from adversary.games.game import Foul, Game
from adversary.games.sampling import derived_seed, mean_and_margin
from adversary.opponents.catalogue import find_adversary, find_algorithm
from adversary.referee.match import Match
from adversary.results.folder import game_text
from adversary.results.row import PLACES, Row, Status
from adversary.tournament.entries import BoardEntry, PlayerEntry, receive_board
from adversary.tournament.hurry import CLIMBED, hurried, is_a_response
from adversary.tournament.probing import ProbedMatch
from explorable.errors import InputError, LimitError, RuleError
from explorable.numbers import INF, Limit


@dataclass(frozen=True)
class Rules:
    """The settings on which rows depend."""

    seed: int
    samples: int
    exact_limit: int
    grid: int | None
    effort: int


@dataclass(frozen=True)
class Pairing:
    board: BoardEntry
    algorithm: PlayerEntry
    adversary: PlayerEntry
    rules: Rules

    def row(self, status: Status, **rest: Any) -> Row:
        names = self.board.name, self.board.problem, self.algorithm.name, self.adversary.name
        return Row(*names, self.adversary.adaptive, status, **rest)

    def seed(self, game: int) -> int:
        """The algorithm is left out, so that all algorithms meet the same draws of an adversary."""
        return derived_seed(self.rules.seed, self.board.digest, self.adversary.name, game)


@dataclass(frozen=True)
class Outcome:
    row: Row
    worst_game: str | None = None
    seconds: float | None = None


def play_pairing(pairing: Pairing) -> Outcome:
    board = receive_board(pairing.board)
    restart_clock()
    started = time.perf_counter()
    _seed_shared_generators(pairing.seed(-1))
    algorithm, adversary = (
        find_algorithm(pairing.algorithm.parcel.here()),
        find_adversary(pairing.adversary.parcel.here()),
    )
    grid = None if board.game.compares or board.scenarios else pairing.rules.grid
    for side, player in (("algorithm", algorithm), ("adversary", adversary)):
        if (reason := player.refusal(board)) is not None:
            return Outcome(pairing.row("skipped", note=f"the {side} does not apply: {reason}"))
    responds = is_a_response(adversary)
    try:
        adversary = hurried(adversary, pairing.rules.effort) if responds else adversary
        match = ProbedMatch(board, algorithm, adversary, grid=grid, time_limit=pairing.board.move_seconds)
    except RuleError:
        raise
    except (InputError, LimitError) as error:
        return Outcome(pairing.row("skipped", note=str(error)))
    row, worst = _measure(pairing, match)
    row = replace(row, guarantee=algorithm.guarantee(board), randomized=algorithm.randomized)
    if row.ratio is not None:
        row = _labelled(row, match)
        if responds and match.attack is None:
            row = replace(row, note="; ".join(filter(None, (CLIMBED, row.note))))
    return Outcome(row, game_text(board, worst) if worst else None, time.perf_counter() - started)


def _labelled(row: Row, match: Match) -> Row:
    """A row is a worst case only if an attack says so, and the referee's games bear its ratio out."""
    found = match.attack
    if found is None or found.evidence.in_scope != "exact" or not row.exact or row.ratio != found.ratio:
        return replace(row, rests_on=match.evidence.rests_on)
    return replace(row, worst_over=found.evidence.scope, rests_on=found.evidence.rests_on)


def _measure(pairing: Pairing, match: ProbedMatch) -> tuple[Row, Game | None]:
    """The limit counts games, not seconds, so whether a row is exact does not depend on the machine."""
    restart_clock()
    with suppress(LimitError):
        if (limit := pairing.rules.exact_limit) and not match.seems_to_exceed(max(1, limit // len(match.board.ranged))):
            found = match.expectation(limit=limit)
            if found.forfeit:
                return _forfeit(pairing, found.forfeit), None
            numbers = dict.fromkeys(("ratio", "low", "high"), found.ratio)
            return pairing.row("ok", exact=True, games=found.games, worst=found.worst.ratio, **numbers), found.worst
    return (_forfeit(pairing, match.foul), None) if match.foul else _sample(pairing, match)


def _sample(pairing: Pairing, match: Match) -> tuple[Row, Game | None]:
    ratios: list[Limit] = []
    worst = None
    largest: Limit = -INF
    for number in range(pairing.rules.samples):
        restart_clock()
        game = match.play(pairing.seed(number))
        if game.forfeit:
            return _forfeit(pairing, game.forfeit), None
        assert game.ratio is not None
        ratios.append(game.ratio)
        if game.ratio > largest:
            worst, largest = game, game.ratio
    mean, low, high = _estimate(ratios)
    note = f"all {len(ratios)} games had one ratio; rarer games may differ" if len(set(ratios)) == 1 else ""
    return pairing.row("ok", ratio=mean, low=low, high=high, games=len(ratios), worst=largest, note=note), worst


def _estimate(ratios: list[Limit]) -> tuple[Limit, Limit, Limit]:
    if INF in ratios:
        return INF, INF, INF
    mean, margin = mean_and_margin([float(ratio) for ratio in ratios])
    centre, low, high = (round(Fraction(value), PLACES) for value in (mean, max(mean - margin, 1), mean + margin))
    return centre, low, high


def _forfeit(pairing: Pairing, foul: Foul) -> Row:
    if foul.crashed:
        note = f"the {foul.side} crashes: {foul.detail}"
        return pairing.row("forfeit", forfeited_by=foul.side, note=note, traceback=foul.traceback or foul.detail)
    return pairing.row("timeout" if foul.kind == "time-limit" else "forfeit", forfeited_by=foul.side, note=str(foul))


def _seed_shared_generators(seed: int) -> None:
    """Even a player that bypasses its coin should do the same on each worker."""
    random.seed(seed)
    if numpy_random := sys.modules.get("numpy.random"):
        numpy_random.seed(seed % 2**32)
