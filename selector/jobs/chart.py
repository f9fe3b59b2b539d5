"""`chart`: curves, a load table or a map."""

from collections.abc import Sequence

import numpy as np

from selector.errors import InputError
from selector.jobs.common import Options, named_profiles, outputs_of
from selector.language import tr
from selector.model.fields import MOST_BRACES
from selector.reading.faults import quoted
from selector.reading.flags import Flags, read_flags
from selector.reading.structure.assemble import one_member
from selector.results import curves
from selector.writing import formats
from selector.writing.files import IMAGES


def _brace_counts(flags: Flags) -> list[int]:
    counts = (flags.text("braces") or "0").replace(";", ",").replace(",", " ").split()
    if not counts or not all(
        count.isascii() and count.isdigit() and len(count) < 3 and int(count) <= MOST_BRACES for count in counts
    ):
        problem = tr("--braces: {value} is not a list of counts up to {most}. Write one such as 0,1.")
        raise InputError(problem.format(value=quoted(flags.text("braces")), most=MOST_BRACES))
    return sorted(set(map(int, counts)))


def run(profiles: Sequence[str], options: Options) -> curves.Chart:
    paths, flags = outputs_of(options, IMAGES + formats.DATA), read_flags("chart", named_profiles(profiles, options))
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
