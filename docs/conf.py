"""Sphinx's settings. The pages stay plain Markdown: the menu and the generated reference are added as they are read."""

import gc
import re
from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import version as version_of
from typing import Any

from sphinx.application import Sphinx
from typer.main import get_command

from adversary.cli import application

gc.disable()  # a build is short, and scanning its trees for cycles takes a good part of it

project = "explorable"
release = version_of(project)
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_enable_extensions = ["deflist"]
myst_heading_anchors = 3
smartquotes = False
highlight_language = "none"

autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_use_ivar = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = project
html_static_path = ["site.css"]
html_css_files = ["site.css"]
html_show_copyright = False
html_copy_source = False

MODULES = ["explorable", "algorithms", "lp", "adversary"]
MODULES += [f"adversary.{part}" for part in ("search", "prove", "figures", "export", "tournament", "report")]


def menu(page: str) -> Iterator[str]:
    """A part of the menu for each list of links on the first page."""
    for section in page.split("\n## ")[1:]:
        entries = [f"{title} <{path}>" for title, path in re.findall(r"^- \[(.+?)\]\((.+?)\)", section, re.MULTILINE)]
        yield "\n".join(["```{toctree}", ":hidden:", f":caption: {section.splitlines()[0]}", "", *entries, "```"])


def commands(_: str) -> Iterator[str]:
    """What ``--help`` says of each command."""
    for name, command in get_command(application()).commands.items():
        context = command.context_class(command, info_name=name)
        yield f"## {name}"
        yield f"```text\nadversary {name} {' '.join(command.collect_usage_pieces(context))}\n```"
        yield _literal(command.help)
        for record in filter(None, (parameter.get_help_record(context) for parameter in command.params)):
            yield f"`{record[0]}`\n: {_literal(record[1])}"


def _literal(text: str) -> str:
    return re.sub(r"([\\*_<\[\]])", r"\\\1", text)


def python(_: str) -> Iterator[str]:
    """Each public name with its docstring, under the first module that has it."""
    seen: list[Any] = []
    for path in MODULES:
        module = import_module(path)
        yield f"## {path}"
        yield f"```{{eval-rst}}\n.. automodule:: {path}\n```"
        for name in sorted(module.__all__, key=lambda name: (name[0].isupper(), name)):
            if (thing := getattr(module, name)) not in seen:
                seen.append(thing)
                directive = f"autoclass:: {name}\n   :members:" if isinstance(thing, type) else f"autofunction:: {name}"
                yield f"```{{eval-rst}}\n.. currentmodule:: {path}\n\n.. {directive}\n```"


GENERATED = {"index": menu, "reference/commands": commands, "reference/python": python}


def _complete(_: Sphinx, name: str, source: list[str]) -> None:
    if name in GENERATED:
        source[0] = "\n\n".join([source[0], *GENERATED[name](source[0])])


def setup(app: Sphinx) -> None:
    app.connect("source-read", _complete)
    app.connect("env-get-outdated", lambda *_: list(GENERATED))
