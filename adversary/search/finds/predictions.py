"""What a find says about predictions: a consistency beside a robustness."""

from contextlib import suppress
from dataclasses import replace

import lp
from adversary import Attack, attack
from adversary.executors import restart_clock
from adversary.search.finds.find import Find
from adversary.search.measures.objective import Objective
from explorable import LimitError, SolverError


def of_the_best(objective: Objective, find: Find) -> Find:
    """The find with the certificate of its best consistency, which includes that of its ratios."""
    restart_clock()
    certificate = lp.consistency(find.board, objective.robustness).certificate() | {"ratios": find.certificate}
    verdict, kind = lp.check(certificate), "randomized" if objective.randomized else "deterministic"
    if not verdict.valid or verdict.extra["consistency"][kind] != str(find.ratio):
        raise SolverError(f"the checker does not confirm the consistency of the board found: {verdict}")
    return replace(
        find, certificate=certificate, consistency=find.ratio, robustness=objective.robustness, confirmed=False
    )


def of_an_algorithm(objective: Objective, find: Find, worst: Attack, moves: int) -> Find:
    """Where the consistency was sought, ``worst`` is of the predicted scenario alone, and a whole attack follows."""
    if objective.space.predictions == "consistency":
        find = replace(find, meaning="the predicted scenario; exact")
        with suppress(LimitError):
            restart_clock()
            worst = attack(find.board, objective.strategy, limit=moves)
    return replace(find, consistency=worst.consistency, robustness=worst.ratio, robustness_evidence=worst.evidence)
