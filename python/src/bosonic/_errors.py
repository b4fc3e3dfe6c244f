"""What can go wrong, and the tool's messages in Python's terms."""

import os
import re
import sys
import warnings
from typing import Any

_CHOICES = "rows|columns|amplitude|probability|classical|modes|real|interleaved|blocks|exact|ball|auto|click|ascending|descending"
_OPTION = re.compile(rf"(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?: ({_CHOICES}|\d[\d.e-]*\d|\d)\b)?")
_COMMAND = re.compile(r"'bosonic (amplitude|probability|permanent|estimate|distribution|certify|samples)'")
_ARGUMENTS = {"in": "n", "out": "the output", "output": "the folder"}
_PHRASES = {
    "--all lists every row": ".rows has them all",
    "--shard or --slurm": "the bosonic command",
    "with this command line": "with this call",
}


class NoAnswerError(RuntimeError):
    """The work is over a limit, or the method does not apply. The message says what would help."""

    partial: Any = None
    """The rows that were finished, as a Distribution, if one ran out of time."""


class BosonicWarning(UserWarning):
    """A result may not be what was meant, such as that for a matrix which is not unitary."""


class UnknownOptionError(ValueError, TypeError):
    """Bad input, and also what Python raises for a keyword that a function does not take."""


def in_python(message: str) -> str:
    """Writes options as keyword arguments, and commands as functions."""

    def keyword(option: re.Match[str]) -> str:
        name = _ARGUMENTS.get(option[1], option[1].replace("-", "_"))
        if option[2] is not None:
            return f"{name}={option[2]!r}" if option[2].isalpha() else f"{name}={option[2]}"
        return f"{name}=" if option.string[:option.start()].endswith("(") and option[1] not in _ARGUMENTS else name

    for phrase, replacement in _PHRASES.items():
        message = message.replace(phrase, replacement)
    return _COMMAND.sub(r"bosonic.\1", _OPTION.sub(keyword, message))


def warn(message: str) -> None:
    """Warns at the line that called this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, BosonicWarning, stacklevel=level)
