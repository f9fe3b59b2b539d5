"""Forces as analysis programs export them: ETABS and SAP2000 tables, and Robot's member/node/case column."""

import math
from dataclasses import replace

import numpy as np

from selector.errors import InputError
from selector.language import listed, tr
from selector.model.arrays import objects
from selector.model.fields import FIELDS, Field
from selector.model.notes import Notes
from selector.reading.cells.headers import MOMENT, Vocabulary, word_key
from selector.reading.cells.layout import Table, lay_out
from selector.reading.cells.values import Column, Parser
from selector.reading.faults import Faults, quoted
from selector.reading.files.sheet import Sheet, text_of
from selector.reading.numbers import decimal_mark
from solver.constants import Array

MOMENT_FIELD = Field(MOMENT, "number", "", "kN.m", -math.inf, math.inf)
_TEXTS = {name: Field(name, "text", "") for name in ("case_type", "step_type", "curved", "story", "label")}
_VOCABULARY = Vocabulary(
    {name: FIELDS[name] for name in ("id", "case", "load", "length")}
    | {"station": replace(FIELDS["lx"], name="station")}
    | _TEXTS
    | {MOMENT: MOMENT_FIELD},
    {
        "id": "Unique Name; Frame",
        "case": "Output Case; Load Case/Combo",
        "load": "P",
        MOMENT: "M2; M3; T",
        "curved": "IsCurved",
        "label": "Column; Brace; Beam",
    },
)
_KEYS = {"uniquename", "frame"}


def _keys(header: list[str]) -> set[str]:
    return set(map(word_key, header))


def is_forces(header: list[str]) -> bool:
    keys = _keys(header)
    return bool(keys & _KEYS and keys & {"outputcase", "loadcasecombo"}) and {"p", "station"} <= keys


def is_connectivity(header: list[str]) -> bool:
    keys = _keys(header)
    return bool(keys & _KEYS and keys & {"uniquepti", "jointi"}) and "length" in keys


def _table(sheet: Sheet, parser: Parser) -> Table:
    faults = parser.faults
    others = [header for header in sheet.header if not _VOCABULARY.meaning(header)]
    parser.notes.read.append(
        tr("{origin}: columns not read: {names}.", origin=sheet.origin, names=listed(filter(None, others), 30) or "-")
    )
    table = lay_out(sheet, _VOCABULARY, ("load", "length"), parser.notes, faults, skip=others)
    for name in {"load", "length"} & set(table.columns):
        if not (column := table.columns[name]).unit:
            faults.add(column.place(0), tr("the row of units is missing. Export the table again, whole."))
    return table


def _texts(table: Table, name: str) -> Array:
    cells = table.columns[name].cells if name in table.columns else [""] * len(table.sheet)
    return objects([text_of(cell) for cell in cells])


def _lengths(tables: list[Table], parser: Parser) -> dict[str, float]:
    lengths: dict[str, float] = {}
    for table in tables:
        problem = tr("this member is curved, which an axial check does not cover. Remove it from the export.")
        parser.faults.add_rows(_texts(table, "curved") == "Yes", table.sheet.place, problem)
        column = table.columns["length"]
        lengths |= zip(_texts(table, "id"), parser.numbers(column), strict=True)
        parser.notes.read.append(
            tr(
                "{origin}: lengths from column {name}, in {unit}.",
                origin=table.sheet.origin,
                name=quoted(column.header),
                unit=column.unit,
            )
        )
    return lengths


def _factored(cases: Array, kinds: Array, steps: Array, named: bool, origin: str, notes: Notes) -> Array:
    """The rows to design for. Mode shapes are never forces."""
    modal = np.array(["mod" in kind.lower() and "hist" not in kind.lower() for kind in kinds]) | (steps == "Mode")
    modal |= np.array(["buckl" in kind.lower() for kind in kinds])
    kept: Array = ~modal if named else ~modal & (kinds == "Combination")
    if not kept.any():
        problem = tr(
            "{origin}: there is no load combination, and load cases may be unfactored. Name the factored ones with "
            "--cases; the file has {names}."
        )
        raise InputError(problem.format(origin=origin, names=listed(dict.fromkeys(cases[~modal]))))
    if not named:
        notes.assume(
            tr(
                "Only the combinations are used, and taken as factored: {names}.",
                names=listed(dict.fromkeys(cases[kept])),
            )
        )
    if not kept.all():
        notes.read.append(
            tr("Cases left out, as modal or unfactored: {names}.", names=listed(dict.fromkeys(cases[~kept])))
        )
    return kept


def read_export(forces: list[Sheet], connectivity: list[Sheet], cases_named: bool, parser: Parser) -> Table:
    """One table of signed loads in kN, with lengths from the connectivity sheets: stations stop short of the ends."""
    faults, notes, origin = parser.faults, parser.notes, forces[0].origin
    tables, ends = [_table(sheet, parser) for sheet in forces], [_table(sheet, parser) for sheet in connectivity]
    if not parser.mark_stated:
        numeric = (
            each.columns[name]
            for each in tables + ends
            for name in ("load", "length", "station")
            if name in each.columns
        )
        parser.mark = decimal_mark(column.text for column in numeric)
    lengths = _lengths(ends, parser)
    ids, cases, kinds, steps = (
        np.concatenate([_texts(each, name) for each in tables]) for name in ("id", "case", "case_type", "step_type")
    )
    load = np.concatenate([parser.numbers(each.columns["load"]) for each in tables])
    moments = [
        [np.abs(parser.numbers(column)) for column in each.moments] or [np.zeros(len(each.sheet))] for each in tables
    ]
    moment = np.concatenate([np.fmax.reduce(each) for each in moments])
    places: list[tuple[Sheet, int]] = [(each.sheet, row) for each in tables for row in range(len(each.sheet))]
    for each in tables:
        notes.read.append(
            tr(
                "{origin}: forces from column P, in {unit}; the extreme over stations and cases governs.",
                origin=each.sheet.origin,
                unit=each.columns["load"].unit,
            )
        )
    kept = _factored(cases, kinds, steps, cases_named, origin, notes)
    if unmeasured := [name for name in dict.fromkeys(ids) if name not in lengths]:
        faults.add(
            origin,
            tr(
                "no length for {names}. Export the connectivity table too: stations stop short of a member's ends.",
                names=listed(unmeasured),
            ),
        )
    stations = np.concatenate([parser.numbers(each.columns["station"]) for each in tables])
    if short := list(dict.fromkeys(ids[stations > [1.01 * lengths.get(name, np.inf) for name in ids]])):
        faults.add(
            origin,
            tr(
                "the stations of {names} run past their lengths. Export both tables from one model.",
                names=listed(short),
            ),
        )
    if idle := sorted(set(ids) - set(ids[kept])):
        faults.add(
            origin,
            tr("no row of {names} is in the cases used. Add their cases, or delete those members.", names=listed(idle)),
        )
    faults.raise_any()
    if absent := sorted(set(lengths) - set(ids)):
        notes.warn(tr("These members have a length but no forces, and were not sized: {names}.", names=listed(absent)))
    # A response spectrum gives a force's size alone, so it acts both ways.
    rows, both_ways = np.flatnonzero(kept), np.flatnonzero(kept & np.array(["spec" in kind.lower() for kind in kinds]))
    signed, rows = np.concatenate([load[rows], -load[both_ways]]), np.concatenate([rows, both_ways])
    cells = {
        "id": ids[rows],
        "case": cases[rows],
        "load": signed,
        "length": np.array([lengths[name] for name in ids[rows]]),
    }

    def place(row: int) -> str:
        sheet, at = places[int(rows[row])]
        return sheet.place(at)

    sheet = Sheet(origin, [], [], np.array([sheet.row_numbers[at] for sheet, at in places])[rows])
    columns = {name: Column(FIELDS[name], name, values, place) for name, values in cells.items()}
    labels = {name: np.concatenate([_texts(each, name) for each in tables])[rows] for name in ("story", "label")}
    unused = {name: texts for name, texts in labels.items() if texts.any()}
    return Table(sheet, columns, [Column(MOMENT_FIELD, "M2, M3, T", moment[rows], place)], unused)


def split_member_node_case(table: Table, faults: Faults) -> None:
    column = table.columns.pop("member_node_case")
    parts = [[part.strip() for part in text_of(cell).split("/", 2)] for cell in column.cells]
    problem = tr("this is not member/node/case. Write it as 1/ 2/ 101.")
    faults.add_rows(np.array([len(each) < 3 for each in parts]), column.place, problem)
    if "id" in table.columns or "case" in table.columns:
        faults.add(column.place(0), tr("this column gives the id and the case, and so does another. Keep one."))
    faults.raise_any()
    for name, index in (("id", 0), ("case", 2)):
        table.columns[name] = replace(
            column, field=FIELDS[name], cells=objects([each[index] for each in parts]), known_text=None
        )
