"""Running the clauses on a problem's boards."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random
from typing import Any, Literal

from adversary.contract.clauses import CLAUSES, Breach, NotOffered
from explorable import Board, ExplorableError, InputError, LimitError, Problem, generate, to_dict
from explorable.display import Block, Printed, ShownTable
from explorable.formats.reading import BoardSpec, as_board
from explorable.problems import find_problem
from explorable.progress import watched
from explorable.ranges import Ranged

_TOP = 4


@dataclass(frozen=True)
class ClauseResult:
    """How one clause fared. ``boards`` counts those on which it was tested, and ``board`` is one on which it failed."""

    clause: str
    statement: str
    status: Literal["held", "failed", "not tested"]
    boards: int
    detail: str = ""
    board: Board | None = None


@dataclass(frozen=True, repr=False)
class ContractReport(Printed):
    """What ``check_problem`` found. It is true if no clause failed, which is a test on samples and no proof.

    Args:
        problem: The problem's name.
        findings: How each clause fared.
    """

    problem: str
    findings: tuple[ClauseResult, ...]

    def __bool__(self) -> bool:
        return all(each.status != "failed" for each in self.findings)

    def blocks(self) -> Iterator[Block]:
        rows, lines = [], []
        for each in self.findings:
            status = f"held on {each.boards} board{'s' * (each.boards != 1)}" if each.status == "held" else each.status
            rows.append((each.clause, status, each.statement + f" ({each.detail})" * bool(each.detail)))
            lines.append(f"{each.clause:<11} {status:<17} {each.statement}")
            if each.detail:
                lines.append(f"{'':<29} ({each.detail})")
        yield ShownTable(("clause", "status", "statement"), rows, "\n".join(lines))
        verdict = "no clause failed; this is a test on sampled states, not a proof" if self else "a clause failed"
        yield f"{self.problem}: {verdict}"
        if failed := next((each.board for each in self.findings if each.board), None):
            yield f"the first board on which one failed: {json.dumps(to_dict(failed), ensure_ascii=False)}"

    def records(self) -> list[dict[str, Any]]:
        """A dict for each clause, as ``pandas.DataFrame`` takes them."""
        return [dict(vars(each)) for each in self.findings]


@watched()
def check_problem(
    problem: str | type[Problem],
    boards: BoardSpec | Iterable[BoardSpec] = (),
    *,
    count: int = 8,
    seed: int = 0,
) -> ContractReport:
    """Test that a problem keeps the protocol, and works in the solver, the checker, the referee and the figures.

    Args:
        problem: A problem, its name, or ``FILE.py:NAME``.
        boards: Small boards of that problem, or their paths. Without any, random ones are made.
        count: How many random boards to make.
        seed: The same seed gives the same boards.

    Example:
        >>> bool(adversary.check_problem("sorting", ["examples/sorting.json"]))
        True
    """
    rules = find_problem(problem)
    if count < 1:
        raise InputError(f"count: must be at least 1, found {count}")
    several = isinstance(boards, Iterable) and not isinstance(boards, str)
    given = [as_board(board) for board in (boards if several else [boards])]  # type: ignore[union-attr, arg-type, list-item]
    if other := next((board for board in given if board.problem != rules.name), None):
        raise InputError(f"a board is for {other.problem}, but the problem to test is {rules.name}")
    tried = given or list(_random_boards(rules, count, Random(seed)))
    return ContractReport(rules.name, tuple(_try(clause, tried) for clause in CLAUSES))


def _try(clause: Callable[[Board], None], boards: list[Board]) -> ClauseResult:
    name, statement, tested, why_not = clause.__name__, clause.__doc__ or "", 0, ""
    for board in boards:
        try:
            clause(board)
            tested += 1
        except NotOffered:
            why_not = "the problem has no such method, and needs none"
        except LimitError as error:
            why_not = f"the boards are too large: {error}"
        except (Breach, ExplorableError) as error:
            return ClauseResult(name, statement, "failed", tested + 1, str(error), board)
    return (
        ClauseResult(name, statement, "held", tested)
        if tested
        else ClauseResult(name, statement, "not tested", 0, why_not)
    )


def _random_boards(rules: type[Problem], count: int, rng: Random) -> Iterator[Board]:
    """Small whole limits make ties, where rules tend to go wrong. Each second board has closed and finite sets."""

    def redrawn(each: Ranged, open_only: bool) -> Ranged:
        lower, upper = map(Fraction, sorted(rng.sample(range(_TOP + 1), 2)))
        kinds: list[dict[str, Any]] = [{}, {"closed": True}, {"closed": "upper"}, {"among": (lower, upper)}]
        kind = {} if open_only else rng.choice(kinds)
        return replace(each, lower=lower, upper=upper, weight=None, **kind)  # type: ignore[type-var]

    for index in range(count):
        size = {"vertices": rng.randint(3, 4)} if rules.layout == "graph" else {"items": rng.randint(3, 4)}
        board = generate(problem=rules, seed=rng.randrange(2**32), max_cost=3, **size)  # type: ignore[arg-type]
        if not rules.planar:
            ranged = tuple(redrawn(each, index % 2 == 0) for each in board.ranged)
            board = replace(board, **{"items" if board.items else "edges": ranged})  # type: ignore[arg-type]
        yield board
