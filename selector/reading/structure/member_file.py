"""A list of members, from a file or a DataFrame."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from selector.errors import InputError
from selector.language import listed, tr
from selector.model.arrays import objects
from selector.model.fields import COMPUTED_KEYS, ENDS, LENGTHS, MEMBER_FIELDS, Field
from selector.model.notes import Notes
from selector.model.structure import Structure
from selector.reading.cells.aliases import ALIASES, DOUBTFUL
from selector.reading.cells.headers import MOMENT, Vocabulary
from selector.reading.cells.layout import Table, lay_out
from selector.reading.cells.values import Column, Parser
from selector.reading.faults import Faults, quoted
from selector.reading.files.containers import open_sheets
from selector.reading.files.formulas import unescaped
from selector.reading.files.sheet import Sheet, Text
from selector.reading.flags import Flags
from selector.reading.inputs import Inputs, fill_from_flags, parse_inputs
from selector.reading.numbers import decimal_mark
from selector.reading.programs import export
from selector.reading.structure.assemble import assemble
from selector.reading.structure.loads import FORCES
from selector.reading.structure.overlooked import check_overlooked
from selector.reading.units import unit_named
from solver.constants import Array

MOMENT_NOISE = 0.005  # kN·m: what rounds to 0.00
_LAYOUT_FIELDS = {name: Field(name, "text", "") for name in ("station", "member_node_case")}
VOCABULARY = Vocabulary(
    MEMBER_FIELDS | _LAYOUT_FIELDS | {MOMENT: export.MOMENT_FIELD}, ALIASES, (*FORCES, *LENGTHS, *ENDS, "fy"), DOUBTFUL
)
_SURELY_MEMBERS = 1000


def _header_score(row: Sequence[object]) -> int:
    header = [cell if isinstance(cell, str) else "" for cell in row[:1000]]
    names = {meaning.field.name for cell in header if cell and (meaning := VOCABULARY.meaning(cell))}
    if (names & set(FORCES) and len(names) > 1) or export.is_connectivity(header):
        return _SURELY_MEMBERS
    return len(names - {MOMENT})


def _is_result(sheet: Sheet) -> bool:
    return "Nd_kN" in sheet.header and bool({"Nc_Rd_kN", "utilization", "governs", "status"} & set(sheet.header))


def _members_sheet(origin: str, sheets: list[Sheet]) -> Sheet:
    if not sheets:
        problem = tr(
            "{file}: no header was found. The table needs a row that names its columns, such as id, load, length."
        )
        raise InputError(problem.format(file=origin))
    likely = [sheet for sheet in sheets if _header_score(sheet.header) == _SURELY_MEMBERS] or sheets
    if len(likely) > 1:
        problem = tr("{file}: several sheets list members: {names}. Choose one with --sheet, or put them together.")
        raise InputError(problem.format(file=origin, names=listed(quoted(sheet.name) for sheet in likely)))
    return likely[0]


def _unescaped(cells: Array) -> Array:
    if "'" not in Text.of(cells).lines:
        return cells
    return objects([unescaped(cell) if isinstance(cell, str) else cell for cell in cells])


def _say_what_was_read(table: Table, notes: Notes) -> None:
    read = []
    for name, column in table.columns.items():
        unit = unit_named(column.unit) or column.field.unit
        if column.field.unit and re.search(r"\d ?[A-Za-z]{1,3}\b(?![+-])", column.text[:100_000]):
            unit = tr("each cell's unit, else {unit}", unit=unit)
        read.append(f"{quoted(column.header)} → {name}" + (f" ({unit})" if column.field.unit else ""))
    notes.read.append(f"{table.sheet.origin}: {'; '.join(read)}.")
    if table.unused:
        notes.read.append(
            tr("Unused columns, carried into the result: {names}.", names=listed(map(quoted, table.unused), 30))
        )


def _plain_table(sheet: Sheet, flags: Flags, parser: Parser) -> Table:
    computed = [place for place, header in enumerate(sheet.header) if header in COMPUTED_KEYS and _is_result(sheet)]
    if computed:
        if flags.text("compression") == "negative":
            raise InputError(
                tr(
                    "{file} is a result, in which compression is positive. Drop --compression negative.",
                    file=sheet.origin,
                )
            )
        if sheet.from_text:
            header = [unescaped(name) for name in sheet.header]
            sheet = replace(sheet, header=header, columns=[_unescaped(cells) for cells in sheet.columns])
        flags.notes.read.append(
            tr(
                "{file} is a result: its profiles and braces are checked, and its figures computed again.",
                file=sheet.origin,
            )
        )
    skip = [sheet.header[place] for place in computed]
    table = lay_out(sheet, VOCABULARY, (*FORCES, "length"), flags.notes, parser.faults, skip)
    if "member_node_case" in table.columns:
        table.columns["station"] = table.columns["member_node_case"]
        export.split_member_node_case(table, parser.faults)
    if not parser.mark_stated:
        texts = [column.text for column in (*table.columns.values(), *table.moments) if not column.field.is_text]
        figures = (place for place in computed if sheet.header[place] in ("Nc_Rd_kN", "utilization", "mass_kg"))
        parser.mark = decimal_mark([*texts, *(Text.of(sheet.columns[place][:100]).lines for place in figures)])
    if "id" not in table.columns and table.sheet.row_numbers.dtype == object:  # a DataFrame indexed by name
        table.columns["id"] = Column(MEMBER_FIELDS["id"], "index", table.sheet.row_numbers.copy(), table.sheet.place)
    check_overlooked(table, flags, parser.faults)
    _say_what_was_read(table, flags.notes)
    return table


def _refuse_added_columns(sheets: list[Sheet], faults: Faults) -> None:
    own = ("id", "case", "load", "length", "station", MOMENT)
    for sheet in sheets:
        for header in sheet.header:
            if (meaning := VOCABULARY.meaning(header)) and meaning.field.name not in own:
                problem = tr(
                    "this column is not read from an export. Delete it, and give it as a flag or in the result, which"
                    " reads back."
                )
                faults.add(sheet.heading(header), problem)


def _open_table(source: object, flags: Flags, parser: Parser) -> tuple[Table, bool]:
    """The table, and whether an analysis program exported it."""
    origin, sheets, names = open_sheets(source, _header_score, flags.notes, flags.text("sheet"))
    if (only := flags.text("sheet")) is not None:
        sheets = [sheet for sheet in sheets if sheet.is_called(only) or export.is_connectivity(sheet.header)]
    forces = [sheet for sheet in sheets if export.is_forces(sheet.header)]
    if forces:
        if flags.text("compression") == "positive":
            raise InputError(
                tr("{file}: in ETABS and SAP2000 compression is negative. Drop --compression positive.", file=origin)
            )
        connectivity = [sheet for sheet in sheets if export.is_connectivity(sheet.header)]
        _refuse_added_columns(forces + connectivity, parser.faults)
        used, table = forces + connectivity, export.read_export(forces, connectivity, flags.given("cases"), parser)
    else:
        chosen = [sheet for sheet in sheets if sheet.is_called(only or "")]
        used = [_members_sheet(origin, chosen if flags.given("sheet") else sheets)]
        table = _plain_table(used[0], flags, parser)
    if others := [name for name in names if name not in {sheet.name for sheet in used}]:
        flags.notes.read.append(tr("Sheets not read: {names}.", names=listed(map(quoted, others))))
    return table, bool(forces)


def _in_cases(inputs: Inputs, ids: Array | None, flags: Flags, faults: Faults) -> Array:
    """The rows of the cases that the user named."""
    cases, text = inputs.text("case"), flags.text("cases") or ""
    known = {name.casefold(): code for code, name in enumerate(cases.texts) if name}
    names = [text] if text.casefold() in known else [name.strip() for name in re.split("[,;]", text) if name.strip()]
    if unknown := [name for name in names or [text] if name.casefold() not in known]:
        problem = tr(
            "the file has no case {name}. It has: {names}.",
            name=listed(map(quoted, unknown)),
            names=listed(cases.texts[1:]) or "-",
        )
        raise InputError(f"--cases: {problem}")
    faults.add_rows(~cases.filled, inputs.place_of("case"), tr("the cell is empty. Fill it in, or delete the row."))
    kept = np.isin(cases.codes, [known[name.casefold()] for name in names])
    names_of = np.arange(1, inputs.count + 1) if ids is None else ids
    if idle := sorted(set(names_of) - set(names_of[kept])):
        faults.add(
            "--cases",
            tr("no row of {names} is in the cases used. Add their cases, or delete those members.", names=listed(idle)),
        )
    flags.notes.assume(tr("Only these cases are used, and taken as factored: {names}.", names=listed(names)))
    return kept


def _check_moments(table: Table, inputs: Inputs, kept: Array, parser: Parser) -> None:
    considered = kept & (inputs.number("ignore_moments", 0.0) == 0)
    problem = tr(
        "a moment of {value} kN·m is outside an axial check. Check the member as a beam-column elsewhere, and pass "
        "--ignore-moments to go on here."
    )
    for column in table.moments if considered.any() else ():
        moments = parser.numbers(column)
        bent = considered & (np.abs(moments) > MOMENT_NOISE)
        parser.faults.add_values(bent, column.place, problem, moments)
        if not bent.any():
            parser.notes.read.append(
                tr("Column {name} holds no moment above rounding noise.", name=quoted(column.header))
            )


def read_members(source: object, flags: Flags) -> Structure:
    faults, notes = Faults(), flags.notes
    parser = Parser(faults, notes, flags.decimal_mark, flags.decimal_mark is not None)
    table, exported = _open_table(source, flags, parser)
    columns, ids = dict(table.columns), None
    stations = columns.pop("station", None) is not None
    if id_column := columns.pop("id", None):
        ids = parser.ids(id_column)
        faults.add_rows(ids == "", id_column.place, tr("the id is empty. Name the member, or delete the row."))
    else:
        notes.read.append(tr("There is no id column, so the members are numbered from 1."))
    inputs = parse_inputs(columns.values(), len(table.sheet), table.sheet.place, parser, flags.catalog)
    inputs.origin = table.sheet.origin
    fill_from_flags(inputs, flags.inputs, notes)
    kept = _in_cases(inputs, ids, flags, faults) if flags.given("cases") else np.ones(inputs.count, dtype=bool)
    _check_moments(table, inputs, kept, parser)
    carried = table.unused
    if not kept.all():
        faults.raise_any()
        inputs, carried = inputs.rows(np.flatnonzero(kept)), {name: cells[kept] for name, cells in carried.items()}
        ids = None if ids is None else ids[kept]
    convention = "negative" if exported else flags.text("compression")
    stations = exported or (stations and "case" in columns)
    if convention is None and stations:
        notes.assume(tr("The file states no sign convention, so positive forces are taken as compression."))
    return assemble(inputs, flags, faults, ids, convention=convention, stations=stations, carried=carried)
