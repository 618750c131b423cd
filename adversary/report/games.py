"""Each algorithm's worst games. A picture holds all steps of its game, and the script only shows and hides them."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from xml.etree.ElementTree import Element

from adversary.figures.boards import draw_board
from adversary.figures.lettering import counted, decimal, fraction, shorten
from adversary.figures.marks import Marks
from adversary.figures.to_svg import svg_element
from adversary.games.game import Game, Move
from adversary.report.markup import how, ratio, tag
from adversary.results.folder import Results, WorstGame
from adversary.results.row import against

MAX_STEPS = 100
"""The last of these steps takes all remaining moves of a longer game."""
MAX_EDGES = 50_000
"""A larger board is not drawn."""


def worst_games(results: Results) -> Iterator[Element]:
    games = results.worst_games()
    if not games:
        yield tag("p", "No game was finished.")
        return
    options = (tag("option", _title(each), value=str(i)) for i, each in enumerate(games))
    yield tag("p.control", tag("label", "Game ", tag("select", *options, id="game")), hidden="")
    yield from map(_article, games)
    yield tag(
        "p.note",
        "Orange marks what was queried, and a diamond a value. The last step adds the values that were never asked "
        "for and, in green, the solution. One game may exceed a guarantee, which bounds only the expected ratio.",
    )


def _title(worst: WorstGame) -> str:
    row = worst.row
    assert worst.game.ratio is not None
    return f"{shorten(row.algorithm, 40)}, {against(row.adaptive)}: ratio {fraction(worst.game.ratio, 5)}"


def _article(worst: WorstGame) -> Element:
    row, game = worst.row, worst.game
    steps = [game.moves[i : i + 1] for i in range(min(len(game.moves), MAX_STEPS))]
    steps[MAX_STEPS - 1 :] = [game.moves[MAX_STEPS - 1 :]] * (len(steps) == MAX_STEPS)
    source = how(row) if row.exact else f"{how(row)}, from {counted(row.games, 'game')}"
    expected = fraction(row.ratio, 5) if row.exact and row.ratio else ratio(row.ratio, exact=False)
    if (size := len(worst.board.ranged)) > MAX_EDGES:
        picture = tag("p.note", f"The board has {size:,} {worst.board.ranged[0].kind}s, too many to draw.")
    else:
        picture = svg_element(draw_board(worst.board, _marks(game, steps)))
    controls = (
        tag("button.back", "Back", type="button"),
        tag("button.next", "Next", type="button"),
        tag("input", type="range", min="0", max=str(len(steps) + 1), value="0", aria_label="Step"),
        tag("output"),
    )
    return tag(
        "article.game",
        tag("h3", _title(worst)),
        tag(
            "p",
            *("On ", tag("b", row.board), f" against the {against(row.adaptive)} adversary ", tag("b", row.adversary)),
            *(". The expected ratio of this pairing is ", expected, f" ({source})."),
        ),
        tag("p.control", *controls, hidden=""),
        tag("div.play", tag("div.scroll", picture), tag("ol", *_lines(game, steps), start="0")),
    )


def _marks(game: Game, steps: Sequence[Sequence[Move]]) -> Marks:
    numbered = [(number, move) for number, moves in enumerate(steps, 1) for move in moves]
    revealed = {name: number for number, move in numbered for name in move.revealed}
    queried = {move.element: number for number, move in numbered}
    return Marks(game.values, revealed, queried, frozenset(game.solution or ()), end=len(steps) + 1)


def _lines(game: Game, steps: Sequence[Sequence[Move]]) -> Iterator[Element]:
    yield tag("li", "Nothing is queried yet.")
    paid = Fraction(0)
    for moves in steps:
        paid += sum(move.cost for move in moves)
        if len(moves) > 1:
            yield tag("li", f"{len(moves):,} more queries. ", tag("small", f"Paid {decimal(paid)}."))
        else:
            answers = _some([f"{shorten(name)} = {decimal(value)}" for name, value in moves[0].revealed.items()])
            query = tag("b", shorten(moves[0].element))
            yield tag("li", "Query ", query, f": {answers or 'nothing new'}. ", tag("small", f"Paid {decimal(paid)}."))
    assert game.optimum is not None and game.ratio is not None
    best = _some([shorten(name) for name in game.optimum.queries]) or "nothing"
    ending = f"Solved at cost {decimal(game.cost)}. OPT queries {best} and pays {decimal(game.optimum.cost)}. "
    yield tag("li", ending, tag("b", f"Ratio {fraction(game.ratio, 5)}."))


def _some(words: Sequence[str], most: int = 8) -> str:
    return ", ".join(words[:most]) + (f" and {len(words) - most:,} more" if len(words) > most else "")
