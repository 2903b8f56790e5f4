"""Results and keys as JSON, for programs."""

import json
from typing import Any

from grader.marking.result import Item, Result, RootError
from grader.reading.passages import describe
from grader.reading.seen import Reading
from grader.reports.words import summary
from grader.review.records import Breach, Question
from grader.symbols import flat
from reference.model.exact import Exact, Value, clock
from reference.model.quantities import Term
from reference.model.solving import Key
from reference.model.text import Language, Text
from reference.model.units import Kind
from reference.model.working import in_numbers, in_symbols

SCHEMA = 1

Document = dict[str, Any]


def dumps(document: Document, ascii_only: bool = False) -> str:
    return json.dumps(document, ensure_ascii=ascii_only).encode(errors="replace").decode()


def result_document(result: Result, language: Language) -> Document:
    identity, grade = result.identity, result.grade
    document: Document = {
        "schema": SCHEMA,
        "file": identity.file,
        "course": identity.course,
        "variant": identity.variant,
        "student": identity.student,
        "group": identity.group,
        "status": result.status.value,
        "fault": result.is_fault,
        "grade": grade and grade.value,
        "grade_range": grade and [grade.lowest, grade.highest],
        "errors": len(result.errors),
        "message": summary(result)(language),
        "notes": [note(language) for note in result.notes],
        "root_errors": [_error(error, language) for error in result.errors],
        "items": [_item(item, language) for item in result.items],
        "unread": [reading_document(each, language) for each in result.unread],
        "write_up": result.write_up and [_breach(each, language) for each in result.write_up.breaches],
        "write_up_unchecked": [each(language) for each in result.write_up.unchecked]
        if result.write_up
        else [],
    }
    if not result.is_for_student:
        document["write_up_to_standard"] = result.write_up and result.write_up.is_to_standard
        document["questions"] = [_question(each, language) for each in result.questions]
    return document


def key_document(key: Key, language: Language) -> Document:
    singles = [quantity for quantity in key.paper.singles() if quantity.id in key.values]
    return {
        "schema": SCHEMA,
        "course": key.course.id,
        "variant": key.paper.variant.name,
        "values": {each.id: _value(key.values[each.id], each.term) for each in singles},
        "working": {
            each.id: {
                "label": _words(each.label, language),
                "symbol": flat(each.term.symbol),
                "unit": each.term.unit.name(language),
                "formula": _words(in_symbols(each, key.values), language),
                "substitution": _words(in_numbers(each, key.values), language),
            }
            for each in singles
        },
        "ledgers": {
            ledger.id: [
                {name: _value(key.values.get(cell.id), cell.term) for name, cell in record.cells.items()}
                for record in ledger.records
            ]
            for ledger in key.paper.ledgers()
        },
        "notes": [note(language) for note in key.paper.notes],
    }


def _error(error: RootError, language: Language) -> Document:
    return {
        "title": _words(error.title, language),
        "items": [item.id for item in error.items],
        "diagnosis": error.items[0].diagnosis,
        "serious": error.serious,
        "chain": [link.id for link in error.chain],
    }


def _item(item: Item, language: Language) -> Document:
    given = item.written or None if item.given is None else _value(item.given, item.term)
    document: Document = {"id": item.id, "verdict": item.verdict.value, "given": given}
    if item.secret:
        document["expected"] = _value(item.secret.expected, item.term)
    document |= {
        "cell": describe(item.place)(language) if item.place else None,
        "section": item.section,
        "label": _words(item.label, language),
    }
    if item.diagnosis:
        document["diagnosis"] = str(item.diagnosis)
    if item.remark:
        document["remark"] = _words(item.remark, language)
    if item.read_as:
        document["read_as"] = _words(item.read_as, language)
    if item.candidates:
        document["candidates"] = [reading_document(each, language) for each in item.candidates]
    return document


def reading_document(reading: Reading, language: Language) -> Document:
    return {
        "written": reading.written,
        "cell": describe(reading.place)(language),
        "note": reading.note and _words(reading.note, language),
    }


def _breach(breach: Breach, language: Language) -> Document:
    return {"rule": breach.rule, "where": breach.where(language), "message": breach.message(language)}


def _question(question: Question, language: Language) -> Document:
    return {
        "about": question.about,
        "question": _words(question.question, language),
        "answer": _words(question.answer, language),
    }


def _value(value: Value | None, term: Term | None) -> str | int | float | None:
    if not isinstance(value, Exact):
        return value
    if term and term.unit.kind is Kind.CLOCK:
        return clock(value)
    return int(value) if value.denominator == 1 else float(value)


def _words(text: Text, language: Language) -> str:
    return flat(text(language))
