"""Sending grades and reports to Moodle, VPL, Gradescope and Canvas. See docs/lms.md."""
