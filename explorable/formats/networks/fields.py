"""The attributes of all edges, or of all vertices, with a record of which were read."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from explorable.errors import InputError
from explorable.formats.networks.listing import listed
from explorable.formats.notation import Notation
from explorable.formats.spelling import SYNONYMS, bare_word
from explorable.formats.text import note
from explorable.numbers import number

_NUMERIC = re.compile(r"[+\-−]?[.,]?\d[\d.,'’/eE+\-\s]*")
_IDENTIFIERS = ("id", "key", "edgeid", "index")


class Fields:
    """``rows`` has the attributes of each edge or vertex that have a value, by their names in lower case."""

    def __init__(self, rows: Iterable[Mapping[Any, Any]], default: object, comma_usual: bool = False):
        self._spelt: dict[str, str] = {}
        self._comma_usual = comma_usual
        usual = self._folded(default) if isinstance(default, Mapping) else {}
        self.rows = [usual | self._folded(row) for row in rows]
        self.counts = Counter(key for row in self.rows for key in row)
        self.read: set[str] = set()

    def _folded(self, data: Mapping[Any, Any]) -> dict[str, Any]:
        row = {}
        for key, raw in data.items():
            value = raw.strip() if isinstance(raw, str) else raw
            if isinstance(key, str) and value is not None and not (isinstance(value, str) and not value):
                name = key.strip().lower()
                if name not in row or key == name:  # "weight" wins over "Weight"
                    row[name] = value
                    self._spelt.setdefault(name, key)
        return row

    def find(self, name: str) -> str | None:
        """The attribute with this name; or else the one that differs by a unit or spacing, or is a synonym."""
        word = bare_word(name)
        for matches in (
            [key for key in self.counts if key == name.strip().lower()],
            [key for key in self.counts if bare_word(key) == word],
            [key for key in self.counts if word in SYNONYMS and SYNONYMS.get(bare_word(key)) == word],
        ):
            if len(matches) > 1:
                raise InputError(f"the attributes {matches[0]!r} and {matches[1]!r} could both be the {name}")
            if matches:
                return matches[0]
        return None

    def numeric(self) -> list[str]:
        """The attributes that hold numbers and are no identifiers."""
        found = {key for row in self.rows for key, value in row.items() if _is_numeric(value)}
        return [key for key in found if bare_word(key) not in _IDENTIFIERS]

    def numbers(self, cells: Sequence[tuple[Any, Any]], what: str) -> list[Fraction]:
        """The value of each cell, which comes after its place. All attributes together settle what a comma means."""
        words = {raw for _, raw in cells if isinstance(raw, str)}
        if any("," in word or "." in word for word in words):
            others = (value for row in self.rows for key, value in row.items() if key not in _IDENTIFIERS)
            words.update(value for value in others if isinstance(value, str) and _NUMERIC.fullmatch(value))
        notation = Notation(words, self._comma_usual)
        read, values = cache(lambda word: number(notation.plain(word), what)), []
        for place, raw in cells:
            try:
                values.append(read(raw) if isinstance(raw, str) else number(raw, what))
            except InputError as error:
                raise InputError(f"{place_of(place)}: {error}") from None
        return values

    def listing(self, keys: Iterable[str] | None = None) -> str:
        return listed(self._spelt[key] for key in (self.counts if keys is None else keys))

    def note_unread(self, whose: str) -> None:
        if unread := self.counts.keys() - self.read:
            note(f"these attributes of the {whose} were not read: {self.listing(unread)}")


def place_of(element: str | tuple[str, str]) -> str:
    """A vertex or an edge, for a message."""
    return f"vertex {element!r}" if isinstance(element, str) else f"the edge from {element[0]!r} to {element[1]!r}"


def _is_numeric(value: object) -> bool:
    if isinstance(value, list | tuple):
        return any(map(_is_numeric, value))
    return not isinstance(value, Mapping) and bool(_NUMERIC.fullmatch(str(value)))
