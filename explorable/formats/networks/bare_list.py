"""Lists of edges whose header is missing or has words of its own, as from networkx, SNAP and KONECT.

networkx's reader is not used, since it passes over short lines in silence and cuts a name at ``#``.
"""

import ast
import csv
import re
from typing import Any

from explorable.errors import InputError
from explorable.formats.networks.listing import Words, unexpected
from explorable.formats.spelling import SYNONYMS, bare_word
from explorable.formats.table import Table, check_ends
from explorable.formats.text import note

COMMENT = re.compile(r"#|%|//|sep=.?$")
_TOKEN = re.compile(r'"([^"]*+)"|(\([^()]*+\)|\S+)')
_VALUE = re.compile(r"[+\-−]?[.,]?\d[\d.,'’/eE+\-\s]*|[+-]?(?i:inf|nan)|\{.*")
_NUMPY_NUMBER = re.compile(r"\bnp\.(?:float|u?int)\d++\(([^()]*+)\)")
_DICTIONARY = "{}"  # the key of the column that holds one
_SAMPLE = 200


def is_value(cell: str) -> bool:
    return bool(_VALUE.fullmatch(cell))


def bare_table(text: str) -> Table:
    """The table whose first two columns are the ends. A third is the weight; if there are more, each has its number."""
    lines = [(line, row.strip()) for line, row in enumerate(text.split("\n"), 1) if row.strip(" \t,;")]
    if remarks := [line for line, row in lines if COMMENT.match(row)]:
        note(f"comments were passed over, from line {remarks[0]} to line {remarks[-1]}: {len(remarks):,} in all")
        lines = [(line, row) for line, row in lines if not COMMENT.match(row)]
    if not lines:
        raise InputError("has no edges")
    delimiter = _delimiter([_apart(row)[0] for _, row in lines[-_SAMPLE:]])
    rows = [(line, _cells(row, delimiter)) for line, row in lines]
    _refuse_matrix(rows)
    rows = _without_counts(rows)
    width = len(rows[0][1])
    for line, cells in rows:
        if len(cells) < 2:
            raise unexpected(line, cells, "a header, or an edge with two ends and perhaps a weight")
        if len(cells) != width:
            raise InputError(
                f"line {line}: has {len(cells)} fields, but line {rows[0][0]} has {width}; "
                "in a list of edges without a header, each line has two ends and the same further fields"
            )
    if header := _own_header(rows):
        keys, rows = ["u", "v", *(f"{cell} " if cell in ("u", "v") else cell for cell in header[2:])], rows[1:]
        note(f"the columns {header[0]!r} and {header[1]!r} were read as the two ends")
    else:
        further = ["weight"] if width == 3 else [str(column) for column in range(3, width + 1)]
        keys = ["u", "v", *([_DICTIONARY] if width == 3 and rows[0][1][2].startswith("{") else further)]
        note("there is no header, so each line was read as two ends" + " and a weight" * ("weight" in keys))
    check_ends(keys, rows)
    return Table(keys, rows, delimiter)


def python_attributes(row: dict[str, str], line: int) -> dict[str, Any]:
    """The row's attributes, which networkx writes as one Python dictionary."""
    if _DICTIONARY not in row:
        return row
    try:
        return {str(key): value for key, value in ast.literal_eval(_NUMPY_NUMBER.sub(r"\1", row[_DICTIONARY])).items()}
    except (SyntaxError, ValueError, TypeError, AttributeError, MemoryError):
        raise unexpected(line, [row[_DICTIONARY]], "attributes such as {'weight': 1.5}") from None


def _apart(row: str) -> tuple[str, list[str]]:
    """A line before the dictionary or the comment at its end, and that dictionary if it has one."""
    if row.endswith("}") and (start := row.find("{")) > 0:
        return row[:start].rstrip(" \t,;|"), [row[start:]]
    return row.partition(" # ")[0].partition("\t# ")[0], []


def _words(row: str) -> list[str]:
    return [quoted or bare for quoted, bare in _TOKEN.findall(row)] if '"' in row or "(" in row else row.split()


def _delimiter(sample: list[str]) -> str:
    """A space, unless another separator is in most lines and spaces do not give two plain names and then numbers."""

    def spaced(row: str) -> bool:
        words = [bare for _, bare in _TOKEN.findall(row)]
        names = [word for word in words[:2] if not word.startswith("(")]
        return len(words) > 1 and not re.search("[,;|]", "".join(names)) and all(map(is_value, words[2:]))

    if 2 * sum(map(spaced, sample)) > len(sample) and len({len(_words(row)) for row in sample[2:]}) <= 1:
        return " "
    return next((mark for mark in "\t;|," if 2 * sum(mark in row for row in sample) > len(sample)), " ")


def _cells(row: str, delimiter: str) -> list[str]:
    row, dictionary = _apart(row)
    if delimiter == " ":
        return _words(row) + dictionary
    try:
        cells = next(csv.reader([row.rstrip(delimiter)], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(str(error)) from None
    return [cell.strip() for cell in cells] + dictionary


def _refuse_matrix(rows: list[Words]) -> None:
    """A square of numbers that is symmetric or has an empty diagonal, perhaps with names above and beside it."""
    for top, left in ((0, 0), (1, 0), (1, 1)):
        size = len(rows) - top
        if size < 3 or any(len(cells) != size + left for _, cells in rows[top:]):
            continue
        square = [cells[left:] for _, cells in rows[top:]]
        if all(re.fullmatch(r"0?[.,]?0*|-", square[i][i]) for i in range(size)) and (
            size > 3 or square == [list(column) for column in zip(*square, strict=True)]
        ):
            raise InputError("is an adjacency matrix, which is not read as a table; save it in Matrix Market format")


def _without_counts(rows: list[Words]) -> list[Words]:
    """The rows below the numbers of vertices and edges, with which Gset's files and many textbooks' begin."""
    for height in (2, 1):
        top, rest = [cell for _, cells in rows[:height] for cell in cells], rows[height:]
        if not rest or len(top) > 2 or not all(cell.isdecimal() and len(cell) < 19 for cell in top):
            continue
        vertices, names = int(top[0]), {cell for _, cells in rest for cell in cells[:2]}
        short = len(rows[0][1]) < len(rest[0][1])
        if short and len(top) == 2 and int(top[1]) != len(rest):
            raise InputError(f"line {rows[0][0]}: is no edge like the others, nor the count of the {len(rest):,} edges")
        if (short and len(names) <= vertices) or (len(names) == vertices and top[1:] == [str(len(rest))]):
            lost = f"; {vertices - len(names):,} vertices have no edge and were left out" * (len(names) < vertices)
            note(f"{' '.join(top)!r} at the top was read as the size of the graph, not as an edge{lost}")
            return rest
    return rows


def _own_header(rows: list[Words]) -> list[str] | None:
    """The first row, if it has words above numbers."""
    line, first = rows[0]
    below = [cells for _, cells in rows[1:_SAMPLE]]
    over = [not is_value(cell) and all(is_value(cells[i]) for cells in below) for i, cell in enumerate(first)]
    if not below or not (all(over[:2]) or any(over[2:]) or first[0].lower() == "id"):
        return None
    if any(cell in first[:2] for _, cells in rows[1:] for cell in cells[:2]):
        return None  # an edge whose weight is mistyped
    meanings = [SYNONYMS.get(bare_word(cell)) for cell in first]
    if not first[0] or {"name", "weight"} & {*meanings[:2]} or {"u", "v"} & {*meanings} or len(set(first)) < len(first):
        raise InputError(
            f"line {line}: it is unclear which columns are the ends; a table of edges calls them source and target"
        )
    return first
