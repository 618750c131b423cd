"""The states of any problem over a list of scenarios, found through the problem protocol alone."""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cache
from typing import TypeAlias

import numpy as np

from explorable import LimitError
from explorable.problems.base import Values
from lp.states.alphabet import Alphabet
from lp.states.clock import SolverClock
from lp.states.conditions import not_monotone, unsolvable
from lp.states.dag import Dag

Word: TypeAlias = tuple[int, ...]
Move: TypeAlias = tuple[int, int, list[tuple[Word, int, int]]]
"""A group, its number of hidden members, and for each answer the next state, the letter and its count so far."""


def build_listed(
    alphabet: Alphabet, clock: SolverClock, most: float = math.inf, rule: Callable[[Word], bool] | None = None
) -> Dag:
    """Visit the states level by level. A set of scenarios is an integer with a bit for each.

    It gives up beyond ``most`` states. ``rule`` is a quicker way to the problem's own answers.
    """
    game, group_of = alphabet.board.game, [group for group, _ in alphabet.pairs]

    def revealed(word: Word) -> Values:
        return alphabet.reveal(alphabet.assign(word))

    @cache
    def solved(word: Word) -> bool:
        clock.tick()
        return rule(word) if rule else game.solved(revealed(word))

    having: dict[tuple[int, int], int] = defaultdict(int)  # (letter, n): the scenarios with it more than n times
    optional: dict[int, int] = defaultdict(int)  # letter: the scenarios that can be solved without querying it
    letters: list[set[int]] = [set() for _ in alphabet.groups]
    everything = 0
    for index, word in enumerate(alphabet.words()):
        everything |= (bit := 1 << index)
        for letter, count in Counter(word).items():
            letters[group_of[letter]].add(letter)
            for n in range(count):
                having[letter, n] |= bit
            at = word.index(letter)
            if solved(word[:at] + word[at + 1 :]):
                optional[letter] |= bit

    states: tuple[dict[Word, list[Move]], dict[Word, list[Move]]] = ({}, {})  # the unsolved, and the solved
    level: dict[Word, tuple[int, bool]] = {(): (everything, False)}
    while level:
        following: dict[Word, tuple[int, bool]] = {}
        for word, (alive, after_the_end) in level.items():
            if len(states[0]) + len(states[1]) + len(following) > most:
                raise LimitError(f"the game has more than {most:,} states")
            clock.tick()
            done = after_the_end or solved(word)
            counts, taken = Counter(word), Counter(group_of[letter] for letter in word)
            options = []
            for group, members in enumerate(alphabet.groups):
                if taken[group] < len(members):
                    parts = [(a, alive & having[a, counts[a]]) for a in sorted(letters[group])]
                    option = group, len(members) - taken[group], [(a, part) for a, part in parts if part]
                    if done or not any(part & optional[a] for a, part in option[2]):
                        options = [option]
                        break
                    options.append(option)
            if not options and not done:
                raise unsolvable(alphabet, revealed(word))
            moves = states[done][word] = []
            for group, hidden, parts in options:
                arcs = []
                for letter, part in parts:
                    at = bisect_left(word, letter)
                    arcs.append((after := (*word[:at], letter, *word[at:]), letter, counts[letter]))
                    if done and not game.built_in and not solved(after):
                        raise not_monotone(alphabet, revealed(word), revealed(after))
                    if done or after not in following:
                        following[after] = part, done
                moves.append((group, hidden, arcs))
        level = following
    return _flatten(*states, len(group_of))


def _flatten(unsolved: dict[Word, list[Move]], solved: dict[Word, list[Move]], letters: int) -> Dag:
    states = unsolved | solved
    number = {word: index for index, word in enumerate(states)}
    moves = [move for listed in states.values() for move in listed]
    arcs = [(number[after], letter, count) for _, _, listed in moves for after, letter, count in listed]
    child, letter, repeat = np.array(arcs, dtype=np.int32).reshape(-1, 3).T
    first_move = np.cumsum([0, *map(len, states.values())], dtype=np.int32)
    first_arc = np.cumsum([0, *(len(move[2]) for move in moves)], dtype=np.int32)
    parent, via = np.zeros((2, len(states)), dtype=np.int32)
    via[child] = np.arange(len(child))
    parent[1:] = np.repeat(np.arange(len(states)), np.diff(first_arc[first_move]))[via[1:]]
    return Dag(
        unsolved=len(unsolved),
        inner=sum(map(bool, states.values())),
        moves=first_move,
        group=np.array([move[0] for move in moves], dtype=np.int16),
        hidden=np.array([move[1] for move in moves], dtype=np.int16),
        arcs=first_arc,
        child=child.copy(),
        letter=letter.copy(),
        repeat=repeat.astype(np.int16),
        parent=parent,
        via=via,
        turn=np.zeros(len(child), np.int16),
        image=np.arange(letters, dtype=np.int32)[None],
        copies=np.ones(len(states), np.int16),
    )
