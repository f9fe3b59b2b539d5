"""One member with moments: our readings of the standard by hand, and what the results say."""

import pandas as pd
import pytest
from pytest import approx

import selector
from catalogs.catalog import BUILT_IN
from tests.helpers import EXAMPLES, refusal, step, worked_out

COLUMN = {"length": 6, "load": 400}
THIN = "name,shape,d,bf,t\n" + "".join(
    f"{shape} {t},{shape},400,{'' if 'round' in shape else 250},{t}\n"
    for shape in ("rect-tube", "box", "round-tube")
    for t in (2, 3.5, 5, 6.3, 8)
)
SETTINGS = [
    {"length": 0.4, "mx": 0.02, "my": 0.01, "vy": 1},
    {
        "length": 3,
        "load": 2,
        "tension": 9,
        "mx_start": 0.02,
        "mx_end": -0.01,
        "vx": 1,
        "torque": 1e-4,
        "sway": "medium",
    },
    {"length": 12, "kx": 1.2, "mx": 0.01, "cb": 1.2, "torque": 9},
    {"length": 7, "load": 0.1, "my": 0.01, "rotated": True, "braces_x": 1, "brace_holds_twist": True},
]


def assert_formulas_give_their_values(name, **options):
    worked = [
        each
        for setting in SETTINGS
        for each in selector.check(name, fy=345, **setting, **options).steps
        if each.numbers
    ]
    for each in worked:
        if each.value is not None and "=" not in each.numbers:
            assert worked_out(each.numbers) == approx(each.value, rel=2e-3), (name, each)
    assert any(each.symbol == "Mx,Rd" for each in worked)


@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize("family", BUILT_IN.families)
def test_each_printed_formula_gives_its_printed_value(family, edition):
    profiles = sorted(BUILT_IN.family(family), key=lambda each: max(plate.b / plate.t for plate in each.section.plates))
    for profile in (profiles[0], profiles[len(profiles) // 2], profiles[-1]):
        assert_formulas_give_their_values(profile.name, edition=edition)


@pytest.mark.parametrize("edition", [2008, 2024])
def test_the_formulas_of_slender_plates(write, edition):
    for name in ("PS 900x200x9.5x5", "PS 600x500x8x4.75", "PS 900x300x6.3x4.75"):
        assert_formulas_give_their_values(name, edition=edition)
    for name in ("rect-tube 3.5", "rect-tube 8", "box 5", "box 8", "round-tube 2", "round-tube 6.3"):
        assert_formulas_give_their_values(name, edition=edition, catalog=write(THIN))


def test_a_slender_box_by_hand(write):
    # bef = 1.92 · 5 · 24.08 (1 − 0.34 · 24.08/48) = 191.7 mm: 241.5 mm² are lost, 197.5 mm above the centroid.
    A, inertia, lost = 6400, (250 * 400**3 - 240 * 390**3) / 12, 241.5
    shift = lost * 197.5 / (A - lost)
    Wef = (inertia - lost * 197.5**2 - (A - lost) * shift**2) / (200 + shift)
    old, new = (
        selector.check("box 5", catalog=write(THIN), fy=345, length=1, mx=1, edition=year) for year in (2008, 2024)
    )
    assert (old.Mx_Rd_kNm, new.Mx_Rd_kNm) == approx(
        (345 * Wef**2 / (inertia / 200) / 1.1e6, 345 * Wef / 1.1e6), rel=1e-3
    )


def test_what_the_standard_does_not_cover_never_passes(write):
    for name, member in (("box 2", {"mx": 1}), ("PS 1200x200x9.5x4.75", {"mx": 1})):
        record = selector.check(name, catalog=write(THIN), fy=345, length=1, **member)
        assert (record.status, record.governs, record.utilization) == ("fails", "not-covered", None)
        assert "more slender than the standard covers" in record.message


def test_small_moments():
    allowed = 0.2 * 0.5 * selector.catalog("L 4x1/2").Wy_cm3[0] * 250 / 1100
    within, past = (selector.check("L 4x1/2", length=2, tension=10, mx=share * allowed) for share in (0.99, 1.01))
    assert (within.status, past.status, past.governs) == ("ok", "fails", "not-covered")
    assert "0.5 W fy" in past.message
    assert selector.select(length=2, tension=10, mx=9, family="L,TC").profile.startswith("TC")
    assert selector.check("Cross 200", catalog=EXAMPLES / "sections.csv", length=2, load=50, mx=0.5).status == "ok"
    assert (
        selector.check("Cross 200", catalog=EXAMPLES / "sections.csv", length=2, load=50, mx=5).governs == "not-covered"
    )


def test_torque():
    allowed = 0.2 * 0.6 * 345 * 56.94e4 / 14.2 / 1.1e6
    assert [selector.check("W 250x73", length=2, torque=share * allowed).status for share in (0.99, 1.01)] == [
        "ok",
        "fails",
    ]
    tube = {"length": 3, "load": 300, "mx": 20, "vy": 50, "amplified": True}
    plain, TRd = selector.check("TC 168.3x8", **tube), 0.6 * 300 * 3.14159265 * 160.3**2 * 8 / 2 / 1.1e6
    assert selector.check("TC 168.3x8", torque=0.19 * TRd, **tube).utilization == plain.utilization
    expected = 300 / plain.Nc_Rd_kN + 20 / plain.Mx_Rd_kNm + (50 / plain.Vy_Rd_kN + 0.3) ** 2
    assert selector.check("TC 168.3x8", torque=0.3 * TRd, **tube).utilization == approx(expected)


def test_two_shears_add_up_and_a_sloping_moment_is_a_shear():
    record = selector.check("W 250x73", length=2, vy=200, vx=300)
    assert (record.governs, record.utilization) == ("shear", approx(200 / record.Vy_Rd_kN + 300 / record.Vx_Rd_kN))
    short = selector.check("W 250x73", length=0.5, mx_start=150, mx_end=-150)
    assert (short.status, short.governs, short.Vy_kN) == ("fails", "shear", 600)


def test_the_interaction_is_never_below_the_axial_ratio():
    record = selector.check("W 250x73", length=3, load=400, mx=0.1)
    assert record.utilization == approx(400 / record.Nc_Rd_kN)


def test_a_member_at_its_elastic_load_fails_whatever_its_moment():
    member = {"length": 6, "load": 300, "k": 0.5}
    assert selector.check("W 150x22.5", **member, mx=0.01).status == "ok"
    record = selector.check("W 150x22.5", **member, my=0.01)
    assert (record.status, record.governs) == ("fails", "second-order")


def test_a_cantilever_takes_its_sway_and_no_benefit_from_its_diagram():
    record = selector.check("W 250x73", length=3, load=500, k="fixed-free", mx_start=80, mx_end=0, cmx=0.6)
    Ne = 3.14159265**2 * 20000 * 11257 / 630**2
    assert (step(record, "Cb"), step(record, "B1x")) == approx((1, 1 / (1 - 500 / Ne)))


@pytest.mark.parametrize(
    ("end", "Cb", "Cm"), [(150, 1, 1), (0, 12.5 / 7.5, 0.6), (-30, 12.5 / 6.5, 0.52), (-150, 12.5 / 5.5, 0.4)]
)
def test_the_factors_of_a_straight_diagram(end, Cb, Cm):
    for ends in ((150, end), (-end, -150)):
        record = selector.check("W 250x73", **COLUMN, mx_start=ends[0], mx_end=ends[1])
        assert (step(record, "Cb"), step(record, "Cmx")) == approx((Cb, Cm))
    assert step(selector.check("W 250x73", **COLUMN, mx_start=150, mx_end=end, lb=3), "Cb") == 1


def test_only_a_brace_that_holds_the_twist_shortens_lb_and_it_then_carries_more():
    member = {**COLUMN, "braces_y": 2, "amplified": True}
    loose = selector.check("W 410x60", **member, mx=100, lz=2)
    assert (step(loose, "Lb"), loose.brace_force_kN) == (600, 4)
    for moment, Cd in (({"mx": 100}, 2), ({"mx_start": 100, "mx_end": 20}, 1), ({"mx_start": 100, "mx_end": -20}, 2)):
        held, flange = (
            selector.check("W 410x60", **member, **moment, brace_holds_twist=True),
            100 * Cd / (0.407 - 0.0128),
        )
        assert (step(held, "Lb"), step(held, "Cb")) == (200, 1)
        assert held.brace_force_kN == approx(4 + 0.02 * flange)
        assert held.brace_stiffness_kN_m == approx((2 * 3 * 1.35 * 400 + 10 * 1.35 * flange) / 2)


def test_turning_the_section_swaps_its_forces():
    straight = selector.check("W 310x52", **COLUMN, ly=3, lz=3, mx_start=60, mx_end=10, my=5, vy=90)
    turned = selector.check("W 310x52", **COLUMN, lx=3, lz=3, my_start=60, my_end=10, mx=5, vx=90, rotated=True)
    assert (turned.utilization, turned.My_Rd_kNm, turned.Vx_Rd_kN) == approx(
        (straight.utilization, straight.Mx_Rd_kNm, straight.Vy_Rd_kN)
    )


def test_the_limit_on_slenderness_of_a_beam():
    beam = {"length": 8, "lb": 0, "mx": 40}
    Nc_Rd = selector.check("W 310x21", **beam).Nc_Rd_kN
    statuses = [
        selector.check("W 310x21", **beam, **more).status
        for more in ({"load": 0.049 * Nc_Rd}, {"load": 0.051 * Nc_Rd}, {"max_slenderness": 200}, {"tension": 1})
    ]
    assert statuses == ["ok", "fails", "fails", "fails"]
    assert selector.check("L 2x3/16", length=4, mx=0.006).governs == "slenderness"


def test_least_inertias():
    listed = selector.catalog().query("Ix_cm4 >= 9000 and Iy_cm4 >= 700")
    assert selector.select(length=3, load=10, min_ix=9000, min_iy=700).mass_kg == approx(3 * listed.mass_kg_m.min())
    assert "below the 9000 asked" in selector.check("W 150x13", length=1, load=1, min_ix=9000).message


def test_a_steel_is_not_offered_past_its_thickness():
    assert "stops at 32 mm" in selector.check("PS 600x600x50x25", steel="A572-60", length=3, load=100).message
    assert selector.check("PS 600x600x50x25", steel="A572-55", length=3, load=100).status == "ok"
    thickness = selector.select(family="PS", steel="A572-60", length=3, load=9000, max_depth=330).profile.split("x")[2]
    assert float(thickness) <= 32


def test_bad_and_idle_inputs():
    assert "go together" in refusal(selector.select, **COLUMN, mx_start=9)
    assert "contradict" in refusal(selector.select, **COLUMN, mx=9, mx_start=9, mx_end=9)
    assert "limits Cb to 3" in refusal(selector.select, **COLUMN, mx=9, cb=4)
    assert "Give ly too" in refusal(selector.select, **COLUMN, lb=9)
    warnings = selector.select(**COLUMN, lb=0, cb=1.2, sway="medium").warnings
    assert sorted(each.split()[0] for each in warnings) == ["--cb", "--lb", "--sway"]


def test_an_axial_member_is_the_same_beside_one_that_bends():
    axial = pd.DataFrame(
        {"id": ["A", "A", "B"], "case": list("xyx"), "load": [900, 0, 0], "tension": [0, 1500, 0], "length": 4}
    )
    alone = selector.size(axial).members
    beside = selector.size(pd.concat([axial, pd.DataFrame({"id": ["C"], "load": 1, "mx": 50, "length": 4})])).members
    assert "Mx_kNm" not in alone
    pd.testing.assert_frame_equal(beside[alone.columns][:2], alone)


def test_a_continuous_restraint_is_listed_with_its_members():
    members = pd.DataFrame({"id": ["P1", "P2"], "load": 9, "length": 2, "ly": [2, 0]})
    assert "Ly = 0 is a continuous restraint: P2." in selector.size(members).summary.assumptions


def test_every_output_says_what_it_covers(tmp_path, cli):
    paths = [tmp_path / f"out.{ending}" for ending in ("csv", "json", "html", "xlsx", "svg")]
    run = cli("compare", "--load", 400, "--length", 8, "--mx", 90, *(part for path in paths for part in ("-o", path)))
    texts = [
        pd.read_excel(path, engine="openpyxl").to_string() if path.suffix == ".xlsx" else path.read_text("utf-8")
        for path in paths
    ]
    for text in (run.out, *texts):
        assert all(words in text.lower() for words in ("strength alone", "notional loads", "analysis again"))


def test_the_report_draws_the_diagram_that_was_assumed(tmp_path):
    selector.check("W 250x73", **COLUMN, mx_start=60, mx_end=-20, my=7, output=tmp_path / "r.html")
    text = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert all(
        words in text
        for words in ("The diagram assumed", ">-20<", "taken as uniform", "<b>B1y</b>", "Axial force with bending")
    )


@pytest.mark.parametrize("allowed", [1, 0.8])
def test_the_corners_of_the_interaction_diagram_are_at_the_limit(allowed):
    corners = selector.chart("W 250x73", length=4.5, max_utilization=allowed)
    members = pd.DataFrame({"load": corners.N_kN, "mx": corners.Mx_kNm, "length": 4.5, "profile": "W 250x73"})
    used = selector.size(members, compression="positive", amplified=True).members.utilization
    assert len(corners) >= 5
    assert list(used) == approx([allowed] * len(corners), abs=0.012 * (allowed < 1) + 1e-6)


def test_the_diagram_has_the_users_cases(cli, write, tmp_path):
    forces = write("id,case,load,mx,length\nP,calm,900,20,4\nP,storm,900,260,4\nQ,calm,9,9,4\n")
    assert "--member" in cli("chart", "W 250x73", "--forces", forces).err
    run = cli("chart", "W 250x73", "--forces", forces, "--member", "P", "--json", "-o", tmp_path / "nm.svg")
    assert [(each["case"], each["passes"]) for each in run.json["cases"]] == [("storm", False), ("calm", True)]
    assert "storm: 1.2" in (tmp_path / "nm.svg").read_text(encoding="utf-8")


def test_a_beams_slenderness_does_not_depend_on_the_other_members():
    rows = pd.DataFrame({"load": [10, 0], "tension": [0, 50], "mx": 40, "length": 4, "k": 0.7, "profile": "W 250x73"})
    assert selector.size(rows).members.slenderness[0] == approx(0.7 * 400 / 6.47, rel=2e-3)
