"""Breaks off a call of the function under test from another thread.

The function runs in its caller's thread, so that it sees that thread's settings, such as a precision. Python code is stopped
at its next instruction, and compiled code when it returns.
"""

import contextlib
import ctypes
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from typing import TypeVar

T = TypeVar("T")


class Overdue(BaseException):
    """It is no Exception, so that the function's own handlers let it pass."""


class Alarm:
    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._thread: int | None = None
        self._has_rung = False
        self._can_wake = False

    @contextlib.contextmanager
    def waking_sleepers(self) -> Iterator[None]:
        """Where the system allows, borrows a signal that is otherwise ignored, to end a sleep or a wait too."""
        if sys.platform != "win32":
            if threading.current_thread() is threading.main_thread() and signal.getsignal(signal.SIGURG) == signal.SIG_DFL:
                signal.signal(signal.SIGURG, lambda number, frame: None)
                self._can_wake = True
                try:
                    yield
                finally:
                    self._can_wake = False
                    signal.signal(signal.SIGURG, signal.SIG_DFL)
                return
        yield

    def call(self, work: Callable[[], T]) -> T | None:
        """None if the alarm has rung."""
        try:
            try:
                with self._lock:
                    self._thread = threading.get_ident()
                return None if self._has_rung else work()
            finally:
                self._disarm()
        except Overdue:
            self._disarm()
            if not self._has_rung:
                # It is the alarm of an outer check.
                raise
            return None

    def reset(self) -> None:
        self._has_rung = False

    def ring(self) -> None:
        with self._lock:
            self._has_rung = True
            if self._thread is not None:
                _raise_in(self._thread, ctypes.py_object(Overdue))
                if sys.platform != "win32" and self._can_wake:
                    signal.pthread_kill(self._thread, signal.SIGURG)

    def _disarm(self) -> None:
        with self._lock:
            thread, self._thread = self._thread, None
            if thread is not None and self._has_rung:
                _raise_in(thread, None)


def _raise_in(thread: int, exception: object) -> None:
    """None withdraws an exception that has not been raised yet."""
    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), exception)
