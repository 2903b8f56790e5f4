"""A student's page, and each attempt's report and files."""

from dataclasses import replace
from functools import partial
from urllib.parse import quote

from fastapi import APIRouter
from starlette.responses import Response

from grader.batch.marks import LEVELS
from grader.desk.exchange.results_folder import write_attempt_zip
from grader.desk.grading.assessment import result_of
from grader.desk.reviewing.decisions import RULINGS
from grader.desk.reviewing.history import history_of
from grader.desk.reviewing.marks import marks_state, save_marks
from grader.desk.storage.rows import Mark
from grader.reports.html_report import page_context
from grader.web.desk.visit import Here, Visit
from grader.web.uploads import paragraphs_of
from reference.model.text import ExplainedError, Text

FOR_STUDENT, FOR_TEACHER = Text("Отзыв", "Feedback"), Text("Отчёт с ответами", "Report with answers")

router = APIRouter()


@router.get("/students/{student:int}")
def student_page(visit: Here, student: int) -> Response:
    return _student_page(visit, student)


@router.post("/students/{student:int}")
def save(visit: Here, student: int) -> Response:
    mark = Mark(
        student=student,
        stage=visit.stage.id,
        parts={part.value: level for part in LEVELS if (level := visit.number(part.value))},
        grade=visit.number("grade") or None,
        comment=paragraphs_of(visit.form, "comment"),
    )
    try:
        action = save_marks(visit.folder, mark, visit.text("seen"), visit.desk.language)
    except ExplainedError as error:
        return _student_page(visit, student, error, mark)
    return visit.saved(action)


@router.get("/attempts/{attempt_id:int}")
def report(visit: Here, attempt_id: int) -> Response:
    attempt = visit.records.attempts[attempt_id]
    result = visit.desk.pool.submit(result_of, visit.overview.task(attempt)).result()
    student = visit.records.students[attempt.student] if attempt.student else None
    if student:
        result = replace(
            result, identity=replace(result.identity, student=student.name, group=student.group_name)
        )
    context = page_context(result, visit.frame.language)
    if student and not attempt.report_file:
        answer = visit.link(f"/attempts/{attempt.id}/answer", item="ITEM")
        context["item_link"] = lambda item: answer.replace("item=ITEM", f"item={quote(item)}")
    return visit.page("report", attempt=attempt, student=student, **context)


@router.get("/attempts/{attempt_id:int}/files/{index:int}")
def submitted_file(visit: Here, attempt_id: int, index: int) -> Response:
    return visit.submitted(visit.records.attempts[attempt_id].files, index)


@router.get("/attempts/{attempt_id:int}/feedback")
def feedback(visit: Here, attempt_id: int) -> Response:
    attempt, for_student = visit.records.attempts[attempt_id], not visit.text("answers")
    task = visit.overview.marked_task(attempt)
    name = f"{(FOR_STUDENT if for_student else FOR_TEACHER)(visit.frame.language)} {task.job.owner}"
    return visit.download(name, ".zip", partial(write_attempt_zip, visit.desk, task, for_student))


def _student_page(
    visit: Visit, student: int, error: ExplainedError | None = None, typed: Mark | None = None
) -> Response:
    overview, records = visit.overview, visit.records
    attempts = records.attempts_of(records.students[student].id)
    if overview.ungraded(attempts):
        visit.desk.background.wake(visit.folder)
    entry = overview.entry(
        student, visit.stage.id if visit.number("stage") or not attempts else attempts[-1].stage
    )
    return visit.page(
        "student",
        error,
        overview=overview,
        entry=entry,
        typed=typed or entry.mark,
        seen=marks_state(entry),
        levels=LEVELS,
        rulings=RULINGS,
        history=history_of(overview, student),
        back=f"/students/{student}?stage={entry.stage.id}",
    )
