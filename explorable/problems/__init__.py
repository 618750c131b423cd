"""The problems, by the name that a board gives."""

from explorable.errors import InputError, suggest
from explorable.loading import absolute, load_object, names_a_file

# isort: off
from explorable.problems.base import PROBLEMS, Problem
from explorable.problems import mst, vertex_mst, star, camera  # noqa: F401
from explorable.problems import sorting, selection, orientation, matroid, cheapest_set  # noqa: F401
# isort: on

DEFAULT = mst.Mst.name
"""The problem of a graph that names none."""
PLANAR = vertex_mst.VertexMst.name
"""The problem of a network whose vertices have regions."""


def named(name: str) -> type[Problem]:
    """The problem that a board names. No code is ever loaded for it."""
    if name not in PROBLEMS:
        raise InputError(
            f"problem: {name!r} is unknown; {suggest(str(name), PROBLEMS)} "
            "(load your own with --problem FILE.py:NAME, or in Python with explorable.load_problem)"
        )
    return PROBLEMS[name]


def load_problem(spec: str) -> type[Problem]:
    """Run a user's file and return its problem, so that boards may name it.

    Args:
        spec: ``FILE.py:NAME``, where NAME is a function under ``@problem`` or a subclass of ``Problem``.

    Example:
        >>> explorable.load_problem("examples/two_lightest.py:two_lightest").name
        'two-lightest'
    """
    found = load_object(spec)
    if not (isinstance(found, type) and issubclass(found, Problem)):
        raise InputError(f"{spec}: is not a problem; put @explorable.problem above a function of the state")
    if missing := sorted(found.__abstractmethods__):
        raise InputError(f"{spec}: a problem needs the method {missing[0]}")
    if not found.built_in:
        found.spec = absolute(spec)
    found.register()
    return found


def find_problem(spec: str | type[Problem]) -> type[Problem]:
    """The problem for a name, for ``FILE.py:NAME``, or for a problem itself."""
    if isinstance(spec, type) and issubclass(spec, Problem):
        spec.register()
        return spec
    if not isinstance(spec, str):
        raise InputError(f"problem: expected a name, FILE.py:NAME or a function under @problem, found {spec!r:.60}")
    return load_problem(spec) if names_a_file(spec) else named(spec)
