"""Carrying a user's file to workers that may not share its path."""

import ast
import hashlib
import os
import sys
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Self

from adversary.executors.worker import SCRATCH
from explorable.errors import InputError, LimitError
from explorable.examples import located

EVERYWHERE = {"adversary", "algorithms", "explorable", "lp", *sys.stdlib_module_names}
"""The packages that each worker has."""
MAX_BYTES = 200_000_000


@dataclass(frozen=True)
class Shipped:
    """A spec (a built-in name, ``file.py:name`` or a saved tree) with a copy of the files behind it.

    These are the file itself and, for Python, the modules and packages beside it that it imports.

    Args:
        spec: The text that the user gave.
        folder: Where the files were.
        files: Each file's name within that folder, and its content.
        suffix: What follows the file's name in the spec.
    """

    spec: str
    folder: str = ""
    files: tuple[tuple[str, bytes], ...] = ()
    suffix: str = ""

    @classmethod
    def of(cls, spec: str) -> Self:
        file, colon, _ = spec.rpartition(".py:")
        name = f"{file}.py" if colon and not os.path.isfile(spec) else spec
        if not os.path.isfile(found := located(name)) or not Path(name).suffix:
            return cls(spec)
        path = Path(found).resolve()
        try:
            files = tuple((file.relative_to(path.parent).as_posix(), data) for file, data in _gather(path).items())
        except OSError as error:
            raise InputError(f"{error.filename}: cannot be read: {error.strerror}") from None
        return cls(spec, str(path.parent), files, spec.removeprefix(name))

    @property
    def digest(self) -> str:
        """Changes when a file does, but not when the files are moved."""
        return hashlib.sha256(repr((self.files, self.suffix) if self.files else self.spec).encode()).hexdigest()

    def here(self) -> str:
        """The spec to use in this process: the original files if they are here unchanged, and else the copies."""
        if not self.files:
            return self.spec
        folder = Path(self.folder)
        if not all(os.path.isfile(folder / name) and (folder / name).read_bytes() == data for name, data in self.files):
            folder = Path(_unpack(self.files).name)
        return f"{folder / self.files[0][0]}{self.suffix}"


@cache
def _unpack(files: tuple[tuple[str, bytes], ...]) -> tempfile.TemporaryDirectory[str]:
    folder = tempfile.TemporaryDirectory(prefix=os.environ.get(SCRATCH))
    for name, data in files:
        path = Path(folder.name, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    return folder


def _gather(first: Path) -> dict[Path, bytes]:
    found, waiting, size = {}, [first], 0
    while waiting:
        path = waiting.pop()
        if path in found:
            continue
        if (size := size + path.stat().st_size) > MAX_BYTES:
            raise LimitError(f"{first}: has over {MAX_BYTES:,} bytes with what it imports, too many to send to workers")
        found[path] = path.read_bytes()
        for name in sorted(_imports(found[path]) - EVERYWHERE) if path.suffix == ".py" else ():
            beside = [first.parent / f"{name}.py", *sorted((first.parent / name).rglob("*.py"))]
            waiting += filter(Path.is_file, beside)
    return found


def _imports(source: bytes) -> set[str]:
    try:
        nodes = list(ast.walk(ast.parse(source)))
    except (SyntaxError, ValueError):  # loading the file reports it
        return set()
    modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    modules += [node.module for node in nodes if isinstance(node, ast.ImportFrom) and node.module and not node.level]
    return {module.partition(".")[0] for module in modules}
