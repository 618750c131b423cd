"""Parsing a formula, and computing it within limits."""

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, NoReturn

from explorable.errors import InputError, LimitError, suggest
from explorable.formulas.surds import Surd, Tower, size_of
from explorable.numbers import number

MAX_LENGTH = 500
MAX_DEPTH = 30
MAX_BITS = 4000

_FUNCTIONS = ("sqrt", "min", "max")
_NAME = r"[^\W\d²³][^\W²³]*"
_TOKEN = re.compile(rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|{_NAME}|\*\*|\S")
_SPELLINGS = {"**": ["^"], "−": ["-"], "·": ["*"], "×": ["*"], "²": ["^", "2"], "³": ["^", "3"]}
_OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "min": min,
    "max": max,
}


def is_name(word: object) -> bool:
    """Whether a parameter may be called so.

    Args:
        word: The name to test.
    """
    reserved = (*_FUNCTIONS, "inf", "infinity", "nan")
    return isinstance(word, str) and bool(re.fullmatch(_NAME, word)) and word.isidentifier() and word not in reserved


class Formula:
    """Numbers and names joined by ``+ - * / ^``, brackets, ``sqrt``, ``min`` and ``max``.

    ``names`` are the parameters that it mentions.

    Args:
        text: The formula.
        place: Starts each message about it.
    """

    def __init__(self, text: str, place: str = "formula") -> None:
        self.text, self.place = text.strip(), place
        with self.naming():
            if len(self.text) > MAX_LENGTH:
                raise LimitError(f"is longer than the {MAX_LENGTH} characters that a formula may have")
            self._steps = _Parser(self.text).steps
        self.names = frozenset(word for kind, word in self._steps if kind == "name")

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"Formula({self.text!r})"

    @contextmanager
    def naming(self) -> Iterator[None]:
        start = f"{self.place}: {self.text if len(self.text) <= 60 else self.text[:57] + '...'!r}"
        try:
            yield
        except ZeroDivisionError:
            raise InputError(f"{start} divides by zero") from None
        except (InputError, LimitError) as error:
            raise type(error)(f"{start} {error}") from None

    def require_names(self, known: Mapping[str, object]) -> None:
        for name in sorted(self.names - known.keys()):
            with self.naming():
                raise InputError(
                    f"has {name!r}, which is no parameter; {suggest(name, known)}"
                    if known
                    else "is not a number; write it like 2, 1.5, 3/2, 1e-3 or 1+sqrt(2), or declare its parameters"
                )

    def value(self, values: Mapping[str, Any] | None = None) -> Any:
        """A Fraction, or a Surd if it is irrational. ``values`` are fractions, or anything that computes like one."""
        values, tower, stack = values or {}, Tower(), list[Any]()
        self.require_names(values)
        with self.naming():
            for kind, word in self._steps:
                if kind in ("number", "name"):
                    stack.append(word if kind == "number" else values[word])
                elif kind == "sqrt":
                    stack.append(_sqrt(stack.pop(), tower))
                else:
                    right, left = stack.pop(), stack.pop()
                    stack.append(_power(left, right, tower) if kind == "^" else _small(_OPERATIONS[kind](left, right)))
        return stack.pop()

    def fraction(self, values: Mapping[str, Fraction] | None = None) -> Fraction:
        """The value, which must be rational."""
        if isinstance(value := self.value(values), Surd):
            with self.naming():
                raise InputError(
                    "is irrational, and a board holds only fractions; give a fraction close to it, "
                    "or leave a parameter of the costs without a value to get the ratios as functions of it"
                )
        return Fraction(value)


def _small(value: Any) -> Any:
    if size_of(value) > MAX_BITS:
        raise LimitError("grows too large to compute")
    return value


def _sqrt(value: Any, tower: Tower) -> Any:
    if not isinstance(value, Fraction | Surd):
        raise InputError("takes the root of a parameter that has no value; write its square for the parameter")
    return tower.sqrt(value)


def _power(base: Any, exponent: Any, tower: Tower) -> Any:
    if not isinstance(exponent, Fraction) or exponent.denominator > 2:
        raise InputError("has an exponent that is neither a whole number nor half of one")
    if exponent.denominator == 2:
        base = _sqrt(base, tower)
    result = Fraction(1)
    for bit in f"{abs(exponent.numerator):b}":
        result = _small(result * result * base if bit == "1" else result * result)
    return 1 / result if exponent < 0 else result


class _Parser:
    """Recursive descent. ``steps`` is the formula in postfix order."""

    def __init__(self, text: str) -> None:
        words = [part for word in _TOKEN.findall(text) for part in _SPELLINGS.get(word, [word])]
        self._waiting, self._depth = ["", *reversed(words)], 0
        self.steps: list[tuple[str, Any]] = []
        self._sum()
        self._expect("")

    def _take(self, *words: str) -> str | None:
        return self._waiting.pop() if self._waiting[-1] in words else None

    def _expect(self, word: str) -> None:
        if self._take(word) is None:
            self._refuse(f"{word!r}" if word else "an operator")

    def _refuse(self, wanted: str) -> NoReturn:
        found = self._waiting[-1]
        hint = "; a product needs its *" if found[:1].isalpha() or found == "(" else ""
        hint = "; a decimal takes a point" if found == "," else hint
        where = f"has {found!r}" if found else "ends"
        raise InputError(f"is not a number or a formula: it {where} where {wanted} should come{hint}")

    def _chain(self, operators: str, part: Callable[[], None]) -> None:
        part()
        while word := self._take(*operators):
            part()
            self.steps.append((word, None))

    def _sum(self) -> None:
        self._chain("+-", lambda: self._chain("*/", self._signed))

    def _signed(self) -> None:
        if sign := self._take("+", "-"):
            self.steps.append(("number", Fraction(0)))
        self._atom()
        if self._take("^"):
            self._nested(self._signed)
            self.steps.append(("^", None))
        if sign:
            self.steps.append((sign, None))

    def _nested(self, part: Callable[[], None]) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise LimitError(f"is nested more than {MAX_DEPTH} levels deep")
        part()
        self._depth -= 1

    def _atom(self) -> None:
        word = self._waiting[-1]
        if self._take("("):
            self._nested(self._sum)
            self._expect(")")
        elif self._take("√"):
            self._nested(self._atom)
            self.steps.append(("sqrt", None))
        elif self._take(*_FUNCTIONS):
            self._call(word)
        elif re.match(r"\.?[0-9]", word):
            self.steps.append(("number", number(self._waiting.pop(), "has a number past the limits")))
        elif is_name(word):
            self.steps.append(("name", self._waiting.pop()))
            if self._waiting[-1] == "(":
                raise InputError(f"calls {word!r}, but the functions are sqrt, min and max; a product needs its *")
        else:
            self._refuse("a number, a name or a bracket")

    def _call(self, function: str) -> None:
        self._expect("(")
        self._nested(self._sum)
        if function == "sqrt":
            self.steps.append(("sqrt", None))
        while function != "sqrt" and self._take(","):
            self._nested(self._sum)
            self.steps.append((function, None))
        self._expect(")")
