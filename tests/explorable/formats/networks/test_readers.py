import bz2
import gzip
import io
import json
import lzma
from fractions import Fraction
from random import Random

import networkx as nx
import pytest
from scipy.io import mmwrite

from explorable import InputError, LimitError, load
from explorable.formats.networks import graph6, listing
from explorable.formats.text import read_text


def matrix(dense, symmetry):
    def write(graph, file):
        convert = nx.to_numpy_array if dense else nx.to_scipy_sparse_array
        mmwrite(file, convert(graph, sorted(graph)), symmetry=symmetry)

    return write


WRITERS = {
    "graphml": nx.write_graphml,
    "gml": nx.write_gml,
    "gexf": nx.write_gexf,
    "gexf 1.1": lambda graph, file: nx.write_gexf(graph, file, version="1.1draft"),
    "edge list": nx.write_edgelist,
    "weighted edge list": nx.write_weighted_edgelist,
    "json": lambda graph, file: file.write(json.dumps(nx.node_link_data(graph, edges="edges")).encode()),
    "coordinate": matrix(False, "general"),
    "symmetric coordinate": matrix(False, "symmetric"),
    "array": matrix(True, "general"),
    "symmetric array": matrix(True, "symmetric"),
}


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_what_the_libraries_write(edges, write, directed):
    for seed in range(4):
        rng, file = Random(seed), io.BytesIO()
        graph = nx.relabel_nodes(nx.connected_watts_strogatz_graph(6 + seed, 4, 0.5, seed=seed), lambda v: v + 1)
        for _, _, data in graph.edges(data=True):
            data["weight"] = rng.choice([-1, 1]) * rng.randint(1, 10**6) / 10 ** rng.randint(0, 9)
        write(graph.to_directed() if directed else graph, file)
        expected = sorted(f"{min(u, v)} {max(u, v)} {Fraction(str(w))}" for u, v, w in graph.edges(data="weight"))
        assert edges([bytes, gzip.compress, bz2.compress, lzma.compress][seed](file.getvalue())) == expected


@pytest.mark.parametrize("header", [False, True])
@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("size", [2, 4, 16, 28, 60, 70])  # 28 and 60 begin as JSON does
def test_graph6(made, encode, size, header):
    graph = nx.compose(nx.path_graph(size), nx.gnp_random_graph(size, 0.2, seed=size))
    board = made(encode(graph, header=header))
    assert sorted(sorted((int(e.u), int(e.v))) for e in board.edges) == sorted(map(sorted, graph.edges))


def test_the_edges_of_sparse6_are_counted_without_building_it(monkeypatch):
    counts = []
    monkeypatch.setattr(graph6, "check_counts", lambda edges, vertices=0: counts.append(edges))
    for seed in range(200):
        graph = nx.gnp_random_graph(1 + seed % 40, Random(seed).random() ** 3, seed=seed)
        graph6.parse_graph6(nx.to_sparse6_bytes(graph).decode())
        assert counts[-1] == graph.size()


def test_one_of_several_graphs(made, caplog):
    assert len(made("C|\nC~\n").edges) == 5 and "holds 2 graphs" in caplog.text
    assert len(made("C|\nC~\n", graph=2).edges) == 6
    with pytest.raises(InputError, match="from 1 to 2, found 3"):
        made("C|\nC~\n", graph=3)


BANNER = "%%MatrixMarket matrix coordinate real general\n"
STP = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 5\nE 2 3 7\nEND\n"
GEXF = (
    '<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz"><graph>{}<nodes><node id="1">'
    '<viz:color hex="#fff"/><viz:position x="0" y="0"/></node><node id="2"><viz:position x="3" y="4"/></node>'
    '<node id="3"><viz:position x="3" y="11"/></node></nodes><edges><edge id="0" source="1" target="2" {}</edge>'
    '<edge id="0" source="2" target="3" type="directed" {}</edge></edges></graph></gexf>'
)
WEIGHT = (
    '<attributes class="edge"><attribute id="weight" title="Weight" type="float">'
    "<default>7</default></attribute></attributes>"
)
SNDLIB = """?SNDlib native format; type: network; version: 1.0
NODES (
  1 ( 0.00 100.00 )
  2 ( 3.00 104.00 )
  3 ( 3.00 111.00 )
)
LINKS (
  L1 ( 1 2 ) 0.00 0.00 0.00 156.00 ( 155.00 156.00 622.00 468.00 )
  L2 ( 2 3 ) 0.00 0.00 0.00 272.00 ( )
)
DEMANDS (
  D1 ( 1 2 ) 1 195.00 UNLIMITED
)
"""


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("c tiny\nc\np sp 3 4\na 1 2 5\na 2 1 5\na 2 3 7\na 3 2 7\n", "4 arcs were read as 2 edges"),
        ("p edge 3 2\ne 1 2 5\ne 2 1 5\ne 2 3 7\ne 3 2 7\n", "counted both directions"),
        ("p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 7\n", "not read: n"),
        ("p min 3 2\na 1 2 0 9 5\na 2 3 0 9 7\n", "not read: capacity, lower"),
        (STP + "\nSECTION Terminals\nTerminals 1\nT 1\nEND\n\nEOF\n", "not read: Terminals"),
        ('33D32945 STP File, STP Format Version 1.0\nSection Comment\nName "t"\nEnd\n' + STP.lower(), ""),
        (BANNER + "% a\n\n3 3 4\n1 1 9\n1 2 5\n3 2 7.0e0\n2 1 5\n", "diagonal"),
        (GEXF.format("", 'weight="5">', 'weight="7.0">'), ""),
        (GEXF.format(WEIGHT, '><attvalues><attvalue for="weight" value="5"/></attvalues>', ">"), ""),
        (SNDLIB, "euclidean distances"),
        (
            'graph [ # a 5" disk\ncomment "a\n\nb" node [ id 1 ] node [ id 2 ] node [ id 3 ]\n'
            "edge [ source 1 target 2 value 5 ] edge [ source 2 target 3 value 7 ] ]",
            "'value' was read as the weight",
        ),
        (
            '<graphml><key id="w" for="all" attr.name="weight"><default>7</default></key><graph>'
            '<node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2"><data key="w">5</data></edge>'
            '<edge source="2" target="3" directed="true"/><edge source="3" target="2" directed="true"/>'
            "</graph></graphml>",
            "directed",
        ),
        (
            '{"nodes": [{"name": "1"}, {"name": "2"}, {"name": "3"}],'
            '"links": [{"source": 0, "target": 1, "weight": 5},'
            '{"source": 1, "target": 2, "weight": 7}]}',
            "positions in the list",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_one_path_in_many_formats(edges, caplog, text, said):
    assert edges(text) == ["1 2 5", "2 3 7"] and said in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "c PACE\np tw 3 2\n1 2\nc between\n2 3\n",
        "p ocr 2 1 2\n1 3\n2 3\n",
        "p edge 3 2\ne 0 1\ne 1 2\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
        GEXF.format("", ">", ">"),
    ],
)
def test_formats_without_weights(made, caplog, text):
    assert len(made(text).edges) == 2 and "no weights" in caplog.text


def test_weights_stay_exact(edges):
    long = "0.12345678901234567890123"
    assert edges(f"{BANNER}2 2 1\n1 2 {long}\n") == [f"1 2 {Fraction(long)}"]
    assert edges(GEXF.format("", f'weight="{long}">', ">")) == [f"1 2 {Fraction(long)}", "2 3 1"]


def test_sndlib_in_xml(made):
    text = (
        '<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes coordinatesType="geographical">'
        '<node id="A"><coordinates><x>0</x><y>0</y></coordinates></node><node id="B"><coordinates><x>90</x><y>0</y>'
        '</coordinates></node></nodes><links><link id="L"><source>A</source><target>B</target><setupCost>3.0'
        "</setupCost></link></links></networkStructure></network>"
    )
    assert [edge.weight for edge in made(text, "net.xml").edges] == [Fraction("10007.5")]
    assert made(text, weight="setupCost").edges[0].weight == 3


def test_isolated_vertices_and_loops_need_prune(edges):
    for text in ("p sp 4 1\na 1 2 5\n", "p sp 2 2\na 1 2 5\na 2 2 1\n", BANNER + "3 3 1\n1 2 5\n"):
        with pytest.raises(InputError, match="--prune"):
            edges(text)
        assert edges(text, prune=True) == ["1 2 5"]


def nodes_and_links(ids, *ends):
    links = [{"source": u, "target": v, "weight": 1} for u, v in ends]
    return json.dumps({"nodes": [{"id": each} for each in ids], "links": links})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (nodes_and_links("ab", "ab", "bA"), "'A', which is not a node"),
        (nodes_and_links("aba", "ab"), "'a' is repeated"),
        (nodes_and_links([1, 2, 3], (0, 1), (1, 2)), "positions in the list"),
        (GEXF.format("", ">", ">").replace('target="3"', 'target="4"'), "'4', which is not a node"),
        ("p sp 3 2\na 1 2 5\n", "announces 2 edges, but lists 1"),
        ("p sp 2 1\na 1 3 5\n", "line 2: there is no vertex 3"),
        ("p sp 2 1\na 1 2 5 6\n", "line 2: expected an edge"),
        ("p cnf 2 1\n1 -2 0\n", "a formula"),
        (STP.replace("E 2 3 7\n", ""), "cut short"),
        (SNDLIB.partition("  L2")[0], "cut short"),
        (BANNER + "2 3 1\n1 2 5\n", "square"),
        (BANNER + "2 2 1\n1 3 5\n", "line 3: the index 3"),
        (BANNER + "2 2 1\n1 2 5x\n", "line 3.*not a number"),
        (BANNER + "2 2 2\n1 2 5\n", "cut short"),
        (BANNER.replace("real", "complex") + "2 2 1\n1 2 5 0\n", "'complex'"),
        (">>graph6<<C||", "4 vertices take 1"),
        (gzip.compress(b"a b 1")[:-9], "cut short"),
        ('*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2\n', "Pajek format, which is not read"),
        ("// two\nstrict graph G {\n a -- b\n}\n", "DOT format"),
        ("LEDA.GRAPH\nstring\nint\n", "LEDA format"),
        ("&BP_\n", "digraph6"),
        ('{"elements": {"nodes": []}}', "Cytoscape"),
        ("<svg/>", "plain XML"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_bad_files(made, text, message):
    with pytest.raises(InputError, match=message):
        made(text)


def test_a_network_is_no_board(tmp_path):
    (tmp_path / "roads.gr").write_text("p sp 2 1\na 1 2 5\n")
    with pytest.raises(InputError, match=r"DIMACS network.*generate --from"):
        load(tmp_path / "roads.gr")


@pytest.mark.parametrize(
    "text",
    [
        "<graphml>" + "<edge " * 4,
        "<gexf>" + "<edge " * 4,
        "<network>" + "<link " * 4,
        "?SNDlib\nLINKS (" + "\nL" * 4,
        "graph [" + " edge [" * 4,
        "{" + '"source":' * 4,
        "p sp 2 4\nx",
        "p sp 2 1\n" + "a 1\n" * 4,
        "p sp 999999999999 1\nx",
        "SECTION Graph\n" + "E x\n" * 4,
        "SECTION Graph\nNodes 999999999999\n",
        BANNER + "2 2 4\nx",
        BANNER.replace("coordinate", "array") + "99999 99999\nx",
        "C|",
        ":Fa@x^",
        ":~~~~~~~~",
    ],
)
def test_sizes_are_refused_before_anything_is_parsed(made, monkeypatch, text):
    """All but the last few files are broken as well, which a parser would say instead."""
    monkeypatch.setattr(listing, "MAX_EDGES", 3)
    monkeypatch.setattr(nx, "MultiGraph", None)
    monkeypatch.setattr(nx, "Graph", None)
    with pytest.raises(LimitError, match="the limit is"):
        made(text)


def test_a_long_list_is_refused_before_it_is_parsed(made):
    with pytest.raises(LimitError, match="1,100,000 edges"):
        made("a\n" * 1_100_000)


def test_unpacking_stops_at_the_limit(tmp_path):
    (tmp_path / "n.gz").write_bytes(gzip.compress(b"a" * 10_000))
    with pytest.raises(LimitError, match="when unpacked"):
        read_text(tmp_path / "n.gz", 1000, unpack=True)
