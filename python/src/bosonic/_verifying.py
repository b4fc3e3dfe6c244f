"""Verdicts on other programs' results, and on functions."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal

from ._checks import AccuracyReport, Check
from ._commands import Command, Outcome
from ._computing import Inputs, Matrix, State, result
from ._errors import in_python, warn
from ._functions import FunctionUnderTest
from ._records import Rows, load
from ._verdicts import Certification, CertifiedClaim, SampleAssessment

Returns = Literal["amplitude", "probability"]


def certify(
    claims: object, network: Matrix, n: State | None = None, *, inputs: Inputs | None = None, **options: Any
) -> Certification:
    """Proves each claimed amplitude or probability right or wrong.

    The claims are a dict from outputs, events or (input, output) pairs to values; a vector or a tensor; a list of pairs or
    records; a DataFrame or Series; or a file. n is the input of those that have none.

    Options: rtol=1e-9, atol=1e-12, values, basis, post_selected, as_printed, lost, particles, junit, html, certificate,
    max_time=600, threads, explain, and those of an experiment as in `probability`.
    """
    command = Command("certify").table("claims", claims, bool(options.get("as_printed"))).network(network, inputs, options)
    return result(command if n is None else command.state("in", "n", n), {"inputs": inputs, **options}, _certification)


def samples(data: object, network: Matrix, n: State, *, inputs: Inputs | None = None, **options: Any) -> SampleAssessment:
    """Tests whether independent samples come from an experiment, with a proved p-value.

    The data are a list or an array of outputs, a dict of counts, a DataFrame, or a file.

    Options: level=0.001, outputs, first_mode, lost, particles, html, max_time=600, threads, explain, and those of an
    experiment as in `probability`.
    """
    command = Command("samples").table("samples", data).network(network, inputs, options).state("in", "n", n)
    return result(command, {"inputs": inputs, **options}, _assessment)


def check(
    function: Callable[..., object], *, inputs: Inputs | None = None, returns: Returns | None = None, **options: Any
) -> Check:
    """Tries function(matrix, n, m) against the laws, shrinks what fails, and then climbs in N until it is wrong or slow.

    The matrix is a complex array, and n and m are lists. The function returns an amplitude, or with returns="probability" a
    probability. It skips a case by raising NotImplementedError; any other exception fails the case. With events=True it is
    function(matrix, n, event, options), and returns the probability of a pattern such as ["1", "*", "2+"].

    Options: cases=100, seed=1, law, max_n=14, min_modes, max_modes, reach=200, rtol=1e-9, atol=1e-8, timeout=10,
    start_timeout=120, events, junit, max_time=600.
    """
    subject = FunctionUnderTest(function, returns, bool(options.get("events")))
    outcome = Command("check").function(subject, inputs).run({"inputs": inputs, **options}, returns=returns)
    found = outcome.json()
    return load(
        Check,
        found,
        verdict="fail" if found["failed"] else "undecided" if outcome.shortfall else "pass",
        hints=tuple(map(in_python, found["hints"])),
        notes=outcome.notes + ((outcome.shortfall,) if outcome.shortfall else ()),
    )


def report_accuracy(
    function: Callable[..., object],
    folder: str | os.PathLike[str],
    *,
    inputs: Inputs | None = None,
    returns: Returns | None = None,
    **options: Any,
) -> AccuracyReport:
    """Measures the correct digits of a function as N grows, and writes the report into a folder.

    The function is as in `check`. Options: max_n=128, min_modes, max_modes, timeout=10, start_timeout=120, events,
    max_time=600.
    """
    subject = FunctionUnderTest(function, returns, bool(options.get("events")))
    command = Command("report", "accuracy").function(subject, inputs).folder(folder)
    outcome = command.run({"inputs": inputs, **options}, returns=returns)
    if outcome.shortfall is not None:
        warn(f"the report is incomplete: {outcome.shortfall}")
    return load(AccuracyReport, outcome.json(), notes=outcome.notes, folder=Path(folder))


def _certification(outcome: Outcome) -> Certification:
    rows = Rows(outcome.output, _claim)
    return load(Certification, rows.rest(), rows=rows, notes=outcome.notes, _description=outcome.description)


def _claim(row: dict[str, Any]) -> CertifiedClaim:
    return load(CertifiedClaim, row)


def _assessment(outcome: Outcome) -> SampleAssessment:
    return load(SampleAssessment, outcome.json(), notes=outcome.notes, _description=outcome.description)
