import pandas as pd
import pytest
from pytest import approx

import selector
from catalogs.catalog import BUILT_IN
from tests.helpers import refusal, worked_out


def test_past_the_slenderness_limit_any_load_fails():
    for load in (None, 0, 0.001):
        result = selector.check("W 150x13", length=4.5, load=load)
        assert (result.status, result.governs, result.slenderness) == ("fails", "slenderness", approx(450 / 2.22))


def test_k_counts_in_the_slenderness_of_2008_alone():
    statuses = [selector.check("W 150x13", length=3, k=2, edition=year).status for year in (2008, 2024)]
    assert statuses == ["fails", "ok"]


@pytest.mark.parametrize(
    ("forces", "longest"),
    [
        ({"tension": 10}, 6.66),
        ({"tension": 10, "load": 1}, 4.44),
        ({"load": 0, "k": 0.65}, 4.44),
        ({"tension": 10, "load": 1, "k": 0.5}, 6.66),
    ],
)
def test_the_limits_of_ties_reversals_and_idle_members(forces, longest):
    assert selector.check("W 150x13", length=2, **forces).max_length_m == approx(longest)


def test_tension_takes_the_lesser_of_yield_and_rupture():
    usual, whole = (selector.check("W 150x13", length=2, tension=400, **more) for more in ({}, {"net_ratio": 1}))
    assert (usual.Nt_Rd_kN, usual.governs) == (approx(0.75 * 16.6 * 45 / 1.35), "tension-rupture")
    assert (whole.Nt_Rd_kN, whole.governs) == (approx(16.6 * 34.5 / 1.1), "tension-yield")
    assert any("0.75" in each for each in usual.assumptions)


def test_select_shows_the_runners_up_and_the_lighter_ones_that_fail():
    result = selector.select(load=1250, length=4.5)
    assert [each.profile for each in result.alternatives[:2]] == ["HP 250x62", "W 360x64"]
    assert [(each.profile, each.status) for each in result.rejected[:2]] == [
        ("W 360x58", "fails"),
        ("HP 200x53", "fails"),
    ]
    assert "1168.7 kN" in result.rejected[1].message


def test_of_equally_light_profiles_the_stronger_wins():
    pair = {"only": "W 200x22.5, W 150x22.5", "load": 50, "length": 4}
    assert [selector.select(**pair, **held).profile for held in ({}, {"ly": 0, "lz": 0})] == [
        "W 150x22.5",
        "W 200x22.5",
    ]


def test_rotation_is_used_only_where_lighter_and_says_so():
    turned, swapped = selector.select(load=900, length=8, lx=2, rotate=True), selector.select(load=900, length=8, ly=2)
    assert (turned.profile, turned.Nc_Rd_kN, turned.rotated) == (swapped.profile, swapped.Nc_Rd_kN, True)
    assert "90°" in turned.message
    assert not selector.select(load=20, length=3, lx=1, rotate=True).rotated


def test_a_member_that_nothing_carries_leaves_the_others_sized():
    result = selector.size(pd.DataFrame({"load": [9e4, 95], "length": 2.75}))
    first = result.members.iloc[0]
    assert (list(result.members.status), first.profile, first.closest_profile) == (["no_fit", "ok"], None, "W 610x217")
    assert "90000.0 kN" in first.message
    assert (result.summary.mass_kg, result.summary.optimal) == (13 * 2.75, False)


def test_a_named_profile_is_checked_and_held_to_the_size_limits():
    members = pd.DataFrame({"profile": ["w150x13", "W 310x202", "W 310x202"], "max_depth": [None, None, 300]})
    assert list(selector.size(members, load=900, length=3).members.status) == ["fails", "ok", "fails"]


def test_an_angle_that_the_one_leg_method_does_not_cover():
    result = selector.check("L 8x4x1", length=2, load=1)
    assert (result.status, result.governs, result.Nc_Rd_kN) == ("fails", "not-covered", None)
    assert "leg ratio 2.00" in result.message


def test_the_usual_steel_of_each_family():
    steels = [selector.select(load=100, length=2, family=family).steel for family in ("H", "WT", "TQ", "2U", "PS")]
    assert steels == ["A572-50", "A572-50", "VMB300", "A36", "A36"]


def test_all_leaves_out_made_to_measure_and_profiles_on_request():
    listed = selector.catalog(family="all")
    assert set(listed.family) == set(BUILT_IN.families)
    assert not listed.on_request.any()
    assert "W 360x32.9" in refusal(selector.check, "W 360x33", length=3)


@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize("family", BUILT_IN.families)
def test_each_printed_formula_gives_its_printed_value(family, edition):
    profiles, worked = BUILT_IN.family(family), 0
    settings = [
        {"length": 0.3},
        {"length": 3.5, "kx": 1.2, "ky": 1.4, "tension": 90},
        {"length": 2, "angle": "concentric", "ly": 1},
    ]
    for profile in (*profiles[:: max(len(profiles) // 4, 1)], profiles[-1]):
        for setting in settings:
            for each in selector.check(profile.name, edition=edition, fy=450, **setting).steps:
                assert each.clause
                if each.numbers.endswith("= 0"):
                    cubic = each.numbers[:-3].replace("N", "({N})")
                    assert (
                        worked_out(cubic.format(N=each.value * 0.999))
                        < 0
                        < worked_out(cubic.format(N=each.value * 1.001))
                    )
                elif each.numbers:
                    assert worked_out(each.numbers) == approx(each.value, rel=1e-3), (profile.name, each)
                    worked += 1
    assert worked > 100


def test_the_brace_formulas_give_their_values():
    steps = [
        each for each in selector.compare(load=900, length=8, brace_angle=30).best.steps if each.part == "Each brace"
    ]
    assert [each.symbol for each in steps] == ["Lbc", "Fbr,Sd", "Sbr,Sd", "Nbr", "Sbr"]
    assert [worked_out(each.numbers) for each in steps] == approx([each.value for each in steps], rel=1e-3)
