"""What a job hands to the writers."""

from dataclasses import dataclass, field

from selector.model.notes import Notes
from selector.model.record import Record
from selector.search.design import Design
from solver.constants import Array


@dataclass(frozen=True)
class Outcome:
    command: str
    design: Design
    columns: dict[str, Array]  # a row per member or, in a comparison, per option
    governing: Array  # each row's case
    summary: Record
    verdict: str  # one plain sentence
    answer: Record = field(default_factory=Record)  # what check, select and compare return

    @property
    def notes(self) -> Notes:
        return self.design.structure.notes


def notes_record(notes: Notes) -> Record:
    return Record(assumptions=notes.assumptions, warnings=notes.warnings, read=notes.read)
