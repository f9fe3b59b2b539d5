"""xlsx workbooks. python-calamine decodes the values, after a survey of the XML for what it hides.

It gives an error value, and a formula with no stored value, as an empty cell, which would silently take a default.
It also lays a sheet out whole, so a sheet that is mostly void is packed before it sees it.
"""

import html
import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import chain
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat

import numpy as np

from selector.reading.files.page import Cell, Page
from selector.reading.files.sheet import MOST_COLUMNS, BadCell, column_letter
from selector.reading.files.xlsx_rows import plain_row
from solver.constants import Array

_REFERENCE = re.compile(r"([A-Z]+)(\d+)")
_NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_CALAMINE_BYTES_PER_CELL = 120
_PIECE = 1 << 18  # bytes of XML
_Attributes = dict[str, str]


def _local(name: str) -> str:
    return name.rpartition(":")[2].rpartition("}")[2]


def _cell(reference: str) -> Cell:
    parts = _REFERENCE.fullmatch(reference)
    if not parts:
        raise ValueError(reference)
    column = 0
    for letter in parts[1]:
        column = 26 * column + ord(letter) - 64
    return int(parts[2]) - 1, column - 1


def _is_hidden(attributes: _Attributes, size: str) -> bool:
    return attributes.get("hidden") in ("1", "true") or float(attributes.get(size) or 1) == 0


class _Walker:
    """Streams a sheet's XML through `start_<tag>` and `end_<tag>` methods, and keeps track of the cell it is in."""

    text = ""
    row = column = -1

    def walk(self, archive: zipfile.ZipFile, member: str) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._dispatch("start_")
        parser.EndElementHandler = self._dispatch("end_")
        parser.CharacterDataHandler = self._gather
        with archive.open(member) as file:
            while piece := file.read(_PIECE):
                parser.Parse(self.to_walk(piece))
        parser.Parse(b"", True)

    def to_walk(self, piece: bytes) -> bytes:
        return piece

    def _gather(self, text: str) -> None:
        self.text += text

    def _dispatch(self, prefix: str) -> Callable[..., None]:
        methods: dict[str, Callable[..., None] | None] = {}

        def call(name: str, *attributes: _Attributes) -> None:
            if name not in methods:
                methods[name] = getattr(self, prefix + _local(name), None)
            if method := methods[name]:
                method(*attributes)

        return call

    def start_row(self, attributes: _Attributes) -> None:
        self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1

    def start_c(self, attributes: _Attributes) -> None:
        self.row, self.column = _cell(attributes["r"]) if "r" in attributes else (self.row, self.column + 1)
        self.attributes, self.formula, self.text = attributes, False, ""
        self.value: str | None = None

    def start_f(self, _: _Attributes) -> None:
        self.formula = True

    def start_v(self, _: _Attributes) -> None:
        self.text = ""

    def end_v(self) -> None:
        self.value = self.text


class _Survey(_Walker):
    def __init__(self, page: "_XlsxPage", never_calculated: bool) -> None:
        self.page, self.never_calculated = page, never_calculated

    def to_walk(self, piece: bytes) -> bytes:
        """To walk every cell takes six times as long as to decode it, so rows with nothing to find are taken out."""
        if not 0 < len(self.page.columns) <= MOST_COLUMNS:
            return piece
        parts = plain_row(frozenset(self.page.columns), "x:" if b"<x:row " in piece else "").split(piece)
        self.page.rows.update(int(number) - 1 for number in parts[1::2])
        return b"".join(parts[::2])

    def start_col(self, attributes: _Attributes) -> None:
        if _is_hidden(attributes, "width"):
            self.page.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))

    def start_row(self, attributes: _Attributes) -> None:
        super().start_row(attributes)
        if _is_hidden(attributes, "ht"):
            self.page.hidden_rows.append(range(self.row, self.row + 1))

    def end_c(self) -> None:
        kind = self.attributes.get("t")
        if self.value is not None or self.formula or kind in ("inlineStr", "e"):
            self.page.rows.add(self.row)
            self.page.columns.add(self.column)
        # Programs that write formulas without calculating them store nothing, or a 0.
        unstored = self.value is None or (self.value == "" and kind != "str")
        if kind == "e":
            self.page.bad[self.row, self.column] = BadCell(self.value or "#N/A")
        elif self.formula and (unstored or (self.never_calculated and self.value == "0")):
            self.page.bad[self.row, self.column] = BadCell()

    def start_mergeCell(self, attributes: _Attributes) -> None:
        first, _, last = attributes["ref"].partition(":")
        self.page.merged.append((_cell(first), _cell(last or first)))


class _Packer(_Walker):
    """Writes the sheet's XML again, with the wanted rows and columns moved next to each other."""

    def __init__(self, row_places: dict[int, int], column_places: dict[int, int]) -> None:
        self.row_places, self.column_places = row_places, column_places
        self.packed = io.StringIO()
        self.inline, self.phonetic = "", False

    def start_rPh(self, _: _Attributes) -> None:
        self.phonetic = True

    def end_rPh(self) -> None:
        self.phonetic = False

    def start_t(self, _: _Attributes) -> None:
        self.text = ""

    def end_t(self) -> None:
        self.inline += "" if self.phonetic else self.text

    def end_c(self) -> None:
        inline, self.inline = self.inline, ""
        if (inline or self.value) and self.row in self.row_places and self.column in self.column_places:
            reference = f"{column_letter(self.column_places[self.column])}{self.row_places[self.row] + 1}"
            kept = "".join(f' {key}="{html.escape(self.attributes[key])}"' for key in "st" if key in self.attributes)
            text = html.escape(inline or self.value or "")
            content = f'<is><t xml:space="preserve">{text}</t></is>' if inline else f"<v>{text}</v>"
            self.packed.write(f'<c r="{reference}"{kept}>{content}</c>')

    def xml(self) -> str:
        """Each cell states its own place, so one row element holds them all."""
        return f'<worksheet xmlns="{_NAMESPACE}"><sheetData><row>{self.packed.getvalue()}</row></sheetData></worksheet>'


def _calamine(data: bytes) -> Any:
    from python_calamine import CalamineWorkbook

    return CalamineWorkbook.from_filelike(io.BytesIO(data))


def _laid_out(sheet: Any, height: int, width: int) -> Array:
    if sheet.start == (0, 0) and sheet.end == (height - 1, width - 1):
        # Row by row: a list of them all would keep the garbage collector busy.
        return np.fromiter(chain.from_iterable(sheet.iter_rows()), object, height * width).reshape(height, width)
    cells = np.full((height, width), "", dtype=object)
    if values := sheet.to_python(skip_empty_area=False):
        cells[: len(values), : len(values[0])] = values
    return cells


class _Book:
    def __init__(self, data: bytes, archive: zipfile.ZipFile) -> None:
        self.data, self.archive = data, archive
        self.never_calculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
        styles = archive.read("xl/styles.xml").decode(errors="replace") if "xl/styles.xml" in archive.namelist() else ""
        self.formats = [html.unescape(code).replace("\\", "") for code in re.findall(r'formatCode="([^"]*)"', styles)]

    def sheets(self) -> Iterator[tuple[str, str, bool]]:
        """The name of each, its file in the archive, and whether it is hidden."""
        relations = ElementTree.fromstring(self.archive.read("xl/_rels/workbook.xml.rels"))
        targets = {relation.attrib["Id"]: relation.attrib["Target"] for relation in relations}
        for element in ElementTree.fromstring(self.archive.read("xl/workbook.xml")).iter():
            if _local(element.tag) == "sheet":
                relation = next(value for name, value in element.attrib.items() if _local(name) == "id")
                member = posixpath.join("/xl", targets[relation]).lstrip("/")
                yield element.attrib["name"], member, element.get("state", "visible") != "visible"

    def survey(self, name: str, member: str, hidden: bool) -> Page:
        page = _XlsxPage(name, self.formats, hidden, book=self, member=member)
        _Survey(page, self.never_calculated).walk(self.archive, member)
        return page

    @cached_property
    def whole(self) -> Any:
        return _calamine(self.data)

    def packed(self, member: str, row_places: dict[int, int], column_places: dict[int, int]) -> Any:
        packer = _Packer(row_places, column_places)
        packer.walk(self.archive, member)
        sheets, data = {each for _, each, _ in self.sheets()}, io.BytesIO()
        with zipfile.ZipFile(data, "w") as copy:
            copy.writestr(member, packer.xml())
            for name in set(self.archive.namelist()) - sheets:
                if name.endswith((".xml", ".rels")):
                    copy.writestr(name, self.archive.read(name))
        return _calamine(data.getvalue())


@dataclass(kw_only=True)
class _XlsxPage(Page):
    book: _Book
    member: str
    bad: dict[Cell, BadCell] = field(default_factory=dict)

    def cells(self, rows: list[int], columns: list[int]) -> Array:
        row_places, column_places = ({line: place for place, line in enumerate(each)} for each in (rows, columns))
        shape = len(rows), len(columns)
        # Short of memory, calamine aborts the process. Asking for its share first raises MemoryError instead.
        np.empty(len(rows) * len(columns) * _CALAMINE_BYTES_PER_CELL, dtype=np.uint8)
        is_whole = shape == self.extent
        book = self.book.whole if is_whole else self.book.packed(self.member, row_places, column_places)
        cells = _laid_out(book.get_sheet_by_name(self.name), *shape)
        for (row, column), bad in self.bad.items():
            if row in row_places and column in column_places:
                cells[row_places[row], column_places[column]] = bad
        return cells


def xlsx_pages(data: bytes, archive: zipfile.ZipFile) -> dict[str, Callable[[], Page]]:
    book = _Book(data, archive)
    return {name: partial(book.survey, name, member, hidden) for name, member, hidden in book.sheets()}
