"""The help, the typed keywords and the report's prose all follow the one table of options."""

import re
from typing import get_args, get_type_hints

import pandas as pd
import pytest

import selector
from selector.cli.help import EXAMPLES
from selector.model.fields import COMMANDS
from selector.model.topics import NAMES
from selector.writing.prose import for_a_reader, in_words
from tests.helpers import EXAMPLES as FOLDER


def test_every_option_has_a_name_and_a_topic():
    assert set(NAMES) == {"profile", *(name for fields in COMMANDS.values() for name in fields)}


@pytest.mark.parametrize("command", COMMANDS)
def test_the_help_has_each_flag_once_with_the_common_ones_first(command, cli):
    text = cli(command, "--help").out
    flags = re.findall(r"(?m)^  (?:-\w, )?(--[\w-]+)", text)
    assert sorted(set(flags) - {"--json", "--help"}) == sorted(field.flag for field in COMMANDS[command].values())
    assert len(flags) == len(set(flags))
    assert text.index(EXAMPLES[command]) < text.index("Common options:") < text.index("Output:")


@pytest.mark.parametrize("command", sorted(set(COMMANDS) - {"template"}))
def test_the_functions_declare_their_keywords(command):
    hints = get_type_hints(getattr(selector, command), localns={"pd": pd})
    assert set(get_args(hints["options"])[0].__annotations__) == set(COMMANDS[command])


def test_flags_become_words():
    assert (
        in_words('Pass --read-as "P=load (kip)", or --read-as "P=".')
        == "Use “P → Compression Nd (kip)”, or “P → not used”."
    )
    assert in_words("Try `select --family all`.") == "Try “Families: all”."
    assert for_a_reader("It is small (--sway). Pass --fu.") == "It is small."
    assert for_a_reader("Member A--1 fails --max-depth.") == "Member A--1 fails “Greatest depth”."


@pytest.mark.parametrize(("lang", "total"), [("en", "R$\xa074,379.60"), ("pt", "R$\xa074.379,60")])
def test_a_report_to_be_signed(lang, total, tmp_path):
    block = {
        "project": "Galpão 3",
        "client": "A & B",
        "engineer": "E",
        "crea": "1-D",
        "art": 2026001,
        "date": "1/2/27",
        "revision": "C",
    }
    sized = selector.size(FOLDER / "building.csv", splice_cost=600, lang=lang, output=tmp_path / "r.html", **block)
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert re.findall("<dd>(.+?)</dd>", page) == ["Galpão 3", "A &amp; B", "E", "1-D", "2026001", "1/2/27", "C"]
    assert total in page
    assert not re.findall(r"--[a-z]\S*", page)
    assert not sized.summary.warnings


def test_a_title_block_with_no_report_is_not_passed_over():
    assert selector.select(load=9, length=3, project="P").warnings == ["--project has no effect: no report is written."]
