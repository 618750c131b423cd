"""The time limit on a move. It interrupts a player that is stuck, so that the game can end in a forfeit."""

import ctypes
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from algorithms import Coin, Forfeit, Strategy, View
from explorable.board import Board
from explorable.errors import InputError

_TICK = 0.05


class Overtime(BaseException):
    """Raised inside a player whose time is up. It is no Exception, so that the player's handlers let it through."""


class MoveClock:
    """While ``running()``, the code in each ``with clock:`` block gets ``seconds``, and then an Overtime.

    The default grows with the board, since a first move may have to sort and scan all of it.
    """

    def __init__(self, board: Board, seconds: float | None = None) -> None:
        seconds = 10 + len(board.ranged) // 1000 if seconds is None else seconds
        if not seconds > 0:
            raise InputError(f"time limit: must be above zero, found {seconds}")
        self.seconds = seconds
        self._started = 0.0
        self._deadline: float | None = None

    def __enter__(self) -> None:
        self._started = time.monotonic()
        self._deadline = self._started + self.seconds

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self._deadline = None
        if kind is None and time.monotonic() - self._started > self.seconds:
            raise Overtime

    def _late(self) -> bool:
        """Whether to interrupt now. A player that swallows the interruption gets another one a little later."""
        if (deadline := self._deadline) is None or time.monotonic() < deadline:
            return False
        self._deadline = time.monotonic() + 5 * _TICK
        return True

    @contextmanager
    def running(self) -> Iterator["MoveClock"]:
        by_signal = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
        try:
            with self._alarm() if by_signal else self._watchdog():
                yield self
        finally:
            self._deadline = None

    @contextmanager
    def _alarm(self) -> Iterator[None]:
        """A signal also ends a sleep or a blocking read, but only the main thread can have one."""

        def ring(*_: object) -> None:
            if self._late():
                raise Overtime

        handler, started = signal.signal(signal.SIGALRM, ring), time.monotonic()
        delay, interval = signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, handler or signal.SIG_DFL)
            if delay:  # the caller had an alarm of its own
                signal.setitimer(signal.ITIMER_REAL, max(delay - (time.monotonic() - started), _TICK), interval)

    @contextmanager
    def _watchdog(self) -> Iterator[None]:
        player, done = ctypes.c_ulong(threading.get_ident()), threading.Event()

        def watch() -> None:
            while not done.wait(_TICK):
                if self._late():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(player, ctypes.py_object(Overtime))

        threading.Thread(target=watch, daemon=True).start()
        try:
            yield
        finally:
            done.set()


class Timed(Strategy):
    """A strategy that forfeits when one of its moves takes longer than the clock allows."""

    def __init__(self, strategy: Strategy, clock: MoveClock) -> None:
        super().__init__(strategy.function, name=strategy.name, randomized=strategy.randomized)
        self._strategy, self._clock = strategy, clock

    def play(self, view: View, coin: Coin) -> Iterator[str]:
        clock = self._clock
        try:
            with clock:
                moves = self._strategy.play(view, coin)
            while True:
                with clock:
                    move = next(moves)
                yield move
        except StopIteration:
            return
        except Overtime:
            number = len(view.queries) + 1
            raise Forfeit("time-limit", f"{self.name} took over {clock.seconds:g} s for move {number}") from None
