"""A user's problem: by the decorator or as a subclass, right or faulty."""

import pickle
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

import brute_items as brute
import cloudpickle
import pytest

from explorable import Board, InputError, Item, LimitError, Optimum, Problem, load, load_problem, opt, problem
from explorable.problems import PROBLEMS
from explorable.problems.sorting import Sorting
from explorable.scope import scope_of

EXAMPLES = Path(__file__).parents[3] / "examples"
ITEMS = (Item("a", 0, 4, weight=3), Item("b", 0, 4, weight=1), Item("c", 2, 6, weight=5))


def test_the_examples_have_the_opt_of_brute_force():
    rng, lightest = Random(0), load_problem(f"{EXAMPLES / 'two_lightest.py'}:two_lightest")
    path = load_problem(f"{EXAMPLES / 'shortest_path.py'}:shortest_path")
    for _ in range(25):
        for base, rules in (("sorting", lightest), ("mst", path)):
            board = replace(brute.random_board(rng, base, 5), problem=rules)
            values = {name: rng.choice(weights) for name, weights in brute.probes(board).items()}
            assert board.game.opt(values).cost == brute.opt(board, values, lambda b, seen: b.game.solved(seen))
    assert opt(load(EXAMPLES / "shortest-path.json")).queries == ("b", "c")
    assert scope_of(load(EXAMPLES / "two-lightest.json")).kind == "all-weights"


def test_opt_says_that_it_rests_on_a_users_rule():
    own = opt(Board(items=ITEMS, problem=load_problem(f"{EXAMPLES / 'two_lightest.py'}:two_lightest")))
    assert own.rests_on == ("the rule of the problem two-lightest",)
    assert "rests on: the rule of the problem two-lightest" in str(own)
    assert "rests on" not in str(opt(Board(items=ITEMS, problem="sorting")))


def raises(state):
    return 1 / (len(state.revealed) - 1)


def forgets(state):
    return "a" if len(state.revealed) != 2 else None


def never(state):
    return None


def boolean(state):
    return all(map(state.known, state.items))


def sums(state):
    if sum(map(state.upper, "ab")) <= state.lower("c") or sum(map(state.lower, "ab")) >= state.upper("c"):
        return "settled"


def tolerant(state):
    if state.known("a") and (state.lower("a") > Fraction(1, 10**6) or state.known("b")):
        return "a"


def peeks(state):
    return min(state.board.items, key=lambda item: item.weight)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (raises, r"problem raises: its rule raised ZeroDivisionError.*\(test_own_problem.py, line \d+\)"),
        (forgets, "not monotone"),
        (never, "no solution although everything is revealed"),
        (boolean, "only None says that there is no solution"),
        (sums, "declares that it only compares, but"),
        (tolerant, "declares that it only compares, but"),
        (peeks, "raised TypeError"),
    ],
)
def test_a_faulty_rule_is_refused_before_anything_relies_on_it(rule, message):
    rules = problem(compares=True)(rule)
    for use in (opt, scope_of):
        with pytest.raises(InputError, match=message):
            use(Board(problem=rules, items=ITEMS))


def test_a_subclass_is_held_to_its_own_rule():
    class Everything(Problem):
        def solution(self, revealed):
            return () if len(revealed) == 3 else None

    class Thrifty(Everything):
        def opt(self, values):
            return Optimum(1, ("a",), "guess")

    class Symmetric(Everything):
        def interchangeable(self, elements):
            return [list(elements)]

    assert opt(Board(problem="everything", items=ITEMS)).cost == 3
    with pytest.raises(InputError, match="its OPT is 1, by querying a, where its rule gives 3"):
        opt(Board(problem=Thrifty, items=ITEMS))
    with pytest.raises(InputError, match="interchangeable, but their sets or costs differ"):
        opt(Board(problem=Symmetric, items=ITEMS))


def test_a_new_rule_inherits_no_shortcut_of_a_built_in_one():
    class OnlyTheFirst(Sorting):
        def solution(self, revealed):
            return "a" if "a" in revealed else None

    board = Board(problem=OnlyTheFirst, items=ITEMS)
    assert (opt(board).queries, board.game.compares, board.game.tracker({})) == (("a",), False, None)


def test_a_built_in_name_cannot_be_taken():
    with pytest.raises(InputError, match="a built-in problem has that name"):
        problem(name="sorting")(never)
    assert PROBLEMS["sorting"] is Sorting


def test_a_board_keeps_the_rule_that_it_was_made_with():
    problem(name="redefined")(lambda state: "at once")
    first = Board(problem="redefined", items=ITEMS)
    problem(name="redefined")(lambda state: "later" if state.known("a") else None)
    second = Board(problem="redefined", items=ITEMS)
    assert first != second
    sent = cloudpickle.dumps([first, second])
    del PROBLEMS["redefined"]
    assert [opt(board).cost for board in pickle.loads(sent)] == [0, 1]


def test_what_is_no_problem_is_named(tmp_path):
    (path := tmp_path / "mine.py").write_text("def plain(state):\n    return None\n")
    with pytest.raises(InputError, match=r"put @explorable\.problem above"):
        load_problem(f"{path}:plain")
    with pytest.raises(InputError, match="one argument"):
        problem(lambda view, coin: None)


def test_opt_by_the_rule_alone_has_a_limit():
    rules = problem(name="all-known")(lambda state: "done" if len(state.revealed) == 301 else None)
    with pytest.raises(LimitError, match="301 elements are undecided"):
        opt(Board(problem=rules, items=[Item(f"i{i}", 0, 2, weight=1) for i in range(301)]))
