"""Claims and samples as the files that a user would have saved. What their labels mean is for the tool to say."""

import csv
import io
import json
import re
import sys
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _matrices, _numbers

_DECIMAL_IN_TEXT = re.compile(r"\d\.|\.\d|\d[eE/][-+]?\d")


class _NotAllDoubles(Exception):
    pass


def table(data: Any, name: str, as_printed: bool) -> tuple[bytes, bool]:
    """The file, and whether each decimal in it stands for a double. As printed, a float is the decimal that Python shows."""
    if hasattr(data, "read"):
        contents = data.read()
        return contents.encode() if isinstance(contents, str) else bytes(contents), False
    if _is_pandas(data, "Series") or _is_pandas(data, "DataFrame"):
        data = _without_idle_labels(data, name)
    if not _is_pandas(data, "DataFrame"):
        array = _matrices.as_array(data, name)
        if array is not None and _numbers.holds_doubles(array.dtype) and not as_printed:
            return _matrices.npy(array), False
        data = data if isinstance(data, Mapping) else _matrices.items(data if array is None else array, name)
        if len(data) == 0:
            raise ValueError(f"there are no {name}")
        if not as_printed and (packed := _packed(data)) is not None:
            return packed, False
    try:
        return _Writer(name, "printed" if as_printed else "doubles").file(data), not as_printed
    except _NotAllDoubles:
        return _Writer(name, "exact").file(data), False


def _is_pandas(data: object, kind: str) -> bool:
    return "pandas" in sys.modules and isinstance(data, getattr(sys.modules["pandas"], kind))


def _only_numbers_rows(index: Any) -> bool:
    return bool(index.nlevels == 1 and index.name is None and index.dtype.kind in "iu")


def _only_numbers_columns(frame: Any) -> bool:
    numbers = [str(place) for place in range(len(frame.columns) + 1)]
    return [str(label) for label in frame.columns] in (numbers[:-1], numbers[1:])


def _without_idle_labels(data: Any, name: str) -> Any:
    """Labels that only count rows or columns must not reach the tool, where they could pass for data."""
    frame = data if data.ndim == 2 else data.to_frame(data.name if isinstance(data.name, str) else "value")
    if not _only_numbers_rows(frame.index):
        is_map = data.ndim == 1 and not isinstance(data.name, str) and not any(data.index.names)
        return list(zip(data.index, data.tolist())) if is_map else frame
    is_numeric = all(dtype.kind in "biufc" for dtype in frame.dtypes)
    if is_numeric and len(frame.columns) == 1 and frame.index.tolist() != list(range(len(frame))):
        raise ValueError(f"{name}: it is unclear whether the index holds the outputs; pass to_dict() if so, and else to_numpy()")
    if data.ndim == 1 and not isinstance(data.name, str):
        return data.tolist()
    return frame.to_numpy() if is_numeric and _only_numbers_columns(frame) else frame


def _packed(data: Mapping[Any, Any] | list[Any]) -> bytes | None:
    """The commonest forms as arrays, which are quick at any size: lists of doubles or of states, and states with doubles."""
    if not isinstance(data, Mapping):
        array = _of_doubles(data) if _numbers.is_double(data[0]) else _of_states(data)
        return None if array is None else _matrices.npy(array)
    states = _of_states(list(data))
    values = None if states is None else _of_doubles(list(data.values()))

    # Whole numbers are mostly counts, which are few, and whose meaning the tool settles from text.
    if states is None or values is None or values.dtype.kind not in "fc":
        return None
    file = io.BytesIO()
    np.savez(file, output=states, value=values)
    return file.getvalue()


def _of_doubles(values: list[Any]) -> NDArray[Any] | None:
    return np.array(values) if all(map(_numbers.is_double, values)) else None


def _of_states(states: list[Any]) -> NDArray[Any] | None:
    if not all(isinstance(state, (tuple, list, np.ndarray)) for state in states) or len(set(map(len, states))) > 1:
        return None
    if not all(isinstance(count, (int, np.integer)) for count in states[0]):
        return None
    try:
        array = np.array(states)
    except ValueError:
        return None
    return array if array.dtype.kind in "iu" and array.ndim == 2 and array.size > 0 else None


class _Writer:
    """Writes a frame as CSV, and anything else as Python would print it, with entry k on line k."""

    def __init__(self, name: str, floats: str) -> None:
        self._name = name
        self._floats = floats

    def file(self, data: Any) -> bytes:
        return (self._csv(data) if _is_pandas(data, "DataFrame") else self._literal(data, ",\n")).encode(errors="replace")

    def _csv(self, frame: Any) -> str:
        columns = [(label, frame.iloc[:, place].tolist()) for place, label in enumerate(frame.columns)]
        index = frame.index
        if index.nlevels > 1 and all(name is not None for name in index.names):
            columns[:0] = [(name, index.get_level_values(level).tolist()) for level, name in enumerate(index.names)]
        elif not _only_numbers_rows(index):
            columns.insert(0, (index.name, index.tolist()))
        text = io.StringIO()
        if any(index.names) or not _only_numbers_columns(frame):
            labels = (label if isinstance(label, str) else self._cell(label) for label, _ in columns)
            csv.writer(text, lineterminator="\n").writerow(labels)
        rows = zip(*(map(self._cell, cells) for _, cells in columns))

        # A quoted cell is never taken for a comment.
        csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL).writerows(rows)
        return text.getvalue()

    def _cell(self, value: Any) -> str:
        if value is None or value is getattr(sys.modules.get("pandas"), "NA"):
            return ""
        text = self._atom(value)
        return self._literal(value) if text is None else text

    def _literal(self, value: Any, separator: str = ",") -> str:
        if isinstance(value, Mapping):
            entries = (f"{self._literal(key)}:{self._literal(item, separator)}" for key, item in value.items())
            return f"{{{separator.join(entries)}}}"
        if value is None:
            return "None"
        if (text := self._atom(value)) is not None:
            is_bare = not isinstance(value, str) and _numbers.is_double(value) and "/" not in text and "i" not in text
            return text if is_bare else json.dumps(text, ensure_ascii=False)
        members = [self._literal(item) for item in _matrices.items(value, f"{self._name}: each entry")]
        return f"({','.join(members)})" if isinstance(value, tuple) and len(members) > 1 else f"[{separator.join(members)}]"

    def _atom(self, value: Any) -> str | None:
        """None for what has members."""
        if type(value) is int:
            return str(value)
        if isinstance(value, str):
            if self._floats == "doubles" and _DECIMAL_IN_TEXT.search(value):
                raise _NotAllDoubles
            return value
        if isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0:
            return None
        parts = _numbers.parts(value)
        if parts is None:
            # A library's own state has its counts as items, or prints as a ket.
            if hasattr(value, "__getitem__"):
                return None
            if str(value).startswith("<"):
                raise ValueError(f"{self._name}: {value} is neither a number nor a state")
            return self._atom(str(value))
        if self._floats == "doubles" and not all(part is None or _numbers.is_double(part) for part in parts):
            raise _NotAllDoubles
        if self._floats == "printed" and isinstance(value, (np.float16, np.float32, np.complex64)):
            return str(value)
        return _numbers.exactly(*parts) if self._floats == "exact" else _numbers.shortest(*parts)
