"""The solver's strategies for the algorithm: decision trees with chance nodes, whose equal states share a node."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from algorithms import Coin, Strategy, View
from explorable import Board
from explorable.labels import Evidence
from lp.states.alphabet import Alphabet
from lp.states.space import StateSpace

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

        After an answer from outside the scope, it queries what is left in board order. So it declares its
        ``guarantee`` only where the scope leaves nothing out.
        """
        alphabet, nodes = self.alphabet, self.nodes
        shuffle = shuffle and len(alphabet.groups) < len(alphabet.group_of)

        def play(view: View, coin: Coin) -> Iterator[str]:
            """A strategy computed by the solver."""
            node: int | None = 0
            while not view.solved:
                if node is None:
                    yield next(iter(view.open))
                    continue
                option = nodes[node][coin.weighted({i: each.chance for i, each in enumerate(nodes[node])})]
                hidden = [element for element in alphabet.groups[option.group] if element not in view.queries]
                element = coin.choice(hidden) if shuffle else hidden[0]
                if element in view.open:
                    yield element
                letter = alphabet.letter(element, view.revealed)
                node = None if letter is None else option.after.get(letter)

        def own_board(board: Board) -> str | None:
            """The board it was computed for."""
            return None if board.public == alphabet.board.public else "it was computed for another board"

        randomized = shuffle or any(len(options) > 1 for options in nodes)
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


def plan_of(space: StateSpace, moves: Sequence[int], mixed: Mapping[int, Sequence[tuple[int, Fraction]]]) -> QueryPlan:
    """The plan that takes one of the ``mixed`` moves where a state has them, and else its entry in ``moves``.

    Equal subtrees without chance are stored once, which shrinks the long runs of forced queries to almost nothing.
    """
    dag = space.dag.for_python()
    child, letter, arcs, unsolved = dag.child, dag.letter, dag.arcs, dag.unsolved
    reached = bytearray(dag.size)
    reached[0] = True
    states = []
    for state in range(unsolved):
        if reached[state]:
            states.append(state)
            for move, _ in mixed.get(state) or ((moves[state], SURE),):
                for after in child[arcs[move] : arcs[move + 1]]:
                    reached[after] = True

    def following(move: int) -> tuple[tuple[int, int], ...]:
        return tuple([(letter[a], node_of[child[a]]) for a in range(arcs[move], arcs[move + 1]) if child[a] < unsolved])

    node_of: dict[int, int] = {}  # counting down, so that a node comes before those that it leads to
    nodes: dict[int, list[Option]] = {}
    plain: dict[object, int] = {}
    with_chance: set[int] = set()
    for state in reversed(states):
        key = None if state in mixed else (dag.group[moves[state]], following(moves[state]))
        if (node := plain.get(key)) is None:
            node = -len(nodes)
            options = mixed.get(state) or [(moves[state], SURE)]
            nodes[node] = [Option(dag.group[move], chance, dict(following(move))) for move, chance in options]
            if key is None or any(after in with_chance for _, after in key[1]):
                with_chance.add(node)
            else:
                plain[key] = node
        node_of[state] = node
    return _renumbered(space.alphabet, nodes)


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
