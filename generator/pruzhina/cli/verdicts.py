"""What `verify` found, for the terminal and as JSON."""

import datetime
from typing import Any

from cryptography.hazmat.primitives.hashes import SHA256

from pruzhina._language import later, tr
from pruzhina.cli.console import say
from pruzhina.signing.certificates import Signature, holder, issuer
from pruzhina.signing.verification import Examination

_STATES = {
    "valid": ("pass", later("VALID: the kit is whole, and every signer is trusted")),
    "changed": ("fail", later("CHANGED: the kit is not as it was built and signed")),
    "unsigned": ("warn", later("UNSIGNED: the files agree with one another, but nobody has signed them")),
    "untrusted": ("warn", later("UNTRUSTED: the kit is whole, but no --trust certificate vouches for every signer")),
}
_STANDING = {
    "trusted": ("pass", later("trusted")),
    "untrusted": ("warn", later("not trusted")),
    "broken": ("fail", later("broken")),
}
_ROLES = {
    "developer": later("developer"),
    "checker": later("checker"),
    "tech_control": later("technical control"),
    "norm_control": later("norm control"),
    "approver": later("approver"),
    "": later("no known role"),
}


def _standing(signature: Signature) -> str:
    return "broken" if not signature.is_intact else "trusted" if signature.is_trusted else "untrusted"


def as_dict(kit: Examination) -> dict[str, Any]:
    return {
        "format": 1,
        "name": kit.name,
        "state": kit.state,
        "verdict": kit.result.verdict if kit.result else None,
        "signatures": [
            {
                "role": own.role,
                "signer": holder(own.certificate),
                "time": own.time.isoformat() if own.time else None,
                "form": own.form,
                "status": _standing(own),
                "doubt": own.doubt,
                "other_named": kit.other_named(own.role, own.certificate),
                "certificate_sha256": own.certificate.fingerprint(SHA256()).hex(),
            }
            for own in kit.signatures
        ],
        "faults": [fault._asdict() for _, fault in sorted(kit.faults.items())],
        "differences": kit.differences,
        "other_files": kit.others,
    }


def print_examination(kit: Examination) -> None:
    for own in kit.signatures:
        (colour, standing), certificate = _STANDING[_standing(own)], own.certificate
        when = f"{own.time.astimezone():%Y-%m-%d %H:%M %z}" if own.time else tr("no time stated")
        form = "PAdES" if own.form == "pades" else tr("GOST .sig, role by the file's name")
        say(f"{tr(_ROLES[own.role])}: {holder(certificate)}, {when} ({form}): ", (tr(standing), colour))
        fields = {"serial": certificate.serial_number, "issuer": issuer(certificate)}
        say("  ", tr("certificate {serial:X}, issued by {issuer}", **fields))
        if own.doubt and own.is_intact:
            say("  ", own.doubt)
        if named := kit.other_named(own.role, own.certificate):
            say("  ", (tr("the documents name {named} in this role", named=named), "warn"))
        if (end := certificate.not_valid_after_utc) < datetime.datetime.now(datetime.UTC):
            say("  ", tr("it expired on {end:%Y-%m-%d}; the time of signing is the signer's own word", end=end))
    for _, fault in sorted(kit.faults.items()):
        status = tr("changed") if fault.status == "changed" else tr("missing")
        say((status, "fail"), f": {fault.file}", f": {fault.reason}" if fault.reason else "")
    for difference in kit.differences:
        say((tr("differs"), "fail"), f": {difference}")
    if kit.result and not kit.differences:
        say(tr("Recomputed from its spec: the numbers agree."))
    if kit.result and kit.result.verdict == "fail":
        say((tr("The calculation in this kit has FAILED."), "fail"))
    if kit.others:
        say(tr("No part of the kit, and not checked: {files}", files=", ".join(map(repr, kit.others))))
    colour, state = _STATES[kit.state]
    say(f"{kit.name}: ", (tr(state), colour))
