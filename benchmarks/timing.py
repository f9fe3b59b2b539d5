"""Times a call or a process, and puts two times in a row of the table."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")
Row = tuple[str, str, str, str, bool]  # work, beside, measured, target, met


def timed(work: Callable[[], T], repeats: int = 3) -> tuple[float, T]:
    """The best of a few runs, and what the work gave."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), result


def process(*arguments: object, repeats: int = 3, check: bool = True) -> tuple[float, str]:
    command = [sys.executable, *map(str, arguments)]
    return timed(lambda: subprocess.run(command, check=check, capture_output=True, encoding="utf-8").stdout, repeats)


def in_turns(ours: Sequence[object], theirs: Sequence[object], repeats: int = 5) -> tuple[float, float]:
    """The best time of each of two processes. They alternate, so that a slow spell of the machine falls on both."""
    rounds = [[process(*arguments, repeats=1)[0] for arguments in (ours, theirs)] for _ in range(repeats)]
    return min(first for first, _ in rounds), min(second for _, second in rounds)


def at_most(work: str, beside: str, ours: float, theirs: float, target: float, holds: bool = True) -> Row:
    return (
        work,
        beside,
        f"{ours / theirs:.2f} times ({ours:.2f} s)",
        f"at most {target:g}",
        holds and ours <= target * theirs,
    )
