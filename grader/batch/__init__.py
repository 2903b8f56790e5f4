"""A whole class: handing out, collecting, grading and the teacher's review. See docs/batch.md."""
