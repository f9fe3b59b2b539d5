"""Text from a user's file, made safe to show."""

import re

# Control characters, marks that reorder or break a line, and what XML cannot hold.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def harmless(text: str) -> str:
    """Spells out the characters that could restyle a terminal, or break an SVG or a page."""
    return _CONTROL.sub(lambda found: found[0].encode("unicode_escape").decode(), text)
