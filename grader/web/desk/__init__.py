"""The desk's routes. They read a form, call `grader.desk`, and show a page."""
