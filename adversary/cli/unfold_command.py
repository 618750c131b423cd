"""``adversary unfold``"""

from contextlib import nullcontext
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.output import AsJson, BoardFile, Grid, say, say_blocks, say_json
from adversary.cli.players import Algorithm, TimeLimit, stdout_to_stderr, warn_of_set_order
from adversary.games.as_json import forfeit_json
from adversary.games.game import Foul
from algorithms import Forfeit
from algorithms.engine.outline import folded_lines
from algorithms.engine.replay import LIMIT
from explorable.labels import Evidence

_SHOWN = 200
_BRANCHES = {
    "all-weights": "a branch for each outcome class",
    "scenarios": "branches for the listed scenarios only",
    "grid": "branches for the values of the grid only",
}


def command(
    board: BoardFile,
    algorithm: Algorithm,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Save the tree as JSON, to play or draw.")] = None,
    depth: Annotated[
        int | None, typer.Option(min=0, help=f"Print this many levels.  [default: what fits in {_SHOWN} lines]")
    ] = None,
    plain: Annotated[bool, typer.Option("--plain", help="Print every node, with nothing folded.")] = False,
    grid: Grid = None,
    limit: Annotated[int, typer.Option(min=1, help="The most moves to play.")] = LIMIT,
    time_limit: TimeLimit = None,
    as_json: AsJson = False,
) -> None:
    """An algorithm on one board as an explicit decision tree. A forfeit exits with 1."""
    from adversary.games.clock import MoveClock, Timed
    from adversary.opponents.attack.fidelity import finer_than_classes
    from adversary.opponents.catalogue import find_algorithm
    from algorithms import unfold
    from algorithms.engine.tree_file import tree_to_dict
    from explorable import load
    from explorable.scope import scope_of

    loaded = load(board)
    clock = MoveClock(loaded, time_limit)
    try:
        with stdout_to_stderr() if as_json else nullcontext():
            found = find_algorithm(algorithm, loaded, grid)
            with clock.running():
                tree = unfold(timed := Timed(found, clock), loaded, grid=grid, limit=limit)
                gap = finer_than_classes(timed, loaded, scope := scope_of(loaded, grid))
            if warn_of_set_order(found, loaded, islice(scope.scenarios(), 3)):
                gap = gap or "it follows the order of a set"
    except Forfeit as forfeit:
        foul = Foul.of("algorithm", forfeit)
        say_json({"forfeit": forfeit_json(foul)}) if as_json else say_blocks(foul.blocks())
        raise typer.Exit(1) from None
    tree = replace(tree, gap=found._gap or gap)
    if out is not None:
        tree.save(out)
    evidence = Evidence(scope.kind, "witness" if gap else "exhaustive", rests_on=loaded.game.rests_on)
    if as_json:
        summary: dict[str, object] = {"algorithm": tree.name, "scope": tree.scope, "nodes": tree.size, "forfeit": None}
        summary |= {"label": evidence.label, "gaps": [gap] if gap else [], "rests_on": evidence.rests_on}
        say_json(summary | {"out": out and str(out), "tree": tree_to_dict(tree)})
        return

    say(f"{tree.name}: {tree.size} node{'s' * (tree.size != 1)}, with {_BRANCHES[tree.scope]}")
    if gap:
        say(f"{tree.name} may differ from this tree within a class: {gap}")
    if gap or evidence.rests_on:
        say(f"as the ratio of {tree.name}, that of the tree is {evidence}")
    for line in tree.lines(depth) if plain else folded_lines(tree, depth=depth, most=_SHOWN):
        say(line)
    if out is not None:
        say(f"saved to {out}")
