"""What ``generate`` refuses before it draws anything."""

import json
from random import Random

from explorable.errors import InputError, LimitError
from explorable.formats import saved_kind
from explorable.formats.description import describe
from explorable.formats.schema import MAX_EDGES
from explorable.formats.spelling import as_decimal
from explorable.formats.text import MAX_BYTES, FilePath, naming
from explorable.generators.shapes import random_network
from explorable.generators.uncertainty import Sets
from explorable.problems import Problem

_SAMPLE = 100
_SURELY_FITS = 20_000


def refuse(cause: str, **options: object) -> None:
    """Refuse whichever of these options is given."""
    for name, value in options.items():
        if value is not None:
            raise InputError(f"{name}: does not apply, since {cause}")


def check_values(scenarios: int, unknowns: int) -> None:
    if (count := scenarios * max(unknowns, 1)) > MAX_EDGES:
        raise LimitError(f"the scenarios would hold {count:,} values, and the limit is {MAX_EDGES:,}")


def check_room(out: FilePath | None, rules: type[Problem], sets: Sets, vertices: int, edges: int) -> None:
    """Refuse a graph too large for its file. Bytes are judged from a small board, whose names are shorter."""
    if out is None or vertices + edges < _SURELY_FITS:
        return
    with naming(out):
        if saved_kind(out) == "CSV":
            if (rows := edges + vertices * rules.vertex_queries) > MAX_EDGES:
                raise LimitError(f"would have {rows:,} rows, and the limit is {MAX_EDGES:,}; write JSON")
        elif rules.planar:
            rng = Random(0)
            sample = describe(sets.around(random_network("cycle", rng, _SAMPLE, None), rules, rng), as_decimal)
            size = sum(len(json.dumps(sample[key])) * n for key, n in (("vertices", vertices), ("edges", edges)))
            if size > MAX_BYTES * _SAMPLE:
                raise LimitError(f"would be larger than the {MAX_BYTES:,} bytes that a board file may have")
