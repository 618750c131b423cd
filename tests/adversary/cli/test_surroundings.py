"""The commands among files, streams and signals that are not as they should be."""

import io
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from adversary.cli import main

ROOT = Path(__file__).parents[3]
COMMAND = [sys.executable, "-m", "adversary"]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT)}
posix = pytest.mark.skipif(sys.platform != "linux", reason="uses /dev/full and POSIX signals")


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "tests/release/0.1.0/files", tmp_path / "here"))


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "command",
    [
        "solve mst.json --certificate ./mst.json",
        "unfold cycle.json --algorithm random-c --out cycle.json",
        "unfold cycle.json --algorithm tree.json --out tree.json",
        "unfold cycle.json --algorithm mine.py:in_order --out mine.py",
        "export mst.json --format dot --out mst.json",
        "export tournament --format latex --out tournament/journal.jsonl",
        "generate --from mst.csv --out mst.csv",
        "prove mst.json --out mst.json",
        "search --graphs search/board.json --out search",
        "tournament tournament/boards/0.json --out tournament",
    ],
)
def test_no_command_replaces_its_input(cli, here, command):
    before, run = everything(), cli(*command.split())
    assert (run.status, everything()) == (2, before)
    assert "is the file that is read" in run.err


@pytest.mark.parametrize("out", ["missing/proof.json", "search"])
def test_an_output_that_cannot_be_written_is_refused_before_the_work(cli, here, out):
    run = cli("solve", "not-even-there.json", "--certificate", out)
    assert run.status == 2 and f"{out}: cannot be written" in run.err


@posix
@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("check given.certificate.json >/dev/full", "No space"),
        ("--help >/dev/full", "No space"),
        ("opt missing.json --json >/dev/full", "No space"),
        ("opt drawn.json >&-", "it is closed"),
    ],
)
def test_lost_output_is_an_error_of_its_own(here, line, cause):
    done = subprocess.run(["sh", "-c", f'"$@" {line}', "sh", *COMMAND], env=ENVIRONMENT, capture_output=True, text=True)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert done.stderr.splitlines()[-1].startswith(f"error: standard output cannot be written: {cause}")


@posix
def test_a_reader_that_has_left_causes_no_message(here):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, "opt", "drawn.json"], env=ENVIRONMENT, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (2, b"")


@posix
@pytest.mark.parametrize("loss", ["2>/dev/full", "2>&-"])
def test_lost_messages_change_neither_the_status_nor_the_output(here, loss):
    line = f'"$@" opt missing.json {loss}'
    done = subprocess.run(["sh", "-c", line, "sh", *COMMAND], env=ENVIRONMENT, capture_output=True)
    assert (done.returncode, done.stdout) == (2, b"")


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "latin-1"])
def test_a_tree_is_readable_in_a_narrow_code_page(here, monkeypatch, encoding):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(raw := io.BytesIO(), encoding))
    with pytest.raises(SystemExit):
        main(["unfold", "cycle.json", "--algorithm", "random-c"])
    assert b"|  " in raw.getvalue() and b"+-" in raw.getvalue() and b"\\u" not in raw.getvalue()


@posix
def test_ctrl_c_at_a_prompt_exits_130_even_as_the_alarm_rings(here):
    ours, theirs = os.openpty()
    command = [*COMMAND, "play", "mst.json", "--algorithm=human", "--adversary=heuristic", "--time-limit=600"]
    with subprocess.Popen(command, env=ENVIRONMENT, stdin=theirs, stdout=theirs, stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        while b"query> " not in shown:
            shown += os.read(ours, 4096)
        for sent in (signal.SIGSTOP, signal.SIGINT, signal.SIGALRM, signal.SIGCONT):  # so that both come at once
            process.send_signal(sent)
    os.close(ours)
    assert process.returncode == 130


@pytest.mark.parametrize(
    ("mine", "line", "status"),
    [
        ("algorithms.py", "from adversary import play", 1),
        ("algorithms/__init__.py", "import lp", 1),
        ("lp.py", "from adversary import play", 0),
    ],
)
def test_a_users_file_in_the_way_of_a_package_is_named(tmp_path, mine, line, status):
    (tmp_path / mine).parent.mkdir(exist_ok=True)
    (tmp_path / mine).touch()
    (tmp_path / "script.py").write_text(line)
    done = subprocess.run([sys.executable, tmp_path / "script.py"], env=ENVIRONMENT, capture_output=True, text=True)
    assert done.returncode == status
    assert f"{tmp_path / Path(mine).parts[0]} is in the way" in done.stderr.splitlines()[-1]


def test_the_command_runs_beside_such_files(here):
    Path("algorithms.py").touch()
    Path("lp.py").touch()
    done = subprocess.run([*COMMAND, "check", "given.certificate.json"], env=ENVIRONMENT, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
