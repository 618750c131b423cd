"""Reading a user's file as text, whichever editor or spreadsheet saved it."""

import bz2
import codecs
import gzip
import io
import logging
import lzma
import os
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

from explorable.errors import InputError, LimitError, wrong_type
from explorable.examples import located

FilePath: TypeAlias = str | os.PathLike[str]

MAX_BYTES = 200_000_000

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "is a zip archive or a workbook; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "is an Excel workbook; save the sheet as CSV",
    b"\x1f\x8b": "is compressed; unpack it with gunzip",
    b"MATLAB 5.0 MAT": "is a MATLAB file, which is not read; save a matrix in Matrix Market format",
    b"\x28\xb5\x2f\xfd": "is compressed; unpack it with unzstd",
}
_COMPRESSED: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY&SY": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
_WINDOWS_1252 = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 160)}


@contextmanager
def naming(place: object) -> Iterator[None]:
    """Put the place in front of any message about bad input or a limit."""
    try:
        yield
    except (InputError, LimitError) as error:
        raise (LimitError if isinstance(error, LimitError) else InputError)(f"{place}: {error}") from None


def note(message: str) -> None:
    """Tell the user how a file was read. Unless logging is set up otherwise, this goes to standard error."""
    logging.getLogger("explorable").warning("note: %s", message)


def read_text(path: FilePath, max_bytes: int = MAX_BYTES, *, encoding: str | None = None, unpack: bool = False) -> str:
    """The text of a file, without a byte-order mark and with ``\\n`` ending each line.

    With ``unpack``, the file may be compressed by gzip, bzip2 or xz.
    """
    if not isinstance(path, str | os.PathLike):
        raise wrong_type("path", "the path of a file", path)
    with naming(path):
        data = _read_bytes(located(path), max_bytes)
        if unpack:
            data = _unpacked(data, max_bytes)
        if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
            raise InputError("is a tar archive; unpack it, and give one of its files")
        for start, cause in _NOT_TEXT.items():
            if data.startswith(start):
                raise InputError(cause)
        text = _decode(data, encoding, path).lstrip("\ufeff").rstrip("\x1a\0")
        if "\0" in text:
            raise InputError("holds a zero byte, so it is not a text file")
        if not text or text.isspace():
            raise InputError("is empty")
        return text.replace("\r\n", "\n").replace("\r", "\n")


def _read_bytes(path: FilePath, max_bytes: int) -> bytes:
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            data = file.read(size or max_bytes + 1) if size <= max_bytes else b""  # a pipe gives its size as 0
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    if max(size, len(data)) > max_bytes:
        raise LimitError(f"is larger than the limit of {max_bytes:,} bytes")
    return data


def _unpacked(data: bytes, max_bytes: int) -> bytes:
    opener = next((opener for start, opener in _COMPRESSED.items() if re.match(start, data)), None)
    if opener is None:
        return data
    try:
        with opener(io.BytesIO(data)) as file:
            data = file.read(max_bytes + 1)
    except (OSError, EOFError, zlib.error, lzma.LZMAError):
        raise InputError("is compressed, but damaged or cut short") from None
    if len(data) > max_bytes:
        raise LimitError(f"is larger than the limit of {max_bytes:,} bytes when unpacked")
    return data


def _decode(data: bytes, encoding: str | None, path: FilePath) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding or _evident(data))
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"the encoding {encoding!r} is unknown; names look like utf-8 or cp1251") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        if encoding or _mostly_utf8(data):
            raise InputError(f"line {line}: is not valid {encoding or 'UTF-8'}; save it again as UTF-8") from None
    note(
        f"{str(path)!r} is not UTF-8, so it was read as Windows-1252. Numbers are the same in every code page; "
        "if names look wrong, save the file as UTF-8"
    )
    return data.decode("latin-1").translate(_WINDOWS_1252)


def _mostly_utf8(data: bytes) -> bool:
    """Whether the bytes past ASCII are more often right than wrong. In a code page they are hardly ever right."""
    readable = data.decode(errors="ignore")
    return len(readable) - len(readable.encode("ascii", "ignore")) >= len(data) - len(readable.encode())


def _evident(data: bytes) -> str | None:
    """The encoding of a file without a mark, if it declares one or has the zero bytes that ASCII has in UTF-16."""
    head = data[:400]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 5:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = match[1].decode().lower() if (match := _DECLARED.match(head)) else "utf"
    return None if declared.startswith("utf") else declared
