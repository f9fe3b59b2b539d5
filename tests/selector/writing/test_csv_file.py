"""The CSV writer beside pandas, which wrote the first release's files."""

import re

import numpy as np
import pandas as pd
import pytest

from selector.model.arrays import objects, repeated
from selector.reading.files.formulas import escaped
from selector.writing import csv_file

EDGES = [0.0, -0.0, np.nan, np.inf, -np.inf, 1e-4, 9.9e-5, -1e-7, 5e-324, 1e15, 1e16 - 2, 1e16, 1.5e300, 3.0, 0.1]
TEXTS = [
    "P1",
    "Térreo",
    "",
    " a ",
    "a,b",
    "a;b",
    'a"b',
    "a\nb",
    "a\rb",
    "a\r\nb",
    "null",
    "nan",
    "1.5",
    "],[",
    "\ud800",
]
FORMULAS = ["=1+1", "+3", "-4,5", "-x", "@a", "a;=2", "a,-b", "a\t+b", "'=5", ' "=6', "a\n=b"]
OTHERS = [None, 1, 1.0, True, 0, False, -2.5, 1e-7, np.nan, np.float64(2.5)]


def random_column(random, count):
    def among(cells):
        return objects(cells)[random.choice(random.choice(len(cells), random.integers(1, 5)), count)]

    makers = [
        lambda: random.uniform(-1, 1, count) * 10.0 ** random.integers(-6, 18, count),
        lambda: random.uniform(0, 5000, count).round(random.integers(4)),
        lambda: among(EDGES).astype(float),
        lambda: repeated(random.choice(EDGES), count),
        lambda: random.integers(-2, 3, count),
        lambda: random.random(count) < 0.1,
        lambda: objects([f"P{row}" for row in range(count)]),
        lambda: among(TEXTS),
        lambda: among([*TEXTS, *FORMULAS, None]),
        lambda: among([*OTHERS, "P1", "=1"]),
    ]
    return makers[random.integers(len(makers))]()


def by_pandas(columns, decimal_comma):
    def guarded(cell, place):
        if not isinstance(cell, str) or (place and re.fullmatch(r"[+-]\d+([.,]\d+)?", cell)):
            return cell
        return escaped(re.sub(r"\r(?!\n)", "\n", cell))

    frame = pd.DataFrame(
        {
            guarded(name, place): pd.Series([guarded(cell, place) for cell in cells], dtype=cells.dtype)
            for place, (name, cells) in enumerate(columns.items())
        }
    )
    separator, mark, encoding = (";", ",", "utf-8-sig") if decimal_comma else (",", ".", "utf-8")
    return frame.to_csv(index=False, sep=separator, decimal=mark, lineterminator="\n").encode(encoding, "replace")


@pytest.mark.parametrize("decimal_comma", [False, True])
def test_the_same_bytes_as_pandas(tmp_path, monkeypatch, decimal_comma):
    monkeypatch.setattr(csv_file, "_BLOCK", 7)
    for seed in range(300):
        random = np.random.default_rng(seed)
        names, count = random.permutation(["id", "Nd_kN", "a,b;c", 'd"', *FORMULAS]), random.integers(30)
        columns = {str(name): random_column(random, count) for name in names[: random.integers(2, 12)]}
        csv_file.write_csv(columns, tmp_path / "out.csv", decimal_comma)
        assert (tmp_path / "out.csv").read_bytes() == by_pandas(columns, decimal_comma), seed


def test_floats_of_every_size_are_written_as_python_writes_them(tmp_path):
    random = np.random.default_rng(0)
    values = np.append(random.uniform(-1, 1, 50_000) * 10.0 ** random.integers(-5, 17, 50_000), 2.0 ** np.r_[-60:70])
    csv_file.write_csv({"x": values}, tmp_path / "out.csv", decimal_comma=False)
    assert (tmp_path / "out.csv").read_text().split()[1:] == list(map(repr, values.tolist()))
