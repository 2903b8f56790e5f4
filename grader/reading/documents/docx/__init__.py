"""A docx as Word shows it with all changes accepted, less what is hidden or struck out."""
