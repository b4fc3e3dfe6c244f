import ast
import sys
import threading
import time
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from subjects import by_definition, ryser

import bosonic

FEW = {"inputs": "rows", "cases": 8, "max_n": 5, "reach": 0}
ONE_LAW = {**FEW, "cases": 30, "law": "certified-value"}


def test_a_closure_that_prints_and_spoils_its_arguments_obeys_the_laws(capfd):
    threads = set()

    def noisy(matrix, n, m):
        threads.add(threading.current_thread())
        print('{"re": 7, "im": 7}')
        value = ryser(matrix, n, m)
        matrix[:], n[:] = 0, []
        return value

    result = bosonic.testing.assert_obeys_laws(noisy, **FEW)
    assert (result.passed, result.failed, result.verdict, result.reach) == (15, 0, "pass", None)
    assert threads == {threading.current_thread()} and '"re": 7' in capfd.readouterr().out
    assert result._repr_html_().count("<td") == 15 * 5


def test_a_failure_is_shrunk_and_can_be_repeated():
    def faulty(matrix, n, m):
        return ryser(matrix, n, m) * (2 if max(n) >= 3 else 1)

    result = bosonic.check(faulty, **{**FEW, "cases": 30})
    case = result.counterexample
    assert not result and result.failed > 0 and sum(case.input) == 3
    assert faulty(*case.arguments) == pytest.approx(2 * complex(case.certified.re, case.certified.im))
    again = eval(case.repeat, {"bosonic": bosonic, "faulty": faulty})
    assert len(again.laws) == 1 and again.counterexample.finding == case.finding
    with pytest.raises(AssertionError, match=r"(?s)but should be.*n = \[3.*repeat: bosonic.check\(faulty, ") as failure:
        bosonic.testing.assert_obeys_laws(faulty, **{**FEW, "cases": 30})
    shown = str(failure.value).split("numpy.array(")[1].split(")\n")[0]
    assert np.array_equal(ast.literal_eval(shown), case.matrix)


def test_the_convention_is_the_functions():
    assert bosonic.check(lambda matrix, n, m: ryser(matrix.T, n, m), **{**ONE_LAW, "inputs": "columns"})
    assert not bosonic.check(lambda matrix, n, m: ryser(matrix.T, n, m), **ONE_LAW)


def test_probabilities_are_held_to_their_laws():
    result = bosonic.check(lambda *case: abs(ryser(*case)) ** 2, returns="probability", **FEW)
    assert result and (result.passed, result.unsupported) == (13, 2)
    assert "a probability is real" in bosonic.check(ryser, returns="probability", **ONE_LAW).counterexample.finding


def test_events_come_with_their_options():
    def probability(matrix, n, event, options):
        return bosonic.probability(matrix, n, event, inputs="rows", **options)

    assert bosonic.check(probability, events=True, law="certified-event", **FEW)
    wrong = bosonic.check(lambda *case: probability(*case[:3], {}), events=True, law="dip", **FEW).counterexample
    assert "visibility" in wrong.arguments[3] and wrong.output is None and "options = {'visibility': " in repr(wrong)


def test_skips_are_no_failures_but_prove_nothing():
    def two_modes(matrix, n, m):
        if len(n) != 2:
            raise NotImplementedError("only two modes")
        return ryser(matrix, n, m)

    result = bosonic.check(two_modes, **ONE_LAW)
    assert result and result.laws[0].reasons == ("only two modes",) and "only two modes" in repr(result)
    with pytest.raises(AssertionError, match="gave no value to certify; min_modes"):
        bosonic.testing.assert_obeys_laws(two_modes, min_modes=3, **ONE_LAW)


@pytest.mark.parametrize(
    "function, finding",
    [
        (lambda *case: 1 // 0, "raised ZeroDivisionError: integer division or modulo by zero (test_functions.py, line"),
        (lambda *case: sys.exit("ends\nhere \udc80"), "raised SystemExit: ends here ?"),
        (lambda *case: None, "returned None, which is not a number"),
        (lambda *case: "1", "returned '1', which is not a number"),
        (lambda *case: np.ones(2), "which is not a number"),
        (lambda *case: float("nan"), "the answer is NaN"),
        (lambda *case: Decimal("-Infinity"), "the answer is infinite"),
        (lambda *case: 10**400, "the answer is infinite"),
    ],
)
def test_whatever_goes_wrong_in_it_is_a_finding(function, finding):
    assert finding in bosonic.check(function, **ONE_LAW).counterexample.finding


@pytest.mark.parametrize("wrap", [np.complex128, np.clongdouble, np.array, lambda value: np.array([[value]])])
def test_numpy_may_hold_the_answer(wrap):
    assert bosonic.check(lambda *case: wrap(ryser(*case)), **ONE_LAW)


def test_an_answer_keeps_more_digits_than_a_double_and_may_come_from_bosonic():
    def precise(matrix, n, m):
        return bosonic.amplitude(matrix, n, m, inputs="rows", digits=40)

    tight = {**ONE_LAW, "cases": 10, "rtol": 1e-30, "atol": 1e-35}
    assert bosonic.check(precise, **tight)
    assert bosonic.check(lambda *case: Fraction(precise(*case).probability), returns="probability", **tight)
    assert not bosonic.check(lambda *case: complex(precise(*case)), **tight)


def test_the_climb_finds_the_first_wrong_size():
    def faulty(matrix, n, m):
        return ryser(matrix, n, m) + (sum(n) >= 9)

    options = {**ONE_LAW, "max_modes": 2, "reach": 12}
    result = bosonic.check(faulty, **options)
    assert result and (result.reach.wrong_at, result.reach.right_up_to, result.reach.stopped_by) == (9, 8, "wrong")
    with pytest.raises(AssertionError, match="smallest wrong answer of the climb"):
        bosonic.testing.assert_obeys_laws(faulty, **options)


def spin():
    while True:
        try:
            sum(range(100))
        except Exception:
            pass


@pytest.mark.parametrize(
    "hang", [spin, pytest.param(lambda: time.sleep(1000), marks=pytest.mark.skipif(sys.platform == "win32", reason="no signals"))]
)
def test_a_hang_is_broken_off(hang):
    result = bosonic.check(lambda matrix, n, m: hang() if sum(n) == 1 else ryser(matrix, n, m), timeout=0.4, **ONE_LAW)
    assert "gave no answer within 0.4 s: it hangs, or needs a longer timeout" in result.counterexample.finding


def test_the_time_limit_ends_a_call_and_leaves_the_laws_undecided():
    result = bosonic.check(lambda *case: spin(), max_time=0.3, **FEW)
    assert not result and (result.verdict, result.failed, result.undecided) == ("undecided", 0, 15)
    assert bosonic.check(by_definition, **ONE_LAW)


def test_an_interruption_in_it_reaches_the_caller():
    def interrupted(matrix, n, m):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        bosonic.check(interrupted, **FEW)
    assert bosonic.amplitude("bs", [1, 1], [1, 1]).is_zero


@pytest.mark.parametrize(
    "function, options, cause",
    [
        (ryser, {}, "inputs='rows', or"),
        ("python ryser.py", FEW, "must be callable"),
        (lambda matrix: 1, FEW, r"must take \(matrix, n, m\), but it takes \(matrix\)"),
        (ryser, {**FEW, "returns": "p"}, "returns must be"),
        (ryser, {**FEW, "law": "gravity"}, "not one of the laws"),
    ],
)
def test_a_mistake_in_the_call_is_no_verdict(function, options, cause):
    with pytest.raises(ValueError, match=cause):
        bosonic.check(function, **options)


def test_a_report_shows_where_the_digits_go(tmp_path):
    def fading(matrix, n, m):
        return ryser(matrix, n, m) * (1 + (1e-5 if sum(n) >= 4 else 0) + (sum(n) >= 7))

    report = bosonic.report_accuracy(fading, tmp_path / "accuracy", inputs="rows", max_n=8, max_modes=2)
    assert (report.loses_half_at, report.loses_all_at, report.crashed_at) == (4, 7, None)
    page = (report.folder / "README.md").read_text("utf-8")
    assert "Accuracy of fading" in page and "bosonic.report_accuracy(fading, " in page
    assert "index.html" in repr(report) and report._repr_html_().count("<tr>") == len(report.series) + 1
