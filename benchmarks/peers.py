"""Times general game solvers on an exported game, each in a process of its own.

    python benchmarks/peers.py GAME.efg

Needs the ``peers`` extra. Only the solving is timed: imports and reading the file are not, and each peer has solved a
tiny game before, so it is warm.
"""

import multiprocessing
import os
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from io import StringIO
from multiprocessing.connection import Connection
from pathlib import Path

Solve = Callable[[], float | Fraction]

WARM_UP = """EFG 2 R "" { "Adversary" "Algorithm" } ""
p "" 1 1 "" { "a" "b" } 0
p "" 2 1 "" { "a" "b" } 0
t "" 1 "" { 1 -1 }
t "" 2 "" { 2 -2 }
p "" 2 1 "" { "a" "b" } 0
t "" 3 "" { 2 -2 }
t "" 4 "" { 1 -1 }
"""


def open_spiel(text: str) -> Solve:
    import pyspiel
    from open_spiel.python.algorithms.sequence_form_lp import solve_zero_sum_game

    game = pyspiel.load_efg_game(text)
    return lambda: float(solve_zero_sum_game(game)[0])


def gambit(text: str, *, exact: bool) -> Solve:
    import pygambit

    game = pygambit.read_efg(StringIO(text))

    def solve() -> float | Fraction:
        value = pygambit.nash.lp_solve(game, rational=exact).equilibria[0].payoff("Adversary")
        return Fraction(value.numerator, value.denominator) if exact else float(value)

    return solve


PEERS: dict[str, tuple[str, Callable[[str], Solve]]] = {
    "OpenSpiel {} sequence-form LP": ("open-spiel", open_spiel),
    "Gambit {} LP, floats": ("pygambit", partial(gambit, exact=False)),
    "Gambit {} LP, exact": ("pygambit", partial(gambit, exact=True)),
}


def time_peers(
    efg_path: str | os.PathLike[str], timeout: float
) -> list[tuple[str, float | None, float | Fraction | None]]:
    """For each peer: its name and version, its CPU time in seconds, and the game's value.

    Time and value are None if it gave no answer within ``timeout`` seconds, and also if it is not installed or
    failed, which its name then says.
    """
    text = Path(efg_path).read_text(encoding="ascii")
    rows: list[tuple[str, float | None, float | Fraction | None]] = []
    for title, (package, prepare) in PEERS.items():
        try:
            name = title.format(version(package))
            rows.append((name, *_time(prepare, text, timeout)))
        except PackageNotFoundError:
            rows.append((title.replace(" {}", "") + " (not installed)", None, None))
        except EOFError:
            rows.append((f"{name} (failed)", None, None))
    return rows


def _time(prepare: Callable[[str], Solve], text: str, timeout: float) -> tuple[float | None, float | Fraction | None]:
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(prepare, text, theirs), daemon=True)
    process.start()
    theirs.close()
    try:
        if ours.poll(60 + timeout) and ours.recv() and ours.poll(timeout):  # first ready, then done
            return ours.recv()
        return None, None
    finally:
        process.kill()
        process.join()


def _work(prepare: Callable[[str], Solve], text: str, pipe: Connection) -> None:
    prepare(WARM_UP)()
    solve = prepare(text)
    pipe.send(True)
    start = time.process_time()
    value = solve()
    pipe.send((time.process_time() - start, value))


if __name__ == "__main__":
    for peer, seconds, answer in time_peers(sys.argv[1], 60):
        print(f"{peer}: {'no answer' if seconds is None else f'{answer} in {seconds:.3f} s'}")
