"""The cutting plan, the yard, and how they are written."""

from collections import Counter
from dataclasses import replace

import openpyxl
import pandas as pd
import pytest
from pytest import approx

import selector
from selector.optimise import buying, fabrication, patterns
from tests.helpers import EXAMPLES, random_members, refusal
from tests.selector.fabrication.brute_force import PRICE, PROFILES, optimum, small_structure, small_yard

YARD = "profile,steel,length,quantity,price\n"


def pieces(*lengths, profile="W 150x22.5"):
    return pd.DataFrame({"load": 10, "length": lengths, "profile": profile})


def bars(summary):
    return sorted((cut.source, cut.length_m, len(cut.pieces)) for cut in summary.cuts)


@pytest.mark.parametrize(("length", "kerf", "count"), [(6, 3, 2), (6, 0, 1), (5.9985, 3, 1), (5.999, 3, 2)])
def test_the_kerf(length, kerf, count):
    assert len(selector.size(pieces(length, length), stock=True, bars=12, kerf=kerf).summary.cuts) == count


def test_a_pair_takes_two_pieces():
    angle = selector.catalog(family="L").iloc[20]
    summary = selector.size(pieces(2.5, profile=f"2{angle['name']}"), stock=True).summary
    assert ([cut.profile for cut in summary.cuts], bars(summary)) == ([angle["name"]], [("new", 6, 2)])
    assert summary.bought_kg == approx(6 * angle.mass_kg_m)


def test_a_welded_section_is_made_to_length():
    summary = selector.size(pieces(4.5, profile="CS 300x62"), stock=True).summary
    assert (summary.cuts, summary.purchase[0].length_m, summary.bought_kg) == ([], None, approx(summary.mass_kg))


def test_a_piece_longer_than_every_bar_is_reported():
    summary = selector.size(pieces(13, 3, profile="W 310x97"), stock=True).summary
    assert bars(summary) == [("new", 6, 1), ("new", 13, 1)]
    assert "longer than every bar, and count as ordered to length: 1." in summary.warnings[0]


def test_paint_is_paid_on_the_members_and_steel_on_the_bars(write):
    prices = write("per_kg = 9\npaint_per_m2 = 50\n", "prices.toml")
    by_the_metre = selector.size(pieces(4), prices=prices).summary.cost
    assert selector.size(pieces(4), prices=prices, stock=True).summary.cost == approx(by_the_metre + 2 * 22.5 * 9)


def test_each_piece_in_the_yard_serves_once(write):
    yard = write("Perfil;Aço;Comprimento (mm);Qtd;Preço\nW150x22,5;A572-50;4500;2;2,50\n", "yard.csv")
    summary = selector.size(pieces(4, 4, 4), stock=True, inventory=yard, price=10, objective="cost").summary
    assert bars(summary) == [("inventory", 4.5, 1), ("inventory", 4.5, 1), ("new", 6, 1)]
    assert (summary.bought_kg, summary.inventory_kg) == (approx(6 * 22.5), approx(9 * 22.5))
    assert summary.cost == approx(22.5 * (6 * 10 + 9 * 2.5))


@pytest.mark.parametrize("prices", [(15, 0), (0, 15)])
def test_of_like_pieces_in_a_vast_yard_the_free_ones_serve(write, prices):
    yard = write(YARD + "".join(f"W 150x22.5,A572-50,7,1000000000,{price}\n" for price in prices))
    summary = selector.size(pieces(3, 3, 5, 5.5, 8), inventory=yard, price=10).summary
    assert (summary.bought_kg, summary.cost) == (approx(12 * 22.5), approx(12 * 22.5 * 10))


def test_a_weaker_steel_in_the_yard_is_not_taken_for_another(write):
    summary = selector.size(pieces(4), inventory=write(YARD + "W 150x22.5,A36,6,1,\n")).summary
    assert (bars(summary), "were not offered" in summary.warnings[0]) == ([("new", 6, 1)], True)


def test_a_piece_with_no_steel_is_taken_with_a_warning(write):
    summary = selector.size(pieces(4), inventory=write("profile,length\nW 150x22.5,6\n")).summary
    assert (summary.bought_kg, summary.optimal, "Confirm it" in summary.warnings[0]) == (0, True, True)


def test_the_offcuts_of_one_job_are_the_inventory_of_the_next(tmp_path):
    first = selector.size(pieces(3.5, 5.5), stock=True, bars=6, output=tmp_path / "first.xlsx").summary
    assert first.offcuts == [{"profile": "W 150x22.5", "steel": "A572-50", "length_m": 2.497, "quantity": 1}]
    for inventory in (tmp_path / "first.xlsx", pd.DataFrame(first.offcuts)):
        assert bars(selector.size(pieces(2.497), stock=True, inventory=inventory).summary) == [("inventory", 2.497, 1)]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (YARD + "W 150x23,A36,6,1,\n", "there is no profile"),
        (YARD + "W 150x22.5,A36,,1,\n", "the cell is empty"),
        (YARD + "W 150x22.5,A36,6000,1,\n", "6000"),
        (YARD + "W 150x22.5,A36,6,1.5,\n", "1.5"),
        (YARD + "W 150x22.5,A36,6,1,-2\n", "-2"),
        (YARD + 'W 150x22.5,"A36, A572-50",6,1,\n', "one steel"),
        ("profile,length,norma\nW 150x22.5,6,A36\n", "holds the steel A36"),
        ("profile,steel\nW 150x22.5,A36\n", "profile and length"),
    ],
)
def test_faults_in_an_inventory(write, text, said):
    assert said in refusal(selector.size, pieces(4), stock=True, inventory=write(text))


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"bars": "6,12"}, "one length or two"),
        ({"bars": "6;;12"}, "--bars"),
        ({"bars": "6000"}, "--bars"),
        ({"tradeoff": True}, "does not work with --stock"),
        ({"stock": False, "kerf": 2}, "--kerf needs --stock"),
    ],
)
def test_faults_in_the_flags(options, said):
    assert said in refusal(selector.size, pieces(4), **{"stock": True} | options)


@pytest.mark.parametrize("seed", range(12))
def test_the_bound_without_patterns_is_never_above_the_optimum(monkeypatch, seed):
    monkeypatch.setattr(patterns, "MOST_PATTERNS", 0)
    options = {"stock": True, "inventory": small_yard(seed) if seed % 2 else None}
    options |= {"splice_cost": 150} if seed % 4 > 1 else {}
    members = small_structure(seed, groups=seed > 7)
    summary = selector.size(members, only=PROFILES, price=PRICE, time_limit=0.2, **options).summary
    found, best = summary.cost if "splices" in summary else summary.bought_kg, optimum(members, **options)
    assert summary.bound - 1e-6 <= best <= found + 1e-6
    assert not summary.optimal or found == approx(best)


@pytest.mark.parametrize("time_limit", [0.001, 1])
def test_a_plan_with_no_proof_is_whole_and_no_worse_than_the_lightest(time_limit):
    members = random_members(1, 150, loads=(5, 150), lengths=(0.8, 3.5)).assign(quantity=[1, 1, 3] * 50)
    result = selector.size(members, family="L", stock=True, time_limit=time_limit)
    summary, cut = result.summary, Counter()
    for bar in summary.cuts:
        cut.update((piece.id, bar.profile) for piece in bar.pieces)
        assert sum(piece.length_m + 0.003 for piece in bar.pieces) - 0.003 <= bar.length_m + 1e-4
    assert cut == {(row.id, row.profile): row.quantity for row in result.members.itertuples()}
    assert (summary.status, summary.feasible) == ("time_limit", True)
    assert summary.bound < summary.bought_kg <= summary.lightest_bought_kg


@pytest.mark.parametrize(
    "spoil",
    [
        lambda cuts: cuts[1:],
        lambda cuts: [*cuts, cuts[0]],
        lambda cuts: [replace(cuts[0], pieces=sum((cut.pieces for cut in cuts), ()))],
    ],
)
def test_a_faulty_plan_is_never_shown(monkeypatch, spoil):
    def spoilt(*arguments):
        bought = buying.buy(*arguments)
        return replace(bought, plan=replace(bought.plan, cuts=spoil(bought.plan.cuts)))

    monkeypatch.setattr(fabrication, "buy", spoilt)
    with pytest.raises(RuntimeError, match="breaks a rule"):
        selector.size(pieces(6, 6, 6), stock=True)


def test_the_plan_in_every_output(cli, tmp_path):
    file = tmp_path / "list.csv"
    file.write_text((EXAMPLES / "building.csv").read_text().replace("B3-1", "=<b>"))
    run = cli("size", file, "--stock", "-o", tmp_path / "r.html", "-o", tmp_path / "r.xlsx")
    assert "Bought: 6782.4 kg" in run.out and "2 × 4200 + 3400" in run.out
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "4200: =&lt;b&gt;" in page and '<rect x="0.0" width="350.0"' in page  # 4.2 m of the 12 m
    sheet = openpyxl.load_workbook(tmp_path / "r.xlsx")["Cutting plan"]
    assert (sheet.max_row, sheet["G2"].value, sheet["G2"].data_type, sheet["H2"].value) == (49, "=<b>", "s", 4200)
