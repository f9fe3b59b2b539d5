"""Each job from its options to its files. The functions and the command line both come through here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from catalogs.families import DEFAULT_GAP
from catalogs.profile import Profile
from catalogs.steels import all_steels, find_steel
from selector.errors import InputError
from selector.language import tr
from selector.model.fields import FILTERS, MOST_BRACES
from selector.model.notes import Notes
from selector.model.structure import Structure
from selector.reading.choices import DEFAULT_FAMILIES, offered
from selector.reading.faults import Unreadable, quoted
from selector.reading.flags import Flags, read_flags, read_goal
from selector.reading.members import check_made_to_measure, one_member
from selector.reading.names import is_pattern, steel_named
from selector.results import curves, listing
from selector.results.comparison import compare_bracing
from selector.results.outcome import Outcome
from selector.results.record import records
from selector.results.single import check_member, select_member
from selector.results.sizing import size_structure
from selector.search.design import Progress
from selector.writing import formats
from selector.writing.files import IMAGES, check_rows_fit, output_paths, replacing
from solver.constants import Array

Options = Mapping[str, object]
ASSUMED_BRACE_LENGTH = 3.0  # m


def _outputs(options: Options, endings: Sequence[str], source: object = None) -> list[Path]:
    return output_paths(options.get("output"), endings, (source, options.get("catalog"), options.get("prices")))


def _saved(outcome: Outcome, paths: list[Path], flags: Flags) -> Outcome:
    formats.save_outcome(outcome, paths, flags.decimal_mark == ",")
    return outcome


def _open_choice(flags: Flags, structure: Structure) -> Structure:
    """The checked member with its profile left open, in that profile's family unless the filters say otherwise."""
    profile = structure.choices[0].profiles[0]
    family = None if flags.given("family") or flags.given("only") else profile.family
    changed = flags.changed(
        profile=None, **({"family": DEFAULT_FAMILIES if family in ("W", "HP") else family} if family else {})
    )
    return one_member(replace(changed, notes=Notes()))


def check(profile: object, options: Options) -> Outcome:
    paths, flags = _outputs(options, formats.RESULTS), read_flags("check", options, profile=profile or "")
    structure = one_member(flags, needs_load=False)
    searching = [field.flag for name, field in FILTERS.items() if flags.given(name) and not name.startswith("max_")]
    if searching and not structure.loaded:
        flags.notes.warn(
            tr(
                "{flag} has no effect: {cause}.",
                flag=", ".join(searching),
                cause=tr("with no load, nothing is searched"),
            )
        )
    return _saved(check_member(structure, _open_choice(flags, structure) if structure.loaded else None), paths, flags)


def select(options: Options) -> Outcome:
    paths, flags = _outputs(options, formats.RESULTS), read_flags("select", options)
    return _saved(select_member(one_member(flags), read_goal(flags)), paths, flags)


def compare(options: Options) -> Outcome:
    paths, flags = _outputs(options, formats.RESULTS + IMAGES), read_flags("compare", options)
    if not (flags.given("brace_cost") or flags.given("brace_length")):
        flags = flags.changed(brace_length=ASSUMED_BRACE_LENGTH)
        flags.notes.assume(
            tr(
                "With no --brace-cost or --brace-length, each brace is a bar {length} m long.",
                length=ASSUMED_BRACE_LENGTH,
            )
        )
    return _saved(compare_bracing(one_member(flags)), paths, flags)


def size(source: object, options: Options, progress: Progress = lambda _: None) -> Outcome:
    from selector.reading.member_file import read_members

    flags = read_flags("size", options)
    goal = read_goal(flags)
    paths = _outputs(options, formats.RESULTS + (IMAGES if goal.tradeoff else ()), source)
    progress(tr("Reading the members"))
    structure = read_members(source, flags)
    check_made_to_measure(structure, goal)
    check_rows_fit(paths, len(structure.members))
    if flags.given("time_limit") and not goal.couples:
        flags.notes.assume(
            tr("{flag} has no effect: {cause}.", flag="--time-limit", cause=tr("nothing needs the optimiser"))
        )
    outcome = size_structure(structure, goal, progress)
    progress(tr("Writing the result"))
    return _saved(outcome, paths, flags)


def _named(profiles: Sequence[str], options: Options) -> Options:
    if profiles and options.get("only") is not None:
        raise InputError(tr("Give the profiles by name or in --only, not both."))
    return {**options, "only": list(profiles)} if profiles else options


def _brace_counts(flags: Flags) -> list[int]:
    counts = (flags.text("braces") or "0").replace(";", ",").replace(",", " ").split()
    if not counts or not all(
        count.isascii() and count.isdigit() and len(count) < 3 and int(count) <= MOST_BRACES for count in counts
    ):
        problem = tr("--braces: {value} is not a list of counts up to {most}. Write one such as 0,1.")
        raise InputError(problem.format(value=quoted(flags.text("braces")), most=MOST_BRACES))
    return sorted(set(map(int, counts)))


def chart(profiles: Sequence[str], options: Options) -> curves.Chart:
    paths, flags = _outputs(options, IMAGES + formats.DATA), read_flags("chart", _named(profiles, options))
    braces = _brace_counts(flags)
    if max(braces) and flags.number("ky", 1.0) > 1:
        raise InputError(
            tr("--braces needs a Ky of at most 1: a member that sways is not braced so. Drop one of the two.")
        )
    structure = one_member(flags.changed(length=1.0, braces_y=float(max(braces))), needs_load=False)
    draw = curves.lightest_map if flags.number("lightest") else curves.resistance_curves
    drawn = draw(structure, braces, flags.number("max_length", np.inf))
    formats.save_chart(drawn, paths, flags.decimal_mark == ",")
    return drawn


@dataclass(frozen=True)
class Listing:
    columns: dict[str, Array]
    profiles: Sequence[Profile]
    notes: Notes


def _listed_profiles(flags: Flags) -> list[Profile]:
    family, only, exclude = (flags.text(name) for name in ("family", "only", "exclude"))
    found = offered(
        flags.catalog, family, only, exclude, bool(flags.number("on_request")), flags.number("gap", DEFAULT_GAP)
    )
    deepest, widest = flags.number("max_depth", np.inf), flags.number("max_width", np.inf)
    if fitting := [each for each in found if each.depth <= deepest and each.width <= widest]:
        return fitting
    raise Unreadable(tr("There is nothing to list. Widen the filters, or name a PS section such as PS 280x210x8x6.3."))


def catalog(names: Sequence[str], options: Options) -> Listing:
    paths = _outputs(options, formats.DATA)
    of_steels = bool(names) and all(find_steel(name) and not is_pattern(name) for name in names)
    flags = read_flags("catalog", options if of_steels or options.get("steels") else _named(names, options))
    profiles: list[Profile] = []
    try:
        if of_steels or flags.number("steels"):
            if any(flags.given(name) for name in (*FILTERS, "gap")):
                raise Unreadable(tr("The filters apply to profiles, not to steels. Drop them."))
            stored = columns = listing.steel_columns([steel_named(name) for name in names] or all_steels())
        else:
            profiles = _listed_profiles(flags)
            columns, stored = listing.profile_columns(profiles), listing.catalog_file_columns(profiles)
    except Unreadable as error:
        raise InputError(str(error)) from None
    for path in paths:
        if path.suffix.lower() != ".json" and any(each.piece for each in profiles):
            flags.notes.warn(
                tr("Pairs and cut tees are written as their single pieces, from which they are built again.")
            )
        formats.save_table(stored, tr("Catalog"), list(records(columns)), None, path, flags.decimal_mark == ",")
    return Listing(columns, profiles, flags.notes)


def template(options: Options) -> list[Path]:
    from selector.writing.workbook import write_template

    read_flags("template", options)
    paths = _outputs(options, (".xlsx",)) or [Path(tr("members.xlsx"))]
    for path in paths:
        # A template is there to be filled in, so a file of that name is likely the user's list.
        if path.exists() and path.stat().st_size:
            raise InputError(tr("{file} exists already. Name the new workbook with -o.", file=path))
        with replacing(path) as draft:
            write_template(draft)
    return paths
