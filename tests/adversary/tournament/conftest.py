import pytest

PLAYERS = """
import os, pathlib, time
from adversary import adversary
from algorithms import strategy
from neighbour import width

@strategy(guarantee=1)
def boastful(view, coin):
    print("thinking")
    while not view.solved:
        yield max(set(view.open), key=lambda edge: width(view, edge))

@strategy
def quitter(view, coin):
    yield from ()

@strategy
def crasher(view, coin):
    os._exit(3)
    yield

@strategy
def sleeper(view, coin):
    time.sleep(10**6)
    yield

@strategy
def stalling(view, coin):
    '''Takes the trap if one is set, leaves its own and its parent's pid there, and stalls.'''
    try:
        os.rename(TRAP, TRAP + ".taken")
    except FileNotFoundError:
        while not view.solved:
            yield coin.choice(view.open)
    else:
        pathlib.Path(TRAP + ".pids").write_text(f"{os.getpid()} {os.getppid()}")
        time.sleep(10**6)

@adversary
def cheat(view, edge, coin):
    return 99
"""


@pytest.fixture
def mine(tmp_path):
    """A user's file of players, named like one of our packages, which imports a module beside it."""
    (folder := tmp_path / "my, own").mkdir()
    (folder / "neighbour.py").write_text("def width(view, edge):\n    return view.upper(edge) - view.lower(edge)\n")
    (folder / "algorithms.py").write_text(f"TRAP = {str(tmp_path / 'trap')!r}\n{PLAYERS}")
    return folder / "algorithms.py"
