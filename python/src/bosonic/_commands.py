"""Makes a command line of a call, runs it, and raises what went wrong."""

import contextlib
import json
import os
import re
import reprlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from . import _matrices, _pool, _tables
from ._errors import NoAnswerError, UnknownOptionError, in_python, warn
from ._functions import FunctionUnderTest

_BUILT_IN = re.compile(r"\s*(bs|tritter|(fourier|sylvester|haar):[^./\\]*)\s*", re.IGNORECASE)
_UNKNOWN = re.compile(r"Unrecognized command or argument '(?:--([^=']+))?")
_MATRICES = ("overlap", "imaginary")
_WRITTEN = ("junit", "html", "certificate", "work", "output")
_ARGUMENTS = ("network", "matrix", "in", "out", "output", "program")
_ONLY_FOR_SHELLS = ("json", "help", "list", "shard", "slurm")
_LARGEST_FILE = 256 << 20
_BAD_INPUT = 2


@dataclass(frozen=True)
class Outcome:
    """What a command that got as far as a result has printed."""

    output: bytes
    notes: tuple[str, ...]
    description: str
    shortfall: str | None

    def json(self) -> dict[str, Any]:
        document: dict[str, Any] = json.loads(self.output)
        return document


class Command:
    def __init__(self, *words: str) -> None:
        self._words = list(words)
        self._name = "_".join(words)
        self._attachments: list[tuple[str, bytes, bool]] = []
        self._function: FunctionUnderTest | None = None
        self._shown: list[str] = []

    def table(self, name: str, data: Any, as_printed: bool = False) -> "Command":
        """The file that the command takes before its options."""
        if isinstance(data, (str, os.PathLike)):
            path = os.fsdecode(data)
            self._words.append(os.path.join(os.curdir, path) if path.startswith("-") else path)
        else:
            self._words.append(self._attach(name, *_tables.table(data, name, as_printed)))
        return self._show(name, data)

    def matrix(self, name: str, data: Any, options: dict[str, Any]) -> "Command":
        # A file of M x 2M real numbers may hold real and imaginary parts, but an array is what it is.
        if not isinstance(data, (str, os.PathLike)) and options.get("layout") is None and options.get("imaginary") is None:
            self._add("layout", "real")
        return self._add(name, self._source(name, data))._show(name, data)

    def network(self, data: Any, inputs: str | None, options: dict[str, Any]) -> "Command":
        if inputs is None and not (isinstance(data, str) and _BUILT_IN.fullmatch(data)):
            raise _convention_needed()
        return self.matrix("network", data, options)

    def state(self, option: str, name: str, counts: Any) -> "Command":
        text = _matrices.counts(counts, name)
        self._shown.append(repr(text) if isinstance(counts, str) else f"[{text.replace(',', ', ')}]")
        return self._add(option, text)

    def function(self, function: FunctionUnderTest, inputs: str | None) -> "Command":
        if inputs is None:
            raise _convention_needed()
        self._function = function
        self._shown.append(function.name)
        return self._add("program", function.name)

    def folder(self, path: Any) -> "Command":
        return self._add("output", _path("the folder", path))._show("folder", path)

    def run(self, options: Mapping[str, Any], **own: Any) -> Outcome:
        """`own` are the keyword arguments that are not for the tool, but belong in the call that repeats this one."""
        for name, value in options.items():
            if value is not None and not (isinstance(value, Mapping) and not value):
                self._option(name, value)
        self._shown += [f"{name}={value!r}" for name, value in own.items() if value is not None]
        request = {
            "arguments": [*self._words, "--json"],
            "attachments": [{"name": name, "doubles": doubles} for name, _, doubles in self._attachments],
            "call": f"bosonic.{self._name}({', '.join(self._shown)})",
            "folder": _working_folder(),
            "pid": os.getpid(),
        }
        try:
            line = json.dumps(request, ensure_ascii=False).encode()
        except UnicodeEncodeError:
            raise ValueError("a name or a path is not valid Unicode") from None
        with contextlib.nullcontext() if self._function is None else self._function.alarm.waking_sleepers():
            output, ending = _pool.run(line, [contents for _, contents, _ in self._attachments], self._function)
        return self._conclude(output, json.loads(ending))

    def _conclude(self, output: bytes, ending: dict[str, Any]) -> Outcome:
        said: dict[str, list[str]] = {"note": [], "warning": [], "error": [], "no answer": []}
        for line in ending["messages"].split("\n")[:-1]:
            kind, _, message = line.partition(": ")
            if kind == "error" and (unknown := _UNKNOWN.match(message)):
                if unknown[1] is None:
                    raise ValueError(f"an option that is True or False cannot be {message[unknown.end() - 1:].rstrip('.')}")
                raise self._unknown(unknown[1].replace("-", "_"))
            said.setdefault(kind, []).append(in_python(message))
        if ending["code"] == _BAD_INPUT:
            raise ValueError("; ".join(said["error"]))
        shortfall = "; ".join(said["no answer"]) or None
        if not output.endswith(b"\n}\n"):
            raise NoAnswerError(shortfall or "the work was stopped")
        for message in said["warning"]:
            warn(message)
        return Outcome(output, (*said["warning"], *said["note"]), in_python(ending["description"].rstrip()), shortfall)

    def _option(self, name: str, value: Any) -> None:
        if name in _ONLY_FOR_SHELLS:
            raise UnknownOptionError(f"{name} is an option of the bosonic command only")
        if name in _ARGUMENTS or not name.isidentifier():
            raise self._unknown(name)
        if name in _WRITTEN:
            self._add(name, _path(name, value))
            return
        text = self._source(name, value) if name in _MATRICES else _matrices.option(name, value)
        self._add(name.replace("_", "-"), text)
        self._shown.append(f"{name}={name if text == f'<{name}>' else repr(value)}")

    def _source(self, name: str, data: Any) -> str:
        if isinstance(data, str):
            return data
        return _path(name, data) if isinstance(data, os.PathLike) else self._attach(name, _matrices.matrix(data, name), False)

    def _attach(self, name: str, contents: bytes, holds_doubles: bool) -> str:
        if len(contents) > _LARGEST_FILE:
            raise ValueError(f"{name}: it is larger than the limit of {_LARGEST_FILE >> 20} MiB")
        self._attachments.append((f"<{name}>", contents, holds_doubles))
        return f"<{name}>"

    def _add(self, option: str, text: str) -> "Command":
        if not text.strip():
            raise ValueError(f"{in_python('--' + option)} is empty")
        self._words.append(f"--{option}={text}")
        return self

    def _show(self, name: str, data: Any) -> "Command":
        self._shown.append(repr(os.fspath(data)) if isinstance(data, (str, os.PathLike)) else name)
        return self

    def _unknown(self, name: str) -> UnknownOptionError:
        command = self._name.replace("_", " ")
        return UnknownOptionError(f"bosonic.{self._name} has no option {name!r}; `bosonic {command} --help` lists them")


def _convention_needed() -> ValueError:
    return ValueError(
        "say which index of the matrix is the input mode: inputs='rows', or inputs='columns' as in The Walrus, Perceval, "
        "Piquasso and Strawberry Fields"
    )


def _path(name: str, path: Any) -> str:
    if not isinstance(path, (str, os.PathLike)) or not os.fspath(path) or "\0" in os.fsdecode(path):
        raise ValueError(f"{name} must be a path, not {reprlib.repr(path)}")

    # abspath would take link/.. for the link's own folder, and drop the slash that marks a folder.
    return os.fsdecode(path) if os.path.isabs(path) else os.path.join(os.getcwd(), os.fsdecode(path))


def _working_folder() -> str | None:
    """None if it has been deleted or its name is no text, which need not stop a call that names no file."""
    try:
        return os.getcwd().encode().decode()
    except (OSError, UnicodeError):
        return None
