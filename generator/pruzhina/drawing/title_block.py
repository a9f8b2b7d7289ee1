"""The frame, the margin columns and the title blocks of ГОСТ 2.104, for drawings and for the report."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from pruzhina.base.errors import SpecError, problem
from pruzhina.base.resources import template
from pruzhina.calculation.record import AnySpring
from pruzhina.drawing import lettering
from pruzhina.drawing.items import Box, Item, Pen, Sheet, Text, line, rectangle, turned
from pruzhina.geometry.label import PartLabel
from pruzhina.spec.base import Spec, Title
from pruzhina.spec.frame import change_cells

BLOCK_WIDTH = 185.0
ROW = 5.0
DESIGNATION_DEPTH = 14  # of column 26

_HEIGHTS = (7.0, 5.0, 3.5, 2.5, 1.8)
_LINE_PITCH = 1.7  # in text heights
_NARROWEST = 0.7  # of a letter's width, before a smaller size is taken
_INSET = 0.6

Form = Literal["form1", "form2", "form2a"]


class Paper(NamedTuple):
    name: str
    width: float
    height: float

    @property
    def frame(self) -> Box:
        return Box(20, 5, self.width - 5, self.height - 5)

    @property
    def has_side_designation(self) -> bool:
        """Column 26 stands along the right edge of a portrait sheet larger than А4, and at the upper left elsewhere."""
        return self.height > self.width and self != A4

    def block(self, form: Form) -> Box:
        return Box.sized(
            self.frame.right - BLOCK_WIDTH, self.frame.bottom, BLOCK_WIDTH, template("forms")[form]["height"]
        )


A4 = Paper("А4", 210, 297)


def part_name(result: AnySpring) -> str:
    return result.spec.title.part_name or str(template("drawing")["part_names"][result.part.name])


def part_label(result: AnySpring) -> PartLabel:
    title, name = result.spec.title, part_name(result)
    component = template("drawing")["part_names"]["disc"]
    if result.verdict == "fail":
        name, component = (template("drawing")["failed_part"].format(name=text) for text in (name, component))
    parts = tuple(map(part_label, result.members))
    return PartLabel(title.designation, name, title.developed_by, title.company, component, parts)


def require_printable(spec: Spec, fonts: Sequence[str]) -> None:
    """A letter that a font lacks would come out as an empty box on a signed document."""
    texts = {f"title.{key}": text for key, text in spec.title if isinstance(text, str)}
    texts |= {"title.changes": " ".join(spec.title.changes or ()), "drawing.marking": spec.drawing.marking}
    texts["drawing.requirements"] = " ".join(spec.drawing.requirements or ())
    texts |= {key: getattr(spec, key, "") for key in ("coating", "impact_test")}
    texts |= {f"accept.{id}": reason for id, reason in (spec.accept or {}).items()}
    problems = [
        problem(
            key,
            '{key} = "{text}": the fonts have no {lacking}; use Cyrillic, Latin or Greek letters',
            text=text,
            lacking=lacking,
        )
        for key, text in texts.items()
        if (lacking := max((lettering.unprintable(text, font) for font in fonts), key=len))
    ]
    if problems:
        raise SpecError(*problems)


@lru_cache(1024)
def fitted(
    text: str, cell: Box, height: float, *, left: bool = False, rotation: float = 0, pen: Pen = Pen.TEXT
) -> tuple[Text, ...]:
    """Text in a cell: wrapped, narrowed, then made smaller until it fits."""
    if not text:
        return ()
    length, depth = (cell.height, cell.width) if rotation == 90 else (cell.width, cell.height)
    room = length - 2 * (_INSET if depth <= ROW or length <= 2 * ROW else 1.5)
    for h in (size for size in _HEIGHTS if size <= height):
        most_lines = 1 + int((depth - 1.55 * h) / (_LINE_PITCH * h))
        options = [lettering.wrap(text, h, room / squeeze) for squeeze in (0.9, _NARROWEST)]
        lines = next((lines for lines in options if len(lines) <= most_lines), [text.replace("\n", " ")])
        squeeze = min(1, room / max(lettering.width(words, h) for words in lines))
        if squeeze >= _NARROWEST:
            break
    top = (len(lines) - 1) * _LINE_PITCH * h / 2 - 0.45 * h
    return tuple(
        Text(
            words,
            turned((-room / 2 if left else 0, top - row * _LINE_PITCH * h), rotation, cell.centre),
            h,
            "left" if left else "centre",
            rotation,
            squeeze,
            pen,
            room,
        )
        for row, words in enumerate(lines)
    )


def framed(paper: Paper, form: Form, title: Title, fields: Mapping[str, str]) -> list[Item]:
    """Everything that stands on a sheet before its content."""
    return [
        rectangle(Pen.FRAME, paper.frame),
        *_margin(paper, first=form != "form2a"),
        *_block(paper, form, title, fields),
        *(_archive_entries(paper, title) if form == "form1" else ()),
    ]


def bare_frame(paper: Paper) -> list[Item]:
    """That of a title page."""
    return [rectangle(Pen.FRAME, paper.frame), *_margin(paper, first=False)]


def signature_cells(drawing: Sheet) -> dict[str, tuple[Box, ...]]:
    """By the signer's key in [title]: the cells for the surname, the signature and the date."""
    x0, y0, _, _ = Paper("", drawing.width, drawing.height).block(drawing.form)
    layout = template("forms")[drawing.form]
    columns = [template("forms")["left"][column] for column in ("surname", "signature", "date")]
    return {
        key: tuple(Box.sized(x0 + x, y0 + y, width, ROW) for x, width in columns)
        for y, _, key in [*layout["signatures"], *layout.get("spare_signatures", ())]
    }


def _margin(paper: Paper, *, first: bool) -> Iterator[Item]:
    margin = template("forms")["margin"]
    for y, height, label in margin["every_sheet"] + (margin["first_sheet"] if first else []):
        yield line(Pen.FRAME, (20, y), (8, y), (8, y + height), (20, y + height))
        yield line(Pen.FRAME, (13, y), (13, y + height))
        yield from fitted(label, Box.sized(8, y, ROW, height), 2.5, rotation=90)
    yield Text(margin["copied"], (paper.width - 115, 1.4), 2.5)
    yield Text(margin["format"].format(format=paper.name), (paper.width - 45, 1.4), 2.5)


def _archive_entries(paper: Paper, title: Title) -> Iterator[Item]:
    """They are the drawing's alone: the report is a document with its own number and changes."""
    forms, block = template("forms"), paper.block("form1")
    keys = dict(forms["margin"]["entries"])
    for y, height, _ in forms["margin"]["every_sheet"] + forms["margin"]["first_sheet"]:
        yield from fitted(getattr(title, keys.get(y, ""), ""), Box.sized(13, y, 7, height), 3.5, rotation=90)
    for row, entry in enumerate(title.changes or (), 1):
        *cells, date = change_cells(entry)
        y = block.bottom + forms["form1"]["change_header_at"] + row * ROW
        for (x, width, _), text in zip(forms["left"]["change_header"], (*cells, "", date), strict=False):
            yield from fitted(text, Box.sized(block.left + x, y, width, ROW), 2.5)


def _block(paper: Paper, form: Form, title: Title, fields: Mapping[str, str]) -> Iterator[Item]:
    layout, left = template("forms")[form], template("forms")["left"]
    x0, y0, _, _ = paper.block(form)
    for key, pen in (("thick", Pen.FRAME), ("thin", Pen.FRAME_THIN)):
        for x1, y1, x2, y2 in layout[key]:
            yield line(pen, (x0 + x1, y0 + y1), (x0 + x2, y0 + y2))
    for x, width, label in left["change_header"]:
        yield from fitted(label, Box.sized(x0 + x, y0 + layout["change_header_at"], width, ROW), 2.5)
    for y, role, key in layout["signatures"]:
        surname, day = getattr(title, key), title.date_of(key)
        date = f"{day:%d.%m.%y}" if day else ""
        for column, text in (("role", role), ("surname", surname), ("date", date)):
            x, width = left[column]
            yield from fitted(text, Box.sized(x0 + x, y0 + y, width, ROW), 2.5, left=True)
    values = {"company": title.company, "litera": title.litera, **fields}
    for x, y, width, height, text_height, text in layout["cells"]:
        cell = Box.sized(x0 + x, y0 + y, width, height)
        yield from fitted(text.removeprefix("<").format(**values), cell, text_height, left=text.startswith("<"))


def material_cell(paper: Paper, material: str | Sequence[str]) -> list[Item]:
    """A plain string, or a word followed by a fraction."""
    x, y, width, height = template("forms")["form1"]["material"]
    cell = Box.sized(paper.block("form1").left + x, paper.block("form1").bottom + y, width, height)
    if isinstance(material, str):
        return [*fitted(material, cell, 3.5)]
    word, above, below = material
    split, middle = cell.left + lettering.width(word, 3.5) + 3, cell.centre[1]
    return [
        *fitted(word, cell._replace(right=split), 3.5),
        *fitted(above, cell._replace(left=split, bottom=middle, top=cell.top - 0.5), 3.5),
        *fitted(below, cell._replace(left=split, top=middle, bottom=cell.bottom + 0.5), 3.5),
        line(Pen.FRAME_THIN, (split, middle), (cell.right - 1.5, middle)),
    ]


def name_over_document(paper: Paper, name: str, document: str) -> list[Item]:
    """Column 1 of form 1, where it names the document too."""
    block = paper.block("form1")
    x, y, width, height = next(cell[:4] for cell in template("forms")["form1"]["cells"] if cell[-1] == "{name}")
    cell = Box.sized(block.left + x, block.bottom + y, width, height)
    split = cell.bottom + 8
    return [*fitted(name, cell._replace(bottom=split), 7), *fitted(document, cell._replace(top=split + 1), 3.5)]


def designation_cell(paper: Paper) -> Box:
    """Column 26, by which a folded drawing is found."""
    frame = paper.frame
    if paper.has_side_designation:
        return Box.sized(frame.right - DESIGNATION_DEPTH, frame.top - 70, DESIGNATION_DEPTH, 70)
    return Box.sized(frame.left, frame.top - DESIGNATION_DEPTH, 70, DESIGNATION_DEPTH)


def turned_designation(paper: Paper, designation: str) -> list[Item]:
    cell, rotation = designation_cell(paper), 90 if paper.has_side_designation else 180
    return [rectangle(Pen.FRAME, cell), *fitted(designation, cell, 5, rotation=rotation)]
