"""A user's own sections. docs/sections.md describes the file."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from catalogs.catalog import BUILT_IN, Catalog
from catalogs.families import BUILT_UP, H_SHAPES, LISTED, MADE_TO_MEASURE
from catalogs.figures import COLUMNS, MODULI, UNITS
from catalogs.names import profile_key
from catalogs.profile import BY_PROPERTIES, BY_PROPERTIES_NEEDS, COMPACT, Profile, from_dimensions, from_properties
from catalogs.shapes import SHAPES
from selector.errors import InputError
from selector.language import listed, tr
from selector.model.fields import FIELDS, Field
from selector.model.notes import Notes
from selector.reading.cells.aliases import CATALOG_ALIASES
from selector.reading.cells.headers import Vocabulary, word_key
from selector.reading.cells.layout import lay_out
from selector.reading.cells.values import Parser
from selector.reading.faults import Faults, quoted
from selector.reading.files.containers import open_sheets
from selector.reading.numbers import decimal_mark
from selector.reading.sections.checks import Misfit, check_dimensions, check_properties
from solver.section import Plate

OWN_FAMILY = "USER"
_SIGNED = ("x0", "y0")
_MAY_BE_ZERO = ("Cw", "r_out", *_SIGNED)
_FIGURES = {
    name: Field(
        name, "number", "", unit.replace("_", "/"), -1e15 if name in _SIGNED else 0, 1e15, name not in _MAY_BE_ZERO
    )
    for name, (unit, _) in UNITS.items()
}
_TEXTS = {name: Field(name, "text", "") for name in ("name", "family", "shape", "plates")}
_SWITCHES = {"on_request": FIELDS["on_request"], "h_shape": Field("h_shape", "switch", "")}
_VOCABULARY = Vocabulary(_TEXTS | _FIGURES | _SWITCHES, CATALOG_ALIASES)
_PLATE = re.compile(r"([1-7]):([\d.]+):([\d.]+):(\d+)")


def _header_score(row: Sequence[object]) -> int:
    return len({meaning.field.name for cell in row[:1000] if (meaning := _VOCABULARY.meaning(cell))})


def _plates(text: str | None) -> tuple[Plate, ...]:
    if text and text.lower() == COMPACT:
        return ()
    try:
        found = [_PLATE.fullmatch(part) for part in (text or "?").replace(",", ".").split()]
        plates = tuple(Plate(int(each[1]), float(each[2]), float(each[3]), int(each[4])) for each in found if each)
    except ValueError:
        found, plates = [None], ()
    if len(plates) < len(found) or not all(plate.b > plate.t > 0 and plate.count for plate in plates):
        raise Misfit(
            "plates",
            tr(
                "local buckling needs the plates. Write each as group:b:t:count in mm, such as 2:180:6.3:1, or write "
                "compact if none is slender."
            ),
        )
    return plates


def _family_and_shape(texts: Mapping[str, str | None]) -> tuple[str, str]:
    prefix = re.match("[A-Za-z]*", texts["name"] or "")
    by_name = prefix[0].upper() if prefix and prefix[0].upper() in LISTED else OWN_FAMILY
    family = BUILT_IN.find_family(texts["family"] or by_name) or texts["family"] or OWN_FAMILY
    if family in (H_SHAPES, MADE_TO_MEASURE, *BUILT_UP) or profile_key(family) == "ALL" or re.search("[,;]", family):
        raise Misfit(
            "family",
            tr("the family {name} is reserved. List the single piece, or give another family.", name=quoted(family)),
        )
    shape = (texts["shape"] or "").lower() or (LISTED[family].shape if family in LISTED else "")
    if shape not in (*SHAPES, BY_PROPERTIES):
        raise Misfit(
            "shape",
            tr("the shape is missing or unknown. Give one of {names}.", names=", ".join((*SHAPES, BY_PROPERTIES))),
        )
    return family, shape


def _profile(texts: Mapping[str, str | None], given: dict[str, float]) -> Profile:
    name = texts["name"]
    if not name or re.search(r"[*?;]|(?<!\d),|,(?!\d)", name) or not profile_key(name):
        raise Misfit("name", tr("a section needs a name, without * ? ; or a comma between words."))
    family, shape = _family_and_shape(texts)
    for key in BY_PROPERTIES_NEEDS if shape == BY_PROPERTIES else SHAPES[shape].dimensions:
        if key not in given:
            raise Misfit(key, tr("the shape {shape} needs {name}. Fill it in.", shape=shape, name=COLUMNS[key]))
    if shape == BY_PROPERTIES:
        profile = from_properties(name, family, given, _plates(texts["plates"]))
    else:
        if texts["plates"]:
            raise Misfit("plates", tr("the shape {shape} does not use this. Empty the cell.", shape=shape))
        check_dimensions(shape, given)
        profile = from_dimensions(name, family, shape, given)
    check_properties(profile)
    return profile


def _same(profile: Profile, other: Profile) -> bool:
    ours, theirs = (
        {key: value for key, value in each.figures.given.items() if key not in MODULI} for each in (profile, other)
    )
    alike = (math.isclose(value, theirs.get(key, math.nan), rel_tol=1e-9) for key, value in ours.items())
    return profile.shape == other.shape and ours.keys() == theirs.keys() and all(alike)


def read_catalog(path: str, mark: str | None, notes: Notes) -> Catalog:
    faults = Faults()
    origin, sheets, _ = open_sheets(path, _header_score, notes, None)
    sheets = [sheet for sheet in sheets if _header_score(sheet.header) >= 3]
    if len(sheets) != 1:
        problem = tr(
            "{file}: a catalog needs one table with columns such as name, shape, d_mm. `nbr8800 catalog -o FILE` "
            "writes an example."
        )
        raise InputError(problem.format(file=origin))
    table = lay_out(sheets[0], _VOCABULARY, ("d",), notes, faults)
    for name in table.unused:
        if word_key(name).startswith(("aco", "steel", "fy", "material")):
            faults.add(
                table.sheet.heading(name),
                tr("a catalog holds sections alone. Delete this column, and give the steel with --steel."),
            )
    columns = table.columns
    numeric = [column for column in columns.values() if not column.field.is_text]
    parser = Parser(faults, notes, mark or decimal_mark(column.text for column in numeric), mark is not None)
    numbers = {column.field.name: parser.numbers(column) for column in numeric}
    texts = {name: parser.texts(columns[name]).decoded() for name in _TEXTS if name in columns}
    faults.raise_any()
    own: dict[str, Profile] = {}
    for row in range(len(table.sheet)):
        given = {name: float(numbers[name][row]) * UNITS[name][1] for name in UNITS if name in numbers}
        given = {name: value for name, value in given.items() if not np.isnan(value)}
        try:
            profile = _profile({name: texts[name][row] if name in texts else None for name in _TEXTS}, given)
            known = own.get(profile_key(profile.name)) or BUILT_IN.find(profile.name)
            if known and not _same(profile, known):
                raise Misfit(
                    "name",
                    tr(
                        "{name} is already in the catalog, with other figures. Give yours another name.",
                        name=known.name,
                    ),
                )
        except Misfit as misfit:
            place = columns[misfit.figure].place if misfit.figure in columns else table.sheet.place
            faults.add(place(row), misfit.problem)
            continue
        if not known:
            on_request, h_shape = (name in numbers and bool(numbers[name][row] == 1) for name in _SWITCHES)
            own[profile_key(profile.name)] = replace(profile, on_request=on_request, h_shape=h_shape)
    faults.raise_any()
    read = "; ".join(
        f"{quoted(column.header)} → {name} ({column.unit or column.field.unit})"
        for name, column in columns.items()
        if name in UNITS
    )
    notes.read.append(
        tr("Sections added from {file}: {count}. Columns: {columns}.", file=origin, count=len(own), columns=read)
    )
    if table.unused:
        notes.read.append(tr("Unused columns of the catalog: {names}.", names=listed(map(quoted, table.unused), 30)))
    return Catalog(own.values())
