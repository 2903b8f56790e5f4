"""The three tasks on a lead track: formulas 1.1-1.3, 2.1-2.3 and 3.1-3.3."""

from collections.abc import Callable, Collection
from dataclasses import replace

from reference.courses.shunting_1.data import Breakup, Pickup, SingleGroup
from reference.model.blocks import Steps
from reference.model.choices import Freedom
from reference.model.exact import Exact
from reference.model.formulas import Formula, applied, down, looked_up, nearest, up
from reference.model.paper import Convention, Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import MINUTES, PIECES, RATIO, WAGONS, Unit
from reference.shunting.common import CUTS, TRAIN, ask_total, ask_trimming, task_sheet, task_title
from reference.shunting.norms import ARRANGING, SORTING, Pair, arranging_norms, kicking, partner

SECTIONS = {
    "breakup": Text("Расформирование состава с вытяжного пути", "Breaking up a train on a lead track"),
    "single_group": Text("Окончание формирования одногруппного поезда", "Finishing a single-group train"),
    "pickup": Text("Окончание формирования сборного поезда", "Forming a pick-up train"),
}

PULLING_UP_TIME = Exact("0.08")  # minutes a wagon
GATHERING_TRACK_TIME, GATHERING_WAGON_TIME = Exact("1.8"), Exact("0.3")

GRADIENT = term(
    "Приведённый уклон пути", "Equivalent gradient", "i", Unit("per_mille", Text.of("‰")), "уклон"
)
PER_CUT = term(
    "Коэффициент A, на отцеп",
    "Coefficient A, for a cut",
    "A",
    MINUTES,
    "коэффициент А",
    "норматив на один отцеп",
)
PER_WAGON = term(
    "Коэффициент B, на вагон",
    "Coefficient B, for a wagon",
    "B",
    MINUTES,
    "Б",
    "коэффициент Б",
    "норматив на один вагон",
)
SORTING_TIME = term("Время на сортировку вагонов", "Sorting time", "T_с", MINUTES, "T_сор", "T_сорт")
BREAKUP_TIME = term(
    "Время на расформирование состава", "Time to break up the train", "T_р", MINUTES, "T_рв", "T_расф"
)

UNCOUPLINGS = term("Число расцепок", "Uncouplings", "ρ_0", RATIO, "p_0", "n_0")
PER_TRAIN = term("Норматив B, на состав", "Norm B, for the train", "B", MINUTES, "коэффициент В")
PER_ARRANGED = term("Норматив E, на вагон", "Norm E, for a wagon", "E", MINUTES, "коэффициент Е")
ARRANGING_TIME = term("Время на расстановку вагонов по ПТЭ", "Time to arrange the wagons", "T_ПТЭ", MINUTES)
PULLING_UP = term("Время на подтягивание состава", "Time to pull the train up", "T_под", MINUTES, "T_подт")
FINISHING_TIME = term(
    "Время на окончание формирования одногруппного поезда",
    "Time to finish the single-group train",
    "T_фор.уч",
    MINUTES,
    "T_фор",
    "T_оф",
)

GROUPS = term("Число поездных групп в составе", "Groups in the train", "k", PIECES, "число групп")
TRACKS = term(
    "Число путей, с которых собирают вагоны",
    "Tracks that wagons are gathered from",
    "p",
    PIECES,
    template_only=True,
)
GATHERED = term("Число собираемых вагонов", "Wagons gathered", "m_сб", WAGONS, "переставляемых вагонов")
GATHERING_TIME = term("Время на сборку вагонов", "Time to gather the wagons", "T_сб", MINUTES)
FORMING_TIME = term(
    "Время на окончание формирования сборного поезда",
    "Time to form the pick-up train",
    "T_фор.сб",
    MINUTES,
    "T_фор",
    "T_оф",
)

GATHERED_WAGONS = Convention(
    "gathered_wagons",
    {
        "unrounded": Text("m_сб не округлено до вагона", "m_сб is not rounded to a wagon"),
        "nearest": Text("m_сб округлено до ближайшего целого", "m_сб is rounded to the nearest wagon"),
        "up": Text("m_сб округлено вверх до целого", "m_сб is rounded up to a wagon"),
        "down": Text("m_сб округлено вниз до целого", "m_сб is rounded down to a wagon"),
    },
)


def declare_breakup(givens: Sheet, number: int, task: Breakup) -> None:
    title = task_title(number, SECTIONS["breakup"])
    data = givens.steps("given.breakup", title, Text("Манёвры — серийными толчками.", "The cuts are kicked."))
    gradient = data.given("given.breakup.gradient", GRADIENT, task.gradient)
    wagons = data.given("given.breakup.wagons", TRAIN, task.wagons)
    cuts = data.given("given.breakup.cuts", CUTS, task.cuts)

    steps = task_sheet(givens.paper, "breakup", number).steps("breakup", SECTIONS["breakup"])
    source = Text("табл. 1.4 ({0})", "table 1.4 ({0})")
    per_cut, per_wagon = _ask_pair(
        steps, {"per_cut": PER_CUT, "per_wagon": PER_WAGON}, source, kicking, SORTING, gradient
    )
    sorting = steps.ask("breakup.sorting", SORTING_TIME, per_cut * cuts + per_wagon * wagons)
    ask_total(givens.paper, steps, BREAKUP_TIME, sorting + ask_trimming(steps, "T_ос", wagons))


def declare_single_group(givens: Sheet, number: int, task: SingleGroup) -> None:
    hint = Text("Вагоны накапливаются на одном пути.", "The wagons accumulate on one track.")
    data = givens.steps("given.single_group", task_title(number, SECTIONS["single_group"]), hint)
    uncouplings = data.given("given.single_group.uncouplings", UNCOUPLINGS, task.uncouplings)
    wagons = data.given("given.single_group.wagons", replace(TRAIN, symbol="m_ф"), task.wagons)

    steps = task_sheet(givens.paper, "single_group", number).steps("single_group", SECTIONS["single_group"])
    source = Text("табл. 1.5 ({0})", "table 1.5 ({0})")
    terms = {"per_train": PER_TRAIN, "per_wagon": PER_ARRANGED}
    per_train, per_wagon = _ask_pair(steps, terms, source, arranging_norms, ARRANGING.values(), uncouplings)
    arranging = steps.ask("single_group.arranging", ARRANGING_TIME, per_train + per_wagon * wagons)
    pulling_up = steps.ask("single_group.pulling_up", PULLING_UP, PULLING_UP_TIME * wagons)
    ask_total(givens.paper, steps, FINISHING_TIME, arranging + pulling_up)


def declare_pickup(givens: Sheet, number: int, task: Pickup) -> None:
    paper = givens.paper
    data = givens.steps("given.pickup", task_title(number, SECTIONS["pickup"]))
    wagons = data.given("given.pickup.wagons", TRAIN, task.wagons)
    cuts = data.given("given.pickup.cuts", CUTS, task.cuts)
    groups = data.given("given.pickup.groups", GROUPS, task.groups)

    hint = Text(
        "Уклон в задаче не задан: A и B выберите сами.", "The task gives no gradient: choose A and B."
    )
    steps = task_sheet(paper, "pickup", number).steps("pickup", SECTIONS["pickup"], hint)
    any_pair = replace(paper.rules.choices["pickup_per_cut"], rule=Text("из таблицы 1.4", "from table 1.4"))
    per_cut = steps.ask("pickup.per_cut", PER_CUT, any_pair)
    per_wagon = steps.ask("pickup.per_wagon", PER_WAGON, _beside(per_cut))
    sorting = steps.ask(
        "pickup.sorting",
        replace(SORTING_TIME, symbol="T_сор", aliases=("T_с", "T_сорт")),
        per_cut * cuts + per_wagon * wagons,
    )
    tracks = steps.ask("pickup.tracks", TRACKS, groups - 1)
    share = wagons * (groups - 1) / groups
    readings = paper.either(
        GATHERED_WAGONS, unrounded=share, nearest=nearest(share), up=up(share), down=down(share)
    )
    gathered = steps.ask("pickup.gathered", GATHERED, readings)
    gathering = steps.ask(
        "pickup.gathering", GATHERING_TIME, GATHERING_TRACK_TIME * tracks + GATHERING_WAGON_TIME * gathered
    )
    ask_total(paper, steps, FORMING_TIME, sorting + gathering)


def _ask_pair(
    steps: Steps,
    terms: dict[str, Term],
    source: Text,
    look_up: Callable[[Exact], Pair],
    table: Collection[Pair],
    argument: Formula,
) -> tuple[Quantity, Quantity]:
    """The second coefficient follows the first one's row, so that a wrong row is one error and not two."""

    def second_beside(value: Exact, first: Exact) -> Exact:
        beside = partner(first, table)
        return look_up(value).second if beside is None else beside

    (first_name, first_term), (second_name, second_term) = terms.items()
    first = steps.ask(
        f"{steps.id}.{first_name}",
        first_term,
        looked_up(lambda value: look_up(value).first, source, argument),
    )
    return first, steps.ask(
        f"{steps.id}.{second_name}", second_term, looked_up(second_beside, source, argument, first)
    )


def _beside(per_cut: Quantity) -> Freedom:
    """The B of the chosen A. Beside an A that table 1.4 does not have, any of its B's will do."""

    def allowed(first: Exact) -> list[Exact]:
        beside = partner(first, SORTING)
        return [beside] if beside else [pair.second for pair in SORTING]

    return Freedom(
        applied(lambda first: allowed(first)[0], Text("в паре с A = {0}", "beside A = {0}"), per_cut),
        Text("из таблицы 1.4, в паре с выбранным A", "from table 1.4, beside the chosen A"),
        lambda answer, first: answer in allowed(first),
        (per_cut,),
    )
