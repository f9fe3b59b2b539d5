"""What every edition must say."""

from typing import ClassVar, Protocol

from solver.beam import Buckling, Flexure
from solver.constants import Real
from solver.plates import Reductions
from solver.section import Section


class Edition(Protocol):
    year: ClassVar[int]
    spacer_share: ClassVar[float]  # the limit on a/rmin, as a share of the pair's slenderness
    web_kv: ClassVar[float]  # of an unstiffened web in shear

    def reductions(self, section: Section, fy: Real, Ne: Real) -> Reductions:
        """From the elastic load to Nc,Rd."""

    def slenderness_length(self, K: Real, L: Real) -> Real:
        """The length in the limit on slenderness."""

    def greatest_spacing(self, limit: Real, even_spacing: Real) -> Real:
        """The spacing of a pair's spacers up to which its resistance holds."""

    def spacer_slenderness(self, a: Real, r_min: Real, Ki: Real) -> Real:
        """What spacers at a distance a add to a pair's slenderness."""

    def one_leg_twists(self, section: Section, fy: Real) -> Real:
        """Whether an angle connected by one leg is also checked for flexural-torsional buckling."""

    def gradient_factors(self, Cb: Real) -> tuple[Real, Real]:
        """Where Cb acts in inelastic FLT: the factor c in λr, and the factor on the straight line."""

    def compressed_wall(self, flexure: Flexure, fy: Real, Wef: Real, box: bool) -> Buckling:
        """FLM of a rectangular tube or a box."""

    def side_walls(self, flexure: Flexure, fy: Real, box: bool) -> Buckling:
        """FLA of a rectangular tube or a box."""

    def tee_flange(self, flexure: Flexure, fy: Real) -> Buckling:
        """FLM of a tee whose flange is compressed."""
