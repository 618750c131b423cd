"""Reading a network, which has weights or positions but no uncertainty, from a file or the ``topohub`` package."""

import os
import re
from collections import Counter

from explorable.errors import InputError
from explorable.formats.networks.attributes import NO_COST, Wanted, network_of
from explorable.formats.networks.kinds import file_kind
from explorable.formats.networks.network import Network
from explorable.formats.networks.tsplib import parse_tsplib
from explorable.formats.text import FilePath, naming, note, read_text

__all__ = ["NO_COST", "file_kind", "read_network"]

_TOPOHUB = re.compile(r"topohub:(.*)|((?:sndlib|topozoo)/[^.]*)")


def read_network(
    source: FilePath,
    weight: str | None = None,
    *,
    planar: bool = False,
    prune: bool = False,
    encoding: str | None = None,
    graph: int | None = None,
    cost: str | None = None,
    queried: str = "edges",
) -> Network:
    """A network as it is published. It has no weights if its file has none.

    Args:
        source: A file, or a name such as ``topohub:sndlib/polska``.
        weight: The edge attribute to read.
        planar: Read the vertices' positions instead.
        prune: Leave out loops, vertices that lack a position, and all but the largest connected part. Without it, these
            are refused.
        encoding: Needed only for a code page other than Windows-1252.
        graph: The number of one among several graphs, from 1.
        cost: The attribute with the query costs, or ``none``.
        queried: Whether the ``edges`` or the ``vertices`` have that attribute.
    """
    from explorable.formats.networks import node_link, parsing  # they import networkx, which takes a while

    hub = None if os.path.exists(source) else _TOPOHUB.fullmatch(str(source))
    text = "" if hub else read_text(source, encoding=encoding, unpack=True)
    with naming(source):
        kind = "topohub" if hub else file_kind(source, text)
        if graph not in (None, 1) and kind not in parsing.SEVERAL_GRAPHS:
            raise InputError(f"graph: does not apply, since a {kind} file holds one graph")
        if kind == "TSPLIB":
            if weight is not None or cost not in (None, NO_COST):
                option = "cost" if weight is None else "weight"
                raise InputError(f"{option}: a TSPLIB file has no attributes to choose from; it has only distances")
            return parse_tsplib(text, planar)
        listing = node_link.read_topohub(hub[2] or hub[1]) if hub else parsing.parse(kind, text, graph)
        del text
        network = _whole(network_of(listing, Wanted(weight, planar, prune, cost, queried)), prune)
        _note_parallel(network)
        return network


def _whole(network: Network, prune: bool) -> Network:
    part = network.largest_part()
    vertices, edges = len(network.nodes) - len(part.nodes), len(network.ends) - len(part.ends)
    if not vertices and not edges:
        return network
    if not part.ends:
        raise InputError("has no edges but loops")
    if prune:
        note(
            f"left out {vertices} of {len(network.nodes)} vertices and {edges} of {len(network.ends)} edges, "
            "as loops or as outside the largest connected part"
        )
        return part
    if apart := set(network.nodes).difference(part.nodes):
        cause = f"the graph is disconnected: no path joins vertex {part.nodes[0]!r} and vertex {min(apart)!r}"
    else:
        cause = f"there is a loop at vertex {next(u for u, v in network.ends if u == v)!r}"
    raise InputError(f"{cause}; --prune keeps the largest connected part, without loops")


def _note_parallel(network: Network) -> None:
    counts = Counter((u, v) if u < v else (v, u) for u, v in network.ends)
    if len(counts) < len(network.ends):
        (u, v), count = counts.most_common(1)[0]
        note(f"parallel edges were kept, such as the {count} between {u!r} and {v!r}")
