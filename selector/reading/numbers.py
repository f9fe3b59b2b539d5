"""Numbers as people write them: either decimal mark, thousands separators, spaces, exponents and a unit."""

import re
from collections.abc import Iterable

import numpy as np

from solver.constants import Array

MARKS = {"point": ".", "comma": ","}
_OTHER = {".": ",", ",": "."}
_PARTS = re.compile(r"(?:R\$ ?)?([+\-−–]?) ?([0-9.,][0-9., ]*?)(?:[eE]([+-]?[0-9]{1,3}))? *((?:[^\W\d]|[°%]).*)?")
_DIGITS = {
    mark: re.compile(rf"(?=.*\d)(\d*|[1-9]\d{{0,2}}(?:(?:[{other}]\d{{3}})+|(?: \d{{3}})+))(?:[{mark}](\d*))?")
    for mark, other in _OTHER.items()
}
# A mark that cannot be a thousands separator.
_AS_DECIMAL = {
    mark: re.compile(
        rf"[{mark}](?:\d{{1,2}}(?![\d.,])|\d{{4}}|\d+[eE]|(?<=\d{{4}}.)\d|(?<!\d.)\d|(?<=(?<!\d)0.)\d"
        rf"|(?<=[{other} ]\d{{3}}.)\d)"
    )
    for mark, other in _OTHER.items()
}
_TWICE = {mark: re.compile(rf"[{mark}]\d{{3}}[{mark}]\d{{3}}") for mark in _OTHER}  # so it separates thousands
_THREE_DECIMALS = re.compile(r"[.,]\d{3}(?!\d)")
_LONGEST = 100


def readings(text: str) -> tuple[dict[str, float], str]:
    """The value under each decimal mark that makes the text a number, and the unit after it."""
    parts = _PARTS.fullmatch(" ".join(text.split())) if len(text) < _LONGEST else None
    if not parts:
        return {}, ""
    sign, body, exponent, unit = parts.groups()
    values = {}
    for mark, pattern in _DIGITS.items():
        if (digits := pattern.fullmatch(body)) and not (exponent and _OTHER[mark] in body):
            whole = re.sub(r"\D", "", digits[1])
            values[mark] = float(f"{'-' if sign not in '+' else ''}0{whole}.{digits[2] or 0}e{exponent or 0}")
    return values, unit or ""


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark that the texts prove, or None where they prove neither or both."""
    proven = {
        mark
        for text in texts
        for mark, other in _OTHER.items()
        if (mark in text and _AS_DECIMAL[mark].search(text)) or (other in text and _TWICE[other].search(text))
    }
    return proven.pop() if len(proven) == 1 else None


def has_three_decimals(text: str) -> bool:
    return bool(_THREE_DECIMALS.search(text))


def plain_numbers(text: str, count: int, mark: str | None) -> Array | None:
    """A column of bare numbers and empty cells at C speed; None where some cell needs a closer look."""
    allowed = b"0123456789eE+-\n" + (mark or "").encode()
    if not text.isascii() or text.encode().translate(None, allowed):
        return None
    lines = text.replace(",", ".").split("\n")
    if len(lines) != count:
        return None
    try:
        return np.array([line or "nan" for line in lines] if "" in lines else lines, dtype=float)
    except ValueError:
        return None
