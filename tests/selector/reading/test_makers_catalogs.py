"""Catalogs as people keep them."""

import openpyxl
import pytest
from pytest import approx

import selector
from selector.model.notes import Notes
from selector.reading.sections.catalog_file import read_catalog
from tests.helpers import refusal

OURS = "name;d;bf;tw;tf"
W150 = "148;100;4.3;4.9"
EUROPEAN = "Section;G;h;b;tw;tf;r;d;Iy;Iz;iy;iz;Wel.y;Wel.z;Wpl.y;Wpl.z;Iw;IT;A\n"
HEB200 = "HE 200 B;61.3;200;200;9;15;18;134;5696;2003;8.54;5.07;569.6;200.3;642.5;305.8;0.171;59.3;78.1\n"


@pytest.fixture
def load(write):
    def read(source):
        notes = Notes()
        path = write(source, "own.csv") if isinstance(source, str) else source
        return read_catalog(str(path), None, notes).own, notes

    return read


@pytest.fixture
def workbook(tmp_path):
    def file(sheets, merged=()):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, text in sheets.items():
            sheet = book.create_sheet(name)
            for line in text.split("\n"):
                sheet.append([cell or None for cell in line.split(";")])
            for cells in merged:
                sheet.merge_cells(cells)
        book.save(tmp_path / "own.xlsx")
        return tmp_path / "own.xlsx"

    return file


def sizes(profile, names=("d", "bf", "tw", "tf")):
    return [profile.figures[name] for name in names]


@pytest.mark.parametrize(
    "header",
    [
        "BITOLA;d;bf;ESPESSURA;;d’\n;;;tw;tf;\nmm x kg/m;mm;mm;mm;mm;mm",
        "BITOLA;d;bf;ESPESSURA;;d’\n\n;;;tw;tf;\n\n;mm;mm;mm;mm;mm\n",
        "Section;Depth;Width;Thickness (mm);;Depth between fillets\n;;;Web;Flange;",
        "Bitola (mm x kg/m);Altura d (mm);Largura bf (mm);Espessura tw (mm);Espessura tf (mm);d' (mm) :",
        "Perfil;Dimensões;;;;\n;h;b;tw;tf;d",
        "Designation;D;B;t;T;d",
    ],
)
def test_headers(load, header):
    (own,), _ = load(f"{header}\nW 205 x 40;200;180;6;10;160\n")
    assert (own.shape, sizes(own), own.figures["dprime"]) == ("rolled-i", [200, 180, 6, 10], 160)


def test_merged_headings(load, workbook):
    text = "Perfil;d;bf;Espessura;\n;;;tw;tf\n;cm;cm;mm;mm\nCS 205x40;20;18;6;10"
    (own,), _ = load(workbook({"Plan1": text}, ["A1:A3", "B1:B2", "C1:C2", "D1:E1"]))
    assert sizes(own) == [200, 180, 6, 10]


def test_bands_footnotes_and_repeated_headers_are_no_sections(load):
    header = "Bitola;d;bf;Espessura;;Bitola\n;;;tw;tf;\n"
    rows = f"Série leve;;;;;\nW 205x40*;200;200;6;10;a\n{header}W 206x41;202;200;6;11;b\n* Sob encomenda;;;;;\n"
    own, notes = load(header + rows)
    assert [each.name for each in own] == ["W 205x40", "W 206x41"]
    assert any('3 "Série leve", 8 "* Sob encomenda"' in line for line in notes.read)


def test_a_name_alone_is_still_an_error(load):
    assert "needs d_mm" in refusal(load, f"{OURS}\nW 205x40;200;200;6;10\nW 206x41;;;;\n")


def test_a_sheet_per_series(load, workbook):
    sheets = {"CS": f"{OURS}\n205 x 40;200;200;6;10", "Perfis CVS": f"{OURS}\n305 x 47;300;200;6;10"}
    own, notes = load(workbook(sheets | {"Aços": "Aço;fy\nA36;250"}))
    assert [(each.name, each.family) for each in own] == [("CS 205 x 40", "CS"), ("CVS 305 x 47", "CVS")]
    assert 'not read: "Aços"' in notes.warnings[0]


@pytest.mark.parametrize("sheet", ["Tabela I", "UB tees", "2U"])
def test_a_sheet_that_says_more_gives_no_series(load, workbook, sheet):
    assert "shape is missing" in refusal(load, workbook({sheet: f"{OURS}\n205 x 40;200;100;6;10"}))


def test_a_european_table(load, write):
    (own,), notes = load(EUROPEAN + HEB200)
    section = own.section
    assert (own.shape, own.mass, own.depth, own.figures["dprime"]) == ("rolled-i", 61.3, 200, 134)
    assert (section.Ix, section.Iy, section.ry, section.Cw) == approx((5696e4, 2003e4, 50.7, 0.171e12))
    assert sizes(own, ("Wx", "Zy")) == approx([569.6e3, 305.8e3])
    assert '"Iw" (dm⁶)' in notes.warnings[0]
    assert all(said in " ".join(notes.assumptions) for said in ("strong axis", "overall depth", "from the series"))
    assert selector.check("HEB 200", length=3, catalog=write(EUROPEAN + HEB200)).profile == "HE 200 B"


def test_z_may_be_the_strong_axis_and_a_root_radius_gives_the_fillets(load):
    (own,), _ = load("name;h;b;tw;tf;r;Iz;Iy\nIPE 200;200;100;5.6;8.5;12;1943;142\n")
    assert (own.section.Ix, own.section.Iy, own.figures["dprime"]) == approx((1943e4, 142e4, 159))


def test_a_radius_of_gyration_makes_no_fillets(load):
    (own,), _ = load(f"{OURS};r (cm)\nW 205x40;200;200;6;10;2\n")
    assert approx(5080) == own.section.A


def test_the_clear_web_is_not_the_depth(load):
    (own,), _ = load(f"{OURS};h\nVS 205x40;200;200;6;10;180\n")
    assert own.depth == 200


def test_a_stated_unit_is_never_guessed_past(load):
    assert "factor of 1000000" in refusal(load, EUROPEAN.replace("Iw", "Iw (cm6)") + HEB200)


def test_a_unit_with_a_power_of_ten(load):
    (own,), notes = load(f"{OURS};Ix (10^6 mm4);Iy (mm⁴ ×10³)\nCS 205x40;200;200;6;10;39.0;13300\n")
    assert (own.section.Ix, own.section.Iy, notes.warnings) == (approx(39e6), approx(13.3e6), [])


def test_dimensions_in_cm_do_not_make_a_miniature(load):
    assert "factor of 100" in refusal(load, f"{OURS};A\nCS 205x40;20;20;0.6;1;50.8\n")


def test_lost_thousands_are_computed_where_the_column_is_otherwise_right(load):
    rows = f"{OURS};Ix (cm4)\nCS 1;200;200;6;10;3.905\nCS 2;300;200;6;10;9.511\n"
    own, notes = load(rows + "CS 3;100;100;6;10;432.3\n")
    assert [each.section.Ix / 1e4 for each in own] == approx([3905, 9511, 432.3], rel=1e-3)
    assert "1000 times too small are not used: CS 1; CS 2." in notes.warnings[0]
    assert "factor of 1000" in refusal(load, rows.replace("200;6;", "200;6.0;"))


@pytest.mark.parametrize(
    "text",
    [
        "BITOLA;MASSA LINEAR;d;bf;tw;tf;h;d'\nW 150 x 13,0;13;148;100;4,3;4,9;138;118",
        f"{OURS};A;Ix;Iy;It;Cw;rt\nW 150x13;{W150};16.6;635;82;1.7;4181;2.6",
        "name;mass;Ix\nW 150x13;13;635",
        f"{OURS};d'\nVS 300 x 28;300;120;4.8;9.5;0",
        "name;b;t\nL 2x1/4;50.8;6.35",
    ],
)
def test_a_repeat_of_ours_is_ours(load, text):
    own, notes = load(text + "\n")
    assert (own, notes.warnings) == ((), [])


def test_a_misprint_in_a_repeat_is_named_and_not_used(load):
    own, notes = load(f"{OURS};Ix (cm4);Cw (cm6)\nW 150x13;{W150};6350;4.181\n")
    assert own == ()
    assert notes.warnings[0].endswith("W 150x13 (Ix, Cw).")


@pytest.mark.parametrize(
    "text",
    [
        f"{OURS}\nW 150x13;148;100;4.3;4.7",
        f"{OURS};A\nW 150x13;{W150};15.7",
        f"{OURS};d'\nW 150x13;{W150};138",
        f"{OURS};shape\nW 150x13;{W150};welded-i",
        "name;mass;Ix\nW 150x13;13;700",
        f"{OURS}\nW 205x40;200;200;6;10\nW 205x40;200;200;6;11",
    ],
)
def test_a_namesake_with_other_figures_is_refused(load, text):
    assert "Give yours another name" in refusal(load, text + "\n")


def test_a_written_made_to_measure_section_reads_back(load, tmp_path):
    selector.catalog("PS 416x300x8x8", output=tmp_path / "ps.csv")
    assert load(tmp_path / "ps.csv")[0] == ()


@pytest.mark.parametrize(
    ("header", "cell"), [("Wx", "n/a"), ("Wx", "900"), ("Wx", "0.39"), ("Wx (kg)", "390"), ("Wx;Wx", "390;1")]
)
def test_a_faulty_modulus_is_a_warning(load, write, header, cell):
    text = f"{OURS};{header}\nCS 205x40;200;200;6;10;{cell}\n"
    assert "Wx" in load(text)[1].warnings[0]
    assert selector.catalog("CS 205x40", catalog=write(text)).Wx_cm3[0] == approx(390.5, abs=0.1)


def test_a_u_that_is_no_painted_area(load):
    (own,), notes = load(f"{OURS};U\nCS 205x40;200;200;6;10;7.2\n")
    assert own.surface == approx(1.188)
    assert "painted area" in notes.warnings[0]


@pytest.mark.parametrize(
    ("text", "shape"),
    [
        (f"{OURS};Ix;Iy\nViga A;200;200;6;10;3905;1334", "welded-i"),
        ("name;Diâmetro;Espessura;A;Ix\nPoste;100;5;14.9;169", "round-tube"),
        (f"{OURS}\n203x133x25 UB;203.2;133.2;5.7;7.8", "rolled-i"),
        ("name;b;t\nSHS 100x5;100;5", "rect-tube"),
        ("name;b;t;rx\nL 70x7;70;7;2.1", "angle"),
    ],
)
def test_an_inferred_shape_is_said(load, text, shape):
    (own,), notes = load(text + "\n")
    assert own.shape == shape
    assert f"the shape {shape} is taken" in notes.assumptions[-1]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{OURS};A;Ix\nViga A;200;200;6;10;50.8;3905", "shape is missing"),
        (f"{OURS};Ix;Iy\nCanal;200;80;6;11;1909;169", "shape is missing"),
        (f"{OURS}\n1/2 HEB 200;100;200;9;15", "shape is missing"),
        (f"{OURS}\nIPE-T 200;100;100;5.6;8.5", "shape is missing"),
        (f"{OURS}\nUPE 200;200;80;6;11", "slope 1:6"),
        ("name;b;t\nL 100x75;100;7", "needs d_mm"),
        (f"{OURS};bf2\nVS 205x40;200;200;6;10;120", "unequal flanges"),
        (f"{OURS};d\nVS 205x40;200;200;6;10;210", "both mean d"),
        (f"{OURS};shap\nW 205x40;200;200;6;10;welded-i", 'close to "shape"'),
        (f"{OURS};Limite fy\nW 205x40;200;200;6;10;345", "--steel"),
    ],
)
def test_what_could_be_unsafe_is_refused(load, text, said):
    assert said in refusal(load, text + "\n")


def test_a_makers_name_yields_to_ours(load):
    (own,), _ = load(f"{OURS};Section;mass;G;Iz\nCS 205x40;200;200;6;10;x;40;77000;5\n")
    assert (own.name, own.mass) == ("CS 205x40", 40)
