import datetime

import openpyxl
import pytest
import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import CoveredTableCell, Table, TableCell, TableRow
from odf.text import P

import selector
from selector.reading.files import sheet
from tests.helpers import ROWS, assert_is_the_small_structure, refusal

HEADER = ("Pilar", "Nd", "L")


def test_a_laid_out_sheet_with_merged_groups(xlsx):
    rows = [["Galpão"], [], [None, *HEADER, None, "Grupo"], [None, None, "kN", "m"]]
    rows += [[None, *row, None, "G" if row[0] == "P2" else None] for row in ROWS] + [[None, "Total", "=SUM(C5:C8)"]]
    members = selector.size(xlsx({"Notas": [["texto"]], "Pilares": rows}, ["F6:F7"])).members
    assert list(members.group) == [None, "G", "G", None]
    assert list(members.profile) == ["W 200x59", "W 310x97", "W 310x97", "W 150x13"]


def test_merged_units_and_headers_reach_every_column_under_them(xlsx):
    units = xlsx({"A": [("Pilar", "Ng", "Nq", "L"), (None, "tf"), ("P1", 50, 50, 3)]}, ["B2:C2"])
    assert selector.size(units).members.Nd_kN[0] == pytest.approx(2.9 * 50 * 9.80665)
    assert "both mean load" in refusal(
        selector.size, xlsx({"A": [("Pilar", "Nd", None, "L"), ("P1", 50, 900, 3)]}, ["B1:C1"])
    )
    tiers = [("Pilar", "Esforços (tf)", None, "L"), (None, "Compressão", "Tração"), ("P1", 50, 0, 3)]
    assert selector.size(xlsx({"A": tiers}, ["A1:A2", "B1:C1", "D1:D2"])).members.Nd_kN[0] == pytest.approx(490.3325)
    tiers[1] = (None, "Compressão (tf)", "Tração (tf)")
    assert selector.size(xlsx({"A": tiers}, ["A1:A2", "B1:C1", "D1:D2"])).members.id[0] == "P1"


def test_a_unit_in_a_number_format_is_not_passed_over(xlsx):
    book = openpyxl.load_workbook(file := xlsx({"A": [HEADER, *ROWS]}))
    book.active["B2"].number_format = '0.0" tf"'
    book.save(file)
    assert "speaks of tf" in refusal(selector.size, file)


def test_several_sheets_of_members_need_a_choice(xlsx):
    file = xlsx({"A": [HEADER, ("X", 1, 1)], "B": [HEADER, *ROWS]})
    assert '"A", "B". Choose one with --sheet' in refusal(selector.size, file)
    assert "It has A, B" in refusal(selector.size, file, sheet="C")
    assert_is_the_small_structure(selector.size(file, sheet="b"))


@pytest.mark.parametrize(
    ("cell", "said"),
    [
        ("#DIV/0!", "#DIV/0!"),
        ("=1+1", "no stored value"),
        (datetime.date(2026, 5, 2), "a date"),
        (True, "neither a number"),
    ],
)
def test_a_bad_cell_in_an_optional_column_never_becomes_the_default(xlsx, cell, said):
    message = refusal(selector.size, xlsx({"Pilares": [(*HEADER, "Ky"), ("P1", 100, 3, cell)]}))
    assert 'sheet "Pilares", row 2, column "Ky"' in message
    assert said in message


def test_a_formula_saved_with_a_placeholder_zero(tmp_path):
    for stored, path in ((0, tmp_path / "zero.xlsx"), (1250, tmp_path / "stored.xlsx")):
        with xlsxwriter.Workbook(path) as book:
            page = book.add_worksheet()
            page.write_row(0, 0, HEADER)
            page.write_row(1, 0, ROWS[0])
            page.write_formula(1, 1, "=1000+250", None, stored)
    assert "no stored value" in refusal(selector.size, tmp_path / "zero.xlsx")
    assert selector.size(tmp_path / "stored.xlsx").members.Nd_kN[0] == 1250


def test_xls(tmp_path):
    book = xlwt.Workbook()
    page = book.add_sheet("Pilares")
    for row, values in enumerate([(*HEADER, "Aço", "Ky"), *ROWS]):
        for column, value in enumerate(values):
            page.write(row, column, value)
    page.write_merge(1, 4, 3, 3, "A992")
    book.save(tmp_path / "book.xls")
    assert_is_the_small_structure(result := selector.size(tmp_path / "book.xls"))
    assert set(result.members.steel) == {"A992"}
    page.row(2).set_cell_error(4, "#REF!")
    book.save(tmp_path / "book.xls")
    assert "#REF!" in refusal(selector.size, tmp_path / "book.xls")


def test_ods(tmp_path):
    def saved(last):
        book, page = OpenDocumentSpreadsheet(), Table(name="Pilares")
        page.addElement(TableRow(numberrowsrepeated=2))
        for place, values in enumerate([(*HEADER, "Aço", "Ky"), (*ROWS[0], "A992"), *ROWS[1:]]):
            page.addElement(row := TableRow())
            for value in values:
                kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
                row.addElement(cell := TableCell(**kind, numberrowsspanned=4 if value == "A992" else 1))
                cell.addElement(P(text=str(value)))
            if place > 1:
                row.addElement(CoveredTableCell())
        row.addElement(last)
        book.spreadsheet.addElement(page)
        book.save(tmp_path / "book.ods")
        return tmp_path / "book.ods"

    assert_is_the_small_structure(result := selector.size(saved(TableCell())))
    assert set(result.members.steel) == {"A992"}
    gives_nothing = TableCell(formula='of:=""')
    gives_nothing.addElement(P())
    assert_is_the_small_structure(selector.size(saved(gives_nothing)))
    assert 'row 7, column "Ky": the formula has no' in refusal(selector.size, saved(TableCell(formula="of:=1+1")))


def test_limits_are_found_before_a_workbook_is_loaded(xlsx, monkeypatch):
    monkeypatch.setattr("python_calamine.CalamineWorkbook", None)
    file = xlsx({"A": [HEADER, *ROWS]})
    monkeypatch.setattr(sheet, "MOST_BYTES", file.stat().st_size + 1)
    assert "unpacked" in refusal(selector.size, file)


def test_a_truncated_workbook(xlsx, write):
    assert "cut short" in refusal(selector.size, write(xlsx({"A": [HEADER, *ROWS]}).read_bytes()[:-200], "cut.xlsx"))


def etabs(cases, moment=1e-15):
    forces = [
        ["TABLE:  Element Forces - Columns"],
        ["Story", "Column", "Unique Name", "Output Case", "Case Type", "Step Type", "Station", "P", "V2", "M3"],
    ]
    forces.append([None] * 6 + ["m", "kN", "kN", "kN-m"])
    lengths = [["TABLE:  Column Object Connectivity"], ["Unique Name", "UniquePtI", "Length"], [None, None, "m"]]
    for name, (_, load, length) in enumerate(ROWS, 1):
        lengths.append([name, 2 * name, length])
        for (case, kind, share), (station, less) in (
            (case, at) for case in cases for at in ((0, 0), (length - 0.4, 2))
        ):
            forces.append(
                [f"Floor {name // 3}", f"C{name % 2}", name, case, kind, None, station, less - share * load, 0, moment]
            )
    return {"Column Object Connectivity": lengths, "Element Forces - Columns": forces}


UNFACTORED = [("Dead", "LinStatic", 1), ("Modal", "LinModEigen", 4)]
COMBINED = [("Huge", "LinStatic", 2), ("Modal", "LinModEigen", 4), ("U1", "Combination", 0.7), ("U2", "Combination", 1)]


def test_etabs(xlsx):
    assert_is_the_small_structure(result := selector.size(xlsx(etabs(COMBINED))))
    assert (list(result.members.id), set(result.members.case)) == (list("1234"), {"U2"})
    assert list(result.members.length_m) == [row[2] for row in ROWS]


def test_a_totals_row_left_out_of_an_export_is_said(xlsx):
    sheets = etabs(COMBINED)
    sheets["Column Object Connectivity"].append(["Total", None, sum(row[2] for row in ROWS)])
    assert_is_the_small_structure(result := selector.size(xlsx(sheets)))
    assert any("holds totals, and was left out" in warning for warning in result.summary.warnings)


def test_etabs_with_no_combination_needs_the_cases_named(xlsx):
    assert '--actions "Dead=permanent"' in refusal(selector.size, xlsx(etabs(UNFACTORED)))
    assert_is_the_small_structure(selector.size(xlsx(etabs(UNFACTORED)), cases="Dead"))
    assert "no case" in refusal(selector.size, xlsx(etabs(UNFACTORED)), cases="Modal")


def test_a_response_spectrum_acts_both_ways(xlsx):
    members = selector.size(xlsx(etabs([("Quake", "LinRespSpec", -1)])), cases="Quake").members
    assert list(members.Nd_kN) == list(members.tension_kN) == [row[1] + 2 for row in ROWS]


def test_etabs_refusals(xlsx):
    edited = etabs(COMBINED)
    edited["Column Object Connectivity"][3][2] = 2
    said = refusal(selector.size, xlsx(edited))
    assert "the stations of 1 run past" in said
    assert "compression is negative" in refusal(selector.size, xlsx(etabs(COMBINED)), compression="positive")
    assert "connectivity" in refusal(selector.size, xlsx({"Forces": etabs(COMBINED)["Element Forces - Columns"]}))


def test_sap2000_in_newtons_and_millimetres(xlsx):
    lengths = [
        ["TABLE:  Connectivity - Frame"],
        ["Frame", "JointI", "IsCurved", "Length"],
        ["Text", "Text", "Yes/No", "mm"],
    ]
    forces = [
        ["TABLE:  Element Forces - Frames"],
        ["Frame", "Station", "OutputCase", "CaseType", "P", "M2"],
        ["Text", "mm", "Text", "Text", "N", "N-mm"],
    ]
    lengths += [[name, "1", "No", 1000 * length] for name, _, length in ROWS]
    forces += [
        [name, 0, f"C{share}", "Combination", -share * load, 40] for name, load, _ in ROWS for share in (500, 1000)
    ]
    assert_is_the_small_structure(
        selector.size(xlsx({"Connectivity - Frame": lengths, "Element Forces - Frames": forces}))
    )


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_the_template_sizes_as_it_is(tmp_path, lang):
    selector.template(path := tmp_path / "new.xlsx", lang=lang)
    assert str(path) in refusal(selector.template, path)
    assert list(selector.size(path).members.profile) == ["W 200x59", "W 150x22.5"]
    assert len(openpyxl.load_workbook(path).worksheets[0].data_validations.dataValidation) == 6
