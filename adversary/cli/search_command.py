"""``adversary search``"""

import hashlib
import math
import textwrap
import time
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from adversary.cli.output import AsJson, say, say_json, say_table, warn
from adversary.cli.players import stdout_to_stderr
from adversary.cli.progress import Scheduler, Workers
from explorable.problems import DEFAULT, PLANAR
from explorable.terminal import rounded

if TYPE_CHECKING:
    from adversary.search import Find, Progress


def _option(text: str, metavar: str | None = None) -> Any:
    return typer.Option(help=text, metavar=metavar, show_default=False)


def command(
    problem: Annotated[str, _option(f"A problem, by default {DEFAULT}; or file.py:name.", "P")] = DEFAULT,
    against: Annotated[
        str, _option("An algorithm, file.py:name, best-deterministic or best-randomized (the default).", "A")
    ] = "best-randomized",
    edges: Annotated[int | None, _option("At most this many edges; by default 5, or 4 if exhaustive.", "M")] = None,
    vertices: Annotated[int | None, _option("At most this many vertices.", "N")] = None,
    items: Annotated[int | None, _option("At most this many items; by default 5.", "N")] = None,
    graphs: Annotated[
        str, _option("any (the default), cactus, cycle, or a board whose structure is kept.", "G")
    ] = "any",
    costs: Annotated[str | None, _option("unit (the default) or free.", "C")] = None,
    spread: Annotated[int | None, _option("Free costs are whole numbers up to this one; by default 20.", "N")] = None,
    rule: Annotated[str, _option(f"For {PLANAR}: intervals (the default) or geometric.", "R")] = "intervals",
    states: Annotated[int | None, _option("Solve no board with more states; by default 8000.", "N")] = None,
    adaptive: Annotated[bool, typer.Option("--adaptive", help="The adversary sees the queries.")] = False,
    relative: Annotated[bool, typer.Option("--relative", help="Divide A's ratio by the board's best one.")] = False,
    predictions: Annotated[
        str | None, _option("Give the boards predictions, and seek the worst robustness or consistency.", "WHICH")
    ] = None,
    robustness: Annotated[
        str | None, _option("Seek the worst consistency of the best algorithm that is this robust.", "RATIO")
    ] = None,
    exhaustive: Annotated[bool, typer.Option("--exhaustive", help=f"Cover all {DEFAULT} boards of the class.")] = False,
    every_board: Annotated[bool, typer.Option("--every-board", help="Exhaustive, with no reduction.")] = False,
    sweep: Annotated[bool, typer.Option("--sweep", help="Try each one-sided structure, with tuned costs.")] = False,
    trials: Annotated[
        int | None, _option("Trials to make; by default 2000, unless there is a time limit.", "N")
    ] = None,
    time_limit: Annotated[float | None, _option("Stop trying boards after this long.", "SECONDS")] = None,
    target: Annotated[str, _option("Stop once a board reaches this ratio.", "RATIO")] = "inf",
    seed: Annotated[int, _option("Fixes every random choice; by default 0.", "S")] = 0,
    workers: Workers = None,
    scheduler: Scheduler = None,
    out: Annotated[Path | None, _option("The folder for the find. A search resumes from it.", "DIR")] = None,
    as_json: AsJson = False,
) -> None:
    """Look for the board on which an algorithm, or the best possible one, does worst."""
    from adversary.search import search

    job: dict[str, Any] = {
        "edges": edges,
        "vertices": vertices,
        "graphs": graphs,
        "costs": costs,
        "spread": spread,
        "rule": rule,
        "states": states,
        "adaptive": adaptive,
        "relative": relative,
        "exhaustive": exhaustive,
        "every_board": every_board,
        "seed": seed,
    }
    job |= {
        key: value for key, value in (("items", items), ("sweep", sweep)) if value is not None and value is not False
    }
    job |= {
        key: value for key, value in (("predictions", predictions), ("robustness", robustness)) if value is not None
    }
    effort: dict[str, Any] = {"trials": trials, "time_limit": time_limit, "target": target}
    effort |= {"workers": workers, "scheduler": scheduler}
    out = out or Path(f"search-{hashlib.sha256(ascii((problem, against, job)).encode()).hexdigest()[:8]}")
    try:
        with stdout_to_stderr():
            find = search(problem, against, **job, **effort, out=out, progress=_Ticker())
    except KeyboardInterrupt:
        warn(f"interrupted; the same command goes on from what is saved in {out}")
        raise typer.Exit(130) from None
    if as_json:
        say_json(find.summary(out))
    else:
        _describe(find, against + " over the best ratio" * relative, out)


class _Ticker:
    """A line when the ratio rises, at most one a second, and otherwise one every ten seconds."""

    def __init__(self) -> None:
        self.start, self.last, self.ratio = time.monotonic(), -math.inf, 0.0

    def __call__(self, progress: "Progress") -> None:
        now = time.monotonic() - self.start
        if now - self.last >= (1 if progress.ratio > self.ratio else 10):
            self.last, self.ratio = now, progress.ratio
            share = f"{progress.boards:,}" + (f" of {progress.total:,}" if progress.total else "")
            warn(f"{now:5.0f} s  {share} trials, highest ratio about {progress.ratio:.6g}")


def _describe(find: "Find", against: str, out: Path) -> None:
    board = find.board
    say(f"Searched {find.space}, against {against}.")
    if find.exhausted:
        _describe_class(find)
    elif find.coverage and find.ratio < math.inf:
        rows = [(size, f"{score:.6g}") for size, score in find.by_size.items() if size > 1]
        say_table(("elements that matter", "highest ratio, about"), rows)
        if find.broken_guarantee is None:
            _say_wrapped(find.coverage.words)
    say()
    size = f"{len(board.ranged)} {board.ranged[0].kind}{'s' * (len(board.ranged) > 1)}"
    size = size if board.items else f"{len(board.nodes)} vertices and {size}"
    if find.forfeit:
        say(f"The algorithm {'crashes' if find.traceback else 'forfeits'} on {size} ({find.forfeit}).")
        if find.traceback:
            warn(find.traceback.rstrip())
    else:
        say(f"Ratio {rounded(find.ratio)} on {size}.")
        say(f"Scope: {find.meaning}.")
    if find.consistency is not None and find.robustness is not None:
        worth = f", {find.robustness_evidence}" if find.robustness_evidence else " at most"
        both = f"consistency {rounded(find.consistency)}; robustness {rounded(find.robustness)}"
        say(f"With its predictions: {both}{worth}.")
    if find.broken_guarantee is not None:
        say(f"This is a counterexample to its guarantee of {find.broken_guarantee}.")
    _describe_structure(find)
    if find.certificate:
        say(f"Best possible there: {find.deterministic} deterministic, {find.randomized} randomized.")
        also = " and of the consistency" * (find.certificate["kind"] == "trade-off")
        say(f"The checker accepts the certificate of these two{also}.")
    else:
        say("The board is too large for its best possible ratios to be solved here.")
    if find.confirmed:
        say("Brute force gives the same ratio.")
    say(f"Saved in {out}: board.json, {'certificate.json, ' * bool(find.certificate)}board.svg and result.json.")


def _describe_class(find: "Find") -> None:
    rows = [(each.edges, f"{each.boards:,}", f"{each.solved:,}", each.ratio) for each in find.exhausted]
    say_table(("edges, at most", "boards", "solved", "highest ratio"), rows)
    last = find.exhausted[-1]
    say(f"No board of these {last.boards:,}, with at most {last.edges} edges, exceeds {last.ratio}.")
    _say_wrapped(f"Over open intervals and known weights, this is {find.class_evidence}. It has no certificate.")


def _describe_structure(find: "Find") -> None:
    costs = find.board.game.costs

    def shown(element: str, chance: Fraction = Fraction(1)) -> str:
        notes = [f"cost {costs[element]}"] * (set(costs.values()) != {1}) + [f"chance {chance}"] * (chance != 1)
        return element + f" ({', '.join(notes)})" * bool(notes)

    if wasted := [shown(e, find.chances[e]) for e in costs if e in find.chances and e not in find.needed]:
        needed = ", ".join(map(shown, find.needed)) or "nothing"
        _say_wrapped(f"In the worst scenario, OPT queries {needed}. The algorithm wastes {', '.join(wasted)}.")
    if find.growth:
        verdict = {
            "grows": "keeps growing with the spread of costs, so it may have no bound",
            "rises": "still rises with the spread of costs, but slowly",
            "levels off": "levels off as the spread of costs grows",
        }[find.trend or ""]
        steps = ", ".join(f"{float(row.ratio):.5g} at {row.spread:,}" for row in find.growth)
        _say_wrapped(f"With the same sets, the ratio found {verdict}: about {steps}.")


def _say_wrapped(text: str) -> None:
    say(textwrap.fill(text, 116, break_on_hyphens=False, break_long_words=False))
