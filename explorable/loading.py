"""Loading something by name from a user's Python file."""

import hashlib
import os
import sys
import threading
import traceback
from collections.abc import Iterable
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType

from explorable.errors import InputError, suggest
from explorable.examples import located

_LOCK = threading.RLock()
_OURS = tuple(f"{Path(__file__).parents[1] / each}{os.sep}" for each in ("adversary", "algorithms", "explorable", "lp"))
_LIBRARIES = (os.path.dirname(os.__file__) + os.sep, *(each for each in sys.path if each.endswith("-packages")))


def names_a_file(spec: str) -> bool:
    """Whether this is ``file.py:name``, or at least ``file.py``."""
    return spec.endswith(".py") or ".py:" in spec


def absolute(spec: str) -> str:
    """The same ``file.py:name``, as it can be found from any folder."""
    file, name = _split(spec)
    return f"{file.resolve()}:{name}"


def _split(spec: str) -> tuple[Path, str]:
    file, colon, name = spec.rpartition(".py:")
    return Path(located(f"{file}.py" if colon else spec)).expanduser(), name if colon else ""


def load_object(spec: str) -> object:
    """What ``file.py:name`` names. The file runs once in each process, and again if it has changed."""
    file, name = _split(spec)
    with _LOCK:
        module = _module(file)
    for spelling in (name, name.replace("-", "_")):
        if spelling in vars(module):
            return vars(module)[spelling]
    own = [key for key, value in vars(module).items() if _home(value) == module.__name__]
    fault = f"has nothing called {name!r}" if name else f"say what to take from it, as in {file}:NAME"
    raise InputError(f"{file}: {fault}; {suggest(name, own)}")


def _home(value: object) -> str | None:
    return getattr(getattr(value, "function", value), "__module__", None)


def _module(file: Path) -> ModuleType:
    """The module's name is made up, so that a file called algorithms.py or random.py hides nothing."""
    try:
        source, path = file.read_bytes(), file.resolve()
    except OSError as error:
        raise InputError(f"{file}: cannot be read: {error.strerror}") from None
    name = "_user_" + hashlib.sha256(bytes(path) + source).hexdigest()[:16]
    if name in sys.modules:
        return sys.modules[name]
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))  # last: the file may import its neighbours, but they shadow nothing
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(path)
    try:
        with redirect_stdout(sys.stderr):
            exec(compile(source, path, "exec"), vars(module))
    except BaseException as error:
        del sys.modules[name]
        if isinstance(error, Exception | SystemExit):
            raise InputError(f"{file}: cannot be loaded: {describe(error)}") from error
        raise
    return module


def describe(error: BaseException) -> str:
    """An exception in one line, with the last place on its way that lies in a user's own code."""
    frames = _outside(traceback.extract_tb(error.__traceback__))
    own = [frame for frame in frames if frame.filename == frames[0].filename]
    place = _place(own[-1].filename, own[-1].lineno) if own else ""
    return f"{type(error).__name__}{': ' if str(error) else ''}{error!s:.300}{place}"


def users_traceback(error: BaseException) -> str:
    """An exception as Python prints it, from the first call of a user's code on."""
    report = traceback.TracebackException.from_exception(error)
    if frames := _outside(report.stack):
        report.stack[:] = report.stack[report.stack.index(frames[0]) :]
    return "".join(report.format()).rstrip()


def users_line() -> str:
    """The place in a user's own code from which this call comes, as in `` (mine.py, line 7)``, or nothing."""
    for frame, line in traceback.walk_stack(sys._getframe()):
        file = frame.f_code.co_filename
        if frame.f_code.co_qualname == "Run.next":
            break
        if not file.startswith((*_OURS, *_LIBRARIES, "<frozen")):
            return _place(file, line)
    return ""


def _outside(frames: Iterable[traceback.FrameSummary]) -> list[traceback.FrameSummary]:
    return [frame for frame in frames if not frame.filename.startswith(_OURS)]


def _place(file: str, line: int | None) -> str:
    return f" ({Path(file).name}, line {line})"
