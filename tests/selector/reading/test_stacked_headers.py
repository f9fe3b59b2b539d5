from dataclasses import replace

import numpy as np
import pytest

from selector.model.notes import Notes
from selector.reading.cells.stacked import with_joined_header
from selector.reading.cells.vocabulary import VOCABULARY
from selector.reading.files.text_file import read_text
from tests.helpers import refusal


def sheet_of(text):
    def score(row):
        return len({meaning.field.name for cell in row if (meaning := VOCABULARY.meaning(cell))})

    return read_text(text.encode(), "list", score, Notes())[0][0]


def joined(text):
    return with_joined_header(sheet_of(text), VOCABULARY)


@pytest.mark.parametrize(
    ("rows", "header"),
    [
        ("Barra;Nd;Comprimento;\n;;Lx;Ly", ["Barra", "Nd", "Lx", "Ly"]),
        ("Barra;Nd;Comprimento;\n;(kN);Lx;Ly", ["Barra", "Nd (kN)", "Lx", "Ly"]),
        ("Barra;Nd;Comprimento (cm);\n;;Lx;Ly", ["Barra", "Nd", "Lx (cm)", "Ly (cm)"]),
        ("Barra;Nd;Comprimento;\n;;Lx;Ly\n\n;tf;cm;m", ["Barra", "Nd (tf)", "Lx (cm)", "Ly (m)"]),
        (";Esforços (tf);Comprimentos em cm;\nBarra;Nd;Lx;Ly", ["Barra", "Nd (tf)", "Lx (cm)", "Ly (cm)"]),
        ("Obra X\n\nBarra;;;\n;Nd;Lx;Ly", ["Barra", "Nd", "Lx", "Ly"]),
        ("Barra;Nd;K;\n;;x;y", ["Barra", "Nd", "K x", "K y"]),
        ("Barra;Carga;;L\n;Permanente;Variável;", ["Barra", "Carga Permanente", "Carga Variável", "L"]),
        ("Barra;Esforços;;L\n;N;M;", ["Barra", "N", "M", "L"]),
        ("Barra;Carga;Lx;Ly\n-;N;m;m", ["Barra", "Carga (N)", "Lx (m)", "Ly (m)"]),
        # What we cannot read must reach the column, to be refused there.
        ("Barra;Nd;Lx;Ly\n;t;m;m", ["Barra", "Nd (t)", "Lx (m)", "Ly (m)"]),
        (";Esforços (t);;\nBarra;Nd;Lx;Ly", ["Barra", "Nd (t)", "Lx", "Ly"]),
        (";Permanente;;\nBarra;N;Lx;Ly", ["Barra", "Permanente.N", "Lx", "Ly"]),
        ("Barra;Permanente;Comprimento;\n;N;Lx;Ly", ["Barra", "Permanente.N", "Lx", "Ly"]),
        (";Vento;;\nBarra;N;Lx;Ly", ["Barra", "Vento N", "Lx", "Ly"]),
    ],
)
def test_the_rows_of_a_header_become_one(rows, header):
    sheet = joined(f"{rows}\nP1;100;3;2\n")
    assert sheet.header == header
    assert list(sheet.columns[0]) == ["P1"]
    assert list(sheet.row_numbers) == [rows.count("\n") + 2]


@pytest.mark.parametrize(
    "text",
    [
        "id;load;length\nP1;100;3\n",
        "id;load;length\nP7;;\nP1;100;3\n",
        "id;load;length\nN;;\nP1;100;3\n",
        "id;load;length\nP7;N;L\nP1;100;3\n",
        "id;load;length\nTérreo;;\nP1;100;3\n",
        "id;load;length\n;100 kN;3 m\nP1;100;3\n",
        "id;load;length\n;#REF!;m\nP1;100;3\n",
        "id;profile;family\nP1;W 150x13;L\n",
        "Cargas (tf)\nid;load;length\nP1;100;3\n",
        "Obra:;Galpão (m)\nid;length;load\nP1;3;100\n",
        ";Pilares;\nid;load;length;note\nP1;100;3;x\n",
        "id;load;length\n",
    ],
)
def test_neither_data_nor_a_title_is_taken_for_a_header(text):
    sheet = sheet_of(text)
    assert with_joined_header(sheet, VOCABULARY) is sheet


def test_a_heading_that_is_not_used_stays_among_the_titles():
    assert joined("Obra X\nBarra;Esforços em kips;L\n;Nd;\nP1;100;3\n").titles == ["Obra X", "Esforços em kips"]


def test_a_symbol_under_another_force_is_neither_the_load_nor_newtons():
    assert VOCABULARY.meaning(joined(";Permanente;\nBarra;N;L\nP1;100;3\n").header[1]) is None


def test_two_units_for_a_column_are_refused():
    assert "another unit" in refusal(joined, "id;Nd (kN);L\n;tf;m\nP1;100;3\n")


def test_a_long_list_is_left_untouched():
    count = 1_000_000
    columns = [np.full(count, "P1", dtype=object), np.ones(count), np.ones(count)]
    sheet = replace(sheet_of("id;load;length\nP1;100;3\n"), columns=columns, row_numbers=np.arange(count))
    assert with_joined_header(sheet, VOCABULARY) is sheet
