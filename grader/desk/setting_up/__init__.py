"""What a teacher sets up: the class, its list, its stages, its rubric and its data."""
