"""Making certificates, and changing them."""

import copy
import json
from pathlib import Path

import lp
from explorable import load
from lp import checker

CASES = Path(__file__).parent / "cases"


def certificate_of(board, **options):
    board = load(CASES / f"{board}.json") if isinstance(board, str) else board
    return json.loads(json.dumps(lp.solve(board, **options).certificate()))


def places(data, path=()):
    yield path, data
    for key, part in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        yield from places(part, (*path, key))


def altered(data, path, value):
    """A copy with another value at the path, or without the entry if the value is ``...``."""
    if not path:
        return value
    result = copy.copy(data)
    if len(path) > 1:
        result[path[0]] = altered(data[path[0]], path[1:], value)
    elif value is ...:
        del result[path[0]]
    else:
        result[path[0]] = value
    return result


def accepted(certificate):
    try:
        return checker.verify(certificate)
    except checker.Invalid:
        return None
