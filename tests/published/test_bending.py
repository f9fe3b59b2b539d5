"""Published cases in bending, shear and combined forces. Their moments hold B1, and a length left out is held."""

import pandas as pd
import pytest
from pytest import approx

import selector
from tests.helpers import step

HELD = {"length": 6, "lb": 0, "mx": 1}
CASES = [
    (
        "W 360x79",
        {"fy": 345, "length": 4, "ly": 2, "lz": 2, "load": 916.8, "mx": 220.32},
        {"Nc_Rd_kN": 2809, "Mx_Rd_kNm": 450.7, "utilization": 0.76},
    ),
    (
        "W 360x101",
        HELD | {"fy": 345, "fu": 450, "net_ratio": 115 / 129.5, "tension": 1120, "mx": 400.95},
        {"Nt_Rd_kN": 3833, "Mx_Rd_kNm": 592.43, "utilization": 0.89},
    ),
    ("VS 800x143", HELD | {"fy": 350}, {"Mx_Rd_kNm": 1860.71}),
    ("PS 500x200x12.5x4.75", HELD | {"fy": 300}, {"Vy_Rd_kN": 194.38}),
    (
        "CVS 450x116",
        {"fy": 250, "length": 6, "load": 1120, "mx": 72.7, "my": 31.2},
        {"Nc_Rd_kN": 2275, "Mx_Rd_kNm": 521.2, "My_Rd_kNm": 163.63, "utilization": 0.785},
    ),
    ("VS 400x49", {"fy": 250, "length": 8, "mx": 1, "cb": 1.55}, {"Mx_Rd_kNm": 142.42}),
    ("W 410x38.8", HELD | {"lb": 2.5, "cb": 1.67}, {"Mx_Rd_kNm": 231.09, "Vy_Rd_kN": 481}),
    ("W 410x38.8", HELD | {"lb": 2.5, "cb": 1.67, "edition": 2024}, {"Mx_Rd_kNm": 196.9}),
    ("PS 900x200x9.5x5", HELD | {"fy": 250}, {"Mx_Rd_kNm": 513.8}),
    ("W 150x22.5", HELD | {"edition": 2024}, {"Mx_Rd_kNm": 52.98, "Vy_Rd_kN": 165.9}),
    ("HP 310x79", HELD | {"edition": 2024}, {"Mx_Rd_kNm": 334.34, "Vy_Rd_kN": 618.93}),
    ("W 530x72", HELD | {"edition": 2024}, {"Mx_Rd_kNm": 545.59, "Vy_Rd_kN": 887.47}),
]


@pytest.mark.parametrize(("profile", "member", "published"), CASES)
def test_published(profile, member, published):
    ours = selector.check(profile, amplified=True, **member)
    assert {key: ours[key] for key in published} == approx(published, rel=0.006)


def test_a_round_tube_from_a_catalog(write):
    catalog = write("name,shape,d,t\nTube 320,round-tube,320,6.3\n")
    assert selector.check("Tube 320", catalog=catalog, fy=345, **HELD).Mx_Rd_kNm == approx(185.85, rel=0.006)


def test_amplified_moments():
    ours = selector.check("CVS 450x116", fy=250, length=6, load=1120, mx=70, my=22.4)
    assert (step(ours, "Mx,Sd") / 100, step(ours, "My,Sd") / 100) == approx((72.7, 31.2), rel=0.006)


@pytest.mark.parametrize(
    ("member", "lightest", "utilization"),
    [
        ({"load": 1250, "length": 4.5, "mx": 60, "my": 10}, "W 250x73", 0.920),
        ({"load": 400, "length": 6, "mx": 150}, "W 360x72", 0.944),
        ({"load": 400, "length": 6, "mx_start": 150, "mx_end": -150}, "HP 250x62", 0.901),
        ({"load": 400, "length": 6, "mx_start": 150, "mx_end": -150, "edition": 2024}, "HP 250x62", 0.911),
        ({"length": 6, "mx": 150, "lb": 0}, "W 310x32.7", 0.985),
    ],
)
def test_picks_of_a_separate_implementation(member, lightest, utilization):
    ours = selector.select(**member)
    assert (ours.profile, ours.utilization) == (lightest, approx(utilization, abs=5e-4))


def test_the_governing_case_has_neither_the_greatest_force_nor_the_greatest_moment():
    cases = pd.DataFrame({"id": "P", "case": list("abc"), "load": [1500, 1300, 200], "mx": [10, 130, 140], "length": 4})
    (ours,) = selector.size(cases).members.itertuples()
    assert (ours.profile, ours.case, ours.Nd_kN, ours.Mx_kNm) == ("HP 310x79", "b", 1300, 130)
    assert ours.utilization == approx(0.892, abs=5e-4)
