import pytest

from grader.system.paths import RESERVED_NAME, as_shown, verbatim


@pytest.mark.parametrize(
    ("plain", "spelled"),
    [(r"C:\Работы\a.xlsx", r"\\?\C:\Работы\a.xlsx"), (r"\\сервер\общая\a", r"\\?\UNC\сервер\общая\a")],
)
def test_a_long_path_is_spelled_for_windows_and_shown_plainly(plain, spelled):
    assert verbatim(plain) == verbatim(spelled) == spelled
    assert as_shown(spelled) == as_shown(plain) == plain


def test_names_of_devices_are_told_from_names_that_begin_alike():
    assert all(map(RESERVED_NAME.match, ["NUL", "con.xlsx", "Aux .report.html", "COM1", "lpt².txt"]))
    assert not any(map(RESERVED_NAME.match, ["Null.xlsx", "contract.docx", "COM10", "a.nul"]))
