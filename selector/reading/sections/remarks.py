"""What there is to say of a catalog's rows, gathered so that each thing is said once, with the rows it concerns."""

from selector.language import listed
from selector.model.notes import Notes


class Remarks:
    def __init__(self) -> None:
        self._read: dict[str, list[str]] = {}
        self._assumptions: dict[str, list[str]] = {}
        self._warnings: dict[str, list[str]] = {}

    def note(self, sentence: str, item: str) -> None:
        self._read.setdefault(sentence, []).append(item)

    def assume(self, sentence: str, item: str) -> None:
        self._assumptions.setdefault(sentence, []).append(item)

    def warn(self, sentence: str, item: str) -> None:
        self._warnings.setdefault(sentence, []).append(item)

    def tell(self, origin: str, notes: Notes) -> None:
        kinds = (
            (self._read, notes.read.append, 8),
            (self._assumptions, notes.assume, 4),
            (self._warnings, notes.warn, 8),
        )
        for gathered, say, most in kinds:
            for sentence, items in gathered.items():
                say(f"{origin}: {sentence}: {listed(dict.fromkeys(items), most, '; ')}.")
