"""A class at a glance, the files dropped into it, and its deletion."""

from fastapi import APIRouter
from starlette.responses import JSONResponse, Response

from grader.batch.class_page import misconceptions
from grader.desk.grading.intake import receive
from grader.desk.incoming import Incoming
from grader.desk.reviewing.decisions import undo
from grader.desk.reviewing.queue import queue_of
from grader.desk.storage.rows import Upload
from grader.web.desk.visit import DESK, Here, Visit
from grader.web.door import go_to
from grader.web.refusals import RefusedError
from grader.web.uploads import NO_WORKS, files_of, name_of, times_of, title_of
from reference.model.text import ExplainedError, Text

NOT_CONFIRMED = Text("Отметьте, что группу нужно удалить.", "Tick that the class is to be deleted.")

router = APIRouter()


@router.get("")
def class_page(visit: Here) -> Response:
    return _class_page(visit)


@router.post("/uploads")
def upload(visit: Here) -> Response:
    try:
        if not (works := files_of(visit.form, "works")):
            raise RefusedError(NO_WORKS)
        times = times_of(visit.form, len(works))
        files = [Incoming(name_of(each), each.file, time) for each, time in zip(works, times, strict=True)]
        receive(visit.folder, visit.stage.id, title_of(works)(visit.desk.language), files)
    except ExplainedError as error:
        return _class_page(visit, error)
    visit.desk.background.wake(visit.folder)
    return visit.go()


@router.get("/uploads/{upload_id:int}/files/{index:int}")
def file_left_aside(visit: Here, upload_id: int, index: int) -> Response:
    with visit.folder.reading() as tables:
        return visit.submitted(tables.get(Upload, upload_id).left_aside, index)


@router.get("/progress")
def progress(visit: Here) -> Response:
    state = visit.desk.background.progress(visit.folder)
    if state is None:
        return JSONResponse({"running": False, "done": 0, "total": 0})
    trouble = state.trouble and state.trouble(visit.frame.language)
    return JSONResponse({"running": True, "done": state.done, "total": state.total, "trouble": trouble})


@router.post("/undo")
def undo_action(visit: Here) -> Response:
    return visit.saved(undo(visit.folder, visit.number("action")))


@router.get("/delete")
def ask_before_deleting(visit: Here) -> Response:
    return visit.page("delete")


@router.post("/delete")
def delete(visit: Here) -> Response:
    if not visit.text("confirmed"):
        return visit.page("delete", RefusedError(NOT_CONFIRMED))
    visit.desk.home.delete(visit.folder)
    return go_to(visit.request, DESK)


def _class_page(visit: Visit, error: ExplainedError | None = None) -> Response:
    overview, stage, background = visit.overview, visit.stage, visit.desk.background
    if overview.is_behind:
        background.wake(visit.folder)
    review = overview.review(stage.id)
    return visit.page(
        "class",
        error,
        overview=overview,
        stage=stage,
        review=review,
        student_ids={listed.key: student for student, listed in visit.records.listed.items()},
        misconceptions=misconceptions(review, visit.frame.language),
        queue=queue_of(overview),
        is_behind=overview.is_behind,
        progress=background.progress(visit.folder),
    )
