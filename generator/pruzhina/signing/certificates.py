"""X.509 certificates as far as the signers' names and dates go, and what is known of a signature."""

import datetime
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from cryptography.x509 import Certificate, NameOID

from pruzhina._errors import SigningError
from pruzhina._language import tr

_LARGEST_FILE = 1_000_000


@dataclass(frozen=True)
class Signature:
    role: str
    form: Literal["pades", "gost"]
    certificate: Certificate
    time: datetime.datetime | None  # by the signer's own clock
    is_intact: bool
    is_trusted: bool


def file_content(path: Path) -> bytes:
    """Of a key or a certificate."""
    try:
        with path.open("rb") as file:
            return file.read(_LARGEST_FILE)
    except OSError as error:
        raise SigningError(tr("cannot read {path}: {reason}", path=path, reason=error.strerror)) from None


def read_certificates(path: Path) -> list[Certificate]:
    content = file_content(path)
    try:
        if b"-----BEGIN" in content:
            return x509.load_pem_x509_certificates(content)
        return [x509.load_der_x509_certificate(content)]
    except ValueError:
        raise SigningError(tr("{path} holds no certificate in PEM or DER", path=path)) from None


def as_pem(certificates: list[Certificate]) -> bytes:
    return b"".join(certificate.public_bytes(Encoding.PEM) for certificate in certificates)


def _attribute(name: x509.Name, oid: x509.ObjectIdentifier) -> str:
    text = " ".join(str(attribute.value) for attribute in name.get_attributes_for_oid(oid))
    # A certificate's text goes to the terminal, where control characters could rewrite the verdict.
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def holder(certificate: Certificate) -> str:
    """The person. An employee's certificate has the company as its common name, and the person apart."""
    subject = certificate.subject
    surname, given = _attribute(subject, NameOID.SURNAME), _attribute(subject, NameOID.GIVEN_NAME)
    common = _attribute(subject, NameOID.COMMON_NAME)
    if surname and surname.casefold() not in common.casefold():
        return f"{surname} {given}".strip()
    return common or _attribute(subject, NameOID.ORGANIZATION_NAME) or "?"


def issuer(certificate: Certificate) -> str:
    return _attribute(certificate.issuer, NameOID.COMMON_NAME) or "?"


def with_initials(name: str) -> str:
    """«Иванов Иван Иванович» → «Иванов И.И.». Other names stay whole, as their order is not known."""
    parts = re.fullmatch(r"(\S+) (\S)\S+ (\S)\S+(?:ич|вна|чна)", name, re.IGNORECASE)
    return f"{parts[1]} {parts[2]}.{parts[3]}." if parts else name


def require_usable(certificate: Certificate, now: datetime.datetime) -> None:
    start, end, name = certificate.not_valid_before_utc, certificate.not_valid_after_utc, holder(certificate)
    if now > end:
        raise SigningError(tr("the certificate of {name} expired on {end:%Y-%m-%d}", name=name, end=end))
    if now < start:
        raise SigningError(tr("the certificate of {name} is not valid until {start:%Y-%m-%d}", name=name, start=start))
    if not may_sign(certificate):
        raise SigningError(tr("the certificate of {name} is not meant for signing: see its key usage", name=name))


def may_sign(certificate: Certificate) -> bool:
    try:
        usage = certificate.extensions.get_extension_for_class(x509.KeyUsage).value
    except x509.ExtensionNotFound:
        return True
    return usage.digital_signature or usage.content_commitment
