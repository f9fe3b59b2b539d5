"""A laced or battened column bar by bar in PyNite, in three dimensions. N and mm.

The column lies along X, its chords are apart along Y, and Z is the section's x. Joints are welded, and diagonals have
their least inertia about both axes. PyNite's beams do not warp, so a U or a W is three of them: one on its axis, with
its area, Ix and It, and two flanges that share its Iy and lie as far apart as gives its Cw. Stiff arms, free to twist,
join the three. So a chord keeps its shape, and a channel's shear centre is taken at its centroid.
"""

import math
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
from Pynite import FEModel3D
from scipy import sparse
from scipy.sparse.linalg import eigsh

from catalogs.laced import tie_depth, tie_thickness
from solver.constants import E, G
from solver.laced import cross_brace_nodes

STEPS = 4  # elements of a chord in one panel
DY, DZ, RZ = 1, 2, 5
NEGLIGIBLE = 1e-6
CASE = "Combo 1"


@dataclass(frozen=True)
class FrameForces:
    piece: float
    diagonal: float = 0.0
    batten_M: float = 0.0
    batten_V: float = 0.0
    chord_M: float = 0.0


class Frame:
    """Pinned at both ends, or a cantilever. `bow` is along Y and along Z."""

    def __init__(self, profile, length, cantilever, bow=(0.0, 0.0)):
        self.lacing = lacing = profile.assembly.lacing
        self.length, self.cantilever, self.bow, self.last = length, cantilever, bow, STEPS * lacing.panels
        self.model, self.members = FEModel3D(), {}
        self.model.add_material("steel", E, G, 0.3, 0.0)
        half = lacing.h / 2
        self.places = [(half, half), (-half, half), (-half, -half), (half, -half)]
        self.sides = (0,) if lacing.four else (0, 1, -1)
        if not lacing.four:
            self.places = [(half, 0.0), (-half, 0.0)]
            self.flange = math.sqrt(lacing.piece.Cw / lacing.piece.Iy)
        self._add_sections()
        self._add_chords()
        self._add_web()
        self._add_supports()

    def _add_plate_section(self, name, depth, thickness):
        """PyNite's beams do not deform in shear, so the inertia is lowered to what gives the same sway."""
        area, inertia = depth * thickness, thickness * depth**3 / 12
        sheared = inertia / (1 + 14.4 * E * inertia / (G * area * self.lacing.h**2))
        flat, J = depth * thickness**3 / 12, depth * thickness**3 / 3
        self.model.add_section(f"{name} along Y", area, flat, sheared, J)
        self.model.add_section(f"{name} along Z", area, sheared, flat, J)

    def _add_sections(self):
        lacing, piece, bar = self.lacing, self.lacing.piece, self.lacing.bar
        if lacing.four:  # an angle twists between nodes, where its warping is worth this much of It
            warping = math.pi**2 * E * piece.Cw / (G * (self.length / lacing.panels) ** 2)
            self.model.add_section("chord", piece.A, piece.Ix, piece.Iy, piece.It + warping)
        else:
            self.model.add_section("chord", piece.A, piece.Ix, NEGLIGIBLE * piece.Iy, piece.It)
        self.model.add_section(
            "flange", NEGLIGIBLE * piece.A, NEGLIGIBLE * piece.Iy, piece.Iy / 2, NEGLIGIBLE * piece.It
        )
        self.model.add_section("diagonal", bar.A, bar.Iy, bar.Iy, bar.It)
        self.model.add_section("arm", 100 * piece.A, 100 * piece.Ix, 100 * piece.Ix, NEGLIGIBLE * piece.It)
        self._add_plate_section("tie", float(tie_depth(lacing, self.length)), float(tie_thickness(lacing)))
        if lacing.battened:
            self._add_plate_section("batten", lacing.batten_depth, lacing.batten_thickness)

    def node(self, piece, level, side=0):
        """On a piece's axis, or on the flange at one side of it."""
        name = f"{piece} {level} {side}"
        if name not in self.model.nodes:
            share, (y, z) = level / self.last, self.places[piece]
            bowed = 1 - math.cos(math.pi * share / 2) if self.cantilever else math.sin(math.pi * share)
            z += side * self.flange if side else 0.0
            self.model.add_node(name, share * self.length, y + self.bow[0] * bowed, z + self.bow[1] * bowed)
            if side:
                self._join("arm", self.node(piece, level), name)
        return name

    def _join(self, kind, start, end, section=None, rotation=0.0):
        name = self.model.add_member(f"{kind} {start} {end}", start, end, "steel", section or kind, rotation)
        self.members.setdefault(kind, []).append(self.model.members[name])

    def _add_chords(self):
        for piece, (y, z) in enumerate(self.places):
            for start, end in pairwise(range(self.last + 1)):
                # An angle's heel is outwards, so it is weakest along the section's diagonal.
                self._join("chord", self.node(piece, start), self.node(piece, end), rotation=45 * np.sign(y * z))
                for side in self.sides[1:]:
                    self._join("flange", self.node(piece, start, side), self.node(piece, end, side))

    def _add_web(self):
        faces = [(0, 1, 1), (0, 1, -1)]
        if self.lacing.four:
            faces = [(0, 1, 0), (3, 2, 0), (0, 3, 0), (1, 2, 0)]
            for node in cross_brace_nodes(self.lacing.panels):
                self._join("cross", self.node(1, node * STEPS // 2), self.node(3, node * STEPS // 2), "diagonal")
        for one, other, side in faces:
            along = "Y" if self.places[one][0] != self.places[other][0] else "Z"
            for level in range(0, self.last + 1, STEPS):
                if level in (0, self.last) or self.lacing.battened:
                    kind = "tie" if level in (0, self.last) else "batten"
                    self._join(
                        kind, self.node(one, level, side), self.node(other, level, side), f"{kind} along {along}"
                    )
                if level < self.last and not self.lacing.battened:
                    for start in (level, level + STEPS):
                        self._join("diagonal", self.node(one, start, side), self.node(other, level + STEPS // 2, side))

    def _add_supports(self):
        for piece in range(len(self.places)):
            if self.cantilever:
                for side in self.sides:
                    self.model.def_support(self.node(piece, 0, side), *[True] * 6)
            else:
                self.model.def_support(self.node(piece, 0), piece == 0, True, True, True)
                self.model.def_support(self.node(piece, self.last), False, True, True, True)

    def load(self, N, Mx=0.0, My=0.0, reverse=False):
        """The moments act at both ends, as couples on the pieces, and add to the bow unless `reverse`."""
        count, h, towards = len(self.places), self.lacing.h, 1 if self.cantilever else -1
        for piece, (y, z) in enumerate(self.places):
            couple = towards * 2 * (Mx * np.sign(y) + My * np.sign(z)) / (count * h)
            self.model.add_node_load(self.node(piece, 0), "FX", N / count + (-couple if reverse else couple))
            self.model.add_node_load(self.node(piece, self.last), "FX", -N / count - couple)

    def _springs(self, sums, stiffness):
        """The stiffness of springs that each act on a sum of displacements, weighted by (node, direction)."""
        weights = sparse.lil_matrix((len(sums), 6 * len(self.model.nodes)))
        for row, terms in enumerate(sums):
            for (node, direction), weight in terms.items():
                weights[row, 6 * self.model.nodes[node].ID + direction] = weight
        return stiffness * (weights.T @ weights)

    def _centroid_held(self):
        held, pieces = product(range(self.last + 1), (DY, DZ)), range(len(self.places))
        return self._springs([{(self.node(piece, level), way): 1 for piece in pieces} for level, way in held], 1e8)

    def _held_in_plane(self):
        nodes = product(range(len(self.places)), range(self.last + 1))
        return self._springs([{(self.node(*node), DZ): 1} for node in nodes], 1e8)

    def _axis_follows_flanges(self):
        """The beam on a chord's axis has no Iy of its own, so its slope must be the mean of the flanges'."""
        nodes, weights = product(range(2), range(self.last + 1)), {0: -2, 1: 1, -1: 1}
        sums = [{(self.node(*node, side), RZ): weight for side, weight in weights.items()} for node in nodes]
        return self._springs(sums, 1e13)

    def buckling_loads(self):
        """In any mode; in the lacing's plane; and with the centroid held, which leaves the twist."""
        self.load(1e5)
        self.model.analyze_linear(check_stability=False)
        elastic = self.model.Ke(CASE, check_stability=False).tocsc()
        if not self.lacing.four:
            elastic = elastic + self._axis_follows_flanges()
        # From here on the inertias serve only for the polar radius, by which the load works in a twist.
        self.model.sections["chord"].Iz = self.lacing.piece.Iy
        geometric = -self.model.Kg(CASE, first_step=False).tocsc()
        directions = [f"support_{kind}{axis}" for kind in "DR" for axis in "XYZ"]
        free = [
            6 * node.ID + place
            for node in self.model.nodes.values()
            for place, each in enumerate(directions)
            if not getattr(node, each)
        ]
        loads = []
        for held in (0 * elastic, self._held_in_plane(), self._centroid_held()):
            stiffness = (elastic + held).tocsc()[free][:, free]
            start = np.random.default_rng(0).normal(size=len(free))
            greatest = eigsh(geometric[free][:, free], 1, stiffness, which="LA", v0=start, tol=1e-6)[0][0]
            loads.append(1e5 / greatest)
        return loads

    def second_order(self):
        self.model.analyze_PDelta(check_stability=False)

        def greatest(kind, *places):
            ends = [part.f(CASE) for member in self.members.get(kind, ()) for part in member.sub_members.values()]
            return max((abs(float(forces[place, 0])) for forces in ends for place in places), default=0.0)

        return FrameForces(
            piece=greatest("chord", 0),
            diagonal=greatest("diagonal", 0),
            batten_M=greatest("batten", 5, 11),
            batten_V=greatest("batten", 1),
            chord_M=2 * greatest("flange", 5, 11) * bool(self.lacing.battened),
        )
