"""Output files. One is replaced only once it is complete, and an input never is."""

import os
import shutil
import sys
import uuid
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from selector.errors import InputError
from selector.language import tr

IMAGES = (".png", ".svg", ".pdf")
SHEET_ROWS = 1_048_575  # below the header


def _is_input(path: Path, source: object) -> bool:
    try:
        if isinstance(source, str) and source == "-":
            return os.path.samestat(path.stat(), os.fstat(sys.stdin.fileno()))
        return isinstance(source, str | os.PathLike) and path.samefile(source)
    except (OSError, ValueError):
        return False


def output_paths(output: object, endings: Collection[str], sources: Iterable[object]) -> list[Path]:
    """Checked before the work starts."""
    given = [] if output is None else output if isinstance(output, list | tuple) else [output]
    sources, paths = list(sources), []
    for each in given:
        path = Path(each if isinstance(each, str | os.PathLike) else str(each))
        if path.suffix.lower() not in endings:
            raise InputError(
                tr("-o {file}: the ending picks the format. Use one of {names}.", file=each, names=", ".join(endings))
            )
        if any(_is_input(path, source) for source in sources):
            raise InputError(
                tr("-o {file}: this is an input, and is never overwritten. Choose another name.", file=each)
            )
        if os.path.isdir(path) or not os.path.isdir(path.parent):  # noqa: PTH112 (Path raises on an overlong name)
            raise InputError(
                tr("-o {file}: this is a folder, or its folder does not exist. Choose another path.", file=each)
            )
        paths.append(path)
    return paths


def check_rows_fit(paths: Iterable[Path], rows: int) -> None:
    for path in paths:
        if path.suffix.lower() == ".xlsx" and rows > SHEET_ROWS:
            raise InputError(
                tr(
                    "-o {file}: a sheet holds {most} rows, and there are {count}. Write a .csv file.",
                    file=path,
                    most=SHEET_ROWS,
                    count=rows,
                )
            )


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    target = path.resolve()
    draft = target.with_name(f".{uuid.uuid4().hex[:12]}{path.suffix.lower()}")
    try:
        draft.touch(exist_ok=False)
        yield draft
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        problem = tr("-o {file}: cannot be written ({reason}). Close it if it is open, or choose another path.")
        raise InputError(problem.format(file=path, reason=error.strerror)) from None
    finally:
        draft.unlink(missing_ok=True)
