"""What is found out about a function: the laws that it obeys, and the digits that it keeps."""

from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _display
from ._errors import in_python
from ._functions import arguments_of, complex_array
from ._records import load


@dataclass(frozen=True)
class Truth:
    re: Decimal | None
    im: Decimal | None
    probability: Decimal
    radius: Decimal


@dataclass(frozen=True, repr=False, eq=False)
class Counterexample:
    """The smallest case found that the function gets wrong. `function(*case.arguments)` asks it again."""

    matrix: NDArray[np.complex128]
    """As the function got it."""

    input: tuple[int, ...]
    output: tuple[int, ...] | None
    event: str | None
    network: str
    """The matrix as a name or in closed form, with rows as inputs."""

    finding: str
    certified: Truth | None
    repeat: str
    arguments: tuple[Any, ...]

    @classmethod
    def from_json(cls, case: dict[str, Any]) -> "Counterexample":
        matrix, finding = complex_array(case["matrix"]), in_python(case["finding"])
        return load(cls, case, matrix=matrix, arguments=arguments_of(case), finding=finding)

    def __repr__(self) -> str:
        def source(value: Any) -> str:
            if isinstance(value, dict):
                return "{" + ", ".join(f"{name!r}: {source(item)}" for name, item in value.items()) + "}"
            return f"numpy.array({value.tolist()})" if isinstance(value, np.ndarray) else repr(value)

        names = ["matrix", "n", "m"] if self.event is None else ["matrix", "n", "event", "options"]
        lines = [f"{name} = {source(value)}" for name, value in zip(names, self.arguments)]
        return "\n  ".join([self.finding, *lines, f"repeat: {self.repeat}"])


@dataclass(frozen=True)
class Law:
    name: str
    statement: str
    verdict: str
    """`pass`, `fail`, `undecided` or `unsupported`."""

    cases: int
    skipped: int
    unsupported: int
    reasons: tuple[str, ...]
    counterexample: Counterexample | None


@dataclass(frozen=True)
class Reach:
    """How far the climb in N got."""

    right_up_to: int | None
    wrong_at: int | None
    """The least N with a wrong answer, if one was seen."""

    stopped_by: str
    reason: str | None
    all_kinds_up_to: int | None
    counterexample: Counterexample | None


@dataclass(frozen=True, repr=False)
class Check:
    """How a function fared. It is true if the laws hold, whatever the climb found; `passed` and `failed` count laws."""

    verdict: str
    """`pass`, `fail` or `undecided`."""

    passed: int
    failed: int
    undecided: int
    unsupported: int
    holds_up_to: int
    seed: int
    summary: str
    hints: tuple[str, ...]
    laws: tuple[Law, ...]
    reach: Reach | None
    notes: tuple[str, ...]

    @property
    def counterexample(self) -> Counterexample | None:
        """The smallest case that breaks a law, or else the climb's."""
        cases = [law.counterexample for law in self.laws if law.counterexample is not None]
        least = min(cases, key=lambda case: (sum(case.input), len(case.input)), default=None)
        return least or (self.reach.counterexample if self.reach else None)

    def __bool__(self) -> bool:
        return self.verdict == "pass"

    def __repr__(self) -> str:
        lines = [self.summary]
        for verdict, label in (("fail", "Failed"), ("undecided", "Undecided"), ("unsupported", "Unsupported")):
            if names := [law.name for law in self.laws if law.verdict == verdict]:
                lines.append(f"{label}: {', '.join(names)}.")
        if skipped := sum(law.unsupported for law in self.laws):
            commonest = max(self.laws, key=lambda law: law.unsupported).reasons[0]
            lines.append(f"Cases skipped as unsupported: {skipped}, such as: {commonest}")
        if (case := self.counterexample) is not None:
            lines.append(f"The smallest {'failure' if self.failed else 'wrong answer of the climb'}: {case!r}")
        return _display.with_notes("\n".join([*lines, *self.hints]), self.notes)

    def _repr_html_(self) -> str:
        rows = [[law.name, law.verdict, str(law.cases), str(law.skipped), law.statement] for law in self.laws]
        return _display.html(repr(self), [["law", "verdict", "cases", "skipped", "statement"], *rows])


@dataclass(frozen=True)
class _Milestones:
    """Each is the first N at which that happened, or None if it never did."""

    loses_half_at: int | None
    loses_all_at: int | None
    slow_at: int | None
    crashed_at: int | None
    unsupported_at: int | None
    answered_up_to: int | None
    """The last N with a number."""


@dataclass(frozen=True)
class Series(_Milestones):
    network: str
    region: str
    stopped_by: str
    faults: int


@dataclass(frozen=True, repr=False)
class AccuracyReport(_Milestones):
    """The summary of a report. The report itself is index.html in `folder`."""

    verdict: str
    series: tuple[Series, ...]
    files: tuple[str, ...]
    notes: tuple[str, ...]
    folder: Path = field(compare=False)

    def __repr__(self) -> str:
        return _display.with_notes(f"{self.verdict}\nReport: {self.folder / 'index.html'}", self.notes)

    def _repr_html_(self) -> str:
        rows = [
            [one.network, one.region, str(one.loses_half_at or ""), str(one.loses_all_at or ""), one.stopped_by]
            for one in self.series
        ]
        return _display.html(repr(self), [["network", "region", "loses half at", "loses all at", "stopped by"], *rows])
