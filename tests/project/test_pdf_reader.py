"""The inspection's own reading of a PDF, against pdfminer's."""

import numpy as np
import pdfplumber
import pytest
import shapely
from pytest import approx

import pruzhina
from inspection import layout, pdf
from springs import ROOT


@pytest.mark.parametrize(("sample", "part"), [("compression", "report"), ("torsion", "drawing")])
def test_it_finds_the_letters_and_the_lines_that_pdfminer_does(sample, part, tmp_path):
    result = pruzhina.solve(pruzhina.load(ROOT / "samples" / f"{sample}.toml"))
    (path,) = pruzhina.build(result, tmp_path, only=[part]).glob(f"*-{part}.pdf")
    with pdfplumber.open(path) as theirs:
        for sheet, page in zip(pdf.sheets(path), theirs.pages, strict=True):
            assert sheet.letters == "".join(char["text"] for char in page.chars)
            assert sheet.fonts == [char["fontname"].split("+")[-1] for char in page.chars]
            places = np.array([char["matrix"][4:] for char in page.chars])
            assert sheet.matrices[:, 4] == approx(places[:, 0], abs=0.01)
            # pdfminer leaves the drop of an index out of the matrix.
            assert set(np.round(places[:, 1] - sheet.matrices[:, 5], 1)) <= {0, 2.5}
            shapes = (*page.lines, *page.rects, *page.curves)
            nodes = shapely.multipoints([(x, page.height - y) for shape in shapes for x, y in shape["pts"]])
            ours = shapely.multipoints([point for line in sheet.lines for point in line])
            assert len(sheet.lines) == len(shapes)
            assert shapely.distance(nodes.geoms, ours).max() < 0.01


def test_letters_that_interlock_are_told_from_letters_that_cover_one_another():
    def faults(shift):
        inks = [("а", shapely.box(50, 50, 52, 53)), ("б", shapely.box(50 + shift, 50, 52 + shift, 53))]
        return layout.faults(layout.Page(210, 297, inks, [shapely.LineString([(30, 30), (40, 30)])]), overlap=0.7)

    assert (len(faults(1.35)), len(faults(1.25))) == (0, 1)
