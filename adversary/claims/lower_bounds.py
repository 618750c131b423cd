"""The lower bounds. Each board is solved, and what the checker derives from its certificate is the computed value."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from adversary.cases.analysis import analyse
from adversary.claims.framework import ClaimRow, claim
from explorable.board import Board
from explorable.generators import families


def certified(
    board: Board, label: str, deterministic: Fraction | int, randomized: Fraction | None
) -> Iterator[ClaimRow]:
    """A row for each ratio that is claimed."""
    import lp

    solution = lp.solve(board)
    verdict = lp.check(solution.certificate())
    basis = str(solution.scope) if verdict.valid else f"the checker refused the certificate: {verdict.reason}"
    for kind, claimed, solved, checked in (
        ("deterministic", deterministic, solution.deterministic, verdict.deterministic),
        ("randomized", randomized, solution.randomized, verdict.randomized),
    ):
        evidence = (verdict.bounds if verdict.valid else solution.bounds)[kind].evidence
        if claimed is not None:
            yield ClaimRow.of(f"{label}{kind} ratio", claimed, solved, basis, evidence, claimed == solved == checked)


def _forced(board: Board, adversary: str, label: str, claimed: int, merge_orders: bool = False) -> ClaimRow:
    import lp

    found = analyse(board, adversary, merge_orders=merge_orders)
    verdict = lp.check(found.certificate()) if found.forfeit is None else None
    checked = verdict.bounds["deterministic"].lower if verdict else None
    basis = "every set of queries" if merge_orders else "every order of queries"
    basis = basis if verdict else str(found) if verdict is None else f"the checker refused: {verdict.reason}"
    evidence = replace(found.evidence, checked=bool(verdict))
    return ClaimRow.of(
        f"{adversary} forces{label}", claimed, found.forces, basis, evidence, claimed == found.forces == checked
    )


@claim("triangle", "on a triangle, no mst algorithm beats 2, or 3/2 with coins")
def triangle(long: bool) -> Iterator[ClaimRow]:
    return certified(families.triangle(), "", 2, Fraction(3, 2))


@claim("theorem-6", "on a cycle, no vertex-mst algorithm beats 4, or 5/2 with coins")
def theorem_6(long: bool) -> Iterator[ClaimRow]:
    for rule in ("intervals", "geometric"):
        yield from certified(families.four_boxes(rule), f"{rule} rule, ", 4, Fraction(5, 2))


@claim(
    "theorem-11",
    "no star algorithm has a constant ratio: on n vertices, n - 2, or (n - 1)/2 with coins",
    note="Finitely many n illustrate that the ratio is unbounded; they do not prove it. The paper's proof gives n - 2; "
    "(n - 1)/2 follows from Yao's principle on the same boards.",
)
def theorem_11(long: bool) -> Iterator[ClaimRow]:
    for n in range(4, 51) if long else (4, 5, 6, 7, 8, 10, 20, 50):
        yield from certified(families.stars(n), f"n = {n}, ", n - 2, Fraction(n - 1, 2))


@claim(
    "case-analyses",
    "the adversaries in the three lower bound proofs force 2, 4 and n - 2 on the best algorithm against them",
    note="Finitely many n do not prove Theorem 11.",
)
def case_analyses(long: bool) -> Iterator[ClaimRow]:
    yield _forced(families.triangle(), "triangle", "", 2)
    for rule in ("intervals", "geometric"):
        yield _forced(families.four_boxes(rule), "theorem-6", f", {rule} rule", 4)
    for n in range(4, 10 if long else 8):
        yield _forced(families.stars(n), "theorem-11", f", n = {n}", n - 2, merge_orders=n > 5 + long)
