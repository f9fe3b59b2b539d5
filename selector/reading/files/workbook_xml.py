"""What python-calamine hides of an xlsx or ods sheet, read from its XML before anything is loaded.

It gives an error value, and a formula with no stored value, as an empty cell, which would silently take a default.
It also lays a sheet out whole, so that one far cell can cost gigabytes.
"""

import html
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.parsers import expat

from selector.errors import InputError
from selector.language import tr
from selector.reading.files.sheet import MOST_WORKBOOK_CELLS, BadCell, too_big

Cell = tuple[int, int]  # row and column, from 0
_REFERENCE = re.compile(r"([A-Z]+)(\d+)")
_Attributes = dict[str, str]


@dataclass
class Survey:
    origin: str
    formats: list[str]  # the workbook's number formats
    bad: dict[Cell, BadCell] = field(default_factory=dict)
    merged: list[tuple[Cell, Cell]] = field(default_factory=list)
    rows: int = 0
    columns: int = 0

    def reach(self, row: int, column: int) -> None:
        if row >= self.rows or column >= self.columns:
            self.rows, self.columns = max(self.rows, row + 1), max(self.columns, column + 1)
            too_big(self.origin, self.rows, self.columns)
            if self.rows * self.columns > MOST_WORKBOOK_CELLS:
                problem = tr("{file}: a sheet spans more than {most} cells. Delete stray cells, or save it as CSV.")
                raise InputError(problem.format(file=self.origin, most=MOST_WORKBOOK_CELLS))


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


class _Walker:
    """Streams XML through `start_<tag>` and `end_<tag>` methods, gathering the text since the last start."""

    text = ""

    def walk(self, archive: zipfile.ZipFile, member: str) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._dispatch("start_")
        parser.EndElementHandler = self._dispatch("end_")
        parser.CharacterDataHandler = self._gather
        with archive.open(member) as file:
            parser.ParseFile(file)

    def _gather(self, text: str) -> None:
        self.text = text

    def _dispatch(self, prefix: str) -> Callable[..., None]:
        methods: dict[str, Callable[..., None] | None] = {}

        def call(name: str, *attributes: _Attributes) -> None:
            if name not in methods:
                methods[name] = getattr(self, prefix + _local(name).replace("-", "_"), None)
            if method := methods[name]:
                method(*attributes)

        return call


class _XlsxSheet(_Walker):
    def __init__(self, survey: Survey, never_calculated: bool) -> None:
        self.survey, self.never_calculated = survey, never_calculated
        self.row = self.column = -1

    def start_row(self, attributes: _Attributes) -> None:
        self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1

    def start_c(self, attributes: _Attributes) -> None:
        self.row, self.column = _cell(attributes["r"]) if "r" in attributes else (self.row, self.column + 1)
        self.kind, self.formula = attributes.get("t"), False
        self.value: str | None = None

    def start_f(self, _: _Attributes) -> None:
        self.formula = True

    def start_v(self, _: _Attributes) -> None:
        self.text = ""

    def end_v(self) -> None:
        self.value = self.text

    def end_c(self) -> None:
        if self.value or self.formula or self.kind == "inlineStr":
            self.survey.reach(self.row, self.column)
        # Programs that write formulas without calculating them store nothing, or a 0.
        unstored = self.value is None or (self.value == "" and self.kind != "str")
        if self.kind == "e":
            self.survey.bad[self.row, self.column] = BadCell(self.value or "#N/A")
        elif self.formula and (unstored or (self.never_calculated and self.value == "0")):
            self.survey.bad[self.row, self.column] = BadCell()

    def start_mergeCell(self, attributes: _Attributes) -> None:
        first, _, last = attributes["ref"].partition(":")
        self.survey.merged.append((_cell(first), _cell(last or first)))


class _OdsContent(_Walker):
    def __init__(self, origin: str) -> None:
        self.origin = origin
        self.surveys: dict[str, Survey] = {}
        self.formats: list[str] = []

    def start_table(self, attributes: _Attributes) -> None:
        self.survey = self.surveys[attributes.get("table:name", "")] = Survey(self.origin, self.formats)
        self.row = self.height = 0

    def start_table_row(self, attributes: _Attributes) -> None:
        self.row, self.height = self.row + self.height, int(attributes.get("table:number-rows-repeated", 1))
        self.column = 0

    def start_table_cell(self, attributes: _Attributes) -> None:
        self.attributes, self.text, self.shown = attributes, "", False

    def start_p(self, _: _Attributes) -> None:
        self.shown = True  # even if empty, as a formula that gives "" is

    def end_text(self) -> None:
        self.formats.append(self.text)  # number:text, the fixed words of a number format

    def end_table_cell(self) -> None:
        attributes, row, column = self.attributes, self.row, self.column
        self.column += int(attributes.get("table:number-columns-repeated", 1))
        stored, formula = "office:value-type" in attributes, "table:formula" in attributes
        if stored or formula:
            self.survey.reach(row + self.height - 1, self.column - 1)
        if attributes.get("calcext:value-type") == "error" or (formula and not stored and not self.shown):
            cells = ((r, c) for r in range(row, row + self.height) for c in range(column, self.column))
            self.survey.bad |= dict.fromkeys(cells, BadCell(self.text))
        rows, columns = (int(attributes.get(f"table:number-{side}-spanned", 1)) for side in ("rows", "columns"))
        if rows * columns > 1:
            self.survey.merged.append(((row, column), (row + rows - 1, column + columns - 1)))

    start_covered_table_cell, end_covered_table_cell = start_table_cell, end_table_cell


def _xlsx_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.attrib["Id"]: relation.attrib["Target"] for relation in relations}
    for element in ElementTree.fromstring(archive.read("xl/workbook.xml")).iter():
        if _local(element.tag) == "sheet":
            relation = next(value for name, value in element.attrib.items() if _local(name) == "id")
            yield element.attrib["name"], posixpath.join("/xl", targets[relation]).lstrip("/")


def survey_sheets(archive: zipfile.ZipFile, origin: str, wanted: Callable[[str], bool]) -> dict[str, Survey]:
    if "content.xml" in archive.namelist():
        content = _OdsContent(origin)
        for member in ("styles.xml", "content.xml"):
            if member in archive.namelist():
                content.walk(archive, member)
        return {name: survey for name, survey in content.surveys.items() if wanted(name)}
    never_calculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
    styles = archive.read("xl/styles.xml").decode(errors="replace") if "xl/styles.xml" in archive.namelist() else ""
    formats = [html.unescape(code).replace("\\", "") for code in re.findall(r'formatCode="([^"]*)"', styles)]
    surveys = {}
    for name, member in _xlsx_sheets(archive):
        if wanted(name):
            sheet = _XlsxSheet(Survey(origin, formats), never_calculated)
            sheet.walk(archive, member)
            surveys[name] = sheet.survey
    return surveys
