"""From a board to its written proof."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from adversary.export.formats import symbols_stay_apart
from adversary.prove.argument import Argument
from adversary.prove.choice import MAX_SCENARIOS, Chooser, listing, too_many_scenarios
from adversary.prove.document import Block, Passage, WrittenProof
from adversary.prove.setting import setting
from adversary.prove.wording import Wording
from explorable.errors import ExplorableError, InputError, LimitError, SolverError
from explorable.formats.reading import BoardSpec, as_board
from explorable.formulas import Formula
from explorable.labels import Judgement
from explorable.phrases import MARKS, formula, legible, listed
from explorable.progress import watched
from lp import Bounds, Verdict, check, solve
from lp.progress import Gap

MAX_SIZE = 150
MAX_LENGTH = 3000
_KINDS = ("deterministic", "randomized")


class UnprovedClaim(ExplorableError):
    """The claim is above what is proven for the board.

    Args:
        message: What is proven instead.
        status: ``"refuted"`` or ``"open"``.
    """

    def __init__(self, message: str, status: Judgement = "open") -> None:
        super().__init__(message)
        self.status = status


@watched(Gap)
def prove(
    board: BoardSpec,
    *,
    claim: object = None,
    deterministic: bool = False,
    parameters: Mapping[str, Fraction] | None = None,
    grid: int | None = None,
    time_limit: float | None = None,
    progress: Callable[[float, float, float], None] | None = None,
) -> WrittenProof:
    """Both lower bounds of a board as a proof for people, with few and simple scenarios.

    Args:
        board: The board or its path. It is solved as by ``lp.solve``.
        claim: A number or a formula. The proof then shows no more than it must to reach that for randomized algorithms,
            and gives the other bound that its scenarios happen to prove. Raises ``UnprovedClaim`` if the claim is too
            high.
        deterministic: Whether the claim is about deterministic algorithms.
        parameters: The values of the names in the claim.
        grid, time_limit, progress: As for ``lp.solve``.

    Example:
        >>> from adversary.prove import prove
        >>> proof = prove("examples/cycle-3.json")
        >>> print(proof.randomized)
        11/8
        >>> proof.save("proof.tex")
    """
    board = as_board(board)
    claimed = None if claim is None else Formula(str(claim), "claim").value(parameters)
    if deterministic and claimed is None:
        raise InputError("deterministic: says which algorithms a claim is about, so it needs a claim")
    if (size := max(len(board.ranged), len(board.vertices), len(board.sets))) > MAX_SIZE:
        raise LimitError(f"a written proof lists at most {MAX_SIZE} edges, items, vertices or sets, found {size:,}")
    solution = solve(board, grid=grid, time_limit=time_limit, progress=progress, traps=False)
    certificate = solution.certificate()
    if claimed is None and len((certificate["randomized"]["adversary"] or {}).get("scenarios", ())) > MAX_SCENARIOS:
        raise too_many_scenarios()
    bounds = _checked(certificate).bounds
    targets: dict[str, Any] = {kind: bounds[kind].lower or Fraction(1) for kind in _KINDS}
    if claimed is not None:
        kind = _KINDS[not deterministic]
        targets = dict.fromkeys(_KINDS) | {kind: _target(claimed, claim, kind, bounds[kind])}
    proven, scenarios, cases, body = (Fraction(1), Fraction(1)), 0, 0, [_TRIVIAL]
    if all(target is None or target > 1 for target in targets.values()):
        argument = Chooser(solution, certificate).argument(targets["randomized"], targets["deterministic"])
        if argument.length > MAX_LENGTH:
            raise LimitError(f"the proof has over {MAX_LENGTH:,} lines; a lower --claim may give a short one")
        _confirm(argument)
        stated = argument.target if argument.target == claimed else argument.randomized
        proven, scenarios = (argument.deterministic, stated), len(argument.scenarios)
        cases, body = len(argument.loss_cases) + len(argument.adversary_cases), list(Wording(argument, stated).blocks())
    blocks = [*setting(board), _theorem(*proven), *body, _remark(*map(bounds.__getitem__, _KINDS))]
    title = f"Lower bounds for {legible(board.name or 'a board')} ({legible(board.problem)})"
    return WrittenProof(*proven, scenarios, cases, board.game.rests_on, title, blocks, symbols_stay_apart(board))


_TRIVIAL: Block = Passage("Proof.", "An algorithm's queries solve the board, so they cost at least OPT.")


def _checked(certificate: dict[str, Any]) -> Verdict:
    if not (verdict := check(certificate)):
        raise SolverError(f"no proof is written, since the checker refuses the certificate: {verdict.reason}")
    return verdict


def _target(claimed: Any, given: object, kind: str, bounds: Bounds) -> Fraction:
    """The claim, or for an irrational one a fraction just above it."""
    if (status := bounds.evidence.judge(claimed, bounds.lower, bounds.upper)) != "proved":
        raise UnprovedClaim(
            f"claim {given!s:.80}: {status}, so no proof is written; the {kind} ratio is {bounds}", status
        )
    if isinstance(claimed, Fraction) or claimed <= 1:
        return max(claimed, Fraction(1))
    above = Fraction(math.floor(float(claimed) * 10**9) - 1, 10**9)
    while not claimed <= above:
        above += Fraction(1, 10**9)
    return min(above, bounds.lower or Fraction(1))


def _confirm(argument: Argument) -> None:
    """The few scenarios get a certificate of their own, so that the checker confirms the stated bounds."""
    bounds = _checked(solve(listing(argument.scenarios, argument.odds)).certificate()).bounds
    if (bounds["given"].lower or 1) < argument.randomized or (
        bounds["deterministic"].lower or 1
    ) < argument.deterministic:
        raise SolverError("no proof is written, since the checker finds less than its case analysis does")


def _theorem(deterministic: Fraction, randomized: Fraction) -> Passage:
    return Passage(
        "Theorem.",
        f"On this board, no deterministic algorithm has a ratio below {formula(str(deterministic))}, and no randomized "
        f"one has an expected ratio below {formula(str(randomized))} against an oblivious adversary.",
    )


def _remark(deterministic: Bounds, randomized: Bounds) -> Passage:
    """What the certificate shows beyond the proof."""
    if deterministic.value is None or randomized.value is None:
        found = f"the deterministic ratio as {deterministic}, and the randomized one as {randomized}"
    else:
        values = (formula(str(bounds.value)) for bounds in (deterministic, randomized))
        found = f"{listed(values)} as the best ratios. Each is {randomized.evidence}"
    return Passage("Remark.", f"A checked certificate gives {legible(found, MARKS)}.")
