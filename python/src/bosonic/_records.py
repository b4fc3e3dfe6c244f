"""The tool's JSON as typed records. A field's name is that of the JSON in snake case, and its type says how to convert it."""

import dataclasses
import functools
import json
import math
import re
import types
import typing
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")

_RESERVED_WORDS = {"input": "in", "output": "out"}
_ROWS_START = b'\n  "rows": ['
_ROWS_END = b"\n  ]"


def load(kind: type[T], document: dict[str, Any], **given: Any) -> T:
    for name, key, convert in _fields(typing.cast(Any, kind)):
        if name not in given:
            value = document.get(key)
            given[name] = None if value is None else convert(value)
    return kind(**given)


@functools.cache
def _fields(kind: type) -> list[tuple[str, str, Callable[[Any], Any]]]:
    def key(name: str) -> str:
        return _RESERVED_WORDS.get(name) or re.sub("_(.)", lambda letter: letter[1].upper(), name)

    return [(field.name, key(field.name), _converter(field.type)) for field in dataclasses.fields(kind)]


def _converter(kind: Any) -> Callable[[Any], Any]:
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if origin in (types.UnionType, typing.Union):
        first = _converter(arguments[0])
        return (lambda value: value if isinstance(value, str) else first(value)) if str in arguments else first
    if origin is tuple:
        member = _converter(arguments[0])
        return lambda values: tuple(map(member, values))
    if hasattr(kind, "from_json"):
        return typing.cast(Callable[[Any], Any], kind.from_json)
    if dataclasses.is_dataclass(kind):
        return functools.partial(load, kind)
    if kind is complex:
        return lambda pair: complex(*(math.nan if part is None else part for part in pair))
    return typing.cast(Callable[[Any], Any], kind) if kind in (Decimal, float) else lambda value: value


class Rows(Sequence[T]):
    """The rows of a long document, which has one on each line. Each is parsed only when it is asked for."""

    def __init__(self, document: bytes, read: Callable[[dict[str, Any]], T]) -> None:
        self._document = document
        self._read = read
        self._start = document.index(_ROWS_START) + len(_ROWS_START)
        self._end = document.rindex(_ROWS_END)
        self._length = document.count(b"\n", self._start, self._end)

    def rest(self) -> dict[str, Any]:
        """The document without its rows."""
        fields: dict[str, Any] = json.loads(self._document[:self._start] + self._document[self._end:])
        return fields

    def column(self, key: str, opening: bytes = b'"', closing: bytes = b'"') -> list[bytes]:
        """The text of one field in every row. Quotes inside strings are escaped, so only keys can match."""
        pattern = b'"%b": ?%b([^%b]*)' % (key.encode(), re.escape(opening), re.escape(closing))
        return re.compile(pattern).findall(self._document, self._start, self._end)

    def doubles(self, key: str) -> NDArray[np.float64]:
        return np.fromiter(map(float, self.column(key)), np.float64, self._length)

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> T: ...

    @overload
    def __getitem__(self, index: slice) -> list[T]: ...

    def __getitem__(self, index: int | slice) -> T | list[T]:
        if isinstance(index, slice):
            return [self[row] for row in range(self._length)[index]]
        row = range(self._length)[index]
        return self._read(json.loads(self._document[self._breaks[row]:self._breaks[row + 1]].rstrip(b",")))

    def __iter__(self) -> Iterator[T]:
        return map(self.__getitem__, range(self._length))

    def __repr__(self) -> str:
        return f"<{self._length} rows>"

    @functools.cached_property
    def _breaks(self) -> NDArray[np.intp]:
        return self._start + np.flatnonzero(np.frombuffer(self._document, np.uint8)[self._start:self._end + 1] == ord("\n"))
