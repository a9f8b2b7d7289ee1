"""A solid -> the bytes of a STEP file (AP214, millimetres)."""

import datetime
import re
import tempfile
from pathlib import Path

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

from pruzhina._errors import BuildError
from pruzhina.geometry.label import PartLabel

_STRING = r"'(?:[^']|'')*'"


def step_bytes(solid: cq.Shape, label: PartLabel, moment: datetime.datetime) -> bytes:
    """The kernel stamps the clock and a running number into its file, so the header and the names are set here."""
    text = _kernel_text(solid)
    product = f"PRODUCT({_string(label.designation or label.name)},{_string(label.name)},"
    body = f"MANIFOLD_SOLID_BREP({_string(f'{label.designation} {label.name}'.strip())},"
    header = (
        f"FILE_NAME({_string(label.designation or label.name)},'{moment:%Y-%m-%dT%H:%M:%S}',"
        f"({_string(label.author)}),({_string(label.company)}),'Open CASCADE','Pruzhina','');"
    )
    replacements = {
        "header": (r"FILE_NAME\(.*?\);", header),
        "product": (rf"PRODUCT\(\s*{_STRING},\s*{_STRING},", product),
        "body": (rf"MANIFOLD_SOLID_BREP\(\s*{_STRING},", body),
    }
    # One pass, so that a user's text is never searched for the next pattern.
    pattern = "|".join(f"(?P<{name}>{old})" for name, (old, _) in replacements.items())
    return re.sub(pattern, lambda found: replacements[str(found.lastgroup)][1], text, flags=re.DOTALL).encode("ascii")


def _kernel_text(solid: cq.Shape) -> str:
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    writer = STEPControl_Writer()
    # These settings are global to the process, and other code may have changed them.
    Interface_Static.SetCVal_s("xstep.cascade.unit", "MM")
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetCVal_s("write.step.schema", "AP214IS")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 1)
    Interface_Static.SetIVal_s("write.precision.mode", 0)
    # Several bodies are one part, not an assembly.
    Interface_Static.SetIVal_s("write.step.assembly", 0)
    writer.Model(True)
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "solid.step")
        transferred = writer.Transfer(solid.wrapped, STEPControl_AsIs)
        if transferred != IFSelect_RetDone or writer.Write(str(path)) != IFSelect_RetDone:
            raise BuildError("the CAD kernel could not write the STEP file; nothing is written")
        return path.read_text(encoding="ascii")


def _string(text: str) -> str:
    """A string of ISO 10303-21: ASCII, with other letters as hexadecimal code units."""
    plain = text.replace("\\", "\\\\").replace("'", "''")
    coded = re.sub(r"[^ -~]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", plain)
    return f"'{coded}'"
