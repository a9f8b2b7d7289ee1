"""Detached CMS signatures by ГОСТ Р 34.10-2012, made and checked by OpenSSL."""

import base64
import datetime
import re
import secrets
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from asn1crypto import cms, core
from cryptography import x509

from pruzhina._errors import SigningError
from pruzhina._language import tr
from pruzhina.signing import openssl
from pruzhina.signing.certificates import Signature, as_pem, may_sign

_KEY_ALGORITHMS = ("1.2.643.7.1.1.1.1", "1.2.643.7.1.1.1.2")  # 256 and 512 bits


@dataclass(frozen=True)
class GostKey:
    certificate: x509.Certificate
    _chain: list[x509.Certificate]
    # OpenSSL takes a key only from a file, so it is kept encrypted by a password that lives as long as this object.
    _encrypted: bytes = field(repr=False)
    _password: str = field(repr=False)

    def signature(self, content: bytes) -> bytes:
        with tempfile.TemporaryDirectory() as scratch:
            options = _as_files(scratch, inkey=self._encrypted, signer=as_pem([self.certificate]))
            options += _as_files(scratch, certfile=as_pem(self._chain)) if self._chain else []
            form = ("-binary", "-cades", "-nosmimecap", "-outform", "DER")
            done = openssl.run("cms", "-sign", *form, *options, "-passin", "env:KEY", given=content, KEY=self._password)
        if done.returncode:
            raise SigningError(tr("openssl cannot sign with this key: {reason}", reason=openssl.complaint(done)))
        return done.stdout


def is_gost(certificate: x509.Certificate) -> bool:
    return certificate.public_key_algorithm_oid.dotted_string in _KEY_ALGORITHMS


def opened_key(content: bytes, password: str) -> GostKey | None:
    """From PKCS#12, or from PEM that holds the key and its certificate. None when it is neither, or stays locked."""
    own_password = secrets.token_hex(32)
    passwords, given = ("-passin", "env:GIVEN", "-passout", "env:KEY"), {"GIVEN": password, "KEY": own_password}
    if b"-----BEGIN" in content:
        encrypted, pem = openssl.run("pkey", "-aes256", *passwords, given=content, **given).stdout, content
    else:
        encrypted = pem = openssl.run("pkcs12", *passwords, given=content, **given).stdout
    if b"PRIVATE KEY" not in encrypted or b"BEGIN CERTIFICATE" not in pem:
        return None
    try:
        first, *chain = x509.load_pem_x509_certificates(pem)
    except ValueError:
        return None
    return GostKey(first, chain, encrypted, own_password) if is_gost(first) else None


def examined(signature: bytes, content: bytes, role: str, trusted: Sequence[x509.Certificate]) -> list[Signature]:
    """One for each signer in the file; none if it cannot be read."""
    try:
        der = _der(signature)
        signers = list(_signers(der))
    except (ValueError, TypeError, KeyError, StopIteration, x509.InvalidVersion):
        return []
    with tempfile.TemporaryDirectory() as scratch:
        verify = ["-verify", "-binary", "-inform", "DER", *_as_files(scratch, content=content)]
        is_intact = openssl.run("cms", *verify, "-noverify", given=der).returncode == 0
        is_trusted = is_intact and bool(trusted)
        if is_trusted:
            verify += [*_as_files(scratch, CAfile=as_pem(list(trusted))), "-no-CApath", "-no-CAstore"]
            # An archived kit outlives its certificates, so they are judged as of the signing.
            times = [time or datetime.datetime.now(datetime.UTC) for _, time in signers]
            verify += ["-partial_chain", "-purpose", "any", "-attime"]
            is_trusted = not any(openssl.run("cms", *verify, int(t.timestamp()), given=der).returncode for t in times)
    return [Signature(role, "gost", own, time, is_intact, is_trusted and may_sign(own)) for own, time in signers]


def _der(signature: bytes) -> bytes:
    """Certified tools also write Base64, with or without a heading."""
    return signature if signature.startswith(b"\x30") else base64.b64decode(re.sub(rb"-----.*?-----", b"", signature))


def _signers(der: bytes) -> Iterator[tuple[x509.Certificate, datetime.datetime | None]]:
    signed = cms.ContentInfo.load(der, strict=True)["content"]
    if not isinstance(signed["encap_content_info"]["content"], core.Void):
        raise ValueError("not detached")
    certificates = [x509.load_der_x509_certificate(choice.chosen.dump()) for choice in signed["certificates"]]
    for signer in signed["signer_infos"]:
        wanted = signer["sid"].chosen["issuer"].dump(), signer["sid"].chosen["serial_number"].native
        (certificate,) = (own for own in certificates if (own.issuer.public_bytes(), own.serial_number) == wanted)
        times = [own["values"][0].native for own in signer["signed_attrs"] if own["type"].native == "signing_time"]
        # Parts of a certificate are parsed when first read, so a damaged one must show itself here.
        _ = certificate.subject, certificate.extensions, certificate.not_valid_after_utc
        yield certificate, next(iter(times), None)


def _as_files(folder: str, **options: bytes) -> list[str]:
    """Options whose values OpenSSL reads from files."""
    for option, content in options.items():
        Path(folder, option).write_bytes(content)
    return [word for option in options for word in (f"-{option}", str(Path(folder, option)))]
