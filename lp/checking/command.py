"""The checker as a command."""

import json
import os
import sys
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from .limits import MAX_BOARD_DIGITS, MAX_BYTES
from .reading import Invalid, Refused, within
from .verify import examine

USAGE = (
    "usage: python checker.py CERTIFICATE\nExits with 0 if it is valid, 1 if it is invalid, and 2 if it was not judged."
)


def main(arguments: Sequence[str]) -> int:
    """Check the file that ``arguments`` names, print the verdict, and return the exit status.

    Args:
        arguments: The words of the command line.
    """
    if len(arguments) != 1 or arguments[0] in ("-h", "--help"):
        print(USAGE, file=sys.stderr)
        return 2
    try:
        verdict, status = str(examine(read(arguments[0]))), 0
    except Refused as error:
        print(f"error: {arguments[0]}: {error}", file=sys.stderr)
        return 2
    except Invalid as error:
        verdict, status = f"INVALID: {error}", 1
    except KeyboardInterrupt:
        return 130
    try:
        encoding = sys.stdout.encoding or "utf-8"
        print(verdict.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    except OSError as error:
        print(f"error: the verdict cannot be written: {error.strerror}", file=sys.stderr)
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python tries again as it exits
        return 2
    return status


def read(path: str) -> Any:
    """The content of a JSON file, with every number exact."""
    try:
        with open(path, "rb") as file:
            within(os.fstat(file.fileno()).st_size, MAX_BYTES, "bytes")
            content = file.read(MAX_BYTES + 1)
        within(len(content), MAX_BYTES, "bytes")
        return json.loads(content, parse_float=Decimal, parse_int=_whole, object_pairs_hook=_without_repeats)
    except OSError as error:
        raise Refused(f"cannot be read: {error.strerror}") from None
    except (ValueError, ArithmeticError, RecursionError, MemoryError) as error:
        raise Refused(f"cannot be read as JSON: {error!s:.100}") from None


def _whole(digits: str) -> int | Decimal:
    """A long number waits as a Decimal, which takes no time to read, until its limit is known."""
    return int(digits) if len(digits) <= MAX_BOARD_DIGITS else Decimal(digits)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise ValueError("a key is repeated")
    return found
