"""The language in which courses are declared."""
