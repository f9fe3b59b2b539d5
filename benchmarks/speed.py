"""Speed and memory, as ratios measured in one run."""

import compileall
import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

import selector
from benchmarks.members import seeded_members
from benchmarks.peers import AiscChecker, DenavitChecker
from benchmarks.plain_program import feasible_options, least_cost

T = TypeVar("T")
Row = tuple[str, str, str, str, bool]  # work, beside, measured, target, met
MILLION = 1_000_000
_PEAK = (
    "import resource, selector; from benchmarks.members import seeded_members; "
    f"selector.size(seeded_members({MILLION}), edition=2024); print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
)


def timed(work: Callable[[], T], repeats: int = 3) -> tuple[float, T]:
    """The best of a few runs, and what the work gave."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), result


def process(*arguments: object, repeats: int = 3) -> tuple[float, str]:
    command = [sys.executable, *map(str, arguments)]
    return timed(lambda: subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout, repeats)


def _at_most(work: str, beside: str, ours: float, theirs: float, target: float, holds: bool = True) -> Row:
    return (
        work,
        beside,
        f"{ours / theirs:.2f} times ({ours:.2f} s)",
        f"at most {target:g}",
        holds and ours <= target * theirs,
    )


def a_million_members() -> Iterator[Row]:
    # First, while this process is small: a child's peak starts from its parent's size.
    peak = int(process("-c", _PEAK, repeats=1)[1]) / (1e9 if sys.platform == "darwin" else 1e6)
    members, work = seeded_members(MILLION), "`size`, DataFrame of 1,000,000"
    seconds, result = timed(lambda: selector.size(members, edition=2024), repeats=5)
    for name, checker, sample, target in (
        ("libdenavit", DenavitChecker(), 20_000, 30),
        ("pyaisc360", AiscChecker(), 1000, 300),
    ):
        pairs = list(zip(members.load[:sample], members.length[:sample], strict=True))
        theirs, picks = timed(lambda: checker.scan(pairs), repeats=5)  # noqa: B023
        same = sum(ours == pick for ours, pick in zip(result.members.profile[:sample], picks, strict=True))
        ratio = (theirs / sample) / (seconds / MILLION)
        yield (
            work,
            f"{name}, per member",
            f"{ratio:.0f} times faster; {same} of {sample} picks equal",
            f"{target}",
            ratio >= target and same == sample,
        )
    tenth = members[: MILLION // 10]
    yield _at_most(
        work, "itself at 100,000", seconds, timed(lambda: selector.size(tenth, edition=2024), repeats=5)[0], 12
    )
    yield work, "peak memory", f"{peak:.2f} GB", "under 1 GB", peak < 1


def whole_processes(folder: Path) -> Iterator[Row]:
    source, result = folder / "members.csv", folder / "result.csv"
    seeded_members(MILLION).to_csv(source, index=False)
    ours = process("-m", "selector", "size", source, "-o", result, repeats=2)[0]
    rewrite = "import sys, pandas; pandas.read_csv(sys.argv[1]).to_csv(sys.argv[2], index=False)"
    theirs = process("-c", rewrite, result, folder / "copy.csv", repeats=2)[0]
    yield _at_most("`size`, 1,000,000 rows, CSV to CSV", "pandas rewriting the result", ours, theirs, 1.5)

    ours = process("-m", "selector", "select", "--load", 900, "--length", 4, repeats=15)[0]
    yield _at_most("`select`, whole process", "`import numpy`", ours, process("-c", "import numpy", repeats=15)[0], 4)

    seeded_members(10_000).to_csv(source, index=False)
    ours, printed = process("-m", "selector", "size", source, "--max-profiles", 5, "--json")
    free = process("-m", "selector", "size", source, "--json")[0]
    yield _at_most("10,000 members, `--max-profiles 5`", "no cap", ours, free, 4, holds='"optimal": true' in printed)


def coupled_with_bracing() -> Iterator[Row]:
    members = seeded_members(1000)
    ours, result = timed(lambda: selector.size(members, brace_cost=300, objective="cost", max_profiles=5))
    options = feasible_options(members, brace_cost=300)
    theirs, cost = timed(lambda: least_cost(options, 5), repeats=1)
    same = result.summary.optimal and math.isclose(cost, result.summary.cost, rel_tol=1e-9)
    measured = f"{theirs / ours:.0f} times faster ({ours:.2f} s); {'same' if same else 'another'} optimum"
    yield "1,000 members, bracing, 5 profiles", "the plain PuLP model", measured, "5", same and theirs >= 5 * ours


def every_family() -> Iterator[Row]:
    members = seeded_members(100_000)
    ours, usual = (timed(lambda: selector.size(members, family=family))[0] for family in ("all", "W,HP"))  # noqa: B023
    yield _at_most("100,000 members, `--family all`", "W and HP", ours, usual, 10)


def main() -> None:
    # An installed package has its bytecode; a checkout may not.
    for package in ("solver", "catalogs", "selector"):
        compileall.compile_dir(Path(__file__).parent.parent / package, quiet=1)
    print("| work | beside | measured | target | met |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for rows in (a_million_members(), whole_processes(Path(folder)), coupled_with_bracing(), every_family()):
            for *cells, met in rows:
                print(f"| {' | '.join(cells)} | {'yes' if met else 'NO'} |", flush=True)


if __name__ == "__main__":
    main()
