"""Finding the table of edges or items in a delimited text file, as a spreadsheet or a person saved it."""

import csv
import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice

from explorable.errors import InputError, LimitError
from explorable.formats.schema import MAX_EDGES
from explorable.formats.spelling import SYNONYMS, bare_word
from explorable.formats.text import note

DELIMITERS = ",;\t| "
MAX_TITLE_ROWS = 50
WHOLE_DECIMAL = re.compile(r"(\d+)[.,]0+")
_OF_ITEMS = ({"lower", "upper"}, {"name", "among"}, {"name", "within"})
_END = "\0"  # a last line of its own, unless an open quote swallows it


@dataclass(frozen=True)
class Table:
    """``keys`` are the header's cells, in the format's own words where it has them; an unnamed column has ``""``."""

    keys: list[str]
    rows: list[tuple[int, list[str]]]
    """Each row that is not empty, after the number of its line."""
    delimiter: str

    def records(self) -> Iterator[tuple[int, dict[str, str]]]:
        """Each row's line, and its cells that are not empty, by key."""
        for line, cells in self.rows:
            yield line, {key: cell for key, cell in zip(self.keys, cells, strict=False) if cell and key}


def read_table(text: str) -> Table:
    """The rows below the first one that names an edge's ends or an item's set, less comments and empty rows."""
    found = [(*row, delimiter) for delimiter in DELIMITERS if (row := _header(text, delimiter))]
    if not found:
        raise InputError(
            "has no header row: expected the columns u, v, lower and upper (or source, target, L and U; "
            "for items, name, lower, upper and problem), "
            f"but the file begins {text.strip().partition(chr(10))[0][:60]!r}"
        )
    start, header, delimiter = min(found, key=lambda each: (each[2] == " ", each[0]))
    return table_under(text, start, header, _keys(header), delimiter)


def table_under(text: str, start: int, header: list[str], keys: list[str], delimiter: str) -> Table:
    """The rows below the header in line ``start``, whose columns have these keys."""
    rows, named = [], len(list(filter(None, keys)))
    for key, count in Counter(filter(None, keys)).items():
        if count > 1:
            first, second = [cell for cell, meaning in zip(header, keys, strict=True) if meaning == key][:2]
            raise InputError(f"line {start}: the columns {first!r} and {second!r} both mean {key}")
    for line, cells in rows_of(text, delimiter):
        if line < start and cells[0] not in ("#", "%") and _has_numbers(cells) and sum(map(bool, cells)) >= named:
            raise InputError(f"line {line}: looks like an edge, but stands above the header in line {start}")
        if line <= start or cells == header:
            continue
        if cells[0].startswith("#") and not _has_numbers(cells):
            note(f"line {line} was passed over as a comment")
            continue
        rows.append((line, cells))
        if len(rows) > MAX_EDGES:
            raise LimitError(f"has more than the limit of {MAX_EDGES:,} rows")
    marked = [line for line, cells in rows if cells[0].startswith("#")]
    if 0 < len(marked) < len(rows):
        raise InputError(
            f"line {marked[0]}: is ambiguous, since # may begin a comment or a name; "
            "delete the line, or put an apostrophe before the #"
        )
    _check_columns(keys, rows, delimiter)
    if "u" in keys and "v" in keys:
        check_ends(keys, rows)
    return Table(keys, rows, delimiter)


def _has_numbers(cells: list[str]) -> bool:
    return sum(bool(re.fullmatch(r"[+-]?(inf|[.,]?\d[\d.,/e+-]*)", cell)) for cell in cells) > 1


def rows_of(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    lines = (match[0].strip() if delimiter == " " else match[0] for match in re.finditer(r".*\n?", text))
    reader, line = csv.reader(chain(lines, [_END]), delimiter=delimiter, skipinitialspace=True), 1
    try:
        for row in reader:
            if row == [_END]:
                return
            if row and row[-1].endswith(_END):
                raise csv.Error("the file ends inside a field")
            cells = [cell.strip().strip("\ufeff\u200b") for cell in row]
            if any(cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {line}: {error}; is a quote left open?") from None


def _header(text: str, delimiter: str) -> tuple[int, list[str]] | None:
    with suppress(InputError):
        for line, cells in islice(rows_of(text, delimiter), MAX_TITLE_ROWS):
            keys = set(_keys(cells))
            if keys >= {"u", "v"} and (delimiter != " " or keys & {"lower", "weight"}):
                return line, cells
            if keys.isdisjoint("uv") and any(keys >= each for each in _OF_ITEMS):
                return line, cells
    return None


def _keys(header: list[str]) -> list[str]:
    """The key of each column. ``U`` is the upper limit and ``u`` an end, unless the other columns say otherwise."""
    words = list(map(bare_word, header))
    keys = [SYNONYMS.get(word, cell if ":" in cell else cell.lower()) for word, cell in zip(words, header, strict=True)]
    letters = [index for index, word in enumerate(words) if word == "u"]
    if keys.count("u") == 1 + ("v" in keys) and "upper" not in keys and "lower" in keys and letters:
        capitals = [index for index in letters if header[index] == "U"]
        beside = [index for index in letters if index and keys[index - 1] == "lower"]
        for candidates in (letters, capitals, beside):
            if len(candidates) == 1:
                keys[candidates[0]] = "upper"
                break
    return keys


def _check_columns(keys: list[str], rows: list[tuple[int, list[str]]], delimiter: str) -> None:
    """Refuse a cell under no header, which may be half of a number. A first column may number the rows."""
    numbered = not keys[0] and all(cells[0].isdecimal() for _, cells in rows)
    unnamed = [index for index, key in enumerate(keys) if not key][numbered:]
    for line, cells in rows:
        for cell in [cells[index] for index in unnamed[: bisect_left(unnamed, len(cells))]] + cells[len(keys) :]:
            if cell:
                hint = "; with decimal commas, separate the fields by semicolons" * (delimiter == ",")
                raise InputError(f"line {line}: the field {cell[:40]!r} is under no column of the header{hint}")


def check_ends(keys: list[str], rows: list[tuple[int, list[str]]]) -> None:
    """Refuse the vertices 1 and 1.0 in one table, which is what a column turned into floats leaves."""
    ends = keys.index("u"), keys.index("v")
    lines = {cells[index]: line for line, cells in reversed(rows) for index in ends if index < len(cells)}
    for name, line in lines.items():
        if (match := WHOLE_DECIMAL.fullmatch(name)) and match[1] in lines:
            raise InputError(f"line {line}: it is ambiguous whether {name} and {match[1]} are one vertex; rename one")
