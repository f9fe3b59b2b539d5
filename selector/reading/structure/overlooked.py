"""What a file says outside the cells that are read. To pass over it would size members on the unsafe side."""

import re

import numpy as np

from catalogs.catalog import Catalog
from catalogs.steels import find_steel
from selector.language import tr
from selector.reading.cells.layout import Table
from selector.reading.faults import Faults, quoted
from selector.reading.files.sheet import Text, blank, text_of
from selector.reading.flags import Flags
from selector.reading.structure.loads import FORCES
from selector.reading.units import is_force
from solver.constants import Array

_OTHER_FORCE_UNIT = re.compile(r"(?<![^\W\d])(?:(?i:tf|tonf|toneladas?|tonnes?|kgf|kips?)|MN)(?![\w/])|\((?:t|ton)\)")
_SAMPLE = 1000


def _first_text(cells: Array) -> str:
    return next(filter(None, map(text_of, cells[:_SAMPLE].tolist())), "") if cells.dtype == object else ""


def _check_force_units(table: Table, faults: Faults) -> None:
    """A bare force is read in kN, unless a title, a number format or another column speaks of another unit."""
    sheet = table.sheet
    elsewhere = (*sheet.titles, *sheet.formats, *(Text.of(cells[:_SAMPLE]).lines for cells in table.unused.values()))
    if not (found := _OTHER_FORCE_UNIT.search("\n".join(elsewhere))):
        return
    for column in (table.columns[name] for name in FORCES if name in table.columns):
        filled = column.cells[~blank(column.cells)].tolist()
        if not column.unit and not all(text_of(cell)[-1].isalpha() for cell in filled):
            problem = tr(
                "this column has no unit, and the file speaks of {unit} elsewhere. Put its unit in the header, as in "
                "{name}.",
                unit=found[0],
                name=quoted(f"{column.header} (kN)"),
            )
            faults.add(sheet.heading(column.header), problem)


def _is_profile(text: str, catalog: Catalog) -> bool:
    return "x" in text.lower() and catalog.find(text) is not None


def check_overlooked(table: Table, flags: Flags, faults: Faults) -> None:
    _check_force_units(table, faults)
    for name, cells in table.unused.items():
        text, where = _first_text(cells), table.sheet.heading(name)
        if find_steel(text) and not ({"steel", "fy"} & set(table.columns) or flags.given("steel")):
            problem = tr(
                'this column holds the steel {name}, but is not read. Call it "steel", or pass --steel.', name=text
            )
            faults.add(where, problem)
        elif "profile" not in table.columns and _is_profile(text, flags.catalog):
            flags.notes.warn(
                tr('{place} holds profiles, which are not checked unless it is called "profile".', place=where)
            )
        elif (unit := re.search(r"[(\[](.*)[)\]]", name)) and is_force(unit[1]) and np.any(~blank(cells)):
            flags.notes.warn(tr("{place} holds forces, which are not part of the load.", place=where))
