"""The examples in the docs run, and print what the docs show. docs/contributing.md has the rules for a block."""

import os
import re
import runpy
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest
from typer.main import get_command

from adversary.cli import application
from explorable.problems import PROBLEMS

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]}
LESSONS = [DOCS / "tutorial.md", *sorted(DOCS.glob("recipes/*.md"))]
BLOCK = re.compile(r"(?:Save\s[^`.]*\sas\s`([^`]+)`:\n\n)?^```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def each(pages):
    return pytest.mark.parametrize("page", list(pages), ids=lambda page: page.relative_to(ROOT).as_posix())


def having(*languages):
    return [page for page, text in PAGES.items() if any(block[1] in languages for block in BLOCK.findall(text))]


@pytest.fixture
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0}, raising=False)  # one worker starts faster than many
    before = dict(PROBLEMS)
    yield
    PROBLEMS.clear()
    PROBLEMS.update(before)


def run_console(cli, block):
    assert block.startswith("$ adversary ")
    for step in block.replace("\\\n", "").split("$ adversary ")[1:]:
        command, _, rest = step.partition("\n")
        shown, _, status = rest.partition("$ echo $?\n")
        run = cli(*shlex.split(command))
        assert run.status == int(status or 0), run.err
        assert re.fullmatch(re.escape(shown).replace(re.escape("...\n"), ".*"), run.out, re.DOTALL), run.out


@each(having("console", "python"))
def test_a_page_runs_from_top_to_bottom(cli, beside_the_examples, page):
    names = {"__name__": "reader"}
    for file, language, block in BLOCK.findall(PAGES[page]):
        if file:
            Path(file).write_text(block, encoding="utf-8")
        elif language == "console":
            run_console(cli, block)
        elif page.stem == "tutorial" and block.startswith("@strategy"):
            assert block in (ROOT / "examples" / "my_idea.py").read_text(encoding="utf-8")
        elif language == "python":
            exec(block, names)


def test_the_commands_that_are_not_run_exist_with_their_options():
    commands = get_command(application()).commands
    blocks = [block for text in PAGES.values() for _, language, block in BLOCK.findall(text) if language == "sh"]
    lines = re.findall(r"^adversary (\w+)(.*)", "".join(blocks), re.MULTILINE)
    assert lines
    for name, rest in lines:
        known = {flag for option in commands[name].params for flag in option.opts + option.secondary_opts}
        assert set(re.findall(r" (--[\w-]+)", rest)) <= known, name + rest


def test_the_tutorial_and_the_recipes_are_short_and_leave_no_command_unrun():
    text = "".join(PAGES[page] for page in LESSONS)
    assert len(text.split()) < 5000
    assert not re.search(r"^adversary \w+ .*--", text, re.MULTILINE)


@each(PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page]):
        path = (page.parent / target).resolve() if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[path], re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_pages_that_the_code_names_exist():
    sources = [path for name in ("adversary", "algorithms", "explorable", "lp") for path in (ROOT / name).rglob("*.py")]
    named = {page for path in sources for page in re.findall(r"docs/[\w/-]+\.md", path.read_text(encoding="utf-8"))}
    assert named and {ROOT / page for page in named} <= PAGES.keys()


def test_the_pictures_are_current(tmp_path):
    runpy.run_path(str(DOCS / "images" / "make.py"))["draw_all"](tmp_path)
    drawn, kept = ({path.name: path.read_bytes() for path in top.glob("*.svg")} for top in (tmp_path, DOCS / "images"))
    assert drawn == kept


def test_the_citation_has_the_version_of_the_package():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
