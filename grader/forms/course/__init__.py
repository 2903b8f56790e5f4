"""A teacher's own course: their Excel solution, compiled into an ordinary Course and rubric.

    sheets/     cells → rows, variants and settings
    formulas/   a cell's formula → a formula tree
    steps       rows → declarations, in order
    workbook    all of these → a Course, by way of declaring and rubric
    checking    every variant solved, and every fault named

The workbook is data: formulas are parsed and never run.
"""
