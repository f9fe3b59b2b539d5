"""What a file says outside the cells that are read. To pass over it would size members on the unsafe side."""

import re
from collections.abc import Sequence

import numpy as np

from catalogs.catalog import Catalog
from catalogs.steels import find_steel
from selector.language import listed, tr
from selector.reading.cells.headers import Vocabulary, name_and_unit, word_key
from selector.reading.cells.layout import Table
from selector.reading.cells.values import Column
from selector.reading.faults import Faults, quoted, read_as_flag
from selector.reading.files.sheet import BadCell, Text, blank, text_of
from selector.reading.flags import Flags
from selector.reading.numbers import readings
from selector.reading.units import is_force, is_moment, unit_named
from solver.constants import Array

_SAMPLE = 1000
_WORD = r"(?<![^\W\d_])(?:{})(?![^\W\d_]|/m)"
_IMPERIAL = _WORD.format(r"(?i:kips?|lbf?|lbs|ft|feet|inch(?:es)?|ksi|psi)") + r"|[(\[]in[)\]]"
_OTHER_SYSTEM = re.compile(
    _WORD.format(r"(?i:tf|tonf?|tons|toneladas?|tonnes?|kgf|newtons?)(?:[.·-]?[cm]?m)?|MN|daN|N[.·-]?mm|t[.·]m")
    + r'|[(\[](?:t|N|N[.·-]?m)[)\]]|"\s?t"|0 t$|(?i:\b(?:em|in) )[tN]\b|'
    + _IMPERIAL,
    re.MULTILINE,
)
_NOT_ABOUT_FORCES = re.compile(r"peso|massa|mass|weight|^tf$|^tf ?[(\[_]mm|^lb\b|^lb_", re.IGNORECASE)
_UNFACTORED = re.compile(
    r"caracter[ií]stic|n[aã]o (major|ponder|fator)|sem (major|ponder|coef)|de servi[cç]o|unfactored|characteristic"
    r"|service loads?",
    re.IGNORECASE,
)
# Headers of numbers that say where or which a member is, or what was found for it, and so cannot load it.
_HARMLESS = re.compile(
    r"^(n|no|nr|num|numero|number|x|y|z|[xyz][12ij]|i|j|index|indice|item|ordem|order|seq|row|linha|unnamed\d*)$"
    r"|^(pav|andar|piso|store?y|floor|nivel|level|lance|tramo|cota|elev|eixo|axis|grid|fila|bloco|block|zon[ae]|setor"
    r"|etapa|fase|phase|lote|lado|norma|folha|sheet|page|pagina|desenho|drawing|prancha|rev|versao|version|data|date|ano"
    r"|year|obra|projeto|project|cod|ref|tag|pos|label|nota|note|obs|coment|comment|descri|remark|tipo|type|stack"
    r"|prumada|no(de|s|i|j|ini|fin)|joint|coord|peso(linear|total|unit|kg|$)|massa|mass|weight|custo|cost|area|volume"
    r"|alturadoperfil|comprimentototal|utiliza|aproveitamento|esbeltez|slenderness|color|cor$|guid)"
)
_NAMES_A_MEMBER = re.compile(
    r"frame|member|membro|barra|pilar|viga|elem|unique|label|column|beam|brace|^id|id$|name|nome"
)
_NAMES_A_CASE = re.compile(r"case|caso|comb|station|estacao|location|dist")


def _numbers(cells: Array) -> Array | None:
    """The figures of a column that is mostly figures; None for one of notes."""
    if cells.dtype != object:
        return cells[~np.isnan(cells)].astype(float)
    filled = [cell for cell in dict.fromkeys(map(str, cells.tolist())) if cell.strip(" -–—\xa0")]
    found = [readings(cell) for cell in filled[:_SAMPLE]]
    figures = [max(values.values()) for values, unit in found if values and (not unit or unit_named(unit))]
    errors = any(isinstance(cell, BadCell) for cell in cells[:_SAMPLE])
    if any(values and is_force(unit) for values, unit in found) or (errors and not figures):
        return np.array([np.inf])
    return np.array(figures) if 2 * len(figures) >= len(found) else None


def _may_load(name: str, cells: Array) -> bool:
    """Whether an unused column may be a force, a moment, a factor or a length that matters."""
    words, unit = name_and_unit(name)[-1]
    if not (is_force(unit) or is_moment(unit)):
        stated = unit_named(unit)
        if (
            _HARMLESS.search(word_key(words))
            or stated in ("kg/m", "°", "m2", "cm2", "cm4")
            or word_key(unit) in ("kg", "r")
        ):
            return False
    figures = _numbers(cells)
    if figures is None or not figures.any():
        return False
    counts_rows = len(figures) > 2 and figures[0] in (0, 1) and (np.diff(figures) == 1).all()
    return bool(unit) or not (counts_rows or (figures == 1).all())


def _check_unknown_numbers(table: Table, names: list[str], faults: Faults) -> None:
    if doubtful := [name for name in names if _may_load(name, table.unused[name])]:
        problem = tr(
            "{names} may be a force, a moment or a factor, and would not be read. Say what each is, as in {example}, "
            "or that they are nothing: {flags}",
            names=listed(map(quoted, doubtful), 12),
            example=read_as_flag(doubtful[0], "load (kN)" if "load" not in table.columns else "vy (kN)"),
            flags=" ".join(read_as_flag(name) for name in doubtful),
        )
        faults.add(table.sheet.origin, problem)


def _is_bare(column: Column) -> bool:
    """Some figure in it, other than zero, has no unit."""
    if unit_named(column.unit):
        return False
    if column.cells.dtype != object:
        return bool(np.nan_to_num(column.cells).any())
    found = (readings(text_of(cell)) for cell in dict.fromkeys(column.cells.tolist()))
    return any(not unit and any(values.values()) for values, unit in found)


def _hints(table: Table, footnotes: Sequence[str]) -> str:
    sheet, read = table.sheet, [*table.columns.values(), *table.moments]
    notes = (
        Text.of(cells[:_SAMPLE]).lines for name, cells in table.unused.items() if not _NOT_ABOUT_FORCES.search(name)
    )
    headers = (header for header in sheet.header if not _NOT_ABOUT_FORCES.search(header))
    units = (f"({column.unit})\n{column.text[:100_000]}" for column in read if column.field.unit.startswith("kN"))
    lengths = (f"({column.unit})" for column in read if column.field.unit == "m")
    return "\n".join((sheet.name, *sheet.titles, *sheet.formats, *footnotes, *headers, *notes, *units, *lengths))


def _suggested_units(hint: str) -> dict[str, str]:
    """Never a force smaller than ours, so that a flag pasted without thought errs on the safe side."""
    if re.search(_IMPERIAL, hint):
        return {"kN": "kip", "kN.m": "kip.ft", "m": "ft"}
    force = "MN" if "MN" in hint else "tf" if re.search(r"(?i)(?<![a-z])t", hint) else "kN"
    return {"kN": force, "kN.m": f"{force}.m", "m": "m"}


def check_units(table: Table, footnotes: Sequence[str], stated: bool, faults: Faults) -> None:
    """A bare force is in kN only where nothing hints at another system, and never if its program `stated` units."""
    hints = _hints(table, footnotes)
    hint, imperial = _OTHER_SYSTEM.search(hints), re.search(_IMPERIAL, hints)
    units = ("kN", "kN.m", *["m"] * bool(imperial or stated)) if hint or stated else ()
    bare = [column for column in table.columns.values() if column.field.unit in units and _is_bare(column)]
    if stated:
        bare = [column for column in bare if column.field.unit != "m" or column.field.name in ("station", "length")]
    if not bare:
        return
    names, suggested = listed(quoted(column.header) for column in bare), _suggested_units(hint[0] if hint else "")
    flags = (read_as_flag(column.header, f"{column.field.name} ({suggested[column.field.unit]})") for column in bare)
    cure = tr("State the true unit, as in: {flags}", flags=" ".join(flags))
    if action := next((column for column in bare if column.field.name.startswith("action ")), None):
        cure = tr(
            "Write the true unit in each header, as in {name}.", name=quoted(f"{action.header} ({suggested['kN']})")
        )
    problem = (
        tr("no unit is given for {names}, and the file speaks of {unit}.", names=names, unit=hint[0].strip('0 "()[]'))
        if hint
        else tr("the row of units is missing, for {names}.", names=names)
    )
    faults.add(table.sheet.origin, f"{problem} {cure}")


def _check_rows_are_members(table: Table, names: list[str], faults: Faults) -> None:
    """With no ids each row is a member, unless the rows look like stations or cases of fewer."""
    if "id" in table.columns or len(table.sheet) < 2:
        return

    def repeats(cells: Array) -> bool:
        filled = cells[~blank(cells)].tolist()
        return len(set(filled)) < len(filled)

    ids = [
        name
        for name in names
        if _NAMES_A_MEMBER.search(word_key(name))
        and not re.search("(?i)type|tipo", name)
        and repeats(table.unused[name])
    ]
    places = {
        column.header: column.cells for name, column in table.columns.items() if name in ("case", "station", "node")
    }
    places |= {name: table.unused[name] for name in names if _NAMES_A_CASE.search(word_key(name))}
    signs = ids + [header for header, cells in places.items() if len(set(map(text_of, cells.tolist()))) > 1]
    if signs:
        problem = tr(
            "no column names the members, and {name} suggests that several rows are one. Name that column, as in "
            "{example}; "
            "or, if each row is a member, pass {flags}",
            name=quoted(signs[0]),
            example=read_as_flag((ids or [tr("HEADER")])[0], "id"),
            flags=" ".join(map(read_as_flag, dict.fromkeys(signs))),
        )
        faults.add(table.sheet.origin, problem)


def _first_text(cells: Array) -> str:
    return next(filter(None, map(text_of, cells[:_SAMPLE].tolist())), "") if cells.dtype == object else ""


def is_profile(text: str, catalog: Catalog) -> bool:
    return "x" in text.lower() and catalog.find(text) is not None


def _check_unused_texts(table: Table, names: list[str], flags: Flags, faults: Faults) -> None:
    for name in names:
        text, where = _first_text(table.unused[name]), table.sheet.heading(name)
        if find_steel(text) and not ({"steel", "fy"} & set(table.columns) or flags.given("steel")):
            problem = tr(
                "this column holds the steel {name}, but is not read. Pass {flag}, or --steel.",
                name=text,
                flag=read_as_flag(name, "steel"),
            )
            faults.add(where, problem)
        elif "profile" not in table.columns and is_profile(text, flags.catalog):
            flags.notes.warn(
                tr('{place} holds profiles, which are not checked unless it is called "profile".', place=where)
            )


def _warn_of_hidden_cells(table: Table, flags: Flags) -> None:
    sheet, read = table.sheet, {column.header for column in table.columns.values()}
    if sheet.hidden_rows and (rows := sorted(sheet.hidden_rows.intersection(sheet.row_numbers.tolist()))):
        flags.notes.warn(
            tr("{place}: these rows are hidden, and were read: {names}.", place=sheet.origin, names=listed(rows))
        )
    if columns := [
        quoted(name) for place, name in enumerate(sheet.header) if place in sheet.hidden_columns and name in read
    ]:
        flags.notes.warn(
            tr("{place}: these columns are hidden, and were read: {names}.", place=sheet.origin, names=listed(columns))
        )


def check_overlooked(
    table: Table, vocabulary: Vocabulary, footnotes: Sequence[str], flags: Flags, faults: Faults, is_result: bool
) -> None:
    """A result's unused columns were let through when it was made."""
    names = [name for name in table.unused if not vocabulary.told_as(name)]
    if not is_result:
        _check_rows_are_members(table, names, faults)
        _check_unknown_numbers(table, [name for name in names if not vocabulary.near_miss(name)], faults)
    _check_unused_texts(table, names, flags, faults)
    _warn_of_hidden_cells(table, flags)
    said = _UNFACTORED.search("\n".join((*table.sheet.titles, *footnotes, *table.sheet.header)))
    if said and "load" in table.columns and not flags.given("actions"):
        warning = tr("{place} says {word}, but its loads are taken as factored. If they are not, see --actions.")
        flags.notes.warn(warning.format(place=table.sheet.origin, word=quoted(said[0])))
