"""Other Python checkers, fed the same W and HP shapes. Both work in any consistent units: here N, mm and MPa."""

import math
import warnings
from collections.abc import Iterable
from functools import cached_property
from types import SimpleNamespace
from typing import Any

from catalogs.beams import beam_of
from catalogs.catalog import BUILT_IN
from catalogs.profile import Profile
from solver.constants import GAMMA_A1, E, G


def _radii(profile: Profile) -> dict[str, float]:
    """The peers take the Euler load from r, and the printed radii are rounded, so they get √(I/A)."""
    section = profile.section
    return {"rx": math.sqrt(section.Ix / section.A), "ry": math.sqrt(section.Iy / section.A)}


class Checker:
    def __init__(self, fy: float = 345.0) -> None:
        self.fy = fy
        self.prepared = {profile.name: self.prepare(profile) for profile in BUILT_IN.profiles(["W", "HP"])}

    def prepare(self, profile: Profile) -> Any:
        raise NotImplementedError

    def resistance(self, profile: Profile, lx: float, ly: float, lz: float) -> float:
        """The nominal strength over 1.10, kN, from lengths in m."""
        raise NotImplementedError

    @cached_property
    def by_mass(self) -> list[Profile]:
        offered = (profile for profile in BUILT_IN.profiles(["W", "HP"]) if not profile.on_request)
        return sorted(offered, key=lambda profile: profile.mass)

    def first_fit(self, load: float, length: float) -> str | None:
        """By mass to the first that passes, and on through any of the same mass for the strongest."""
        best, strongest = None, load
        for profile in self.by_mass:
            if best and profile.mass > best.mass:
                break
            resistance = self.resistance(profile, length, length, length)
            if resistance >= strongest and 1000 * length / profile.section.ry <= 200:
                best, strongest = profile, resistance
        return best and best.name

    def scan(self, members: Iterable[tuple[float, float]]) -> list[str | None]:
        return [self.first_fit(load, length) for load, length in members]


class DenavitChecker(Checker):
    """libdenavit, which has no torsion check."""

    def prepare(self, profile: Profile) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            from libdenavit.section import WideFlangeMember_AISC2016

        size = profile.figures.given
        ratios = {"bf_over_2tf": size["bf"] / 2 / size["tf"], "h_over_tw": size["dprime"] / size["tw"]}
        section = SimpleNamespace(**{**size, **_radii(profile), **ratios})
        return WideFlangeMember_AISC2016(section, self.fy, E, G, "nominal")

    def resistance(self, profile: Profile, lx: float, ly: float, lz: float) -> float:
        return float(self.prepared[profile.name].Pnc(1000 * lx, 1000 * ly) / GAMMA_A1 / 1000)


class DenavitBeamColumn(DenavitChecker):
    """libdenavit's Pnc, Mnx and Mny in the interaction, with B1. Its bending is AISC's, so a few picks differ."""

    def prepare(self, profile: Profile) -> Any:
        member, beam, section = super().prepare(profile), beam_of(profile), profile.section
        rts = math.sqrt(math.sqrt(section.Iy * section.Cw) / beam.x.W)
        moduli = {"Sx": beam.x.W, "Zx": beam.x.Z, "Sy": beam.y.W, "Zy": beam.y.Z}
        figures = {**moduli, "J": section.It, "ho": beam.x.h0, "rts": rts}
        vars(member.section).update({name: float(value) for name, value in figures.items()})
        return member

    def passes(self, profile: Profile, load: float, length: float, mx: float, my: float) -> bool:
        member, N, L = self.prepared[profile.name], 1e3 * load, 1e3 * length
        n = N * GAMMA_A1 / member.Pnc(L, L)
        if n > 1 or 200 * member.section.ry < L:
            return False
        left_x, left_y = (1 - N * L**2 / (math.pi**2 * E * each) for each in (member.section.Ix, member.section.Iy))
        m = 1e6 * GAMMA_A1 * (mx / left_x / member.Mnx(L, 1.0) + my / left_y / member.Mny())
        return bool((n + 8 / 9 * m if n >= 0.2 else n / 2 + m) <= 1)

    def first_masses(self, members: Iterable[tuple[float, ...]]) -> list[float]:
        """The mass per metre of each one's first fit, from its load, length, Mx and My."""
        return [
            next((each.mass for each in self.by_mass if self.passes(each, *member)), math.nan) for member in members
        ]


class AiscChecker(Checker):
    """pyaisc360. Without the plates as `elements` it skips local buckling."""

    def prepare(self, profile: Profile) -> Any:
        import pyaisc360
        from pyaisc360 import chapter_e

        self.chapter, size, kinds = chapter_e, profile.figures.given, chapter_e.AxialElement
        section = SimpleNamespace(
            Ag=size["A"], Ix=size["Ix"], Iy=size["Iy"], J=size["It"], Cw=size["Cw"], **_radii(profile)
        )
        elements = (
            chapter_e.SlenderElement("flange", kinds.ROLLED_I_FLANGE, size["bf"] / 2, size["tf"], 4),
            chapter_e.SlenderElement("web", kinds.I_WEB, size["dprime"], size["tw"]),
        )
        return section, pyaisc360.Steel("steel", self.fy, 1.3 * self.fy, "NBR 8800", E=E, G=G), elements

    def resistance(self, profile: Profile, lx: float, ly: float, lz: float) -> float:
        section, steel, elements = self.prepared[profile.name]
        member = self.chapter.CompressionMember(section, steel, 1000 * lx, 1000 * ly, 1000 * lz, elements=elements)
        return float(self.chapter.compressive_strength(member).nominal / GAMMA_A1 / 1000)
