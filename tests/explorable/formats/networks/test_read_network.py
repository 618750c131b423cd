import math
from fractions import Fraction
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

from explorable import InputError, LimitError, generate
from explorable.formats.networks import read_network


@pytest.fixture
def read(tmp_path):
    def read(text, name="network.txt", **options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return read_network(tmp_path / name, **options)

    return read


def coordinates(kind, points):
    lines = "".join(f" {index} {' '.join(map(str, point))}\n" for index, point in enumerate(points, 1))
    return f"NAME : t\nDIMENSION: {len(points)}\nEDGE_WEIGHT_TYPE : {kind}\nNODE_COORD_SECTION\n{lines}EOF\n"


def matrix(layout, numbers, size=4):
    header = f"DIMENSION: {size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout} \n"
    return header + "EDGE_WEIGHT_SECTION\n" + " ".join(map(str, numbers))


def pseudo_euclidean(a, b):
    r = math.sqrt(sum((x - y) ** 2 for x, y in zip(a, b, strict=True)) / 10)
    return int(r + 0.5) + (int(r + 0.5) < r)


DEFINITIONS = {
    "EUC": lambda a, b: int(math.dist(a, b) + 0.5),
    "CEIL": lambda a, b: math.ceil(math.dist(a, b)),
    "MAN": lambda a, b: int(sum(abs(x - y) for x, y in zip(a, b, strict=True)) + 0.5),
    "MAX": lambda a, b: max(int(abs(x - y) + 0.5) for x, y in zip(a, b, strict=True)),
    "ATT": pseudo_euclidean,
}


@pytest.mark.parametrize("kind", ["EUC_2D", "EUC_3D", "CEIL_2D", "ATT", "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D"])
def test_tsplib_distances_follow_their_definitions(read, kind):
    rng = Random(1)  # halves are exact as floats, and often land where rounding must decide
    points = [[rng.randint(-12, 12) / 2 for _ in range(3 if "3" in kind else 2)] for _ in range(40)]
    expected = [DEFINITIONS[kind.partition("_")[0]](a, b) for a, b in combinations(points, 2)]
    assert read(coordinates(kind, points)).weights == expected


def test_tsplib_geo_reads_minutes_and_rounds_up(read):
    """Along a meridian, a degree is 6378.388 * 3.141592 / 180 = 111.32 km, and 0.50 is five sixths of a degree."""
    assert read(coordinates("GEO", [(0, 5), ("0.50", 5), ("-1.30", 5)])).weights == [93, 167, 260]


@pytest.mark.parametrize(("side", "diagonal", "way"), [*product(["UPPER", "LOWER"], ["", "_DIAG"], ["ROW", "COL"])])
def test_tsplib_triangles(read, side, diagonal, way):
    cells = [(i, j) if way == "ROW" else (j, i) for i in range(4) for j in range(4)]
    listed = [(i, j) for i, j in cells if (bool(diagonal) if i == j else (i < j) == (side == "UPPER"))]
    text = matrix(f"{side}{diagonal}_{way}", [10 * min(cell) + max(cell) for cell in listed])
    assert read(text).weights == [1, 2, 3, 12, 13, 23]


def test_tsplib_display_data_gives_positions(read):
    text = matrix("FULL_MATRIX", [0, 7, 7, 0], 2) + "\nDISPLAY_DATA_SECTION\n1 0 0\n2 1.5e1 2,5\n"
    assert read(text).weights == [7]
    assert read(text, planar=True).positions["2"] == (15, Fraction(5, 2))


def graphml(body, key='<key id="k" for="edge" attr.name="weight" attr.type="double"/>', direction="undirected"):
    return f'<graphml>{key}<graph edgedefault="{direction}"><node id="a"/><node id="b"/>{body}</graph></graphml>'


def arc(u, v, weight):
    return f'<edge id="same" source="{u}" target="{v}"><data key="k">{weight}</data></edge>'


GML = 'graph [ node [ id 0 label "Köln" x 0 y 0 ] node [ id 1 label "Bonn" x 3 y 4 ] {} ]'


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml])
def test_what_networkx_writes(tmp_path, write):
    write(nx.MultiGraph([("Köln", "b", {"length": 0.1}), ("Köln", "b", {"length": 1e-9})]), tmp_path / "n")
    network = read_network(tmp_path / "n", "length")
    assert (network.ends, network.weights) == ([("Köln", "b")] * 2, [Fraction(1, 10), Fraction(1, 10**9)])
    with pytest.raises(InputError, match=r"no 'weight'.*attributes are: length"):
        read_network(tmp_path / "n")


@pytest.mark.parametrize(
    "text",
    [
        GML.format("edge [ source 0 target 1 weight 1e-3 ] edge [ source 1 target 0 Weight 3/2 ]"),
        GML.replace("[", "[ multigraph 0", 1).format(
            'edge [ source 0 target 1 weight 0.001 ] edge [ source 0 target 1 weight "1,5" ]'
        ),
        graphml(arc("a", "b", "1e-3") + arc("a", "b", " 1,5 ")),
        graphml(arc("a", "b", 0.001) + arc("b", "a", 0.001) + arc("b", "a", 1.5), direction="directed"),
        graphml(
            arc("a", "b", 0.001) + '<edge source="a" target="b"/>',
            '<key id="k" for="edge" attr.name="weight" attr.type="double"><default>1.5</default></key>',
        ),
        "Source;Target;Weight\na;b;0,001\na;b;1,5\n",
        '{"nodes": [{"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1, "key": 0, "weight": 1e-3},'
        '{"source": 0, "target": 1, "key": 0, "weight": 1.5}]}',
    ],
)
def test_parallel_edges_and_exact_weights(read, text):
    assert read(text).weights == [Fraction(1, 1000), Fraction(3, 2)]


def test_lengths_from_positions(read):
    text = GML.format("edge [ source 0 target 1 ]")
    assert read(text, weight="euclidean").weights == [5]
    quarter = read(text.replace("x 3 y 4", "Longitude 90 Latitude 0"), weight="great-circle").weights[0]
    assert quarter == pytest.approx(math.pi / 2 * 6371, rel=1e-5)


def test_prune(read, caplog):
    text = graphml('<node id="c"/>' + arc("a", "b", 1) + arc("a", "a", 2))
    network = read(text, prune=True)
    assert (network.nodes, network.weights) == (["a", "b"], [1])
    assert "1 of 3 vertices and 1 of 2 edges" in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (matrix("FULL_MATRIX", [0, 1, 2, 0], 2), "not symmetric"),
        (matrix("UPPER_ROW", [1, 2, 3]), "has 3 numbers.*has 6"),
        (matrix("UPPER_ROW", [], 10**6), "limit"),
        (coordinates("EUC_2D", [(0, 0), (1, "x")]), "line 6.*'x'"),
        (coordinates("EUC_2D", [(0, 0), (1, 1)]).replace(": 2", ": 3"), "lists 2 vertices"),
        (coordinates("XRAY1", [(0, 0), (1, 1)]), "'XRAY1' is not supported"),
        (graphml(arc("a", "b", "NaN")), "from 'a' to 'b'.*NaN"),
        (graphml(arc("a", "b", 1) + '<edge source="a" target="b"/>'), "although others do"),
        (graphml(arc("a", "c", 1)), "'c', which is not a node"),
        (graphml(arc("a", "b", 1) + '<node id="c"/>'), "disconnected.*'c'.*--prune"),
        (graphml(arc("a", "b", 1) + arc("b", "b", 1)), "loop at vertex 'b'"),
        (graphml("<edge>"), "line 1, column"),
        (graphml("<a>" * 200 + "</a>" * 200), "nested"),
        ('<!DOCTYPE g [<!ENTITY a "b">]>' + graphml(""), "entities"),
        (GML.format("a [ " * 200), "nested"),
        (GML.format("edge [ source 0 target 5 weight 1 ]"), "undefined target 5"),
    ],
    ids=lambda value: value[-20:],
)
def test_bad_networks(read, text, message):
    with pytest.raises((InputError, LimitError), match=message):
        read(text)


@pytest.mark.parametrize("key", ["sndlib/polska", "topozoo/Abilene"])
def test_topohub(key):
    data = pytest.importorskip("topohub").get(key)
    board = generate(source=f"topohub:{key}")
    assert sorted(float(edge.weight) for edge in board.edges) == sorted(edge["dist"] for edge in data["edges"])
    positions = {
        vertex.name: list(map(float, vertex.position)) for vertex in generate(source=key, region="box").vertices
    }
    assert positions == {node["name"]: node["pos"] for node in data["nodes"]}
    with pytest.raises(InputError, match=f"did you mean '{key}'"):
        generate(source=key[:-1])
