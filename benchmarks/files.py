"""From file to file, as ratios of whole processes measured in one run."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import xlsxwriter

from benchmarks.members import seeded_members
from benchmarks.timing import Row, at_most, in_turns

_SIZE = ("-m", "selector", "size")
_FORCES_SHEET = "Element Forces - Columns"
_FORCES_HEADER = "Story,Column,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3,Element,Elem Station"
_FORCES_UNITS = ",,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,,m"


def _force_rows(members: int, combinations: int) -> Iterator[list[object]]:
    """Columns under end moments, at three stations, to the four decimals that ETABS gives."""
    random = np.random.default_rng(8800)
    for member, (_, load, length) in enumerate(seeded_members(members).itertuples(index=False), 1):
        length, names = round(length, 2), [f"Story{member % 20 + 1}", f"C{member // 20 + 1}", str(member)]
        for combination in range(1, combinations + 1):
            P = -load * random.uniform(0.3, 1)
            M2, M3 = random.uniform(-1, 1, (2, 2)) * load * [[0.01], [0.05]]
            V3, V2 = (M2[0] - M2[1]) / length, (M3[0] - M3[1]) / length
            for station in (0, length / 2, length):
                forces = [P + station / 2, V2, V3, 0, M2[0] - V3 * station, M3[0] - V2 * station]
                rounded = [round(float(force), 4) for force in forces]
                yield [*names, f"ULS{combination}", "Combination", station, *rounded, str(member), station]


def write_export(path: Path, members: int, combinations: int) -> None:
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet(_FORCES_SHEET)
        heading = [[f"TABLE:  {_FORCES_SHEET}"], _FORCES_HEADER.split(","), _FORCES_UNITS.split(",")]
        for row, cells in enumerate([*heading, *_force_rows(members, combinations)]):
            sheet.write_row(row, 0, cells)


def csv_to_csv(folder: Path) -> Row:
    source, result = folder / "members.csv", folder / "result.csv"
    seeded_members(1_000_000).to_csv(source, index=False)
    rewrite = "import sys, polars; polars.read_csv(sys.argv[1]).write_csv(sys.argv[2])"
    ours, theirs = in_turns([*_SIZE, source, "-o", result], ["-c", rewrite, result, folder / "copy.csv"])
    return at_most("`size`, 1,000,000 rows, CSV to CSV", "polars rewriting the result", ours, theirs, 3)


def workbook_of_forces(folder: Path) -> Row:
    source, result = folder / "export.xlsx", folder / "result.csv"
    write_export(source, members=800, combinations=100)
    read = "import sys, python_calamine as c; c.load_workbook(sys.argv[1]).get_sheet_by_index(0).to_python()"
    ours, theirs = in_turns([*_SIZE, source, "--station-lengths", "-o", result], ["-c", read, source])
    work, bent = "`size`, a workbook of 240,000 force rows", "Mx_Rd_kNm" in result.read_text(encoding="utf-8")
    return at_most(work, "python-calamine reading it", ours, theirs, 2.5, holds=bent)


def with_subtotals(folder: Path) -> Row:
    plain, summed = folder / "plain.csv", folder / "summed.csv"
    members = seeded_members(20_000).round(2)
    members.to_csv(plain, index=False)
    lines = ["id,load,length"]
    for _, storey in members.groupby(members.index // 20):
        lines += [*storey.to_csv(index=False, header=False).split(), f"Subtotal,{storey.load.sum():.2f},"]
    summed.write_text("\n".join(lines) + "\n", encoding="utf-8")
    ours, theirs = in_turns(*([*_SIZE, each, "-o", folder / "result.csv"] for each in (summed, plain)))
    return at_most("20,000 members, a subtotal after every 20", "no subtotals", ours, theirs, 2)


def file_to_file(folder: Path) -> Iterator[Row]:
    for measure in (csv_to_csv, workbook_of_forces, with_subtotals):
        yield measure(folder)
