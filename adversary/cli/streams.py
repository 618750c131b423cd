"""Standard output and standard error, which may be closed, full, or short of characters."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO, cast

_HANDLER = "explorable-lookalike"
_LOOKALIKES = {
    **dict(zip("│├└─–—−‘’“”·×≈∪∖…", [*"|+`----''\"\"*x~U\\", "..."], strict=True)),
    **{"≤": "<=", "≼": "<=", "≥": ">=", "≠": "!=", "→": "->", "←": "<-", "±": "+/-", "∞": "inf", "√": "sqrt"},
    **{"∈": "in", "∉": "not in", "∅": "{}", "²": "^2", "³": "^3", "ß": "ss"},
}


class OutputLost(BaseException):
    """Standard output cannot be written. It is no Exception, so that it never counts as a player's fault."""


def _lookalike(error: UnicodeError) -> tuple[str, int]:
    """Signs become their nearest ASCII, and Greek letters their names. All else is escaped, to keep names apart."""
    assert isinstance(error, UnicodeEncodeError)
    sign = error.object[error.start]
    name = unicodedata.name(sign, "").removeprefix("GREEK SMALL LETTER ")
    greek = name.lower().replace("lamda", "lambda") if "α" <= sign <= "ω" else None
    return _LOOKALIKES.get(sign) or greek or ascii(sign)[1:-1], error.start + 1


codecs.register_error(_HANDLER, _lookalike)


def as_shown(text: str) -> str:
    """The text that standard output will make of this."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, _HANDLER).decode(encoding)


class _Guarded:
    """A stream that goes quiet after its first failure, which it reports if it is ``vital``."""

    def __init__(self, stream: TextIO, *, vital: bool) -> None:
        self._stream, self._vital = stream, vital
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._watched():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._watched():
            self._stream.flush()

    @contextmanager
    def _watched(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            with suppress(OSError):  # or Python would try again at its exit, and change the status
                _silence(self._stream.fileno())
            if self._vital:
                raise OutputLost(error.strerror) from error


def _silence(descriptor: int) -> None:
    if (null := os.open(os.devnull, os.O_WRONLY)) != descriptor:
        os.dup2(null, descriptor)
        os.close(null)
    os.set_inheritable(descriptor, True)


@contextmanager
def guarded_streams() -> Iterator[None]:
    """Within the block, lost output raises OutputLost, and lost messages are dropped."""
    if sys.stderr is None:
        _silence(2)
    errors = cast(TextIO, _Guarded(sys.stderr or io.StringIO(), vital=False))
    with redirect_stderr(errors):
        try:
            if sys.stdout is None:
                raise OutputLost("it is closed")
            with redirect_stdout(cast(TextIO, _Guarded(sys.stdout, vital=True))):
                try:
                    yield
                finally:
                    sys.stdout.flush()
        except OutputLost as lost:
            if not isinstance(lost.__cause__, BrokenPipeError):  # a reader such as head has all that it wants
                print(f"error: standard output cannot be written: {lost}", file=errors, flush=True)
            sys.exit(2)
