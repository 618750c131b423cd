"""Items, sets, closed and finite sets and predictions, in JSON and CSV."""

import json
from dataclasses import replace
from fractions import Fraction
from random import Random

import brute_items as brute
import pytest

from explorable import InputError, LimitError, from_dict, load, opt, problem, save, to_dict

A, B, C, D = ({"name": name, "lower": 0, "upper": 4} for name in "abcd")


def board(problem="orientation", items=(A, B, C, D), **keys):
    return {"format": 2, "problem": problem, "items": list(items), **keys}


def item(**keys):
    return board("sorting", [A, {"name": "b", **keys}])


@pytest.mark.parametrize("name", (*brute.ON_ITEMS, "mst", "camera", "star"))
def test_what_is_saved_reads_back(name, tmp_path):
    rng = Random(name)
    for trial in range(12):
        made = brute.random_board(rng, name, 5)
        part = "items" if made.items else "edges"
        if trial % 2:
            guesses = [e if e.known else replace(e, prediction=e.sample(rng)) for e in made.ranged]
            made = replace(made, **{part: guesses}, sets=[rng.sample(each, len(each)) for each in made.sets])
        assert from_dict(to_dict(made)) == made
        for path in (tmp_path / "board.json", tmp_path / "board.csv"):
            save(made, path)
            assert load(path) == made


def test_a_board_that_needs_nothing_new_is_written_as_format_1(cases):
    plain = load(cases / "triangle.json")
    assert to_dict(plain)["format"] == 1
    assert to_dict(replace(plain, edges=[replace(e, closed="lower") for e in plain.edges]))["format"] == 2


def test_keys_of_a_problems_own_read_back(tmp_path):
    problem(name="any-keys")(lambda state: 1)
    given = {"budget": 2.5, "from": "a", "tags": [1, "3/2", "x y", {"on": True}], "label": "7", "sets": [["b", "a"]]}
    made = from_dict(board("any-keys", **given))
    assert (made.budget, made.extra["from"], made.label, made.sets) == (Fraction(5, 2), "a", "7", (("b", "a"),))
    assert made.tags == (1, Fraction(3, 2), "x y", {"on": True})
    for path in (tmp_path / "board.json", tmp_path / "board.csv"):
        save(made, path)
        assert load(path) == made
    with pytest.raises(InputError, match="did you mean 'scenarios'"):
        from_dict(board("any-keys", scenario=[]))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (board(sets=[["a", "z"]]), r"sets\[0\]: 'z' names no item"),
        (board(sets=[["a"], []]), r"sets\[1\]: is empty"),
        (board(sets=[["a", "b", "a"]]), "names 'a' twice"),
        (board(sets=["ab"]), r"sets\[0\]: expected a list of item names"),
        (board(sets=[[["a"]]]), "names no item"),
        (board(sets=7), "sets: expected a list of sets"),
        (board(sets=[]), "sets: is missing or empty"),
        (board(), "sets: is missing"),
        (board("sorting", sets=[["a"]]), "unknown key 'sets'"),
        (board("selection"), "k: is missing"),
        *((board("selection", k=k), "k: must be a whole number from 1 to 4") for k in (0, 5, 1.5, "two", True, [1])),
        (board("matroid", sets=[["a", "b"], ["c"]]), "no matroid: {c} and {a, b} differ in size"),
        (board("matroid", sets=[["a", "b"], ["c", "d"]]), "no matroid: by the exchange axiom"),
        (board("sortin"), "did you mean 'sorting'.*--problem FILE.py:NAME"),
        (board(None), "problem: is missing"),
        (board("mst"), "items: an? mst board has edges"),
        (board("sorting", []), "at least one item"),
        (board("sorting", [A, A]), "item 'a': the name is repeated"),
        (board("sorting", edges=[A | {"u": 1, "v": 2}]), "both items and edges"),
        ({"problem": "sorting", "edges": [A | {"u": 1, "v": 2}]}, "a sorting board has items"),
        (board("sorting", [A | {"u": "x"}]), "item 'a': has an end"),
        (board("sorting", [3]), "expected an object"),
        (item(lower=0), "item 'b': 'upper' is missing"),
        (item(among=[]), "among: lists no value"),
        (item(among=3), "among: expected a list"),
        (item(among=[1, "inf"]), "among: must be finite"),
        (item(among=[1, 2], lower=0), "among spans"),
        (item(among=[1, 2], within=[[1, 2]]), "both among and within"),
        (item(among=[1, 3], weight=2), "weight 2 lies outside its set {1, 3}"),
        (item(lower=0, upper=1, closed="left"), "closed: expected true"),
        (item(lower=0, upper="inf", closed="upper"), "no weight is infinite"),
        (item(lower=0, upper=1, closed="lower", weight=1), r"on a limit of its set \[0, 1\)"),
        (item(lower=0, upper=1, prediction=1), "prediction 1 lies on a limit"),
        (item(lower=0, upper=1, prediction=0.5), "item 'a': has no prediction, but others do"),
    ],
)
def test_bad_input_is_named(data, message, tmp_path):
    (path := tmp_path / "board.json").write_text(json.dumps(data))
    with pytest.raises(InputError, match=message):
        load(path)


def test_bases_are_accepted_exactly_when_they_satisfy_the_exchange_axiom():
    rng, verdicts = Random(0), set()
    for _ in range(300):
        bases = {frozenset(rng.sample("abcd", 2)) for _ in range(rng.randint(1, 7))}
        axiom = all(any(a - {x} | {y} in bases for y in b - a) for a in bases for b in bases for x in a - b)
        try:
            accepted = bool(from_dict(board("matroid", sets=list(map(sorted, bases)))))
        except InputError:
            accepted = False
        assert accepted == axiom
        verdicts.add(axiom)
    assert verdicts == {True, False}


def test_too_many_bases_are_refused():
    with pytest.raises(LimitError, match="5,001 bases"):
        from_dict(board("matroid", sets=[["a"]] * 5001))


@pytest.mark.parametrize(
    "text",
    [
        "name,lower,upper,closed,among,weight,problem,set:1,set:2\n"
        "a,0,4,,,3,orientation,x,x\nb,2,6,true,,2,,x,\nc,,,,[1 3 5],5,,,x\n",
        "Name;L;U;Closed;Among;Weight;Problem;set:left;set:right\n"
        "a;0;4;FALSE;;3;Orientation;1;1\nb;2;6;TRUE;;2;Orientation;1;0\nc;;;FALSE;{1, 3, 5};5;Orientation;0;1\n",
    ],
)
def test_a_table_of_items(text, tmp_path):
    (path := tmp_path / "board.csv").write_text(text)
    made = load(path)
    assert [item.set_text for item in made.items] == ["(0, 4)", "[2, 6]", "{1, 3, 5}"]
    assert made.sets == (("a", "b"), ("a", "c"))
    assert opt(made).cost == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,lower,upper\na,0,4\n", "problem: is missing"),
        ("name,lower,upper,problem,k\na,0,4,selection,2\n", "k: must be a whole number from 1 to 1"),
        ("name,lower,upper,problem\na,0,4,sorting\nb,5,4,\n", "line 3: item 'b': lower 5 is above upper 4"),
        ("name,lower,upper,problem,sets\na,0,4,orientation,1\n", "a column set:NAME"),
        ("name,lower,upper,problem,set:s\na,0,4,orientation,\n", "'set:s' marks no member"),
        ("name,lower,upper,problem,set:s\na,0,4,orientation,maybe\n", "line 2, set:s: 'maybe'"),
        ('name,among,problem\na,"1,5",sorting\n', "line 2, among: '1,5' is ambiguous"),
    ],
)
def test_a_bad_table_is_named(text, message, tmp_path):
    (path := tmp_path / "board.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        load(path)


def test_one_vertex_in_two_encodings_is_one_and_near_names_get_a_note(tmp_path, caplog):
    path = tmp_path / "board.csv"
    path.write_text("u,v,lower,upper,weight\nZ\u00fcrich,Bern,0,2,0.5\nZu\u0308rich,Bern,1,3,1.5\n", encoding="utf-8")
    assert list(load(path).nodes) == ["Z\u00fcrich", "Bern"]
    assert opt(load(path)).cost == 1
    path.write_text("u,v,lower,upper\nBasel,Bern,0,2\nbasel,Bern,1,3\n")
    assert len(load(path).nodes) == 3
    assert "'Basel' and 'basel'" in caplog.text


def test_a_format_of_null_counts_as_left_out():
    assert opt(from_dict({"format": None, "edges": [{"u": 1, "v": 2, "lower": 1, "upper": 1}]})).cost == 0
