import numpy as np
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from solver import buckling

loads = st.floats(1e3, 1e8)
offsets = st.floats(-0.68, 0.68)


@pytest.mark.parametrize(("lambda_0", "chi"), [(0, 1), (0.5, 0.901), (1, 0.658), (1.5, 0.390), (2, 0.219), (3, 0.097)])
def test_curve_matches_the_printed_table(lambda_0, chi):
    assert buckling.buckling_reduction(lambda_0) == approx(chi, abs=5e-4)


def test_nan_gives_no_reduction_factor():
    assert np.isnan(buckling.buckling_reduction(np.nan))


@given(loads, loads, loads, offsets, offsets)
def test_asymmetric_root_is_the_least_eigenvalue(Nex, Ney, Nez, x0, y0):
    geometric = [[1, 0, -x0], [0, 1, y0], [-x0, y0, 1]]
    least = 1 / scipy.linalg.eigvalsh(geometric, np.diag([Nex, Ney, Nez])).max()
    assert buckling.asymmetric_load(Nex, Ney, Nez, x0, y0, 1.0) == approx(least, rel=1e-6)


@given(loads, loads, loads, offsets)
def test_asymmetric_root_reduces_to_the_symmetric_formulas(Nex, Ney, Nez, offset):
    H = 1 - offset**2
    Neyz = (Ney + Nez) / (2 * H) * (1 - np.sqrt(max(1 - 4 * Ney * Nez * H / (Ney + Nez) ** 2, 0)))
    assert buckling.flexural_torsional_load(Ney, Nez, H) == approx(Neyz, rel=1e-6)
    assert buckling.asymmetric_load(Nex, Ney, Nez, 0.0, offset, 1.0) == approx(min(Nex, Neyz), rel=1e-6)
    assert buckling.asymmetric_load(Ney, Nex, Nez, offset, 0.0, 1.0) == approx(min(Nex, Neyz), rel=1e-6)
    assert buckling.asymmetric_load(Nex, Ney, Nez, 0.0, 0.0, 1.0) == approx(min(Nex, Ney, Nez), rel=1e-6)


def test_a_continuous_restraint_leaves_the_other_modes():
    assert buckling.flexural_torsional_load(np.inf, 500.0, 0.7) == approx(500)
    assert buckling.asymmetric_load(900.0, 400.0, np.inf, 0.3, 0.4, 1.0) == approx(400)
    assert buckling.asymmetric_load(np.inf, np.inf, np.inf, 0.3, 0.4, 1.0) == np.inf
    assert buckling.torsional_load(1e4, 0.0, 50.0, 0.0) == np.inf
