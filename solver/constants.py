"""Material constants and partial factors, the same in both editions."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Real: TypeAlias = float | Array

E = 200_000.0  # MPa
G = 77_000.0  # MPa
DENSITY = 7850.0  # kg/m³
GAMMA_A1 = 1.10  # yield and buckling
GAMMA_A2 = 1.35  # rupture
GAMMA_R = 1.35  # stiffness of a brace

COMPRESSION_SLENDERNESS_LIMIT = 200.0
TENSION_SLENDERNESS_LIMIT = 300.0

# 2008 Table E.1, the recommended values.
RECOMMENDED_K = {
    "fixed-fixed": 0.65,
    "fixed-pinned": 0.80,
    "fixed-sliding": 1.2,
    "pinned-pinned": 1.0,
    "fixed-free": 2.1,
    "pinned-sliding": 2.0,
}
