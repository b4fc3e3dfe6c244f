import collections
import io
import json
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import bosonic

N = (1, 1, 1)


class Ket:
    def __init__(self, counts):
        self.counts = counts

    def __str__(self):
        return f"|{','.join(map(str, self.counts))}>"


def tensor(outputs, values):
    array = np.zeros((4, 4, 4), np.array(values).dtype)
    array[tuple(np.array(outputs).T)] = values
    return array


FORMS = {
    "dict": lambda outputs, values: dict(zip(outputs, values)),
    "dict of NumPy's scalars": lambda outputs, values: dict(zip(map(tuple, np.array(outputs)), np.array(values))),
    "dict by text": lambda outputs, values: dict(zip(map(str, outputs), values)),
    "dict by object": lambda outputs, values: dict(zip(map(Ket, outputs), values)),
    "dict by transition": lambda outputs, values: {(N, output): value for output, value in zip(outputs, values)},
    "nested dict": lambda outputs, values: {N: dict(zip(outputs, values))},
    "columns": lambda outputs, values: {"output": np.array(outputs), "value": np.array(values)},
    "pairs": lambda outputs, values: zip(outputs, values),
    "records": lambda outputs, values: [{"out": output, "value": value} for output, value in zip(outputs, values)],
    "list": lambda outputs, values: values,
    "vector": lambda outputs, values: np.array(values),
    "long doubles": lambda outputs, values: np.array(values) * np.longdouble(1),
    "tensor": tensor,
    "nested lists": lambda outputs, values: tensor(outputs, values).tolist(),
    "frame": lambda outputs, values: pd.DataFrame({"output": outputs, "value": values}, index=range(50, 60)),
    "frame of modes": lambda outputs, values: pd.DataFrame(outputs, columns=["n0", "n1", "n2"]).assign(value=values),
    "indexed frame": lambda outputs, values: pd.DataFrame({"state": outputs, "value": values}).set_index("state"),
    "series": lambda outputs, values: pd.Series(dict(zip(outputs, values))),
    "named series": lambda outputs, values: pd.Series(dict(zip(outputs, values)), name="value"),
    "plain series": lambda outputs, values: pd.Series(values),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("quantity", ["amplitudes", "probabilities"])
def test_each_form_finds_the_one_wrong_claim(unitary, truth, form, quantity):
    values = getattr(truth, quantity).tolist()
    values[4] *= 1.001
    result = bosonic.certify(FORMS[form](list(truth), values), unitary, N, inputs="columns")
    assert result.failed == 1 and result.passed == len(result.rows) - 1 >= 9 and not result
    assert [(row.input, row.output, row.verdict) for row in result.failures] == [(N, list(truth)[4], "fail")]
    assert (result.failures[0].re is None) or complex(result.failures[0].re, result.failures[0].im) == truth.amplitudes[4]


@pytest.mark.parametrize(
    "form",
    [
        lambda value: {(1,): value},
        lambda value: {"1+": value},
        lambda value: [((1,), value)],
        lambda value: pd.DataFrame({"output": [(1,)], "probability": [value]}),
        lambda value: {(1,): value, (0,): Decimal("0.9")},
    ],
)
def test_a_claim_is_not_rounded(form):
    def passes(claim, transmission):
        return bosonic.certify(form(claim), [[1]], [1], inputs="rows", transmission=transmission, rtol=1e-30, atol=0).rows[0]

    assert passes(0.1, 0.1).verdict == passes(Decimal("0.1"), "0.1").verdict == passes(Fraction(1, 3), "1/3").verdict == "pass"
    assert passes(np.float32(0.1), np.float32(0.1)).verdict == "pass"
    assert passes(0.1, "0.1").verdict == passes(Decimal("0.1"), 0.1).verdict == "fail"


@pytest.mark.parametrize("bad", [math.nan, math.inf, complex(0, math.nan), Decimal("NaN"), np.float32("-inf")])
@pytest.mark.parametrize("other", [0.0, Decimal(0)])
def test_what_is_not_finite_fails(bad, other):
    for claims in {(2, 0): bad, (1, 1): other}, pd.DataFrame({"output": [(2, 0), (1, 1)], "value": [bad, other]}):
        assert [row.verdict for row in bosonic.certify(claims, "bs", [1, 1]).rows] == ["fail", "pass"]


def test_every_kind_of_event_is_a_claim():
    result = bosonic.certify({"collision-free": 0.5, "[0] == 2": 0.5, (2, "*"): 0.5, (1, 1): 0}, "bs", [1, 1], max_time=math.inf)
    assert [row.verdict for row in result.rows] == ["fail", "pass", "pass", "pass"]
    with pytest.raises(ValueError, match="True or False cannot be '3'"):
        bosonic.certify({(1, 1): 0}, "bs", [1, 1], lost=3)


def test_as_printed_a_float_is_what_python_shows():
    assert bosonic.certify({(1, 1, 1): 0.333}, "tritter", N, as_printed=True)
    assert not bosonic.certify({(1, 1, 1): 0.3330001}, "tritter", N, as_printed=True)
    assert not bosonic.certify({(1, 1, 1): 0.333}, "tritter", N, as_printed=False)


def test_files_are_read_and_written(unitary, truth, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = bosonic.certify(truth, unitary, N, inputs="columns", certificate="-run.json", html=tmp_path / "run.html")
    assert result.summary == "All 10 claims pass." and len(pickle.loads(pickle.dumps(result)).rows) == 10
    assert "bosonic.certify(claims, network, [1, 1, 1]" in (tmp_path / "run.html").read_text("utf-8")
    assert bosonic.certify("-run.json", tmp_path / "-run.json", inputs="columns").passed == 10
    assert bosonic.certify(io.StringIO("(2, 0): 0.5"), "bs", [1, 1]).passed == 1
    with pytest.raises(ValueError, match="would be overwritten"):
        bosonic.certify("-run.json", "-run.json", inputs="columns", html="-run.json")
    assert json.loads((tmp_path / "-run.json").read_text("utf-8"))


def test_a_failed_assertion_shows_the_cause_and_the_worst_rows(unitary, truth):
    claims = dict(zip(truth, truth.probabilities))
    assert bosonic.testing.assert_certified(claims, unitary, N, inputs="columns").passed == 10
    with pytest.raises(AssertionError, match=r"(?s)9 of 10 claims fail.*Likely cause, transposed.*fail .* 1,1,1 -> 3,0,0"):
        bosonic.testing.assert_certified(claims, unitary, N, inputs="rows")
    result = bosonic.certify(claims, unitary, N, inputs="rows")
    assert result.diagnoses == ["transposed"] and "1,1,1 -&gt; 3,0,0" in result._repr_html_()
    with pytest.raises(ValueError, match="checks nothing"):
        bosonic.testing.assert_certified(claims, unitary, N, inputs="rows", explain=True)


@pytest.mark.parametrize(
    "claims, cause",
    [
        ({}, "no claims"),
        (0.5, "must be a list"),
        ({(2, 0): None}, "missing"),
        ({(2, 0, 0): 0.5}, "2 modes"),
        ({(2, 0): object()}, "object"),
        ({(2, 0): 40, (0, 2): 60}, "bosonic.samples"),
        (pd.Series({2: 0.5, 0: 0.5, 1: 0.0}), "unclear whether the index holds the outputs"),
        ([0.5, 0.5], "not one for each output"),
    ],
)
def test_bad_claims_are_refused(claims, cause):
    with pytest.raises(ValueError, match=cause):
        bosonic.certify(claims, "bs", [1, 1])


@pytest.fixture(scope="module")
def drawn(truth):
    return truth.outputs[np.random.default_rng(3).choice(len(truth), 600, p=truth.probabilities)]


@pytest.mark.parametrize(
    "form, options",
    [
        (lambda drawn: drawn, {}),
        (lambda drawn: drawn.astype(float), {}),
        (lambda drawn: drawn.tolist(), {}),
        (lambda drawn: map(tuple, drawn), {}),
        (lambda drawn: ["".join(map(str, output)) for output in drawn], {}),
        (lambda drawn: collections.Counter(map(tuple, drawn)), {}),
        (lambda drawn: pd.DataFrame(drawn), {}),
        (lambda drawn: pd.DataFrame(drawn).value_counts(), {}),
        (lambda drawn: pd.Series(map(tuple, drawn)).value_counts(), {}),
        (lambda drawn: [np.repeat([1, 2, 3], output) for output in drawn], {"outputs": "modes", "first_mode": 1}),
    ],
)
def test_each_form_of_samples_gives_the_same_counts(unitary, drawn, form, options):
    result = bosonic.testing.assert_consistent(form(drawn), unitary, N, inputs="columns", **options)
    seen = collections.Counter(map(tuple, drawn))
    assert result.verdict == "consistent" and result.samples == 600
    assert {row.output: row.observed for row in result.outputs if row.observed} == seen


def test_the_numbers_of_columns_are_not_taken_for_a_sample_nor_the_reverse():
    assert bosonic.samples(pd.DataFrame([[0, 1, 2]] + [[1, 1, 1]] * 70), "haar:3:1", N).samples == 71


def test_wrong_samples_are_rejected(unitary, drawn):
    result = bosonic.samples(drawn, unitary, N, inputs="rows")
    assert result.verdict == "rejected" and 0 < result.p_value < 1e-3 and result.diagnoses == ["transposed"] and not result
    with pytest.raises(AssertionError, match="Seen, but of probability 0: 1,1"):
        bosonic.testing.assert_consistent([(2, 0), (1, 1)], "bs", [1, 1])
