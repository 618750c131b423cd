"""A tournament's results in words, for the terminal, notebooks and the report."""

from collections import Counter
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby
from textwrap import indent

from adversary.results.ranking import Standing
from adversary.results.row import Row, against, decimal
from explorable.numbers import Limit
from explorable.terminal import aligned, plain

AS_WORST_CASE = (
    "As a worst case, a line is exact if no adversary of its kind gets more on these boards, and else a lower bound."
)
_SHOWN = 10
_HEADER = ("rank", "algorithm", "won-tied-lost", "boards", "failed", "mean ratio", "worst board", "as a worst case")


def tables(ranking: Sequence[Standing]) -> Iterator[tuple[str, list[Standing]]]:
    """Each table's caption and lines."""
    for (adaptive, problem), standings in groupby(ranking, lambda each: (each.adaptive, each.problem)):
        yield f"{problem}, against {against(adaptive)} adversaries", list(standings)


def as_text(ranking: Sequence[Standing], rows: Sequence[Row]) -> str:
    lines = []
    for caption, standings in tables(ranking):
        lines += [caption, *aligned(_HEADER, map(_line, standings)), ""]
    return plain("\n".join([*lines, *_remarks(ranking, rows)]))


def as_html(ranking: Sequence[Standing], rows: Sequence[Row]) -> str:
    def line(tag: str, cells: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(plain(cell))}</{tag}>" for cell in cells) + "</tr>"

    parts = []
    for caption, standings in tables(ranking):
        body = "".join(line("td", _line(each)) for each in standings)
        parts.append(f"<table><caption>{escape(plain(caption))}</caption>{line('th', _HEADER)}{body}</table>")
    remarks = escape(plain("\n".join(_remarks(ranking, rows))))
    return "".join(parts) + f'<pre style="white-space: pre-wrap">{remarks}</pre>'


def _line(each: Standing) -> tuple[object, ...]:
    mean = worst = "-"
    if each.mean is not None:
        mean, worst = decimal(each.mean, 3), decimal(each.worst, 3)
        if not each.exact:
            mean, worst = f"~{mean} ({decimal(each.low, 3)} to {decimal(each.high, 3)})", f"~{worst}"
    duels = f"{each.wins}-{each.ties}-{each.losses}"
    return each.rank, each.algorithm, duels, each.boards, each.failures, mean, worst, each.worst_case or "-"


def _remarks(ranking: Sequence[Standing], rows: Sequence[Row]) -> Iterator[str]:
    if ranking:
        yield "Ranks come from duels on the boards that both algorithms played. ~ marks a sampled figure."
        yield AS_WORST_CASE
    yield from on_trust(rows)
    skipped = [row for row in rows if row.status == "skipped"]
    yield from _listed("Skipped", [row for row in skipped if not ranking or "does not apply" not in row.note])
    yield from _listed("Crashed", [row for row in rows if row.crashed])
    for row in tracebacks(rows)[:_SHOWN]:
        yield indent(f"{row.pairing}:\n{row.traceback}", "    ")
    yield from _listed("Failed", [row for row in rows if row.failed and not row.crashed])
    yield from _listed("Above the guarantee", [row for row in rows if row.breaks_guarantee])
    counts = Counter(row.method if row.status == "ok" else row.outcome for row in rows)
    yield "Rows: " + (", ".join(f"{count} {word}" for word, count in sorted(counts.items())) or "none")


def on_trust(rows: Sequence[Row]) -> Iterator[str]:
    """Sentences on what the figures take on trust. They name the algorithms, unless they concern them all."""
    for problem in sorted({row.problem for row in rows}):
        finished = [row for row in rows if row.status == "ok" and row.problem == problem]
        everyone = tuple(dict.fromkeys(row.algorithm for row in finished))
        phrases: dict[tuple[str, ...], list[str]] = {}
        for phrase in dict.fromkeys(phrase for row in finished for phrase in row.rests_on):
            concerned = {row.algorithm for row in finished if phrase in row.rests_on}
            phrases.setdefault(tuple(name for name in everyone if name in concerned), []).append(phrase)
        for names, trusted in phrases.items():
            whose = "" if names == everyone else f" for {', '.join(names)}"
            yield f"On {problem} boards, figures{whose} rest on {' and on '.join(trusted)}."


def tracebacks(rows: Sequence[Row]) -> list[Row]:
    """The first crash of each player."""
    first: dict[tuple[object, str], Row] = {}
    for row in rows:
        if row.traceback:
            first.setdefault(
                (row.forfeited_by, row.adversary if row.forfeited_by == "adversary" else row.algorithm), row
            )
    return list(first.values())


def _listed(title: str, rows: Sequence[Row]) -> Iterator[str]:
    """Rows that failed for the same cause share a line."""
    groups: dict[object, list[Row]] = {}
    for row in rows:
        groups.setdefault(row if row.status == "ok" else row.note, []).append(row)
    if rows:
        yield f"{title}:"
    for row, *others in list(groups.values())[:_SHOWN]:
        above = f"{row.method} ratio {spelled(row.ratio, row.exact)}, guarantee {row.guarantee}"
        more = f", and {len(others)} more" * bool(others)
        yield f"  {row.pairing}{more}: {above if row.status == 'ok' else row.note}"
    if rest := sum(map(len, list(groups.values())[_SHOWN:])):
        yield f"  and {rest} more"


def spelled(value: Limit | None, exact: bool, places: int = 3) -> str:
    return str(value) if exact else decimal(value, places)
