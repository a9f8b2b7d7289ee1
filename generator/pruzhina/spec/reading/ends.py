"""The ends of a compression spring as shops word them: «поджат, зашлифован», «торцованная», "squared and ground"."""

import re

from pruzhina.base.language import tr
from pruzhina.spec.reading.numbers import Unclear, plain

# Headings of a column that says only yes or no.
OF_GRINDING = ("ground", "шлифовка", "торцовка")

_NOT = r"(?P<no>не ?|без |un|not |non-?)?"
_CLOSED = rf"\b{_NOT}(?:поджат\w*|поджим\w*|closed|squared)\b"
_GROUND = rf"\b{_NOT}(?:(?:за|от|со|про)?(?:шлиф|торцов)\w*|ground)\b"
_OPEN = r"\b(?:открыт\w*|open|plain)\b"
_PARTS = {"three_quarter_ground": r"3[/⁄]4|0[.,]75", "half_ground": r"1[/⁄]2|0[.,]5|\bпол(?:овин\w)?(?= ?витк)"}
_FILLERS = r"\b(?:и|но|с|по|на|вит(?:ок|к\w+)|тор(?:ец|ц\w{1,3})|конц\w+|опорн\w+|крайн\w+|and|but|ends?|coil)\b|\W"


def ends_named(text: str) -> str | None:
    """None if any word is left unread, or for a form that we do not make."""
    text = plain(text[:200]).casefold()
    closed, ground, opened = (re.search(own, text) for own in (_CLOSED, _GROUND, _OPEN))
    parts = [form for form, words in _PARTS.items() if re.search(words, text)]
    rest = re.sub("|".join(_PARTS.values()), " ", text)
    for words in (_CLOSED, _GROUND, _OPEN):
        rest = re.sub(words, " ", rest, count=1)
    if re.sub(_FILLERS, "", rest) or len(parts) > 1 or (opened and closed and not closed["no"]):
        return None
    is_open = opened or (closed and closed["no"])
    if ground and not ground["no"]:
        return None if is_open else next(iter(parts), "closed_ground")
    if ground and not (closed or opened):
        raise Unclear(tr("ends that are not ground may be closed or open; write which"))
    return None if parts else "open" if is_open else "closed" if closed else None
