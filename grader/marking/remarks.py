"""What a report says about one answer. Students read these, so none holds an expected value."""

from collections.abc import Mapping

from grader.marking.comparing.judge import Judge
from grader.marking.comparing.judgement import Judgement
from grader.marking.errors.diagnoses import Diagnosis
from grader.marking.result import Verdict
from reference.model.quantities import Quantity
from reference.model.text import Text, joined

HINTS: Mapping[Diagnosis, Text] = {
    Diagnosis.ERROR_CELL: Text(
        "В ячейке ошибка формулы. Проверьте ссылки и делитель.",
        "The cell shows a formula error. Check its references and its divisor.",
    ),
    Diagnosis.NOT_ROUNDED: Text(
        "Здесь нужна принятая норма — целое число.", "The accepted norm is asked for here: a whole number."
    ),
    Diagnosis.ROUNDED_WRONG_WAY: Text("Округлено не в ту сторону.", "Rounded the wrong way."),
    Diagnosis.TOO_FEW_DIGITS: Text(
        "Округлено слишком грубо: оставьте больше знаков после запятой.",
        "Rounded too far: keep more decimals.",
    ),
    Diagnosis.HOURS_MINUTES: Text(
        "Часы с минутами приняты за десятичные часы. В часе 60 минут, а не 100.",
        "Hours and minutes were taken for decimal hours. An hour has 60 minutes, not 100.",
    ),
    Diagnosis.MIDNIGHT: Text(
        "Не учтён переход на следующие сутки.", "The change of day was not allowed for."
    ),
    Diagnosis.MANUAL_EXAMPLE: Text(
        "Это число из примера в методических указаниях. Рассчитайте его по своим данным.",
        "This number is from the manual's example. Work it out from your own data.",
    ),
    Diagnosis.MANUAL_MISPRINT: Text(
        "Так выходит по формуле из методических указаний, но в ней опечатка. Сверьте её с формулой здесь.",
        "This follows from the manual's formula, which is misprinted. Compare it with the one given here.",
    ),
    Diagnosis.COMMON_MISTAKE: Text("Применена не та формула.", "The wrong formula was used."),
    Diagnosis.SIGN: Text("Перепутан знак.", "The sign is wrong."),
    Diagnosis.UNIT: Text(
        "Ошибка в единицах измерения или в положении запятой.", "The unit or the power of ten is wrong."
    ),
    Diagnosis.ODD_EVEN: Text("Перепутаны нечётное и чётное направления.", "Odd and even are swapped."),
    Diagnosis.OTHER_VARIANT: Text("Взяты данные другого варианта.", "Another variant's data was used."),
    Diagnosis.TERM_LEFT_OUT: Text("Пропущено одно из слагаемых.", "A term was left out."),
    Diagnosis.INVALID_CHOICE: Text("Выбор не отвечает условию.", "The choice does not meet its condition."),
}
WRONG = Text(
    "Не следует ни из исходных данных, ни из предыдущих значений.",
    "Follows neither from the data nor from the earlier values.",
)
MISSING = Text("Не заполнено.", "Left blank.")
CARRIED = Text(
    "Посчитано верно, но из ошибочного значения: {source}.",
    "Rightly worked out, but from a wrong value: {source}.",
)
SPREAD = Text("Сюда перешла ошибка формулы из: {source}.", "A formula error spread here from: {source}.")
HANGS_ON = Text(
    "Нельзя проверить наверняка без значения: {source}.", "Cannot be checked for sure without: {source}."
)
NO_BASIS = Text(
    "Нельзя проверить: нет строк, из которых это следует.",
    "Cannot be checked: the rows behind it are not there.",
)
ON_TRUST = Text(
    "Принято на веру: исходных данных для этого значения в методических указаниях нет.",
    "Taken on trust: the manual has no data for this value.",
)
CONVENTION = Text("Засчитано: {reading}.", "Accepted: {reading}.")


def remark(quantity: Quantity, judge: Judge, diagnosis: Diagnosis | None) -> Text | None:
    judgement = judge.judgements[quantity.id]
    cause = judge.paper.quantities.get(judgement.cause or "")
    match judgement.verdict:
        case Verdict.CORRECT if judgement.is_on_trust:
            return ON_TRUST
        case Verdict.CORRECT:
            return _convention(judgement, judge)
        case Verdict.CARRIED:
            return CARRIED.format(source=_described(judge, min(judgement.roots)))
        case Verdict.MISSING:
            return MISSING
        case Verdict.WRONG if cause:
            return SPREAD.format(source=_described(judge, cause.id))
        case Verdict.WRONG if diagnosis is Diagnosis.COMMON_MISTAKE:
            return judge.paper.common_mistakes[quantity.id][1] or HINTS[diagnosis]
        case Verdict.WRONG:
            return HINTS[diagnosis] if diagnosis else WRONG
        case Verdict.UNCLEAR if cause:
            return HANGS_ON.format(source=_described(judge, cause.id))
        case Verdict.UNCLEAR:
            return judge.entries[quantity.id].doubt or NO_BASIS


def _described(judge: Judge, name: str) -> Text:
    return Text("«{label}»", "“{label}”").format(label=judge.paper.full_label(name))


def _convention(judgement: Judgement, judge: Judge) -> Text | None:
    quantities = judge.paper.quantities
    readings = [quantities[name].term.show(reading) for name, reading in judgement.departures.items()]
    return CONVENTION.format(reading=joined("; ", readings)) if readings else None
