"""Boards with parameters. Each formula is replaced by its value, and the result is read as any other board."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from explorable.board import Board
from explorable.errors import InputError, LimitError, suggest
from explorable.formats import schema
from explorable.formulas import Formula, is_name
from explorable.numbers import Limit, limit, text
from explorable.structure import COMMON_KEYS

Route: TypeAlias = tuple[Any, ...]
"""The keys and indices that lead to a number in the file format."""

_KINDS = {"edges": "edge", "items": "item", "vertices": "vertex", "scenarios": "scenario"}
_NOT_NUMBERS = ("name", "u", "v", "closed")
_PLAIN = re.compile(r"[+\-−]?(?:|[\d.]++(?:e[+-]?\d++)?(?:\s*+/\s*+\d++)?|inf|infinity|nan|∞)", re.IGNORECASE)
_DATE = re.compile(r"\d++([-/])\d++\1\d++")
_RANGE = re.compile(r"(\d++(?:\.\d++)?)\s*+-\s*+(\d++(?:\.\d++)?)")


@dataclass(frozen=True)
class Template:
    """A board in the file format whose numbers may be formulas in its ``parameters``.

    Args:
        data: The dictionary, as ``from_dict`` takes it.
        values: A number or a constant formula for some of the parameters, each within its range.
        lines: For messages about a table: the line of each edge, item or vertex, under the key of its list.
    """

    data: Mapping[str, Any] = field(repr=False)
    values: Mapping[str, Any] = field(default_factory=dict)
    lines: Mapping[str, Sequence[int]] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        ranges = ranges_of(self.data)
        values = {name: exact_value(raw, f"parameter {name}") for name, raw in self.values.items()}
        for name, value in values.items():
            if name not in ranges:
                near = suggest(name, ranges) if ranges else 'the board declares none under "parameters"'
                raise InputError(f"parameter {name!r} is unknown; {near}")
            if not ranges[name][0] <= value <= ranges[name][1]:
                low, high = map(text, ranges[name])
                raise InputError(f"parameter {name}: {value} lies outside its range, from {low} to {high}")
        single = {name: Fraction(low) for name, (low, high) in ranges.items() if low == high}
        object.__setattr__(self, "values", single | values)

    @property
    def parameters(self) -> dict[str, tuple[Limit, Limit]]:
        """The parameters that have no value, each with its range."""
        return {name: ends for name, ends in ranges_of(self.data).items() if name not in self.values}

    def given(self, values: Mapping[str, Any]) -> "Template":
        """The same template with further values."""
        return Template(self.data, {**self.values, **values}, self.lines)

    def formulas(self) -> dict[Route, Formula]:
        found: dict[Route, Formula] = {}
        _replaced(self, found.setdefault)
        for formula in found.values():
            formula.require_names(ranges_of(self.data))
        return found

    def open_formulas(self) -> dict[Route, Formula]:
        """The formulas that mention a parameter without a value."""
        return {route: each for route, each in self.formulas().items() if not each.names <= self.values.keys()}

    def board(self, values: Mapping[str, Any] | None = None) -> Board:
        """The board for these values, beside those given before. Each parameter that is used must have one."""
        if values:
            return self.given(values).board()
        if not isinstance(self.data, Mapping) or self.data.get("parameters") is None:
            try:
                return self._read(self.data)
            except InputError:  # only then is a large board searched for formulas
                if not isinstance(self.data, Mapping) or not self.formulas():
                    raise
        for formula in self.open_formulas().values():
            name = min(formula.names - self.values.keys())
            low, high = map(text, self.parameters[name])
            raise InputError(
                f"parameter {name}: has no value; give it one from {low} to {high}, with --set {name}=VALUE "
                f'or parameters={{"{name}": VALUE}}'
            )
        try:
            return self._read(_replaced(self, lambda _, formula: _spelled(formula.fraction(self.values))))
        except InputError as error:
            if self.values:
                error.args = (f"{error} (with {', '.join(f'{n} = {v}' for n, v in self.values.items())})",)
            raise

    def _read(self, data: Mapping[str, Any]) -> Board:
        try:
            return schema.read_board(data)
        except schema.ElementError as error:
            line = f"line {self.lines[error.key][error.index]}: " if self.lines else ""
            raise InputError(f"{line}{error}") from None


def from_dict(data: Mapping[str, Any], *, parameters: Mapping[str, Any] | None = None) -> Board:
    """The board that a dictionary in the file format describes.

    Args:
        data: The keys of a JSON board file.
        parameters: A value for each of the board's parameters, such as ``{"r": "3/2"}``.

    Example:
        >>> items = [{"name": "a", "lower": 0, "upper": 2}, {"name": "b", "lower": 1, "upper": 3}]
        >>> explorable.from_dict({"format": 2, "problem": "sorting", "items": items}).problem
        'sorting'
    """
    return Template(data, parameters or {}).board()


def exact_value(raw: object, place: str) -> Fraction:
    """A number, or a formula without names whose value is rational."""
    value = _limit(raw, place)
    if isinstance(value, float):
        raise InputError(f"{place}: must be finite, found {text(value)}")
    return value


def _limit(raw: object, place: str) -> Limit:
    return Formula(raw, place).fraction() if isinstance(raw, str) and _is_formula(raw) else limit(raw, place)


def _is_formula(raw: str) -> bool:
    """Neither a plain number, nor what is likelier a date or a range, such as 1-3, than arithmetic."""
    word = raw.strip()
    ends = _RANGE.fullmatch(word)
    return not (_PLAIN.fullmatch(word) or _DATE.fullmatch(word) or (ends and float(ends[1]) < float(ends[2])))


def _spelled(value: Fraction) -> int | str:
    return value.numerator if value.denominator == 1 and abs(value) < 2**53 else text(value)


def ranges_of(data: object) -> dict[str, tuple[Limit, Limit]]:
    declared = data.get("parameters") if isinstance(data, Mapping) else None
    if declared is not None and not isinstance(declared, Mapping):
        raise InputError(f'parameters: expected names with ranges, as in {{"r": [1, 2]}}, found {declared!s:.40}')
    ranges = {}
    for name, ends in (declared or {}).items():
        if not is_name(name):
            raise InputError(f"parameters: {name!r:.40} cannot be a name in a formula; use letters, digits and _")
        if not isinstance(ends, list | tuple) or len(ends) != 2:
            raise InputError(f"parameters, {name}: expected a range [low, high], found {ends!s:.40}")
        low, high = ranges[name] = _limit(ends[0], f"parameters, {name}"), _limit(ends[1], f"parameters, {name}")
        if low > high or (low == high and isinstance(low, float)):
            raise InputError(f"parameters, {name}: the range from {text(low)} to {text(high)} is empty")
    return ranges


def _replaced(template: Template, replace: Callable[[Route, Formula], object]) -> dict[str, Any]:
    """A copy without ``parameters``, and with each formula replaced. What is malformed is left for the reader."""

    def numbers(raw: Any, route: Route, place: str) -> Any:
        if isinstance(raw, str):
            return replace(route, Formula(raw, place)) if _is_formula(raw) else raw
        if isinstance(raw, Mapping) and route[-1] == "values":
            return {name: numbers(part, (*route, name), f"{place}, {name!r}") for name, part in raw.items()}
        if isinstance(raw, list | tuple) and len(route) < 6:
            return [numbers(part, (*route, index), place) for index, part in enumerate(raw)]
        return raw

    def entry(raw: Any, part: str, index: int) -> Any:
        if not isinstance(raw, Mapping):
            return raw
        place = f"{part}[{index}]" if raw.get("name") is None else f"{_KINDS[part]} {raw['name']!r:.40}"
        place = f"line {template.lines[part][index]}" if part in template.lines else place
        return {
            key: numbers(value, (part, index, key), f"{place}, {key}") if key in numeric else value
            for key, value in raw.items()
        }

    numeric = {*schema.EDGE_KEYS, *schema.VERTEX_KEYS, *schema.SCENARIO_KEYS}.difference(_NOT_NUMBERS)
    copy, names = {}, ranges_of(template.data).keys()
    for key, raw in template.data.items():
        if key in _KINDS and isinstance(raw, list | tuple):
            copy[key] = [entry(each, key, index) for index, each in enumerate(raw)]
        elif key not in COMMON_KEYS and isinstance(raw, str) and _mentions(raw, names):
            copy[key] = numbers(raw, (key,), str(key))
        elif key != "parameters":
            copy[key] = raw
    return copy


def _mentions(raw: str, names: Set[str]) -> bool:
    """Whether the text under a problem's own key is a formula in these parameters, and not just any text."""
    with suppress(InputError, LimitError):
        return bool(used := Formula(raw).names) and used <= names
    return False


@dataclass
class Preset:
    """Values for the boards that are loaded. If it is ``strict``, each board must declare all of them."""

    values: Mapping[str, Fraction]
    strict: bool
    used: set[str] = field(default_factory=set)


_PRESET: ContextVar[Preset | None] = ContextVar("preset", default=None)


@contextmanager
def presetting(preset: Preset) -> Iterator[None]:
    token = _PRESET.set(preset)
    try:
        yield
    finally:
        _PRESET.reset(token)


def preset_for(data: object) -> dict[str, Fraction]:
    if (preset := _PRESET.get()) is None:
        return {}
    values = {name: value for name, value in preset.values.items() if preset.strict or name in ranges_of(data)}
    preset.used.update(values)
    return values
