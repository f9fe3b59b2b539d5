import numpy as np
import pytest
from pytest import approx

from catalogs.catalog import BUILT_IN
from solver.angles import PLANAR, SPACE, equivalent_length, short_leg_equivalent_length
from solver.bracing import bar_force, bar_stiffness, brace_force, brace_stiffness, braced_lengths
from solver.compression import Mode, bounding_inertias, compression, governing_mode, resistance_bound
from solver.editions.nbr2008 import Edition2008
from solver.editions.nbr2024 import Edition2024
from solver.section import Lengths, stack

EDITIONS = [Edition2008(), Edition2008(stress_is_fy=True), Edition2024()]


def checked(name, edition, L, Lx=None, Ly=None, Lz=None, truss=PLANAR, fy=250.0, **K):
    section = BUILT_IN.find(name).section
    result = compression(
        section, fy, Lengths(L, *(L if own is None else own for own in (Lx, Ly, Lz)), **K), edition, truss
    )
    return section, result


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize(
    ("name", "lengths", "mode"),
    [
        ("W 250x73", (6000, 6000, 1000, 1000), Mode.FLEXURAL_X),
        ("W 250x73", (6000,), Mode.FLEXURAL_Y),
        ("W 250x73", (6000, 6000, 3000), Mode.TORSIONAL),
        ("W 250x73", (6000, 0, 0, 0), Mode.SQUASH),
        ("1/2 W 250x32.7", (2000,), Mode.FLEXURAL_TORSIONAL),
        ("U 6x12.2", (2000,), Mode.FLEXURAL_Y),
        ("U 6x12.2", (2000, 2000, 0), Mode.FLEXURAL_TORSIONAL),
        ("L 3x1/4", (2000,), Mode.ONE_LEG),
    ],
)
def test_each_mode_governs_somewhere(edition, name, lengths, mode):
    assert governing_mode(*checked(name, edition, *lengths)) == mode


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("truss", [PLANAR, SPACE, None])
def test_a_mixed_table_equals_its_rows_and_stays_under_the_bound(edition, truss):
    profiles = BUILT_IN.profiles(BUILT_IN.families)
    table, random = stack([each.section for each in profiles]), np.random.default_rng(1)
    Lx, Ly, Lz = random.uniform(100, 6000, (3, 40, 1)) * (random.random((3, 40, 1)) > 0.15)
    Kx, Ky, Kz = random.uniform(0.5, 2.2, (3, 40, 1))
    lengths = Lengths(6000.0, Lx, Ly, Lz, Kx, Ky, Kz)
    together = compression(table, 450.0, lengths, edition, truss).Nc_Rd
    for column in range(0, len(profiles), 23):
        alone = compression(profiles[column].section, 450.0, lengths, edition, truss).Nc_Rd
        np.testing.assert_allclose(together[:, column], alone[:, 0], rtol=1e-12)
    bound = resistance_bound(table.A * 450, *bounding_inertias(table, truss), Kx * Lx, Ky * Ly)
    assert not (together > bound).any()
    assert {profiles[each].name[:5] for each in np.flatnonzero(np.isnan(together).any(axis=0))} == (
        {"L 8x4"} if truss else set()
    )


@pytest.mark.parametrize(
    ("truss", "L", "Leq"), [(PLANAR, 40, 102), (PLANAR, 120, 182), (SPACE, 40, 92), (SPACE, 120, 165)]
)
def test_equivalent_length(truss, L, Leq):
    assert equivalent_length(L, 1.0, truss) == approx(Leq)


def test_equivalent_length_by_the_short_leg():
    assert short_leg_equivalent_length(40, 1.0, 0.9, 1.5, PLANAR) == approx(107)
    assert short_leg_equivalent_length(40, 1.0, 0.9, 1.5, SPACE) == approx(99.5)
    assert short_leg_equivalent_length(100, 1.0, 0.4, 1.5, PLANAR) == approx(237.5)
    assert short_leg_equivalent_length(100, 1.0, 0.4, 1.5, SPACE) == approx(205)


def test_one_leg_takes_the_longer_length_and_no_k_below_one():
    plain = checked("L 3x1/4", Edition2008(), 2000)[1].Nc_Rd
    assert checked("L 3x1/4", Edition2008(), 2000, Ly=500)[1].Nc_Rd == plain
    assert checked("L 3x1/4", Edition2008(), 2000, Kx=0.65, Ky=0.65)[1].Nc_Rd == plain
    assert checked("L 3x1/4", Edition2008(), 1000, Kx=2.0)[1].Nc_Rd == plain


def test_one_leg_holds_both_slendernesses():
    section, short = checked("L 3x1/4", Edition2024(), 1000)
    assert short.slenderness == approx(72 + 0.75 * 1000 / (50e4 / 929) ** 0.5)
    assert checked("L 3x1/4", Edition2024(), 3000, truss=SPACE)[1].slenderness == approx(3000 / section.ry)


def test_a_thin_angle_by_one_leg_also_twists_in_2024():
    assert governing_mode(*checked("L 5x1/4", Edition2024(), 300, fy=345.0)) == Mode.FLEXURAL_TORSIONAL
    assert governing_mode(*checked("L 5x1/4", Edition2008(), 300, fy=345.0)) == Mode.ONE_LEG


@pytest.mark.parametrize(("name", "Ki"), [("2L 2.1/2x1/4", 0.5), ("2U 6x12.2", 0.75)])
def test_2024_spacers_lower_the_load_about_y(name, Ki):
    section, result = checked(name, Edition2024(), 3000)
    whole, piece = 3000 / section.ry, result.spacers.spacing / section.pair.r_min
    assert (result.spacers.count, result.spacers.spacing) == (2, 1000)
    assert result.elastic.Ney == approx(
        np.pi**2 * 2e5 * section.Iy / 3000**2 * whole**2 / (whole**2 + (Ki * piece) ** 2)
    )
    assert checked(name, Edition2024(), 1200)[1].elastic.KLy == 1200  # a/rmin is below 40


def test_brace_requirement():
    assert (brace_force(800), brace_stiffness(800, 6, 2)) == approx((8, 3240))
    assert (bar_force(8, 60), bar_stiffness(500, 2000, 60)) == approx((16, 12_500))


def test_braces_drop_a_k_below_one_and_leave_the_twist():
    lengths = Lengths(6000, 6000, 6000, 6000, 0.65, 0.65, 1.0)
    free, held = (braced_lengths(lengths, 0, 2, holds) for holds in (False, True))
    assert (free.Kx * free.Lx, free.Ky * free.Ly, free.Lz, held.Lz) == (3900, 2000, 6000, 2000)
