"""Expected values are worked by hand from the formulas in docs/method.md, with fy = 250 MPa."""

import numpy as np
import pytest
from pytest import approx

from solver.editions.nbr2008 import Edition2008
from solver.editions.nbr2024 import Edition2024
from solver.section import Group, Plate, Section

S = (200_000 / 250) ** 0.5
AREA = 5000.0


def reduced(edition, group, ratio, Ne=np.inf, h_tw=64.0):
    section = Section(AREA, 1, 1, 1, 1, 1, 1, (Plate(group, 5 * ratio, 5.0, 1),), h_tw=h_tw)
    with np.errstate(invalid="ignore"):
        return edition.reductions(section, 250.0, Ne)


@pytest.mark.parametrize(
    ("group", "z", "Qs"),
    [
        *((3, 0.449, 1), (3, 0.8, 0.732), (3, 1.0, 0.53)),
        *((4, 0.5605, 1), (4, 1.0, 0.675), (4, 1.5, 0.30667)),
        *((5, 0.639, 1), (5, 1.0, 0.765), (5, 1.5, 0.4)),
        *((6, 0.749, 1), (6, 1.0, 0.688), (6, 2.0, 0.1725)),
    ],
)
def test_2008_outstands(group, z, Qs):
    ratio = z * S * (0.5**0.5 if group == Group.WELDED_FLANGE else 1)  # kc = 4/√64
    assert approx(Qs, abs=1e-5) == reduced(Edition2008(), group, ratio).Q


@pytest.mark.parametrize(("h_tw", "kc"), [(10, 0.76), (100, 0.4), (250, 0.35)])
def test_kc_stays_within_its_bounds(h_tw, kc):
    assert reduced(Edition2024(), 5, 10, h_tw=h_tw).plates[0].limit == approx(0.64 * S * kc**0.5)


@pytest.mark.parametrize(("group", "bef"), [(1, 219.929), (2, 225.369)])
def test_2008_effective_width(group, bef):
    assert reduced(Edition2008(), group, 2 * S).plates[0].bef == approx(bef, abs=0.6)
    assert reduced(Edition2008(), group, 2 * S).Qa == approx(1 - (10 * S - bef) * 5 / AREA, abs=6e-4)


def test_2008_width_never_falls_as_the_stress_falls():
    widths = reduced(Edition2008(), 2, 80, Ne=np.geomspace(1e9, 1e2, 200)).plates[0].bef
    assert (np.diff(widths) >= 0).all()
    assert widths[-1] == 400


@pytest.mark.parametrize(
    ("group", "factor", "share"),
    [(1, 1.40, 0.59478), (2, 1.49, 0.57778), (3, 0.45, 0.62289), (4, 0.56, 0.62289), (6, 0.75, 0.62289)],
)
def test_2024_width_at_twice_the_limit(group, factor, share):
    assert reduced(Edition2024(), group, 2 * factor * S).plates[0].bef == approx(share * 10 * factor * S, rel=2e-5)


@pytest.mark.parametrize("edition", [Edition2008(), Edition2024()])
@pytest.mark.parametrize(("ratio", "factor"), [(88, 1), (90, 1), (200, 0.818667), (360, 0.751111), (361, np.nan)])
def test_round_tubes(edition, ratio, factor):
    assert reduced(edition, Group.ROUND_WALL, ratio).Nc_Rd == approx(factor * AREA * 250 / 1.1, nan_ok=True)
