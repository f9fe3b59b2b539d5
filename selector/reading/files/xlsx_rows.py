"""The XML of a row in which a survey would find nothing: it is shown, and has no error and no unstored formula.

The pattern lists what is allowed, as the usual programs write it. A row with anything else is surveyed cell by cell.
"""

import re
from functools import lru_cache

from selector.reading.files.sheet import column_letter

_SHOWN = (
    r'(?: (?:spans|s|customFormat|customHeight|outlineLevel|collapsed|thickTop|thickBot|x14ac:dyDescent)="[\w:. ]*"'
    r'| ht="[1-9]\d*(?:\.\d+)?"| hidden="(?:0|false)")*'
)
_LETTERS = r"[ -%'-;=?-~]"  # ASCII without < > &
_TEXT = rf"(?:{_LETTERS}|[\xc2-\xdf][\x80-\xbf]|&(?:amp|lt|gt|quot|apos);)*"
_STYLE = r'(?:| s="\d++")'


@lru_cache(maxsize=16)
def plain_row(columns: frozenset[int], prefix: str) -> re.Pattern[bytes]:
    """Its one group is the row's number. It has values in these `columns` alone, and a numbered row follows it."""
    row, c, v, f, inline, t = (prefix + tag for tag in ("row", "c", "v", "f", "is", "t"))
    # A 0 may stand for a formula that was never calculated.
    formula = rf'<{f}(?: (?:t|ref|si|aca|ca)="[\w:]*")*(?:/>|>{_TEXT}</{f}>)(?!<{v}>0<)'
    value = rf'(?:>| t="(?:s|n|b|str)">)(?:|{formula})<{v}>{_LETTERS}++</{v}>'
    text = rf' t="inlineStr"><{inline}><{t}(?: xml:space="preserve"|)>{_TEXT}</{t}></{inline}>'
    filled = rf'<{c} r="(?:{"|".join(map(column_letter, sorted(columns)))})\1"{_STYLE}(?:{value}|{text})</{c}>'
    empty = rf'<{c} r="[A-Z]+\1"{_STYLE}(?: t="n"|) ?/>'
    cells = f"(?:{empty})*{filled}(?:{filled}|{empty})*"
    return re.compile(rf'<{row} r="([1-9]\d*)"{_SHOWN}>{cells}</{row}>(?=<{row} r=")'.encode())
