"""The end view of a torsion spring, with its legs free and under each load."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from pruzhina.base.resources import template
from pruzhina.drawing.callouts import on_shelf
from pruzhina.drawing.curved_dimensions import angle_lines, angle_placements, extension_lines, towards
from pruzhina.drawing.dimensions import FIRST_TIER, NEXT_TIER, inside_first, placements
from pruzhina.drawing.figure import Figure
from pruzhina.drawing.items import Arc, Dimension, Item, Legend, Path, Pen, Point, Text, line, turned
from pruzhina.drawing.legends import Legends
from pruzhina.drawing.outside import Views
from pruzhina.shapes.legged import LeggedCoil

# Legs that are nearer to parallel meet too far away, so the angle is taken from a line parallel to leg А.
_LEAST_MEETING = 40
_LEAST_ANGLE = 1  # that an arc can show
_BETWEEN_ARCS, _LEAST_RADIUS = 9.0, 18.0
_LEAST_BETWEEN_ARCS = 7.0  # where they have different centres


def coil_of(views: Views) -> LeggedCoil:
    """As it is drawn."""
    assert isinstance(views.outside.coil, LeggedCoil)
    return views.outside.coil


def _comes_near(arc: Arc, others: Iterable[Arc]) -> bool:
    def is_near(other: Arc) -> bool:
        points = _points(arc)
        by_its_circle = points[abs(abs(points - complex(*other.centre)) - other.radius) < _LEAST_BETWEEN_ARCS]
        return bool((abs(by_its_circle[:, None] - _points(other)) < _LEAST_BETWEEN_ARCS).any())

    return any(is_near(other) for other in others if other.centre != arc.centre)


@lru_cache(16)
def _points(arc: Arc) -> NDArray[np.complex128]:
    steps = math.ceil(arc.radius * math.radians(arc.sweep) / 4)
    angles = np.radians(arc.start + np.arange(steps + 1) / steps * arc.sweep)
    return np.asarray(complex(*arc.centre) + arc.radius * np.exp(1j * angles))


@dataclass(frozen=True)
class EndView:
    """About the origin. Leg А points down. A leg is named by its angle α from leg А, and leg А itself by None."""

    views: Views

    def items(
        self, swings: Mapping[str, float], drawn: Legends, legs: Mapping[int, Sequence[tuple[float, Legend]]]
    ) -> list[Item]:
        """`swings` are the signed angles from leg А, by their keys; `legs` the lengths to dimension here.

        The first of a leg is its straight part, and the second its reach.
        """
        figure, alpha0 = Figure(), swings["alpha0"]
        figure.add(*self.views.end(0), *self._free(alpha0))
        figure.add(*(path for key in drawn.marks for path in self._loaded(swings[key])))
        texts = {"alpha0": drawn.sizes["alpha0"].text} | drawn.marks
        # The smallest angle has the innermost arc, so that arcs are not crossed by the sides of others.
        keys = sorted((key for key in texts if abs(swings[key]) >= _LEAST_ANGLE), key=lambda key: abs(swings[key]))
        arcs: dict[str, tuple[Arc, float]] = {}
        along = max(self._shorter - _BETWEEN_ARCS * len(keys), 0.4 * self._shorter) - _BETWEEN_ARCS
        for key in keys:
            along = max(along + _BETWEEN_ARCS, self._nearest_arc(swings[key]))
            while _comes_near(self._arc(swings[key], along)[0], (arc for arc, _ in arcs.values())):
                along += 1.5
            arcs[key] = arc, reached = self._arc(swings[key], along)
            figure.reserve(*angle_lines(arc, reached))
            if self._is_nearly_parallel(swings[key]):
                figure.add(line(Pen.THIN, arc.centre, towards(arc.centre, -90, min(arc.radius + 1, reached))))
            if key != "alpha0":
                figure.add(self._centre_line(swings[key]))
        figure.place_in_any_order(
            [
                partial(self._lengths, alpha0 if end else None, value, legend, tier)
                for end, sizes in legs.items()
                for tier, (value, legend) in enumerate(sizes)
            ]
        )
        for key, (arc, reached) in arcs.items():
            (dimension,) = figure.place([way] for way in angle_placements(arc, reached, Legend(texts[key])))
            # CAD programs keep no dimension between two lines that is a straight angle or more.
            if arc.sweep >= 180:
                figure.items[-1:] = dimension.parts
            else:
                # LibreCAD draws an angle anew, without these.
                figure.items += extension_lines(arc, reached, Pen.THIN)
        A, B = template("drawing")["torsion"]["legs"]
        parallel = [(swings[key], text) for key, text in texts.items() if key not in arcs]
        for alpha, text in ((None, A), (alpha0, B), *parallel):
            figure.place(self._labels(alpha, text))
        return figure.items

    def _labels(self, alpha: float | None, text: str) -> Iterator[tuple[Path, Text]]:
        tip = self._labelled(alpha)
        for beyond in (6, 12, 20, 30, 45, 65):
            for aside in (50, -50, 25, -25, 80, -80, 120, -120):
                yield on_shelf(tip, towards(tip, self._direction(alpha) + aside, beyond), text, Pen.THIN)

    def _labelled(self, alpha: float | None) -> Point:
        return self._tip(alpha)

    def _free(self, alpha: float) -> list[Path]:
        """What the outline of the free spring lacks."""
        return [self._centre_line(None), self._centre_line(alpha)]

    def _lengths(self, alpha: float | None, value: float, legend: Legend, tier: int) -> Iterator[Dimension]:
        """Along the leg, first on the side that it does not swing to."""
        slope = 90 - (90 - self._direction(alpha)) % 180
        points = (self._measured_from(alpha), self._straight(alpha)[1]) if tier else self._straight(alpha)
        start, end = (turned(point, -slope, (0, 0)) for point in points)
        away = turned((1, 0), self._direction(alpha) + 90 * self._sense * (-1 if alpha is None else 1) - slope, (0, 0))[
            1
        ]
        # A reach runs past the coil.
        nearest = max(self._beside + FIRST_TIER + NEXT_TIER * tier, (self.views.outer + NEXT_TIER) * tier)
        offsets = (nearest + NEXT_TIER * k for k in range(5))
        levels = [start[1] + side * away * offset for offset in offsets for side in (1, -1)]
        return (way.turned(slope) for way in inside_first(placements(start, end, at, value, legend) for at in levels))

    def _straight(self, alpha: float | None) -> tuple[Point, Point]:
        return self._root(alpha), self._tip(alpha)

    def _measured_from(self, alpha: float | None) -> Point:
        """Where the leg's reach starts."""
        return self._root(alpha)

    @property
    def _beside(self) -> float:
        """How far from a leg's centre line its dimension must keep."""
        return self.views.radius

    def _reach(self, alpha: float | None) -> float:
        """From `_root` to the tip."""
        return coil_of(self.views).legs[alpha is not None] * self.views.scale

    @property
    def _shorter(self) -> float:
        return min(self._reach(None), self._reach(0))

    def _is_nearly_parallel(self, alpha: float) -> bool:
        return abs(alpha) < _LEAST_MEETING

    @property
    def _sense(self) -> int:
        """1 where α runs anticlockwise."""
        return 1 if self.views.outside.right_hand else -1

    def _direction(self, alpha: float | None) -> float:
        return -90 + self._sense * (alpha or 0)

    def _root(self, alpha: float | None) -> Point:
        """Where the leg leaves the coil."""
        aside = 90 * self._sense * (-1 if alpha is None else 1)
        return towards((0, 0), self._direction(alpha) + aside, self.views.mean)

    def _tip(self, alpha: float | None, beyond: float = 0) -> Point:
        return towards(self._root(alpha), self._direction(alpha), self._reach(alpha) + beyond)

    def _centre_line(self, alpha: float | None) -> Path:
        return line(Pen.CENTRE, self._root(alpha), self._tip(alpha, beyond=1.5))

    def _loaded(self, alpha: float) -> list[Path]:
        """The leg under load, as far as it stands clear of the coil."""
        views, direction, root = self.views, self._direction(alpha), self._root(alpha)
        outer, inner = (towards(root, direction + side * 90 * self._sense, views.radius) for side in (1, -1))
        clear = min(2 * math.sqrt(views.mean * views.radius), self._reach(alpha))
        tips = [towards(edge, direction, self._reach(alpha)) for edge in (outer, inner)]
        return [line(Pen.PHANTOM, outer, *tips, towards(inner, direction, clear))]

    def _ahead(self, alpha: float) -> float:
        """How far along the legs their centre lines meet."""
        return 0 if abs(alpha) < _LEAST_MEETING else -self.views.mean / math.tan(math.radians(alpha / 2))

    def _nearest_arc(self, alpha: float) -> float:
        """How far along the legs an arc must start, to clear the coil and to have some length."""
        if abs(alpha) < _LEAST_MEETING:
            return self.views.outer + 6
        if alpha > 0:
            return self.views.outer + 5 + self.views.mean * math.tan(math.radians(alpha / 4))
        return max(self._ahead(alpha) + _LEAST_RADIUS, self.views.outer + 4 if alpha <= -180 else 0)

    def _arc(self, alpha: float, along: float) -> tuple[Arc, float]:
        """The arc that ends `along` both legs, and how far the legs reach from its centre."""
        ahead, signed = self._ahead(alpha), self._sense * alpha
        vertex = self._root(alpha) if abs(alpha) < _LEAST_MEETING else towards(self._root(None), -90, ahead)
        return Arc(vertex, along - ahead, -90 + min(signed, 0), abs(signed)), self._shorter - ahead


class RadialEndView(EndView):
    """Of bent legs. Each lies on a line through the axis, so every angle is taken about that."""

    def _root(self, alpha: float | None) -> Point:
        return 0, 0

    def _ends(self, alpha: float | None) -> tuple[float, float]:
        """Of the straight part, from the axis the way that the leg points. An axial leg is seen end on."""
        coil = coil_of(self.views)
        start = coil.leg_start * self.views.scale
        return start, start + (0 if coil.form == "axial" else super()._reach(alpha))

    def _reach(self, alpha: float | None) -> float:
        return self._ends(alpha)[1]

    def _straight(self, alpha: float | None) -> tuple[Point, Point]:
        start, end = (towards((0, 0), self._direction(alpha), distance) for distance in self._ends(alpha))
        return start, end

    @property
    def _beside(self) -> float:
        return self.views.outer - FIRST_TIER / 2 if coil_of(self.views).form == "inward" else self.views.radius

    @property
    def _turn_to_legs(self) -> int:
        """An inward leg lies on the side of the axis that it points away from."""
        return 180 if coil_of(self.views).form == "inward" else 0

    def _measured_from(self, alpha: float | None) -> Point:
        return towards((0, 0), self._direction(alpha), -self.views.outer if self._turn_to_legs else 0)

    def _centre_line(self, alpha: float | None) -> Path:
        reach = max(self._reach(alpha), self.views.outer) + 1.5
        return line(Pen.CENTRE, (0, 0), towards((0, 0), self._direction(alpha) + self._turn_to_legs, reach))

    def _labelled(self, alpha: float | None) -> Point:
        """The tips of inward legs lie together."""
        root, tip = self._straight(alpha)
        return root if coil_of(self.views).form == "inward" else tip

    def _free(self, alpha: float) -> list[Path]:
        form, paths = coil_of(self.views).form, super()._free(alpha)
        if form == "axial":
            # Leg Б is behind the coil.
            paths.append(Path((Arc(self._tip(alpha), self.views.radius),), Pen.THIN, closed=True))
        elif form == "inward":
            paths += [line(Pen.CENTRE, (0, 0), self._tip(own)) for own in (None, alpha) if self._reach(own) > 1]
        return paths

    def _loaded(self, alpha: float) -> list[Path]:
        """Inward legs would hide one another, and are shown by their centre lines alone."""
        form, direction, r = coil_of(self.views).form, self._direction(alpha), self.views.radius
        root, tip = self._straight(alpha)
        if form == "axial":
            return [Path((Arc(tip, r),), Pen.PHANTOM, closed=True)]
        corners = ((root, 90), (tip, 90), (tip, -90), (root, -90))
        outline = line(Pen.PHANTOM, *(towards(point, direction + side, r) for point, side in corners))
        return [outline] if form == "outward" else []

    def _is_nearly_parallel(self, alpha: float) -> bool:
        return False

    def _nearest_arc(self, alpha: float) -> float:
        return self.views.outer + (FIRST_TIER + NEXT_TIER if coil_of(self.views).form == "inward" else 6)

    def _arc(self, alpha: float, along: float) -> tuple[Arc, float]:
        signed = self._sense * alpha
        return Arc((0, 0), along, self._turn_to_legs - 90 + min(signed, 0), abs(signed)), max(
            self._shorter, self.views.outer
        )
