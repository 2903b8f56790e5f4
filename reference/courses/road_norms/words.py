"""Names and units that several chapters use."""

from reference.courses.road_norms.network import DIESEL, ELECTRIC, EVEN, ODD
from reference.model.text import Text
from reference.model.units import Kind, Unit

CHAPTERS = {
    "flows": Text("Количественные показатели", "Volumes of work"),
    "timetable": Text("Сокращённый график", "Shortened timetable"),
    "wagons": Text("Использование вагонов", "Use of wagons"),
    "locomotives": Text("Локомотивы и бригады", "Locomotives and crews"),
}
TRAINS_OF = {EVEN: Text("чётные поезда", "even trains"), ODD: Text("нечётные поезда", "odd trains")}
HEADINGS = {
    EVEN: Text("Чётное направление", "Even direction"),
    ODD: Text("Нечётное направление", "Odd direction"),
}
MARKS = {EVEN: "ч", ODD: "н"}
TRACTIONS = {ELECTRIC: Text("электровозы", "electric"), DIESEL: Text("тепловозы", "diesel")}

ALL = Text("Всего", "All")
TOTAL = Text("Итого", "Total")
DIVISION = Text("Отделение", "Division")
INDICATOR = Text("Показатель", "Indicator")
SECTION = Text("Участок", "Section")
STATION = Text("Станция", "Station")

MEAN_WAGONS = Unit("mean_wagons", Text("ваг.", "wagons"))
WAGON_KM = Unit("wagon_km", Text("вагоно-км", "wagon-km"))
TONNE_KM = Unit("tonne_km", Text("ткм", "tonne-km"))
THOUSAND_TONNE_KM = Unit("thousand_tonne_km", Text("тыс. ткм", "thousand tonne-km"))
LOCOMOTIVES = Unit("locomotives", Text("лок.", "locomotives"), Kind.COUNT)
LOCOMOTIVE_KM = Unit("locomotive_km", Text("локомотиво-км", "locomotive-km"))
CREWS = Unit("crews", Text("бригад", "crews"), Kind.COUNT)
