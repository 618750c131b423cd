"""What an adversary forces, the best algorithm against it, and the certificate."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

from adversary.cases.interview import Broken, Interview, Line
from adversary.cases.tree import CaseNode, CaseTree, Finish
from adversary.cases.wording import analysis_blocks
from adversary.games.game import Game
from adversary.opponents.catalogue import AdversarySpec
from algorithms import Coin, Strategy, View
from explorable import Board, InputError, to_dict
from explorable.display import Block, Printed, with_values
from explorable.formats.reading import BoardSpec, as_board
from explorable.labels import Evidence, Judgement
from explorable.numbers import Value, jsonable, text
from explorable.progress import watched


@dataclass(frozen=True, repr=False, eq=False)
class CaseAnalysis(Printed):
    """How the best deterministic algorithm fares against one adversary on one board.

    Args:
        board: The board.
        adversary: The adversary's name.
        forces: The least ratio of any algorithm, in expectation over the adversary's coin. It is None after a forfeit.
        forfeit: A line of play in which the adversary breaks a rule, if there is one.
        draws: Whether the adversary uses its coin.
        rests_on: What was taken on trust, such as the rule of a user's problem.
    """

    board: Board
    adversary: str
    forces: Fraction | None
    forfeit: Game | None = None
    draws: bool = False
    rests_on: tuple[str, ...] = ()
    _root: CaseNode | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        if self.forces is None:
            return f"{self.adversary} forces nothing: {self.forfeit and self.forfeit.forfeit}"
        return f"{self.adversary} forces {text(self.forces)}{' in expectation' * self.draws}, {self.evidence}"

    @cached_property
    def _best(self) -> list[tuple[Fraction, Line, Finish]]:
        def walk(case: CaseNode, chance: Fraction, line: Line) -> Iterator[tuple[Fraction, Line, Finish]]:
            yield from ((chance * p, line, finish) for p, finish in case.finishes)
            for p, move, below in case.outcomes.get(case.best or "", ()):
                yield from walk(below, chance * p, (*line, move))

        return list(walk(self._root, Fraction(1), ())) if self._root else []

    @property
    def lines(self) -> tuple[tuple[Fraction, Game], ...]:
        """The games of the best algorithm, each with its chance. Against an adversary without a coin there is one."""
        return tuple((chance, replace(finish.game, moves=line)) for chance, line, finish in self._best)

    @property
    def evidence(self) -> Evidence:
        """What ``forces`` is worth as a statement about this adversary. For the board it is always a lower bound.

        It is not exact where values were left open, and others might have given a smaller OPT.
        """
        exact = all(finish.least for _, _, finish in self._best)
        return Evidence("all-weights", "exhaustive" if exact else "witness", rests_on=self.rests_on)

    def judge(self, claimed: Any) -> Judgement:
        """Whether this adversary forces the claimed ratio. If it does not, another one may."""
        if self.forces is None:
            return "refuted"
        return self.evidence.judge(claimed, self.forces, self.forces if self.evidence.exact else None)

    @cached_property
    def oblivious(self) -> bool:
        """Whether the final scenario has one distribution against all algorithms.

        Then by Yao's principle the bound holds for randomized algorithms against an oblivious adversary, too.
        """

        @cache
        def scenarios(case: CaseNode) -> dict[tuple[Value, ...], Fraction] | None:
            found: list[dict[tuple[Value, ...], Fraction]] = [defaultdict(Fraction) for _ in case.outcomes or [0]]
            for chance, finish in case.finishes:
                found[0][tuple(finish.game.values.values())] += chance
            for chances, outcomes in zip(found, case.outcomes.values(), strict=False):
                for chance, _, below in outcomes:
                    if (after := scenarios(below)) is None:
                        return None
                    for scenario, p in after.items():
                        chances[scenario] += chance * p
                if chances != found[0]:
                    return None
            return found[0]

        return self._root is not None and scenarios(self._root) is not None

    def _tree(self) -> CaseNode:
        if self._root is None:
            raise InputError(str(self))
        return self._root

    @property
    def strategy(self) -> Strategy:
        """The best algorithm. After an answer that this adversary never gives, it queries the rest in board order."""
        root = self._tree()

        def play(view: View, coin: Coin) -> Iterator[str]:
            """The best response to a case analysis."""
            case: CaseNode | None = root
            while case and case.best:
                yield case.best
                fitting = (
                    each for each in case.outcomes[case.best] if each.move.revealed.items() <= view.revealed.items()
                )
                case = next((each.case for each in fitting), None)
            while not view.solved:
                yield view.open[0]

        return Strategy(play, name=f"best-against-{self.adversary}", randomized=False)

    def certificate(self) -> dict[str, Any]:
        """The adversary's answer in each case, as JSON data from which ``lp.check`` derives the bound anew."""
        number, cases, endings = {self._tree(): 0}, [self._tree()], dict[tuple[Value, ...], tuple[int, Game]]()

        def numbered(case: CaseNode) -> int:
            if case not in number:
                number[case] = len(cases)
                cases.append(case)
            return number[case]

        def entry(case: CaseNode) -> dict[str, Any]:
            if case.finishes:
                games = ((chance, finish.game) for chance, finish in case.finishes)
                ends = ((p, endings.setdefault(tuple(g.values.values()), (len(endings), g))[0]) for p, g in games)
                return {"ends": [{"chance": text(chance), "scenario": index} for chance, index in ends]}
            return {
                "queries": {
                    element: [
                        {"chance": text(chance), "values": _values(move.revealed), "next": numbered(below)}
                        for chance, move, below in outcomes
                    ]
                    for element, outcomes in case.outcomes.items()
                }
            }

        entries = [entry(case) for case in cases]  # the list grows while it is read
        return {
            "kind": "case-analysis",
            "format": 1,
            "board": to_dict(self.board),
            "bound": text(self._tree().value),
            "oblivious": self.oblivious,
            "cases": entries,
            "scenarios": [
                {"values": _values(game.values), "opt": list(game.optimum.queries if game.optimum else ())}
                for _, game in endings.values()
            ],
        }

    def blocks(self) -> Iterator[Block]:
        return analysis_blocks(self)

    def records(self) -> list[dict[str, Any]]:
        """A dict for each of the ``lines``, as ``pandas.DataFrame`` takes them."""
        return [
            with_values(
                {"probability": p, "queries": g.queries, "cost": g.cost, "opt": g.opt, "ratio": g.ratio}, g.values
            )
            for p, g in self.lines
        ]


def _values(values: Any) -> dict[str, object]:
    return {name: jsonable(value) for name, value in values.items()}


@watched()
def analyse(
    board: BoardSpec,
    adversary: AdversarySpec,
    *,
    merge_orders: bool = False,
    grid: int | None = None,
    time_limit: float | None = None,
) -> CaseAnalysis:
    """Try every order of queries against an adversary, and so find the ratio that it really forces.

    Args:
        board: A board of any problem, or its path. Its scenarios matter only if the adversary uses them.
        adversary: A built-in name, ``FILE.py:NAME``, an ``Adversary``, or a function ``(view, unknown, coin)``.
        merge_orders: Declares that the order of earlier queries never matters to the adversary. That reaches larger
            boards. It is tested on random lines, and the result says that it rests on it.
        grid: For an adversary that solves the board.
        time_limit: The seconds that the adversary may take for one answer.

    Example:
        >>> print(adversary.analyse("examples/cycle-3.json", "minimax").forces)
        3/2
    """
    board = as_board(board)
    interview = Interview(board, adversary, grid, time_limit)
    name, rests_on = interview.adversary.name, board.game.rests_on[:1]
    try:
        with interview.running():
            tree = CaseTree(interview, merge_orders)
    except Broken as broken:
        return CaseAnalysis(board, name, None, broken.game, rests_on=rests_on)
    rests_on += (f"the declaration that the order of queries never matters to {name}",) * tree.trusts_the_order
    return CaseAnalysis(board, name, tree.root.value, None, tree.draws, rests_on, tree.root)
