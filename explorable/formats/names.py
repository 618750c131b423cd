"""Names that look alike. Two that Unicode counts as equal are one name; any other near pair gets a note."""

import unicodedata
from collections.abc import Iterable

from explorable.formats.text import note

_MOST_SHOWN = 5
# Invisible, although Unicode files them under letters, marks or symbols: fillers, a joiner and variation selectors.
_BLANKS = {*"\u034f\u115f\u1160\u2800\u3164\uffa0", *map(chr, range(0xFE00, 0xFE10))}


def canonical(name: str) -> str:
    """The name in Unicode's composed form (NFC), where ü is one character however it was typed."""
    return unicodedata.normalize("NFC", name)


def respellings(names: Iterable[str], kind: str = "vertex") -> dict[str, str]:
    """The canonical form of each name that occurs in several spellings, with a note that these are one name.

    A name that has one spelling throughout is left out, so that other files which refer to it still match.
    """
    spellings: dict[str, set[str]] = {}
    for name in names:
        spellings.setdefault(canonical(name), set()).add(name)
    mixed = {name: written for name, written in spellings.items() if len(written) > 1}
    if mixed:
        shown = ", ".join(f"{name!r:.60}" for name in list(mixed)[:_MOST_SHOWN])
        note(f"accents are encoded in more than one way in {shown}; each was read as one {kind}")
    return {each: name for name, written in mixed.items() for each in written if each != name}


def note_lookalikes(names: Iterable[str], kind: str = "vertex") -> None:
    """Tell the user of names that differ only in case, spacing or invisible characters. They stay apart."""
    first: dict[str, str] = {}
    pairs = [(other, name) for name in dict.fromkeys(names) if (other := first.setdefault(_bare(name), name)) != name]
    if pairs:
        shown = "; ".join(map(_contrasted, pairs[:_MOST_SHOWN]))
        more = f"; and {len(pairs) - _MOST_SHOWN:,} more" if len(pairs) > _MOST_SHOWN else ""
        note(
            f"these {kind} names differ only in case, spacing or invisible characters, "
            f"and were read as different names: {shown}{more}"
        )


def _bare(name: str) -> str:
    if name.isascii() and name.isprintable():
        return name.replace(" ", "").lower()
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).casefold())
    return "".join(each for each in folded if each.isprintable() and each != " " and each not in _BLANKS)


def _contrasted(pair: tuple[str, str]) -> str:
    """Both names, with escapes where they would look the same."""
    same = canonical(pair[0]) == canonical(pair[1]) or not _BLANKS.isdisjoint("".join(pair))
    return " and ".join((ascii if same else repr)(name[:60]) for name in pair)
