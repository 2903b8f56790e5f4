"""Why a document is not read, and what its owner can do about it."""

from reference.model.text import Text

UNKNOWN = Text("это не документ Word или PDF.", "it is not a Word or PDF document.")
DAMAGED = Text(
    "документ повреждён или передан не полностью. Откройте его, сохраните заново и отправьте ещё раз.",
    "the document is damaged or incomplete. Open it, save it again and send it once more.",
)
ENCRYPTED = Text(
    "документ защищён паролем. Сохраните его без пароля и отправьте ещё раз.",
    "the document is protected by a password. Save it without one and send it once more.",
)
OVER_LIMIT = Text(
    "документ слишком велик: {excess}. Удалите из него лишнее или сдайте работу по разделам.",
    "the document is too large: {excess}. Delete what is not needed, or hand the work in by sections.",
)
SCANNED = Text(
    "в этом PDF только изображения страниц (скан или фотографии), текста в нём нет. "
    "Сдайте исходный файл Word (.docx) или сохраните PDF прямо из Word.",
    "this PDF holds only pictures of pages (a scan or photos) and no text. "
    "Hand in the Word file (.docx), or save the PDF straight from Word.",
)
GARBLED = Text(
    "текст этого PDF нельзя извлечь: в его шрифтах не указано, какие это буквы. "
    "Сдайте исходный файл Word (.docx) или сохраните PDF прямо из Word, а не через печать.",
    "the text of this PDF cannot be extracted: its fonts do not say which letters they draw. "
    "Hand in the Word file (.docx), or save the PDF straight from Word instead of printing to it.",
)
SLOW_PDF = Text("он не прочитан за {seconds} с", "it was not read in {seconds} s")
_SAVE_AS = Text(
    " Откройте его и сохраните как «Документ Word (.docx)».",
    " Open it and save it as a Word Document (.docx).",
)
NO_LIBREOFFICE = (
    Text(
        "документы .{format} читаются через LibreOffice, а он на этом компьютере не установлен.",
        ".{format} documents are read through LibreOffice, which is not installed on this computer.",
    )
    + _SAVE_AS
)
NOT_CONVERTED = (
    Text(
        "LibreOffice не смог открыть этот документ; возможно, он повреждён.",
        "LibreOffice could not open this document; it may be damaged.",
    )
    + _SAVE_AS
)
NO_MATH = (
    Text(
        "в документе есть формулы, а в LibreOffice на этом компьютере не установлен их редактор (Math).",
        "the document has equations, and LibreOffice on this computer lacks its equation editor (Math).",
    )
    + _SAVE_AS
)
SLOW_CONVERSION = (
    Text(
        "LibreOffice не открыл этот документ за {seconds} с.",
        "LibreOffice did not open this document in {seconds} s.",
    )
    + _SAVE_AS
)
