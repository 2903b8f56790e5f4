"""From the Excel formulas of a workbook to the formula trees that every course is made of."""
