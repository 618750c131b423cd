"""A case analysis in words."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from adversary.games.game import Game
from explorable.display import Block
from explorable.numbers import text
from explorable.terminal import values_text

if TYPE_CHECKING:
    from adversary.cases.analysis import CaseAnalysis

_LINES = 12


def analysis_blocks(analysis: "CaseAnalysis") -> Iterator[Block]:
    yield repr(analysis)
    if analysis.forfeit:
        yield "\nThe line of play up to there:"
        yield "\n".join(_moves(analysis.forfeit)) or "  (no query yet)"
    else:
        yield from _meaning_blocks(analysis)
        yield from _lines_blocks(analysis)


def _meaning_blocks(analysis: "CaseAnalysis") -> Iterator[Block]:
    if analysis.forces == 1:
        return
    yield f"So no deterministic algorithm has a ratio below {text(analysis.forces or 1)} on this board."
    if analysis.oblivious:
        yield "Its scenario does not depend on the queries, so by Yao's principle no randomized one has either."
    elif analysis.draws:
        yield "It adapts to the queries, so this says nothing of randomized ones against an oblivious adversary."


def _lines_blocks(analysis: "CaseAnalysis") -> Iterator[Block]:
    lines = analysis.lines
    yield "\nThe best algorithm against it:"
    for chance, game in lines[:_LINES]:
        assert game.optimum is not None
        rest = {name: v for name, v in game.values.items() if all(name not in m.revealed for m in game.moves)}
        if len(lines) > 1:
            yield f"with probability {text(chance)}:"
        yield game.table("\n".join(_moves(game)))
        if rest:
            yield f"  never queried: {values_text(rest)}"
        opt = f"{text(game.optimum.cost)} ({', '.join(game.optimum.queries) or 'no query'})"
        yield f"  solved: cost {text(game.cost)}, OPT {opt}, ratio {game.ratio}"
    if len(lines) > _LINES:
        yield f"and {len(lines) - _LINES:,} more; --json lists them all"


def _moves(game: Game) -> list[str]:
    return [f"  query {move.element}: {values_text(move.revealed)}" for move in game.moves]
