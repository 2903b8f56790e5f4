"""Why a file is not read, and what its owner can do about it."""

from reference.model.text import ExplainedError, Text


class RefusalError(ExplainedError):
    """A cause and its remedy; the caller adds the file's name."""


CANNOT_READ = Text("Не удалось прочитать «{name}»: {cause}", "Cannot read “{name}”: {cause}")

_HAND_IN = Text(
    " Сдайте расчёты книгой Excel (.xlsx).", " Hand in the calculations as an Excel workbook (.xlsx)."
)
_SAVE_AS = Text(
    " Откройте его и сохраните как «Книга Excel (.xlsx)».",
    " Open it and save it as an Excel Workbook (.xlsx).",
)

MISSING = Text(
    "такого файла нет. Проверьте имя и папку.", "there is no such file. Check its name and folder."
)
NOT_A_FILE = Text(
    "это папка или устройство, а не файл. Укажите файл книги.",
    "it is a folder or a device, not a file. Name the workbook's file.",
)
LOCKED = Text(
    "файл занят другой программой или к нему нет доступа. Закройте его и повторите.",
    "the file is in use or access to it is denied. Close it and try again.",
)
DISK = Text(
    "система не отдаёт файл ({detail}). Скопируйте его в другую папку и повторите.",
    "the system cannot deliver the file ({detail}). Copy it to another folder and try again.",
)
EMPTY = Text(
    "файл пуст. Сохраните книгу заново и отправьте её ещё раз.",
    "the file is empty. Save the workbook again and send it once more.",
)
DAMAGED = Text(
    "файл повреждён или передан не полностью. Откройте книгу в Excel, сохраните заново и отправьте ещё раз.",
    "the file is damaged or incomplete. Open the workbook in Excel, save it again and send it once more.",
)
ENCRYPTED = Text(
    "файл зашифрован. Снимите пароль и защиту книги («Файл» → «Сведения» → «Защитить книгу») "
    "и сохраните её как .xlsx.",
    "the file is encrypted. Remove its password and protection (File → Info → Protect Workbook) "
    "and save it as .xlsx.",
)
OVER_LIMIT = Text(
    "файл слишком велик: {excess}. Удалите лишние листы и рисунки или перенесите расчёты в новую книгу.",
    "the file is too large: {excess}. Delete spare sheets and pictures, or copy the work to a new workbook.",
)
NO_MEMORY = Text("для него не хватает памяти", "there is not enough memory for it")
ARCHIVE = Text(
    "это архив, а не книга Excel. Распакуйте его и выберите саму книгу.",
    "it is an archive, not a workbook. Unpack it and choose the workbook itself.",
)
SHORTCUT = Text(
    "это ярлык, а не сама книга. Отправьте файл, на который он указывает.",
    "it is a shortcut, not the workbook. Send the file that it points to.",
)
WORD = (
    Text("это текстовый документ (Word), а не таблица.", "it is a Word document, not a spreadsheet.")
    + _HAND_IN
)
SLIDES = Text("это презентация, а не таблица.", "it is a presentation, not a spreadsheet.") + _HAND_IN
PDF = Text("это документ PDF, а не таблица.", "it is a PDF document, not a spreadsheet.") + _HAND_IN
PICTURE = (
    Text("это фотография или рисунок, а не таблица.", "it is a photo or picture, not a spreadsheet.")
    + _HAND_IN
)
UNKNOWN = Text("это не электронная таблица.", "it is not a spreadsheet.") + _HAND_IN
MARKUP = (
    Text("это веб-страница или XML, а не книга Excel.", "it is a web page or XML, not a workbook.") + _SAVE_AS
)
NUMBERS = Text(
    "это таблица Apple Numbers. Экспортируйте её в Excel (.xlsx).",
    "it is an Apple Numbers file. Export it to Excel (.xlsx).",
)
DOCTYPE = (
    Text(
        "в файле есть объявления DTD, которых в книгах не бывает.",
        "it declares a DTD, which workbooks never do.",
    )
    + _SAVE_AS
)
NO_SHEETS = Text("в файле нет ни одного листа с ячейками.", "it has no sheet of cells.") + _HAND_IN
