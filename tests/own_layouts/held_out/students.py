"""Six workbooks, one for each course, written by a model from the manuals without sight of the reader.

They measure the reader on layouts that it was not tuned to; tuning it to them ends that.
"""

from tests.own_layouts.held_out.road_norms import road_norms
from tests.own_layouts.held_out.shunting import shunting_1, shunting_2
from tests.own_layouts.held_out.timetable_kaluga import timetable_kaluga
from tests.own_layouts.held_out.timetable_nn import timetable_nn
from tests.own_layouts.held_out.timetable_region import timetable_region

STUDENTS = [timetable_nn, timetable_kaluga, timetable_region, road_norms, shunting_1, shunting_2]
