"""Backward induction over a few scenarios, for both kinds of bound."""

from collections.abc import Hashable, Mapping
from fractions import Fraction
from typing import Generic, TypeVar

from adversary.prove.needs import Studied
from adversary.prove.situations import Situation
from explorable.errors import LimitError

Weight = TypeVar("Weight", int, float)


class Effort:
    """Counts work and not time, so that a board always gets the same proof."""

    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise LimitError("the case analysis is too large to write; a lower --claim may give a short one")


class _Backward:
    """If the first situation looks symmetric, then symmetric ones share their result, unless that is turned off."""

    def __init__(self, effort: Effort, sharing: bool | None = None) -> None:
        self.effort, self._sharing = effort, sharing
        self._shapes: dict[Situation, tuple[Hashable, list[int]]] = {}

    def labels(self, situation: Situation) -> Mapping[Studied, Hashable]:
        raise NotImplementedError

    def shape(self, situation: Situation) -> tuple[Hashable, list[int]]:
        if situation not in self._shapes:
            self.effort.spend(len(situation.possible) * len(situation.blocks) // 4)
            self._shapes[situation] = situation.shape(self.labels(situation))
        return self._shapes[situation]

    def key(self, situation: Situation) -> Hashable:
        if self._sharing is None:
            self._sharing = situation.looks_symmetric(self.labels(situation))
        return self.shape(situation)[0] if self._sharing else situation


class LeastLoss(_Backward, Generic[Weight]):
    """The least weighted loss of any algorithm, from each situation on."""

    def __init__(self, weights: Mapping[Studied, Weight], effort: Effort, *, sharing: bool | None = None) -> None:
        super().__init__(effort, sharing)
        self.weights: Mapping[Studied, Weight] = weights
        self._values: dict[Hashable, Weight] = {}
        self.best: dict[Situation, int] = {}

    def labels(self, situation: Situation) -> Mapping[Studied, Hashable]:
        return self.weights

    def at_once(self, situation: Situation, move: int) -> Weight:
        return sum(self.weights[each] * each.loss(situation.queried, move) for each in situation.possible)

    def __call__(self, situation: Situation) -> Weight:
        if len(situation.possible) == 1:
            return 0
        if (key := self.key(situation)) not in self._values:
            self.effort.spend(len(situation.possible) * (1 + len(situation.blocks)))
            least: Weight | None = None
            for total, move in sorted((self.at_once(situation, move), move) for move in situation.moves):
                for later in situation.after(move) if least is None or total < least else ():
                    if least is None or total < least:
                        total += self(later)
                if least is None or total < least:
                    least, self.best[situation] = total, move
            self._values[key] = least or 0
        return self._values[key]


class Forcing(_Backward):
    """Whether an adversary that keeps to the possible scenarios forces a ratio, and in how many cases."""

    def __init__(self, ratio: Fraction, effort: Effort) -> None:
        super().__init__(effort)
        self.ratio = ratio
        self._sizes: dict[Hashable, int | None] = {}

    def labels(self, situation: Situation) -> Mapping[Studied, Hashable]:
        return {each: (each.opt, situation.elements.cost(situation.queried)) for each in situation.possible}

    def ending(self, situation: Situation) -> Studied | None:
        """A scenario in which the algorithm can no longer avoid the ratio."""
        paid, (top, bottom) = situation.elements.cost(situation.queried), self.ratio.as_integer_ratio()
        reached = (s for s in situation.possible if (paid + s.rest(situation.queried)) * bottom >= top * s.opt)
        return next(reached, None)

    def reply(self, situation: Situation, move: int) -> Situation | None:
        """The answer after which the ratio is forced soonest."""
        sequels = situation.after(move)
        if ended := next((later for later in sequels if self.ending(later)), None):
            return ended
        sizes = {later: size for later in sequels if (size := self(later)) is not None}
        return min(sizes, key=sizes.__getitem__, default=None)

    def __call__(self, situation: Situation) -> int | None:
        """The number of cases, with none merged, or None if the ratio is not forced."""
        if self.ending(situation):
            return 0
        if not situation.moves:
            return None
        if (key := self.key(situation)) not in self._sizes:
            self.effort.spend(len(situation.possible) * (1 + len(situation.blocks)))
            self._sizes[key], size = None, 1
            for move in situation.moves:
                if (later := self.reply(situation, move)) is None:
                    return None
                size += self(later) or 0
            self._sizes[key] = size
        return self._sizes[key]
