"""Proofs that the solver would never write, valued by the checker and by brute force in the unreduced game."""

from contextlib import nullcontext
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import count, islice, permutations, product
from math import inf
from random import Random

import brute
import brute_items
import pytest
from certificates import accepted, altered, certificate_of

import lp
from explorable import Board, Edge, Item, Scenario, to_dict
from explorable.problems import PROBLEMS
from lp import checker
from lp.checking.game import FiniteGame
from lp.checking.states import States
from lp.checking.symmetry import symmetries_of
from lp.checking.upper import read_tree, upper_bound

RANGED = ["mst", "camera", "star", *brute_items.ON_ITEMS]


class RandomProof:
    """A random adversary and a random tree, on every weight at and between the limits or on listed scenarios."""

    def __init__(self, board, rng, generators=()):
        self.board, self.rng, self.game, self.generators = board, rng, board.game, list(generators)
        self.elements, self.probes = list(self.game.costs), brute_items.probes(board)
        self.scenarios = [board.values(each) for each in board.scenarios] or brute_items.all_weights(board)
        self.groups = [[e] for e in self.elements] if board.scenarios else self.game.interchangeable(self.elements)
        self.answers = {e: list(product(*(self.probes[name] for name in self.game.reveals(e)))) for e in self.elements}
        self.solved = cache(lambda seen: brute_items.solved(board, dict(seen)))
        self.opt = cache(
            lambda w: brute_items.opt(board, dict(w), lambda _, seen: self.solved(frozenset(seen.items())))
        )
        maps = {tuple(self.elements)}
        swaps = [{a: b, b: a} for group in self.groups for a, b in permutations(group, 2)]
        while more := {tuple(g.get(e, e) for e in each) for each in maps for g in [*swaps, *generators]} - maps:
            maps |= more
        self.maps = [dict(zip(self.elements, each, strict=True)) for each in sorted(maps)]

    def images(self, values):
        return [frozenset((each.get(name, name), v) for name, v in values.items()) for each in self.maps]

    def seen(self, queries, w):
        return frozenset(self.game.seen(queries, dict(w)).items())

    def paid(self, queries):
        return sum(self.game.costs[e] for e in queries)

    def index(self, e, w):
        return self.answers[e].index(tuple(dict(w)[name] for name in self.game.reveals(e)))

    def adversary(self, randomized):
        orbits = {frozenset(self.images(values)): values for values in self.rng.choices(self.scenarios, k=5)}
        odds = {orbit: self.rng.randint(1, 5) for orbit in orbits}
        chance = {w: Fraction(n, sum(odds.values()) * len(orbit)) for orbit, n in odds.items() for w in orbit}

        @cache
        def value(queries, seen):
            alive = [w for w in chance if self.seen(queries, w) == seen]
            if self.solved(seen):
                ratios = [self.paid(queries) / self.opt(w) * (chance[w] if randomized else 1) for w in alive]
                return (sum if randomized else max)(ratios)
            return min(
                (sum if randomized else max)(value(more, after) for after in {self.seen(more, w) for w in alive})
                for more in (queries | {e} for e in self.elements if e not in queries)
            )

        entries = [
            {
                "answers": [self.index(e, values) for group in self.groups for e in group],
                "opt": list(self.game.opt(values).queries),
                "probability": str(Fraction(odds[orbit], sum(odds.values()))),
            }
            for orbit, values in orbits.items()
        ]
        return {"bound": str(value(frozenset(), frozenset())), "scenarios": entries}

    def algorithm(self, randomized):
        tree = []

        def grow(queries, alive):
            if self.solved(self.seen(queries, alive[0])):
                return None
            tree.append(options := [])
            node, left = len(tree) - 1, [group for group in self.groups if group[-1] not in queries]
            mixed = randomized and len(left) > 1 and self.rng.random() < 0.5
            first = Fraction(self.rng.randint(1, 6), 7)
            for group, chance in zip(
                self.rng.sample(left, 1 + mixed), [first, 1 - first] if mixed else [1], strict=True
            ):
                e, parts = next(e for e in group if e not in queries), {}
                for w in alive:
                    parts.setdefault(str(self.index(e, w)), []).append(w)
                after = {a: n for a, part in parts.items() if (n := grow([*queries, e], part)) is not None}
                options.append({"query": group[0], "chance": str(chance), "next": after})
            return node

        def cost(w, node, queries):
            if node is None:
                return self.paid(queries)
            total = 0
            for option in tree[node]:
                (group,) = (group for group in self.groups if group[0] == option["query"])
                e = next(e for e in group if e not in queries)
                total += Fraction(option["chance"]) * cost(w, option["next"].get(str(self.index(e, w))), [*queries, e])
            return total

        grow([], self.scenarios)
        ratio = {w: cost(w, 0, []) / self.opt(w) for w in (frozenset(values.items()) for values in self.scenarios)}
        means = (sum(map(ratio.get, self.images(values))) / len(self.maps) for values in self.scenarios)
        return {"bound": str(max(means if randomized else ratio.values())), "tree": tree}

    def certificate(self):
        scope = "scenarios" if self.board.scenarios else "all-weights" if self.game.compares else "grid"
        groups = [{"elements": g, "answers": [list(map(str, a)) for a in self.answers[g[0]]]} for g in self.groups]
        made = {"kind": "certificate", "format": 2, "board": to_dict(self.board), "scope": scope, "groups": groups}
        for name, randomized in (("deterministic", False), ("randomized", True)):
            adversary, algorithm = self.adversary(randomized), self.algorithm(randomized)
            value = adversary["bound"] if adversary["bound"] == algorithm["bound"] else None
            made[name] = {"value": value, "adversary": adversary, "algorithm": algorithm}
        return made | {"symmetries": self.generators}


def small_boards(rng, problem, most):
    """Unsolved boards with up to so many scenarios in the unreduced game."""
    for turn in count():
        board = brute_items.random_board(rng, problem, rng.randint(3, 4), rng.randint(1, 3), costs=(1, 1 + turn % 2))
        if not board.game.solved({}) and len(brute_items.all_weights(board)) <= most:
            yield board


@pytest.mark.parametrize("problem", RANGED)
def test_random_proofs_prove_what_brute_force_says(problem):
    rng = Random(problem)
    for turn, board in zip(range(6), small_boards(rng, problem, 40), strict=False):
        if turn % 3 == 2:
            rows = rng.choices(brute_items.all_weights(board), k=6)
            board = replace(board, scenarios=[Scenario(f"s{i}", row) for i, row in enumerate(rows)])
        certificate = RandomProof(board, rng).certificate()
        checker.verify(certificate)
        for name, side in product(("deterministic", "randomized"), ("adversary", "algorithm")):
            for step in (Fraction(1, 100), Fraction(-1, 100)):
                bound = str(Fraction(certificate[name][side]["bound"]) + step)
                assert f"the {side} proves" in lp.check(altered(certificate, (name, side, "bound"), bound)).reason


def two_sided_board(rng):
    """The middle item can come to lie below one neighbour or above the other, so neither answer is the weaker."""
    middle = rng.choice([(1, 9), (1, 5, 9), (1, 2, 8, 9)])
    rows = zip("abc", [(0, 7), middle, (3, 10)], strict=True)
    return Board(problem="sorting", items=[Item(name, among=among, cost=rng.randint(1, 9)) for name, among in rows])


def forgetful_tree(proof, rng, haste):
    """A node knows only what was queried and one bit, so many answers lead to it. It may stop too soon."""
    tree, numbers = [], {}

    def node(queries, bit):
        if (queries, bit) not in numbers:
            numbers[queries, bit] = len(tree)
            tree.append(options := [])
            left = [e for e in proof.elements if e not in queries]
            for e in (picked := rng.sample(left, min(len(left), rng.randint(1, 2)))):
                more, after, cut = queries | {e}, {}, rng.randrange(len(proof.answers[e]))
                for a in range(len(proof.answers[e])):
                    solving = (proof.solved(proof.seen(more, w)) for w in proof.scenarios if proof.index(e, w) == a)
                    if not (all(solving) or rng.random() < haste):
                        after[str(a)] = node(more, a <= cut)
                options.append({"query": e, "chance": f"1/{len(picked)}", "next": after})
        return numbers[queries, bit]

    node(frozenset(), False)
    return tree


@pytest.mark.parametrize("kind", ["two-sided", "mirrored", *(each for each in RANGED if PROBLEMS[each].compares)])
def test_a_tree_that_treats_answers_alike_has_the_ratio_of_brute_force_or_is_refused_if_it_stops_too_soon(kind):
    def cost(w, node, queries):
        if node is None:
            return proof.paid(queries) if proof.solved(proof.seen(queries, w)) else inf
        later = ((o["query"], o["next"].get(str(proof.index(o["query"], w)))) for o in tree[node])
        return sum(cost(w, n, [*queries, e]) for e, n in later) / len(tree[node])

    rng, refused, mirror = Random(f"alike {kind}"), set(), cycles("ac", "bd") if kind == "mirrored" else {}
    special = {"two-sided": [two_sided_board(rng) for _ in range(12)], "mirrored": [two_duels()] * 4}
    for board in special.get(kind) or islice(small_boards(rng, kind, 60), 4):
        proof = RandomProof(board, rng)
        groups = [{"elements": [e], "answers": [list(map(str, a)) for a in proof.answers[e]]} for e in proof.elements]
        game = FiniteGame({"scope": "all-weights", "groups": groups}, checker.rule_of(to_dict(board)))
        symmetries = symmetries_of(game, [mirror] if mirror else [])
        images = [(w, {mirror.get(e, e): value for e, value in w.items()}) for w in proof.scenarios]
        for haste in (0, 0, 0.05, 0.2, 0.6):
            tree = forgetful_tree(proof, rng, haste)
            ratio = max((cost(w, 0, []) + cost(v, 0, [])) / 2 / proof.opt(frozenset(w.items())) for w, v in images)
            refused.add(ratio == inf)
            with pytest.raises(checker.Invalid, match="stops while") if ratio == inf else nullcontext():
                assert upper_bound(States(game), read_tree(game, tree, True), True, symmetries) == ratio
    assert refused == {True, False}


@pytest.mark.parametrize("problem", [each for each in RANGED if PROBLEMS[each].compares])
def test_a_certificate_over_all_weights_has_the_ratios_of_the_unreduced_game(problem, monkeypatch):
    def elements(board, plain=brute.elements):
        return {e.name: (e.cost, [e.name]) for e in board.items if not e.known} or plain(board)

    monkeypatch.setattr(brute, "elements", elements)
    for _, board in zip(range(4), small_boards(Random(f"whole {problem}"), problem, 40), strict=False):
        verdict = lp.check(certificate_of(board))
        deterministic, randomized = brute.ratios(board, brute_items.all_weights(board), brute_items.solved)
        assert (verdict.deterministic, float(verdict.randomized)) == (deterministic, pytest.approx(randomized))


def two_pairs(problem):
    """Two separate contests, each of two equal items and a third."""
    items = [Item(name, among=(1, 3) if name in "cf" else (0, 2)) for name in "abcdef"]
    return Board(problem=problem, items=items, sets=[tuple("abc"), tuple("def")])


def triangle_of_contests():
    ends = [("h", "x"), ("h", "y"), ("h", "z"), ("x", "y"), ("y", "z"), ("z", "x")]
    return Board([Edge(name, *ends[i], among=(i // 3, 2 + i // 3)) for i, name in enumerate("abcdef")])


def two_duels():
    """Each item of a duel has three answers, of which two pass the same tests."""
    items = [Item(name, among=(0, 1, 3) if name in "ac" else (2, 4, 5), cost=1 + (name in "bd")) for name in "abcd"]
    return Board(problem="orientation", items=items, sets=[tuple("ab"), tuple("cd")])


def cycles(*words):
    return {e: word[(i + 1) % len(word)] for word in words for i, e in enumerate(word)}


@pytest.mark.parametrize(
    ("board", "generators"),
    [
        (two_pairs("orientation"), [cycles("ad", "be", "cf")]),
        (two_pairs("cheapest-set"), [cycles("ad", "be", "cf")]),
        (two_duels(), [cycles("ac", "bd")]),
        (triangle_of_contests(), [cycles("abc", "def")]),
        (triangle_of_contests(), [cycles("abc", "def"), cycles("ab", "ef")]),
    ],
)
def test_symmetries_mean_what_brute_force_says(board, generators):
    certificate = RandomProof(board, Random(0), generators).certificate()
    checker.verify(certificate)
    assert not accepted(certificate | {"symmetries": []})
    assert "need format 2" in lp.check(certificate | {"format": 1}).reason


@pytest.mark.parametrize("board", [triangle_of_contests(), two_pairs("cheapest-set"), two_pairs("orientation")])
def test_a_generator_is_accepted_exactly_if_it_keeps_what_is_solved(board):
    names, probes = list(board.game.costs), brute_items.probes(board)
    solved = {
        row: brute_items.solved(board, {e: probes[e][a] for e, a in zip(names, row, strict=True) if a >= 0})
        for row in product((-1, 0, 1), repeat=6)
    }
    groups = [{"elements": [e], "answers": [[str(w)] for w in probes[e]]} for e in names]
    scope = "all-weights" if board.game.compares else "grid"
    game = FiniteGame({"scope": scope, "groups": groups}, checker.rule_of(to_dict(board)))
    verdicts = set()
    for order in list(permutations(range(6)))[::7]:
        keeps = all(answer == solved[tuple(row[i] for i in order)] for row, answer in solved.items())
        verdicts.add(keeps)
        with nullcontext() if keeps else pytest.raises(checker.Invalid, match="not a symmetry"):
            symmetries_of(game, [{e: names[i] for e, i in zip(names, order, strict=True)}])
    assert verdicts == {True, False}
