"""The parameters typed after an algorithm's name, as in ``biased(p=1/3)``. They are parsed, and never evaluated."""

import ast
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from explorable.errors import InputError
from explorable.numbers import number

MAX_LENGTH = 500
_ARITHMETIC: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: lambda a, b: Fraction(a) / b,
}


class Arguments(NamedTuple):
    listed: tuple[object, ...]
    named: dict[str, object]


def split_call(spec: str) -> tuple[str, Arguments | None]:
    """The text that finds an algorithm, and its arguments if it has brackets. A folder's name may have some too."""
    start = spec.find("(", max(spec.rfind(".py:"), 0))
    if start < 0 or (".py:" not in spec and not spec[:start].strip().replace("-", "_").isidentifier()):
        return spec, None
    typed = spec[start:].strip()
    if len(typed) > MAX_LENGTH:
        raise InputError(f"{spec[:start]}: its parameters may have at most {MAX_LENGTH} characters")
    try:
        call = ast.parse(source := f"_{typed}", mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        call = None
    if not isinstance(call, ast.Call) or not isinstance(call.func, ast.Name) or not all(k.arg for k in call.keywords):
        raise InputError(f"{spec}: parameters are written like NAME(p=1/3, k=2)")
    named = {str(each.arg): _value(each.value, source, spec) for each in call.keywords}
    if len(named) < len(call.keywords):
        raise InputError(f"{spec}: a parameter is given twice")
    return spec[:start].rstrip(), Arguments(tuple(_value(each, source, spec) for each in call.args), named)


def _value(node: ast.expr, source: str, spec: str) -> object:
    if isinstance(node, ast.Constant) and isinstance(node.value, str | bool | None):
        return node.value
    try:
        return _number(node, source, spec)
    except ZeroDivisionError:
        raise InputError(f"{spec}: {ast.get_source_segment(source, node)} divides by zero") from None


def _number(node: ast.expr, source: str, spec: str) -> int | Fraction:
    """An int where Python would have one, and else a Fraction."""
    match node:
        case ast.Constant(value) if type(value) in (int, float):
            return value if type(value) is int else number(ast.get_source_segment(source, node), spec)
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
            return _number(operand, source, spec) * (-1 if isinstance(sign, ast.USub) else 1)
        case ast.BinOp(left, sign, right) if type(sign) in _ARITHMETIC:
            return _ARITHMETIC[type(sign)](_number(left, source, spec), _number(right, source, spec))
    raise InputError(
        f"{spec}: {ast.get_source_segment(source, node)} is not a value; "
        "write a number such as 2, 0.25 or 1/3, or True, False, None or text in quotes"
    )


def spelled(named: Mapping[str, object], listed: tuple[object, ...] = ()) -> str:
    """The arguments in brackets, as ``split_call`` reads them."""

    def word(value: object) -> str:
        if callable(value):
            return getattr(value, "__name__", None) or getattr(value, "name", type(value).__name__)
        return str(value) if isinstance(value, Fraction) else repr(value)

    return f"({', '.join([*map(word, listed), *(f'{key}={word(value)}' for key, value in named.items())])})"
