"""The gradebook to print, the exports to an LMS, and marks.xlsx in and out."""

from functools import partial
from pathlib import Path

from fastapi import APIRouter
from starlette.responses import HTMLResponse, Response

from grader.batch.layout import LMS, MARKS
from grader.desk.errors import MissingError
from grader.desk.exchange import results_folder
from grader.desk.exchange.bringing_in import bring_in
from grader.desk.exchange.handout import pack
from grader.desk.incoming import Incoming, without_folder
from grader.desk.storage.disk import worded_failures
from grader.lms.export import NOBODY, Export, export_class
from grader.reports.defence_page import defence_page
from grader.web.desk.visit import Here, Visit, attachment
from grader.web.lms_choices import LmsChoices
from grader.web.refusals import RefusedError
from grader.web.site import workbook_download
from grader.web.uploads import files_of, name_of
from reference.model.text import ExplainedError, Text

NO_FILE = Text("Выберите файл.", "Choose the file.")
NO_QUESTIONS = Text(
    "Вопросов пока нет: нет проверенных работ.", "There are no questions yet: no work is graded."
)
NOT_IN_LMS = Text(
    "Никто из сдавших не найден в этом файле. Скачайте его из того же задания. Если работы собраны не через "
    "СДО, сначала добавьте этот файл на странице «Список»: студенты получат свои номера в СДО.",
    "Nobody who handed in was found in this file. Download it from the same assignment. If the work did not "
    "come through the LMS, first add this file on the page “List”: the students then get their LMS ids.",
)
RESULTS = Text("Результаты", "Results")

router = APIRouter()


@router.get("/gradebook")
def gradebook(visit: Here) -> Response:
    return visit.page("gradebook", overview=visit.overview)


@router.get("/questions")
def questions(visit: Here) -> Response:
    only, language = visit.number("student"), visit.frame.language
    entries = (each for each in visit.overview.entries(visit.stage.id) if only in (0, each.student.id))
    if page := defence_page(results_folder.defence_sheets(entries), language):
        return HTMLResponse(page)
    raise MissingError(NO_QUESTIONS)


@router.get("/exchange")
def exchange_page(visit: Here) -> Response:
    return _exchange_page(visit)


@router.post("/export")
def export(visit: Here) -> Response:
    with visit.folder.scratch() as scratch, visit.desk.exporting:
        try:
            choices, path = LmsChoices.of(visit.form), _uploaded(visit, "gradebook", scratch)
            wishes = choices.wishes(
                path, visit.desk.language, is_canvas=visit.text("lms") == "canvas", insists=True
            )
            made = export_class(results_folder.write_results(visit.desk, visit.overview, visit.stage), wishes)
        except ExplainedError as error:
            message = NOT_IN_LMS if error.message == NOBODY else without_folder(scratch, error.message)
            return _exchange_page(visit, type(error)(message))
    return _exchange_page(visit, made=made)


@router.get("/export/{name}")
def exported_file(visit: Here, name: str) -> Response:
    """The name is looked up among the files, and never made into a path."""
    for path in (results_folder.results_path(visit.folder, visit.stage) / LMS).glob("*"):
        if path.name == name:
            return attachment(path, name)
    raise MissingError


@router.get("/results")
def results(visit: Here) -> Response:
    name = f"{RESULTS(visit.frame.language)} {visit.records.settings.title} {visit.stage.title}"
    with visit.desk.exporting:
        folder = results_folder.write_results(visit.desk, visit.overview, visit.stage)
        return visit.download(name, ".zip", partial(pack, folder, left_out=LMS))


@router.get("/marks")
def marks(visit: Here) -> Response:
    return workbook_download(
        Path(MARKS).stem, results_folder.marks_file(visit.desk, visit.overview, visit.stage)
    )


@router.post("/marks")
def take_marks(visit: Here) -> Response:
    try:
        with visit.folder.scratch() as scratch, worded_failures():
            action = bring_in(visit.folder, visit.stage.id, _uploaded(visit, "marks", scratch))
    except ExplainedError as error:
        return _exchange_page(visit, error)
    return visit.saved(action)


def _uploaded(visit: Visit, field: str, folder: Path) -> Path:
    for file in files_of(visit.form, field):
        with worded_failures():
            return Incoming(name_of(file), file.file).write_into(folder)
    raise RefusedError(NO_FILE)


def _exchange_page(visit: Visit, error: ExplainedError | None = None, made: Export | None = None) -> Response:
    stage = visit.stage
    return visit.page(
        "exchange", error, stage=stage, made=made, typed=visit.form, back=f"/exchange?stage={stage.id}"
    )
