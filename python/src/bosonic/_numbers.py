"""Writes any kind of number for the tool, with nothing rounded. A float means its exact binary value."""

import decimal
import math
import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ._values import Amplitude, Permanent, Probability

Real = int | float | Fraction | Decimal

# The tool takes an answer of up to 17 digits for a double, and a longer one as it stands.
_DIGITS_BEYOND_DOUBLE = 18

# For an answer or a claim that no decimal spells, such as a third or a root.
_DIGITS_OF_ENDLESS = 60

# Beyond this power of two, a fraction would be too long to write.
_LARGEST_BINARY_EXPONENT = 300_000

_LARGEST_WHOLE_DOUBLE = 2**53


def is_double(value: object) -> bool:
    """Whether its type, or for a whole number its size, makes it a double or a pair of them."""
    if isinstance(value, (int, np.integer, np.bool_)):
        return abs(int(value)) <= _LARGEST_WHOLE_DOUBLE
    return isinstance(value, (float, complex, np.float16, np.float32, np.complex64))


def holds_doubles(dtype: np.dtype[Any]) -> bool:
    """Whether the tool reads arrays of this type."""
    return dtype.kind in "biu" or (dtype.kind == "f" and dtype.itemsize <= 8) or (dtype.kind == "c" and dtype.itemsize <= 16)


def parts(value: Any) -> tuple[Real, Real | None] | None:
    """The real part and, if the type has one, the imaginary part. None for what is no number."""
    if (real := _real(value)) is not None:
        return real, None
    if isinstance(value, (Amplitude, Permanent)):
        return value.re, value.im
    if isinstance(value, Probability):
        return value.probability, None
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return _pair(value.real, value.imag)
    if hasattr(value, "as_real_imag"):
        return _of_expression(value)
    if hasattr(value, "shape") and hasattr(value, "item"):
        # An array or a tensor of one entry.
        item = value.item() if math.prod(value.shape) == 1 else None
        return None if item is None or hasattr(item, "item") and _real(item) is None else parts(item)
    if hasattr(value, "__complex__"):
        return parts(complex(value))
    return parts(float(value)) if hasattr(value, "__float__") else None


def exactly(real: Real, imaginary: Real | None) -> str:
    """As a decimal, a fraction, or a sum of two."""
    if imaginary is None:
        return _exactly(real)
    first, second = _exactly(real), _exactly(imaginary)
    if not (_is_finite(real) and _is_finite(imaginary)):
        return "nan+nani"
    return f"{first}{'' if second.startswith('-') else '+'}{second}{'*i' if '/' in first + second else 'i'}"


def shortest(real: Real, imaginary: Real | None) -> str:
    """The same with each double as Python prints it, for a reader that is told so."""
    first = repr(real) if isinstance(real, float) else _exactly(real)
    if imaginary is None:
        return first
    second = repr(imaginary) if isinstance(imaginary, float) else _exactly(imaginary)
    return f"{first}{'' if second.startswith('-') else '+'}{second}{'*i' if '/' in first + second else 'i'}"


def as_answer(value: Real) -> str:
    """As the protocol of `check` reads it."""
    if isinstance(value, float) or is_double(value) or not value or not _is_finite(value):
        return repr(math.nan if isinstance(value, Decimal) and value.is_nan() else float(value))
    if isinstance(value, Fraction):
        digits = max(_DIGITS_OF_ENDLESS, value.numerator.bit_length() // 3 + 3)
        context = decimal.Context(digits, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[])
        value = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    exact = Decimal(value)
    return f"{exact:.{max(len(exact.as_tuple().digits), _DIGITS_BEYOND_DOUBLE) - 1}e}"


def _is_finite(value: Real) -> bool:
    return math.isfinite(value) if isinstance(value, float) else not isinstance(value, Decimal) or value.is_finite()


def _exactly(value: Real) -> str:
    if not _is_finite(value):
        return as_answer(value)
    if isinstance(value, Decimal):
        return str(value).lower()

    # Python limits the length of str(int), but not that of a Decimal.
    numerator, denominator = value.as_integer_ratio()
    return f"{Decimal(numerator)}" if denominator == 1 else f"{Decimal(numerator)}/{Decimal(denominator)}"


def _real(value: Any) -> Real | None:
    if isinstance(value, (float, np.float32, np.float16)):
        return float(value)
    if isinstance(value, (numbers.Integral, np.bool_)):
        return int(value)
    if isinstance(value, Decimal):
        return value
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if hasattr(value, "_mpf_"):
        return _of_mpmath(value)
    if hasattr(value, "as_integer_ratio"):
        try:
            return Fraction(*map(int, value.as_integer_ratio()))
        except (OverflowError, ValueError):
            return float(value)
    return None


def _pair(real: Any, imaginary: Any) -> tuple[Real, Real] | None:
    first, second = _real(real), _real(imaginary)
    return None if first is None or second is None else (first, second)


def _of_mpmath(value: Any) -> Real:
    is_negative, mantissa, exponent, _ = value._mpf_
    if not mantissa:
        return float(value)
    if abs(exponent) > _LARGEST_BINARY_EXPONENT:
        return Decimal(str(value))
    return Fraction(-int(mantissa) if is_negative else int(mantissa)) * Fraction(2) ** int(exponent)


def _of_expression(value: Any) -> tuple[Real, Real | None] | None:
    """A number of SymPy's."""
    if not value.is_number:
        return None
    if not value.is_finite:
        return math.nan, None
    real, imaginary = (part if part.is_Number else part.evalf(_DIGITS_OF_ENDLESS) for part in value.as_real_imag())
    both = _pair(real, imaginary)
    return both if both is None or both[1] else (both[0], None)
