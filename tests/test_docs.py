"""The commands, outputs, snippets and tables that the docs show are the real ones."""

import re
import shlex
import shutil

import pytest

import selector
from selector.explain.messages import GOVERNS
from selector.model.fields import BENDING_KEYS, FIELDS, LACED_KEYS, RECORD_KEYS, SOLID_KEYS
from selector.reading.cells.aliases import ALIASES
from tests.helpers import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCKS = [
    pytest.param(kind, text, id=f"{page.stem}-{place}")
    for page in PAGES
    for place, (kind, text) in enumerate(re.findall(r"(?s)```(\w*)\n(.*?)```", page.read_text(encoding="utf-8")))
    if not text.startswith(("python run.py", "nbr8800 web"))  # .ci/run and the tests of the page run these
]


def text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(("kind", "text"), BLOCKS)
def test_block(kind, text, cli, write, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    if kind == "sh":
        for program, *arguments in map(shlex.split, text.splitlines()):
            run = cli(*arguments)
            assert (program, run.status) == ("nbr8800", 0), run.err
    elif kind == "console":
        command, _, shown = text.partition("\n")
        assert re.search(".*".join(map(re.escape, shown.split("...\n"))), cli(*shlex.split(command)[2:]).out, re.DOTALL)
    elif kind == "python":
        exec(text, {})
    elif kind == "toml":
        assert selector.select(load=900, length=4, prices=write(text, "prices.toml")).price_basis == "given"
    elif kind == "csv" and text.startswith("profile,"):
        assert selector.size("examples/building.csv", inventory=write(text)).summary.inventory_kg
    else:
        assert kind == "csv"
        assert selector.size(write(text)).summary.optimal


def test_the_tables_are_whole():
    assert all(f"| `{name}` | {aliases} |" in text_of("input.md") for name, aliases in ALIASES.items())
    assert all(f"| {name} | {field.help}" in text_of("options.md").replace("`", "") for name, field in FIELDS.items())
    assert all(f"`{key}`" in text_of("outputs.md") for key in (*RECORD_KEYS, *BENDING_KEYS, *GOVERNS))
    assert all(f"`{key}`" in text_of("laced.md") for key in (*LACED_KEYS, *SOLID_KEYS))
    assert all(f"`{key}`" in text_of("python.md") for key in selector.size(EXAMPLES / "building.csv").summary)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]+)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
