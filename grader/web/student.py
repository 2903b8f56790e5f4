"""A student's pages."""

from dataclasses import replace
from http import HTTPStatus

from fastapi import APIRouter, Request
from starlette.datastructures import FormData, QueryParams
from starlette.responses import HTMLResponse, Response

from grader.grading import Graded, fault
from grader.marking.result import Identity
from grader.web import jobs
from grader.web.jobs import Answer, Wish
from grader.web.refusals import RefusedError
from grader.web.site import count_request, frame_of, page, site_of, workbook_download
from grader.web.uploads import files_of, name_of, received, sections_of, text_of
from grader.workers import JobLostError
from reference.model.text import ExplainedError, Text

NO_FILE = Text("Выберите файл с работой (поле file).", "Choose the file of the work (the field “file”).")
NO_VARIANT = Text("Укажите вариант или шифр.", "Give the variant or cipher.")

router = APIRouter(include_in_schema=False)


@router.api_route("/", methods=["GET", "HEAD"])
async def front_page(request: Request) -> Response:
    return _start_page(request, _wish(request.query_params, ""))


@router.get("/courses/{course}")
async def course_page(request: Request, course: str) -> Response:
    return _start_page(request, _wish(request.query_params, course))


@router.get("/courses/{course}/template")
async def template(request: Request, course: str) -> Response:
    site, wish = site_of(request), _wish(request.query_params, course)
    try:
        count_request(request)
        if not wish.variant:
            raise RefusedError(NO_VARIANT)
        async with site.queue.turn(request):
            variant, content = await site.run(jobs.template, frame_of(request), wish)
    except ExplainedError as error:
        return _start_page(request, wish, error)
    return workbook_download(f"{course}-{variant}", content)


@router.post("/check")
@router.post("/courses/{course}/check")
async def check(request: Request) -> Response:
    wish = Wish(request.path_params.get("course", ""))
    try:
        count_request(request)
        async with received(request, frame_of(request).limits.upload_megabytes, most_files=1) as form:
            wish = _wish(form, wish.course)
            answer = await checked(request, form, wish, as_json=False)
    except ExplainedError as error:
        return _start_page(request, wish, error)
    return HTMLResponse(answer.text, status_of(answer))


async def checked(request: Request, form: FormData, wish: Wish, as_json: bool) -> Answer:
    site, frame, files = site_of(request), frame_of(request), files_of(form, "file")
    if not files:
        raise RefusedError(NO_FILE)
    if wish.course:
        wish = replace(wish, course=frame.offer.course(wish.course).id)
    name = name_of(files[0])
    async with site.queue.turn(request):
        try:
            return await site.run(jobs.check, frame, wish, name, await files[0].read(), as_json)
        except JobLostError as error:
            return jobs.answer(frame, wish, Graded(fault(Identity(name), error.cause)), as_json)


def status_of(answer: Answer) -> HTTPStatus:
    return HTTPStatus.INTERNAL_SERVER_ERROR if answer.is_fault else HTTPStatus.OK


def _wish(fields: FormData | QueryParams, course: str) -> Wish:
    return Wish(course, text_of(fields, "variant"), text_of(fields, "code"), sections_of(fields))


def _start_page(request: Request, wish: Wish, error: ExplainedError | None = None) -> Response:
    offer = frame_of(request).offer
    if course := wish.course or offer.only_course:
        return page(request, "course.html", error, course=offer.course(course), wish=wish)
    return page(request, "front.html", error, wish=wish)
