"""Putting report.html together."""

import os
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files
from pathlib import Path
from xml.etree.ElementTree import Element, tostring

from adversary.figures.lettering import counted
from adversary.report.games import worst_games
from adversary.report.markup import tag
from adversary.report.spread import spreads
from adversary.report.tables import failures, heat_maps, ranking
from adversary.results.folder import NAMES, Results, read_results
from explorable.atomic import OutputFolder

_TERMS = {
    "Exact": "The expectation of cost / OPT against that adversary, over all chance, here rounded to three decimals.",
    "≈ Sampled": "The mean of sampled games, with its 95% interval.",
    "Oblivious": "The adversary fixes the scenario before the game. Guarantees cover these.",
    "Adaptive": "The adversary sees each query before it answers.",
}


def write_report(folder: str | os.PathLike[str]) -> Path:
    """Write report.html into a tournament's folder, from the rows so far. The page loads nothing else.

    Args:
        folder: The tournament's folder.
    """
    page = tostring(_page(read_results(folder)), encoding="unicode", method="html")
    OutputFolder(folder, "tournament", NAMES).write("report.html", f"<!DOCTYPE html>\n{page}\n")
    return Path(folder, "report.html")


def _page(results: Results) -> Element:
    style, script = _asset("style", "report.css"), _asset("script", "report.js")
    digest = b64encode(sha256((script.text or "").encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=policy),
        Element("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", "Tournament report"),
        style,
    )
    parts = {
        "ranking": ("Ranking", ranking(results)),
        "heat-map": ("Algorithms and adversaries", heat_maps(results)),
        "spread": ("Ratios and guarantees", spreads(results)),
        "games": ("Worst games", worst_games(results)),
        "not-played": ("Failed and skipped", failures(results.rows)),
    }
    links = tag("nav", *(tag("a", title, href=f"#{key}") for key, (title, _) in parts.items()))
    sections = (tag("section", tag("h2", title), *content, id=key) for key, (title, content) in parts.items())
    return tag("html", head, tag("body", _header(results), links, tag("main", *sections), script), lang="en")


def _header(results: Results) -> Element:
    sizes = (
        counted(len(results.algorithms), "algorithm"),
        counted(len(results.adversaries), "adversary", "adversaries"),
        counted(len(results.boards), "board"),
    )
    finished = [row for row in results.rows if row.status == "ok"]
    exact, failed = sum(row.exact for row in finished), sum(row.failed for row in results.rows)
    skipped = len(results.rows) - len(finished) - failed
    rows = f"{exact:,} exact, {len(finished) - exact:,} sampled, {failed:,} failed, {skipped:,} skipped"
    return tag(
        "header",
        tag("h1", "Tournament report"),
        tag("p", f"{' × '.join(sizes)}, with seed {results.seed}. Rows: {rows}."),
        None if results.complete else tag("p.bad", "The run is unfinished, so these are its rows so far."),
        tag("dl", *(part for term, meaning in _TERMS.items() for part in (tag("dt", term), tag("dd", meaning)))),
    )


def _asset(kind: str, name: str) -> Element:
    element = Element(kind)
    element.text = files(__package__).joinpath(name).read_text(encoding="utf-8")
    return element
