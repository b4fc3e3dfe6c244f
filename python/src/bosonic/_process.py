"""One `bosonic serve` process, and the frames on its pipes. src/Cli/Serving/Wire.cs is the other side."""

import contextlib
import enum
import io
import queue
import struct
import subprocess
import sys
import threading
from collections.abc import Sequence
from typing import cast

from _bosonic_command import executable

from ._functions import FunctionUnderTest

_HEADER = struct.Struct("<Bi")

# Windows delivers no Ctrl-C to a thread that waits without a timeout.
_POLL_SECONDS = 0.1

# The process gives its work a second to stop, and then exits by itself.
_EXIT_SECONDS = 3

_LAST_WORDS_KEPT = 2000


class Frame(enum.IntEnum):
    ATTACHMENT = 1
    REQUEST = 2
    REPLY = 3
    ACCEPTED = 16
    OUTPUT = 17
    QUESTION = 18
    INTERRUPT = 19
    DONE = 20


class ProcessDied(Exception):
    """The process ended before its command did."""


class Process:
    """It serves one thread at a time, and ends when its input closes, as it does however Python ends."""

    def __init__(self) -> None:
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NO_WINDOW

        # In a session or a console of its own it gets no Ctrl-C, which is meant for the main thread's work alone. The pipes
        # have no buffers, which a forked child would flush into them.
        self._child = subprocess.Popen(
            [executable(), "serve"],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            creationflags=flags,
        )
        self._input, self._output = cast(io.FileIO, self._child.stdin), cast(io.FileIO, self._child.stdout)
        self._frames: queue.SimpleQueue[tuple[int, bytes] | None] = queue.SimpleQueue()
        self._function: FunctionUnderTest | None = None
        self._last_words = bytearray()
        self.has_accepted = False
        threading.Thread(target=self._listen, name="bosonic", daemon=True).start()

    @property
    def is_alive(self) -> bool:
        return self._child.poll() is None

    def run(self, request: bytes, attachments: Sequence[bytes], function: FunctionUnderTest | None) -> tuple[bytes, bytes]:
        """The command's output, and how it ended. After any exception the process must be closed."""
        self.has_accepted, self._function = False, function
        self._send(*((Frame.ATTACHMENT, attachment) for attachment in attachments), (Frame.REQUEST, request))
        output = io.BytesIO()
        while True:
            kind, payload = self._receive()
            if kind == Frame.OUTPUT:
                output.write(payload)
            elif kind == Frame.QUESTION and function is not None:
                self._send((Frame.REPLY, function.answer(payload)))
            else:
                self._function = None
                return output.getvalue(), payload

    def hang_up(self) -> None:
        with contextlib.suppress(OSError):
            self._input.close()

    def close(self) -> None:
        """Stops any work, and waits for the process to end."""
        self.hang_up()
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._child.wait(_EXIT_SECONDS)
        finally:
            self._child.kill()
            self._child.wait()

    def disown(self) -> None:
        """In a forked child, whose copy of the input would keep the process alive after its parent."""
        self.hang_up()
        self._output.close()
        self._child.returncode = 0

    def _send(self, *frames: tuple[Frame, bytes]) -> None:
        left = memoryview(b"".join(part for kind, payload in frames for part in (_HEADER.pack(kind, len(payload)), payload)))

        # The listener reports a process that has gone.
        with contextlib.suppress(OSError):
            while left:
                left = left[self._input.write(left):]

    def _receive(self) -> tuple[int, bytes]:
        while True:
            try:
                frame = self._frames.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if frame is not None:
                return frame
            self.close()
            words = self._last_words.decode(errors="replace").strip()
            raise ProcessDied(f"the bosonic process ended with code {self._child.returncode}{': ' if words else ''}{words}")

    def _listen(self) -> None:
        try:
            with self._output, contextlib.suppress(EOFError, OSError):
                while True:
                    self._dispatch(*self._read_frame())
        finally:
            self._frames.put(None)

    def _dispatch(self, kind: int, payload: bytes) -> None:
        function = self._function
        if kind == Frame.ACCEPTED:
            self.has_accepted = True
        elif kind == Frame.INTERRUPT:
            if function is not None:
                function.alarm.ring()
        else:
            if kind == Frame.QUESTION and function is not None:
                function.alarm.reset()
            self._frames.put((kind, payload))

    def _read_frame(self) -> tuple[int, bytes]:
        header = self._read(_HEADER.size)

        # Anything else is text from the loader or the runtime, on standard error.
        while not Frame.ACCEPTED <= header[0] <= Frame.DONE:
            if len(self._last_words) < _LAST_WORDS_KEPT:
                self._last_words.append(header[0])
            header = header[1:] + self._output.read(1)
            if not header:
                raise EOFError
        kind, length = _HEADER.unpack(header + self._read(_HEADER.size - len(header)))
        return kind, self._read(length)

    def _read(self, length: int) -> bytes:
        parts = []
        while length > 0:
            parts.append(self._output.read(length))
            if not parts[-1]:
                raise EOFError
            length -= len(parts[-1])
        return b"".join(parts)
