"""The solver's strategies for the algorithm: decision trees with chance nodes, whose equal states share a node."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, groupby
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from algorithms import Coin, Strategy, View
from explorable import Board
from explorable.labels import Evidence
from lp.states.alphabet import Alphabet
from lp.states.compiled import compiled
from lp.states.dag import Dag
from lp.states.space import Ints, StateSpace

SURE = Fraction(1)


class Option(NamedTuple):
    group: int
    chance: Fraction
    after: Mapping[int, int]
    """The next node for each letter. A letter that is missing leaves the board solved."""


@dataclass(frozen=True)
class QueryPlan:
    """Node 0 is the start, and each node leads only to later ones. A board that starts solved needs no node."""

    alphabet: Alphabet
    nodes: tuple[tuple[Option, ...], ...]

    def strategy(self, name: str, shuffle: bool, guarantee: Fraction | None = None) -> Strategy:
        """The plan as an algorithm. With ``shuffle`` it takes a random member of a group, and else the first.

        ``shuffle`` also relabels the board by a random symmetry. That is not drawn at the start: each query is drawn by
        its chance under all the symmetries that fit the play so far, which gives the same play and a symmetric tree.

        After an answer from outside the scope, it queries what is left in board order. So it declares its
        ``guarantee`` only where the scope leaves nothing out.
        """
        alphabet, nodes = self.alphabet, self.nodes
        turns = range(len(alphabet.symmetries) if shuffle else 1)
        shuffle = shuffle and len(alphabet.groups) < len(alphabet.group_of)

        def play(view: View, coin: Coin) -> Iterator[str]:
            """A strategy computed by the solver."""
            places = {(turn, 0): SURE for turn in turns}  # each symmetry and node that it may be at, with a weight
            while places and not view.solved:
                offers: dict[int, list[tuple[int, Option, Fraction]]] = {}
                for (turn, node), weight in places.items():
                    for option in nodes[node]:
                        offer = turn, option, weight * option.chance
                        offers.setdefault(alphabet.symmetries[turn][option.group], []).append(offer)
                total = sum(places.values(), Fraction(0))
                group = coin.weighted({g: sum(w for _, _, w in own) / total for g, own in sorted(offers.items())})
                hidden = [element for element in alphabet.groups[group] if element not in view.queries]
                element = coin.choice(hidden) if shuffle else hidden[0]
                if element in view.open:
                    yield element
                letter, places = alphabet.letter(element, view.revealed), {}
                for turn, option, weight in offers[group]:
                    for own, node in option.after.items():
                        if alphabet.images[turn][own] == letter:
                            places[turn, node] = places.get((turn, node), 0) + weight
            while not view.solved:
                yield next(iter(view.open))

        def own_board(board: Board) -> str | None:
            """The board it was computed for."""
            return None if board.public == alphabet.board.public else "it was computed for another board"

        randomized = shuffle or len(turns) > 1 or any(len(options) > 1 for options in nodes)
        promise = guarantee if Evidence(alphabet.scope.kind).exact else None
        return Strategy(play, name=name, applies=own_board, guarantee=promise, randomized=randomized)

    def mixture(self) -> list[tuple[Fraction, "QueryPlan"]]:
        """Plans without chance nodes, with weights, that together reach each state as often as this one does."""
        flows = [[Fraction(0)] * len(options) for options in self.nodes]
        reach = [Fraction(node == 0) for node in range(len(self.nodes))]
        for node, options in enumerate(self.nodes):
            for index, option in enumerate(options):
                flows[node][index] = reach[node] * option.chance
                for after in option.after.values():
                    reach[after] += flows[node][index]
        parts = []
        while flows and any(flows[0]):
            ways, chosen = [int(node == 0) for node in range(len(self.nodes))], {}
            for node, options in enumerate(self.nodes):
                if ways[node]:
                    chosen[node] = max(range(len(options)), key=flows[node].__getitem__)
                    for after in options[chosen[node]].after.values():
                        ways[after] += ways[node]
            weight = min(flows[node][index] / ways[node] for node, index in chosen.items())
            for node, index in chosen.items():
                flows[node][index] -= weight * ways[node]
            picked = {node: [self.nodes[node][index]._replace(chance=SURE)] for node, index in chosen.items()}
            parts.append((weight, _renumbered(self.alphabet, picked)))
        return parts or [(Fraction(1), self)]


def plan_of(space: StateSpace, moves: Ints, mixed: Mapping[int, Sequence[tuple[int, Fraction]]]) -> QueryPlan:
    """The plan that takes one of the ``mixed`` moves where a state has them, and else its entry in ``moves``.

    Equal subtrees without chance are stored once, which shrinks the long runs of forced queries to almost nothing.
    """
    dag, alphabet = space.dag, space.alphabet
    if not dag.unsolved:
        return QueryPlan(alphabet, ())
    chances, taken = dict(chain.from_iterable(mixed.values())), np.zeros(len(dag.group), bool)
    taken[moves] = True
    taken[moves[list(mixed)]] = False
    taken[list(chances)] = True
    rows = _nodes(dag, space.frames, np.array(alphabet.symmetries), taken).tolist()
    last, nodes = rows[-1][0], [list[Option]() for _ in range(rows[-1][0] + 1)]
    for (node, move, group), arcs in groupby(rows, itemgetter(0, 1, 2)):
        after = {letter: last - later for *_, letter, later in arcs if later >= 0}
        nodes[last - node].append(Option(group, chances.get(move, SURE), after))
    return QueryPlan(alphabet, tuple(map(tuple, nodes)))


@compiled
def _nodes(dag: Dag, frames: Any, symmetries: Any, taken: Any) -> Any:
    """A row for each answer at each node: the node, move, group, letter, and the next node or else -1.

    Nodes are numbered from the last. A *place* is a state in a *frame*, which is the symmetry that maps its letters to
    those of real play.
    """
    turns, places, node_of = len(frames), [0], {0: 0}
    for place in places:
        state, frame = divmod(place, turns)
        for move in range(dag.moves[state], dag.moves[state + 1]):
            for arc in range(dag.arcs[move], dag.arcs[move + 1] if taken[move] else 0):
                later = dag.child[arc] * turns + frames[frame, dag.turn[arc]]
                if dag.child[arc] < dag.unsolved and later not in node_of:
                    node_of[later] = 0
                    places.append(later)

    rows, with_chance = [(0, 0, 0, 0, 0)][:0], [False][:0]
    shapes, node_with = {(0, 0, 0): 0}, {0: 0}  # a shape is a number for a list of answers with their next nodes
    for place in sorted(places)[::-1]:
        state, frame = divmod(place, turns)
        before, options, shape, by_chance = len(rows), 0, -1, False
        for move in range(dag.moves[state], dag.moves[state + 1]):
            options += taken[move]
            for arc in range(dag.arcs[move], dag.arcs[move + 1] if taken[move] else 0):
                letter, child = dag.image[frame, dag.letter[arc]] + 0, dag.child[arc]
                later = node_of[child * turns + frames[frame, dag.turn[arc]]] if child < dag.unsolved else -1
                rows.append((len(with_chance), move + 0, symmetries[frame, dag.group[move]], letter, later))
                if (shape, letter, later) not in shapes:
                    shapes[shape, letter, later] = len(shapes)
                shape = shapes[shape, letter, later]
                by_chance |= later >= 0 and with_chance[later]
        if options == 1 and not by_chance and shape in node_with:
            node_of[place] = node_with[shape]
            del rows[before:]
        else:
            node_of[place] = node_with[shape] = len(with_chance)
            with_chance.append(by_chance or options > 1)
    return np.array(rows)


def _renumbered(alphabet: Alphabet, nodes: Mapping[int, Iterable[Option]]) -> QueryPlan:
    number = {old: new for new, old in enumerate(sorted(nodes))}
    return QueryPlan(
        alphabet,
        tuple(
            tuple(
                Option(group, chance, {a: number[n] for a, n in after.items()}) for group, chance, after in nodes[old]
            )
            for old in number
        ),
    )
