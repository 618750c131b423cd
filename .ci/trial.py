"""Use each dependency once, through the installed package. Run it beside lowest.txt and the files of a release."""

import contextlib
import io
import json
import sys
from importlib.metadata import packages_distributions
from pathlib import Path

import distributed

import algorithms
import explorable
from adversary.cli import COMMANDS, main

RUNS = {
    "solve cycle.json --certificate proof.json": {"randomized": "11/8"},
    "check proof.json": {"valid": True},
    "solve mst.json --method cvxpy": {"randomized": "3/2"},
    "attack examples/cycle-3.json --algorithm examples/my_idea.py:widest": {"ratio": "3"},  # read from the package
    "examples": {"kept": []},
    "generate two-level-wheel --edges 14 --out wheel.json": {},
    "solve wheel.json": {"exact": True},  # large enough for the compiled passes
    "generate cycle --problem camera --edges 6 --out cameras.json": {},
    "opt cameras.json": {},
    "generate --from topohub:sndlib/polska --out polska.json": {"vertices": 12},
    "generate --from network.gml --weight km --out valley.json": {},
    "attack cycle.json --algorithm random-c": {"ratio": "7/5"},
    "search --exhaustive --edges 3 --workers 1 --out found": {"ratio": "3/2"},
    "show vertex-mst.json --out boxes.pdf": {},
    "show cycle.json --yao --out yao.png": {},
    "tournament mst.json --algorithm mine.py:in_order,random-c --out cup --scheduler {address}": {},
}


def run(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as out:
        try:
            main(list(arguments))
        except SystemExit as stop:
            if stop.code:
                sys.exit(f"adversary {' '.join(arguments)}: exit status {stop.code}")
    return out.getvalue()


if __name__ == "__main__":
    assert Path(explorable.__file__).is_relative_to(sys.prefix), "the package must be the installed one"
    for command in COMMANDS:
        assert "--json" in run(command, "--help")
    assert "rank" in run("tournament", "mst.json", "--algorithm=u-red", "--adversary=random", "--out=table")
    assert algorithms.unfold("best-randomized", "cycle.json").size > 1
    loopback = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **loopback) as cluster:
        for line, expected in RUNS.items():
            found = json.loads(run(*line.format(address=cluster.scheduler_address).split(), "--json"))
            assert expected.items() <= found.items(), (line, found)
    assert found["statuses"].keys() <= {"ok", "skipped"} and Path("cup/report.html").stat().st_size, found
    used = {each for name, homes in packages_distributions().items() if name in sys.modules for each in homes}
    pinned = {line.partition("==")[0] for line in Path("lowest.txt").read_text().split()}
    assert not (idle := pinned - {each.replace("_", "-") for each in used}), f"no command here has used {idle}"
    print(f"{len(RUNS)} commands work at the lowest versions.")
