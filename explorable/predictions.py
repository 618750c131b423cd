"""The scenario in which every prediction holds."""

from dataclasses import replace
from fractions import Fraction

from explorable.board import Board, Scenario
from explorable.errors import InputError
from explorable.numbers import Value
from explorable.scope import Scope, scope_of


def has_predictions(board: Board) -> bool:
    return any(each.prediction is not None for each in board.ranged)


def predicted(board: Board) -> dict[str, Value]:
    """The predicted value of each unknown. It is an InputError if the board has no predictions."""
    if not has_predictions(board):
        hint = "positions cannot have any" if board.game.planar else f"give each {board.ranged[0].kind} a 'prediction'"
        raise InputError(f"the board has no predictions, so an algorithm has no consistency on it; {hint}")
    return {each.name: each.prediction for each in board.ranged if each.prediction is not None and not each.known}


def listing_the_prediction(board: Board) -> Board:
    """The board with the predicted scenario among its scenarios, if it lists any."""
    values = predicted(board)
    if not board.scenarios or any(board.values(each) == values for each in board.scenarios):
        return board
    name, taken = "predicted", {each.name for each in board.scenarios}
    while name in taken:
        name += "'"
    chance = None if board.scenarios[0].probability is None else Fraction(0)
    return replace(board, problem=type(board.game), scenarios=(*board.scenarios, Scenario(name, values, chance)))  # type: ignore[arg-type]


def scope_with_the_prediction(board: Board, grid: int | None = None) -> Scope:
    """The board's scope, with each predicted value added to a grid or standing for its outcome class."""
    scope, choices = scope_of(listing_the_prediction(board), grid), {}
    for name, value in predicted(board).items() if scope.choices else ():
        own = list(scope.choices[name])
        if scope.kind == "all-weights":
            own[scope.classes[name].index(value) if name in scope.classes else 0] = value  # type: ignore[arg-type]
        choices[name] = tuple(sorted({*own, value}))
    return replace(scope, choices=choices)
