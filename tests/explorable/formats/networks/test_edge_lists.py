import pytest

from explorable import InputError, opt

TRIANGLE = ["a b 1", "a c 41/20", "b c 2"]


@pytest.mark.parametrize(
    "text",
    [
        "a b 1\nb c 2\na c 2.05",
        "# made by hand\n% really\n\na\tb 1\n  b  c\t2e0 # the middle\na c 2.05\n",
        "a,b,1\nb,c,2\na,c,2.05\n",
        "a, b, 1,\nb, c, 2,\na, c, 2.05,\n",
        "a;b;1\nb;c;2\na;c;2,05\n",
        "a b 1\nb c 2\na c 2,05\n",
        '"a" "b" 1\n"b" "c" 2\n"a" "c" 2.05\n',
        "a b {'weight': 1, 'colour': 'red'}\nb c {'weight': np.int64(2)}\na c {'weight': np.float64(2.05)}\n",
        "a,b,{'weight': 1, 'x': 2}\nb,c,{'weight': 2}\na,c,{'weight': 2.05}\n",
        "# source target weight\na b 1\nb c 2\na c 2.05\n",
        "# Nodes: 3 Edges: 3\n% source target weight\na b 1\nb c 2\na c 2.05\n",
        "# from source to target\na b 1\nb c 2\na c 2.05\n",
        "#source,target,weight\na,b,1\nb,c,2\na,c,2.05\n",
        "# source target weight\n1 a b 1\n2 b c 2\n3 a c 2.05\n",
        "city1,city2,Weight (km)\na,b,1\nb,c,2\na,c,2.05\n",
        "from,to,value\na,b,1\nb,c,2\na,c,2.05\n",
        "from,to,value,weight\na,b,7,1\nb,c,7,2\na,c,7,2.05\n",
        "3 3\na b 1\nb c 2\na c 2.05\n",
        "3\n3\na b 1\nb c 2\na c 2.05\n",
        "Source,Target,Type,Id,Label,timeset,Weight\na,b,Undirected,0,,,1.0\nb,c,Undirected,1,,,2.0\n"
        "a,c,Undirected,2,,,2.05\n",
        "Source,Target,Start,End,Weight\na,b,1,2,1\nb,c,1,2,2\na,c,1,2,2.05\n",
        "u,v,L,U,weight\na,b,0,9,1\nb,c,0,9,2\na,c,0,9,2.05\n",
    ],
)
def test_one_triangle_in_many_hands(edges, text):
    assert edges(text) == TRIANGLE


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        ("from,to,value\na,b,1\nb,c,2\na,c,2.05\n", "value"),
        ("from to dist\na b 1\nb c 2\na c 2.05\n", "dist"),
        ("from,to,Length (km),max\na,b,1,9\nb,c,2,9\na,c,2.05,9\n", "length"),
        ("from,to,cost\na,b,1\nb,c,2\na,c,2.05\n", "cost"),
        ("% sym weighted\na b 7 1\nb c 7 2\na c 7 2.05\n", "4"),
    ],
)
def test_a_column_is_chosen_by_its_own_name(made, edges, text, weight):
    assert edges(text, weight=weight) == TRIANGLE
    assert {edge.cost for edge in made(text, weight=weight).edges} == {1}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b 1\nu v 2\nv a 3\n", ["a b 1", "a v 3", "u v 2"]),
        ("start,end,1\nend,x,2\n", ["end start 1", "end x 2"]),
        ("New York\tSan Jose\t1\nSan Jose\tReno\t2\n", ["New York San Jose 1", "Reno San Jose 2"]),
        ("New York,Reno,1\n", ["New York Reno 1"]),
        ("(0, 0) (0, 1) {'weight': 1}\n", ["(0, 0) (0, 1) 1"]),
        ("C# F# 1\nF# G 2\n", ["C# F# 1", "F# G 2"]),
        ("Z\u00fcrich Bern 1\nBern Zu\u0308rich 2\n", ["Bern Z\u00fcrich 1", "Bern Z\u00fcrich 2"]),
    ],
)
def test_names_of_vertices(edges, text, expected):
    assert edges(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Source,Target,Type,Weight\na,b,Directed,1.0\nb,a,Directed,1\nb,c,Directed,2\nc,b,Directed,2\n",
        "source,target,weight\na,b,1\nb,c,2\nb,a,1\nc,b,2\n",
        "a b 1\nb a 1\nb c 2\nc b 2\n",
    ],
)
def test_both_directions_are_one_edge(made, edges, caplog, text):
    assert edges(text) == ["a b 1", "b c 2"] and opt(made(text)).cost == 0
    assert "4 arcs were read as 2 edges" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "a b 1\nb a 2\n",
        "a b 1\na b 1\n",
        "u,v,type,weight\na,b,Undirected,1\nb,a,Undirected,1\n",
        "u,v,weight,cost\na,b,1,2\nb,a,1,3\n",
    ],
)
def test_other_repeats_are_parallel_edges(edges, caplog, text):
    assert len(edges(text)) == 2 and "parallel edges were kept" in caplog.text


def test_semicolons_make_the_comma_decimal(edges, caplog):
    text = "source;target;weight\na;b;1,200\nb;c;950\na;c;1,210\n"
    assert edges(text) == ["a b 6/5", "a c 121/100", "b c 950"] and "read as decimal" in caplog.text
    with pytest.raises(InputError, match=r"'1\.200' is ambiguous"):
        edges(text.replace(",", "."))
    assert edges("u;v;weight;speed\na;b;1.200;1.000.000\n") == ["a b 1200"]


def test_costs_are_kept_and_no_column_is_dropped_in_silence(made, caplog):
    text = "from,to,weight,cost,toll\na,b,1,5,2\nb,c,2,6,3\na,c,2.05,7,4\n"

    def costs(**options):
        return [edge.cost for edge in sorted(made(text, **options).edges, key=lambda edge: edge.weight)]

    assert costs() == [5, 6, 7] and "were not read: toll" in caplog.text
    assert costs(cost="toll") == [2, 3, 4] and "were not read: cost\n" in caplog.text
    assert costs(cost="none") == [1, 1, 1] and "were not read: cost, toll" in caplog.text
    assert max(costs(max_cost=2)) <= 2
    assert costs(problem="camera") == [1, 1, 1]


@pytest.mark.parametrize(
    "text", ["0 1\n1 2\n", "# FromNodeId\tToNodeId\n0\t1\n1\t2\n", "id_1,id_2\n0,1\n1,2\n", "0 1 {}\n1 2 {}"]
)
def test_without_weights_they_are_random(made, caplog, text):
    board = made(text)
    assert [(edge.u, edge.v) for edge in board.edges] == [("0", "1"), ("1", "2")]
    assert all(10 <= edge.weight <= 20 for edge in board.edges) and "random" in caplog.text
    assert made(text) == board != made(text, seed=1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a b 1\nb c\n", "line 2: has 2 fields"),
        ("a b 1\nb\n", "line 2: expected"),
        ("a b x\nb c 2\n", "from 'a' to 'b'.*'x' is not a number"),
        ("a,b,1,5\nb,c,2\n", "line 2"),
        ("3 4\na b 1\nb c 2\n", "line 1.*count"),
        ("u,v,km\na,b,1\n", "no 'weight'.*attributes are: km"),
        ("u,v,weight\na,,1\n", "line 2.*both its ends"),
        ("u,v,weight,cost\na,b,1,0\n", "above zero.*--cost none"),
        ("id,one,other,weight\n1,a,b,1\n", "which columns are the ends"),
        ("Target,Type,Weight\na,Directed,1\n", "which columns are the ends"),
        ("Id,Label\n0,a\n1,b\n", "a table of edges"),
        ("0 1 2\n1 0 3\n2 3 0\n", "adjacency matrix"),
        (",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n", "adjacency matrix"),
        ("a b {'weight': }\n", "line 1: expected attributes"),
        ("1 2 1\n1.0 3 1\n", "whether 1.0 and 1"),
        ("# nothing\n", "no edges"),
        ("u,v,weight\n", "no edges"),
    ],
)
def test_bad_lists(made, text, message):
    with pytest.raises(InputError, match=message):
        made(text)
