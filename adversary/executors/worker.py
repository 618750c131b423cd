"""A child process that runs one task at a time, so that a task can hang or crash without taking anything with it.

The child is a fresh interpreter and never imports the caller's script, which therefore needs no ``__main__`` guard.
"""

import contextlib
import ctypes
import json
import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, Literal

import cloudpickle

from explorable.errors import ExplorableError

ATTEMPTS = 2
SCRATCH = "EXPLORABLE_SCRATCH"
"""The variable with the prefix of a child's temporary folders. The parent removes them, as the child is killed."""
_BOOT = f"import json, sys; sys.path[:] = json.loads(sys.argv[1]); from {__name__} import serve; serve()"
_PR_SET_PDEATHSIG = 1
_RESULT, _TICK, _ENDED = range(3)
_to_parent: IO[bytes] | None = None


@dataclass(frozen=True)
class Failure:
    """What a task yields in place of its result: it ran too long, its process died, or it raised an exception.

    Args:
        kind: ``"timeout"``, ``"crash"`` or ``"error"``.
        detail: What happened, in words.
    """

    kind: Literal["timeout", "crash", "error"]
    detail: str


class Worker:
    """The parent's end. The process starts with the first task, and again after each death."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._messages: SimpleQueue[tuple[int, Any]] = SimpleQueue()
        self._lock = threading.Lock()
        self._closed = False
        self._scratch = f"explorable-{uuid.uuid4().hex}-"

    def run(self, task: bytes, time_limit: float | None) -> bytes:
        """The pickled result of a pickled ``(function, item)``. A death is retried: the task may be blameless."""
        for _ in range(ATTEMPTS):
            try:
                if (result := self._attempt(task, time_limit)) is not None:
                    return result
            except Empty:
                self._stop()
                return pickle.dumps(Failure("timeout", f"stopped at the time limit of {time_limit:g} s"))
            status = self._stop()
        cause = f"signal {-status}" if status < 0 else f"exit status {status}"
        return pickle.dumps(Failure("crash", f"the worker died in each of {ATTEMPTS} attempts ({cause})"))

    def close(self) -> None:
        """End the process for good, from any thread."""
        self._closed = True
        self._stop()

    def _attempt(self, task: bytes, time_limit: float | None) -> bytes | None:
        process = self._process or self._start()
        if process is None or process.stdin is None:
            return None
        with contextlib.suppress(OSError, ValueError):  # a broken pipe shows below, as the end of the messages
            _send(process.stdin, task)
        kind, result = _TICK, None
        while kind == _TICK:
            kind, result = self._messages.get(timeout=time_limit)
        return result

    def _start(self) -> subprocess.Popen[bytes] | None:
        # With one hash seed, code that iterates over a set of names behaves alike in all workers.
        environment = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONHASHSEED": "0"}
        with self._lock:
            if self._closed:
                return None
            process = self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _BOOT, json.dumps([os.path.abspath(path) for path in sys.path])],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**environment, SCRATCH: self._scratch},
                start_new_session=True,
            )
        messages = self._messages = SimpleQueue()
        _relay(process.stdout, messages.put, lambda: messages.put((_ENDED, None)))
        return process if messages.get()[0] == _TICK else None

    def _stop(self) -> int:
        with self._lock:
            process, self._process = self._process, None
        if process is None:
            return 0
        with contextlib.suppress(OSError):
            if sys.platform == "win32":
                process.kill()
            else:
                os.killpg(process.pid, signal.SIGKILL)
        if process.stdin:
            with contextlib.suppress(OSError):
                process.stdin.close()
        status = process.wait()
        for folder in Path(tempfile.gettempdir()).glob(f"{self._scratch}*"):
            shutil.rmtree(folder, ignore_errors=True)
        return status


def restart_clock() -> None:
    """Called by a task, grants it the whole time limit again. Outside a worker it does nothing."""
    if _to_parent is not None:
        _send(_to_parent, (_TICK, None))


def serve() -> None:
    """The child's main loop. The pipes are moved out of the way of whatever a task prints or reads."""
    global _to_parent
    if sys.platform == "linux":  # die with the parent even while a task holds the interpreter's lock
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    from_parent, _to_parent = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    tasks: SimpleQueue[bytes] = SimpleQueue()
    _relay(from_parent, tasks.put, lambda: os._exit(0))
    restart_clock()
    while True:
        _send(_to_parent, (_RESULT, _perform(tasks.get())))


def _perform(task: bytes) -> bytes:
    try:
        function, item = pickle.loads(task)
        return bytes(cloudpickle.dumps(function(item)))
    except BaseException as error:
        detail = str(error) if isinstance(error, ExplorableError) else f"{type(error).__name__}: {error}"
        return pickle.dumps(Failure("error", detail))


def _send(pipe: IO[bytes], message: object) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _relay(pipe: Any, deliver: Callable[[Any], None], at_end: Callable[[], object]) -> None:
    """Hand on each message of a pipe from a thread, since a pipe cannot be read with a timeout on all systems."""

    def listen() -> None:
        with pipe, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                deliver(pickle.load(pipe))
        at_end()

    threading.Thread(target=listen, daemon=True).start()
