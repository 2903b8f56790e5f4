from grader.cli.console import print_json, say
from grader.cli.options import Format, Lang, OutputFormat, told
from grader.reports.json_report import SCHEMA
from reference.courses import course_ids, find_course
from reference.model.text import Language, Text

HELP = told("Показать курсы.\n\nПример: grader courses", "List the courses.\n\nExample: grader courses")
ABOUT = Text(
    "    варианты: {variants}; разделы: {sections}", "    variants: {variants}; sections: {sections}"
)


def run(output_format: OutputFormat = Format.TEXT, language: Lang = Language.RU) -> None:
    courses = list(filter(None, map(find_course, course_ids())))
    if output_format is Format.JSON:
        listed = [
            {"id": each.id, "title": each.title(language), "sections": list(each.sections)}
            for each in courses
        ]
        print_json({"schema": SCHEMA, "courses": listed})
        return
    for course in courses:
        say(Text.of(f"{course.id} — ") + course.title, language)
        say(ABOUT.format(variants=course.about_variants, sections=", ".join(course.sections)), language)
