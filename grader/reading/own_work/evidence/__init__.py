"""The signs that a mention is a given quantity. Each gives points, and none decides alone."""
