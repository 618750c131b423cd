"""Building the page as a tree of elements, so that text can never become markup."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TypeAlias
from xml.etree.ElementTree import Element

from adversary.results.ranking import Standing
from adversary.results.row import Row, decimal
from explorable.numbers import Limit
from explorable.phrases import legible

Content: TypeAlias = Element | str | int | None


def tag(name: str, *content: Content, **attributes: str) -> Element:
    """``tag("td.number", "3/2", colspan="2")``. Classes follow dots, and ``_`` in an attribute's name means ``-``."""
    name, *classes = name.split(".")
    element = Element(name, {key.replace("_", "-"): legible(value) for key, value in attributes.items()})
    if classes:
        element.set("class", " ".join(classes))
    for part in content:
        if isinstance(part, Element):
            element.append(part)
        elif part is not None and len(element):
            element[-1].tail = (element[-1].tail or "") + legible(str(part))
        elif part is not None:
            element.text = (element.text or "") + legible(str(part))
    return element


def table(caption: str, header: Sequence[str], rows: Iterable[Sequence[Content]], kind: str) -> Element:
    head = tag("thead", tag("tr", *(tag("th", name, scope="col") for name in header)))
    body = tag(
        "tbody",
        *(
            tag("tr", *(tag("td", cell, data_label=name) for name, cell in zip(header, row, strict=True)))
            for row in rows
        ),
    )
    return tag("div.scroll", tag(f"table.{kind}", tag("caption", caption) if caption else None, head, body))


def rounded(value: Limit | None) -> str:
    return decimal(value, 3).replace("inf", "∞") or "–"


def ratio(value: Limit | None, *, exact: bool) -> Element:
    """Three decimals: after ≈ if the value was sampled, and beside its fraction if it is exact and that is short."""
    if value is not None and not exact:
        return tag("span.sampled", f"≈{rounded(value)}")
    short = isinstance(value, Fraction) and 1 < value.denominator < 1000
    return tag("span", tag("small", f"{value} ") if short else None, rounded(value))


def how(figure: Row | Standing) -> str:
    return figure.method if figure.exact else f"{figure.method}, {interval(figure.low, figure.high)}"


def interval(low: Limit | None, high: Limit | None) -> str:
    return f"{rounded(low)} to {rounded(high)}"
