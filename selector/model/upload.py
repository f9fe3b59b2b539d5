"""A file that came as bytes. Nothing on the disk is ever opened by its name."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes = field(repr=False)

    def __str__(self) -> str:
        return self.name
