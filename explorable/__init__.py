"""Boards, problems and offline optima for algorithms under explorable uncertainty."""

from explorable.board import Board, Scenario
from explorable.elements import Edge, Item, Vertex
from explorable.errors import ExplorableError, InputError, LimitError, SolverError
from explorable.formats import load, load_template, save, to_dict
from explorable.formats.graphs import from_networkx, to_networkx
from explorable.formats.template import Template, from_dict
from explorable.generators import generate
from explorable.optimum import opt
from explorable.problems import load_problem
from explorable.problems.base import Optimum, Problem
from explorable.problems.custom import problem
from explorable.regions import Box, Disk, Polygon

__all__ = [
    "Board",
    "Box",
    "Disk",
    "Edge",
    "ExplorableError",
    "InputError",
    "Item",
    "LimitError",
    "Optimum",
    "Polygon",
    "Problem",
    "Scenario",
    "SolverError",
    "Template",
    "Vertex",
    "from_dict",
    "from_networkx",
    "generate",
    "load",
    "load_problem",
    "load_template",
    "opt",
    "problem",
    "save",
    "to_dict",
    "to_networkx",
]
