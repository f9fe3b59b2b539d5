"""CSV files. Floats are written in full, and users' text so that no spreadsheet runs it as a formula."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby, repeat
from pathlib import Path
from types import NoneType
from typing import Any, Literal

import numpy as np

from selector.model.arrays import objects
from selector.reading.files.formulas import escaped, has_formula
from selector.reading.files.sheet import Text
from solver.constants import Array

_BLOCK = 4096  # rows whose text stays in the processor's cache
_SIGNED_NUMBER = re.compile(r"[+-]\d+([.,]\d+)?")
_LONE_RETURN = re.compile(r"\r(?!\n)")  # it would be written unquoted, and end the row


def _as_text(text: str, opens_line: bool) -> str:
    """A signed number is no formula, unless another list separator joins the rest of the line to it."""
    return text if _SIGNED_NUMBER.fullmatch(text) and not opens_line else escaped(_LONE_RETURN.sub("\n", text))


@dataclass(frozen=True)
class _Dialect:
    separator: str
    decimal_mark: str
    encoding: str

    def field(self, cell: object, opens_line: bool = False) -> str:
        if cell is None or (isinstance(cell, float) and math.isnan(cell)):
            return ""
        text = _as_text(cell, opens_line) if isinstance(cell, str) else str(cell)
        is_quoted = self.separator in text or '"' in text or "\n" in text
        return '"' + text.replace('"', '""') + '"' if is_quoted else text

    def fields(self, column: Array, opens_line: bool) -> list[str]:
        """Of a column of anything but floats."""
        cells: list[Any] = column.tolist()
        if (text := Text.of(column)).whole:
            is_special = any(sign in text.lines for sign in f'{self.separator}"\r') or has_formula(text.lines)
            if not is_special and text.lines.count("\n") < len(cells):
                return cells
        if len(kinds := set(map(type, cells)) - {str, NoneType}) > 1 or kinds - {int, bool}:
            return [self.field(cell, opens_line) for cell in cells]  # a dict would take 1, 1.0 and True for one cell
        written = {cell: self.field(cell, opens_line) for cell in set(cells)}
        return list(map(written.__getitem__, cells))

    def floats(self, columns: list[Array]) -> list[str]:
        """For each row, its fields in these columns as one text. orjson writes floats ten times faster than Python."""
        import orjson

        table = np.column_stack(columns).astype(float, order="C", copy=False)
        listed = orjson.dumps(table if len(columns) > 1 else table.ravel(), option=orjson.OPT_SERIALIZE_NUMPY)
        if b"n" in listed:
            listed = listed.translate(None, b"null")
        between_rows = f"]{self.separator}[" if len(columns) > 1 else self.separator
        rows = self._marked(listed.strip(b"[]").decode()).split(between_rows)
        # It has Python's digits, but writes exponents in another way, and infinity not at all.
        size = np.abs(table)
        for row in np.flatnonzero(((size < 1e-4) & (size > 0)) | (size >= 1e16)) // len(columns):
            rows[row] = self._marked(",".join(map(repr, table[row].tolist())).replace("nan", ""))
        return rows

    def _marked(self, numbers: str) -> str:
        return numbers.replace(",", self.separator).replace(".", self.decimal_mark)

    def lines(self, columns: list[Array]) -> str:
        """Neighbours that are all floats, or all the same in every row, are written together."""
        pieces: list[Iterable[str]] = []
        for kind, run in groupby(columns, key=_kind):
            if kind == "floats":
                pieces.append(self.floats(list(run)))
            elif kind == "same":
                first = [self._first_field(column, not (pieces or place)) for place, column in enumerate(run)]
                pieces.append(repeat(self.separator.join(first), len(columns[0])))
            else:
                for column in run:
                    pieces.append(self.fields(column, opens_line=not pieces))
        return "\n".join(map(self.separator.join, zip(*pieces, strict=True)))

    def _first_field(self, column: Array, opens_line: bool) -> str:
        return self.floats([column[:1]])[0] if column.dtype.kind == "f" else self.field(column.item(0), opens_line)


def _kind(column: Array) -> Literal["same", "floats", "other"]:
    """Bytes are compared, which for objects are their addresses: equal values such as 0.0 and -0.0 may read apart."""
    if column.tobytes() == column[:1].tobytes() * len(column):
        return "same"
    return "floats" if column.dtype.kind == "f" else "other"


def write_csv(columns: Mapping[str, Array], path: Path, decimal_comma: bool) -> None:
    """With decimal commas it is the file that Excel expects in Brazil: semicolons, and a byte-order mark."""
    dialect = _Dialect(";", ",", "utf-8-sig") if decimal_comma else _Dialect(",", ".", "utf-8")
    with path.open("w", encoding=dialect.encoding, errors="replace", newline="") as file:
        print(dialect.lines([objects([name]) for name in columns]), file=file)
        for start in range(0, len(next(iter(columns.values()))), _BLOCK):
            print(dialect.lines([values[start : start + _BLOCK] for values in columns.values()]), file=file)
