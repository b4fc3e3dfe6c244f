"""Matrices, occupations and the values of options, as the tool reads them."""

import io
import json
import reprlib
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _numbers


def npy(array: NDArray[Any]) -> bytes:
    file = io.BytesIO()
    np.save(file, array, allow_pickle=False)
    return file.getvalue()


def as_array(data: Any, name: str) -> NDArray[Any] | None:
    """The array that it already is, such as a tensor or a sparse matrix; None for lists and the like."""
    if isinstance(data, np.ma.MaskedArray) and np.any(data.mask):
        raise ValueError(f"{name}: some entries are masked")
    if hasattr(data, "toarray"):
        data = data.toarray()
    return np.asarray(data) if hasattr(data, "__array__") else None


def matrix(data: Any, name: str) -> bytes:
    """An .npy file if the entries are doubles, and else text in which each is exact."""
    array = as_array(data, name)
    if array is not None and (_numbers.holds_doubles(array.dtype) or array.ndim != 2):
        if not _numbers.holds_doubles(array.dtype):
            raise ValueError(f"{name}: the array has {array.ndim} dimensions, but a matrix has 2")
        return npy(array)
    listed = array if array is not None else data.tolist() if hasattr(data, "tolist") else data
    rows = [items(row, f"{name}: each row") for row in items(listed, name)]
    if len({len(row) for row in rows}) > 1:
        raise ValueError(f"{name}: the rows differ in length: {reprlib.repr([len(row) for row in rows])}")
    if not rows or not rows[0]:
        raise ValueError(f"{name}: it is empty")
    if all(_numbers.is_double(entry) for row in rows for entry in row):
        return npy(np.array(rows, dtype=np.complex128 if np.iscomplexobj(rows) else np.float64))
    lines = (json.dumps([scalar(entry, name) for entry in row], ensure_ascii=False) for row in rows)
    return ("[" + ",\n".join(lines) + "]").encode()


def scalar(value: Any, name: str) -> str:
    """An entry or a chance. Strings and SymPy's expressions are formulas, which the tool evaluates."""
    if isinstance(value, str):
        return value
    if (sympy := sys.modules.get("sympy")) is not None and isinstance(value, sympy.Expr):
        return str(value.xreplace({number: sympy.Rational(number) for number in value.atoms(sympy.Float)}))
    if (parts := _numbers.parts(value)) is None:
        raise ValueError(f"{name}: {reprlib.repr(value)} is not a number")
    text = _numbers.exactly(*parts)
    if "n" in text:
        raise ValueError(f"{name}: a number is NaN or infinite")
    return text


def items(values: Any, name: str) -> list[Any]:
    """The members of anything that has them in an order."""
    if not isinstance(values, (str, bytes, Mapping, Set)):
        try:
            members = iter(values)
        except TypeError:
            pass
        else:
            return list(members)
    raise ValueError(f"{name} must be a list, a tuple or an array, not {reprlib.repr(values)}")


def count(value: Any, name: str) -> str:
    """A count, a mode's number, or a cell of a pattern. The tool judges its range."""
    if type(value) is int or isinstance(value, str):
        return str(value)
    parts = _numbers.parts(value)
    text = "" if parts is None else _numbers.exactly(*parts)
    if not text.removeprefix("-").isdigit():
        raise ValueError(f"{name}: {reprlib.repr(value)} is not a whole number")
    return text


def counts(values: Any, name: str) -> str:
    return values if isinstance(values, str) else ",".join([count(value, name) for value in items(values, name)])


def option(name: str, value: Any) -> str:
    if isinstance(value, str):
        return value
    if name in ("transmission", "efficiency", "visibility"):
        return ",".join(scalar(chance, name) for chance in (items(value, name) if _is_several(value) else [value]))
    if name == "herald" and isinstance(value, Mapping):
        return ",".join(f"{count(mode, name)}={count(bosons, name)}" for mode, bosons in value.items())
    if name == "herald":
        raise ValueError(f"herald must map modes to counts, as {{0: 0, 1: 1}} does, not {reprlib.repr(value)}")
    if name == "bins":
        return ";".join(counts(group, "bins: each group") for group in items(value, name))
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if _is_several(value):
        return counts(value, name)

    # A tolerance or a limit is a decimal as it was typed, so that rtol=1e-9 is the same as the default.
    parts = _numbers.parts(value)
    if parts is None:
        raise ValueError(f"{name} cannot be {reprlib.repr(value)}")
    text = _numbers.shortest(*parts)
    if "/" in text and parts[1] is None:
        return _numbers.as_answer(parts[0])
    return "Infinity" if text == "inf" else text.removesuffix(".0")


def _is_several(value: object) -> bool:
    return isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0
