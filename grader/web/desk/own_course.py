"""A teacher's own course: upload its workbook, see its faults and its key, and make a class with it."""

from fastapi import APIRouter
from starlette.responses import HTMLResponse, Response

from grader.assignment import Assignment
from grader.desk.setting_up import own_course
from grader.desk.setting_up.classes import drafted
from grader.web import jobs
from grader.web.desk.roster import added_list
from grader.web.desk.visit import CLASS, DESK, Here, Visit
from grader.web.door import go_to
from grader.web.refusals import RefusedError
from grader.web.site import workbook_download
from grader.web.uploads import content_of, files_of, name_of
from reference.model.text import ExplainedError, Text

NO_FILE = Text("Выберите книгу курса.", "Choose the course workbook.")
SAMPLE, KEYS = (
    Text("Образец курса", "Sample course"),
    Text("Ответы всех вариантов", "Every variant's answers"),
)

router = APIRouter(prefix="/course")


@router.get("")
def upload_page(visit: Here) -> Response:
    return visit.page("own_course")


@router.get("/sample")
def sample(visit: Here) -> Response:
    from grader.forms.course.sample import sample_bytes

    return workbook_download(SAMPLE(visit.frame.language), visit.desk.pool.submit(sample_bytes).result())


@router.post("")
def upload(visit: Here) -> Response:
    try:
        if not (files := files_of(visit.form, "course_file")):
            raise RefusedError(NO_FILE)
        upload_id = own_course.keep(visit.desk.home, name_of(files[0]), content_of(files[0]))
    except ExplainedError as error:
        return visit.page("own_course", error)
    return go_to(visit.request, f"{DESK}/course/{upload_id}")


@router.get("/{upload_id}")
def course_page(visit: Here, upload_id: str) -> Response:
    return _course_page(visit, upload_id)


@router.get("/{upload_id}/key")
def key(visit: Here, upload_id: str) -> Response:
    assignment = Assignment(str(own_course.kept(visit.desk.home, upload_id)))
    job = visit.desk.pool.submit(jobs.key, assignment, visit.text("variant"), False, visit.frame.language)
    return HTMLResponse(job.result()[1])


@router.get("/{upload_id}/keys")
def keys(visit: Here, upload_id: str) -> Response:
    path, language = own_course.kept(visit.desk.home, upload_id), visit.frame.language
    return workbook_download(
        KEYS(language), visit.desk.pool.submit(own_course.key_table, path, language).result()
    )


@router.post("/{upload_id}/class")
def make_class(visit: Here, upload_id: str) -> Response:
    desk = visit.desk
    try:
        path = own_course.kept(desk.home, upload_id)
        desk.pool.submit(own_course.require_sound, path).result()
        with drafted(desk.home, visit.text("title"), Assignment(str(path)), desk.language, path) as draft:
            action = added_list(visit, draft)
            folder = desk.home.adopt(draft)
    except ExplainedError as error:
        return _course_page(visit, upload_id, error)
    query = {"done": str(action.id)} if action else {}
    return go_to(visit.request, CLASS.format(class_id=folder.id) + "/roster", **query)


def _course_page(visit: Visit, upload_id: str, error: ExplainedError | None = None) -> Response:
    try:
        path = own_course.kept(visit.desk.home, upload_id)
        found = visit.desk.pool.submit(own_course.findings, path).result()
    except ExplainedError as unreadable:
        return visit.page("own_course", unreadable)
    root = f"{DESK}/course/{upload_id}"
    return visit.page("own_course_checked", error, found=found, file=path.name, root=root, typed=visit.form)
