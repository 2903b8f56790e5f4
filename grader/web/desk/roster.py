"""The list of a class, its stages, and what is handed out."""

from functools import partial
from io import BytesIO
from itertools import zip_longest

from fastapi import APIRouter
from starlette.responses import Response

from grader.batch import handout
from grader.desk.errors import ConflictError
from grader.desk.exchange.handout import write_handout_zip
from grader.desk.incoming import Incoming
from grader.desk.setting_up import classes, roster
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.rows import Action, Stage, Student
from grader.web.desk.visit import Here, Visit, number_in
from grader.web.refusals import RefusedError
from grader.web.uploads import files_of, line_of, name_of, sections_of
from reference.model.text import ExplainedError, Text

NO_LIST = Text(
    "Выберите файл со списком или вставьте список в поле.", "Choose the list's file, or paste the list."
)
PASTED = Text("вставленный список.csv", "pasted list.csv")
TEMPLATES, KEYS = Text("Шаблоны", "Templates"), Text("Ключи", "Keys")

router = APIRouter()


@router.get("/roster")
def roster_page(visit: Here) -> Response:
    return _roster_page(visit)


@router.post("/roster")
def save_roster(visit: Here) -> Response:
    columns = (
        [line_of(each) for each in visit.texts(name)] for name in ("id", "name", "group", "variant", "lms_id")
    )
    left = set(visit.texts("left"))
    rows = [
        Student(
            id=number_in(row),
            name=name,
            group_name=group,
            variant=variant,
            lms_id=lms_id,
            has_left=row in left,
        )
        for row, name, group, variant, lms_id in zip_longest(*columns, fillvalue="")
    ]
    try:
        action = roster.save_roster(visit.folder, rows, visit.text("seen"), deals=bool(visit.text("deal")))
    except ConflictError as error:
        return _roster_page(visit, error)
    except ExplainedError as error:
        return _roster_page(visit, error, [row for row in rows if row.id or row.name])
    return visit.saved(action)


@router.post("/roster/list")
def add_list(visit: Here) -> Response:
    try:
        if not (action := added_list(visit, visit.folder)):
            raise RefusedError(NO_LIST)
    except ExplainedError as error:
        return _roster_page(visit, error)
    return visit.saved(action)


def added_list(visit: Visit, folder: ClassFolder) -> Action | None:
    for file in files_of(visit.form, "roster"):
        return roster.add_list(folder, Incoming(name_of(file), file.file))
    if pasted := "".join(visit.texts("pasted")).strip("\r\n "):
        return roster.add_list(
            folder, Incoming(PASTED(visit.frame.language), BytesIO(pasted.encode("utf-8-sig", "replace")))
        )
    return None


@router.get("/stages")
def stages_page(visit: Here) -> Response:
    return _stages_page(visit)


@router.post("/stages")
def save_stage(visit: Here) -> Response:
    stage, seen = (
        Stage(id=visit.number("id"), title=visit.text("title"), sections=sections_of(visit.form)),
        visit.text("seen"),
    )
    try:
        if visit.text("remove"):
            return visit.saved(classes.remove_stage(visit.folder, stage.id, seen))
        return visit.saved(classes.save_stage(visit.folder, stage, seen, visit.desk.language))
    except ExplainedError as error:
        return _stages_page(visit, error)


@router.get("/templates")
def templates(visit: Here) -> Response:
    return _handout(visit, handout.TEMPLATES, TEMPLATES)


@router.get("/keys")
def keys(visit: Here) -> Response:
    return _handout(visit, handout.KEYS, KEYS)


def _handout(visit: Visit, part: str, title: Text) -> Response:
    records, stage = visit.records, visit.stage
    name = f"{title(visit.frame.language)} {records.settings.title} {stage.title}"
    try:
        return visit.download(name, ".zip", partial(write_handout_zip, visit.desk, records, stage, part))
    except ExplainedError as error:
        return _stages_page(visit, error)


def _roster_page(
    visit: Visit, error: ExplainedError | None = None, typed: list[Student] | None = None
) -> Response:
    records = visit.records
    return visit.page(
        "roster",
        error,
        rows=typed or list(records.students.values()),
        seen=roster.roster_state(records),
        problem_of=partial(roster.variant_problem, setup=records.setup),
        can_deal=bool(handout.dealt_from(records.setup)),
        pasted="".join(visit.texts("pasted")),
        back="/roster",
    )


def _stages_page(visit: Visit, error: ExplainedError | None = None) -> Response:
    return visit.page("stages", error, seen=classes.stages_state(visit.records), back="/stages")
