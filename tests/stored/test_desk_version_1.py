"""A home and a backup as the first version of the desk stored them. They are never written again."""

import shutil
from pathlib import Path

from tests.grader.desk.teacher import ANNA, BORIS, GLEB, VERA, Class, Teacher
from tests.grader.web.serving import serving

STORED = Path(__file__).parent / "1"


def test_a_home_and_a_backup_open_whole(tmp_path):
    with serving(home=shutil.copytree(STORED / "home", tmp_path / "home"), workers=1) as client:
        teacher = Teacher(client)
        teacher.front.press("Восстановить", [("backup", ("копия.zip", (STORED / "backup.zip").read_bytes()))])
        rooms = teacher.front.tree.xpath("//ul[@class='rows']//a[contains(@href, '/classes/')]/@href")
        assert len(rooms) == 2
        for room in (Class(client, path) for path in rooms):
            # Anna's 5 rests on a decision about her first attempt, and Boris's 3 on the class's own rubric.
            assert room.grades() == {ANNA: "5", BORIS: "3", VERA: "3 итог", GLEB: "не сдано"}
            assert room.grades(1)[GLEB] == "5"
            assert "исправлено: 2" in room.student(ANNA).words
            assert "Повторите теорию." in room.student(VERA).words
            assert room.page.follow("чертёж.dwg").response.content == b"drawing"
            assert "без имени.xlsx" in room.page.follow("Разобрать").words
