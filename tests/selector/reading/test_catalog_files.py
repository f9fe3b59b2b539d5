import pandas as pd
import pytest
from pytest import approx

import selector
from tests.helpers import BY_PROPERTIES, EXAMPLES, refusal

ROW = {"name": "Mine", "shape": "rolled-i", "d_mm": 148, "bf_mm": 100, "tf_mm": 4.9, "tw_mm": 4.3, "dprime_mm": 118}
ROW |= {"A_cm2": 16.6, "Ix_cm4": 635, "Iy_cm4": 82, "It_cm4": 1.72, "Cw_cm6": 4181}


@pytest.fixture
def catalog(write):
    return lambda **changes: write(pd.DataFrame([ROW | changes]).to_csv(index=False), "own.csv")


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_the_whole_catalog_renamed_reads_back_the_same(tmp_path, ending):
    path = tmp_path / f"all.{ending}"
    listed = selector.catalog(family="W,HP,CS,CVS,VS,I,U,T,L,TC,TQ,TR", on_request=True, output=path)
    assert len(selector.catalog(catalog=path)) == len(selector.catalog())
    frame = pd.read_csv(path) if ending == "csv" else pd.read_excel(path, engine="openpyxl")
    frame.assign(name="My " + frame.name, family="MINE").to_csv(
        tmp_path / "mine.csv", index=False, sep=";", decimal=","
    )
    mine = selector.catalog(catalog=tmp_path / "mine.csv", family="MINE", on_request=True)
    pd.testing.assert_frame_equal(*(each.drop(columns=["name", "family", "steel"]) for each in (mine, listed)))


def test_own_sections_join_the_default_search_and_make_pairs(write):
    assert selector.select(load=900, length=4, catalog=EXAMPLES / "sections.csv").profile == "Box 200x6.3"
    angle = write("name,d_mm,bf_mm,t_mm\nL 70x7,70,70,7\n")
    assert selector.check("2L 70x7", length=2, catalog=angle).mass_kg == approx(2 * 2 * 931 * 7850e-6)


def test_the_encoding_assumed_for_a_catalog_is_said(write):
    path = write("name,d_mm,bf_mm,t_mm\nL série 70,70,70,7\n", "own.csv", "cp1252")
    result = selector.size(pd.DataFrame({"load": [10], "length": [2], "profile": ["L série 70"]}), catalog=path)
    assert f"{path} is not UTF-8, so it was read as Windows-1252." in result.summary.read


def test_missing_properties_are_computed(catalog):
    own = selector.catalog("Mine", catalog=catalog(It_cm4=None, Cw_cm6=None))
    assert (own.It_cm4[0], own.Cw_cm6[0]) == approx((1.72, 4181), rel=0.02)


@pytest.mark.parametrize(
    ("changes", "column", "said"),
    [
        ({"tf_mm": 4.3, "tw_mm": 4.9}, "tw_mm", "swapped"),
        (
            {
                "shape": "sloped-i",
                "dprime_mm": None,
                "tf_mm": 6,
                "tw_mm": 9,
                "A_cm2": 25.8,
                "Ix_cm4": 960,
                "Iy_cm4": None,
                "It_cm4": None,
                "Cw_cm6": None,
            },
            "tf_mm",
            "Swap",
        ),
        ({"Cw_cm6": 4.181}, "Cw_cm6", "factor of 1000"),
        ({"Ix_cm4": 6_350_000}, "Ix_cm4", "factor of 10000"),
        ({"Iy_cm4": 100}, "Iy_cm4", "dimensions give 81.9"),
        ({"Cw_cm6": 0}, "Cw_cm6", "dimensions give"),
        ({"d_mm": 0.148}, "d_mm", "unit"),
        ({"tf_mm": None}, "tf_mm", "needs tf_mm"),
        ({"t_mm": 5}, "t_mm", "does not use"),
        ({"shape": "zed"}, "shape", "rolled-i"),
        ({"name": "W 150x18"}, "name", "already in the catalog"),
    ],
)
def test_a_contradiction_names_its_cell(catalog, changes, column, said):
    message = refusal(selector.catalog, catalog=catalog(**changes))
    assert f'row 2, column "{column}"' in message
    assert said in message


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("200,200,48.4,836,836,,217,0,0,compact", "needs It_cm4"),
        ("200,200,48.4,836,836,25,217,0,0,", "needs the plates"),
        ("200,200,48.4,8360000,836,25,217,0,0,compact", "Ix is too large"),
    ],
)
def test_a_section_by_properties_must_be_whole(write, row, said):
    assert said in refusal(selector.catalog, catalog=write(f"{BY_PROPERTIES}X,properties,{row}\n"))


def test_a_steel_in_a_catalog_is_not_ignored(catalog):
    assert "--steel" in refusal(selector.catalog, catalog=catalog(fy=250))


def test_a_tube_outside_the_standard_is_never_offered(write):
    options = {"catalog": write("name,d_mm,t_mm\nTC 900x2,900,2\n"), "load": 10, "length": 3}
    assert "D/t = 450.0" in selector.check("TC 900x2", **options).message
    assert selector.select(only="TC 900x2", **options).status == "no_fit"
