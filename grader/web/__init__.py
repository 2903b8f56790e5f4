"""The web server: a student's self-check, the teacher's page and the API. See docs/server.md."""
