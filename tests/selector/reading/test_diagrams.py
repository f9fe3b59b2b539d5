"""The greatest moment, Cb and Cm that stations give, against beams worked out by statics."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import selector

L = 6.0


def beam(x, start=0.0, end=0.0, w=0.0, P=0.0, at=0.5):
    """M and V = dM/dx, between end moments, under a uniform load and a point load."""
    M = start + (end - start) * x / L + w * x * (L - x) / 2 + P * np.minimum((1 - at) * x, at * (L - x))
    return M, (end - start) / L + w * (L / 2 - x) + P * np.where(x < at * L, 1 - at, -at)


def read(x, M, V=None, **more):
    """The moment, Cb and Cm that a member is checked with; the last two from what they do to it."""
    forces = pd.DataFrame({"id": "V", "case": "U", "station (m)": x, "load": 100, "mx": M, "length": L, **more})
    forces = forces if V is None else forces.assign(vy=V)
    result = selector.size(forces.assign(profile="W 410x38.8"))
    record = result.members.iloc[0]
    uniform = selector.check("W 410x38.8", length=L, mx=1).Mx_Rd_kNm  # elastic, so that MRd goes with Cb
    return record.Mx_kNm, record.Mx_Rd_kNm / uniform, result


def true_values(**loads):
    M = np.abs(beam(np.linspace(0, L, 2401), **loads)[0])
    return M.max(), 12.5 * M.max() / (2.5 * M.max() + 3 * M[600] + 4 * M[1200] + 3 * M[1800])


@pytest.mark.parametrize("seed", range(40))
def test_stations_never_give_less_than_the_truth(seed):
    random = np.random.default_rng(seed)
    loads = {"start": random.normal(0, 20), "end": random.normal(0, 20), "w": random.uniform(0, 9) * (seed % 4 > 0)}
    loads |= {"P": random.uniform(0, 30) * (seed % 3 == 0), "at": random.uniform(0.1, 0.9)}
    x = np.linspace(0, L, random.choice([2, 3, 4, 5, 9]))
    (M, V), (peak, Cb) = beam(x, **loads), true_values(**loads)
    ours, our_Cb, _ = read(x, M, random.choice([-1, 1]) * V)
    assert ours >= peak * 0.999
    assert ours / our_Cb >= peak / Cb * 0.99


def test_a_uniform_load_at_five_stations():
    x = np.linspace(0, L, 5)
    assert read(x, *beam(x, w=8))[:2] == approx((36, 12.5 / 11))


def test_two_ends_whose_shears_differ_take_the_tangents():
    x = np.array([0, L])
    ours, Cb, result = read(x, *beam(x, w=8))
    assert (ours, Cb) == approx((8 * L**2 / 4, 1))
    assert any("tangents" in each for each in result.summary.assumptions)


def test_two_ends_are_a_straight_diagram_only_if_the_shears_say_so():
    x = np.array([0, L])
    M, V = beam(x, start=30, end=-30)
    assert read(x, M, V)[1] == approx(12.5 / 5.5)
    _, Cb, result = read(x, M)
    assert Cb == approx(1)
    assert "greater elsewhere" in result.summary.warnings[0]


def test_an_envelope_has_no_diagram_and_its_sides_are_mixed():
    x = np.array([0, 3, 6, 0, 3, 6])
    ours, Cb, result = read(x, [40, 20, 0, -5, -2.5, 0], load=[10] * 3 + [100] * 3)
    assert (ours, Cb, result.members.Nd_kN[0]) == approx((40, 1, 100))


def test_a_free_tip_gives_no_cb():
    x = np.linspace(0, L, 9)
    assert read(x, -((L - x) ** 2), 2 * (L - x))[:2] == approx((36, 1))


def test_stations_that_stop_short_keep_their_places():
    x = np.array([0, 2.6, 5.2])
    assert read(x, 5 * x, np.full(3, 5))[:2] == approx((26, 12.5 * 26 / (2.5 * 26 + 3 * 7.5 + 4 * 15 + 3 * 22.5)))
    assert read(x / 2, 5 * x, np.full(3, 10))[1] == approx(1)


def test_end_forces_that_imply_a_longer_member_are_pointed_out():
    assert "greater length" in read(np.array([0, L]), [60, -60], [10, 10])[2].summary.warnings[0]


@pytest.mark.parametrize("seed", range(30))
def test_an_envelope_never_gives_less_than_its_worst_combination(seed):
    random = np.random.default_rng(seed)
    loads = [
        {"start": random.normal(0, 15), "end": random.normal(0, 15), "w": random.uniform(-4, 15)} for _ in range(3)
    ]
    x = np.linspace(0, L, random.choice([2, 3, 4, 9]))
    M, V = (np.array(each) for each in zip(*(beam(x, **each) for each in loads), strict=True))
    sides = [np.concatenate([each.max(axis=0), each.min(axis=0)]) for each in (M, random.choice([-1, 1]) * V)]
    ours, Cb, _ = read(np.tile(x, 2), *sides)
    assert (ours >= 0.999 * max(true_values(**each)[0] for each in loads), Cb) == (True, approx(1))


def test_the_envelope_of_an_unloaded_column_keeps_its_end_moments():
    assert read(np.array([0, L, 0, L]), [60, 90, -90, -60], [30, 30, -20, -20])[0] == 90


def test_a_cantilever_with_a_load_at_its_tip_gives_no_cb():
    x = np.linspace(0, L, 5)
    assert read(x, -((L - x) ** 2) - (L - x), 2 * (L - x) + 1)[:2] == approx((42, 1))


def test_what_stations_may_hide_is_pointed_out():
    x = np.linspace(0, L, 4)
    assert read(x, [0, -50, 50, 0], [25] * 4)[1] == approx(1)
    assert "bracket" in read(np.array([0, L]), [0, 0], [25, 25])[2].summary.warnings[0]
    assert "greater elsewhere" in read(x, beam(x, w=8)[0])[2].summary.warnings[0]
    assert "greater elsewhere" in read(np.zeros(1), [0], [60])[2].summary.warnings[0]
    typed = selector.check("W 310x38.7", length=6, mx_start=-60, mx_end=30, vy=120)
    assert "a load along the member" in typed.warnings[0]
    assert not selector.check("W 310x38.7", length=6, mx_start=-60, mx_end=30, vy=15).warnings
