"""How stacks are read, and what is refused."""

import pandas as pd
import pytest
from pytest import approx

import selector
from tests.helpers import EXAMPLES, refusal

STACK = "id,load,length,stack,level\ntop,100,4,A,3\nlow,100,4,A,1\nmid,100,4,A,2\n"
ETABS = "Story,Column,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3\n,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m\n"


def etabs(*columns):
    rows = (
        f"{storey},{label},{number},ULS,Combination,{station},-100,0,0,0,0,0\n"
        for number, (storey, label) in enumerate(columns, 1)
        for station in (0, 3)
    )
    return ETABS + "".join(rows)


@pytest.mark.parametrize(("max_piece", "splices"), [(12, 0), (11.9, 1), (7.9, 2)])
def test_equal_profiles_are_spliced_where_a_piece_is_too_long(write, max_piece, splices):
    result = selector.size(write(STACK), splice_cost=500, max_piece=max_piece, price=10)
    summary = result.summary
    assert (summary.splices, summary.profiles, result.members.piece.nunique()) == (splices, 1, splices + 1)
    assert summary.cost == approx(10 * summary.mass_kg + 500 * splices)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Pilar;Nd;L;Prumada;Nível (m)\ntop;100;4;P1;+7,60\nlow;100;4;P1;-0,40\nmid;100;4;P1;3,60\n", {}),
        (STACK.replace("level", "Pavimento"), {}),
        (STACK.replace("stack,level", "Eixo,Cota"), {"read_as": ["Eixo=stack", "Cota=level"]}),
        (STACK.replace("id,load", "id,case,load").replace(",100", ",a,100") + "top,b,50,4,,3\n", {}),
    ],
)
def test_ways_to_give_a_stack(write, text, options):
    assert list(selector.size(write(text), splice_cost=500, **options).members.piece) == ["low..top"] * 3


def test_stacks_from_a_members_file(write):
    whole = pd.read_csv(write(STACK))
    result = selector.size(whole[["id", "load"]], members=whole.drop(columns="load"), splice_cost=500)
    assert list(result.members.piece) == ["low..top"] * 3


def test_an_etabs_export_gives_its_stacks(write):
    text = etabs(("Story10", "C1"), ("Story9", "C1"), ("Story9", "C2"), ("Story7", "C1"), ("Story9", "B1"))
    result = selector.size(write(text), length=3, splice_cost=500)
    assert (list(result.members.piece), result.summary.splices) == (["2..1", "2..1", "3", "4", "5"], 0)


@pytest.mark.parametrize("storeys", [("Roof", "Ground"), ("Subsolo 1", "Subsolo 2"), ("B1", "B2"), ("Pav 1", "Cob 2")])
def test_the_order_of_storeys_is_not_guessed(write, storeys):
    file = write(etabs(*((storey, "C1") for storey in storeys)))
    assert "nothing tells the order" in refusal(selector.size, file, length=3, splice_cost=500)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (STACK.replace("A,3", "A,2"), "is on the same level"),
        (STACK.replace("A,3", "A,"), "has no level"),
        (STACK.replace("A,3", "A,roof"), '"roof"'),
        (STACK.replace("top,100,4", "top,100,13"), "13 m are more than a piece's 12 m"),
        (STACK.replace("level", "notes"), "stacks need a level"),
        ("id,load,length,stack,level,quantity\na,9,3,A,1,2\nb,9,3,A,2,1\n", "one quantity"),
        ("id,case,load,length,stack,level\na,1,9,3,A,1\na,2,9,3,B,1\n", "disagree on stack"),
        ("id,load,length,stack,level,profile\na,9,3,A,1,W 150x13\nb,9,3,A,2,W 250x73\n", "deeper or wider"),
        ("id,load,length,stack,level,family,gap\na,50,3,A,1,2L,19\nb,50,3,A,2,2L,6\n", "need one gap"),
        ("id,load,length,stack,level,family\na,900,3,A,1,PS\nb,9,3,A,2,W\n", "made-to-measure"),
    ],
)
def test_refusals(write, text, said):
    assert said in refusal(selector.size, write(text), splice_cost=500)


def test_without_a_splice_cost_the_columns_are_only_carried(write):
    result = selector.size(write(STACK.replace("A,3", "A,2")), max_piece=6)
    assert ("piece" in result.members, "splices" in result.summary) == (False, False)
    assert "--max-piece has no effect" in result.summary.warnings[0]


def test_a_splice_cost_with_no_stacks_says_so(write):
    summary = selector.size(write("id,load,length\na,100,3\n"), splice_cost=500).summary
    assert (summary.splices, "No splices are counted" in summary.warnings[0]) == (0, True)


def test_a_member_with_no_profile_parts_its_stack(write):
    result = selector.size(write(STACK.replace("mid,100", "mid,90000")), splice_cost=500)
    assert (list(result.members.piece.fillna("")), result.summary.optimal) == (["top", "low", ""], False)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_a_result_reads_back_to_the_same_pieces(tmp_path, ending):
    options = {"splice_cost": 600, "stock": ending == "xlsx", "time_limit": 1}
    first = selector.size(EXAMPLES / "building.csv", output=tmp_path / f"r.{ending}", price=10, **options)
    again = selector.size(tmp_path / f"r.{ending}", **options)
    assert list(again.members.profile) == list(first.members.profile)
    assert list(again.members.columns) == list(first.members.columns)
    assert again.summary.mass_kg == approx(first.summary.mass_kg) and again.summary.cost <= first.summary.cost + 1e-6
