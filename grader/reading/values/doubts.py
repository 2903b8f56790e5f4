"""Why a cell goes to a person instead of being read."""

from reference.model.text import ExplainedError, Text


class DoubtError(ExplainedError):
    """The cell has no reading, or more than one."""


UNCALCULATED = Text(
    "в файле нет результата формулы, и вычислить его не удалось; откройте книгу в Excel и сохраните её",
    "the file holds no result for the formula and it could not be calculated; open and save it in Excel",
)
TOO_LONG = Text("в ячейке длинный текст, а не ответ", "the cell holds a long text rather than an answer")
NO_NUMBER = Text("в ячейке нет числа", "the cell holds no number")
SEVERAL_NUMBERS = Text(
    "в ячейке несколько чисел, и неясно, какое из них ответ",
    "the cell holds several numbers and it is unclear which is the answer",
)
QUALIFIED = Text(
    "слова или знаки рядом с числом могут менять его смысл",
    "the words or signs beside the number may change its meaning",
)
RAISED = Text(
    "рядом с числом стоят мелкие цифры: неясно, степень это или сноска",
    "small digits stand beside the number, which may be a power or a footnote mark",
)
STRUCK_OUT = Text("ответ зачёркнут", "the answer is struck out")
DASH_OR_MINUS = Text("неясно, минус перед числом или тире", "the dash before the number may be a minus")
OTHER_UNIT = Text(
    "единица измерения не подходит к этой величине", "the unit of measure does not fit this quantity"
)
TIME_FOR_NUMBER = Text("в ячейке время, а нужно число", "the cell holds a time where a number is asked for")
NUMBER_OR_TIME = Text(
    "похоже, обычное число введено в ячейку с форматом времени",
    "a plain number seems to have been typed into a cell formatted as a time",
)
NO_CLOCK = Text(
    "не читается как время суток, например 1:18", "it does not read as a time of day such as 1:18"
)
DATE = Text(
    "в ячейке дата: вероятно, Excel превратил в неё введённое значение, и восстановить его однозначно нельзя",
    "the cell holds a date: Excel probably made it of what was typed, which cannot be restored for certain",
)
NO_PAIR = Text(
    "не читается как «гружёные/порожние», например 15/2", "it does not read as loaded/empty, such as 15/2"
)
NO_OPTION = Text("не совпадает ни с одним из возможных ответов", "it matches none of the possible answers")
SEVERAL_OPTIONS = Text(
    "подходит к нескольким возможным ответам", "it matches several of the possible answers"
)
