"""Verdicts on claims and on samples."""

from dataclasses import dataclass, field
from decimal import Decimal

from . import _display
from ._records import Rows
from ._values import Reason


@dataclass(frozen=True)
class CertifiedClaim:
    """A claim, its proved verdict, and the truth."""

    verdict: str
    """`pass`, `fail` or `undecided`."""

    correct_digits: int
    input: tuple[int, ...]
    output: tuple[int, ...] | str
    claimed: str
    re: Decimal | None
    im: Decimal | None
    radius: Decimal
    probability: Decimal
    is_zero: bool | None
    unsettled: Reason | None
    undecided: Reason | None
    line: int
    name: str


@dataclass(frozen=True, repr=False, eq=False)
class Certification:
    """The verdicts on some claims. It is true if every one passes; `passed` and `failed` are counts."""

    passed: int
    failed: int
    undecided: int
    diagnoses: list[str]
    """Mistakes of convention that would explain the failures, such as `transposed`. They are not proved."""

    fitted: dict[str, float]
    notes: tuple[str, ...]
    rows: Rows[CertifiedClaim]
    """In the order of the claims."""

    _description: str

    @property
    def failures(self) -> list[CertifiedClaim]:
        return [self.rows[place] for place, verdict in enumerate(self.rows.column("verdict")) if verdict == b"fail"]

    @property
    def summary(self) -> str:
        return self._description.partition("\n")[0]

    def __bool__(self) -> bool:
        return self.failed == 0 and self.undecided == 0

    def __repr__(self) -> str:
        return _display.with_notes(self._description, self.notes)

    def _repr_html_(self) -> str:
        return _display.html(repr(self))


@dataclass(frozen=True)
class Rival:
    name: str
    log10_ratio: float | None
    standing: str


@dataclass(frozen=True)
class Visibility:
    """The best fit and its 95% interval, which are estimates."""

    estimate: float
    low: float
    high: float


@dataclass(frozen=True)
class OutputDeviation:
    output: tuple[int, ...]
    observed: int
    expected: float | None
    sigmas: float | None


@dataclass(frozen=True)
class ModeDeviation:
    name: str
    count: int
    observed: int
    expected: float | None
    sigmas: float | None


@dataclass(frozen=True, repr=False)
class SampleAssessment:
    """The verdict on some samples. It is true unless they are rejected."""

    verdict: str
    """`consistent` or `rejected`."""

    p_value: Decimal
    """A proved upper bound, which may be far below the least float."""

    level: float
    samples: int
    impossible: tuple[tuple[int, ...], ...]
    diagnoses: list[str]
    rivals: tuple[Rival, ...]
    visibility: Visibility | None
    outputs: tuple[OutputDeviation, ...]
    modes: tuple[ModeDeviation, ...]
    summary: str
    notes: tuple[str, ...]
    _description: str = field(compare=False)

    def __bool__(self) -> bool:
        return self.verdict == "consistent"

    def __repr__(self) -> str:
        return _display.with_notes(self._description, self.notes)

    def _repr_html_(self) -> str:
        return _display.html(repr(self))
