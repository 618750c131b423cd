"""The examples in the docs run, and print what the docs show."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def blocks(language):
    for page in (
        "README",
        "docs/tutorial",
        "docs/reference/problems",
        "docs/reference/adversaries",
        "docs/claims",
        "docs/reference/solver",
        "docs/reference/cases",
        "docs/reference/parameters",
        "docs/reference/predictions",
        "docs/reference/certificates",
    ):
        text = (ROOT / f"{page}.md").read_text(encoding="utf-8")
        for number, block in enumerate(re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)):
            yield pytest.param(block, id=f"{page}-{number}")


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", list(blocks("console")))
def test_a_command_prints_what_is_shown(cli, block):
    assert block.startswith("$ adversary ")
    for step in block.split("$ adversary ")[1:]:
        command, _, shown = step.partition("\n")
        run = cli(*shlex.split(command))
        assert run.status == 0
        assert re.fullmatch(re.escape(shown).replace(re.escape("...\n"), ".*"), run.out, re.DOTALL), run.out


@pytest.mark.parametrize("block", list(blocks("python")))
def test_code_runs_or_is_quoted_from_the_example(block):
    if block.startswith("@strategy"):
        assert block in (ROOT / "examples" / "my_idea.py").read_text(encoding="utf-8")
    else:
        exec(block, {})


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
