import os
import stat

import pytest

from explorable import InputError
from explorable.atomic import WRITTEN, OutputFolder, check_apart, write_atomically

NAMES = ("board.json", "result.json")


def texts(folder):
    return {path.name: path.read_text() for path in folder.iterdir() if path.name != WRITTEN}


def started(path):
    folder = OutputFolder(path, "search", NAMES)
    folder.start()
    (path / "journal.jsonl").write_text("{}\n")
    return folder


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_a_replaced_file_keeps_its_mode_and_its_link(tmp_path, mode):
    (file := tmp_path / "file").write_text("old")
    file.chmod(mode)
    (tmp_path / "link").symlink_to(file)
    write_atomically(tmp_path / "link", "new")
    assert (stat.S_IMODE(file.stat().st_mode), texts(tmp_path)) == (mode, {"file": "new", "link": "new"})


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "file").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="file: cannot be written: No space"):
        write_atomically(tmp_path / "file", "new")
    assert texts(tmp_path) == {"file": "old"}


def test_an_input_is_known_under_each_of_its_names(tmp_path):
    (file := tmp_path / "mine.py").touch()
    (tmp_path / "soft").symlink_to(file)
    (tmp_path / "hard").hardlink_to(file)
    for given in (tmp_path / "soft", tmp_path / "hard", f"{tmp_path}/./mine.py", f"{file}:biased(p=1/3)"):
        with pytest.raises(InputError, match="is the file that is read"):
            check_apart(file, [3, given])
    check_apart(file, [None, "random", tmp_path, "\0", "x" * 5000])


def test_somebody_elses_file_is_refused_with_nothing_touched(tmp_path):
    (tmp_path / "result.json").write_text("mine")
    with pytest.raises(InputError, match=r"has a result\.json that is not from a search"):
        OutputFolder(tmp_path, "search", NAMES)
    assert os.listdir(tmp_path) == ["result.json"]


def test_a_file_that_arrives_after_the_start_is_somebody_elses(tmp_path):
    folder = started(tmp_path)
    (tmp_path / "result.json").write_text("mine")
    for attempt in (lambda: folder.write("result.json", "ours"), lambda: OutputFolder(tmp_path, "search", NAMES)):
        with pytest.raises(InputError, match="not from a search"):
            attempt()
    assert texts(tmp_path)["result.json"] == "mine"


def test_its_own_file_is_replaced_and_an_edited_one_is_kept(tmp_path, caplog):
    started(tmp_path).write("board.json", "first")
    started(tmp_path).write("board.json", "second")
    for edit in ("mine", "mine too"):
        (tmp_path / "board.json").write_text(edit)
        started(tmp_path).write("board.json", "last")
    kept = {"board-edited-1.json": "mine", "board-edited-2.json": "mine too"}
    assert texts(tmp_path) == {"board.json": "last", "journal.jsonl": "{}\n"} | kept
    assert "is kept as board-edited-1.json" in caplog.text


def test_its_own_file_is_not_replaced_when_it_is_the_input(tmp_path):
    started(tmp_path).write("board.json", "found")
    with pytest.raises(InputError, match="is the file that is read"):
        OutputFolder(tmp_path, "search", NAMES, inputs=[tmp_path / "board.json"])


def test_a_file_stays_its_own_after_an_interruption(tmp_path):
    with pytest.raises(KeyboardInterrupt), started(tmp_path).replacing("board.json") as path:
        path.write_text("first")
        raise KeyboardInterrupt
    started(tmp_path).write("board.json", "second")
    assert texts(tmp_path) == {"board.json": "second", "journal.jsonl": "{}\n"}
