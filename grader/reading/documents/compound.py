"""The compound files of old Office: a doc, or an object embedded in a document."""

import struct
from io import BytesIO

from olefile import OleFileIO

_HEADER_BYTES = 512
_SECTOR_SHIFTS = ((9, 6), (12, 6))  # the only sizes of sectors and of mini sectors that the format has


def stream_of(content: bytes, name: str) -> bytes | None:
    """A stream at the top of the file. None if there is none, or if the file is damaged."""
    if not _has_sound_header(content):
        return None
    try:
        with OleFileIO(BytesIO(content)) as file:
            small_streams = getattr(file.root, "size", 0)
            if not file.exists(name) or max(file.get_size(name), small_streams) > len(content):
                return None
            return file.openstream(name).read()
    except Exception:  # olefile meets damage with errors of many kinds
        return None


def _has_sound_header(content: bytes) -> bool:
    """olefile believes the header's counts, and would follow a looped chain of sectors for as long."""
    if len(content) < _HEADER_BYTES:
        return False
    shifts = struct.unpack_from("<HH", content, 30)
    counts = (struct.unpack_from("<I", content, offset)[0] for offset in (44, 64, 72))
    return shifts in _SECTOR_SHIFTS and max(counts) <= len(content) // _HEADER_BYTES // 16 + 1
