import pytest

from reference.courses import course_ids, find_course
from reference.model.exact import Exact
from rubrics.loader import RubricError, load_rubric, shipped_text
from rubrics.rubric import any_names
from tests.support import carried, key_of, marked

COURSE = find_course("timetable-nn")


@pytest.fixture
def rubric(tmp_path):
    def write(text, encoding="utf-8"):
        path = tmp_path / "mine.toml"
        path.write_text(text, encoding=encoding)
        return path

    return write


@pytest.mark.parametrize("course", [find_course(each) for each in course_ids()], ids=course_ids())
def test_a_shipped_rubric_is_a_valid_teachers_rubric_and_its_patterns_name_something(course, rubric):
    loaded = load_rubric(course, rubric(shipped_text(course)))
    paper = course.paper(course.find_variant(course.variants[0], {}), loaded.rules, None)
    ids = [*paper.quantities, *(block.id for block in paper.blocks())]
    patterns = (*loaded.key_results, *loaded.decisions, *loaded.optional)
    assert [pattern for pattern in patterns if not any(any_names([pattern], name) for name in ids)] == []


def test_an_override_changes_only_what_it_names(rubric):
    loaded = load_rubric(COURSE, rubric("[grading]\nserious_shift = 0.1"))
    assert (loaded.scale.serious_shift, loaded.scale.most_errors_for_good) == (Exact(1, 10), 2)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_as_notepad_saves_it(rubric, encoding):
    loaded = load_rubric(COURSE, rubric("# построже\n[grading]\nmost_errors_for_good = 1", encoding))
    assert loaded.scale.most_errors_for_good == 1


@pytest.mark.parametrize(
    ("text", "slips", "grade"),
    [
        ('[absolute_tolerance]\n"arrival.distance" = 50', {"arrival.distance": 4100}, 5),
        ('[relative_tolerance]\n"arrival.*" = 0.5', {"arrival.interval": 7}, 4),
        ('[digits]\n"arrival.run_time" = 2', {"arrival.run_time": 4.5}, 4),
        ("[grading]\nmay_cut_off = false", {"headway.yellow.time": 5.34}, 4),
        ("[grading]\nmost_errors_for_good = 0", {"local.n2": 77}, 3),
        ("[choices]\nwindow = [60, 90]", {"capacity.window": 75}, 4),
    ],
)
def test_an_override_changes_the_grade(rubric, text, slips, grade):
    key = key_of("timetable-nn", "4")
    assert marked(key, carried(key, slips), rubric=rubric(text)).grade.value == grade


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("[gradng]\nx = 1", "gradng: there is no such key; perhaps grading"),
        ("[grading]\nserious_shif = 0.1", "grading.serious_shif"),
        ("[grading]\nserious_shift = 5", "grading.serious_shift"),
        ("[grading]\nserious_shift = nan", "grading.serious_shift"),
        ('[grading]\nmost_errors_for_good = "2"', "grading.most_errors_for_good"),
        ('[grading]\nkey_results = ["capacty.*"]', "capacty.*"),
        ('[digits]\n"arrival.distanse" = 1', "digits.arrival.distanse"),
        ("[digits_by_unit]\nminutes = 1.5", "digits_by_unit.minutes"),
        ("[conventions]\nterminal_end = []", "conventions.terminal_end"),
        ("[choices]\nwindow = { from = 120, to = 60 }", "choices.window"),
        ("[settings]\ncargo_operation_hours = -1", "settings.cargo_operation_hours"),
        ("grading = 1", "grading"),
        ("format = 2", "format"),
        ("[grading]\nserious_shift = 0,05", "line 2"),
    ],
)
def test_a_mistake_is_reported_with_its_key(rubric, text, named):
    with pytest.raises(RubricError) as caught:
        load_rubric(COURSE, rubric(text))
    assert "mine.toml" in str(caught.value)
    assert named in str(caught.value)


def test_an_id_may_be_written_without_quotes(rubric):
    loaded = load_rubric(COURSE, rubric("[absolute_tolerance]\narrival.run_time = 0.05"))
    assert loaded.absolute_tolerances == {"arrival.run_time": Exact("0.05")}


@pytest.mark.parametrize(
    "line",
    [
        "font_sise = 14",
        'font_size = "14"',
        "font_size = true",
        "line_spacing = 15",
        "margins = { left = 30, inner = 10 }",
        'page_numbers = "вверху"',
        'alignment = ["left"]',
        'heading = { size = 16, bold = "yes" }',
        'table_numbers = "through"',
        'chapters = [{ words = ["выводы"] }]',
        'chapters = [{ title = "Выводы", section = "flows" }]',
        "date = 1",
    ],
)
def test_a_mistake_in_the_write_ups_rules_names_its_key(rubric, line):
    with pytest.raises(RubricError, match=f"key write_up.{line.split()[0]}:"):
        load_rubric(COURSE, rubric(f"[write_up]\n{line}"))
