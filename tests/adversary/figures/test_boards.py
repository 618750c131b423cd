import io
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random
from xml.etree.ElementTree import fromstring

import pytest
from matplotlib import font_manager
from PIL import Image, ImageOps

from adversary.figures import show, svg
from adversary.figures.drawing import BLUE, INK, ROW, Line, Text
from adversary.figures.excerpt import MAX_VERTICES, NEIGHBOURHOOD
from adversary.figures.lettering import decimal
from adversary.figures.look import LINE, Look
from adversary.figures.marks import Marks
from adversary.figures.number_line import draw_number_line
from adversary.figures.pictures import draw, draw_with
from adversary.figures.to_matplotlib import render
from explorable import Board, Edge, InputError, load
from explorable.generators import families
from explorable.phrases import legible


def words(picture):
    return [element.text for element in fromstring(picture).findall("{*}text")]


def overlaps(drawing):
    texts = [shape for shape in drawing.shapes if isinstance(shape, Text)]
    return [
        (one.text, other.text)
        for one, other in combinations(texts, 2)
        if all(gap.real > 0.5 and gap.imag > 0.5 for gap in (one.box[1] - other.box[0], other.box[1] - one.box[0]))
    ]


def test_odd_boards_have_no_overlapping_or_clipped_text(odd_board):
    drawing = draw(odd_board)
    assert overlaps(drawing) == []
    image = Image.open(io.BytesIO(render(drawing, "png"))).convert("L")
    left, top, right, bottom = ImageOps.invert(image).getbbox()
    assert 2 < min(left, top, image.width - right, image.height - bottom) < 30
    assert image.width < 3000


def test_no_label_of_a_graph_is_lost_or_covered(cases):
    boards = [load(path) for path in sorted(cases.glob("*.json"))[::3] if path.stem != "expected"]
    dense = Board([Edge(f"e{u}{v}", f"v{u}", f"v{v}", u, v + 1, 2) for u, v in combinations(range(7), 2)])
    for board in (*boards, dense):
        for look in (Look(), Look(room=LINE, graph_only=True)):
            drawing = draw_with(board, look)
            assert overlaps(drawing) == [], board.name
            texts = [shape.text for shape in drawing.bare().shapes if isinstance(shape, Text)]
            shown = Counter(text.split()[0] for text in texts)
            assert shown.keys() >= set(board.nodes), board.name
            assert all(shown[edge.name] >= (1 if look.graph_only else 2) for edge in board.edges), board.name


def test_the_graph_alone_has_the_sets_on_its_edges():
    board = Board([Edge("e1", "a", "b", 0, 2, 3, closed="upper"), Edge("e2", "a", "b", 1, 1)])
    assert words(svg(board, graph_only=True, caption=False, math=True)) == ["a", "b", "e₁ ∈ (0, 2] [3]", "e₂ = 1"]


@pytest.mark.parametrize(("width", "points"), [("2in", "144pt"), (600, "600pt"), (r"0.5\linewidth", "172.5pt")])
def test_a_picture_has_the_width_that_is_asked_for(width, points):
    assert fromstring(svg(families.triangle(), width=width)).get("width") == points


@pytest.mark.parametrize(
    "limits", [[0, 1, 2, 5, 9], [0, Fraction(1, 1000), 1, 2, 10**9], [10**40 + i for i in range(5)]]
)
def test_bars_keep_the_order_of_the_limits(limits):
    pairs = list(combinations(limits, 2))
    drawing = draw_number_line([Edge(f"e{i}", "a", "b", *pair) for i, pair in enumerate(pairs)], Marks(), "weight")
    bars = [shape.points for shape in drawing.shapes if isinstance(shape, Line) and shape.colour == BLUE]
    assert [bar[0].imag for bar in bars] == [row * ROW for row in range(len(pairs))]
    places = {
        (limit, round(end.real, 6))
        for pair, bar in zip(pairs, bars, strict=True)
        for limit, end in zip(pair, bar, strict=True)
    }
    xs = [x for _, x in sorted(places)]
    assert len(xs) == len(limits) and all(b - a > 5 for a, b in combinations(xs, 2))
    shares = [(x - xs[0]) / (xs[-1] - xs[0]) for x in xs]
    to_scale = shares == pytest.approx([float((v - limits[0]) / (limits[-1] - limits[0])) for v in limits], abs=1e-6)
    assert to_scale != any("not to scale" in getattr(shape, "text", "") for shape in drawing.shapes)


def test_a_scenario_puts_each_position_where_it_lies():
    board = families.four_boxes()
    shapes = [shape for shape in draw(board, "R_A").shapes if isinstance(shape, Line)]
    boxes = [shape.box for shape in shapes if shape.fill == BLUE]
    diamonds = [sum(shape.box) / 2 for shape in shapes if shape.fill == INK]
    shares = [(at - low).real / (high - low).real for at, (low, high) in zip(diamonds, boxes, strict=True)]
    expected = [float((x - board.game.unknowns[name].region.x0) / 2) for name, (x, _) in board.values("R_A").items()]
    assert shares == pytest.approx(expected)
    assert diamonds[0].imag > diamonds[-1].imag  # A lies below C


def test_parallel_edges_lie_apart():
    board = Board([Edge("e", "a", "b", 0, 2), Edge("f", "b", "a", 0, 2), Edge("g", "a", "b", 0, 2)])
    paths = [shape.points for shape in draw(board).shapes[:3]]
    middles = [(path[len(path) // 2] + path[(len(path) - 1) // 2]) / 2 for path in paths]
    assert min(abs(a - b) for a, b in combinations(middles, 2)) > 10


@pytest.mark.parametrize(
    ("value", "word"),
    [
        ("3/2", "1.5"),
        ("-1/3", "−1/3"),
        (100, "100"),
        ("1e-20", "1e−20"),
        ("100000/300001", "≈0.333332"),
        (10**30 + 1, "≈1e+30"),
    ],
)
def test_a_number_is_exact_or_marked_as_rounded(value, word):
    assert decimal(Fraction(value)) == word


def test_names_stay_text(named_board):
    picture = svg(named_board)
    assert {legible(edge.name) for edge in named_board.edges[:5]} <= set(words(picture))
    assert {node.tag.split("}")[1] for node in fromstring(picture)} == {"title", "rect", "polyline", "circle", "text"}
    assert "\x1b" not in picture


def test_long_names_are_cut_but_stay_different():
    names = [f"Frankfurt am Main link {i} to Amsterdam Centraal" for i in range(2)] + ["x" * 500]
    shown = words(svg(Board([Edge(name, "a", "b", 0, 1) for name in names])))
    assert set(names[:2]) <= set(shown) and max(map(len, shown)) < 50


def test_dollar_signs_are_not_mathematics(tmp_path):
    show(Board([Edge(r"$\frac{$", "a", "b", 0, 1)]), tmp_path / "board.pdf")
    content = (tmp_path / "board.pdf").read_bytes()
    assert content.startswith(b"%PDF") and b"/Type3" not in content


def test_a_character_that_no_font_has_is_reported_once(tmp_path, monkeypatch):
    monkeypatch.setattr(font_manager, "findSystemFonts", list)
    with pytest.warns(UserWarning, match="no installed font has 京 東") as caught:
        show(Board([Edge("東京", "a", "b", 0, 1)]), tmp_path / "board.png")
    assert len(caught) == 1


def test_large_boards_are_drawn_in_part_and_say_so():
    rng = Random(0)
    dense = Board(
        [Edge(f"{u}-{v}", f"v{u}", f"v{v}", w := rng.randint(1, 99), w + 5) for u, v in combinations(range(50), 2)]
    )
    assert "Drawn: 150 of the 1,225 edges" in " ".join(words(svg(dense)))
    picture = svg(families.cycle(MAX_VERTICES))
    assert f"with {NEIGHBOURHOOD} of the {MAX_VERTICES + 1:,} vertices" in " ".join(words(picture))
    assert len(picture) < 100_000


@pytest.mark.parametrize("kind", ["svg", "png", "pdf"])
def test_the_same_board_gives_the_same_bytes(tmp_path, kind):
    for name in "ab":
        show(families.stars(4), tmp_path / f"{name}.{kind}")
    assert (tmp_path / f"a.{kind}").read_bytes() == (tmp_path / f"b.{kind}").read_bytes()


def test_a_given_distribution_is_drawn_with_its_board():
    board = families.stars(4)
    chances = zip(board.scenarios, (Fraction(1, 7), Fraction(6, 7)), strict=True)
    shown = words(svg(replace(board, scenarios=[replace(scenario, probability=p) for scenario, p in chances])))
    assert [word for word in shown if word.startswith("heavy") or "/7" in word] == [
        "heavy-v3",
        "heavy-v2",
        "6/7",
        "1/7",
    ]


def test_a_notebook_shows_a_board_without_importing_the_figures_first():
    code = "from explorable.generators.families import triangle; print(triangle()._repr_svg_(), end='')"
    run = subprocess.run([sys.executable, "-X", "utf8", "-c", code], capture_output=True, encoding="utf-8", check=True)
    assert run.stdout == svg(families.triangle())


def test_only_known_objects_have_a_picture():
    with pytest.raises(InputError, match="no picture of a"):
        svg(3)
