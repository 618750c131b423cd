"""Times attacks against their targets: python benchmarks/attack.py [--beside FOLDER]

Each attack runs in a process of its own, and its CPU time is taken without imports. FOLDER is a checkout of the first
release, which the flawed algorithms' attacks should beat ten times over. Exits with 1 if a target is missed.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
FLAWED = {"one-side-5": "one_side", "one-threshold-5": "one_threshold", "cheapest-cover-6": "cheapest_cover"}
SECONDS = {"wheel-08": 5, "wheel-10": 60}
FACTOR = 10


def timed(board: str, algorithm: str) -> None:
    from adversary import attack, find_algorithm
    from explorable import load

    loaded, found, start = load(HERE / "boards" / f"{board}.json"), find_algorithm(algorithm), time.process_time()
    worst = attack(loaded, found)
    print(json.dumps([str(worst.ratio), worst.exact, time.process_time() - start]))


def measure(checkout: Path, board: str, algorithm: str) -> tuple[str, bool, float]:
    command = [sys.executable, __file__, "--one", board, algorithm]
    done = subprocess.run(command, env=os.environ | {"PYTHONPATH": str(checkout)}, check=True, stdout=subprocess.PIPE)
    return tuple(json.loads(done.stdout))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--beside", type=Path, metavar="FOLDER")
    parser.add_argument("--one", nargs=2, help=argparse.SUPPRESS)
    options, missed = parser.parse_args(), False
    if options.one:
        timed(*options.one)
        return 0
    jobs = {board: f"{HERE / 'flawed' / 'trees.py'}:{name}" for board, name in FLAWED.items()}
    for board, algorithm in (jobs | dict.fromkeys(SECONDS, "random")).items():
        ratio, exact, seconds = measure(HERE.parent, board, algorithm)
        met, line = exact and seconds <= SECONDS.get(board, seconds), f"{board}: {ratio} in {seconds:.2f} s"
        if options.beside and board in FLAWED:
            then, _, slower = measure(options.beside.resolve(), board, algorithm)
            met &= then == ratio and slower >= FACTOR * seconds
            line += f", {slower / seconds:.0f} times as fast"
        print(line if met else f"{line}: missed", flush=True)
        missed |= not met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
