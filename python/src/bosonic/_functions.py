"""Puts the tool's questions to a Python function, and turns whatever it does into a reply."""

import inspect
import json
import os
import reprlib
import traceback
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _numbers
from ._alarm import Alarm


def complex_array(pairs: Any) -> NDArray[np.complex128]:
    return np.array(pairs, dtype=np.float64).view(np.complex128)[..., 0].copy()


def arguments_of(question: dict[str, Any]) -> tuple[Any, ...]:
    """What the function is called with."""
    matrix = complex_array(question["matrix"])
    if "event" not in question:
        return matrix, question["in"], question["out"]
    options = {name: question[name] for name in ("transmission", "efficiency", "visibility") if name in question}
    if "overlap" in question:
        options["overlap"] = complex_array(question["overlap"])
    return matrix, question["in"], question["event"].split(","), options


class FunctionUnderTest:
    def __init__(self, function: Callable[..., object], returns: str | None, has_events: bool) -> None:
        if not callable(function):
            raise ValueError(f"the function under test must be callable, not {reprlib.repr(function)}")
        if returns not in (None, "amplitude", "probability"):
            raise ValueError(f"returns must be 'amplitude' or 'probability', not {returns!r}")
        if has_events and returns == "amplitude":
            raise ValueError("an event has only a probability, so events=True contradicts returns='amplitude'")
        _require_parameters(function, ["matrix", "n", "event", "options"] if has_events else ["matrix", "n", "m"])
        name = getattr(function, "__name__", None)
        self.name = name if isinstance(name, str) and name.isidentifier() else "function"
        self.alarm = Alarm()
        self._function = function
        self._gives_probabilities = has_events or returns == "probability"

    def answer(self, question: bytes) -> bytes:
        """Ctrl-C, and a test framework's own signals such as a skip, pass through to the caller."""
        arguments = arguments_of(json.loads(question))
        reply = self.alarm.call(lambda: self._reply(arguments)) or "error the function was interrupted"
        return reply.encode(errors="replace")

    def _reply(self, arguments: tuple[Any, ...]) -> str:
        try:
            return self._spell(self._function(*arguments))
        except NotImplementedError as reason:
            return json.dumps({"skip": _message(reason) or "not implemented"}, ensure_ascii=False)
        except MemoryError:
            return "memory the function ran out of memory"
        except (Exception, SystemExit) as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            return f"error the function raised {_summary(error)} ({os.path.basename(place.filename)}, line {place.lineno})"

    def _spell(self, value: object) -> str:
        parts = _numbers.parts(value)
        if parts is None:
            return f"error the function returned {reprlib.repr(value)}, which is not a number"
        real, imaginary = parts
        if not self._gives_probabilities:
            return json.dumps({"re": _numbers.as_answer(real), "im": _numbers.as_answer(imaginary or 0)})
        if imaginary:
            return f"error the function returned {value}, but a probability is real"
        return json.dumps({"probability": _numbers.as_answer(real)})


def _summary(error: BaseException) -> str:
    return f"{type(error).__name__}: {_message(error)}".removesuffix(": ")


def _message(error: BaseException) -> str:
    try:
        return " ".join(str(error).split())[:300]
    except Exception:
        return ""


def _require_parameters(function: Callable[..., object], names: list[str]) -> None:
    """A function that cannot even be called would otherwise fail every law."""
    try:
        signature = inspect.signature(function, follow_wrapped=False)
    except (TypeError, ValueError):
        # Compiled functions need not have a signature.
        return
    try:
        signature.bind(*names)
    except TypeError:
        raise ValueError(f"the function under test must take ({', '.join(names)}), but it takes {signature}") from None
