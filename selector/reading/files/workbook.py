"""xlsx, ods and xls workbooks."""

import datetime
import io
import zipfile
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from selector.errors import InputError
from selector.language import listed, tr
from selector.reading.faults import quoted
from selector.reading.files.sheet import (
    BadCell,
    HeaderScore,
    Sheet,
    blank,
    find_header,
    text_of,
    titles_of,
    too_big,
)
from selector.reading.files.workbook_xml import Cell, Survey, survey_sheets
from selector.reading.numbers import readings
from selector.reading.units import unit_named
from solver.constants import Array

ZIP_MARK, OLE_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_Loaded = Iterator[tuple[str, list[list[Any]], Survey]]


def _locked(origin: str) -> InputError:
    return InputError(tr("{file}: the workbook is protected by a password. Save a copy without it.", file=origin))


def _zipped(data: bytes, origin: str, wanted: Callable[[str], bool]) -> _Loaded:
    from python_calamine import CalamineWorkbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        manifest = "META-INF/manifest.xml"
        too_big(origin, size=sum(member.file_size for member in archive.infolist()))
        if manifest in archive.namelist() and b"encryption-data" in archive.read(manifest):
            raise _locked(origin)
        surveys = survey_sheets(archive, origin, wanted)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for name, survey in surveys.items():
        yield name, book.get_sheet_by_name(name).to_python(skip_empty_area=False) if survey.rows else [], survey


def _xls(data: bytes, origin: str, wanted: Callable[[str], bool]) -> _Loaded:
    """Through xlrd, which tells an error value from an empty cell."""
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return BadCell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return datetime.date(1899, 12, 30) + datetime.timedelta(days=min(max(cell.value, 0), 1e6))
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise _locked(origin)
    try:
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
    except xlrd.XLRDError as error:
        raise _locked(origin) if "encrypted" in str(error) else error from None
    for sheet in book.sheets():
        if wanted(sheet.name):
            merged = [((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells]
            rows = [[value(cell) for cell in row] for row in sheet.get_rows()]
            yield (
                sheet.name,
                rows,
                Survey(
                    origin,
                    [each.format_str or "" for each in book.format_map.values()],
                    merged=merged,
                    rows=sheet.nrows,
                    columns=sheet.ncols,
                ),
            )


def _fill_merged(cells: Array, header_row: int, first: Cell, last: Cell) -> None:
    (top, left), (bottom, right) = first, last
    value = cells[top, left]
    if top <= header_row:
        # Each column of data under a merged header takes its name, so that none is passed over.
        cells[header_row, left] = value
        for column in range(left + 1, min(right + 1, cells.shape[1])):
            cells[header_row, column] = "" if blank(cells[bottom + 1 :, column]).all() else value
    else:
        # Across columns a number or a unit repeats, as when Lx and Ly share a cell; other text is a label.
        repeats = not isinstance(value, str) or unit_named(value) or readings(value)[0]
        cells[top : bottom + 1, left : (right if repeats else left) + 1] = value


def _sheet(name: str, rows: list[list[Any]], survey: Survey, score: HeaderScore) -> Sheet | None:
    best, header_row = find_header(rows, score)
    if not best:
        return None
    cells = np.full((max(survey.rows, len(rows)), max(survey.columns, len(rows[0]))), "", dtype=object)
    cells[: len(rows), : len(rows[0])] = rows
    for place, bad in survey.bad.items():
        cells[place] = bad
    for (top, left), (bottom, right) in sorted(survey.merged):
        if bottom >= header_row and top < len(cells) and left < cells.shape[1]:
            _fill_merged(cells, header_row, (top, left), (bottom, right))
    origin = tr("{file}, sheet {name}", file=survey.origin, name=quoted(name))
    header, body = [text_of(cell) for cell in cells[header_row]], cells[header_row + 1 :]
    titles = titles_of(rows[:header_row])
    return Sheet(
        origin,
        header,
        list(body.T),
        header_row + 2 + np.arange(len(body)),
        name,
        titles,
        survey.formats,
        above=cells[:header_row].tolist(),
    )


def read_workbook(data: bytes, origin: str, score: HeaderScore, only: str | None) -> tuple[list[Sheet], list[str]]:
    """The sheets that have a header, and the names of all. `only` keeps one, with any sheet of member lengths."""
    names: list[str] = []

    def wanted(name: str) -> bool:
        names.append(name)
        return only is None or name.strip().casefold() == only.casefold() or "connectivity" in name.lower()

    try:
        loaded = list((_zipped if data.startswith(ZIP_MARK) else _xls)(data, origin, wanted))
    except (InputError, KeyboardInterrupt, MemoryError, ImportError):
        raise
    except BaseException as error:  # each parser has its own errors for a damaged file, and calamine may panic
        problem = tr("{file}: the workbook is damaged or cut short. Save it again as xlsx, xls or ods.", file=origin)
        raise InputError(problem) from error
    if only is not None and only.casefold() not in (name.strip().casefold() for name in names):
        problem = tr("--sheet: {file} has no sheet {name}. It has {names}.")
        raise InputError(problem.format(file=origin, name=quoted(only), names=listed(names)))
    return [sheet for each in loaded if (sheet := _sheet(*each, score)) is not None], names
