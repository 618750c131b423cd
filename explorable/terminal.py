"""Text for a terminal, in which names from users stay plain text."""

from collections.abc import Iterable, Mapping, Sequence

from explorable.numbers import Limit, Value, text


def plain(text: object) -> str:
    """Text that cannot steer a terminal: control and invisible characters are spelled out, except line breaks."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in str(text))


def aligned(header: Sequence[object], rows: Iterable[Sequence[object]]) -> list[str]:
    """The lines of a table whose columns are never cut short, whatever the width of the terminal."""
    from rich.cells import cell_len, set_cell_size

    cells = [[plain(cell).replace("\n", "\\n") for cell in row] for row in (header, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    return [
        "  ".join(set_cell_size(cell, width) for cell, width in zip(row, widths, strict=True)).rstrip()
        for row in (cells[0], ["-" * width for width in widths], *cells[1:])
    ]


def rounded(value: Limit) -> str:
    """A ratio with its decimal beside it, unless it is whole or infinite."""
    return str(value) if isinstance(value, float) or value.denominator == 1 else f"{value} ({float(value):.6g})"


def values_text(values: Mapping[str, Value]) -> str:
    return ", ".join(f"{name} = {text(value)}" for name, value in values.items())
