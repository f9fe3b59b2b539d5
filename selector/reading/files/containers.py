"""Opens a file, standard input or a DataFrame, going by content and not by ending. A new container starts here."""

import os
import sys
from pathlib import Path
from typing import BinaryIO

import numpy as np
import pandas as pd

from selector.errors import InputError
from selector.language import tr
from selector.model.notes import Notes
from selector.reading.faults import cannot_read
from selector.reading.files.sheet import MOST_ROWS, HeaderScore, Sheet, text_of, too_big
from selector.reading.files.text_file import read_text
from selector.reading.files.workbook import OLE_MARK, ZIP_MARK, read_workbook
from solver.constants import Array

STANDARD_INPUT = "-"


def _checked(file: BinaryIO, origin: str, keep: bool) -> bytes:
    """Reads a stream in pieces, and stops at the first limit passed."""
    pieces, size, line_feeds, returns, binary = [], 0, 0, 0, False
    while piece := file.read(1 << 22):
        binary |= not size and piece.startswith((ZIP_MARK, OLE_MARK))
        size, line_feeds, returns = size + len(piece), line_feeds + piece.count(b"\n"), returns + piece.count(b"\r")
        too_big(origin, rows=0 if binary else max(line_feeds, returns), size=size)
        if keep:
            pieces.append(piece)
    return b"".join(pieces)


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    origin = os.fspath(path)
    try:
        with Path(path).open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            too_big(origin, size=size)
            if size > MOST_ROWS:
                _checked(file, origin, keep=False)
                file.seek(0)
            return _checked(file, origin, keep=True)
    except OSError as error:
        raise cannot_read(origin, error) from None


def _cells(column: "pd.Series[float]") -> Array:
    if column.dtype.kind in "iu" and not column.hasnans:
        return column.to_numpy(dtype=np.int64)
    if column.dtype.kind == "f":
        return column.to_numpy(dtype=float, na_value=np.nan)
    if column.dtype.kind in "Mm" or column.dtype == "category":
        column = column.astype(object)
    cells: Array = column.to_numpy(dtype=object, na_value="", copy=True)
    return cells


def _frame_sheet(frame: pd.DataFrame) -> Sheet:
    too_big("DataFrame", *frame.shape)
    if named := [name for name in frame.index.names if name is not None and name not in frame.columns]:
        frame = frame.reset_index(level=named)
    columns = [_cells(frame.iloc[:, place]) for place in range(frame.shape[1])]
    return Sheet("DataFrame", [text_of(name) for name in frame.columns], columns, frame.index.to_numpy())


def open_sheets(
    source: object, score: HeaderScore, notes: Notes, only: str | None
) -> tuple[str, list[Sheet], list[str]]:
    """What to call the source, its tables, and the names of all its sheets."""
    if isinstance(source, pd.DataFrame):
        origin, data = "DataFrame", b""
    elif source == STANDARD_INPUT:
        origin = tr("standard input")
        data = _checked(sys.stdin.buffer, origin, keep=True)
    elif isinstance(source, str | os.PathLike):
        origin, data = os.fspath(source), file_bytes(source)
    else:
        raise InputError(tr("Give a path or a DataFrame, not a {kind}.", kind=type(source).__name__))
    if data.startswith((ZIP_MARK, OLE_MARK)):
        return origin, *read_workbook(data, origin, score, only)
    if only is not None:
        raise InputError(tr("--sheet: {file} is not a workbook. Remove the flag.", file=origin))
    if isinstance(source, pd.DataFrame):
        return origin, [_frame_sheet(source)], []
    return origin, read_text(data, origin, score, notes), []
