"""True amplitudes of bosons in linear networks, and proved verdicts on other programs' results.

    >>> import bosonic
    >>> bosonic.amplitude("tritter", [1, 1, 1], [1, 1, 1]).exact
    '-1/sqrt(3)'

A matrix is an array, nested lists, a path, or any string that `bosonic --network` takes. Unless it is a built-in name, say
with `inputs="rows"` or `inputs="columns"` which of its indices is the input mode. Other keyword arguments are the options of
the command of the same name, so `--max-time 5` is `max_time=5`.
"""

from . import testing
from ._checks import AccuracyReport, Check, Counterexample, Law, Reach
from ._computing import amplitude, distribution, estimate, permanent, probability
from ._distributions import Distribution
from ._errors import BosonicWarning, NoAnswerError
from ._values import Amplitude, Estimate, Permanent, Plan, Probability, Reason
from ._verdicts import Certification, CertifiedClaim, SampleAssessment
from ._verifying import certify, check, report_accuracy, samples

__version__ = "0.1.0"

__all__ = [
    "AccuracyReport",
    "Amplitude",
    "BosonicWarning",
    "Certification",
    "CertifiedClaim",
    "Check",
    "Counterexample",
    "Distribution",
    "Estimate",
    "Law",
    "NoAnswerError",
    "Permanent",
    "Plan",
    "Probability",
    "Reach",
    "Reason",
    "SampleAssessment",
    "amplitude",
    "certify",
    "check",
    "distribution",
    "estimate",
    "permanent",
    "probability",
    "report_accuracy",
    "samples",
    "testing",
]
