"""Names of profiles, steels and families, checked against the catalog and written its way."""

import difflib
import re
from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase
from functools import partial

from catalogs.catalog import Catalog
from catalogs.families import DEFAULT_GAP
from catalogs.made_to_measure import GREATEST_WEB_SLENDERNESS, plate_sizes
from catalogs.names import profile_key, split_names
from catalogs.profile import Profile
from catalogs.steels import Steel, find_steel, nearest_steels, steel_of_strength
from selector.language import tr
from selector.model.fields import FIELDS, Field
from selector.reading.cells.headers import word_key
from selector.reading.faults import Unreadable, did_you_mean, quoted
from selector.reading.laced_names import laced_named

ALL = "all"
_STRENGTHS = re.compile(r"fy[ =]*(\d+(?:\.\d+)?)(?: *MPa)?(?: fu[ =]*(\d+(?:\.\d+)?)(?: *MPa)?)?", re.IGNORECASE)
_PORTUGUESE = {"massa": "mass", "custo": "cost", "virgula": "comma", "ponto": "point", "plana": "planar"}
_PORTUGUESE |= {"espacial": "space", "concentrica": "concentric", "positiva": "positive", "negativa": "negative"}
_PORTUGUESE |= {"pequena": "small", "media": "medium"}


def profile_named(name: str, catalog: Catalog, gap: float = DEFAULT_GAP) -> Profile:
    if profile := catalog.find(name, gap):
        return profile
    if profile := laced_named(name, partial(profile_named, catalog=catalog)):
        return profile
    if plate_sizes(profile_key(name)):
        problem = tr("{name} is no welded I. Write PS d x bf x tf x tw in mm, with h/tw up to {most}.")
        raise Unreadable(problem.format(name=quoted(name), most=GREATEST_WEB_SLENDERNESS))
    hint = did_you_mean(catalog.nearest(name)) or " " + tr("`nbr8800 catalog --family all` lists the profiles.")
    raise Unreadable(tr("there is no profile {name}.", name=quoted(name)) + hint)


def steel_named(name: str) -> Steel:
    if strengths := _STRENGTHS.fullmatch(name):
        steel = steel_of_strength(float(strengths[1]), float(strengths[2]) if strengths[2] else None)
        if FIELDS["fy"].low <= steel.fy <= FIELDS["fy"].high and steel.fy < steel.fu <= FIELDS["fu"].high:
            return steel
        raise Unreadable(
            tr("{name} is no structural steel. Give fy from 200 to 450 MPa, and fu above it.", name=quoted(name))
        )
    if found := find_steel(name):
        return found
    hint = did_you_mean(nearest_steels(name)) + " " + tr("`nbr8800 catalog --steels` lists the steels.")
    raise Unreadable(tr("there is no steel {name}.", name=quoted(name)) + hint)


def items(text: str) -> list[str]:
    found = [item.strip() for item in re.split("[,;]", text) if item.strip()]
    if not found:
        raise Unreadable(tr("{value} names nothing. Give a name.", value=quoted(text)))
    return found


def family_named(name: str, catalog: Catalog) -> str:
    if word_key(name) in (ALL, "todas", "todos"):
        return ALL
    if family := catalog.find_family(name):
        return family
    known = ", ".join(catalog.family_names)
    raise Unreadable(tr("there is no family {name}. Use all, or some of {names}.", name=quoted(name), names=known))


def is_pattern(name: str) -> bool:
    return "*" in name or "?" in name


def matching(pattern: str, profiles: Iterable[Profile]) -> list[Profile]:
    key = profile_key(pattern).replace("[", "[[]")
    return [profile for profile in profiles if fnmatchcase(profile_key(profile.name), key)]


def _name_or_pattern(name: str, catalog: Catalog) -> str:
    if not is_pattern(name):
        return profile_named(name, catalog).name
    if not any(matching(name, catalog.family(family)) for family in catalog.families):
        raise Unreadable(tr("no profile matches {name}. Write a pattern such as W 250*.", name=quoted(name)))
    return name


def _word(field: Field, text: str) -> str:
    key = word_key(text).removeprefix("nbr8800")
    words = {word_key(word): word for word in field.words}
    if word := words.get(_PORTUGUESE.get(key, key)):
        return word
    close = did_you_mean([words[each] for each in difflib.get_close_matches(key, words, 1, 0.8)])
    raise Unreadable(tr("{value} is not one of {names}.", value=quoted(text), names=", ".join(field.words)) + close)


def canonical(field: Field, catalog: Catalog) -> Callable[[str], str]:
    """What checks a text of this field and rewrites it."""

    def each(name_of: Callable[[str], str], split: Callable[[str], list[str]] = items) -> Callable[[str], str]:
        return lambda text: ", ".join(dict.fromkeys(map(name_of, split(text) or items(text))))

    if field.kind == "word":
        return partial(_word, field)
    if field.name in ("profile", "brace_profile"):
        return lambda name: profile_named(name, catalog).name
    if field.name in ("family", "brace_family"):
        return each(lambda name: family_named(name, catalog))
    if field.name in ("only", "exclude"):
        return each(lambda name: _name_or_pattern(name, catalog), split_names)
    if field.name == "steel":
        return each(lambda name: steel_named(name).name)
    return str
