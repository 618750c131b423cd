"""The case analyses that are printed. Symmetric cases are merged, and no more is shown than the bound needs."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field

from adversary.prove.induction import Forcing, LeastLoss
from adversary.prove.needs import Studied
from adversary.prove.situations import Situation


@dataclass(eq=False)
class ProofCase:
    situation: Situation
    loss: int = 0
    """In the randomized analysis, the weighted loss that is shown from here on."""
    number: int = 0
    lines: list["CaseLine"] = field(default_factory=list)


@dataclass(frozen=True)
class Sequel:
    """A situation, the case that treats it, and the element that takes the place of each of that case's."""

    situation: Situation
    case: ProofCase
    renaming: dict[int, int]


@dataclass(frozen=True)
class CaseLine:
    move: int
    symmetric: list[int]
    """Other moves, for which the same holds."""
    sequels: list[Sequel]
    ending: Studied | None = None


class _Cases:
    def __init__(self, induction: LeastLoss[int] | Forcing, first: Situation, loss: int = 0) -> None:
        self._induction = induction
        self._waiting: dict[Hashable, ProofCase] = {}
        self.sequel(first, loss)

    def sequel(self, situation: Situation, loss: int = 0) -> Sequel:
        key, order = self._induction.shape(situation)
        case = self._waiting.setdefault(key, ProofCase(situation))
        case.loss = max(case.loss, loss)
        pairs = zip(self._induction.shape(case.situation)[1], order, strict=True)
        return Sequel(situation, case, {old: new for old, new in sorted(pairs) if old != new})

    def filled(self, line: Callable[[ProofCase, int, list[int]], CaseLine]) -> list[ProofCase]:
        """A case has fewer elements left than each that leads to it, so all of those come before it."""
        cases: list[ProofCase] = []
        while self._waiting:
            case = self._waiting.pop(max(self._waiting, key=lambda key: len(self._waiting[key].situation.blocks)))
            case.number = len(cases) + 1
            case.lines = [line(case, move, others) for move, *others in self._alike(case.situation)]
            cases.append(case)
        return cases

    def _alike(self, situation: Situation) -> Iterator[list[int]]:
        groups: dict[Hashable, list[int]] = {}
        for move in situation.moves:
            groups.setdefault(situation.shape(self._induction.labels(situation), move)[0], []).append(move)
        return iter(groups.values())


def loss_cases(least: LeastLoss[int], first: Situation, loss: int) -> list[ProofCase]:
    """Cases that show a weighted loss of at least ``loss``, which must not exceed the least one."""
    cases = _Cases(least, first, loss)

    def line(case: ProofCase, move: int, others: list[int]) -> CaseLine:
        lacking, sequels = case.loss - least.at_once(case.situation, move), []
        for later in sorted(case.situation.after(move), key=least, reverse=True) if lacking > 0 else ():
            if lacking > 0:
                sequels.append(cases.sequel(later, min(lacking, least(later))))
                lacking -= least(later)
        return CaseLine(move, others, sequels)

    return cases.filled(line)


def adversary_cases(forcing: Forcing, first: Situation) -> list[ProofCase]:
    """Cases that force the ratio, which must be possible."""
    cases = _Cases(forcing, first)

    def line(case: ProofCase, move: int, others: list[int]) -> CaseLine:
        later = forcing.reply(case.situation, move)
        assert later is not None
        ending = forcing.ending(later)
        return CaseLine(move, others, [] if ending else [cases.sequel(later)], ending)

    return cases.filled(line)
