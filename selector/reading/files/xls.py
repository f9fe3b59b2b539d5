"""xls workbooks, through xlrd, which tells an error value from an empty cell."""

import datetime
import io
import struct
from collections.abc import Iterator
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from selector.reading.files.page import Cell, ListedPage
from selector.reading.files.sheet import BadCell

_FORMULA, _EOF, _SHEET, _RECALCULATED, _BOF = 0x0006, 0x000A, 0x0085, 0x01C1, 0x0809  # kinds of record
_LIBRE_OFFICE = "Calc"  # what it writes as the user's name


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Those of one part of the file: the workbook's own, or a sheet's with the charts inside it."""
    depth = 0
    while start + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, start)
        yield kind, stream[start + 4 : start + 4 + size]
        start, depth = start + 4 + size, depth + (kind == _BOF) - (kind == _EOF)
        if not depth:
            return


def _is_placeholder(result: bytes) -> bool:
    """A 0, or the empty text."""
    return not any(result) or (result[0] == 3 and result[6:] == b"\xff\xff")


def _unstored_formulas(data: bytes, user_name: str) -> dict[int, list[Cell]]:
    """By sheet. A placeholder looks like a real result, so it counts only where nothing shows a calculation."""
    document = CompDoc(data, logfile=io.StringIO())
    stream = document.get_named_stream("Workbook") or document.get_named_stream("Book")
    records = list(_records(stream, 0))
    if user_name.strip() == _LIBRE_OFFICE or any(kind == _RECALCULATED for kind, _ in records):
        return {}
    starts = [int.from_bytes(body[:4], "little") for kind, body in records if kind == _SHEET and body[5] == 0]
    unstored: dict[int, list[Cell]] = {}
    for place, start in enumerate(starts):
        for body in (body for kind, body in _records(stream, start) if kind == _FORMULA):
            row, column, result = struct.unpack_from("<HH2x8s", body)
            if not _is_placeholder(result):
                return {}
            unstored.setdefault(place, []).append((row, column))
    return unstored


def _value(cell: Any) -> object:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return BadCell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_DATE:
        return datetime.date(1899, 12, 30) + datetime.timedelta(days=min(max(cell.value, 0), 1e6))
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value


def _page(sheet: Any, formats: list[str], unstored: list[Cell]) -> ListedPage:
    page = ListedPage(sheet.name, formats, hidden=bool(sheet.visibility))
    page.merged = [((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells]
    page.hidden_rows = [range(row, row + 1) for row, info in sheet.rowinfo_map.items() if info.hidden]
    page.hidden_columns = [
        range(column, column + 1) for column, info in sheet.colinfo_map.items() if info.hidden or not info.width
    ]
    for row, cells in enumerate(sheet.get_rows()):
        for column, cell in enumerate(cells):
            if cell.value != "":
                page.put(row, column, _value(cell))
    for row, column in unstored:
        page.put(row, column, BadCell())
    return page


def xls_pages(data: bytes) -> list[ListedPage]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    formats = [each.format_str or "" for each in book.format_map.values()]
    unstored = _unstored_formulas(data, book.user_name)
    return [_page(sheet, formats, unstored.get(place, [])) for place, sheet in enumerate(book.sheets())]
