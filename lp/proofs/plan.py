"""The solver's strategies for the algorithm: decision trees with chance nodes, whose equal states share a node."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from algorithms import Coin, Strategy, View
from explorable import Board
from explorable.labels import Evidence
from lp.states.alphabet import Alphabet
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
    A state is followed in each *frame*, which is the symmetry that maps its letters to those of real play.
    """
    dag, alphabet = space.dag.for_python(), space.alphabet
    child, letter, arcs, turn, unsolved = dag.child, dag.letter, dag.arcs, dag.turn, dag.unsolved
    frames, turns, sure = space.frames.data, len(space.frames), moves.data

    def following(move: int, frame: int) -> list[tuple[int, int]]:
        """The real letter of each answer that leaves the board unsolved, and the state and frame that it leads to."""
        image = alphabet.images[frame]
        return [
            (image[letter[a]], child[a] * turns + frames[frame, turn[a]])
            for a in range(arcs[move], arcs[move + 1])
            if child[a] < unsolved
        ]

    waiting = [0] if unsolved else []
    found: dict[int, list[tuple[int, Fraction, list[tuple[int, int]]]]] = {place: [] for place in waiting}
    for place in waiting:
        state, frame = divmod(place, turns)
        for move, chance in mixed.get(state) or ((sure[state], SURE),):
            found[place].append((alphabet.symmetries[frame][dag.group[move]], chance, after := following(move, frame)))
            for _, later in after:
                if later not in found:
                    found[later] = []
                    waiting.append(later)

    node_of: dict[int, int] = {}  # counting down, so that a node comes before those that it leads to
    nodes: dict[int, list[Option]] = {}
    plain: dict[object, int] = {}
    with_chance: set[int] = set()
    for place in sorted(found, reverse=True):
        options = [(g, chance, [(a, node_of[later]) for a, later in after]) for g, chance, after in found.pop(place)]
        key = (options[0][0], *options[0][2]) if len(options) == 1 else None
        if (node := plain.get(key)) is None:
            node = -len(nodes)
            nodes[node] = [Option(group, chance, dict(after)) for group, chance, after in options]
            if key is None or any(after in with_chance for _, after in options[0][2]):
                with_chance.add(node)
            else:
                plain[key] = node
        node_of[place] = node
    return _renumbered(alphabet, nodes)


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
