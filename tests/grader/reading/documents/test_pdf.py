"""Pages drawn as Word draws them. They are read in this process, which is quicker."""

import pytest

from grader.reading.documents.pdf.pages import read_pages
from grader.reading.passages import PICTURE
from tests.grader.reading.documents.making import texts_of
from tests.grader.reading.documents.making_pdf import Sheet, pdf

FULL = "Станционный интервал рассчитан по графику операций, и в итоге получается он"  # reaches the margin


def read(*sheets):
    return texts_of(read_pages(pdf(*sheets)))


def fraction(sheet, x, y, upper, lower, size=10):
    width = max(len(upper), len(lower)) * size * 0.6
    sheet.rule(x, y - 3, x + width, y - 3)
    for text, baseline in ((upper, y - 6), (lower, y - 1 + 0.7 * size)):
        sheet.text(x + (width - len(text) * size * 0.6) / 2, baseline, text, size)
    return x + width


def test_lines_are_joined_into_paragraphs_even_over_pages():
    first = Sheet().lines(740, "     " + FULL[:-5], "5 мин.", "Короткая строка", "Ещё одна", FULL)
    assert read(first, Sheet().lines(100, "7 мин.", "     Новый абзац")) == [
        f"{FULL[:-5]} 5 мин.",
        "Короткая строка",
        "Ещё одна",
        f"{FULL} 7 мин.",
        "Новый абзац",
    ]


def test_a_hyphen_at_the_lines_end_stays_only_in_a_compound_word():
    start = FULL[:-6]
    sheet = Sheet().lines(100, f"{start} пере-", f"гон и {start[6:]} блок-", "участка: перегон, блок-пост.")
    assert read(sheet) == [f"{start} перегон и {start[6:]} блок-участка: перегон, блок-пост."]


def test_indices_and_mathematical_letters():
    sheet = Sheet()
    x = sheet.text(60, 100, "𝑡")
    sheet.text(x, 96, "ч", 7)
    x = sheet.text(sheet.text(x, 101, "нп", 7), 100, " = 10")
    sheet.text(sheet.text(x, 96.5, "2", 6.5), 100, " \uf061")
    assert read(sheet) == ["t_{нп}^{ч} = 10^{2} α"]


@pytest.mark.parametrize("size", [10, 7])
def test_a_stacked_fraction_and_its_formulas_number(size):
    sheet = Sheet().lines(76, "Время хода:")
    sheet.text(fraction(sheet, sheet.text(200, 100, "t="), 100, "0,06·4288", "45", size), 100, "=5,72")
    sheet.text(500, 94, "(3)")
    assert read(sheet.lines(124, "где t – время")) == [
        "Время хода:",
        "t=(0,06·4288)/(45)=5,72\t(3)",
        "где t – время",
    ]


def test_an_equation_that_is_set_too_high_stays_in_its_line():
    sheet = Sheet()
    sheet.text(sheet.text(sheet.text(60, 100, "Получаем "), 93, "t=5"), 100, " мин")
    assert read(sheet.lines(112, "Далее")) == ["Получаем t=5 мин", "Далее"]


def test_fractions_on_lines_that_all_but_touch():
    sheet = Sheet()
    for y, upper in ((100, "4339"), (118, "1436")):
        fraction(sheet, sheet.text(60, y, "𝜗="), y, upper, "57")
    assert read(sheet) == ["ϑ=(4339)/(57)", "ϑ=(1436)/(57)"]


def test_a_fraction_within_a_fraction():
    sheet = Sheet()
    sheet.text(60, 100, "N=")
    sheet.text(75, 94, "1440")
    sheet.rule(72, 97, 102, 97)
    fraction(sheet, sheet.text(72, 114, "2+"), 114, "120", "7")
    assert read(sheet) == ["N=(1440)/(2+(120)/(7))"]


def test_limits_under_and_over_a_sum():
    sheet = Sheet()
    sheet.text(sheet.text(sheet.text(60, 100, "T="), 103, "∑", 20), 100, "t")
    sheet.text(72.6, 110, "i=1", 6)
    sheet.text(76.2, 89, "n", 6)
    assert read(sheet) == ["T=Σ_{i=1}^{n}t"]


def test_underlined_text_is_no_fraction_and_struck_out_text_is_gone():
    sheet = Sheet().lines(100, "Иванов", " подп", "t = 5 6")
    sheet.rule(60, 101, 96, 101)
    sheet.rule(84, 121, 90, 121)
    assert [text.split() for text in read(sheet)] == [["Иванов"], ["подп"], ["t", "=", "6"]]


def test_spaced_out_letters_keep_a_number_whole():
    sheet = Sheet()
    for index, letter in enumerate("Итого 1250"):
        sheet.text(60 + 8.2 * index, 100, letter)
    assert read(sheet) == ["Итого 1250"]


def test_uneven_gaps_between_thousands_keep_a_number_whole():
    sheet = Sheet()
    x = sheet.text(sheet.text(sheet.text(60, 100, "S=7") + 2.4, 100, "487") + 1.2, 100, "250;")
    sheet.text(sheet.text(x, 100, "5") + 2.4, 100, "60")
    assert read(sheet) == ["S=7487250; 5 60"]


def test_a_table_with_merged_turned_and_wrapped_cells():
    sheet = Sheet().lines(90, "Таблица 1")
    sheet.cell(60, 100, 100, 164)
    sheet.text(84, 158, "Станция", turned=True)
    sheet.cell(100, 100, 220, 132, "Погрузка за одни", "сутки")
    sheet.cell(100, 132, 141, 164, "10155", "750")
    sheet.cell(141, 132, 220, 164, "7", "8")
    assert read(sheet.lines(180, "После")) == [
        "Таблица 1",
        {(0, 0, 2, 1): "Станция", (0, 1, 1, 2): "Погрузка за одни сутки", (1, 1): "10155750", (1, 2): "7\n8"},
        "После",
    ]


@pytest.mark.parametrize(
    ("continuation", "name"),
    [([], "Всего"), ([["Пункт", "Ваг"]], "Всего"), ([["по участку", ""]], "Всего по участку")],
)
def test_a_table_runs_on_past_page_numbers_and_headers(continuation, name):
    sheets = [
        Sheet().table(700, ["Пункт", "Ваг"], ["Всего", "1"]),
        Sheet().table(100, *continuation, ["б", "2"]),
    ]
    for number, sheet in enumerate(sheets, 2):
        sheet.lines(40, "КП 23.02.01 ПЗ").text(300, 810, str(number))
    assert read(*sheets) == [
        {(0, 0): "Пункт", (0, 1): "Ваг", (1, 0): name, (1, 1): "1", (2, 0): "б", (2, 1): "2"}
    ]


def test_columns_without_rules_are_a_table_but_the_contents_are_not():
    sheet = Sheet().lines(
        100, "Введение", "1 Расчёт", "2 Выводы", "Пункт", "Участковая", "станция", "Разъезд", "Конец"
    )
    sheet.lines(100, "3", "4", "9", "Погрузка", "12", left=200)
    sheet.lines(136, "Выгрузка", "7", "", "5", left=300)
    assert read(sheet) == [
        *("Введение\t3", "1 Расчёт\t4", "2 Выводы\t9"),
        {
            (0, 0): "Пункт",
            (0, 1): "Погрузка",
            (0, 2): "Выгрузка",
            (1, 0): "Участковая станция",
            (1, 1): "12",
            (1, 2): "7",
            (2, 0): "Разъезд",
            (2, 2): "5",
        },
        "Конец",
    ]


def test_a_number_that_ends_a_page_is_no_page_number():
    assert read(Sheet().lines(768, FULL, "35"), Sheet().lines(100, "Далее")) == [f"{FULL} 35", "Далее"]


def test_the_frame_of_a_drawing_sheet_is_no_table():
    sheet = Sheet().lines(100, "t = 5").table(120, ["а", "1"], ["б", "2"])
    sheet.cell(50, 15, 580, 780)
    sheet.cell(50, 780, 520, 825, "КП 23.02.01")
    sheet.cell(520, 780, 580, 825, "Лист", "7")
    assert read(sheet) == ["t = 5", {(0, 0): "а", (0, 1): "1", (1, 0): "б", (1, 1): "2"}]


def test_a_page_turned_on_its_side():
    sheet = Sheet()
    sheet.text(100, 700, "Первая", turned=True)
    sheet.text(112, 700, "Вторая", turned=True)
    assert read(sheet) == ["Первая", "Вторая"]


def test_pictures_scanned_pages_and_unnamed_glyphs_are_never_guessed():
    first = Sheet().lines(100, "t =", "N = 4\u0b37", "Итог").picture(84, 90, 40, 12)
    scan = Sheet().picture(0, 0, 595, 842)
    scan.text(60, 100, "t = 8", mode=3)
    document = read_pages(pdf(first, scan))
    assert texts_of(document) == [f"t = {PICTURE}", f"N = 4{PICTURE}", "Итог", PICTURE]
    assert str(document.pieces[-1].place) == "рисунок после слов «Итог», с. 2"


def test_a_bold_numbered_line_is_a_heading():
    sheet = Sheet().lines(120, "3 вагона стоят")
    sheet.text(60, 100, "2.1 Интервал", bold=True)
    heading, text = read_pages(pdf(sheet)).pieces
    assert (heading.is_heading, text.is_heading) == (True, False)
    assert str(text.place) == "раздел 2.1, абзац «3 вагона стоят», с. 1"
