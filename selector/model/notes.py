"""What a result must tell its reader beside the numbers."""

from dataclasses import dataclass, field


@dataclass
class Notes:
    read: list[str] = field(default_factory=list)  # which column was read as what
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def assume(self, text: str) -> None:
        if text not in self.assumptions:
            self.assumptions.append(text)

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)
