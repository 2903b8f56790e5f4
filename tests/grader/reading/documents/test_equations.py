import struct

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.reading.documents.equations.eq_field import read_eq_field
from grader.reading.documents.equations.mathtype import read_mathtype, read_mtef
from grader.reading.passages import PICTURE
from tests.grader.reading.documents.making import compound_file, docx, embedded_object, math, paragraph, read
from tests.grader.reading.documents.making_mtef import (
    NEW,
    NEW_RUN_TIME,
    OLD,
    OLD_RUN_TIME,
    RUN_TIME,
    native,
    old,
)


def setting(holder, name, value):
    return f'<m:{holder}Pr><m:{name} m:val="{value}"/></m:{holder}Pr>'


@pytest.mark.parametrize(
    ("parts", "text"),
    [
        ([math("sSub", e="τ", sub="нп"), "=", math("f", num="a+b", den="c")], "τ_{нп}=(a+b)/(c)"),
        ([math("sSubSup", e="𝑡", sup="ч", sub="х")], "t_{х}^{ч}"),
        ([math("f", num=math("f", num="1", den="2"), den="3")], "((1)/(2))/(3)"),
        ([math("f", setting("f", "type", "lin"), num="a+b", den="2c")], "(a+b)/2c"),
        ([math("rad", deg="", e="m"), math("rad", deg="3", e="8")], "√(m)(8)^{1/3}"),
        (["2", math("d", e="a−b"), math("d", setting("d", "begChr", "["), e="c")], "2(a−b)[c)"),
        ([math("nary", setting("nary", "chr", "∑"), sub="i=1", sup="", e="n")], "Σ_{i=1}n"),
        ([math("sSub", e="t", sub="âõ"), "=2×3"], "t_{вх}=2×3"),
        ([math("func", fName="max", e="t")], "max t"),
        ([math("eqArr", math("e", "a&amp;=1#(2)"), math("e", "b&amp;=3"))], "a=1\t(2)\nb=3"),
        (["t=", "<m:r><w:del><m:t>5</m:t></w:del></m:r><m:r><w:ins><m:t>6</m:t></w:ins></m:r>"], "t=6"),
        (["t=", "<m:r><w:rPr><w:strike/></w:rPr><m:t>5</m:t></m:r>", "6"], "t=6"),
    ],
)
def test_a_word_equation_is_written_as_it_would_be_typed(parts, text):
    assert read(docx(paragraph(math("oMathPara", math("oMath", *parts))))) == [text]


@pytest.mark.parametrize("records", [OLD_RUN_TIME, NEW_RUN_TIME])
def test_an_equation_object_is_read_within_its_line(records):
    content = docx(paragraph("Получаем ", embedded_object("a"), " мин"), {"a": native(records)})
    assert read(content) == [f"Получаем {RUN_TIME} мин"]


@pytest.mark.parametrize(
    ("records", "text"),
    [
        (old("2") + old("×", typeface=6) + old("3") + old("\xf7\xd7", typeface=1), "2×3чЧ"),
        (b"\x32\x83t\0\x06\x05\0\0" + old("=1"), "t′=1"),
        (old("10") + b"\x0b\x82\x80\x7a\x882\0\x0a" + old("+1"), "10^{2}+1"),
        (b"\x03\x01\0\0\x01" + old("a") + b"\0" + old("()") + b"\0", "(a)"),
        (b"\x03\x1d\x01\0\x01" + old("n") + b"\0\x01" + old("i") + b"\0\x11" + old("∑") + b"\0", "Σ_{i}n"),
        (b"\x03\x7f\0\0\0", None),
    ],
)
def test_equation_3(records, text):
    assert read_mtef(OLD + b"\x01" + records + b"\0\0") == text


@pytest.mark.parametrize("records", [OLD_RUN_TIME, NEW_RUN_TIME])
def test_no_beginning_of_an_equation_passes_for_the_whole(records):
    assert {read_mtef(records[:length]) for length in range(len(records))} == {None}


@settings(max_examples=400)
@given(
    st.sampled_from([OLD, NEW, b"\x02\1\1\2\0"]),
    st.lists(st.integers(0, 20) | st.integers(0, 255), max_size=60),
)
def test_any_records_give_text_or_nothing(header, records):
    text = read_mtef(header + bytes(records) + bytes(20))
    assert text is None or text.encode().decode() == text


def test_endless_nesting_gives_nothing():
    assert read_mtef(OLD + b"\x01" * 50_000) is None


def test_a_compound_file_whose_sectors_form_a_loop_gives_nothing():
    content = bytearray(compound_file("Equation Native", bytes(28) + OLD_RUN_TIME))
    struct.pack_into("<I", content, 512 + 8, 2)  # the stream's first sector follows itself
    struct.pack_into("<I", content, 1024 + 128 + 120, 2**31)  # and the stream claims 2 GB
    assert read_mathtype(bytes(content)) is None


@pytest.mark.parametrize(
    ("code", "text"),
    [
        (r"t\s\do4(х)=\F(1,2)", "t_{х}=(1)/(2)"),
        (r"\r(;m)+\b(\f(1,5;2))", "√(m)+((1,5)/(2))"),
        (r"\i\su(i=1;n;t)", "Σ_{i=1}^{n}t"),
        (r"\f(1,5,2)", PICTURE),
        (r"\f(1;2", PICTURE),
    ],
)
def test_an_equation_field(code, text):
    assert read_eq_field(code) == text


@given(st.lists(st.sampled_from([r"\f(", r"\s\up3(", r"\r(", r"\i(", r"\a(", "(", ")", ";", ",", "\\", "7"])))
def test_any_field_keeps_its_digits_or_is_a_picture(tokens):
    text = read_eq_field("".join(tokens))
    assert PICTURE in text or text.count("7") == tokens.count("7")
