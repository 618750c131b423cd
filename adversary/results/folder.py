"""A tournament's folder.

journal.jsonl is the record: the job, and then each finished row under its number. boards/ has a copy of each board,
and games/ each algorithm's worst games, under the number of their row. All else in the folder is derived from these.
"""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from adversary.executors import read_journal
from adversary.games.game import Game, Move
from adversary.results.ranking import Standing, rank
from adversary.results.row import COLUMNS, Row
from adversary.results.wording import as_html, as_text
from explorable import Board, load
from explorable.errors import InputError, suggest
from explorable.numbers import Value, jsonable, sort_key
from explorable.problems.base import Optimum

JOURNAL = "journal.jsonl"
NAMES = ("results.csv", "ranking.csv", "timings.csv", "report.html", "boards", "games")
"""What a tournament writes beside its journal."""


@dataclass(frozen=True)
class WorstGame:
    """The game with an algorithm's largest ratio against one kind of adversary, with its row and its board.

    Args:
        row: The row that it is from.
        board: Its board.
        game: The game.
    """

    row: Row
    board: Board
    game: Game


@dataclass(frozen=True, repr=False)
class Results:
    """What a tournament's folder holds. The rows are ordered by board, algorithm and adversary, as these are listed.

    Args:
        folder: The folder.
        seed, samples: As they were given to ``run_tournament``.
        boards, algorithms, adversaries: Their names.
        rows: The finished rows.
        planned: How many rows the finished tournament has. None means one for each board, algorithm and adversary.
    """

    folder: Path
    seed: int
    samples: int
    boards: tuple[str, ...]
    algorithms: tuple[str, ...]
    adversaries: tuple[str, ...]
    rows: tuple[Row, ...]
    planned: int | None = None

    def __repr__(self) -> str:
        return f"<Results in {str(self.folder)!r}: {len(self.rows)} of {self._size} rows>"

    def __str__(self) -> str:
        return self._caveat + as_text(self.ranking, self.rows)

    def _repr_html_(self) -> str:
        return self._caveat + as_html(self.ranking, self.rows)

    @property
    def _caveat(self) -> str:
        return "" if self.complete else f"Unfinished: these are {len(self.rows)} of {self._size} rows.\n"

    def records(self) -> list[dict[str, Any]]:
        """A dict for each row, with the columns of results.csv, as ``pandas.DataFrame`` takes them.

        ``ratio``, ``worst`` and ``guarantee`` are Fractions, and ``decimal``, ``low`` and ``high`` floats.
        """
        records = []
        for row in self.rows:
            numbers = {"decimal": row.ratio, "low": row.low, "high": row.high}
            floats = {key: None if value is None else sort_key(value)[0] for key, value in numbers.items()}
            records.append(dict(zip(COLUMNS, row.cells(), strict=True)) | floats | {"ratio": row.ratio})
        return records

    @property
    def complete(self) -> bool:
        return len(self.rows) == self._size

    @cached_property
    def ranking(self) -> tuple[Standing, ...]:
        return rank(self.rows)

    def board(self, name: str) -> Board:
        """The folder's copy of a board. A user's own problem must be loaded first, as for any board file."""
        if name not in self.boards:
            raise InputError(f"board {name!r} is not in this tournament; {suggest(name, self.boards)}")
        return load(board_path(self.folder, self.boards.index(name)))

    def worst_games(self) -> tuple[WorstGame, ...]:
        """For each algorithm its worst game against an oblivious adversary, and against an adaptive one."""
        chosen = worst_rows({self._number(row): row for row in self.rows})
        boards = {name: self.board(name) for name in {row.board for row in chosen.values()}}
        games = [
            WorstGame(row, boards[row.board], read_game(game_path(self.folder, number), row, boards[row.board]))
            for number, row in chosen.items()
        ]
        return tuple(sorted(games, key=lambda each: (self.algorithms.index(each.row.algorithm), each.row.adaptive)))

    @property
    def _size(self) -> int:
        return self.planned or len(self.boards) * len(self.algorithms) * len(self.adversaries)

    def _number(self, row: Row) -> int:
        place = self.boards.index(row.board) * len(self.algorithms) + self.algorithms.index(row.algorithm)
        return place * len(self.adversaries) + self.adversaries.index(row.adversary)


def read_results(folder: str | os.PathLike[str]) -> Results:
    """The results of a tournament, or its rows so far.

    Args:
        folder: The tournament's folder.

    Example:
        >>> played = adversary.run_tournament("examples/cycle-3.json", "u-red", "random", out="cup", workers=1)
        >>> adversary.read_results("cup").algorithms
        ('u-red',)
    """
    path = Path(folder, JOURNAL)
    job, records = read_journal(path, "tournament")
    try:
        rows = tuple(row for _, row in sorted(rows_of(path, records).items()))
        names = [tuple(job[key]) for key in ("board", "algorithm", "adversary")]
        return Results(Path(folder), job["seed"], job["samples"], names[0], names[1], names[2], rows, job.get("rows"))
    except (KeyError, TypeError):
        raise InputError(f"{path}: line 1 is damaged") from None


def rows_of(path: Path, records: Mapping[str, Any]) -> dict[int, Row]:
    try:
        return {int(key): Row.from_record(record["row"]) for key, record in records.items()}
    except (KeyError, TypeError, ValueError, ZeroDivisionError):
        raise InputError(f"{path}: a row is damaged") from None


def worst_rows(rows: Mapping[int, Row]) -> dict[int, Row]:
    """The rows with each algorithm's worst games: the first one, where several are as bad."""
    ordered = sorted((row.worst, -number) for number, row in rows.items() if row.worst is not None)
    last = {(rows[-minus].algorithm, rows[-minus].adaptive): -minus for _, minus in ordered}
    return {number: rows[number] for number in last.values()}


def board_path(folder: Path, number: int) -> Path:
    return folder / "boards" / f"{number}.json"


def game_path(folder: Path, number: int) -> Path:
    return folder / "games" / f"{number}.json"


def game_text(board: Board, game: Game) -> str:
    """A finished game as JSON. Values that are the board's true values are left out."""
    assert game.optimum is not None
    unknowns = board.game.unknowns
    values = {name: jsonable(value) for name, value in game.values.items() if value != unknowns[name].true_value}
    optimum = {"cost": str(game.optimum.cost), "queries": game.optimum.queries, "method": game.optimum.method}
    return json.dumps({"queries": game.queries, "values": values, "optimum": optimum, "solution": game.solution})


def read_game(path: Path, row: Row, board: Board) -> Game:
    """The worst game of a row. A file that holds anything else raises InputError."""
    try:
        data = json.loads(path.read_bytes())
        values = board.values({name: _value(raw) for name, raw in data["values"].items()})
        moves, hidden = [], dict(values)
        for element in data["queries"]:
            shown = {name: hidden.pop(name) for name in board.game.reveals(element) if name in hidden}
            moves.append(Move(element, board.game.costs[element], shown))
        best = data["optimum"]
        optimum = Optimum(Fraction(best["cost"]), tuple(best["queries"]), best["method"])
        game = Game(row.algorithm, row.adversary, row.adaptive, tuple(moves), values, optimum, tuple(data["solution"]))
        names = (*optimum.queries, *(game.solution or ()))
        if game.ratio == row.worst and all(isinstance(name, str) for name in names):
            return game
    except (OSError, ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        pass
    raise InputError(f"{path}: is missing or damaged; run the tournament again to have its row played")


def _value(raw: str | list[str]) -> Value:
    return Fraction(raw) if isinstance(raw, str) else (Fraction(raw[0]), Fraction(raw[1]))
