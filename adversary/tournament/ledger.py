"""Writing a tournament's folder, in an order that leaves it whole wherever a kill falls."""

from collections.abc import Sequence

from adversary.executors import Journal
from adversary.results.folder import board_path, game_path, read_game, rows_of, worst_rows
from adversary.results.ranking import rank
from adversary.results.row import COLUMNS, against, csv_text, decimal
from adversary.tournament.entries import BoardEntry, unpack_board
from adversary.tournament.pairing import Outcome
from explorable.atomic import OutputFolder, write_atomically, writing
from explorable.errors import InputError


class Ledger:
    def __init__(self, folder: OutputFolder, journal: Journal, boards: Sequence[BoardEntry]) -> None:
        self._journal, self._output, self._folder = journal, folder, folder.path
        self._boards = {board.name: board for board in boards}
        self.rows = rows_of(journal.path, journal.records)
        self._worst = worst_rows(self.rows)
        for name in ("boards", "games"):
            with writing(path := folder.claim(name)):
                path.mkdir(exist_ok=True)
        for number, board in enumerate(boards):
            write_atomically(board_path(self._folder, number), board.text())
        self._results = folder.claim("results.csv")
        write_atomically(self._results, self._results_text())

    def settled(self, number: int) -> bool:
        """Whether a row is there and would come out the same again. A crash or an error may be the machine's fault."""
        if (row := self.rows.get(number)) is None or row.status in ("crash", "error"):
            return False
        if row.status == "timeout":
            return self._boards[row.board].move_seconds <= float(
                self._journal.records[str(number)].get("time_limit", 0)
            )
        try:
            if number in self._worst:
                read_game(game_path(self._folder, number), row, unpack_board(self._boards[row.board]))
        except InputError:
            return False
        return True

    def add(self, number: int, outcome: Outcome) -> None:
        row, again = outcome.row, number in self.rows
        self._worst = worst_rows({**self._worst, number: row})
        if number in self._worst and outcome.worst_game:
            write_atomically(game_path(self._folder, number), outcome.worst_game)
        limit = {"time_limit": str(self._boards[row.board].move_seconds)} if row.status == "timeout" else {}
        self._journal.add(str(number), {"row": row.record(), "seconds": outcome.seconds, **limit})
        self.rows[number] = row
        if again:
            write_atomically(self._results, self._results_text())
            return
        with writing(self._results), self._results.open("ab") as file:
            file.write(csv_text([row.cells()]).encode())

    def finish(self) -> None:
        self._output.write("results.csv", self._results_text())
        self._output.write("ranking.csv", self._ranking_text())
        write_atomically(self._output.claim("timings.csv"), self._timings_text())
        for number in self.rows.keys() - self._worst.keys():
            with writing(path := game_path(self._folder, number)):
                path.unlink(missing_ok=True)

    def _results_text(self) -> str:
        return csv_text([COLUMNS, *(row.cells() for _, row in sorted(self.rows.items()))])

    def _timings_text(self) -> str:
        lines = (
            (row.board, row.algorithm, row.adversary, decimal(self._journal.records[str(number)]["seconds"], 3))
            for number, row in sorted(self.rows.items())
            if row.status != "skipped"
        )
        return csv_text([("board", "algorithm", "adversary", "seconds"), *lines])

    def _ranking_text(self) -> str:
        counts = ("problem", "rank", "algorithm", "wins", "ties", "losses", "boards", "failures")
        lines = (
            (
                against(each.adaptive),
                *(getattr(each, column) for column in counts),
                each.method,
                *map(decimal, (each.mean, each.low, each.high, each.worst)),
                each.worst_case,
            )
            for each in rank(row for _, row in sorted(self.rows.items()))
        )
        return csv_text([("against", *counts, "method", "mean", "low", "high", "worst", "worst_case"), *lines])
