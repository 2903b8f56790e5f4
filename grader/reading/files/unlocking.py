"""Workbooks that Excel opens without asking, although they are encrypted.

Protecting a workbook's structure makes Excel encrypt it with a built-in password, which Microsoft
publishes in MS-OFFCRYPTO. No other password is tried.
"""

from io import BytesIO

from grader.reading.files import refusals
from grader.reading.files.refusals import RefusalError

_BUILT_IN_PASSWORD = "VelvetSweatshop"


def unlocked(content: bytes) -> bytes:
    """The xls or xlsx file inside."""
    from grader.reading.files.isolation import GaveUpError, isolated

    try:
        return isolated(_decrypted, content)  # the file itself sets how long its key takes to derive
    except GaveUpError as error:
        raise RefusalError(refusals.ENCRYPTED) from error


def _decrypted(content: bytes) -> bytes:
    import msoffcrypto  # type: ignore[import-untyped]

    plain = BytesIO()
    document = msoffcrypto.OfficeFile(BytesIO(content))
    checks = {"verify_password": True} if document.format == "ooxml" else {}
    document.load_key(password=_BUILT_IN_PASSWORD, **checks)
    document.decrypt(plain)
    return plain.getvalue()
