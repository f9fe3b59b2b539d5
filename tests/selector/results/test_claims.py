"""A sentence must not say more than the numbers do, nor leave out what makes a member pass."""

import re

import pandas as pd
from pytest import approx

import selector
from selector.writing.tables import TextTable
from selector.writing.terminal import Screen


def test_a_verdict_names_the_axes_of_the_braces_and_the_turn():
    column = {"load": 900, "length": 8, "brace_cost": 300}
    assert "W 200x35.9 with 1 brace about x and 2 braces about y" in selector.compare(**column, max_braces_x=1).verdict
    assert "W 200x35.9 turned by 90°, with 1 brace about y" in selector.compare(**column, lx=2, rotate=True).verdict


def test_a_turned_members_sketch_has_the_lengths_of_its_calculation(tmp_path):
    selector.select(load=900, length=8, lx=2, rotate=True, output=tmp_path / "r.html")
    text = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert re.findall(r">(L[xy] = \d) m<", text) == ["Lx = 8", "Ly = 2"]
    assert "strong axis" not in text  # which is y in most pairs


def test_an_impossible_cap_does_not_hide_a_failing_member():
    members = pd.DataFrame({"load": [100, 2000], "length": 3, "profile": ["W 150x13", "W 150x18"]})
    assert selector.size(members, max_profiles=1).summary.message.startswith("Members that do not pass: 1.")


def test_named_profiles_are_not_called_the_lightest():
    members = pd.DataFrame({"load": 100, "length": 3, "profile": ["W 610x217", None]})
    assert "least" not in selector.size(members[:1]).summary.message
    assert "given were kept" in selector.size(members).summary.message


def test_a_member_just_over_its_resistance_does_not_show_one():
    assert "utilization 1.001" in selector.check("W 200x59", load=1373.2, length=4.5).message


def test_a_restraint_against_twist_is_declared_unchecked():
    assumptions = selector.compare(load=3440, length=4.3, brace_holds_twist=True).assumptions
    assert any("hold the twist too" in each and "not checked" in each for each in assumptions)


def test_the_bill_includes_the_braces_that_the_user_provides():
    summary = selector.size(pd.DataFrame({"load": [900], "length": 8}), brace_cost=300, objective="cost").summary
    assert sum(line.cost for line in summary.bill) == approx(summary.cost) == 3936


def test_a_chart_says_how_an_angle_is_loaded(tmp_path):
    selector.chart("L 3x3/16", angle="concentric", output=tmp_path / "c.svg")
    assert "L: concentric" in (tmp_path / "c.svg").read_text(encoding="utf-8")


def test_a_wide_table_is_split_to_fit_a_terminal(monkeypatch, capsys):
    for name, value in {"TTY_COMPATIBLE": "1", "FORCE_COLOR": "1", "COLUMNS": "40", "TERM": "xterm"}.items():
        monkeypatch.setenv(name, value)
    cells = ["P1", *(str(digit) * 12 for digit in range(5))]
    Screen().table(TextTable("Wide", list("abcdef"), [False] * 6, [cells], [False]))
    lines = re.sub(r"\x1b\[[\d;]*m", "", capsys.readouterr().out).splitlines()
    assert max(map(len, lines)) <= 40
    assert [word for line in lines if line.startswith("P1") for word in line.split()[1:]] == cells[1:]
