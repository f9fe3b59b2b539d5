"""The columns of a catalog file, and the rule that weighs a published figure against geometry."""

from collections.abc import Mapping

# Each figure's unit in catalog files, and the factor to mm, kg/m and m²/m.
UNITS = {
    "d": ("mm", 1.0),
    "bf": ("mm", 1.0),
    "tf": ("mm", 1.0),
    "tw": ("mm", 1.0),
    "t": ("mm", 1.0),
    "dprime": ("mm", 1.0),
    "r_out": ("mm", 1.0),
    "mass": ("kg_m", 1.0),
    "A": ("cm2", 1e2),
    "Ix": ("cm4", 1e4),
    "Iy": ("cm4", 1e4),
    "rx": ("cm", 10.0),
    "ry": ("cm", 10.0),
    "rmin": ("cm", 10.0),
    "xg": ("cm", 10.0),
    "yg": ("cm", 10.0),
    "It": ("cm4", 1e4),
    "Cw": ("cm6", 1e6),
    "x0": ("cm", 10.0),
    "y0": ("cm", 10.0),
    "u": ("m2_m", 1.0),
    "Wx": ("cm3", 1e3),
    "Wy": ("cm3", 1e3),
    "Zx": ("cm3", 1e3),
    "Zy": ("cm3", 1e3),
}
MODULI = ("Wx", "Wy", "Zx", "Zy")  # weighed against geometry only where a member bends
COLUMNS = {name: f"{name}_{unit}" for name, (unit, _) in UNITS.items()}
ROUNDING = 0.015


class Figures:
    """One row's figures in mm. It records what geometry gave for each property, so that a reader can compare."""

    def __init__(self, given: Mapping[str, float]) -> None:
        self.given = given
        self.computed: dict[str, float] = {}
        self.overruled: list[str] = []

    def __getitem__(self, name: str) -> float:
        return self.given[name]

    def settle(self, name: str, computed: float, allowance: float = ROUNDING) -> float:
        """The published figure, unless it is missing or further above geometry than rounding explains."""
        self.computed[name] = computed
        published = self.given.get(name, computed)
        if published > computed * (1 + allowance):
            self.overruled.append(name)
            return computed
        return published
