"""Tables one under another, each below a title such as `TABLE:  Element Forces - Frames`."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice

from selector.reading.files.sheet import HeaderScore, find_header, text_of
from selector.reading.numbers import readings

TITLE = re.compile(r"\s*table:\s*(\S.*)", re.IGNORECASE)
_HEADER_WITHIN = 3  # rows that hold something, below the title


def _words(row: Iterable[object]) -> list[str]:
    """The cells of a row that holds text alone; otherwise none."""
    filled = [cell for cell in row if text_of(cell)]
    words = [cell for cell in filled if isinstance(cell, str) and not readings(cell)[0]]
    return words if len(words) == len(filled) else []


def table_name(row: Iterable[object], below: Iterable[Iterable[object]]) -> str | None:
    """Of the table that this row opens. A title with no header below it opens none: its rows are the last table's."""
    words = _words(row)
    if not words or not (title := TITLE.match(words[0])):
        return None
    filled = (each for each in below if any(map(text_of, each)))
    return title[1].strip() if any(len(_words(each)) > 1 for each in islice(filled, _HEADER_WITHIN)) else None


def is_table(rows: Sequence[Sequence[object]], score: HeaderScore) -> bool:
    """Whether what stands above the first title is a table that was pasted without its own."""
    best, header_row = find_header(rows, score)
    return best > 1 and any(any(map(text_of, row)) for row in rows[header_row + 1 :])
