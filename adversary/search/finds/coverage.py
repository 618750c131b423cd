"""What a guided search covered, in figures and in words."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from adversary.search.measures.objective import Objective
from adversary.search.methods.guided import Explored
from explorable.numbers import INF, Limit


@dataclass(frozen=True)
class Coverage:
    """What a guided search tried.

    Args:
        boards: How many boards were tried, by their size.
        swept: How many structures were swept, by their size.
        passed: How many boards were passed over.
        words: All of this in words.
    """

    boards: Mapping[int, int]
    swept: Mapping[int, int]
    passed: int
    words: str

    def summary(self) -> dict[str, Any]:
        counts = {key: {str(size): count for size, count in vars(self)[key].items()} for key in ("boards", "swept")}
        return counts | {"passed": self.passed, "words": self.words}


def coverage(objective: Objective, done: Explored, ratio: Limit) -> Coverage:
    space, boards = objective.space, dict(sorted(done.boards.items()))
    how = "each in one scenario" if objective.in_one_scenario else "each in full"
    if objective.adaptive and not objective.in_one_scenario and not objective.relative:
        how = "some in full and most in one scenario"
    if done.swept and (space.spread > 1 or not objective.randomized):
        how = "some against extreme weights only"
    total, most = sum(boards.values()), max(boards)
    share = "" if len(boards) == 1 else f" ({boards[most]:,} with {most} {space.unit}, the others with fewer)"
    sentences = [f"The search tried {total:,} boards{share}, {how}, and some more than once."]
    if done.swept:
        tuned = ", with their costs tuned" if space.spread > 1 else ""
        sentences.append(
            f"That includes a sweep of {done.swept.total():,} one-sided structures by rising size, "
            f"up to {max(done.swept)} edges{tuned}."
        )
    if done.passed:
        sentences.append(f"It passed over {done.passed:,} more, the last for this reason: {done.excuse}.")
    untried = ["another structure" if space.fixed else f"more than {most} {space.unit}"]
    untried.append("unequal costs (see --spread)" if space.spread == 1 else f"a cost above {space.spread}")
    untried.append("discs or polygons" if space.rules.planar else "closed or finite sets")
    sentences.append(f"It tried no board with {', with '.join(untried[:-1])}, or with {untried[-1]}.")
    if not objective.best and objective.strategy.randomized and not objective.adaptive:
        sentences.append("The adversary was oblivious (see --adaptive).")
    if ratio < INF:
        sentences.append(
            f"That it found nothing above {ratio} is evidence only: boards of this class may still be worse."
        )
    return Coverage(boards, dict(sorted(done.swept.items())), done.passed, " ".join(sentences))
