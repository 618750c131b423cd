"""Naming a user's file that Python imports in place of one of our packages."""

import logging
import sys
from importlib.util import find_spec
from pathlib import Path


def check_in_sight(package: str, *, needed: bool = True) -> None:
    """Raise ImportError if something hides this package of ours; only warn if some work can do without it."""
    if sys.argv[:1] == ["-m"]:  # under ``python -m adversary``, __main__ is about to put the current folder last
        return
    if package in sys.modules:
        found = getattr(sys.modules[package], "__file__", None)
    else:
        found = getattr(find_spec(package), "origin", None)
    if found is None or Path(found).resolve().parent == Path(__file__).resolve().parents[1] / package:
        return
    place = Path(found).parent if Path(found).name == "__init__.py" else found
    message = f"{place} is in the way of explorable's package {package!r}, since Python finds it first; rename it"
    if needed:
        raise ImportError(message, name=package, path=found)
    logging.getLogger("explorable").warning("warning: %s", message)
