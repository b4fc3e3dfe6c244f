import math
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from importlib import metadata

import numpy as np
import pytest
from subjects import by_definition, permanent

import bosonic


def test_an_amplitude_has_its_digits_and_its_closed_form():
    value = bosonic.amplitude("tritter", [1, 1, 1], (1, 1, 1), digits=50)
    assert value.exact == "-1/sqrt(3)" and value.is_zero is False and value.im == 0
    low, high = (-Fraction(value.re) + side * Fraction(value.radius) for side in (-1, 1))
    assert low**2 <= Fraction(1, 3) <= high**2 and value.radius < Decimal("1e-49")
    assert complex(value) == float(value) == -abs(value) == pytest.approx(-(3**-0.5))
    assert repr(value).startswith("<Amplitude -0.57735026918962576450914878") and repr(value).endswith("= -1/sqrt(3)>")
    assert pickle.loads(pickle.dumps(value)) == value


def test_a_zero_is_proved():
    value = bosonic.amplitude("bs", "1,1", np.array([1.0, 1.0]))
    assert value.is_zero is True and str(value) == "0 (exactly zero, proved)"


def test_the_convention_is_kept_and_has_no_default(unitary, tmp_path):
    n, m = [2, 1, 0], [0, 1, 2]
    assert complex(bosonic.amplitude(unitary, n, m, inputs="rows")) == pytest.approx(by_definition(unitary, n, m))
    assert complex(bosonic.amplitude(unitary, n, m, inputs="columns")) == pytest.approx(by_definition(unitary.T, n, m))
    for network in unitary, unitary.tolist(), "[[1,0,0],[0,1,0],[0,0,1]]", tmp_path / "u.npy":
        with pytest.raises(ValueError, match="inputs='rows', or inputs='columns'"):
            bosonic.amplitude(network, n, m)


def test_every_form_of_one_matrix_gives_the_same_digits(unitary, tmp_path, monkeypatch):
    np.save(tmp_path / "ü u.npy", unitary)
    monkeypatch.chdir(tmp_path)
    forms = [
        unitary,
        unitary.tolist(),
        list(unitary),
        np.asfortranarray(unitary),
        unitary.astype(">c16"),
        unitary.astype(object),
        unitary.astype(np.clongdouble),
        np.repeat(unitary, 2, axis=1)[:, ::2],
        tmp_path / "ü u.npy",
        "ü u.npy",
    ]
    values = [bosonic.amplitude(form, [1, 1, 1], [2, 0, 1], inputs="rows", digits=60) for form in forms]
    values.append(bosonic.amplitude(unitary.real, [1, 1, 1], [2, 0, 1], inputs="rows", digits=60, imaginary=unitary.imag))
    assert len({(value.re, value.im) for value in values}) == 1


@pytest.mark.parametrize(
    "entry, meaning",
    [
        (0.1, Fraction(0.1)),
        (5e-324, Fraction(1, 2**1074)),
        (np.float32(0.1), Fraction(13421773, 2**27)),
        (np.longdouble(1) / 3, Fraction(*(np.longdouble(1) / 3).as_integer_ratio())),
        (Decimal("0.1"), Fraction(1, 10)),
        (Decimal("-1E+30"), Fraction(-(10**30))),
        ("0.1", Fraction(1, 10)),
        (Fraction(-1, 3), Fraction(-1, 3)),
        (2**64 + 1, Fraction(2**64 + 1)),
        (np.int64(2**53 + 1), Fraction(2**53 + 1)),
        (True, Fraction(1)),
    ],
)
@pytest.mark.parametrize("neighbour", [0.7, Fraction(2, 7)])
def test_no_entry_is_rounded(entry, meaning, neighbour):
    value = bosonic.permanent([[entry, neighbour], [1, 3]], arithmetic="exact")
    assert Fraction(value.exact) == 3 * meaning + Fraction(neighbour)


def test_a_narrow_complex_array_means_its_binary_values():
    value = bosonic.permanent(np.array([[0.1 - 0.3j]], np.complex64), digits=40)
    assert (value.re, value.im, value.radius) == (Decimal(float(np.float32(0.1))), Decimal(float(np.float32(-0.3))), 0)


def test_formulas_and_numbers_of_other_libraries_are_exact():
    sympy, mpmath = pytest.importorskip("sympy"), pytest.importorskip("mpmath")
    splitter = sympy.Matrix([[1, sympy.I], [sympy.I, 1]]) / sympy.sqrt(2)
    assert bosonic.amplitude(splitter, [1, 1], [1, 1], inputs="rows").is_zero
    assert Fraction(bosonic.permanent([[sympy.Float(0.1)]], arithmetic="exact").exact) == Fraction(0.1)
    with mpmath.workprec(200):
        value = bosonic.permanent(mpmath.matrix([[mpmath.mpc(1, -1) + mpmath.mpf(2) ** -150]]), digits=200)
    assert (Fraction(value.re), value.im) == (1 + Fraction(1, 2**150), -1)


def test_a_permanent_repeats_rows_and_columns():
    assert float(bosonic.permanent([[1, 2], [3, 4]], rows=[2, 1], columns=(1, 2))) == permanent([[1, 2, 2], [1, 2, 2], [3, 4, 4]])
    with pytest.raises(TypeError, match="not real"):
        float(bosonic.permanent([[1j]]))


def test_a_wide_real_array_is_not_taken_for_real_and_imaginary_parts():
    with pytest.warns(bosonic.BosonicWarning, match="not unitary"):
        assert float(bosonic.amplitude([[0.5, 0, 0, 0], [0, 0, 0, 1.0]], [1, 1], [1, 0, 0, 1], inputs="rows")) == 0.5


def test_a_value_far_below_every_double_keeps_its_digits():
    bosons = 314_548_000
    value = bosonic.amplitude("bs", [bosons, 0], [0, bosons])
    exponent = -bosons * Decimal(2).log10() / 2
    assert value.re.adjusted() == math.floor(exponent) < -47_000_000
    assert float(Decimal((0, value.re.as_tuple().digits, -19))) == pytest.approx(10 ** float(exponent - math.floor(exponent)))
    assert complex(value) == 0 and value.is_zero is False and len(repr(value)) < 100
    assert bosonic.certify({(0, bosons): value}, "bs", [bosons, 0], atol=0).rows[0].correct_digits >= 18


@pytest.mark.parametrize("visibility", [0.9, "0.9", Fraction(9, 10), Decimal("0.9"), np.float32(0.5), np.array(0.25)])
def test_the_dip_is_for_the_visibility_as_given(visibility):
    meaning = Fraction(float(visibility) if isinstance(visibility, (np.floating, np.ndarray)) else visibility)
    assert Fraction(bosonic.probability("bs", [1, 1], [1, 1], visibility=visibility).exact) == (1 - meaning) / 2


@pytest.mark.parametrize(
    "n, event, options, expected",
    [
        ([1, 1], "2,*", {}, 0.5),
        ([1, 1], ["1+", "*"], {"efficiency": [0.5, 1]}, 0.375),
        ([1, 1], [1, 0], {"detectors": "click"}, 0.5),
        ([1, 1], [1, 1], {"overlap": np.array([[1, 0.5j], [-0.5j, 1]])}, 0.375),
        ([1, 1], [2], {"modes": [0], "transmission": np.array([0.5, 0.5])}, 0.125),
        ([1, 1], [2], {"bins": [[0, 1]]}, 1),
        ([1], [1], {"herald": {0: 1}, "visibility": 0}, 0.5),
        ([1, 1], "[0] == 2", {"given": ["1+", "*"], "particles": "classical"}, 1 / 3),
    ],
)
def test_the_options_of_an_experiment(n, event, options, expected):
    assert float(bosonic.probability("bs", n, event, **options)) == pytest.approx(expected, rel=1e-15)


def test_classical_particles_have_a_probability():
    value = bosonic.amplitude("bs", [1, 1], [1, 1], particles="classical")
    assert isinstance(value, bosonic.Probability) and str(value) == "0.5 (exact)" and value.is_zero is False
    assert bosonic.amplitude("[[1,0],[0,1]]", [1, 1], [2, 0], inputs="rows", particles="classical").is_zero is True


def test_an_estimate_is_near_and_says_that_it_is_one(unitary):
    n, m = [40, 30, 30], [30, 35, 35]
    guess, value = bosonic.estimate(unitary, n, m, inputs="rows", order=2), bosonic.amplitude(unitary, n, m, inputs="rows")
    assert abs(complex(guess) - complex(value)) < 0.02 * float(guess.envelope)
    assert guess.order == 2 and len(guess.paths) == 6 and isinstance(guess.saddles[0].x[0], complex)
    assert "(estimated, order 2)" in repr(guess)


def test_a_plan_takes_the_place_of_the_work():
    plan = bosonic.permanent("haar:45:1", explain=True)
    assert isinstance(plan, bosonic.Plan) and plan.predicted_seconds > 600 and plan.steps[0].tasks >= 1
    with pytest.raises(bosonic.NoAnswerError, match=r"raise the time limit \(max_time=\)"):
        bosonic.permanent("haar:45:1")


def test_a_warning_points_at_the_call():
    with pytest.warns(bosonic.BosonicWarning, match="not unitary") as caught:
        bosonic.amplitude([[0.7, 0.7], [0.7, -0.7]], [1, 1], [2, 0], inputs="rows")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "matrix, cause",
    [
        ([[1, math.nan], [0, 1]], "row 1, column 2 is NaN"),
        ([[Fraction(1), math.inf], [0, 1]], "NaN or infinite"),
        ([[Decimal("sNaN")]], "NaN or infinite"),
        ([[Decimal("1e-47344349")]], "exponent"),
        ([[1, 0], [0]], "differ in length"),
        ([[1, None], [0, 1]], "None is not a number"),
        ([1, 0], "each row must be a list"),
        ([], "empty"),
        (None, "must be a list"),
        (np.ones(3), "1 dimensions"),
        (np.ma.masked_equal(np.eye(2), 0), "masked"),
        ("no-such.npy", "no such file"),
        ("-", "cannot be read from Python"),
        ("", "empty"),
    ],
)
def test_a_bad_matrix_is_refused_with_its_cause(matrix, cause):
    with pytest.raises(ValueError, match=cause):
        bosonic.permanent(matrix)


@pytest.mark.parametrize(
    "n, options, cause",
    [
        ([1, 1, 0], {}, "2 modes"),
        ([1.5, 0.5], {}, "1.5 is not a whole number"),
        ([3, -1], {}, "n: .*-1"),
        ({1, 0}, {}, "must be a list"),
        (2, {}, "must be a list"),
        ([1, 1], {"digits": 0}, "digits must be a whole number from 1"),
        ([1, 1], {"digits": True}, "digits must be a whole number"),
        ([1, 1], {"max_time": -1}, "max_time must be a positive number"),
        ([1, 1], {"inputs": "cols"}, "inputs must be one of rows, columns"),
        ([1, 1], {"herald": [0, 1]}, "must map modes to counts"),
        ([1, 1], {"digit": 5}, "bosonic.amplitude has no option 'digit'"),
        ([1, 1], {"visibility": False}, "no option 'visibility'"),
        ([1, 1], {"out": "1,1"}, "no option 'out'"),
        ([1, 1], {"max_time": math.nan}, "max_time must be a positive number"),
        ([1, 1], {"slurm": 4}, "bosonic command only"),
    ],
)
def test_a_bad_argument_is_refused_with_its_cause(n, options, cause):
    with pytest.raises(ValueError, match=cause):
        bosonic.amplitude("bs", n, [2, 0], **options)


def test_the_command_is_the_tool_of_the_same_version():
    def run(*words):
        return subprocess.run([sys.executable, "-m", "bosonic", *words], capture_output=True, text=True)

    assert run("--version").stdout.strip() == bosonic.__version__ == metadata.version("bosonic")
    assert run("amplitude").returncode == 2
