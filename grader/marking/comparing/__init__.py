"""Compares each answer with what the data, and the student's own earlier answers, give."""
