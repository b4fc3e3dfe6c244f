"""True values, and the estimate."""

import os
from collections.abc import Callable, Iterable
from typing import Any, Literal, SupportsIndex, TypeVar, Union, cast

from numpy.typing import ArrayLike

from ._commands import Command, Outcome
from ._distributions import Distribution
from ._errors import NoAnswerError
from ._records import load
from ._values import Amplitude, Estimate, Permanent, Plan, Probability

T = TypeVar("T")

Matrix = Union[str, "os.PathLike[str]", ArrayLike, Iterable[object]]
State = str | Iterable[SupportsIndex]
Event = str | Iterable[SupportsIndex | str]
Inputs = Literal["rows", "columns"]


def amplitude(network: Matrix, n: State, m: State, *, inputs: Inputs | None = None, **options: Any) -> Amplitude:
    """The true amplitude from the occupations n to m.

    Options: digits=20, method, arithmetic, herald, particles, work, max_time=600, threads, explain. With
    particles="classical" the result is a Probability.
    """
    command = Command("amplitude").network(network, inputs, options).state("in", "n", n).state("out", "m", m)
    return result(command, {"inputs": inputs, **options}, _amplitude)


def probability(network: Matrix, n: State, event: Event, *, inputs: Inputs | None = None, **options: Any) -> Probability:
    """The true probability of an output, or of an event such as "1,*,1+", "[0,1] == 1" or "collision-free".

    Options: those of `amplitude`, and of an experiment: transmission, efficiency, visibility, overlap, detectors, modes,
    bins, herald, given. A float means its exact binary value; for nine tenths, write "0.9".
    """
    command = Command("probability").network(network, inputs, options).state("in", "n", n).state("out", "event", event)
    return result(command, {"inputs": inputs, **options}, lambda out: load(Probability, out.json(), notes=out.notes))


def permanent(matrix: Matrix, **options: Any) -> Permanent:
    """The true permanent of any matrix.

    Options: rows and columns, which say how often each is taken; digits=20, method, arithmetic, work, max_time=600, threads,
    explain.
    """
    command = Command("permanent").matrix("matrix", matrix, options)
    return result(command, options, lambda out: load(Permanent, out.json(), notes=out.notes))


def distribution(network: Matrix, n: State, *, inputs: Inputs | None = None, **options: Any) -> Distribution:
    """The true amplitude or probability of every output.

    Options: digits=20, lost, particles, max_time=600, threads, explain, and those of an experiment as in `probability`.
    """
    command = Command("distribution").network(network, inputs, options).state("in", "n", n)
    return result(command, {"inputs": inputs, **options}, _distribution)


def estimate(network: Matrix, n: State, m: State, *, inputs: Inputs | None = None, **options: Any) -> Estimate:
    """The saddle-point estimate of an amplitude, for any number of bosons. It is not proved.

    Options: order=0, uniform, seed=1, particles, max_time=600, threads.
    """
    command = Command("estimate").network(network, inputs, options).state("in", "n", n).state("out", "m", m)
    outcome = command.run({"inputs": inputs, **options})
    return load(Estimate, outcome.json(), notes=outcome.notes, _description=outcome.description)


def result(command: Command, options: dict[str, Any], read: Callable[[Outcome], T]) -> T:
    """What a command that has a plan gives. The signatures leave out that with `explain` it is a Plan."""
    options["explain"] = True if options.get("explain") else None
    outcome = command.run(options)
    return cast(T, load(Plan, outcome.json())) if options["explain"] else read(outcome)


def _amplitude(outcome: Outcome) -> Amplitude:
    value = outcome.json()
    if "re" in value:
        return load(Amplitude, value, notes=outcome.notes)

    # The tool prints a centre of 0 exactly when the enclosure holds zero.
    value.setdefault("isZero", False if value["probability"] != "0" else True if value["radius"] == "0" else None)
    return cast(Amplitude, load(Probability, value, notes=outcome.notes))


def _distribution(outcome: Outcome) -> Distribution:
    rows = Distribution(outcome.output, outcome.notes)
    if outcome.shortfall is not None:
        error = NoAnswerError(outcome.shortfall)
        error.partial = rows
        raise error
    return rows
