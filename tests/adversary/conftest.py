import os
import shutil
import subprocess

import pytest


@pytest.fixture(scope="session")
def program():
    """The path of a program. Without it a test is skipped, except in CI."""

    def find(*names):
        for path in filter(None, map(shutil.which, names)):
            return path
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{names[0]} is not on PATH")

    return find


@pytest.fixture
def pdflatex(program, tmp_path):
    """Compiles a document, fails on an overfull box or a missing character, and returns the log."""

    def run(document):
        (tmp_path / "paper.tex").write_text(document, encoding="ascii")
        command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout[-1500:]
        log = (tmp_path / "paper.log").read_text(errors="replace")
        assert [line for line in log.splitlines() if line.startswith(("Overfull", "Missing character"))] == []
        return log

    return run
