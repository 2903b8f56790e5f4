"""What a teacher does with graded work: the queue of doubts, decisions, marks, a student's history."""
