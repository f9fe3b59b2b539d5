"""What the jobs share."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from selector.errors import InputError
from selector.language import tr
from selector.model.fields import INPUT_FILES
from selector.reading.flags import Flags
from selector.results.outcome import Outcome
from selector.writing import formats
from selector.writing.files import output_paths

Options = Mapping[str, object]


def outputs_of(options: Options, endings: Sequence[str], source: object = None) -> list[Path]:
    return output_paths(options.get("output"), endings, (source, *map(options.get, INPUT_FILES)))


def saved(outcome: Outcome, paths: list[Path], flags: Flags) -> Outcome:
    formats.save_outcome(outcome, paths, flags.decimal_mark == ",")
    return outcome


def named_profiles(profiles: Sequence[str], options: Options) -> Options:
    if profiles and options.get("only") is not None:
        raise InputError(tr("Give the profiles by name or in --only, not both."))
    return {**options, "only": list(profiles)} if profiles else options
