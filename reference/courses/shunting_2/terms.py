"""How the manual speaks of breaking up a train over a hump."""

from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import METRES, MINUTES, RATIO, SPEED

SECTIONS = {
    "in_line": Text(
        "Расформирование на горке, парки последовательно", "Breaking up over a hump, yards in line"
    ),
    "side_by_side": Text(
        "Расформирование на горке, парки параллельно", "Breaking up over a hump, yards side by side"
    ),
    "hump": Text("Горочный цикл и перерабатывающая способность", "Hump cycle and capacity"),
}
MECHANISED = Text("Горка механизированная.", "The hump is mechanised.")
UNMECHANISED = Text("Горка немеханизированная.", "The hump is not mechanised.")

WAGON = term("Длина вагона", "Length of a wagon", "l_ваг", METRES, "длина физического вагона")
LOCOMOTIVE = term("Длина тепловоза", "Length of the locomotive", "l_лок", METRES)
THROAT = term("Длина входной горловины", "Length of the entry throat", "l_вх", METRES, "l_гор")
TRACK = term("Полезная длина пути приёма", "Useful length of the reception track", "l_п", METRES, "l_пол")
CREST_TO_YARD = term(
    "Расстояние от горба горки до предельного столбика парка приёма",
    "From the crest to the reception yard's fouling point",
    "l_н",
    METRES,
    "l_над",
)
CREST_TO_POINTS = term(
    "Расстояние от горба горки до стрелки горочной вытяжки",
    "From the crest to the lead's points",
    "l_1",
    METRES,
)
YARD_TO_POINTS = term(
    "Расстояние от предельного столбика парка приёма до стрелки горочной вытяжки",
    "From the reception yard's fouling point to the lead's points",
    "l_2",
    METRES,
)
PULL_DISTANCE = term(
    "Расстояние вытягивания состава", "Pull-out distance", "l_в", METRES, "l_выт", template_only=True
)

FETCH_SPEED = term("Скорость заезда локомотива", "Speed of the light locomotive", "V_з", SPEED)
PUSH_SPEED = term("Скорость надвига состава", "Pushing speed", "V_н", SPEED, "V_над")
PULL_SPEED = term("Скорость вытягивания состава", "Pull-out speed", "V_в", SPEED, "V_выт")
HUMPING_SPEED = term("Скорость роспуска состава", "Humping speed", "V_р", SPEED, "V_рос")
MEAN_CUT = term(
    "Среднее число вагонов в отцепе",
    "Mean wagons in a cut",
    "m_отц",
    RATIO,
    "m_с/g_р",
    "m/g",
    "вагонов в отцепе",
    template_only=True,
)

FETCH = term("Время на заезд локомотива", "Time to fetch the train", "t_з", MINUTES, "заезд")
PULL = term("Время на вытягивание состава", "Time to pull the train out", "t_в", MINUTES, "t_выт")
PUSH = term("Время на надвиг состава", "Time to push the train up", "t_н", MINUTES, "t_над", "надвиг")
HUMPING = term("Время на роспуск состава", "Humping time", "t_р", MINUTES, "t_рос", "роспуск")
BREAKUP = term(
    "Время на расформирование состава",
    "Time to break up the train",
    "T_расф",
    MINUTES,
    "T_р",
    "T_расф.г",
    "всего на расформирование",
)
