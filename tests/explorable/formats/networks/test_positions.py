import pytest

from explorable import InputError

PARIS = 'label "Paris" Longitude 2.3522 Latitude 48.8566'
BRUSSELS = 'label "Brussels" Longitude 4.3517 Latitude 50.8503'
MADRID = 'label "Madrid" Longitude -3.7038 Latitude 40.4168'


def triangle(*nodes):
    edges = "edge [ source 0 target 1 ] edge [ source 0 target 2 ] edge [ source 1 target 2 ]"
    return "graph [ " + " ".join(f"node [ id {index} {node} ]" for index, node in enumerate(nodes)) + f" {edges} ]"


def lengths(board):
    return [round(edge.weight) for edge in board.edges]


@pytest.mark.parametrize("drawn", ["x {} y {}", "graphics [ x {} y {} ]", 'pos "{},{}"'])
def test_degrees_win_over_a_drawing(made, caplog, drawn):
    places = [drawn.format(*at) for at in ((0, 0), (3, 0), (0, 4))]
    text = triangle(*map(" ".join, zip((PARIS, BRUSSELS, MADRID), places, strict=True)))
    assert lengths(made(text, weight="great-circle")) == [264, 1053, 1317]
    assert f"were not read: {drawn.split()[0]}" in caplog.text
    with pytest.raises(InputError, match="'Madrid' has no position"):
        made(text.replace("Latitude 40.4168", ""), weight="great-circle")


def test_a_drawing_gives_no_degrees(made, caplog):
    text = triangle("graphics [ x 0 y 0 ]", "graphics [ x 3 y 0 ]", "graphics [ x 0 y 4 ]")
    assert lengths(made(text, weight="euclidean")) == [3, 4, 5] and "from the drawing" in caplog.text
    with pytest.raises(InputError, match="no position"):
        made(text, weight="great-circle")


def test_x_and_y_as_degrees_get_a_note(made, caplog):
    assert lengths(made(triangle("x 0 y 0", "x 90 y 0", "x 0 y 90"), weight="great-circle")) == [10008] * 3
    assert "x and y, as degrees" in caplog.text
    with pytest.raises(InputError, match="'1' has a longitude outside"):
        made(triangle("x 0 y 0", "x 900 y 0", "x 0 y 90"), weight="great-circle")


def test_prune_leaves_out_a_vertex_without_a_position(made, caplog):
    text = triangle(PARIS, BRUSSELS, 'label "peer"')
    with pytest.raises(InputError, match=r"'peer' has no position.*--prune"):
        made(text, weight="great-circle")
    assert lengths(made(text, weight="great-circle", prune=True)) == [264]
    assert "no position, and 2 of 3 edges with them: peer" in caplog.text
    assert list(made(text, problem="vertex-mst", prune=True).nodes) == ["Paris", "Brussels"]


@pytest.mark.parametrize("problem", ["vertex-mst", "camera"])
def test_vertices_keep_their_costs(made, problem):
    board = made(triangle(f"{PARIS} cost 5", f"{BRUSSELS} cost 6", MADRID), problem=problem)
    assert [vertex.cost for vertex in board.vertices] == [5, 6, 1]
