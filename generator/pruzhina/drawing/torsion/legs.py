"""The legs of a torsion spring in its views: shortened, under load, and with the angles between them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pruzhina.drawing import curved_dimensions
from pruzhina.drawing.curved_dimensions import on_shelf, towards
from pruzhina.drawing.items import Arc, CurvedDimension, Item, Legend, Path, Pen, Point, line
from pruzhina.drawing.outside import Views

# Legs that are nearer to parallel meet too far away for an arc between them.
_LEAST_ANGLE = 40


@dataclass(frozen=True)
class Legs:
    """In the end view, whose centre is at `x`. Leg А points down. An angle α leads from it to leg Б."""

    views: Views
    x: float
    length: float  # as drawn

    @property
    def _sense(self) -> int:
        """1 where α runs anticlockwise."""
        return 1 if self.views.outside.right_hand else -1

    def direction(self, alpha: float | None) -> float:
        """Of leg Б at that angle, or of leg А."""
        return -90 + self._sense * (alpha or 0)

    def root(self, alpha: float | None) -> Point:
        """Where the leg leaves the coil."""
        aside = 90 * self._sense * (-1 if alpha is None else 1)
        return towards((self.x, 0), self.direction(alpha) + aside, self.views.mean)

    def tip(self, alpha: float | None) -> Point:
        return towards(self.root(alpha), self.direction(alpha), self.length)

    def loaded(self, alpha: float) -> Path:
        """The leg under load, as far as it stands clear of the coil."""
        views, direction = self.views, self.direction(alpha)
        outer, inner = (
            towards(self.root(alpha), direction + side * 90 * self._sense, views.radius) for side in (1, -1)
        )
        clear = min(2 * math.sqrt(views.mean * views.radius), self.length)
        tips = [towards(edge, direction, self.length) for edge in (outer, inner)]
        return line(Pen.PHANTOM, outer, *tips, towards(inner, direction, clear))

    def labels(self, alpha: float | None, text: str) -> Iterator[Sequence[Item]]:
        """Ways to label a leg at its tip."""
        tip, direction = self.tip(alpha), self.direction(alpha)
        for reach in (5, 9, 14, 20, 28):
            for swing in (0, 30, -30, 60, -60, 85, -85):
                # A leader runs neither along its shelf nor upright.
                if 20 <= (direction + swing) % 90 <= 70:
                    yield [*on_shelf(tip, towards(tip, direction + swing, reach), text, Pen.THIN)]

    def free_angles(self, alpha: float, legend: Legend) -> Iterator[Sequence[Item]]:
        """Ways to give α0: as an angle where the legs' centre lines meet, else as a label."""
        if abs(alpha) < _LEAST_ANGLE:
            yield from self.labels(alpha, legend.text)
        else:
            yield from ([dimension] for dimension in self._arcs(alpha, legend))

    def _arcs(self, alpha: float, legend: Legend) -> Iterator[CurvedDimension]:
        views = self.views
        # From the root of leg А to the vertex, along the leg.
        ahead = -views.mean / math.tan(math.radians(alpha / 2))
        vertex, reached = towards(self.root(None), -90, ahead), self.length - ahead
        # A straight angle is drawn on the side away from the coil.
        signed = self._sense * (-180 if alpha == 180 else alpha)
        holds_coil = 0 < alpha < 180
        least = math.dist(vertex, (self.x, 0)) + views.outer + 4 if holds_coil else 11
        for further in (0, 5, 11):
            radius = max(least, (0.9 if holds_coil else 0.55) * reached) + further
            arc = Arc(vertex, radius, -90 + min(signed, 0), abs(signed))
            yield from curved_dimensions.angles(arc, (reached, reached), legend)
