"""A class's rubric and data. A change is first shown, with the grades that it moves, and then applied."""

from collections.abc import Callable
from dataclasses import replace

from fastapi import APIRouter
from starlette.responses import Response

from grader.batch.file_names import safe_name
from grader.desk.setting_up import proposals
from grader.desk.setting_up.classes import rename
from grader.desk.setting_up.proposals import Proposal
from grader.desk.setting_up.rubric_form import RubricForm, Values
from grader.desk.storage.records import fingerprint, require_unchanged
from grader.web.desk.visit import Here, Visit, attachment
from grader.web.refusals import RefusedError
from grader.web.site import workbook_download
from grader.web.uploads import content_of, files_of, name_of
from reference.model.text import ExplainedError, Text

NO_FILE = Text("Выберите файл.", "Choose the file.")
DATA, RUBRIC = Text("Данные вариантов", "Variant data"), Text("Критерии", "Rubric")
COURSE = Text("Книга курса", "Course workbook")

router = APIRouter()


@router.get("/settings")
def settings_page(visit: Here) -> Response:
    return _settings_page(visit)


@router.post("/settings/title")
def save_title(visit: Here) -> Response:
    return visit.saved(rename(visit.folder, visit.text("title"), visit.text("seen")))


@router.post("/settings/rubric")
def propose_rubric(visit: Here) -> Response:
    form = RubricForm(visit.records.assignment())
    typed = {field.name: visit.texts(field.name) for field in form.fields}

    def proposed(present: Proposal) -> Proposal:
        return replace(present, rubric_file=visit.folder.keep(form.file(typed), "rubric.toml"))

    return _preview(visit, proposed, typed)


@router.post("/settings/files")
def propose_file(visit: Here) -> Response:
    def proposed(present: Proposal) -> Proposal:
        if visit.text("reset"):
            return replace(present, rubric_file="")
        if visit.text("count"):
            content = proposals.generated_data(
                visit.records.assignment(), visit.number("count"), visit.desk.language
            )
            return replace(present, data_file=visit.folder.keep(content, "data.xlsx"))
        for file in files_of(visit.form, "course_file"):
            return proposals.with_course(visit.desk, visit.records, name_of(file), content_of(file))
        for field in ("rubric_file", "data_file"):
            for file in files_of(visit.form, field):
                return present.with_file(visit.records, field, name_of(file), content_of(file))
        raise RefusedError(NO_FILE)

    return _preview(visit, proposed)


@router.post("/settings")
def apply(visit: Here) -> Response:
    proposal = Proposal(visit.text("rubric_file"), visit.text("data_file"), visit.text("course_file"))
    try:
        return visit.saved(proposals.apply(visit.folder, proposal, visit.text("seen")))
    except ExplainedError as error:
        return _settings_page(visit, error)


@router.get("/settings/rubric")
def rubric_file(visit: Here) -> Response:
    return _stored(visit, RUBRIC, visit.records.settings.rubric_file)


@router.get("/settings/course")
def course_file(visit: Here) -> Response:
    return _stored(visit, COURSE, visit.records.settings.course_file)


@router.get("/settings/data")
def data_file(visit: Here) -> Response:
    if stored := visit.records.settings.data_file:
        return _stored(visit, DATA, stored)
    model = proposals.model_data(visit.records.assignment(), visit.frame.language)
    return workbook_download(DATA(visit.frame.language), model)


def _stored(visit: Visit, title: Text, stored: str) -> Response:
    path = visit.folder.file(stored)
    return attachment(
        path, safe_name(f"{title(visit.frame.language)} {visit.records.settings.title}") + path.suffix
    )


def _preview(visit: Visit, proposed: Callable[[Proposal], Proposal], typed: Values | None = None) -> Response:
    records, present = visit.records, Proposal.present(visit.records.settings)
    try:
        require_unchanged(visit.text("seen"), present.state)
        proposal = proposed(present)
        shifts = proposals.shifts(visit.desk, records, proposal)
    except ExplainedError as error:
        return _settings_page(visit, error, typed if visit.text("seen") == present.state else None)
    after = proposal.applied_to(records)
    old, new = RubricForm(records.assignment()), RubricForm(after.assignment())
    return visit.page(
        "preview",
        proposal=proposal,
        present=present,
        shifts=shifts,
        changes=[
            (field, old.values[field.name], new.values[field.name]) for field in old.changed(new.values)
        ],
        variants=list(after.setup.issued),
        back="/settings",
    )


def _settings_page(
    visit: Visit, error: ExplainedError | None = None, typed: Values | None = None
) -> Response:
    settings, form = visit.records.settings, RubricForm(visit.records.assignment())
    return visit.page(
        "settings",
        error,
        form=form,
        values=typed or form.values,
        seen=Proposal.present(settings).state,
        title_seen=fingerprint(settings.title),
        back="/settings",
    )
