import csv
import math

import pytest
from pytest import approx

from catalogs.catalog import BUILT_IN
from catalogs.made_to_measure import plate_grid
from catalogs.steels import ASSUMED_FU_OVER_FY, DATA, all_steels

with (DATA / "w_hp.csv").open(encoding="utf-8") as file:
    ROLLED = list(csv.DictReader(file))


def test_every_row_is_offered():
    counts = {"W": 100, "HP": 8, "CS": 148, "CVS": 141, "VS": 180, "I": 38, "U": 31, "T": 10, "L": 130}
    counts |= {"TC": 142, "TQ": 186, "TR": 359, "WT": 100, "2L": 130, "2U-box": 31, "2I": 138}
    assert {family: len(BUILT_IN.family(family)) for family in counts} == counts


@pytest.mark.parametrize("row", ROLLED, ids=lambda row: row["name"])
def test_rolled_row_against_its_own_geometry(row):
    d, bf, tf, tw, flat = (float(row[f"{name}_mm"]) / 10 for name in ("d", "bf", "tf", "tw", "dprime"))
    h, r = d - 2 * tf, (d - 2 * tf - flat) / 2
    fillets, arm = (4 - math.pi) * r**2, 0.2234 * r
    A = 2 * bf * tf + h * tw + fillets
    Ix = (bf * d**3 - (bf - tw) * h**3) / 12 + fillets * (h / 2 - arm) ** 2
    Iy = (2 * tf * bf**3 + h * tw**3) / 12 + fillets * (tw / 2 + arm) ** 2
    listed = {name: float(value) for name, value in row.items() if "_" in name and name != "old_name"}
    assert [listed[name] for name in ("A_cm2", "Ix_cm4", "Iy_cm4")] == approx([A, Ix, Iy], rel=0.005)
    assert (listed["rx_cm"], listed["ry_cm"]) == approx((math.sqrt(Ix / A), math.sqrt(Iy / A)), rel=0.005)
    assert listed["Cw_cm6"] == approx(Iy * (d - tf) ** 2 / 4, rel=0.009)
    assert listed["mass_kg_m"] == approx(0.785 * A, rel=0.031)
    profile = BUILT_IN.find(row["name"])
    assert profile.figures.computed["It"] == approx(1e4 * listed["It_cm4"], rel=0.02)
    assert not profile.figures.overruled


@pytest.mark.parametrize("family", BUILT_IN.families)
def test_properties_are_all_there_and_mass_fits_area(family):
    for profile in BUILT_IN.family(family):
        section = profile.section
        assert min(section.A, section.Ix, section.Iy, section.It, profile.surface) > 0
        assert section.Cw > 0 or family in ("TC", "TQ")
        assert 0.95 < profile.mass / (section.A * 7850e-6) < (1.18 if family in ("TQ", "TR") else 1.04), profile.name
        assert bool(section.x0 or section.y0) == (family in ("U", "T", "WT", "L", "2L"))


def test_a_tube_resists_with_its_real_area_and_weighs_as_listed():
    tube = BUILT_IN.find("TQ 70x70x6.4")
    area = 70**2 - 57.2**2 - (4 - math.pi) * (16**2 - 9.6**2)
    assert (tube.section.A, tube.mass) == (approx(area, rel=1e-3), 13)


def test_welded_properties_come_from_the_plates():
    section = BUILT_IN.find("VS 350x30 bf180").section
    assert section.Ix == approx((180 * 350**3 - 175.25 * 337.4**3) / 12)
    assert section.It == approx((2 * 180 * 6.3**3 + 343.7 * 4.75**3) / 3)


def test_the_grid_of_plates_keeps_to_its_rules():
    d, bf, tf, tw = plate_grid()
    assert (d.min(), d.max(), bf.min()) == (150, 1500, 100)
    assert ((bf <= d) & (tw <= tf) & ((d - 2 * tf) / tw <= 260)).all()


def test_the_assumed_fu_is_below_every_steel():
    assert min(steel.fu / steel.fy for steel in all_steels()) > ASSUMED_FU_OVER_FY
