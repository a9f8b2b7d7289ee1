"""A view with its annotations, which are put only where they cover nothing."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from pruzhina.drawing.items import Box, Dimension, Item, Path, Point, Text, flattened

Group = TypeVar("Group", bound=Sequence[Item])

_AIR = 0.15  # round a text's box, which is already larger than its ink


class NoRoom(Exception):
    """The figure cannot be laid out at this scale."""


class Figure:
    def __init__(self) -> None:
        self.items: list[Item] = []
        self._texts: list[Text] = []
        self._taken: list[Box] = []
        self._paths: list[Path] = []

    def add(self, *items: Item) -> None:
        self.items += items
        self.reserve(*items)

    def reserve(self, *items: Item) -> None:
        """Keep later annotations off these items, without drawing them."""
        self._texts += (texts := _texts(items))
        self._taken += _boxes(texts) + _bands(items)
        self._paths += _paths(items)

    def place(self, candidates: Iterable[Group]) -> Group:
        """Add the first candidate that neither covers a text nor has its own text covered."""
        for candidate in candidates:
            if self._has_room(candidate):
                self.add(*candidate)
                return candidate
        raise NoRoom

    def place_dimension(self, candidates: Iterable[Dimension]) -> Dimension:
        return self.place((candidate,) for candidate in candidates)[0]

    def place_in_any_order(self, dimensions: Sequence[Callable[[], Iterable[Dimension]]]) -> None:
        """The text of one may stand where the extension lines of a later one must pass."""
        lists: tuple[list[Any], ...] = (self.items, self._texts, self._taken, self._paths)
        counts = list(map(len, lists))
        for order in (dimensions, dimensions[::-1]):
            try:
                for candidates in order:
                    self.place_dimension(candidates())
                return
            except NoRoom:
                for own, count in zip(lists, counts, strict=True):
                    del own[count:]
        raise NoRoom

    def _has_room(self, items: Sequence[Item]) -> bool:
        texts, paths = _texts(items), _paths(items)
        boxes = _boxes(texts) + _bands(items)
        return not (
            any(mine.overlaps(other) and not _only_meet(mine, other) for mine in boxes for other in self._taken)
            or any(_is_crossed(text, self._paths) for text in texts)
            or any(_is_crossed(text, paths) for text in self._texts)
        )


def _texts(items: Iterable[Item]) -> list[Text]:
    return [part for part in flattened(items) if isinstance(part, Text)]


def _boxes(texts: Iterable[Text]) -> list[Box]:
    return [text.box.grown(_AIR) for text in texts]


def _bands(items: Iterable[Item]) -> list[Box]:
    """Dimension lines are kept clear too, so that the arrows of neighbours never lie on one another."""
    return [item.parts[0].box.grown(0.01) for item in items if isinstance(item, Dimension)]


def _only_meet(one: Box, other: Box) -> bool:
    """Two dimension lines of a chain share an end."""
    width = min(one.right, other.right) - max(one.left, other.left)
    height = min(one.top, other.top) - max(one.bottom, other.bottom)
    return max(width, height) < 0.05


def _paths(items: Iterable[Item]) -> list[Path]:
    return [part for part in flattened(items) if isinstance(part, Path)]


def _is_crossed(text: Text, paths: Iterable[Path]) -> bool:
    box = text.box.grown(_AIR)
    wider = box.grown(1e-9)
    near = [path for path in paths if wider.overlaps(path.box)]
    if near and text.rotation % 90:
        (x, y), box = text.start, text.upright.grown(_AIR)
        near = [path.moved(-x, -y).turned(-text.rotation) for path in near]
    left, bottom, right, top = box
    for path in near:
        for start, end in path.segments():
            (x0, y0), (x1, y1) = start, end
            is_aside = (x0 > right and x1 > right) or (x0 < left and x1 < left)
            if not (is_aside or (y0 > top and y1 > top) or (y0 < bottom and y1 < bottom)) and _crosses(box, start, end):
                return True
    return False


def _crosses(box: Box, start: Point, end: Point) -> bool:
    """Of a segment that is not wholly to one side of the box: whether some part is left after clipping it."""
    enter, leave = 0.0, 1.0
    for origin, target, low, high in ((start[0], end[0], box.left, box.right), (start[1], end[1], box.bottom, box.top)):
        if run := target - origin:
            near, far = sorted(((low - origin) / run, (high - origin) / run))
            enter, leave = max(enter, near), min(leave, far)
    return enter <= leave
