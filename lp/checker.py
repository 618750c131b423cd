"""Checks a certificate in exact arithmetic, on the standard library alone: python checker.py CERTIFICATE

It needs the folder ``checking`` beside it, and shares no code with the solver or the loader. It takes nothing on trust
but the board and these facts, which are proved in docs/methods/reductions.md:

1. Each rule in checking/rules says when a state is solved, and revealing more never undoes that.
2. Where elements are decided one by one, an element that is decided from the start never matters, and a revealed
   weight matters only through the tests that the rule lists.
3. A query that every remaining scenario needs may be made first.
4. Both sides may treat alike the elements that a symmetry of the game exchanges.
5. What an algorithm wastes in separate traps adds up (docs/methods/traps.md).

To read it, start at checking/ratios.py. The core is game.py, states.py, lower.py and upper.py.
"""

import sys
from pathlib import Path
from typing import Any

if not __package__:
    folder = Path(__file__).resolve().parent
    if not (folder / "checking").is_dir():
        print("error: checker.py needs the folder checking beside it; copy both", file=sys.stderr)
        sys.exit(2)
    # Stand in for the package, so that a copy runs from anywhere and imports nothing else that lies beside it.
    __package__ = "_checker"
    sys.modules[__package__] = type(sys)(__package__)
    sys.modules[__package__].__path__ = [str(folder)]

from .checking.command import main
from .checking.reading import Invalid, Refused, TooLarge
from .checking.report import Sides
from .checking.rules import rule_of
from .checking.verify import examine

__all__ = ["Invalid", "Refused", "TooLarge", "examine", "main", "rule_of", "verify"]


def verify(certificate: Any) -> dict[str, Sides]:
    """The proven lower and upper bound of each part of a certificate. Raises Invalid if anything is amiss.

    Args:
        certificate: The content of a certificate's file, as dictionaries and lists.
    """
    return dict(examine(certificate).bounds)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
