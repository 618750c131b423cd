"""What one adversary forces."""

from typing import Any

from adversary.cases.analysis import CaseAnalysis
from adversary.cli.output import say
from adversary.games.as_json import exact, forfeit_json, values_json
from adversary.games.game import Game
from adversary.solved.base import VERDICTS, ClaimedRatio, SolveResult, evidence_json
from explorable.numbers import text
from explorable.terminal import values_text

_LINES = 12


class Forced(SolveResult):
    def __init__(self, analysis: CaseAnalysis, claim: ClaimedRatio | None) -> None:
        self.analysis, self.claim = analysis, claim
        self.status = analysis.judge(claim.value) if claim else None

    @property
    def holds(self) -> bool:
        return super().holds and self.analysis.forfeit is None

    def certificate(self) -> dict[str, Any] | None:
        return self.analysis.certificate() if self.holds else None

    def figures(self) -> dict[str, Any]:
        return {"forces": self.analysis.forces or "forfeit"}

    def worth(self) -> str:
        return f"{self.analysis.evidence}, for the adversary {self.analysis.adversary}"

    def to_json(self) -> dict[str, Any]:
        analysis, forfeit = self.analysis, self.analysis.forfeit
        lines = [(None, forfeit)] if forfeit else analysis.lines
        return {
            "adversary": analysis.adversary,
            "forces": exact(analysis.forces),
            **(evidence_json(analysis.evidence) | ({"exact": False, "label": None} if forfeit else {})),
            "draws": analysis.draws,
            "oblivious": analysis.oblivious,
            "lines": [{"probability": exact(chance), **_game_json(game)} for chance, game in lines],
            "forfeit": forfeit_json(forfeit.forfeit if forfeit else None),
            "claim": self.claim and self.claim.to_json(self.status),
        }

    def say(self) -> None:
        analysis = self.analysis
        say(analysis)
        if analysis.forfeit:
            say("\nThe line of play up to there:")
            say("\n".join(_moves(analysis.forfeit)) or "  (no query yet)")
        else:
            self._say_meaning()
            self._say_lines()
        if self.claim and self.status:
            whose = f"by {analysis.adversary}"
            why = {
                "proved": f" {whose}",
                "refuted": f" {whose}: the play above breaks the proof, though another proof may hold",
                "open": ": other values for what was never queried may force more; give them in finish()",
            }
            say(f"\nclaim {self.claim}: {VERDICTS[self.status]}{why[self.status]}")

    def _say_meaning(self) -> None:
        analysis = self.analysis
        if analysis.forces == 1:
            return
        say(f"So no deterministic algorithm has a ratio below {text(analysis.forces or 1)} on this board.")
        if analysis.oblivious:
            say("Its scenario does not depend on the queries, so by Yao's principle no randomized one has either.")
        elif analysis.draws:
            say("It adapts to the queries, so this says nothing of randomized ones against an oblivious adversary.")

    def _say_lines(self) -> None:
        lines = self.analysis.lines
        say("\nThe best algorithm against it:")
        for chance, game in lines[:_LINES]:
            assert game.optimum is not None
            rest = {name: v for name, v in game.values.items() if all(name not in m.revealed for m in game.moves)}
            if len(lines) > 1:
                say(f"with probability {text(chance)}:")
            for line in _moves(game) + [f"  never queried: {values_text(rest)}"] * bool(rest):
                say(line)
            opt = f"{text(game.optimum.cost)} ({', '.join(game.optimum.queries) or 'no query'})"
            say(f"  solved: cost {text(game.cost)}, OPT {opt}, ratio {exact(game.ratio)}")
        if len(lines) > _LINES:
            say(f"and {len(lines) - _LINES:,} more; --json lists them all")


def _moves(game: Game) -> list[str]:
    return [f"  query {move.element}: {values_text(move.revealed)}" for move in game.moves]


def _game_json(game: Game) -> dict[str, Any]:
    return {
        "queries": game.queries,
        "values": values_json(game.values),
        "cost": text(game.cost),
        "opt": exact(game.opt),
        "opt_queries": game.optimum and game.optimum.queries,
        "ratio": exact(game.ratio),
    }
