"""Sentences for a reader who has no terminal: each flag becomes the option's name."""

import re

from selector.language import tr
from selector.model.topics import COLUMNS, NAMES, WORDS

_VALUES = "|".join([*WORDS, "fy", "2024", "PS", "laced"])
_FLAG = re.compile(
    rf"`?(?:(?:nbr8800 )?(?:select|catalog) )?(?<![\w-])--([a-z][a-z0-9-]*)(?: ({_VALUES})\b| FILE| ARQUIVO)?`?"
)
_COLUMN_READ = re.compile(r'(?<=" → )[a-z_]+\b')
_READ_AS = re.compile(r"""--read-as (["'])(.*?)=([^=]*?)\1""")
_ACTIONS = re.compile(r'--actions "[^"]*"')
_LISTING = re.compile(r" ?`nbr8800 catalog [^`]*`[^.]*\.")
_ADVICE_ASIDE = re.compile(r" \((?:see |veja )?--[^()]*\)")
_ADVICE = re.compile(
    r"(?<=\. )(?:Pass|See|Try|Set|Raise|Use|Passe|Informe|Veja|Tente|Defina|Aumente) (?:(?!\. ).)*--.*$"
)
_PASS = re.compile(r"\b([Pp])ass(e?)(?= “)")  # the verb that takes its place is the same in both languages


def label_of(name: str) -> str:
    return tr(NAMES.get(name) or COLUMNS.get(name, name))


def word_of(value: str) -> str:
    return tr(WORDS.get(value, value))


def _flag_in_words(found: re.Match[str]) -> str:
    name = found[1].replace("-", "_")
    if name not in NAMES:
        return found[0]
    return f"“{label_of(name)}: {word_of(found[2])}”" if found[2] else f"“{label_of(name)}”"


def _meaning_in_words(found: re.Match[str]) -> str:
    name, space, unit = found[3].partition(" ")
    return f"“{found[2]} → {label_of(name) + space + unit if name else tr('not used')}”"


def in_words(text: str) -> str:
    """For the page, where each option is a field that has this name."""
    text = _READ_AS.sub(_meaning_in_words, _ACTIONS.sub("--actions", _LISTING.sub("", text)))
    text = _COLUMN_READ.sub(lambda found: label_of(found[0]), _FLAG.sub(_flag_in_words, text))
    return _PASS.sub(lambda found: "Use" if found[1] == "P" else "use", text)


def for_a_reader(text: str) -> str:
    """For the report, whose reader runs nothing, and so needs no advice on what to set."""
    return in_words(_ADVICE.sub("", _ADVICE_ASIDE.sub("", text)).rstrip())
