import math
import pickle
from decimal import Decimal

import numpy as np
import pytest
from subjects import by_definition

import bosonic


def test_the_rows_and_the_arrays_agree_with_the_definition(unitary, truth):
    expected = np.array([by_definition(unitary.T, [1, 1, 1], output) for output in truth])
    assert len(truth) == 10 and truth.input == (1, 1, 1) and list(truth)[0] == (3, 0, 0)
    assert truth.outputs.tolist() == [list(output) for output in truth]
    np.testing.assert_allclose(truth.amplitudes, expected, rtol=1e-13)
    np.testing.assert_allclose(truth.probabilities, abs(expected) ** 2, rtol=1e-13)
    assert [complex(row) for row in truth.values()] == truth.amplitudes.tolist()
    assert truth[np.array([0, 0, 3])] == truth[[0, 0, 3]] == truth.rows[-1]
    assert pickle.loads(pickle.dumps(truth)) == truth


def test_what_is_no_output_is_no_key(truth):
    assert (1, 1, 1) in truth and (1, 1, 0) not in truth and "111" not in truth and 3 not in truth
    with pytest.raises(KeyError):
        truth[(1, 1)]


def test_an_experiment_has_only_probabilities():
    rows = bosonic.distribution("bs", [1, 1], efficiency=0.5, given="[0,1] >= 1")
    assert rows.amplitudes is None and rows.given_probability == Decimal("0.75") and rows[(1, 1)].is_zero
    assert float(rows[(1, 0)]) == pytest.approx(1 / 3) and rows.probabilities.sum() == pytest.approx(1)


def test_a_long_one_arrives_whole_and_is_shown_in_brief():
    rows = bosonic.distribution("haar:10:1", [1] * 7 + [0] * 3)
    assert rows.outputs.shape == (math.comb(16, 7), 10) and set(rows.outputs.sum(axis=1)) == {7}
    assert rows.probabilities.sum() == pytest.approx(1, abs=1e-12)
    assert float(rows[rows.outputs[7777]].probability) == rows.probabilities[7777]
    assert "over 11,440 outputs" in repr(rows) and len(repr(rows).split("\n")) < 30
    assert rows._repr_html_().count("<tr>") < 30


def test_no_bosons_have_one_output():
    assert bosonic.distribution("bs", [0, 0]).probabilities.tolist() == [1]
