"""The ranking, the heat map, and the pairings that gave no result."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element

from adversary.figures.lettering import counted, shorten
from adversary.report.markup import Content, how, interval, ratio, rounded, table, tag
from adversary.results.folder import Results
from adversary.results.ranking import Standing, rank
from adversary.results.row import Row, against
from adversary.results.wording import AS_WORST_CASE, on_trust, tables, tracebacks
from explorable.numbers import INF, Limit, sort_key

MAX_LISTED = 300
_COOL, _HOT = (255, 250, 235), (235, 120, 60)


def ranking(results: Results) -> Iterator[Element]:
    header = ("Rank", "Algorithm", "Method", "Mean ratio", "Worst board", "Won–tied–lost", "Boards", "Failures")
    for caption, standings in tables(results.ranking):
        yield table(caption, (*header, "As a worst case"), map(_standing, standings), "ranking")
    yield tag(
        "p.note",
        "An algorithm's score on a board is its largest expected ratio against an adversary of that kind. Each two "
        "algorithms meet in a duel on the boards and adversaries that both faced. The rank comes from these duels, so "
        f"it need not follow the mean. {AS_WORST_CASE}",
    )
    yield from (tag("p.note", sentence) for sentence in on_trust(results.rows))


def _standing(each: Standing) -> list[Content]:
    method = "–" if each.mean is None else how(each)
    scores = ratio(each.mean, exact=each.exact), ratio(each.worst, exact=each.exact)
    duels = f"{each.wins}–{each.ties}–{each.losses}"
    failures = tag("span.bad", each.failures) if each.failures else 0
    return [each.rank, each.algorithm, method, *scores, duels, each.boards, failures, each.worst_case or "–"]


def heat_maps(results: Results) -> Iterator[Element]:
    """For each problem, the mean ratio of each pairing over the boards."""
    for problem in sorted({standing.problem for standing in results.ranking}):
        played = [row for row in results.rows if row.problem == problem and row.status != "skipped"]
        columns = sorted({(row.adaptive, results.adversaries.index(row.adversary), row.adversary) for row in played})
        cells = {
            (each.algorithm, adversary): each
            for _, _, adversary in columns
            for each in rank(row for row in played if row.adversary == adversary)
        }
        top = max((each.mean for each in cells.values() if each.mean not in (None, INF)), default=1)
        kinds = Counter(against(adaptive) for adaptive, _, _ in columns)
        head = tag(
            "thead",
            tag("tr", tag("td"), *(tag("th.kind", kind, colspan=str(count)) for kind, count in kinds.items())),
            tag("tr", tag("td"), *(tag("th", adversary, scope="col") for _, _, adversary in columns)),
        )
        rows = [
            tag("tr", tag("th", name, scope="row"), *(_cell(cells.get((name, column[2])), top) for column in columns))
            for name in dict.fromkeys(each.algorithm for each in results.ranking if each.problem == problem)
        ]
        yield tag("div.scroll", tag("table.heat", tag("caption", problem), head, tag("tbody", *rows)))
    yield tag(
        "p.note",
        "The mean expected ratio over the boards on which a pairing was played. Darker is worse for the algorithm. "
        "A dash marks a pairing that applies to no board.",
    )


def _cell(each: Standing | None, top: Limit) -> Element:
    if each is None:
        return tag("td.none", "–")
    failed = tag("small.bad", f"{each.failures} failed") if each.failures else None
    if each.mean is None:
        return tag("td.none", failed)
    heat = min(1, math.log(sort_key(each.mean)[0]) / math.log(max(sort_key(top)[0], 1.5)))
    colour = " ".join(str(round(cool + heat * (hot - cool))) for cool, hot in zip(_COOL, _HOT, strict=True))
    return tag(
        "td",
        tag("b", rounded(each.mean)) if each.exact else tag("b.sampled", f"≈{rounded(each.mean)}"),
        tag("small", each.method if each.exact else interval(each.low, each.high)),
        tag("small", counted(each.boards, "board")),
        failed,
        style=f"background: rgb({colour})",
    )


def failures(rows: Sequence[Row]) -> Iterator[Element]:
    failed = [(row.board, row.algorithm, row.adversary, row.outcome, row.note) for row in rows if row.failed]
    yield from _listed(counted(len(failed), "failed row"), ("Board", "Algorithm", "Adversary", "Status", "Why"), failed)
    for row in tracebacks(rows)[:MAX_LISTED]:
        trace = tag("div.scroll.traceback", *(tag("div", line) for line in row.traceback.splitlines()))
        yield tag("details", tag("summary.bad", f"The {row.forfeited_by} crashes: {row.pairing}"), trace, open="")
    reasons: dict[tuple[str, str], list[Row]] = {}
    for row in rows:
        if row.status == "skipped":
            reasons.setdefault((row.board, row.note), []).append(row)
    skipped = [(board, str(len(group)), note) for (board, note), group in reasons.items()]
    yield from _listed(counted(sum(map(len, reasons.values())), "skipped row"), ("Board", "Rows", "Why"), skipped)


def _listed(summary: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[Element]:
    if not rows:
        yield tag("p", summary)
        return
    shown = [[shorten(cell, 400) for cell in row] for row in rows[:MAX_LISTED]]
    rest = tag("p.note", f"These are the first {MAX_LISTED}; results.csv has all.") if len(rows) > MAX_LISTED else None
    yield tag("details", tag("summary", summary), table("", header, shown, "words"), rest)
