"""JSON and DataFrames."""

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, TextIO

from selector.model.record import records
from selector.results.outcome import Outcome
from solver.constants import Array

if TYPE_CHECKING:
    import pandas as pd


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
