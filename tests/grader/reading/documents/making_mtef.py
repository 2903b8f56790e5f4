"""The records of Equation 3.0 (old) and MathType 5 (new) objects, byte by byte."""

import struct
from uuid import UUID

from tests.grader.reading.documents.making import compound_file

OLD, NEW = b"\x03\x01\x01\x03\x0a\x0a", b"\x05\x01\x00\x06\x05DSMT6\0\0\x13WinAllBasicCodePages\0\x0a"
EQUATION_3 = UUID("0002ce02-0000-0000-c000-000000000046").bytes_le


def old(text, typeface=3):
    return b"".join(struct.pack("<BBH", 2, 128 + typeface, ord(each)) for each in text)


def new(text):
    return b"".join(struct.pack("<BBBH", 2, 0, 131, ord(each)) for each in text)


def native(records):
    header = struct.pack("<HIHI16x", 28, 0x20000, 0xC1C6, len(records))
    return compound_file("Equation Native", header + records, EQUATION_3)


RUN_TIME = "t_{вх}=(0,06·L)/(45)=5,72"
OLD_RUN_TIME = b"".join(
    (
        OLD + b"\x01" + old("t"),
        b"\x03\x0f\x01\0\x0b\x01" + old("вх".encode("cp1251").decode("latin-1")) + b"\0\x11\0\x0a" + old("="),
        b"\x03\x0e\0\0\x01" + old("0,06⋅L") + b"\0\x01" + old("45") + b"\0\0",
        old("=5,72") + b"\0\0",
    )
)
NEW_RUN_TIME = b"".join(
    (
        NEW + b"\x01\0" + new("t"),
        b"\x03\0\x1b\0\0\x0b\x01\0" + new("вх") + b"\0\x01\x01\0\x0a" + new("="),
        b"\x03\0\x0b\0\0\x01\0" + new("0,06⋅L") + b"\0\x01\0" + new("45") + b"\0\0",
        new("=5,72") + b"\0\0",
    )
)
