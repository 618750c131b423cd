"""Reading XML within the limits."""

from xml.etree.ElementTree import Element, fromstring

from explorable.errors import InputError, LimitError
from explorable.formats.json_file import MAX_DEPTH
from explorable.formats.networks.listing import check_counts, check_declared, occurrences


def parse_xml(text: str, edge: str = "edge") -> Element:
    """The root element. ``edge`` is the tag of an edge."""
    if "<!ENTITY" in text:
        raise InputError("declares XML entities, which are not read")
    check_counts(*(occurrences(rf"<(?:\w++:)?{tag}[\s/>]", text) for tag in (edge, "node")))
    root = fromstring(text.lstrip())
    level = [root]
    for _ in range(MAX_DEPTH):
        level = [child for element in level for child in element]
    if level:
        raise LimitError(f"is nested more than {MAX_DEPTH} levels deep")
    return root


def tag_of(element: Element) -> str:
    """The tag without its namespace."""
    return element.tag.rpartition("}")[2]


def tagged(parent: Element, tag: str) -> list[Element]:
    """The elements with this tag, at any depth and in any namespace."""
    return parent.findall(f".//{{*}}{tag}")


def check_nodes(graph: Element) -> None:
    """``check_declared`` for the ``node`` and ``edge`` elements of GraphML and GEXF."""
    ends = [edge.attrib[end] for edge in tagged(graph, "edge") for end in ("source", "target")]
    check_declared([node.attrib["id"] for node in tagged(graph, "node")], ends)
