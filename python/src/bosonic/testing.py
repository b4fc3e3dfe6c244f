"""One-line assertions for any test framework. Each returns its result if it holds, and else raises AssertionError."""

from collections.abc import Callable
from typing import Any

from ._checks import Check
from ._computing import Inputs, Matrix, State
from ._verdicts import Certification, SampleAssessment
from ._verifying import Returns, certify, check, samples

__all__ = ["assert_certified", "assert_consistent", "assert_obeys_laws"]

# These keep pytest and unittest from showing this module's frames.
__tracebackhide__ = True
__unittest = True


def assert_certified(
    claims: object, network: Matrix, n: State | None = None, *, inputs: Inputs | None = None, **options: Any
) -> Certification:
    """Asserts that every claim is proved to pass. It takes the arguments of `certify`, and shows the worst rows."""
    result = certify(claims, network, n, inputs=inputs, **_doing_the_work(options))
    if not result:
        raise AssertionError(repr(result))
    return result


def assert_obeys_laws(
    function: Callable[..., object], *, inputs: Inputs | None = None, returns: Returns | None = None, **options: Any
) -> Check:
    """Asserts that the laws hold. It takes the arguments of `check`, and shows the shrunk case.

    There is no climb unless `reach` asks for one, and then a wrong answer within that reach fails too.
    """
    result = check(function, inputs=inputs, returns=returns, **{**options, "reach": options.get("reach") or 0})
    if not result or (result.reach is not None and result.reach.wrong_at is not None):
        raise AssertionError(repr(result))
    return result


def assert_consistent(
    data: object, network: Matrix, n: State, *, inputs: Inputs | None = None, **options: Any
) -> SampleAssessment:
    """Asserts that samples are not rejected, as a true sampler's are with a chance of at most `level`."""
    result = samples(data, network, n, inputs=inputs, **_doing_the_work(options))
    if not result:
        raise AssertionError(repr(result))
    return result


def _doing_the_work(options: dict[str, Any]) -> dict[str, Any]:
    if options.get("explain"):
        raise ValueError("explain=True checks nothing, so an assertion cannot take it")
    return options
