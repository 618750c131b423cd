"""Matrix Market files, through scipy. The entry in row i and column j is the weight of an edge between i and j."""

import io
from typing import Any

from explorable.errors import InputError
from explorable.formats.networks.listing import (
    Words,
    check_announced,
    check_counts,
    lines_of,
    numbered,
    occurrences,
    unexpected,
    whole,
)
from explorable.formats.notation import Notation
from explorable.formats.text import note
from explorable.numbers import number

_BANNER = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer", "pattern"),
    ("general", "symmetric"),
)


def parse_matrix_market(text: str) -> Any:
    layout, field, symmetry = _banner(text)
    dense, lines = layout == "array", lines_of(text, ("%", "#"))
    line, words = next(lines, (1, []))
    if len(words) != (2 if dense else 3):
        raise unexpected(line, words, "the numbers of rows and columns" + " and entries" * (not dense))
    size, columns, *stated = (whole(word, line, "a count") for word in words)
    if size != columns:
        raise InputError(f"has {size:,} rows and {columns:,} columns, but a graph's matrix is square")
    announced = stated[0] if stated else size * size if symmetry == "general" else size * (size + 1) // 2
    check_counts(max(announced, occurrences(r"\n[ \t]*+[^%#\s]", text.lstrip()) - 1), size)

    entries, width = list(lines), 2 * (not dense) + (field != "pattern")
    for line, words in entries:
        if len(words) != width:
            raise unexpected(line, words, f"{width} numbers in an entry of a {layout} {field} matrix")
        for word in words[: 2 * (not dense)]:
            if not 1 <= whole(word, line, "an index") <= size:
                raise InputError(f"line {line}: the index {word} is not between 1 and {size}")
    check_announced(announced, len(entries), "entries")
    cells = _placed(entries, size, layout, symmetry) if entries else []
    return numbered(size, _edges(cells, dense))


def _banner(text: str) -> tuple[str, str, str]:
    line, words = next(lines_of(text))
    words = [word.lower() for word in words]
    if len(words) != 5 or words[0].lstrip("%") != "matrixmarket":
        raise unexpected(line, words, "a banner such as '%%MatrixMarket matrix coordinate real symmetric'")
    for word, choices in zip(words[1:], _BANNER, strict=True):
        if word not in choices:
            raise InputError(f"line {line}: {word[:40]!r} gives no weights of edges; expected {' or '.join(choices)}")
    if words[2:4] == ["array", "pattern"]:
        raise InputError(f"line {line}: an array has no pattern")
    return words[2], words[3], words[4]


def _placed(entries: list[Words], size: int, layout: str, symmetry: str) -> list[Words]:
    """Each entry as its row, its column and its value. scipy gets ordinals for values, which it would round."""
    from scipy.io import mmread
    from scipy.sparse import coo_array

    skip = 0 if layout == "array" else 2
    head = f"%%MatrixMarket matrix {layout} integer {symmetry}\n{size} {size}" + f" {len(entries)}" * bool(skip)
    body = (" ".join([*words[:skip], str(ordinal)]) for ordinal, (_, words) in enumerate(entries, 1))
    matrix = coo_array(mmread(io.BytesIO("\n".join([head, *body, ""]).encode())))
    places = dict(zip(matrix.data.tolist(), zip(matrix.row.tolist(), matrix.col.tolist(), strict=True), strict=True))
    return [
        (line, [*(str(index + 1) for index in places[ordinal]), *words[skip:]])
        for ordinal, (line, words) in enumerate(entries, 1)
    ]


def _edges(cells: list[Words], dense: bool) -> list[Words]:
    """The entries off the diagonal. A zero is no edge in an array, which must list it, and else an edge of weight 0."""
    notation = Notation(word for _, words in cells for word in words[2:])
    zeros = {line for line, words in cells if words[2:] and not number(notation.plain(words[2]), f"line {line}")}
    stored = [(line, words) for line, words in cells if not (dense and line in zeros)]
    edges = [(line, words) for line, words in stored if words[0] != words[1]]
    if len(edges) < len(stored):
        note(f"entries on the diagonal are no edges, so {len(stored) - len(edges):,} were left out")
    if count := sum(line in zeros and words[0] != words[1] for line, words in cells):
        note(f"{count:,} entries are zero, which was read as {'no edge' if dense else 'an edge of weight 0'}")
    return edges
