"""One sheet of a workbook, surveyed but not laid out: a whole layout can cost gigabytes for one far cell."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from dataclasses import dataclass, field

import numpy as np

from selector.reading.files.sheet import MOST_COLUMNS
from solver.constants import Array

Cell = tuple[int, int]  # row and column, from 0
FAR_COLUMNS = 26  # of empty ones between two that hold something
_CHEAP_CELLS = 1_000_000


@dataclass
class Page(ABC):
    name: str
    formats: list[str]  # the workbook's number formats
    hidden: bool = False
    rows: set[int] = field(default_factory=set)  # those that hold something, from 0
    columns: set[int] = field(default_factory=set)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merged: list[tuple[Cell, Cell]] = field(default_factory=list)

    @abstractmethod
    def cells(self, rows: list[int], columns: list[int]) -> Array:
        """The values where these rows and columns cross, with "" for empty."""

    @property
    def extent(self) -> tuple[int, int]:
        return max(self.rows, default=-1) + 1, max(self.columns, default=-1) + 1

    def lines_to_load(self) -> tuple[list[int], list[int]]:
        """Every row and column from the first, unless the sheet is mostly void. Only empty ones are ever left out."""
        height, width = self.extent
        columns: list[int] = []
        for column in sorted(self.columns):
            adjoins = (not columns or columns[-1] == len(columns) - 1) and column - len(columns) < FAR_COLUMNS
            columns += range(len(columns), column + 1) if adjoins else [column]
        if width > MOST_COLUMNS or height * width > max(_CHEAP_CELLS, 2 * len(self.rows) * len(columns)):
            return sorted(self.rows), columns
        return list(range(height)), list(range(width))


def places_in(lines: list[int], wanted: range) -> slice:
    """Where the wanted rows or columns are among those loaded."""
    return slice(bisect_left(lines, wanted.start), bisect_left(lines, wanted.stop))


@dataclass
class ListedPage(Page):
    """A page whose values are read with its survey. One value may fill a run of rows and columns."""

    runs: list[tuple[int, int, int, int, object]] = field(default_factory=list)

    def put(self, row: int, column: int, value: object, height: int = 1, width: int = 1) -> None:
        self.runs.append((row, column, height, width, value))
        self.rows.update(range(row, row + height))
        self.columns.update(range(column, column + width))

    def cells(self, rows: list[int], columns: list[int]) -> Array:
        cells = np.full((len(rows), len(columns)), "", dtype=object)
        for row, column, height, width, value in self.runs:
            cells[places_in(rows, range(row, row + height)), places_in(columns, range(column, column + width))] = value
        return cells
