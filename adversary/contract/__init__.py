"""One suite of tests that every problem must pass, a user's own too."""

from adversary.contract.suite import ContractReport, check_problem

__all__ = ["ContractReport", "check_problem"]
