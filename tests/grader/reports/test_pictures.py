"""The pictures, read back from their SVG in the units of their own grids."""

import re
from fractions import Fraction
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.reports.pictures import draw
from reference.model.pictures import (
    Flow,
    FlowDiagram,
    FlowLine,
    Link,
    Operation,
    OperationsChart,
    Ring,
    Shade,
    Thread,
    TrainDiagram,
)
from reference.model.text import Language, Text
from reference.timetable.line import Category

TITLE = Text("Рисунок", "Figure")
STATIONS = (("Е", Fraction(100)), ("п", Fraction(120)), ("К", Fraction(180)))


def parsed(picture, language=Language.RU):
    return ElementTree.fromstring(draw(picture, TITLE, language))


def parts(root, name, tag=None):
    found = root.findall(f".//*[@class='{name}']")
    return [child for part in found for child in part.findall(f".//{{*}}{tag}")] if tag else found


def words(root, name):
    return [text.text for text in parts(root, name, "text")]


def tip(element):
    return element.find("{*}title").text


def sizes(element, *names):
    return tuple(float(element.get(name)) for name in names)


def strokes(path):
    """The path's unbroken lines, as lists of points."""
    lines = []
    for command, written in re.findall(r"([MLHV])([-\d. ]+)", path.get("d")):
        numbers = [float(number) for number in written.split()]
        if command == "M":
            lines.append([tuple(numbers)])
        else:
            x, y = lines[-1][-1]
            lines[-1].append({"L": tuple(numbers), "H": (numbers[0], y), "V": (x, numbers[0])}[command])
    return lines


class Graph:
    """A train diagram on STATIONS, measured against its hour lines and its end stations."""

    def __init__(self, *threads, language=Language.RU, **more):
        self.root = parsed(TrainDiagram(STATIONS, threads, **more), language)
        self.hours = [line[0][0] for line in strokes(parts(self.root, "hours")[0])]
        self.levels = [line[0][1] for line in strokes(parts(self.root, "stations")[0])]

    def minute(self, x):
        return round(1440 * (x - self.hours[0]) / (self.hours[-1] - self.hours[0]))

    def kilometre(self, y):
        return round(100 + 80 * (y - self.levels[0]) / (self.levels[-1] - self.levels[0]))

    def lines(self):
        found = [line for path in parts(self.root, "threads", "path") for line in strokes(path)]
        return [[(self.minute(x), self.kilometre(y)) for x, y in line] for line in found]

    def digits(self):
        return sorted(
            (float(x), float(text.get("y")), digit)
            for text in parts(self.root, "minutes", "text")
            for x, digit in zip(text.get("x").split(), text.text, strict=True)
        )

    def brackets(self):
        bars = [strokes(path)[0] for path in parts(self.root, "links", "path")]
        return sorted((self.minute(left), self.minute(right), y) for (left, y), (right, _) in bars)


def train(*points, number="2001", category="through"):
    return Thread(number, category, points)


def test_the_grid_has_ten_minute_lines_and_dashed_half_hours():
    graph = Graph()
    [tens], [halves], [hours] = (parts(graph.root, name) for name in ("ten-minutes", "half-hours", "hours"))
    minutes = [[graph.minute(line[0][0]) for line in strokes(path)] for path in (tens, halves, hours)]
    assert sorted(minutes[0] + minutes[1] + minutes[2]) == list(range(0, 1441, 10))
    assert minutes[1] == list(range(30, 1440, 60))
    assert halves.get("stroke-dasharray")
    assert sizes(hours, "stroke-width") > sizes(halves, "stroke-width") > sizes(tens, "stroke-width")
    assert words(graph.root, "hour-labels") == [str(hour) for hour in range(25)] * 2


def test_stations_are_to_scale_and_named_on_both_sides():
    graph = Graph()
    assert [graph.kilometre(level) for level in graph.levels] == [100, 120, 180]
    assert words(graph.root, "station-names") == ["Е", "п", "К"] * 2


@pytest.mark.parametrize(
    ("points", "lines"),
    [
        ([(0, 60), (1, 80), (1, 95), (2, 150)], [[(60, 100), (80, 120), (95, 120), (150, 180)]]),
        # Midnight comes 20 minutes into 60, a third of the way up the 60 km.
        ([(2, 1420), (1, 1480)], [[(1420, 180), (1440, 160)], [(0, 160), (40, 120)]]),
        ([(0, 1420), (1, 1440), (2, 1500)], [[(1420, 100), (1440, 120)], [(0, 120), (60, 180)]]),
        (
            [(0, 580), (1, 600), (1, 1980), (2, 2040)],
            [[(580, 100), (600, 120), (1440, 120)], [(0, 120), (540, 120), (600, 180)]],
        ),
    ],
    ids=["a stop", "midnight on a run", "midnight at a station", "standing for 23 hours"],
)
def test_a_thread_passes_through_its_times(points, lines):
    assert Graph(train(*points)).lines() == lines


def test_minute_digits_stand_in_the_obtuse_angles():
    graph = Graph(train((0, 61), (1, 82), (1, 113), (2, 174)), train((2, 605), (1, 666), (0, 697)))
    events = [(0, 61), (1, 82), (1, 113), (2, 174), (2, 605), (1, 666), (0, 697)]
    seen = [
        (
            digit,
            "after" if graph.minute(x) > minute else "before",
            "below" if y > graph.levels[at] else "above",
        )
        for (x, y, digit), (at, minute) in zip(graph.digits(), events, strict=True)
    ]
    assert seen == [
        ("1", "before", "below"),
        ("2", "after", "above"),
        ("3", "before", "below"),
        ("4", "after", "above"),
        ("5", "before", "above"),
        ("6", "before", "above"),
        ("7", "after", "below"),
    ]


def test_the_digits_of_a_crossing_keep_apart_in_order_of_time():
    graph = Graph(train((0, 60), (1, 83)), train((1, 89), (0, 130)))
    first, second = (digit for digit in graph.digits() if abs(digit[1] - graph.levels[1]) < 15)
    assert (first[2], second[2]) == ("3", "9")
    assert second[0] - first[0] >= 7


def number_places(graph):
    places = (re.findall(r"-?[\d.]+", text.get("transform")) for text in parts(graph.root, "numbers", "text"))
    return [tuple(map(float, place)) for place in places]


def test_a_number_lies_along_its_line_near_both_ends():
    graph = Graph(train((0, 100), (1, 120), (2, 180)))  # a kilometre a minute, from km 100 at minute 100
    assert words(graph.root, "numbers") == ["2001", "2001"]
    (x1, y1, angle), (x2, y2, _) = number_places(graph)
    assert 100 < graph.minute(x1) == graph.kilometre(y1) < 120 < graph.minute(x2) == graph.kilometre(y2)
    assert angle == pytest.approx(81, abs=1)  # 504 px down for 80 px across


def test_numbers_of_close_trains_do_not_cover_each_other():
    graph = Graph(*(train((1, start), (2, start + 60)) for start in (100, 103, 106)))
    for (x1, y1, _), (x2, y2, _) in combinations(number_places(graph), 2):
        assert abs(y1 - y2) > 30 or abs(x1 - x2) > 30


def test_every_category_has_its_own_colour_and_its_own_line():
    graph = Graph(*(train((0, 0), (1, 20), category=category) for category in [*Category, "unknown"]))
    pens = parts(graph.root, "threads")
    assert len({pen.get("stroke") for pen in pens}) == 8
    assert len({(pen.get("stroke-dasharray"), pen.get("stroke-width")) for pen in pens}) == 8


def test_the_legend_names_only_what_is_drawn():
    threads = (train((0, 0), (1, 20), category="pickup"), train((0, 50), (1, 70), category="express"))
    assert words(Graph(*threads).root, "legend") == ["скорый", "сборный"]
    assert words(Graph(*threads, language=Language.EN).root, "legend") == ["express", "pick-up"]


def test_many_trains_of_one_category_are_coloured_by_direction():
    graph = Graph(*(train((hour % 2, hour * 60), (1 - hour % 2, hour * 60 + 20)) for hour in range(20)))
    assert words(graph.root, "legend") == ["сквозной ↓", "сквозной ↑"]
    assert len({pen.get("stroke") for pen in parts(graph.root, "threads")}) == 2


def test_a_window_is_shaded_on_both_sides_of_midnight():
    graph = Graph(windows=(Shade((2, 1), 1410, 90, Text("окно", "window")),))
    boxes = [sizes(box, "x", "y", "width", "height") for box in parts(graph.root, "windows", "rect")]
    assert [
        (graph.minute(x), graph.minute(x + width), graph.kilometre(y), graph.kilometre(y + height))
        for x, y, width, height in boxes
    ] == [(1410, 1440, 120, 180), (0, 60, 120, 180)]
    assert words(graph.root, "window-labels") == ["окно"]


def test_a_window_at_one_station_straddles_its_line():
    graph = Graph(windows=(Shade((1, 1), 720, 120, TITLE),))
    y, height = sizes(parts(graph.root, "windows", "rect")[0], "y", "height")
    assert y < graph.levels[1] < y + height


def test_rings_link_to_their_findings_and_none_hides_another():
    graph = Graph(rings=tuple(Ring(name, Fraction(3, 2), 1500, Text.of(name * 2)) for name in "ab"))
    links = parts(graph.root, "rings", "a")
    assert [(link.get("href"), tip(link)) for link in links] == [("#b", "bb"), ("#a", "aa")]
    (x, y, lower), (_, _, upper) = (sizes(link.find("{*}circle"), "cx", "cy", "r") for link in links)
    assert (graph.minute(x), graph.kilometre(y)) == (60, 150)
    assert lower > upper


def test_links_share_a_lane_only_when_they_do_not_overlap():
    graph = Graph(links=(Link(2, 100, 100, "a"), Link(2, 150, 100, "b"), Link(2, 300, 60, "c")))
    first, second, third = graph.brackets()
    assert [bracket[:2] for bracket in (first, second, third)] == [(100, 200), (150, 250), (300, 360)]
    assert graph.levels[2] < first[2] == third[2] < second[2]
    assert sorted(words(graph.root, "link-labels")) == ["a", "b", "c"]


def test_a_wait_of_over_a_day_does_not_run_into_itself():
    graph = Graph(links=(Link(0, 600, 1485, "5 ваг."),))
    morning, evening = graph.brackets()
    assert (morning[:2], evening[:2]) == ((0, 645), (600, 1440))
    assert morning[2] != evening[2]
    assert max(morning[2], evening[2]) < graph.levels[0]


def operation(label, *bars):
    return Operation(
        Text.of(label), tuple((Fraction(start), Fraction(length), by) for start, length, by in bars)
    )


def bars_in_minutes(root, name):
    scale = [(float(text.get("x")), text.text) for text in parts(root, "scale", "text")]
    (left, first), (right, last) = (
        (x, float(figure.replace(",", ".").replace("−", "-"))) for x, figure in (scale[0], scale[-1])
    )
    per_pixel = (last - first) / (right - left)
    boxes = [sizes(box, "x", "width") for box in parts(root, name, "rect")]
    return [(round(first + (x - left) * per_pixel, 1), round(width * per_pixel, 1)) for x, width in boxes]


def test_operations_lie_on_the_minute_scale():
    rows = (operation("Заранее", ("-0.5", "0.5", "")), operation("Проход", ("0.3", "3.2", "")))
    chart = OperationsChart(rows, operation("Итого", (0, "3.5", "")))
    root = parsed(chart)
    assert bars_in_minutes(root, "row") == [(-0.5, 0.5), (0.3, 3.2)]
    assert bars_in_minutes(root, "total") == [(0, 3.5)]
    assert words(root, "row") + words(root, "total") == ["Заранее", "0,5", "Проход", "3,2", "Итого", "3,5"]
    assert words(parsed(chart, Language.EN), "total")[1] == "3.5"


def test_the_humps_locomotives_are_told_apart():
    root = parsed(OperationsChart((operation("Заезд", (0, 30, "1"), (20, 30, "2"), (70, 30, "1")),)))
    assert bars_in_minutes(root, "row") == [(0, 30), (70, 30), (20, 30)]
    assert words(root, "row") == ["Заезд", "3 × 30", "1", "1", "2"]
    first, third, second = parts(root, "row", "rect")
    for look in ("fill", "y"):
        assert first.get(look) == third.get(look) != second.get(look)


def test_a_long_name_is_wrapped_whole():
    name = "Контроль дежурным по станции прибытия поезда в полном составе и приготовление маршрута"
    *lines, _ = words(parsed(OperationsChart((operation(name, (0, 1, "")),))), "row")
    assert " ".join(lines) == name
    assert max(map(len, lines)) < 45


def flow_line(rightward, leftward, stations="АБВ", notes=()):
    flows = (tuple(Flow(*map(Fraction, flow)) for flow in side) for side in (rightward, leftward))
    return FlowLine(tuple(stations), *flows, Text.of("чётное"), Text.of("нечётное"), notes)


def test_bands_of_all_lines_are_to_one_scale():
    lines = (flow_line([(3000, 1000), (2000, 0)], []), flow_line([], [(500, 0), (0, 250)]))
    root = parsed(FlowDiagram(lines))
    loaded, empty = (
        [float(band.get("height")) for band in parts(root, name)[:-1]] for name in ("loaded", "empty")
    )
    assert [3000 * width / loaded[0] for width in loaded + empty] == [3000, 2000, 500, 1000, 250]
    assert [text.text for text in parts(root, "figures")] == ["3000/1000", "2000/0", "500/0", "0/250"]


def test_each_direction_has_its_side_of_the_stations_and_its_arrows():
    root = parsed(FlowDiagram((flow_line([(9, 1), (8, 2)], [(5, 5), (4, 6)], notes=("", "−5 +8", "")),)))
    middle = parts(root, "station-names", "text")[1]
    for name, sign in (("rightward", 1), ("leftward", -1)):
        [side] = parts(root, name)
        assert {sizes(band, "y") < sizes(middle, "y") for band in parts(side, "loaded")} == {sign > 0}
        shafts = [strokes(arrow)[0] for arrow in parts(side, "arrow")]
        assert [sign * (head[0] - tail[0]) > 0 for tail, head in shafts] == [True] * 3
    [note] = parts(root, "notes", "text")
    assert (note.text, note.get("x")) == ("−5 +8", middle.get("x"))


def test_a_negative_flow_is_written_but_has_no_band():
    [line] = parts(parsed(FlowDiagram((flow_line([(-3, 0), (0, 0)], []),))), "line")
    assert [text.text for text in parts(line, "figures")] == ["−3/0", "0/0"]
    assert parts(line, "loaded") + parts(line, "empty") == []


def pictures_saying(said):
    text = Text.of(said)
    return [
        TrainDiagram(
            ((said, Fraction(0)), ("К", Fraction(9))),
            (Thread(said, said, ((0, 0), (1, 30))),),
            (Shade((0, 1), 0, 600, text),),
            (Ring(said, Fraction(0), 0, text),),
            (Link(0, 0, 60, said),),
            text,
        ),
        OperationsChart((operation(said, (0, 1, said)),)),
        FlowDiagram((FlowLine((said, "К"), (), (), text, text, (said, said)),)),
    ]


@pytest.mark.parametrize("kind", range(3))
@pytest.mark.parametrize("said", ["<b>&lt;", '"><i x="', "]]><!--", "'{0}%s"])
def test_users_words_stay_words(kind, said):
    root = ElementTree.fromstring(draw(pictures_saying(said)[kind], Text.of(said), Language.RU))
    tags = {element.tag.removeprefix("{http://www.w3.org/2000/svg}") for element in root.iter()}
    assert tags <= {"svg", "title", "g", "rect", "path", "text", "a", "circle"}
    assert tip(root) == said
    assert said in [text.text for text in root.findall(".//{*}text")]
    assert all(link.get("href") == f"#{said}" for link in root.findall(".//{*}a"))


@pytest.mark.parametrize("picture", pictures_saying("a\0\ud800"))
def test_a_picture_is_a_valid_file_that_cannot_clash_in_a_page(picture):
    root = ElementTree.fromstring(draw(picture, TITLE, Language.EN).encode())
    assert (root.get("role"), tip(root)) == ("img", "Figure")
    assert root.get("viewBox") == f"0 0 {root.get('width')} {root.get('height')}"
    assert [element for element in root.iter() if {"id", "style"} & set(element.keys())] == []


def few(elements, most=5):
    return st.lists(elements, max_size=most).map(tuple)


MINUTES = st.integers(-3000, 3000) | st.sampled_from([0, 1440, 2880, 10**9, 10**400])
AMOUNTS = st.fractions(-100, 100) | st.sampled_from([0, 10**400, -(10**9), Fraction(1, 10**400)]).map(
    Fraction
)
NAMES = st.text(max_size=8) | st.just("Щ" * 300)
TEXTS = NAMES.map(Text.of)
PLACES = st.integers(0, 2)
OPERATIONS = st.builds(Operation, TEXTS, few(st.tuples(AMOUNTS, AMOUNTS, NAMES)))
FLOWS = st.tuples(*[st.builds(Flow, AMOUNTS, AMOUNTS)] * 2)
THREE_NAMES = st.tuples(NAMES, NAMES, NAMES)
ODD_PICTURES = st.one_of(
    st.builds(
        TrainDiagram,
        st.tuples(*[st.tuples(NAMES, AMOUNTS)] * 3),
        few(st.builds(Thread, NAMES, st.sampled_from(Category), few(st.tuples(PLACES, MINUTES)))),
        few(st.builds(Shade, st.tuples(PLACES, PLACES), MINUTES, MINUTES, TEXTS)),
        few(st.builds(Ring, NAMES, AMOUNTS, MINUTES, TEXTS)),
        few(st.builds(Link, PLACES, MINUTES, MINUTES, NAMES)),
    ),
    st.builds(OperationsChart, few(OPERATIONS), st.none() | OPERATIONS),
    st.builds(FlowDiagram, few(st.builds(FlowLine, THREE_NAMES, FLOWS, FLOWS, TEXTS, TEXTS, THREE_NAMES), 3)),
)


@settings(max_examples=200)
@given(ODD_PICTURES)
def test_odd_data_gives_a_small_picture_with_everything_inside_it(picture):
    markup = draw(picture, TITLE, Language.RU)
    root = ElementTree.fromstring(markup)
    width, height = sizes(root, "width", "height")
    assert len(markup) < 60_000
    assert max(width, height) < 2000
    root[:] = [part for part in root if part.get("class") != "legend"]  # it has coordinates of its own
    points = [point for path in root.findall(".//{*}path") for line in strokes(path) for point in line]
    for box in root.findall(".//{*}rect"):
        x, y, across, down = sizes(box, "x", "y", "width", "height")
        points += [(x, y), (x + across, y + down)]
    assert [(x, y) for x, y in points if not (0 <= x <= width and 0 <= y <= height)] == []


def test_a_pile_of_long_waits_is_squeezed_and_keeps_its_labels_in_tooltips():
    graph = Graph(links=tuple(Link(2, start, 1380, "ТЭ") for start in range(90)))
    assert float(graph.root.get("height")) < 1100
    lanes = sorted({y for _, _, y in graph.brackets()})
    assert len(lanes) == 90
    assert min(lower - upper for upper, lower in pairwise(lanes)) > 3
    assert "0:00–23:00 ТЭ" in [tip(bar) for bar in parts(graph.root, "links", "path")]
