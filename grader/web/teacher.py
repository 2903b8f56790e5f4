"""The teacher's pages. The router refuses every request that has not come through the door."""

from dataclasses import replace
from http import HTTPStatus

from fastapi import APIRouter, Depends, Request
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import FormData
from starlette.responses import FileResponse, HTMLResponse, JSONResponse, Response

from grader.assignment import Assignment
from grader.batch import layout
from grader.batch.run import Settings
from grader.exit_codes import PASS_MARK
from grader.web import jobs
from grader.web.class_run import ClassRun
from grader.web.door import HOME, form_token, go_to, require_teacher, teachers_form
from grader.web.frame import Frame
from grader.web.lms_choices import LmsChoices
from grader.web.refusals import NOT_FOUND, RefusedError
from grader.web.site import frame_of, page, site_of, workbook_download
from grader.web.uploads import NO_WORKS, files_of, name_of, sections_of, text_of, times_of, title_of
from reference.model.text import ExplainedError, Text

MOST_FILES = 1000
PASS_MARKS = {str(mark): mark for mark in range(2, 6)}
NO_MARKS = Text("Выберите файл marks.xlsx.", "Choose the file marks.xlsx.")
NO_COURSE = Text("Выберите курс.", "Choose the course.")

router = APIRouter(prefix=HOME, dependencies=[Depends(require_teacher)], include_in_schema=False)


@router.get("")
async def home(request: Request) -> Response:
    return go_to(request, f"{HOME}/desk") if site_of(request).desk else _home(request)


@router.get("/once")
async def grading_once(request: Request) -> Response:
    """The same page, which the desk links to for keys and for a class that need not be kept."""
    return _home(request)


@router.get("/key")
async def key(request: Request) -> Response:
    frame = frame_of(request)
    course, variant, form = (text_of(request.query_params, name) for name in ("course", "variant", "form"))
    try:
        assignment = frame.offer.assignment(course)
        name, content = await site_of(request).run(
            jobs.key, assignment, variant, form == "xlsx", frame.language
        )
    except ExplainedError as error:
        return _home(request, error)
    return workbook_download(f"{course}-{name}-key", content) if form == "xlsx" else HTMLResponse(content)


@router.get("/codes/{course}")
async def codes(request: Request, course: str) -> Response:
    site, offer = site_of(request), frame_of(request).offer
    found = await site.run(jobs.codes, offer.assignment(course))
    return page(request, "codes.html", course=offer.course(course), codes=found)


@router.post("/classes")
async def upload_class(request: Request) -> Response:
    classes = site_of(request).classes
    try:
        classes.require_room()
        async with teachers_form(request, MOST_FILES) as form:
            run = await run_in_threadpool(_new_run, form, frame_of(request))
    except ExplainedError as error:
        return _home(request, error)
    classes.start(run)
    return go_to(request, f"{HOME}/classes/{run.id}")


@router.get("/classes/{run_id}")
async def class_page(request: Request, run_id: str) -> Response:
    return _class_page(request, site_of(request).classes.find(run_id))


@router.get("/classes/{run_id}/progress")
async def progress(request: Request, run_id: str) -> Response:
    run = site_of(request).classes.find(run_id)
    done, total = run.progress
    return JSONResponse({"running": run.is_running, "done": done, "total": total})


@router.post("/classes/{run_id}/marks")
async def regrade(request: Request, run_id: str) -> Response:
    classes = site_of(request).classes
    try:
        async with teachers_form(request, most_files=1) as form:
            run, marks = classes.finished(run_id), files_of(form, "marks")
            if not marks:
                raise RefusedError(NO_MARKS)
            run.is_running = True  # nobody may delete or regrade it while its marks are being replaced
            try:
                await run_in_threadpool(run.take_marks, marks[0].file)
            finally:
                run.is_running = False
            classes.start(run)
    except ExplainedError as error:
        return _class_page(request, classes.find(run_id), error)
    return go_to(request, f"{HOME}/classes/{run_id}")


@router.post("/classes/{run_id}/delete")
async def delete(request: Request, run_id: str) -> Response:
    classes = site_of(request).classes
    async with teachers_form(request, most_files=0):
        classes.delete(classes.finished(run_id))
    return go_to(request, HOME)


@router.get("/classes/{run_id}/results.zip")
async def archive(request: Request, run_id: str) -> Response:
    run = site_of(request).classes.finished(run_id)
    if run.batch is None:
        raise RefusedError(NOT_FOUND, HTTPStatus.NOT_FOUND)
    return FileResponse(run.archive, media_type="application/zip", filename="results.zip")


@router.get("/classes/{run_id}/files/{name:path}")
async def result_file(request: Request, run_id: str, name: str) -> Response:
    """The name is looked up among the results, and never made into a path."""
    run = site_of(request).classes.finished(run_id)
    path = (await run_in_threadpool(run.files)).get(name)
    if path is None:
        raise RefusedError(NOT_FOUND, HTTPStatus.NOT_FOUND)
    if path.suffix == ".html":
        return FileResponse(path, media_type="text/html")
    return FileResponse(path, media_type="application/octet-stream", filename=path.name)


def _home(request: Request, error: ExplainedError | None = None) -> Response:
    runs = site_of(request).classes.newest_first()
    return page(request, "teacher.html", error, runs=runs, token=form_token(request), pass_mark=PASS_MARK)


def _class_page(request: Request, run: ClassRun, error: ExplainedError | None = None) -> Response:
    return page(request, "class_run.html", error, run=run, layout=layout, token=form_token(request))


def _new_run(form: FormData, frame: Frame) -> ClassRun:
    works = files_of(form, "works")
    if not works:
        raise RefusedError(NO_WORKS)
    run = ClassRun(title_of(works)(frame.language), _settings(form, frame), LmsChoices.of(form))
    try:
        for file, modified in zip(works, times_of(form, len(works)), strict=True):
            run.store(run.works, name_of(file), file.file, modified)
        for file in files_of(form, "roster")[:1]:
            run.settings = replace(
                run.settings, roster=run.store(run.root / "roster", name_of(file), file.file)
            )
        for file in files_of(form, "marks")[:1]:
            run.take_marks(file.file)
    except Exception:
        run.delete()
        raise
    return run


def _settings(form: FormData, frame: Frame) -> Settings:
    course = text_of(form, "course") or frame.offer.only_course
    if not course and not frame.offer.takes_mixed_classes:
        raise RefusedError(NO_COURSE)
    assignment = frame.offer.assignment(course) if course else Assignment()
    return Settings(
        replace(assignment, variant=text_of(form, "variant") or None, sections=sections_of(form)),
        pass_mark=PASS_MARKS.get(text_of(form, "pass_mark"), PASS_MARK),
        language=frame.language,
    )
