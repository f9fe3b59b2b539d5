"""The pruned search against every profile checked in turn."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import selector
from catalogs.catalog import BUILT_IN
from catalogs.shapes import welded_section
from solver.compression import compression
from solver.editions.nbr2008 import Edition2008
from solver.editions.nbr2024 import Edition2024
from solver.section import Lengths
from tests.helpers import check_all, random_members


def varied_members(seed, count):
    members, random = random_members(seed, count, loads=(2, 4000), lengths=(0.4, 7)), np.random.default_rng(seed)

    def sometimes(values):
        return np.where(random.random(count) < 0.3, values, np.nan)

    for axis in "xyz":
        members[f"l{axis}"] = sometimes(members.length * random.choice([0, 0.3, 0.5, 2], count))
        members[f"k{axis}"] = sometimes(random.choice([0.65, 1.2, 2.1], count))
    return members.assign(
        tension=sometimes(members.load * random.uniform(0, 4, count)),
        load=members.load * (random.random(count) > 0.1),
        max_depth=sometimes(random.uniform(80, 500, count)),
        max_width=sometimes(random.uniform(80, 400, count)),
        max_utilization=sometimes(0.85),
        max_slenderness=sometimes(140),
    )


def assert_equals_a_plain_scan(members, family, **options):
    result = selector.size(members, family=family, **options).members.set_index("id")
    turns = (False, True) if options.pop("rotate", False) else (False,)
    alternatives = [
        {"profile": name, "rotated": turn} for name in selector.catalog(family=family).name for turn in turns
    ]
    checked = check_all(members, alternatives, **options)
    passing = checked[checked.status == "ok"].round({"mass_kg": 7})
    best = passing.sort_values(["mass_kg", "rotated", "utilization"]).groupby("id").head(1).set_index("id")
    found = result[result.status == "ok"]
    assert set(found.index) == set(best.index) != set()
    for key in ("mass_kg", "utilization", "rotated"):
        assert list(found[key]) == approx(list(best[key][found.index]))


@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize("family", [*BUILT_IN.families, "H"])
def test_each_family(family, edition):
    assert_equals_a_plain_scan(varied_members(edition, 60), family, edition=edition, rotate=len(family) % 2 == 1)


@pytest.mark.parametrize("options", [{"angle": "space"}, {"angle": "concentric", "edition": 2024, "fy": 450}])
def test_all_families_at_once(options):
    assert_equals_a_plain_scan(varied_members(3, 25), "all", **options)


def test_many_members_over_many_cells():
    assert_equals_a_plain_scan(random_members(4, 1500), "W,HP")


def test_a_long_list_equals_its_parts():
    members = random_members(5, 40_000)
    whole, part = (selector.size(each, family="all").members for each in (members, members[::400]))
    assert list(whole.profile[::400]) == list(part.profile)


def test_a_load_equal_to_the_resistance_passes_and_one_just_above_does_not():
    resistance = selector.check("W 200x59", length=4.5).Nc_Rd_kN
    members = pd.DataFrame({"load": [resistance, np.nextafter(resistance, np.inf)], "length": 4.5})
    assert list(selector.size(members).members.profile) == ["W 200x59", "HP 250x62"]


@pytest.mark.parametrize(
    ("edition", "load", "length", "K", "deepest"),
    [
        (Edition2008(), 870, 4, (2.1, 0.8), 1500),
        (Edition2024(), 9000, 12, (1, 0.5), 1500),
        (Edition2008(), 4000, 7, (1, 1), 300),
    ],
)
def test_made_to_measure_equals_an_exhaustive_search(edition, load, length, K, deepest):
    plates = [4.75, 6.3, 8, 9.5, 12.5, 16, 19, 22.4, 25, 31.5, 37.5, 44.5, 50]
    d, bf, tf, tw = (
        each.ravel() for each in np.meshgrid(range(150, deepest + 1, 10), range(100, 1501, 10), plates, plates)
    )
    on_grid = (bf <= d) & (tw <= tf) & ((d - 2 * tf) / tw <= 260)
    section = welded_section(*(each[on_grid].astype(float) for each in (d, bf, tf, tw)))
    check = compression(section, 250.0, Lengths(*[1000.0 * length] * 4, *K), edition, None)
    least = section.A[(check.Nc_Rd >= 1000 * load) & (check.slenderness <= 200)].min()
    member = {"load": load, "length": length, "kx": K[0], "ky": K[1], "max_depth": deepest, "edition": edition.year}
    assert selector.select(family="PS", **member).mass_kg == approx(least * 7850e-6 * length)


def test_made_to_measure_in_a_group_and_with_no_fit():
    members = pd.DataFrame({"load": [1500, 500, 9e5], "length": [1, 10, 3], "group": ["g", "g", None]})
    shared = selector.size(members, family="PS").members
    assert list(shared.status) == ["ok", "ok", "no_fit"]
    own = selector.size(members[:2].drop(columns="group"), family="PS").members
    assert shared.profile[0] == shared.profile[1] not in set(own.profile)
