"""Keys and certificates, made anew for each run."""

import datetime
import os
import subprocess
from pathlib import Path
from typing import NamedTuple

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509 import NameOID

from springs import program

PASSWORD = "пароль ключа"


class Key(NamedTuple):
    file: Path
    certificate: Path
    private: object = None
    subject: object = None


def made(folder, name, issuer=None, *, days=(-1, 30), is_authority=False, may_sign=True, elliptic=False, bits=2048):
    private = ec.generate_private_key(ec.SECP256R1()) if elliptic else rsa.generate_private_key(65537, bits)
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    start, end = (datetime.datetime.now(datetime.UTC) + datetime.timedelta(day) for day in days)
    signs = may_sign and not is_authority
    usage = x509.KeyUsage(signs, signs, not may_sign, False, False, is_authority, is_authority, False, False)
    certificate = (
        x509.CertificateBuilder(issuer.subject if issuer else subject, subject, private.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(start)
        .not_valid_after(end)
        .add_extension(x509.BasicConstraints(is_authority, None), critical=True)
        .add_extension(usage, critical=True)
        .sign(issuer.private if issuer else private, hashes.SHA256())
    )
    stem = folder / f"{certificate.serial_number:x}"
    key = Key(stem.with_suffix(".p12"), stem.with_suffix(".pem"), private, subject)
    locked = serialization.BestAvailableEncryption(PASSWORD.encode())
    key.file.write_bytes(pkcs12.serialize_key_and_certificates(b"key", private, certificate, None, locked))
    key.certificate.write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return key


def openssl(command, *arguments):
    if subprocess.run([program("openssl"), "engine", "gost"], capture_output=True).returncode:
        assert not os.environ.get("CI"), "OpenSSL's gost engine is not installed"
        pytest.skip("OpenSSL's gost engine is not installed")
    return subprocess.run(["openssl", command, "-engine", "gost", *arguments], capture_output=True, text=True)


def made_gost(folder, name, *, bits=256, as_pem=False):
    private, key = folder / f"{name}.key", Key(folder / f"{name}.p12", folder / f"{name}.pem")
    openssl("genpkey", "-algorithm", f"gost2012_{bits}", "-pkeyopt", "paramset:A", "-out", private)
    openssl("req", "-new", "-x509", "-utf8", "-key", private, "-subj", f"/CN={name}", "-out", key.certificate)
    if as_pem:
        private.write_bytes(private.read_bytes() + key.certificate.read_bytes())
        return key._replace(file=private)
    openssl(
        "pkcs12", "-export", "-inkey", private, "-in", key.certificate, "-out", key.file, "-passout", f"pass:{PASSWORD}"
    )
    return key
