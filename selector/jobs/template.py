"""`template`: a workbook to fill in."""

from pathlib import Path

from selector.errors import InputError
from selector.jobs.common import Options, outputs_of
from selector.language import tr
from selector.reading.flags import read_flags
from selector.writing.files import replacing


def run(options: Options) -> list[Path]:
    from selector.writing.workbook import write_template

    read_flags("template", options)
    paths = outputs_of(options, (".xlsx",)) or [Path(tr("members.xlsx"))]
    for path in paths:
        # A template is there to be filled in, so a file of that name is likely the user's list.
        if path.exists() and path.stat().st_size:
            raise InputError(tr("{file} exists already. Name the new workbook with -o.", file=path))
        with replacing(path) as draft:
            write_template(draft)
    return paths
