"""The wire of a torsion spring."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pruzhina.calculation.expression import Value
from pruzhina.shapes.coil import Coil, Tail
from pruzhina.shapes.runs import Bender, Pose, Run
from pruzhina.shapes.winding import Array, closed_pitch
from pruzhina.spec.legs import LegForm

_LEVELLING = 0.25  # of a turn, over which the wire comes square to the axis at each end
_PHASES = {"tangent": 0, "outward": -0.25, "inward": 0.25, "axial": -0.25}


@dataclass(frozen=True)
class LeggedCoil(Coil):
    """A tangent leg leaves the coil where the count of turns ends. A bent one lies there: on the radius, or along the
    axis at the mean diameter. All but the last are square to the axis.
    """

    t: float
    leg: float  # the straight part of the first
    leg_b: float | None = None  # of the last, where it differs
    form: LegForm = "tangent"
    bend_radius: float = 0  # the inner one

    @property
    def legs(self) -> tuple[float, float]:
        return self.leg, self.leg_b or self.leg

    def wound(self, phi: float) -> "LeggedCoil":
        """Wound up by `phi` degrees, with leg А pointing as before.

        The wire keeps its length, so more turns make a smaller coil. The body keeps its own until the coils touch.
        """
        n = self.n + phi / 360
        return replace(self, n=n, D=self.D * self.n / n, t=self.t * self.n / n)

    @cached_property
    def pitch(self) -> float:
        """Coils that are wound touching keep a clearance in the model."""
        return max(self.t, closed_pitch(self.d, self.D))

    @property
    def is_clear(self) -> bool:
        if self.form == "inward" and not self._stays_in_the_bore:
            return False
        # With less than a turn the legs may cross in one plane.
        return self.n >= 1 and 2 * self.d <= self.D and (self.form != "axial" or self._bend <= 0.75 * self.D)

    @property
    def _stays_in_the_bore(self) -> bool:
        if 4 * self._bend >= self.D:
            return False
        return math.hypot(max(self.leg_start + max(self.legs), 0), self.d / 2) < (self.D - self.d) / 2

    @property
    def leg_start(self) -> float:
        """How far from the axis a bent leg comes straight; negative for one that points towards it."""
        side = {"outward": 1, "inward": -1}.get(self.form, 0)
        return (side or 1) * math.sqrt(self.D * (self.D / 4 + side * self._bend))

    @property
    def _bend(self) -> float:
        return self.bend_radius + self.d / 2

    @cached_property
    def span(self) -> tuple[float, float]:
        taken = float(_before_leg(self.form, self.D, self._bend)) / (2 * math.pi)
        return taken, self.n - taken

    @property
    def phase(self) -> float:
        return _PHASES[self.form]

    @property
    def pitch_changes(self) -> tuple[float, ...]:
        return self.span[0] + _LEVELLING / 2, self.span[1] - _LEVELLING / 2

    @cached_property
    def _flare(self) -> float:
        """A level leg runs under the next coil where that is less than a pitch above, so a tight end stands off."""
        if self.form != "tangent":
            return 0
        angle = np.linspace(0, 1.2, 241)
        aside = self.D / 2 * (1 / np.cos(angle) - 1)
        needed = np.sqrt(np.maximum(closed_pitch(self.d, self.D) ** 2 - aside**2, 0))
        return max(0, float(np.max(needed - self.pitch * (1 - angle / (2 * math.pi)))))

    @property
    def length(self) -> float:
        return super().length + 2 * self._flare

    def height(self, turns: Array) -> Array:
        first, last = self.span
        return super().height(turns) + self._flare - self._held_back(turns - first) + self._held_back(last - turns)

    def _held_back(self, turns: Array) -> Array:
        """The wire starts level and then catches up with the helix, so it never nears the next coil."""
        x = np.minimum(turns / _LEVELLING, 1)
        behind = self._flare + self.pitch * self.span[0]
        return np.asarray((self.pitch * turns + behind * (1 + 4 * x)) * (1 - x) ** 4)

    @cached_property
    def tails(self) -> tuple[Tail, Tail]:
        laid = self._tangent_leg if self.form == "tangent" else self._bent_leg
        tails = {leg: laid(leg) for leg in set(self.legs)}
        return tails[self.legs[0]], tails[self.legs[1]]

    def _tangent_leg(self, leg: float) -> Tail:
        def point(share: Array) -> Array:
            return self.at_end(self.D / 2, leg * share, self.length - self.d / 2)

        return (Run("line", 1, point, lambda share: self.at_end(-1, 0 * share, 0)),)

    def _bent_leg(self, leg: float) -> Tail:
        point, _, inward = self.body.pose(self.span[1])
        wire = Bender(Pose(point, np.cross(inward, (0, 0, 1)), inward))
        if self.form == "axial":
            wire.climb((self._bend, math.pi / 2))
        else:
            side = 1 if self.form == "inward" else -1
            wire.bend(side * inward, self._bend, math.pi / 2 + side * 2 * math.pi * self.span[0])
        wire.straight(leg)
        return tuple(wire.runs)


def _before_leg(form: LegForm, D: Value, bend: Value) -> Value:
    """The angle round the axis from the start of a bend of that mean radius to its leg."""
    if form in ("tangent", "axial"):
        return 2 * bend / D if form == "axial" else 0
    return np.arcsin(np.minimum(bend / abs(D / 2 + (bend if form == "outward" else -bend)), 1))


def wire_in_bend(form: LegForm, d: Value, D: Value, bend_radius: Value) -> Value:
    """What a bend adds to the counted coils and the straight leg, for numbers or arrays."""
    bend = bend_radius + d / 2
    before = _before_leg(form, D, bend)
    return bend * (math.pi / 2 + {"outward": -1, "inward": 1}.get(form, 0) * before) - D / 2 * before
