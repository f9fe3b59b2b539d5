"""The one exception that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. Each of `problems` names a place, a value and a cure."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = list(problems)

    def __str__(self) -> str:
        return "\n".join(self.problems)
