"""The first page: the classes, a new one, and backups."""

from dataclasses import replace
from datetime import date
from functools import partial
from http import HTTPStatus

from fastapi import APIRouter
from starlette.responses import Response

from grader.desk.setting_up.classes import drafted
from grader.desk.setting_up.sample import make_sample_class, sample_course
from grader.desk.storage.backup import restore, write_backup
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.rows import Action
from grader.web.desk.roster import added_list
from grader.web.desk.visit import BACKUP_MEGABYTES, CLASS, DESK, Here, Visit
from grader.web.door import go_to
from grader.web.refusals import NOT_FOUND, RefusedError
from grader.web.site import site_of
from grader.web.uploads import files_of, name_of, sections_of
from reference.model.text import ExplainedError, Text

NO_BACKUP = Text("Выберите файл резервной копии.", "Choose the backup file.")
NO_COURSE = Text("Выберите курс.", "Choose the course.")
BACKUP = Text("Резервная копия grader {day}", "grader backup {day}")

router = APIRouter()


@router.get("")
def front(visit: Here) -> Response:
    return _front(visit)


@router.get("/new")
def new_class(visit: Here) -> Response:
    return visit.page("new_class", typed=visit.form)


@router.post("/classes")
def make_class(visit: Here) -> Response:
    desk = visit.desk
    try:
        if not visit.text("course"):
            raise RefusedError(NO_COURSE)
        assignment = replace(
            visit.frame.offer.assignment(visit.text("course")), sections=sections_of(visit.form)
        )
        with drafted(desk.home, visit.text("title"), assignment, desk.language) as draft:
            action = added_list(visit, draft)
            folder = desk.home.adopt(draft)
    except ExplainedError as error:
        return visit.page("new_class", error, typed=visit.form)
    return _open(visit, folder, "/roster", action)


@router.post("/sample")
def sample_class(visit: Here) -> Response:
    offer = visit.frame.offer
    course = sample_course(offer.courses)
    if course is None:
        raise RefusedError(NO_COURSE)
    return _open(visit, make_sample_class(visit.desk, offer.assignment(course.id)))


@router.get("/backup")
def backup(visit: Here) -> Response:
    name = BACKUP.format(day=date.today())(visit.frame.language)
    return visit.download(name, ".zip", partial(write_backup, visit.desk.home.classes))


@router.post("/restore")
def restore_backup(visit: Here) -> Response:
    desk = visit.desk
    try:
        if not (files := files_of(visit.form, "backup")):
            raise RefusedError(NO_BACKUP)
        restored = restore(desk.home, files[0].file, name_of(files[0]), desk.language)
    except ExplainedError as error:
        return _front(visit, error)
    for folder in restored:
        desk.background.wake(folder, is_shown=False)
    return go_to(visit.request, DESK, restored=str(len(restored)))


@router.post("/stop")
def stop(visit: Here) -> Response:
    if not (stop_server := site_of(visit.request).settings.stop):
        raise RefusedError(NOT_FOUND, HTTPStatus.NOT_FOUND)
    stop_server()
    return visit.page("stopped")


def _front(visit: Visit, error: ExplainedError | None = None) -> Response:
    home = visit.desk.home
    return visit.page(
        "front",
        error,
        summaries=visit.desk.summaries(),
        home=home,
        backup_megabytes=BACKUP_MEGABYTES,
        restored=visit.number("restored"),
    )


def _open(visit: Visit, folder: ClassFolder, path: str = "", action: Action | None = None) -> Response:
    query = {"done": str(action.id)} if action else {}
    return go_to(visit.request, CLASS.format(class_id=folder.id) + path, **query)
