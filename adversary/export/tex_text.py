"""Any text as plain ASCII that TeX prints and never runs."""

import re
import unicodedata
from collections.abc import Iterable

from explorable.phrases import END_MATH, END_NAME, MARKS, MATH, NAME, NAMED, legible, unmarked

UNICODE = r"\unicodechar"
_DEFINITION = (
    r"\providecommand{\unicodechar}[2]{\ifdefined\Umathchar\iffontchar\font#1 \char#1 "
    r"\else{[U+#2]}\fi\else{[U+#2]}\fi\allowbreak}"
)
"""Prints a character, given in decimal and in hexadecimal, if the engine and the font have it, and else its code."""

_WORDS = {
    **{sign: "\\" + sign for sign in "#$%&_{}"},
    **{sign: "{" + sign + "}" for sign in "[]*"},  # after \\ they would start an argument
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", '"': r"\texttt{\char34}", "`": r"\textasciigrave{}"},
    **{"–": "--{}", "—": "---{}", "…": r"\dots{}", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}"},
    **{"Ł": r"\L{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "ı": r"\i{}"},
}
_GREEK = {
    letter: "\\" + unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_MATHS = {
    **{"−": "-", "∞": r"\infty", "≈": r"\approx", "∪": r"\cup", "≤": r"\leq", "≥": r"\geq", "×": r"\times"},
    **{"∈": r"\in", "≼": r"\preceq", "∖": r"\setminus", "·": r"\cdot", "∑": r"\sum", "→": r"\to", **_GREEK},
}
_IN_FORMULAS = {"{": r"\{", "}": r"\}", ",": r",\allowbreak", "…": r"\dots", **_MATHS}
_FORMULA = re.compile(f"{MATH}([^{END_MATH}]*){END_MATH}|({NAME}[^{END_NAME}]*{END_NAME})")
_SYMBOL = re.compile(f"([A-Za-z{''.join(_GREEK)}])(?:_?([0-9]+)|_([A-Za-z0-9]{{1,3}}))?('{{0,3}})")
_PAIR = re.compile(r"([(\[][^,]{1,20}),")
"""The comma of an interval or a point, where a line should not end."""
_LONG_WORD = 14
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)


def tex(text: str, *, math: bool = False, breakable: bool = False, symbols: bool = True) -> str:
    """With ``math``, marked formulas and names such as e1 are set as mathematics.

    Without ``symbols``, names stay text even so. ``breakable`` lets a line end inside a long word.
    """
    text = unicodedata.normalize("NFC", legible(text, MARKS))
    if not math:
        return _words(unmarked(text), breakable)
    pieces = _FORMULA.split(text)
    formulas = (formula or name for formula, name in zip(pieces[1::3], pieces[2::3], strict=True))
    set_off = [*(_formula(each or "", breakable, symbols) for each in formulas), ""]
    return "".join(_words(unmarked(words), breakable) + then for words, then in zip(pieces[::3], set_off, strict=True))


def stay_apart(names: Iterable[str]) -> bool:
    """Whether different names stay different as mathematics, which e1 and e_1 would not."""
    symbols = [symbol for symbol in map(_symbol, set(names)) if symbol]
    return len(symbols) == len(set(symbols))


def _symbol(name: str) -> str | None:
    if not (match := _SYMBOL.fullmatch(name)):
        return None
    index = match[2] or match[3]
    return _GREEK.get(match[1], match[1]) + match[4] + (f"_{{{index}}}" if index else "")


def _formula(text: str, breakable: bool, symbols: bool) -> str:
    """A name that is no symbol interrupts the mathematics, so that it can break across lines."""
    code = "$"
    for place, piece in enumerate(NAMED.split(text)):
        if place % 2:
            code += (symbols and _symbol(piece)) or f"{{}}${_words(piece, breakable)}${{}}"
        else:
            signs = list(map(_sign, piece))
            for pair in _PAIR.finditer(piece):
                signs[pair.end(1)] = ","
            code += "".join(signs)
    return (code + "$").replace("${}$", "") if text else ""


def _sign(sign: str) -> str:
    if sign in _IN_FORMULAS:
        return _IN_FORMULAS[sign] + " "
    return sign if sign.isascii() and (sign.isalnum() or sign in " +-=<>()[]/.") else rf"\mbox{{{_words(sign, False)}}}"


def _words(text: str, breakable: bool) -> str:
    codes = [_character(this, after) for this, after in zip(text, text[1:] + " ", strict=False)]
    for word in re.finditer(rf"\S{{{_LONG_WORD},}}", text) if breakable else ():
        for place in range(word.start() + 2, word.end(), 2):
            codes[place] = r"\allowbreak{}" + codes[place]
    return "".join(codes)


def _character(this: str, after: str) -> str:
    if this in _WORDS:
        return _WORDS[this]
    if this in _MATHS:
        return f"${{{_MATHS[this]}}}$"
    if this.isascii():
        return this + "{}" if this in "-'," and after in (this, "–", "—") else this  # no ligatures
    base, *accents = list(unicodedata.normalize("NFD", this))
    if base.isascii() and base.isalpha() and len(accents) == 1 and accents[0] in _ACCENTS:
        return f"\\{_ACCENTS[accents[0]]}{{{base}}}"
    return f"{UNICODE}{{{ord(this)}}}{{{ord(this):04X}}}"


def shrunk(lines: list[str], width: str | None = None) -> list[str]:
    """A box at the given width, or else at most as wide as the line; and never taller than the page."""
    width = width or r"\ifdim\width>\linewidth\linewidth\else\width\fi"
    height = r"\ifdim\totalheight>.9\textheight.9\textheight\else\totalheight\fi"
    return [rf"\noindent\resizebox*{{!}}{{{height}}}{{\resizebox{{{width}}}{{!}}{{%", *lines[:-1], lines[-1] + "}}%"]


def tex_file(lines: list[str], packages: list[str], page: str | None) -> str:
    """A piece to be included in a paper or, given the options of a page, a whole document."""
    if any(UNICODE in line for line in lines):
        lines = [_DEFINITION + "%", *lines]
    if page is None:
        return "\n".join([f"% Needs \\usepackage{{{','.join(packages)}}}.", *lines]) + "\n"
    preamble = [
        r"\RequirePackage{fix-cm}",
        r"\documentclass{article}",
        rf"\usepackage[{page}]{{geometry}}",
        rf"\usepackage{{{','.join(packages)}}}",
        r"\pagestyle{empty}",
        r"\setlength{\parindent}{0pt}",
    ]
    return "\n".join([*preamble, r"\begin{document}", *lines, r"\end{document}"]) + "\n"
