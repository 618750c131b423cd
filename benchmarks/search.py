"""How often, and how soon, a search finds a known flaw: python benchmarks/search.py [--seeds N] [NAME ...]

Each search is the plain command with one worker and the default number of trials, stopped at its goal. Its time is
that of the CPU, from the start of the command to its end.
"""

import argparse
import json
import resource
import statistics
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
TREES, OTHERS = "benchmarks/flawed/trees.py:", "benchmarks/flawed/others.py:"


class Case(NamedTuple):
    """A search succeeds if it exceeds the ratio ``hoped`` for; or, if one is ``known``, if it reaches that."""

    against: str
    options: str
    hoped: str
    known: str = ""

    @property
    def goal(self) -> Fraction:
        return Fraction(self.known) if self.known else Fraction(self.hoped) + Fraction(1, 1000)


TUNED_ON = [
    Case(TREES + "one_threshold", "--edges 5 --spread 30", "3/2", "8.97"),
    Case(TREES + "cheapest_cover", "--edges 6 --spread 30", "2", "11"),
    Case(TREES + "one_side", "--edges 5 --spread 30", "3/2", "19.07"),
    Case(TREES + "cover_cheap_first", "--edges 7 --spread 30", "2"),
    Case(TREES + "cover_replanned", "--edges 6 --spread 30", "2"),
    Case(TREES + "cover_from_below", "--edges 6 --spread 30", "2"),
    Case(TREES + "threshold_cheap_first", "--edges 7 --spread 30", "3/2"),
    Case(TREES + "threshold_replanned", "--edges 6 --spread 30", "3/2"),
    Case(TREES + "pay_least_first", "--edges 7 --spread 30", "2"),
    Case(TREES + "pay_cheap_pairs_first", "--edges 7 --spread 30", "2"),
]
HELD_OUT = [
    Case(TREES + "most_conflicts", "--edges 7", "2"),
    Case(TREES + "flip_each_conflict", "--edges 6 --spread 30", "2"),
    Case(TREES + "pay_from_above", "--edges 7 --spread 30", "2"),
    Case(TREES + "threshold_dear_first", "--edges 7 --spread 30", "3/2"),
    Case(TREES + "threshold_replanned", "--edges 5 --spread 30 --adaptive", "2"),
    Case("random(alpha=7/10)", "--edges 6 --spread 30", "1.71"),
    Case("random", "--edges 4 --spread 30 --adaptive", "1.71"),
    Case(OTHERS + "cheapest_end", "--problem camera --edges 7 --spread 30", "4"),
    Case(OTHERS + "cheapest_end", "--problem vertex-mst --edges 7 --spread 30", "4"),
    Case("v-random-c", "--problem vertex-mst --edges 4 --adaptive", "5/2"),
    Case("star-duel", "--problem star --edges 7", "3"),
    Case(OTHERS + "sort_cheaper", "--problem sorting --items 5 --spread 30", "2"),
    Case(OTHERS + "sort_by_flips", "--problem sorting --items 5", "3/2"),
    Case(OTHERS + "select_by_pairs", "--problem selection --items 5", "2"),
    Case(OTHERS + "orient_last_rival", "--problem orientation --items 5 --spread 30", "2"),
    Case(OTHERS + "matroid_last_circuit", "--problem matroid --items 5 --spread 30", "2"),
    Case(OTHERS + "leader_only", "--problem cheapest-set --items 5 --spread 30", "5"),
    Case("widest-first", "--problem examples/shortest_path.py:shortest_path --edges 5", "4"),
]


def run(case: Case, seed: int) -> tuple[bool, float, int]:
    """Whether the flaw was found, the seconds, and the trials. A forfeit would be a slip in the benchmark."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    with TemporaryDirectory() as out:
        options = f"{case.options} --target {case.goal} --seed {seed} --workers 1 --json".split()
        command = [sys.executable, "-m", "adversary", "search", "--against", case.against, *options, "--out", out]
        found = json.loads(subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout)
    if "error" in found or found["ratio"] == "inf":
        sys.exit(f"{case.against}: {found.get('error') or found['forfeit'] or 'queries on a solved board'}")
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return Fraction(found["ratio"]) >= case.goal, seconds, found["trials"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only the cases that mention one of these")
    parser.add_argument("--seeds", type=int, default=3)
    given = parser.parse_args()
    print("| Algorithm | Options | Hoped for | Found | Trials | Seconds | Longest |\n" + "| --- " * 7 + "|")
    for title, cases in (("Tuned on", TUNED_ON), ("Held out", HELD_OUT)):
        found = []
        for case in cases:
            if not given.names or any(name in f"{title} {case}" for name in given.names):
                hits, seconds, trials = zip(*(run(case, seed) for seed in range(given.seeds)), strict=True)
                found += hits
                name, share = case.against.rpartition(":")[2], f"{sum(hits)} of {len(hits)}"
                figures = f"{statistics.median(trials):.0f} | {statistics.median(seconds):.0f} | {max(seconds):.0f}"
                print(f"| `{name}` | `{case.options}` | {case.hoped} | {share} | {figures} |", flush=True)
        print(f"| **{title}** | | | **{sum(found)} of {len(found)}** | | | |")


if __name__ == "__main__":
    main()
