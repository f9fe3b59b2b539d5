import os
import subprocess
import sys

import pytest

import selector
from selector.model.fields import COMMANDS
from tests.helpers import CLEAN, ROOT, random_members

KEYS = ["id", "profile", "steel", "Nd_kN", "Nc_Rd_kN", "utilization", "slenderness", "governs", "braces_x", "braces_y"]
KEYS += ["mass_kg", "cost", "status", "message"]
MEMBER = ("--load", 900, "--length", 8)


def test_the_shapes_of_json(cli, write):
    checked, selected = cli("check", "W 250x73", *MEMBER, "--json").json, cli("select", *MEMBER, "--json").json
    compared, sized = cli("compare", *MEMBER, "--json").json, cli("size", write(CLEAN), "--json").json
    for record in (checked, selected, compared["best"], *compared["options"], *sized["members"]):
        assert list(record)[: len(KEYS)] == KEYS
    assert checked["steps"] == selected["steps"] != []
    assert selected == selector.select(load=900, length=8)
    assert [sized["summary"][key] for key in ("profiles", "optimal", "gap")] == [4, True, 0]


def test_a_continuous_restraint_is_valid_json(cli):
    record = cli("check", "2L 3x1/4", "--length", 3, "--lx", 0, "--ly", 0, "--lz", 0, "--json").json
    assert (record["governs"], record["spacers"], record["spacer_spacing_m"]) == ("yield", None, 0)
    assert "whole length" in record["message"]


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (("check", "W 250x73", *MEMBER), 0),
        (("check", "W 150x13", *MEMBER), 1),
        (("select", "--load", 9e4, "--length", 3), 1),
        (("compare", "--load", 9e4, "--length", 3), 1),
        (("select", "--load", -1, "--length", 3), 2),
        (("select", *MEMBER, "--load", 5), 2),
        (("select", *MEMBER, "--max-profiles", 5), 2),
        (("compare", *MEMBER, "--brace-cost", 5, "--brace-length", 2), 2),
        (("size", "missing.csv"), 2),
        (("catalog", "--steels", "--family", "W"), 2),
        (("chart", "W 250x73", "--braces", "x"), 2),
    ],
)
def test_exit_status(cli, arguments, status):
    run = cli(*arguments)
    assert (run.status, bool(run.out), bool(run.err)) == (status, status != 2, status == 2)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_lists_every_flag(cli, command):
    text = cli(command, "--help").out
    assert all(field.flag in text for field in COMMANDS[command].values())


def test_version(cli):
    assert cli("--version").out == f"nbr8800-selector {selector.__version__}\n"


def test_a_long_list_prints_a_summary_with_its_failures(cli, write):
    members = random_members(1, 3000)
    members.loc[2000, "load"] = 9e4
    run = cli("size", write(members.to_csv(index=False)))
    assert (run.status, len(run.out.splitlines()) < 150, "M2000" in run.out) == (1, True, True)


def test_users_text_does_not_style_the_terminal(cli, write):
    run = cli("size", write("id,load,length\n[red]a[/x]:smile:,9,2\nb\x1b[31m,9,2\n"))
    assert "[red]a[/x]:smile:" in run.out
    assert "\x1b" not in run.out


def test_catalog(cli):
    assert "4181" in cli("catalog", "w150x13").out
    assert [row["name"] for row in cli("catalog", "--max-depth", 152, "--json").json] == ["W 150x13", "W 150x22.5"]
    assert cli("catalog", "AR 350", "--json").json[0]["fu_MPa"] == 450
    assert len(selector.catalog(on_request=True)) == 108
    assert len(selector.catalog(steels=True)) == 33


def test_template_keeps_a_file_that_it_was_not_told_to_replace(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert [cli("template").status for _ in range(2)] == [0, 2]


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "ascii"])
def test_a_legacy_console(encoding):
    command = [sys.executable, "-m", "selector", "check", "W 360x32.9", "--length", "4", "--lang", "pt"]
    run = subprocess.run(
        command, cwd=ROOT, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding}, check=True
    )
    assert b"lambda0" in run.stdout


def test_select_loads_no_heavy_library():
    code = "import sys, selector.cli; selector.select(load=9, length=3); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"pandas", "scipy", "matplotlib", "pulp", "jinja2"} & set(loaded)
