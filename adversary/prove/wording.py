"""The words of an argument: its scenarios with their needs, and the two case analyses."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import count

from adversary.export.tabular import TextTable
from adversary.prove.argument import Argument
from adversary.prove.cases import CaseLine, ProofCase, Sequel
from adversary.prove.document import Block, Passage
from adversary.prove.needs import Studied
from adversary.prove.odds import weights_of
from adversary.prove.pool import key_of
from adversary.prove.situations import Situation
from explorable.numbers import Value
from explorable.phrases import MARKS, formula, legible, listed, named, numeral, set_of

_COLUMNS = 9
"""More values than this that vary are told as changes to the usual ones."""


class Wording:
    def __init__(self, argument: Argument, stated: Fraction) -> None:
        """``stated`` is the randomized bound of the theorem."""
        self._stated = stated
        self._argument, self._elements = argument, argument.answers[0].elements
        self._board = board = self._elements.board
        self._weights, self._scale = weights_of(argument.odds)
        given = {key_of(board.values(each)): each.name for each in reversed(board.scenarios)}
        taken = {*board.nodes, *board.game.carriers, *given.values()}
        fresh = (name for i in count(1) if (name := f"S{i}") not in taken)
        self._names = {each: named(given.get(key_of(each.values)) or next(fresh)) for each in argument.scenarios}

    def blocks(self) -> Iterator[Block]:
        yield from self._scenarios()
        yield self._conventions()
        yield from self._randomized()
        yield from self._deterministic()

    def _set(self, mask: int) -> str:
        return set_of(self._elements.named(mask))

    def _each(self, mask: int, last: str = "and") -> str:
        return listed(map(named, self._elements.named(mask)), last)

    def _cost(self, cost: int) -> str:
        return numeral(self._elements.amount(cost))

    def _scenarios(self) -> Iterator[Block]:
        scenarios, odds = self._argument.scenarios, self._argument.odds
        uses = {name: Counter(each.values[name] for each in scenarios) for name in self._board.game.unknowns}
        usual = {name: counts.most_common(1)[0][0] for name, counts in uses.items()}
        varying = [name for name, counts in uses.items() if len(counts) > 1]
        wide = len(varying) > _COLUMNS

        def told(values: Iterable[tuple[str, Value]]) -> str:
            groups: dict[Value, list[str]] = {}
            for name, value in values:
                groups.setdefault(value, []).append(named(name))
            return "; ".join(formula(f"{' = '.join(names)} = {numeral(v)}") for v, names in groups.items())

        def values(each: Studied) -> list[str]:
            if wide:
                return [
                    told((name, each.values[name]) for name in varying if each.values[name] != usual[name]) or "none"
                ]
            return [formula(numeral(each.values[name])) for name in varying]

        fixed = told((name, value) for name, value in usual.items() if wide or name not in varying)
        yield Passage(
            "Scenarios.",
            "A scenario needs a set if the board is unsolved without it: with all else queried. Any algorithm meets "
            "each need by a query. A cheapest set that does so solves each scenario below, so its cost is OPT."
            + f" {'Except for the changes in the table' if wide else 'In each scenario'}, {fixed}."
            * bool(fixed),
        )
        header = ["Scenario", *(["Changes"] if wide else map(named, varying)), "Needs", "OPT", "Probability", "Share"]
        rows = [
            [
                *(self._names[each], *values(each), ", ".join(map(self._set, each.needs)), self._cost(each.opt)),
                *(str(Fraction(odds.get(each, 0), sum(odds.values()))), str(self._weights.get(each, 0))),
            ]
            for each in scenarios
        ]
        yield TextTable("", header, rows, left=len(header) - 3)
        yield Passage("", "", [self._reasons(each) for each in scenarios])

    def _reasons(self, scenario: Studied) -> str:
        game = self._board.game

        def why(queried: int) -> str:
            revealed = game.seen(self._elements.named(queried), scenario.values)
            if reason := game.explain(revealed):
                return legible(str(reason), MARKS)
            solution = game.solution(revealed)
            return "the rule gives no solution" if solution is None else f"the rule gives {set_of(solution)}"

        needs = (f" Without {self._each(need)}, {why(self._elements.all & ~need)}." for need in scenario.needs)
        solving = f"{self._names[scenario]} is solved by {self._set(scenario.cheapest)}: {why(scenario.cheapest)}."
        return solving + "".join(needs)

    def _conventions(self) -> Passage:
        cases = [*self._argument.loss_cases, *self._argument.adversary_cases]
        lines = [line for case in cases for line in case.lines]
        blind = any(case.situation.blind for case in cases)
        rules = {
            "A case lists what is queried and the scenarios that fit the answers. A query that tells no two of them "
            "apart can wait until the end, so the cases go through the next query that does.": True,
            "One must come, as some unmet need consists of such queries.": not blind,
            "An algorithm that makes none ends blindly, which is listed where it can meet all needs.": blind,
            "An element that each of these scenarios needs is forced, and may as well come next.": any(
                case.situation.forced for case in cases
            ),
            "An element is outdone by one that costs no more, meets the same unmet needs and tells the same scenarios "
            "apart, or more; the algorithm may as well query that one.": any(map(_outdone, cases)),
            "A symmetry renames elements and scenarios, and keeps costs, unmet needs, what each query tells apart, "
            "and the shares, or for the adversary OPT and the cost so far.": any(
                line.symmetric or any(s.situation != s.case.situation for s in line.sequels) for line in lines
            ),
        }
        return Passage("Cases.", " ".join(rule for rule, used in rules.items() if used))

    def _randomized(self) -> Iterator[Block]:
        argument, scale = self._argument, self._scale
        more = f" ≥ {self._stated}" * (self._stated != argument.randomized)
        total = self._cost(argument.loss)
        yield Passage(
            "Randomized algorithms.",
            "Draw a scenario with the table's probabilities. By Yao's principle it is enough to bound a deterministic "
            "algorithm's expected ratio. In a scenario, a query wastes the amount by which it raises the least total "
            "cost of meeting all needs, so the algorithm pays at least OPT and its waste. "
            f"A scenario's share is {scale} times its probability over its OPT, and the loss is the sum of share times "
            f"waste over the scenarios. Case 1 shows a loss of at least {total}, so the expected ratio is at least "
            + formula(f"1 + {f'({total})' if '/' in total else total}/{scale} = {argument.randomized}{more}")
            + ".",
        )
        for case in argument.loss_cases:
            lines = [self._loss_line(case, line) for line in case.lines]
            yield self._case(
                f"Case {case.number}", case, f" The loss from here is at least {self._cost(case.loss)}.", lines
            )

    def _loss_line(self, case: ProofCase, line: CaseLine) -> str:
        wasting: dict[int, list[Studied]] = {}
        for each in case.situation.possible:
            if waste := each.loss(case.situation.queried, line.move):
                wasting.setdefault(waste, []).append(each)
        wastes = [f"{self._cost(waste)} in {self._some(some, case.situation)}" for waste, some in wasting.items()]
        terms = [f"{sum(map(self._weights.__getitem__, some))}·{self._cost(waste)}" for waste, some in wasting.items()]
        terms += [self._cost(sequel.case.loss) for sequel in line.sequels]
        total = sum(self._weights[s] * waste for waste, some in wasting.items() for s in some)
        total += sum(sequel.case.loss for sequel in line.sequels)
        leads = [f"{self._some(s.situation.possible)} lead to {self._sequel(s, 'case ')}" for s in line.sequels]
        sum_ = " + ".join(terms) + f" = {self._cost(total)}" * (terms != [self._cost(total)])
        return (
            f"{self._query(case, line)} wastes {'; '.join([', '.join(wastes) or 'nothing', *leads])}: {formula(sum_)}."
        )

    def _deterministic(self) -> Iterator[Block]:
        bound = formula(str(self._argument.deterministic))
        yield Passage(
            "Deterministic algorithms.",
            "The adversary answers as follows, starting with case D1. Once it settles on a scenario, the algorithm "
            f"must still meet its needs. Each case ends at a ratio of at least {bound}.",
        )
        for case in self._argument.adversary_cases:
            yield self._case(f"Case D{case.number}", case, "", [self._answer(case, line) for line in case.lines])

    def _answer(self, case: ProofCase, line: CaseLine) -> str:
        if line.ending is None:
            (sequel,) = line.sequels
            some = self._some(sequel.situation.possible)
            return f"{self._query(case, line)} is answered as in {some}: {self._sequel(sequel, 'case D')}."
        queried, scenario = case.situation.queried | line.move, line.ending
        paid, rest = self._elements.cost(queried), scenario.rest(queried)
        cost = self._cost(paid) + f" + {self._cost(rest)} = {self._cost(paid + rest)}" * bool(rest)
        return (
            f"{self._query(case, line)} settles {self._names[scenario]}: "
            f"the cost is at least {formula(cost)}, and OPT is {self._cost(scenario.opt)}."
        )

    def _case(self, title: str, case: ProofCase, bound: str, lines: list[str]) -> Passage:
        situation = case.situation
        queried = self._each(situation.queried) if situation.queried else "nothing"
        head = f"({queried} queried; {self._some(situation.possible)} possible).{bound}"
        for e, better in _outdone(case).items():
            head += f" {self._each(1 << e)} is outdone by {self._each(1 << better)}."
        return Passage(title, f"{head} {lines[0]}") if len(lines) == 1 else Passage(title, head, lines)

    def _query(self, case: ProofCase, line: CaseLine) -> str:
        if line.move == case.situation.blind:
            cost = self._cost(self._elements.cost(line.move))
            return f"Ending blindly, at a cost of at least {cost} as for {self._set(line.move)},"
        alike = f" (or symmetrically {self._each(sum(line.symmetric), 'or')})" if line.symmetric else ""
        return f"{'The forced query' if case.situation.forced else 'A query'} of {self._each(line.move)}{alike}"

    def _sequel(self, sequel: Sequel, kind: str) -> str:
        words = f"{kind}{sequel.case.number}"
        if sequel.situation == sequel.case.situation:
            return words
        names = self._elements.names
        changes = ", ".join(f"{named(names[new])} for {named(names[old])}" for old, new in sequel.renaming.items())
        return f"{words}, by symmetry" + f" (with {changes})" * bool(changes)

    def _some(self, scenarios: Sequence[Studied], within: Situation | None = None) -> str:
        if within and len(scenarios) > 4 and len(others := [s for s in within.possible if s not in scenarios]) == 1:
            return f"all but {self._names[others[0]]}"
        return formula(", ".join(self._names[each] for each in scenarios))


def _outdone(case: ProofCase) -> dict[int, int]:
    return {} if case.situation.forced else case.situation.outdone
