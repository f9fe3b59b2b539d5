"""Splices and bars against brute force, and against the figures of a separate implementation."""

import math

import pytest
from pytest import approx

import selector
from tests.helpers import EXAMPLES
from tests.selector.fabrication.brute_force import PRICE, PROFILES, optimum, small_structure, small_yard

JOBS = {
    "splices": {"splice_cost": 150, "max_piece": 7},
    "splices by mass": {"splice_cost": 150, "objective": "mass"},
    "bars": {"stock": True},
    "bars by cost": {"stock": True, "objective": "cost", "bars": (4, 7), "kerf": 0},
    "both": {"splice_cost": 150, "stock": True},
    "both in short bars": {"splice_cost": 400, "stock": True, "bars": (6,), "max_piece": 9},
}
RULES = {
    "free": {},
    "cap": {"max_profiles": 2},
    "charge": {"profile_cost": 300, "objective": "cost"},
    "groups": {},
    "groups and cap": {"max_profiles": 2},
    "named": {},
    "turned": {"rotate": True},
    "yard": {},
    "yard and cap": {"max_profiles": 2},
}
CASES = [(job, rule) for job in JOBS for rule in RULES if "stock" in JOBS[job] or "yard" not in rule]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(("job", "rule"), CASES)
def test_equals_brute_force(job, rule, seed):
    seed += 100 * CASES.index((job, rule))
    members, options = small_structure(seed, "groups" in rule, rule == "named"), JOBS[job] | RULES[rule]
    options |= {"inventory": small_yard(seed)} if "yard" in rule else {}
    expected = optimum(members, **options)
    assert math.isfinite(expected)
    summary = selector.size(members, only=PROFILES, price=PRICE, time_limit=60, **options).summary
    found = summary.cost if summary.objective == "cost" else summary.get("bought_kg", summary.mass_kg)
    assert (found, summary.optimal, summary.bound) == (approx(expected), True, approx(expected))
    assert summary.get("saving", 0) >= 0


def test_the_building_in_pieces():
    result = selector.size(EXAMPLES / "building.csv", price=10, splice_cost=600)
    summary = result.summary
    assert (summary.cost, summary.splices, summary.optimal) == (approx(74_379.60), 14, True)
    assert result.members.piece.nunique() == 12 + 14
    lightest = selector.size(EXAMPLES / "building.csv").members[["id", "profile"]]
    assert 10 * selector.size(EXAMPLES / "building.csv", members=lightest).summary.mass_kg + 34 * 600 == approx(
        79_715.6
    )


def test_the_building_in_bars():
    summary = selector.size(EXAMPLES / "building.csv", stock=True, time_limit=120).summary
    assert (summary.bought_kg, summary.optimal) == (approx(6782.4), True)
    assert (summary.lightest_bought_kg, summary.saving) == (approx(7373, abs=0.5), approx(7373 - 6782.4, abs=0.5))


def test_the_tradeoff_is_the_optimum_under_each_cap():
    members = small_structure(3)
    table = selector.size(members, only=PROFILES, price=PRICE, splice_cost=20, tradeoff=True).summary.tradeoff
    assert len(table) > 1
    expected = [optimum(members, 20, max_profiles=row.max_profiles) for row in table]
    assert [row.cost for row in table] == approx(expected)
