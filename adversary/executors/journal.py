"""An append-only file of finished work, from which a killed run resumes.

Each line is a JSON object. The first gives the format and describes the job, and each other one holds a record under
its key. A last line without its line break was cut short by a kill, and does not count.
"""

import json
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

from explorable.atomic import writing
from explorable.errors import InputError

FORMAT = 1
_START = b'{"format":'


class Journal:
    """Opens or starts the journal of a job, for use in a ``with`` block.

    The journal of another job is refused, and so is one that a running process has open. ``records`` has what is
    finished, in file order.

    Args:
        path: The journal's file.
        kind: The name of the command.
        job: JSON that holds all that the records depend on.
    """

    def __init__(self, path: str | os.PathLike[str], kind: str, job: Mapping[str, Any]) -> None:
        self.path = Path(path)
        self.records: dict[str, Any] = {}
        with writing(self.path.parent):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self._file = self.path.open("a+b", buffering=0)
        try:
            self._lock()
            self._resume(kind, json.loads(json.dumps(job)))
        except BaseException:
            self._file.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def add(self, key: str, record: Any) -> None:
        """Put a record on the disk before returning. It replaces an earlier one with the same key."""
        self.records[key] = json.loads(self._append({"key": key, "record": record}))["record"]

    def _append(self, entry: Mapping[str, Any]) -> bytes:
        line = json.dumps(entry, separators=(",", ":")).encode() + b"\n"
        with writing(self.path):
            rest = memoryview(line)
            while rest:
                rest = rest[self._file.write(rest) :]
            os.fsync(self._file.fileno())
        return line

    def _lock(self) -> None:
        try:
            if sys.platform == "win32":
                import msvcrt

                self._file.seek(2**31 - 2)  # past the text, which others may then still read
                msvcrt.locking(self._file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise InputError(f"{self.path.parent}: another run is writing to this folder") from None
        except OSError:
            pass  # some network file systems have no locks

    def _resume(self, kind: str, job: dict[str, Any]) -> None:
        self._file.seek(0)
        content = self._file.read()
        whole = content.rfind(b"\n") + 1
        if whole or not _START.startswith(content[: len(_START)]):
            earlier, self.records = _parse(self.path, kind, content)
            if earlier != job:
                raise InputError(
                    f"{self.path.parent}: holds a different {kind} ({_difference(earlier, job)}); "
                    "choose another folder, or delete this one"
                )
        self._file.truncate(whole)
        if not whole:
            self._append({"format": FORMAT, "kind": kind, "job": job})


def read_journal(path: str | os.PathLike[str], kind: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """The job and the records so far, even while a run is adding to them.

    Args:
        path: The journal's file.
        kind: The name of the command that must have written it.
    """
    try:
        return _parse(Path(path), kind, Path(path).read_bytes())
    except OSError as error:
        raise InputError(f"{Path(path).parent}: holds no {kind}: {Path(path).name}: {error.strerror}") from None


def _parse(path: Path, kind: str, content: bytes) -> tuple[dict[str, Any], dict[str, Any]]:
    lines, number, records = content.split(b"\n")[:-1], 1, {}
    try:
        head = json.loads(lines[0])
        if head["format"] > FORMAT:
            raise InputError(
                f"{path}: has format {head['format']}, and this version reads {FORMAT}; upgrade to read it"
            )
        if head["kind"] != kind:
            raise InputError(f"{path.parent}: holds a {head['kind']}, not a {kind}; choose another folder")
        job = dict(head["job"])
        for line in lines[1:]:
            number += 1
            entry = json.loads(line)
            records[entry["key"]] = entry["record"]
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, RecursionError):
        advice = "delete that line to have its work done again" if number > 1 else "choose another folder"
        raise InputError(f"{path}: line {number} is damaged; {advice}") from None
    return job, records


def _difference(before: Any, now: Any, place: str = "") -> str:
    """The first place where two descriptions of a job differ."""
    if not isinstance(before, dict) or not isinstance(now, dict):
        return f"{place}was {json.dumps(before):.80} and is now {json.dumps(now):.80}"
    key = next(key for key in {**before, **now} if key not in before or key not in now or before[key] != now[key])
    if key not in before or key not in now:
        return f"{place}{key} is {'new' if key in now else 'missing'}"
    return f"{place}has changed" if key == "digest" else _difference(before[key], now[key], f"{place}{key} ")
