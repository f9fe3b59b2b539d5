"""Where the two standards agree, pyaisc360's nominal strengths over 1.10 are an independent reference."""

import math
from types import SimpleNamespace

import pandas as pd
import pyaisc360
import pytest
from pyaisc360 import appendix_8, chapter_f, chapter_g, chapter_h
from pyaisc360.chapter_b import FlexuralSlenderness
from pytest import approx

import selector
from catalogs.catalog import BUILT_IN
from tests.helpers import step

E, WITHIN = 200_000.0, 0.003


def classed(ratio, stocky, slender):
    kinds = FlexuralSlenderness
    return kinds.COMPACT if ratio <= stocky else kinds.NONCOMPACT if ratio <= slender else kinds.SLENDER


def least(states):
    return min(state.nominal for state in states) / 1.1e6


def major_moment(profile, listed, fy, Lb, Cb):
    size, section, s = profile.figures.given, profile.section, math.sqrt(E / fy)
    W, ho, (flange, web) = 1e3 * listed.Wx_cm3, size["d"] - size["tf"], section.plates
    rts = (math.sqrt(section.Iy * section.Cw) / W) ** 0.5
    given = SimpleNamespace(Zx=1e3 * listed.Zx_cm3, Sx=W, ry=section.ry, rts=rts, J=section.It, ho=ho)
    welded, ratio = profile.shape == "welded-i", flange.b / flange.t
    shape = chapter_f.ShapeType.BUILT_UP_I if welded else chapter_f.ShapeType.ROLLED_I
    member = chapter_f.FlexuralMember(given, pyaisc360.Steel("steel", fy, 1.3 * fy, "", E=E), shape, 1000 * Lb, Cb)
    c = ho / 2 * math.sqrt(section.Iy / section.Cw) if profile.shape == "channel" else 1.0
    kc = min(max(4 / math.sqrt(web.b / web.t), 0.35), 0.76)
    limits = 0.38 * s, 0.95 * s * math.sqrt(kc / 0.7) if welded else s
    if ratio <= limits[0]:
        return least(chapter_f.f2_strength(member, c=c))
    flanges = {"flange_class": classed(ratio, *limits), "lam": ratio, "lam_pf": limits[0], "lam_rf": limits[1]}
    return least(chapter_f.f3_strength(member, **flanges, h_over_tw=web.b / web.t, c=c))


@pytest.mark.parametrize(("edition", "Cb"), [(2008, 1), (2008, 1.4), (2024, 1)])
@pytest.mark.parametrize("family", ["W", "HP", "U", "CS", "VS"])
def test_the_major_moment(family, edition, Cb):
    listed, rows = selector.catalog(family=family).set_index("name"), []
    for name in listed.index:
        profile = BUILT_IN.find(name)
        if (web := profile.section.plates[1]).b / web.t <= 3.76 * math.sqrt(E / 345):
            rows += [(name, Lb, major_moment(profile, listed.loc[name], 345, Lb, Cb)) for Lb in (0.5, 2, 4, 7, 12)]
    members = pd.DataFrame(rows, columns=["profile", "length", "theirs"])
    ours = selector.size(members.drop(columns="theirs"), mx=1, cb=Cb, fy=345, edition=edition).members
    assert list(ours.Mx_Rd_kNm) == approx(list(members.theirs), rel=WITHIN)


def test_round_tubes(write):
    catalog = write("name,shape,d,t\n" + "".join(f"R{t},round-tube,400,{t}\n" for t in (2, 3, 6, 16)))
    for t in (2, 3, 6, 16):
        ours = selector.check(f"R{t}", catalog=catalog, fy=345, length=5, mx=1, torque=1)
        W, Z = math.pi * (400**4 - (400 - 2 * t) ** 4) / 32 / 400, (400**3 - (400 - 2 * t) ** 3) / 6
        steel = pyaisc360.Steel("steel", 345, 450, "", E=E)
        member = chapter_f.FlexuralMember(SimpleNamespace(Zx=Z, Sx=W), steel, chapter_f.ShapeType.ROUND_HSS)
        wall = classed(400 / t, 0.07 * E / 345, 0.31 * E / 345)
        assert ours.Mx_Rd_kNm == approx(
            least(chapter_f.f8_strength(member, D_over_t=400 / t, wall_class=wall)), rel=WITHIN
        )
        stress = chapter_h.round_hss_torsional_stress(400, t, 5000, E, 345)[0]
        assert step(ours, "TRd") == approx(stress * chapter_h.round_hss_torsional_constant(400, t) / 1.1e4, rel=WITHIN)


@pytest.mark.parametrize("t", [3, 4, 4.75, 10])
def test_rectangular_tubes_in_shear_and_torsion(write, t):
    ours = selector.check(
        "R", catalog=write(f"name,shape,d,bf,t\nR,rect-tube,320,200,{t}\n"), fy=345, length=3, torque=1
    )
    h = 320 - 4 * t
    # In elastic buckling NBR 8800 rounds AISC's 1.51 to 1.24 × 1.10², which is 0.6% less.
    rounded = 1.24 * 1.10**2 / 1.51 if h / t > 1.37 * math.sqrt(5 * E / 345) else 1
    assert ours.Vy_Rd_kN == approx(rounded * chapter_g.g4_strength(345, 2 * h * t, h / t, E)[0] / 1100, rel=WITHIN)
    stress = chapter_h.rectangular_hss_torsional_stress(h / t, E, 345)[0]
    stress *= 0.46 / 0.458 if h / t > 3.07 * math.sqrt(E / 345) else 1  # and its 0.458 to 0.46
    assert step(ours, "TRd") == approx(
        stress * chapter_h.rectangular_hss_torsional_constant(200, 320, t) / 1.1e4, rel=WITHIN
    )


def test_the_shear_of_rolled_webs_and_flanges():
    profiles = BUILT_IN.profiles(["W", "HP", "U"])
    ours = selector.size(
        pd.DataFrame({"profile": [each.name for each in profiles]}), length=3, vy=1, fy=345, edition=2024
    )
    for profile, record in zip(profiles, ours.members.itertuples(), strict=True):
        size, web = profile.figures.given, profile.section.plates[1]
        along_web = chapter_g.g2_1_strength(345, size["d"] * web.t, web.b / web.t, E, kv=5.34, rolled=False)[0]
        one_flange = chapter_g.g6_strength(345, size["bf"], size["tf"], E, channel=profile.family == "U")[0]
        assert (record.Vy_Rd_kN, record.Vx_Rd_kN) == approx((along_web / 1100, 2 * one_flange / 1100), rel=WITHIN)


@pytest.mark.parametrize(("end", "sway"), [(60, "small"), (30, "medium"), (-6, "small")])
def test_amplification(end, sway):
    ours = selector.check("W 200x59", length=9, ly=0, lz=0, load=950, mx_start=60, mx_end=end, sway=sway)
    Ne = appendix_8.Pe1((0.8 if sway == "medium" else 1) * E * BUILT_IN.find("W 200x59").section.Ix, 9000)
    theirs = appendix_8.B1_multiplier(appendix_8.Cm_no_transverse_load(-end / 60), 950e3, Ne, pyaisc360.Basis.LRFD)
    assert step(ours, "B1x") == approx(theirs, rel=WITHIN)
