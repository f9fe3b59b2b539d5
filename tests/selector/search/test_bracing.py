import itertools
import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import selector
from tests.helpers import EXAMPLES, check_all, random_members, refusal

COLUMN = {"load": 900, "length": 8, "price": 10}


def test_the_options_of_a_column():
    result = selector.compare(**COLUMN, brace_cost=300)
    table = [(each.braces_y, each.profile, round(each.Nc_Rd_kN, 1), round(each.column_cost)) for each in result.options]
    assert table == [
        (0, "W 250x73", 954.1, 5840),
        (1, "W 200x46.1", 1004.7, 3688),
        (2, "W 200x41.7", 912.8, 3336),
        (3, "W 200x41.7", 912.8, 3336),
    ]
    assert (result.saving, result.break_even_brace_cost) == approx((1904, 2152))
    held = selector.compare(**COLUMN, brace_cost=300, brace_holds_twist=True).options[2]
    assert (held.profile, round(held.Nc_Rd_kN, 1), held.column_cost) == ("W 250x38.5", 1007.5, 3080)


@pytest.mark.parametrize(
    ("price", "braces", "cost"), [(300, 2, 3936), (400, 1, 4088), (2151, 1, 5839), (2152, 0, 5840)]
)
def test_the_price_of_a_brace_decides(price, braces, cost):
    best = selector.compare(**COLUMN, brace_cost=price).best
    assert (best.braces_y, best.cost) == (braces, approx(cost))


def test_torsion_is_named_with_what_holding_it_saves():
    member = {"load": 3440, "length": 4.3, "price": 10, "brace_cost": 100, "max_braces": 1}
    free, held = selector.compare(**member), selector.compare(**member, brace_holds_twist=True)
    assert [each.profile for each in free.options] == ["HP 310x110", "W 250x101"]
    assert held.options[1].profile == "HP 310x93"
    assert free.twist_saving == approx(8 * 4.3 * 10)
    assert "HP 310x93 and save R$\xa0344.00" in free.options[1].message


def test_only_compares_just_those():
    options = selector.compare(**COLUMN, only="W 200x52, HP 310x79").options
    assert [each.profile for each in options] == ["HP 310x79", *["W 200x52"] * 3]


def test_the_dearer_steel_is_chosen_only_where_it_pays(write):
    prices = write("[steel]\nMR250 = 10\nAR350 = 11\n", "prices.toml")
    for given in ({}, {"prices": prices}, {"price": 10}):
        slender = selector.select(load=170, length=3, only="W 310x21", steel="AR350,MR250", objective="cost", **given)
        assert slender.steel == "MR250"
    assert selector.select(load=2000, length=2, steel="MR250,AR350", objective="cost", prices=prices).steel == "AR350"


@pytest.mark.parametrize("seed", range(4))
def test_equals_brute_force_over_profile_steel_and_braces(seed, write):
    members, random = random_members(seed, 8, lengths=(3, 12)), np.random.default_rng(seed)
    members = members.assign(
        brace_cost=random.uniform(20, 900, 8), brace_holds_twist=random.random(8) < 0.5, quantity=3
    )
    prices = write("paint_per_m2 = 40\nmember_charge = 90\n[steel]\nMR250 = 9\nAR350 = 10.5\n", "prices.toml")
    catalog, per_kg = selector.catalog().set_index("name"), {"MR250": 9, "AR350": 10.5}
    ways = pd.DataFrame(
        itertools.product(catalog.index, per_kg, (0, 1), range(4)), columns=["profile", "steel", "nx", "ny"]
    )
    crossed = members.merge(ways, how="cross")
    lx, ly = crossed.length / (crossed.nx + 1), crossed.length / (crossed.ny + 1)
    plain = crossed[["load", "length", "profile", "steel"]].assign(
        lx=lx, ly=ly, lz=np.where(crossed.brace_holds_twist, np.minimum(lx, ly), crossed.length)
    )
    per_metre = crossed.profile.map(catalog.mass_kg_m) * crossed.steel.map(per_kg) + 40 * crossed.profile.map(
        catalog.u_m2_m
    )
    cost = 3 * (per_metre * crossed.length + 90 + (crossed.nx + crossed.ny) * crossed.brace_cost)
    least = cost[selector.size(plain).members.status == "ok"].groupby(crossed.id).min()
    options = {"steel": "MR250,AR350", "prices": prices, "max_braces_x": 1}
    assert list(selector.size(members, objective="cost", **options).members.cost) == approx(list(least))
    first = members.drop(columns="id").iloc[0].to_dict()
    assert selector.compare(**first, **options).best.cost == approx(least.iloc[0])


@pytest.mark.parametrize(
    ("load", "degrees", "bar_length", "stiffness_decides"), [(900, 0, 3, False), (4000, 70, 1.2, True)]
)
def test_the_bar_is_the_cheapest_that_is_strong_and_stiff_enough(load, degrees, bar_length, stiffness_decides):
    option = selector.compare(
        load=load, length=4, brace_length=bar_length, brace_angle=degrees, connection_cost=50, price=10
    ).options[3]
    force, stiffness, cosine = 0.01 * load, 2 * (4 - 2 / 3) * 1.35 * load / 1, math.cos(math.radians(degrees))
    assert (option.brace_force_kN, option.brace_stiffness_kN_m) == approx((force, stiffness))
    angles = selector.catalog(family="L")
    bar = pd.DataFrame({"id": ["bar"], "load": force / cosine, "tension": force / cosine, "length": bar_length})
    strong = check_all(bar, {"profile": angles.name}).status == "ok"
    stiff = 200_000 * angles.A_cm2 * 100 * cosine**2 / (1000 * bar_length) >= stiffness
    mass = angles.mass_kg_m[strong & stiff].min()
    assert (mass > angles.mass_kg_m[strong].min()) == stiffness_decides
    assert option.bracing_cost == approx(3 * (mass * bar_length * 10 + 50))
    assert option.mass_kg == approx(option.column_cost / 10 + 3 * mass * bar_length)


def test_a_brace_that_no_bar_can_be_is_not_used():
    result = selector.compare(**COLUMN, brace_length=20)
    assert [each.status for each in result.options] == ["ok", "no_fit", "no_fit", "no_fit"]
    assert "no bar" in result.options[1].message
    named = pd.DataFrame({"profile": ["W 250x73"], "braces_y": 1, "brace_profile": "L 1x1/8"})
    assert selector.size(named, **COLUMN, brace_length=3).members.status[0] == "fails"


@pytest.mark.parametrize(
    ("member", "cause"),
    [
        ({"ky": 1.2}, "K above 1"),
        ({"ly": 1}, "already below"),
        ({"ly": 3}, "past the member's ends"),
        ({"family": "L"}, "single angle"),
    ],
)
def test_where_no_braces_are_added_and_why(member, cause):
    best = selector.compare(load=100, length=2, brace_cost=0, **member).best
    assert best.braces_y == 0
    assert cause in best.message


def test_given_braces_that_contradict_k_are_refused():
    assert "K up to 1" in refusal(selector.check, "W 250x73", length=8, k=2, braces_y=1)


def test_size_braces_only_members_with_a_brace_cost_or_length():
    members = pd.DataFrame({"brace_cost": [300, None, None], "brace_length": [None, None, 3]}).assign(
        load=900, length=8
    )
    assert list(selector.size(members, objective="cost").members.braces_y) == [2, 0, 2]


def test_braces_may_bring_a_tie_within_its_slenderness_limit():
    best = selector.compare(tension=262, length=6.1, only="CS 150x25, U 8x20.5", brace_cost=20, price=10).best
    assert (best.profile, best.braces_y, best.cost) == ("U 8x20.5", 1, approx(1270.5))


def test_the_greatest_length():
    for profile, load, options in (
        ("W 200x46.1", 900, {}),
        ("W 200x46.1", 1, {}),
        ("2L 3x1/4", 150, {"edition": 2024}),
    ):
        longest = selector.check(profile, load=load, length=3, **options).max_length_m
        statuses = [
            selector.check(profile, load=load, length=each, **options).status for each in (longest, longest + 1e-6)
        ]
        assert statuses == ["ok", "fails"]
    assert selector.check("W 150x13", load=900, length=3).max_length_m is None


def test_the_length_at_which_bracing_starts_to_pay():
    member = {"load": 900, "brace_cost": 300, "price": 10}
    length = selector.compare(length=8, **member).bracing_pays_from_m
    shorter = pd.DataFrame({"length": [*np.arange(0.5, length - 0.001, 0.01), length - 0.001, length]})
    braces = selector.size(shorter, objective="cost", **member).members.braces_y
    assert list(braces.to_numpy().nonzero()[0]) == [len(shorter) - 1]


def test_prices_go_from_the_narrowest_scope_out():
    def per_kg(profile, steel):
        result = selector.check(profile, steel=steel, length=1, prices=EXAMPLES / "prices.toml")
        return (result.cost - 150 - 58 * selector.catalog(profile).u_m2_m[0]) / result.mass_kg

    cases = [
        ("W 200x46.1", "AR415"),
        ("W 200x52", "MR250"),
        ("L 2x1/4", "AR415"),
        ("L 2x1/4", "A36"),
        ("U 6x12.2", "A36"),
    ]
    assert [per_kg(*each) for each in cases] == approx([9.5, 9.6, 12.5, 8.5, 11])


def test_example_prices_are_named_and_assumptions_marked():
    rolled, welded = (selector.select(load=900, length=4, family=family) for family in ("W", "CS"))
    assert (rolled.price_basis, welded.price_basis) == ("example", "assumed")
    assert any("2024-12" in each and "(an assumption)" in each for each in welded.assumptions)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("per_kg = -3", "not above zero"),
        ("per_kg = nan", "not a number"),
        ("[family]\nW = 10", "no price covers HP"),
        ("[steel]\nA63 = 10", "Did you mean A36"),
        ("pain_per_m2 = 3", "not a key"),
        ("per_kg = 10,5", "not valid TOML"),
        ("format = 2\nper_kg = 1", "Upgrade"),
        ("", "no price"),
    ],
)
def test_bad_price_files(write, content, cause):
    assert cause in refusal(selector.select, load=900, length=4, prices=write(content, "prices.toml"))
