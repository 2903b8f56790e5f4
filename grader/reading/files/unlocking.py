"""Workbooks that Excel opens without asking, although they are encrypted.

Protecting a workbook's structure makes Excel encrypt it with a built-in password, which Microsoft
publishes in MS-OFFCRYPTO. No other password is tried.
"""

from io import BytesIO
from struct import pack_into, unpack_from

from grader.reading.files import refusals
from grader.reading.files.refusals import RefusalError

_BUILT_IN_PASSWORD = "VelvetSweatshop"
_HEADER = 4  # a record's kind and size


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
    document = msoffcrypto.OfficeFile(_in_whole_records(content))
    checks = {"verify_password": True} if document.format == "ooxml" else {}
    document.load_key(password=_BUILT_IN_PASSWORD, **checks)
    document.decrypt(plain)
    return plain.getvalue()


def _in_whole_records(content: bytes) -> BytesIO:
    """msoffcrypto fails on padding too short to be a record, so an xls file's last record takes it in."""
    import olefile

    file = BytesIO(content)
    container = olefile.OleFileIO(file, write_mode=True)
    if container.exists("Workbook"):
        stream = bytearray(container.openstream("Workbook").read())
        last = end = 0
        while end + _HEADER <= len(stream):
            last, end = end, end + _HEADER + unpack_from("<H", stream, end + 2)[0]
        pack_into("<H", stream, last + 2, len(stream) - last - _HEADER)
        container.write_stream("Workbook", bytes(stream))
    return BytesIO(file.getvalue())
