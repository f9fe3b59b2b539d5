"""Published results. docs/validation.md lists them with their sources."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import selector
from tests.helpers import BY_PROPERTIES, step


def test_rosa_w360():
    result = selector.check("W 360x32.9", steel="MR250", length=4.785, stress="fy")
    published = {"bef": 25.79, "Q": 0.931, "Ney": 250.9, "Nez": 695.9, "λ0": 1.976, "χ": 0.2245}
    for symbol, value in published.items():
        assert round(step(result, symbol), len(str(value).split(".")[1])) == value
    assert (round(step(result, "Nex")), round(result.Nc_Rd_kN)) == (7206, 200)


def test_rosa_w250_and_the_next_profile():
    result = selector.check("W 250x17.9", steel="MR250", length=3.77, stress="fy", load=150)
    published = {"Q": 0.970, "Nex": 3181.8, "Ney": 126.38, "Nez": 374.5, "λ0": 2.105, "Nc,Rd": 100.76}
    assert {symbol: step(result, symbol) for symbol in published} == approx(published, rel=1e-3)  # Q is cut short
    assert (result.status, result.lightest.profile) == ("fails", "W 150x22.5")


@pytest.fixture(scope="module")
def melo():
    lines = (Path(__file__).parent / "melo_2018.txt").read_text(encoding="utf-8").splitlines()[2:]
    rows = [
        (profile, int(braces), round(2.8 + 0.2 * place, 1), float(value))
        for profile, braces, values in (line.split(" | ") for line in lines)
        for place, value in enumerate(values.split())
    ]
    return pd.DataFrame(rows, columns=["profile", "braces_y", "length", "printed"])


def test_melo_with_the_twist_held(melo):
    ratio = selector.size(melo, read_as="printed=", load=1, brace_holds_twist=True).members.Nc_Rd_kN / melo.printed
    slender = melo.profile == "HP 310x79"  # the source leaves Q out of λ0
    assert (len(melo), (~slender).sum()) == (986, 952)
    assert np.abs(ratio[~slender] - 1).max() < 2e-5
    assert ratio[slender].min() > 1
    assert 1 - 1 / ratio[slender].max() == approx(0.0063, abs=1e-4)


def test_melo_is_too_high_where_the_brace_does_not_hold_the_twist(melo):
    braced = melo[melo.braces_y == 1].reset_index(drop=True)
    ratio = selector.size(braced, read_as="printed=", load=1).members.Nc_Rd_kN / braced.printed
    assert (ratio < 1 - 2e-5).sum() == 422
    assert 1 - ratio.min() == approx(0.15, abs=0.01)


# Within half a unit of the last digit where the value is exact, and within 0.1% where its source rounds on the way.
CASES = [
    ("HP 310x79", {"length": 3.5}, 2617.43, 0.005),
    ("HP 310x79", {"length": 3.5, "braces_y": 1}, 2677.9, 0.05),
    ("HP 310x79", {"length": 3.5, "ly": 1.75, "lz": 1.75}, 2933.7, 0.05),
    ("W 150x37.1", {"fy": 250, "length": 3, "ly": 0, "lz": 0}, 982.1, 0.98),
    ("W 150x37.1", {"fy": 250, "length": 3}, 786.8, 0.05),
    ("W 150x37.1", {"fy": 250, "length": 3, "k": 2.0}, 309.1, 0.05),
    ("W 150x37.1", {"fy": 250, "length": 3, "k": 0.7}, 927.5, 0.05),
    ("W 310x21", {"steel": "MR250", "length": 3}, 171.4, 0.05),
    ("W 310x21", {"steel": "AR350", "length": 3}, 171.4, 0.05),
    ("CS 250x52", {"length": 4, "kx": "fixed-free", "ky": "fixed-pinned"}, 1088.1, 0.05),
    ("PS 416x300x8x8", {"length": 9.8, "ly": 0, "lz": 0}, 1298.9, 0.05),
    ("2L 2.1/2x1/4", {"length": 3}, 101.3, 0.15),
    ("2L-star 2.1/2x1/4", {"length": 3}, 158, 0.5),
    ("W 150x13", {"edition": 2024, "length": 2, "lx": 0, "lz": 0}, 287.9, 0.05),
    ("W 410x38.8", {"edition": 2024, "length": 2, "lx": 0, "lz": 0}, 1009.4, 1.0),
    ("W 610x82", {"edition": 2024, "length": 1, "lx": 0, "lz": 0}, 2697.6, 2.6),
    ("W 150x13", {"length": 2, "lx": 0, "lz": 0}, 287.9, 0.05),
    ("W 410x38.8", {"length": 2, "lx": 0, "lz": 0}, 1036.5, 0.05),
    ("W 610x82", {"length": 1, "lx": 0, "lz": 0}, 2708.8, 0.05),
    ("L 3.1/2x5/16", {"fy": 250, "length": 3.4}, 61.06, 0.061),
    ("TC 168.3x16", {"fy": 300, "length": 2.5}, 1824, 0.5),
]


@pytest.mark.parametrize(("profile", "member", "expected", "within"), CASES)
def test_resistance(profile, member, expected, within):
    assert selector.check(profile, **member).Nc_Rd_kN == approx(expected, abs=within)


def test_pfeil_spacers():
    # The book rounds rx to 1.95 cm.
    result = selector.check("2L 2.1/2x1/4", length=3)
    assert (result.spacers, result.spacer_spacing_m) == (3, approx(0.954, rel=0.003))


def test_pfeil_concentric_angle_is_lower_once_twist_counts():
    flexure = selector.check("L 8x4x1", length=3, angle="concentric", lz=0)
    twisting = selector.check("L 8x4x1", length=3, angle="concentric")
    assert flexure.Nc_Rd_kN == approx(574, rel=0.01)  # the book reads χ at λ0 = 1.57 for 1.563
    assert twisting.governs == "flexural-torsional"
    assert 0.97 * 574 < twisting.Nc_Rd_kN < 574


def test_our_own_box_is_close_to_the_books():
    assert selector.check("2L-box 2.1/2x1/4", length=3).Nc_Rd_kN == approx(150.1, rel=0.006)


@pytest.mark.parametrize(
    ("d", "bf", "A", "Ix", "Iy", "length", "published"),
    [
        (70, 70, 15.36, 15.36 * 2.38**2, 15.36 * 2.38**2, 3, 150.1),
        (203, 102, 141.94, 6612, 1804, 3, 2206),
        (152, 304, 104.2, 104.2 * 6.27**2, 104.2 * 8.49**2, 4, 1904),
    ],
)
def test_pfeil_boxes_by_their_properties(write, d, bf, A, Ix, Iy, length, published):
    # The book reads χ from a table with λ0 to two decimals.
    rows = f"{BY_PROPERTIES}box,properties,{d},{bf},{A},{Ix},{Iy},{min(Ix, Iy)},0,0,0,compact\n"
    assert selector.check("box", catalog=write(rows), length=length).Nc_Rd_kN == approx(published, rel=0.006)


def test_pfeil_column_with_a_free_top():
    member = {"permanent": 300, "variable": 300, "length": 4, "kx": 2.1, "ky": 0.8}
    series, made = selector.select(family="CS", **member), selector.select(family="PS", **member)
    assert (series.Nd_kN, series.profile, series.Nc_Rd_kN) == (870, "CS 250x43", approx(891.5, abs=0.05))
    assert (made.profile, made.mass_kg / 4) == ("PS 280x210x8x6.3", approx(39.4, abs=0.05))


def test_pfeil_tension(write):
    catalog = write(f"{BY_PROPERTIES}U15,properties,381,86,64.2,13100,338,40,0,0,0,compact\n")
    result = selector.check("U15", catalog=catalog, steel="MR250", length=2, tension=1000, net_ratio=39.45 / 64.2)
    assert (round(result.Nt_Rd_kN), round(step(result, "Nt,y")), result.governs) == (1169, 1459, "tension-rupture")
