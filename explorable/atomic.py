"""Writing files: whole or not at all, and never over a file that is somebody else's.

A file that the user names may be replaced, unless it is also an input. Files whose names are ours go into an
``OutputFolder``, which knows what it has written.
"""

import hashlib
import json
import logging
import os
import stat
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from explorable.errors import InputError

FORMAT = 1
WRITTEN = ".written.json"
"""In an output folder: each name that was written, with a digest of the file once it was finished."""


@contextmanager
def writing(path: str | os.PathLike[str]) -> Iterator[None]:
    """Turn a failure of the system into a message about this path."""
    try:
        yield
    except OSError as error:
        cause = "it is a file, not a folder" if isinstance(error, FileExistsError) else error.strerror
        raise InputError(f"{path}: cannot be written: {cause}") from None


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace the file in one step, so that an interruption leaves the old file or the new one.

    Text is UTF-8. The file keeps its mode, and as far as the system allows its owner and group.
    """
    target = Path(os.path.realpath(path))
    data = content.encode() if isinstance(content, str) else content
    draft = target.parent / f".{uuid.uuid4().hex}.part"
    with writing(path):
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe must not be replaced
            Path(path).write_bytes(data)
            return
        check_writable(path)
        try:
            with draft.open("xb") as file:
                _inherit(draft, target)
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def _inherit(draft: Path, target: Path) -> None:
    with suppress(OSError):  # there is no such file yet, or its file system has no modes
        old = target.stat()
        if hasattr(os, "chown"):
            with suppress(PermissionError):
                os.chown(draft, -1, old.st_gid)
                os.chown(draft, old.st_uid, -1)
        draft.chmod(stat.S_IMODE(old.st_mode))


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse a file that cannot be written, before the work that is to go into it."""
    there, folder = os.path.exists(path), os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path):
        raise InputError(f"{path}: cannot be written: Is a directory")
    if not there and not os.path.isdir(folder):
        raise InputError(f"{path}: cannot be written: No such file or directory")
    if not os.access(path if there else folder, os.W_OK):
        raise InputError(f"{path}: cannot be written: Permission denied")


def check_apart(out: str | os.PathLike[str], inputs: Iterable[object]) -> None:
    """Refuse to replace an input, under whichever name or link. Inputs are paths or ``FILE.py:NAME``; others pass."""
    texts = [os.fsdecode(given) for given in inputs if isinstance(given, str | os.PathLike)]
    paths = map(os.path.expanduser, [*texts, *(text.rpartition(".py:")[0] + ".py" for text in texts)])
    if os.path.isfile(out) and any(os.path.isfile(path) and os.path.samefile(out, path) for path in paths):
        raise InputError(
            f"{out}: is the file that is read; write elsewhere, not over the board, code or network itself"
        )


class OutputFolder:
    """A folder in which a ``kind`` of job, such as a search, writes files and subfolders under the given ``names``.

    Making one touches nothing. It is refused if one of the names is taken by something that the job did not write, or
    by one of the ``inputs``. A file that was changed since the job wrote it is moved aside, and not replaced.
    """

    def __init__(
        self, path: str | os.PathLike[str], kind: str, names: Iterable[str], inputs: Iterable[object] = ()
    ) -> None:
        self.path, self._kind, self._names = Path(path), kind, tuple(names)
        self._written, inputs = self._read(), list(inputs)
        for name in self._names:
            self._check(name)
            inside = (self.path / name).iterdir() if (self.path / name).is_dir() else [self.path / name]
            for file in inside:
                check_apart(file, inputs)

    def start(self) -> None:
        """Make the folder. Call this before its journal is opened: a journal alone marks a folder of version 0.1."""
        with writing(self.path):
            self.path.mkdir(parents=True, exist_ok=True)
        if not self._has_journal() and not os.path.lexists(self.path / WRITTEN):
            self._save()

    def write(self, name: str, content: str | bytes) -> None:
        with self.replacing(name) as path:
            write_atomically(path, content)

    @contextmanager
    def replacing(self, name: str) -> Iterator[Path]:
        """The path of a name, for a function that writes it. Until the block ends, it may change in any way."""
        yield self.claim(name)
        self._written[name] = _digest(self.path / name)
        self._save()

    def claim(self, name: str) -> Path:
        """The path of a name that is the job's from here on, whatever it comes to hold."""
        self._written = self._read()
        self._check(name)
        path, finished = self.path / name, self._written.get(name)
        if finished and _digest(path) not in (None, finished):
            spares = (path.with_stem(f"{path.stem}-edited-{number}") for number in count(1))
            with writing(path):
                spare = path.rename(next(each for each in spares if not os.path.lexists(each)))
            logging.getLogger("explorable").warning("note: %s was changed, and is kept as %s", path, spare.name)
        self._written[name] = None
        self._save()
        return path

    def _check(self, name: str) -> None:
        if name not in self._written and os.path.lexists(self.path / name):
            raise InputError(f"{self.path}: has a {name} that is not from a {self._kind}; choose another folder")

    def _has_journal(self) -> bool:
        return os.path.isfile(journal := self.path / "journal.jsonl") and journal.stat().st_size > 0

    def _read(self) -> dict[str, str | None]:
        if not os.path.lexists(self.path / WRITTEN):
            found = self._names if self._has_journal() else ()
            return dict.fromkeys(name for name in found if os.path.lexists(self.path / name))
        try:
            record = json.loads((self.path / WRITTEN).read_bytes())
            if record["format"] <= FORMAT:
                return dict(record["files"])
        except (OSError, ValueError, LookupError, TypeError):
            raise InputError(f"{self.path / WRITTEN}: is damaged; delete it, or choose another folder") from None
        raise InputError(f"{self.path / WRITTEN}: has format {record['format']}; upgrade to read it")

    def _save(self) -> None:
        write_atomically(self.path / WRITTEN, json.dumps({"format": FORMAT, "files": self._written}, sort_keys=True))


def _digest(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None
