"""The rules. Each is a function that yields what the manuscript does wrong."""
