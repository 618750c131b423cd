import json
import subprocess
from xml.etree.ElementTree import fromstring

import pytest

from adversary.export import export
from adversary.export.tex_text import tex
from adversary.figures.lettering import legible
from algorithms import find, unfold
from explorable import Board, Edge, LimitError
from explorable.generators import families
from lp import solve


@pytest.fixture
def pdflatex(program, tmp_path):
    """Compiles a document, and returns the log."""

    def run(document):
        (tmp_path / "paper.tex").write_text(document, encoding="ascii")
        command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout[-1500:]
        return (tmp_path / "paper.log").read_text(errors="replace")

    return run


@pytest.fixture
def graphviz(program):
    def run(text, kind):
        done = subprocess.run([program("dot"), f"-T{kind}"], input=text.encode(), capture_output=True, check=True)
        assert done.stderr == b""
        return done.stdout

    return run


def test_all_pieces_compile_in_one_paper(pdflatex, named_board):
    abroad = Board([Edge("東京", "Москва", "b", "-inf", 1), Edge("שלום", "b", "Москва", 0, "inf")])
    subjects = [named_board, abroad, families.four_boxes(), families.stars(12), solve(named_board)]
    pieces = [export(subject, kind) for subject in subjects for kind in ("tikz", "latex")]
    pieces += [export(unfold(find("random-c"), named_board), "tikz"), export(families.cycle(50), "latex")]
    preamble = r"\documentclass{article}\usepackage{array,booktabs,longtable,tikz}\begin{document}"
    log = pdflatex("\n\n".join([preamble, *pieces, r"\end{document}"]))
    assert "Missing character" not in log


@pytest.mark.parametrize("kind", ["tikz", "latex"])
def test_a_standalone_document_fits_one_page(pdflatex, kind):
    log = pdflatex(export(families.stars(9), kind, standalone=True))
    assert "(1 page" in log and "Overfull" not in log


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
    assert len(graph["objects"]) == len(odd_board.nodes)
    assert sorted((edge["tail"], edge["head"]) for edge in graph["edges"]) == sorted(odd_board.ends)


def test_graphviz_prints_names_as_they_are(graphviz, named_board):
    for subject, edges in (
        (named_board, named_board.edges),
        (unfold(find("u-red"), named_board), named_board.edges[:3]),
    ):
        picture = fromstring(graphviz(export(subject, "dot"), "svg"))
        assert {legible(edge.name) for edge in edges} <= {node.text for node in picture.findall(".//{*}text")}
