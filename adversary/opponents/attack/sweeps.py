"""Attacking an algorithm at several values of one parameter."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

import algorithms
from adversary.opponents.attack.attacks import attack
from adversary.opponents.attack.result import Attack
from adversary.opponents.finding import AlgorithmSpec
from explorable.board import Board
from explorable.errors import InputError, LimitError
from explorable.numbers import number

MAX_VALUES = 1000
_STEPS = 10


def read_sweep(text: str) -> tuple[str, list[Fraction] | list[int]]:
    """The parameter and its values, for ``p=1/4,1/2``, ``p=0..1:1/8`` or ``p=0..1``.

    Without a step, a range goes by ones if it has whole ends and a whole number between them, and else in tenths.
    The values are ints if all are whole.
    """
    name, _, typed = map(str.strip, text.partition("="))
    if not name.isidentifier() or not typed:
        raise InputError(f"--sweep: expected a parameter and its values, like p=0..1:1/8 or p=1/4,1/2; found {text!r}")
    if ".." not in typed:
        values = list(dict.fromkeys(number(each, "--sweep") for each in typed.split(",")))
    else:
        ends, colon, by = typed.partition(":")
        first, last = (number(each, "--sweep") for each in ends.split("..", 1))
        by_ones = first.denominator == last.denominator == 1 and last - first > 1
        step = number(by, "--sweep, step") if colon else 1 if by_ones else (last - first) / _STEPS
        if last <= first or step <= 0:
            raise InputError(f"--sweep: a range must rise, by a step above zero; found {typed}")
        values = [first + i * step for i in range(min((last - first) // step, MAX_VALUES) + 1)]
    if len(values) > MAX_VALUES:
        raise LimitError(f"--sweep: {typed:.40} has over {MAX_VALUES} values, which is the limit")
    return name, list(map(int, values)) if all(each.denominator == 1 for each in values) else values


def sweep(
    board: Board, algorithm: AlgorithmSpec, parameter: str, values: Iterable[object], **options: Any
) -> Iterator[tuple[object, Attack]]:
    """Each value with the attack on the algorithm at that value. The options are those of ``attack``."""
    for value in values:
        yield value, attack(board, algorithms.find(algorithm, {parameter: value}), **options)
