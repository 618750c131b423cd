"""How a game ends when an algorithm breaks the rules."""

from explorable.errors import ExplorableError


class Forfeit(ExplorableError):
    """An algorithm broke the rules.

    Args:
        kind: This package raises ``illegal-move``, ``exception``, ``early-stop``, ``hidden-chance`` and ``no-branch``.
        detail: What happened, in words.
    """

    def __init__(self, kind: str, detail: str) -> None:
        super().__init__(kind, detail)
        self.kind, self.detail = kind, detail

    def __str__(self) -> str:
        return f"forfeit ({self.kind}): {self.detail}"
