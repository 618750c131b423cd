"""Pin a release: ``python tests/release/pin.py CHECKOUT`` writes tests/release/VERSION/ with that checkout's code.

files/ holds what the release wrote. pin.json holds its public names, its options, and each command that was run, with
the keys and the exact answers of its JSON and of the files that it wrote.
"""

import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

import surface

BOARDS = {
    "mst": "examples/triangle.json",
    "cycle": "examples/cycle-3.json",
    "given": "examples/triangle-proof.json",
    "vertex-mst": "examples/four-boxes.json",
    "star": "examples/stars-5.json",
    "camera": "records/camera-unit.json",
}
# A command, and after the bar the keys whose values are facts about the board, which no later version may change.
COMMANDS = """
generate cycle --edges 4 --seed 1 --out drawn.json |
generate --from network.gml --weight km --seed 1 --out network.json |
generate random --problem star --vertices 3 --seed 1 --out small-star.json |
opt drawn.json | opt cost
solve cycle.json --certificate all-weights.certificate.json | deterministic randomized exact
solve camera.csv --certificate camera.certificate.json | deterministic randomized exact
solve vertex-mst.json --certificate scenarios.certificate.json | deterministic randomized
solve star.csv --certificate star.certificate.json | deterministic randomized
solve small-star.json --grid 2 --certificate grid.certificate.json | deterministic randomized
solve given.json --claim 3/2 --certificate given.certificate.json | deterministic randomized
check all-weights.certificate.json | valid
check given.certificate.json | valid
unfold cycle.json --algorithm random-c --out tree.json |
attack cycle.json --algorithm tree.json | ratio
attack mst.json --algorithm random-c --adaptive | ratio
play drawn.json --algorithm u-red | ratio cost opt
play drawn.json --algorithm random --adversary best-response |
play star.json --algorithm widest-first --adversary theorem-11 | ratio cost opt
play mst.json --algorithm mine.py:idle --adversary heuristic |
search --against random --edges 3 --trials 40 --seed 1 --workers 1 --out search |
search --exhaustive --edges 3 --workers 1 --out exhaustive | ratio
tournament drawn.json star.json --algorithm u-red,random,mine.py:in_order --workers 1 --out tournament |
reproduce tsplib --draws 2 --workers 1 |
verify triangle |
show tree.json --out tree.svg |
export mst.json --out game.efg |
export tournament --format latex |
list |
opt missing.json |
"""
MINE = '''from algorithms import strategy


@strategy
def in_order(view, coin):
    """Query from first to last."""
    while not view.solved:
        yield view.open[0]


@strategy
def idle(view, coin):
    """Stop at once, and so forfeit."""
    yield from ()
'''


def write_inputs(checkout, folder):
    """The boards as the release saves them, and what else the commands read."""
    import explorable
    from adversary.experiment.table import GRAPHS

    for name, source in BOARDS.items():
        for suffix in ("json", "csv"):
            explorable.save(explorable.load(checkout / source), folder / f"{name}.{suffix}")
    shutil.copy(checkout / "examples/network.gml", folder)
    (folder / "mine.py").write_text(MINE)
    (folder / "tsplib").mkdir()
    for name in GRAPHS:  # made-up points under the names that the experiment asks for
        rng = random.Random(name)
        points = [f"{n + 1} {20 * n + rng.randrange(9)} {rng.randrange(40)}" for n in range(4)]
        lines = ["DIMENSION: 4", "EDGE_WEIGHT_TYPE: EUC_2D", "NODE_COORD_SECTION", *points, ""]
        (folder / "tsplib" / f"{name}.tsp").write_text("\n".join(lines))


def names_on(boards):
    """The names of vertices, edges and scenarios, which stand as keys in JSON but belong to the data."""
    import explorable

    boards = [explorable.load(path) for path in boards]
    named = [(*board.nodes, *(each.name for each in (*board.edges, *board.scenarios))) for board in boards]
    return sorted({name for names in named for name in names} | {f"e{n}" for n in range(10)})


def pin(checkout, folder):
    def run(*arguments):
        command = [sys.executable, "-m", "adversary", *arguments]
        environment = os.environ | {"PYTHONPATH": str(checkout), "PYTHONDONTWRITEBYTECODE": "1"}
        return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)

    def files():
        return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}

    from adversary.cli import COMMANDS as subcommands
    from explorable import load, to_dict

    write_inputs(checkout, folder)
    runs = []
    for line in COMMANDS.strip().splitlines():
        arguments, facts = (part.split() for part in line.split("|"))
        before, done = files(), run(*arguments, "--json")
        if done.returncode == 2 and "missing.json" not in arguments:
            sys.exit(f"{line}\n{done.stderr}")
        runs.append((arguments, done.returncode, json.loads(done.stdout), facts, sorted(files() - before)))
    boards = [f"{name}.{suffix}" for name in BOARDS for suffix in ("json", "csv")]
    boards += ["drawn.json", "network.json", "small-star.json", "search/board.json", "exhaustive/board.json"]
    names = names_on(folder / name for name in boards)
    patterns = ("README.md", "docs/**/*.md", "docs/**/*.py", "examples/**/*.py", "records/*.py")
    texts = [path.read_text() for pattern in patterns for path in checkout.glob(pattern)]
    return {
        "names": {path: surface.describe(surface.resolve(path)) for path in surface.public_paths(texts)},
        "options": {name: surface.options(run(name, "--help").stdout) for name in subcommands},
        "boards": {name: to_dict(load(folder / name)) for name in boards},
        "data_keys": names,
        "runs": [
            {
                "command": " ".join(arguments),
                "status": status,
                "keys": sorted(surface.keys(output, names)),
                "facts": {key: output[key] for key in facts if key in output},
                "wrote": wrote,
            }
            | ({"checked": _bounds(run("check", *wrote, "--json").stdout)} if arguments[0] == "solve" else {})
            for arguments, status, output, facts, wrote in runs
        ],
    }


def _bounds(verdict):
    """What the checker found, less its wording."""
    return {
        key: value for key, value in json.loads(verdict).items() if not isinstance(value, str) and value is not None
    }


def _lines(value, depth=2):
    """JSON with a line for each name, board and run."""
    if not depth:
        return json.dumps(value)
    if isinstance(value, list):
        return "[\n" + ",\n".join(_lines(each, depth - 1) for each in value) + "\n]"
    return "{\n" + ",\n".join(f"{json.dumps(key)}: {_lines(each, depth - 1)}" for key, each in value.items()) + "\n}"


def main(checkout):
    sys.path.insert(0, str(checkout))
    sys.dont_write_bytecode = True
    home = Path(__file__).parent / tomllib.loads((checkout / "pyproject.toml").read_text())["project"]["version"]
    if home.exists():
        sys.exit(f"{home}: this release is pinned already")
    with tempfile.TemporaryDirectory() as scratch:
        record = pin(checkout, Path(scratch))
        shutil.copytree(scratch, home / "files")
    (home / "pin.json").write_text(_lines(record) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
