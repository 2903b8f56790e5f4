"""Puts the desk's routes together, all behind the sign-in and the form token."""

from fastapi import APIRouter, Depends

from grader.web.desk import class_page, exchange, front, own_course, queue, roster, settings, student
from grader.web.desk.visit import CLASS, DESK, posted
from grader.web.door import require_teacher

router = APIRouter(dependencies=[Depends(require_teacher), Depends(posted)], include_in_schema=False)
for outside in (front, own_course):
    router.include_router(outside.router, prefix=DESK)
for room in (class_page, roster, queue, student, settings, exchange):
    router.include_router(room.router, prefix=CLASS)
