import json
import re
import subprocess
from xml.etree.ElementTree import fromstring

import pytest

from adversary.export import export
from adversary.export.tex_text import tex
from algorithms import find, unfold
from explorable import Board, Edge, LimitError, load
from explorable.generators import families
from explorable.phrases import formula, legible, named
from lp import solve


@pytest.fixture
def graphviz(program):
    def run(text, kind):
        done = subprocess.run([program("dot"), f"-T{kind}"], input=text.encode(), capture_output=True, check=True)
        assert done.stderr == b""
        return done.stdout

    return run


def paper(pieces, options=""):
    preamble = rf"\documentclass[{options}]{{article}}\usepackage{{array,booktabs,longtable,tikz}}\begin{{document}}"
    return "\n\n".join([preamble, *pieces, r"\end{document}"])


def test_all_pieces_fit_the_page_of_an_article(pdflatex, named_board, odd_boards, cases):
    abroad = Board([Edge("東京", "Москва", "b", "-inf", 1), Edge("שלום", "b", "Москва", 0, "inf")])
    subjects = [named_board, abroad, families.four_boxes(), families.stars(12), solve(named_board), *odd_boards]
    subjects += [load(cases / "items" / "matroid-fano.json"), solve(families.stars(9))]
    pieces = [export(subject, kind) for subject in subjects for kind in ("tikz", "latex")]
    pieces += [export(unfold(find("random-order"), families.cycle(3)), "tikz"), export(families.cycle(50), "latex")]
    pieces += [export(named_board, "tikz", graph_only=True, caption=False), export(named_board, "latex", math=True)]
    pdflatex(paper(pieces))


def test_pieces_fit_a_narrow_column_and_take_the_width_that_is_asked_for(pdflatex):
    board = families.triangle()
    pieces = [export(board, "tikz", width=width) for width in (None, "100pt", "50%")]
    measured = [f"\\setbox0\\hbox{{{piece}}}\\typeout{{WIDTH \\the\\wd0}}\\noindent\\box0" for piece in pieces]
    widths = re.findall(r"WIDTH ([\d.]+)pt", pdflatex(paper(measured, "twocolumn")))
    assert list(map(float, widths)) == pytest.approx([229.5, 100, 114.75], abs=0.05)


def test_an_overfull_box_fails(pdflatex):
    with pytest.raises(AssertionError, match="Overfull"):
        pdflatex(paper([r"\noindent\rule{346pt}{1pt}"]))


@pytest.mark.parametrize(
    ("name", "code"), [("e12", "$e_{12}$"), ("R_A", "$R_{A}$"), ("α'", r"$\alpha'$"), ("hub$", r"hub\$"), ("ab", "ab")]
)
def test_names_that_are_symbols_are_set_as_mathematics(name, code):
    assert tex(named(name), math=True) == code == tex(formula(named(name)), math=True)


def test_names_that_would_look_alike_as_mathematics_stay_text():
    assert "$e_{1}$" in export(families.triangle(), "tikz")
    assert "e_{1}" not in export(families.triangle(), "tikz", math=False)
    assert "e_{1}" not in export(Board([Edge("e1", "a", "b", 0, 2), Edge("e_1", "a", "b", 1, 3)]), "tikz")


def test_a_caption_that_is_not_printed_is_a_comment():
    lines = export(solve(families.stars(4)), "tikz", caption=False).splitlines()
    assert [line[0] for line in lines if "lower bound" in line] == ["%"]


def test_a_result_over_a_grid_is_a_lower_bound_in_every_format(cases):
    solution = solve(load(cases / "bisector-intervals.json"), grid=2)
    assert "randomized & lower bound &" in export(solution, "latex")
    assert "exact on this grid, so a lower bound" in export(solution, "tikz", caption=False)
    assert "exact on this grid, so a lower bound" in export(solution.board, "efg", grid=2)


@pytest.mark.parametrize("kind", ["tikz", "latex"])
def test_a_standalone_document_fits_one_page(pdflatex, kind):
    log = pdflatex(export(families.stars(9), kind, standalone=True))
    assert "(1 page" in log


@pytest.mark.parametrize(
    ("name", "code"),
    [
        (r"\input{a}", r"\textbackslash{}input\{a\}"),
        ("^^5c 5%", r"\textasciicircum{}\textasciicircum{}5c 5\%"),
        ("[a]--b", "{[}a{]}-{}-b"),
        ("Zu\u0308rich", r"Z\"{u}rich"),
        ("東", r"\unicodechar{26481}{6771}"),
    ],
)
def test_tex_prints_names_and_runs_nothing(name, code):
    assert tex(name) == code


def test_tables_hold_exact_numbers():
    board = Board([Edge("e", "a", "b", "1/3", "123456.789012345", "2/7", 1), Edge("f", "a", "b", "-inf", 2)])
    assert r"e & a --{} b & (1/3, 123456.789012345) & 2/7 & 1 \\" in export(board, "latex")
    table = export(solve(families.cycle(2)), "latex")
    assert r"deterministic & exact & 3/2 \\" in table and r"randomized & exact & 11/8 \\" in table


def test_too_long_a_table_is_refused():
    with pytest.raises(LimitError, match="5,001 rows"):
        export(families.cycle(5000), "latex")


def test_graphviz_reads_the_same_graph(graphviz, odd_board):
    graph = json.loads(graphviz(export(odd_board, "dot"), "json0"))
    index = {item.name: i for i, item in enumerate(odd_board.items)}
    members = [(len(index) + i, index[name]) for i, names in enumerate(odd_board.sets) for name in names]
    assert len(graph["objects"]) == len(odd_board.nodes) + len(index) + len(odd_board.sets)
    assert sorted((edge["tail"], edge["head"]) for edge in graph.get("edges", ())) == sorted(odd_board.ends + members)


def test_graphviz_prints_names_as_they_are(graphviz, named_board):
    for subject, edges in (
        (named_board, named_board.edges),
        (unfold(find("u-red"), named_board), named_board.edges[:3]),
    ):
        picture = fromstring(graphviz(export(subject, "dot"), "svg"))
        shown = " ".join(node.text for node in picture.findall(".//{*}text"))
        assert all(legible(edge.name) in shown for edge in edges)
