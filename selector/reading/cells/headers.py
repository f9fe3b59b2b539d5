"""What each header means, and in which unit."""

import difflib
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from selector.model.fields import Field
from selector.reading.cells.aliases import HARMLESS
from selector.reading.units import is_moment, unit_named

MOMENT = "moment"
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*[:*]?")
_BREAK = re.compile(r"[\s_,/]+")
_MOMENT_NAME = re.compile(r"moment|bending|fletor|^m(om)?[xyzdkfstu\d]{0,4}(max|min|topo?|base|bottom|sup|inf)?$")
_LONGEST = 80


def word_key(text: str) -> str:
    """Lower-case letters and digits alone. N°, N. and d' keep a trace of the marks that tell them from N and d."""
    text = (
        "No"
        if text == "N."
        else text.replace("°", "o").replace("'", "prime").replace("′", "prime").replace("γ", "gamma")
    )
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", text).lower())


@dataclass(frozen=True)
class Meaning:
    field: Field
    unit: str = ""  # as written


class Vocabulary:
    """The columns of one kind of file. An unknown header that holds a `guarded` field's name is a near miss."""

    def __init__(
        self,
        fields: Mapping[str, Field],
        aliases: Mapping[str, str],
        guarded: Sequence[str] = (),
        doubtful: Mapping[str, str] | None = None,
    ) -> None:
        self.fields, self.guarded, self.doubtful = fields, guarded, doubtful or {}
        self.names = {
            word_key(alias): name for name in fields for alias in (name, *aliases.get(name, "").split(";")) if alias
        }

    def meaning(self, header: object) -> Meaning | None:
        if not isinstance(header, str) or len(header) > _LONGEST:
            return None
        header = header.strip()
        if bracketed := _BRACKETED.fullmatch(header):
            splits = [(bracketed[1], bracketed[2])]
        else:
            ends = ((header[: each.start()], header[each.end() :]) for each in _BREAK.finditer(header))
            splits = [(header, ""), *((name, unit) for name, unit in ends if unit_named(unit))]
        for name, unit in splits:
            key = word_key(re.sub(r"\s(em|in)$", "", name))
            if key in self.names:
                return Meaning(self.fields[self.names[key]], unit)
            if MOMENT in self.fields and (is_moment(unit) or _MOMENT_NAME.search(key)):
                return Meaning(self.fields[MOMENT], unit)
        return None

    def near_miss(self, header: str) -> str | None:
        """The field that an unknown header was probably meant to be."""
        bracketed = _BRACKETED.fullmatch(header[:_LONGEST])
        words = [word_key(word) for word in re.split(r"[\s_.]+", bracketed[1] if bracketed else header[:_LONGEST])]
        key = "".join(words)
        if key in HARMLESS:
            return None
        if doubtful := next((word for word in (key, *words) if word in self.doubtful), None):
            return self.doubtful[doubtful]
        for known, name in self.names.items():
            swapped = len(known) > 3 and sorted(key) == sorted(known) and key[0] == known[0]
            mistyped = len(known) == 4 == len(key) and sum(a != b for a, b in zip(key, known, strict=True)) == 1
            extended = len(known) > 1 and known in (key[:-1], *words)
            begun = len(known) == 1 and known in (*words, key.rstrip("0123456789")) and known != "n"
            if swapped or (name in self.guarded and (extended or begun or (mistyped and key[0] == known[0]))):
                return name
        close = difflib.get_close_matches(key, [known for known in self.names if len(known) > 3], 1, 0.8)
        return self.names[close[0]] if close else None
