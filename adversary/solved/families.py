"""Solving a family of boards from Python."""

import math
import os
from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path

from adversary.solved.choices import MAX_COMBINATIONS
from adversary.solved.family import Family
from adversary.solved.task import SolveTask
from explorable.errors import InputError, LimitError, wrong_type
from explorable.formats.template import exact_value
from explorable.formats.text import FilePath, note
from explorable.formulas import Formula
from explorable.progress import in_notebook, watched


@watched()
def solve_family(
    source: FilePath,
    values: Mapping[str, object],
    *,
    claim: object = None,
    deterministic: bool = False,
    grid: int | None = None,
    time_limit: float | None = None,
) -> Family:
    """Solve one board for each value of some parameters, as ``adversary solve --set n=2..4`` does.

    Args:
        source: A board file with parameters, or ``FILE.py:NAME``, a function that returns a board.
        values: The value of each parameter, or its values. Every combination is solved.
        claim: A lower bound to verify on each member: a number, or a formula in the parameters.
        deterministic: Whether the claim is about deterministic algorithms.
        grid: The size of the grid, for a problem that needs one.
        time_limit: The seconds for each member, after which it gets bounds only.

    Example:
        >>> family = adversary.solve_family("examples/families.py:cycle", {"n": range(1, 4)})
        >>> [str(row["deterministic"]) for row in family.records()]
        ['2', '3/2', '4/3']
    """
    if not isinstance(source, str | os.PathLike):
        raise wrong_type("source", "the path of a board file, or FILE.py:NAME", source)
    if not isinstance(values, Mapping):
        raise wrong_type("values", 'a dictionary such as {"n": range(2, 5)}', values)
    choices = {}
    for name, given in values.items():
        listed = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
        choices[name] = [exact_value(each, name) for each in islice(listed, MAX_COMBINATIONS + 1)]
        if not choices[name]:
            raise InputError(f"{name}: is given no value")
    if math.prod(map(len, choices.values())) > MAX_COMBINATIONS:
        raise LimitError(f"values: give more than the limit of {MAX_COMBINATIONS:,} combinations")
    formula = None if claim is None else Formula(str(claim), "claim")
    kind = "deterministic" if deterministic else "randomized"
    task = SolveTask(Path(source), formula, kind, None, False, grid, None, None, time_limit, None, in_notebook())
    family, stopped = task.family(task.jobs(choices))
    if stopped:
        note(f"the family ends early: {stopped}")
    return family
