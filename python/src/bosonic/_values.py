"""Single results. Their Decimals have every digit, even at 1e-47344349, where a float is 0."""

from dataclasses import dataclass, field
from decimal import Decimal

from . import _display


@dataclass(frozen=True)
class Reason:
    """Why work stopped short."""

    obstacle: str
    cause: str
    remedy: str


@dataclass(frozen=True, repr=False)
class _Certified:
    radius: Decimal
    """The true value is proved to be this near, or nearer."""

    is_zero: bool | None
    """Proved either way; or None, and then `unsettled` says why."""

    exact: str | None
    """The closed form, if one came cheaply or `arithmetic="exact"` asked for it."""

    method: str | None
    unsettled: Reason | None
    cut_short: Reason | None
    notes: tuple[str, ...]

    def _show(self, centre: str) -> str:
        if self.is_zero:
            return "0 (exactly zero, proved)"
        if not self.radius:
            return f"{centre} (exact)"
        return f"{centre} ± {_display.number(self.radius)} (enclosed{', unsettled' if self.is_zero is None else ''})"

    def __repr__(self) -> str:
        closed_form = f" = {self.exact}" if self.exact and self.radius and len(self.exact) <= 200 else ""
        return f"<{type(self).__name__} {self}{closed_form}>"


@dataclass(frozen=True, repr=False)
class _CertifiedComplex(_Certified):
    re: Decimal
    im: Decimal

    def __complex__(self) -> complex:
        return complex(float(self.re), float(self.im))

    def __float__(self) -> float:
        if self.im:
            raise TypeError(f"{self!r} is not real; use complex()")
        return float(self.re)

    def __abs__(self) -> float:
        return abs(complex(self))

    def __str__(self) -> str:
        return self._show(_display.number(self.re, self.im))


@dataclass(frozen=True, repr=False)
class Permanent(_CertifiedComplex):
    """A permanent, which is within `radius` of `re` + i `im`. `complex()` rounds it to doubles."""


@dataclass(frozen=True, repr=False)
class Amplitude(_CertifiedComplex):
    """An amplitude, which is within `radius` of `re` + i `im`. `complex()` rounds it to doubles."""

    probability: Decimal
    probability_radius: Decimal | None
    """None in a distribution."""


@dataclass(frozen=True, repr=False)
class Probability(_Certified):
    """A probability, which is within `radius` of `probability`. `float()` rounds it to a double."""

    probability: Decimal
    given_probability: Decimal | None
    """That of the condition, with `given=`."""

    given_radius: Decimal | None

    def __float__(self) -> float:
        return float(self.probability)

    def __str__(self) -> str:
        return self._show(_display.number(self.probability))


@dataclass(frozen=True)
class Saddle:
    contributes: bool
    proved: bool
    grounds: str
    on_torus: bool
    multiplicity: int
    residual: float | None
    x: tuple[complex, ...]
    y: tuple[complex, ...]


@dataclass(frozen=True)
class HomotopyPath:
    outcome: str
    residual: float | None
    condition: float | None


@dataclass(frozen=True, repr=False)
class Estimate:
    """The saddle-point estimate. Nothing in it is proved: see `reliable` and `error_estimate`."""

    re: Decimal
    im: Decimal
    probability: Decimal | None
    """Only for classical particles."""

    envelope: Decimal
    error_estimate: Decimal
    rounding_estimate: Decimal
    reliable: bool
    doubts: tuple[str, ...]
    regime: str
    order: int
    uniform: bool
    seed: int
    saddles: tuple[Saddle, ...]
    paths: tuple[HomotopyPath, ...]
    notes: tuple[str, ...]
    _description: str = field(compare=False)

    def __complex__(self) -> complex:
        return complex(float(self.re), float(self.im))

    def __abs__(self) -> float:
        return abs(complex(self))

    def __repr__(self) -> str:
        return self._description


@dataclass(frozen=True)
class Step:
    method: str
    arithmetic: str
    route: str
    tasks: int
    predicted_seconds: float | None


@dataclass(frozen=True)
class Plan:
    """What `explain=True` returns in place of a result. A prediction that is not finite is None."""

    predicted_seconds: float | None
    predicted_bytes: float | None
    steps: tuple[Step, ...]
