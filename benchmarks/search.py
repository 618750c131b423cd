"""How often, and how soon, a search finds a known flaw: python benchmarks/search.py [--seeds N] [NAME ...]

Each search has the default settings, runs in this process, and stops at its goal or after the default number of
trials. Its time is that of the CPU, without what the command spends on starting, shrinking and certifying.
"""

import argparse
import math
import statistics
import sys
import time
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from typing import Any, NamedTuple

from adversary.executors import Journal, Parcel
from adversary.search.measures.objective import Objective
from adversary.search.methods.guided import explore
from adversary.search.methods.progress import Runner
from adversary.search.options import space_of
from adversary.search.run import TRIALS

ROOT = Path(__file__).parents[1]
TREES, OTHERS = f"{ROOT}/benchmarks/flawed/trees.py:", f"{ROOT}/benchmarks/flawed/others.py:"
SHORTEST_PATH = f"{ROOT}/examples/shortest_path.py:shortest_path"
IN_THIS_PROCESS: Any = SimpleNamespace(completed=lambda function, items: enumerate(map(function, items)))


class Case(NamedTuple):
    """A search succeeds if it exceeds the ratio ``hoped`` for; or, if one is ``known``, if it reaches that."""

    against: str
    size: int
    spread: int
    hoped: str
    known: str = ""
    problem: str = "mst"
    adaptive: bool = False

    @property
    def goal(self) -> Fraction:
        return Fraction(self.known) if self.known else Fraction(self.hoped) + Fraction(1, 1000)


TUNED_ON = [
    Case(TREES + "one_threshold", 5, 30, "3/2", "8.97"),
    Case(TREES + "cheapest_cover", 6, 30, "2", "11"),
    Case(TREES + "one_side", 5, 30, "3/2", "19.07"),
    Case(TREES + "cover_cheap_first", 7, 30, "2"),
    Case(TREES + "cover_replanned", 6, 30, "2"),
    Case(TREES + "cover_from_below", 6, 30, "2"),
    Case(TREES + "threshold_cheap_first", 7, 30, "3/2"),
    Case(TREES + "threshold_replanned", 6, 30, "3/2"),
    Case(TREES + "pay_least_first", 7, 30, "2"),
    Case(TREES + "pay_cheap_pairs_first", 7, 30, "2"),
]
HELD_OUT = [
    Case(TREES + "most_conflicts", 7, 1, "2"),
    Case(TREES + "flip_each_conflict", 6, 30, "2"),
    Case(TREES + "threshold_dear_first", 7, 30, "3/2"),
    Case(TREES + "threshold_replanned", 5, 30, "2", adaptive=True),
    Case("random(alpha=3/4)", 6, 30, "1.71"),
    Case("random", 4, 30, "1.71", adaptive=True),
    Case(OTHERS + "cheapest_end", 7, 30, "4", problem="camera"),
    Case(OTHERS + "cheapest_end", 7, 30, "4", problem="vertex-mst"),
    Case("v-random-c", 4, 1, "5/2", problem="vertex-mst", adaptive=True),
    Case("star-duel", 7, 1, "3", problem="star"),
    Case(OTHERS + "sort_cheaper", 5, 30, "2", problem="sorting"),
    Case(OTHERS + "sort_by_flips", 5, 1, "3/2", problem="sorting"),
    Case(OTHERS + "select_by_pairs", 5, 1, "2", problem="selection"),
    Case(OTHERS + "orient_last_pair", 5, 30, "2", problem="orientation"),
    Case(OTHERS + "matroid_last_circuit", 5, 30, "2", problem="matroid"),
    Case(OTHERS + "leader_only", 5, 30, "5", problem="cheapest-set"),
    Case("widest-first", 5, 1, "4", problem=SHORTEST_PATH),
]


def run(case: Case, seed: int) -> tuple[bool, float, int]:
    """Whether the flaw was found, by the exact ratio of the worst board; the seconds; and the trials."""
    space = space_of(case.problem, "any", None, None, None, case.size, spread=case.spread)
    objective, start = Objective(space, Parcel.of(case.against), case.adaptive), time.process_time()
    with TemporaryDirectory() as folder, Journal(Path(folder, "journal.jsonl"), "search", {}) as journal:
        runner = Runner(IN_THIS_PROCESS, journal, math.inf, lambda _: None)
        done = explore(objective, runner, seed=seed, trials=TRIALS, target=float(case.goal))
    seconds = time.process_time() - start
    ratio = objective.value(max(done.archive.elites.values(), key=lambda elite: elite.score).sketch)
    if ratio == math.inf:
        sys.exit(f"{case.against} forfeits or queries on a solved board, which is not the flaw to be found")
    return ratio >= case.goal, seconds, done.trials


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only the cases that mention one of these")
    parser.add_argument("--seeds", type=int, default=3)
    given = parser.parse_args()
    print("| Algorithm | Problem | Size | Spread | Hoped for | Found | Trials | Seconds | Longest |")
    for title, cases in (("Tuned on", TUNED_ON), ("Held out", HELD_OUT)):
        found = []
        for case in cases:
            if not given.names or any(name in f"{title} {case}" for name in given.names):
                hits, seconds, trials = zip(*(run(case, seed) for seed in range(given.seeds)), strict=True)
                found += hits
                name, share = case.against.rpartition(":")[2], f"{sum(hits)} of {len(hits)}"
                figures = f"{statistics.median(trials):.0f} | {statistics.median(seconds):.1f} | {max(seconds):.1f}"
                problem = case.problem.rpartition(":")[2] + ", adaptive" * case.adaptive
                setting = f"{problem} | {case.size} | {case.spread} | {case.hoped}"
                print(f"| `{name}` | {setting} | {share} | {figures} |", flush=True)
        if found:
            print(f"{title}: {sum(found)} of {len(found)}")


if __name__ == "__main__":
    main()
