"""Files as editors, spreadsheets and people save them give the same board as clean ones."""

import json
from fractions import Fraction

import pytest

from explorable import Board, Box, Edge, InputError, load, to_dict

BOARD = Board((Edge("e0", "Köln", "Bonn", "0.001", "1.5"), Edge("e1", "Bonn", "Šid", "-2", "1200.25")))
CLEAN = "u,v,lower,upper\nKöln,Bonn,0.001,1.5\nBonn,Šid,-2,1200.25\n"
ROWS = CLEAN.partition("\n")[2]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def read(tmp_path):
    def read(content, name="board.csv", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return load(tmp_path / name, **options)

    return read


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(read, encoding, newline):
    for text in (CLEAN, json.dumps(to_dict(BOARD), ensure_ascii=False, indent=1)):
        assert read(text.replace("\n", newline).encode(encoding), "board.txt") == BOARD


@pytest.mark.parametrize(
    "text",
    [
        GERMAN,
        "sep=;\n" + GERMAN.replace("1200", "1.200"),
        GERMAN.replace(";", "\t").replace("1200", "1\u00a0200"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " | "),
        CLEAN.replace(",", "   "),
        CLEAN.replace("1.5", '"1,5"'),
        CLEAN.replace("1200.25", '"1,200.25"'),
        CLEAN.replace("1.5", "3/2").replace("0.001", "1E-3").replace("-2", "−2"),
        "My network, May 2024,,\n,,,\n" + CLEAN.replace("\n", "\n\n") + ",,,\n# the end\n",
        CLEAN.replace("\n", ",,\n"),
        "Source,Target,L,U\n" + ROWS,
        "source,target,l,u\n" + ROWS,
        "u,v,L,U\n" + ROWS,
        "U,V,L,U\n" + ROWS,
        "# FROM, To ,Lower bound (km),upper_limit\n" + ROWS,
        "U,L,v,u\n1.5,0.001,Bonn,Köln\n1200.25,-2,Šid,Bonn\n",
        ",u,v,lower,upper,cost,Notes\n0,Köln,Bonn,0.001,1.5,,by rail\n1,Bonn,Šid,-2,1200.25,1,\n",
    ],
)
def test_tables(read, text):
    assert read(text) == BOARD


@pytest.mark.parametrize(
    ("row", "upper"),
    [
        ("a;b;0;1,125", Fraction(9, 8)),
        ("a;b;0.5;1.125", Fraction(9, 8)),
        ("a\tb\t0,5\t1,125", Fraction(9, 8)),
        ("a;b;1.000,5;1.125", 1125),
        ('a,b,"1,000.5","1,125"', 1125),
    ],
)
def test_other_numbers_settle_what_a_mark_means(read, row, upper):
    assert read(row[1].join(["u", "v", "lower", "upper"]) + "\n" + row).edges[0].upper == upper


@pytest.mark.parametrize("box", ["[[0,1.5],[2,3]]", "[[0, 1.5], [2, 3]]", "(0 1,5) (2 3)"])
def test_lists_in_a_cell(read, box):
    board = read(f"u;v;vertex;point;box;problem\n;;a;0 0;;vertex-mst\n;;b;;{box};\na;b;;;;\n")
    assert board.vertices[1].region == Box(0, 1.5, 2, 3)


def test_a_guessed_code_page_is_told_and_can_be_set(read, caplog):
    content = "u,v,lower,upper\nЛьвів,Київ,0,1\n".encode("cp1251")
    assert read(content, encoding="cp1251").edges[0].u == "Львів"
    assert not caplog.text
    assert read(content).edges[0].upper == 1
    assert "Windows-1252" in caplog.text


def test_a_stray_byte_does_not_change_the_other_names(read):
    with pytest.raises(InputError, match="line 4: is not valid UTF-8"):
        read(CLEAN.encode() + "Köln,Bonn,1,2\n".encode("cp1252"))
