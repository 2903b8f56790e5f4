"""The sample course workbook, which explains itself. Its headings are Russian in any language."""

from collections.abc import Mapping, Sequence
from textwrap import wrap

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from grader.forms.course.sheets import settings, solution, variants
from grader.forms.course.sheets.solution import Column
from grader.forms.stored_results import with_stored_results
from grader.template.canvas import LINE_HEIGHT
from grader.template.styles import Style, add_styles
from grader.xlsx import merge, workbook_bytes

Content = str | int | float | None

TITLE = "Перевозка груза автомобилями (образец)"
GUIDE = (
    "Эта книга — готовый курс. Замените в ней задачу своей или добавьте листы «Решение» и «Варианты» "
    "в свою книгу.",
    "1. На листе «Решение» решите задачу один раз обычными формулами Excel: одна строка — одна величина. "
    "Дайте каждой строке «Код» — короткое имя без пробелов.",
    "2. На листе «Варианты» заведите столбец для каждого исходного данного; заголовок столбца — его код. "
    "В «Решении» у этих строк стоят пробные числа.",
    "3. Строка с формулой — шаг, который проверяется у студента. Строка с числом, которого нет в "
    "вариантах, — "
    "постоянная. Строка, где заполнена только «Величина», начинает раздел.",
    "4. Таблицы нормативов держите на отдельных листах и берите из них значения функциями ВПР, ГПР, "
    "ИНДЕКС и ПОИСКПОЗ.",
    "5. Сохраните книгу и проверьте её: grader course check ФАЙЛ. Затем указывайте этот файл вместо "
    "кода курса, "
    "например: grader template ФАЙЛ --variant 1 -o работа.xlsx.",
    "Саму книгу курса студентам не выдавайте: в ней решение.",
)
NOTE = "Примечание"
WIDTHS = {
    Column.CODE: 11, Column.LABEL: 36, Column.SYMBOL: 14, Column.VALUE: 13, Column.UNIT: 9, NOTE: 52,
    Column.DIGITS: 8, Column.TOLERANCE: 8, Column.KEY_RESULT: 7, Column.OPTIONAL: 15, Column.LEAST: 6,
    Column.MOST: 6, Column.ALIASES: 16, Column.ALSO_RIGHT: 9, Column.MISTAKE: 9, Column.HINT: 24,
}  # fmt: skip
# A section's title, or a row's first five columns. In a formula, {code} stands for that row's cell.
ROWS: Sequence[str | tuple[Content, ...]] = (
    "Исходные данные",
    ("cargo", "Объём перевозок за смену", "Q", 120, "т"),
    ("distance", "Расстояние перевозки", "l", 18, "км"),
    ("capacity", "Грузоподъёмность автомобиля", "q", 8, "т"),
    ("speed", "Техническая скорость", "V_т", 32, "км/ч"),
    ("shift", "Продолжительность смены", "T_см", 8, "ч"),
    ("fleet", "Автомобилей в гараже", "A_г", 5, "шт."),
    "Время оборота автомобиля",
    ("driving", "Время движения за оборот", "t_дв", "=2*{distance}/{speed}", "ч"),
    ("loading", "Простой под погрузкой и выгрузкой", "t_пв", "=VLOOKUP({capacity},Нормы!A4:B7,2)", "мин"),
    ("turn", "Время оборота", "t_об", "={driving}+{loading}/60", "ч"),
    "Потребность в автомобилях",
    ("usage", "Коэффициент использования грузоподъёмности", "γ", 0.9, None),
    ("trips", "Число оборотов за смену", "n_об", "=ROUNDDOWN({shift}/{turn},0)", "шт."),
    ("output", "Выработка автомобиля за смену", "W", "={trips}*{capacity}*{usage}", "т"),
    ("trucks", "Потребное число автомобилей", "A", "=ROUNDUP({cargo}/{output},0)", "шт."),
    ("verdict", "Хватит ли своих автомобилей", None, '=IF({trucks}<={fleet},"хватит","не хватит")', None),
)
OTHER_COLUMNS: Mapping[Content, Mapping[str, Content]] = {
    "cargo": {NOTE: "Такой код есть на листе «Варианты», значит, это лишь пробное число."},
    "speed": {NOTE: "Знак «_» в обозначении начинает нижний индекс."},
    "shift": {NOTE: "Такого кода в вариантах нет: это постоянная, общая для всех."},
    "driving": {
        NOTE: "Формула — значит, шаг проверяется. Правее записаны частая ошибка и подсказка к ней.",
        Column.DIGITS: 2,
        Column.ALIASES: "время в пути",
        Column.MISTAKE: "={distance}/{speed}",
        Column.HINT: "Автомобиль едет туда и обратно.",
    },
    "loading": {NOTE: "Значение из таблицы на листе «Нормы»."},
    "turn": {NOTE: "Последний шаг раздела — его итог, если не отмечен другой.", Column.DIGITS: 2},
    "usage": {
        NOTE: "Есть «От» и «До»: значение выбирает студент, и дальше всё считается по его выбору.",
        Column.LEAST: 0.8,
        Column.MOST: 1,
    },
    "trips": {NOTE: "Округление вверх или вниз до целого даёт норму: она должна совпасть точно."},
    "output": {NOTE: "С допуском принимается и близкое значение.", Column.TOLERANCE: "1%"},
    "trucks": {NOTE: "Ошибка, которая заметно меняет итог, считается серьёзной.", Column.KEY_RESULT: "да"},
    "verdict": {NOTE: "Формула с текстом — это вывод: студент выбирает его из списка."},
}
GIVENS = ("cargo", "distance", "capacity", "speed")
VARIANTS = ((1, 120, 18, 8, 32), (2, 150, 12, 5, 28), (3, 210, 25, 10, 40))
RANGES = (
    ("от", 100, 8, None, 25),
    ("до", 250, 30, None, 45),
    ("шаг", 10, 1, None, 1),
    ("список", None, None, "4; 5; 8; 10; 12", None),
)
NORMS = ((0, 14), (5, 20), (7, 26), (10, 34))
SETTINGS: Sequence[Sequence[Content]] = (
    (settings.TITLE, TITLE, "Печатается в шаблонах и отчётах."),
    (
        settings.ID,
        "sample-trucks",
        "Латинские буквы, цифры и дефис. По нему работы этого курса отличают от других.",
    ),
    (settings.PRINTS_FORMULAS, "нет", "«да» — печатать в шаблоне студента формулы в буквенном виде."),
    (settings.TEACHER_PARTS, None, "Что вы оцениваете сами: " + "; ".join(settings.PARTS) + "."),
    (settings.COUNT, 10, "До этого числа варианты дополняются случайными, если заданы «от» и «до»."),
    (settings.SEED, 1, "С другим номером получатся другие случайные варианты."),
    (settings.VERSION, settings.FORMAT, "Не меняйте."),
)


def sample_bytes() -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "grader"
    add_styles(workbook)

    course = _sheet(workbook, settings.SHEET, "Как сделать свой курс", (28, 42, 62))
    for line in GUIDE:
        _across(course, line, Style.LABEL, 3)
    _across(course, "Настройки (все необязательны)", Style.HEADING, 3)
    for setting in SETTINGS:
        _append(course, setting, (Style.LABEL, Style.ANSWER, Style.FORMULA))

    _write_solution(_sheet(workbook, solution.SHEET, TITLE, list(WIDTHS.values())))

    table = _sheet(workbook, variants.SHEET, "Варианты задания", (14, 14, 14, 18, 14))
    _append(table, (variants.VARIANT, *GIVENS), [Style.COLUMN] * 5)
    for row in (*VARIANTS, *RANGES):
        _append(table, row, (Style.GIVEN, *[Style.ANSWER] * 4))
    _across(
        table,
        "Строки «от», «до», «шаг» и «список» нужны только для случайных вариантов. Если все варианты "
        "вы вписали сами, удалите их.",
        Style.HINT,
        5,
    )

    norms = _sheet(workbook, "Нормы", "Простой автомобиля", (30, 30))
    _across(norms, "Числа придуманы для образца.", Style.HINT, 2)
    _append(norms, ("Грузоподъёмность от, т", "Погрузка и выгрузка, мин"), [Style.COLUMN] * 2)
    for norm in NORMS:
        _append(norms, norm, [Style.GIVEN] * 2)
    workbook.calculation.fullCalcOnLoad = False
    return with_stored_results(workbook_bytes(workbook))


def _write_solution(sheet: Worksheet) -> None:
    _append(sheet, list(map(str, WIDTHS)), [Style.COLUMN] * len(WIDTHS))
    numbered = enumerate(ROWS, sheet.max_row + 1)
    cells = {str(row[0]): f"D{number}" for number, row in numbered if isinstance(row, tuple)}
    special = {Column.LABEL: Style.LABEL, Column.VALUE: Style.ANSWER, NOTE: Style.FORMULA}
    styles = [special.get(heading, Style.GIVEN) for heading in WIDTHS]
    for row in ROWS:
        if isinstance(row, str):
            _append(sheet, (None, row), [Style.HEADING] * 2)
        else:
            contents = (*row, *map(OTHER_COLUMNS.get(row[0], {}).get, list(WIDTHS)[len(row) :]))
            _append(
                sheet, [each.format(**cells) if isinstance(each, str) else each for each in contents], styles
            )
    sheet.freeze_panes = "A3"


def _sheet(workbook: Workbook, name: str, title: str, widths: Sequence[int]) -> Worksheet:
    sheet: Worksheet = workbook.create_sheet(name)
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.sheet_view.showGridLines = False
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet["A1"], sheet["A1"].style, sheet.row_dimensions[1].height = title, Style.TITLE.title, 28
    merge(sheet, 1, 1, 1, len(widths))
    return sheet


def _append(sheet: Worksheet, contents: Sequence[Content], styles: Sequence[Style]) -> None:
    row, lines = sheet.max_row + 1, 1
    for column, (content, style) in enumerate(zip(contents, styles, strict=True), 1):
        cell = sheet.cell(row, column, content)
        assert isinstance(cell, Cell)
        cell.style = style.title
        if cell.data_type == "s" and style is not Style.HEADING:
            lines = max(lines, _lines(str(content), sheet.column_dimensions[cell.column_letter].width))
    sheet.row_dimensions[row].height = lines * LINE_HEIGHT + 8


def _across(sheet: Worksheet, text: str, style: Style, columns: int) -> None:
    _append(sheet, (text, *[None] * (columns - 1)), [style] * columns)
    merge(sheet, sheet.max_row, 1, sheet.max_row, columns)
    width = sum(sheet.column_dimensions[get_column_letter(each + 1)].width for each in range(columns))
    sheet.row_dimensions[sheet.max_row].height = _lines(text, width) * LINE_HEIGHT + 8


def _lines(text: str, width: float) -> int:
    return len(wrap(text, int(width)))
