"""Lower bounds as proofs that a referee can follow by hand."""

from adversary.prove.document import WrittenProof
from adversary.prove.writing import UnprovedClaim, prove

__all__ = ["UnprovedClaim", "WrittenProof", "prove"]
