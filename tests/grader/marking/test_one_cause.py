"""One mistake is one error, whatever else happens to explain a cell of it."""

from tests.support import carried, faults, item, key_of, marked


def test_a_column_takes_the_diagnosis_that_explains_most_of_it():
    # Without τ_ск = 2, the periods 49, 52 and 52 become 47, 50 and 50. The manual's example prints that 47.
    key = key_of("timetable-nn", "4")
    names = [f"capacity.scheme{number}.period" for number in (1, 2, 3, 4)]
    values = key.values | {name: key.values[name] - key.values["crossing.interval"] for name in names[1:]}
    result = marked(key, values)
    assert faults(result) == [names[1:]]
    assert {item(result, name).diagnosis for name in names[1:]} == {"term_left_out"}


def test_a_mistyped_entry_and_the_row_that_disagrees_with_it_are_one_error():
    key = key_of("road-norms", "469")
    entry, dwell = "trains.nod1.even.5.departure", "trains.nod1.even.5.dwell"
    (error,) = faults(marked(key, key.values | {entry: key.values[entry] + 7}))
    assert dwell in error


def test_a_mistake_repeated_in_a_column_and_its_total_is_carried_through_both():
    key = key_of("timetable-nn", "4")
    column = [
        each.id for each in key.paper.quantities.values() if each.family == "timetable.single.odd.train_km"
    ]
    result = marked(key, carried(key, {}, lambda each, value: value / 10 if each.id in column else value))
    assert [(len(error.items), error.serious) for error in result.errors] == [(len(column), True)]


def test_a_mistake_is_diagnosed_under_the_convention_that_the_student_follows():
    # Task 3: 29.89 + 3.6 min. Without the first term, and rounded up as in the example, it is 4.
    key = key_of("shunting-1", "3")
    result = marked(key, key.values, {"breakup.time": "4"})
    assert item(result, "breakup.time").diagnosis == "term_left_out"


def test_a_blank_that_passes_for_another_convention_does_not_spoil_what_follows():
    key = key_of("road-norms", "469")
    result = marked(key, key.values, {"transit.g.local": None})
    assert item(result, "transit.g.wagons").verdict.is_right


def test_one_cell_does_not_turn_a_decimal_column_into_hours_and_minutes():
    key = key_of("timetable-kaluga", "example")
    first, *others = (f"timetable.single.odd.{row}.moving" for row in range(1, 12))
    typed = {name: f"{float(key.values[name]):.3f}" for name in others}
    assert faults(marked(key, key.values, typed | {first: "2,07"})) == [[first]]  # it is 2 h 7 min


def test_a_whole_number_for_tenths_is_too_few_digits():
    key = key_of("shunting-2", "3")
    result = marked(key, key.values, {"in_line.humping_speed": "9"})  # 8.91
    assert item(result, "in_line.humping_speed").diagnosis == "too_few_digits"


def test_a_sum_of_norms_keeps_its_hundredths():
    key = key_of("timetable-nn", "4")
    result = marked(key, key.values, {"following_from_stop.total": "1", "following_from_stop.interval": "1"})
    assert faults(result) == [["following_from_stop.total"]]
