"""Times the solver on each of its targets, beside another checkout in the same run.

    python benchmarks/solver.py [--beside FOLDER] [NAME ...]

Each case runs in a process of its own for each checkout, and all times are CPU time. Unless the case is about starting
up, the code is compiled and loaded first. A case that the other checkout cannot do in minutes runs here alone.
"""

import argparse
import json
import math
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import Random
from time import process_time

from peers import time_peers

import lp
from explorable import Board, Edge, from_dict, load
from explorable.generators import families

HOME = Path(__file__).parents[1]
Figures = dict[str, float | str]


def stored(name: str) -> Board:
    return load(HOME / f"benchmarks/boards/{name}.json")


def far_apart(seed: int) -> Board:
    """wheel-12, with some costs multiplied by a million or, for an odd seed, by any power of ten up to that."""
    rng, powers = Random(seed), range(7) if seed % 2 else (0, 6)
    return Board([replace(edge, cost=edge.cost * 10 ** rng.choice(powers)) for edge in stored("wheel-12").edges])


def with_a_chord() -> Board:
    """wheel-16 with a chord, which is near the size limit."""
    return Board([*stored("wheel-16").edges, Edge("chord", "v1", "v5", 1, 3, 4)])


def chain() -> Board:
    items = [{"name": f"i{i}", "lower": 2 * i, "upper": 2 * i + 3} for i in range(10)]
    return from_dict({"format": 2, "problem": "sorting", "items": items})


def two_outcome_board(rng: Random) -> Board:
    """Six edges: a spanning tree in (0, 2) and the others in (1, 3), so that nothing is forced at the start."""
    size = rng.randint(3, 5)
    ends = [(rng.randrange(v), v, 0) for v in range(1, size)]
    ends += [(*rng.sample(range(size), 2), 1) for _ in range(7 - size)]
    return Board([Edge(f"e{i}", str(u), str(v), low, low + 2, rng.randint(1, 9)) for i, (u, v, low) in enumerate(ends)])


def certified(board: Board) -> tuple[lp.Solution, str]:
    solution = lp.solve(board)
    return solution, json.dumps(solution.certificate(), separators=(",", ":"))


def checked(certificate: str) -> None:
    if not (verdict := lp.check(json.loads(certificate))).valid:
        raise SystemExit(f"invalid certificate: {verdict.reason}")


def warm_up() -> None:
    certified(stored("wheel-10"))
    certified(families.wheel(5))
    lp.estimate(stored("wheel-12"), beat=1.4)


def exactly(make: Callable[[], Board]) -> Figures:
    warm_up()
    board, start = make(), process_time()
    solution, certificate = certified(board)
    solved, memory = process_time(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    figures: Figures = {"states": f"{lp.state_count(board):,}", "ratio": f"{float(solution.randomized):.7f}"}
    figures |= {"memory": f"{memory / 1024:.0f} MB", "certificate": f"{len(certificate) / 1000:.0f} kB"}
    print(f"solved in {solved - start:.1f} s, and checking: {figures}", file=sys.stderr)
    checked(certificate)
    return figures | {"solve": solved - start, "check": process_time() - solved, "both": process_time() - start}


def start_up() -> Figures:
    """The whole command on the triangle, with an empty cache and then again."""
    figures: Figures = {}
    with tempfile.TemporaryDirectory() as cache:
        for run in ("first", "second"):
            before, command = os.times(), ["-m", "adversary", "solve", "examples/triangle.json"]
            environment = os.environ | {"NUMBA_CACHE_DIR": cache}
            subprocess.run([sys.executable, *command], env=environment, check=True, capture_output=True)
            figures[run] = sum(os.times()[2:4]) - sum(before[2:4])
    return figures


def small_cycle() -> Figures:
    warm_up()
    times = []
    for _ in range(101):
        start = process_time()
        checked(certified(families.cycle(4))[1])
        times.append(process_time() - start)
    return {"both": statistics.median(times)}


def peers() -> Figures:
    from adversary.export import efg

    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "cycle.efg").write_text(efg(families.cycle(4)))
        return {peer: seconds or "no answer" for peer, seconds, _ in time_peers(path, 60)}


def costs_far_apart() -> Figures:
    """Twenty boards of ``far_apart``, each solved and checked beside wheel-12, and given up after ten times as long."""

    def seconds(board: Board, limit: float | None = None) -> float:
        start, solution = process_time(), lp.solve(board, time_limit=limit)
        checked(json.dumps(solution.certificate()))
        return process_time() - start if solution.exact else math.inf

    warm_up()
    ordinary = seconds(stored("wheel-12"))
    shares = sorted(seconds(far_apart(seed), 10 * ordinary) / ordinary for seed in range(20))
    return {"wheel-12": ordinary, "times as long": " ".join(f"{share:.1f}" for share in shares)}


def for_searches() -> Figures:
    warm_up()
    lp.estimate(families.cycle(4))
    figures: Figures = {}
    for name, beat in (("1,000 in full", None), ("1,000 stopping at 3/2", 1.5)):
        rng, start = Random(0), process_time()
        for _ in range(1000):
            lp.estimate(two_outcome_board(rng), beat=beat)
        figures[name] = process_time() - start
    return figures


BOARDS: dict[str, Callable[[], Board]] = {
    **{path.stem: partial(stored, path.stem) for path in sorted(HOME.glob("benchmarks/boards/*.json"))},
    **{f"two-level-wheel-{edges}": partial(families.wheel, edges // 2) for edges in (14, 18)},
    "wheel-17": with_a_chord,
    "cycle-200": partial(families.cycle, 199),
    "stars-50": partial(families.stars, 50),
    "sorting-10": chain,
}
CASES: dict[str, Callable[[], Figures]] = {
    "start-up": start_up,
    "cycle-5": small_cycle,
    "peers": peers,
    "six-edges": for_searches,
    "far-apart": costs_far_apart,
    **{name: partial(exactly, make) for name, make in BOARDS.items()},
}
ALONE = ("peers", "wheel-16", "wheel-17", "two-level-wheel-18", "sorting-10", "far-apart")


def measure(name: str, checkout: Path) -> Figures:
    environment = os.environ | {"PYTHONPATH": str(checkout), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, str(Path(__file__).resolve()), "--here", name]
    return dict(json.loads(subprocess.check_output(command, cwd=checkout, env=environment)))


def report(name: str, ours: Figures, theirs: Figures) -> str:
    def shown(key: str, value: float | str) -> str:
        if isinstance(value, str):
            return f"{key} {value}"
        other = theirs.get(key)
        beside = f" ({other / value:.1f} times as fast as {other:.3g} s)" if isinstance(other, float) else ""
        return f"{key} {value:.3g} s{beside}"

    return f"{name}: " + "; ".join(shown(key, value) for key, value in ours.items())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"by default all of: {', '.join(CASES)}")
    parser.add_argument("--beside", type=Path, metavar="FOLDER", help="another checkout, such as the last release")
    parser.add_argument("--here", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if unknown := set(options.names) - set(CASES):
        parser.error(f"unknown: {', '.join(sorted(unknown))}; choose from {', '.join(CASES)}")
    for name in options.names or CASES:
        if options.here:
            print(json.dumps(CASES[name]()))
        else:
            theirs = measure(name, options.beside.resolve()) if options.beside and not name.startswith(ALONE) else {}
            print(report(name, measure(name, HOME.resolve()), theirs), flush=True)
