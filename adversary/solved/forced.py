"""What one adversary forces."""

from collections.abc import Iterator
from typing import Any

from adversary.cases.analysis import CaseAnalysis
from adversary.games.as_json import exact, forfeit_json, values_json
from adversary.games.game import Game
from adversary.solved.base import ClaimedRatio, SolveResult, evidence_json
from explorable.display import Block
from explorable.numbers import text


class Forced(SolveResult):
    def __init__(self, analysis: CaseAnalysis, claim: ClaimedRatio | None) -> None:
        self.analysis, self.claim = analysis, claim
        self.status = analysis.judge(claim.value) if claim else None
        self.proof = f"the adversary {analysis.adversary}"
        self.on_board = "proved" if self.status == "proved" else "open"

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
            "claim": self.claim and self.claim.to_json(self),
        }

    def blocks(self) -> Iterator[Block]:
        yield from self.analysis.blocks()
        if self.claim and self.status:
            why = {
                "proved": f" by {self.analysis.adversary}",
                "refuted": ": the play above breaks the proof, though another proof may hold",
                "open": ": other values for what was never queried may force more; give them in finish()",
            }
            yield f"\nclaim {self.claim}: {self.verdict}{why[self.status]}"


def _game_json(game: Game) -> dict[str, Any]:
    return {
        "queries": game.queries,
        "values": values_json(game.values),
        "cost": text(game.cost),
        "opt": exact(game.opt),
        "opt_queries": game.optimum and game.optimum.queries,
        "ratio": exact(game.ratio),
    }
