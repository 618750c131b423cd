"""Reads a written proof in Markdown as a referee would, and raises AssertionError at the first step that fails.

It knows nothing but the text. It rebuilds the board from it, decides "solved" by brute force, and takes each case on
its own, with no backward induction.
"""

import re
from fractions import Fraction
from itertools import combinations

import brute_items
import brute_plane
import igraph
import networkx as nx

from explorable import Board, Box, Disk, Edge, Item, Polygon, Vertex

PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉−", "0123456789-")
NUMBER = r"-?(?:∞|\d+(?:[./]\d+)?)"
NAMES = r"\w+(?:(?:, | and | or )\w+)*"


def number(word):
    return float(word.replace("∞", "inf")) if "∞" in word else Fraction(word)


def numbers(text):
    return list(map(number, re.findall(NUMBER, text)))


def value(text):
    return tuple(numbers(text)) if text.startswith("(") else number(text)


def names(text):
    return [] if text == "nothing" else re.split(", | and | or ", text)


def sets(text):
    return [frozenset(names(inner)) for inner in re.findall(r"\{(.*?)\}", text)]


def subsets(elements):
    return (frozenset(some) for size in range(len(elements) + 1) for some in combinations(elements, size))


def read_set(sign, text):
    ends = numbers(text)
    if sign == "=" or text[0] == "{":
        return {"among": ends}
    closed = {"[]": True, "[)": "lower", "(]": "upper", "()": False}[text[0] + text[-1]]
    within = list(zip(ends[::2], ends[1::2], strict=True)) if len(ends) > 2 else ()
    return {"lower": ends[0], "upper": ends[-1], "closed": closed, "within": within}


def read_region(text):
    ends = numbers(text)
    if "polygon" in text:
        return Polygon(list(zip(ends[::2], ends[1::2], strict=True)))
    return Disk(*ends[1:], ends[0]) if "disk" in text else Box(*ends) if "×" in text else tuple(ends)


def read_board(problem, game, text):
    parts = dict(
        re.findall(r"(Edges|Weights|Positions|Sets|Keys|A query costs|Each query costs):? (.*?)\.(?: |$)", text)
    )
    facts = {}
    for group in parts["Weights"].split("; ") if "Weights" in parts else ():
        who, sign, what = re.fullmatch(r"(.*?) ([=∈]) (.*)", group).groups()
        facts |= dict.fromkeys(names(who), read_set(sign, what))
    prices = re.findall(rf"({NUMBER}) for ({NAMES})", parts.get("A query costs", ""))
    costs = {name: number(price) for price, who in prices for name in names(who)}
    if "Each query costs" in parts:
        costs = dict.fromkeys(facts, number(parts["Each query costs"]))
    ends = re.findall(r"(\w+) = \{(\w+), (\w+)\}", parts.get("Edges", ""))
    if "Positions" in parts:
        places = (each.split(" ", 1) for each in parts["Positions"].split("; "))
        vertices = [Vertex(name, read_region(place), costs.get(name, 1)) for name, place in places]
        rule = "geometric" if "for each placement" in game else "intervals"
        return Board([Edge(*each) for each in ends], problem, vertices, rule), costs
    if "A query of a vertex" in game:
        vertices = [Vertex(name, cost=cost) for name, cost in costs.items()]
        return Board([Edge(e, u, v, **facts[e]) for e, u, v in ends], problem, vertices), costs
    keys = {key: int(k) for key, k in re.findall(r"(\w+) = (\d+)", parts.get("Keys", ""))}
    edges = [Edge(e, u, v, cost=costs.get(e, 1), **facts[e]) for e, u, v in ends]
    items = [Item(name, cost=costs.get(name, 1), **fact) for name, fact in facts.items() if not edges]
    board = Board(edges, problem, items=items, sets=list(map(sorted, sets(parts.get("Sets", "")))), extra=keys)
    return board, {each.name: each.cost for each in board.ranged if not each.known}


class ProofReader:
    """``solved`` is the definition, for a problem that brute force does not know."""

    def __init__(self, markdown, solved=None):
        title, body = markdown.translate(PLAIN).split("\n", 1)
        text = title + "\n" + re.sub(r"(?<=[a-z])-(?=[a-z])", "_", body)
        self.passages = dict(re.findall(r"^\*\*(.*?)\.?\*\* (.*?)(?=\n\n\*\*|\Z)", text, re.MULTILINE | re.DOTALL))
        problem = re.match(r"# .* \((.*)\)", text)[1]
        self.board, self.costs = read_board(problem, self.passages["The game"], self.passages["The board"])
        self.planar = "Positions:" in self.passages["The board"]
        self.solved = solved or (brute_plane.solved if self.planar else brute_items.solved)
        self.deterministic, self.randomized = numbers(self.passages["Theorem"])
        if "Scenarios" not in self.passages:
            assert self.deterministic == self.randomized == 1
            return
        self.read_scenarios(*self.passages["Scenarios"].split("\n\n"))
        self.read_losses()
        self.read_answers()

    def cost(self, elements):
        return sum(self.costs[e] for e in elements)

    def shown(self, element):
        if self.board.vertices and not self.planar:
            return [e.name for e in self.board.edges if element in (e.u, e.v) and not e.known]
        return [element]

    def seen(self, scenario, queried):
        return {name: self.values[scenario][name] for e in queried for name in self.shown(e)}

    def unmet(self, scenario, queried):
        return [need for need in self.needs[scenario] if not need & queried]

    def cheapest(self, needs, allowed):
        useful = [e for e in allowed if any(e in need for need in needs)]
        return min((self.cost(some) for some in subsets(useful) if all(need & some for need in needs)), default=None)

    def rest(self, scenario, queried):
        return self.cheapest(self.unmet(scenario, queried), self.costs)

    def blocks(self, possible, queried):
        found = {}
        for scenario in possible:
            found.setdefault(frozenset(self.seen(scenario, queried).items()), set()).add(scenario)
        return list(found.values())

    def read_scenarios(self, opening, table, reasons):
        def told(text):
            groups = (group.split(" = ") for group in text.split("; ") if group != "none")
            return {name: value(group[-1]) for group in groups for name in group[:-1]}

        usual = re.search(r"(?:In each scenario|in the table), (.*)\.$", opening)
        header, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
        self.values, self.needs, self.opt, self.chance, self.share = {}, {}, {}, {}, {}
        carriers = {each.name: each for each in (self.board.vertices if self.planar else self.board.ranged)}
        for name, *cells, needs, opt, chance, share in rows:
            own = told(cells[0]) if header[1] == "Changes" else dict(zip(header[1:], map(value, cells), strict=False))
            self.values[name] = (told(usual[1]) if usual else {}) | own
            assert all(each.known or each.contains(self.values[name][key]) for key, each in carriers.items())
            self.needs[name] = sets(needs)
            self.opt[name], self.chance[name], self.share[name] = map(number, (opt, chance, share))
        assert sum(self.chance.values()) == 1
        for name, line in zip(self.values, reasons.splitlines(), strict=True):
            first, *others = line.split(" Without ")
            solving, why = re.fullmatch(rf"- {name} is solved by \{{(.*?)\}}: (.*)", first).groups()
            assert self.cost(names(solving)) == self.opt[name] == self.rest(name, frozenset())
            self.read_reason(why, self.seen(name, names(solving)), True)
            for need, other in zip(self.needs[name], others, strict=True):
                hidden, why = re.fullmatch(r"(\w+(?:(?:, \w+)* and \w+(?=,))?), (.*)", other).groups()
                assert set(names(hidden)) == need
                self.read_reason(why, self.seen(name, self.costs.keys() - need), False)

    def limits(self, revealed):
        if not self.planar:
            return {e.name: [revealed.get(e.name, end) for end in (e.lower, e.upper)] for e in self.board.ranged}
        places = {v.name: revealed.get(v.name, v.region) for v in self.board.vertices}
        return {e.name: list(map(Fraction, brute_plane.limits(places[e.u], places[e.v]))) for e in self.board.edges}

    def read_reason(self, why, revealed, solves):
        """The verdict, by brute force; and each inequality, length, cut and cycle that is given for it."""
        assert self.solved(self.board, revealed) == solves
        limits = self.limits(revealed)
        side = r"[A-Za-z]\w*(?:(?:, | \+ )[A-Za-z]\w*)*"
        for left, middle, right in re.findall(rf"(?<!cycle )(?<!\w)({side}) ≤ ({NUMBER}) ≤ (?=({side}))", why):
            join = sum if "+" in left else max
            assert join(limits[e][1] for e in re.split(r", | \+ ", left)) <= number(middle)
            join = sum if "+" in right else min
            assert number(middle) <= join(limits[e][0] for e in re.split(r", | \+ ", right))
        if duel := re.search(rf"but (.*) ranges up to ({NUMBER}), and (.*) down to ({NUMBER})", why):
            top, bottom = (sum(limits[e][i] for e in duel[k].split(" + ") if e != "0") for k, i in ((1, 1), (3, 0)))
            assert number(duel[2]) == top > bottom == number(duel[4])
        for e, *ends in re.findall(rf"(\w+) ranges from (≈?{NUMBER}) to (≈?{NUMBER})", why):
            for word, end in zip(ends, limits[e], strict=True):
                error = Fraction(1, 2 * 10 ** len(word.partition(".")[2])) if "≈" in word else Fraction(1, 10**50)
                assert abs(number(word.lstrip("≈")) - end) <= error
        if both := re.search(r"(\w+) can be strictly lightest in (.*) and strictly heaviest on (.*?)(, as|\.$)", why):
            self.read_both_ways(both[1], both[2], both[3], revealed)

    def read_both_ways(self, e, light, heavy, revealed):
        def limits_for(text):
            return self.limits(revealed | {name: value(at) for name, at in re.findall(r"(\w+) = (\(.*?\))", text)})

        ends = {edge.name: (edge.u, edge.v) for edge in self.board.edges}
        (cut,), (cycle,) = sets(light), sets(heavy) or [set(ends)]
        low, high = limits_for(light), limits_for(heavy)
        assert e in cut & cycle and all(low[e][0] < low[g][1] for g in cut - {e})
        assert all(high[e][1] > high[g][0] for g in cycle - {e})
        if ends:
            rest = nx.MultiGraph([ends[g] for g in ends if g not in cut])
            rest.add_nodes_from(ends[e])
            assert not nx.has_path(rest, *ends[e]) and nx.has_path(nx.Graph(ends[g] for g in cycle - {e}), *ends[e])
        else:
            bases = list(map(set, self.board.sets))
            assert all(basis & cut for basis in bases) and not any(cycle <= basis for basis in bases)
            assert any(cycle - {e} <= basis for basis in bases) and any(basis & cut == {e} for basis in bases)

    def cases(self, prefix, everyone):
        """Each case with what is queried, who is possible, its opening and its lines."""
        found = {}
        for title, body in self.passages.items():
            if case := re.fullmatch(rf"Case ({prefix}\d+)", title):
                head, *lines = re.split(r"(?:\n+- | )(?=A query of|The forced query of|Ending blindly)", body.strip())
                queried, possible = map(names, re.match(r"\((.*) queried; (.*) possible\)", head).groups())
                assert set(possible) <= set(everyone) and len(self.blocks(possible, queried)) == 1
                found[case[1]] = frozenset(queried), set(possible), head, lines
        assert not found[prefix + "1"][0]
        return found

    def moves(self, queried, possible, head, lines, label):
        """The next queries of each line, after checking that none is left out."""
        needs = [need for scenario in possible for need in self.unmet(scenario, queried)]
        telling = {e for e in self.costs if len(self.blocks(possible, {e})) > 1}
        assert needs
        if forced := re.match(rf"The forced query of ({NAMES}?) (?:wastes|is answered|settles)", lines[0]):
            assert len(lines) == 1 and all({e} in self.needs[s] for s in possible for e in names(forced[1]))
            assert not queried & set(names(forced[1]))
            return [frozenset(names(forced[1]))]
        moves, covered = [], set()
        for line in lines:
            if blind := re.match(rf"Ending blindly, at a cost of at least ({NUMBER}) as for (\{{.*?\}})", line):
                moves += sets(blind[2])
                assert not moves[-1] & (telling | queried) and all(need & moves[-1] for need in needs)
                assert number(blind[1]) == self.cost(moves[-1]) == self.cheapest(needs, self.costs.keys() - telling)
                covered.add(None)
                continue
            e, others = re.match(r"A query of (\w+)(?: \(or symmetrically (.*?)\))?", line).groups("nothing")
            moves.append(frozenset({e}))
            covered.update([e, *names(others)])
            for other in names(others):
                self.symmetric((queried, possible), (queried, possible), label, {e: other})
        for e, better in re.findall(r"(\w+) is outdone by (\w+)", head):
            assert better in covered and self.costs[better] <= self.costs[e]
            assert all(better in need for need in needs if e in need)
            assert len(self.blocks(possible, {e, better})) == len(self.blocks(possible, {better}))
            telling = telling - {e}
        assert telling <= covered
        telling = {e for e in self.costs if len(self.blocks(possible, {e})) > 1}
        assert None in covered or any(need <= telling for need in needs)
        return moves

    def symmetric(self, one, other, label, renaming):
        graphs = []
        for (queried, possible), pinned in zip((one, other), (list(renaming), list(renaming.values())), strict=True):
            graph = nx.Graph()
            for scenario in possible:
                graph.add_node(("scenario", scenario), colour=label(scenario, queried))
                for need in self.unmet(scenario, queried):
                    graph.add_node(("need", scenario, need), colour="need")
                    graph.add_edges_from((("need", scenario, need), end) for end in (("scenario", scenario), *need))
            for e in self.costs:
                blocks = self.blocks(possible, {e})
                if e in graph or len(blocks) > 1:
                    graph.add_node(e, colour=("element", self.costs[e], pinned.index(e) if e in pinned else None))
                for block in map(frozenset, blocks) if len(blocks) > 1 else ():
                    graph.add_node((e, block), colour="answer")
                    graph.add_edges_from(((e, block), end) for end in (e, *(("scenario", s) for s in block)))
            graphs.append(graph)
        codes = {}
        colours = [[codes.setdefault(colour, len(codes)) for _, colour in graph.nodes("colour")] for graph in graphs]
        first, second = map(igraph.Graph.from_networkx, graphs)
        assert sorted(colours[0]) == sorted(colours[1])
        assert first.isomorphic_bliss(second, color1=colours[0], color2=colours[1])

    def follow(self, cases, here, later, some, target, label):
        """That the scenarios are those with one answer, and that the later case treats them."""
        name, by_symmetry, changes = re.fullmatch(r"case (\w+)(, by symmetry)?(?: \(with (.*)\))?", target).groups("")
        assert int(name.lstrip("D")) > int(here.lstrip("D")) and some in self.blocks(cases[here][1], later)
        if by_symmetry:
            renaming = {old: new for new, old in re.findall(r"(\w+) for (\w+)", changes)}
            self.symmetric(cases[name][:2], (later, some), label, renaming)
        else:
            assert cases[name][:2] == (later, some)
        return name

    def read_losses(self):
        def label(scenario, _):
            return self.share[scenario]

        opening = self.passages["Randomized algorithms"]
        scale = number(re.search(rf"share is ({NUMBER}) times", opening)[1])
        assert all(self.share[s] == scale * self.chance[s] / self.opt[s] for s in self.values)
        drawn = {s for s in self.values if self.chance[s]}
        cases = self.cases("", drawn)
        bounds = {name: number(re.search(rf"at least ({NUMBER})", case[2])[1]) for name, case in cases.items()}
        sum_up = re.search(
            rf"Case 1 shows a loss of at least ({NUMBER}), .* least 1 \+ \(?(\S+?)\)?/(\d+) = (.*)", opening
        )
        loss, again, divisor, *results = numbers(" ".join(sum_up.groups()))
        assert cases["1"][1] == drawn and (loss, again, divisor) == (bounds["1"], loss, scale)
        assert 1 + loss / scale == results[0] >= results[-1] == self.randomized
        for name, (queried, possible, head, lines) in cases.items():
            for line, move in zip(lines, self.moves(queried, possible, head, lines, label), strict=True):
                words, arithmetic = line.split(" wastes ")[1].rstrip(".").split(": ")
                wastes, *sequels = words.split("; ")
                terms, counted = [], set()
                for waste, but, who in re.findall(rf"({NUMBER}) in (all but )?(.*?)(?=, {NUMBER} in |$)", wastes):
                    some = possible - set(names(who)) if but else set(names(who))
                    for s in some:
                        assert number(waste) == self.cost(move) + self.rest(s, queried | move) - self.rest(s, queried)
                    assert some <= possible - counted
                    counted |= some
                    terms.append([sum(self.share[s] for s in some), number(waste)])
                assert len({sequel.split(" lead to ")[0] for sequel in sequels}) == len(sequels)
                for who, target in (sequel.split(" lead to ") for sequel in sequels):
                    terms.append([bounds[self.follow(cases, name, queried | move, set(names(who)), target, label)]])
                total = sum(term[0] * term[1] if len(term) == 2 else term[0] for term in terms)
                assert list(map(numbers, arithmetic.split(" = ")[0].split(" + "))) == terms
                assert numbers(arithmetic)[-1] == total >= bounds[name]

    def read_answers(self):
        def label(scenario, queried):
            return self.opt[scenario], self.cost(queried)

        assert numbers(self.passages["Deterministic algorithms"])[-1] == self.deterministic
        cases = self.cases("D", self.values)
        for name, (queried, possible, head, lines) in cases.items():
            for line, move in zip(lines, self.moves(queried, possible, head, lines, label), strict=True):
                if answer := re.search(r"is answered as in (.*?): (.*)\.$", line):
                    self.follow(cases, name, queried | move, set(names(answer[1])), answer[2], label)
                    continue
                scenario, figures = re.search(r"settles (\w+): (.*)", line).groups()
                paid, rest, opt = self.cost(queried | move), self.rest(scenario, queried | move), self.opt[scenario]
                assert numbers(figures) == ([paid, rest, paid + rest, opt] if rest else [paid, opt])
                assert scenario in possible and (paid + rest) / opt >= self.deterministic
