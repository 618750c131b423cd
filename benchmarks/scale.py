"""Times OPT and each general mst algorithm on large boards, and on boards with a tenth of their edges.

    python benchmarks/scale.py [pr1002.tsp] [--repeat N] [--width D] [--only NAME ...] [--beside FOLDER]

Each figure is one whole ``adversary opt`` or ``adversary play`` in a process of its own: it reads the board's file,
and a game is refereed and scored against OPT. Time is CPU time, without imports, the least of the repeats. Growth is
the time on the large board over that on the small one. Each time is also divided by that of a plain script with
networkx, which reads the weights as fractions or as floats. With another checkout, the two whole commands are compared
too, imports included. Exits with 1 if a target is missed.
"""

import argparse
import json
import math
import os
import resource
import subprocess
import sys
import time
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import redirect_stdout
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from adversary import cli
from adversary.cli.output import say, say_table, warn
from algorithms import built_in
from explorable import Board, Edge, ExplorableError, save
from explorable.generators import generate

SECONDS, GIGABYTES, GROWTH = 60, 2, 15
BESIDE_NETWORKX = {"OPT": 1, "cycle": 2}


@dataclass(frozen=True, order=True)
class Measure:
    seconds: float
    gigabytes: float


def sparse(edges: int, width: str) -> Board:
    return generate("random", vertices=edges // 4, edges=edges, width=width, seed=1)


def first_cities(board: Board, edges: int) -> Board:
    """The complete graph on as many of the first vertices as give about this many edges."""
    kept = set(islice(board.nodes, round((2 * edges) ** 0.5 + 0.5)))
    return Board(tuple(edge for edge in board.edges if edge.u in kept and edge.v in kept))


def write_boards(folder: Path, tsplib: Path | None, width: str) -> dict[str, tuple[Path, Path]]:
    """For each title, the files of its small board and its large one."""
    pairs = {"sparse": (sparse(10_000, width), sparse(100_000, width))}
    if tsplib:
        large = generate(source=tsplib, width=width, seed=1)
        pairs[tsplib.stem] = first_cities(large, len(large.edges) // 10), large
    files = {}
    for name, (small, large) in pairs.items():
        paths = folder / f"{name}-small.json", folder / f"{name}-large.json"
        save(small, paths[0])
        save(large, paths[1])
        files[f"{name}: {len(large.edges):,} edges, against {len(small.edges):,}"] = paths
    return files


def general_algorithms() -> list[str]:
    """Those that apply to an mst board that is not a cactus."""
    theta = Board(tuple(Edge(name, "u", "v", 0, 1) for name in "abc"))
    return [name for name, algorithm in built_in().items() if algorithm.refusal(theta) is None]


def run(arguments: list[str]) -> Measure:
    import scipy.sparse.csgraph  # noqa: F401  (imports are not timed: they would flatter the growth)

    import adversary.referee.match  # noqa: F401

    built_in()
    start = time.process_time()
    with open(os.devnull, "w") as nowhere, redirect_stdout(nowhere):
        try:
            cli.main([*arguments, "--json"])
        except SystemExit as stop:
            if stop.code:
                raise ExplorableError(f"adversary {' '.join(arguments)} exited with {stop.code}") from None
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Measure(time.process_time() - start, peak / 1e9)


def run_networkx(board: Path, number: type) -> float:
    """The seconds that a plain script takes to read the true weights and find their minimum spanning tree."""
    import networkx as nx

    start, graph = time.process_time(), nx.MultiGraph()
    for edge in json.loads(board.read_text())["edges"]:
        graph.add_edge(edge["u"], edge["v"], weight=number(edge["weight"]))
    nx.minimum_spanning_tree(graph)
    return time.process_time() - start


def arguments_for(job: str, board: Path) -> list[str]:
    return ["opt", str(board)] if job == "OPT" else ["play", str(board), "--algorithm", job]


def measure(fresh: Executor, job: str, board: Path, repeat: int) -> Measure:
    return min(fresh.map(run, [arguments_for(job, board)] * max(1, repeat)))


def whole_command(checkout: Path, job: str, board: Path) -> float:
    """Run in a process of its own, so that no other child's time counts."""
    command = [sys.executable, "-m", "adversary", *arguments_for(job, board), "--json"]
    environment = os.environ | {"PYTHONPATH": str(checkout.resolve())}
    subprocess.run(command, cwd=checkout, env=environment, check=True, stdout=subprocess.DEVNULL)
    return sum(os.times()[2:4])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tsplib", nargs="?", type=Path, help="a TSPLIB file; without one, only the sparse graph")
    parser.add_argument("--repeat", type=int, default=1)
    parser.add_argument("--width", default="0.065", help="of an interval, relative to its weight")
    parser.add_argument("--beside", type=Path, metavar="FOLDER", help="another checkout, such as the last release")
    jobs = ["OPT", *general_algorithms()]
    parser.add_argument("--only", nargs="+", choices=jobs, default=jobs)
    options, missed = parser.parse_args(), False
    with TemporaryDirectory() as folder, ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:
        boards = fresh.submit(write_boards, Path(folder), options.tsplib, options.width).result()
        for title, paths in boards.items():
            rows, repeats = [], max(1, options.repeat)
            plain = [min(fresh.map(run_networkx, [paths[1]] * repeats, [kind] * repeats)) for kind in (Fraction, float)]
            for job in options.only:
                warn(f"{title}: {job}")
                small, large = (measure(fresh, job, path, options.repeat) for path in paths)
                growth = large.seconds / small.seconds
                met = large.seconds <= SECONDS and large.gigabytes <= GIGABYTES and growth <= GROWTH
                met &= large.seconds / plain[0] <= BESIDE_NETWORKX.get(job, math.inf)
                missed |= not met
                figures = f"{large.seconds:.1f}", f"{large.gigabytes:.2f}", f"{small.seconds:.2f}"
                beside = (f"{large.seconds / seconds:.1f}" for seconds in plain)
                rows.append((job, *figures, f"{growth:.1f}", *beside, "met" if met else "missed"))
            say(f"\n{title}; networkx takes {plain[0]:.1f} s with fractions and {plain[1]:.1f} s with floats")
            say_table(("", "seconds", "GB", "at a tenth", "growth", "over fractions", "over floats", "targets"), rows)
            for job in options.only if options.beside else ():
                checkouts = Path(__file__).parents[1], options.beside
                ours, theirs = fresh.map(whole_command, checkouts, [job] * 2, [paths[1]] * 2)
                say(f"{job}: {theirs / ours:.1f} times as fast as {theirs:.1f} s in {options.beside}")
    return int(missed)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except ExplorableError as error:
        warn(f"error: {error}")
        sys.exit(2)
