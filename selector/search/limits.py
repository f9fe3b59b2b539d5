"""Every limit that a member is held to. A new check is a line here, and the `LimitState` that gives its numbers."""

from enum import Enum, auto

from selector.language import mark


class Kind(Enum):
    STRENGTH = auto()  # counts in the utilization
    STIFFNESS = auto()
    SIZE = auto()
    SCOPE = auto()  # where the method ends


class Limit(Enum):
    """Each has its kind, the sentence of its failure, and for the report its ratio and its 2008|2024 clauses."""

    def __init__(self, kind: Kind, failure: str, ratio: str = "", clauses: str = "") -> None:
        self.kind, self.failure, self.ratio, self.clauses = kind, failure, ratio, clauses

    @property
    def in_tension(self) -> bool:
        return "TENSION" in self.name

    TENSION = (
        Kind.STRENGTH,
        mark("it carries {resistance:.1f} kN in tension, for {demand:.1f} kN (utilization {used:.3f}, limit {most})"),
        "{Nt} / {Nt,Rd}",
        "5.2.1",
    )
    COMPRESSION = (
        Kind.STRENGTH,
        mark("it carries {resistance:.1f} kN, for {demand:.1f} kN (utilization {used:.3f}, limit {most})"),
        "{Nd} / {Nc,Rd}",
        "5.3.1",
    )
    SLENDERNESS = Kind.STIFFNESS, mark("its slenderness {demand:.1f} is above {resistance}")
    AREA = Kind.STIFFNESS, mark("its area is too small for the stiffness of a brace")
    SIZE = Kind.SIZE, mark("at {depth} × {width} mm it exceeds the limit on depth or width")
    BRACED_ANGLE = Kind.SCOPE, mark("braces are not counted on a single angle")
