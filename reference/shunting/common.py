"""Terms and formulas that several tasks use."""

from reference.model.blocks import Steps
from reference.model.exact import Exact
from reference.model.formulas import Formula, up
from reference.model.paper import Convention, Paper, Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import MINUTES, PIECES, WAGONS

GIVEN_TITLE = Text("Исходные данные", "Given data")
TASK = Text("Задача {number}", "Task {number}")

TRAIN = term(
    "Число вагонов в составе", "Wagons in the train", "m_с", WAGONS, "m", "m_ф", "количество вагонов"
)
CUTS = term("Число отцепов в составе", "Cuts in the train", "g", PIECES, "g_о", "g_р", "q", "число отцепов")
TRIMMING_TIME = Exact("0.06")  # minutes a wagon

TOTAL = Convention(
    "total",
    {
        "unrounded": Text("итог не округлён до минуты", "the total is not rounded to a minute"),
        "minute_up": Text(
            "итог округлён вверх до минуты, как в примере",
            "the total is rounded up to a minute, as in the example",
        ),
    },
)


def task_title(number: int, subject: Text) -> Text:
    return TASK.format(number=number) + ". " + subject


def task_sheet(paper: Paper, section: str, number: int) -> Sheet:
    return paper.sheet(section, TASK.format(number=number))


def ask_total(paper: Paper, steps: Steps, total: Term, minutes: Formula) -> Quantity:
    """A task's outcome."""
    return steps.ask(f"{steps.id}.time", total, paper.either(TOTAL, unrounded=minutes, minute_up=up(minutes)))


def ask_trimming(steps: Steps, symbol: str, wagons: Formula) -> Quantity:
    trimming = term("Время на осаживание вагонов", "Trimming time", symbol, MINUTES, "осаживание")
    return steps.ask(f"{steps.id}.trimming", trimming, TRIMMING_TIME * wagons)
