"""How results show themselves: as text, and as tables and pictures in a notebook.

The drawing code lives in a higher package, so it is found through an entry point.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import groupby
from typing import Any, NamedTuple, TypeAlias

from explorable.errors import LimitError
from explorable.terminal import aligned, plain

_ROWS_IN_A_NOTEBOOK = 200


class ShownTable(NamedTuple):
    """A table in a result. With ``text``, only a notebook shows the table, and a terminal gets that text instead."""

    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    text: str | None = None


Block: TypeAlias = str | ShownTable


class Displayed:
    """Makes Jupyter and IPython show an object as its picture."""

    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        from importlib.metadata import entry_points

        for renderer in entry_points(group="explorable.display", name="svg"):
            with suppress(LimitError):  # then the notebook shows the object's text
                return renderer.load()(self)
        return None


class Printed:
    """A result that is worded once, in ``blocks``, for its command, for ``print`` and for a notebook."""

    __slots__ = ()

    def blocks(self) -> Iterable[Block]:
        """Its lines and tables, in order."""
        raise NotImplementedError

    def __str__(self) -> str:
        return "\n".join(lines_of(self.blocks()))

    def __repr__(self) -> str:
        return str(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str:
        from base64 import b64encode

        page = html_of(self.blocks())
        if isinstance(self, Displayed) and (picture := self._repr_svg_()):
            page += f'<img alt="its picture" src="data:image/svg+xml;base64,{b64encode(picture.encode()).decode()}">'
        return page


def lines_of(blocks: Iterable[Block], spell: Any = plain) -> Iterator[str]:
    """The blocks for a terminal. ``spell`` gives a cell as it will be shown, so that the columns line up."""
    for block in blocks:
        if isinstance(block, str):
            yield plain(block)
        elif block.text is None:
            yield from aligned(block.header, ([spell(cell) for cell in row] for row in block.rows))
        elif block.text:
            yield plain(block.text)


def html_of(blocks: Iterable[Block]) -> str:
    from html import escape

    def row(tag: str, cells: Iterable[object]) -> str:
        return "<tr>" + "".join(f'<{tag} style="text-align: left">{escape(plain(c))}</{tag}>' for c in cells) + "</tr>"

    def table(block: Any) -> str:
        body = "".join(row("td", cells) for cells in block.rows[:_ROWS_IN_A_NOTEBOOK])
        if (rest := len(block.rows) - _ROWS_IN_A_NOTEBOOK) > 0:
            body += row("td", [f"and {rest:,} more"])
        return f"<table><thead>{row('th', block.header)}</thead><tbody>{body}</tbody></table>"

    parts: list[str] = []
    shown = (block if isinstance(block, str) or block.rows else block.text or "" for block in blocks)
    for is_text, run in groupby(shown, key=lambda block: isinstance(block, str)):
        if not is_text:
            parts += map(table, run)
        elif words := "\n".join(map(plain, run)).strip("\n"):
            parts.append(f'<pre style="white-space: pre-wrap">{escape(words)}</pre>')
    return "".join(parts)


def with_values(record: dict[str, Any], values: Mapping[str, object]) -> dict[str, Any]:
    """A record with a column for each value. One whose name is taken by another column is called ``value of NAME``."""
    return record | {f"value of {name}" if name in record else name: value for name, value in values.items()}
