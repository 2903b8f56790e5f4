"""The self-check for programs. The models only describe it: grader/reports writes the document."""

from typing import Any, Literal

from fastapi import APIRouter, Request
from pydantic import BaseModel, Field
from starlette.responses import Response

from grader.marking.result import Status, Verdict
from grader.web.jobs import Wish
from grader.web.refusals import RefusedError
from grader.web.site import count_request, frame_of
from grader.web.student import checked, status_of
from grader.web.uploads import received, sections_of, text_of
from reference.model.text import Language, Text

NO_LANGUAGE = Text("В поле lang должно быть ru или en.", "The field “lang” must be ru or en.")


class Reading(BaseModel):
    written: str
    cell: str
    note: str | None


class Breach(BaseModel):
    rule: str
    where: str
    message: str


class Item(BaseModel):
    id: str
    verdict: Verdict
    given: float | str | None
    cell: str | None = Field(examples=["Sheet!C7"])
    section: str
    label: str
    diagnosis: str | None = None
    remark: str | None = None
    read_as: str | None = None
    candidates: list[Reading] = []


class RootError(BaseModel):
    title: str
    items: list[str]
    diagnosis: str | None
    serious: bool
    chain: list[str] = Field(description="Ids, from the error to the result that it changed.")


class Checked(BaseModel):
    """What `grader check --student --format json` prints. It holds no expected value."""

    version: Literal[1] = Field(alias="schema")
    file: str
    course: str | None
    variant: str | None
    student: str
    group: str
    status: Status
    fault: bool = Field(description="The grader failed, not the student.")
    grade: int | None = Field(ge=2, le=5)
    grade_range: tuple[int, int] | None
    errors: int
    message: str
    notes: list[str]
    root_errors: list[RootError]
    items: list[Item]
    unread: list[Reading]
    write_up: list[Breach] | None = Field(description="Null where the write-up was not checked.")
    write_up_unchecked: list[str]


class Refused(BaseModel):
    version: Literal[1] = Field(alias="schema")
    message: str


FIELDS = {
    "file": {
        "type": "string",
        "format": "binary",
        "description": "The work: a workbook, docx, doc, odt, rtf or pdf.",
    },
    "course": {"type": "string", "description": "The course's id; else the work's."},
    "variant": {"type": "string", "description": "The variant or cipher; else the work's."},
    "sections": {"type": "string", "description": "Only these sections, comma-separated."},
    "code": {"type": "string", "description": "Opens an issued variant whose data the workbook lacks."},
    "lang": {"type": "string", "enum": [each.value for each in Language]},
}
FORM = {"type": "object", "required": ["file"], "properties": FIELDS}
REFUSALS = {
    400: "No file, a malformed form, or an unknown variant, section or language.",
    403: "The variant's data is issued by the teacher, and neither the workbook nor a code opens it.",
    404: "The server does not offer the course.",
    408: "The upload stalled.",
    413: "The file is too large.",
    429: "Too many requests from this address; see Retry-After.",
    503: "The queue is full (see Retry-After), or the teacher's files cannot be read.",
}
RESPONSES: dict[int | str, dict[str, Any]] = {
    200: {"model": Checked, "description": "Graded, left for review, or unreadable: see `status`."},
    **{status: {"model": Refused, "description": why} for status, why in REFUSALS.items()},
    500: {"model": Checked | Refused, "description": "The grader failed, or ran out of time."},
}

router = APIRouter(prefix="/api")


@router.post(
    "/check",
    operation_id="check",
    responses=RESPONSES,
    openapi_extra={"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": FORM}}}},
)
async def check(request: Request) -> Response:
    """Checks one work as a student's self-check. The file is not kept."""
    count_request(request)
    async with received(request, frame_of(request).limits.upload_megabytes, most_files=1) as form:
        request.state.lang = text_of(form, "lang").lower()
        if request.state.lang not in ("", *Language):
            raise RefusedError(NO_LANGUAGE)
        course, variant, code = (text_of(form, name) for name in ("course", "variant", "code"))
        answer = await checked(request, form, Wish(course, variant, code, sections_of(form)), as_json=True)
    return Response(answer.text, status_of(answer), media_type="application/json")
