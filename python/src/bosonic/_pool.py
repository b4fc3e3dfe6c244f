"""Shares the process among threads, restarts it, and keeps it apart from forked children."""

import atexit
import collections
import os
import sys
import threading
import time
from collections.abc import Sequence

from ._errors import NoAnswerError
from ._functions import FunctionUnderTest
from ._process import Process, ProcessDied

# About what it costs to start a process and warm it up.
_PATIENCE_SECONDS = 0.5

# One for a check, and one for the function under test, which may call this package too.
_MOST_IDLE = 2


class _Pool:
    """Short calls take turns in one process. Another is started only for a call that is held up by a long one."""

    def __init__(self) -> None:
        self.owner = os.getpid()
        self.changed = threading.Condition()
        self.processes: list[Process] = []
        self._idle: list[Process] = []
        self._waiting: collections.deque[object] = collections.deque()
        self._last_turn = 0.0

    def take(self) -> Process:
        ticket = object()
        with self.changed:
            try:
                self._waiting.append(ticket)
                while (process := self._offer() if self._waiting[0] is ticket else None) is None:
                    self.changed.wait(_PATIENCE_SECONDS / 10)
                self._last_turn = time.monotonic()
                return process
            finally:
                self._waiting.remove(ticket)
                self.changed.notify_all()

    def give_back(self, process: Process, is_usable: bool) -> None:
        with self.changed:
            if is_usable and len(self._idle) < _MOST_IDLE:
                process.has_accepted = False
                self._idle.append(process)
                self.changed.notify_all()
                return
            self.processes.remove(process)
            process.hang_up()
            self.changed.notify_all()
        process.close()

    def close(self) -> None:
        processes = list(self.processes)
        for process in processes:
            process.hang_up()
        for process in processes:
            process.close()

    def _offer(self) -> Process | None:
        while self._idle:
            process = self._idle.pop()
            if process.is_alive:
                return process
            self.give_back(process, is_usable=False)
        if self.processes and time.monotonic() < self._last_turn + _PATIENCE_SECONDS:
            return None
        self.processes.append(Process())
        return self.processes[-1]


_pool = _Pool()


def run(request: bytes, attachments: Sequence[bytes], function: FunctionUnderTest | None) -> tuple[bytes, bytes]:
    """Runs a command. Any exception meanwhile, Ctrl-C among them, ends its process and so stops the work."""
    if _pool.owner != os.getpid():
        # A fork that was made in C runs no hooks.
        _start_afresh()
    pool, attempts_left = _pool, _MOST_IDLE + 1
    while True:
        process, is_usable = pool.take(), False
        try:
            result = process.run(request, attachments, function)
            is_usable = True
            return result
        except ProcessDied as death:
            # An idle process may have been on its way out. One that the command itself killed would only die again.
            attempts_left -= 1
            if process.has_accepted or attempts_left == 0:
                raise NoAnswerError(f"{death}. The next call starts a new one") from None
        finally:
            pool.give_back(process, is_usable)


def _start_afresh() -> None:
    global _pool
    inherited, _pool = _pool, _Pool()
    for process in inherited.processes:
        process.disown()


@atexit.register
def _close() -> None:
    if _pool.owner == os.getpid():
        _pool.close()


if sys.platform != "win32":
    # With the lock held, no thread is half way through starting a process whose pipes the child would not know of.
    os.register_at_fork(
        before=lambda: _pool.changed.acquire(),
        after_in_parent=lambda: _pool.changed.release(),
        after_in_child=_start_afresh,
    )
