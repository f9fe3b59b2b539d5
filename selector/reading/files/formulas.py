"""Text in a CSV that a spreadsheet would run as a formula: an apostrophe goes before it, which reading takes off.

A spreadsheet set to another list separator splits a line inside our cells, so a formula can begin there too.
"""

import re

_START = r"(?:^|(?<=[,;\t\r\n]))"
_FORMULA = r"""(?=["']*[+\-@]|["' ]*=)"""
_UNGUARDED, _GUARDED = re.compile(_START + _FORMULA), re.compile(f"{_START}'{_FORMULA}")


def has_formula(text: str) -> bool:
    return any(sign in text for sign in "=+-@") and _UNGUARDED.search(text) is not None


def escaped(text: str) -> str:
    return _UNGUARDED.sub("'", text)


def unescaped(text: str) -> str:
    return _GUARDED.sub("", text)
