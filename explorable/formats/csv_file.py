"""A board as a table: a row for each edge, item and listed vertex, and further columns for all else that it holds."""

import csv
import io
import json
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from explorable.board import Board
from explorable.errors import InputError, LimitError, suggest
from explorable.formats.description import describe
from explorable.formats.json_file import parse_json
from explorable.formats.notation import Notation
from explorable.formats.schema import EDGE_KEYS, REGION_KEYS, check_size
from explorable.formats.spelling import as_decimal
from explorable.formats.table import WHOLE_DECIMAL, Table, read_table
from explorable.formats.text import note
from explorable.problems import DEFAULT, PROBLEMS

_MAX_CELLS = 10_000_000
_SETTINGS = {"board": "name", "problem": "problem", "rule": "rule", "format": "format"}
_COLUMNS = (*EDGE_KEYS, "vertex", *REGION_KEYS, "position", *_SETTINGS)
_REMARKS = ("comment", "description", "note", "remark")
_NAMES = ("name", "u", "v", "vertex", "board")
_LISTS = ("within", "box", "polygon")
_TUPLES = ("point", "disk", "position", "parameter")
_WORDS = (*_NAMES, *_SETTINGS, "closed", "set", "key")
_YES, _NO = ("true", "yes", "y", "x", "1"), ("false", "no", "n", "-", "0")
_LABELLED = re.compile(r"(scenario|probability|set|key|parameter)\s*:\s*(.+)", re.IGNORECASE | re.DOTALL)
_HINTS = {"scenario": "write it as scenario:NAME", "key": "write it as key:NAME"} | dict.fromkeys(
    ("set", "sets"), "give each set a column set:NAME, with an x for each member"
)
_HINTS |= dict.fromkeys(("parameter", "parameters"), "give each a column parameter:NAME, with its range, as in [1 2]")
_GROUP = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_SPREADSHEET_DATE = re.compile(r"\d{1,2}[-. ]+[^\W\d]{3,4}\.?|[^\W\d]{3,4}[- ]\d{1,4}|\d+([-/])\d+\1\d(?s:.*)")


def parse_csv(text: str) -> tuple[dict[str, Any], dict[str, list[int]]]:
    """The table in the file format, and the line of each edge, item and vertex."""
    table = read_table(text)
    columns = _columns(table.keys)
    table = replace(table, keys=[key if key in columns else "" for key in table.keys])
    numeric = [index for index, key in enumerate(table.keys) if key and columns[key][0] not in _WORDS]
    cells = ((columns[table.keys[i]][0], row[i]) for _, row in table.rows for i in numeric if i < len(row))
    notation = Notation(_words(cells), comma_usual=table.delimiter == ";")
    return _assemble(table, columns, notation)


def _columns(keys: list[str]) -> dict[str, tuple[str, str]]:
    """What each column holds, and for which scenario, set or key."""
    columns = {}
    for key in filter(None, keys):
        if match := _LABELLED.fullmatch(key):
            columns[key] = match[1].lower(), _unescaped(match[2])
        elif key.removesuffix("s") in _REMARKS:
            note(f"the column {key!r} is no part of the board and was not read")
        elif key in _COLUMNS:
            columns[key] = key, ""
        elif key != "sets" and any(key in (rules.keys or ()) for rules in PROBLEMS.values()):
            columns[key] = "key", key
        else:
            raise InputError(f"unknown column {key!r}; {_HINTS.get(key) or suggest(key, _COLUMNS)}")
    meanings = Counter(columns.values())
    for key, (role, scenario) in columns.items():
        if meanings[role, scenario] > 1:
            raise InputError(f"the column {key!r} is repeated")
        if role == "probability" and ("scenario", scenario) not in meanings:
            raise InputError(f"the column {key!r} has no column {'scenario:' + scenario!r} beside it")
    return columns


def _groups(cell: str) -> list[list[str]]:
    """The numbers in each innermost pair of brackets. A comma between two digits is decimal if spaces part the rest."""
    cell = cell.replace("{", "[").replace("}", "]")
    if _GROUP.search(cell) and re.search(r"\d", _GROUP.sub("", cell)):
        return [[cell]]
    groups = [re.split(r"\s*;\s*|\s*,\s+|\s+,?", group.strip()) for group in _GROUP.findall(cell) or [cell]]
    return [group if len(group) > 1 else group[0].split(",") for group in groups]


def _words(cells: Iterable[tuple[str, str]]) -> Iterator[str]:
    for role, cell in cells:
        if role in _LISTS or role in _TUPLES or role == "among" or cell.startswith(("[", "(")):
            yield from (word for group in _groups(cell) for word in group)
        else:
            yield cell


def _value(role: str, cell: str, notation: Notation) -> Any:
    if role in _NAMES:
        return _unescaped(cell)
    if role in _SETTINGS:
        return cell if role == "problem" and cell in PROBLEMS else cell.lower()
    if role == "closed":
        return cell.lower() in (*_YES, "both") if cell.lower() in (*_YES, *_NO, "both") else cell.lower()
    if role == "set":
        return _place_in_set(cell.lower())
    if role == "key":
        return parse_json(cell) if re.match(r'[\[{"]|(true|false|-?(0|[1-9]\d*)(\.\d+)?)\Z', cell) else cell
    if role == "among":
        return _finite_set(cell, notation)
    if role in _LISTS or role in _TUPLES:
        groups = [[notation.plain(word) for word in group] for group in _groups(cell)]
        return groups[0] if role in _TUPLES and len(groups) == 1 else groups
    if _SPREADSHEET_DATE.fullmatch(cell):
        raise InputError(f"{cell!r} is a date, which is what a spreadsheet makes of a fraction; write it as a decimal")
    return notation.plain(cell.removeprefix("'"))


def _formulas(role: str, cell: str, notation: Notation) -> Any:
    """A cell that mentions a parameter. Round brackets belong to its formulas, and square ones to lists.

    The entries of a list are parted by semicolons, or else by commas, or else by spaces.
    """
    cell = cell.removeprefix("'")
    if role not in (*_LISTS, *_TUPLES, "among"):
        return cell
    groups = []
    for group in re.findall(r"[\[{]([^\[\]{}]*)[\]}]", cell):
        words = group.split(next((mark for mark in ";," if mark in group), None))
        groups.append([notation.plain(word.strip()) for word in words])
    if not groups or re.search(r"\w", re.sub(r"[\[{][^\[\]{}]*[\]}]", "", cell)):
        raise InputError(f"{cell!r:.40} has formulas, so it needs square brackets, as in [0; 1 - eps]")
    return groups if role in _LISTS or len(groups) > 1 else groups[0]


def _place_in_set(cell: str) -> int:
    """0 for an element that is not in the set. Members are ordered by their numbers, and then as on the board."""
    if cell in (*_YES, *_NO):
        return int(cell in _YES)
    if not re.fullmatch(r"\d{1,9}([.,]0+)?", cell, re.ASCII):
        raise InputError(f"{cell!r:.40} does not say whether this is a member; write x, or leave the cell empty")
    return int(re.split("[.,]", cell)[0])


def _finite_set(cell: str, notation: Notation) -> list[Any]:
    groups = _groups(cell)
    if len(groups) > 1 or re.fullmatch(r"\W?-?\d+,\d+\W?", cell):
        raise InputError(f"{cell!r:.40} is ambiguous; part the values by spaces, as in [1 3 5]")
    return [notation.plain(word) for word in groups[0]]


def _assemble(
    table: Table, columns: Mapping[str, tuple[str, str]], notation: Notation
) -> tuple[dict[str, Any], dict[str, list[int]]]:
    scenarios: dict[str, Any] = {
        name: {"name": name, "values": {}} for role, name in columns.values() if role == "scenario"
    }
    sets: dict[str, dict[str, int]] = {name: {} for role, name in columns.values() if role == "set"}
    ranged = "edges" if "u" in table.keys else "items"
    data: dict[str, Any] = {ranged: [], "vertices": [], "scenarios": list(scenarios.values())}
    lines: dict[str, list[int]] = {ranged: [], "vertices": []}
    names = {name for role, name in columns.values() if role == "parameter"}
    for line, row in table.records():
        element, values, places = {}, {}, {}
        for key, cell in row.items():
            role, label = columns[key]
            try:
                kind = "position" if role == "scenario" and "vertex" in row else role
                formulas = names and kind not in _WORDS and not names.isdisjoint(re.findall(r"[^\W\d²³][^\W²³]*", cell))
                value = _formulas(kind, cell, notation) if formulas else _value(kind, cell, notation)
                if role == "scenario":
                    values[label] = value
                elif role == "set":
                    places[label] = value
                elif role == "key":
                    _settle(data, label, value)
                elif role == "parameter":
                    _settle(data.setdefault("parameters", {}), label, value)
                elif role == "probability":
                    _settle(scenarios[label], role, value)
                elif role in _SETTINGS:
                    _settle(data, _SETTINGS[role], value)
                else:
                    element[role] = value
            except InputError as error:
                raise InputError(f"line {line}, {key}: {error}") from None
        if element or values or places:
            part = "vertices" if "vertex" in element else ranged
            if part == "vertices" and element.keys() & {"name", "u", "v"}:
                raise InputError(f"line {line}: has both a vertex and an edge's name or ends; give each its own row")
            if part == "vertices":
                element["name"] = element.pop("vertex")
            if values or places:
                element.setdefault("name", f"{ranged[0]}{len(data[part])}")
            for scenario, value in values.items():
                scenarios[scenario]["values"][element["name"]] = value
            for label in filter(places.get, places):
                sets[label][element["name"]] = places[label]
            data[part].append(element)
            lines[part].append(line)
    for name in sorted(names.difference(data.get("parameters", ()))):
        raise InputError(f"the column {'parameter:' + name!r} is empty; give the range in one row, as in [1 2]")
    for label, members in sets.items():
        if not members:
            raise InputError(f"the column {'set:' + label!r} marks no member; a set must not be empty")
        data.setdefault("sets", []).append(sorted(members, key=members.__getitem__))
    if data.get("problem") in PROBLEMS and PROBLEMS[data["problem"]].planar and data.get("edges") == []:
        data["edges"] = "complete"
    return data, lines


def _settle(data: dict[str, Any], key: str, value: str) -> None:
    if data.setdefault(key, value) != value:
        raise InputError(f"{value!r} differs from {data[key]!r} in an earlier row, but it holds for the whole board")


def csv_text(board: Board) -> str:
    data = describe(board, as_decimal)
    vertices = [{"vertex": vertex.pop("name"), **vertex} for vertex in data.get("vertices", ())]
    rows = vertices + data["items" if board.items else "edges"]
    check_size(len(rows))
    carriers = {row["vertex"]: row for row in vertices} if board.game.planar else {}
    carriers = carriers or {row["name"]: row for row in rows[len(vertices) :]}
    usual = {"format": 1, "problem": DEFAULT, "rule": "intervals"}
    rows[0] |= {column: data[key] for column, key in _SETTINGS.items() if data.get(key) not in (None, usual.get(key))}
    used = set().union(*rows)
    header = [column for column in _COLUMNS if column in used]
    if len(board.sets) * len(rows) > _MAX_CELLS:
        raise LimitError(f"its sets would take more than {_MAX_CELLS:,} cells; save the board as JSON")
    position = {name: place for place, name in enumerate(carriers)} if board.sets else {}
    for number, members in enumerate(board.sets, 1):
        header.append(f"set:{number}")
        in_order = list(members) == sorted(members, key=position.__getitem__)
        for place, name in enumerate(members, 1):
            carriers[name][header[-1]] = "x" if in_order else place
    for key in board.extra:
        header.append(f"key:{_escaped(key)}")
        rows[0][header[-1]] = json.dumps(data[key], ensure_ascii=False)
    for scenario in data.get("scenarios", ()):
        label = _escaped(scenario["name"])
        header.append(f"scenario:{label}")
        for name, value in scenario["values"].items():
            carriers[name][header[-1]] = value
        if "probability" in scenario:
            header.append(f"probability:{label}")
            rows[0][header[-1]] = scenario["probability"]
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([_cell(column, row.get(column, "")) for column in header] for row in rows)
    text = buffer.getvalue()
    try:
        deque(csv.reader(text.split("\n")), maxlen=0)
    except csv.Error:
        raise LimitError("a name or a polygon is too long for a CSV field; save the board as JSON") from None
    return text


def _cell(column: str, value: Any) -> str:
    if isinstance(value, list):
        return "[" + " ".join(_cell(column, part) for part in value) + "]"
    if isinstance(value, bool):
        return str(value).lower()
    return _escaped(value) if column in _NAMES and value else str(value)


def _escaped(name: str) -> str:
    """A name as a cell that no spreadsheet takes for a formula, and that reads back as the same name."""
    misread = name != name.strip() or not name.isprintable() or name[0] == "'" or WHOLE_DECIMAL.fullmatch(name)
    if misread or re.search(r";[^\w;]*[=+\-@]", name):
        return "'" + json.dumps(name).replace(";", r"\u003b")
    return "'" + name if name[0] in "=+-@#" else name


def _unescaped(cell: str) -> str:
    if cell[0] != "'":
        return cell
    if cell[1:2] == '"':
        try:
            return json.loads(cell[1:])
        except ValueError:
            return cell
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@", "'#")) else cell
