"""The teacher's desk: classes that are kept for a whole term, and graded by the code of `batch`."""
