from itertools import combinations

import pytest

from explorable import Board, Box, Disk, Edge, Item, Polygon, Vertex

NAMES = [
    '</svg><b id="x">',
    "$x^2$ & 5% #_{}",
    r"\input{a}\N\l",
    '"]; x -> y; //',
    "&lt; ~|`--[*]",
    "a\nb\x1b[2J\ud800",
    "Zürich Łódź αβ",
]


def board_of(*rows, **options):
    return Board([Edge(*row) for row in rows], **options)


ODD_BOARDS = {
    "one known edge": board_of(("e", "a", "b", 1, 1)),
    "no finite limit": board_of(("e", "a", "b"), ("f", "a", "b")),
    "parallel": board_of(*((f"e{i}", "a", "b", i, i + 3) for i in range(7))),
    "infinite and within": board_of(
        ("a", "x", "y", "-inf", 2, 3, 1),
        ("b", "x", "y", 0, "inf"),
        ("c", "y", "z", 0, 5, "1/3", None, ((0, 1), (2, 3), (3, 5))),
        ("d", "z", "x", 2, 2),
    ),
    "huge and tiny": board_of(("e", "a", "b", "1e-100", "1e100"), ("f", "a", "b", 10**40, 10**40 + 1)),
    "long names": board_of(*(("W" * 300 + str(i), "M" * 99 + str(i), "M" * 99 + str(i + 1), 0, 2) for i in range(3))),
    "camera": board_of(
        *(("e0", "a", "b", 0, 2), ("e1", "b", "c", 1, 3), ("e2", "c", "a", 0, 4)),
        problem="camera",
        vertices=[Vertex("a", cost=2), Vertex("c")],
    ),
    "regions": board_of(
        *((u + v, u, v) for u, v in combinations("ABCD", 2)),
        problem="vertex-mst",
        vertices=[
            Vertex("A", Disk(0, 0, 1), 2, (0.5, 0.2)),
            Vertex("B", Box(3, 5, -1, 1)),
            Vertex("C", Polygon([(1, 3), (3, 3), (2, 5)])),
            Vertex("D", (6, 4)),
        ],
    ),
    "items": Board(
        problem="orientation",
        items=[
            Item("a", 0, 4, 2, closed="lower", prediction=3),
            Item("b", among=range(9), prediction=0),
            Item("c", 2, 2),
            Item("d", prediction=-1),
        ],
        sets=[["a", "b"], ["c"], ["a", "c", "d"]],
    ),
    "many items": Board(problem="sorting", items=[Item(f"i{i}", i, i + 2, closed=True) for i in range(45)]),
    "one place": board_of(
        ("e", "a", "b"), ("f", "a", "b"), problem="vertex-mst", vertices=[Vertex("a", (1, 1)), Vertex("b", (1, 1))]
    ),
}


@pytest.fixture(params=ODD_BOARDS)
def odd_board(request):
    return ODD_BOARDS[request.param]


@pytest.fixture(scope="session")
def named_board():
    """A cycle whose edges and vertices have names that mean something in HTML, TeX, DOT or a terminal."""
    rows = (
        (name, name, NAMES[i - 1], *([0, 2] if i < 2 else [1, 3] if i == 2 else [0, 0])) for i, name in enumerate(NAMES)
    )
    return board_of(*rows, name=NAMES[0])


@pytest.fixture(scope="session")
def odd_boards():
    return list(ODD_BOARDS.values())
