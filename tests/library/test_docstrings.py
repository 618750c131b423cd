"""Each public name says what its parameters are, and each main function has an example that runs."""

import doctest
import inspect
import re

import pytest
from public import PUBLIC, parameters

import adversary
import algorithms
import explorable
import lp
from explorable.problems import PROBLEMS

NEEDS_THE_USERS_DATA = {"adversary.reproduce"}
MAIN = [
    *(name for name, thing in PUBLIC.items() if name.count(".") == 1 and not inspect.isclass(thing)),
    *(f"adversary.{name}" for name in ("export.export", "figures.show", "figures.svg", "prove.prove", "search.search")),
]


def own_docstring(thing):
    """Not one that is inherited, nor the signature that a dataclass is given in place of one."""
    text = inspect.cleandoc(thing.__doc__ or "")
    return "" if text.startswith(f"{thing.__name__}(") else text


def documented(text):
    section = text.partition("\nArgs:\n")[2].partition("\n\n")[0]
    entries = re.findall(r"^    (\S[\w*, ]*): \S", section, re.MULTILINE)
    return {name.lstrip("*") for entry in entries for name in entry.split(", ")}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_documents_exactly_its_parameters(name):
    thing = PUBLIC[name]
    assert own_docstring(thing)
    is_a_tuple = inspect.isclass(thing) and issubclass(thing, tuple) and not hasattr(thing, "_fields")
    assert documented(own_docstring(thing)) == (set() if is_a_tuple else set(parameters(thing)))


def test_each_main_function_has_an_example():
    lacking = {name for name in MAIN if not re.search(r"\nExample:\n    >>> ", own_docstring(PUBLIC[name]))}
    assert lacking == NEEDS_THE_USERS_DATA


@pytest.mark.parametrize("name", [name for name, thing in PUBLIC.items() if ">>>" in own_docstring(thing)])
def test_an_example_gives_what_it_shows(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {each.__name__: each for each in (adversary, algorithms, explorable, lp)} | {"__name__": "example"}
    example = doctest.DocTestParser().get_doctest(own_docstring(PUBLIC[name]), names, name, None, None)
    problems, report = dict(PROBLEMS), []
    try:
        failed, _ = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    finally:
        for added in PROBLEMS.keys() - problems.keys():
            del PROBLEMS[added]
    assert not failed, "".join(report)
