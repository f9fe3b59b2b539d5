"""JSON, CSV and DataFrames."""

import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

import numpy as np

from selector.model.arrays import blocks, objects
from selector.model.record import records
from selector.reading.files.formulas import escaped, has_formula
from selector.results.outcome import Outcome
from solver.constants import Array

if TYPE_CHECKING:
    import pandas as pd

_SIGNED_NUMBER = re.compile(r"[+-]\d+([.,]\d+)?")
_LONE_RETURN = re.compile(r"\r(?!\n)")  # it would be written unquoted, and end the row


def write_json(value: object, file: TextIO) -> None:
    file.write(json.dumps(value, indent=2, allow_nan=False) + "\n")


def write_outcome_json(outcome: Outcome, file: TextIO) -> None:
    """A member to a line, so that a million of them are never in memory as text."""
    if outcome.command != "size":
        write_json(outcome.answer, file)
        return
    encode = json.JSONEncoder(allow_nan=False).encode
    file.write('{"members": [')
    for place, record in enumerate(records(outcome.columns)):
        file.write((",\n" if place else "\n") + encode(record))
    file.write(f'\n], "summary": {json.dumps(outcome.summary, indent=2, allow_nan=False)}}}\n')


def data_frame(columns: Mapping[str, Array]) -> "pd.DataFrame":
    import pandas as pd

    owned: dict[str, Array] = {}
    for name, values in columns.items():
        shared = values.base is not None or not values.flags.writeable or any(values is each for each in owned.values())
        owned[name] = values.copy() if shared else values
    return pd.DataFrame(
        {name: pd.Series(values, dtype=values.dtype, copy=False) for name, values in owned.items()}, copy=False
    )


def _as_text(cell: object, opens_line: bool) -> object:
    """A signed number is no formula, unless another list separator joins the rest of the line to it."""
    if not isinstance(cell, str) or (_SIGNED_NUMBER.fullmatch(cell) and not opens_line):
        return cell
    return escaped(_LONE_RETURN.sub("\n", cell))


def _escaped(cells: Array, opens_line: bool) -> Array:
    texts = "\n".join({cell for cell in cells.tolist() if isinstance(cell, str)}) if cells.dtype == object else ""
    if not has_formula(texts) and "\r" not in texts:
        return cells
    return objects([_as_text(cell, opens_line) for cell in cells])


def write_csv(columns: Mapping[str, Array], path: Path, decimal_comma: bool) -> None:
    """With decimal commas it is the file that Excel expects in Brazil: semicolons, and a byte-order mark."""
    separator, mark, encoding = (";", ",", "utf-8-sig") if decimal_comma else (",", ".", "utf-8")
    first = next(iter(columns))
    count = len(columns[first])
    with path.open("w", encoding=encoding, errors="replace", newline="") as file:
        for rows in blocks(count, 100_000) if count else [np.arange(0)]:
            frame = data_frame(
                {
                    str(_as_text(name, name == first)): _escaped(values[rows], name == first)
                    for name, values in columns.items()
                }
            )
            frame.to_csv(
                file, index=False, header=0 in rows[:1] or not count, sep=separator, decimal=mark, lineterminator="\n"
            )
